"""Roots of many rising functions at once, for shooting along a line.

A march costs about the same for one trial as for a hundred, and much more than this bookkeeping.
So while few roots are open, each round also tries a fan of points across the bracket.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .arrays import Floats, Indices, Values, floats

Miss = Callable[[Indices, Floats], Floats]

_FAN = 128  # this many trials at once take about as long as one
_SECANT_ROUNDS = 8  # after which every round bisects too
_MOST_ROUNDS = 80


class ConvergenceError(ArithmeticError):
    """A solve did not settle, so it has no number to give."""


@dataclass(frozen=True, eq=False)
class Roots:
    values: Floats  # where there is no convergence, the upper end of the last bracket
    converged: NDArray[np.bool_]

    def checked(self) -> Floats:
        if not self.converged.all():
            raise ConvergenceError("the hydraulic solution did not converge")
        return self.values


def rising_roots(miss: Miss, low: Floats, high: Floats, tolerance: Values) -> Roots:
    """Where each function passes zero between `low` and `high`.

    `miss(which, trials)` evaluates the functions numbered `which`, a column of trials for each.
    """
    roots = Roots(floats(high).copy(), np.zeros(len(high), dtype=np.bool_))
    tolerances = np.broadcast_to(tolerance, high.shape)
    finest = 1e-14 * (high - low)
    which = np.arange(len(high))
    tried = np.array([low, high])
    missed = miss(which, tried)
    for attempt in range(_MOST_ROUNDS):
        low = np.maximum(low, np.where(missed < 0, tried, -np.inf).max(axis=0))
        high = np.minimum(high, np.where(missed > 0, tried, np.inf).min(axis=0))
        nearest = np.argsort(np.abs(missed), axis=0, kind="stable")[:2]
        tried, missed = (np.take_along_axis(rows, nearest, axis=0) for rows in (tried, missed))
        settled = np.abs(missed[0]) <= tolerances[which]
        roots.values[which] = np.where(settled, tried[0], high)
        roots.converged[which] = settled
        still_open = ~settled & (high - low > finest[which])
        if not still_open.any():
            break
        which, low, high = which[still_open], low[still_open], high[still_open]
        tried, missed = tried[:, still_open], missed[:, still_open]
        fan = max(_FAN // len(which), int(attempt >= _SECANT_ROUNDS))
        shares = np.arange(1, fan + 1)[:, None] / (fan + 1)
        trials = np.vstack((_secant(tried, missed, low, high), low + shares * (high - low)))
        tried, missed = np.vstack((tried, trials)), np.vstack((missed, miss(which, trials)))
    return roots


def _secant(tried: Floats, missed: Floats, low: Floats, high: Floats) -> Floats:
    with np.errstate(divide="ignore", invalid="ignore"):
        guess = tried[0] - missed[0] * (tried[1] - tried[0]) / (missed[1] - missed[0])
    return floats(np.where((low < guess) & (guess < high), guess, (low + high) / 2))


def passing_span(
    excess: Callable[[Floats], Floats], low: float, high: float
) -> tuple[float, float] | None:
    """The least and greatest positive value at which a single-dipped `excess` is not positive."""
    for _ in range(5):  # if nothing passes, look closer around the best
        values = np.geomspace(low, high, 65)
        found, top = excess(values), len(values) - 1
        if (passing := np.flatnonzero(found <= 0)).size:
            break
        best = top - int(found[::-1].argmin())
        low, high = values[max(best - 1, 0)], values[min(best + 1, top)]
    else:
        return None
    # The excess falls through zero just before the first that passes, and rises after the last.
    first, last = passing[0], passing[-1]
    starts = values[[max(first - 1, 0), last]]
    ends = values[[first, min(last + 1, top)]]

    def miss(which: Indices, trials: Floats) -> Floats:
        return floats(excess(trials.ravel()).reshape(trials.shape) * floats([-1, 1])[which])

    least, greatest = rising_roots(miss, starts, ends, 1e-8).values
    return float(least), float(greatest)
