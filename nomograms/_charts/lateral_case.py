"""The sheet for a user's lateral: its reading on a chart, and the pressure along it."""

from contextlib import suppress
from dataclasses import replace
from typing import get_args

from nomograms._base.text import sentence
from nomograms._charts import lateral, nonuniform
from nomograms._charts.parts.bands import criterion_keys
from nomograms._charts.parts.gauge import in_gauge_units
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._charts.parts.pressure_profile import draw_profile, lowest_step, with_profile
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_findings import by_chart
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import Target
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet
from nomograms._wording.lateral import advice, cautions, headline, inlet_head_text
from nomograms._wording.verdicts import (
    advice_list,
    barb_words,
    friction_words,
    velocity_warning,
)
from nomograms._wording.words import Words
from nomograms.solvers.heads import Heads
from nomograms.solvers.roots import ConvergenceError
from nomograms.solvers.uniformity import Band


def traced(context: ChartContext, design: LateralDesign) -> Sheet:
    """A chart is shown only if its reading agrees with the verdict."""
    say, case = context.say, design.case
    line = replace(design.best.heads or case.estimate, criterion=case.rated_criterion)
    outcome = Outcome(design.verdict.band, headline(design, say))
    notes = advice_list(say, advice(design, say))
    if charted := _agreeing_chart(design):
        if charted.chart_flow != charted.flow:
            count = str(case.emitter_count)
            notes.insert(0, say("case.few-outlets", count=count, flow=say.flow(case.flow)))
        lines = [line, charted.estimate] if design.exact else [line]
        drawn = with_profile(_chart(context, charted), say, lines, outcome)
    else:
        drawn = _profile_alone(say, design, line, outcome)
    in_the_headline = list(velocity_warning(say, design.speed))
    return replace(
        drawn,
        notes=notes,
        cautions=[sentence(one) for one in cautions(design, say) if one not in in_the_headline],
        basis=_exact_basis(say, case)
        if design.exact
        else lateral.basis(say, lateral.Tube.of(case)),
        catalog=design.catalog,
    )


def _agreeing_chart(design: LateralDesign) -> LateralCase | None:
    """The case by its own method, or else by the refined one, with limits of pressure variation."""
    limits, band = design.case.criterion.pressure_limits, design.verdict.band
    if limits is None or limits.acceptable > lateral.WIDEST_LIMIT:
        return None
    order = get_args(Band)  # from good to bad
    methods = [design.case.method]
    if design.exact and design.case.method != "refined":
        methods.append("refined")
    for method in methods:
        case = replace(design.case, method=method, target=Target(limits=limits))
        with suppress(ConvergenceError):
            # The bands for uneven ground are on the safe side, so their reading may be worse.
            is_safe = case.ground.uniform_slope is not None or (
                order.index(nonuniform.band_read(case)) >= order.index(band)
            )
            if by_chart(case).band == band and is_safe:
                return case
    return None


def _chart(context: ChartContext, case: LateralCase) -> Sheet:
    if (slope := case.ground.uniform_slope) is not None:
        return lateral.read_for(context, case, slope, case.target.limits)
    return nonuniform.read_for(context, case)


def _profile_alone(say: Words, design: LateralDesign, line: Heads, outcome: Outcome) -> Sheet:
    case, slope = design.case, design.case.ground.uniform_slope
    say = in_gauge_units(say)  # as the verdict has it
    if slope is None:
        ground = say("nonuniform.reaches", count=str(len(case.ground.slopes)))
    else:
        ground = say.slope(slope)
    given = say(
        "lateral-case.given",
        length=say.length(case.ground.length),
        head=inlet_head_text(design, say),
        flow=say.flow(design.best.inlet_flow or case.flow),
        ground=ground,
    )
    method = say("dripline.basis") if design.exact else nonuniform.method_name(say, case)
    return Sheet(
        title=say("lateral-case.title"),
        product=pipe_title(say, case.pipe),
        question=say("lateral.question"),
        condition=given,
        details=pipe_details(say, case.pipe, method),
        outcome=outcome,
        plot=lambda canvas, box: draw_profile(canvas, box, say, [line], step=1),
        legend=[
            *criterion_keys(say, case.criterion),
            *_rating_keys(say, design),
            Key("trace solid", say("key.profile")),
        ],
        steps=[lowest_step(say, line)],
    )


def _rating_keys(say: Words, design: LateralDesign) -> list[Key]:
    if design.verdict.reason != "rating":
        return []
    return [Key(None, say("key.over-rating", rating=say.pressure(design.verdict.limits[0])))]


def _exact_basis(say: Words, case: LateralCase) -> str:
    return say(
        "lateral-case.method",
        friction=friction_words(say, case.pipe, case.friction),
        exponent=say.number(case.emitter_data.exponent_in_force),
        barb_loss=barb_words(say, case.emitter_data),
    )
