"""What the ruler tests share. The equations are written out from the papers, not the solvers."""

from itertools import product

import numpy as np
import pytest
from paper import TOLERANCE, crossing
from pytest import approx
from sweeps import sampled

from nomograms import Style

STYLES = [
    Style(),
    Style(units="us", paper="letter", theme="mono"),
    Style(paper="a3", language="es"),
    Style(language="zh", width="80mm"),
    Style(units="us", language="es", width="125mm", theme="mono"),
    Style(width="190mm"),
]
every_style = pytest.mark.parametrize(
    "style",
    sampled(STYLES),
    ids=lambda s: f"{s.units}-{s.width or s.paper}-{s.theme}-{s.language}",
)
LITRES_A_SECOND = {"metric": 1.0, "us": 3.785411784 / 60}
MILLIMETRES = {"metric": 1.0, "us": 25.4}
METRES = {"metric": 1.0, "us": 0.3048}
METRES_OF_HEAD = {"metric": 10.19716, "us": 0.703070}
POSITIONS = np.linspace(0, 1, 1001)


def hazen_williams(coefficient, litres_a_second, millimetres):
    return coefficient * litres_a_second**1.852 / (millimetres / 10) ** 4.871


def least_bore(coefficient, litres_a_second, gradient):
    return 10 * (coefficient * litres_a_second**1.852 / gradient) ** (1 / 4.871)


def classic_variation(a, b):
    head = 1 - a * (1 - (1 - POSITIONS) ** 2.852) + b * POSITIONS
    return 1 - max(head.min(), 0) / head.max()


def band_of(variation, limits=(0.2, 0.4)):
    return ("desirable", "acceptable", "not-acceptable")[np.searchsorted(limits, variation)]


def check_band(paper, x, y, true_band_at):
    """The shading must be the true verdict of some point within the tolerance."""
    if (shaded := paper.band_at(x, y)) != true_band_at(x, y):
        steps = product((-TOLERANCE, 0, TOLERANCE), repeat=2)
        assert shaded in {true_band_at(x + dx, y + dy) for dx, dy in steps}


def check_curves(paper, family, across, along, equation, least=2, readings_each=5):
    """Rule lines from the scale `along` to each curve, and read the scale `across`."""
    ruled, read, readings = paper.scale(along), paper.scale(across), 0
    curves = paper.curves(family)
    for (value, pieces), entry in product(curves.items(), ruled.spread(37)):
        if (found := crossing(pieces, ruled.axis, ruled.place(entry))) is not None:
            assert found == approx(read.place(equation(value, entry)), abs=TOLERANCE)
            readings += 1
    assert len(curves) >= least
    assert readings > readings_each * len(curves)


def straight_edge(paper, flow, gradient):
    """The height at which the edge crosses the diameter scale."""
    ends = np.array([paper.scale("flow").point(flow), paper.scale("gradient").point(gradient)])
    return np.interp(paper.scale("diameter").spots[0, 0], *ends.T)
