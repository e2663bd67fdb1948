"""Sharing the valves of a field among shifts, with flows as even as may be. Flows are in m³/s."""

from collections.abc import Sequence
from itertools import combinations, product
from typing import NamedTuple

_MOST_STEPS = 20_000  # of the search that proves a small answer best
_LARGEST_SEARCHED = 40  # valves
_SAME = 1e-12


def even_shifts(flows: Sequence[float], taken: Sequence[float]) -> list[int]:
    """The shift of each valve, from 0. `taken` is the flow that each shift has already.

    The fullest shift is made as small as can be. That is certain for a dozen valves or so, and
    nearly so for more. Equal valves are dealt out in turn, so that neighbours water apart.

    >>> even_shifts([3, 3, 2, 2, 2], taken=[0, 0])
    [1, 1, 0, 0, 0]
    """
    order = sorted(range(len(flows)), key=lambda valve: -round(flows[valve], 9))
    loads, shifts = list(taken), [0] * len(flows)
    for valve in order:
        shifts[valve] = min(range(len(loads)), key=lambda shift: round(loads[shift], 9))
        loads[shifts[valve]] += flows[valve]
    _level_in_pairs(flows, shifts, loads)
    if len(flows) <= _LARGEST_SEARCHED and (better := _search(flows, order, taken, max(loads))):
        shifts, loads = better, loads_of(flows, better, taken)
        _level_in_pairs(flows, shifts, loads)
    return shifts


def loads_of(flows: Sequence[float], shifts: Sequence[int], taken: Sequence[float]) -> list[float]:
    loads = list(taken)
    for flow, shift in zip(flows, shifts, strict=True):
        loads[shift] += flow
    return loads


def _level_in_pairs(flows: Sequence[float], shifts: list[int], loads: list[float]) -> None:
    """Move or swap a valve between two shifts, for as long as that brings them nearer."""
    members: list[list[int]] = [[] for _ in loads]
    for valve, shift in enumerate(shifts):
        members[shift].append(valve)
    for _ in range(10):
        changed = False
        for pair in combinations(range(len(loads)), 2):
            light, heavy = sorted(pair, key=loads.__getitem__)
            gap = loads[heavy] - loads[light]
            if gap <= 1e-3 * loads[heavy]:
                continue
            swap = _best_swap(flows, members[heavy], members[light], gap)
            if swap is None:
                continue
            for moved, start, end in ((swap.leaving, heavy, light), (swap.coming, light, heavy)):
                if moved is not None:
                    members[start].remove(moved)
                    members[end].append(moved)
                    shifts[moved] = end
            loads[heavy] -= swap.flow
            loads[light] += swap.flow
            changed = True
        if not changed:
            return


class _Swap(NamedTuple):
    leaving: int  # the valve that leaves the heavier shift
    coming: int | None  # and the one that comes in its place, if any
    flow: float  # by which that shift is then lighter


def _best_swap(
    flows: Sequence[float], heavy: Sequence[int], light: Sequence[int], gap: float
) -> _Swap | None:
    """The one that leaves the least gap between the shifts of these valves, if any narrows it."""
    leaving = {flows[valve]: valve for valve in heavy}  # of equal valves, one is enough to try
    coming: dict[float, int | None] = {0.0: None}
    coming |= {flows[valve]: valve for valve in light}

    def gap_left(exchanged: tuple[float, float]) -> float:
        out, back = exchanged
        return abs(gap - 2 * (out - back))

    best = min(product(leaving, coming), key=gap_left, default=None)
    if best is None or gap_left(best) >= gap * (1 - 1e-6):
        return None
    out, back = best
    return _Swap(leaving[out], coming[back], out - back)


def _search(
    flows: Sequence[float], order: Sequence[int], taken: Sequence[float], to_beat: float
) -> list[int] | None:
    """Branch and bound, the largest valve first. None if nothing beats that fullest shift."""
    loads, shifts = list(taken), [0] * len(flows)
    best: list[int] | None = None
    steps = 0

    def place(depth: int) -> None:
        nonlocal best, to_beat, steps
        if depth == len(order):
            best, to_beat = shifts.copy(), max(loads)
            return
        valve, tried = order[depth], set()
        for shift, load in enumerate(loads):
            if steps > _MOST_STEPS or max(loads) >= to_beat - _SAME:
                return
            steps += 1
            if load not in tried and load + flows[valve] < to_beat - _SAME:
                tried.add(load)
                loads[shift], shifts[valve] = load + flows[valve], shift
                place(depth + 1)
                loads[shift] = load

    place(0)
    return best
