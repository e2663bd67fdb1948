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
    below, above = excess(passing), excess(failing)
    last_passed = None
    while abs(failing - passing) > step and below != 0:
        share = below / (below - above) if math.isfinite(above) else 0.5
        move = _move_inside(abs(failing - passing), share, step)
        trial = passing + move if failing > passing else passing - move
        found = excess(trial)
        passed = found <= 0
        # An end that stays twice running counts for half, which draws the next trial to it.
        weight = 0.5 if passed == last_passed else 1.0
        if passed:
            passing, below, above = trial, found, weight * above
        else:
            failing, above, below = trial, found, weight * below
        last_passed = passed
    return passing


def _move_inside(reach: float, share: float, step: float) -> float:
    """That share of the reach, but not so near either end that the trial would tell nothing."""
    if isinstance(step, int):
        return min(max(int(share * reach), step), reach - step)
    return min(max(share * reach, step / 2), reach - step / 2)


def longest_passing_count(excess: Excess, next_count: Callable[[int], int], most: int) -> int:
    """The count up to which every count passes; 0 if even 1 fails.

    `next_count` gives the counts to sample. The excess may rise to one peak, fall and rise again.
    """
    if excess(1) > 0:
        return 0
    before, last = None, 1
    while last < most:
        count = min(next_count(last), most)
        if excess(count) > 0:
            return int(last_passing(excess, last, count, 1))
        if before is not None and excess(last) > max(excess(before), excess(count), -_NEAR):
            peak = round(lowest_point(lambda at: -excess(round(at)), before, count, 0.5))
            if excess(peak) > 0:
                return int(last_passing(excess, before, peak, 1))
        before, last = last, count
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
