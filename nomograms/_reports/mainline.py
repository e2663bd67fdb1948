"""The answer for a mainline, in words."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import printable
from nomograms._design.mainline import MainlineDesign, Section
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording.verdicts import extent, pipe_name
from nomograms._wording.words import Words


def report(design: MainlineDesign, say: Words) -> Iterator[str]:
    required = say.head(design.required_head)
    if not design.sections:
        needed = say.head(design.static_inlet_head, 4)
        yield paragraph(say("mainline-answer.impossible", required=required, needed=needed))
        return
    key = "mainline-answer.feasible" if design.feasible else "mainline-answer.short"
    yield paragraph(say(key, required=required, gradient=say.percent(design.energy_gradient)))
    pipes = [(pipe_name(say, run[0].pipe), _extent(say, run)) for run in design.runs()]
    yield section(say("mainline-answer.pipes"), pipes)
    rows = [_row(say, one) for one in design.sections]
    yield section(say("mainline-answer.sections"), [say.each("mainline-answer.columns"), *rows])


def _row(say: Words, one: Section) -> tuple[str, ...]:
    units = say.units
    return (
        say.number(units.length.from_si(one.end), 5),
        say.number(units.flow.from_si(one.flow)),
        say.fixed(100 * one.allowed_gradient, 2),
        say.number(units.bore.from_si(one.least_bore)),
        printable(one.pipe.name) or say.bore(one.pipe.bore),
        say.fixed(units.velocity.from_si(one.velocity), 2),
        say.fixed(units.head.from_si(one.head), 2),
    )


def _extent(say: Words, sections: Sequence[Section]) -> str:
    return extent(say, say.length(sections[0].start), say.length(sections[-1].end))


def warnings(design: MainlineDesign, say: Words) -> Iterator[str]:
    def where(some: Sequence[Section]) -> str:
        return say.counted("mainline-answer.where", len(some), extent=_extent(say, some))

    sections = design.sections
    if cut := design.deepest_cut():
        key = "mainline-answer.bent" if sections else "mainline-answer.hump"
        yield say(key, head=say.head(cut[1]), station=say.length(cut[0]))
    elif not sections:
        yield say("mainline-answer.rising")
    if narrow := [one for one in sections if one.pipe.bore < one.least_bore * (1 - 1e-9)]:
        needed = say.bore(max(one.least_bore for one in narrow))
        yield say("mainline-answer.narrow", where=where(narrow), bore=needed)
    if dry := [one for one in sections if one.head <= 0]:
        yield say("mainline-answer.dry", where=where(dry))
    if fast := [one for one in sections if one.velocity > design.max_velocity]:
        limit, fastest = map(say.velocity, (design.max_velocity, max(one.velocity for one in fast)))
        yield say("mainline-answer.velocity", where=where(fast), limit=limit, velocity=fastest)
    rated = (one for one in sections if one.pipe.pressure_rating)
    if strained := [one for one in rated if one.greatest_head > (one.pipe.pressure_rating or 0)]:
        pressure = say.pressure(max(one.greatest_head for one in strained))
        yield say("mainline-answer.rating", where=where(strained), pressure=pressure)
