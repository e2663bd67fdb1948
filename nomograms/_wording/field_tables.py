"""The lines of the tables that the answer for a field and its plan both have."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign
from nomograms._design.field import FieldDesign
from nomograms._wording import field as wording
from nomograms._wording.words import Words

Rows = Iterator[Sequence[str]]


def shift_rows(design: FieldDesign, say: Words) -> Rows:
    for shift in design.shifts:
        hours = wording.hours_text(say, shift.hours)
        yield (
            str(shift.number),
            say.at_least(shift.flow, say.units.flow),
            hours,
            wording.shift_names(say, shift),
        )


def valve_rows(design: FieldDesign, say: Words, longest_name: int = 24) -> Rows:
    for draw in design.draws:
        yield (
            short_name(draw.valve.name, longest_name),
            wording.junction_text(say, draw.valve.at),
            str(design.shift_of(draw).number),
            say.at_least(draw.flow, say.units.flow),
            wording.hours_text(say, draw.hours),
            wording.set_pressure(draw, say),
            wording.taken_off(design, draw, say),
        )


def main_rows(design: FieldDesign, say: Words) -> Rows:
    for main in design.field.mains:
        pipes = wording.pipes_text(say, design.laid(main))
        yield (
            wording.junction_text(say, main.start),
            wording.junction_text(say, main.end),
            say.length(main.length),
            say.at_least(design.greatest_flow(main), say.units.flow),
            say("field-answer.laid", pipe=pipes) if main.pipe else pipes,
        )


def alike_blocks(design: FieldDesign) -> dict[BlockDesign, list[str]]:
    """The names of the blocks that share each design."""
    alike: dict[BlockDesign, list[str]] = {}
    for draw in design.draws:
        if draw.block:
            alike.setdefault(draw.block, []).append(draw.valve.name)
    return alike
