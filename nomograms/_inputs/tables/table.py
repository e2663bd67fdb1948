"""A table found in a file, whose columns are read with every problem noted and reported at once."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product

from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._base.text import printable, quoted
from nomograms._base.units import unit_size
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.grid import Cell, Grid, Row, cell_text
from nomograms._inputs.tables.header_rows import Column, Header
from nomograms._inputs.tables.headers import known_unit
from nomograms._inputs.tables.numbers import Number, is_blank, read_number

_MOST_LISTED = 60
_ESSENTIAL = (
    "inside diameter",
    "outside diameter",
    "wall",
    "sdr",
    "station",
    "elevation",
    "offtake",
)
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


def ignoring(column: Column) -> str:
    return f'--column "{column.header}=ignore"'


class _CellError(ValueError):
    """Why a cell cannot be read, and the fix."""


class _NoUnitError(_CellError):
    """A fault of the whole column, to be reported once."""


@dataclass
class Table:
    file: str
    grid: Grid
    header: Header
    rows: list[Row]
    notes: list[str]  # what the reader should be told, such as rows that were skipped
    headings: list[Row]  # the skipped rows that name a pressure class
    _problems: list[tuple[int, str]] = field(default_factory=list)
    _numbers: dict[int, list[Number | None]] = field(default_factory=dict)

    def columns(self, name: str) -> list[Column]:
        return [column for column in self.header.columns if column.field == name]

    def ignored_headers(self) -> list[str]:
        used = {column.index for column in self.header.columns if column.field != "ignore"}
        cells = enumerate(self.header.rows[0].cells[:100])
        return [
            printable(cell_text(cell))[:40]
            for index, cell in cells
            if index not in used and cell != ""
        ]

    def has_unit(self, column: Column) -> bool:
        """In its header, or in any of its cells."""
        written = (number.unit for number in self.numbers(column) if number and number.unit)
        return bool(column.unit) or any(map(known_unit, written))

    def texts(self, name: str) -> list[str]:
        """For each row, the first text under a header of this field."""
        indexes = [column.index for column in self.columns(name)]
        cells = ((printable(cell_text(row.cell(index))) for index in indexes) for row in self.rows)
        return [next(filter(None, texts), "") for texts in cells]

    def values(
        self, name: str, measure: Measure, default_unit: str | None = None
    ) -> list[Value | None]:
        """For each row, the value of a field. Where two columns give it, they must agree.

        A `default_unit` of "" is for plain numbers.
        """
        columns = self.columns(name)
        if default_unit is None and len(columns) > 1:  # one without a unit only labels the rows
            columns = list(filter(self.has_unit, columns)) or columns
        read = [list(self._column_values(column, measure, default_unit)) for column in columns]
        if len(read) < 2:
            return read[0] if read else [None] * len(self.rows)
        return [self._agreed(row, values) for row, *values in zip(self.rows, *read, strict=True)]

    def _agreed(self, row: Row, values: list[Value | None]) -> Value | None:
        """The most precise of several values of one field."""
        ranked = sorted(filter(None, values), key=lambda value: value.precision)
        for best, other in product(ranked[:1], ranked[1:]):
            rounding = 0.0 if other.unit == best.unit else other.precision + best.precision
            if abs(other.si - best.si) > rounding + 0.001 * abs(best.si):
                advice = "give each product a row of its own"
                if other.column.header != best.column.header:
                    advice = f"correct one, or pass {ignoring(other.column)}"
                self.object(row, f"{best.source} and {other.source} disagree; {advice}")
                break
        return ranked[0] if ranked else None

    def numbers(self, column: Column) -> list[Number | None]:
        if column.index not in self._numbers:
            chainage = column.field == "station"
            self._numbers[column.index] = [
                read_number(row.cell(column.index), chainage) for row in self.rows
            ]
        return self._numbers[column.index]

    def object(self, row: Row, problem: str, column: Column | None = None) -> None:
        place = f"row {row.number}" + (f", column {quoted(column.header)}" if column else "")
        self._problems.append((row.number, f"{place}: {problem}"))

    def faulty_rows(self) -> set[int]:
        return {number for number, _ in self._problems}

    def check(self) -> None:
        """Raise one error for all the problems noted so far."""
        problems = sorted(
            (entry for entry in self._problems if entry[1]), key=lambda entry: entry[0]
        )
        lines = [problem for _, problem in problems[:_MOST_LISTED]]
        if len(lines) == 1:
            raise NomogramsError(f"{self.file}, {lines[0]}")
        if further := sorted({number for number, _ in problems[_MOST_LISTED:]}):
            lines.append(f"and more in rows {_ranges(further)}")
        if lines:
            raise NomogramsError(
                "\n  ".join([f"{self.file} has {len(problems)} problems:", *lines])
            )

    def _column_values(
        self, column: Column, measure: Measure, default_unit: str | None
    ) -> Iterator[Value | None]:
        numbers, marks = self.numbers(column), self._decimal_marks(column)
        grouped = any(number.grouped for number in numbers if number)
        sizes: dict[tuple[str | None, str | None], tuple[str, float]] = {}
        unit_reported = False
        for row, number in zip(self.rows, numbers, strict=True):
            cell = row.cell(column.index)
            try:
                if number is None:
                    if not is_blank(cell):
                        raise _CellError(f"{quoted(cell)} is not a number; correct it")
                    yield None
                    continue
                if (form := (number.unit, number.needs)) not in sizes:
                    sizes[form] = _unit(number, column, measure, default_unit)
                unit, size = sizes[form]
                si = _checked(cell, number, unit, size, measure, marks, grouped)
                yield Value(si, number.precision * size, column, unit)
            except _CellError as problem:
                if unit_reported and isinstance(problem, _NoUnitError):
                    self._problems.append((row.number, ""))
                else:
                    way_out = "" if column.field in _ESSENTIAL else f", or pass {ignoring(column)}"
                    self.object(row, f"{problem}{way_out}", column)
                unit_reported |= isinstance(problem, _NoUnitError)
                yield None

    def _decimal_marks(self, column: Column) -> set[str]:
        """The decimal marks that the column shows beyond doubt, or else that the table does."""
        measured = [
            other for other in self.header.columns if other.field not in ("name", "code", "ignore")
        ]
        for columns in ([column], measured):
            numbers = (number for other in columns for number in self.numbers(other) if number)
            if marks := {n.decimal_mark for n in numbers if n.decimal_mark and n.thousands is None}:
                return marks
        return {"."} if self.grid.separator == "," else set()


def _unit(
    number: Number, column: Column, measure: Measure, default: str | None
) -> tuple[str, float]:
    written = (known_unit(number.unit) or number.unit) if number.unit else column.unit or default
    if number.needs == "m" and written in (None, "km"):  # 1+250 says its own unit
        written = "m"
    if written == "" or (default == "" and not number.unit and written != "%"):
        return "", 1.0
    if written is not None and (size := unit_size(written, measure.dimension)):
        return _SYMBOLS.get(written.lower(), written), size
    if number.unit:
        raise _CellError(
            f"its unit {quoted(number.unit)} is unknown here; write it like {measure.examples}"
        )
    example = re.sub(r"^[\d.]+|[ ,].*", "", measure.examples)
    if written:
        raise _NoUnitError(
            f"the unit {quoted(written)} is unknown here; convert the column to one like {example}"
        )
    flag = f'--column "{column.header}={column.field} ({example})"'
    raise _NoUnitError(f"no unit is given; put it in the header, or if it is {example} pass {flag}")


def _checked(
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
        raise _CellError(
            f"{quoted(cell)} is ambiguous in {unit or 'this column'}; write a plain decimal"
        )
    readings = [number.value]
    if number.thousands is not None and marks != {number.decimal_mark}:
        settled = grouped and len(marks) == 1
        readings = [number.thousands] if settled else [number.value, number.thousands]
    sensible = [reading * size for reading in readings if measure.admits(reading * size)]
    if len(sensible) > 1:
        decimal = f"{number.value:.4f}".replace(".", number.decimal_mark or ".")
        raise _CellError(f"{quoted(cell)} is ambiguous; write {plain(readings[1])} or {decimal}")
    if not sensible:
        shown = quoted(cell_text(cell) if number.unit else f"{cell_text(cell)} {unit}")
        raise _CellError(f"{shown} is out of range; give {measure.span}")
    return sensible[0]


def _ranges(numbers: list[int]) -> str:
    present = set(numbers)
    starts = (number for number in numbers if number - 1 not in present)
    ends = (number for number in numbers if number + 1 not in present)
    return ", ".join(f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True))
