"""A formula as the numbers that its chart is fitted to, and the faults that only numbers show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.formula.model import Formula, case_words
from nomograms._inputs.formula.scales import LARGEST, NARROWEST, SMALLEST
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.nomography.implicit import solved
from nomograms.solvers.nomography.relation import Relation, natural

_MOST_TURNS = 12


@dataclass(frozen=True)
class _Answers:
    formula: Formula

    def __call__(self, inputs: Sequence[Floats]) -> Floats:
        formula, symbol = self.formula, self.formula.answer.symbol
        inputs = np.broadcast_arrays(*map(floats, inputs))
        if not formula.is_implicit:
            answers = np.broadcast_to(self._rule(inputs), inputs[0].shape)
        else:
            solutions = solved(self._rule, inputs, formula.answer.span)
            answers = solutions.answers
            if solutions.is_ambiguous.any():
                raise NomogramsError(
                    f"more than one {symbol} solves the equation where "
                    f"{self._case(inputs, solutions.is_ambiguous)}; "
                    f"narrow the range of {symbol} until it holds only the one that you want"
                )
        if not np.isfinite(answers).all():
            raise NomogramsError(
                f"the formula gives no {symbol} where {self._case(inputs, ~np.isfinite(answers))}; "
                "change the ranges to leave that out"
            )
        return answers

    def _rule(self, inputs: Sequence[Floats], answers: Floats | None = None) -> Floats:
        formula = self.formula
        values = {one.symbol: floats(one.span[0]) for one in formula.fixed}
        values |= {one.symbol: row for one, row in zip(formula.inputs, inputs, strict=True)}
        return formula.rule(values | ({} if answers is None else {formula.answer.symbol: answers}))

    def _case(self, inputs: Sequence[Floats], where: NDArray[np.bool_]) -> str:
        pairs = zip(self.formula.inputs, inputs, strict=True)
        return case_words({one.symbol: float(row.flat[where.argmax()]) for one, row in pairs})


def relation_of(formula: Formula) -> Relation:
    """Refuses a formula of which no chart can be drawn, in any layout."""
    spans = tuple(one.span for one in formula.inputs)
    relation = Relation(_Answers(formula), spans, formula.answer.span)
    _check_answers(formula, relation)
    _check_effects(formula, relation)
    _check_marks(formula, relation)
    return relation


def _check_answers(formula: Formula, relation: Relation) -> None:
    symbol, (least, most) = formula.answer.symbol, relation.reach
    size = max(abs(least), abs(most))
    if most - least <= NARROWEST * size:
        raise NomogramsError(
            f"{symbol} is always about {most:.6g} in these ranges, so it has no scale; "
            "check the equation, or widen the ranges"
        )
    if not SMALLEST <= size <= LARGEST:
        raise NomogramsError(
            f"{symbol} reaches {size:.3g}, and a scale holds sizes from 1e-30 to 1e30; "
            "change the ranges or the units"
        )
    answers = relation.answer(list(relation.cases(23)))
    if relation.shows(answers).mean() < 0.02:
        raise NomogramsError(
            f"these inputs give {symbol} from {least:.4g} to {most:.4g}, and little or none of "
            f"that is in the range of {symbol}; widen that range, or change the others"
        )


def _check_effects(formula: Formula, relation: Relation) -> None:
    cases = relation.cases(9)
    answers = relation.answer(list(cases))
    for index, variable in enumerate(formula.inputs):
        changed = [*cases[:index], np.roll(cases[index], 13), *cases[index + 1 :]]
        if np.allclose(relation.answer(changed), answers, rtol=1e-10, atol=0):
            raise NomogramsError(
                f"{variable.symbol} does not change the answer; check the equation, "
                f"or fix it at one value, like {variable.symbol}={variable.span[1]:g}"
            )


def check_few_turns(formula: Formula, relation: Relation) -> None:
    """Curves that wave too often can be neither drawn truly nor read."""
    cases = relation.cases(2)
    for index, variable in enumerate(formula.inputs):
        inputs = [row[:, None] for row in cases]
        inputs[index] = natural(*variable.span).value(np.sin(np.linspace(-np.pi, np.pi, 1500) / 2))
        for answers in np.atleast_2d(relation.answer(inputs)):
            steps = np.diff(answers)
            ways = np.sign(steps[np.abs(steps) > 1e-9 * np.ptp(answers)])
            if np.count_nonzero(np.diff(ways)) > _MOST_TURNS:
                raise NomogramsError(
                    f"{formula.answer.symbol} rises and falls too often as {variable.symbol} grows "
                    f"for a chart to be read; narrow the range of {variable.symbol}"
                )


def _check_marks(formula: Formula, relation: Relation) -> None:
    scales = zip(
        (*formula.inputs, formula.answer), (*relation.spans, relation.answer_span), strict=True
    )
    for variable, (low, high) in scales:
        slack = 1e-9 * (high - low)
        for mark in variable.marks:
            if not low - slack <= mark.value <= high + slack:
                raise NomogramsError(
                    f"the mark {quoted(mark.name)} is at {mark.value:g}, but the scale of "
                    f"{variable.symbol} runs from {low:.4g} to {high:.4g}; "
                    "remove the mark, or widen the ranges"
                )
