"""The answer for a mainline, in words."""

from collections.abc import Iterator, Sequence

from nomograms._design.mainline import MainlineDesign, Section
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._reports.phrases import pipe_name
from nomograms._text import printable


def report(design: MainlineDesign, show: Amounts) -> Iterator[str]:
    required, units = show.head(design.required_head), show.units
    if not design.sections:
        yield paragraph(
            f"No pipe will do: the required head of {required} needs more than "
            f"{show.head(design.static_inlet_head, 4)} at the inlet, even without friction."
        )
        return
    verdict = "Every station gets" if design.feasible else "Some stations get less than"
    yield paragraph(
        f"{verdict} the required {required}. "
        f"From end to end the energy line falls {show.percent(design.energy_gradient)}."
    )
    yield section(
        "Pipes", [(pipe_name(show, run[0].pipe), _extent(show, run)) for run in design.runs()]
    )
    header = (
        f"to, {units.length.symbol}",
        f"flow, {units.flow.symbol}",
        "gradient, %",
        f"least bore, {units.bore.symbol}",
        "pipe",
        units.velocity.symbol,
        f"head, {units.head.symbol}",
    )
    yield section("Sections", [header, *(_row(show, one) for one in design.sections)])


def _row(show: Amounts, one: Section) -> tuple[str, ...]:
    units = show.units
    return (
        show.number(units.length.from_si(one.end), 5),
        show.number(units.flow.from_si(one.flow)),
        show.fixed(100 * one.allowed_gradient, 2),
        show.number(units.bore.from_si(one.least_bore)),
        printable(one.pipe.name) or show.bore(one.pipe.bore),
        show.fixed(units.velocity.from_si(one.velocity), 2),
        show.fixed(units.head.from_si(one.head), 2),
    )


def _extent(show: Amounts, sections: Sequence[Section]) -> str:
    return f"{show.length(sections[0].start)} to {show.length(sections[-1].end)}"


def warnings(design: MainlineDesign, show: Amounts) -> Iterator[str]:
    def where(some: Sequence[Section]) -> str:
        return f"in {len(some)} section{'s' * (len(some) > 1)} from {_extent(show, some)}"

    sections = design.sections
    if cut := design.deepest_cut():
        remedy = (
            "the sizes follow a line bent over the hump" if sections else "raise the inlet head"
        )
        yield (
            f"a straight energy line cuts the required head, by {show.head(cut[1])} "
            f"at {show.length(cut[0])}; {remedy}."
        )
    elif not sections:
        yield "the energy line would have to rise; raise the inlet head."
    if narrow := [one for one in sections if one.pipe.bore < one.least_bore * (1 - 1e-9)]:
        needed = show.bore(max(one.least_bore for one in narrow))
        yield f"no catalog pipe will do {where(narrow)}: up to {needed} is needed."
    if dry := [one for one in sections if one.head <= 0]:
        yield f"the line runs dry {where(dry)}."
    if fast := [one for one in sections if one.velocity > design.max_velocity]:
        yield (
            f"the velocity is above the limit of {show.velocity(design.max_velocity)} "
            f"{where(fast)}, up to {show.velocity(max(one.velocity for one in fast))}."
        )
    rated = (one for one in sections if one.pipe.pressure_rating)
    if strained := [one for one in rated if one.greatest_head > (one.pipe.pressure_rating or 0)]:
        yield (
            f"with the offtakes shut the pressure passes the pipe's rating {where(strained)}, "
            f"up to {show.pressure(max(one.greatest_head for one in strained))}."
        )
