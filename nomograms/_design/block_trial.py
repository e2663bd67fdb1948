"""A block with its flows: its velocities, the loads on its pipes, and its verdict."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from nomograms._design.block_case import Block
from nomograms._design.block_network import estimate, network_of
from nomograms._design.verdict import Load, Speed, Spread, Verdict, judge
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction
from nomograms.solvers.block import BlockFlow, Network

_NEAR_A_LIMIT = 0.004  # of the excess; well over what a sample of the rows can miss


@dataclass(frozen=True)
class Stretch:
    """One size of pipe in one arm of the submain."""

    pipe: Pipe
    arm: int
    start: float
    length: float
    velocity: float  # where it starts
    highest_head: float

    @property
    def load(self) -> Load:
        return Load(self.highest_head, self.pipe.pressure_rating)


@dataclass(frozen=True, eq=False)
class Trial:
    block: Block
    flow: BlockFlow
    inflow: float
    mean_flow: float  # of one emitter
    stretches: tuple[Stretch, ...]

    @classmethod
    def of(cls, block: Block, network: Network, flow: BlockFlow) -> "Trial":
        inflow = float(network.weights @ flow.row_flows)
        stretches = tuple(_stretches(block, network, flow))
        return cls(block, flow, inflow, inflow / network.emitter_count, stretches)

    @property
    def mean_head(self) -> float:
        """The head at which an emitter gives the mean flow."""
        emitters = self.block.rows.emitters
        if emitters.exponent < 0.01:
            return self.flow.highest
        return float((self.mean_flow / emitters.flow_at(1.0)) ** (1 / emitters.exponent))

    @property
    def spread(self) -> Spread:
        flow = self.flow
        return Spread(self.block.rows.criterion, flow.lowest, flow.highest, self.mean_head)

    @property
    def speed(self) -> Speed:
        """Of the submain."""
        return Speed(max(one.velocity for one in self.stretches), self.block.submain_velocity)

    @property
    def row_load(self) -> Load:
        highest = max(self.flow.highest, float(self.flow.row_heads.max()))
        return Load(highest, self.block.rows.pipe.pressure_rating)

    @property
    def overloaded(self) -> list[Pipe]:
        pipes = [self.block.rows.pipe] if self.row_load.is_too_high else []
        pipes += [one.pipe for one in self.stretches if one.load.is_too_high]
        return list(dict.fromkeys(pipes))

    def verdict(self, is_chosen: bool) -> Verdict:
        """A submain that the program chooses must keep within the velocity limit too."""
        return self._judged(self.spread, is_chosen)

    def excess(self, is_chosen: bool) -> float:
        """That of the verdict. The foot of the working range is left out if the head was found.

        Such a head puts the lowest emitter on that limit, so the excess would always be 0.
        """
        spread = self.spread
        if self.block.head is None and (working_range := spread.criterion.working_range):
            from_zero = replace(spread.criterion, working_range=(0.0, working_range[1]))
            spread = replace(spread, criterion=from_zero)
        return self._judged(spread, is_chosen).excess

    def _judged(self, spread: Spread, is_chosen: bool) -> Verdict:
        loads = [self.row_load, *(one.load for one in self.stretches)]
        return judge(spread, *loads, self.speed) if is_chosen else judge(spread, *loads)


def _stretches(block: Block, network: Network, flow: BlockFlow) -> Iterator[Stretch]:
    for number, arm in enumerate(network.arms):
        carried = arm.carried(flow.row_flows)
        heads = np.append(flow.inlet_head, flow.row_heads[arm.rows])
        for size, lengths in zip(block.submain, arm.lengths, strict=True):
            if (reaches := np.flatnonzero(lengths > 1e-6)).size:
                first, last = reaches[0], reaches[-1]
                yield Stretch(
                    pipe=size.pipe,
                    arm=number,
                    start=size.start,
                    length=round(float(lengths.sum()), 9),
                    velocity=float(friction.velocity(carried[first], size.pipe.bore)),
                    highest_head=float(heads[first : last + 2].max()),
                )


def sketched(block: Block, sampled: bool = True) -> Trial | None:
    """From a sample of its rows. None if the block cannot be fed."""
    network = network_of(block, sampled=sampled)
    flow = estimate(block, network)
    return Trial.of(block, network, flow) if flow else None


def estimated(block: Block) -> Trial | None:
    """Quick enough for a search. Near a limit every row is taken, so that a pass is certain."""
    trial = sketched(block)
    if trial is None or len(trial.flow.row_heads) == block.layout.rows:
        return trial
    nearest = min(abs(trial.excess(is_chosen)) for is_chosen in (False, True))
    return sketched(block, sampled=False) if nearest < _NEAR_A_LIMIT else trial
