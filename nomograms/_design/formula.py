"""The layout of a formula's chart: the plainest one that is true and can be read."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations, islice
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._design.formula_example import example_of, round_middle
from nomograms._design.formula_relation import check_few_turns, relation_of
from nomograms._inputs.formula.model import (
    MOST_INPUTS,
    Formula,
    Layout,
    Shading,
    Variable,
    in_a_list,
)
from nomograms.render.scales import round_up
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.nomography.chain import least_width
from nomograms.solvers.nomography.choice import Obstacle, alignment, chain
from nomograms.solvers.nomography.conversion import back_to_back
from nomograms.solvers.nomography.nomogram import Nomogram
from nomograms.solvers.nomography.relation import Relation, Span

Reason = Literal[Obstacle, "turns"]  # "turns": the answer rises and falls with one input


@dataclass(frozen=True)
class _Inputs:
    """How many a layout takes."""

    counts: range
    in_words: str


_INPUTS: dict[Layout, _Inputs] = {
    "conversion": _Inputs(range(1, 2), "one input"),
    "alignment": _Inputs(range(2, 3), "two inputs"),
    "chain": _Inputs(range(3, MOST_INPUTS + 1), "three to five inputs"),
    "curves": _Inputs(range(1, 3), "one or two inputs"),
}
_ROOMY = 1.3  # times the least width of a chain
_MOST_TRIALS = 25  # of inputs to fix, for each number of them
REASONS: dict[Reason, str] = {
    "turns": "the answer does not keep rising, or keep falling, as {symbol} grows",
    "untrue": "no three scales line up truly for this formula in these ranges",
    "unreadable": "the three scales that line up for this formula are too crowded to read",
}


@dataclass(frozen=True)
class Paper:
    """The most room that the chart may get, in mm."""

    width: float
    height: float
    room_beside: Callable[[Variable, Span], tuple[float, float]]  # left and right of a scale
    may_widen: bool = False  # a screen can show a wider picture, in smaller type


@dataclass(frozen=True, eq=False)
class FormulaDesign:
    formula: Formula
    relation: Relation
    paper: Paper
    layout: Layout
    nomogram: Nomogram | None  # None for curves
    example: list[float]  # of each input
    reason: Reason | None = None  # for curves that were not asked for

    @property
    def example_answer(self) -> float:
        return float(self.relation.answer([floats([value]) for value in self.example])[0])

    @property
    def bands(self) -> list[Shading]:
        """Those that lie on the answer's scale."""
        low, high = self.relation.answer_span
        return [one for one in self.formula.bands if one.low < high and one.high > low]

    @property
    def turning_symbol(self) -> str:
        return _turning_symbol(self.formula, self.relation)


def _turning_symbol(formula: Formula, relation: Relation) -> str:
    return formula.inputs[next(iter(relation.turning_inputs), 0)].symbol


def design_formula(formula: Formula, paper: Paper) -> FormulaDesign:
    count = len(formula.inputs)
    if formula.layout and count not in _INPUTS[formula.layout].counts:
        raise NomogramsError(
            f"the layout {formula.layout} is for {_INPUTS[formula.layout].in_words}, "
            f"and this formula has {count}; leave the layout out"
        )
    if count > MOST_INPUTS:
        raise NomogramsError(
            f"the formula has {count} inputs, and a chart has room for {MOST_INPUTS}; "
            f"{_remedy(formula, paper)}"
        )
    relation = relation_of(formula)
    layout = formula.layout or next(one for one in _INPUTS if count in _INPUTS[one].counts)
    if layout == "chain" and paper.may_widen:
        growth = max(1.0, _ROOMY * least_width(_room(formula, relation, paper)) / paper.width)
        paper = replace(paper, width=math.ceil(growth * paper.width), height=growth * paper.height)
    found = None if layout == "curves" else _nomogram(formula, relation, paper)
    if isinstance(found, Nomogram):
        example = example_of(formula, relation, found)
        return FormulaDesign(formula, relation, paper, layout, found, example)
    if found and layout == "chain":
        suspects = [relation.weakest_input] if found == "unreadable" else relation.turning_inputs
        remedy = _remedy(formula, paper, suspects)
        raise NomogramsError(f"{_no_chain(formula, relation, found)}; {remedy}")
    check_few_turns(formula, relation)
    if found and formula.layout:
        why = REASONS[found].format(symbol=_turning_symbol(formula, relation))
        raise NomogramsError(f"{why}; leave the layout out, and it is drawn as curves")
    example = example_of(formula, relation, None)
    return FormulaDesign(formula, relation, paper, "curves", None, example, reason=found)


def _nomogram(formula: Formula, relation: Relation, paper: Paper) -> Nomogram | Reason:
    found: Nomogram | Reason
    if len(formula.inputs) == 1:
        return back_to_back(relation, paper.height) or "turns"
    if len(formula.inputs) == 2:
        found = alignment(relation, paper.width, paper.height, formula.layout == "alignment")
    else:
        room = _room(formula, relation, paper)
        if paper.width < (least := least_width(room)):
            raise NomogramsError(
                f"the {len(room)} scales of this formula need a width of {math.ceil(least)} "
                f"mm, and have {paper.width:.0f}; draw it wider, "
                "fix an input at one value, or shorten the names of any marks"
            )
        found = chain(relation, paper.width, paper.height, room)
    return "turns" if isinstance(found, str) and relation.turning_inputs else found


def _room(formula: Formula, relation: Relation, paper: Paper) -> Floats:
    variables, spans = (*formula.inputs, formula.answer), (*relation.spans, relation.answer_span)
    return floats(list(map(paper.room_beside, variables, spans)))


def _no_chain(formula: Formula, relation: Relation, reason: Reason) -> str:
    symbols = in_a_list([one.symbol for one in formula.inputs])
    if reason == "turns":
        why = REASONS[reason].format(symbol=_turning_symbol(formula, relation))
        return f"{why}, so no chain of scales is true"
    if reason == "unreadable":
        weakest = formula.inputs[relation.weakest_input].symbol
        return f"{weakest} changes the answer too little to have a readable scale"
    return (
        f"the effects of {symbols} do not separate in these ranges, so no chain of scales is true"
    )


def _remedy(formula: Formula, paper: Paper, suspects: Sequence[int] = ()) -> str:
    """The least change with which the formula has a chart. Each is tried before it is named."""
    plain = replace(formula, layout=None, example={})
    above_zero = tuple(map(_above_zero, formula.inputs))
    raised = [one for one in above_zero if one not in formula.inputs]
    if raised and _has_scales(replace(plain, inputs=above_zero), paper):
        ranges = in_a_list([f"{one.symbol}={one.span[0]:g}..{one.span[1]:g}" for one in raised])
        return f"a product cannot begin at 0, so begin above it, like {ranges}"
    choices = list(_inputs_to_fix(formula, suspects))
    working = (fixed for fixed in choices if _has_scales(_with_fixed(plain, fixed), paper))
    fixed = next(working, choices[-1])
    values = in_a_list([f"{one.symbol}={one.span[0]:g}" for one in fixed])
    remedy = f"fix {in_a_list([one.symbol for one in fixed])} at one value, like {values}"
    # Only the author knows which input varies least in practice.
    later = choices[choices.index(fixed) + 1 :]
    singles = [choice[0] for choice in later if len(choice) == 1]
    others = [one.symbol for one in singles if _has_scales(_with_fixed(plain, [one]), paper)]
    return f"{remedy}, or else fix {in_a_list(others, 'or')}" if others else remedy


def _with_fixed(formula: Formula, fixed: Sequence[Variable]) -> Formula:
    symbols = [one.symbol for one in fixed]
    free = tuple(one for one in formula.inputs if one.symbol not in symbols)
    return replace(formula, inputs=free, fixed=(*formula.fixed, *fixed))


def _above_zero(variable: Variable) -> Variable:
    low, high = variable.span
    return replace(variable, span=(round_up(high / 50, (1, 2, 5)), high)) if low == 0 else variable


def _inputs_to_fix(formula: Formula, suspects: Sequence[int]) -> Iterator[list[Variable]]:
    """As few as can be: the suspects first, and then those named last.

    The last choice leaves two inputs, which have a chart of curves if they have no other.
    """
    count = len(formula.inputs)
    order = list(dict.fromkeys((*suspects, *reversed(range(count)))))
    for number in range(max(1, count - MOST_INPUTS), count - 1):
        for some in islice(combinations(order, number), _MOST_TRIALS):
            yield [_fixed(formula.inputs[index]) for index in sorted(some)]


def _fixed(variable: Variable) -> Variable:
    value = round_middle(variable.span)
    return replace(variable, span=(value, value), marks=())


def _has_scales(formula: Formula, paper: Paper) -> bool:
    """Whether it has a chart that is read with a ruler."""
    if len(formula.inputs) <= MOST_INPUTS:
        with suppress(NomogramsError):
            return isinstance(_nomogram(formula, relation_of(formula), paper), Nomogram)
    return False
