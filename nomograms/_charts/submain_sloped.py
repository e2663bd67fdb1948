"""Submains that run downhill: the pipe loses no more head than the fall adds."""

from collections.abc import Sequence
from dataclasses import replace

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.marking import quotient
from nomograms._charts.parts.slope_quadrants import example_head
from nomograms._charts.parts.submain_sheet import SubmainSource, zone_sheet
from nomograms._charts.parts.submain_zones import ZoneChart, zone_chart
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet, steps_of
from nomograms.render.axes import axis_depth, draw_axis, framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, points
from nomograms.render.scales import Scale, round_down, round_near, tidy
from nomograms.render.traces import DISC_RADIUS, trace_at_scale, trace_rings
from nomograms.solvers import submain

_USUAL_SLOPES = (submain.LEAST_SLOPE, 0.3)
# Friction loss ÷ fall of the ground. It is 0 in a very wide pipe, and 1 in one of the least bore.
_FRICTION_SHARES = {"safe": 0.0, "greatest": 1.0}


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    limit: float,
    flow_range: tuple[float, float] | None = None,
    slope_range: tuple[float, float] | None = None,
    max_velocity: float | None = None,
) -> Sheet:
    say, (low, high) = context.say, slope_range or _USUAL_SLOPES
    if submain.regime(low) != "sloped" or high < 2 * low:
        raise NomogramsError(
            "the slope range must start at 0.5 % or more, and end at twice its start or more"
        )
    slope = round_near(low**0.65 * high**0.35)
    zones = _zones(context, pipes, (low, high), slope, max_velocity, flow_range=flow_range)
    ratio = round_down(0.9 * submain.greatest_gain_ratio(0.0, limit) / slope)
    head = example_head(say, ratio)
    case = SubmainCase(
        ratio * head, head, say.units.flow.to_si(zones.reading[0]), slope, None, limit
    )
    source = SubmainSource(pipes, limit, flow_range, slope_range, max_velocity)
    return replace(_sheet(zones, pipes, case, catalog), source=source)


def traced(context: ChartContext, design: SubmainDesign) -> Sheet:
    case, pipes = design.case, design.charted_pipes
    zones = _zones(context, pipes, _USUAL_SLOPES, case.slope, case.max_velocity, design=design)
    return _sheet(zones, pipes, case, design.catalog)


def _zones(
    context: ChartContext,
    pipes: Sequence[Pipe],
    slopes: tuple[float, float],
    slope: float,
    velocity: float | None,
    design: SubmainDesign | None = None,
    flow_range: tuple[float, float] | None = None,
) -> ZoneChart:
    """The friction may be as steep as the ground, whose scale is in percent."""
    low, high = (tidy(100 * end) for end in slopes)
    scale = Scale("slope", low, high, context.say.each("scale.fall"), log=True)
    return zone_chart(
        context,
        pipes,
        scale,
        lambda percent: percent / 100,
        100 * slope,
        velocity,
        design=design,
        flow_range=flow_range,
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

    sheet = zone_sheet("submain-sloped", zones, pipes, case, catalog)
    safe, greatest = (say.number(gain / (100 * case.slope)) for gain in gains.values())
    ratio = quotient(say, case.length, case.head)
    if zones.design is None:
        texts, values = "submain-sloped.ratio-steps", [f"{ratio}; A = {safe}", f"B = {greatest}"]
    else:  # a user's case keeps its last step for the pressure along the pipe
        texts, values = "submain-sloped.case-ratio-step", [f"{ratio}; A = {safe}"]
    checks = steps_of(say.each(texts), values)

    def draw(canvas: Canvas, box: Box) -> None:
        gap = box.width / 45
        if canvas.numbered:
            gap += 2 * DISC_RADIUS + 1.0
        depths = [axis_depth(canvas, scale.across(0, box.height), "right") for scale in ratios]
        outer = box.right - depths[1]
        plot = framed_plot(canvas, box.inset(right=sum(depths) + gap - 1.5), zones.flow, slope)
        for scale, x in zip(ratios, (plot.box.right, outer), strict=True):
            canvas.stroke("axis", points(x, (plot.box.top, plot.box.bottom)))
            draw_axis(canvas, scale.across(plot.y.start_mm, plot.y.end_mm), "right", x)
        zones.draw_on(canvas, plot, onward=outer)  # its arrows keep off the numbers of those scales
        spot = plot.point(*zones.reading)
        stops = (plot.box.right, spot[1]), (outer, spot[1])
        trace_rings(canvas, *stops)
        for number, stop in enumerate(stops[: len(checks)], start=len(sheet.steps) + 1):
            trace_at_scale(canvas, number, stop, spot)

    return replace(sheet, plot=draw, steps=[*sheet.steps, *checks])
