"""The alignment chart for mainlines, which carry their full flow."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._sheet.sheet import Entry, Setting, Sheet
from nomograms.charts._alignment import alignment_sheet
from nomograms.charts._pipes import entry_a_series
from nomograms.solvers.friction import FULL_FLOW

if TYPE_CHECKING:
    from nomograms._design.mainline import MainlineDesign

_USUAL_GRADIENTS = (0.0005, 0.1)


def chart(
    setting: Setting,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    flow_range: option.FlowRange = None,
    gradient_range: option.GradientRange = None,
) -> Sheet:
    """Which pipe for each section of a mainline?

    Example: nomograms chart mainline --catalog pvc-pn6 -o mainline.svg
    """
    products = as_catalog(catalog, setting.say.units.name)
    pipes = series_pipes(products, series, "mainline")
    return alignment_sheet(
        setting,
        "mainline",
        FULL_FLOW,
        pipes,
        products.name,
        _USUAL_GRADIENTS,
        flow_range,
        gradient_range,
    )


def in_book(catalog: Catalog) -> Iterator[Entry]:
    return entry_a_series(catalog, "mainline")


def traced(setting: Setting, design: "MainlineDesign") -> Sheet:
    from nomograms.charts._mainline_profile import profile_sheet

    return profile_sheet(setting.say, design)
