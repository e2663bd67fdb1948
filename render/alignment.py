"""Drawing the scales of an alignment chart: their lines, ticks and numbers."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .canvas import SAMPLING, Canvas
from .curved_scale import CurvedScale, Hand
from .drawing import Anchor, Line
from .geometry import Box, Numbers, Point, Points
from .graduation import Graduation
from .ticks import Tick, numeral

LONGEST_TICK = 3.4  # mm

_TICK_LENGTHS = np.array([LONGEST_TICK, 2.9, 2.0, 1.2])  # by grade
_SHORTEST_TICK = 0.7
_LABEL_GAP = 0.6
_LABEL_OFFSET = LONGEST_TICK + _LABEL_GAP
_FEW_SPOTS = 40
_FAR = 4.0  # mm


@dataclass(frozen=True)
class Numbered:
    """A scale, and the side on which its ticks and numbers stand."""

    scale: CurvedScale
    hand: Hand
    # If another scale has its other side: the mm past its numbers at which its notes begin.
    notes_from: float | None = None

    @property
    def notes_hand(self) -> Hand:
        """The side of its strips and named values."""
        if self.notes_from is not None:
            return self.hand
        return 1 if self.hand < 0 else -1


class _Label(NamedTuple):
    scale: str
    tick: Tick
    tip: Points
    way: Points


def _role(tick: Tick) -> str:
    return "tick-label strong" if tick.grade == 0 else "tick-label"


def _graduation(canvas: Canvas, scale: CurvedScale) -> Graduation:
    """Numbers are always level, so they need more of a scale where it is flat."""
    height = (2.3 if scale.length > 70 else 1.6) * canvas.em("tick-label")
    stations = np.linspace(0, scale.length, 41)
    values, (steepness, flatness) = scale.value(stations), np.abs(scale.outward(stations, 1)).T
    is_upright = bool(steepness.min() > 0.9)

    def room(value: float) -> float:
        if is_upright:
            return height
        near = min(int(values.searchsorted(value)), len(values) - 1)
        if steepness[near] > 0.9:
            return height
        width = canvas.width("tick-label", numeral(value)) + 2.0
        stacked, in_a_row = height / (steepness[near] + 1e-9), width / flatness[near]
        return float(max(height, min(stacked, in_a_row)))

    return Graduation(scale, room)


def numbers_depth(canvas: Canvas, scale: CurvedScale) -> float:
    """How far the ticks and numbers reach out from a scale."""
    labelled = _graduation(canvas, scale).labelled
    widths = (canvas.width(_role(tick), numeral(tick.value)) for tick in labelled)
    return _LABEL_OFFSET + max(widths, default=0.0)


def gaps(spots: Points, others: Points) -> Numbers:
    """From each spot to the nearest of the others, or infinity if that is far."""
    (x, y), (other_x, other_y) = spots.T, others.T
    is_near = (x.min() - _FAR < other_x) & (other_x < x.max() + _FAR)
    is_near &= (y.min() - _FAR < other_y) & (other_y < y.max() + _FAR)
    near = others[is_near]
    if not len(near):
        return np.full(len(spots), np.inf)
    if len(spots) > _FEW_SPOTS:  # each part of a scale has far fewer neighbours
        return np.concatenate([gaps(part, near) for part in np.array_split(spots, 4)])
    squares = (near[:, :1] - x) ** 2 + (near[:, 1:] - y) ** 2
    return np.asarray(np.sqrt(squares.min(axis=0)))


def draw_scales(canvas: Canvas, box: Box, scales: Sequence[Numbered]) -> Counter[str]:
    """Where scales meet, the earlier one keeps its ticks. Returns how many numbers each has."""
    lines = [one.scale.along(np.arange(0, one.scale.length + SAMPLING, SAMPLING)) for one in scales]
    ticked = [np.empty((0, 2))]
    labelled: list[_Label] = []
    for index, one in enumerate(scales):
        scale = one.scale
        if not any(np.array_equal(lines[index], line) for line in lines[:index]):
            canvas.stroke("axis", scale.along(scale.stations()), (("scale", scale.name),))
        in_the_way = np.concatenate((*ticked, *lines[:index], *lines[index + 1 :]))
        spots, labels = _draw_ticks(canvas, one, in_the_way)
        labelled += labels
        ticked.append(spots)
        canvas.avoid_spots(spots)
    written: Counter[str] = Counter()
    for label in sorted(labelled, key=lambda label: label.tick.grade):
        text = numeral(label.tick.value).replace(".", canvas.decimal_mark)
        written[label.scale] += write_beyond(
            canvas, box, _role(label.tick), text, label.tip, label.way
        )
    return written


def _draw_ticks(canvas: Canvas, one: Numbered, in_the_way: Points) -> tuple[Points, list[_Label]]:
    """Returns points along all the ticks, and the numbers that are still to be written."""
    scale, labels = one.scale, []
    ticks = _graduation(canvas, scale).ticks()
    distances = scale.distance([tick.value for tick in ticks])
    feet, ways = scale.along(distances), scale.outward(distances, one.hand)
    wanted = _TICK_LENGTHS[[tick.grade for tick in ticks]]
    lengths = _free_lengths(feet, ways, wanted, in_the_way)
    starts, ends = feet.tolist(), (feet + lengths[:, None] * ways).tolist()
    for index, tick in enumerate(ticks):
        if lengths[index]:
            tags = (("scale", scale.name), ("value", tick.value))
            canvas.add(Line("tick", tuple(starts[index]), tuple(ends[index]), tags))
        if tick.grade < 2 and lengths[index] == wanted[index]:
            tip = feet[index] + _LABEL_OFFSET * ways[index]
            labels.append(_Label(scale.name, tick, tip, ways[index]))
    shares = np.linspace(0, 1, 7)[:, None, None]
    return (feet + shares * lengths[:, None] * ways).reshape(-1, 2), labels


def _free_lengths(feet: Points, ways: Points, wanted: Numbers, in_the_way: Points) -> Numbers:
    """Ticks stop short of other scales. One that would be too short to see has the length 0."""
    lengths = wanted.copy()
    if not len(feet):
        return lengths
    (near,) = np.nonzero(gaps(feet + ways * 2.0, in_the_way[::3]) < 3.0)
    if not near.size:
        return lengths
    for length in np.arange(LONGEST_TICK, _SHORTEST_TICK - 0.01, -0.45):
        hit = near[gaps(feet[near] + length * ways[near], in_the_way) < 0.55]
        lengths[hit] = np.minimum(lengths[hit], length - 0.45)
    return np.where(lengths < _SHORTEST_TICK - 0.01, 0.0, lengths)


def _place_beyond(
    canvas: Canvas, role: str, text: str, tip: Points, way: Points
) -> tuple[Point, Anchor]:
    """Where level text stands so that a stroke in this direction points at its nearest part."""
    (x, y), (across, down) = tip.tolist(), way.tolist()
    patch = canvas.patch(role, text, (x, y))
    if abs(across) > 0.6:
        return (x, y + 0.8 * down * patch.half_height), "start" if across > 0 else "end"
    return (x + across / 0.6 * patch.half_width, y + np.sign(down) * patch.half_height), "middle"


def write_beyond(canvas: Canvas, box: Box, role: str, text: str, tip: Points, way: Points) -> bool:
    """Write the text at the end of a stroke, if there is room."""
    for further in (0.0, 0.6):
        spot, anchor = _place_beyond(canvas, role, text, tip + further * way, way)
        patch = canvas.patch(role, text, spot, anchor)
        if patch.within(box) and canvas.is_free(patch):
            canvas.write(role, text, spot, anchor)
            return True
    return False
