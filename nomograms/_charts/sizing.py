"""The alignment chart for laterals and submains, which lose their flow along the way."""

from collections.abc import Sequence

from nomograms._charts.parts.alignment_sheet import alignment_sheet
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
) -> Sheet:
    return alignment_sheet(
        context,
        "sizing",
        EVEN_OUTFLOW,
        pipes,
        catalog,
        _USUAL_GRADIENTS,
        flow_range,
        gradient_range,
    )
