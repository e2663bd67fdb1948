"""The answer for a field, in words."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign
from nomograms._design.field import FieldDesign
from nomograms._reports.text_layout import advice_list, paragraph, section
from nomograms._wording import field as wording
from nomograms._wording.words import Words

_LONGEST_NAME = 24
_Rows = Iterator[Sequence[str]]


def report(design: FieldDesign, say: Words) -> Iterator[str]:
    yield paragraph(wording.headline(design, say))
    layout = [wording.cut_sentence(design, plan, say)] if (plan := design.field.plan) else []
    yield paragraph(say.joined([*layout, *wording.duty(design, say)]))
    yield advice_list(say, wording.advice(design, say), wording.advice_heading(design, say))
    tables = {"shift": _shifts, "valve": _valves, "block": _blocks, "main": _mains}
    for name, rows_of in tables.items():
        if rows := list(rows_of(design, say)):
            yield section(
                say(f"field-answer.{name}s"), [say.each(f"field-answer.{name}-columns"), *rows]
            )
    yield section(say("field-answer.parts"), wording.part_rows(design, say))
    yield paragraph(wording.total_sentence(design, say))


def _shifts(design: FieldDesign, say: Words) -> _Rows:
    for shift in design.shifts:
        hours = wording.hours_text(say, shift.hours)
        yield str(shift.number), say.flow(shift.flow), hours, wording.shift_names(say, shift)


def _valves(design: FieldDesign, say: Words) -> _Rows:
    for draw in design.draws:
        yield (
            short_name(draw.valve.name, _LONGEST_NAME),
            wording.junction_text(say, draw.valve.at),
            str(design.shift_of(draw).number),
            say.flow(draw.flow),
            wording.hours_text(say, draw.hours),
            wording.set_pressure(draw, say),
            wording.taken_off(design, draw, say),
        )


def _blocks(design: FieldDesign, say: Words) -> _Rows:
    """Blocks that are alike share a line."""
    alike: dict[BlockDesign, list[str]] = {}
    for draw in design.draws:
        if draw.block:
            alike.setdefault(draw.block, []).append(draw.valve.name)
    for block, names in alike.items():
        layout = block.block.layout
        runs = (say.length(one) for one in (layout.length, layout.back_length) if one)
        yield (
            wording.names_text(say, names, most=3),
            str(layout.rows),
            " + ".join(runs),
            say("field-answer.comma").join(
                wording.part_name(say, one.pipe) for one in block.parts.submain
            ),
            say("field-answer.fed-middle" if layout.fed_in_middle else "field-answer.fed-end"),
            say.variation(block.pressure_variation),
            say.band(block.verdict.band),
        )


def _mains(design: FieldDesign, say: Words) -> _Rows:
    for main in design.field.mains:
        pipes = wording.pipes_text(say, design.laid(main))
        yield (
            wording.junction_text(say, main.start),
            wording.junction_text(say, main.end),
            say.length(main.length),
            say.flow(design.greatest_flow(main)),
            say("field-answer.laid", pipe=pipes) if main.pipe else pipes,
        )
