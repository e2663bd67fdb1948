"""`catalog import`: its questions in a terminal, its flags without one, and the clean form."""

import csv
import signal
import sys
from dataclasses import astuple

import pytest
from catalogs import read
from pytest import approx
from terminal import Terminal
from workbooks import WRITERS

from nomograms import built_in_catalogs, import_catalog, read_catalog

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
in_a_terminal = pytest.mark.skipif(sys.platform == "win32", reason="it has no pseudo-terminals")

BAR = 10.1972
FINNISH = "Hinnasto\nTuote;Ulko;Seinä;Paine;Hinta\nPutki A;40;2,4;10;120\nPutki B;50;3,0;6;9\n"


@pytest.fixture
def clean(tmp_path):
    return tmp_path / "clean.csv"


def importing(source, clean, *flags):
    return Terminal("catalog", "import", source, "-o", clean, *flags)


@in_a_terminal
def test_a_table_in_an_unknown_language(file, clean):
    with importing(file(FINNISH), clean) as user:
        user.choose("gives the inside diameter", "None of them")
        assert "3:  Putki A  40" in user.shown
        user.choose("gives the outside diameter", "Ulko")
        user.type("gives the wall", "99")
        user.type("'99' is not one of the numbers above", "3")
        user.choose("unit is column 2", "mm")
        for header, meaning in (("Tuote", "name"), ("Paine", "pressure rating")):
            user.choose("Is one of them needed?", header)
            user.choose("hold?", meaning)
        user.choose("unit is column 4", "bar")
        user.choose("Is one of them needed?", "Hinta")
        user.choose("hold?", "price")
        user.choose("For what length", "coil")
        user.type("of 'Putki A'", "100")
        user.type("give its unit", "100 m")
        user.type("of 'Putki B'", "6m")
        user.type("currency", "€")
        user.choose("Putki A 35.2 mm", "Yes")
        assert user.end() == 0
    catalog = read_catalog(clean)
    assert read(clean) == [("Putki A", 35.2), ("Putki B", 44)]
    assert [pipe.pressure_rating / BAR for pipe in catalog.pipes] == approx([10, 6], rel=1e-4)
    assert [(one.price_per_m, one.sold_length) for one in catalog.pipes] == [(1.2, 100), (1.5, 6)]
    assert (catalog.currency, catalog.to_dict()["notes"]) == ("EUR", [])


@in_a_terminal
def test_what_driplines_lack_is_asked_product_by_product(file, clean):
    rows = "Tape A,16,1.1\nPipe,50,\nLine B,14,2\nLine C,14,4\n"
    with importing(file(f"name,ID (mm),Emitter flow (L/h)\n{rows}"), clean) as user:
        user.type("'Tape A' is a dripline", "20 cm")
        user.type("Its exponent", "0,45")
        user.type("Its rated pressure", "0.7 bar")
        user.type("'Line B' is a dripline", "=")
        user.type("Its exponent", "0")
        user.type("Its min pressure", "0.5 bar")
        user.type("Its max pressure", "4 bar")
        user.type("'Line C' is a dripline", "")
        user.type("Shall this be written", "")
        assert user.end() == 0
    tape, pipe, constant, unknown = read_catalog(clean).pipes
    assert astuple(tape.emitters)[:4] == approx((1.1 / 3.6e6, 0.7 * BAR, 0.45, 0.2), rel=1e-4)
    assert constant.emitters.working_range == approx((0.5 * BAR, 4 * BAR), rel=1e-4)
    assert (constant.emitters.spacing, pipe.is_dripline, unknown.emitters) == (0.2, False, None)
    assert list(csv.DictReader(clean.read_text().splitlines()))[3]["emitter flow (L/h)"] == "4"


@in_a_terminal
def test_a_doubtful_value_is_corrected_confirmed_or_left_out(file, clean):
    rows = "PE 16,13.6\nPE 20,ask\nPE 25,221\nPE 32,281\n"
    with importing(file(f"name,bore (mm)\n{rows}"), clean) as user:
        user.choose("'ask' is not a number", "Leave this row out")
        user.choose("221 mm does not belong to 'PE 25'", "Type the right value")
        user.type("'221'", "22")
        user.choose("281 mm does not belong", "It is right")
        user.type("Shall this be written", "1")
        assert user.end() == 0
    assert read(clean) == [("PE 16", 13.6), ("PE 25", 22), ("PE 32", 281)]


@in_a_terminal
def test_one_answer_serves_the_walls_of_all_classes(file, clean):
    with importing(file("Luar (mm),Tebal (mm),\n,PN 8,PN 10\n32,0,2\n63,3,4\n"), clean) as user:
        user.choose("gives the inside diameter", "None of them")
        user.choose("gives the outside diameter", "Luar")
        user.choose("gives the wall", "PN 8")
        user.choose("Shall this be written", "Yes")
        assert user.end() == 0
    assert read(clean) == [("63 mm PN 8", 57), ("32 mm PN 10", 28), ("63 mm PN 10", 55)]


@in_a_terminal
def test_several_sheets_and_a_hint_in_spanish(tmp_path, clean):
    sheets = {"PE": [["name", "OD (mm)", "Kalınlık (mm)"], ["A", 40, 2.4]]}
    sheets["PVC"] = [["name", "OD (mm)", "Et (mm)"], ["B", 63, 1.9]]
    with importing(WRITERS["xlsx"](tmp_path / "a.xlsx", sheets), clean, "--language=es") as user:
        user.choose("¿Qué tabla", "Todas")
        user.choose("diámetros interiores de 35,2 mm", "Sí")
        user.choose("diámetros interiores de 59,2 mm", "Sí")
        user.choose("¿Se escribe", "Sí")
        assert user.end() == 0
    assert [(one.name, one.series) for one in read_catalog(clean).pipes] == [
        ("A", "PE"),
        ("B", "PVC"),
    ]


@in_a_terminal
def test_an_interrupt_or_a_no_leaves_the_old_file(file, clean, tmp_path):
    source = file(FINNISH)
    clean.write_text("mine")
    with importing(source, clean) as user:
        user.choose("Shall it be replaced?", "Yes")
        user.interrupt(signal.SIGINT)
        assert user.end() == 130
    with importing(source, clean) as user:
        user.type("Shall it be replaced?", "")  # Enter is no consent
        user.type("Type the number", "2")
        assert (user.end(), "Nothing was written" in user.shown) == (0, True)
    assert (clean.read_text(), set(tmp_path.iterdir())) == ("mine", {source, clean})


def test_without_a_terminal_the_flags_decide(file, clean, run):
    command = ["catalog", "import", file(FINNISH), "-o", clean]
    status, _, error = run(*command)
    assert (status, "2 'Ulko' ('40', '50')" in error, clean.exists()) == (2, True, False)
    command += ["--column=Ulko=outside diameter (mm)", "--column=3=wall (mm)", "--fill=use=main"]
    assert run(*command)[0] == 0
    assert [(one.bore, one.uses) for one in read_catalog(clean).pipes][1] == (0.044, ("mainline",))
    clean.write_text("mine")
    assert (run(*command)[0], clean.read_text()) == (2, "mine")
    assert (run(*command, "--force")[0], len(read(clean))) == (0, 2)
    assert "the file that is read" in run("catalog", "import", clean, "-o", clean, "--force")[2]


@pytest.mark.parametrize("name", ["=SUM(A1)", "+16 tube", "-x", "@cmd"])
def test_a_name_stays_text_in_a_spreadsheet(file, clean, name):
    import_catalog(file(f"name,code,series,bore (mm)\n{name},'{name},{name},13.6\n"), clean)
    assert clean.read_text().splitlines()[1] == f"'{name},'{name},13.6,'{name}"
    (pipe,) = read_catalog(clean).pipes
    assert (pipe.name, pipe.code, pipe.series) == (name, name, name)


@pytest.mark.parametrize("name", built_in_catalogs())
def test_the_clean_form_holds_the_same_products(name, clean):
    before, after = (
        one.to_dict()["pipes"] for one in (import_catalog(name, clean), read_catalog(clean))
    )
    for old, new in zip(before, after, strict=True):
        for pipe in (old, new):
            pipe.update(row=0, read_from=0)
        assert new == {
            key: approx(one) if isinstance(one, float) else one for key, one in old.items()
        }


@pytest.mark.parametrize(
    ("language", "words"), [("es", ["diámetro interior", "se omitió"]), ("zh", ["内径", "跳过"])]
)
def test_the_report_and_the_warnings_follow_the_language(file, run, language, words):
    path = file("name,bore (mm)\nA,13.6\nSource: our list\n")
    shown = run("catalog", "show", path, "--language", language)[1]
    assert all(word in shown for word in words)
    design = "design lateral --length 50m --head 10m --flow 0.1L/s --pipe A --catalog".split()
    assert words[1] in run(*design, path, "--language", language)[2]


@in_a_terminal
def test_leaving_out_every_row_ends_with_a_plain_error(file, clean):
    flag = "1=inside diameter (mm)"
    with importing(file("9999\n"), clean, "--column", flag) as user:
        user.choose("out of range", "Leave this row out")
        assert user.end() == 2
        assert "no row is left" in user.shown
    assert not clean.exists()
