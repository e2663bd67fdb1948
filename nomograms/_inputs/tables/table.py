"""A table found in a file, whose columns are read with every problem noted and reported at once."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import filterfalse, islice, product

from nomograms._base.phrasebook import Message, message
from nomograms._base.text import printable, quoted
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.cells import UNCALCULATED, cell_name, is_date, spoiled
from nomograms._inputs.tables.columns import OF_SALE, Column, Header, header_key
from nomograms._inputs.tables.doubts import Doubt, DoubtError, Subject, first_few
from nomograms._inputs.tables.grid import WIDEST, Grid, Row, cell_text
from nomograms._inputs.tables.numbers import Number, is_blank, read_number
from nomograms._inputs.tables.unit_columns import rating_in, with_units_of_rows
from nomograms._inputs.tables.unit_words import known_unit
from nomograms._inputs.tables.values import Value, checked, unit_and_size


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
        title, number = "".join(self.header.titles[index : index + 1]), str(index + 1)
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
                return re.sub(
                    r"^'(?=[-=+@])", "", printable(cell_text(cell))
                )  # it kept text as text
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
        read = [list(self._column_values(column, measure, default_unit)) for column in columns]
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
        ranked = sorted(filter(None, values), key=lambda value: value.precision)
        for best, other in product(ranked[:1], ranked[1:]):
            rounding = 0.0 if other.unit == best.unit else other.precision + best.precision
            if abs(other.si - best.si) > rounding + 0.001 * abs(best.si):
                key = "twice" if other.column.header == best.column.header else "disagree"
                said = message(key, a=best.source, b=other.source)
                self.object(row, said, other.column, "column")
                break
        return ranked[0] if ranked else None

    def numbers(self, column: Column) -> list[Number | None]:
        if column not in self._numbers:
            chainage = column.field == "station"
            self._numbers[column] = [read_number(column.cell(row), chainage) for row in self.rows]
        return self._numbers[column]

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
        if column and column.index >= 0 and not self.grid.is_track:
            place = message("place", row=place, column=quoted(column.header))
        said = message("at", place=place, problem=problem)
        self.doubts.append(Doubt(said, subject, row.number, column, stops))

    def has_enough(self) -> bool:
        """Object if a column that is needed is missing."""
        if not (is_enough := self.kind.suffices(self.header.fields)):
            said = self.kind.needs if self.header.rows else message("no-header")
            if self.grid.others[1:]:
                others = first_few(
                    [quoted(name) for name in self.grid.others if name != self.grid.name], 20
                )
                said = message(
                    "of-sheets", problem=said, name=quoted(self.grid.name), others=others
                )
            self.doubts.append(Doubt(said, "lack", stops=True))
        return is_enough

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
    ) -> Iterator[Value | None]:
        numbers, marks = self.numbers(column), self.decimal_marks(self.numbers(column))
        if measure.dimension == "head":
            pairs = zip(self.rows, numbers, strict=True)
            numbers = [rating_in(column, row, number) for row, number in pairs]
        if default_unit != "":
            numbers = with_units_of_rows(self.header, self.rows, column, numbers, measure)
            for row, units in product(self.rows, self.columns("unit")):
                if not (column.unit or default_unit) and column.cell(row) != "":
                    self.is_sound(row, units)
        grouped = any(number.grouped for number in numbers if number)
        # Some makers write 0 for a size that they do not make.
        may_lack = column.field in ("wall", "inside diameter", "sdr") and (
            column.qualifier or any(number and number.value for number in numbers)
        )
        sizes: dict[tuple[str | None, str | None], tuple[str, float]] = {}
        for row, number in zip(self.rows, numbers, strict=True):
            cell = column.cell(row)
            try:
                if number is None or (may_lack and not number.value):
                    if number is None and self.is_sound(row, column) and not is_blank(cell):
                        key = "date" if is_date(cell) else "not-a-number"
                        raise DoubtError(message(key, cell=quoted(cell)))
                    yield None
                    continue
                if (form := (number.unit, number.needs)) not in sizes:
                    sizes[form] = unit_and_size(number, column, measure, default_unit)
                unit, size = sizes[form]
                si = checked(cell, number, unit, size, measure, marks, grouped)
                yield Value(si, number.precision * size, column, unit)
            except DoubtError as problem:
                self.object(row, problem.said, column, problem.subject)
                yield None

    def decimal_marks(self, own: Iterable[Number | None]) -> set[str]:
        """The decimal marks that these numbers show beyond doubt, or else that the table does."""
        worded = ("name", "code", "ignore", "sale code", "sale unit", *OF_SALE)
        measured = (column for column in self.header.columns if column.field not in worded)
        for numbers in (own, (number for column in measured for number in self.numbers(column))):
            if marks := {
                n.decimal_mark for n in numbers if n and n.decimal_mark and not n.thousands
            }:
                return marks
        return {"."} if self.grid.separator == "," else set()


def skip_note(row: Row) -> Doubt:
    start = quoted(printable(" ".join(map(cell_text, row.cells[:5]))[:200]))
    return Doubt(message("skipped-note", row=row.number, text=start))
