"""Tables of readings, in the forms that people keep them."""

import warnings

import openpyxl
import pytest
from pytest import approx

from nomograms import NomogramsError, NomogramsWarning, check_readings

GRID = [[30, 32, 34, 36], [31, 0, 33, 35], [29, "", 32, 34], [28, 30, 31, 35]]  # mL a minute
CELLS = [cell for row in GRID for cell in row]


def lines(header, line):
    return "\n".join([header, *(line(at, cell) for at, cell in enumerate(CELLS))]) + "\n"


def grid(header, label="", separator=","):
    rows = (label.format(n + 1) + separator.join(map(str, row)) for n, row in enumerate(GRID))
    return header + "\n".join(rows) + "\n"


def scaled(cell, factor):
    return cell and f"{cell * factor:g}"


PER_MINUTE = {"unit": "mL/min"}
FORMS = {
    "one column": (lines("flow (mL/min)", lambda _, cell: str(cell)), {}),
    "a unit alone": (lines("emitter,mL/min", "{},{}".format), {}),
    "a row of units": (lines("Emitter,Flow\n,mL/min", "{},{}".format), {}),
    "under a title": (lines("Check of 3 May\n\nNo.,Flow rate mL per minute", "{},{}".format), {}),
    "snake case": (lines("id,flow_lph", lambda at, cell: f"{at},{scaled(cell, 0.06)}"), {}),
    "units in cells": (lines("no,reading", lambda at, c: f"{at},{c}{' mL/min' * (c != '')}"), {}),
    "decimal commas": (
        lines("gotero;caudal (l/h)", lambda at, c: f"{at};{scaled(c, 0.06)}".replace(".", ",")),
        {},
    ),
    "Chinese": (lines("测点,流量（毫升/分钟）", "{},{}".format), {}),
    "volumes": (lines("cup,volume (mL)", "{},{}".format), {"time": "1min"}),
    "a time in the header": (lines("cup,mL in 30 s", lambda at, c: f"{at},{scaled(c, 0.5)}"), {}),
    "two columns": (
        lines("volume (mL),time (s)", lambda _, c: "," if c == "" else f"{2 * c},120"),
        {},
    ),
    "times": (
        lines("no,Time to fill 100 mL (s)", lambda at, c: f"{at},{c and round(6000 / c, 4)}"),
        {},
    ),
    "a named column": (lines("no,Menge", "{},{}".format), {"columns": {"Menge": "flow (mL/min)"}}),
    "a bare grid": (grid(""), PER_MINUTE),
    "a grid of volumes": (grid("", separator="\t"), {"unit": "mL", "time": "60s"}),
    "numbered places": (grid("row,1,2,3,4\n", "{},"), PER_MINUTE),
    "numbered places alone": (grid("1,2,3,4\n"), PER_MINUTE),
    "distances": (grid("Row,0,30,60,90\n", "{},"), PER_MINUTE),
    "named places": (grid(",Start,1/3,2/3,End\n", "Row {},"), PER_MINUTE),
    "head and tail": (grid("Lateral,Head,1/3,2/3,Tail\n", "{},"), PER_MINUTE),
    "named rows": (grid("", "Row {},"), PER_MINUTE),
    "a unit in the corner": (grid("mL/min,A,B,C,D\n", "{},"), {}),
    "a unit in the title": (grid("Flows in mL/min\n"), {}),
    "a unit in each header": (
        grid("row," + ",".join(f"Emitter {n} (mL/min)" for n in "1234") + "\n", "{},"),
        {},
    ),
}


def assert_is_the_grid(block):
    assert (block["count"], block["blocked"]) == (15, 1)
    assert block["mean_flow_lph"] == approx(450 / 15 * 0.06)
    assert block["distribution_uniformity"] == approx((0 + 28 + 29 + 30) / 4 / 30)


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_block(file, form):
    text, keywords = FORMS[form]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        (block,) = check_readings(file(text), **keywords)["blocks"]
    assert_is_the_grid(block)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (grid("", "{},"), "numbers of the rows"),
        (grid("row,1,2,3,4\n", "{},") + "Total,118,62,130,140\n", "skipped"),
        (grid("row,1,2,3,4,Mean\n", "{},").replace("36\n", "36,33\n"), "not read: 'Mean'"),
        (
            lines("flow,design flow,date", lambda _, c: f"{c},33,2026-05-03"),
            "'design flow', 'date'",
        ),
    ],
)
def test_what_is_no_reading_is_left_out_aloud(file, text, said):
    with pytest.warns(NomogramsWarning, match=said):
        assert_is_the_grid(*check_readings(file(text), **PER_MINUTE)["blocks"])


@pytest.mark.parametrize(
    "text",
    [
        "valve,flow\n"
        + "".join(f"{'' if at else name},{c}\n" for name in "AB" for at, c in enumerate(CELLS)),
        "```\nblock,1,2,3,4\n,-,-,-,-\n" + "".join(name + grid("", ",") for name in "AB"),
        "block," + ",".join(map(str, range(1, 17))) + "\n"
        + "".join(f"{name},{','.join(map(str, CELLS))}\n" for name in "AB"),
        "".join(grid(f"Valve {name}\nrow,1,2,3,4\n", "{},") for name in "AB"),
        "".join(grid(f"Valve {name}\n") for name in "AB"),
    ],
)  # fmt: skip
def test_many_blocks(file, text):
    blocks = check_readings(file(text), **PER_MINUTE)["blocks"]
    assert [block["name"][-1] for block in blocks] == ["A", "B"]
    for block in blocks:
        assert_is_the_grid(block)


def test_a_block_whose_name_begins_like_a_total_is_kept(file):
    text = "field,place,flow (L/h)\nMax's plot,1,2\n,2,2\n,Mean,2\nDate palms,1,3\nTotal,,7\n"
    with pytest.warns(NomogramsWarning, match="row [46] was taken for a note"):
        blocks = check_readings(file(text))["blocks"]
    assert [(one["name"], one["count"]) for one in blocks] == [("Max's plot", 2), ("Date palms", 1)]


def test_names_without_a_header_may_be_blocks(file):
    path = file("North,30,31,32\nSouth,30,31,32\n")
    with pytest.warns(NomogramsWarning, match="--column 1=block"):
        check_readings(path, **PER_MINUTE)
    blocks = check_readings(path, columns={"1": "block"}, **PER_MINUTE)["blocks"]
    assert [(one["name"], one["count"]) for one in blocks] == [("North", 3), ("South", 3)]


def test_a_workbook_with_a_merged_name_and_a_second_sheet(tmp_path):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("May")):
        sheet.append(["Valve", "mL/min"])
        for at, cell in enumerate(CELLS):
            sheet.append([None if at else 7, None if cell == "" else cell])
        sheet.merge_cells("A2:A17")
    book.save(path := tmp_path / "readings.xlsx")
    with pytest.raises(NomogramsError, match="choose one with --sheet"):
        check_readings(path)
    (block,) = check_readings(path, sheet="May")["blocks"]
    assert block["name"] == "7"
    assert_is_the_grid(block)


def test_pressures_at_a_few_emitters(file):
    psi = {0: 16, 3: 14, 12: 14, 15: 12}
    text = lines("flow (mL/min),pressure (psi)", lambda at, cell: f"{cell},{psi.get(at, '')}")
    answer = check_readings(file(text), exponent=0.5)
    assert answer["blocks"][0]["pressure_uniformity"] == approx((12 / 14) ** 0.5)
    assert "14 psi" in answer.report()


@pytest.mark.parametrize(
    ("text", "keywords", "cause"),
    [
        ("", {}, "it is empty"),
        ("flow (L/h)\n", {}, "no readings"),
        (grid(""), {}, "--unit mL/min"),
        ("flow (L/h)\n2\n-1\n", {}, "row 3.*out of range"),
        ("no,flow (L/h)\n1,2\n2,clogged\n", {}, "row 3.*not a number"),
        ("no,flow (L/h)\n1,2\n2,#REF!\n", {}, "row 3"),
        ("flow (L/h)\n2,1\n1,9\n", {}, "decimal comma"),
        ("2,1\n1,9\n", {"unit": "L/h"}, "decimal comma"),
        ("flow (drops)\n2\n", {}, "unknown unit 'drops'"),
        ("flow (L/h),pressure\n2,1\n", {}, 'pressure=pressure \\(bar\\)"'),
        ("flow (L/h)\n2\n", {"unit": "gph"}, "leave out --unit"),
        ("flow (L/h)\n2\n", {"time": "1min"}, "goes with volumes"),
        ("mL in 30 s\n2\n", {"time": "1min"}, "its own time"),
        ("flow (L/h)\n2\n", {"columns": {"Q": "flow"}}, "no column 'Q'"),
    ],
)
def test_what_is_refused(file, text, keywords, cause):
    with pytest.raises(NomogramsError, match=cause):
        check_readings(file(text), **keywords)


@pytest.mark.parametrize(
    ("header", "flow_lph"), [("Flow (M L/Min)", 1.8), ("Flow at 10 m L/h", 30)]
)
def test_a_space_does_not_turn_millilitres_into_litres(file, header, flow_lph):
    (block,) = check_readings(file(f"{header}\n" + "29\n31\n" * 8))["blocks"]
    assert block["mean_flow_lph"] == approx(flow_lph)
