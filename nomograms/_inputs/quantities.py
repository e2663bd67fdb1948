"""Quantities as users type them (`330ft`, `1.2 bar`, `5/8in`, `0,5m`), read into SI."""

import operator
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import SupportsFloat, SupportsIndex

from nomograms._base.errors import NomogramsError
from nomograms._base.text import spelled_out
from nomograms._base.units import Dimension, Unit, flow_per_length_size, shown_unit, unit_size
from nomograms.solvers.uniformity import Limits

Quantities = str | Sequence[str]
Number = str | SupportsFloat  # any number of Python or NumPy, or its text
Count = str | SupportsIndex
Numbers = str | Iterable[Number]


@dataclass(frozen=True)
class Measure:
    """A kind of quantity, and the values of it that make sense in irrigation."""

    dimension: Dimension
    lowest: float
    highest: float
    span: str  # the two bounds in words
    examples: str
    is_per_length: bool = False

    def size_of(self, unit: str) -> float | None:
        return flow_per_length_size(unit) if self.is_per_length else unit_size(unit, self.dimension)

    def admits(self, value: float) -> bool:
        return self.lowest * (1 - 1e-9) <= value <= self.highest * (1 + 1e-9)


BORE = Measure("length", 0.5e-3, 3.0, "0.5 mm to 3 m", "16mm or 5/8in")
LENGTH = Measure("length", 0.01, 100e3, "1 cm to 100 km", "100m or 330ft")
BACK_LENGTH = Measure("length", 0.0, LENGTH.highest, "0 to 100 km", "100m or 330ft")
SPACING = Measure("length", 0.01, 100.0, "1 cm to 100 m", "0.3m or 12in")
HEAD = Measure("head", 0.01, 1000.0, "1 cm to 1000 m of head", "10m, 1bar, 100kPa or 15psi")
FLOW = Measure("flow", 1e-6 / 360, 50.0, "0.01 L/h to 50 m3/s", "0.15L/s, 540L/h or 2gpm")
OFFTAKE = replace(FLOW, lowest=0.0, span="0 to 50 m3/s")
ELEVATION = Measure("length", -12e3, 12e3, "-12 to 12 km", "100m or 330ft")
EMITTER_FLOW = Measure("flow", 1e-6 / 360, 5 / 3600, "0.01 to 5000 L/h", "2L/h or 0.5gph")
FLOW_A_METRE = Measure(
    "flow", 0.1 / 3.6e6, 1000 / 3.6e6, "0.1 to 1000 L/h a metre", "5L/h/m or 0.45gpm/100ft", True
)
HEIGHT = Measure("length", 0.0, 1000.0, "0 to 1000 m, without a sign", "5m or 15ft")
LOSS = Measure("head", 0.0, 100.0, "0 to 100 m of head", "2m, 0.2bar or 3psi")
VELOCITY = Measure("velocity", 0.01, 20.0, "0.01 to 20 m/s", "1.5m/s or 5ft/s")
SLOPE = Measure("ratio", 0.0, 1.0, "0 to 100 %, without a sign", "1% or 0.5%")
GRADIENT = Measure("ratio", 1e-6, 10.0, "0.0001 to 1000 %", "1% or 0.5%")
LIMIT = Measure("ratio", 0.01, 0.8, "1 to 80 %", "10% or 20%")

_SEPARATOR = r";|(?<!\d),|, "
_QUANTITY = re.compile(
    r"(?P<sign>[-+]?)\s*"
    r"(?:(?:(?P<integer>\d+)[ -])?(?P<numerator>\d+)/(?P<denominator>\d+)"
    r"|(?P<decimal>(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?))"
    r"\s*(?P<unit>.*)",
    re.IGNORECASE,
)


def quantity(name: str, text: str, measure: Measure) -> float:
    """The SI value of the option `name`.

    >>> quantity("length", "0,5 km", LENGTH)
    500.0
    """
    typed = " ".join(str(text).split())
    spelled = spelled_out(typed)
    parts = _QUANTITY.fullmatch(spelled) if len(spelled) < 60 else None
    advice = f"write it like {measure.examples}"
    if parts is None or (parts["denominator"] and not int(parts["denominator"])):
        raise NomogramsError(f"{name} {typed!r} is not a number with a unit; {advice}")
    if parts["denominator"]:
        number = int(parts["integer"] or 0) + int(parts["numerator"]) / int(parts["denominator"])
    elif re.fullmatch(r"[1-9]\d{0,2},\d{3}", parts["decimal"]):
        thousands, decimal = (parts["decimal"].replace(",", mark) for mark in ("", "."))
        raise NomogramsError(
            f"{name} {typed!r} is ambiguous; "
            f"write {thousands}{parts['unit']} or {decimal}{parts['unit']}"
        )
    else:
        number = float(parts["decimal"].replace(",", "."))
    if number and not parts["unit"]:
        raise NomogramsError(f"{name} {typed!r} has no unit; {advice}")
    size = measure.size_of(parts["unit"]) if parts["unit"] else 1.0
    if size is None:
        raise NomogramsError(f"{name} {typed!r} has an unknown unit, {parts['unit']!r}; {advice}")
    value = -number * size if parts["sign"] == "-" else number * size
    if not measure.admits(value):
        raise NomogramsError(f"{name} {typed!r} is out of range; give {measure.span}")
    return value


def unit_text(text: object) -> str:
    """The unit at the end of a quantity as it was typed; empty if there is none."""
    parts = _QUANTITY.fullmatch(spelled_out(" ".join(str(text).split()))[:60])
    return parts["unit"] if parts else ""


def typed_unit(dimension: Dimension, *texts: Quantities | None) -> Unit | None:
    """The unit of the first of these quantities that was given."""
    given = (re.split(_SEPARATOR, one)[0] for text in texts for one in listed(text))
    return shown_unit(unit_text(next(given, "")), dimension)


def optional(name: str, text: str | None, measure: Measure) -> float | None:
    return None if text is None else quantity(name, text, measure)


def listed(values: object) -> list[str]:
    """One value or any sequence of them, a NumPy array too, as a list of texts."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        return [] if values is None or values == "" else [str(values)]
    return [str(value) for value in values]


def quantities(name: str, texts: Quantities | None, measure: Measure) -> list[float]:
    """The SI values of a list such as `10%,20%`. A comma right after a digit is a decimal mark."""
    if not (joined := ";".join(listed(texts))):
        return []
    return [quantity(name, text, measure) for text in re.split(_SEPARATOR, joined)]


def span(name: str, texts: Quantities | None, measure: Measure) -> tuple[float, float]:
    """Two rising values, such as `0.5bar,4bar`."""
    values = quantities(name, texts, measure)
    if len(values) != 2 or values[0] >= values[1]:
        example = re.split(",| or ", measure.examples)[0]
        raise NomogramsError(
            f"{name} must be two rising values with a comma between, each like {example}"
        )
    return values[0], values[1]


def optional_span(
    name: str, texts: Quantities | None, measure: Measure
) -> tuple[float, float] | None:
    return span(name, texts, measure) if listed(texts) else None


def bounded(name: str, value: Number, lowest: float, highest: float) -> float:
    """A plain number, checked to lie in its range. As text it may be `0,5` or `5%`.

    >>> bounded("CV", "5%", 0, 0.5)
    0.05
    """
    try:
        if isinstance(value, str):
            text = spelled_out(value).replace(",", ".").strip()
            number = float(text[:-1]) / 100 if text.endswith("%") else float(text)
        else:
            number = value if isinstance(value, int) else float(value)
    except (TypeError, ValueError):
        problem = f"{name} {value!r} is not a number"
    else:
        if lowest <= number <= highest:
            return number
        problem = f"{name} {value} is out of range"
    advice = f"give {lowest:g} to {highest:g}"
    if highest <= 1 and lowest >= 0:
        advice += f", or {100 * lowest:g}% to {100 * highest:g}%"
    raise NomogramsError(f"{problem}; {advice}")


def plain_numbers(name: str, texts: Numbers | None, lowest: float, highest: float) -> list[float]:
    """Numbers without a unit, such as `2,5,10`. Here every comma separates two numbers."""
    if not (joined := ",".join(listed(texts))):
        return []
    try:
        numbers = [float(text) for text in re.split("[,;]", joined)]
    except ValueError:
        raise NomogramsError(
            f"{name} {joined!r} is not a list of numbers; write it like 0.5,2,10"
        ) from None
    return [bounded(name, number, lowest, highest) for number in numbers]


def counted(name: str, value: Count, lowest: int, highest: int) -> int:
    try:
        count = int(value) if isinstance(value, str) else operator.index(value)
    except (TypeError, ValueError):
        raise NomogramsError(
            f"{name} {value} is not a whole number; give {lowest} to {highest}"
        ) from None
    return int(bounded(name, count, lowest, highest))


def signed_slope(downhill: str | None, uphill: str | None) -> float:
    """The slope, positive downhill. Level if neither is given."""
    if downhill is not None and uphill is not None:
        raise NomogramsError("give downhill or uphill, not both")
    if uphill is not None:
        return 0.0 - quantity("uphill", uphill, SLOPE)
    return 0.0 if downhill is None else quantity("downhill", downhill, SLOPE)


def band_limits(texts: Quantities | None) -> Limits:
    """The desirable and acceptable pressure variation, from `20%,40%`."""
    return Limits() if texts is None else Limits(*span("limits", texts, LIMIT))
