"""Choosing a field that this book's sheets can design, and that passes when it is solved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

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
from nomograms._page.setup import PageSetup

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


@dataclass(frozen=True)
class _Design:
    rows: CheckedRows
    submain: Submain
    supply: Supply

    @property
    def faults(self) -> tuple[bool, ...]:
        """What would make it a poor lesson, the worst first."""
        return (
            not (self.submain.is_clear and self.supply.reading.is_clear),
            not self.rows.needs_the_middle,
            not self.submain.pipe.name,
            not self.supply.reading.pipe.name,
        )


def worked_field(
    binding: Binding, sheets: Sequence[PlannedSheet], settings: BookSettings
) -> WorkedField:
    say = binding.setup.words
    submains = settings.submains.name if settings.submains else binding.catalog
    designs = _designs(
        binding.setup, sheets, settings, "" if submains == binding.catalog else submains
    )
    design = next(designs)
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


def _designs(
    setup: PageSetup, sheets: Sequence[PlannedSheet], settings: BookSettings, borrowed_from: str
) -> Iterator[_Design]:
    """From the best for teaching to the least good. Only the last has runs that are unchecked."""
    say, mainlines = setup.words, ruler_sheets(setup, sheets, "mainline")

    def passing(submains: Sequence[tuple[CheckedRows, Submain | None]]) -> Iterator[_Design]:
        designs = (
            _Design(rows, submain, supply_of(say, mainlines, submain.field))
            for rows, submain in submains
            if submain
        )
        for design in sorted(designs, key=lambda one: one.faults):
            if design.submain.field.passes_with(design.submain.pipe):
                yield design

    for sheet in sorted(filter(_starts_a_design, sheets), key=_unusualness)[:_MOST_PRODUCTS]:
        assert sheet.pipe is not None
        if sheet.kind == "lateral":
            checked = list(on_tube(setup, sheet, settings))
        else:
            head = main_head(sheet.pipe, settings)
            checked = list(on_dripline(setup, sheet, head, settings))
            for block in sheets:
                if (block.kind, block.pipe, block.head) == ("block", sheet.pipe, head):
                    scales = source_of(block, setup, BlockSource).scales
                    yield from passing(
                        [
                            (rows, submain_by_block(say, block, scales, rows.field, borrowed_from))
                            for rows in checked
                        ]
                    )
        rulers = ruler_sheets(setup, sheets, "sizing")
        yield from passing(
            [(rows, submain_by_sizing(say, rulers, rows, settings)) for rows in checked]
        )
    rows = unchecked(say, settings)
    submain = submain_by_sizing(say, ruler_sheets(setup, sheets, "sizing"), rows, settings)
    yield _Design(rows, submain, supply_of(say, mainlines, rows.field))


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
