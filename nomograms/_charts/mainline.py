"""The alignment chart for mainlines, which carry their full flow."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nomograms._charts.parts.alignment_scales import RulerExample, alignment_scales
from nomograms._charts.parts.alignment_sheet import alignment_sheet
from nomograms._charts.parts.gauge import head_key
from nomograms._charts.parts.sketches import HeadBudget, HeadShare
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._wording.words import Words
from nomograms.solvers.friction import FULL_FLOW

USUAL_GRADIENT = 0.02  # an allowance for friction, where the pump or the tank is still to be chosen
FITTINGS = 1.1  # times the length of the pipe

_GRADIENTS = (0.0005, 0.1)  # the ends of the scale, unless the user gives others
# In m or ft: the head at the block, the rise, the loss in filter and valves, and the length
# of the pipe.
_EXAMPLES = {
    "pump": {"metric": (10.0, 3.0, 5.0, 200.0), "us": (35.0, 10.0, 15.0, 600.0)},
    "tank": {"metric": (1.0, 0.2, 0.3, 20.0), "us": (3.0, 0.5, 1.0, 60.0)},
}


@dataclass(frozen=True)
class MainlineExample:
    """A pipe, and the heads in m that its pump or its tank must give."""

    ruler: RulerExample
    head: float
    rise: float
    filter_loss: float
    friction: float
    by_gravity: bool


def make_sheet(
    context: ChartContext,
    *,
    pipes: Sequence[Pipe],
    catalog: str,
    flow_range: tuple[float, float] | None = None,
    gradient_range: tuple[float, float] | None = None,
    by_gravity: bool = False,
    example: MainlineExample | None = None,
) -> Sheet:
    """A sheet that is `by_gravity` speaks of a raised tank in place of a pump."""
    say = context.say
    scales = alignment_scales(context, FULL_FLOW, pipes, _GRADIENTS, flow_range, gradient_range)
    if example:  # its pipe is chosen before its pump or tank
        scales, by_gravity = replace(scales, given_example=example.ruler), example.by_gravity
    source = "tank" if by_gravity else "pump"
    if example:
        allowance = say(f"mainline.no-{source}", usual=say.percent(example.ruler.gradient))
    else:
        example, allowance = _usual_example(say, scales.example, source)
    budget, spare = None, say("mainline.spare-told", filter=say.head(example.filter_loss))
    if not context.is_figure:
        budget, spare = _budget(say, example, source), say("mainline.spare-drawn")
    otherwise = say(f"mainline.if-no-{source}", usual=say.percent(USUAL_GRADIENT))
    sheet = alignment_sheet(
        context, "mainline", scales, catalog, allowance, budget, spare=spare, otherwise=otherwise
    )
    return replace(
        sheet,
        legend=[*sheet.legend, head_key(say)],
        cautions=[say("mainline.check")],
        onward=say.each("mainline.onward"),
        method=[*sheet.method, say(f"mainline.method-{source}")],
    )


def _usual_example(say: Words, ruler: RulerExample, source: str) -> tuple[MainlineExample, str]:
    """A source and a field that leave just the ruler's ΔH/L for friction, and that sum in words."""
    head, rise, filter_loss, length = map(say.units.length.to_si, _EXAMPLES[source][say.units.name])
    with_fittings = FITTINGS * length
    spare = ruler.gradient * with_fittings
    worked_out = (
        f"{say.length(length)} + {say.percent(FITTINGS - 1)} = {say.length(with_fittings)}; "
        f"{say.head(spare, 4)} ÷ {say.length(with_fittings)} = {say.percent(ruler.gradient)}"
    )
    return MainlineExample(ruler, head, rise, filter_loss, spare, source == "tank"), worked_out


def _budget(say: Words, example: MainlineExample, source: str) -> HeadBudget:
    heads = {
        "block": example.head,
        "rise": example.rise,
        "filter": example.filter_loss,
        "spare": example.friction,
    }
    title = say(f"sketch.{source}", head=say.head(sum(heads.values()), 4))
    return HeadBudget(title, [HeadShare(say(f"sketch.{name}"), heads[name]) for name in heads])
