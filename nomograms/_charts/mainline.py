"""The alignment chart for mainlines, which carry their full flow."""

from collections.abc import Sequence
from functools import partial

from nomograms._charts.parts.alignment_sheet import alignment_sheet
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._wording.words import Words
from nomograms.solvers.friction import FULL_FLOW

GRADIENT_WITHOUT_PUMP = 0.02  # a usual allowance for friction, where the pump is still to be chosen

_USUAL_GRADIENTS = (0.0005, 0.1)
# In m or ft: the head at the block, the rise, the loss in filter and valves, and the length.
_EXAMPLES = {"metric": (10.0, 3.0, 5.0, 200.0), "us": (35.0, 10.0, 16.0, 600.0)}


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
        "mainline",
        FULL_FLOW,
        pipes,
        catalog,
        _USUAL_GRADIENTS,
        flow_range,
        gradient_range,
        partial(_pump_words, context.say),
    )


def _pump_words(say: Words, gradient: float) -> dict[str, str]:
    """A pump and a field that leave just this ΔH/L for friction."""
    head, rise, loss, length = map(say.units.length.to_si, _EXAMPLES[say.units.name])
    heads = {"head": head, "rise": rise, "filter": loss, "left": gradient * length}
    return {name: say.head(value, 4) for name, value in heads.items()} | {
        "pump": say.head(sum(heads.values()), 4),
        "length": say.length(length),
        "usual": say.percent(GRADIENT_WITHOUT_PUMP),
    }
