"""What a sheet says of its cells beside their values: errors, merges and hidden rows."""

from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

from nomograms._inputs.tables.grid import MOST_CELLS, Row, filled_rows, too_many_cells

Place = tuple[int, int]  # row and column, counted from 0

RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass
class Marks:
    spoiled: dict[Place, str] = field(default_factory=dict)
    merges: list[tuple[Place, Place]] = field(default_factory=list)  # first and last cell
    hidden_rows: list[range] = field(default_factory=list)
    height: int = 0
    width: int = 0

    def reach(self, row: int, column: int) -> None:
        """Count a filled cell. A sheet is held as a rectangle, so a far one can exhaust memory."""
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            if self.height * self.width > MOST_CELLS:
                raise too_many_cells()


def marked_rows(values: list[list[Any]], marks: Marks, most: int) -> list[Row]:
    """The filled rows of a sheet, with its errors put in and its merged cells spread."""
    for (row, column), text in marks.spoiled.items():
        values.extend([] for _ in range(row + 1 - len(values)))
        _put(values[row], column, text)
    copies = _spread(values, marks)
    hidden = bytearray(len(values))
    for span in marks.hidden_rows:
        hidden[span.start : span.stop] = b"\1" * len(hidden[span.start : span.stop])

    def marked(row: Row) -> Row:
        at = row.number - 1
        if at in copies or hidden[at]:
            return replace(row, copies=frozenset(copies.get(at, ())), hidden=bool(hidden[at]))
        return row

    return list(map(marked, filled_rows(enumerate(values, start=1), most)))


def _spread(values: list[list[Any]], marks: Marks) -> dict[int, list[int]]:
    """A merged cell holds for each of its rows. A figure also holds for each of its columns."""
    copies: dict[int, list[int]] = {}
    filled = [len(row) - row.count("") for row in values] if marks.merges else []
    covered = 0
    for (top, left), (bottom, right) in marks.merges:
        if top >= len(values) or left >= len(values[top]) or (value := values[top][left]) == "":
            continue
        is_figure = str(value).replace(",", "").replace(".", "").isdigit() and filled[top] > 1
        columns = range(left, min(right + 1, marks.width)) if is_figure else range(left, left + 1)
        rows = range(top, min(bottom + 1, len(values)))
        covered += len(rows) * len(columns)
        if covered > MOST_CELLS:
            raise too_many_cells()
        for row, column in product(rows, columns):
            if filled[row] and (row, column) != (top, left):
                _put(values[row], column, value)
                copies.setdefault(row, []).append(column)
    return copies


def _put(row: list[Any], column: int, value: object) -> None:
    row.extend([""] * (column + 1 - len(row)))
    row[column] = value
