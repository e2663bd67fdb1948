"""Straight parallel scales: g(answer) = a(first input) + b(second input) + …"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebval, chebvander

from ..arrays import Floats, floats
from .relation import Relation, Samples, runs_one_way, samplings

_DEGREE = 12
_EXACT = 2e-5  # of the answer's scale: no other choice of parameters needs to be tried


@dataclass(frozen=True, eq=False)
class Heights:
    """The height on a straight scale of each of some rising values."""

    values: Floats
    heights: Floats

    @property
    def length(self) -> float:
        return float(np.ptp(self.heights))


@dataclass(frozen=True, eq=False)
class Sum:
    """The heights of the inputs add up to the height of the answer."""

    inputs: tuple[Heights, ...]
    answer: Heights
    miss: float  # the largest, as a share of the answer's scale


def fit_sum(relation: Relation) -> Sum | None:
    """The nearest sum, or None if each has a scale that doubles back."""
    best = None
    for samples in samplings(relation, 25 if len(relation.spans) == 2 else 39):
        for degree in (1, _DEGREE):
            found = _least_squares(samples, degree)
            if found and (best is None or found.miss < best.miss):
                best = found
            if best and best.miss < _EXACT:
                return best
    return best


def _least_squares(samples: Samples, degree: int) -> Sum | None:
    """Each function is a Chebyshev series. That of g has the first term 1, so it cannot vanish."""
    answer_terms = chebvander(samples.answer_places, degree)
    input_terms = [chebvander(row, degree)[:, 1:] for row in samples.places]
    terms = np.hstack((*input_terms, -answer_terms[:, :1], -answer_terms[:, 2:]))
    normal = terms.T @ terms
    solved = np.linalg.solve(normal + 1e-9 * np.eye(len(normal)), terms.T @ samples.answer_places)
    *input_series, rest = floats(solved).reshape(-1, degree)
    inputs = tuple(
        Heights(parameter.values, floats(chebval(parameter.places, [0, *series])))
        for parameter, series in zip(samples.inputs, input_series, strict=True)
    )
    answer = Heights(
        samples.answer.values, floats(chebval(samples.answer.places, [rest[0], 1, *rest[1:]]))
    )
    if not all(runs_one_way(scale.heights) for scale in (*inputs, answer)):
        return None
    miss = np.abs(terms @ solved - samples.answer_places).max() / answer.length
    return Sum(inputs, answer, float(miss))
