"""All the blocks of one dripline, one inlet head and one series of pipes, for the block sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.chooser import Series
from nomograms._design.tubing import Friction, Target
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import block_reading, runs
from nomograms.solvers.arrays import Floats, Values, floats
from nomograms.solvers.uniformity import Criterion, Limits

_REACH = 1.15  # how far past the last band the rows are followed
_SHORTEST = 1e-3  # of the inlet head; a row that loses less is taken to lose nothing


@dataclass(frozen=True, eq=False)
class RowCurve:
    """The rows on one slope, from the shortest to the longest that a sheet shows."""

    slope: float
    lengths: Floats
    shares: Floats  # the pressure variation; for compensating emitters, head lost over inlet head
    rising: int  # in so many of the first, the end has more pressure than the start


@dataclass(frozen=True, eq=False)
class BlockFamily:
    rows: Rows
    head: float
    pipes: Series
    submain_friction: Friction
    slopes: Sequence[float]
    velocity: float  # the limit in the submain

    @property
    def exponent(self) -> float:
        """Compensating emitters are taken to give their flow at the inlet head everywhere."""
        return 0.0 if self.rows.criterion.working_range else self.rows.emitters.exponent

    @cached_property
    def edges(self) -> dict[str, float]:
        """The largest share of the inlet head that a block in each band can lose."""
        criterion = self.rows.criterion
        if criterion.working_range:
            return {"desirable": 1 - criterion.working_range[0] / self.head}
        limits = criterion.pressure_limits or Limits()
        return {band: min(limit, 0.9) for band, limit in vars(limits).items()}

    @property
    def flow_a_metre(self) -> float:
        return self.rows.emitters.flow_at(self.head) / self.rows.emitters.spacing

    def gradient(self, pipe: Pipe, dripline: Floats) -> Floats:
        """The mean friction gradient of a submain that feeds so many metres of dripline."""
        law = self.submain_friction.law(pipe)(pipe.bore)
        return block_reading.mean_gradient(law, dripline * self.flow_a_metre)

    def submain_share(self, loss: Values) -> Floats:
        return block_reading.submain_variation(loss / self.head, self.exponent)

    @cached_property
    def row_curves(self) -> list[RowCurve]:
        criterion, reach = self.rows.criterion, min(_REACH * max(self.edges.values()), 0.95)
        working_range = criterion.working_range
        surveyed = Criterion(Limits(reach, reach), working_range)
        survey = runs.survey(self.rows.line, floats(self.slopes), floats([self.head]), surveyed)
        ceiling = min(
            working_range[1] if working_range else np.inf, self.rows.pipe.pressure_rating or np.inf
        )
        curves = []
        for slope, lowest, highest in zip(
            self.slopes, survey.lowest[0].T, survey.highest[0].T, strict=True
        ):
            shares = np.maximum(1 - lowest / (self.head if working_range else highest), 0)
            shown = np.logical_and.accumulate((lowest > 0) & (highest <= ceiling * (1 + 1e-9)))
            rises = shown & (highest > self.head * (1 + _SHORTEST)) & (working_range is None)
            rising = int(np.flatnonzero(rises).max(initial=-1)) + 1
            curves.append(RowCurve(slope, survey.lengths[shown], shares[shown], rising))
        return curves

    def block(self, layout: Layout, slope: float) -> Block:
        """One of them, judged as the sheet judges it."""
        target = Target() if self.rows.target.measure == "eu" else self.rows.target
        return Block(
            rows=replace(self.rows, ground=slope, target=target),
            layout=layout,
            head=self.head,
            submain_friction=self.submain_friction,
            submain_velocity=self.velocity,
        )


def suitable_pipes(offered: Sequence[Series], head: float) -> Series:
    """The submains that bear the head, of the first series that has any; empty if none has."""
    rated = (
        [one for one in pipes if not over_rating(head, one.pressure_rating)] for pipes in offered
    )
    pipes: Series = next(filter(None, rated), [])
    return [pipe for pipe in pipes if pipe.serves_as("submain")] or pipes
