"""Submains on nearly level ground: friction stays within the limit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog, Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._sheet.sheet import Entry, Setting, Sheet
from nomograms.charts import _uniform_slope, general
from nomograms.charts._bands import limit_in_force
from nomograms.charts._pipes import entry_a_series, pipe_heading
from nomograms.charts._submain_sheet import answered, zone_sheet
from nomograms.charts._submain_zones import ZoneChart, zone_chart
from nomograms.render.scales import Scale, round_near
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 50.0)


def chart(
    setting: Setting,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    submain_limit: option.SubmainLimit = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flow_range: option.FlowRange = None,
    ratio_range: option.RatioRange = None,
) -> Sheet:
    """Which pipe for a submain that falls less than 0.5 %?

    Example: nomograms chart submain-level --submain-limit 5% -o submain.pdf
    """
    say, limit = setting.say, limit_in_force(submain_limit, limits)
    products = as_catalog(catalog, say.units.name)
    pipes = series_pipes(products, series, "submain")
    low, high = _uniform_slope.ratio_range(ratio_range) or _USUAL_RATIOS
    ratio = round_near((low * high) ** 0.5)
    zones = _zones(setting, pipes, limit, (low, high), ratio, flow_range=flow_range)
    head = _uniform_slope.example_head(say, ratio)
    case = SubmainCase(ratio * head, head, say.units.flow.to_si(zones.reading[0]), 0.0, None, limit)
    return zone_sheet("submain-level", zones, pipes, case, products.name)


def in_book(catalog: Catalog) -> Iterator[Entry]:
    return entry_a_series(catalog, "submain")


def traced(setting: Setting, design: SubmainDesign) -> Sheet:
    """An uphill submain is checked on the general chart."""
    say, case = setting.say, design.case
    ratio = case.length / case.head
    if case.slope >= 0:
        zones = _zones(setting, design.offered, case.limit, _USUAL_RATIOS, ratio, case.chart_flow)
        return answered(
            say, zone_sheet("submain-level", zones, design.offered, case, design.catalog), design
        )
    reading = _uniform_slope.Reading(ratio, case.loss(design.pipe) / case.length, case.slope)
    sheet = general.checking(say, Limits(case.limit, min(2 * case.limit, 0.9)), reading)
    subtitle = f"{pipe_heading(say, design.pipe)} · {say('lateral.classic')}"
    return answered(say, replace(sheet, subtitle=subtitle, catalog=design.catalog), design)


def _zones(
    setting: Setting,
    pipes: Sequence[Pipe],
    limit: float,
    ratios: tuple[float, float],
    ratio: float,
    flow: float | None = None,
    flow_range: option.Quantities | None = None,
) -> ZoneChart:
    scale = Scale("length-ratio", *ratios, setting.say.each("scale.length-ratio"), log=True)
    return zone_chart(setting, pipes, scale, lambda ratios: limit / ratios, ratio, flow, flow_range)
