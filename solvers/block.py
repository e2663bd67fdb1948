"""A block: one submain with all its rows, behind one valve.

Each row is an outlet of the submain (see `row_table`), and the submain is solved as a line of
such outlets. Heads and lengths are in m, and flows in m³/s.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import starved, whole_line
from .arrays import Floats, floats
from .exact import DRY
from .friction_laws import Gradient
from .roots import ConvergenceError, Indices
from .row_table import Outlets, Side

MOST_IN_A_BLOCK, MOST_IN_A_ROW, MOST_ROWS = 2_000_000, 10_000, 2_000  # emitters, emitters, rows

_BALANCE = 1e-3  # of the highest head; rows that miss their own equations by more are shot
_ROWS_CHECKED = 12
_STARVED_BALANCE = 1e-2  # of the inflow
_STARVED_HEADS = np.linspace(0, 1, 28) ** 2  # shares of the span, closer where the flow is small
_STARVED_LENGTHS, _STARVED_ROUNDS = 16, 4


@dataclass(frozen=True, eq=False)
class Arm:
    """The submain from the inlet to one of its ends. Arrays run from the inlet on."""

    rows: Indices  # which rows of the block it feeds
    stations: Floats  # the distance to each of them
    slope: float  # positive downhill
    sizes: Sequence[tuple[float, Gradient]]  # where each size of pipe starts, and its friction

    @cached_property
    def lengths(self) -> Floats:
        """How much of each size lies between each row and the one before."""
        starts = floats([*(start for start, _ in self.sizes), np.inf])[:, None]
        return floats(np.diff(np.clip(np.append(0.0, self.stations), starts[:-1], starts[1:])))

    def loss(self, flows: Floats, reach: int | slice = slice(None)) -> Floats:
        sizes = zip(self.lengths, self.sizes, strict=True)
        return floats(sum(lengths[reach] * gradient(flows) for lengths, (_, gradient) in sizes))

    def settle(self, outlets: Sequence[Outlets], head: float) -> Floats | None:
        """The head at the inlet of each row; None if the iteration does not settle."""
        own = [side.part(self.rows) for side in outlets]
        found = whole_line.settle(
            lambda heads: floats(sum(side.inflow(heads) for side in own)),
            self.loss,
            self.slope * self.stations,
            lambda _: head,
        )
        return found.heads if found else None

    def shoot(self, outlets: Sequence[Outlets], head: float) -> Floats:
        def outflow(outlet: int, heads: Floats) -> Floats:
            return floats(sum(side.of_row(self.rows[outlet], heads) for side in outlets))

        _, heads = starved.shoot(
            outflow,
            lambda outlet, flows: self.loss(flows, outlet),
            self.slope * self.stations,
            floats([head]),
        )
        return floats(heads[0])

    def carried(self, row_flows: Floats) -> Floats:
        """The flow in the pipe just before each of its rows."""
        return floats(row_flows[self.rows][::-1].cumsum()[::-1])


@dataclass(frozen=True, eq=False)
class BlockFlow:
    """The state of a block, row by row. The rows on both sides of one place count as one."""

    inlet_head: float
    row_heads: Floats
    row_flows: Floats
    lowest: float  # of all emitters
    highest: float


@dataclass(frozen=True, eq=False)
class BlockSolution(BlockFlow):
    heads: Sequence[Floats]  # for each side, by row and emitter; NaN past the end of a row


def estimate(sides: Sequence[Side], arms: Sequence[Arm], head: float) -> BlockFlow | None:
    """Quick enough for searches, but rough or None for a block that runs dry.

    Its lowest and highest heads are never kinder than those of the emitters between the same rows.
    """
    row_heads = np.empty(len(sides[0].counts))
    for arm in arms:
        if (heads := arm.settle([side.outlets for side in sides], head)) is None:
            return None
        row_heads[arm.rows] = heads
    flows, lowest, highest = floats([side.summary(row_heads) for side in sides]).swapaxes(0, 1)
    return BlockFlow(head, row_heads, flows.sum(axis=0), float(lowest.min()), float(highest.max()))


def solve(sides: Sequence[Side], arms: Sequence[Arm], head: float) -> BlockSolution:
    """The head at every emitter, checked against the equations of the rows."""
    if (found := estimate(sides, arms, head)) and found.lowest > DRY * found.highest:
        heads = [side.emitter_heads(found.row_heads) for side in sides]
        misses = (_miss(side, found.row_heads, own) for side, own in zip(sides, heads, strict=True))
        if max(misses) <= _BALANCE * found.highest:
            return _solution(head, found.row_heads, found.row_flows, heads)
    return _solve_starved(sides, arms, head)


def _miss(side: Side, row_heads: Floats, heads: Floats) -> float:
    """How far the heads are from those that their own outflows would leave.

    The rows that are checked are the one with the lowest head, and some spread over the block.
    """
    spread = np.linspace(0, len(heads) - 1, min(len(heads), _ROWS_CHECKED)).astype(np.intp)
    line, rows = side.table.line, np.append(spread, np.fmin.reduce(heads, axis=1).argmin())
    flows = np.nan_to_num(line.outflow(heads[rows]))
    lost = line.loss(flows[:, ::-1].cumsum(axis=1)[:, ::-1]).cumsum(axis=1)
    left = row_heads[rows, None] + side.table.gains[: heads.shape[1]] - lost
    return float(np.nanmax(np.abs(left - heads[rows])))


def _solve_starved(sides: Sequence[Side], arms: Sequence[Arm], head: float) -> BlockSolution:
    """The rows' inflows are tabled by head. While they miss, the table gains the heads found."""
    top = head + max(0.0, *(arm.slope * arm.stations[-1] for arm in arms))
    row_heads, tabled_heads = np.empty(len(sides[0].counts)), top * _STARVED_HEADS
    for _ in range(_STARVED_ROUNDS):
        outlets = [_starved_outlets(side, top, tabled_heads) for side in sides]
        for arm in arms:
            row_heads[arm.rows] = arm.shoot(outlets, head)
        shot = [
            starved.shoot_rows(side.table.line, side.table.gains, side.counts, row_heads)
            for side in sides
        ]
        flows = floats(sum(flows for flows, _ in shot))
        tabled = sum(side.inflow(row_heads).sum() for side in outlets)
        if abs(flows.sum() - tabled) <= _STARVED_BALANCE * tabled:
            return _solution(head, row_heads, flows, [heads for _, heads in shot])
        watered = row_heads[flows > 0] if flows.any() else row_heads
        tabled_heads = np.append(tabled_heads, np.quantile(watered, np.linspace(0, 1, 40)))
    raise ConvergenceError("the solution of the block did not settle")


def _starved_outlets(side: Side, top: float, inlet_heads: Floats) -> Outlets:
    """The inflows of rows of a few lengths, with the other lengths interpolated between them."""
    line, gains, counts = side.table.line, side.table.gains, side.counts
    bottom = -float(gains[: counts.max()].max())  # under it not even the lowest emitter gives water
    span = max(top - bottom, 1e-3) * _STARVED_HEADS
    heads = np.unique([*(bottom + span), *inlet_heads])
    lengths = np.unique(np.geomspace(counts.min(), counts.max(), _STARVED_LENGTHS).round())
    flows, _ = starved.shoot_rows(
        line, gains, np.tile(lengths.astype(np.intp), len(heads)), np.repeat(heads, len(lengths))
    )
    by_row = floats([np.interp(counts, lengths, some) for some in flows.reshape(len(heads), -1)]).T
    return Outlets(np.tile(heads, (len(counts), 1)), by_row, np.arange(len(counts)))


def _solution(
    head: float, row_heads: Floats, row_flows: Floats, heads: Sequence[Floats]
) -> BlockSolution:
    lowest, highest = min(map(np.nanmin, heads)), max(map(np.nanmax, heads))
    return BlockSolution(head, row_heads, row_flows, float(lowest), float(highest), heads)
