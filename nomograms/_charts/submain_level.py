"""Submains on nearly level ground: friction stays within the limit."""

from collections.abc import Sequence
from dataclasses import replace

from nomograms._charts import general
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._charts.parts.slope_quadrants import Reading, example_head
from nomograms._charts.parts.submain_sheet import SubmainSource, zone_sheet
from nomograms._charts.parts.submain_zones import ZoneChart, zone_chart
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.scales import Scale, round_near
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 50.0)


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    limit: float,
    flow_range: tuple[float, float] | None = None,
    ratio_range: tuple[float, float] | None = None,
    max_velocity: float | None = None,
) -> Sheet:
    say, (low, high) = context.say, ratio_range or _USUAL_RATIOS
    ratio = round_near((low * high) ** 0.5)
    zones = _zones(context, pipes, limit, (low, high), ratio, max_velocity, flow_range=flow_range)
    head = example_head(say, ratio)
    case = SubmainCase(ratio * head, head, say.units.flow.to_si(zones.reading[0]), 0.0, None, limit)
    source = SubmainSource(pipes, limit, flow_range, ratio_range, max_velocity)
    sheet = zone_sheet("submain-level", zones, pipes, case, catalog)
    elsewhere = say.each("submain-level.onward", limit=say.percent(limit))
    return replace(sheet, onward=[*elsewhere, *sheet.onward], source=source)


def traced(context: ChartContext, design: SubmainDesign) -> Sheet:
    """An uphill submain is checked on the general chart."""
    say, case = context.say, design.case
    ratio = case.length / case.head
    if case.slope >= 0:
        zones = _zones(
            context,
            design.charted_pipes,
            case.limit,
            _USUAL_RATIOS,
            ratio,
            case.max_velocity,
            design,
        )
        return zone_sheet("submain-level", zones, design.charted_pipes, case, design.catalog)
    reading = Reading(ratio, case.loss(design.pipe) / case.length, case.slope)
    return replace(
        general.checking(context, Limits(case.limit, case.limit), reading, case.head),
        product=pipe_title(say, design.pipe),
        question=say("submain.uphill-question"),
        details=pipe_details(say, design.pipe, say("lateral.classic")),
        catalog=design.catalog,
    )


def _zones(
    context: ChartContext,
    pipes: Sequence[Pipe],
    limit: float,
    ratios: tuple[float, float],
    ratio: float,
    velocity: float | None,
    design: SubmainDesign | None = None,
    flow_range: tuple[float, float] | None = None,
) -> ZoneChart:
    scale = Scale("length-ratio", *ratios, context.say.each("scale.length-ratio"), log=True)
    return zone_chart(
        context, pipes, scale, lambda ratios: limit / ratios, ratio, velocity, design, flow_range
    )
