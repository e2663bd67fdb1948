"""Drawings of a drip system: from above, and one lateral from the side."""

import numpy as np

from nomograms._charts.parts.sketches import draw_valve
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Anchor, Area, Dot, Line
from nomograms.render.geometry import Box, Point, points
from nomograms.render.symbols import circle, draw_arrow, draw_dimension, draw_gauge, draw_symbol
from nomograms.render.typesetting import shortened, wrapped, write_lines
from nomograms.solvers import friction

_ROWS, _EMITTERS = 6, 14  # that are drawn; the emitters are those of one side
_HEADLAND = 2.0  # mm from the end of a row to the edge of the field


def draw_plan(canvas: Canvas, say: Words, box: Box) -> None:
    """One block with its rows fed from the middle."""
    field = Box(box.left + 30, box.top + 21, box.right - 1, box.bottom - 8)
    x, y = field.centre[0], box.top + 8.5
    canvas.add(Area("stripe", (field.corners(),)))
    canvas.stroke("mainline", points((box.left + 8, x, x), (y, y, y + 7)))
    _draw_source(canvas, say, box.left, y)
    _label(canvas, say("drawing.mainline"), ((box.left + 54 + x) / 2, y - 3.2), x - box.left - 50)
    draw_arrow(canvas, (x - 30, y + 3), (x - 18, y + 3))
    _draw_inlet(canvas, say, (x, y), box.right)
    rows = np.linspace(field.top + 2.5, field.bottom - 2.5, _ROWS).tolist()
    canvas.stroke("submain", points(x, (y + 7, rows[-1])))
    _draw_rows(canvas, say, field, rows)
    _draw_sizes(canvas, say, field, rows, box.left)


def _draw_inlet(canvas: Canvas, say: Words, bend: Point, right: float) -> None:
    """The valve, its regulator and its gauge, under the bend of the mainline."""
    x, y = bend
    draw_valve(canvas, (x, y + 4))
    draw_regulator(canvas, (x, y + 8.5))
    canvas.stroke("axis", points((x, x + 6, x + 6), (y + 11.5, y + 11.5, y + 10)))
    draw_gauge(canvas, (x + 6, y + 8))
    lines = wrapped(canvas, "entry", say("drawing.valve"), right - x - 10, 3)
    write_lines(canvas, "entry", lines, x + 10, y + 11.5 - len(lines) * canvas.line_height("entry"))


def _draw_rows(canvas: Canvas, say: Words, field: Box, rows: list[float]) -> None:
    """With their emitters, and the names of the parts. `rows` has the height of each."""
    x, reach, gap = field.centre[0], field.width / 2 - _HEADLAND, rows[1] - rows[0]
    for row in rows:
        canvas.stroke("curve strong", points((x - reach, x + reach), row))
        steps = (step for step in range(-_EMITTERS, _EMITTERS + 1) if step)
        canvas.add(*(Dot("emitter", (x + reach * step / _EMITTERS, row), 0.6) for step in steps))
    for name, tip, row in (
        ("submain", (x + 0.6, rows[0] + gap / 2), rows[0]),
        ("lateral", (x + reach * 1.5 / _EMITTERS, rows[2]), rows[2]),
        ("emitter", (x + reach * 3 / _EMITTERS, rows[4]), rows[4]),
    ):
        left, y = tip[0] + 5, row + gap / 2
        canvas.add(Line("outline", tip, (left, y)))
        _label(canvas, say(f"drawing.{name}"), (left + 1, y), field.right - left - 2, "start")
    _label(canvas, say("drawing.slope"), (x - reach / 2, rows[2] + gap / 2), reach - 4)


def _draw_sizes(canvas: Canvas, say: Words, field: Box, rows: list[float], left: float) -> None:
    """The two runs under the field, and the length of the submain beside it."""
    x, reach = field.centre[0], field.width / 2 - _HEADLAND
    for name, side in (("left", -1), ("right", 1)):
        draw_dimension(canvas, (x, field.bottom + 2), (x + side * reach, field.bottom + 2))
        _label(canvas, say(f"drawing.{name}"), (x + side * reach / 2, field.bottom + 5.2), reach)
    draw_dimension(canvas, (field.left - 2, rows[0]), (field.left - 2, rows[-1]))
    lines = wrapped(canvas, "entry", say("drawing.width"), field.left - left - 4.5, 6)
    top = field.centre[1] - len(lines) * canvas.line_height("entry") / 2
    write_lines(canvas, "entry", lines, left, top)


def _draw_source(canvas: Canvas, say: Words, left: float, y: float) -> None:
    """A pond, a pump and the filter."""
    pond = points(left + np.array([0.0, 14, 11, 3]), y + np.array([-2.5, -2.5, 3.5, 3.5]))
    draw_symbol(canvas, pond, "water")
    draw_pump(canvas, (left + 26, y))
    draw_filter(canvas, (left + 43, y))
    for name, x in {"water": 7, "pump": 26, "filter": 43}.items():
        _label(canvas, say(f"drawing.{name}"), (left + x, y - 6.2), 16)


def draw_pump(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    draw_symbol(canvas, circle(centre, 3.4))
    canvas.add(Area("point", (points((x - 1.4, x + 2.4, x - 1.4), (y - 2, y, y + 2)),)))


def draw_filter(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    draw_symbol(canvas, Box(x - 2.5, y - 3.4, x + 2.5, y + 3.4).corners())
    for step in (-1.2, 0.0, 1.2):
        canvas.add(Line("axis", (x + step, y - 2.4), (x + step, y + 2.4)))


def draw_regulator(canvas: Canvas, centre: Point) -> None:
    """In an upright pipe, whose pressure it narrows down."""
    x, y = centre
    draw_symbol(canvas, Box(x - 2, y - 1.7, x + 2, y + 1.7).corners())
    canvas.add(Area("point", (points((x - 1.3, x + 1.3, x), (y - 1, y - 1, y + 1.1)),)))


def draw_side_view(canvas: Canvas, say: Words, box: Box) -> None:
    """A lateral that runs downhill, with the head along it."""
    left, right, top = box.left + 30, box.right - 46, box.top + 1.5
    inlet, end = box.bottom - 0.36 * box.height, box.bottom - 0.14 * box.height
    shares = np.linspace(0, 1, 41)
    energy = points(
        left + (right - left) * shares, top + 0.26 * box.height * friction.share_lost(shares)
    )
    canvas.add(
        Area("soil", (points((left, right, right, left), (inlet, end, box.bottom, box.bottom)),))
    )
    canvas.stroke("curve strong", points((left, right), (inlet, end)))
    for share in np.linspace(0, 1, _EMITTERS + 1)[1:].tolist():
        canvas.add(
            Dot("emitter", (left + share * (right - left), inlet + share * (end - inlet)), 0.6)
        )
    canvas.stroke("curve dashed", energy)
    for level in (top, inlet):
        canvas.stroke("rule", points((left, right + 4), level))
    draw_dimension(canvas, (left - 2, top), (left - 2, inlet))
    _label(canvas, say("drawing.head"), (left - 4, (top + inlet) / 2), 26, "end")
    for name, upper, lower in (("friction", top, float(energy[-1, 1])), ("fall", inlet, end)):
        draw_dimension(canvas, (right + 3, upper), (right + 3, lower))
        _label(canvas, say(f"drawing.{name}"), (right + 5.5, (upper + lower) / 2), 40, "start")
    middle = (left + right) / 2
    _label(canvas, say("drawing.energy-line"), (middle + 8, float(energy[-1, 1]) + 2.8), 80)
    draw_arrow(canvas, (left + 3, inlet - 2.6), (left + 13, inlet - 2.6))
    _label(canvas, say("drawing.flow"), (left + 15, inlet - 2.6), 80, "start")


def _label(canvas: Canvas, text: str, at: Point, width: float, anchor: Anchor = "middle") -> None:
    canvas.write("entry", shortened(canvas, "entry", text, width), at, anchor)
