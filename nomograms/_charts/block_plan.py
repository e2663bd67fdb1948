"""One page for the grower: the plan of a block, the profile of its worst pipe, and the verdict."""

from collections.abc import Iterator

from nomograms._base.text import sentence
from nomograms._charts.parts.block_map import BlockMap
from nomograms._charts.parts.driplines import emitter_words, exact_basis
from nomograms._charts.parts.pipes import pipe_details, pipe_label, pipe_title
from nomograms._design.block import BlockDesign
from nomograms._page.sheet import ChartContext, Outcome, Sheet, Step
from nomograms._wording import block as wording
from nomograms._wording import verdicts
from nomograms._wording.words import Words

_SIDE_ARROWS, _ARM_ARROWS = "→←", "↑↓"  # front and back; towards the last row and the first


def make_sheet(context: ChartContext, design: BlockDesign) -> Sheet:
    say, rows = context.say, design.block.rows
    plan = BlockMap(say, design)
    results = say(
        "block-plan.results",
        flow=say.variation(design.flow_variation),
        eu=wording.uniformity_text(design, say),
    )
    return Sheet(
        title=say("block-plan.title"),
        product=pipe_title(say, rows.pipe),
        question=say("block-plan.question"),
        condition=emitter_words(say, rows.emitters),
        details=pipe_details(say, rows.pipe, say("dripline.basis")),
        outcome=Outcome(design.verdict.band, wording.headline(design, say)),
        plot=plan,
        legend=list(plan.keys()),
        steps=list(_laying(say, design)),
        notes=[results, *verdicts.advice_list(say, wording.advice(design, say))],
        cautions=[sentence(one) for one in wording.warnings(design, say)],
        basis=exact_basis(say, rows.pipe, rows.emitter_data, rows.friction),
        catalog=design.block.catalog,
        aspect=1.2,
    )


def _laying(say: Words, design: BlockDesign) -> Iterator[Step]:
    """The inlet, the submain and the runs, which the plan marks in that order."""
    layout = design.block.layout
    flow, pressure = say.flow(design.trial.inflow), wording.inlet_head_text(design, say)
    yield Step(say("block-plan.feed"), say("block-plan.supply", flow=flow, pressure=pressure))
    yield Step(
        say("block-plan.submain", slope=say.slope(layout.submain_slope)),
        "; ".join(_stretches(say, design)),
    )
    lengths = [wording.front_lengths(say, layout)]
    if layout.back_length:
        lengths.append(wording.exact_length(say, layout.back_length))
    runs = (
        say(
            "block-plan.run",
            way=_SIDE_ARROWS[side],
            length=length,
            slope=wording.row_ground(design, say, side),
        )
        for side, length in enumerate(lengths)
    )
    rows = say(
        "block-plan.rows",
        count=str(layout.rows),
        spacing=say.length(layout.row_spacing),
        length=say.at_least(design.parts.dripline.length, say.units.length, 4),
    )
    yield Step(rows, "; ".join(runs))


def _stretches(say: Words, design: BlockDesign) -> Iterator[str]:
    """From the inlet on. An arrow gives the way on the plan."""
    for stretch in design.trial.stretches:
        yield say(
            "block-plan.stretch",
            way=_ARM_ARROWS[stretch.arm],
            length=wording.exact_length(say, stretch.length),
            pipe=pipe_label(say, stretch.pipe),
        )
