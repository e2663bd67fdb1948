"""Opening a catalog: a built-in one by name, or a user's file."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import printable
from nomograms._inputs.catalog.defaults import (
    BUILT_IN,
    built_in_catalogs,
    built_in_files,
    is_built_in,
)
from nomograms._inputs.catalog.fields import Fill, catalog_table, read_fill
from nomograms._inputs.catalog.model import Catalog, Provenance, Source
from nomograms._inputs.catalog.products import Products, read_products
from nomograms._inputs.catalog.proposals import first_values, proposals
from nomograms._inputs.tables.headers import PER_LENGTH
from nomograms._inputs.tables.hints import Reader, notes_of, refuse_if_stopped, settled, warn_of
from nomograms._inputs.tables.note_rows import is_class_heading
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.table_file import read_table
from nomograms._inputs.tables.unit_words import declared_units

_MOST_WARNINGS = 8


def read_catalog_file(
    source: FilePath,
    sheet: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None,
    given: Mapping[str, object] | None,
    language: str,
) -> tuple[Catalog, Provenance]:
    path, fill = Path(source), read_fill(given or {})
    if is_built_in(source):
        files, form = built_in_files(str(source)), BUILT_IN
    elif path.suffix or len(path.parts) != 1 or len(path.name) > 100 or path.exists():
        files, form = [path], None
    else:
        names = ", ".join(built_in_catalogs())
        raise NomogramsError(f"{path}: no such file or built-in catalog; choose from {names}")
    tables = (read_table(file, catalog_table(fill), sheet, encoding, columns) for file in files)
    readings = [read_catalog_table(table, fill, None) for table in tables]
    for table, _ in readings:
        refuse_if_stopped(table, language)
    catalog, provenance = catalog_of(path, readings, fill, form)
    further = len(provenance.notes) - _MOST_WARNINGS
    more = [message("more-notes", count=further)] if further > 0 else []
    warn_of(str(path), [*provenance.notes[:_MOST_WARNINGS], *more], language)
    return catalog, provenance


def read_catalog_table(
    table: Table, fill: Fill, row_fills: Mapping[int, Fill] | None
) -> tuple[Table, Products]:
    """The table with its doubts and hints, and the products that could be read."""
    return settled(table, Reader(partial(read_products, fill, row_fills), proposals, first_values))


def catalog_of(
    path: Path, readings: list[tuple[Table, Products]], fill: Fill, form: Message | None = None
) -> tuple[Catalog, Provenance]:
    pipes = tuple(pipe for _, products in readings for pipe in products.pipes)
    sources = tuple(source for _, products in readings for source in products.sources)
    of_tables = (note for table, _ in readings for note in notes_of(table))
    notes = tuple(dict.fromkeys([*_unused_fills(fill, sources), *of_tables]))
    first, products = readings[0]
    ignored = tuple(first.ignored_headers())
    provenance = Provenance(form or first.grid.form, sources, notes, ignored, _title(first))
    return Catalog(printable(path.stem), pipes, products.currency), provenance


def _unused_fills(fill: Fill, sources: tuple[Source, ...]) -> list[Message]:
    """A note for each given value that no product took."""
    if not fill.fields:
        return []
    origins = " ".join(map(str, {origin for source in sources for _, origin in source.columns}))
    unused = (field for field in sorted(fill.fields) if f"--fill {field}" not in origins)
    return [message("idle-fill", field=field) for field in unused]


def _title(table: Table) -> str:
    """The first line above the header that is no comment, no class and no remark on units."""
    for row in table.grid.rows[: table.header.start]:
        text, *others = (printable(str(cell)) for cell in row.cells if cell != "")
        is_remark = declared_units(text, loosely=False) or PER_LENGTH.search(text)
        if text[:1].isalpha() and not (others or is_remark or is_class_heading(row)):
            return text[:200]
    return ""
