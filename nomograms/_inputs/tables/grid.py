"""The cells of a file before any meaning is given to them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import zip_longest

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted

MOST_CELLS = 3_000_000
_MOST_TABLES = 200
PREAMBLE = 100  # rows allowed for titles, headers and notes
SAMPLE = 50  # cells that tell what a column holds
WIDEST = 300  # columns searched for headers

Cell = str | float


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as the user's editor shows it
    cells: tuple[Cell, ...]
    copies: frozenset[int] = frozenset()  # the cells that only repeat a merged one
    hidden: bool = False

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """The rows of a sheet or text file, without the empty ones."""

    rows: list[Row]
    form: Message  # how it was read, in words
    separator: str | None = None  # of a text file
    name: str = ""  # that --sheet takes
    hidden: bool = False
    lettered: bool = True  # whether a spreadsheet would show its cells under names such as C4
    notes: tuple[Message, ...] = ()
    others: tuple[str, ...] = ()  # the names of further sheets that have figures
    is_track: bool = False  # its rows are the points of a GPS, which the user cannot see as a table

    @property
    def row_word(self) -> str:
        return "point" if self.is_track else "row"


def on_its_side(grid: Grid) -> Grid:
    """A data sheet often has its headers in the first column, and a column for each product."""
    is_short = len(grid.rows) <= PREAMBLE
    rows = [row.cells for row in grid.rows if len(row.cells) > 1] if is_short else []
    turned = filled_rows(enumerate(zip_longest(*rows, fillvalue=""), start=1), MOST_CELLS)
    notes = (*grid.notes, message("on-its-side"))
    return replace(grid, rows=turned or grid.rows, lettered=False, notes=notes)


def chosen_sheets(names: list[str], sheet: str | None) -> list[int]:
    """The places of all sheets, or of the one asked for by name or number."""
    places = range(len(names))
    if sheet is None:
        return list(places)
    named = [at for at in places if names[at].strip().casefold() == str(sheet).strip().casefold()]
    if found := named or [at for at in places if str(at + 1) == str(sheet)]:
        return found[:1]
    listed = ", ".join(map(quoted, names[:20]))
    raise NomogramsError(f"it has no sheet {quoted(sheet)}; it has {listed}")


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def filled_rows(rows: Iterable[tuple[int, Iterable[object]]], most: int) -> list[Row]:
    """The rows that hold something, trimmed. Stops one past `most`, for the caller to refuse."""
    kept: list[Row] = []
    count = 0
    for number, values in rows:
        cells = [_cell(value) for value in values]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept.append(Row(number, tuple(cells)))
        count += len(cells)
        if count > MOST_CELLS:
            raise too_many_cells()
        if len(kept) > most:
            break
    return kept


def too_many_cells() -> NomogramsError:
    return NomogramsError(
        f"it spans more than {MOST_CELLS:,} cells; copy the table alone to a new file"
    )


def check_table_count(count: int) -> None:
    if count > _MOST_TABLES:
        raise NomogramsError(f"it has more than {_MOST_TABLES} tables; copy one to a new file")


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip(" \t\r\n\xa0\u3000\ufeff\u200b\x1a")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    return float(value) if abs(value) < 1e300 else str(value)[:40]
