import json

import epanet_reference as epanet
import numpy as np
import pytest
from answer_words import said
from paper import read_svg
from pytest import approx
from sweeps import swept

from nomograms import Catalog, NomogramsError, Pipe, design_lateral
from nomograms.solvers import roots, whole_line

EXAMPLE = {"length": "100m", "head": "10m", "downhill": "1%"}
EMITTERS = {"emitter_flow": "2.7L/h", "spacing": "0.5m", "rated_head": "10m"}


def classic_variation(length, head, litres, millimetres, slope):
    i = np.linspace(0, 1, 4001)
    loss = 5.35 * litres**1.852 * length / (millimetres / 10) ** 4.871
    heads = head - loss * (1 - (1 - i) ** 2.852) + slope * length * i
    return 1 - heads.min() / heads.max()


def test_the_papers_example(run):
    flags = "--length 100m --head 10m --flow 0.15L/s --downhill 1% --diameter 16mm --json".split()
    status, out, _ = run("design", "lateral", *flags)
    answer = json.loads(out)
    assert (status, answer["band"], "exact" in answer) == (0, "desirable", False)
    assert answer["friction_loss_m"] == approx(1.615, abs=5e-4)
    assert answer["pressure_variation"] == approx(0.090, abs=5e-4)
    assert answer["flow_variation"] == approx(1 - 0.91**0.5, abs=5e-4)
    assert run("design", "lateral", *flags, "--units", "us", "--language", "es")[1] == out


def test_a_failing_design_is_an_answer(run):
    status, out, _ = run(
        "design",
        "lateral",
        *"--length 100m --head 10m --flow 540L/h --downhill 1% --diameter 12mm".split(),
    )
    assert status == 0
    assert out.startswith("Not acceptable: with a 12 mm bore the pressure varies by 56.9 %.")


def test_least_bore_and_smallest_pipe():
    answer = design_lateral(**EXAMPLE, flow="1200L/h")
    assert answer["min_diameter_mm"] == approx(19.4, abs=0.05)
    assert (answer["pipe"], answer["max_diameter_mm"]) == ("PE 25", None)


def test_longest_run_is_at_the_limit():
    run = design_lateral(**EXAMPLE, flow="0.15L/s", diameter="16mm")["longest_run_m"]
    assert classic_variation(run, 10, 0.0015 * run, 16, 0.01) == approx(0.2, abs=1e-5)


def test_on_steep_ground_a_smaller_pipe_passes_and_a_larger_fails():
    steep = {"length": "100m", "head": "10m", "downhill": "4.5%", "flow": "0.15L/s"}
    catalog = Catalog("x", tuple(Pipe(f"{mm}", mm / 1000) for mm in (20, 10, 13, 16)))
    answer = design_lateral(**steep, catalog=catalog)
    assert (answer["pipe"], design_lateral(**steep, diameter="20mm")["band"]) == (
        "13",
        "acceptable",
    )
    for bore in (answer["min_diameter_mm"], answer["max_diameter_mm"]):
        assert classic_variation(100, 10, 0.15, bore, 0.045) == approx(0.2, abs=1e-5)
    assert "ground is steep" in answer.report()


@pytest.mark.parametrize(
    "ground",
    [
        {"profile": "examples/ground.csv"},
        {"reach": ["30m:3%:downhill", "30m 2% down", "30m:level", "30m:3%down"]},
    ],
)
def test_uneven_ground(ground):
    answer = design_lateral(**ground, head="10m", flow="0.13L/s", diameter="16mm")
    assert answer["pressure_variation"] == approx(0.086, abs=5e-4)
    assert answer["lowest_head_at_m"] / 120 == approx(0.085, abs=1e-3)
    assert (answer["lowest_head_m"], answer["highest_head_m"]) == approx((9.97, 10.91), abs=5e-3)


def test_exact_result_for_the_example():
    exact = design_lateral(**EXAMPLE, **EMITTERS, diameter="16mm", friction="hazen-williams")[
        "exact"
    ]
    assert exact["end_head_m"] == approx(9.477, abs=2e-3)
    assert exact["inlet_flow_lps"] == approx(0.1452, abs=1e-4)


def test_uniformity_and_refined_verdict_against_epanet_on_uneven_ground():
    reaches = ["40m:2%:uphill", "60m:3%:downhill"]
    answer = design_lateral(
        reach=reaches,
        head="10m",
        **EMITTERS,
        diameter="16mm",
        barb_loss=0.4,
        cv=0.05,
        method="refined",
    )
    gains = np.interp(0.5 * np.arange(1, 201), (0, 40, 100), (0, -0.8, 1.0))
    heads, _ = epanet.solve(0.016, 0.5, 2.7 / 3.6e6 / 10**0.5, 0.5, 10, gains, 0.4)
    flows = np.sqrt(heads) / np.sqrt(heads).mean()
    for found in (answer, answer["exact"]):
        assert found["pressure_variation"] == approx(epanet.variation(heads), abs=0.006)
        assert found["christiansen_uniformity"] == approx(1 - np.abs(flows - 1).mean(), abs=0.002)
        assert found["emission_uniformity"] == approx((1 - 1.27 * 0.05) * flows.min(), abs=0.002)


def test_warm_water_loses_less():
    ends = [
        design_lateral(**EXAMPLE, **EMITTERS, diameter="16mm", temperature=t)["exact"]["end_head_m"]
        for t in (5, 40)
    ]
    assert ends[1] - ends[0] > 0.2


def test_few_outlets_lose_more():
    answer = design_lateral(
        length="50m", head="10m", emitter_flow="100L/h", spacing="10m", diameter="16mm"
    )
    by_hand = sum(15.27 * (100 * n / 3600) ** 1.852 * 10 / 1.6**4.871 for n in range(1, 6))
    assert answer["friction_loss_m"] == approx(by_hand)


def test_a_compensating_line_is_judged_by_its_range():
    inside, beyond = (
        design_lateral(pipe="Dripline PC 20", head="3bar", length=length)
        for length in ("330m", "380m")
    )
    assert inside["exact"]["pressure_variation"] > 0.6
    assert (inside["exact"]["band"], inside["exact"]["flow_variation"]) == ("desirable", 0)
    assert beyond["exact"]["band"] == "not-acceptable"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (
            {"length": "100m", "head": "10m", **EMITTERS, "diameter": "16mm", "barb_loss": 0.8},
            'chart reads "desirable" for this line. Trust the result that is solved emitter by',
        ),
        (
            {"length": "100m", "head": "2m", "uphill": "5%", **EMITTERS, "diameter": "16mm"},
            "runs dry from",
        ),
        swept(({"length": "900m", "head": "5m", **EMITTERS, "diameter": "4mm"}, "runs dry")),
        swept(
            (
                {
                    "length": "900m",
                    "head": "5m",
                    **EMITTERS,
                    "diameter": "4mm",
                    "method": "refined",
                },
                "runs dry",
            )
        ),
        (
            {"length": "10m", "head": "50m", "flow": "0.4L/s", "pipe": "PE 16"},
            "above the limit of 2 m/s",
        ),
        (
            {"length": "10m", "head": "50m", "flow": "0.1L/s", "pipe": "PE 16"},
            "above the pipe's rating of 40.8 m",
        ),
        (
            {"length": "100m", "head": "10m", "flow": "0.1L/s", "uphill": "3%"},
            "Acceptable: no pipe in catalog 'metric' makes it desirable. With the nearest, PE 25",
        ),
    ],
)
def test_trouble_is_said_plainly(options, words):
    answer = design_lateral(**options)
    assert words in said(answer)
    assert json.loads(json.dumps(answer.to_dict(), allow_nan=False)) == answer.to_dict()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"emitter_flow": "1L/h", "spacing": "0.01m", "length": "200.5m"}, "20,050 emitters"),
        ({}, "the flow is missing"),
        ({"flow": "1L/s", **EMITTERS}, "not both"),
        ({"flow": "1L/s", "uphill": "1%"}, "downhill or uphill, not both"),
        ({"flow": "1L/s", "reach": ["30m:level"]}, "in one way"),
        ({"flow": "1L/s", "downhill": None, "reach": ["30m:-2%"]}, "write it like 30m:2%:downhill"),
        ({"flow": "1L/s", "downhill": None, "reach": ["30m:level"]}, "given for 30 m"),
        ({"flow": "1L/s", "barb_loss": 0.3, "method": "refined"}, "needs the emitter spacing"),
        ({"flow": "1L/s", "exponent": float("nan")}, "exponent nan is out of range"),
        ({"flow": "1L/s", "temperature": 150}, "temperature 150 is out of range"),
        ({"flow": "1L/s", "friction": "manning"}, "friction 'manning' is unknown"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(NomogramsError, match=message):
        design_lateral(**EXAMPLE | options, diameter="16mm")


def test_no_convergence_is_an_error(monkeypatch):
    monkeypatch.setattr(roots, "_MOST_ROUNDS", 1)
    monkeypatch.setattr(whole_line, "MOST_ROUNDS", 1)
    with pytest.raises(NomogramsError, match="did not converge"):
        design_lateral(**EXAMPLE, **EMITTERS, diameter="16mm")


def test_a_chosen_pipe_passes_the_exact_solver_and_its_rating():
    line = {
        "length": "120m",
        "head": "10m",
        "emitter_flow": "2L/h",
        "spacing": "0.4m",
        "barb_loss": 0.5,
    }
    narrower = design_lateral(**line, pipe="PE 20")
    assert (narrower["band"], narrower["exact"]["band"]) == ("desirable", "acceptable")
    assert narrower.report().startswith("Acceptable")
    assert design_lateral(**line)["pipe"] == "PE 25"
    assert design_lateral(length="100m", head="6bar", flow="600L/h")["pipe"] == "PVC 32"


def test_laminar_flow_is_flagged_in_the_answer_and_on_the_sheet():
    answer = design_lateral(length="30m", head="1m", diameter="4mm", flow="12L/h")
    assert "the flow is laminar" in answer["warnings"][0]
    paper = read_svg(answer.chart().to_svg())
    dashed = {float(curve.data["value"]) for curve in paper.find("laminar", family="flow")}
    assert dashed == {flow for flow in paper.curves("flow") if flow < 0.0063}  # Re = 2,000


def test_the_bore_that_is_advised_for_a_chosen_pipe_keeps_within_the_velocity():
    """0.35 L/s runs at 2 m/s in a bore of 14.93 mm. The friction alone would allow 9 mm."""
    narrow = Catalog("narrow", (Pipe("PE 12", 0.0104),))
    answer = design_lateral(length="5m", head="30m", flow="0.35L/s", catalog=narrow)
    assert answer["reason"] == "velocity"
    assert "a bore of 15 mm or more" in said(answer)
