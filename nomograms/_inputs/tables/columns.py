"""The columns of a table, and what the user has said of them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.tables.cells import least_size, range_ends, size_and_wall, spoiled
from nomograms._inputs.tables.grid import Cell, Row
from nomograms._inputs.tables.headers import DIAMETERS, PRESSURES, Meaning, meaning
from nomograms._inputs.tables.vocabulary import key

NOT_IN_FILE = -1  # the index of a column that stands for a value given or implied
POSITIONS = ("station", "easting", "northing")
# No header makes these part of a table, so that they can never stop its reading.
OF_SALE = ("price", "currency", "sold length", "confirmed")


@dataclass(frozen=True)
class Column:
    index: int
    header: str  # its number, if it has none
    field: str
    unit: str | None
    qualifier: str = ""  # these two are as in `Meaning`
    likely: bool = False
    half: int | None = None  # of cells such as 16×1.2, or of ranges of pressure

    @property
    def is_in_file(self) -> bool:
        return self.index != NOT_IN_FILE

    def cell(self, row: Row) -> Cell:
        """Its cell in a row, or the part of that cell which gives its field."""
        cell = row.cell(self.index)
        if self.field in PRESSURES and self.half is not None:
            return (range_ends(cell) or ("", ""))[self.half]
        if self.field == "nominal pressure" and range_ends(cell):
            return ""
        if self.field in DIAMETERS and self.half is None:
            return least_size(cell)
        if self.half is None or spoiled(cell):
            return cell
        if halves := size_and_wall(cell, amid_words=True):
            return halves[self.half]
        return "" if self.half else cell


@dataclass(frozen=True)
class Header:
    rows: tuple[Row, ...]  # the last row of names, then any row of units; none if it has no header
    end: int  # the place of the first row below them
    columns: tuple[Column, ...]
    titles: tuple[str, ...] = ()  # of every column, known or not
    headings: tuple[str, ...] = ()  # each title with all that stands over and under it

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.columns}

    @property
    def start(self) -> int:
        """The place of its first row. The rows above it are titles and notes."""
        return self.end - len(self.rows)

    def title(self, index: int) -> str:
        return self.titles[index] if index < len(self.titles) else ""


def user_meanings(columns: Mapping[str, str], fields: tuple[str, ...]) -> dict[str, Meaning]:
    """The meanings given with `--column`, under the keys of their headers or numbers."""
    meanings = {}
    for header, said in columns.items():
        found = Meaning("ignore") if key(said) == "ignore" else said_meaning(said, fields)
        if found is None:
            raise NomogramsError(
                f"column {quoted(header)} cannot be read as {quoted(said)}; "
                f"choose from {', '.join(fields)} or ignore"
            )
        meanings[header_key(str(header))] = Meaning(found.field, found.unit, found.qualifier)
    return meanings


def said_meaning(said: str, fields: tuple[str, ...]) -> Meaning | None:
    """What a user means. The unit of a price is kept as it was typed."""
    if field := next((one for one in OF_SALE if key(said).startswith(key(one))), None):
        return Meaning(field, said) if field in fields else None
    return meaning(re.sub(r":(.+)", r" (\1)", said), fields)


def is_tolerance(header: str) -> bool:
    return bool(re.search(r"±|\+ ?/ ?[-−]|\+[-−]|\(\+\)|^\+|[Δ∆]|\+$", header))


def header_key(header: str) -> str:
    """What is the same however a header is typed. A tolerance is kept apart from its size."""
    return f"±{key(header)}" if is_tolerance(header) else key(header) or header
