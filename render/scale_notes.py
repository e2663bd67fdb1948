"""What stands on the other side of a scale from its numbers: shaded strips and named values."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from .alignment import LONGEST_TICK, Numbered, write_beyond
from .canvas import Canvas
from .drawing import Area, Line, Polyline, Tags
from .geometry import Box, Patch, Points, closed, text_angle
from .labels import spread

_NAME = "pipe-label"
_ALOOF = 5.0  # mm
_LEADER = 2.6  # mm from the end of a mark to its name


@dataclass(frozen=True)
class NamedValue:
    value: float
    name: str
    tags: Tags = ()


def _past(on: Numbered) -> float:
    return on.notes_from or 0.0


def _strip_ring(on: Numbered, low: float, high: float, width: float) -> Points:
    """The outline of a strip along the scale, from one value to another."""
    stations = on.scale.stations(*on.scale.distance([low, high]).tolist())
    outer = on.scale.beside(stations, on.notes_hand, _past(on) + width)
    return np.concatenate((on.scale.along(stations), outer[::-1]))


def draw_strip(
    canvas: Canvas, on: Numbered, low: float, high: float, width: float, role: str, tags: Tags = ()
) -> None:
    ring = _strip_ring(on, low, high, width)
    canvas.add(Area(role, (ring,), tags))
    if on.notes_from is None:
        canvas.stroke("outline", closed(ring)[len(ring) // 2 - 1 :])
    else:  # its ends must part around the numbers
        canvas.add(Polyline("leader", closed(ring)[len(ring) // 2 - 1 :]))


def name_strip(
    canvas: Canvas, box: Box, on: Numbered, low: float, high: float, width: float, name: str
) -> bool:
    """Write the name along the strip, or else level beside it. Returns whether it found room."""
    start, end = on.scale.distance([low, high]).tolist()
    for role in ("area-label", "area-label small"):
        spare = end - start - canvas.width(role, name) - 2
        if spare > 0 and 1.16 * canvas.em(role) + 0.8 < width:
            stations = (start + end + spare * _from_the_middle(21)) / 2
            offset = (_past(on) + width / 2) * on.notes_hand * on.hand
            if write_along(canvas, box, on, stations, offset, role, name):
                return True
    stations = (start + end + 0.6 * (end - start) * _from_the_middle(9)) / 2
    tips = on.scale.beside(stations, on.notes_hand, _past(on) + width + 1.0)
    ways = on.scale.outward(stations, on.notes_hand)
    reach = canvas.width("area-label small", name)
    for tip, way in zip(tips, ways, strict=True):
        # A name that came close to the next scale could be taken for one of its marks.
        x, y = (tip + (reach + _ALOOF / 2) * way).tolist()
        is_aloof = canvas.is_free(Patch(x, y, _ALOOF / 2, _ALOOF))
        if is_aloof and write_beyond(canvas, box, "area-label small", name, tip, way):
            return True
    return False


def _from_the_middle(count: int) -> Points:
    shares = np.linspace(-1, 1, count)
    return shares[np.argsort(np.abs(shares), kind="stable")]


def write_along(
    canvas: Canvas, box: Box, on: Numbered, stations: Points, offset: float, role: str, text: str
) -> bool:
    """At the first station that is free. A positive offset is towards the numbers."""
    spots = on.scale.beside(stations, on.hand, offset).tolist()
    for (x, y), (across, down) in zip(spots, on.scale.outward(stations, 1).tolist(), strict=True):
        angle = text_angle(down, -across)
        angle -= 180 if angle > 60 else 0  # steep text is read upwards
        patch = canvas.patch(role, text, (x, y), angle=angle)
        if patch.within(box) and canvas.is_free(patch):
            canvas.write(role, text, (x, y), angle=angle)
            return True
    return False


def names_depth(canvas: Canvas, named: Sequence[NamedValue], reach: float) -> float:
    """How far they reach out from their scale, if none has to give way."""
    return max((reach + _LEADER + 1.5 + canvas.width(_NAME, one.name) for one in named), default=0)


def draw_named_values(
    canvas: Canvas, box: Box, on: Numbered, named: Sequence[NamedValue], reach: float
) -> list[NamedValue]:
    """Mark values with strokes `reach` mm long, and name them, with leaders where names spread.

    Returns those whose names found no room.
    """
    if not named:
        return []
    scale = on.scale
    ordered = sorted(named, key=lambda one: one.value)
    marks = scale.distance([one.value for one in ordered])
    step = min(1.1 * canvas.line_height(_NAME), scale.length / len(ordered))
    rows = spread(marks, step, 0.0, scale.length)
    start = _past(on) + reach + _LEADER + min(float(np.abs(rows - marks).max()) / 2, 6.0)
    tips = scale.beside(marks, on.notes_hand, reach if on.notes_from is None else LONGEST_TICK)
    for one, foot, tip in zip(ordered, scale.along(marks), tips, strict=True):
        canvas.add(Line("mark", tuple(foot.tolist()), tuple(tip.tolist()), one.tags))
        canvas.avoid(np.array([foot, tip]))
    return [
        one
        for one, tip, row in zip(ordered, tips, rows.tolist(), strict=True)
        if not _write_name(canvas, box, on, one.name, tip, row, start)
    ]


def _write_name(
    canvas: Canvas, box: Box, on: Numbered, name: str, tip: Points, row: float, start: float
) -> bool:
    """At its row if that is free, and else as near as can be."""
    for further, slide in product((0, -2, 4), (0, 2, -2, 4, -4, 7, -7, 11, -11, 16, -16)):
        station = np.clip([row + slide], 0, on.scale.length)
        offset = start + abs(slide) / 4 + further
        (foot,), (way,) = on.scale.along(station), on.scale.outward(station, on.notes_hand)
        if write_beyond(canvas, box, _NAME, name, foot + offset * way, way):
            past_numbers = [tip + _past(on) * way] if on.notes_from else []
            bend, end = foot + (offset - 1.6) * way, foot + (offset - 0.8) * way
            canvas.stroke("leader", np.array([tip, *past_numbers, bend, end]))
            return True
    return False
