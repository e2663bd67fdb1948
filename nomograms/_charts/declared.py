"""A sheet of our own that is declared as a formula, in the language and units of its book."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from nomograms._base.units import Unit
from nomograms._charts import formula
from nomograms._inputs.formula.formula_file import read_formula
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._wording.equation import printed_equation
from nomograms.render.scales import ROUNDNESS, round_down, round_up


@dataclass(frozen=True)
class Quantity:
    symbol: str
    unit: Unit
    span: tuple[float, float]  # in that unit
    example: float  # in SI


def declared_sheet(
    context: ChartContext,
    kind: str,
    equation: str,
    inputs: Sequence[Quantity],
    result: Quantity,
    bands: Sequence[Mapping[str, Any]] = (),
) -> Sheet:
    """The section `kind` of the phrasebook has its title and question, and a title for each symbol.

    A scale is widened where the example lies beyond it. `bands` are as in a formula's file.
    """
    say = context.say
    scales: dict[str, dict[str, Any]] = {
        one.symbol: {
            "title": say(f"{kind}.{one.symbol}"),
            "unit": one.unit.symbol,
            "range": _holding(one.span, one.unit.from_si(one.example)),
        }
        for one in (*inputs, result)
    }
    scales[result.symbol]["bands"] = list(bands)
    example = {one.symbol: float(f"{one.unit.from_si(one.example):.3g}") for one in inputs}
    declared = read_formula({"equation": equation, "scales": scales, "example": example})
    assert declared.equation
    return replace(
        formula.make_sheet(context, formula=declared),
        title=say(f"{kind}.title"),
        question=say(f"{kind}.question"),
        notes=(),
        basis=say.joined(
            [f"{printed_equation(declared.equation, say.decimal_mark)}.", say("declared.units")]
        ),
    )


def _holding(span: tuple[float, float], value: float) -> tuple[float, float]:
    low, high = span
    if low <= value <= high:
        return span
    digits = ROUNDNESS[:3]
    return min(low, round_down(value / 1.1, digits)), max(high, round_up(value * 1.1, digits))
