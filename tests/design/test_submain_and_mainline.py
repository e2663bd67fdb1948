import pytest
from pytest import approx

from nomograms import Catalog, NomogramsError, Pipe, Profile, design_mainline, design_submain

LEVEL = {"length": "10m", "head": "10m", "flow": "1.67L/s"}


def said(answer):
    return " ".join(answer.report().split())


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
    answer = design_submain(length="40m", head="10m", flow="2L/s", downhill="5%", catalog=catalog)
    assert (answer["pipe"], answer["passes"]) == ("narrow", True)
    assert "the chart's size, wide (60 mm bore), fails the check" in said(answer)


@pytest.mark.parametrize("options", [{"flow": "3000L/s"}, {"uphill": "15%"}, {"downhill": "40%"}])
def test_no_submain_will_do(options):
    answer = design_submain(**LEVEL | options)
    assert not answer["passes"]
    assert said(answer).startswith("Not acceptable: no pipe in catalog 'metric' will do")


def test_the_papers_mainline():
    answer = design_mainline(
        "examples/mainline.csv",
        head="20m",
        required_head="17.5m",
        catalog="examples/mainline-sizes.csv",
    )
    sections = {round(one["flow_lps"]): one for one in answer["sections"]}
    sizes = {
        200: range(24, 49, 2),
        150: range(16, 23, 2),
        125: (10, 12, 14),
        100: (4, 6, 8),
        75: (2,),
    }
    assert answer["energy_gradient"] == approx(0.01)
    assert {flow: round(one["inside_diameter_mm"]) for flow, one in sections.items()} == {
        flow: size for size, flows in sizes.items() for flow in flows
    }
    assert [sections[flow]["min_diameter_mm"] for flow in (48, 20, 2)] == approx(
        [196.3, 140.7, 58.6], abs=0.05
    )
    lost = sum(
        15.27 * flow**1.852 * 30 / (size / 10) ** 4.871
        for size, flows in sizes.items()
        for flow in flows
    )
    assert sections[2]["end_head_m"] == approx(20 + 4.7 - lost)
    assert sections[48]["velocity_mps"] == approx(1.528, abs=1e-3)
    assert answer["feasible"]


HUMP = Profile((0, 200, 400), (100, 104, 90), (0, 0, 0.01))


def test_the_energy_line_is_bent_over_a_hump():
    answer = design_mainline(HUMP, head="20m", required_head="15m")
    assert [one["energy_gradient"] for one in answer["sections"]] == approx([0.005, 0.07])
    assert min(one["end_head_m"] for one in answer["sections"]) >= 15
    assert "a straight energy line cuts the required head, by 6.5 m at 200 m" in said(answer)


@pytest.mark.parametrize(
    ("options", "words", "feasible"),
    [
        ({"head": "18m"}, "needs more than 19 m at the inlet", False),
        ({"sizes": "40mm,50mm"}, "no catalog pipe will do in 2 sections", False),
        ({"sizes": "40mm,50mm"}, "the line runs dry", False),
        ({"head": "95m"}, "passes the pipe's rating", True),
        ({"head": "95m"}, "velocity is above the limit", True),
    ],
)
def test_mainline_trouble_is_said_plainly(options, words, feasible):
    answer = design_mainline(HUMP, **{"head": "20m", "required_head": "15m"} | options)
    assert words in said(answer)
    assert answer["feasible"] == feasible


def test_a_mainline_needs_offtakes():
    with pytest.raises(NomogramsError, match="no offtake column"):
        design_mainline("examples/ground.csv", head="20m", required_head="10m")
