"""Small drawings that say what the letters of a chart stand for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Dot, Polyline
from nomograms.render.geometry import Box, Point, points
from nomograms.render.symbols import draw_arrow, draw_dimension, draw_gauge, draw_symbol
from nomograms.render.typesetting import shortened, wrapped, write_lines

_LABEL = "body"
_LINE_SIZE = (31.0, 22.0)  # mm
_OUTLETS = 9
_BAR_WIDTH = 5.0  # mm


def draw_line_sketch(canvas: Canvas, say: Words, quadrant: Box) -> None:
    """A line that runs downhill, in the top left corner of a quadrant if nothing is there."""
    left, top = quadrant.left + 1.4, quadrant.top + 1.4
    box = Box(left, top, left + _LINE_SIZE[0], top + _LINE_SIZE[1])
    if not canvas.is_free(box.patch()):
        return
    canvas.reserve(box)
    canvas.add(Polyline("rule", box.ring()))
    start, end = box.left + 4.0, box.right - 2.5
    high, low, floor = top + 9.5, top + 13.0, box.bottom - 5.6
    canvas.add(Area("soil", (points((start, end, end, start), (high, low, floor, floor)),)))
    canvas.add(Polyline("curve strong", points((start, end), (high, low))))
    outlets = np.linspace((start, high), (end, low), _OUTLETS + 1)[1:].tolist()
    canvas.add(*(Dot("emitter", (x, y), 0.55) for x, y in outlets))
    canvas.add(Polyline("axis", points(start, (high, top + 5.6))))
    draw_gauge(canvas, (start, top + 3.6))
    canvas.write("body strong", "H", (start + 2.8, top + 2.8), "start")
    draw_arrow(canvas, (start + 1.6, high - 1.6), (start + 8.0, high - 0.9))
    canvas.write("body strong", "Q", (start + 8.7, high - 1.9), "start")
    canvas.write(_LABEL, say("sketch.downhill"), (end + 1.0, top + 2.8), "end")
    draw_dimension(canvas, (start, floor + 1.3), (end, floor + 1.3))
    canvas.write("body strong", "L", ((start + end) / 2, floor + 3.5))


def draw_valve(canvas: Canvas, centre: Point) -> None:
    """In an upright pipe."""
    x, y = centre
    draw_symbol(canvas, points((x - 2, x + 2, x - 2, x + 2), (y - 2.2, y - 2.2, y + 2.2, y + 2.2)))


@dataclass(frozen=True)
class HeadShare:
    name: str
    head: float  # m


@dataclass(frozen=True)
class HeadBudget:
    """The head of a pump or a tank, and what uses it up. The last share is what is left."""

    title: str
    shares: Sequence[HeadShare]


def draw_head_budget(canvas: Canvas, say: Words, budget: HeadBudget, box: Box) -> None:
    """As a column that is cut into its shares."""
    shares, heading = budget.shares, wrapped(canvas, "caption", budget.title, box.width, most=2)
    top = write_lines(canvas, "caption", heading, box.left, box.top) + 1.0
    left = box.left + _BAR_WIDTH + 1.8
    least = canvas.line_height(_LABEL) + 0.6
    each_metre = (box.bottom - top - least * len(shares)) / sum(share.head for share in shares)
    for index, share in enumerate(shares):
        is_left_over = share is shares[-1]
        cell = Box(box.left, top, box.left + _BAR_WIDTH, top + least + each_metre * share.head)
        fill = "depth step-3" if is_left_over else f"strip {'odd' if index % 2 else 'even'}"
        canvas.add(Area(fill, (cell.corners(),)), Polyline("outline", cell.ring()))
        role, sign = ("body strong", "=") if is_left_over else (_LABEL, "−")
        value = f"{sign} {say.head(share.head, 4)}"
        canvas.write("trace-label", value, (left, cell.centre[1]), "start")
        name_left = left + canvas.width("trace-label", "= 00.00 m") + 0.5
        name = shortened(canvas, role, share.name, box.right - name_left)
        canvas.write(role, name, (name_left, cell.centre[1]), "start")
        top = cell.bottom
