"""The longest runs of a dripline, as its sheet prints them and the worked field quotes them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.numerals import rounded_down
from nomograms._base.units import Units
from nomograms._design.dripline_runs import RunLengths
from nomograms.render.scales import round_span
from nomograms.solvers.arrays import Floats

STEPS = 20  # slopes that are solved from one round slope to the next
HARD_TO_FLUSH = "*"


@dataclass(frozen=True)
class RunExample:
    """One of the sheet's inlet heads, and one of its round slopes."""

    head: float
    slope: float


@dataclass(frozen=True, eq=False)
class RunTable:
    """A panel stands for one inlet head, and a column for one slope. Lengths are in m."""

    units: Units
    lengths: RunLengths
    example: RunExample | None = None

    @property
    def example_at(self) -> tuple[int, int]:
        """Unless one is given: the second pressure, and the first round slope downhill."""
        if self.example:
            return self.panel_of(self.example.head), self.column_of(self.example.slope)
        return min(1, len(self.lengths.heads) - 1), len(self.lengths.slopes) // 2 + STEPS

    @property
    def printed_columns(self) -> list[int]:
        """The round slopes, and half of the first one on either side of level."""
        count, level = len(self.lengths.slopes), len(self.lengths.slopes) // 2
        return sorted({*range(level % STEPS, count, STEPS), level - STEPS // 2, level + STEPS // 2})

    def panel_of(self, head: float) -> int:
        return list(self.lengths.heads).index(head)

    def column_of(self, slope: float) -> int:
        return int(np.abs(self.lengths.slopes - slope).argmin())

    def rounded(self, length: float) -> float:
        """Down, in the unit of the sheet, so that the printed length passes too."""
        return self.units.length.to_si(rounded_down(self.units.length.from_si(length), 2))

    def longest(self, panel: int, column: int) -> float:
        """The longest desirable run, as it is printed."""
        return self.rounded(self.lengths.longest("desirable", panel, column))

    def flushing_mark(self, panel: int, column: int, length: float) -> str:
        """What stands before the length of a run: a star if its pressure does not flush it."""
        return HARD_TO_FLUSH if length > self.flushable[panel, column] else ""

    @cached_property
    def scale_end(self) -> float:
        """Of the length scale, in the unit of the sheet."""
        lengths = self.lengths
        widest_band = list(lengths.excesses.values())[-1]
        passing = lengths.survey.lengths[(widest_band <= 0).any(axis=(0, 2))]
        longest = passing.max(initial=max(edge.max() for edge in lengths.edges.values()))
        shown = self.units.length.from_si(max(float(longest), lengths.run.emitters.spacing))
        return shown if lengths.is_capped else round_span(0, 1.02 * shown)[1]

    @cached_property
    def flushable(self) -> Floats:
        return self.lengths.flushable(1.2 * self.units.length.to_si(self.scale_end))
