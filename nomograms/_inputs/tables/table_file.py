"""Opening a file of any supported format and finding the one table of a kind in it."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from nomograms._base.errors import NomogramsError
from nomograms._base.files import read_bytes
from nomograms._base.text import printable, quoted
from nomograms._inputs.tables.decoding import decode
from nomograms._inputs.tables.grid import PREAMBLE, Grid, Row, cell_text
from nomograms._inputs.tables.header_rows import (
    Header,
    find_header,
    is_class_heading,
    split_notes,
    user_meanings,
)
from nomograms._inputs.tables.headers import Meaning
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.text_files import delimited_grid, json_grid
from nomograms._inputs.tables.vocabulary import key

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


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
    try:
        given = user_meanings(columns or {}, kind.fields)
        grid, header = _the_table(
            _grids(content, kind, sheet, encoding, given, notes), kind, given, notes
        )
        headers = {key(cell_text(cell)) or cell for cell in header.rows[0].cells}
        for name in columns or {}:
            if (key(name) or name) not in headers:
                raise NomogramsError(
                    f"it has no column {quoted(name)}; {_headers_of(header.rows[0])}"
                )
        too_many = f"it has more than {kind.most_rows:,} {kind.rows_are}; split it"
        if len(grid.rows) > kind.most_rows + 2 * PREAMBLE:
            raise NomogramsError(too_many)
        rows, skipped = split_notes(grid.rows, header)
        if len(rows) > kind.most_rows:
            raise NomogramsError(too_many)
        if not rows:
            raise NomogramsError(f"it has no {kind.rows_are}; add a row for each under the header")
    except NomogramsError as error:
        raise NomogramsError(f"{path}: {error}") from error
    notes += [
        f"row {row.number} was taken for a note and skipped: {_start_of(row)}" for row in skipped
    ]
    table = Table(str(path), grid, header, rows, notes, list(filter(is_class_heading, skipped)))
    _check_rows(table, grid.rows[: header.end - len(header.rows)])
    return table


def _grids(
    content: bytes,
    kind: TableKind,
    sheet: str | None,
    encoding: str | None,
    given: Mapping[str, Meaning],
    notes: list[str],
) -> Iterator[tuple[str, Grid]]:
    most = kind.most_rows + 2 * PREAMBLE
    if content.startswith(_WORKBOOK_STARTS):
        from nomograms._inputs.tables.workbooks import workbook_grids

        yield from workbook_grids(content, sheet, most)
        return
    if sheet is not None:
        raise NomogramsError("it is not a workbook, so it has no sheets; leave out --sheet")
    if content.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise NomogramsError("it is not a table; give a CSV, text, XLSX, XLS, ODS or JSON file")
    decoded = decode(content, encoding, text_matters="name" in kind.fields)
    if not decoded.certain:
        notes.append(f"read as {decoded.encoding}; if names look wrong, give --encoding")

    def score(rows: list[Row], exact_width: bool) -> int:
        header = find_header(rows, kind.fields, given)
        if header is None:
            return 0
        width, below = len(header.rows[0].cells), rows[header.end : header.end + 3]
        if exact_width and not any(len(row.cells) == width for row in below):
            return 0
        return len(header.fields) * (width > 1) + 100 * kind.suffices(header.fields)

    if re.match(r'\s*(\[\s*[\[\]{]|\{\s*["}])', decoded.text):
        yield "", json_grid(decoded.text, most)
    else:
        yield "", delimited_grid(decoded.text, decoded.encoding, most, score)


def _the_table(
    grids: Iterator[tuple[str, Grid]],
    kind: TableKind,
    given: Mapping[str, Meaning],
    notes: list[str],
) -> tuple[Grid, Header]:
    found, names = None, []
    misses: list[tuple[set[str], Row]] = []
    for name, grid in grids:
        header = find_header(grid.rows, kind.fields, given)
        if header and kind.suffices(header.fields):
            found = found or (grid, header)
            names.append(name)
        elif header:
            misses.append((header.fields, header.rows[0]))
            if len(header.fields) > 1:
                notes.append(f"sheet {quoted(name)} was skipped: {kind.needs}")
        elif grid.rows:
            misses.append((set(), max(grid.rows[:10], key=lambda row: len(row.cells))))
    if len(names) > 1:
        raise NomogramsError(
            f"sheets {', '.join(map(quoted, names))} each hold a table; choose one with --sheet"
        )
    if found:
        return found
    if not misses:
        raise NomogramsError(
            f"it is empty; it needs a header and a row for each of its {kind.rows_are}"
        )
    fields, row = max(misses, key=lambda miss: len(miss[0]))
    advice = f'add it, or name it with --column "HEADER={kind.lacking(fields)}"'
    raise NomogramsError(f"{kind.needs}, but {_headers_of(row)}; {advice}")


def _headers_of(row: Row) -> str:
    cells = [quoted(cell_text(cell)) for cell in row.cells[:100] if cell != ""]
    return f"row {row.number} has {', '.join(cells[:12])}"


def _start_of(row: Row) -> str:
    return quoted(printable(" ".join(map(cell_text, row.cells[:5]))[:200]))


def _check_rows(table: Table, above: list[Row]) -> None:
    """Object to rows whose cells may have slipped into the wrong columns, or out of the table."""
    separator, titles = table.grid.separator, table.header.rows[0].cells
    width = max(len(titles), *(column.index + 1 for column in table.header.columns))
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
