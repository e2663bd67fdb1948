"""Catalogs as users get them."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, cast

from nomograms._base.files import FilePath
from nomograms._base.phrasebook import Language, check_language
from nomograms._base.units import UnitSystem, unit_system
from nomograms._inputs.catalog import model
from nomograms._inputs.catalog.choosing import has_named
from nomograms._inputs.catalog.defaults import BUILT_IN, DEFAULTS, default_pipes, is_built_in


@dataclass(frozen=True)
class _Origin:
    """What it takes to read a catalog again."""

    source: Path | str  # a file, or the name of a built-in catalog
    reading: Mapping[str, object]  # the keywords of `read_catalog` that were given


class Catalog(model.Catalog):
    """A supplier's products, in the order of the file."""

    _origin: _Origin | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `catalog show --json` prints."""
        from nomograms._reports.catalog_json import catalog_dict

        return catalog_dict(self)

    def report(self, units: UnitSystem = "metric", language: Language = "en") -> str:
        """The products in words, with the column and unit that each value came from."""
        from nomograms._reports.catalog import report
        from nomograms._reports.text_layout import terminal_words

        language = check_language(language)
        return report(self, terminal_words(unit_system(units), language))


CatalogSource = Catalog | FilePath | None
CatalogOption = Annotated[CatalogSource, "a catalog file, or the name of a built-in catalog"]


def read_catalog(
    source: FilePath = "metric",
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    fill: Mapping[str, str | float] | None = None,
    language: Language = "en",
) -> Catalog:
    """Read a CSV, text, XLSX, XLS, ODS, HTML or JSON file, or a built-in catalog by its name.

    `sheet` picks a workbook's sheet by name or number. `columns` says what columns mean, by header
    or by number: `{"Lichte Weite": "inside diameter (mm)", "3": "ignore"}`. `fill` gives a value
    to every product that lacks it: `{"spacing": "30cm", "exponent": 0.5}`. `language` is that of
    the warnings.
    """
    from nomograms._inputs.catalog.catalog_file import read_catalog_file

    language = check_language(language)
    read, provenance = read_catalog_file(source, sheet, encoding, columns, fill, language)
    reading = {"sheet": sheet, "encoding": encoding, "columns": columns, "fill": fill}
    origin = _Origin(
        str(source) if provenance.form == BUILT_IN else Path(source).resolve(),
        {name: value for name, value in reading.items() if value},
    )
    return with_provenance(read, provenance, origin)


def with_provenance(
    read: model.Catalog, provenance: model.Provenance, origin: _Origin | None = None
) -> Catalog:
    catalog = Catalog(read.name, read.pipes, read.currency)
    object.__setattr__(catalog, "_provenance", provenance)  # it is not an argument of the class
    object.__setattr__(catalog, "_origin", origin)
    return catalog


def as_catalog(source: CatalogSource, units: str = "metric", language: str = "en") -> Catalog:
    """Without a source, the built-in catalog that bears the name of the unit system."""
    source = units if source is None else source
    if isinstance(source, Catalog):
        return source
    if isinstance(source, str) and source in DEFAULTS and is_built_in(source):
        stored = model.Catalog(source, default_pipes(source))
        return with_provenance(stored, model.Provenance(BUILT_IN, (), (), ()), _Origin(source, {}))
    return read_catalog(source, language=cast(Language, language))


def catalog_with(
    source: CatalogSource, pipe: str | None = None, series: str | None = None, units: str = "metric"
) -> Catalog:
    """The catalog to design from. A name is found in either of the two default catalogs."""
    catalog = as_catalog(source, units)
    form = catalog._provenance.form if catalog._provenance else None
    is_default = catalog.name in DEFAULTS and form == BUILT_IN
    if not is_default or has_named(catalog, pipe, series):
        return catalog
    either = (as_catalog(name) for name in DEFAULTS)
    return next((one for one in either if has_named(one, pipe, series)), catalog)
