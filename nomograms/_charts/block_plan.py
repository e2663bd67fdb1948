"""One page for the grower: the plan of a block, the profile of its worst row, and the verdict."""

from collections.abc import Iterator
from itertools import groupby

from nomograms._charts.dripline import emitter_words
from nomograms._charts.parts.block_map import BlockMap
from nomograms._charts.parts.pipes import pipe_heading
from nomograms._design.block import BlockDesign
from nomograms._page.sheet import ChartContext, Sheet, worded
from nomograms._wording import block as wording
from nomograms._wording import verdicts
from nomograms._wording.words import Words


def make_sheet(context: ChartContext, design: BlockDesign) -> Sheet:
    say, rows = context.say, design.block.rows
    plan = BlockMap(say, design)
    return Sheet(
        title=say("block-plan.title"),
        subtitle=" · ".join(
            (
                pipe_heading(say, rows.pipe),
                say("block.inlet", pressure=wording.inlet_head_text(design, say)),
                say.flow(design.trial.inflow),
            )
        ),
        plot=plan,
        steps=worded(list(_laying(say, design))),
        example=[
            wording.headline(design, say),
            say(
                "block-plan.results",
                pressure=say.variation(design.pressure_variation),
                flow=say.variation(design.flow_variation),
                eu=wording.uniformity_text(design, say),
            ),
            *verdicts.advice_paragraph(say, wording.advice(design, say)),
            *map(verdicts.sentence, wording.warnings(design, say)),
        ],
        method=[
            say(
                "block-plan.method",
                emitters=emitter_words(say, rows.emitters),
                exponent=say.number(rows.emitters.exponent),
                barb_loss=verdicts.barb_words(say, rows.emitter_data),
                friction=verdicts.friction_words(say, rows.pipe, rows.friction),
                limits=verdicts.criterion_words(say, rows.criterion),
            )
        ],
        legend=list(plan.keys()),
        catalog=design.block.catalog,
        aspect=1.2,
        is_case=True,
    )


def _laying(say: Words, design: BlockDesign) -> Iterator[str]:
    layout = design.block.layout
    yield say(
        "block-plan.rows",
        count=str(layout.rows),
        spacing=say.length(layout.row_spacing),
        length=wording.front_lengths(say, layout),
        slope=wording.row_ground(design, say, 0),
    )
    if layout.back_length:
        length = wording.exact_length(say, layout.back_length)
        yield say("block-plan.back", length=length, slope=wording.row_ground(design, say, 1))
    yield say("block-plan.submain", layout=wording.submain_ground(say, layout))
    for arm, stretches in groupby(design.trial.stretches, lambda stretch: stretch.arm):
        pipes = say("block-answer.then").join(
            wording.stretch_text(say, one.pipe, one.length) for one in stretches
        )
        yield say(f"block-plan.{('to-last', 'to-first')[arm]}", pipes=pipes)
    yield say(
        "block-plan.totals",
        length=say.at_least(design.parts.dripline.length, say.units.length, 4),
        count=str(design.block.emitter_count),
        flow=say.flow(design.trial.inflow),
        pressure=wording.inlet_head_text(design, say),
    )
