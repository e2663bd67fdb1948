"""A block: one submain with all its rows, behind one valve.

Each row is an outlet of the submain (see `row_table`), and the submain is solved as a line of
such outlets. Heads and lengths are in m, and flows in m³/s.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from .arrays import Floats, Indices, floats
from .exact import DRY
from .friction_laws import Gradient
from .groups import group_ends
from .row_table import Side
from .searches import last_passing
from .supply import GivenHead, LowestHead, Supply
from .whole_line import MOST_ROUNDS, InletRule, Mixer, has_run_away, has_settled

MOST_IN_A_BLOCK, MOST_IN_A_ROW, MOST_ROWS = 2_000_000, 10_000, 2_000  # emitters, emitters, rows

Inflow = Callable[[Floats], Floats]  # of each row, from the head at each

_BALANCE = 1e-3  # of the highest head, by which rows may miss their own equations
_ROWS_CHECKED = 12
_UNSAMPLED_ROWS = 120  # an arm with more is sampled for a search
_GROUPS_A_LENGTH = 20
_SAFE_SIDE = 1 + 1e-6  # times the least head that is asked for


@dataclass(frozen=True, eq=False)
class SubmainSize:
    start: float  # from the inlet; it runs to the next size, or to the end
    gradient: Gradient


@dataclass(frozen=True, eq=False)
class Arm:
    """The submain from the inlet to one of its ends. Arrays run from the inlet on."""

    rows: Indices  # which rows of the network it feeds
    stations: Floats  # the distance to each of them
    weights: Floats  # for how many rows of the block each stands
    slope: float  # positive downhill
    sizes: Sequence[SubmainSize]

    @cached_property
    def lengths(self) -> Floats:
        """How much of each size lies between each row and the one before."""
        starts = floats([*(size.start for size in self.sizes), np.inf])[:, None]
        return floats(np.diff(np.clip(np.append(0.0, self.stations), starts[:-1], starts[1:])))

    def loss(self, flows: Floats, reach: int | slice = slice(None)) -> Floats:
        sizes = zip(self.lengths, self.sizes, strict=True)
        return floats(sum(lengths[reach] * size.gradient(flows) for lengths, size in sizes))

    def carried(self, row_flows: Floats) -> Floats:
        """The flow in the pipe just before each of its rows."""
        return floats((self.weights * row_flows[self.rows])[::-1].cumsum()[::-1])


def sample_rows(count: int) -> tuple[Indices, Floats]:
    """Which rows of an arm stand for their neighbours in a search, and for how many each.

    The first and the last stand alone, as they are often the best or the worst.
    """
    if count <= _UNSAMPLED_ROWS:
        return np.arange(count), np.ones(count)
    ends = group_ends(count - 1, _GROUPS_A_LENGTH, _GROUPS_A_LENGTH)
    if (ends[-1] - ends[-2]) % 2 == 0:  # the last group was cut short, and has no middle
        ends = np.insert(ends, -1, ends[-1] - 1)
    ends = np.append(ends, count)
    return (ends[:-1] + ends[1:]) // 2, floats(np.diff(ends))


@dataclass(frozen=True, eq=False)
class Network:
    """The rows of a block, or a sample of them. Runs on both sides of one place are one row."""

    sides: Sequence[Side]
    arms: Sequence[Arm]
    numbers: Indices  # of its rows in the block, from 0
    weights: Floats  # for how many rows of the block each stands

    @cached_property
    def emitter_count(self) -> float:
        return float(sum(self.weights @ side.counts for side in self.sides))

    def inflow(self, row_heads: Floats) -> Floats:
        return floats(sum(side.inflow(row_heads) for side in self.sides))

    def offsets(self, row_flows: Floats) -> Floats:
        """How much more head each row has than the inlet."""
        offsets = np.empty(len(self.numbers))
        for arm in self.arms:
            lost = arm.loss(arm.carried(row_flows)).cumsum()
            offsets[arm.rows] = arm.slope * arm.stations - lost
        return offsets


@dataclass(frozen=True, eq=False)
class BlockFlow:
    """The state of a network, row by row."""

    inlet_head: float
    row_heads: Floats
    row_flows: Floats
    row_lowest: Floats  # the lowest head of an emitter in each row
    row_highest: Floats

    @property
    def lowest(self) -> float:
        return float(self.row_lowest.min())

    @property
    def highest(self) -> float:
        return float(self.row_highest.max())


@dataclass(frozen=True, eq=False)
class BlockSolution(BlockFlow):
    heads: Sequence[Floats]  # for each side, by row and emitter; NaN past the end of a run

    @classmethod
    def of(
        cls, inlet_head: float, row_heads: Floats, row_flows: Floats, heads: Sequence[Floats]
    ) -> "BlockSolution":
        lowest = np.min([np.fmin.reduce(side, axis=1) for side in heads], axis=0)
        highest = np.max([np.fmax.reduce(side, axis=1) for side in heads], axis=0)
        return cls(inlet_head, row_heads, row_flows, lowest, highest, heads)


def settle(
    network: Network, inflow: Inflow, supply: Supply, rounds: int = MOST_ROUNDS
) -> tuple[float, Floats] | None:
    """The head at the inlet and at each row. None if the iteration does not settle."""
    inlet_rule = _inlet_rule(network, inflow, supply)
    without_friction = network.offsets(np.zeros(len(network.numbers)))
    heads, mixer = inlet_rule(without_friction) + without_friction, Mixer(len(without_friction))
    for _ in range(rounds):
        offsets = network.offsets(inflow(heads))
        inlet_head = inlet_rule(offsets)
        result = inlet_head + offsets
        error = np.abs(result - heads).max()
        if has_run_away(max(error, inlet_head)):
            break
        if has_settled(error, inlet_head, result):
            return inlet_head, result
        heads = mixer.mix(result, result - heads)
    return None


def _inlet_rule(network: Network, inflow: Inflow, supply: Supply) -> InletRule:
    """The supply speaks of emitters. This rule gives the same inlet head from the rows."""
    if isinstance(supply, GivenHead):
        return supply
    if isinstance(supply, LowestHead):
        lowest = _SAFE_SIDE * supply.head
        needed = np.max([side.heads_needed(lowest) for side in network.sides], axis=0)
        return lambda offsets: float((needed - offsets).max())
    wanted = network.emitter_count * float(network.sides[0].table.line.outflow(supply.head))

    def for_the_mean_flow(offsets: Floats) -> float:
        @cache
        def shortfall(inlet_head: float) -> float:
            return 1 - float(network.weights @ inflow(inlet_head + offsets)) / wanted

        guess, reach = supply.head - float(offsets.mean()), 0.25 * supply.head
        while shortfall(guess + reach) > 0 or shortfall(guess - reach) <= 0:
            if has_run_away(reach := 4 * reach):
                return reach
        return last_passing(shortfall, guess + reach, guess - reach, 1e-7 * supply.head)

    return for_the_mean_flow


def estimate(network: Network, supply: Supply, rounds: int = MOST_ROUNDS) -> BlockFlow | None:
    """Quick enough for searches, but rough or None for a block that runs dry.

    Its lowest and highest heads are never kinder than those of the emitters between the same rows.
    """
    if (settled := settle(network, network.inflow, supply, rounds)) is None:
        return None
    inlet_head, heads = settled
    lowest = np.min([side.by_inlet_head(heads, side.lowest) for side in network.sides], axis=0)
    highest = np.max([side.by_inlet_head(heads, side.highest) for side in network.sides], axis=0)
    return BlockFlow(inlet_head, heads, network.inflow(heads), lowest, highest)


def solve(network: Network, supply: Supply, least_head: float = 0.0) -> BlockSolution | None:
    """The head at every emitter, checked against the equations of the rows.

    None if they miss, or if an emitter is dry or under `least_head`. See `starved_block` then.
    """
    found = estimate(network, supply)
    if found is None or found.lowest < least_head or found.lowest <= DRY * found.highest:
        return None
    heads = [side.emitter_heads(found.row_heads) for side in network.sides]
    for side, own in zip(network.sides, heads, strict=True):
        if _miss(side, found, own) > _BALANCE * found.highest:
            return None
    return BlockSolution.of(found.inlet_head, found.row_heads, found.row_flows, heads)


def _miss(side: Side, found: BlockFlow, heads: Floats) -> float:
    """How far the heads are from those that their own outflows would leave.

    The rows that are checked are the one with the lowest head, and some spread over the block.
    """
    spread = np.linspace(0, len(heads) - 1, min(len(heads), _ROWS_CHECKED)).astype(np.intp)
    line, rows = side.table.line, np.append(spread, found.row_lowest.argmin())
    flows = np.where(np.isnan(heads[rows]), 0.0, line.outflow(heads[rows]))
    lost = line.loss(flows[:, ::-1].cumsum(axis=1)[:, ::-1]).cumsum(axis=1)
    left = found.row_heads[rows, None] + side.table.gains[: heads.shape[1]] - lost
    return float(np.nanmax(np.abs(left - heads[rows])))
