"""A scale that stands free on the page: straight or curved, and graduated in any way."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .geometry import Box, Numbers, Point, Points, arc_lengths, points, points_along
from .scales import Scale

Hand = Literal[-1, 1]  # the side of a scale that is mostly to the left, or mostly to the right

_SAGGING = 0.004  # mm by which the drawn line may cut a corner


@dataclass(frozen=True, eq=False)
class CurvedScale:
    """The point of each of some rising values, so close that the scale is even between them."""

    name: str
    values: Numbers
    path: Points
    has_chosen_ends: bool = False  # which are then labelled, even if they are not round

    @property
    def low(self) -> float:
        return float(self.values[0])

    @property
    def high(self) -> float:
        return float(self.values[-1])

    @cached_property
    def _arc(self) -> Numbers:
        return arc_lengths(self.path)

    @property
    def length(self) -> float:
        return float(self._arc[-1])

    @property
    def top(self) -> Point:
        """The end that is higher on the page."""
        x, y = min(self.path[[0, -1]].tolist(), key=lambda end: end[1])
        return x, y

    def distance(self, values: ArrayLike) -> Numbers:
        """From the lowest value, in mm along the scale."""
        return np.asarray(np.interp(np.asarray(values, dtype=np.float64), self.values, self._arc))

    def distance_to(self, value: float) -> float:
        return float(np.interp(value, self.values, self._arc))

    def value(self, distances: ArrayLike) -> Numbers:
        along = np.asarray(distances, dtype=np.float64)
        return np.asarray(np.interp(along, self._arc, self.values))

    def along(self, distances: Numbers) -> Points:
        return points_along(self.path, distances, self._arc)

    def outward(self, distances: Numbers, hand: Hand) -> Points:
        """The directions at right angles to the scale, with a length of 1."""
        dx, dy = (self.along(distances + 0.3) - self.along(distances - 0.3)).T
        turn = hand if self.path[-1, 1] > self.path[0, 1] else -hand
        return np.asarray(points(dy, -dx) * (turn / np.hypot(dx, dy))[:, None])

    def beside(self, distances: Numbers, hand: Hand, offset: float) -> Points:
        return self.along(distances) + offset * self.outward(distances, hand)

    def stations(self, start: float = 0.0, end: float | None = None) -> Numbers:
        """Just enough distances for a line through their points to follow the scale."""
        end = self.length if end is None else end
        for count in (2, 17, 65):
            distances = np.linspace(start, end, count)
            finer = np.linspace(start, end, 4 * count - 3)
            chords = points_along(self.along(distances), finer, distances)
            if np.abs(chords - self.along(finer)).max() < _SAGGING:
                return distances
        return finer


@dataclass(frozen=True)
class Upright:
    """A placed scale that is even or logarithmic, and the x of its line."""

    scale: Scale
    x: float

    def point(self, value: float) -> Point:
        return self.x, float(self.scale.place(value))

    def curved(self) -> CurvedScale:
        """In the form in which every free-standing scale is drawn."""
        values = self.scale.sweep(1200 if self.scale.log else 2)
        return CurvedScale(self.scale.name, values, points(self.x, self.scale.place(values)))

    def filling(self, box: Box) -> "Upright":
        """From the square of 0 to 1, stretched to the box."""
        start, end = (
            box.top + one * box.height for one in (self.scale.start_mm, self.scale.end_mm)
        )
        return Upright(self.scale.across(start, end), box.left + self.x * box.width)
