"""The answer for a mainline, in words."""

import math
from collections.abc import Iterator, Mapping

from nomograms._base.numerals import rounded_up
from nomograms._base.text import printable
from nomograms._design.mainline import bore_needed
from nomograms._design.mainline_result import MainlineCase, MainlineDesign, Section
from nomograms._reports.phrases import advice_list
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording.mainline import advice, duty, headline, inlet_head, passing_head, power
from nomograms._wording.verdicts import extent, pipe_name
from nomograms._wording.words import Words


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
    yield _table(say, "by-velocity" if design.case.by_velocity else "by-line", _heads(design, say))
    if pump := design.pump:
        working = {
            "lift": say.length(pump.lift),
            "pump-head": say.at_least(pump.head, say.units.length),
            "water-power": power(say, pump.water_power),
            "shaft-power": power(say, pump.shaft_power),
        }
        yield _table(say, "pump", working)
    rows = [_row(say, design.case, one) for one in design.sections]
    yield section(say("mainline-answer.sections"), [say.each("mainline-answer.columns"), *rows])


def _table(say: Words, heading: str, rows: Mapping[str, str | None]) -> str:
    labelled = [(say(f"mainline-label.{key}"), value) for key, value in rows.items() if value]
    return section(say(f"mainline-answer.{heading}"), labelled)


def _heads(design: MainlineDesign, say: Words) -> dict[str, str | None]:
    """The way from the head at the inlet to the head at the end, and then the limits."""
    case, allowances = design.case, design.case.allowances
    fall = float(case.ground.gain(case.ground.length))
    least = design.needed_head if design.verdict.passes and not case.by_velocity else None

    def loss(name: str, head: float | None) -> str:
        return (
            say("mainline-answer.left-out") if name in allowances.left_out else say.head(head or 0)
        )

    cs = sorted({one.pipe.hazen_williams_c for one in design.sections})
    return {
        "inlet-head": inlet_head(design, say),
        "filter": loss("filter", allowances.filter),
        "valves": loss("valves", allowances.valves),
        "friction": say.head(design.friction_loss),
        "fittings": loss("fittings", design.fittings_loss),
        "rise" if fall < 0 else "fall": say.head(abs(fall)),
        "end-head": say.head(design.sections[-1].head),
        "least-head": passing_head(design, say, least, False) if least else None,
        "highest-head": say.at_least(design.highest_head, say.units.head),
        "gradient": None if case.by_velocity else say.percent(design.energy_gradient),
        "velocity": say.velocity(case.max_velocity),
        "c": "; ".join(map(say.number, cs)),
    }


def _row(say: Words, case: MainlineCase, one: Section) -> tuple[str, ...]:
    units = say.units
    return (
        say.number(units.length.from_si(one.end), 5),
        say.number(units.flow.from_si(one.flow)),
        say.fixed(100 * one.allowed_gradient, 2),
        say.number(rounded_up(units.bore.from_si(bore_needed(case, one)))),
        printable(one.pipe.name) or say.bore(one.pipe.bore),
        say.fixed(math.ceil(100 * units.velocity.from_si(one.velocity)) / 100, 2),
        say.fixed(units.head.from_si(one.head), 2),
    )
