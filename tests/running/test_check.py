"""The measures, the verdict and the cause that `check_readings` gives."""

import json
import math

import numpy as np
import pytest
from answer_words import said
from pytest import approx
from sampled_blocks import FAULTS, rates

from nomograms import NomogramsError, check_readings

# Catch cans of NC State Extension, which gives DU = 55 % and Christiansen's uniformity = 75 %.
CANS = "0.57 0.69 0.83 0.65 0.61 0.38 0.27 0.64 0.51 0.26 0.36 0.52 0.79 0.65 0.61 0.86"
HEADS = np.linspace(4, 14, 16)


def block(**keywords):
    (only,) = check_readings(**keywords)["blocks"]
    return only


def metres(heads):
    return [f"{head}m" for head in heads]


def test_the_published_catch_cans():
    found = block(flows=CANS, unit="L/h")
    assert found["distribution_uniformity"] == approx(0.55, abs=0.005)
    assert found["christiansen_uniformity"] == approx(0.75, abs=0.005)
    assert (found["count"], found["verdict"]) == (16, "not-acceptable")


def test_the_measures_of_two_equal_groups():
    found = block(flows=[1] * 8 + [3] * 8, unit="L/h")
    assert found["mean_flow_lph"] == approx(2)
    assert found["distribution_uniformity"] == found["christiansen_uniformity"] == approx(0.5)
    assert found["statistical_uniformity"] == approx(1 - (16 / 15) ** 0.5 / 2)


@pytest.mark.parametrize(
    ("lowest", "others", "verdict"),
    [
        (27, 31, "desirable"),  # just 90 %
        (26.99, 31, "acceptable"),
        (24, 32, "acceptable"),  # just 80 %
        (23.99, 32, "not-acceptable"),
    ],
)
def test_a_limit_belongs_to_the_better_band(lowest, others, verdict):
    answer = check_readings(volumes=[lowest] * 4 + [others] * 12, unit="mL", time="1min")
    assert (answer["verdict"], answer["reason"]) == (verdict, "du")
    assert answer.report().lower().startswith(verdict.replace("-", " "))


@pytest.mark.parametrize(
    "keywords",
    [
        {"flows": "3,1.5,,0,6L/h"},
        {"flows": "3L/h,1,5L/h,,0L/h,100mL/min"},
        {"flows": "3; 1,5; ; 0; 6 L/h"},
        {"flows": "50, 25, , 0, 100 mL/min"},
        {"flows": [3, 1.5, None, 0, 6], "unit": "L/h"},
        {"flows": np.array([3, 1.5, np.nan, 0, 6]), "unit": "L/h"},
        {"volumes": "25,12.5,,0,50mL", "time": "30s"},
        {"times": "60,120,,0,30s", "volume": "50mL"},
    ],
    ids=str,
)
def test_every_way_to_type_the_same_readings(keywords):
    found = block(**keywords)
    assert (found["count"], found["blocked"]) == (4, 1)
    assert found["mean_flow_lph"] == approx(10.5 / 4)


def test_without_a_unit_only_the_mean_flow_is_missing():
    answer = check_readings(times=[60] * 12 + [120] * 4)
    assert answer["blocks"][0]["distribution_uniformity"] == approx(0.5 / 0.875)
    assert answer["blocks"][0]["mean_flow_lph"] is None
    assert "mean flow is not known" in answer["warnings"][0]


@pytest.mark.parametrize("count", [1, 3, 7])
def test_too_few_readings_get_no_verdict(count):
    answer = check_readings(flows=[2] * count, unit="L/h")
    assert answer["verdict"] is answer["blocks"][0]["verdict"] is None
    assert answer.report().startswith("No verdict")


def test_a_block_that_gives_no_water_at_all():
    answer = check_readings(flows=[0] * 16, unit="L/h", pressures="0,0,0,0bar")
    assert (answer["verdict"], answer["blocks"][0]["cause"]) == ("not-acceptable", "pressure")
    json.dumps(answer.to_dict(), allow_nan=False)


def test_the_range_narrows_with_more_readings():
    def width(count):
        found = block(flows=[30, 31, 32, 33] * (count // 4))
        low, high = found["distribution_uniformity_low"], found["distribution_uniformity_high"]
        assert low < found["distribution_uniformity"] < high <= 1
        return high - low

    assert width(16) > 3 * width(64)


@pytest.mark.parametrize("lowest", [20, 23, 26])
def test_the_range_is_printed_wider_and_never_narrower(lowest):
    answer = check_readings(flows=[lowest, 31, 32, 33] * 4)
    found = answer["blocks"][0]
    low = math.floor(100 * found["distribution_uniformity_low"])
    high = math.ceil(100 * found["distribution_uniformity_high"])
    assert f"{low} % to {high} %" in said(answer)


@pytest.mark.parametrize(("share", "is_advised"), [(0.88, True), (0.92, False), (1.12, True)])
def test_a_mean_flow_may_miss_that_of_the_emitters_by_a_tenth(share, is_advised):
    answer = check_readings(flows=[1.6 * share] * 16, unit="L/h", pipe="Dripline PC 20")
    assert answer["blocks"][0]["flow_ratio"] == approx(share)
    assert ("\n  - " in answer.report()) == is_advised


@pytest.mark.parametrize(("lowest", "cause"), [(0.81, "both"), (0.9, "pressure")])
def test_the_lesser_cause_is_named_if_it_alone_would_spoil_the_block(lowest, cause):
    """The pressure alone gives a DU of 75 %. A clogged quarter alone gives 85 % or 92 %."""
    clogged = np.tile([1, 1, lowest, 1], 4)
    assert block(flows=clogged * HEADS**0.5, pressures=metres(HEADS))["cause"] == cause


def test_pressure_alone():
    found = block(flows=HEADS**0.5, pressures=metres(HEADS), exponent=0.5)
    assert found["pressure_uniformity"] == approx((5 / 9) ** 0.5)
    assert (found["cause"], found["pressure_share"]) == ("pressure", approx(1))


def test_clogging_alone_and_with_pressure():
    clogged = np.tile([1, 1, 0.5, 1], 4)
    assert block(flows=clogged, pressures="10,10.2,9.9,10m")["cause"] == "clogging"
    assert block(flows=clogged * HEADS**0.5, pressures=metres(HEADS))["cause"] == "both"


def test_compensating_emitters_blame_pressure_only_under_their_range():
    pipe, flows = {"pipe": "Dripline PC 20", "unit": "L/h"}, [1.6] * 12 + [0.8] * 4
    assert block(flows=flows, pressures=metres([30] * 12 + [8] * 4), **pipe)["cause"] == "clogging"
    assert block(flows=flows, pressures=metres([9] * 12 + [1.3] * 4), **pipe)["cause"] == "pressure"


def test_an_assumed_exponent_is_said():
    def warnings(**more):
        return " ".join(check_readings(flows=HEADS, pressures=metres(HEADS), **more)["warnings"])

    assert "exponent is taken as 0.5" in warnings()
    assert "exponent" not in warnings(exponent=1)


def test_the_mean_flow_against_the_pipe():
    even = {"flows": [1.5] * 16, "unit": "L/h", "pipe": "Dripline 16"}
    rated = check_readings(**even)
    assert (rated["verdict"], rated["blocks"][0]["flow_ratio"]) == ("desirable", approx(0.75))
    assert "give too little" in rated.report()
    gauged = check_readings(**even, pressures="0.5bar")
    assert gauged["blocks"][0]["expected_flow_lph"] == approx(2 * 0.5**0.46)
    assert "give too little" not in gauged.report()


def test_a_slip_of_the_pen_is_pointed_out():
    assert "3 times" in check_readings(flows=[33] * 15 + [330], unit="mL/min")["warnings"][0]


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({}, "in one way"),
        ({"flows": "1,2", "times": "3,4"}, "in one way"),
        ({"flows": "1,-2L/h"}, "out of range"),
        ({"flows": "1,x,2"}, "not a number"),
        ({"flows": "1,inf"}, "out of range"),
        ({"flows": ",,"}, "is empty"),
        ({"flows": "1,2mL"}, "unknown unit"),
        ({"flows": "1,2L/h", "unit": "gph"}, "own unit"),
        ({"flows": "1,2", "unit": "s"}, "not one of flows"),
        ({"flows": "1,2L/h", "time": "1min"}, "goes with volumes"),
        ({"volumes": "1,2mL", "time": "0s"}, "out of range"),
        ({"flows": "1,2", "pressures": "1,2"}, "no unit"),
        ({"flows": "1,2", "exponent": 0.5}, "only with pressures"),
        ({"flows": "1,2", "pipe": "PE 16"}, "no emitters"),
        ({"flows": "1,2", "sheet": "A"}, "name it too"),
        ({"readings": "examples/readings.csv", "block": "West"}, "'North', 'South', 'Hill'"),
        ({"readings": "examples/readings.csv", "pressures": "1bar"}, "several blocks"),
    ],
    ids=str,
)
def test_an_input_is_used_or_refused(keywords, cause):
    with pytest.raises(NomogramsError, match=cause):
        check_readings(**keywords)


def test_many_blocks_are_ranked_in_words_and_kept_in_order_in_json(run):
    status, printed, _ = run("check", "examples/readings.csv", "--json")
    blocks = json.loads(printed)["blocks"]
    assert status == 0
    assert [(one["name"], one["cause"]) for one in blocks] == [
        ("North", None),
        ("South", "clogging"),
        ("Hill", "pressure"),
    ]
    words = run("check", "examples/readings.csv")[1]
    assert words.index("  South ") < words.index("  Hill ") < words.index("  North ")


@pytest.mark.sweep
def test_solved_blocks_with_seeded_faults():
    found = [rates(fault, 50, least_ratio=0.6) for fault in FAULTS]
    for way in ("range", "16 gauges", "4 gauges"):
        assert np.mean([one for of_fault in found for one in of_fault[way]]) >= 0.9, way
