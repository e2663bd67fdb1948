"""The cells of a file before any meaning is given to them."""

from collections.abc import Iterable
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError

MOST_CELLS = 3_000_000
PREAMBLE = 100  # rows allowed for titles, headers and notes

Cell = str | float


@dataclass(frozen=True, slots=True)
class Row:
    number: int  # as the user's editor shows it
    cells: tuple[Cell, ...]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    """The rows of a sheet or text file, without the empty ones."""

    rows: list[Row]
    form: str  # how it was read, in words
    separator: str | None = None  # of a text file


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
        if (count := count + len(cells)) > MOST_CELLS:
            raise too_many_cells()
        if len(kept) > most:
            break
    return kept


def too_many_cells() -> NomogramsError:
    return NomogramsError(
        f"it spans more than {MOST_CELLS:,} cells; copy the table alone to a new file"
    )


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return value.strip(" \t\r\n\xa0\u3000\ufeff\u200b\x1a")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    return float(value) if abs(value) < 1e300 else str(value)[:40]
