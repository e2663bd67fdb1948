"""Alignment charts: three parallel logarithmic scales that a straight edge lines up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .axes import axis_depth, draw_axis
from .canvas import Canvas
from .drawing import Anchor, Area, Line, Tags
from .geometry import Box, Point, points
from .labels import spread
from .scales import Scale
from .typesetting import fitting, shortened

_TITLE = "scale-title"
_NAME = "pipe-label"


@dataclass(frozen=True)
class Upright:
    """A placed scale and the x of its axis."""

    scale: Scale
    x: float

    def point(self, value: float) -> Point:
        return self.x, float(self.scale.place(value))


@dataclass(frozen=True)
class Landmark:
    """A named value of a scale."""

    value: float
    name: str
    detail: str
    tags: Tags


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


def draw_landmarks(
    canvas: Canvas, upright: Upright, landmarks: Sequence[Landmark], room: float
) -> None:
    """Mark and name values on the right of a scale, with leaders where the names must spread."""
    scale, x = upright.scale, upright.x
    ordered = sorted(landmarks, key=lambda landmark: float(scale.place(landmark.value)))
    marks = scale.place([landmark.value for landmark in ordered])
    step = min(1.1 * canvas.line_height(_NAME), scale.length / len(ordered))
    rows = spread(marks, step, *sorted((scale.start_mm, scale.end_mm)))
    bend = 1.0 + min(float(np.abs(rows - marks).max()) / 2, room / 8)
    start = x + 4.8 + bend
    widest = max(
        min(canvas.width(_NAME, one.name), 24.0) + canvas.width("small", one.detail)
        for one in ordered
    )
    detailed = start + widest + 2.0 <= x + room
    # A reading anywhere in a cell of this strip takes the landmark at the top of the cell.
    floors = [
        *marks[1:].tolist(),
        min(marks[-1] + scale.length / 12, max(scale.start_mm, scale.end_mm)),
    ]
    for index, (mark, floor) in enumerate(zip(marks.tolist(), floors, strict=True)):
        canvas.add(
            Area(
                f"strip {'odd' if index % 2 else 'even'}",
                (Box(x, mark, x + 3.2, floor).corners(),),
            )
        )
    for landmark, mark, row in zip(ordered, marks.tolist(), rows.tolist(), strict=True):
        canvas.add(Line("pipe-mark", (x, mark), (x + 3.2, mark), landmark.tags))
        canvas.stroke("leader", points((x + 3.2, x + 3.2 + bend, start - 0.8), (mark, row, row)))
        detail = landmark.detail if detailed else ""
        name_room = x + room - start - (canvas.width("small", detail) + 2.0 if detail else 0)
        name = canvas.write(
            _NAME, shortened(canvas, _NAME, landmark.name, name_room), (start, row), "start"
        )
        canvas.write("small", detail, (start + 2 * name.half_width + 1.6, row), "start")
