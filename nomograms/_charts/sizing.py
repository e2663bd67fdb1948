"""The alignment chart for laterals and submains, which lose their flow along the way."""

from collections.abc import Sequence
from dataclasses import replace

from nomograms._charts.parts.alignment_scales import RulerExample, alignment_scales
from nomograms._charts.parts.alignment_sheet import alignment_sheet
from nomograms._charts.parts.marking import next_sheet
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.friction import EVEN_OUTFLOW

_USUAL_GRADIENTS = (0.001, 0.3)


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    flow_range: tuple[float, float] | None = None,
    gradient_range: tuple[float, float] | None = None,
    example: RulerExample | None = None,
) -> Sheet:
    say = context.say
    scales = alignment_scales(
        context, EVEN_OUTFLOW, pipes, _USUAL_GRADIENTS, flow_range, gradient_range
    )
    scales = replace(scales, given_example=example)
    allowance = f"ΔH/L = {say.percent(scales.example.gradient)}"
    return replace(
        alignment_sheet(context, "sizing", scales, catalog, allowance),
        notes=say.each("sizing.friction-from"),
        onward=[say("sizing.if-no"), *next_sheet(say, "mainline")],
    )
