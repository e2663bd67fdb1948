"""Submains that run downhill: friction is sized to spend the fall."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog, Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._errors import NomogramsError
from nomograms._quantities import SLOPE, span
from nomograms._sheet.sheet import Entry, Setting, Sheet
from nomograms.charts._bands import limit_in_force
from nomograms.charts._pipes import entry_a_series
from nomograms.charts._submain_sheet import answered, zone_sheet
from nomograms.charts._submain_zones import ZoneChart, zone_chart
from nomograms.charts._uniform_slope import example_head
from nomograms.render.axes import axis_depth, draw_axis
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, points
from nomograms.render.scales import Scale, round_down, round_near, tidy
from nomograms.render.traces import trace_rings
from nomograms.solvers import submain

_USUAL_SLOPES = (submain.LEAST_SLOPE, 0.3)
# The share of the fall that friction spends: none in a pipe far too wide, all in an exact fit.
_FRICTION_SHARES = {"safe": 0.0, "greatest": 1.0}


def chart(
    setting: Setting,
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
    submain_limit: option.SubmainLimit = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flow_range: option.FlowRange = None,
    slope_range: Annotated[
        option.Quantities | None, "least and greatest fall, such as 0.5%,10%"
    ] = None,
) -> Sheet:
    """Which pipe for a submain that falls 0.5 % or more?

    Example: nomograms chart submain-sloped --catalog pe100-sdr17 -o submain.pdf
    """
    say, limit = setting.say, limit_in_force(submain_limit, limits)
    products = as_catalog(catalog, say.units.name)
    pipes = series_pipes(products, series, "submain")
    low, high = span("slope range", slope_range, SLOPE) if slope_range else _USUAL_SLOPES
    if submain.regime(low) != "sloped" or high < 2 * low:
        raise NomogramsError(
            "the slope range must start at 0.5 % or more, and end at twice its start or more"
        )
    slope = round_near(low**0.65 * high**0.35)
    zones = _zones(setting, pipes, (low, high), slope, flow_range=flow_range)
    ratio = round_down(0.9 * submain.greatest_gain_ratio(0.0, limit) / slope)
    head = example_head(say, ratio)
    case = SubmainCase(
        ratio * head, head, say.units.flow.to_si(zones.reading[0]), slope, None, limit
    )
    return _sheet(zones, pipes, case, products.name)


def in_book(catalog: Catalog) -> Iterator[Entry]:
    return entry_a_series(catalog, "submain")


def traced(setting: Setting, design: SubmainDesign) -> Sheet:
    zones = _zones(
        setting, design.offered, _USUAL_SLOPES, design.case.slope, design.case.chart_flow
    )
    return answered(setting.say, _sheet(zones, design.offered, design.case, design.catalog), design)


def _zones(
    setting: Setting,
    pipes: Sequence[Pipe],
    slopes: tuple[float, float],
    slope: float,
    flow: float | None = None,
    flow_range: option.Quantities | None = None,
) -> ZoneChart:
    scale = Scale(
        "slope",
        tidy(100 * slopes[0]),
        tidy(100 * slopes[1]),
        setting.say.each("scale.fall"),
        log=True,
    )
    return zone_chart(
        setting,
        pipes,
        scale,
        lambda percent: percent / 100,
        100 * slope,
        flow,
        flow_range,
        scales_beside=3,
    )


def _sheet(zones: ZoneChart, pipes: Sequence[Pipe], case: SubmainCase, catalog: str) -> Sheet:
    say, slope = zones.say, zones.other
    gains = {
        name: 100 * submain.greatest_gain_ratio(share, case.limit)
        for name, share in _FRICTION_SHARES.items()
    }
    ratios = [
        Scale(
            f"length-ratio-{name}",
            gain / slope.start,
            gain / slope.end,
            say.each(f"submain-sloped.{name}"),
            log=True,
        )
        for name, gain in gains.items()
    ]

    def draw(canvas: Canvas, box: Box) -> None:
        gap = box.width / 45
        depths = [
            axis_depth(canvas, scale.across(0, box.height), "right") + gap for scale in ratios
        ]
        plot = zones.draw(canvas, box.inset(right=sum(depths) - gap - 1.5), onward=True)
        for scale, x in zip(ratios, (plot.box.right, plot.box.right + depths[0]), strict=True):
            canvas.stroke("axis", points(x, (plot.box.top, plot.box.bottom)))
            draw_axis(canvas, scale.across(plot.y.start_mm, plot.y.end_mm), "right", x)
        spot = plot.point(*zones.reading)
        stops = [(x, spot[1]) for x in (plot.box.right, plot.box.right + depths[0])]
        trace_rings(canvas, *stops)

    sheet = zone_sheet("submain-sloped", zones, pipes, case, catalog)
    holds = {name: say.number(gain / (100 * case.slope)) for name, gain in gains.items()}
    example = [
        *sheet.example,
        say("submain-sloped.holds", ratio=say.number(case.length / case.head), **holds),
    ]
    return replace(sheet, plot=draw, example=example)
