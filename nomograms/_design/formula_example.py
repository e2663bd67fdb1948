"""Round values of a formula's inputs, for its worked example.

A value gets a fine for all that makes it a poor example. The case with the least fines is taken.
"""

import math
from collections.abc import Collection, Mapping
from itertools import combinations, pairwise, product

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._inputs.formula.model import Formula, Variable, case_words
from nomograms.render.scales import round_up, round_values, tidy
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.nomography.nomogram import Nomogram
from nomograms.solvers.nomography.relation import Relation, Span, is_wide, natural

_MOST_CASES = 3200
_LEAST_TURN = 0.5  # radians from one ruler of a chain to the next
_HEIGHTS = (0.62, 0.36)  # shares of the scales in turn, so that each ruler is seen to slope


def _round_values_in(span: Span) -> dict[float, float]:
    """Round values inside the span, each with a fine that is 0 for the roundest."""
    low, high = span
    if low > 0 and is_wide(low, high):
        ranks = [round_values(low, high, digits) for digits in ((1, 2, 5), (3, 1.5, 4), (6, 8))]
    else:
        steps = (round_up((high - low) / parts, (1, 2, 5)) for parts in (7, 14, 30))
        ranks = [
            [tidy(n * step) for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
            for step in steps
        ]
    fines = {value: 0.1 * rank for rank in (2, 1, 0) for value in ranks[rank]}
    if 0 in fines:
        fines[0] += 1  # an example at 0 shows nothing
    return {value: fine for value, fine in fines.items() if low < value < high}


def round_middle(span: Span) -> float:
    fines, scale = _round_values_in(span), natural(*span)
    return min(fines, key=lambda value: fines[value] + abs(float(scale.place(value))) / 2)


def example_of(
    formula: Formula,
    relation: Relation,
    nomogram: Nomogram | None,
    drawn: Mapping[str, Collection[float]] = {},
) -> list[float]:
    """The author's values, and for the other inputs round ones whose answer is on the chart.

    For an input that has curves, those that are `drawn` are preferred.
    """
    most = int(_MOST_CASES ** (1 / len(formula.inputs)))
    choices = []
    for index, variable in enumerate(formula.inputs):
        given = formula.example.get(variable.symbol)
        fines = _fines(variable, index, nomogram) if given is None else {given: 0.0}
        preferred = drawn.get(variable.symbol, fines)
        fines = {value: fine + (value not in preferred) for value, fine in fines.items()}
        choices.append(sorted(fines.items(), key=lambda pair: pair[1])[:most])
    values, fines_of_cases = floats(list(product(*choices))).T
    answers = relation.answer(list(values))
    costs = fines_of_cases.sum(axis=0) + np.where(relation.shows(answers), 0, np.inf)
    costs += np.maximum(np.abs(natural(*relation.answer_span).place(answers)) - 0.6, 0)
    if nomogram and len(values) > 1:
        costs += _tangles(nomogram, values, answers)
    if np.isfinite(costs.min()):
        return [float(value) for value in values[:, costs.argmin()]]
    if not formula.example:
        cases = relation.cases(23)
        shown = cases[:, relation.shows(relation.answer(list(cases)))]
        return [float(f"{value:.6g}") for value in shown[:, shown.shape[1] // 2]]
    raise NomogramsError(
        f"the example with {case_words(formula.example)} has its answer beyond the range of "
        f"{formula.answer.symbol}; change the example, or widen that range"
    )


def _tangles(nomogram: Nomogram, values: Floats, answers: Floats) -> Floats:
    """Fines for a trace that is hard to follow: stops that crowd, and rulers that run together."""
    rulers = nomogram.rulers(list(values))
    stops = [*(stop for ruler in rulers for stop in ruler), nomogram.answer.at(answers)]
    room = 0.15 * max(track.length for track in nomogram.inputs)
    fines = np.zeros(len(answers))
    for one, other in combinations(stops, 2):
        fines += 2 * np.maximum(1 - np.abs(one - other) / room, 0)
    for start, end in rulers[:-1]:  # an earlier ruler must not pass close by the answer
        share = np.clip(((stops[-1] - start) / (end - start)).real, 0, 1)
        fines += 2 * np.maximum(1 - np.abs(start + share * (end - start) - stops[-1]) / room, 0)
    slopes = [np.arctan((end - start).imag / ((end - start).real + 1e-9)) for start, end in rulers]
    for one, other in pairwise(slopes):
        fines += np.maximum(1 - np.abs(one - other) / _LEAST_TURN, 0)
    for slope in slopes:
        fines += 0.4 * np.maximum(1 - np.abs(slope) / 0.12, 0) + np.maximum(np.abs(slope) - 0.6, 0)
    return fines


def _fines(variable: Variable, index: int, nomogram: Nomogram | None) -> dict[float, float]:
    """A marked value, such as the bore of a pipe, is better than a round one."""
    span = variable.span
    fines = _round_values_in(span) | {mark.value: -0.1 for mark in variable.marks}
    values, wanted = floats(list(fines)), 0.55
    shares = (natural(*span).place(values) + 1) / 2
    if nomogram:
        track, wanted = nomogram.inputs[index], _HEIGHTS[nomogram.order.index(index) % 2]
        shares = track.distance(values) / track.length
        shares = shares if track.spots[-1].imag > track.spots[0].imag else 1 - shares
    return {
        value: fine + abs(share - wanted)
        for (value, fine), share in zip(fines.items(), shares.tolist(), strict=True)
    }
