"""All the blocks of one dripline, one inlet head and one set of pipes, for the block sheet.

Its shares are pressure variations. For compensating emitters they are heads lost, over the head
of the sheet.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.chooser import Series
from nomograms._design.tubing import Friction, Target
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import block_reading, friction, runs
from nomograms.solvers.arrays import Floats, Values, floats
from nomograms.solvers.uniformity import Criterion, Limits

_REACH = 1.15  # how far past the last band the runs are followed
_MORE_LOSS = 1.5  # times what the sheet's head allows: so far a higher least head can be read
_SAME_SHARE = 1e-3  # two curves that are nearer than this have joined
_ANOTHER_SIZE = 1.05  # times the bore; a pipe of another series that differs less adds nothing


@dataclass(frozen=True, eq=False)
class RowCurve:
    """The rows on one slope, from the shortest run to the longest that a sheet shows."""

    slope: float
    lengths: Floats  # of a run
    shares: Floats
    is_both_sides: bool = False  # equal runs, one down the slope and one up it
    own: int = 0  # so many of its first points lie off the uphill curve, if it is both sides


@dataclass(frozen=True)
class BlockReading:
    """A block in the terms of the sheet, in SI units."""

    rows: int
    run_length: float
    slope: float
    is_both_sides: bool
    pipe: Pipe
    submain_length: float  # from the first row to the last
    fall: float  # of the submain
    row_share: float
    gradient: float
    level_share: float  # of the submain, if it were level
    submain_share: float
    block_share: float

    @property
    def dripline(self) -> float:
        return self.rows * self.run_length * (2 if self.is_both_sides else 1)

    @property
    def layout(self) -> Layout:
        return Layout(
            rows=self.rows,
            row_spacing=self.submain_length / (self.rows - 1),
            length=self.run_length,
            last_length=self.run_length,
            back_length=self.run_length if self.is_both_sides else 0.0,
            submain_slope=self.fall / self.submain_length,
        )


@dataclass(frozen=True, eq=False)
class BlockFamily:
    rows: Rows
    head: float
    pipes: Series
    submain_friction: Friction
    slopes: Sequence[float]
    velocity: float  # the limit in the submain

    @property
    def working_range(self) -> tuple[float, float] | None:
        return self.rows.emitter_data.compensating_range

    @property
    def exponent(self) -> float:
        """Compensating emitters are taken to give their flow at the inlet head everywhere."""
        return 0.0 if self.working_range else self.rows.emitter_data.exponent_in_force

    @cached_property
    def edges(self) -> dict[str, float]:
        """The largest share that a block in each band can have."""
        if self.working_range:
            return {"desirable": 1 - self.working_range[0] / self.head}
        limits = self.rows.criterion.pressure_limits or Limits()
        return {band: min(limit, 0.9) for band, limit in vars(limits).items()}

    @property
    def ceiling(self) -> float:
        """The highest head that an emitter may have."""
        most = self.working_range[1] if self.working_range else np.inf
        return min(most, self.rows.pipe.pressure_rating or np.inf)

    @property
    def highest_inlet_head(self) -> float:
        """If the flow is the same at any head, so are the losses. Higher heads can then be read."""
        if not self.working_range or self.rows.emitter_data.exponent_in_force:
            return self.head
        least = self.working_range[0]
        weakest = min(pipe.pressure_rating or np.inf for pipe in self.pipes)
        return min(least + _MORE_LOSS * (self.head - least), self.ceiling, weakest)

    def least_head(self, block_share: float) -> float:
        """The inlet head that keeps compensating emitters in their range."""
        assert self.working_range is not None
        return self.working_range[0] + block_share * self.head

    @cached_property
    def flow_a_metre(self) -> float:
        return self.rows.emitters.flow_at(self.head) / self.rows.emitters.spacing

    def fed_by(self, pipe: Pipe) -> float:
        """The metres of dripline that a pipe feeds at the velocity limit."""
        return friction.flow_at(self.velocity, pipe.bore) / self.flow_a_metre

    def gradient(self, pipe: Pipe, dripline: Floats) -> Floats:
        """The mean friction gradient of a submain that feeds so many metres of dripline."""
        law = self.submain_friction.law(pipe)(pipe.bore)
        return block_reading.mean_gradient(law, dripline * self.flow_a_metre)

    def submain_share(self, loss: Values) -> Floats:
        """Of a level submain."""
        return block_reading.submain_variation(loss / self.head, self.exponent)

    def with_fall(self, level_share: Values, fall: Values) -> Floats:
        return block_reading.with_fall(level_share, fall / self.head, self.exponent)

    @cached_property
    def row_curves(self) -> list[RowCurve]:
        """One for each slope, and then one for runs on both sides of each fall."""
        return list(self._row_curves())

    def _row_curves(self) -> Iterator[RowCurve]:
        reach, head = min(_REACH * max(self.edges.values()), 0.95), self.highest_inlet_head
        raised = head - self.head
        surveyed = Criterion(Limits(reach, reach))
        if self.working_range:
            surveyed = replace(
                surveyed, working_range=(self.working_range[0], self.ceiling + raised)
            )
        survey = runs.survey(self.rows.line, floats(self.slopes), floats([head]), surveyed)
        lowest = dict(zip(self.slopes, survey.lowest[0].T, strict=True))
        highest = dict(zip(self.slopes, survey.highest[0].T, strict=True))

        def curve(slope: float, low: Floats, high: Floats) -> RowCurve:
            shares = (head - low) / self.head if self.working_range else 1 - low / high
            fits = (low > 0) & (high - raised <= self.ceiling * (1 + 1e-9))
            shown = np.logical_and.accumulate(fits)
            return RowCurve(slope, survey.lengths[shown], np.maximum(shares, 0)[shown])

        one_side = {slope: curve(slope, lowest[slope], highest[slope]) for slope in self.slopes}
        yield from one_side.values()
        for fall in (slope for slope in self.slopes if slope > 0):
            low = np.minimum(lowest[fall], lowest[-fall])
            both = curve(fall, low, np.maximum(highest[fall], highest[-fall]))
            apart = both.shares - one_side[-fall].shares[: len(both.shares)] > _SAME_SHARE
            own = int(np.flatnonzero(apart).max()) + 2 if apart.any() else 0
            yield replace(both, is_both_sides=True, own=own)

    def curve_for(self, slope: float, is_both_sides: bool) -> RowCurve | None:
        """On level ground one curve serves one side and both."""
        is_both_sides = is_both_sides and slope != 0
        wanted = abs(slope) if is_both_sides else slope
        for curve in self.row_curves:
            if curve.slope == wanted and curve.is_both_sides == is_both_sides:
                return curve
        return None

    def read(self, layout: Layout, slope: float, pipe: Pipe) -> BlockReading | None:
        """What the sheet gives for equal rows. None if it has no curve for their runs."""
        is_both_sides = bool(layout.back_length)
        curve = self.curve_for(slope, is_both_sides)
        if curve is None or layout.length > curve.lengths.max(initial=0):
            return None
        row_share = float(np.interp(layout.length, curve.lengths, curve.shares))
        dripline = layout.rows * (layout.length + layout.back_length)
        gradient = float(self.gradient(pipe, floats([dripline]))[0])
        length = (layout.rows - 1) * layout.row_spacing
        level_share = float(self.submain_share(gradient * length))
        submain_share = float(self.with_fall(level_share, layout.submain_slope * length))
        return BlockReading(
            rows=layout.rows,
            run_length=layout.length,
            slope=slope,
            is_both_sides=is_both_sides,
            pipe=pipe,
            submain_length=length,
            fall=layout.submain_slope * length,
            row_share=row_share,
            gradient=gradient,
            level_share=level_share,
            submain_share=submain_share,
            block_share=float(
                block_reading.block_variation(row_share, submain_share, self.exponent)
            ),
        )

    def block(self, reading: BlockReading) -> Block:
        """The block of a reading, judged as the sheet judges it."""
        target = Target() if self.rows.target.measure == "eu" else self.rows.target
        block = Block(
            rows=replace(self.rows, ground=reading.slope, target=target),
            layout=reading.layout,
            head=self.head,
            submain_friction=self.submain_friction,
            submain_velocity=self.velocity,
        )
        return block.with_pipe(reading.pipe)


def suitable_pipes(offered: Sequence[Series], head: float) -> Series:
    """The submains that bear the head, narrowest first; empty if there is none.

    They are those of the first series that has any. Later series add what is narrower or wider.
    """
    rated = [
        [one for one in pipes if not over_rating(head, one.pressure_rating)] for pipes in offered
    ]
    submains = [[one for one in pipes if one.serves_as("submain")] for pipes in rated]
    found: list[Pipe] = []
    for pipes in filter(None, submains if any(submains) else rated):
        if not found:
            found = pipes
            continue
        narrower = [one for one in pipes if _ANOTHER_SIZE * one.bore < found[0].bore]
        wider = [one for one in pipes if one.bore > _ANOTHER_SIZE * found[-1].bore]
        found = [*narrower, *found, *wider]
    return found
