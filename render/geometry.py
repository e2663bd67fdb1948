"""Plane geometry on paper: boxes, clipping, cutting and hatching."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Point = tuple[float, float]
Numbers = NDArray[np.float64]
Points = NDArray[np.float64]  # x and y along the last axis

_SHORTEST_PIECE = 0.3  # mm; a shorter piece of a cut stroke looks like dirt


def points(x: ArrayLike, y: ArrayLike) -> Points:
    pairs = np.empty((np.broadcast(x, y).size, 2))
    pairs[:, 0], pairs[:, 1] = x, y
    return pairs


def closed(corners: Points) -> Points:
    """With the first corner repeated at the end."""
    return np.concatenate((corners, corners[:1]))


def text_angle(dx: float, dy: float) -> float:
    """The angle in degrees at which text follows this direction and is not upside down."""
    return round((math.degrees(math.atan2(dy, dx)) + 90.04) % 180 - 90.04, 1)


@dataclass(frozen=True)
class Box:
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def inset(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Box":
        return Box(self.left + left, self.top + top, self.right - right, self.bottom - bottom)

    def corners(self) -> Points:
        return points(
            [self.left, self.right, self.right, self.left],
            [self.top, self.top, self.bottom, self.bottom],
        )

    def ring(self) -> Points:
        return closed(self.corners())

    def patch(self) -> "Patch":
        return Patch(*self.centre, self.width / 2, self.height / 2)


class Patch(NamedTuple):
    """A rectangle that may be turned about its centre: the room that a label takes."""

    x: float
    y: float
    half_width: float
    half_height: float
    cos: float = 1.0
    sin: float = 0.0

    def grown(self, margin: float) -> "Patch":
        return Patch(self.x, self.y, self.half_width + margin, self.half_height + margin, *self[4:])

    def reach(self, cos: float, sin: float) -> float:
        """How far it extends from its centre in a direction."""
        along, across = cos * self.cos + sin * self.sin, sin * self.cos - cos * self.sin
        return self.half_width * abs(along) + self.half_height * abs(across)

    def within(self, box: Box) -> bool:
        wide, tall = self.reach(1, 0), self.reach(0, 1)
        return (
            box.left + wide <= self.x <= box.right - wide
            and box.top + tall <= self.y <= box.bottom - tall
        )

    def overlaps(self, other: "Patch") -> bool:
        dx, dy = other.x - self.x, other.y - self.y
        return all(
            abs(dx * cos + dy * sin) < self.reach(cos, sin) + other.reach(cos, sin)
            for patch in (self, other)
            for cos, sin in ((-patch.sin, patch.cos), (patch.cos, patch.sin))
        )

    def overlaps_any(self, others: Sequence["Patch"]) -> bool:
        """Most are far away, and are passed over quickly."""
        x, y, size = self.x, self.y, self.half_width + self.half_height
        for other in others:
            near = size + other.half_width + other.half_height
            if -near < other.y - y < near and -near < other.x - x < near and self.overlaps(other):
                return True
        return False

    def holds(self, x: Numbers, y: Numbers) -> NDArray[np.bool_]:
        dx, dy = x - self.x, y - self.y
        along, across = dx * self.cos + dy * self.sin, dy * self.cos - dx * self.sin
        return (np.abs(along) < self.half_width) & (np.abs(across) < self.half_height)


def arc_lengths(path: Points) -> Numbers:
    steps, arc = path[1:] - path[:-1], np.zeros(len(path))
    np.hypot(steps[:, 0], steps[:, 1]).cumsum(out=arc[1:])
    return arc


def points_along(path: Points, distances: Numbers, arc: Numbers) -> Points:
    """The points at these distances from the start of a path whose `arc_lengths` are `arc`."""
    return np.array(
        [np.interp(distances, arc, path[:, 0]), np.interp(distances, arc, path[:, 1])]
    ).T


def sampled(path: Points, spacing: float) -> Points:
    """Points evenly spread along `path`, at most `spacing` apart."""
    arc = arc_lengths(path)
    count = math.ceil(arc[-1] / spacing) + 1
    return points_along(path, np.arange(count + 1) * (arc[-1] / count), arc)


def _spans_inside(
    starts: Points, ends: Points, patches: Sequence[Patch]
) -> tuple[NDArray[np.intp], Numbers, Numbers]:
    """Each passage of a segment through a patch: its index, and the shares at entry and exit."""
    table = np.fromiter(chain(*patches), dtype=np.float64).reshape(-1, 6).T
    centre_x, centre_y, radius = table[0], table[1], np.hypot(table[2], table[3])
    low, high = np.minimum(starts, ends), np.maximum(starts, ends)
    segment, patch = np.nonzero(  # the pairs that are near enough to be worth a closer look
        (low[:, :1] <= centre_x + radius)
        & (high[:, :1] >= centre_x - radius)
        & (low[:, 1:] <= centre_y + radius)
        & (high[:, 1:] >= centre_y - radius)
    )
    x, y, half_width, half_height, cos, sin = table[:, patch]
    (x0, y0), (dx, dy) = starts[segment].T, (ends - starts)[segment].T
    enter, leave = np.zeros(len(segment)), np.ones(len(segment))
    for half, towards_x, towards_y in ((half_width, cos, sin), (half_height, -sin, cos)):
        offset = (x0 - x) * towards_x + (y0 - y) * towards_y
        rate = dx * towards_x + dy * towards_y
        rate = np.where(np.abs(rate) < 1e-12, 1e-12, rate)
        first, second = (-half - offset) / rate, (half - offset) / rate
        enter = np.maximum(enter, np.minimum(first, second))
        leave = np.minimum(leave, np.maximum(first, second))
    passes = enter < leave
    return segment[passes], enter[passes], leave[passes]


def _path_spans(path: Points, patches: Sequence[Patch]) -> tuple[list[float], list[float]]:
    """The stretches of a path inside any patch, counted in vertices: 2.5 is halfway from 2 to 3."""
    if len(patches) == 1:
        return _spans_in_patch(path, patches[0])
    segment, enter, leave = _spans_inside(path[:-1], path[1:], patches)
    starts, ends = _merged(segment + enter, segment + leave)
    return starts.tolist(), ends.tolist()


def _spans_in_patch(path: Points, patch: Patch) -> tuple[list[float], list[float]]:
    """The same for one patch, which every curve of a chart needs twice, and so is kept quick."""
    x, y, half_width, half_height, cos, sin = patch
    turn = np.array([[cos / half_width, sin / half_width], [-sin / half_height, cos / half_height]])
    offsets = turn.dot((path - (x, y)).T)  # the patch is now the square from −1 to 1
    rates = offsets[:, 1:] - offsets[:, :-1]
    rates[rates == 0] = 1e-100
    middles, halves = offsets[:, :-1] / -rates, 1 / np.abs(rates)
    entering, leaving = middles - halves, middles + halves
    enter = np.maximum(np.maximum(entering[0], entering[1]), 0.0)
    leave = np.minimum(np.minimum(leaving[0], leaving[1]), 1.0)
    (passing,) = (enter < leave).nonzero()
    if not len(passing):
        return [], []
    firsts, lasts = enter[passing] + passing, leave[passing] + passing
    (gaps,) = (firsts[1:] > lasts[:-1] + 1e-9).nonzero()
    return [float(firsts[0]), *firsts[gaps + 1].tolist()], [*lasts[gaps].tolist(), float(lasts[-1])]


def _merged(starts: Numbers, ends: Numbers) -> tuple[Numbers, Numbers]:
    if not len(starts):
        return starts, ends
    order = np.argsort(starts, kind="stable")
    starts, ends = starts[order], np.maximum.accumulate(ends[order])
    apart = starts[1:] > ends[:-1] + 1e-9
    return starts[np.concatenate(([True], apart))], ends[np.concatenate((apart, [True]))]


def _pieces(path: Points, starts: Sequence[float], ends: Sequence[float]) -> list[Points]:
    pieces = []
    for start, end in zip(starts, ends, strict=True):
        first, last = math.floor(start), math.ceil(end)
        if end <= start:
            continue
        piece = path[first : last + 1].copy()
        if start != first:
            piece[0] += (start - first) * (path[first + 1] - path[first])
        if end != last:
            piece[-1] -= (last - end) * (path[last] - path[last - 1])
        if _is_long_enough(piece):
            pieces.append(piece)
    return pieces


def _is_long_enough(piece: Points) -> bool:
    if math.dist(piece[0].tolist(), piece[-1].tolist()) > 2 * _SHORTEST_PIECE:
        return True  # as nearly all are, and this is quick to see
    return bool(np.abs(piece - piece[0]).max() > _SHORTEST_PIECE)


def clipped_path(path: Points, box: Box) -> list[Points]:
    """The pieces of `path` inside `box`."""
    return _pieces(path, *_path_spans(path, [box.patch().grown(1e-6)]))


def cut_path(path: Points, patches: Sequence[Patch]) -> list[Points]:
    """The pieces of `path` outside all the patches."""
    if not patches:
        return [path]
    starts, ends = _path_spans(path, patches)
    return _pieces(path, [0, *ends], [*starts, len(path) - 1]) if len(starts) else [path]


def cut_segments(ends: Points, patches: Sequence[Patch]) -> Points:
    """What is left of separate segments outside all the patches."""
    segment, enter, leave = _spans_inside(ends[:, 0], ends[:, 1], patches)
    # Lay segment n on a number line from 2n to 2n + 1, and take out the space between them too.
    between = 2.0 * np.arange(-1, len(ends)) + 1
    gap_starts, gap_ends = _merged(
        np.concatenate((2 * segment + enter, between)),
        np.concatenate((2 * segment + leave, between + 1)),
    )
    owner = (gap_ends[:-1] // 2).astype(np.intp)
    shares = np.column_stack((gap_ends[:-1], gap_starts[1:])) - 2 * owner[:, None]
    start, step = ends[owner, :1], ends[owner, 1:] - ends[owner, :1]
    kept: Points = start + shares[:, :, None] * step
    long_enough = np.abs(kept[:, 1] - kept[:, 0]).max(axis=1, initial=0) > _SHORTEST_PIECE
    return np.compress(long_enough, kept, axis=0)


def clipped_ring(ring: Points, box: Box) -> Points:
    """The part of a polygon inside `box`, by the method of Sutherland and Hodgman."""
    sides = ((0, box.left, 1), (0, box.right, -1), (1, box.top, 1), (1, box.bottom, -1))
    for axis, bound, inward in sides:
        depth = inward * (ring[:, axis] - bound)
        following, following_depth = np.roll(ring, -1, axis=0), np.roll(depth, -1)
        crosses = depth * following_depth < 0
        share = depth / np.where(crosses, depth - following_depth, 1)
        crossing = ring + share[:, None] * (following - ring)
        ring = np.stack((ring, crossing), axis=1)[np.column_stack((depth >= 0, crosses))]
    return ring


def _crossings(rings: Sequence[Points], levels: Numbers) -> Numbers:
    """For each height in `levels`, the x at which each edge crosses it, or infinity."""
    x0, y0 = np.concatenate(rings).T
    x1, y1 = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]).T
    level = levels[:, None]
    share = (level - y0) / np.where(y0 == y1, 1, y1 - y0)
    return np.where((y0 <= level) != (y1 <= level), x0 + share * (x1 - x0), np.inf)


def inside(rings: Sequence[Points], x: Numbers, y: Numbers) -> NDArray[np.bool_]:
    """Which nodes of a grid lie in an odd number of the rings; a row for each y."""
    crossings = np.sort(_crossings(rings, y), axis=1)
    return np.array([np.searchsorted(row, x) % 2 == 1 for row in crossings])


def hatching(rings: Sequence[Points], angle: float, spacing: float) -> Points:
    """Parallel segments that fill the rings."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    turn = np.array([[cos, -sin], [sin, cos]])
    turned = [ring @ turn for ring in rings]
    heights = np.concatenate(turned)[:, 1] / spacing
    levels = spacing * np.arange(math.ceil(heights.min()), heights.max())
    crossings = np.sort(_crossings(turned, levels), axis=1)
    row, column = np.nonzero(np.isfinite(crossings))
    return np.reshape(points(crossings[row, column], levels[row]) @ turn.T, (-1, 2, 2))
