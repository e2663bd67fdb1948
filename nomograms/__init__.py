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
    from nomograms._book.build import Book, build
    from nomograms._catalog.model import Catalog, Emitters, Pipe
    from nomograms._catalog.reading import built_in_catalogs, read_catalog
    from nomograms._catalog.template import write_catalog_template
    from nomograms._chart import Chart, chart
    from nomograms._design.answer import Answer
    from nomograms._design.compensation import design_compensation
    from nomograms._design.gravity import design_gravity
    from nomograms._design.hose import design_hose
    from nomograms._design.lateral import design_lateral
    from nomograms._design.mainline import design_mainline
    from nomograms._design.submain import design_submain
    from nomograms._errors import NomogramsError, NomogramsWarning
    from nomograms._sheet.style import Style
    from nomograms._tables.profiles import Profile, read_profile
    from nomograms.charts import CHART_KINDS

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
    "design_compensation",
    "design_gravity",
    "design_hose",
    "design_lateral",
    "design_mainline",
    "design_submain",
    "read_catalog",
    "read_profile",
    "write_catalog_template",
]

# Each name is imported when first used, so that a command loads only what it needs.
_HOMES = {
    "_book.build": "Book build",
    "_catalog.model": "Catalog Emitters Pipe",
    "_catalog.reading": "built_in_catalogs read_catalog",
    "_catalog.template": "write_catalog_template",
    "_chart": "Chart chart",
    "_design.answer": "Answer",
    "_design.compensation": "design_compensation",
    "_design.gravity": "design_gravity",
    "_design.hose": "design_hose",
    "_design.lateral": "design_lateral",
    "_design.mainline": "design_mainline",
    "_design.submain": "design_submain",
    "_errors": "NomogramsError NomogramsWarning",
    "_sheet.style": "Style",
    "_tables.profiles": "Profile read_profile",
    "charts": "CHART_KINDS",
}

if not _TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(_import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted(__all__)
