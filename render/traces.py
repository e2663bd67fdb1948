"""The trace of a worked example: dashed moves with arrows, rings at the turns, a dot to end."""

from itertools import pairwise

import numpy as np

from .canvas import Canvas
from .drawing import Area, Dot
from .geometry import Point, Points

_RADIUS = 1.0
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 2.2, 0.8


def trace_moves(canvas: Canvas, *stops: Point) -> None:
    """The reader's way from one stop to the next."""
    for start, end in pairwise(np.array(stops) if canvas.traced else ()):
        length = float(np.hypot(*(end - start)))
        if length > 0.1:
            canvas.stroke("trace", np.array([start, end]))
        if length > 5 * _ARROW_LENGTH:
            forward = (end - start) / length
            tip = end - 4 * _RADIUS * forward
            base, side = tip - _ARROW_LENGTH * forward, _ARROW_HALF_WIDTH * forward[::-1] * (1, -1)
            head = np.array([tip, base + side, base - side, tip])
            canvas.avoid(head)
            canvas.add(Area("trace arrow", (head[:3],)))


def trace_path(canvas: Canvas, path: Points, role: str = "trace solid") -> None:
    if canvas.traced:
        canvas.stroke(role, path)


def trace_rings(canvas: Canvas, *stops: Point, role: str = "trace ring") -> None:
    turn = np.linspace(0, 2 * np.pi, 9)
    circle = (_RADIUS + 0.2) * np.column_stack((np.cos(turn), np.sin(turn)))
    for x, y in stops if canvas.traced else ():
        canvas.avoid(circle + np.array([x, y]))
        canvas.add(Dot(role, (float(x), float(y)), _RADIUS))


def trace_answer(canvas: Canvas, *stops: Point) -> None:
    trace_rings(canvas, *stops, role="trace answer")
