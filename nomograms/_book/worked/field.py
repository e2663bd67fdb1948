"""The field that the book works out, and the steps in which it is told."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from nomograms._book.plan import PlannedSheet
from nomograms._charts.lateral import LOW_HEAD
from nomograms._design.block import BlockDesign
from nomograms._design.block_case import Block, Layout, Rows
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.compose import context_for
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Reference, Words
from nomograms.render.scales import round_values

_Source = TypeVar("_Source")

# The number of rows and their spacing in m or ft, from a farm down to a garden. Each gives a
# submain of a round length, for which the block sheet has a curve.
_SIZES = {"metric": ((26, 2.0), (11, 2.0), (11, 1.0)), "us": ((41, 5.0), (21, 5.0), (11, 5.0))}
_HALVING_WELL = (1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8)
_LONGEST = 400.0  # m


@dataclass(frozen=True)
class Step:
    title: str
    task: str  # what anyone does
    result: str  # what that gives in this field
    blanks: tuple[str, ...]  # what the reader writes down


def step(say: Words, name: str, task: str, result: str, **values: str) -> Step:
    """From the section `step-NAME` of the phrasebook. `task` and `result` each list their keys."""

    def sentences(keys: str) -> str:
        return say.joined(
            one for key in keys.split() for one in say.each(f"step-{name}.{key}", **values)
        )

    return Step(
        sentences("title"), sentences(task), sentences(result), say.each(f"step-{name}.blanks")
    )


def naming(say: Words, sheet: PlannedSheet) -> Words:
    """Words that name this very page when they name its kind."""
    own = {sheet.kind: Reference(sheet.page, sheet.page)}
    return replace(say, references={**(say.references or {}), **own})


def source_of(sheet: PlannedSheet, setup: PageSetup, kind: type[_Source]) -> _Source:
    """The numbers that this page is drawn from, so that no reading can differ from the page."""
    with warnings.catch_warnings(), sheet.named_in_errors():
        warnings.simplefilter("ignore")  # they are given when the page itself is drawn
        source = sheet.make_sheet(context_for(setup)).source
    assert isinstance(source, kind)
    return source


@dataclass(frozen=True)
class Field:
    """One block, with a level submain across the middle of its rows. In SI units."""

    rows: Rows
    head: float
    length: float  # of a row, from edge to edge
    slope: float  # along the rows
    count: int
    spacing: float

    @property
    def by_gravity(self) -> bool:
        """Whether a raised tank feeds it, and no pump."""
        return self.head <= LOW_HEAD

    @property
    def half(self) -> float:
        return self.length / 2

    @property
    def width(self) -> float:
        """From the first row to the last."""
        return (self.count - 1) * self.spacing

    @property
    def dripline(self) -> float:
        return self.count * self.length

    @property
    def flow_a_metre(self) -> float:
        return self.rows.emitters.flow_at(self.head) / self.rows.emitters.spacing

    @property
    def flow(self) -> float:
        return self.dripline * self.flow_a_metre

    @property
    def layout(self) -> Layout:
        return Layout(self.count, self.spacing, self.half, self.half, self.half)

    def passes_with(self, submain: Pipe) -> bool:
        """Solved emitter by emitter, as `design block` does it."""
        block = Block(
            rows=replace(self.rows, ground=self.slope), layout=self.layout, head=self.head
        )
        return BlockDesign(block.with_pipe(submain)).verdict.passes


def fields_to_try(
    say: Words, rows: Rows, head: float, slope: float, longest: float
) -> Iterator[Field]:
    """First those whose rows are somewhat over the `longest` run, since they teach the most."""
    unit, sizes = say.units.length, _SIZES[say.units.name]
    most = unit.from_si(min(1.5 * longest, _LONGEST))
    least = max(most / 4, unit.from_si(4 * rows.emitters.spacing))
    for length in sorted(
        round_values(least, most, _HALVING_WELL) if least < most else (), reverse=True
    ):
        for count, spacing in sizes[-1:] if head <= LOW_HEAD else sizes:
            yield Field(rows, head, unit.to_si(length), slope, count, unit.to_si(spacing))
