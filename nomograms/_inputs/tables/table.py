"""A table found in a file, whose columns are read with every problem noted and reported at once."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from nomograms._base.errors import NomogramsError
from nomograms._base.text import printable, quoted
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.cells import UNCALCULATED, cell_name, spoiled
from nomograms._inputs.tables.columns import DIAMETERS, POSITIONS, Column, Header, ignoring
from nomograms._inputs.tables.grid import Grid, Row, cell_text
from nomograms._inputs.tables.numbers import Number, is_blank, read_number
from nomograms._inputs.tables.unit_columns import rating_in, with_units_of_rows
from nomograms._inputs.tables.unit_words import known_unit, likely_pressure_unit, likely_unit
from nomograms._inputs.tables.values import (
    CellError,
    NoUnitError,
    Value,
    checked,
    not_a_number,
    unit_and_size,
)

_MOST_LISTED = 60
_ESSENTIAL = (*DIAMETERS, *POSITIONS, "sdr", "elevation", "offtake", "latitude", "longitude")


@dataclass
class Table:
    file: str
    grid: Grid
    header: Header
    rows: list[Row]
    notes: list[str]  # what the reader should be told, such as rows that were skipped
    headings: list[Row]  # the rows that only name a pressure class
    _problems: list[tuple[int, str]] = field(default_factory=list)
    _numbers: dict[Column, list[Number | None]] = field(default_factory=dict)

    def columns(self, *names: str) -> list[Column]:
        return [column for column in self.header.columns if column.field in names]

    def set_aside(self, columns: Iterable[Column]) -> None:
        unwanted = set(columns)
        kept = tuple(one for one in self.header.columns if one not in unwanted)
        self.header = replace(self.header, columns=kept)

    def ignored_headers(self) -> list[str]:
        used = {column.index for column in self.header.columns if column.field != "ignore"}
        titles = enumerate(self.header.titles[:100])
        return [title[:40] for index, title in titles if title and index not in used]

    def preamble(self) -> list[str]:
        """The texts of the titles and the header."""
        rows = self.grid.rows[: self.header.end]
        return [cell_text(cell) for row in rows for cell in row.cells[:30] if cell != ""]

    def heed(self, row: Row) -> None:
        """Take back the warning that a row was skipped, since what it says is used."""
        if (note := skip_note(row)) in self.notes:
            self.notes.remove(note)

    def pressure_unit(self, column: Column) -> str:
        """The unit to suggest for a column of pressures."""
        highest = max((number.value for number in self.numbers(column) if number), default=0)
        return likely_pressure_unit(column.header, highest, self.preamble())

    def has_unit(self, column: Column) -> bool:
        """In its header, or in any of its cells."""
        written = (number.unit for number in self.numbers(column) if number and number.unit)
        beside = any(one.qualifier == column.field for one in self.columns("unit"))
        return bool(column.unit) or beside or any(map(known_unit, written))

    def text(self, row: Row, columns: Sequence[Column], is_spare: bool = False) -> str:
        """The first text of a row in these columns. A spare one may be spoiled."""
        for column in (one for one in columns if not (is_spare and spoiled(one.cell(row)))):
            cell = column.cell(row)
            is_text = str(cell).startswith("=") and cell != UNCALCULATED
            if is_text or (self.is_sound(row, column) and not is_blank(cell)):
                return printable(cell_text(cell))
        return ""

    def is_sound(self, row: Row, column: Column) -> bool:
        """Object to a cell that holds an error or a formula that was never calculated."""
        if fault := spoiled(column.cell(row)):
            name = f"cell {cell_name(row.number, column.index)}" if self.grid.lettered else "it"
            self.object(row, f"{name} {fault}", column)
        return not fault

    def values(
        self, columns: Sequence[Column], measure: Measure, default_unit: str | None = None
    ) -> list[Value | None]:
        """For each row, the value in the columns of one field. Where two give it, they must agree.

        A `default_unit` of "" is for plain numbers.
        """
        if default_unit is None and len(columns) > 1:  # one without a unit only labels the rows
            columns = list(filter(self.has_unit, columns)) or columns
        read = [list(self._column_values(column, measure, default_unit)) for column in columns]
        if len(read) < 2:
            return read[0] if read else [None] * len(self.rows)
        return [self._agreed(row, values) for row, *values in zip(self.rows, *read, strict=True)]

    def first_problem(self, column: Column, measure: Measure, default: str | None) -> str | None:
        """Try a column without objecting to it. A spoiled cell is left to stop the reading."""
        sound = [row for row in self.rows if not spoiled(column.cell(row))]
        trial = replace(self, rows=sound, _problems=[], _numbers={})
        trial.values([column], measure, default)
        return next((problem for _, problem in trial._problems), None)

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
        if column not in self._numbers:
            chainage = column.field == "station"
            self._numbers[column] = [read_number(column.cell(row), chainage) for row in self.rows]
        return self._numbers[column]

    def object(self, row: Row, problem: str, column: Column | None = None) -> None:
        place = f"{self.grid.row_word} {row.number}"
        if column and not self.grid.is_track:
            place += f", column {quoted(column.header)}"
        self._problems.append((row.number, f"{place}: {problem}"))

    def faulty_rows(self) -> set[int]:
        return {number for number, _ in self._problems}

    def check(self) -> None:
        """Raise one error for all the problems noted so far."""
        problems = sorted(
            (entry for entry in dict.fromkeys(self._problems) if entry[1]),
            key=lambda entry: entry[0],
        )
        lines = [problem for _, problem in problems[:_MOST_LISTED]]
        if len(lines) == 1:
            raise NomogramsError(f"{self.file}, {lines[0]}")
        if further := sorted({number for number, _ in problems[_MOST_LISTED:]}):
            lines.append(f"and more in {rows_named(further, word=self.grid.row_word)}")
        if lines:
            raise NomogramsError(
                "\n  ".join([f"{self.file} has {len(problems)} problems:", *lines])
            )

    def _column_values(
        self, column: Column, measure: Measure, default_unit: str | None
    ) -> Iterator[Value | None]:
        numbers, marks = self.numbers(column), self._decimal_marks(column)
        if measure.dimension == "head":
            pairs = zip(self.rows, numbers, strict=True)
            numbers = [rating_in(column, row, number) for row, number in pairs]
        if default_unit != "":
            numbers = with_units_of_rows(self.header, self.rows, column, numbers, measure)
            for row, units in product(self.rows, self.columns("unit")):
                if not column.unit and column.cell(row) != "":
                    self.is_sound(row, units)
        grouped = any(number.grouped for number in numbers if number)
        example = re.sub(r"^[\d.]+|[ ,].*", "", measure.examples)
        if column.field in _ESSENTIAL and not known_unit(column.unit or ""):
            footnotes = (cell_text(row.cells[0]) for row in self.grid.rows[-5:])
            example = likely_unit(example, [*self.preamble(), *footnotes, self.grid.name])
        elif measure.dimension == "head" and not column.unit:
            example = self.pressure_unit(column)
        sizes: dict[tuple[str | None, str | None], tuple[str, float]] = {}
        unit_reported = False
        for row, number in zip(self.rows, numbers, strict=True):
            cell = column.cell(row)
            try:
                if number is None:
                    if self.is_sound(row, column) and not is_blank(cell):
                        raise not_a_number(cell)
                    yield None
                    continue
                if (form := (number.unit, number.needs)) not in sizes:
                    sizes[form] = unit_and_size(number, column, measure, default_unit, example)
                unit, size = sizes[form]
                si = checked(cell, number, unit, size, measure, marks, grouped)
                yield Value(si, number.precision * size, column, unit)
            except CellError as problem:
                if unit_reported and isinstance(problem, NoUnitError):
                    self._problems.append((row.number, ""))
                else:
                    way_out = "" if column.field in _ESSENTIAL else f", or pass {ignoring(column)}"
                    self.object(row, f"{problem}{way_out}", column)
                unit_reported |= isinstance(problem, NoUnitError)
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


def skip_note(row: Row) -> str:
    start = quoted(printable(" ".join(map(cell_text, row.cells[:5]))[:200]))
    return f"row {row.number} was taken for a note and skipped: {start}"


def rows_named(numbers: Sequence[int], most: int = 30, word: str = "row") -> str:
    """For a message.

    >>> rows_named([2]), rows_named([2, 3, 4, 9])
    ('row 2', 'rows 2-4, 9')
    """
    present = set(numbers)
    starts = (number for number in sorted(present) if number - 1 not in present)
    ends = (number for number in sorted(present) if number + 1 not in present)
    spans = [f"{a}" if a == b else f"{a}-{b}" for a, b in zip(starts, ends, strict=True)]
    more = " and others" if spans[most:] else ""
    return f"{word}{'s' * (len(present) > 1)} {', '.join(spans[:most])}{more}"
