"""`design mainline`: a pipe for each section."""

from typing import Annotated

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import CatalogOption
from nomograms._api.tubing import catalog_with
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import FilePath
from nomograms._design.mainline import MainlineDesign, size_mainline
from nomograms._inputs.catalog.choosing import series_pipes
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.profiles import Profile, as_profile, ground_of
from nomograms._inputs.quantities import BORE, HEAD, VELOCITY, Quantities, quantities, quantity
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.mainline import report, warnings
from nomograms.solvers.arrays import floats


def design_mainline(
    profile: Annotated[Profile | FilePath, "a table of stations, elevations and offtakes"],
    *,
    head: option.HeadOption,
    required_head: Annotated[str, "pressure needed all along the line, such as 17.5m"],
    catalog: CatalogOption = None,
    series: option.Series = None,
    sizes: Annotated[Quantities | None, "bores to choose from, in place of a catalog"] = None,
    max_velocity: option.MaxVelocity = "1.5m/s",
) -> Answer:
    """Size each section of a mainline so that every station gets the required head.

    Example: nomograms design mainline examples/mainline.csv --head 20m --required-head 17.5m
    """
    table = as_profile(profile)
    if table.offtakes is None:
        raise NomogramsError(
            "the mainline table has no offtake column; it must give the flow taken off at each "
            "station, not that of a section. Add it, "
            'or name it with --column "HEADER=offtake (L/s)"'
        )
    if not table.offtakes[-1]:
        raise NomogramsError(
            "the last station has no offtake, so nothing flows there; "
            "end the table at the last offtake"
        )
    if table.offtakes[0]:
        warn(
            "the offtake at the first station leaves before the first section, "
            "so no pipe carries it"
        )
    ground, inlet_head = ground_of(table), quantity("head", head, HEAD)
    required = quantity("required head", required_head, HEAD)
    if bores := quantities("sizes", sizes, BORE):
        source, pipes = "", [Pipe("", bore) for bore in sorted(bores)]
    else:
        products = catalog_with(catalog, series=series)
        source, pipes = products.name, series_pipes(products, series, "mainline", "submain")
    fastest, offtakes = quantity("max velocity", max_velocity, VELOCITY), floats(table.offtakes)
    design = size_mainline(ground, offtakes, inlet_head, required, pipes, source, fastest)
    return Answer(design, _PRESENTATION, typed_units({"head": head}))


def _sheet(design: MainlineDesign, context: ChartContext) -> Sheet:
    from nomograms._charts.mainline_profile import profile_sheet

    return profile_sheet(context.say, design)


_PRESENTATION = Presentation(report, warnings, _sheet)
