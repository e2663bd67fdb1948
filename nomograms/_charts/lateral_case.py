"""The sheet for a user's lateral: its reading on a chart, and the pressure along it."""

from contextlib import suppress
from dataclasses import replace
from typing import get_args

from nomograms._charts import lateral, nonuniform
from nomograms._charts.parts.bands import criterion_keys
from nomograms._charts.parts.pipes import pipe_heading
from nomograms._charts.parts.pressure_profile import draw_profile, with_profile
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import Target
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording.lateral import advice, cautions, headline, inlet_head_text
from nomograms._wording.verdicts import advice_paragraph, barb_words, friction_words, sentence
from nomograms._wording.words import Words
from nomograms.solvers.heads import Heads
from nomograms.solvers.roots import ConvergenceError
from nomograms.solvers.uniformity import Band


def traced(context: ChartContext, design: LateralDesign) -> Sheet:
    """A chart is shown only if its reading agrees with the verdict."""
    say, case = context.say, design.case
    line = replace(design.best.heads or case.estimate, criterion=case.rated_criterion)
    notes = [*advice_paragraph(say, advice(design, say)), *map(sentence, cautions(design, say))]
    if charted := _agreeing_chart(design):
        drawn = _chart(say, charted)
        reading = list(drawn.example[:2])
        if charted.chart_flow != charted.flow:
            reading.append(
                say("case.few-outlets", count=str(case.emitter_count), flow=say.flow(case.flow))
            )
        lines = [line, charted.estimate] if design.exact else [line]
        drawn = with_profile(drawn, say, lines, [headline(design, say), *reading, *notes])
    else:
        drawn = _profile_alone(say, design, line, notes)
    if design.exact:
        drawn = replace(drawn, method=[_exact_method(say, case), *drawn.method])
    return replace(drawn, catalog=design.catalog)


def _agreeing_chart(design: LateralDesign) -> LateralCase | None:
    """The case by its own method, or else by the refined one, with limits of pressure variation."""
    limits, band = design.case.criterion.pressure_limits, design.verdict.band
    if limits is None or limits.acceptable > lateral.WIDEST_LIMIT:
        return None
    order = get_args(Band)
    for method in dict.fromkeys(
        (design.case.method, "refined") if design.exact else (design.case.method,)
    ):
        case = replace(design.case, method=method, target=Target(limits=limits))
        with suppress(ConvergenceError):
            # The bands for uneven ground are on the safe side, so their reading may be worse.
            is_safe = case.ground.uniform_slope is not None or (
                order.index(nonuniform.band_read(case)) >= order.index(band)
            )
            if case.estimate.band == band and is_safe:
                return case
    return None


def _chart(say: Words, case: LateralCase) -> Sheet:
    if (slope := case.ground.uniform_slope) is not None:
        return lateral.read_for(say, case, slope, case.target.limits)
    drawn, tube = (
        nonuniform.read_for(say, case),
        lateral.Tube(case.pipe, case.method, case.emitter_data, case.friction),
    )
    return replace(drawn, method=[*drawn.method[:1], *lateral.method_notes(say, tube)])


def _profile_alone(say: Words, design: LateralDesign, line: Heads, notes: list[str]) -> Sheet:
    case, slope = design.case, design.case.ground.uniform_slope
    say = replace(say, units=replace(say.units, head=say.units.pressure))  # as the verdict has it
    given = say(
        "lateral-case.given",
        length=say.length(case.ground.length),
        head=inlet_head_text(design, say),
        flow=say.flow(design.best.inlet_flow or case.flow),
        ground=say("nonuniform.reaches", count=str(len(case.ground.slopes)))
        if slope is None
        else say.slope(slope),
    )
    tube = lateral.Tube(case.pipe, case.method, case.emitter_data, case.friction)
    method = say(
        "dripline.basis"
        if design.exact
        else "lateral.classic"
        if case.method == "classic"
        else "nonuniform.refined"
    )
    return Sheet(
        title=say("lateral-case.title"),
        subtitle=f"{pipe_heading(say, case.pipe)} · {method}",
        plot=lambda canvas, box: draw_profile(canvas, box, say, [line]),
        steps=worded(
            say.each(
                "lateral-case.range-steps" if case.criterion.working_range else "lateral-case.steps"
            )
        ),
        example=[headline(design, say), given, *notes],
        method=[] if design.exact else list(lateral.method_notes(say, tube)),
        legend=[
            *criterion_keys(say, case.criterion),
            *_rating_keys(say, design),
            Key("trace solid", say("key.profile")),
        ],
        is_case=True,
    )


def _rating_keys(say: Words, design: LateralDesign) -> list[Key]:
    if design.verdict.reason != "rating":
        return []
    return [Key(None, say("key.over-rating", rating=say.pressure(design.verdict.limits[0])))]


def _exact_method(say: Words, case: LateralCase) -> str:
    return say(
        "lateral-case.method",
        friction=friction_words(say, case.pipe, case.friction),
        exponent=say.number(case.emitter_data.exponent_in_force),
        barb_loss=barb_words(say, case.emitter_data),
    )
