"""The strokes that labels keep off, held as points so that a place can be tried quickly."""

import numpy as np

from .geometry import Patch, Points

NO_STROKE = -1


class Strokes:
    def __init__(self) -> None:
        self._strokes: list[Points] = []
        # The points of the first so many strokes from left to right, and whose each one is.
        self._sorted_count = 0
        self._x, self._y, self._owners = np.empty(0), np.empty(0), np.empty(0, dtype=np.intp)

    def add(self, spots: Points) -> int:
        """Returns the number of the stroke."""
        self._strokes.append(spots)
        return len(self._strokes) - 1

    def extend(self, others: "Strokes") -> None:
        self._strokes += others._strokes

    def strike(self, patch: Patch, disregard: int = NO_STROKE) -> bool:
        """Whether any stroke, but the one with that number, passes through the patch."""
        self._sort()
        wide, tall = patch.reach(1, 0), patch.reach(0, 1)
        first, last = self._x.searchsorted((patch.x - wide, patch.x + wide)).tolist()
        near = first + (np.abs(self._y[first:last] - patch.y) <= tall).nonzero()[0]
        if disregard != NO_STROKE:
            near = near[self._owners[near] != disregard]
        return near.size > 0 and bool(np.count_nonzero(patch.holds(self._x[near], self._y[near])))

    def _sort(self) -> None:
        fresh = self._strokes[self._sorted_count :]
        if not fresh:
            return
        spots = np.concatenate(fresh)
        numbers = np.arange(self._sorted_count, len(self._strokes))
        owners = np.repeat(numbers, [len(stroke) for stroke in fresh])
        x = np.concatenate((self._x, spots[:, 0]))
        order = x.argsort(kind="stable")  # this kind is quick where much is in order already
        self._x = x[order]
        self._y = np.concatenate((self._y, spots[:, 1]))[order]
        self._owners = np.concatenate((self._owners, owners))[order]
        self._sorted_count = len(self._strokes)
