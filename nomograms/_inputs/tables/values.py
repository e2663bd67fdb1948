"""From the number in one cell to a value in SI units."""

from collections.abc import Mapping
from dataclasses import dataclass

from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size, unit_size
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.cells import is_date
from nomograms._inputs.tables.columns import Column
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
    def source(self) -> str:
        return quoted(self.column.header) + (f" as {self.unit}" if self.unit else "")


def first_of(values: Mapping[str, Value], *fields: str) -> float | None:
    return next((values[field].si for field in fields if field in values), None)


class CellError(ValueError):
    """Why a cell cannot be read, and the fix."""


class NoUnitError(CellError):
    """A fault of the whole column, to be reported once."""


def not_a_number(cell: Cell) -> CellError:
    if is_date(cell):
        return CellError(
            f"{quoted(cell)} is not a number but a date, as Excel makes of 1/2; "
            "type the value again as a decimal"
        )
    return CellError(f"{quoted(cell)} is not a number; correct it")


def unit_and_size(
    number: Number, column: Column, measure: Measure, default: str | None, example: str
) -> tuple[str, float]:
    """The unit of a number, from its cell, its column or the default. `example` is suggested."""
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
        raise CellError(
            f"its unit {quoted(number.unit)} is unknown here; write it like {measure.examples}"
        )
    if written and not written.startswith("?"):
        raise NoUnitError(
            f"the unit {quoted(written)} is unknown here; convert the column to one like {example}"
        )
    example = (written or "?").replace("?", number.needs or example)
    field = "outside diameter" if column.half else column.field
    flag = f'--column "{column.header}={field} ({example})"'
    raise NoUnitError(f"no unit is given; put it in the header, or if it is {example} pass {flag}")


def checked(
    cell: Cell,
    number: Number,
    unit: str,
    size: float,
    measure: Measure,
    marks: set[str],
    grouped: bool,
) -> float:
    """The value in SI, if it has just one reading and that makes sense."""
    if number.needs and size != unit_size(number.needs, "length"):
        raise CellError(
            f"{quoted(cell)} is ambiguous in {unit or 'this column'}; write a plain decimal"
        )
    readings = [number.value]
    if number.thousands is not None and marks != {number.decimal_mark}:
        settled = grouped and len(marks) == 1
        readings = [number.thousands] if settled else [number.value, number.thousands]
    sensible = [reading * size for reading in readings if measure.admits(reading * size)]
    if len(sensible) > 1:
        decimal = f"{number.value:.4f}".replace(".", number.decimal_mark or ".")
        raise CellError(f"{quoted(cell)} is ambiguous; write {plain(readings[1])} or {decimal}")
    if not sensible:
        shown = quoted(cell_text(cell) if number.unit else f"{cell_text(cell)} {unit}")
        raise CellError(f"{shown} is out of range; give {measure.span}")
    return sensible[0]
