"""Opening a catalog: a built-in one by name, or a user's file."""

from collections.abc import Mapping
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import DATA, FilePath
from nomograms._base.text import printable
from nomograms._inputs.catalog.model import Pipe, Provenance
from nomograms._inputs.catalog.products import CATALOG_TABLE, read_products
from nomograms._inputs.tables.table_file import read_table

_FOLDER = DATA / "catalogs"
_COMBINED = {
    "metric": ("pe-tube", "driplines", "pvc-pn10"),
    "us": ("us-tubing", "us-driplines", "us-class-200"),
}
_MOST_WARNINGS = 8


def built_in_catalogs() -> list[str]:
    """The names that stand for a catalog wherever a file may."""
    return [*_COMBINED, *sorted(path.stem for path in _FOLDER.glob("*.csv"))]


def read_catalog_file(
    source: FilePath, sheet: str | None, encoding: str | None, columns: Mapping[str, str] | None
) -> tuple[str, tuple[Pipe, ...], Provenance]:
    """The name of the catalog, its products, and how they were read."""
    path = Path(source)
    if isinstance(source, str) and source in built_in_catalogs() and not path.is_file():
        files = (_FOLDER / f"{part}.csv" for part in _COMBINED.get(source, (source,)))
        tables = [read_table(file, CATALOG_TABLE, sheet, "utf-8", columns) for file in files]
        name, form = source, "built in"
    elif path.suffix or len(path.parts) != 1 or len(path.name) > 100 or path.exists():
        tables = [read_table(path, CATALOG_TABLE, sheet, encoding, columns)]
        name, form = printable(path.stem), tables[0].grid.form
    else:
        raise NomogramsError(
            f"{path}: no such file or built-in catalog; "
            f"choose from {', '.join(built_in_catalogs())}"
        )
    pipes, sources = zip(
        *(product for table in tables for product in read_products(table)), strict=True
    )
    notes = tuple(note for table in tables for note in table.notes)
    for note in notes[:_MOST_WARNINGS]:
        warn(f"{path}: {note}")
    if further := notes[_MOST_WARNINGS:]:
        warn(f"{path}: {len(further)} more such notes; `nomograms catalog show` lists them")
    return name, pipes, Provenance(form, sources, notes, tuple(tables[0].ignored_headers()))
