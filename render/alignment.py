"""Alignment charts: three parallel logarithmic scales that a straight edge lines up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .axes import axis_depth, draw_axis
from .canvas import Canvas
from .drawing import Anchor
from .geometry import Box, Point, points
from .scales import Scale
from .typesetting import fitting

_TITLE = "scale-title"


@dataclass(frozen=True)
class Upright:
    """A placed scale and the x of its axis."""

    scale: Scale
    x: float

    def point(self, value: float) -> Point:
        return self.x, float(self.scale.place(value))


def draw_alignment(
    canvas: Canvas,
    box: Box,
    left: Scale,
    middle: Scale,
    right: Scale,
    left_power: float,
    headings: Sequence[tuple[Sequence[str], str]],
) -> tuple[Upright, Upright, Upright]:
    """Draw scales for middle ∝ left^left_power · right^k, each starting at the foot of the box.

    The middle scale must run between the values that the outer ones give at their two ends.
    Each heading is a list of wordings and, for the line under it, a symbol and unit.
    """
    top = box.top + canvas.line_height(_TITLE) + canvas.line_height("axis-title") + 3.5
    left, middle, right = (scale.across(box.bottom - 2.0, top) for scale in (left, middle, right))
    x_left = box.left + axis_depth(canvas, left, "left", ruler=True) + 0.5
    x_right = box.right - axis_depth(canvas, right, "right", ruler=True) - 0.5
    # Each outer scale pulls the middle one towards it by its share of the middle one's range.
    pull = left_power * math.log(left.end / left.start) / math.log(middle.end / middle.start)
    uprights = (
        Upright(left, x_left),
        Upright(middle, x_right - pull * (x_right - x_left)),
        Upright(right, x_right),
    )
    for upright in uprights:
        canvas.stroke("axis", points(upright.x, (top, box.bottom - 2.0)))
        draw_axis(
            canvas,
            upright.scale,
            "right" if upright.scale is right else "left",
            upright.x,
            ruler=True,
        )
    _draw_headings(canvas, box, uprights[1].x, headings)
    return uprights


def _draw_headings(
    canvas: Canvas, box: Box, middle_x: float, headings: Sequence[tuple[Sequence[str], str]]
) -> None:
    near = min(middle_x - box.left, box.right - middle_x)
    half = min(0.5 * near, 0.2 * box.width)
    places: tuple[tuple[float, Anchor, float], ...] = (
        (box.left, "start", middle_x - half - box.left - 2),
        (middle_x, "middle", 2 * half),
        (box.right, "end", box.right - middle_x - half - 2),
    )
    for (x, anchor, room), (wordings, symbol) in zip(places, headings, strict=True):
        y = box.top + canvas.line_height(_TITLE) / 2
        canvas.write(_TITLE, fitting(canvas, _TITLE, wordings, room), (x, y), anchor)
        canvas.write("axis-title", symbol, (x, y + canvas.line_height(_TITLE)), anchor)
