"""Judging a block: the inlet head that it needs, its velocities and ratings, and its verdict."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from nomograms._design.block_case import Block
from nomograms._design.tubing import supply_for
from nomograms._design.verdict import Verdict, judge, over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import block as solver
from nomograms.solvers import friction
from nomograms.solvers.block import BlockFlow
from nomograms.solvers.searches import last_passing
from nomograms.solvers.supply import LowestHead


@dataclass(frozen=True)
class Stretch:
    """One size of pipe in one arm of the submain."""

    pipe: Pipe
    arm: int
    start: float
    length: float
    velocity: float  # where it starts
    highest_head: float


@dataclass(frozen=True, eq=False)
class Trial:
    """A block with its flows."""

    block: Block
    flow: BlockFlow

    @property
    def inflow(self) -> float:
        return float(self.flow.row_flows.sum())

    @property
    def mean_flow(self) -> float:
        return self.inflow / self.block.emitter_count

    @property
    def mean_head(self) -> float:
        """The head at which an emitter gives the mean flow."""
        line = self.block.rows.line
        if line.exponent < 0.01:
            return self.flow.highest
        return float((self.mean_flow / line.coefficient) ** (1 / line.exponent))

    @cached_property
    def stretches(self) -> list[Stretch]:
        return list(self._stretches())

    def _stretches(self) -> Iterator[Stretch]:
        for number, arm in enumerate(self.block.arms):
            carried = arm.carried(self.flow.row_flows)
            heads = np.append(self.flow.inlet_head, self.flow.row_heads[arm.rows])
            for size, lengths in zip(self.block.submain, arm.lengths, strict=True):
                if (reaches := np.flatnonzero(lengths > 1e-6)).size:
                    first, last = reaches[[0, -1]]
                    velocity = float(friction.velocity(carried[first], size.pipe.bore))
                    highest, length = float(heads[first : last + 2].max()), float(lengths.sum())
                    yield Stretch(
                        size.pipe, number, size.start, round(length, 9), velocity, highest
                    )

    @property
    def velocity(self) -> float:
        """The highest in the submain."""
        return max(stretch.velocity for stretch in self.stretches)

    @property
    def loads(self) -> list[tuple[Pipe, float]]:
        """The dripline and each pipe of the submain, with the highest head that it bears."""
        in_rows = max(self.flow.highest, float(self.flow.row_heads.max()))
        in_submain = ((stretch.pipe, stretch.highest_head) for stretch in self.stretches)
        return [(self.block.rows.pipe, in_rows), *in_submain]

    @property
    def overloaded(self) -> list[tuple[Pipe, float]]:
        return [
            (pipe, head) for pipe, head in self.loads if over_rating(head, pipe.pressure_rating)
        ]

    def verdict(self, limits_velocity: bool) -> Verdict:
        """A submain that the program chooses must keep within the velocity limit too."""
        flow, limit = self.flow, self.block.submain_velocity
        judged = judge(self.block.rows.criterion, flow.lowest, flow.highest, self.mean_head)
        if judged.reason not in ("over-range", "dry"):
            for pipe, head in self.overloaded:
                return over_rating(head, pipe.pressure_rating) or judged
        if limits_velocity and judged.band != "not-acceptable" and self.velocity > limit:
            return Verdict("not-acceptable", "velocity", self.velocity, (limit,))
        return judged

    def excess(self, limits_velocity: bool) -> float:
        """How far the block is from desirable; not positive if it is."""
        flow, criterion = self.flow, self.block.rows.criterion
        misses = [float(criterion.excess(flow.lowest, flow.highest, self.mean_head))]
        misses += [
            head / one.pressure_rating - 1 for one, head in self.loads if one.pressure_rating
        ]
        misses += [self.velocity / self.block.submain_velocity - 1] * limits_velocity
        return max(misses) - min(flow.lowest, 0) / flow.inlet_head


def inlet_head(block: Block) -> float | None:
    """As given; else what the mean flow or the compensating emitters need. None if none will do."""
    if block.head is not None:
        return block.head
    supply = supply_for(block.rows.emitter_data, None, block.mean_flow)

    @cache
    def shortfall(head: float) -> float:
        if (flow := solver.estimate(block.sides, block.arms, head)) is None:
            return math.inf
        if isinstance(supply, LowestHead):
            return 1 + 1e-6 - flow.lowest / supply.head
        return 1 - Trial(block, flow).mean_flow / (block.mean_flow or 1.0)

    enough = too_little = supply.head
    while shortfall(enough) > 0:
        if enough >= HEAD.highest:
            return None
        enough, too_little = min(1.5 * enough, HEAD.highest), enough
    while shortfall(too_little) <= 0:
        if too_little <= HEAD.lowest:
            return None
        enough, too_little = too_little, max(too_little / 1.5, HEAD.lowest)
    return last_passing(shortfall, enough, too_little, 1e-6 * enough)


def estimated(block: Block) -> Trial | None:
    """None if the block cannot be fed, as through a pipe that is far too narrow."""
    head = inlet_head(block)
    flow = None if head is None else solver.estimate(block.sides, block.arms, head)
    return Trial(block, flow) if flow else None


def excess_of(block: Block, limits_velocity: bool) -> float:
    trial = estimated(block)
    return trial.excess(limits_velocity) if trial else math.inf
