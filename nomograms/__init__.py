"""Drip-irrigation design charts from a pipe catalog.

The names in `__all__` are the public API. Every submodule is internal.
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path
from typing import TYPE_CHECKING as _TYPE_CHECKING

from nomograms._version import VERSION as __version__  # noqa: N811

if not (_Path(__file__).parent / "solvers").is_dir():
    # In a checkout, solvers/ and render/ stand beside this folder and not inside it.
    __path__.append(str(_Path(__file__).parent.parent))

if _TYPE_CHECKING:
    from nomograms._api.answer import Answer
    from nomograms._api.book_settings import read_settings
    from nomograms._api.build import build
    from nomograms._api.catalog import Catalog, read_catalog
    from nomograms._api.chart import Chart
    from nomograms._api.check import check_readings
    from nomograms._api.designs.block import design_block
    from nomograms._api.designs.compensation import design_compensation
    from nomograms._api.designs.field import design_field
    from nomograms._api.designs.gravity import design_gravity
    from nomograms._api.designs.hose import design_hose
    from nomograms._api.designs.lateral import design_lateral
    from nomograms._api.designs.mainline import design_mainline
    from nomograms._api.designs.submain import design_submain
    from nomograms._api.draw import chart
    from nomograms._api.importing.clean_catalog import import_catalog
    from nomograms._api.registry import CHART_KINDS
    from nomograms._api.style import Style
    from nomograms._base.errors import NomogramsError, NomogramsWarning
    from nomograms._book.binding import Book
    from nomograms._inputs.catalog.defaults import built_in_catalogs
    from nomograms._inputs.catalog.model import Emitters, Pipe
    from nomograms._inputs.catalog.template import write_catalog_template
    from nomograms._inputs.profiles import Profile, read_profile

__all__ = [
    "CHART_KINDS",
    "Answer",
    "Book",
    "Catalog",
    "Chart",
    "Emitters",
    "NomogramsError",
    "NomogramsWarning",
    "Pipe",
    "Profile",
    "Style",
    "__version__",
    "build",
    "built_in_catalogs",
    "chart",
    "check_readings",
    "design_block",
    "design_compensation",
    "design_field",
    "design_gravity",
    "design_hose",
    "design_lateral",
    "design_mainline",
    "design_submain",
    "import_catalog",
    "read_catalog",
    "read_profile",
    "read_settings",
    "write_catalog_template",
]

# Each name is imported when first used, so that a command loads only what it needs.
_HOMES = {
    "_api.answer": "Answer",
    "_api.book_settings": "read_settings",
    "_api.build": "build",
    "_api.catalog": "Catalog read_catalog",
    "_api.chart": "Chart",
    "_api.check": "check_readings",
    "_api.designs.block": "design_block",
    "_api.designs.compensation": "design_compensation",
    "_api.designs.field": "design_field",
    "_api.designs.gravity": "design_gravity",
    "_api.designs.hose": "design_hose",
    "_api.designs.lateral": "design_lateral",
    "_api.designs.mainline": "design_mainline",
    "_api.designs.submain": "design_submain",
    "_api.draw": "chart",
    "_api.importing.clean_catalog": "import_catalog",
    "_api.registry": "CHART_KINDS",
    "_api.style": "Style",
    "_base.errors": "NomogramsError NomogramsWarning",
    "_book.binding": "Book",
    "_inputs.catalog.defaults": "built_in_catalogs",
    "_inputs.catalog.model": "Emitters Pipe",
    "_inputs.catalog.template": "write_catalog_template",
    "_inputs.profiles": "Profile read_profile",
}

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(_import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted(__all__)
