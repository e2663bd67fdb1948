"""`design block`: against EPANET and published cases, and by typing its answers in again."""

import re

import epanet_blocks
import numpy as np
import pytest
from answer_words import said
from epanet_blocks import seeded_field
from epanet_reference import variation
from sweeps import sampled

from nomograms import Catalog, Emitters, NomogramsError, Pipe, design_block, design_lateral
from nomograms._api.block import read_block
from nomograms._design.block import complete_block
from nomograms._design.block_trial import estimated
from nomograms.solvers import starved_block

BLOCK = {"rows": 40, "row_spacing": "1.5m", "length": "70m", "pipe": "Dripline 16", "head": "1bar"}
TAPE = {
    "pipe": None,
    "diameter": "16.2mm",
    "emitter_flow": "1.6L/h",
    "rated_head": "10m",
    "spacing": "0.3m",
    "barb_loss": 0.1,
    "length": "100m",
    "head": "10m",
}


def block(**changes):
    return design_block(**BLOCK | changes)


@pytest.mark.parametrize(
    ("case", "submain", "in_epanet"),
    [
        ({"downhill": "1%"}, "57mm", (3.659, 8.57, 10.13, 15.4, 7.4, 1.882)),
        (
            {"downhill": "1%", "submain_downhill": "1%"},
            "67.8mm:30m,45.2mm",
            (3.744, 9.11, 10.18, 10.5, 5.0, 1.926),
        ),
        (
            {"downhill": "0.5%", "back_length": "50m"},
            "81.4mm",
            (6.352, 8.72, 10.16, 14.2, 6.8, 1.906),
        ),
        (TAPE, "67.8mm", (5.372, 7.66, 9.94, 22.9, 12.2, 1.452)),
    ],
    ids="ABCD",
)
def test_reference_blocks(case, submain, in_epanet):
    answer, (inflow, lowest, highest, of_head, of_flow, mean) = (
        block(**case, submain_diameter=submain),
        in_epanet,
    )
    assert (answer["inlet_flow_lps"], answer["mean_flow_lph"]) == pytest.approx(
        (inflow, mean), rel=0.003
    )
    assert (answer["lowest_head_m"], answer["highest_head_m"]) == pytest.approx(
        (lowest, highest), abs=0.04
    )
    assert 100 * answer["pressure_variation"] == pytest.approx(of_head, abs=0.35)
    assert 100 * answer["flow_variation"] == pytest.approx(of_flow, abs=0.25)
    assert answer["verdict"] == ("desirable" if of_head < 20 else "acceptable")
    assert str(answer).startswith(answer["verdict"].capitalize())


@pytest.mark.parametrize("seed", sampled(range(8), keep=3))
def test_seeded_blocks_against_epanet(seed):
    field = seeded_field(seed)
    answer, (heads, inflow) = design_block(**field.keywords()), epanet_blocks.solve(field)
    assert answer["emitter_count"] == len(heads)
    assert answer["pressure_variation"] == pytest.approx(variation(heads), abs=0.005)
    assert answer["inlet_flow_lps"] == pytest.approx(inflow, rel=0.005)


@pytest.mark.parametrize(("bore", "length"), [("16mm", "150m"), ("22mm", "265m")])
def test_a_makers_longest_runs_have_an_eu_of_90(bore, length):
    tape = {"emitter_flow": "1L/h", "rated_head": "0.55bar", "head": "0.55bar", "barb_loss": 0}
    answer = block(
        **TAPE | tape | {"diameter": bore, "length": length},
        rows=1,
        cv=0.03,
        submain_diameter="200mm",
    )
    assert answer["emission_uniformity"] == pytest.approx(0.905, abs=0.005)


def test_a_textbook_lateral_as_a_block_of_one_row():
    """200 ft of 0.622 in tube with even outflow loses 3.78 psi of 15."""
    tube = {"diameter": "0.622in", "length": "200ft", "emitter_flow": "2gph", "spacing": "2ft"}
    answer = block(
        **tube,
        pipe=None,
        head="15psi",
        rows=1,
        exponent=0,
        barb_loss="0.3ft",
        submain_diameter="8in",
    )
    assert (answer["inlet_head_m"] - answer["lowest_head_m"]) / 0.7031 == pytest.approx(
        3.78, rel=0.05
    )
    assert answer["verdict"] != "desirable"


def test_a_row_on_uneven_ground_is_the_lateral():
    row = {"pipe": "Dripline 16", "head": "1bar", "reach": ["30m:3%:uphill", "40m:4%:downhill"]}
    answer = design_block(**row, rows=1, row_spacing="1m", submain_diameter="200mm")
    assert answer["lowest_head_m"] == pytest.approx(
        design_lateral(**row)["exact"]["lowest_head_m"], abs=0.003
    )
    assert answer["lowest_head_at"] == {"row": 1, "side": "front", "distance_m": 30.0}


def test_the_narrowest_submain_within_the_velocity_limit_is_chosen():
    assert [one["pipe"] for one in block(downhill="1%")["submain"]] == ["PVC 63"]
    assert block(length="50m", submain_pipe="PVC 50")["verdict"] == "desirable"
    assert "1.5 m/s" in block(length="50m", submain_pipe="PVC 50")["warnings"][0]
    assert block(length="50m")["submain"][0]["pipe"] == "PVC 63"
    assert block(length="50m", submain_max_velocity="2m/s")["submain"][0]["pipe"] == "PVC 50"


def test_ratings_and_velocity_rule_the_choice():
    row = TAPE | {"length": "50m"}
    weak, strong = Pipe("Weak", 0.06, "A", pressure_rating=8), Pipe("Strong", 0.06, "B")
    assert block(**row, catalog=Catalog("c", (weak, strong)))["submain"][0]["pipe"] == "Strong"
    assert block(**row, catalog=Catalog("c", (weak,)))["reason"] == "rating"
    assert block(**row, catalog=Catalog("c", (Pipe("Thin", 0.045),)))["reason"] == "velocity"


def test_stated_roughness_counts():
    smooth = block(submain_diameter="57mm")["lowest_head_m"]
    for wall in (
        {"roughness": "0.2mm"},
        {"submain_roughness": "0.2mm"},
        {"submain_hazen_williams_c": 110},
    ):
        assert block(submain_diameter="57mm", **wall)["lowest_head_m"] < smooth - 0.1


@pytest.mark.parametrize("feed", ["end", "middle"])
def test_a_taper_saves_pipe_and_passes_when_typed_in(feed):
    case = {"downhill": "1%", "submain_feed": feed, "row_spacing": "4.3ft"}
    single, answer = block(**case), block(**case, submain_taper=True)
    sizes = re.findall(r"([\d.]+ m) of (PVC \d+)", said(answer).split("The block")[0])
    bores = [one["inside_diameter_mm"] for one in answer["submain"] if one["towards"] == "last-row"]
    assert 2 <= len(sizes) == len(bores) <= 3
    assert bores == sorted(bores, reverse=True)
    plastic = [
        sum(one["length_m"] * one["inside_diameter_mm"] ** 2 for one in each["submain"])
        for each in (answer, single)
    ]
    assert plastic[0] < 0.85 * plastic[1]
    again = block(**case, submain_pipe=",".join(f"{pipe}:{length}" for length, pipe in sizes))
    assert (again["verdict"], again["warnings"], again["submain"]) == (
        "desirable",
        [],
        answer["submain"],
    )


def test_the_crossing_is_the_most_even_one():
    case = {"downhill": "2%", "submain_diameter": "101.6mm"}
    best = block(**case, length="140m", find_crossing=True)
    back = best["back_length_m"]
    assert best["length_m"] + back == pytest.approx(140)
    assert 20 < back < 70
    for other in (back - 2, back + 2):
        moved = block(**case, length=f"{140 - other}m", back_length=f"{other}m")
        assert moved["pressure_variation"] > best["pressure_variation"]


@pytest.mark.parametrize(
    "case", [{}, {"length": "120m", "uphill": "9%", "rows": 6}], ids=["wet", "dry"]
)
def test_the_head_for_a_mean_flow(case):
    answer = block(**case, head=None, mean_flow="1.2L/h", submain_diameter="57mm")
    again = block(**case, head=f"{answer['inlet_head_m']}m", submain_diameter="57mm")
    assert again["mean_flow_lph"] == pytest.approx(1.2, rel=1e-3)
    assert again["runs_dry"] == bool(case)


def test_compensating_emitters_are_judged_by_their_range():
    case = {"pipe": "Dripline PC 20", "length": "200m", "submain_diameter": "81.4mm"}
    least = block(**case, head=None)
    printed = re.search(r"at least (.+?) at the inlet", said(least))[1]
    assert least["reason"] == block(**case, head=printed)["reason"] == "in-range"
    assert block(**case, head=f"{0.98 * least['inlet_head_m']}m")["reason"] == "under-range"
    assert block(**case, head="4.2bar")["reason"] == "over-range"


def test_the_least_head_of_compensating_rows_on_a_fall_passes():
    """Their lowest pressure lies in the middle of a run, where the fall begins to beat friction."""
    case = {"pipe": "Dripline PC 20", "rows": 30, "row_spacing": "3m", "length": "250m"}
    answer = design_block(**case, downhill="3%")
    assert answer["verdict"] == "desirable"
    assert answer["lowest_head_m"] == pytest.approx(0.5 * 10.19716, rel=1e-5)


@pytest.mark.parametrize("slope", [{"uphill": "3%"}, {"downhill": "3%"}, {"downhill": "5%"}])
@pytest.mark.parametrize("length", [9, 40, 120])
def test_a_crossing_leaves_no_stub_of_a_run(slope, length):
    answer = block(**slope, length=f"{length}m", rows=10, find_crossing=True)
    front, back = answer["length_m"], answer["back_length_m"]
    assert front + back == pytest.approx(length)
    assert min(front, back or front) >= max(5, 0.1 * length)


def test_the_slope_is_named_as_the_cause():
    """The submain climbs 2.4 m, of 10.2 m."""
    assert "The slope is the cause" in said(block(submain_uphill="4%"))
    assert "The slope is the cause" not in said(block(submain_uphill="1%", length="150m"))


@pytest.mark.parametrize(
    "case",
    [
        {"rows": 700, "row_spacing": 0.3, "length": 6, "last_length": 3, "sizes": ((45, None),)},
        {"rows": 2, "length": 260, "spacing": 0.1, "bore": 32, "flow": 0.7, "slope": 0.002},
    ],
    ids=["many rows", "long runs"],
)
def test_a_large_block_against_epanet(case):
    """Many rows are sampled in a search, and the emitters of long runs are marched in groups."""
    field = epanet_blocks.Field(**case)
    heads, inflow = epanet_blocks.solve(field)
    design = complete_block(read_block(**field.keywords()))
    for trial in (design.trial, estimated(design.block)):
        assert 1 - trial.flow.lowest / trial.flow.highest == pytest.approx(
            variation(heads), abs=0.004
        )
        assert 1000 * trial.inflow == pytest.approx(inflow, rel=0.003)
    assert estimated(design.block).excess(False) == pytest.approx(
        design.trial.excess(False), abs=1e-3
    )


def test_a_block_that_runs_dry_says_where():
    """The submain climbs 0.3 m a row, so 5 m of head cannot reach the 17th."""
    answer = block(length="20m", rows=20, head="5m", submain_uphill="20%", submain_diameter="100mm")
    assert (answer["verdict"], answer["reason"]) == ("not-acceptable", "dry")
    assert answer["dry_rows"] == [17, 18, 19, 20]
    assert "From row 17 to row 20" in said(answer)


def test_starved_compensating_rows_are_an_answer_too():
    rows = {"pipe": "Dripline PC 20", "length": "150m", "back_length": "150m", "head": "1bar"}
    answer = design_block(rows=100, row_spacing="3m", submain_pipe="PVC 40", **rows)
    assert answer["reason"] == "dry"
    assert answer["dry_rows"][-1] == 100


def test_a_taper_is_advised_where_no_single_size_will_do():
    case = {"rows": 40, "row_spacing": "1.5m", "length": "70m", "pipe": "Dripline 16"}
    case |= {"head": "1bar", "submain_downhill": "3%"}
    answer = design_block(**case)
    assert (answer["verdict"], answer["advice"]["submain_taper"]) == ("acceptable", True)
    advised = re.search(r"From the inlet, lay (.+?\))\.", said(answer))[1]
    sizes = [f"{pipe}:{length}m" for length, pipe in re.findall(r"([\d.]+) m of (.+?) \(", advised)]
    assert design_block(**case, submain_pipe=sizes)["verdict"] == "desirable"
    heads = re.search(r"pressure to (.+?) or more. It was checked up to (\S+ bar)", said(answer))
    assert {design_block(**case | {"head": one})["verdict"] for one in heads.groups()} == {
        "desirable"
    }


def test_compensating_rows_get_advice_without_an_inlet_head():
    """Ten rows of 60 emitters take 0.267 L/s, which is 1.73 m/s in the only submain."""
    line = Pipe("PC", 0.0175, emitters=Emitters(1.6 / 3.6e6, None, 0.0, 0.5, 0.4, None, (5, 40)))
    catalog = Catalog("One size", (line, Pipe("S", 0.014, uses=("submain",))))
    case = {"rows": 10, "row_spacing": "1m", "length": "30m", "pipe": "PC", "catalog": catalog}
    answer = design_block(**case)
    assert (answer["reason"], answer["advice"]["feed_in_middle"]) == ("velocity", True)
    assert answer["advice"]["max_rows"] == 8


def test_a_submain_from_another_series_is_refused():
    with pytest.raises(NomogramsError, match="not a submain of the series"):
        block(submain_pipe="PVC 63", submain_series="PE tube PN 4")


def test_a_solve_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr(starved_block, "_BALANCE", -1.0)
    monkeypatch.setattr(starved_block, "_LEAST_BALANCE", -1.0)
    with pytest.raises(NomogramsError, match="did not settle"):
        block(rows=4, uphill="20%", submain_diameter="57mm")


def test_what_flatters_the_design_is_said():
    answer = block(**TAPE | {"barb_loss": None})
    typical = block(**TAPE | {"barb_loss": 0.4}, submain_pipe=answer["submain"][0]["pipe"])
    assert answer["with_typical_barb_loss"]["pressure_variation"] == typical["pressure_variation"]
    assert "no barb loss is given" in said(answer)
    assert "no CV is given" in said(answer)
    assert block(cv="5%")["emission_uniformity"] == pytest.approx(
        block()["emission_uniformity"] * (1 - 1.27 * 0.05)
    )


def test_numpy_values_typed_units_and_languages():
    answer = block(rows=np.int64(10), length="400ft", head="15psi", cv=np.float32(0.03))
    assert "15 psi" in str(answer)
    assert answer.report(language="es").startswith("No aceptable")
    assert "支管" in answer.report(language="zh")


def test_the_flow_of_a_row():
    row = {
        "pipe": None,
        "diameter": "14.2mm",
        "spacing": "0.4m",
        "exponent": 0.46,
        "barb_loss": 0.4,
    }
    assert block(**row, flow="350L/h")["inlet_flow_lps"] == pytest.approx(block()["inlet_flow_lps"])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"rows": 2001}, "1 to 2000"),
        ({"rows": 2000, "length": "500m"}, "up to 2,000,000"),
        ({"length": "5km"}, "up to 10,000 emitters"),
        ({"head": None}, "inlet head is missing"),
        ({"mean_flow": "2L/h"}, "not both"),
        ({"pipe": None}, "dripline is missing"),
        ({"pipe": None, "diameter": "16mm"}, "emitters are missing"),
        ({"method": "classic"}, "leave the method out"),
        ({"series": "PVC PN 10"}, "submain series"),
        ({"submain_diameter": "57mm,45mm"}, "needs its length"),
        ({"submain_diameter": "57mm:70m,45mm"}, "do not add up"),
        ({"submain_diameter": "57mm:30m,45mm:20m"}, "do not add up"),
        ({"submain_diameter": "57mm", "submain_taper": True}, "not both"),
        ({"submain_diameter": "57mm", "submain_pipe": "PVC 63"}, "not both"),
        ({"submain_downhill": "1%", "submain_uphill": "1%"}, "not both"),
        ({"reach": ["30m:level", "40m:1%:uphill"], "back_length": "9m"}, "uniform slope"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(NomogramsError, match=message):
        block(**changes)


SMALL = {"rows": 10, "row_spacing": "4m", "length": "20m", "head": "10m"}


def test_a_falling_submain_needs_the_rating_of_its_lower_end():
    """It falls 40 m × 4 %, and is too wide to lose anything."""
    dripline = Pipe("Line", 0.016, emitters=Emitters(1 / 3.6e6, 10.0, 0.5, 0.5, 0.1))
    catalog = Catalog("weak", (dripline, Pipe("Weak", 0.1, pressure_rating=10.5)))
    pipes = {"catalog": catalog, "pipe": "Line", "submain_pipe": "Weak"}
    answer = block(**SMALL, **pipes, submain_downhill="4%")
    assert answer["advice"]["submain_rating_m"] == pytest.approx(11.6, abs=0.01)


def test_the_run_that_climbs_sets_the_flushing_head():
    """Its end needs 1 m and lies 1 m higher. The run that falls would need only its friction."""
    answer = block(**SMALL, back_length="20m", downhill="5%")
    assert 2 < answer["flushing"]["inlet_head_m"] < 3


def test_the_row_with_the_least_head_must_be_flushed_too():
    """A row needs over 8 m. The first has about 10 m, and the last 2 m more or 2 m less."""

    def warns(**slope):
        return "flush" in " ".join(block(**SMALL, flush_head="8m", **slope)["warnings"])

    assert warns(submain_uphill="5%")
    assert not warns(submain_downhill="5%")
