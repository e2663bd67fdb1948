"""The alignment chart for mainlines, which carry their full flow."""

from collections.abc import Sequence

from nomograms._charts.parts.alignment_sheet import alignment_sheet
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.friction import FULL_FLOW

_USUAL_GRADIENTS = (0.0005, 0.1)


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    flow_range: tuple[float, float] | None = None,
    gradient_range: tuple[float, float] | None = None,
) -> Sheet:
    return alignment_sheet(
        context, "mainline", FULL_FLOW, pipes, catalog, _USUAL_GRADIENTS, flow_range, gradient_range
    )
