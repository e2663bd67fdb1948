"""The alignment chart for mainlines, which carry their full flow."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nomograms._charts.parts.alignment_scales import RulerExample, alignment_scales
from nomograms._charts.parts.alignment_sheet import alignment_sheet
from nomograms._charts.parts.bands import head_key
from nomograms._charts.parts.sketches import HeadShare
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.solvers.friction import FULL_FLOW

GRADIENT_WITHOUT_PUMP = 0.02  # a usual allowance for friction, where the pump is still to be chosen
FITTINGS = 1.1  # times the length of the pipe

_USUAL_GRADIENTS = (0.0005, 0.1)
# In m or ft: the head at the block, the rise, the loss in filter and valves, and the length
# of the pipe.
_EXAMPLES = {"metric": (10.0, 3.0, 5.0, 200.0), "us": (35.0, 10.0, 15.0, 600.0)}


@dataclass(frozen=True)
class MainlineExample:
    """A pipe that is chosen before its pump, and the heads in m that this pump must then give."""

    ruler: RulerExample
    head: float
    rise: float
    filter_loss: float
    friction: float


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    flow_range: tuple[float, float] | None = None,
    gradient_range: tuple[float, float] | None = None,
    example: MainlineExample | None = None,
) -> Sheet:
    say = context.say
    scales = alignment_scales(
        context, FULL_FLOW, pipes, _USUAL_GRADIENTS, flow_range, gradient_range
    )
    if example:
        scales = replace(scales, given_example=example.ruler)
        head, rise, loss = example.head, example.rise, example.filter_loss
        left_over = example.friction
        allowance = say("mainline.no-pump", usual=say.percent(example.ruler.gradient))
    else:  # a pump and a field that leave just the example's ΔH/L for friction
        head, rise, loss, length = map(say.units.length.to_si, _EXAMPLES[say.units.name])
        gradient, with_fittings = scales.example.gradient, FITTINGS * length
        left_over = gradient * with_fittings
        allowance = (
            f"{say.length(length)} + {say.percent(FITTINGS - 1)} = {say.length(with_fittings)}; "
            f"{say.head(left_over, 4)} ÷ {say.length(with_fittings)} = {say.percent(gradient)}"
        )
    heads = {"block": head, "rise": rise, "filter": loss, "spare": left_over}
    budget = [HeadShare(say(f"sketch.{name}"), value) for name, value in heads.items()]
    usual = say.percent(GRADIENT_WITHOUT_PUMP)
    spare = say("mainline.spare-drawn")
    if context.is_figure:
        budget, spare = [], say("mainline.spare-told", filter=say.head(loss))
    sheet = alignment_sheet(
        context, "mainline", scales, catalog, allowance, budget, usual=usual, spare=spare
    )
    return replace(
        sheet,
        legend=[*sheet.legend, head_key(say)],
        cautions=[say("mainline.check")],
        onward=say.each("mainline.onward"),
    )
