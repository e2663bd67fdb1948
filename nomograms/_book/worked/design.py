"""Choosing a field that this book's sheets can design, and that passes when it is solved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._book.plan import BookSettings, PlannedSheet, main_head
from nomograms._book.text_page import Binding
from nomograms._book.worked import rows as row_steps
from nomograms._book.worked.field import Field, Step, source_of, step
from nomograms._book.worked.pipes import (
    Chosen,
    mainline_and_pump,
    ruler_sheets,
    submain_by_block,
    submain_by_sizing,
)
from nomograms._book.worked.rows import CheckedRows, field_words
from nomograms._charts.block import BlockSource
from nomograms._page.setup import PageSetup

_COMMON_BORE = 0.014  # m, of 16 mm tube
_MOST_PRODUCTS = 4  # that are tried


@dataclass(frozen=True)
class WorkedField:
    field: Field
    submain: Chosen
    mainline: Chosen
    steps: list[Step]
    values: dict[str, str]  # its sizes and results, in words


def worked_field(
    binding: Binding, sheets: Sequence[PlannedSheet], settings: BookSettings
) -> WorkedField:
    setup, say = binding.setup, binding.setup.words
    submains = settings.submains.name if settings.submains else binding.catalog
    designs = _designs(setup, sheets, settings, "" if submains == binding.catalog else submains)
    if design := next((one for one in designs if one[0].field.passes_with(one[1].pipe)), None):
        rows, submain = design
    else:
        rows = row_steps.unchecked(say, settings)
        submain = submain_by_sizing(say, ruler_sheets(setup, sheets, "sizing"), rows, settings)
    mainline, supply = mainline_and_pump(say, ruler_sheets(setup, sheets, "mainline"), rows.field)
    values = field_words(say, rows.field) | supply
    is_hourly = say.units.name == "metric" and say.units.flow != say.units.emitter_flow
    total = say.amount(rows.field.flow, say.units.emitter_flow, 4)
    divisor = say.number(say.units.flow.size / say.units.emitter_flow.size, 4)
    steps = [
        step(say, "field", "task", "result", **values),
        *rows.steps,
        step(
            say,
            "flow",
            "task",
            f"length {'divided' if is_hourly else 'flow'}",
            total=total,
            divisor=divisor,
            **values,
        ),
        *submain.steps,
        *mainline.steps,
    ]
    return WorkedField(rows.field, submain, mainline, steps, values)


def _designs(
    setup: PageSetup, sheets: Sequence[PlannedSheet], settings: BookSettings, borrowed_from: str
) -> Iterator[tuple[CheckedRows, Chosen]]:
    """Fields that pass on the sheets, from the best for teaching to the least good."""
    for sheet in sorted(filter(_starts_a_design, sheets), key=_unusualness)[:_MOST_PRODUCTS]:
        assert sheet.pipe is not None
        if sheet.kind == "lateral":
            fields = row_steps.on_tube(setup, sheet, settings)
        else:
            head = main_head(sheet.pipe, settings)
            fields = row_steps.on_dripline(setup, sheet, head, settings)
        checked = sorted(fields, key=lambda rows: not rows.too_long_for_one_side)
        for block in sheets:
            if block.kind == "block" and block.pipe == sheet.pipe and block.head == head:
                scales = source_of(block, setup, BlockSource).scales
                for rows in checked:
                    if submain := submain_by_block(
                        setup.words, block, scales, rows.field, borrowed_from
                    ):
                        yield rows, submain
        rulers = ruler_sheets(setup, sheets, "sizing")
        sized = [(rows, submain_by_sizing(setup.words, rulers, rows, settings)) for rows in checked]
        yield from sorted(
            sized, key=lambda one: (not one[0].too_long_for_one_side, not one[1].pipe.name)
        )


def _starts_a_design(sheet: PlannedSheet) -> bool:
    return sheet.kind == ("dripline" if sheet.pipe and sheet.pipe.emitters else "lateral")


def _unusualness(sheet: PlannedSheet) -> tuple[bool, bool, bool, float]:
    """Best is a common dripline whose barb loss is known; then any dripline; then a tube."""
    assert sheet.pipe is not None
    emitters = sheet.pipe.emitters
    return (
        emitters is None,
        not (emitters and (emitters.barb_loss or emitters.barb_length)),
        bool(emitters and emitters.working_range),
        abs(sheet.pipe.bore - _COMMON_BORE),
    )
