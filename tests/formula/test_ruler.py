"""A ruler on the written chart gives the equation's answer. The truths are plain Python."""

import math
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from formula_ruler import Reader, Ticks, layout_of, random_formula
from legibility import faults
from paper import TOLERANCE, read_pdf, read_svg
from pytest import approx
from scipy.optimize import brentq
from sweeps import sampled

from nomograms import NomogramsWarning, Style, chart

pytestmark = pytest.mark.xdist_group("formulas")  # one worker draws the sheets that they share


def smooth_pipe(**case):
    """The friction slope, from the flow in L/s and the bore in mm."""
    bore = case["D"] / 1000
    velocity = case["Q"] / 1000 / (math.pi * bore**2 / 4)
    return colebrook(velocity * bore / 1e-6, 0) * velocity**2 / (2 * 9.81 * bore)


def colebrook(reynolds, roughness):
    def imbalance(f):
        return f**-0.5 + 2 * math.log10(roughness / 3.7 + 2.51 / (reynolds * f**0.5))

    return brentq(imbalance, 1e-3, 1, xtol=1e-14)


@dataclass(frozen=True, eq=False)
class Case:
    equation: str
    ranges: dict
    truth: object
    layout: str = "alignment"
    answer: str = "w"

    def drawn(self, **options):
        return chart(
            "formula", equation=self.equation, scale=self.ranges, answer=self.answer, **options
        )

    def reader(self, svg, paper=None):
        return Reader(svg, [one for one in self.ranges if one != self.answer], self.answer, paper)


CASES = {
    "pipe": Case(
        "w = 0.7854·d²·v", {"d": (0.1, 0.3), "v": (0.3, 4.5)}, lambda d, v: 0.7854 * d * d * v
    ),
    "resistors": Case(
        "w = 1/(1/u + 1/v)", {"u": (1, 100), "v": (1, 100)}, lambda u, v: u * v / (u + v)
    ),
    "ratio": Case(
        "w = (9u + v)/(8(u − v) + 10)",
        {"u": (0, 1), "v": (0, 1)},
        lambda u, v: (9 * u + v) / (8 * (u - v) + 10),
    ),
    "emitter": Case(
        "w = 1 − (1 − h)^x", {"h": (0.05, 0.5), "x": (0.2, 1)}, lambda h, x: 1 - (1 - h) ** x
    ),
    "smooth pipe": Case(
        "4000Q/(πD²) = -2√(19.62D*J/1000) * log10(0.00251/(D√(19.62D*J/1000)))",
        {"Q": (0.5, 50), "D": (40, 200), "J": (1e-6, 100)},
        smooth_pipe,
        answer="J",
    ),
    "annuity": Case(
        "w = ((1 + i)^n − 1)/i",
        {"i": (0.001, 0.1), "n": (1, 40)},
        lambda i, n: ((1 + i) ** n - 1) / i,
    ),
    "recovery": Case(
        "w = i/(1 − (1 + i)^−n)",
        {"i": (0.02, 0.15), "n": (3, 30)},
        lambda i, n: i / (1 - (1 + i) ** -n),
    ),
    "trapezoid": Case(
        "w = ((b + y)·y)^(5/3)/(b + 2.828y)^(2/3)",
        {"b": (0.3, 3), "y": (0.1, 1.5)},
        lambda b, y: ((b + y) * y) ** (5 / 3) / (b + 2.828 * y) ** (2 / 3),
    ),
    "weir": Case(
        "w = 1.84 * (b - 0.2*h) * h^1.5",
        {"b": (0.5, 3), "h": (0.05, 0.6)},
        lambda b, h: 1.84 * (b - 0.2 * h) * h**1.5,
    ),
    "product from 0": Case("w = u*v", {"u": (0, 10), "v": (0, 5)}, lambda u, v: u * v),
    "orifice from 0": Case(
        "w = 2.7a√h", {"a": (0.01, 0.1), "h": (0, 3)}, lambda a, h: 2.7 * a * h**0.5
    ),
    "negative": Case("w = u*v", {"u": (-50, -1), "v": (1, 4)}, lambda u, v: u * v),
    "tiny and huge": Case("w = u/v", {"u": (1e-12, 1e-10), "v": (1e9, 1e11)}, lambda u, v: u / v),
    "cut answer": Case(
        "w = u*v", {"u": (1, 100), "v": (1, 100), "w": (20, 500)}, lambda u, v: u * v
    ),
    "rough pipe": Case(
        "1/√w = -2 log10(k/3.7 + 2.51/(r√w))",
        {"r": (5000, 1e6), "k": (1e-4, 0.05), "w": (0.005, 0.1)},
        lambda r, k: colebrook(r, k),
    ),
    "degrees": Case("w = 1.8c + 32", {"c": (-20, 50)}, lambda c: 1.8 * c + 32, "conversion"),
    "odds": Case("w = (1 - p)/p", {"p": (0.01, 0.99)}, lambda p: (1 - p) / p, "conversion"),
    "pump": Case(
        "w = 0.981 q h / η",
        {"q": (1, 100), "h": (5, 100), "η": (40, 90)},
        lambda q, h, η: 0.981 * q * h / η,
        "chain",
    ),
    "heads": Case(
        "w = z + p + v²/19.62",
        {"z": (-5, 10), "p": (0, 20), "v": (0, 12)},
        lambda z, p, v: z + p + v * v / 19.62,
        "chain",
    ),
    "five": Case(
        "w = 10.67 x f q^1.852 / (c^1.852 d^4.87)",
        {"x": (10, 1000), "f": (0.35, 1), "q": (0.001, 0.02), "c": (100, 150), "d": (0.05, 0.2)},
        lambda x, f, q, c, d: 10.67 * x * f * q**1.852 / (c**1.852 * d**4.87),
        "chain",
    ),
}


# Straight scales, curved ones, a conversion and a chain, and those that other tests draw anyway.
SAMPLE = ["pipe", "resistors", "annuity", "weir", "degrees", "pump"]


@cache
def sheet(name):
    return CASES[name].drawn().to_svg()


def check(reader, truth):
    misses = reader.misses(truth)
    assert len(misses) > 25
    assert max(misses) < TOLERANCE


@pytest.mark.parametrize("name", sampled(CASES, keep=SAMPLE))
def test_a_ruler_gives_the_answer(name):
    case, svg = CASES[name], sheet(name)
    assert layout_of(svg) == case.layout
    reader = case.reader(svg)
    check(reader, case.truth)
    assert faults(svg) == []
    for symbol, ticks in reader.scales.items():
        low, high = case.ranges[symbol]
        assert ticks.values[0] <= low + 0.02 * (high - low)
        assert ticks.values[-1] >= high - 0.02 * (high - low)


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@pytest.mark.parametrize(
    ("count", "seed"),
    sampled(
        [*((2, seed) for seed in range(12)), (1, 0), (1, 3), (3, 1), (4, 2), (5, 0)],
        keep=[(2, 0), (3, 1)],
    ),
)
def test_so_it_does_for_random_formulas(count, seed):
    equation, truth, ranges = random_formula(seed, count)
    svg = chart("formula", equation=equation, scale=ranges).to_svg()
    check(Reader(svg, ranges, "w"), truth)
    assert faults(svg) == []


@pytest.mark.parametrize(
    ("name", "style"),
    sampled(
        [
            ("annuity", Style(paper="a3", language="es")),
            ("trapezoid", Style(width="80mm", theme="mono")),
            ("weir", Style(width="190mm", height="90mm")),
            ("pump", Style(width="90mm")),
            ("five", Style(paper="letter", units="us", theme="mono")),
            ("odds", Style(width="80mm", language="es")),
        ],
        keep=2,
    ),
)
def test_and_in_other_sizes_and_in_the_pdf(name, style):
    case = CASES[name]
    drawn = case.drawn(style=style)
    svg = drawn.to_svg()
    check(case.reader(svg, read_pdf(drawn.to_pdf(), svg)), case.truth)
    assert faults(svg) == []


def test_the_ruler_test_notices_a_formula_that_is_one_percent_off():
    reader = CASES["weir"].reader(sheet("weir"))
    assert max(reader.misses(lambda b, h: 1.01 * CASES["weir"].truth(b, h))) > TOLERANCE


@pytest.mark.parametrize(
    ("equation", "ranges", "truth", "why"),
    [
        (
            "w = y + q²/(19.62y²)",
            {"y": (0.2, 3), "q": (0.5, 3)},
            lambda y, q: y + q * q / (19.62 * y * y),
            "does not keep rising, or keep falling, as y grows",
        ),
        (
            "w = u + v + 0.05 sin(9u) sin(9v)",
            {"u": (1, 3), "v": (1, 3)},
            lambda u, v: u + v + 0.05 * math.sin(9 * u) * math.sin(9 * v),
            "no three scales line up truly",
        ),
        ("w = x exp(-x)", {"x": (0, 6)}, lambda x: x * math.exp(-x), "as x grows"),
    ],
)
def test_without_true_scales_it_draws_curves_and_says_why(equation, ranges, truth, why):
    with pytest.warns(NomogramsWarning, match=why):
        svg = chart("formula", equation=equation, scale=ranges).to_svg()
    reader = Reader(svg, ranges, "w")
    assert reader.layout == "curves"
    assert why in reader.paper.text
    assert max(reader.misses(truth)) < TOLERANCE
    assert faults(svg) == []


def test_curves_can_be_asked_for():
    case = CASES["rough pipe"]
    reader = case.reader(case.drawn(layout="curves").to_svg())
    assert reader.layout == "curves"
    check(reader, case.truth)


@pytest.mark.parametrize("name", ["weir", "annuity", "resistors", "ratio", "pump"])
def test_the_sheet_says_what_a_slip_does(name):
    """Each input's point is moved half a millimetre up and down the page, and so is the reading."""
    case = CASES[name]
    reader = case.reader(sheet(name))
    most, unit = re.search(r"by ([\d.]+)( %)? at most", reader.paper.text).groups()
    changes = []
    for values in reader.cases(60):
        start, end = reader.last_ruler(values)
        answer = case.truth(**values)
        for moved in np.array([(0, 0.5), (0, -0.5)]):
            for ruler in ((start + moved, end), (start, end + moved), (start + moved, end + moved)):
                read = reader.answer.crossings(*ruler)
                changes += list(np.abs(read - answer) * (100 / abs(answer) if unit else 1))
    assert float(most) / 4 < max(changes) <= float(most)


def test_the_projection_opens_out_a_crowded_scale_and_keeps_scales_apart():
    """Parallel scales would give nine tenths of their length to the resistors from 1 to 9."""
    paper = read_svg(sheet("resistors"))
    ticks = Ticks.of(paper, "u")
    low, middle, high = map(ticks.point, (1, 10, 100))
    assert math.dist(middle, high) > 0.25 * math.dist(low, high)
    paper = read_svg(sheet("annuity"))
    years, answers = (Ticks.of(paper, name) for name in "nw")
    assert np.hypot(*(answers.spots - years.point(20)).T).min() > 15


@pytest.mark.parametrize("name", ["weir", "annuity", "product from 0", "degrees", "five"])
def test_the_example_is_traced_through_its_values(name):
    case = CASES[name]
    reader = case.reader(sheet(name))
    stated = re.findall(r"(\w+) = (−?[\d.]+)", " ".join(reader.texts("instruction-value")))
    values = {symbol: float(text.replace("−", "-")) for symbol, text in stated}
    answer = values.pop(case.answer)
    assert answer == approx(case.truth(**values), rel=0.005)
    (dot,) = reader.paper.find("answer")
    assert (
        math.dist(dot.paths[0].mean(axis=0), reader.answer.point(case.truth(**values))) < TOLERANCE
    )
    rings = [one.paths[0].mean(axis=0) for one in reader.paper.find("ring")]
    for symbol, value in values.items() if rings else ():
        assert min(math.dist(ring, reader.scales[symbol].point(value)) for ring in rings) < 0.1
    discs, keys = (reader.paper.find(kind) for kind in ("step", "step-key"))
    assert sorted(one.data["step"] for one in discs) == [one.data["step"] for one in keys]


@pytest.mark.parametrize("name", sampled(CASES, keep=SAMPLE))
def test_ticks_can_be_counted_from_number_to_number(name):
    """They are evenly spaced in value, but for the 2 and 5 of a crowded decade."""
    paper = read_svg(sheet(name))
    for symbol in {tick.data["scale"] for tick in paper.find("tick")}:
        ticks = sorted(paper.find("tick", scale=symbol), key=lambda one: float(one.data["value"]))
        values = np.array([float(tick.data["value"]) for tick in ticks])
        assert all(value == float(f"{value:.4g}") for value in values)
        (long,) = np.nonzero([math.dist(*tick.paths[0]) > 2.5 for tick in ticks])
        assert len(long) >= 4
        for first, last in pairwise(long):
            inner = values[first + 1 : last]
            if len(inner) > 2 and abs(values[last] / (values[first] or math.inf)) <= 10:
                assert np.diff(inner) == approx(inner[1] - inner[0], rel=1e-4, abs=0)
