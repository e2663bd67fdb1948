"""From a file to the readings of each of its blocks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from nomograms._base.errors import NomogramsError, errors_at
from nomograms._base.files import read_bytes
from nomograms._base.phrasebook import message
from nomograms._base.text import printable
from nomograms._inputs.readings.columns import Measured, measured_columns
from nomograms._inputs.readings.headings import LABELS, Heading, heading, is_summary
from nomograms._inputs.readings.layout import Layout, find_layout, is_value
from nomograms._inputs.readings.model import BlockReadings, Catch, Reading, Readings, said
from nomograms._inputs.tables.doubts import Doubt, several_tables
from nomograms._inputs.tables.formats import file_grids
from nomograms._inputs.tables.grid import PREAMBLE, Cell, Grid, Row, cell_text
from nomograms._inputs.tables.hints import notes_of, refuse_if_stopped, warn_of
from nomograms._inputs.tables.numbers import is_blank, is_figure
from nomograms._inputs.tables.table import Table, TableKind, skip_note

_MOST_ROWS = 200_000
_LONGEST_NAME = 4  # words; a longer text that stands alone on its row is a note
_KIND = TableKind("readings", _MOST_ROWS, (), lambda _fields: True, said("needs"))


@dataclass(frozen=True)
class FileOptions:
    sheet: str | None
    encoding: str | None
    columns: Mapping[str, str]
    language: str


def read_readings(path: Path, catch: Catch, options: FileOptions) -> Readings:
    content = read_bytes(path)
    with errors_at(path):
        grid = _the_grid(content, options)
        layout = find_layout(grid, options.columns)
        notes = list(map(Doubt, grid.notes))
        table = Table(str(path), grid, _KIND, options.columns, layout.header, [], [], notes)
        names = _keep_data_rows(table, layout)
        measured = measured_columns(table, layout, catch)
    refuse_if_stopped(table, options.language)
    blocks = _blocks(table.rows, names, layout, measured)
    if not any(block.readings for block in blocks):
        raise NomogramsError(f"{path}: it has no readings; every cell for them is blank")
    warn_of(table.file, notes_of(table), options.language)
    return Readings(blocks, measured.has_unit, measured.flow_unit, measured.pressure_unit)


def _figures(rows: list[Row], _exact_width: bool = False) -> int:
    """The separator that parts a text into the most figures is its own."""
    return sum(is_figure(cell) for row in rows[:PREAMBLE] for cell in row.cells)


def _the_grid(content: bytes, options: FileOptions) -> Grid:
    grids = file_grids(
        content, options.sheet, options.encoding, most=_MOST_ROWS, text_matters=True, score=_figures
    )
    filled = [grid for grid in grids if grid.rows]
    figured = [grid for grid in filled if _figures(grid.rows) > 1] or filled[:1]
    if not figured:
        raise NomogramsError("it is empty; give a row for each emitter, or a grid of readings")
    if figured[1:]:
        problem = several_tables([grid.name for grid in figured])
        raise NomogramsError(f"{problem}; choose one with --sheet")
    if len(figured[0].rows) > _MOST_ROWS:
        raise NomogramsError(f"it has more than {_MOST_ROWS:,} rows; split it")
    return figured[0]


def _keep_data_rows(table: Table, layout: Layout) -> list[str | None]:
    """Leave out notes, totals and repeated headers. Returns the block of each row that is kept."""
    rows, names = list[Row](), list[str | None]()
    for row, name in _named_rows(table, layout):
        rows.append(row)
        names.append(name)
    table.keep_rows(rows)
    if not rows:
        raise NomogramsError("it has no readings; add a row for each under the header")
    table.note_hidden_rows()
    _check_widths(table)
    return names


def _named_rows(table: Table, layout: Layout) -> Iterator[tuple[Row, str | None]]:
    """A blank name continues the block above. Without a column for it, a title names the block."""
    header, block_columns = layout.header, layout.indexes("block")
    above = table.grid.rows[: header.start]
    name = _block_title(above[-1]) if above and not block_columns else None
    labels = sorted({0, *layout.indexes(*LABELS)})
    repeats, parts = {row.cells for row in header.rows}, [""] * len(block_columns)
    for row in table.grid.rows[header.end :]:
        if row.cells in repeats or all(map(is_blank, row.cells)):
            continue
        if not block_columns and (title := _block_title(row)):
            name = title
        elif _is_note(row, labels, block_columns):
            table.doubts.append(skip_note(row))
        else:
            parts = [
                _label(row.cell(at)) or part for at, part in zip(block_columns, parts, strict=True)
            ]
            yield row, " ".join(filter(None, parts)) or name


def _block_title(row: Row) -> str | None:
    """Such as `Valve 2`, alone on its row."""
    if len(row.cells) - len(row.copies) > 1:
        return None
    text = _label(row.cell(0))
    is_title = len(text.split()) <= _LONGEST_NAME and heading(text) == Heading("block")
    return text if is_title else None


def _is_note(row: Row, labels: list[int], block_columns: list[int]) -> bool:
    """A total, or a sentence on a row of its own. A block may be called `Max's field`."""
    first = row.cells[0]
    is_alone = len(row.cells) - len(row.copies) == 1 and isinstance(first, str)
    if is_alone and (str(first).split()[_LONGEST_NAME:] or str(first)[0] in "*#`"):
        return not is_value(first)
    return any(is_summary(cell_text(row.cell(at)), at in block_columns) for at in labels)


@lru_cache(maxsize=1024)
def _label(cell: Cell) -> str:
    return "" if is_blank(cell) else printable(cell_text(cell)[:200])


def _check_widths(table: Table) -> None:
    """Object to cells that have no header, as when a decimal comma has parted a number."""
    separator, width = table.grid.separator, len(table.header.titles)
    is_pairs = not width and separator == "," and max(len(row.cells) for row in table.rows) == 2
    if is_pairs and all(is_value(row.cells[0]) for row in table.rows):
        raise NomogramsError(
            "it may hold two readings a row, or one with a decimal comma; add a header"
        )
    if not width:
        return
    for row in table.rows:
        if not table.is_misaligned(row, width) and any(map(is_value, row.cells[width:])):
            table.object(row, message("too-wide", count=len(row.cells), width=width))


def _blocks(
    rows: list[Row], names: list[str | None], layout: Layout, measured: Measured
) -> list[BlockReadings]:
    """In a grid each row of the table is a crop row. In a list, a blank one continues the last."""
    blocks = {name: BlockReadings(name) for name in dict.fromkeys(names)}
    row_columns, place_columns = layout.indexes("row"), layout.indexes("place")
    is_grid, is_paired = len(measured.flows) > 1, len(measured.heads) == len(measured.flows)
    counts, crop_row = dict.fromkeys(blocks, 0), ""
    for at, (row, name) in enumerate(zip(rows, names, strict=True)):
        block = blocks[name]
        counts[name] += 1
        row_label = _label(row.cell(row_columns[0])) if row_columns else ""
        place_label = _label(row.cell(place_columns[0])) if place_columns else ""
        if is_grid:
            crop_row = f"{row_label} {place_label}".strip() or str(counts[name])
        else:
            crop_row = row_label or crop_row
        heads = [column[at] for column in measured.heads]
        block.heads += [head for head in heads if head is not None]
        for number, column in enumerate(measured.flows):
            if (flow := column[at]) is not None:
                place = measured.titles[number] if is_grid else place_label
                head = heads[number] if is_paired else None
                block.readings.append(Reading(flow, crop_row, place, head))
    return list(blocks.values())
