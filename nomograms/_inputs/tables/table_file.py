"""Opening a file of any supported format and finding the one table of a kind in it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from nomograms._base.errors import NomogramsError, errors_at
from nomograms._base.files import read_bytes
from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._inputs.tables.columns import Header, header_key, user_meanings
from nomograms._inputs.tables.doubts import ChoiceError, Doubt, several_tables
from nomograms._inputs.tables.formats import file_grids
from nomograms._inputs.tables.grid import PREAMBLE, Grid, Row, cell_text, on_its_side
from nomograms._inputs.tables.header_rows import find_header
from nomograms._inputs.tables.note_rows import is_class_heading, split_notes
from nomograms._inputs.tables.numbers import is_figure
from nomograms._inputs.tables.pressure_classes import stated_rating
from nomograms._inputs.tables.table import Table, TableKind, skip_note

_HeaderFinder = Callable[[list[Row]], Header]


def read_table(
    path: Path,
    kind: TableKind,
    sheet: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None,
) -> Table:
    """The table of this kind in a file, or else the one that comes nearest to it."""
    content, most = read_bytes(path), kind.most_rows + 2 * PREAMBLE
    with errors_at(path):
        header_of = _header_finder(kind, columns or {})
        score, is_named = partial(_score, kind, header_of), "name" in kind.fields

        def grids(name: str | None) -> Iterator[Grid]:
            return file_grids(
                content, name, encoding, most=most, text_matters=is_named, score=score
            )

        return table_of(str(path), _the_grid(grids, sheet, kind, header_of), kind, columns or {})


def _header_finder(kind: TableKind, columns: Mapping[str, str]) -> _HeaderFinder:
    given = user_meanings(columns, kind.fields)
    return partial(find_header, fields=kind.fields, given=given, suffices=kind.suffices)


def table_of(file: str, grid: Grid, kind: TableKind, columns: Mapping[str, str]) -> Table:
    if not grid.rows:  # the user of `catalog import` has left them all out
        raise NomogramsError(f"{file}: no row is left, so there is nothing to write")
    header = _header_finder(kind, columns)(grid.rows)
    _check_named(map(str, columns), grid, header)
    too_many = f"it has more than {kind.most_rows:,} {kind.rows_are}; split it"
    if len(grid.rows) > kind.most_rows + 2 * PREAMBLE:
        raise NomogramsError(too_many)
    is_enough = kind.suffices(header.fields)
    rows, skipped = split_notes(grid.rows, header) if is_enough else (grid.rows[header.end :], [])
    if len(rows) > kind.most_rows:
        raise NomogramsError(too_many)
    if not rows:
        raise NomogramsError(f"it has no {kind.rows_are}; add a row for each under the header")
    above = grid.rows[: header.start]
    headings = list(filter(is_class_heading, skipped))
    for title in filter(is_class_heading, above[-1:]):
        if len(title.cells) == 1 and (headings or stated_rating(cell_text(title.cells[0]))):
            headings.insert(0, title)
    table = Table(file, grid, kind, columns, header, rows, headings, list(map(Doubt, grid.notes)))
    table.note_hidden_rows()
    table.doubts += map(skip_note, skipped)
    if is_enough:
        _check_rows(table, above)
    return table


def _score(kind: TableKind, header_of: _HeaderFinder, rows: list[Row], exact_width: bool) -> int:
    """How well a separator has parted these rows. See `delimited_grid`."""
    if not rows or not (header := header_of(rows)).columns:
        return 0
    below = rows[header.end : header.end + 3]
    width = len((header.rows or rows[-2:])[0].cells)
    if not header.rows and width <= max(column.index for column in header.columns):
        return 0
    if exact_width and not any(len(row.cells) == width for row in below):
        return 0
    count = len(header.fields) if width > 1 else 0
    return count + 100 if kind.suffices(header.fields) else count


def _the_grid(
    grids: Callable[[str | None], Iterator[Grid]],
    sheet: str | None,
    kind: TableKind,
    header_of: _HeaderFinder,
) -> Grid:
    """A hidden sheet is read unasked only where no visible one looks like such a table.

    Only the best sheet so far is kept, since each may be large.
    """
    best, best_merit = None, (False, -1, False)
    tables: dict[str, str] = {}  # the name and the form of each sheet that has enough columns
    hidden, partial_tables, figured = list[str](), list[str](), list[str]()
    for grid in grids(sheet):
        if grid.hidden:
            hidden.append(grid.name)
        if not grid.rows:
            continue
        header = header_of(grid.rows)
        is_enough, has_figures = kind.suffices(header.fields), _has_figures(grid, header)
        if has_figures:
            figured.append(grid.name)
        if is_enough:
            tables[grid.name] = str(grid.form)
        elif len(header.fields) > 1:
            partial_tables.append(grid.name)
        merit = is_enough, len(header.fields), has_figures
        if merit > best_merit:
            best, best_merit = grid, merit
    notes = []
    if not tables and not figured:
        for grid in (one for name in hidden for one in grids(name) if one.rows):
            if kind.suffices(header_of(grid.rows).fields):
                best, tables[grid.name] = grid, str(grid.form)
                notes = [message("hidden-sheet", name=quoted(grid.name))]
    if best is None:
        raise NomogramsError(
            f"it is empty; it needs a header and a row for each of its {kind.rows_are}"
        )
    if len(tables) > 1:
        raise _choice_among(tables, best.is_track)
    if not tables:
        turned = on_its_side(best)
        if kind.suffices(header_of(turned.rows).fields):
            return turned
    for name in partial_tables:
        if name != best.name:
            notes.append(message("sheet-skipped", name=quoted(name), needs=kind.needs))
    return replace(best, notes=(*notes, *best.notes), others=() if tables else (*figured, *hidden))


def _has_figures(grid: Grid, header: Header) -> bool:
    below = grid.rows[header.end : header.end + PREAMBLE]
    return len(header.titles) > 1 and any(is_figure(cell) for row in below for cell in row.cells)


def _choice_among(tables: Mapping[str, str], are_tracks: bool) -> ChoiceError:
    if are_tracks:
        problem = f"it holds separate lines: {', '.join(list(tables.values())[:20])}"
    else:
        problem = several_tables(list(tables))
    return ChoiceError(f"{problem}; choose one with --sheet", "sheet", tables)


def _check_named(names: Iterable[str], grid: Grid, header: Header) -> None:
    """Each column that the user named must be there."""
    first = (header.rows or grid.rows)[0]
    width = max(len(row.cells) for row in grid.rows)
    known = {header_key(text) for text in (*header.titles, *map(cell_text, first.cells))}
    known |= {str(number + 1) for number in range(width)}
    for name in names:
        if header_key(name) not in known:
            cells = [quoted(cell_text(cell)) for cell in first.cells[:100] if cell != ""]
            raise NomogramsError(
                f"it has no column {quoted(name)}; row {first.number} has {', '.join(cells[:12])}"
            )


def _check_rows(table: Table, above: list[Row]) -> None:
    """Object to rows whose cells may have slipped into the wrong columns, or out of the table."""
    separator, first = table.grid.separator, (*table.header.rows, *table.rows)[0]
    width = max(len(first.cells), *(column.index + 1 for column in table.header.columns))
    if table.header.titles and table.header.titles[-1]:
        width = max(width, len(table.header.titles))
    if sum(len(row.cells) >= width and any(map(is_figure, row.cells)) for row in above[-3:]) > 1:
        table.object(above[-1], message("two-tables"))
    if not separator:
        return
    runs_on = re.compile(rf"{re.escape(separator)}\s*\d.*\n")
    for row in table.rows:
        count = len(row.cells)
        if table.is_misaligned(row, width):
            continue
        if count > width and (separator == "," or is_figure(row.cells[width])):
            table.object(row, message("too-wide", count=count, width=width))
        elif any(runs_on.search(cell_text(cell)[:500]) for cell in row.cells):
            table.object(row, message("open-quote"))
