"""Neighbouring outlets taken together, so that a very long line costs little more than a short one.

The groups grow with the distance from where counting starts. Each stands at its middle, so the
error goes as the square of a group's share of that distance.
"""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from .arrays import Floats, Indices, Values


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


def march_in_groups(
    outflow: Callable[[Floats], Floats],
    loss: Callable[[Floats], Floats],
    end_head: Floats,
    groups: Iterable[tuple[int, Values]],
) -> Iterator[tuple[Floats, Floats]]:
    """The head and the flow upstream of each group, from the closed end on.

    A group is its number of outlets, and the fall of the ground in each of its spacings.
    """
    head, flow, lost = end_head, np.zeros_like(end_head), np.zeros_like(end_head)
    for size, fall in groups:
        if size == 1:
            flow = flow + outflow(head)
            lost = loss(flow)
            head = head + lost - fall
        else:
            at_its_middle = outflow(head + (lost - fall) * ((size - 1) / 2))
            lost = loss(flow + at_its_middle * ((size + 1) / 2))
            flow, head = flow + size * at_its_middle, head + size * (lost - fall)
        yield head, flow
