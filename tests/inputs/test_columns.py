"""Columns that are named by the user, ignored, or lack a value."""

import json

import pytest
from catalogs import read

from nomograms import NomogramsWarning, read_catalog


def test_columns_can_be_named_and_ignored(file, run):
    path = file("Artikel;Weite;OD (mm);wall (mm)\nA;1,42;16;1,2\n")
    mappings = ("Artikel=name", "weite=bore:cm", "wall (mm)=ignore")
    status, out, _ = run(
        "catalog", "show", path, "--json", *(f"--column={one}" for one in mappings)
    )
    (pipe,) = json.loads(out)["pipes"]
    assert (status, pipe["name"], pipe["inside_diameter_mm"]) == (0, "A", 14.2)
    assert pipe["read_from"]["inside diameter"] == "'Weite' as cm"


@pytest.mark.parametrize(
    "text", ["A,13.6\nB,28\n", "A;13,6\nB;28,0\n", "Art,Weite\nA,13.6\nB,28\n"]
)
def test_columns_can_be_named_by_number(file, text):
    assert read(file(text), columns={"1": "name", "2": "bore (mm)"}) == [("A", 13.6), ("B", 28)]


@pytest.mark.parametrize("header", ["Wall PN6 (mm)", "Flow at 2 bar (L/h)", "Duty pressure (m)"])
def test_a_column_that_can_be_spared_does_not_stop_the_reading(file, header):
    text = f"name,ID (mm),Flow (L/h) @ 1 bar,x,Spacing (m),Q (L/h),{header}\nA,14,2,0.5,0.3,,ask\n"
    with pytest.warns(NomogramsWarning, match="was ignored.*'ask' is not a number"):
        assert read_catalog(file(text)).pipes[0].emitters.flow == pytest.approx(2 / 3.6e6)


def test_sizes_that_are_not_made_get_one_warning(file):
    with pytest.warns(NomogramsWarning, match=r"row 2 \('20'\), row 4 \('32'\)") as caught:
        assert read(file("Size,ID (mm)\n20,\n25,21\n32,not made\n")) == [("25", 21)]
    assert len(caught) == 1


@pytest.mark.parametrize("date", ["2-Jan", "02-ene", "1/2/2026", "2026-01-02", "1月2日", "46024"])
def test_a_size_that_became_a_date_is_no_name(file, date):
    with pytest.warns(NomogramsWarning, match=r"dates.*\(row 2\)"):
        found = read(file(f"Size,ID (in)\n{date},0.5\n1-1/4,1\n"))
    assert found == [("0.5 in bore", 12.7), ("1-1/4", 25.4)]


@pytest.mark.parametrize("header", ["Hazen C", "Roughness coefficient", "Coef. de Hazen-Williams"])
def test_other_headers_for_c(file, header):
    assert read_catalog(file(f"ID (mm),{header}\n20,135\n")).pipes[0].hazen_williams_c == 135


@pytest.mark.parametrize(
    ("header", "kind"),
    [
        ("Roughness", "a roughness"),
        ("Rugosidad (mm)", "a roughness"),
        ("Manning n", "a roughness"),
        ("Burst (psi)", "a pressure"),
        ("爆破压力", "a pressure"),
        ("Dripper const", "an emitter constant"),
    ],
)
def test_an_ignored_column_that_may_matter_gets_a_warning(file, header, kind):
    path = file(f"name,ID (mm),{header}\nA,20,0.007\n")
    with pytest.warns(NomogramsWarning, match=f"was ignored, though it looks like {kind}"):
        assert read(path) == [("A", 20)]
    assert not read_catalog(path, columns={header: "ignore"}).to_dict()["notes"]
