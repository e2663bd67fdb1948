"""The parts of an equation, and their values. Only the arithmetic listed here can be done."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from nomograms.solvers.arrays import Floats, Values, floats

CONSTANTS = {"pi": math.pi, "π": math.pi, "e": math.e}  # unless a scale has that symbol
FUNCTIONS: dict[str, Callable[..., Floats]] = {
    "sqrt": np.sqrt, "cbrt": np.cbrt, "exp": np.exp, "ln": np.log, "log10": np.log10,
    "log2": np.log2, "sin": np.sin, "cos": np.cos, "tan": np.tan, "asin": np.arcsin,
    "acos": np.arccos, "atan": np.arctan, "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}  # fmt: skip
_OPERATIONS: dict[str, Callable[..., Floats]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "negative": np.negative,
    "degrees": np.radians,
    "brackets": np.positive,
    **FUNCTIONS,
}


@dataclass(frozen=True)
class Number:
    value: float
    spelling: str
    start: int  # the place of its first character in the equation
    end: int


@dataclass(frozen=True)
class Symbol:
    name: str
    start: int
    end: int


@dataclass(frozen=True)
class Operation:
    name: str  # a sign, a function, `negative`, `degrees` or `brackets`
    operands: tuple["Term", ...]
    start: int
    end: int


Term = Number | Symbol | Operation


def parts(term: Term) -> Iterator[Term]:
    """The term and all that it holds, each part before the operation that uses it."""
    if isinstance(term, Operation):
        for operand in term.operands:
            yield from parts(operand)
    yield term


def symbols_in(*terms: Term) -> dict[str, Symbol]:
    """The first use of each symbol, from left to right."""
    found: dict[str, Symbol] = {}
    for term in terms:
        for part in parts(term):
            if isinstance(part, Symbol):
                found.setdefault(part.name, part)
    return found


def value_of(term: Term, values: Mapping[str, Values]) -> Floats:
    """What cannot be worked out is infinite or not a number."""
    with np.errstate(all="ignore"):
        return _value(term, {**CONSTANTS, **values})


def _value(term: Term, values: Mapping[str, Values]) -> Floats:
    if isinstance(term, Number):
        return floats(term.value)
    if isinstance(term, Symbol):
        return floats(values[term.name])
    return _OPERATIONS[term.name](*[_value(operand, values) for operand in term.operands])
