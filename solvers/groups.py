"""Neighbouring outlets taken together, so that a very long line costs little more than a short one.

The groups grow with the distance from where counting starts. Each stands at its middle, so the
error goes as the square of a group's share of that distance.
"""

import numpy as np

from .roots import Indices


def group_ends(count: int, singles: int, parts: int) -> Indices:
    """How many outlets have been passed after each group, beginning with 0.

    The first `singles` stand alone. After them a group is a `parts`th of all before it. Its size
    is odd, so that it has a middle outlet; only the last may be cut short.

    >>> group_ends(20, singles=4, parts=2).tolist()
    [0, 1, 2, 3, 4, 7, 10, 15, 20]
    """
    ends = list(range(min(count, singles) + 1))
    while ends[-1] < count:
        ends.append(min(ends[-1] + (ends[-1] // parts | 1), count))
    return np.array(ends, dtype=np.intp)
