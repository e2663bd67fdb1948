"""A whole field: its cut, its shifts, its verdict and what it advises."""

import csv
import json
import re
import tomllib
from pathlib import Path

import epanet_fields
import fields
import pytest
from answer_words import said
from fields import PRICES, main, outlet, write_field
from sweeps import sampled

import nomograms
from nomograms import NomogramsError, design_field

EXAMPLE = PRICES.with_name("field.toml")
RECTANGLE = {"length": "200m", "width": "90m", "row_spacing": "1.5m", "pipe": "Dripline 16"}
RECTANGLE |= {"source_flow": "6L/s", "need": "6mm/day"}
BLOCK = {"pipe": "Dripline 16", "rows": 20, "row-spacing": "1.5m", "length": "60m", "head": "1bar"}


@pytest.fixture
def designed(tmp_path):
    return lambda **document: design_field(write_field(tmp_path / "field.toml", document))


@pytest.fixture(scope="module")
def example():
    return design_field(EXAMPLE)


def test_the_hours_and_the_area_of_the_course_notes():
    """2 mm/h: 2 ha take 11.1 L/s, and so 5 L/s cannot water them in two shifts."""
    vines = {"diameter": "17mm", "emitter_flow": "4L/h", "spacing": "0.5m", "exponent": 0}
    answer = design_field(
        **vines,
        working_range="0.5bar,4bar",
        length="100m",
        width="200m",
        row_spacing="4m",
        source_flow="5L/s",
        need="5.4mm/day",
    )
    assert answer["area_ha"] == pytest.approx(2)
    assert sum(shift["flow_lps"] for shift in answer["shifts"]) == pytest.approx(11.1, abs=0.02)
    assert [shift["hours"] for shift in answer["shifts"]] == pytest.approx([3, 3, 3])
    assert [block["rows"] for block in answer["blocks"]] == [17, 17, 16]


def test_a_rectangle_that_no_cut_makes_desirable_fails_and_says_why():
    """The shortest rows are 10 m. On 30 % they fall 3 m, which doubles the head of the valve."""
    steep = {"length": "60m", "width": "30m", "pipe": "Tape 16", "head": "3m", "uphill": "30%"}
    answer = design_field(**RECTANGLE | steep)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "pressure")
    assert sum(block["emitter_count"] for block in answer["blocks"]) == 6 * 20 * 33
    assert answer["blocks"][0]["pressure_variation"] == pytest.approx(1 - 3.09 / 5.97, abs=0.01)


def test_a_block_of_a_field_is_that_of_design_block(designed):
    answer = designed(blocks=[{"name": "A", "at": "source", **BLOCK}])
    alone = nomograms.design_block(**{key.replace("-", "_"): one for key, one in BLOCK.items()})
    assert answer["blocks"][0].items() >= alone.to_dict().items()
    assert answer["pump"]["head_m"] == pytest.approx(10.197, abs=1e-3)
    assert (answer["mains"], answer["mains_cost"], answer["total_cost"]) == ([], None, None)


def test_the_table_of_blocks_gives_the_first_and_the_last_run(designed):
    answer = designed(blocks=[{"name": "A", "at": "source", **BLOCK, "last-length": "40m"}])
    assert "A 20 60 m to 40 m" in said(answer)


def test_coils_are_spoken_of_only_where_the_catalog_has_them(designed, example):
    assert "whole coils" in said(example)
    assert "whole coils" not in said(designed(blocks=[{"name": "A", "at": "source", **BLOCK}]))


def test_each_valve_gets_its_head_and_the_rest_is_taken_off(example):
    valves = [(one, one["inlet_head_m"]) for one in example["blocks"]]
    valves += [(one, one["head_m"]) for one in example["outlets"]]
    for valve, needed in valves:
        assert valve["take_off_m"] == pytest.approx(valve["valve_head_m"] - needed, abs=1e-5)
    assert min(valve["take_off_m"] for valve, _ in valves) == pytest.approx(0, abs=1e-5)
    assert example["pump"]["flow_lps"] == max(shift["flow_lps"] for shift in example["shifts"])
    assert example["pump"]["head_m"] == pytest.approx(example["source_head_m"] + 6)
    assert "hold every valve at its pressure" in example["warnings"][0]


def test_shifts_are_even_and_keep_those_that_are_given(designed):
    outlets = [outlet(f"o{n}", "source", flow, 10) for n, flow in enumerate((3, 3, 2, 2, 2))]
    answer = designed(source={"flow": "6L/s"}, outlets=outlets)
    assert [shift["flow_lps"] for shift in answer["shifts"]] == pytest.approx([6, 6])
    outlets[0]["shift"] = outlets[2]["shift"] = 2
    answer = designed(source={"flow": "6L/s"}, outlets=outlets)
    assert len(answer["shifts"]) == 3
    assert answer["shifts"][1]["names"] == ["o0", "o2"]


def test_a_shift_lasts_as_long_as_its_slowest_valve(designed):
    outlets = [outlet(name, "source", 1, 10, hours=name) for name in ("2h", "5h", "3h")]
    assert [shift["hours"] for shift in designed(outlets=outlets)["shifts"]] == [5]


def test_a_rising_main_is_rated_at_its_start(designed):
    field = {"mains": [main("source", "top", 300, 30)], "outlets": [outlet("a", "top", 2, 10)]}
    answer = designed(catalog=PRICES.as_posix(), source={"head": "70m"}, **field)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "rating")


def test_on_rising_ground_the_valves_stand_at_the_far_side():
    answer = design_field(**RECTANGLE | {"length": "70m", "width": "30m", "uphill": "2%"})
    (block,) = answer["blocks"]
    assert block["length_m"] > 35  # the longer runs go downhill, back towards the water
    assert sum(one["rise_m"] for one in answer["mains"]) == pytest.approx(0.02 * block["length_m"])


def test_given_shifts_that_overdraw_the_source(designed):
    outlets = [outlet(name, "source", 3, 10, shift=1) for name in "ab"]
    answer = designed(source={"flow": "5L/s"}, outlets=outlets)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "source-flow")
    assert "Use a source that gives 6 L/s" in said(answer)
    assert "Leave the shifts out of the file" in said(answer)


def test_a_weak_source_says_what_flow_is_needed_and_what_it_can_water():
    weak = RECTANGLE | {"source_flow": "1.5L/s", "hours": "12h"}
    answer = design_field(**weak)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "hours")
    least = 18_000 * 6 / 0.9 / (12 * 3600)  # L/s, if the source never rests
    assert least <= answer["advice"]["source_flow_lps"] <= 1.25 * least
    assert 0.8 <= answer["advice"]["watered_area_ha"] / (1.8 * 1.5 / least) <= 1
    flow = re.search(r"Use a source that gives (\S+ L/s)", said(answer))[1]
    assert design_field(**weak | {"source_flow": flow})["verdict"] == "desirable"
    width = re.search(r"a strip that is (\S+ m) wide", said(answer))[1]
    assert design_field(**weak | {"width": width})["verdict"] == "desirable"


def test_the_hours_that_are_advised_are_those_of_the_best_cut():
    """10.2 m³/h gives the 100 m³ of a day in 9.8 h, but a shift takes 2.9 h and four are needed."""
    case = RECTANGLE | {"length": "150m", "width": "100m", "row_spacing": "2m", "hours": "10h"}
    case["source_flow"] = "10.2m3/h"
    hours = re.search(r"Water for (\S+) h a day", said(design_field(**case)))[1]
    assert 9.8 < float(hours) < 12
    assert design_field(**case | {"hours": f"{hours}h"})["verdict"] == "desirable"


def test_a_low_tank_may_water_a_rectangle_at_a_lower_pressure():
    case = RECTANGLE | {"length": "40m", "width": "25m", "source_flow": "1L/s", "source_head": "2m"}
    head = re.search(r"Set the valves to (\S+ \w+)", said(design_field(**case)))[1]
    assert design_field(**case, head=head)["verdict"] == "desirable"


def test_a_laid_main_that_is_too_narrow_is_offered_for_renewal(designed):
    field = {"catalog": PRICES.as_posix(), "outlets": [outlet("x", "a", 4, 10)]}
    answer = designed(mains=[main("source", "a", 300, pipe="PVC 40")], **field)
    assert (answer["reason"], "Replace the mains" in said(answer)) == ("rating", True)
    assert designed(mains=[main("source", "a", 300)], **field)["verdict"] == "desirable"


def test_at_equal_flow_no_wide_pipe_follows_a_narrow_one():
    case = {"length": "330m", "width": "150m", "row_spacing": "1.6m", "downhill": "1.5%"}
    case |= {"source_flow": "9L/s", "source_head": "1.7bar", "distance": "150m", "water_at": "left"}
    answer = design_field(**case, pipe="Line 16", catalog=PRICES, need="5mm/day", fittings="5%")
    feeders = {one["to"]: one for one in answer["mains"]}
    assert len({pipe["pipe"] for one in feeders.values() for pipe in one["pipes"]}) > 1
    for one in (one for one in answer["mains"] if one["from"] != "source"):
        before = feeders[one["from"]]["pipes"][-1]
        assert one["pipes"][0]["inside_diameter_mm"] <= before["inside_diameter_mm"]


def test_a_low_tank_says_where_it_fails_and_what_head_will_do(designed):
    field = {"mains": [main("source", "top", 300, 6)], "outlets": [outlet("a", "top", 2, 10)]}
    answer = designed(source={"head": "12m"}, **field)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "required-head")
    assert "That is at top, in shift 1" in said(answer)
    head = re.search(r"at the source to (\S+ m)", said(answer))[1]
    assert 16 < float(head.split()[0]) <= 16.2
    assert designed(source={"head": head}, **field)["verdict"] == "desirable"


@pytest.mark.parametrize(
    ("fall", "verdict", "says"),
    [(20, "desirable", None), (30, "desirable", "a surge could"), (45, "not-acceptable", "rated")],
)
def test_a_main_near_or_over_its_rating(designed, fall, verdict, says):
    """It bears 61.2 m, and 72 % of that is 44.1 m."""
    answer = designed(
        catalog=PRICES.as_posix(),
        source={"head": "20m"},
        mains=[main("source", "low", 300, -fall)],
        outlets=[outlet("a", "low", 2, 10)],
    )
    assert answer["verdict"] == verdict
    assert says in said(answer) if says else "surge" not in said(answer)


def test_a_main_that_is_laid_already_is_kept_and_not_bought(designed):
    answer = designed(
        catalog=PRICES.as_posix(),
        mains=[main("source", "a", 100, pipe="PVC 40"), main("a", "b", 60)],
        outlets=[outlet("x", "b", 2, 10)],
    )
    assert [one["pipes"][0]["pipe"] for one in answer["mains"]] == ["PVC 40", "PVC 50"]
    assert answer["mains_cost"] == pytest.approx(60 * 1.5)
    assert [part["quantity"] for part in answer["parts"] if part["name"] == "Reducer"] == [1]
    assert "PVC 40" not in [part["name"] for part in answer["parts"]]
    assert "the velocity reaches 1.87 m/s" in said(answer)


def test_one_failing_block_fails_the_field_and_is_named(designed):
    blocks = [{"name": "Good", "at": "source", **BLOCK}]
    blocks.append(blocks[0] | {"name": "Long", "length": "190m"})
    answer = designed(blocks=blocks)
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "pressure")
    assert said(answer).startswith("Not acceptable: in block Long the pressure varies by")
    assert "To make block Long desirable" in said(answer)


def test_the_parts_are_counted_from_the_file(example):
    parts = {part["name"]: part for part in example["parts"]}
    dripline = 31 * 52 + 36 * 75 + 28 * 90
    assert (parts["Line 16"]["needed"], parts["Line 16"]["quantity"]) == (dripline, 18 * 400)
    assert (parts["Line 16"]["code"], parts["Line 16"]["cost"]) == ("DL-16", 7200 * 0.21)
    assert parts["Flush valve for a submain"]["quantity"] == 3
    assert "Reducer" not in parts  # every main has one size, and it is the same
    assert parts["Start connector"]["needed"] == 31 + 36 + 2 * 28
    assert parts["Pressure regulator for up to 3.52 L/s"]["quantity"] == 4
    assert (parts["Tee"]["quantity"], parts["Tee"]["cost"]) == (3, None)  # all at the gate
    assert example["total_cost"] == pytest.approx(sum(one["cost"] or 0 for one in parts.values()))
    assert "It leaves out the parts that have no price" in said(example)


def test_a_spreadsheet_keeps_names_as_text(designed, tmp_path):
    text = PRICES.read_text().replace("PVC 50,PV-050", '"=2+2 tubería, 50",@50')
    (tmp_path / "own.csv").write_text(text, encoding="utf-8")
    answer = designed(
        catalog="own.csv", mains=[main("source", "a", 100)], outlets=[outlet("x", "a", 2, 10)]
    )
    answer.save(tmp_path / "parts.csv")
    rows = list(csv.reader((tmp_path / "parts.csv").read_text("utf-8-sig").splitlines()))
    assert rows[1] == ["'=2+2 tubería, 50", "'@50", "108", "100", "m", "1.5", "162.00", "EUR"]


@pytest.mark.parametrize("units", ["metric", "us"])
def test_epanet_opens_the_mains_with_a_period_for_each_shift(designed, tmp_path, units):
    names = ("a b", "a;b", "水 [x]")
    answer = designed(
        catalog=PRICES.as_posix(),
        fittings="5%",
        source={"head": "26m", "filter-loss": "3m"},
        mains=[main("source", "a b", 500, 2), main("a b", "a;b", 400, -1)],
        outlets=[
            outlet(one, names[n % 2], n + 2, 12, shift=2 * n + 1) for n, one in enumerate(names)
        ],
    )
    assert any(len(one["pipes"]) == 2 for one in answer["mains"])
    answer.save(tmp_path / "field.inp", nomograms.Style(units=units))
    periods = epanet_fields.periods(tmp_path / "field.inp")
    metres, litres = (0.3048 / 0.4333, 0.0630902) if units == "us" else (1, 1)
    junctions = ("J_a_b", "J_a_b.3", "J_a_b")
    for (heads, flow), found, at in zip(periods, answer["outlets"], junctions, strict=True):
        assert flow * litres == pytest.approx(found["flow_lps"], rel=1e-3)
        assert heads[at] * metres == pytest.approx(found["valve_head_m"], abs=0.05)


@pytest.mark.parametrize("seed", sampled([0, 1, 2, 3], keep=[1, 2]))
def test_a_seeded_field_holds_in_epanet_emitter_by_emitter(seed, tmp_path):
    misses = epanet_fields.misses(*fields.seeded_design(seed, tmp_path), tmp_path)
    assert misses.over_limit or misses.under_range
    assert all(points <= 0.5 for points in misses.over_limit)
    assert all(metres <= 0.1 for metres in misses.under_range)
    assert max(map(abs, misses.flows)) <= 1


def test_no_cut_into_fewer_equal_blocks_is_desirable_and_fits():
    """Each smaller count is tried in every way, with the submain across the middle of the rows."""
    answer = design_field(**RECTANGLE | {"length": "420m", "source_flow": "30L/s"})
    assert answer["verdict"] == "desirable"
    count = len(answer["blocks"])
    assert count > 1
    for columns in range(1, count):
        for strips in range(1, (count - 1) // columns + 1):
            run = f"{210 / columns}m"
            block = nomograms.design_block(
                pipe="Dripline 16",
                rows=-(-60 // strips),
                row_spacing="1.5m",
                length=run,
                back_length=run,
                submain_feed="middle",
                head="1bar",
            )
            assert block["verdict"] != "desirable" or block["inlet_flow_lps"] > 30


@pytest.mark.parametrize("water_at", ["top-left", "bottom-right"])
def test_the_mains_climb_as_the_ground_does(water_at):
    """The valves stand at the upper edges, so the far corner must lift the water to them."""
    slopes = {"downhill": "2%", "cross_downhill": "1%", "water_at": water_at}
    answer = design_field(**RECTANGLE | slopes)
    levels = {"source": 0.0}
    for one in answer["mains"]:
        levels[one["to"]] = levels[one["from"]] + one["rise_m"]
    first = answer["blocks"][0]
    below_the_top = 0.02 * first["back_length_m"]
    corner = 0 if water_at == "top-left" else 0.02 * 200 + 0.01 * 90
    assert levels[first["at"]] == pytest.approx(corner - below_the_top, abs=0.02)


@pytest.mark.parametrize(
    "keywords",
    sampled(
        [
            {"uphill": "1.5%", "cross_downhill": "1%", "distance": "80m", "water_at": "right"},
            {"length": "700ft", "width": "300ft", "source_flow": "80gpm", "source_head": "40psi"},
            {"pipe": "Dripline PC 20", "source_flow": "1L/s", "efficiency": 0.85, "spare": "10%"},
            {"pipe": "Line 16", "catalog": PRICES, "energy_price": 0.25, "limits": ["10%", "30%"]},
        ],
        keep=2,
    ),
)
def test_the_written_layout_gives_the_same_design(keywords, tmp_path):
    first = design_field(**RECTANGLE | keywords)
    first.save(tmp_path / "layout.toml")
    again = design_field(tmp_path / "layout.toml")
    assert again["verdict"] == first["verdict"]
    for key in ("hours", "flow_lps", "source_head_m", "total_cost"):
        assert (again[key] or 0) == pytest.approx(first[key] or 0, rel=1e-6)
    assert [(one["name"], one["quantity"]) for one in again["parts"]] == [
        (one["name"], one["quantity"]) for one in first["parts"]
    ]


def test_the_layout_finds_its_catalog_from_its_own_folder(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("out").mkdir()
    Path("my list.csv").write_text(PRICES.read_text().replace("inside diameter (mm)", "W"))
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in RECTANGLE.items()]
    flags += ["--pipe=Line 16", "--catalog=my list.csv", "--column=W=inside diameter (mm)"]
    status, first, _ = run("design", "field", *flags, "--json", "-o", "out/field.toml")
    assert status == 0
    assert tomllib.loads(Path("out/field.toml").read_text())["catalog"] == "../my list.csv"
    again = run("design", "field", "out/field.toml", "--json")[1]
    assert json.loads(again)["total_cost"] == json.loads(first)["total_cost"] > 0


@pytest.mark.parametrize(("language", "word"), [("es", "Turnos"), ("zh", "轮灌组")])
def test_the_answer_in_other_languages_and_units(example, language, word):
    report = said(example, language=language, units="us")
    assert word in report
    assert "gpm" in report
    assert "L/s" not in report
    assert "shift" not in report


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"need": None, "width": None}, "lacks the width, need"),
        ({"need": "6"}, "has no unit"),
        ({"width": "1m"}, "narrower than one row"),
        ({"source_head": "2bar", "lift": "3m"}, "has no pump"),
        ({"cross_uphill": "1%", "cross_downhill": "1%"}, "across the rows"),
        ({"water_at": "middle"}, "water at"),
        ({"length": "9km", "width": "9km"}, "design it in parts"),
        ({"file": EXAMPLE}, "leave out length and width"),
    ],
)
def test_a_rectangle_that_cannot_be_read(keywords, cause):
    with pytest.raises(NomogramsError, match=cause):
        design_field(**RECTANGLE | keywords)


def test_a_field_file_is_never_written_over_with_a_layout(example, tmp_path):
    with pytest.raises(NomogramsError, match="has its file already"):
        example.save(tmp_path / "field.toml")
    assert not list(tmp_path.iterdir())


A, X = main("source", "a", 50), outlet("x", "a", 1, 10)


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"mains": [A, main("a", "b", 9), main("b", "a", 9)]}, r"mains\]\] number 3: .* loop"),
        ({"mains": [A, main("a", "source", 9)]}, r"mains\]\] number 2: .* loop"),
        ({"mains": [A, main("p", "q", 9), main("q", "p", 9)]}, r"mains\]\] number 2: .* loop"),
        ({"mains": [A, main("b", "c", 9)]}, r"mains\]\] number 2: no main leads to 'b'"),
        ({"mains": [A, main("a", "b", 9)]}, r"number 2: nothing takes water at 'b'"),
        ({"mains": [A | {"lenght": "5m"}]}, r"number 1: the setting 'lenght' .* mean 'length'"),
        ({"mains": [A | {"length": 50}]}, r"number 1: length '50' has no unit"),
        ({"mains": [A | {"rise": "1m"}]}, r"number 1: give the rise or the fall"),
        ({"mains": [A | {"pipe": "Dripline 16"}]}, r"number 1: .* is a dripline"),
        ({"mains": [A] * 1001}, r"1,001 mains, and up to 1,000"),
        ({"mains": {"from": "source"}}, r"under its own line \[\[mains\]\]"),
        ({"outlets": [X, X]}, r"outlets\]\] number 2 \('x'\): the name 'x' is used twice"),
        ({"outlets": [X] * 1001}, r"1,001 valves, and up to 1,000"),
        ({"outlets": [X | {"shift": 0}]}, r"\('x'\): shift 0 is out of range"),
        ({"outlets": []}, r"nothing to water"),
        ({"blocks": [{"name": "N", "at": "b", **BLOCK}]}, r"1 \('N'\): no main leads to 'b'"),
        ({"blocks": [{"name": "N", "at": "a", "shifts": 1, **BLOCK}]}, r"'N'.* mean 'shift'"),
        ({"blocks": [{"at": "a", **BLOCK}]}, r"number 1: the setting 'name' is missing"),
        ({"source": {"flwo": "1L/s"}}, r"\[source\]: the setting 'flwo' .* mean 'flow'"),
        ({"source": {"lift": True}}, r"\[source\]: the value of lift must be text"),
        ({"crop": {"efficiency": 0.9}}, r"\[crop\]: .* the crop's need"),
        ({"energy": {"price": 0.2}}, r"no prices"),
        ({"catalog": "missing.csv"}, r"missing.csv"),
        ({"sheet": "2"}, r"name the catalog"),
        ({"colour": "red"}, r"field.toml: the setting 'colour' is unknown"),
    ],
)
def test_a_fault_in_the_file_is_named_with_its_place(designed, document, message):
    with pytest.raises(NomogramsError, match=message) as error:
        designed(**{"mains": [A], "outlets": [X]} | document)
    assert "field.toml" in str(error.value)


def test_every_file_that_is_named_is_written(run, tmp_path):
    files = [tmp_path / "parts.csv", tmp_path / "field.inp"]
    assert run("design", "field", str(EXAMPLE), *(f"--output={one}" for one in files))[0] == 0
    assert "DL-16" in files[0].read_text()
    assert "[VALVES]" in files[1].read_text()


def test_a_field_in_feet_gets_us_pipe(run):
    flags = "--length 400ft --width 60ft --row-spacing 40in --source-flow 20gpm --need 0.3in/day"
    answer = json.loads(run("design", "field", *flags.split(), "--pipe=Tape 5/8 in", "--json")[1])
    names = {pipe.name for pipe in nomograms.read_catalog("us").pipes}
    pipes = [part["name"] for part in answer["parts"] if part["unit"] == "m"]
    assert len(pipes) > 1
    assert set(pipes) <= names
