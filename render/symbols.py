"""The parts of small explanatory drawings: arrows, dimension lines and outlined shapes."""

import numpy as np

from .canvas import Canvas
from .drawing import Area, Line, Polyline
from .geometry import Point, Points, closed, points

_ARROW = 1.8  # mm


def circle(centre: Point, radius: float) -> Points:
    angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
    return points(centre[0] + radius * np.cos(angles), centre[1] + radius * np.sin(angles))


def draw_symbol(canvas: Canvas, outline: Points, fill: str = "symbol") -> None:
    canvas.add(Area(fill, (outline,)), Polyline("axis", closed(outline)))


def draw_gauge(canvas: Canvas, centre: Point) -> None:
    draw_symbol(canvas, circle(centre, 2.0))
    canvas.add(Line("axis", centre, (centre[0] + 1.1, centre[1] - 1.1)))


def draw_arrow(canvas: Canvas, start: Point, tip: Point) -> None:
    along = np.subtract(tip, start) / np.hypot(*np.subtract(tip, start)) * _ARROW
    across, base = 0.3 * np.array([-along[1], along[0]]), tip - along
    head = np.array([tip, base + across, base - across])
    canvas.add(Line("outline", start, tip), Area("point", (head,)))


def draw_dimension(canvas: Canvas, one: Point, other: Point) -> None:
    middle = (one[0] + other[0]) / 2, (one[1] + other[1]) / 2
    for end in (one, other):
        draw_arrow(canvas, middle, end)
