"""From the number in one cell to a value in SI units."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from nomograms._base.numerals import plain
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size, unit_size
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import DoubtError
from nomograms._inputs.tables.grid import Cell, cell_text
from nomograms._inputs.tables.headers import FLOWS, meaning
from nomograms._inputs.tables.numbers import Number
from nomograms._inputs.tables.unit_words import known_unit, size_of

_SYMBOLS = {"l/h": "L/h", "l/s": "L/s", "kpa": "kPa", "mpa": "MPa", "inch": "in", "inches": "in"}


@dataclass(frozen=True, slots=True)
class Value:
    si: float
    precision: float  # half the last digit written, in SI
    column: Column
    unit: str

    @property
    def source(self) -> Message:
        return _source(self.column.header, self.unit)


@lru_cache(maxsize=256)
def _source(header: str, unit: str) -> Message:
    return message("as" if unit else "plain", column=quoted(header), meaning=unit)


def first_of(values: Mapping[str, Value], *fields: str) -> float | None:
    return next((values[field].si for field in fields if field in values), None)


def unit_and_size(
    number: Number, column: Column, measure: Measure, default: str | None
) -> tuple[str, float]:
    """The unit of a number, from its cell, its column or the default."""
    written = (known_unit(number.unit) or number.unit) if number.unit else column.unit or default
    if number.needs == "m" and written in (None, "km"):  # 1+250 says its own unit
        written = "m"
    if written == "" or (default == "" and not number.unit and written != "%"):
        return "", 1.0
    if written is not None and (size := size_of(written, measure.dimension)):
        return _SYMBOLS.get(written.lower(), written), size
    flow = meaning(f"flow {written}") if column.field in FLOWS else None
    if flow and flow.unit and (size := flow_per_length_size(flow.unit)):
        return flow.unit.replace("l/", "L/", 1), size
    if number.unit:
        raise DoubtError(message("cell-unit", unit=quoted(number.unit), examples=measure.examples))
    if written and not written.startswith("?"):
        raise DoubtError(message("unknown-unit", unit=quoted(written)), column, "unit")
    raise DoubtError(message("no-unit"), column, "unit")


def checked(
    cell: Cell,
    number: Number,
    unit: str,
    size: float,
    measure: Measure,
    marks: set[str],
    grouped: bool,
) -> float:
    """The value in SI, if it has just one reading and that makes sense.

    `marks` are the decimal marks of its column, and `grouped` says that thousands are marked there.
    """
    if number.needs and size != unit_size(number.needs, "length"):
        raise DoubtError(message("not-decimal", cell=quoted(cell), unit=unit or "-"))
    readings = [number.value]
    if number.thousands is not None and marks != {number.decimal_mark}:
        settled = grouped and len(marks) == 1
        readings = [number.thousands] if settled else [number.value, number.thousands]
    sensible = [reading * size for reading in readings if measure.admits(reading * size)]
    if len(sensible) > 1:
        decimal = f"{number.value:.4f}".replace(".", number.decimal_mark or ".")
        raise DoubtError(message("ambiguous", cell=quoted(cell), a=plain(readings[1]), b=decimal))
    if not sensible:
        shown = quoted(cell_text(cell) if number.unit else f"{cell_text(cell)} {unit}")
        raise DoubtError(message("out-of-range", cell=shown, span=measure.span))
    return sensible[0]
