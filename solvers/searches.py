"""Searches for the edge between passing and failing, one trial at a time.

Each takes an `excess` that is not positive where a trial passes. Each returns a value that it has
tried and that passed, so a limit is never on the wrong side.
"""

import math
from collections.abc import Callable

Excess = Callable[[float], float]

_GOLDEN = (3 - 5**0.5) / 2
_NEAR = 0.03  # a peak of the excess that is sampled this near to zero is looked at closely


def last_passing(excess: Excess, passing: float, failing: float, step: float) -> float:
    """A passing value within `step` of the edge, by the Illinois rule.

    If both ends and the step are integers, so are all the trials.
    """
    below, above, last_passed = excess(passing), excess(failing), None
    while abs(failing - passing) > step and below:
        share = below / (below - above) if math.isfinite(above) else 0.5
        reach = abs(failing - passing)
        if isinstance(step, int):
            move: float = min(max(int(share * reach), step), reach - step)
        else:
            move = min(max(share * reach, step / 2), reach - step / 2)
        trial = passing + move if failing > passing else passing - move
        passed = (found := excess(trial)) <= 0
        if passed:
            passing, below, above = trial, found, above / 2 if last_passed else above
        else:
            failing, above, below = trial, found, below / 2 if last_passed is False else below
        last_passed = passed
    return passing


def longest_passing_count(excess: Excess, next_count: Callable[[int], int], most: int) -> int:
    """The count up to which every count passes; 0 if even 1 fails.

    `next_count` gives the counts to sample. The excess may rise to one peak, fall and rise again.
    """
    counts = [0]
    while counts[-1] < most:
        count = min(next_count(counts[-1]), most) if counts[-1] else 1
        if excess(count) > 0:
            return counts[-1] and int(last_passing(excess, counts[-1], count, 1))
        if len(counts) > 2 and max(excess(counts[-2]), excess(count), -_NEAR) < excess(counts[-1]):
            peak = round(lowest_point(lambda at: -excess(round(at)), counts[-2], count, 0.5))
            if excess(peak) > 0:
                return int(last_passing(excess, counts[-2], peak, 1))
        counts.append(count)
    return most


def lowest_point(function: Excess, low: float, high: float, step: float) -> float:
    """Where a function with one dip is least, by golden sections; or where it is negative."""
    best = low + _GOLDEN * (high - low)
    while high - low > step and function(best) >= 0:
        trial = best + _GOLDEN * ((high if high - best > best - low else low) - best)
        if function(trial) < function(best):
            best, trial = trial, best
        low, high = (low, trial) if trial > best else (trial, high)
    return best


def edge_from(excess: Excess, passing: float, stride: float, bound: float, step: float) -> float:
    """Stride from a passing value towards `bound`, and return the last passing one on the way."""
    while passing != bound:
        trial = min(passing + stride, bound) if bound > passing else max(passing - stride, bound)
        if excess(trial) > 0:
            return last_passing(excess, passing, trial, step)
        passing = trial
    return bound
