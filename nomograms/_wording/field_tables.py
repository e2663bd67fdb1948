"""The lines of the tables that the answer for a field and its plan both have."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign
from nomograms._design.field import FieldDesign
from nomograms._design.field_shifts import Draw
from nomograms._wording import field as wording
from nomograms._wording.block import inlet_head_text
from nomograms._wording.words import Words

Rows = Iterator[Sequence[str]]


def shift_rows(design: FieldDesign, say: Words) -> Rows:
    for shift in design.shifts:
        yield (
            str(shift.number),
            say.at_least(shift.flow, say.units.flow),
            wording.hours_text(say, shift.hours),
            wording.names_text(say, [draw.valve.name for draw in shift.draws]),
        )


def valve_rows(design: FieldDesign, say: Words, longest_name: int = 24) -> Rows:
    for draw in design.draws:
        yield (
            short_name(draw.valve.name, longest_name),
            wording.junction_text(say, draw.valve.at),
            str(design.shift_of(draw).number),
            say.at_least(draw.flow, say.units.flow),
            wording.hours_text(say, draw.hours),
            _set_pressure(draw, say),
            _taken_off(design, draw, say),
        )


def _set_pressure(draw: Draw, say: Words) -> str:
    if draw.block:
        return inlet_head_text(draw.block, say)
    return say.at_least(draw.head, say.units.pressure)


def _taken_off(design: FieldDesign, draw: Draw, say: Words) -> str:
    if design.is_starved(draw):
        lacking = draw.head - design.valve_head(draw)
        return say("field-answer.short", head=wording.gauge_text(say, lacking))
    return wording.gauge_text(say, design.take_off(draw))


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
    for draw, block in design.blocks.items():
        alike.setdefault(block, []).append(draw.valve.name)
    return alike
