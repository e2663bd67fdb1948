"""The answer for a field, in words."""

from collections.abc import Iterator

from nomograms._design.field import FieldDesign
from nomograms._reports.text_layout import advice_list, paragraph, section
from nomograms._wording import field as wording
from nomograms._wording.field_tables import Rows, alike_blocks, main_rows, shift_rows, valve_rows
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words


def report(design: FieldDesign, say: Words) -> Iterator[str]:
    yield paragraph(wording.headline(design, say))
    layout = [wording.cut_sentence(design, plan, say)] if (plan := design.field.plan) else []
    yield paragraph(say.joined([*layout, *wording.duty(design, say)]))
    yield advice_list(say, wording.advice(design, say), wording.advice_heading(design, say))
    tables = {"shift": shift_rows, "valve": valve_rows, "block": _blocks, "main": main_rows}
    for name, rows_of in tables.items():
        if rows := list(rows_of(design, say)):
            yield section(
                say(f"field-answer.{name}s"), [say.each(f"field-answer.{name}-columns"), *rows]
            )
    yield section(say("field-answer.parts"), wording.part_rows(design, say))
    yield paragraph(wording.total_sentence(design, say))


def _blocks(design: FieldDesign, say: Words) -> Rows:
    """Blocks that are alike share a line."""
    for block, names in alike_blocks(design).items():
        layout = block.block.layout
        first, last = say.length(layout.length), say.length(layout.last_length)
        runs = [first if first == last else extent(say, first, last)]
        if layout.back_length:
            runs.append(say.length(layout.back_length))
        is_by_range = block.verdict.reason.endswith("range")
        yield (
            wording.names_text(say, names, most=3),
            str(layout.rows),
            " + ".join(runs),
            say("field-answer.comma").join(
                wording.part_name(say, one.pipe) for one in block.parts.submain
            ),
            say("field-answer.fed-middle" if layout.fed_in_middle else "field-answer.fed-end"),
            "-" if is_by_range else say.variation(block.pressure_variation),
            say.band(block.verdict.band),
        )
