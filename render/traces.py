"""The trace of a reading: dashed moves with arrows, and a numbered disc for each step."""

import math
from collections.abc import Iterator
from itertools import chain, pairwise

import numpy as np

from .canvas import MIDDLE, Canvas
from .drawing import Area, Dot, Text
from .geometry import Patch, Point, Points, sampled

DISC_RADIUS = 2.15  # mm

_TRACE_ROLES = ("trace", "trace solid")
_RADIUS = 1.0
_HALO = 0.3  # mm of white around a disc
_LEAST_SLIDE = 4.0  # mm by which a disc gives way, so that its stop shows
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 2.2, 0.8
_ARROW_GAP = 7.5  # mm that an arrow keeps from both ends of its move
_OFF_SCALE = 4.0  # mm from a scale to the middle of a disc beside it


def trace_moves(canvas: Canvas, *stops: Point) -> None:
    """The reader's way from one stop to the next."""
    if not canvas.traced:
        return
    for start, end in pairwise(np.array(stops)):
        length = float(np.hypot(*(end - start)))
        if length > 0.1:
            canvas.stroke("trace", np.array([start, end]))
            _draw_arrow(canvas, end, (end - start) / length, length)


def _draw_arrow(canvas: Canvas, end: Points, forward: Points, length: float) -> None:
    """As near to the end of a move as leaves room for a disc there, and for the labels."""
    for back in np.arange(_ARROW_GAP, length - _ARROW_GAP - _ARROW_LENGTH, 2.0):
        tip = end - back * forward
        base, side = tip - _ARROW_LENGTH * forward, _ARROW_HALF_WIDTH * forward[::-1] * (1, -1)
        (x, y), (cos, sin) = ((tip + base) / 2).tolist(), forward.tolist()
        if not canvas.touches_label(Patch(x, y, _ARROW_LENGTH / 2, _ARROW_HALF_WIDTH, cos, sin)):
            head = np.array([tip, base + side, base - side, tip])
            canvas.avoid(head)
            canvas.add(Area("trace arrow", (head[:3],)))
            return


def trace_path(canvas: Canvas, path: Points, role: str = "trace solid") -> None:
    if canvas.traced:
        canvas.stroke(role, path)


def trace_rings(canvas: Canvas, *stops: Point, role: str = "trace ring") -> None:
    if not canvas.traced:
        return
    turn = np.linspace(0, 2 * np.pi, 9)
    circle = (_RADIUS + 0.2) * np.column_stack((np.cos(turn), np.sin(turn)))
    for x, y in stops:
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
    centre = _room_for_disc(canvas, stop, towards or stop) if canvas.numbered else None
    if is_answer:
        trace_answer(canvas, stop)
    elif centre != stop:
        trace_rings(canvas, stop)
    if centre:
        draw_disc(canvas, number, centre)


def trace_at_scale(
    canvas: Canvas, number: int, stop: Point, towards: Point, gap: float = _OFF_SCALE
) -> None:
    """The disc of a step whose stop is on a scale. It stands `gap` off, so that the ticks show."""
    if canvas.numbered:
        way = np.subtract(towards, stop)
        x, y = (stop + way * gap / max(gap, float(np.hypot(*way)))).tolist()
        draw_disc(canvas, number, _room_for_disc(canvas, (x, y), towards, stop))


def _room_for_disc(canvas: Canvas, stop: Point, *neighbours: Point) -> Point:
    """The first free place on the way from `stop` to a neighbour, or else on any trace."""
    ways = (_places_between(stop, neighbour) for neighbour in neighbours)
    for x, y in chain([stop], *ways, _places_on_traces(canvas, stop)):
        patch = Patch(x, y, DISC_RADIUS, DISC_RADIUS)
        if not canvas.touches_label(patch) and not any(map(patch.overlaps, canvas.discs)):
            return x, y
    return stop


def _places_on_traces(canvas: Canvas, stop: Point) -> Iterator[Point]:
    """The nearest first."""
    for_each_path = (sampled(path, 1.0).tolist() for path in canvas.strokes_of(*_TRACE_ROLES))
    places = sorted(chain(*for_each_path), key=lambda place: math.dist(place, stop))
    yield from ((x, y) for x, y in places if math.dist((x, y), stop) >= _LEAST_SLIDE)


def _places_between(start: Point, end: Point) -> Iterator[Point]:
    length = math.dist(start, end)
    for share in (np.arange(_LEAST_SLIDE, length, 1.0) / length).tolist():
        yield start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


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
