"""The trace of a reading: dashed moves with arrows, and a numbered disc for each step."""

from itertools import pairwise

import numpy as np

from .canvas import MIDDLE, Canvas
from .drawing import Area, Dot, Text
from .geometry import Patch, Point, Points

DISC_RADIUS = 2.15  # mm

_RADIUS = 1.0
_HALO = 0.3  # mm of white around a disc
_SLIDES = np.arange(4.0, 30.0, 1.0)  # mm by which a disc may give way along its trace
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 2.2, 0.8


def trace_moves(canvas: Canvas, *stops: Point) -> None:
    """The reader's way from one stop to the next."""
    for start, end in pairwise(np.array(stops) if canvas.traced else ()):
        length = float(np.hypot(*(end - start)))
        if length > 0.1:
            canvas.stroke("trace", np.array([start, end]))
        if length > 5 * _ARROW_LENGTH:
            forward = (end - start) / length
            tip = end - (DISC_RADIUS + 1.6) * forward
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


def trace_step(
    canvas: Canvas, number: int, stop: Point, towards: Point | None = None, is_answer: bool = False
) -> None:
    """Mark the stop of a step with its disc. A figure has no steps, so it gets a ring or a dot.

    A disc that would cover a label or another disc moves along the trace, `towards` a
    neighbouring stop, and leaves a ring or a dot behind.
    """
    centre = _room_for_disc(canvas, stop, towards) if canvas.numbered else None
    if centre != stop:
        trace_rings(canvas, stop, role="trace answer" if is_answer else "trace ring")
    if centre:
        draw_disc(canvas, number, centre)


def _room_for_disc(canvas: Canvas, stop: Point, towards: Point | None) -> Point:
    way = np.subtract(towards or stop, stop)
    length = float(np.hypot(*way))
    slid = (stop + way * slide / length for slide in _SLIDES if slide <= length)
    for x, y in (stop, *slid):
        patch = Patch(x, y, DISC_RADIUS, DISC_RADIUS)
        if not canvas.touches_label(patch) and not any(map(patch.overlaps, canvas.discs)):
            return float(x), float(y)
    return stop


def draw_disc(canvas: Canvas, number: int, centre: Point, role: str = "step") -> None:
    """It covers the strokes under it, and later labels keep off it."""
    (x, y), tags, reach = centre, (("step", number),), DISC_RADIUS + _HALO
    across, down = np.meshgrid(*[np.linspace(-reach, reach, 9)] * 2)
    canvas.avoid_spots(np.column_stack((x + across.ravel(), y + down.ravel())))
    canvas.discs.append(Patch(x, y, reach, reach))
    baseline = x, y + MIDDLE * canvas.em("step-number")
    canvas.add(
        Dot("step-halo", centre, reach),
        Dot(role, centre, DISC_RADIUS, tags),
        Text("step-number", str(number), baseline, "middle", tags=tags),
    )
