"""Opening a file of any supported format and finding the one table of a kind in it."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from nomograms._base.errors import NomogramsError
from nomograms._base.files import read_bytes
from nomograms._base.text import quoted
from nomograms._inputs.tables.columns import Header, header_key, user_meanings
from nomograms._inputs.tables.formats import file_grids
from nomograms._inputs.tables.grid import PREAMBLE, Grid, Row, cell_text
from nomograms._inputs.tables.header_rows import find_header
from nomograms._inputs.tables.note_rows import is_class_heading, split_notes
from nomograms._inputs.tables.pressure_classes import stated_rating
from nomograms._inputs.tables.table import Table, rows_named, skip_note
from nomograms._inputs.tables.unit_words import likely_unit

_HeaderFinder = Callable[[list[Row]], Header | None]


@dataclass(frozen=True)
class TableKind:
    rows_are: str
    most_rows: int
    fields: tuple[str, ...]
    suffices: Callable[[set[str]], bool]  # whether a header with these fields is enough
    needs: str  # which columns are enough, in words
    lacking: Callable[[set[str]], str]  # the likeliest column that such a header still needs


def read_table(
    path: Path,
    kind: TableKind,
    sheet: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None,
) -> Table:
    content, notes = read_bytes(path), list[str]()
    most = kind.most_rows + 2 * PREAMBLE
    try:
        given = user_meanings(columns or {}, kind.fields)
        header_of = partial(find_header, fields=kind.fields, given=given, suffices=kind.suffices)
        score, is_named = partial(_score, kind, header_of), "name" in kind.fields
        grids = file_grids(content, sheet, encoding, most=most, text_matters=is_named, score=score)
        grid, header = _the_table(grids, kind, header_of, notes)
        _check_named(map(str, columns or ()), grid, header)
        too_many = f"it has more than {kind.most_rows:,} {kind.rows_are}; split it"
        if len(grid.rows) > most:
            raise NomogramsError(too_many)
        rows, skipped = split_notes(grid.rows, header)
        if len(rows) > kind.most_rows:
            raise NomogramsError(too_many)
        if not rows:
            raise NomogramsError(f"it has no {kind.rows_are}; add a row for each under the header")
    except NomogramsError as error:
        raise NomogramsError(f"{path}: {error}") from error
    notes += grid.notes
    if hidden := [row.number for row in rows if row.hidden]:
        notes.append(f"hidden rows were read too ({rows_named(hidden)}); delete any that are old")
    notes += map(skip_note, skipped)
    above = grid.rows[: header.end - len(header.rows)]
    headings = list(filter(is_class_heading, skipped))
    for title in filter(is_class_heading, above[-1:]):
        if len(title.cells) == 1 and (headings or stated_rating(cell_text(title.cells[0]))):
            headings.insert(0, title)
    table = Table(str(path), grid, header, rows, notes, headings)
    _check_rows(table, above)
    return table


def _score(kind: TableKind, header_of: _HeaderFinder, rows: list[Row], exact_width: bool) -> int:
    header = header_of(rows)
    if header is None or not rows:
        return 0
    below = rows[header.end : header.end + 3]
    width = len((header.rows or rows[-2:])[0].cells)
    if not header.rows and width <= max(column.index for column in header.columns):
        return 0
    if exact_width and not any(len(row.cells) == width for row in below):
        return 0
    return len(header.fields) * (width > 1) + 100 * kind.suffices(header.fields)


def _the_table(
    grids: Iterable[Grid], kind: TableKind, header_of: _HeaderFinder, notes: list[str]
) -> tuple[Grid, Header]:
    found, names, hidden = None, [], []
    misses: list[tuple[Header | None, list[Row]]] = []
    for grid in grids:
        header = header_of(grid.rows) if grid.rows else None
        if grid.hidden:
            hidden.append(quoted(grid.name))
        elif header and kind.suffices(header.fields):
            found = found or (grid, header)
            names.append(quoted(grid.name))
        elif grid.rows:
            misses.append((header, grid.rows[:PREAMBLE]))
            if header and len(header.fields) > 1:
                notes.append(f"sheet {quoted(grid.name)} was skipped: {kind.needs}")
    if len(names) > 1:
        listed = ", ".join(names[:20])
        raise NomogramsError(f"sheets {listed} each hold a table; choose one with --sheet")
    if found:
        return found
    problem = f"it is empty; it needs a header and a row for each of its {kind.rows_are}"
    if misses:
        problem = _lack(kind, *max(misses, key=lambda miss: len(miss[0].fields) if miss[0] else 0))
    if hidden:
        problem += f". A hidden sheet ({', '.join(hidden[:20])}) is read only if --sheet names it"
    raise NomogramsError(problem)


def _lack(kind: TableKind, header: Header | None, rows: list[Row]) -> str:
    """Why these rows are not a table of this kind, and the fix."""
    widest = max(rows[:10], key=lambda row: len(row.cells))
    row = header.rows[0] if header and header.rows else widest
    texts = [cell_text(cell) for one in rows[: rows.index(row) + 1] for cell in one.cells[:30]]
    lacking = re.sub(
        r"(?<=\()\w+",
        lambda unit: likely_unit(unit[0], texts),
        kind.lacking(header.fields if header else set()),
    )
    words_above = any(len(one.cells) >= len(row.cells) for one in rows[: rows.index(row)])
    if any(map(_is_figure, row.cells)) and not words_above and not (header and header.rows[1:]):
        return (
            f"it has no header row: {_headers_of(row)}. Add one, or name each column by its "
            f'number, counting from 1: --column "NUMBER={lacking}"'
        )
    return (
        f'{kind.needs}, but {_headers_of(row)}; add it, or name it with --column "HEADER={lacking}"'
    )


def _check_named(names: Iterable[str], grid: Grid, header: Header) -> None:
    """Each column that the user named must be there."""
    first = (header.rows or grid.rows)[0]
    known = {header_key(text) for text in (*header.titles, *map(cell_text, first.cells))}
    width = max(len(row.cells) for row in grid.rows)
    for name in names:
        if header_key(name) not in known.union(str(number + 1) for number in range(width)):
            raise NomogramsError(f"it has no column {quoted(name)}; {_headers_of(first)}")


def _headers_of(row: Row) -> str:
    cells = [quoted(cell_text(cell)) for cell in row.cells[:100] if cell != ""]
    return f"row {row.number} has {', '.join(cells[:12])}"


def _check_rows(table: Table, above: list[Row]) -> None:
    """Object to rows whose cells may have slipped into the wrong columns, or out of the table."""
    separator, first = table.grid.separator, (*table.header.rows, *table.rows)[0]
    width = max(len(first.cells), *(column.index + 1 for column in table.header.columns))
    if table.header.titles and table.header.titles[-1]:
        width = max(width, len(table.header.titles))
    if sum(len(row.cells) >= width and any(map(_is_figure, row.cells)) for row in above[-3:]) > 1:
        table.object(
            above[-1], "a row of figures stands above the header; keep one table to a file"
        )
    for row in table.rows if separator else ():
        assert separator
        if separator.strip(" ") == "" and len(row.cells) != width:
            table.object(
                row, f"it has {len(row.cells)} cells under {width} headers; save the file as CSV"
            )
        elif len(row.cells) > width and (separator == "," or _is_figure(row.cells[width])):
            advice = "quote any cell that holds the separator, such as a decimal comma"
            table.object(row, f"it has {len(row.cells)} cells under {width} headers; {advice}")
        elif any(
            re.search(rf"{re.escape(separator)}\s*\d.*\n", cell_text(c)[:500]) for c in row.cells
        ):
            table.object(row, "an open quote runs on into the next rows; close or double it")


def _is_figure(cell: object) -> bool:
    return isinstance(cell, float) or bool(re.fullmatch(r"[\d.,]+", str(cell)))
