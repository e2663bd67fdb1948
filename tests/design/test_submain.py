import pytest
from answer_words import said
from pytest import approx

from nomograms import Catalog, Pipe, design_submain

LEVEL = {"length": "10m", "head": "10m", "flow": "1.67L/s"}


@pytest.mark.parametrize(("limit", "bore"), [("20%", 23.9), (None, 27.5), ("5%", 31.7)])
def test_the_papers_submain(limit, bore):
    answer = design_submain(**LEVEL, limit=limit)
    assert (answer["regime"], answer["passes"]) == ("level", True)
    assert answer["min_diameter_mm"] == approx(bore, abs=0.05)


def test_few_outlets_are_summed_one_by_one():
    answer = design_submain(
        length="12m", head="10m", outlets=3, outlet_flow="0.5L/s", diameter="30mm"
    )
    assert answer["friction_loss_m"] == approx(
        sum(15.27 * q**1.852 * 4 / 3**4.871 for q in (0.5, 1, 1.5))
    )


@pytest.mark.parametrize(
    ("slope", "regime", "gradient"),
    [
        ({"downhill": "0.4%"}, "level", 0.1),
        ({"downhill": "0.5%"}, "sloped", 0.005),
        ({"uphill": "2%"}, "uphill", 0.08),
    ],
)
def test_the_regime_follows_the_slope(slope, regime, gradient):
    answer = design_submain(**LEVEL, **slope)
    assert answer["regime"] == regime
    assert answer["min_diameter_mm"] == approx(10 * (5.35 * 1.67**1.852 / gradient) ** (1 / 4.871))


def test_the_charts_size_is_checked_and_can_lose_to_a_smaller():
    catalog = Catalog("x", (Pipe("narrow", 0.033), Pipe("wide", 0.060)))
    case = {"length": "40m", "head": "10m", "flow": "2L/s", "downhill": "5%"}
    answer = design_submain(**case, catalog=catalog, max_velocity="3m/s")
    assert (answer["pipe"], answer["passes"]) == ("narrow", True)
    assert "the chart's size, wide (60 mm bore), fails the check" in said(answer)


@pytest.mark.parametrize("options", [{"flow": "3000L/s"}, {"uphill": "15%"}, {"downhill": "40%"}])
def test_no_submain_will_do(options):
    answer = design_submain(**LEVEL | options)
    assert not answer["passes"]
    assert said(answer).startswith("Not acceptable: no pipe in catalog 'metric' will do")


def test_the_nearest_pipe_is_one_that_a_designer_would_buy():
    """The rise takes 11 %. Friction adds 1.7 points in PVC 75, and 0.7 in PVC 90."""
    answer = design_submain(length="100m", head="10m", uphill="1.1%", flow="2L/s")
    assert (answer["pipe"], answer["passes"]) == ("PVC 90", False)
    assert "The slope is the cause. Even without friction the pressure varies by 11.0 %" in said(
        answer
    )
    assert "slope is the cause" not in said(design_submain(**LEVEL, uphill="1%", diameter="20mm"))
