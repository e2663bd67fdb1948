"""Read the other methods and the reference figures with a ruler, on the written SVG and PDF."""

from itertools import product

import numpy as np
import pytest
from paper import TOLERANCE, both_formats, crossing, read_svg
from pytest import approx
from ruler import (
    METRES,
    METRES_OF_HEAD,
    POSITIONS,
    STYLES,
    check_curves,
    every_style,
)
from shared_charts import shared_chart, with_shared_charts
from sweeps import sampled

import nomograms

pytestmark = [with_shared_charts, pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")]


@every_style
def test_compensation(style):
    ratios = {"orifice": -0.25, "microtube": 1, "spacing": 0.5}
    for paper in both_formats(shared_chart("compensation", style)):
        check_curves(
            paper, "means", "size-ratio", "head-ratio", lambda means, h: h ** ratios[means], 3
        )


@every_style
def test_hose_bands_agree_with_the_computed_table(style):
    """At 50 m the table's inlets of 0.3, 0.5 and 0.7 lose 17, 35 and 46 %."""
    for paper in both_formats(shared_chart("hose", style)):
        y = paper.scale("length").place(50 / METRES[style.units])
        xs = paper.scale("pressure").place(np.array([3, 5, 6.98]) / METRES_OF_HEAD[style.units])
        assert [paper.band_at(x, y) for x in xs] == ["desirable", "acceptable", "not-acceptable"]


@pytest.mark.sweep
def test_hose_band_edge_is_at_its_limit():
    paper = read_svg(nomograms.chart("hose", downhill="1%").to_svg())
    edge = crossing(paper.find("edge")[-1].paths, 0, paper.scale("pressure").place(0.5))
    shorter, longer = (paper.scale("length").read(edge + step) for step in (TOLERANCE, -TOLERANCE))
    found = [
        nomograms.design_hose(length=f"{length:.3f}m", head="0.5bar", downhill="1%")[
            "pressure_variation"
        ]
        for length in (shorter, longer)
    ]
    assert found[0] < 0.2 < found[1]


@every_style
def test_gravity_figure_shows_the_node_heads(style):
    answer = nomograms.design_gravity("examples/gravity.toml")
    for paper in both_formats(answer.chart(style)):
        (line,) = paper.find("solid", family="head")[0].paths
        x = paper.scale("station").place(16 / METRES[style.units])
        assert crossing([line], 0, x) == approx(
            paper.scale("head").place(6.55 / METRES[style.units]), abs=TOLERANCE
        )


def reach_error(reaches, outlets):
    flows = np.arange(1, round(outlets) + 1)
    means = (np.arange(reaches) + 0.5) * len(flows) / reaches + 0.5
    return 100 * (1 - len(flows) * np.mean(means**1.75) / np.sum(flows**1.75))


@pytest.mark.parametrize("style", sampled(STYLES[::3]))
def test_reference_figures(style):
    for paper in both_formats(shared_chart("energy-gradient", style)):
        check_curves(
            paper, "flow-exponent", "share-lost", "position", lambda m, i: 1 - (1 - i) ** (m + 1), 4
        )
    for paper in both_formats(shared_chart("flow-variation", style)):
        check_curves(
            paper,
            "exponent",
            "flow-variation",
            "pressure-variation",
            lambda x, h: 100 - 100 * (1 - h / 100) ** x,
            8,
        )
    for paper in both_formats(shared_chart("reach-error", style)):
        for reaches, outlets in product((1, 2, 3, 4), (6, 12, 40, 900)):
            found = crossing(
                paper.curves("reaches")[reaches], 0, paper.scale("outlets").place(outlets)
            )
            assert found == approx(
                paper.scale("error").place(reach_error(reaches, outlets)), abs=TOLERANCE
            )
    for paper in both_formats(shared_chart("friction-factor", style)):
        for law, reynolds, factor in (
            ("continuous", 1000, 0.064),
            ("continuous", 1e4, 0.03164),
            ("laminar", 3200, 0.02),
        ):
            found = crossing(paper.curves("law")[law], 0, paper.scale("reynolds").place(reynolds))
            assert found == approx(paper.scale("friction-factor").place(factor), abs=TOLERANCE)
    for paper in both_formats(shared_chart("uniformity", style)):
        flows = np.sqrt(1 - 0.36 * (1 - (1 - POSITIONS) ** 2.852))
        expected = 100 - 100 * np.abs(flows / flows.mean() - 1).mean()
        found = crossing(
            paper.curves("profile")["friction"], 0, paper.scale("flow-variation").place(20)
        )
        assert found == approx(paper.scale("uniformity").place(expected), abs=TOLERANCE)


def test_the_spray_of_a_hose_is_as_deep_in_inches_as_in_millimetres():
    answer = nomograms.design_hose(length="30m", head="5m")
    deepest = {}
    for units in ("metric", "us"):
        paper = read_svg(answer.chart(nomograms.Style(units=units)).to_svg())
        deepest[units] = max(float(area.data["depth"]) for area in paper.find("depth") if area.data)
    assert 25.4 * deepest["us"] == approx(deepest["metric"], rel=0.35)  # each has round levels
