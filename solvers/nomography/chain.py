"""A sum of three inputs or more, as upright scales with turning lines between them.

Where a ruler from line A to line B crosses line T at the share λ of its way, the height there is
(1 − λ)·A + λ·B. So once the lines have their places, the length of every scale follows. What is
left to choose is the order of the inputs, and those places.
"""

from dataclasses import dataclass
from itertools import permutations, product

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, floats
from .nomogram import Nomogram, Track, TurningLine, clipped, stretched
from .parallel import Sum
from .relation import Span

_SEARCHES = 5  # of the most promising starts
_TURNING_ROOM = 2.5  # mm on each side of a turning line
_GOOD_LENGTH = 0.4  # of the chart's height; a shorter scale is fined


@dataclass(frozen=True, eq=False)
class _Trials:
    """Many layouts, a row for each. The lines are the inputs as they are read, then the sums."""

    orders: NDArray[np.intp]
    ranks: NDArray[np.intp]  # of each line, from the left
    widths: Floats  # the logarithm of each gap's share of the spare room

    def some(self, rows: NDArray[np.intp]) -> "_Trials":
        return _Trials(self.orders[rows], self.ranks[rows], self.widths[rows])


def least_width(room: Floats) -> float:
    """`room` has the mm that each input, and then the answer, needs on its left and its right."""
    return float(room.sum()) + 2 * _TURNING_ROOM * (len(room) - 3)


def chained(fit: Sum, shown: Span, width: float, height: float, room: Floats) -> Nomogram:
    """The layout in which a slip matters least. The width includes the room of the outer scales."""
    spans = floats([scale.length for scale in fit.inputs])
    starts = _starts(len(spans))
    cheapest_first = np.argsort(_costs(starts, spans, width, height, room), kind="stable")
    best = starts.some(cheapest_first[:_SEARCHES])
    gaps, searches = best.widths.shape[1], np.arange(len(best.orders))
    steps = np.vstack((np.zeros(gaps), np.eye(gaps), -np.eye(gaps)))
    # Each search stays put, or widens or narrows one gap, in ever smaller steps.
    for size in np.geomspace(1.5, 0.1, 30):
        near = best.some(np.repeat(searches, len(steps)))
        near.widths[:] += size * np.tile(steps, (len(searches), 1))
        costs = _costs(near, spans, width, height, room).reshape(-1, len(steps))
        best = near.some(costs.argmin(axis=1) + len(steps) * searches)
    winner = best.some(costs.min(axis=1).argmin()[None])
    places = _places(winner, width, room)
    nomogram = _drawn(fit, tuple(winner.orders[0].tolist()), places[0], _moduli(places)[0], shown)
    return stretched(nomogram, float(places.max()), height)


def _starts(count: int) -> _Trials:
    """Each sum lies between the two lines that give it, next to one of them or midway."""
    rankings = set()
    for shares in product((0.02, 0.51, 0.98), repeat=count - 1):
        for sides in product((-1, 1), repeat=count - 2):
            inputs, sums = [0.0, 1.0], [shares[0]]
            for side, share in zip(sides, shares[1:], strict=True):
                inputs.append(max(inputs) + 1 if side > 0 else min(inputs) - 1)
                sums.append(sums[-1] + share * (inputs[-1] - sums[-1]))
            rankings.add(tuple(np.argsort(np.argsort(inputs + sums)).tolist()))
    orders = np.array(list(permutations(range(count))))
    ranks = np.array(sorted(rankings))
    return _Trials(
        np.repeat(orders, len(ranks), axis=0),
        np.tile(ranks, (len(orders), 1)),
        np.zeros((len(orders) * len(ranks), 2 * count - 2)),
    )


def _places(trials: _Trials, width: float, room: Floats) -> Floats:
    """Each gap has the room that its two lines need, and a share of what is left."""
    rows, count = trials.orders.shape
    of_sums = np.vstack((np.full((count - 2, 2), _TURNING_ROOM), room[-1]))
    needs = np.hstack((room[trials.orders], np.broadcast_to(of_sums, (rows, count - 1, 2))))
    in_rank = np.take_along_axis(needs, np.argsort(trials.ranks, axis=1)[..., None], axis=1)
    least = in_rank[:, :-1, 1] + in_rank[:, 1:, 0]
    shares = np.exp(trials.widths)
    spare = (width - least_width(room)) / shares.sum(axis=1, keepdims=True)
    edges = np.pad((least + spare * shares).cumsum(axis=1), ((0, 0), (1, 0)))
    return floats(np.take_along_axis(edges, trials.ranks, axis=1))


def _moduli(places: Floats) -> Floats:
    """The height that each line gives to one unit of the sum, if the answer's line gives 1."""
    count = (places.shape[1] + 1) // 2
    moduli = np.ones_like(places)
    for stage in range(count - 1, 0, -1):
        start, total = (count + stage - 2 if stage > 1 else 0), count + stage - 1
        share = (places[:, total] - places[:, start]) / (places[:, stage] - places[:, start])
        moduli[:, start] = moduli[:, total] / (1 - share)
        moduli[:, stage] = moduli[:, total] / share
    return moduli


def _costs(trials: _Trials, spans: Floats, width: float, height: float, room: Floats) -> Floats:
    """About the logarithm of what slips do to the answer, with fines for an awkward chart."""
    places, count = _places(trials, width, room), len(spans)
    moduli, read = _moduli(places), spans[trials.orders]
    lengths = moduli * np.hstack((read, read.cumsum(axis=1)[:, 1:]))
    tallest = lengths.max(axis=1, keepdims=True)
    shortness = np.maximum(np.log(_GOOD_LENGTH * tallest / lengths[:, :count]), 0)
    before = [0, *range(count, 2 * count - 2)]  # the line on which each ruler starts
    starts = places[:, before]
    # A short ruler is a steep one, and crosses the lines at a glancing angle.
    rises = 0.4 * height * (lengths[:, before] + lengths[:, 1:count]) / tallest
    glancing = 1 + (rises / (places[:, 1:count] - starts)) ** 2
    coarseness = (tallest / moduli) ** 2
    of_rulers = glancing * (coarseness[:, before] + coarseness[:, 1:count] + coarseness[:, count:])
    slips = np.log(of_rulers.sum(axis=1)) / 2
    turns_back = (np.diff(places[:, :count], axis=1) < 0).sum(axis=1)
    left, right = np.sort((starts, places[:, 1:count]), axis=0)[..., None]
    passes = (left < places[:, None]) & (places[:, None] < right)  # by ruler and line
    false_answers = passes[:, :-1, -1].sum(axis=1)  # only the last ruler should cross that scale
    out_of_order = (np.diff(trials.orders, axis=1) < 0).sum(axis=1)
    return floats(
        slips
        + 0.3 * (shortness**2).sum(axis=1)
        + 0.15 * np.log(glancing).mean(axis=1)
        + 0.1 * trials.widths.var(axis=1)
        + 0.03 * passes.sum(axis=(1, 2))
        + 0.3 * false_answers
        + 0.08 * turns_back
        + 0.01 * out_of_order
    )


def _drawn(
    fit: Sum, order: tuple[int, ...], places: Floats, moduli: Floats, shown: Span
) -> Nomogram:
    """Every line has its middle at the same height."""
    count = len(order)
    middles = [(scale.heights.min() + scale.heights.max()) / 2 for scale in fit.inputs]
    inputs = tuple(
        Track(scale.values, places[line] + 1j * moduli[line] * (scale.heights - middle))
        for scale, middle, line in zip(fit.inputs, middles, np.argsort(order), strict=True)
    )
    halves = np.cumsum([fit.inputs[index].length for index in order])[1:-1] * moduli[count:-1] / 2
    turning_lines = tuple(
        TurningLine(complex(x, -half), complex(x, half))
        for x, half in zip(places[count:-1], halves, strict=True)
    )
    values = clipped(fit.answer.values, shown)
    heights = np.interp(values, fit.answer.values, fit.answer.heights) - sum(middles)
    return Nomogram(inputs, Track(values, places[-1] + 1j * heights), order, turning_lines)
