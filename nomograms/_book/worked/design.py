"""Choosing a field that this book's sheets can design, and that passes when it is solved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nomograms._book.plan import BookSettings, PlannedSheet, main_head
from nomograms._book.text_page import Binding
from nomograms._book.worked.blocks import across_step, along_step, hours_step, measure_step
from nomograms._book.worked.field import Field
from nomograms._book.worked.parts import parts_step, pipe_names
from nomograms._book.worked.rows import CheckedRows, on_dripline, on_tube, unchecked
from nomograms._book.worked.rulers import ruler_sheets
from nomograms._book.worked.steps import Step, source_of
from nomograms._book.worked.submain import Submain, submain_by_block, submain_by_sizing
from nomograms._book.worked.supply import Supply, supply_of, supply_steps
from nomograms._charts.block import BlockSource
from nomograms._inputs.catalog.model import Pipe

_COMMON_BORE = 0.014  # m, of 16 mm tube
_MOST_PRODUCTS = 4  # that are tried


@dataclass(frozen=True)
class WorkedField:
    field: Field
    pipe_names: dict[str, str]  # by their use
    steps: list[Step]

    def traced(self, sheet: PlannedSheet) -> PlannedSheet:
        """The sheet with this field as its example, if a step reads it."""
        for step in self.steps:
            if sheet.page in step.examples:
                return sheet.with_example(step.examples[sheet.page])
        return sheet


class _Faults(NamedTuple):
    """What would make a design a poor lesson, the worst first."""

    is_hard_to_read: bool
    could_be_fed_from_an_end: bool
    has_no_listed_submain: bool
    has_no_listed_mainline: bool


@dataclass(frozen=True)
class _Design:
    rows: CheckedRows
    submain: Submain
    supply: Supply

    @property
    def faults(self) -> _Faults:
        return _Faults(
            is_hard_to_read=not (self.submain.is_clear and self.supply.reading.is_clear),
            could_be_fed_from_an_end=not self.rows.needs_the_middle,
            has_no_listed_submain=not self.submain.pipe.name,
            has_no_listed_mainline=not self.supply.reading.pipe.name,
        )


def worked_field(
    binding: Binding, sheets: Sequence[PlannedSheet], settings: BookSettings
) -> WorkedField:
    say = binding.setup.words
    design = _best_design(binding, sheets, settings)
    field, submain = design.submain.field, design.submain.pipe
    of_kind = {sheet.kind: sheet for sheet in sheets}
    steps = [
        measure_step(say, field),
        *design.rows.tell(),
        across_step(say, field, design.rows.needs_the_middle),
        along_step(say, field),
        design.submain.tell(),
        hours_step(say, field, of_kind.get("hours")),
        *supply_steps(say, design.supply, of_kind.get("pump-power")),
        parts_step(say, design.supply, submain),
    ]
    return WorkedField(field, pipe_names(say, design.supply, submain), steps)


def _best_design(
    binding: Binding, sheets: Sequence[PlannedSheet], settings: BookSettings
) -> _Design:
    """The best lesson that passes. If none does, a field whose runs are not checked."""
    setup, say = binding.setup, binding.setup.words
    mainlines = ruler_sheets(setup, sheets, "mainline")

    def supplied(rows: CheckedRows, submain: Submain) -> _Design:
        return _Design(rows, submain, supply_of(say, mainlines, submain.field))

    for candidates in _candidates(binding, sheets, settings):
        designs = [supplied(rows, submain) for rows, submain in candidates if submain]
        for design in sorted(designs, key=lambda one: one.faults):
            if design.submain.field.passes_with(design.submain.pipe):
                return design
    rows, rulers = unchecked(say, settings), ruler_sheets(setup, sheets, "sizing")
    return supplied(rows, submain_by_sizing(say, rulers, rows, settings))


def _candidates(
    binding: Binding, sheets: Sequence[PlannedSheet], settings: BookSettings
) -> Iterator[list[tuple[CheckedRows, Submain | None]]]:
    """Product by product: its fields with submains from its block sheet, and then by the ruler."""
    setup, say = binding.setup, binding.setup.words
    borrowed_from = ""
    if settings.submains and settings.submains.name != binding.catalog:
        borrowed_from = settings.submains.name
    for sheet in sorted(filter(_starts_a_design, sheets), key=_unusualness)[:_MOST_PRODUCTS]:
        assert sheet.pipe is not None
        if sheet.kind == "lateral":
            checked = list(on_tube(setup, sheet, settings))
        else:
            head = main_head(sheet.pipe, settings)
            checked = list(on_dripline(setup, sheet, head, settings))
            for block in _block_sheets(sheets, sheet.pipe, head):
                scales = source_of(block, setup, BlockSource).scales
                yield [
                    (rows, submain_by_block(say, block, scales, rows.field, borrowed_from))
                    for rows in checked
                ]
        rulers = ruler_sheets(setup, sheets, "sizing")
        yield [(rows, submain_by_sizing(say, rulers, rows, settings)) for rows in checked]


def _block_sheets(sheets: Sequence[PlannedSheet], pipe: Pipe, head: float) -> list[PlannedSheet]:
    return [one for one in sheets if one.kind == "block" and one.pipe == pipe and one.head == head]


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
