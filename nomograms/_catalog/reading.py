"""Opening a catalog: a built-in one by name, or a user's file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

from nomograms._catalog.model import Catalog, Reading
from nomograms._catalog.products import CATALOG_TABLE, read_products
from nomograms._errors import NomogramsError, warn
from nomograms._options import FilePath
from nomograms._tables.reading import read_table
from nomograms._text import printable

CatalogSource = Catalog | FilePath | None
CatalogOption = Annotated[CatalogSource, "a catalog file, or the name of a built-in catalog"]

_FOLDER = Path(__file__).parent.parent / "data" / "catalogs"
_COMBINED = {
    "metric": ("pe-tube", "driplines", "pvc-pn10"),
    "us": ("us-tubing", "us-driplines", "us-class-200"),
}
_MOST_WARNINGS = 8


def built_in_catalogs() -> list[str]:
    """The names that stand for a catalog wherever a file may."""
    return [*_COMBINED, *sorted(path.stem for path in _FOLDER.glob("*.csv"))]


def read_catalog(
    source: FilePath = "metric",
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Catalog:
    """Read a CSV, text, XLSX, XLS, ODS or JSON file, or a built-in catalog by its name.

    `sheet` picks a workbook's sheet by name or number. `columns` says what unknown headers mean:
    `{"Lichte Weite": "inside diameter (mm)", "Wall": "ignore"}`.
    """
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
    catalog = Catalog(name, pipes)
    reading = Reading(form, sources, notes, tuple(tables[0].ignored_headers()))
    object.__setattr__(catalog, "_reading", reading)  # no argument of the class
    return catalog


def as_catalog(source: CatalogSource, units: str = "metric") -> Catalog:
    """Without a source, the built-in catalog that bears the name of the unit system."""
    return (
        source if isinstance(source, Catalog) else read_catalog(units if source is None else source)
    )
