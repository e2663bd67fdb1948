"""A ruler on the four sheets, and the pages that a check draws."""

import numpy as np
import pytest
from edited import centre, step_rows
from formula_ruler import Reader, Ticks
from legibility import faults
from paper import read_svg
from pytest import approx
from sweeps import sampled

import nomograms
from nomograms import Style

LITRES_A_GALLON = 3.785412
# Each from its own derivation: 1 mm on 1 m² is 1 L, and a horsepower lifts 3,960 gpm by 1 ft.
TRUTHS = {
    ("hours", "metric"): lambda **at: at["N"] * at["S"] * at["R"] / 0.9 / at["q"],
    ("hours", "us"): lambda **at: at["N"] * at["S"] * 12 * at["R"] / 231 / 0.9 / at["q"],
    ("pump-power", "metric"): lambda **at: 0.981 * at["Q"] * at["TDH"] / at["E"],
    ("pump-power", "us"): lambda **at: at["Q"] * at["TDH"] / 3960 / (at["E"] / 100),
    ("injection", "metric"): lambda **at: 3.6 * at["Q"] * at["C"] / (10 * at["S"]),
    ("injection", "us"): lambda **at: 60 * at["Q"] * at["C"] / (10_000 * at["S"]),
}
SCALES = {"hours": ("NSRq", "T"), "pump-power": (["Q", "TDH", "E"], "P"), "injection": ("QCS", "q")}


def reader(kind, units, **options):
    return Reader(
        nomograms.chart(kind, style=Style(units=units), **options).to_svg(), *SCALES[kind]
    )


@pytest.mark.parametrize(("kind", "units"), TRUTHS)
def test_a_ruler_gives_the_formula(kind, units):
    misses = reader(kind, units).misses(TRUTHS[kind, units])
    assert len(misses) > 120
    assert max(misses) < 0.2


@pytest.mark.parametrize(
    ("kind", "units", "options", "case", "published"),
    [
        ("pump-power", "us", {}, {"Q": 800, "TDH": 216, "E": 80}, 55),
        ("injection", "us", {}, {"Q": 100, "C": 1, "S": 5.25}, 0.114),
        # 4 L/h every 0.5 m, in rows 4 m apart, give 2 mm an hour.
        ("hours", "metric", {"efficiency": "100%"}, {"N": 6, "S": 0.5, "R": 4, "q": 4}, 3),
    ],
)
def test_a_ruler_gives_the_published_values(kind, units, options, case, published):
    sheet = reader(kind, units, **options)
    assert sheet.answer.crossings(*sheet.last_ruler(case)) == approx([published], rel=0.012)


@pytest.mark.parametrize(("units", "litres"), [("metric", 1), ("us", LITRES_A_GALLON)])
def test_a_ruler_on_the_field_check(units, litres):
    paper = read_svg(nomograms.chart("field-check", style=Style(units=units)).to_svg())
    names = ("total", "lowest-four", "uniformity", "mean-flow")
    total, lowest, uniformity, flow = (Ticks.of(paper, name) for name in names)
    for cups in np.random.default_rng(1).uniform((11, 0.45), (140, 0.99), (100, 2)):
        start, through = total.point(16 * cups[0]), lowest.point(4 * cups[0] * cups[1])
        (read,) = uniformity.crossings(start, through)
        assert read == approx(100 * cups[1], abs=0.1)
        assert flow.point(0.06 * cups[0] / litres) == approx(start, abs=0.05)
        if min(abs(read - 80), abs(read - 90)) > 0.1:
            band = "desirable" if read > 90 else "acceptable" if read > 80 else "not-acceptable"
            assert paper.band_at(*np.add(uniformity.point(read), (2, 0))) == band
    (dot,) = paper.find("answer")
    assert centre(dot) == approx(uniformity.point(400 * 105 / 500), abs=0.05)
    assert [
        row[2].split()[at] for row, at in zip(step_rows(paper)[1:4], (0, -1, 0), strict=True)
    ] == ["500", "105", "84"]


@pytest.mark.parametrize("width", ["149mm", "150mm"])
def test_the_field_check_as_a_figure_with_and_without_its_form(width):
    svg = nomograms.chart("field-check", style=Style(width=width, language="es")).to_svg()
    assert (faults(svg), "Válvula" in svg) == ([], width == "150mm")


def spread(count, mean, deviation=0.1):
    return np.random.default_rng(count).normal(mean, deviation * mean, count).clip(0)


CASES = {
    "by place": {"readings": "examples/readings.csv", "block": "South", "pipe": "Dripline 16"},
    "ranked": {"readings": "examples/readings.csv"},
    "large flows": {"flows": spread(9, 70), "unit": "L/h"},
    "many readings": {"flows": spread(400, 0.3, 0.6), "unit": "L/h"},
    "no unit": {"times": spread(16, 60)},
    "off the chart": {"flows": [0] * 5 + [2] * 11, "unit": "L/h"},
    "too few": {"flows": "1,2L/h"},
}
STYLES = [
    Style(language="zh"),
    Style(units="us", paper="letter", language="es", theme="mono"),
    Style(width="80mm"),
]


@pytest.mark.parametrize("style", sampled(STYLES), ids=lambda style: style.language)
@pytest.mark.parametrize("case", CASES)
def test_the_page_of_a_check_is_legible(case, style):
    assert faults(nomograms.check_readings(**CASES[case]).chart(style).to_svg()) == []


@pytest.mark.parametrize("case", ["by place", "large flows", "many readings"])
def test_the_point_on_the_page_is_the_answer(case):
    answer = nomograms.check_readings(**CASES[case])
    (block,), paper = answer["blocks"], read_svg(answer.chart().to_svg())
    (dot,), (ring, _) = paper.find("answer"), paper.find("ring")
    uniformity, flow = Ticks.of(paper, "uniformity"), Ticks.of(paper, "mean-flow")
    assert centre(dot) == approx(uniformity.point(100 * block["distribution_uniformity"]), abs=0.1)
    assert centre(ring) == approx(flow.point(block["mean_flow_lph"]), abs=0.1)


def test_a_long_ranking_starts_with_the_worst_and_counts_the_rest(file):
    rows = (f"<V{n}>,{100 - n / 2 if at < 2 else 100}\n" for n in range(100) for at in range(8))
    svg = nomograms.check_readings(file("block,flow (L/h)\n" + "".join(rows))).chart().to_svg()
    paper = read_svg(svg)
    dots = sorted(paper.find("point"), key=lambda dot: centre(dot)[1])
    assert [dot.data["block"] for dot in dots] == [f"<V{99 - n}>" for n in range(len(dots))]
    assert f"{100 - len(dots)} more blocks" in paper.text
    assert faults(svg) == []
