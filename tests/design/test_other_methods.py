import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from answer_words import first_paragraph, said
from legibility import faults
from paper import read_svg
from pytest import approx
from scipy.integrate import trapezoid

from nomograms import (
    Catalog,
    NomogramsError,
    NomogramsWarning,
    Pipe,
    design_compensation,
    design_gravity,
    design_hose,
)

ORCHARD = tomllib.loads((Path(__file__).parents[2] / "examples" / "gravity.toml").read_text())
PAPERS_PIPES = [
    {"diameter": "45.2mm", "length": "32m"},
    {"diameter": "36.2mm", "length": "32m"},
    {"diameter": "28.8mm", "length": "36m"},
]


def test_the_papers_subunit():
    answer = design_gravity(ORCHARD | {"submain": PAPERS_PIPES})
    zones, nodes = answer["zones"], answer["nodes"]
    assert [zone["hydraulic_flow_variation"] for zone in zones] == approx(
        [0.170, 0.176, 0.198], abs=5e-4
    )
    assert [zone["highest_head_m"] for zone in zones] == approx([6.17, 10.32, 18.3], abs=6e-3)
    assert [zone["head_range_m"] for zone in zones] == approx([1.75, 5.84, 11.06], abs=6e-3)
    assert zones[0]["submain_share"] == approx(0.67, abs=5e-3)
    assert (answer["allowed_loss_m"], answer["friction_loss_m"]) == approx((26.7, 26.36), abs=6e-3)
    assert answer["ideal_diameters_mm"][::24] == approx([43.74, 18.98], abs=6e-3)
    assert [nodes[number - 1]["head_m"] for number in (4, 15, 25)] == approx(
        [6.55, 10.69, 18.64], abs=6e-3
    )
    assert [node["zone"] for node in nodes] == [1] * 3 + [2] * 11 + [3] * 11
    assert answer["feasible"]
    assert (
        "at node 25 the head is over the highest of the last zone, 18.3 m" in answer["warnings"][0]
    )


def test_a_lateral_gets_the_head_that_the_submain_leaves():
    """In zone 1 the paper's submain takes 0.67 of 1.75 m. Blasius's loss is in L/h, mm and m."""
    bore = design_gravity(ORCHARD)["zones"][0]["lateral_min_diameter_mm"]
    assert 1.05 * 0.364 * 0.505 * 80 * 480**1.75 / bore**4.75 == approx(0.33 * 1.75, rel=0.02)


def test_the_limits_of_a_subunit_are_rounded_to_the_safe_side():
    answer = design_gravity(ORCHARD)
    assert 19.4 < answer["zones"][0]["lateral_min_diameter_mm"] < 19.45
    assert 26.695 < answer["allowed_loss_m"] < 26.7
    assert "19.5 mm" in answer.report()
    assert "use 19.5 mm tube or wider" in " ".join(read_svg(answer.chart().to_svg()).text.split())
    assert said(answer).count("26.69 m") == 2


def rated(tube, submain):
    """A catalog with one rating for its tube and one for its submains."""
    submains = (Pipe(f"PVC {mm}", mm / 1000, pressure_rating=submain) for mm in (30, 36, 45))
    return Catalog("rated", (Pipe("Tube", 0.02, pressure_rating=tube), *submains))


def test_a_lateral_must_bear_the_highest_head_of_its_zone():
    """The paper's zones reach 6.17, 10.32 and 18.3 m."""
    zones = design_gravity(ORCHARD, catalog=rated(tube=12.0, submain=60.0))["zones"]
    assert [zone["lateral_pipe"] for zone in zones] == ["Tube", "Tube", None]


def test_the_submain_must_bear_its_head_when_nothing_flows():
    """That is 5 m and a fall of 40 m. While the water runs, no node has much over 18 m."""
    assert design_gravity(ORCHARD, catalog=rated(60.0, submain=44.0))["reason"] == "rating"
    assert design_gravity(ORCHARD, catalog=rated(60.0, submain=46.0))["verdict"] == "desirable"


def test_the_search_needs_no_more_pipe_than_the_paper():
    answer = design_gravity(ORCHARD)
    assert 2 <= len(answer["submain"]) <= 4
    assert sum(one["length_m"] for one in answer["submain"]) == 100
    assert answer["friction_loss_m"] <= answer["allowed_loss_m"]
    material = sum(one["length_m"] * one["inside_diameter_mm"] ** 2 for one in answer["submain"])
    assert material <= 32 * 45.2**2 + 32 * 36.2**2 + 36 * 28.8**2


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"inlet_head": "3m"}, "the inlet head must be above 4.43 m"),
        ({"relief": "1m"}, "zone 1 needs a mean head of 10 m"),
        ({"flow_variation": "5%"}, "must leave some of the flow variation"),
        ({"downhill": "5%"}, "must exceed the last zone's highest head"),
        ({"lateral_flow": "100L/s"}, "must lose no more than 26.69 m"),
        ({"submain": [{"diameter": "20mm", "length": "100m"}]}, "no node may run dry"),
    ],
)
def test_an_infeasible_subunit_gets_its_reason_and_its_figure(change, reason):
    answer = design_gravity(ORCHARD | change)
    assert not answer["feasible"]
    assert reason in first_paragraph(answer)
    assert faults(answer.chart().to_svg()) == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"slope": "4%"}, "unknown key 'slope'"),
        ({"nodes": 2.5}, "not a whole number"),
        ({"inlet_head": 5}, "has no unit"),
        ({"zones": [{"mean_head": "5m"}]}, "entry 1 of zones lacks exponent"),
        ({"zones": 3}, "list of tables"),
        ({"submain": PAPERS_PIPES[:2]}, "cover 16 node spacings"),
    ],
)
def test_a_faulty_subunit_is_refused(change, message):
    with pytest.raises(NomogramsError, match=message):
        design_gravity(ORCHARD | change)


@pytest.mark.parametrize(
    ("means", "key", "power", "exponent"),
    [
        ({"orifice": "1mm"}, "orifice_diameter_mm", -0.25, 0.5),
        ({"microtube": "1mm"}, "microtube_length_mm", 1, 1),
        ({"spacing": "1m"}, "spacing_m", 0.5, 0.5),
    ],
)
def test_compensation_where_the_head_falls_evenly(means, key, power, exponent):
    """In a very wide pipe the head falls from 10 to 6 m with the ground alone."""
    answer = design_compensation(
        length="100m", head="10m", uphill="4%", flow="0.01L/s", diameter="200mm", reaches=4, **means
    )
    heads = np.array([9.5, 8.5, 7.5, 6.5])
    assert [one["mean_head_m"] for one in answer["reaches"]] == approx(heads)
    assert [one[key] for one in answer["reaches"]] == approx((heads / 9.5) ** power)
    assert answer["flow_variation_before"] == approx(1 - 0.6**exponent)
    assert answer["flow_variation_after"] == approx(1 - (6 / 7) ** exponent)


def test_a_size_that_is_not_the_one_to_change_gets_a_warning():
    line = {"length": "80m", "head": "2m", "flow": "0.15L/s", "diameter": "19mm"}
    with pytest.warns(NomogramsWarning, match="the size of the orifice is not used"):
        design_compensation(**line, by="spacing", orifice="1mm")


def test_a_dry_line_cannot_be_evened_out():
    answer = design_compensation(
        length="100m", head="2m", uphill="4%", flow="0.01L/s", diameter="200mm"
    )
    assert (answer["feasible"], answer["reaches"]) == (False, [])
    assert "runs dry from 50 m on" in answer.report()


def test_hose_command(run):
    answer = json.loads(run("design", "hose", "--length", "50m", "--head", "5m", "--json")[1])
    assert (answer["end_head_m"], 60 * answer["inlet_flow_lps"]) == approx((3.27, 16.3), rel=3e-3)
    assert answer["warnings"] == []
    along = trapezoid(answer["spray_depths_mm_per_h"], answer["stations_m"])
    assert 2 * trapezoid(along, answer["spray_distances_m"]) / 3600 == approx(
        answer["inlet_flow_lps"], rel=2e-3
    )


def test_the_hoses_constants_can_be_replaced():
    answer = design_hose(
        length="2m", head="5m", diameter="100mm", slits=10, slit_area_slope=0, slit_area_offset=20
    )
    assert answer["inlet_flow_lps"] == approx(
        1000 * 2 * 10 * 20e-8 * (2 * 9.80665 * 5) ** 0.5, rel=1e-4
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"head": "9m"}, "outside the tested range"),
        ({"length": "80m"}, "tested only on hoses up to 50 m"),
        ({"uphill": "20%"}, "the hose runs dry from"),
        ({"head": "0.5m"}, "too low to open the slits"),
    ],
)
def test_hose_warnings(options, words):
    assert words in " ".join(design_hose(**{"length": "30m", "head": "5m"} | options)["warnings"])
