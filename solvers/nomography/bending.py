"""Three scales of any shape, bent from straight ones until a ruler lines them up.

A point is held as (x, y, weight), which stands for (x / weight, y / weight). Three points are in
line when their determinant is 0. So a fit holds in every projection, and one is chosen afterwards.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebvander

from ..arrays import Floats, floats
from .relation import Samples

SIDE = 17  # of the grid of samples that a fit needs

_DEGREES = (1, 2, 3, 5, 8, 12)  # of the Chebyshev series; the lowest that serves is the smoothest
_ROUNDS = 14  # for each degree
_CLOSE_ENOUGH = 2.5e-4  # of the answer's parameter, which runs from −1 to 1
_WORTH_TRYING = 2e-3


@dataclass(frozen=True, eq=False)
class Carrier:
    """The line that carries a scale: a point (x, y, weight) for each of some rising values."""

    values: Floats
    points: Floats

    def at(self, values: Floats) -> Floats:
        return np.stack([np.interp(values, self.values, one) for one in self.points.T], axis=-1)


Trio = tuple[Carrier, Carrier, Carrier]  # the two inputs, and the answer


def bent_scales(samples: Samples, only_straight: bool = False) -> Trio | None:
    """None if they do not come close to the formula in these parameters."""
    series = _straight_start(samples)
    for degree in _DEGREES[:1] if only_straight else _DEGREES:
        series = np.pad(series, ((0, 0), (0, 0), (0, degree + 1 - series.shape[2])))
        series, miss = _bend(series, _Terms.of(samples, degree))
        if miss < _CLOSE_ENOUGH:
            break
    if not miss < (_CLOSE_ENOUGH if only_straight else _WORTH_TRYING):
        return None
    first, second, answer = (
        Carrier(one.values, chebvander(one.places, degree) @ coefficients.T)
        for one, coefficients in zip((*samples.inputs, samples.answer), series, strict=True)
    )
    return first, second, answer


def _straight_start(samples: Samples) -> Floats:
    """Parallel scales; but for a product the shape of an N, in which a range may hold 0.

    The result has a series for each of x, y and weight, for each of the three scales.
    """
    first, second = samples.places
    terms = np.stack((np.ones_like(first), first, second, first * second), axis=1)
    solved = np.linalg.lstsq(terms, samples.answer_places, rcond=None)[0]
    level, by_first, by_second, by_both = solved.tolist()
    if abs(by_both) < 0.05 or np.abs(terms @ solved - samples.answer_places).max() > 0.02:
        return floats([[[x, 0], [0, 1], [1, 0]] for x in (-1, 1, 0)])
    # answer = zero + by_both · (first + first_shift) · (second + second_shift)
    first_shift, second_shift = by_second / by_both, by_first / by_both
    zero = level - by_both * first_shift * second_shift
    return floats(
        [
            [[1, 0], [-first_shift, -1], [1, 0]],
            [[second_shift, 1], [0, 0], [1 + second_shift, 1]],
            [[0, 0], [-zero / by_both, 1 / by_both], [1, 0]],
        ]
    )


@dataclass(frozen=True, eq=False)
class _Terms:
    """The Chebyshev polynomials at the samples: a row for each degree."""

    first: Floats
    second: Floats
    answer: Floats
    answer_slope: Floats

    @classmethod
    def of(cls, samples: Samples, degree: int) -> "_Terms":
        first, second, answer = (
            floats(chebvander(row, degree)).T for row in (*samples.places, samples.answer_places)
        )
        return cls(first, second, answer, floats(chebder(np.eye(degree + 1))).T @ answer[:-1])


def _cross(a: Floats, b: Floats) -> Floats:
    """Of vectors in columns."""
    return floats([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def _misses(series: Floats, terms: _Terms) -> Floats:
    """The error of the value that is read: det(P, Q, R) / det(P, Q, R′).

    Shrinking the chart cannot lower it, as it would lower a distance.
    """
    ruler = _cross(series[0] @ terms.first, series[1] @ terms.second)
    off = (ruler * (series[2] @ terms.answer)).sum(axis=0)
    with np.errstate(all="ignore"):
        return floats(off / (ruler * (series[2] @ terms.answer_slope)).sum(axis=0))


def _gradients(series: Floats, terms: _Terms, misses: Floats) -> Floats:
    """How each miss changes with each coefficient: a row for each coefficient."""
    first, second = series[0] @ terms.first, series[1] @ terms.second
    ruler = _cross(first, second)
    steepness = (ruler * (series[2] @ terms.answer_slope)).sum(axis=0)
    read_terms = terms.answer - misses * terms.answer_slope
    read = series[2] @ read_terms
    by_scale = (
        (_cross(second, read) / steepness)[:, None] * terms.first,
        (_cross(read, first) / steepness)[:, None] * terms.second,
        (ruler / steepness)[:, None] * read_terms,
    )
    return np.concatenate(by_scale).reshape(series.size, -1)


def _bend(series: Floats, terms: _Terms) -> tuple[Floats, float]:
    """Levenberg–Marquardt. Higher terms are damped more, so a scale waves only if it must."""
    stiffness = np.diag(np.tile((1.0 + np.arange(series.shape[2]) ** 2) ** 2, 9))
    misses = _misses(series, terms)
    damping = float(misses @ misses)
    for _ in range(_ROUNDS):
        before = float(misses @ misses)
        if np.abs(misses).max() < _CLOSE_ENOUGH / 2:
            break
        gradients = _gradients(series, terms, misses)
        normal, downhill = gradients @ gradients.T, gradients @ misses
        for _ in range(8):
            least = 1e-13 * float(normal.trace())  # every projection fits as well as any other
            step = np.linalg.solve(normal + max(damping, least) * stiffness, downhill)
            trial = series - step.reshape(series.shape)
            trial_misses = _misses(trial, terms)
            if np.abs(trial_misses).max() < 1e3 and trial_misses @ trial_misses < before:
                series, misses, damping = trial, trial_misses, damping / 6
                break
            damping *= 8
        if misses @ misses > 0.97 * before:
            break
    return series, float(np.abs(misses).max())
