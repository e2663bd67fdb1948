"""Submains on nearly level ground: friction stays within the limit."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from nomograms._charts import general
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._charts.parts.slope_quadrants import Reading, example_head
from nomograms._charts.parts.submain_sheet import SubmainSource, zone_sheet
from nomograms._charts.parts.submain_zones import zone_chart
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._wording.words import Words
from nomograms.render.scales import Scale, round_near
from nomograms.solvers.arrays import Floats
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
    scale, gradient = _ratio_scale(say, low, high), partial(_allowed_gradient, limit)
    zones = zone_chart(context, pipes, scale, gradient, ratio, max_velocity, flow_range=flow_range)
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
        scale, gradient = _ratio_scale(say, *_USUAL_RATIOS), partial(_allowed_gradient, case.limit)
        pipes = design.charted_pipes
        zones = zone_chart(context, pipes, scale, gradient, ratio, case.max_velocity, design=design)
        return zone_sheet("submain-level", zones, pipes, case, design.catalog)
    reading = Reading(ratio, case.loss(design.pipe) / case.length, case.slope)
    return replace(
        general.checking(context, Limits(case.limit, case.limit), reading, case.head),
        product=pipe_title(say, design.pipe),
        question=say("submain.uphill-question"),
        details=pipe_details(say, design.pipe, say("lateral.classic")),
        catalog=design.catalog,
    )


def _ratio_scale(say: Words, low: float, high: float) -> Scale:
    return Scale("length-ratio", low, high, say.each("scale.length-ratio"), log=True)


def _allowed_gradient(limit: float, length_ratios: Floats) -> Floats:
    """ΔH/L = (ΔH/H) ÷ (L/H)."""
    return limit / length_ratios
