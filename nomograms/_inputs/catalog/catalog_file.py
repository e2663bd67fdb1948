"""Opening a catalog: a built-in one by name, or a user's file."""

from collections.abc import Mapping
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import DATA, FilePath
from nomograms._base.text import printable
from nomograms._inputs.catalog.defaults import BUILT_IN, DEFAULTS
from nomograms._inputs.catalog.fields import Fill, catalog_table, read_fill
from nomograms._inputs.catalog.model import Pipe, Provenance
from nomograms._inputs.catalog.products import read_products
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.table_file import read_table

_Read = tuple[str, tuple[Pipe, ...], Provenance]
_FOLDER = DATA / "catalogs"
_MOST_WARNINGS = 8
_NO_FILL = Fill({}, {})


def built_in_catalogs() -> list[str]:
    """The names that stand for a catalog wherever a file may."""
    return [*DEFAULTS, *sorted(path.stem for path in _FOLDER.glob("*.csv"))]


def read_catalog_file(
    source: FilePath,
    sheet: str | None,
    encoding: str | None,
    columns: Mapping[str, str] | None,
    given: Mapping[str, object] | None,
) -> _Read:
    """The name of the catalog, its products, and how they were read."""
    path, fill = Path(source), read_fill(given or {})
    if isinstance(source, str) and source in built_in_catalogs() and not path.is_file():
        return _products(path, source, BUILT_IN, _built_in_tables(source, sheet, columns), fill)
    if path.suffix or len(path.parts) != 1 or len(path.name) > 100 or path.exists():
        table = read_table(path, catalog_table(fill), sheet, encoding, columns)
        return _products(path, printable(path.stem), table.grid.form, [table], fill)
    raise NomogramsError(
        f"{path}: no such file or built-in catalog; choose from {', '.join(built_in_catalogs())}"
    )


def _built_in_tables(
    name: str, sheet: str | None, columns: Mapping[str, str] | None
) -> list[Table]:
    files = (_FOLDER / f"{part}.csv" for part in DEFAULTS.get(name, (name,)))
    return [read_table(file, catalog_table(_NO_FILL), sheet, "utf-8", columns) for file in files]


def _products(path: Path, name: str, form: str, tables: list[Table], fill: Fill) -> _Read:
    pipes, sources = zip(
        *(product for table in tables for product in read_products(table, fill)), strict=True
    )
    origins = " ".join({origin for source in sources for _, origin in source.columns})
    idle = (
        f"--fill {field} was not used, because no product that can take it lacks it"
        for field in sorted(fill.fields)
        if f"--fill {field}" not in origins
    )
    notes = tuple(dict.fromkeys([*idle, *(note for table in tables for note in table.notes)]))
    for note in notes[:_MOST_WARNINGS]:
        warn(f"{path}: {note}")
    if further := notes[_MOST_WARNINGS:]:
        warn(f"{path}: {len(further)} more such notes; `nomograms catalog show` lists them")
    return name, pipes, Provenance(form, sources, notes, tuple(tables[0].ignored_headers()))
