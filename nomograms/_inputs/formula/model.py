"""A formula as its author gave it. Its numbers are in the units of its own scales."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from nomograms._inputs.formula.equation import Equation
from nomograms.solvers.arrays import Floats, Values
from nomograms.solvers.nomography.relation import Span
from nomograms.solvers.uniformity import Band

Layout = Literal["conversion", "alignment", "chain", "curves"]
Rule = Callable[[Mapping[str, Values]], Floats]  # from the value of each symbol

MOST_INPUTS = 5


@dataclass(frozen=True)
class Mark:
    name: str
    value: float


@dataclass(frozen=True)
class Shading:
    """The answers that lie in one band."""

    band: Band
    low: float  # infinite where the band runs to the end of the scale
    high: float
    name: str = ""


@dataclass(frozen=True)
class Variable:
    symbol: str
    span: Span  # infinite for an answer that may be anything; of no length for a fixed value
    title: str = ""
    unit: str = ""
    marks: tuple[Mark, ...] = ()

    @property
    def is_fixed(self) -> bool:
        return self.span[0] == self.span[1]


@dataclass(frozen=True, kw_only=True)
class Formula:
    rule: Rule  # gives the answer; or if it is implicit, what is 0 at the answer
    inputs: tuple[Variable, ...]
    answer: Variable
    is_implicit: bool = False
    fixed: tuple[Variable, ...] = ()
    equation: Equation | None = None  # to print; a Python function has none
    bands: tuple[Shading, ...] = ()
    example: Mapping[str, float] = field(default_factory=dict)  # of some inputs, or of none
    layout: Layout | None = None
    title: str = ""
    note: str = ""


def case_words(values: Mapping[str, float]) -> str:
    """For a message.

    >>> case_words({"L": 0.5, "H": 2 / 3})
    'L = 0.5 and H = 0.666667'
    """
    return in_a_list([f"{symbol} = {value + 0.0:.6g}" for symbol, value in values.items()])


def in_a_list(words: list[str], last_link: str = "and") -> str:
    return f" {last_link} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))
