"""A table found in a file, whose columns are read with every problem noted and reported at once."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import filterfalse, islice, product

from nomograms._base.phrasebook import Message, message
from nomograms._base.text import printable, quoted
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.cells import UNCALCULATED, cell_name, is_date, spoiled
from nomograms._inputs.tables.columns import OF_SALE, Column, Header, header_key
from nomograms._inputs.tables.doubts import Doubt, DoubtError, Subject, first_few, rows_named
from nomograms._inputs.tables.grid import WIDEST, Cell, Grid, Row, cell_text
from nomograms._inputs.tables.numbers import Number, is_blank, read_number
from nomograms._inputs.tables.unit_columns import rating_in, with_units_of_rows
from nomograms._inputs.tables.unit_words import known_unit
from nomograms._inputs.tables.values import Value, checked, unit_and_size

_TEXT_GUARD = re.compile(r"^'(?=[-=+@])")  # keeps a spreadsheet from taking text for a formula
_NOT_MEASURED = ("name", "code", "ignore", "sale code", "sale unit", *OF_SALE)


@dataclass(frozen=True)
class TableKind:
    rows_are: str
    most_rows: int
    fields: tuple[str, ...]
    suffices: Callable[[set[str]], bool]  # whether a header with these fields is enough
    needs: Message  # which columns are enough, in words


@dataclass(frozen=True)
class Hint:
    """A way to read some columns that has been tried, and has passed the checks."""

    columns: Mapping[str, str]  # as `--column` takes them
    indexes: tuple[int, ...]
    gives: Message  # the first values


@dataclass
class Table:
    file: str
    grid: Grid
    kind: TableKind
    named: Mapping[str, str]  # the meanings that were given to its columns
    header: Header
    rows: list[Row]
    headings: list[Row]  # the rows that only name a pressure class
    doubts: list[Doubt] = field(default_factory=list)
    hints: list[Hint] = field(default_factory=list)
    _numbers: dict[Column, list[Number | None]] = field(default_factory=dict)

    def columns(self, *names: str) -> list[Column]:
        return [column for column in self.header.columns if column.field in names]

    def set_aside(self, columns: Iterable[Column]) -> None:
        unwanted = set(columns)
        self.use(one for one in self.header.columns if one not in unwanted)

    def use(self, columns: Iterable[Column]) -> None:
        self.header = replace(self.header, columns=tuple(columns))

    def add(self, *columns: Column) -> None:
        self.use((*self.header.columns, *columns))

    def keep_rows(self, rows: list[Row]) -> None:
        self.rows, self._numbers = rows, {}

    def heading(self, index: int) -> str:
        return "".join(self.header.headings[index : index + 1])

    def texts(self, index: int, most: int | None = None) -> list[str]:
        """The cells of a column that are not blank."""
        cells = filterfalse(is_blank, (row.cell(index) for row in self.rows))
        return list(map(cell_text, islice(cells, most)))

    def filled_columns(self) -> list[int]:
        indexes = range(min(max(len(row.cells) for row in self.rows), WIDEST))
        return [at for at in indexes if not all(is_blank(row.cell(at)) for row in self.rows)]

    def unread(self) -> list[Column]:
        """The columns that hold something, and have not been given a meaning."""
        used = {column.index for column in self.header.columns}
        return [
            Column(index, self.heading(index) or str(index + 1), "ignore", None)
            for index in self.filled_columns()
            if index not in used
        ]

    def flag_name(self, index: int) -> str:
        """What `--column` calls a column: its header, if that is its own and easy to type."""
        title, number = self.header.title(index), str(index + 1)
        is_own = [header_key(one) for one in self.header.titles].count(header_key(title)) == 1
        is_easy = re.fullmatch(r'[^-\d"$`!\\][^"$`!\\]{0,60}', title)
        return title if is_own and is_easy and number not in self.named else number

    def ignored_headers(self) -> list[str]:
        used = {column.index for column in self.header.columns if column.field != "ignore"}
        titles = enumerate(self.header.titles[:100])
        return [title[:40] for index, title in titles if title and index not in used]

    def preamble(self) -> list[str]:
        """The texts of the titles and the header."""
        rows = self.grid.rows[: self.header.end]
        return [cell_text(cell) for row in rows for cell in row.cells[:30] if cell != ""]

    def remarks(self) -> Iterator[tuple[Row, str]]:
        """Each clause of the titles and footnotes."""
        inside = {row.number for row in (*self.header.rows, *self.rows) if any(row.cells[1:])}
        for row in (one for one in self.grid.rows if one.number not in inside):
            line = " ".join(cell_text(cell) for cell in row.cells[:30] if cell != "")[:500]
            yield from ((row, clause) for clause in re.split(r"[;；。]|\. (?=[A-Z])", line))

    def heed(self, row: Row) -> None:
        """Take back the warning that a row was skipped, since what it says is used."""
        self.doubts = [doubt for doubt in self.doubts if doubt != skip_note(row)]

    def has_unit(self, column: Column) -> bool:
        """In its header, in a column beside it, or in any of its cells."""
        is_beside = any(one.qualifier == column.field for one in self.columns("unit"))
        return bool(column.unit) or is_beside or any(map(known_unit, self.cell_units(column)))

    def cell_units(self, column: Column) -> set[str]:
        """The units that stand after the numbers of a column, as they are written."""
        return {number.unit for number in self.numbers(column) if number and number.unit}

    def text(self, row: Row, columns: Sequence[Column], is_spare: bool = False) -> str:
        """The first text of a row in these columns. A spare one may be spoiled."""
        for column in columns:
            cell = column.cell(row)
            if is_spare and spoiled(cell):
                continue
            only_looks_like_formula = str(cell).startswith("=") and cell != UNCALCULATED
            if only_looks_like_formula or (self.is_sound(row, column) and not is_blank(cell)):
                return _TEXT_GUARD.sub("", printable(cell_text(cell)))
        return ""

    def is_sound(self, row: Row, column: Column) -> bool:
        """Object to a cell that holds an error or a formula that was never calculated."""
        if fault := spoiled(column.cell(row)):
            name = cell_name(row.number, column.index) if self.grid.lettered else column.index + 1
            self.object(row, message(fault, name=name, cell=column.cell(row)), column)
        return not fault

    def values(
        self, columns: Sequence[Column], measure: Measure, default_unit: str | None = None
    ) -> list[Value | None]:
        """For each row, the value in the columns of one field. Where two give it, they must agree.

        A `default_unit` of "" is for plain numbers.
        """
        if default_unit is None and len(columns) > 1:  # one without a unit only labels the rows
            columns = list(filter(self.has_unit, columns)) or columns
        read = [self._column_values(column, measure, default_unit) for column in columns]
        if len(read) < 2:
            return read[0] if read else [None] * len(self.rows)
        return [self._agreed(row, values) for row, *values in zip(self.rows, *read, strict=True)]

    def first_problem(self, column: Column, measure: Measure, default: str | None) -> Doubt | None:
        """Try a column without objecting to it. A spoiled cell is left to stop the reading."""
        sound = [row for row in self.rows if not spoiled(column.cell(row))]
        trial = replace(self, rows=sound, doubts=[], _numbers={})
        trial.values([column], measure, default)
        return next(iter(trial.doubts), None)

    def _agreed(self, row: Row, values: list[Value | None]) -> Value | None:
        """The most precise of several values of one field."""
        if not any(values):
            return None
        best, *others = sorted(filter(None, values), key=lambda value: value.precision)
        for other in others:
            rounding = 0.0 if other.unit == best.unit else other.precision + best.precision
            if abs(other.si - best.si) > rounding + 0.001 * abs(best.si):
                key = "twice" if other.column.header == best.column.header else "disagree"
                self.object(
                    row, message(key, a=best.source, b=other.source), other.column, "column"
                )
                break
        return best

    def numbers(self, column: Column) -> list[Number | None]:
        if column not in self._numbers:
            chainage = column.field == "station"
            self._numbers[column] = [read_number(column.cell(row), chainage) for row in self.rows]
        return self._numbers[column]

    def figures(self, column: Column) -> list[float]:
        """The values of its numbers, without their units."""
        return [number.value for number in self.numbers(column) if number]

    def is_misaligned(self, row: Row, width: int) -> bool:
        """Object if spaces part the cells and the row lacks one, for the others have then moved."""
        is_spaced = self.grid.separator is not None and not self.grid.separator.strip(" ")
        if is_faulty := is_spaced and len(row.cells) != width:
            self.object(row, message("unaligned", count=len(row.cells), width=width))
        return is_faulty

    def note_hidden_rows(self) -> None:
        if hidden := [row.number for row in self.rows if row.hidden]:
            self.note("hidden-rows", rows=rows_named(hidden))

    def note(self, key: str, **values: object) -> None:
        self.doubts.append(Doubt(message(key, **values)))

    def object(
        self,
        row: Row,
        problem: Message,
        column: Column | None = None,
        subject: Subject = "cell",
        stops: bool = True,
    ) -> None:
        """Doubt a row, or one of its cells."""
        place = message(self.grid.row_word, number=row.number)
        if column and column.is_in_file and not self.grid.is_track:
            place = message("place", row=place, column=quoted(column.header))
        said = message("at", place=place, problem=problem)
        self.doubts.append(Doubt(said, subject, row.number, column, stops))

    def has_enough(self) -> bool:
        """Object if a column that is needed is missing."""
        if self.kind.suffices(self.header.fields):
            return True
        said = self.kind.needs if self.header.rows else message("no-header")
        if len(self.grid.others) > 1:
            others = first_few(
                [quoted(name) for name in self.grid.others if name != self.grid.name], 20
            )
            said = message("of-sheets", problem=said, name=quoted(self.grid.name), others=others)
        self.doubts.append(Doubt(said, "lack", stops=True))
        return False

    def columns_without_unit(self) -> list[Column]:
        """Those for whose unit the reading stops."""
        return [one.column for one in self.stops() if one.subject == "unit" and one.column]

    def faulty_rows(self) -> set[int | None]:
        return {doubt.row for doubt in self.doubts if doubt.stops}

    def stops(self) -> list[Doubt]:
        """From the top down. A column that lacks its unit is named once."""
        first: dict[object, Doubt] = {}
        for doubt in (one for one in self.doubts if one.stops):
            first.setdefault(doubt.column if doubt.subject == "unit" else doubt.said, doubt)
        return sorted(first.values(), key=lambda doubt: doubt.row or 0)

    def _column_values(
        self, column: Column, measure: Measure, default_unit: str | None
    ) -> list[Value | None]:
        marks = self.decimal_marks(self.numbers(column))
        numbers = self._numbers_with_units(column, measure, default_unit)
        grouped = any(number.grouped for number in numbers if number)
        # Some makers write 0 for a size that they do not make.
        may_lack = column.field in ("wall", "inside diameter", "sdr") and (
            column.qualifier or any(number.value for number in numbers if number)
        )

        @cache  # in a long column most cells come many times
        def value_of(cell: Cell, number: Number) -> Value:
            unit, size = unit_and_size(number, column, measure, default_unit)
            si = checked(cell, number, unit, size, measure, marks, grouped)
            return Value(si, number.precision * size, column, unit)

        values: list[Value | None] = []
        for row, number in zip(self.rows, numbers, strict=True):
            value = None
            if number is None:
                self._object_unless_blank(row, column)
            elif number.value or not may_lack:
                try:
                    value = value_of(column.cell(row), number)
                except DoubtError as problem:
                    self.object(row, problem.said, column, problem.subject)
            values.append(value)
        return values

    def _numbers_with_units(
        self, column: Column, measure: Measure, default_unit: str | None
    ) -> list[Number | None]:
        """With the unit that a class implies, or that a column of units gives on the same row."""
        numbers = self.numbers(column)
        if measure.dimension == "head":
            pairs = zip(self.rows, numbers, strict=True)
            numbers = [rating_in(column, row, number) for row, number in pairs]
        if default_unit == "":
            return numbers
        if not (column.unit or default_unit):
            for row, units in product(self.rows, self.columns("unit")):
                if column.cell(row) != "":
                    self.is_sound(row, units)
        return with_units_of_rows(self.header, self.rows, column, numbers, measure)

    def _object_unless_blank(self, row: Row, column: Column) -> None:
        """For a cell that holds no number."""
        cell = column.cell(row)
        if self.is_sound(row, column) and not is_blank(cell):
            key = "date" if is_date(cell) else "not-a-number"
            self.object(row, message(key, cell=quoted(cell)), column)

    def decimal_marks(self, own: Iterable[Number | None]) -> set[str]:
        """The decimal marks that these numbers show beyond doubt, or else that the table does."""
        measured = (one for one in self.header.columns if one.field not in _NOT_MEASURED)
        every = (number for column in measured for number in self.numbers(column))
        by_separator = {"."} if self.grid.separator == "," else set()
        return _sure_marks(own) or _sure_marks(every) or by_separator


def _sure_marks(numbers: Iterable[Number | None]) -> set[str]:
    return {one.decimal_mark for one in numbers if one and one.decimal_mark and not one.thousands}


def skip_note(row: Row) -> Doubt:
    start = quoted(printable(" ".join(map(cell_text, row.cells[:5]))[:200]))
    return Doubt(message("skipped-note", row=row.number, text=start))
