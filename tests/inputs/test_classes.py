"""Pressure classes: their ratings, their series, and the names of their products."""

import pytest
from pytest import approx

from nomograms import NomogramsError, NomogramsWarning, read_catalog
from nomograms._inputs.catalog.choosing import named_pipe

BAR, PSI = 10.1972, 0.70307  # metres of water


@pytest.mark.parametrize("header", ["Class", "PN class", "Pressure rating", "Series", "Name"])
@pytest.mark.parametrize(
    ("text", "rating"),
    [("PN4", 4 * BAR), ("100 psi", 100 * PSI), ("Class 160", 160 * PSI), ("0.6 MPa", 6 * BAR)],
)
def test_a_class_is_a_rating(file, header, text, rating):
    (pipe,) = read_catalog(file(f"{header},ID (mm)\n{text},40\n")).pipes
    assert pipe.pressure_rating == approx(rating, rel=1e-4)


@pytest.mark.parametrize(
    ("text", "rating", "warning"),
    [
        ("Clase 10", approx(10 * BAR, rel=1e-4), "taken for 10 bar"),
        ("PN 80", 80, "taken for 80 m"),
        ("Classe 15", None, "no rating is checked"),
        ("Heavy", None, "no rating is checked"),
    ],
)
def test_a_class_that_differs_by_country_is_said_aloud(file, text, rating, warning):
    with pytest.warns(NomogramsWarning, match=warning):
        assert read_catalog(file(f"Class,ID (mm)\n{text},40\n")).pipes[0].pressure_rating == rating


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("OD (mm),SDR\n63,10.9\n75,11\n63,16.7\n", ["SDR 11", "SDR 11", "SDR 17"]),
        ("class,ID (mm)\nPN6,59\npn 6,70\nSDR 10.9,51\n", ["PN6", "PN6", "SDR 11"]),
        ("series,PN,ID (mm)\nPVC,6,59\nPVC,10,57\nPE,4,17\n", ["PVC PN 6", "PVC PN 10", "PE"]),
        ("Duty pressure (m),OD (mm),wall (mm)\n45,42,1\n90,42,2\n", ["45 m", "90 m"]),
        ("name,ID (mm)\nPVC 63 PN6,59\nPVC 63 PN10,57\n", ["PN 6", "PN 10"]),
        ("Grade,ID (mm)\nPN 6,59\nPN 10,57\n", ["PN 6", "PN 10"]),
        ("OD (mm),Wall (mm),\n,Light,Heavy\n60.3,2.9,4.5\n", ["Light", "Heavy"]),
        ("rating (psi),ID (in)\n450,1.049\n280,2.067\n220,4.026\n", ["", "", ""]),
        ("series,rating (bar),ID (mm)\nPE,4,13\nPE,4,17\nPE,3,22\nPE,3,28\n", ["PE"] * 4),
    ],
)
def test_series(file, text, series):
    assert [pipe.series for pipe in read_catalog(file(text)).pipes] == series


@pytest.mark.parametrize(
    "header",
    [
        "OD (mm),Wall PN6 (mm),Wall PN10 (mm)",
        "DE (mm),Espesor (PN 6) [mm],Espesor (PN 10) [mm]",
        "OD (mm),Wall (mm),\n,PN 6,PN 10",
        "OD (mm),Wall (mm) for PN,\n,6,10",
        ",PN 6,PN 10\nOD (mm),Wall (mm),Wall (mm)",
        "OD,Wall,\n(mm),PN 6 (mm),PN 10 (mm)",
        "OD,SDR 33,SDR 21\n,PN 6,PN 10\n,e,e\nmm,mm,mm",
        "外径(mm),壁厚(mm),\n,0.6MPa,1.0MPa",
    ],
)
def test_a_wall_for_each_class(file, header):
    with pytest.warns(NomogramsWarning, match="not made.*'32 "):
        pipes = read_catalog(file(f"{header}\n32,-,1.6\n63,2,3\n")).pipes
    assert [1000 * pipe.bore for pipe in pipes] == approx([59, 28.8, 57])
    assert [pipe.pressure_rating / BAR for pipe in pipes] == approx([6, 10, 10], rel=1e-4)
    assert pipes[0].series != pipes[1].series == pipes[2].series


def test_every_product_has_a_name_that_finds_it(file):
    rows = "A,6,59\nA,10,57\nA PN 6,6,70\nB,6,80\nB,6,80\n"
    catalog = read_catalog(file("name,PN,ID (mm)\n" + rows))
    assert [pipe.name for pipe in catalog.pipes] == [
        "A PN 6 (2)",
        "A PN 10",
        "A PN 6",
        "B",
        "B (2)",
    ]
    assert all(named_pipe(catalog, pipe.name) is pipe for pipe in catalog.pipes)
    with pytest.raises(
        NomogramsError, match=r"2 different pipes named 'A'; choose from .*'A PN 10'"
    ):
        named_pipe(catalog, "A")


def test_a_product_is_also_found_by_its_size(file):
    catalog = read_catalog(file("Bezeichnung,ID (mm)\nRohr,13.6\n"))
    assert named_pipe(catalog, "13.6 mm bore").name == "Rohr"
