"""The alignment chart for laterals and submains, which lose their flow along the way."""

from collections.abc import Iterator

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._sheet.sheet import Entry, Setting, Sheet
from nomograms.charts._alignment import alignment_sheet
from nomograms.charts._pipes import entry_a_series
from nomograms.solvers.friction import EVEN_OUTFLOW

_USUAL_GRADIENTS = (0.001, 0.3)


def chart(
    setting: Setting,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    flow_range: option.FlowRange = None,
    gradient_range: option.GradientRange = None,
) -> Sheet:
    """Which pipe for a lateral or submain, given its flow and allowed friction?

    Example: nomograms chart sizing --catalog pe100-sdr11 -o sizing.pdf
    """
    products = as_catalog(catalog, setting.say.units.name)
    pipes = series_pipes(products, series, "lateral", "submain")
    return alignment_sheet(
        setting,
        "sizing",
        EVEN_OUTFLOW,
        pipes,
        products.name,
        _USUAL_GRADIENTS,
        flow_range,
        gradient_range,
    )


def in_book(catalog: Catalog) -> Iterator[Entry]:
    return entry_a_series(catalog, "lateral", "submain")
