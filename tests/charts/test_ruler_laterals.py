"""Read the lateral, general and nonuniform charts with a ruler, on the written SVG and PDF."""

import re
from itertools import product

import numpy as np
import pytest
from edited import step_rows
from paper import TOLERANCE, both_formats, crossing, read_svg
from pytest import approx
from ruler import (
    LITRES_A_SECOND,
    POSITIONS,
    STYLES,
    band_of,
    check_band,
    check_curves,
    classic_variation,
    every_style,
    hazen_williams,
    straight_edge,
)
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from sweeps import sampled, swept

import nomograms
from nomograms import Style

pytestmark = pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")


def check_quadrants(
    paper, family, gradient, limits=(0.2, 0.4), variation=classic_variation, most=None
):
    """From L/H to a friction curve and to a slope curve; the band where the lines meet."""
    ratio_x, ratio_y = paper.scale("length-ratio-x"), paper.scale("length-ratio-y")
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    check_curves(paper, family, "friction-ratio", "length-ratio-x", lambda v, r: gradient(v) * r, 4)
    check_curves(paper, "slope", "gain-ratio", "length-ratio-y", lambda s, r: s / 100 * r, 7)
    diagonal = next(s.paths for s in paper.find("axis") if len(s.paths[0]) == 2)
    meetings = []
    for ratio in ratio_x.spread(7):
        turned = crossing(diagonal, 0, ratio_x.place(ratio))
        assert turned == approx(ratio_y.place(ratio), abs=TOLERANCE)
        ys = (crossing(pieces, 0, ratio_x.place(ratio)) for pieces in paper.curves(family).values())
        xs = (crossing(pieces, 1, turned) for pieces in paper.curves("slope").values())
        meetings += product(filter(None, xs), filter(None, ys))
    for x, y in meetings[:: 1 + len(meetings) // (most or 400)]:
        check_band(
            paper, x, y, lambda x, y: band_of(variation(max(a.read(y), 0), b.read(x)), limits)
        )
    assert {paper.band_at(x, y) for x, y in meetings} == {
        "desirable",
        "acceptable",
        "not-acceptable",
    }


@every_style
@pytest.mark.parametrize("bore", [swept(4), 16])
def test_lateral(style, bore):
    for paper in both_formats(nomograms.chart("lateral", diameter=f"{bore}mm", style=style)):
        check_quadrants(
            paper, "flow", lambda q: hazen_williams(5.35, q * LITRES_A_SECOND[style.units], bore)
        )


@every_style
def test_general(style):
    for paper in both_formats(nomograms.chart("general", limits="10%,20%", style=style)):
        check_quadrants(paper, "gradient", lambda percent: percent / 100, (0.1, 0.2))


@pytest.mark.parametrize("limits", [(0.2, 0.4), (0.05, 0.15), (0.3, 0.35)])
def test_band_edges_lie_on_their_limits(limits):
    paper = read_svg(
        nomograms.chart("general", limits=[f"{100 * one}%" for one in limits]).to_svg()
    )
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    for band, limit in zip(("desirable", "acceptable"), limits, strict=True):
        (ring,) = paper.find("band", band=band)[0].paths
        middles = (ring[1:] + ring[:-1]) / 2
        inner = [
            (x, y)
            for x, y in middles
            if 0.01 < a.read(y) / a.values[-1] < 0.97 and b.read(x) < 0.97 * b.values[-1]
        ]
        assert len(inner) > 100
        assert [classic_variation(a.read(y), b.read(x)) for x, y in inner] == approx(
            [limit] * len(inner), abs=2e-4
        )


def test_the_papers_lateral_example_on_paper():
    paper = read_svg(nomograms.chart("lateral", diameter="16mm").to_svg())
    y = crossing(paper.curves("flow")[0.15], 0, paper.scale("length-ratio-x").place(10))
    x = crossing(paper.curves("slope")[1], 1, paper.scale("length-ratio-y").place(10))
    assert paper.scale("friction-ratio").read(y) == approx(0.1615, abs=5e-4)
    assert paper.band_at(x, y) == "desirable"
    assert paper.find("answer")[0].paths[0].mean(axis=0) == approx((x, y), abs=0.05)
    assert "Desirable, 9.0 %" in paper.text


def test_the_papers_sizing_example_on_paper():
    paper = read_svg(nomograms.chart("general").to_svg())
    (ring,) = paper.find("band", band="desirable")[0].paths
    edge = crossing([ring[: ring[:, 1].argmin()]], 0, paper.scale("gain-ratio").place(0.1))
    assert paper.scale("friction-ratio").read(edge) / 10 == approx(0.0279, abs=1e-4)
    sizing = read_svg(nomograms.chart("sizing").to_svg())
    assert sizing.scale("diameter").read(straight_edge(sizing, 1 / 3, 2.79)) == approx(
        19.4, abs=0.05
    )


def refined_variation(a, b, exponent):
    def profile(end):
        def slopes(_, state):
            return -(max(state[1], 0) ** exponent), b - 2.8 * a * max(state[0], 0) ** 1.8

        return solve_ivp(slopes, (1, 0), (0, end), t_eval=POSITIONS[::-20], rtol=1e-6).y[1]

    if profile(0.05)[-1] > 1:
        return 1.0
    heads = profile(brentq(lambda end: profile(end)[-1] - 1, 0.05, 1.001 + max(b, 0), xtol=1e-6))
    return 1 - heads.min() / heads.max()


@pytest.mark.parametrize(("style", "exponent"), sampled([(STYLES[0], 0.5), (STYLES[4], 1.0)]))
def test_refined_lateral(style, exponent):
    def gradient(flow):
        velocity = flow * LITRES_A_SECOND[style.units] / 1000 * POSITIONS[1:] / (np.pi * 0.008**2)
        reynolds = velocity * 0.016 / 1.004e-6
        share = np.clip(reynolds / 2000 - 1, 0, 1)
        joining = 0.032 - 0.032 * share + 0.0923 * share**2 - 0.0525 * share**3
        factor = np.select(
            [reynolds < 2000, reynolds < 4000], [64 / reynolds, joining], 0.3164 / reynolds**0.25
        )
        gradients = (factor / 0.016 + 0.3 / 0.5) * velocity**2 / 19.6133
        return (gradients.sum() - gradients[-1] / 2) / len(gradients)

    options = {"method": "refined", "exponent": exponent, "spacing": "0.5m", "barb_loss": 0.3}
    for paper in both_formats(nomograms.chart("lateral", diameter="16mm", style=style, **options)):
        check_quadrants(
            paper,
            "flow",
            gradient,
            variation=lambda a, b: refined_variation(a, b, exponent),
            most=30,
        )


@every_style
def test_nonuniform(style):
    for paper in both_formats(nomograms.chart("nonuniform", style=style)):
        check_curves(
            paper,
            "friction-ratio",
            "friction-ratio",
            "position",
            lambda a, i: a * (1 - (1 - i) ** 2.852),
            5,
        )
        check_curves(
            paper, "length-ratio", "gain-ratio", "fall-ratio", lambda ratio, fall: ratio * fall, 5
        )
        lost, gained = paper.scale("friction-ratio"), paper.scale("gain-ratio")

        def true_band_at(x, y, lost=lost, gained=gained):
            return band_of(abs(gained.read(y) - lost.read(x)), (0.1, 0.2))

        for a, b in product(lost.spread(13), gained.spread(29)):
            check_band(paper, lost.place(a), gained.place(b), true_band_at)


def test_the_papers_nonuniform_example_on_paper():
    paper = read_svg(nomograms.chart("nonuniform").to_svg())
    dots = [dot.paths[0].mean(axis=0) for dot in paper.find("answer")]
    heads = [
        10 * (1 - paper.scale("friction-ratio").read(x) + paper.scale("gain-ratio").read(y))
        for x, y in dots
    ]
    assert heads == approx([10.07, 10.22, 10.04, 10.91], abs=0.005)


def test_the_general_chart_outlines_the_submain_limit():
    paper = read_svg(nomograms.chart("general").to_svg())
    a, b = paper.scale("friction-ratio"), paper.scale("gain-ratio")
    (outline,) = paper.curves("limit")[10]
    assert [classic_variation(a.read(y), b.read(x)) for x, y in outline] == approx(
        [0.1] * len(outline), abs=1e-4
    )


def test_a_driplines_example_has_its_own_flow():
    text = read_svg(nomograms.chart("lateral", pipe="Dripline PC 20").to_svg()).text
    assert "refined method" in text
    length, flow = map(float, re.search(r"([\d.]+) m ÷ 10 m .* Q = ([\d.]+)", text).groups())
    assert flow == approx(length / 0.5 * 1.6 / 3600, rel=0.005)


@pytest.mark.parametrize(
    ("kind", "drawn"), [("lateral", [5, 10, 15, 30]), ("general", [5, 15, 30])]
)
def test_the_lines_of_equal_variation(kind, drawn):
    paper = read_svg(nomograms.chart(kind, catalog="pe-tube").to_svg())
    a, b, lines = (
        paper.scale("friction-ratio"),
        paper.scale("gain-ratio"),
        paper.curves("variation"),
    )
    assert sorted(lines) == drawn
    for percent, pieces in lines.items():
        assert f"{percent:g} %" in [label.text for label in paper.labels]
        for x, y in np.concatenate(pieces)[::9]:
            assert classic_variation(a.read(y), b.read(x)) == approx(percent / 100, abs=2e-4)


@pytest.mark.parametrize(
    ("units", "name", "upper", "lower"),
    [
        ("metric", "flow", 900, 0.25),
        ("metric", "head", 2, 20.394),
        ("us", "flow", 300, 5),
        ("us", "head", 20, 46.133),
    ],
)
def test_the_conversion_scales(units, name, upper, lower):
    paper = read_svg(nomograms.chart("general", style=Style(units=units)).to_svg())
    top, bottom = (paper.scale(f"{name}-conversion-{side}") for side in ("top", "bottom"))
    assert top.place(upper) == approx(bottom.place(lower), abs=0.02)


def test_uneven_ground_is_judged_by_half_of_each_limit():
    """In the paper's example a head is 9.1 % off the inlet's, which is over half of 15 %."""
    paper = read_svg(nomograms.chart("nonuniform", limits="15%,30%").to_svg())
    assert step_rows(paper)[4][2] == "Acceptable"


def test_no_band_of_a_profile_reaches_over_the_rating_of_the_pipe():
    """PE 16 bears 4 bar, or 40.8 m. This line falls from 39 m to about 44 m of head."""
    line = {"length": "100m", "head": "39m", "downhill": "5%", "flow": "0.02L/s"}
    paper = read_svg(nomograms.design_lateral(pipe="PE 16", **line).chart().to_svg())
    x, heads = paper.scale("station").place(50), paper.scale("head")
    bands = [paper.band_at(x, heads.place(head)) for head in (40.6, 41.0)]
    assert bands == ["desirable", "not-acceptable"]
