"""The answer of an equation that cannot be written with the answer alone on one side."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Indices, floats
from ..roots import rising_roots
from .relation import Span, natural

Imbalance = Callable[[Sequence[Floats], Floats], Floats]  # of the inputs and a trial answer

_SCAN = 25


@dataclass(frozen=True, eq=False)
class Solutions:
    answers: Floats  # not a number where there is none
    is_ambiguous: NDArray[np.bool_]  # where the span holds more than one


def solved(imbalance: Imbalance, inputs: Sequence[Floats], span: Span) -> Solutions:
    """The answer within the span for each set of inputs, or else the nearest one beyond it."""
    flat = [np.ravel(one) for one in inputs]
    trials = natural(*span).value(np.linspace(-1, 1, _SCAN))
    answers, counts = _first_roots(imbalance, flat, trials)
    for onward in _beyond(span):
        if (missing := np.isnan(answers)).any():
            answers[missing] = _first_roots(imbalance, [one[missing] for one in flat], onward)[0]
    return Solutions(answers.reshape(np.shape(inputs[0])), counts > 1)


def _beyond(span: Span) -> list[Floats]:
    """Trials that lead away from each end, first a little and then far. They keep one sign."""
    low, high = span
    growths = (np.linspace(0, 0.7, 9), np.geomspace(0.7, 25, 20))
    if low * high > 0:
        small, large = sorted(span, key=abs)
        return [
            end * np.exp(way * one) for one in growths for end, way in ((large, 1), (small, -1))
        ]
    reaches = [(high - low) * np.expm1(one) for one in growths]
    return [end + way * one for one in reaches for end, way in ((high, 1), (low, -1))]


def _first_roots(
    imbalance: Imbalance, inputs: Sequence[Floats], trials: Floats
) -> tuple[Floats, Indices]:
    """The first root along the trials, and how many there are."""
    count = len(inputs[0])
    found = np.broadcast_to(imbalance(inputs, trials[:, None]), (len(trials), count))
    signs = np.sign(found)
    changes = signs[1:] * signs[:-1]
    counts = (changes < 0).sum(axis=0) + (signs == 0).sum(axis=0)
    (rooted,) = np.nonzero((changes <= 0).any(axis=0))
    first = (changes[:, rooted] <= 0).argmax(axis=0)
    lower, upper = (first, first + 1) if trials[0] < trials[-1] else (first + 1, first)
    rise = found[upper, rooted] - found[lower, rooted]

    def miss(which: Indices, answers: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return floats(imbalance([one[rooted[which]] for one in inputs], answers) / rise[which])

    answers = np.full(count, np.nan)
    if rooted.size:
        roots = rising_roots(miss, trials[lower], trials[upper], 1e-12)
        # A change of sign at a pole is no root.
        is_root = np.abs(miss(np.arange(len(rooted)), roots.values)) < 1e-4
        answers[rooted] = np.where(is_root, roots.values, np.nan)
    return answers, counts
