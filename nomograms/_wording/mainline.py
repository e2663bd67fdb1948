"""The verdict, the pump and the warnings for a mainline, for its answer and its sheet."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import printable, short_name
from nomograms._base.units import POWER_UNITS
from nomograms._design.mainline_remedies import at_head, greatest_head, least_head, other_pipe
from nomograms._design.mainline_result import MainlineCase, MainlineDesign, Section
from nomograms._design.mains import Energy
from nomograms._design.pump import Pump
from nomograms._design.usual_values import CLEAN_FILTER_LOSS, USUAL_FITTINGS
from nomograms._design.verdict import SLACK
from nomograms._inputs.catalog.model import Pipe, has_prices
from nomograms._inputs.quantities import HEAD
from nomograms._wording import verdicts
from nomograms._wording.quantity_format import printed_down, printed_up
from nomograms._wording.verdicts import pipe_name, velocity_warning
from nomograms._wording.words import Words
from nomograms.solvers import friction
from nomograms.solvers.pump import GREATEST_SUCTION, PumpDuty
from nomograms.solvers.watering import HOUR

_MOST_FIGURES = 6


def headline(design: MainlineDesign, say: Words) -> str:
    verdict, runs = design.verdict, design.runs()
    if not runs:
        key = "impossible" if design.start_head > 0 else "used-up"
    elif not verdict.passes:
        key = "nearest" if design.case.catalog else "nearest-size"
    else:
        key = "one-pipe" if len(runs) == 1 else "several-pipes"
    first = verdicts.headline(
        say,
        verdict,
        f"mainline-answer.{key}",
        catalog=short_name(design.case.catalog),
        pipe=pipe_name(say, runs[0][0].pipe) if runs else "",
        count=str(len(runs)),
    )
    return say.joined([first, *verdicts.causes(say, verdict, design.speed, None)])


def _at_printed_head(
    case: MainlineCase, say: Words, head: float, is_most: bool
) -> MainlineDesign | None:
    """The design at a limit of the inlet head, rounded to the safe side; None unless it passes."""
    safely = printed_down if is_most else printed_up
    for figures in (3, 4, _MOST_FIGURES):
        rounded = safely(head, say.units.head, figures)
        if HEAD.admits(rounded) and (design := at_head(case, rounded)).verdict.passes:
            return design
    return None


def least_head_text(case: MainlineCase, say: Words, head: float) -> str | None:
    """Rounded up. None unless it passes as printed."""
    design = _at_printed_head(case, say, head, is_most=False)
    return say.head(design.inlet_head, _MOST_FIGURES) if design else None


def inlet_head(design: MainlineDesign, say: Words) -> str:
    """As it was given, or as the least that will do."""
    if not design.case.by_velocity:
        return say.head(design.inlet_head, 4)
    head = design.inlet_head
    if head <= HEAD.lowest:  # the fall does the work, and the pipe need only be full
        return say.at_least(head, say.units.length, 1)
    return least_head_text(design.case, say, head) or say.at_least(head, say.units.head)


def power(say: Words, watts: float) -> str:
    return say.at_least(watts, POWER_UNITS[say.units.name])


def pump_sentence(say: Words, pump: PumpDuty | None) -> str:
    """Pumps are sold by their head, so that is a height whatever the unit of pressure."""
    if pump is None:
        return say("mainline-answer.no-pump")
    return say(
        "mainline-answer.duty",
        flow=say.at_least(pump.flow, say.units.flow),
        head=say.at_least(pump.head, say.units.length),
        power=power(say, pump.shaft_power),
        efficiency=say.percent(pump.efficiency),
    )


def duty(design: MainlineDesign, say: Words) -> Iterator[str]:
    if design.feasible and (design.pump or design.case.by_velocity):
        yield pump_sentence(say, design.pump)


def advice(design: MainlineDesign, say: Words) -> Iterator[str]:
    if design.verdict.passes:
        return
    other_head = None if design.case.by_velocity else _other_head(design, say)
    if other_head:
        yield other_head
    if (pipe := other_pipe(design)) is None:
        return
    bore = say.at_least(pipe.bore or 0.0, say.units.bore, 4)
    rating = say.at_least(pipe.rating or 0.0, say.units.pressure)
    if pipe.bore is None:
        yield say("advice.stronger", rating=rating)
    elif pipe.inlet_head is None:
        key = "mainline-advice.both" if pipe.rating else "mainline-advice.wider"
        yield say(key, bore=bore, rating=rating)
    elif not other_head:
        head = printed_up(pipe.inlet_head, say.units.head)
        rating = say.at_least((pipe.rating or 0.0) + head - pipe.inlet_head, say.units.pressure)
        yield say("mainline-advice.more-of-both", head=say.head(head), bore=bore, rating=rating)


def _other_head(design: MainlineDesign, say: Words) -> str | None:
    case = design.case
    if "rating" in design.verdict.faults and greatest_head(case) < design.inlet_head:
        lower = _at_printed_head(case, say, greatest_head(case), is_most=True)
        if lower is None:
            return None
        return say("advice.lower-head", head=say.head(lower.inlet_head, _MOST_FIGURES))
    if design.feasible:
        return None
    if (higher := _at_printed_head(case, say, least_head(case), is_most=False)) is None:
        return None
    sentences = [say("mainline-advice.raise", head=say.head(higher.inlet_head, _MOST_FIGURES))]
    if not case.pipe_is_given:
        widest = max((one.pipe for one in higher.sections), key=lambda pipe: pipe.bore)
        sentences.append(say("mainline-advice.needs", pipe=pipe_name(say, widest)))
    return say.joined(sentences)


def _where(say: Words, sections: Sequence[Section]) -> str:
    start, end = say.length(sections[0].start), say.length(sections[-1].end)
    return say.counted("mainline-warning.where", len(sections), start=start, end=end)


def _velocity_warnings(design: MainlineDesign, say: Words) -> Iterator[str]:
    limit, too_fast = design.case.max_velocity, design.too_fast
    for text in velocity_warning(say, design.speed):
        if len(design.sections) > 1:
            text = say("mainline-warning.placed", where=_where(say, too_fast), warning=text)
        bore = say.at_least(friction.bore_at(limit, too_fast[0].flow), say.units.bore)
        yield say.joined([text, say("answer.slower-bore", bore=bore)])


def _line_warnings(design: MainlineDesign, say: Words) -> Iterator[str]:
    case, sections = design.case, design.sections
    if design.sized_by == "energy-line" and (cut := design.deepest_cut()):
        key = "mainline-warning.bent" if sections else "mainline-warning.hump"
        station, depth = cut
        yield say(key, head=say.head(depth), station=say.length(station))
    if dry := [one for one in sections if one.head <= 0]:
        yield say("mainline-warning.dry", where=_where(say, dry))
    if design.is_widened:
        yield say("mainline-warning.widened")
    if sections and design.start_head < case.required_head - SLACK:
        is_tiny = design.start_head <= HEAD.lowest + SLACK
        head = say.length(design.start_head) if is_tiny else say.head(design.start_head)
        yield say("mainline-warning.low-start", head=head)
    if unrated := [one.greatest_head for one in sections if not one.pipe.pressure_rating]:
        pressure = say.at_least(max(unrated), say.units.pressure)
        yield say("mainline-warning.unrated", pressure=pressure)


def left_out_warning(say: Words, left_out: Sequence[str]) -> Iterator[str]:
    """For the losses that were not given."""
    if not left_out:
        return
    names = [say(f"mainline-warning.{name}") for name in left_out]
    first, second, third, *_ = *names, "", ""
    lists = say.each("mainline-warning.list", first=first, second=second, third=third)
    items = lists[len(names) - 1]
    sentences = [say("mainline-warning.left-out", items=items)]
    if "filter" in left_out:
        sentences.append(say("mainline-warning.usual-filter", head=say.head(CLEAN_FILTER_LOSS, 2)))
    if "fittings" in left_out:
        sentences.append(say("mainline-warning.usual-fittings", share=say.percent(USUAL_FITTINGS)))
    yield say.joined(sentences)


def pump_warnings(say: Words, given: Pump, pump: PumpDuty) -> Iterator[str]:
    if given.suction_lift is None:
        yield say("mainline-warning.no-lift")
    elif pump.lift > GREATEST_SUCTION:
        yield say("mainline-warning.deep", lift=say.amount(GREATEST_SUCTION, say.units.length, 2))
    if given.efficiency is None:
        yield say("mainline-warning.no-efficiency", efficiency=say.percent(pump.efficiency))
    yield say("mainline-warning.shut-off")


def energy_warning(say: Words, energy: Energy) -> str:
    return say(
        "mainline-warning.energy",
        hours=say.number(energy.hours_in_force / HOUR),
        years=say.number(energy.years_in_force),
        interest=say.percent(energy.interest_in_force),
    )


def price_warnings(say: Words, chosen: Sequence[Pipe], is_priced: bool) -> Iterator[str]:
    """For pipes that were chosen for the least cost."""
    if chosen and not is_priced:
        yield say("mainline-warning.no-prices")
    elif unpriced := [one for one in dict.fromkeys(chosen) if not one.price_per_m]:
        yield from (say("mainline-warning.unpriced", pipe=pipe_name(say, one)) for one in unpriced)


def money(say: Words, amount: float, currency: str | None = None) -> str:
    return f"{say.fixed(amount, 2)} {printable(currency or '')}".strip()


def warnings(design: MainlineDesign, say: Words, is_brief: bool = False) -> Iterator[str]:
    """A sheet has the velocity in its verdict, and so leaves that warning out."""
    if not is_brief:
        yield from _velocity_warnings(design, say)
    yield from _line_warnings(design, say)
    if design.is_cheapest:
        is_priced = has_prices(design.case.pipes)
        yield from price_warnings(say, [one.pipe for one in design.sections], is_priced)
    if design.is_cheapest and design.case.energy:
        yield energy_warning(say, design.case.energy)
    yield from left_out_warning(say, design.case.allowances.left_out)
    if design.pump:
        yield from pump_warnings(say, design.case.pump, design.pump)


def friction_method(case: MainlineCase, say: Words, pipes: Sequence[Pipe]) -> str:
    """For the sheet."""
    if case.roughness is not None:
        roughness = say.amount(case.roughness, say.units.bore)
        return say("mainline-profile.method-rough", roughness=roughness)
    return say("mainline-profile.method", c=c_values(say, pipes))


def c_values(say: Words, pipes: Sequence[Pipe]) -> str:
    return "; ".join(map(say.number, sorted({pipe.hazen_williams_c for pipe in pipes})))
