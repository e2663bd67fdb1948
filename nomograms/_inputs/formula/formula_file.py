"""A formula, from its TOML file, from flags, or from both."""

import difflib
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.files import FilePath
from nomograms._inputs.formula.domain import check_domain
from nomograms._inputs.formula.equation import Equation, parse_equation
from nomograms._inputs.formula.function import FunctionRule, parameters_of
from nomograms._inputs.formula.model import MOST_INPUTS, Formula, Layout, Rule, Variable
from nomograms._inputs.formula.scales import (
    Table,
    as_table,
    by_symbol,
    keyed,
    number,
    scale_table,
    shadings,
    symbol_of,
    text_in,
    variable,
)
from nomograms._inputs.formula.terms import (
    CONSTANTS,
    FUNCTIONS,
    Operation,
    Symbol,
    Term,
    symbols_in,
    value_of,
)
from nomograms._inputs.formula.tokens import fault_at
from nomograms._inputs.toml_file import read_toml
from nomograms.solvers.arrays import Floats, Values

_KEYS = ("title", "equation", "note", "answer", "layout", "scales", "example")


def read_formula(source: FilePath | Mapping[str, Any] | None, **overrides: Any) -> Formula:
    """`overrides` have the keys of the file, and win over it."""
    if source is None or isinstance(source, Mapping):
        return _formula(source or {}, overrides)
    written = read_toml(Path(source), 'write each line like title = "Flow over a weir"')
    try:
        return _formula(written, overrides)
    except NomogramsError as error:
        raise NomogramsError(f"{source}: {error}") from error


def _formula(written: Mapping[str, Any], overrides: Mapping[str, Any]) -> Formula:
    keys = keyed("the formula", written, _KEYS)
    tables = _scale_tables(as_table("scales", keys.get("scales", {})), overrides.get("scales"))
    example = by_symbol("example", as_table("the example", keys.get("example", {})), "")
    example |= by_symbol("example", overrides.get("example") or {}, "L=1.5")
    keys |= {key: value for key, value in overrides.items() if value is not None}
    variables = {symbol: variable(symbol, table) for symbol, table in tables.items()}
    named = symbol_of(keys["answer"]) if "answer" in keys else None
    statement = _statement(keys.get("equation"), variables, named)
    answer = variables.get(statement.answer) or Variable(statement.answer, (-math.inf, math.inf))
    others = [one for one in variables.values() if one is not answer]
    inputs = tuple(one for one in others if not one.is_fixed)
    _check_answer(answer, statement.is_implicit)
    _check_no_bands(others, tables, answer)
    if not inputs:
        raise NomogramsError("the formula has no input with a range; give one, like x=0.5..3")
    if statement.equation and len(inputs) <= MOST_INPUTS:
        # An answer that stands alone is in no operation, so any value will do for it.
        answer_span = answer.span if statement.is_implicit else (1.0, 1.0)
        spans = {answer.symbol: answer_span} | {one.symbol: one.span for one in others}
        check_domain(statement.equation, spans)
    layout: Any = keys.get("layout")
    return Formula(
        rule=statement.rule,
        inputs=inputs,
        answer=answer,
        is_implicit=statement.is_implicit,
        fixed=tuple(one for one in others if one.is_fixed),
        equation=statement.equation,
        bands=shadings(tables.get(answer.symbol, {}).get("bands", [])),
        example=_example(example, inputs),
        layout=None if layout is None else check_choice("layout", layout, get_args(Layout)),
        title=text_in(keys, "title", "the formula", 120),
        note=text_in(keys, "note", "the formula", 400),
    )


def _scale_tables(written: Mapping[str, Any], typed: object) -> dict[str, Table]:
    """What is typed for a scale wins over what the file says of it."""
    tables: dict[str, Table] = {}
    for given in (written, typed or {}):
        for symbol, scale in by_symbol("scale", given, "L=0.5..3").items():
            table, earlier = scale_table(symbol, scale), tables.get(symbol, {})
            if "range" in table:
                earlier.pop("value", None)
            if "value" in table:
                earlier.pop("range", None)
                earlier.pop("marks", None)
            tables[symbol] = earlier | table
    return tables


@dataclass(frozen=True)
class _Statement:
    """What the equation or the function says."""

    rule: Rule
    answer: str
    is_implicit: bool
    equation: Equation | None = None


@dataclass(frozen=True)
class _TermRule:
    term: Term

    def __call__(self, values: Mapping[str, Values]) -> Floats:
        return value_of(self.term, values)


def _statement(given: object, variables: Mapping[str, Variable], named: str | None) -> _Statement:
    if isinstance(given, str):
        return _of_equation(parse_equation(given), variables, named)
    if callable(given):
        return _of_function(given, variables, named)
    raise NomogramsError(
        'a formula needs its equation as text; give one like "Q = 1.84 * L * H^1.5", '
        "or a file that has one"
    )


def _of_equation(
    equation: Equation, variables: Mapping[str, Variable], named: str | None
) -> _Statement:
    left, right = equation.left, equation.right
    symbols = symbols_in(left, right)
    lone = [side.name for side in (left, right) if isinstance(side, Symbol)]
    answer = named or next(iter(lone), None)
    if answer is None:
        raise NomogramsError(
            'no symbol stands alone beside "=", so the answer is not known; '
            'name it with --answer, or with answer = "…" in the file'
        )
    if answer not in symbols:
        raise NomogramsError(f"the answer {answer} is not in the equation; name one of its symbols")
    unused = [symbol for symbol in variables if symbol not in symbols]
    for name, symbol in symbols.items():
        is_constant = name in CONSTANTS and name not in variables
        if name != answer and not is_constant and not _has_range(variables.get(name)):
            raise fault_at(equation.text, symbol.start, _no_range(equation, symbol, variables))
    _check_used(unused, "a symbol of the equation")
    for alone, other in ((left, right), (right, left)):
        if isinstance(alone, Symbol) and alone.name == answer and answer not in symbols_in(other):
            return _Statement(_TermRule(other), answer, is_implicit=False, equation=equation)
    imbalance = _TermRule(Operation("-", (left, right), start=0, end=0))
    return _Statement(imbalance, answer, is_implicit=True, equation=equation)


def _has_range(given: Variable | None) -> bool:
    return given is not None and math.isfinite(given.span[0])


def _no_range(equation: Equation, symbol: Symbol, variables: Mapping[str, Variable]) -> str:
    """The likeliest reason why a symbol has no range, with its remedy."""
    name, used = symbol.name, symbols_in(equation.left, equation.right)
    unused = {other.lower(): other for other in variables if other not in used}
    if near := difflib.get_close_matches(name.lower(), unused, 1, 0.7):
        return f"{name} has no range, but {unused[near[0]]} has one; spell them alike"
    if len(name) > 1 and all(letter in variables for letter in name):
        return f"{name} is read as one symbol; for a product, write {'*'.join(name)}"
    if len(name) > 2 and name not in variables and equation.text[symbol.end :].startswith("("):
        return f"{name} is not a function that we know; choose from {', '.join(FUNCTIONS)}"
    remedy = f"{name} has no range; give it one, like {name}=0.5..3, or one value, like {name}=2"
    is_sign = name == "x" and equation.text[symbol.start - 1 : symbol.end + 1] == " x "
    return f"{remedy}. To multiply, write *" if is_sign else remedy


def _of_function(
    function: Callable[..., Any], variables: Mapping[str, Variable], named: str | None
) -> _Statement:
    """Its answer is the one scale that is not a parameter, or else has the function's name."""
    names = parameters_of(function, variables)
    for name in names:
        if name != named and not _has_range(variables.get(name)):
            raise NomogramsError(
                f"the parameter {name} of the function has no range; give it one, "
                f"like {name}=0.5..3"
            )
    own_name = getattr(function, "__name__", "")
    spare = [symbol for symbol in variables if symbol not in names]
    unnamed = next(
        one for one in (own_name, "y", "answer") if one.isidentifier() and one not in names
    )
    answer = named or next(iter(spare), unnamed)
    _check_used([one for one in spare if one != answer], "a parameter of the function")
    return _Statement(FunctionRule(function, tuple(names)), answer, is_implicit=answer in names)


def _check_used(unused: list[str], place: str) -> None:
    if unused:
        raise NomogramsError(
            f"{unused[0]} has a scale but is not {place}; remove that scale, or correct its symbol"
        )


def _check_answer(answer: Variable, is_implicit: bool) -> None:
    symbol = answer.symbol
    if answer.is_fixed:
        raise NomogramsError(
            f"{symbol} is the answer, so it cannot be fixed; "
            "remove its value, or name another answer"
        )
    if is_implicit and not _has_range(answer):
        raise NomogramsError(
            f'{symbol} does not stand alone on one side of "=", so it must be searched for; '
            f"give it a range to search in, like {symbol}=0.5..3"
        )


def _check_no_bands(inputs: list[Variable], tables: Mapping[str, Table], answer: Variable) -> None:
    for one in inputs:
        if "bands" in tables[one.symbol]:
            raise NomogramsError(
                f"{one.symbol} is an input, and only the answer has bands; "
                f"move them to the scale of {answer.symbol}, or use marks"
            )


def _example(given: Mapping[str, Any], inputs: tuple[Variable, ...]) -> dict[str, float]:
    spans = {one.symbol: one.span for one in inputs}
    example = {}
    for symbol, typed in given.items():
        if symbol not in spans:
            raise NomogramsError(
                f"the example gives {symbol}, which is not an input; give only {', '.join(spans)}"
            )
        value, (low, high) = number(f"the example's {symbol}", typed), spans[symbol]
        if not low <= value <= high:
            raise NomogramsError(
                f"the example has {symbol} = {value:g}, which is off its scale; "
                f"choose a value from {low:g} to {high:g}"
            )
        example[symbol] = value
    return example
