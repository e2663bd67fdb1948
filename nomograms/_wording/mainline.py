"""The verdict, the pump and the warnings for a mainline, for its answer and its sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from nomograms._base.numerals import rounded_down, rounded_up
from nomograms._base.text import short_name
from nomograms._base.units import Unit
from nomograms._design.mainline import better_heads, bore_needed, passes_at, slower_pipes
from nomograms._design.mainline_result import SLACK, MainlineDesign, Section
from nomograms._inputs.quantities import HEAD
from nomograms._wording import verdicts
from nomograms._wording.verdicts import pipe_name, velocity_warning
from nomograms._wording.words import Words
from nomograms.solvers import friction
from nomograms.solvers.pump import GREATEST_SUCTION

_POWER = {"metric": Unit("kW", 1000.0), "us": Unit("hp", 745.69987)}


def headline(design: MainlineDesign, say: Words) -> str:
    verdict, runs, unit = design.verdict, design.runs(), say.units.head
    if verdict.reason == "required-head" and not verdict.passes:  # it must not seem to be met
        verdict = replace(verdict, value=unit.to_si(rounded_down(unit.from_si(verdict.value))))
    if not runs:
        key = "impossible" if design.start_head > 0 else "used-up"
    elif not verdict.passes:
        key = "nearest" if design.case.catalog else "nearest-size"
    else:
        key = "one-pipe" if len(runs) == 1 else "several-pipes"
    return verdicts.headline(
        say,
        verdict,
        f"mainline-answer.{key}",
        catalog=short_name(design.case.catalog),
        pipe=pipe_name(say, runs[0][0].pipe) if runs else "",
        count=str(len(runs)),
    )


def passing_head(design: MainlineDesign, say: Words, head: float, is_most: bool) -> str | None:
    """A limit of the inlet head, rounded to the safe side. None unless it passes as printed."""
    unit, safely = say.units.head, rounded_down if is_most else rounded_up
    for figures in (3, 4, 6):
        rounded = unit.to_si(safely(unit.from_si(head), figures))
        if HEAD.admits(rounded) and passes_at(design.case, rounded):
            return say.head(rounded, figures)
    return None


def inlet_head(design: MainlineDesign, say: Words) -> str:
    """As it was given, or as the least that will do."""
    if not design.case.by_velocity:
        return say.head(design.inlet_head, 4)
    head = design.inlet_head
    if head <= HEAD.lowest:  # the fall does the work, and the pipe need only be full
        return say.at_least(head, say.units.length, 1)
    return passing_head(design, say, head, False) or say.at_least(head, say.units.head)


def power(say: Words, watts: float) -> str:
    return say.at_least(watts, _POWER[say.units.name])


def duty(design: MainlineDesign, say: Words) -> Iterator[str]:
    """Pumps are sold by their head, so that is a height whatever the unit of pressure."""
    if not design.feasible:
        return
    if pump := design.pump:
        yield say(
            "mainline-answer.duty",
            flow=say.at_least(pump.flow, say.units.flow),
            head=say.at_least(pump.head, say.units.length),
            power=power(say, pump.shaft_power),
            efficiency=say.percent(pump.efficiency),
        )
    elif design.case.by_velocity:
        yield say("mainline-answer.no-pump")


def advice(design: MainlineDesign, say: Words) -> Iterator[str]:
    case, verdict = design.case, design.verdict
    if verdict.passes:
        return
    is_weak = verdict.reason == "rating"
    heads = [] if case.by_velocity or verdict.reason == "velocity" else better_heads(design)
    head = next(filter(None, (passing_head(design, say, one, is_weak) for one in heads)), None)
    if head:
        yield say("mainline-advice.lower" if is_weak else "mainline-advice.raise", head=head)
    if design.sections:
        bore = say.at_least(
            max(bore_needed(case, one) for one in design.sections), say.units.bore, 4
        )
        rating = say.at_least(design.highest_head, say.units.pressure)
        is_narrow = not design.feasible or (case.velocity_is_rule and design.too_fast)
        key = "both" if is_weak and is_narrow else "stronger" if is_weak else "wider"
        yield say(f"mainline-advice.{key}", bore=bore, rating=rating)
    elif not head:
        yield say("mainline-advice.more-of-both")


def _where(say: Words, sections: Sequence[Section]) -> str:
    start, end = say.length(sections[0].start), say.length(sections[-1].end)
    return say.counted("mainline-warning.where", len(sections), start=start, end=end)


def _velocity_warnings(design: MainlineDesign, say: Words) -> Iterator[str]:
    """One for each pipe that would comply, the fastest first."""
    limit, groups = design.case.max_velocity, slower_pipes(design)
    fastest = {pipe: max(one.velocity for one in groups[pipe]) for pipe in groups}
    for pipe in sorted(groups, key=lambda one: -fastest[one]):
        if pipe:
            remedy = say("answer.slower-pipe", pipe=pipe_name(say, pipe))
        else:
            bore = friction.bore_at(limit, groups[pipe][0].flow)
            remedy = say("answer.slower-bore", bore=say.at_least(bore, say.units.bore))
        (text,) = velocity_warning(say, fastest[pipe], limit)
        if len(design.sections) > 1:
            text = say("mainline-warning.placed", where=_where(say, groups[pipe]), warning=text)
        yield say.joined([text, remedy])


def _line_warnings(design: MainlineDesign, say: Words) -> Iterator[str]:
    case, sections = design.case, design.sections
    if not case.by_velocity and (cut := design.deepest_cut()):
        key = "mainline-warning.bent" if sections else "mainline-warning.hump"
        yield say(key, head=say.head(cut[1]), station=say.length(cut[0]))
    if dry := [one for one in sections if one.head <= 0]:
        yield say("mainline-warning.dry", where=_where(say, dry))
    if design.is_widened:
        yield say("mainline-warning.widened")
    if sections and design.start_head < case.required_head - SLACK:
        is_tiny = design.start_head <= HEAD.lowest + SLACK
        head = (say.length if is_tiny else say.head)(design.start_head)
        yield say("mainline-warning.low-start", head=head)
    if unrated := [one.greatest_head for one in sections if not one.pipe.pressure_rating]:
        pressure = say.at_least(max(unrated), say.units.pressure)
        yield say("mainline-warning.unrated", pressure=pressure)


def _assumptions(design: MainlineDesign, say: Words) -> Iterator[str]:
    if left_out := design.case.allowances.left_out:
        names = [say(f"mainline-warning.{name}") for name in left_out]
        fields = dict(zip(("first", "second", "third"), [*names, "", ""], strict=False))
        items = say.each("mainline-warning.list", **fields)[len(names) - 1]
        usual = (
            say(f"mainline-warning.usual-{name}", head=say.head(2.0, 2), share=say.percent(0.05))
            for name in left_out
            if name != "valves"
        )
        yield say.joined([say("mainline-warning.left-out", items=items), *usual])
    if pump := design.pump:
        if design.case.suction_lift is None:
            yield say("mainline-warning.no-lift")
        elif pump.lift > GREATEST_SUCTION:
            yield say(
                "mainline-warning.deep", lift=say.amount(GREATEST_SUCTION, say.units.length, 2)
            )
        if design.case.pump_efficiency is None:
            yield say("mainline-warning.no-efficiency", efficiency=say.percent(pump.efficiency))
        yield say("mainline-warning.shut-off")


def warnings(design: MainlineDesign, say: Words, is_brief: bool = False) -> Iterator[str]:
    """For a sheet they are brief: of the sections that are too fast, only the fastest."""
    yield from list(_velocity_warnings(design, say))[: 1 if is_brief else None]
    yield from _line_warnings(design, say)
    yield from _assumptions(design, say)
