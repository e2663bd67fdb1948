"""The words of a formula's sheet."""

import math

import numpy as np

from nomograms._design.formula import FormulaDesign
from nomograms._inputs.formula.model import Shading, Variable
from nomograms._wording.words import Words
from nomograms.render.scales import round_near, round_up, tidy
from nomograms.render.ticks import numeral
from nomograms.solvers.nomography.nomogram import Slips, median

_SLIP_DIGITS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)


def amount(say: Words, value: float, unit: str) -> str:
    """A number with all its digits, and a unit that is only a label."""
    number = numeral(tidy(value)).replace(".", say.decimal_mark)
    return f"{number}{unit}" if unit in ("", "°") else f"{number} {unit}"


def stated(say: Words, variable: Variable, value: float) -> str:
    return f"{variable.symbol} = {amount(say, value, variable.unit)}"


def scale_name(say: Words, variable: Variable) -> str:
    return say("formula.named", title=variable.title) if variable.title else variable.symbol


def in_full(variable: Variable) -> str:
    """Such as `Depth H, m`."""
    name = " ".join(filter(None, (variable.title, variable.symbol)))
    return ", ".join(filter(None, (name, variable.unit)))


def listed(say: Words, words: list[str]) -> str:
    *others, last = words
    separator = say("formula.separator")
    return say("formula.and", others=separator.join(others), last=last) if others else last


def band_name(say: Words, shading: Shading) -> str:
    return shading.name or say(f"band.{shading.band}")


def band_key(say: Words, shading: Shading, unit: str) -> str:
    ends = {
        name: amount(say, value, unit)
        for name, value in (("low", shading.low), ("high", shading.high))
        if math.isfinite(value)
    }
    name = band_name(say, shading)
    return say(f"formula.band-{'-'.join(ends)}", name=name, **ends) if ends else name


def answer_words(say: Words, design: FormulaDesign) -> str:
    """The example's answer, to the digits that the chart shows, and its band."""
    formula, exact = design.formula, design.example_answer
    low, high = design.relation.answer_span
    figures = 3 + max(0, math.floor(math.log10(abs(exact) / (high - low) or 1)))
    shown = 0.0 if low < 0 < high and abs(exact) < 1e-6 * (high - low) else exact
    text = stated(say, formula.answer, float(f"{shown:.{figures}g}"))
    bands = [band_name(say, one) for one in formula.bands if one.low <= exact <= one.high]
    return say("formula.in-band", answer=text, band=bands[0]) if bands else text


def slip_words(say: Words, slips: Slips, answer: Variable) -> str:
    """As a percentage or in the answer's unit, whichever is more alike all over the chart."""
    changes, unit = slips.changes, answer.unit
    if slips.answers.min() * slips.answers.max() > 0 and unit != "%":
        percentages = 100 * changes / np.abs(slips.answers)
        if percentages.max() / percentages.mean() < 1.2 * changes.max() / changes.mean():
            changes, unit = percentages, "%"
    most = round_up(1.03 * float(changes.max()), _SLIP_DIGITS)
    usual = round_near(max(median(changes), most / 1000), _SLIP_DIGITS)
    form = "slip" if usual < 0.8 * most else "slip-even"
    return say(
        f"formula.{form}",
        symbol=answer.symbol,
        usual=amount(say, usual, unit),
        most=amount(say, most, unit),
    )
