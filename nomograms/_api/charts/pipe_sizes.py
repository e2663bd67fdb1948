"""The charts that choose among the pipes of one series."""

from functools import partial
from typing import Annotated

from nomograms._api import keywords as option
from nomograms._api.catalog import CatalogOption, catalog_with
from nomograms._base.units import Units
from nomograms._inputs.catalog.choosing import series_pipes
from nomograms._inputs.quantities import (
    FLOW,
    GRADIENT,
    SLOPE,
    VELOCITY,
    Quantities,
    band_limits,
    optional,
    optional_span,
)
from nomograms._page.sheet import SheetMaker

_MaxVelocity = Annotated[
    str | None,
    f"the velocity at which a zone ends; {option.USUAL_VELOCITY['submain']} unless given",
]


def sizing(
    units: Units,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    flow_range: option.FlowRange = None,
    gradient_range: option.GradientRange = None,
) -> SheetMaker:
    """Which pipe for a lateral or submain, given its flow and allowed friction?

    Example: nomograms chart sizing --catalog pe100-sdr11 -o sizing.pdf
    """
    from nomograms._charts.sizing import make_sheet

    products = catalog_with(catalog, series=series, units=units.name)
    return partial(
        make_sheet,
        pipes=series_pipes(products, series, "lateral", "submain"),
        catalog=products.name,
        flow_range=optional_span("flow range", flow_range, FLOW),
        gradient_range=optional_span("gradient range", gradient_range, GRADIENT),
    )


def submain_sloped(
    units: Units,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    submain_limit: option.SubmainLimit = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flow_range: option.FlowRange = None,
    slope_range: Annotated[Quantities | None, "least and greatest fall, such as 0.5%,10%"] = None,
    max_velocity: _MaxVelocity = None,
) -> SheetMaker:
    """Which pipe for a submain that falls 0.5 % or more?

    Example: nomograms chart submain-sloped --catalog pe100-sdr17 -o submain.pdf
    """
    from nomograms._charts.submain_sloped import make_sheet

    products = catalog_with(catalog, series=series, units=units.name)
    return partial(
        make_sheet,
        pipes=series_pipes(products, series, "submain"),
        catalog=products.name,
        flow_range=optional_span("flow range", flow_range, FLOW),
        limit=option.read_submain_limit(submain_limit, band_limits(limits)),
        slope_range=optional_span("slope range", slope_range, SLOPE),
        max_velocity=optional("max velocity", max_velocity, VELOCITY),
    )


def submain_level(
    units: Units,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    submain_limit: option.SubmainLimit = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flow_range: option.FlowRange = None,
    ratio_range: option.RatioRange = None,
    max_velocity: _MaxVelocity = None,
) -> SheetMaker:
    """Which pipe for a submain that falls less than 0.5 %?

    Example: nomograms chart submain-level --submain-limit 5% -o submain.pdf
    """
    from nomograms._charts.submain_level import make_sheet

    products = catalog_with(catalog, series=series, units=units.name)
    return partial(
        make_sheet,
        pipes=series_pipes(products, series, "submain"),
        catalog=products.name,
        flow_range=optional_span("flow range", flow_range, FLOW),
        limit=option.read_submain_limit(submain_limit, band_limits(limits)),
        ratio_range=option.read_ratio_range(ratio_range),
        max_velocity=optional("max velocity", max_velocity, VELOCITY),
    )


def mainline(
    units: Units,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    flow_range: option.FlowRange = None,
    gradient_range: option.GradientRange = None,
) -> SheetMaker:
    """Which pipe for each section of a mainline?

    Example: nomograms chart mainline --catalog pvc-pn6 -o mainline.svg
    """
    from nomograms._charts.mainline import make_sheet

    products = catalog_with(catalog, series=series, units=units.name)
    return partial(
        make_sheet,
        pipes=series_pipes(products, series, "mainline"),
        catalog=products.name,
        flow_range=optional_span("flow range", flow_range, FLOW),
        gradient_range=optional_span("gradient range", gradient_range, GRADIENT),
    )
