"""The answer for a mainline, in words."""

import math
from collections.abc import Iterator, Mapping

from nomograms._base.numerals import rounded_up
from nomograms._base.text import printable
from nomograms._design.mainline_result import MainlineCase, MainlineDesign, Section
from nomograms._design.pump import Allowances, PumpDesign
from nomograms._reports.text_layout import advice_list, paragraph, section
from nomograms._wording import verdicts
from nomograms._wording.mainline import (
    advice,
    c_values,
    duty,
    headline,
    inlet_head,
    least_head_text,
    left_out_warning,
    money,
    power,
    pump_sentence,
    pump_warnings,
)
from nomograms._wording.verdicts import extent, pipe_name, velocity_limit
from nomograms._wording.words import Words
from nomograms.solvers import friction
from nomograms.solvers.pump import PumpDuty


def report(design: MainlineDesign, say: Words) -> Iterator[str]:
    yield paragraph(headline(design, say))
    yield from map(paragraph, duty(design, say))
    yield advice_list(say, advice(design, say))
    if not design.sections:
        return
    pipes = [
        (
            pipe_name(say, run[0].pipe) if run[0].pipe.name else say.bore(run[0].pipe.bore),
            extent(say, say.length(run[0].start), say.length(run[-1].end)),
        )
        for run in design.runs()
    ]
    yield section(say("mainline-answer.pipes"), pipes)
    yield _table(say, f"by-{design.sized_by}", _heads(design, say))
    if design.pump:
        yield _pump_table(say, design.pump)
    rows = [_row(say, design.case, one) for one in design.sections]
    yield section(say("mainline-answer.sections"), [say.each("mainline-answer.columns"), *rows])


def pump_report(design: PumpDesign, say: Words) -> Iterator[str]:
    """For a pump that has no pipe after it."""
    yield paragraph(verdicts.headline(say, design.verdict))
    if not design.verdict.passes:
        head = say.at_least(design.needed_head, say.units.head)
        yield advice_list(say, [say("mainline-advice.raise", head=head)])
    else:
        yield paragraph(pump_sentence(say, design.pump))
    heads = {
        "inlet-head": say.at_least(design.inlet_head, say.units.head, 4),
        **_inlet_losses(say, design.allowances),
        "rise" if design.rise >= 0 else "fall": say.head(abs(design.rise)),
        "end-head": say.head(design.end_head),
    }
    yield _table(say, "no-pipe", heads)
    if design.pump:
        yield _pump_table(say, design.pump)


def warnings_without_a_pipe(design: PumpDesign, say: Words) -> Iterator[str]:
    yield say("mainline-warning.no-pipe")
    left_out = [name for name in design.allowances.left_out if name != "fittings"]
    yield from left_out_warning(say, left_out)
    if design.pump:
        yield from pump_warnings(say, design.given, design.pump)


def _pump_table(say: Words, pump: PumpDuty) -> str:
    working = {
        "lift": say.length(pump.lift),
        "pump-head": say.at_least(pump.head, say.units.length),
        "water-power": power(say, pump.water_power),
        "shaft-power": power(say, pump.shaft_power),
    }
    return _table(say, "pump", working)


def _loss(say: Words, head: float | None) -> str:
    return say("mainline-answer.left-out") if head is None else say.head(head)


def _inlet_losses(say: Words, allowances: Allowances) -> dict[str, str]:
    return {"filter": _loss(say, allowances.filter), "valves": _loss(say, allowances.valves)}


def _table(say: Words, heading: str, rows: Mapping[str, str | None]) -> str:
    labelled = [(say(f"mainline-label.{key}"), value) for key, value in rows.items() if value]
    return section(say(f"mainline-answer.{heading}"), labelled)


def _heads(design: MainlineDesign, say: Words) -> dict[str, str | None]:
    """The way from the head at the inlet to the head at the end, and then the limits."""
    case, allowances = design.case, design.case.allowances
    fall = float(case.ground.gain(case.ground.length))
    least = design.needed_head if design.verdict.passes and not case.by_velocity else None
    pipes = [one.pipe for one in design.sections]
    is_priced = design.is_cheapest or all(pipe.price_per_m is not None for pipe in pipes)
    is_by_energy_line = design.sized_by == "energy-line"
    return {
        "inlet-head": inlet_head(design, say),
        **_inlet_losses(say, allowances),
        "friction": say.head(design.friction_loss),
        "fittings": _loss(say, None if "fittings" in allowances.left_out else design.fittings_loss),
        "rise" if fall < 0 else "fall": say.head(abs(fall)),
        "end-head": say.head(design.sections[-1].head),
        "least-head": least_head_text(case, say, least) if least else None,
        "highest-head": say.at_least(design.highest_head, say.units.head),
        "gradient": say.percent(design.energy_gradient) if is_by_energy_line else None,
        "cost": money(say, design.cost, case.currency) if design.cost and is_priced else None,
        "velocity": velocity_limit(say, case.max_velocity),
        "c": c_values(say, pipes) if case.roughness is None else None,
        "roughness": None if case.roughness is None else say.amount(case.roughness, say.units.bore),
    }


def _row(say: Words, case: MainlineCase, one: Section) -> tuple[str, ...]:
    units = say.units
    slowest = friction.bore_at(case.max_velocity, one.flow) if case.velocity_is_rule else 0.0
    return (
        say.number(units.length.from_si(one.end), 5),
        say.number(units.flow.from_si(one.flow)),
        say.fixed(100 * one.allowed_gradient, 2),
        say.number(rounded_up(units.bore.from_si(max(one.least_bore, slowest)))),
        printable(one.pipe.name) or say.bore(one.pipe.bore),
        say.fixed(math.ceil(100 * units.velocity.from_si(one.velocity)) / 100, 2),
        say.fixed(units.head.from_si(one.head), 2),
    )
