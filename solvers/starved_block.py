"""Blocks that run dry, solved by shooting from the inlet.

No end head leads back to the inlet of a starved line. But its inflow can be found: with too much,
water is left over at the closed end, and with too little the outlets want more than there is.
Shooting is slow, so it takes a sample of the rows, and the emitters of a long run in groups.
Heads are in m and flows in m³/s.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from . import block
from .arrays import Floats, Indices, floats, lines_between
from .block import Arm, BlockSolution, Network
from .groups import group_ends
from .roots import ConvergenceError
from .row_table import Lookup, Side, TabledLine
from .supply import GivenHead, Supply

AtOutlet = Callable[[int, Floats], Floats]  # takes the number of an outlet, from 0 at the inlet

_PRECISION, _TABLE_PRECISION = 1e-7, 1e-4  # of the inflow without friction
_TRIALS = 700  # this many at once take little longer than one
_SINGLE_EMITTERS, _GROUPS_A_LENGTH = 30, 20
_TABLED_HEADS = np.linspace(0, 1, 20) ** 2  # shares of a span, closer where the flow is small
_TABLED_LENGTHS = 5
_ROUNDS = 5
# Of the inflow: how well the rows should agree with their table, and how well they must.
_CLOSE_BALANCE, _BALANCE, _LEAST_BALANCE = 5e-4, 3e-3, 1e-2


def solve(sample: Network, counts: Sequence[Indices], supply: Supply) -> BlockSolution | None:
    """`counts` are the emitters of every row of the block, for each side.

    The inflow of each row is tabled by its head, and the submain is solved with those tables.
    Each row is then shot at the head that it got, and its table is corrected, until the two agree.
    None if the inlet head is to be found, and none will do.
    """
    if (top := _highest_row_head(sample, supply)) is None:
        return None
    runs = [_Runs.of(side) for side in sample.sides]
    heads = _tabled_heads(runs, top)
    table = floats(sum(one.inflow_table(heads) for one in runs))
    balance = _BALANCE if isinstance(supply, GivenHead) else _CLOSE_BALANCE
    for rounds in range(1, _ROUNDS + 1):
        if (fed := _feed(sample, heads, table, supply)) is None:
            return None
        shot = [one.shoot(one.counts, fed.row_heads, _PRECISION) for one in runs]
        flows = floats(sum(one.inflows for one in shot))
        inflow, miss = sample.weights @ flows, abs(sample.weights @ (flows - fed.row_flows))
        if miss <= (balance if rounds < _ROUNDS else _LEAST_BALANCE) * inflow:
            return _solution(sample, counts, runs, fed, shot)
        table = table * (flows / np.maximum(fed.row_flows, 1e-30)).clip(0.1, 10)[:, None]
    raise ConvergenceError("the solution of the block did not settle")


def _solution(
    sample: Network,
    counts: Sequence[Indices],
    runs: Sequence["_Runs"],
    fed: "_Fed",
    shot: Sequence["_Shot"],
) -> BlockSolution:
    """The rows and emitters that were not shot lie between those that were."""
    flows = floats(sum(one.inflows for one in shot))

    def for_every_row(values: Floats) -> Floats:
        return _between(sample.numbers, values, len(counts[0]))

    emitter_heads = [
        one.at_every_emitter(for_every_row(found.heads), own)
        for one, found, own in zip(runs, shot, counts, strict=True)
    ]
    row_heads, row_flows = for_every_row(np.column_stack((fed.row_heads, flows))).T
    return BlockSolution.of(fed.inlet_head, row_heads, row_flows, emitter_heads)


def _highest_row_head(sample: Network, supply: Supply) -> float | None:
    fall = max(0.0, *(arm.slope * float(arm.stations[-1]) for arm in sample.arms))
    if isinstance(supply, GivenHead):
        return supply.head + fall
    rough = block.estimate(sample, supply)
    return 2 * max(rough.inlet_head, supply.head) + fall if rough else None


def _between(places: Floats | Indices, values: Floats, count: int) -> Floats:
    """Lines for 0, 1, 2... up to `count`, from the lines of `values` that stand at `places`."""
    return values if len(places) == count else lines_between(values, places, np.arange(count))


@dataclass(frozen=True, eq=False)
class _Shot:
    inflows: Floats
    heads: Floats  # by line, and then by outlet


def _shoot(
    outflow: AtOutlet, loss: AtOutlet, gains: Floats, inlet_heads: Floats, precision: float
) -> _Shot:
    """Where water trickles on down a slope past a dry stretch, the heads are given as dry too."""
    falls = np.diff(gains, prepend=0.0).tolist()

    def left_over(flow: Floats, heads: list[Floats] | None = None) -> Floats:
        head = inlet_heads
        for outlet, fall in enumerate(falls):
            head = head + fall - loss(outlet, flow)
            flow = flow - outflow(outlet, head)
            if heads is not None:
                heads.append(head)
        return flow

    low = np.zeros_like(inlet_heads)
    width, parts = -left_over(low), max(_TRIALS // len(low), 2)
    for _ in range(int(np.log(precision) / -np.log(parts)) + 1):
        width = width / parts
        too_little = left_over(low + width * np.arange(1, parts)[:, None]) < 0
        low = low + width * too_little.sum(axis=0)
    found: list[Floats] = []
    left_over(low + width, found)
    return _Shot(low + width, floats(found).T)


@dataclass(frozen=True, eq=False)
class _Runs:
    """The runs on one side of the submain, with their emitters in groups."""

    line: TabledLine
    counts: Indices  # of the emitters in each run
    gains: Floats  # at each emitter of the longest
    ends: Indices  # of the groups

    @classmethod
    def of(cls, side: Side) -> "_Runs":
        longest = int(side.counts.max())
        ends = np.union1d(group_ends(longest, _SINGLE_EMITTERS, _GROUPS_A_LENGTH), [longest - 1])
        return cls(TabledLine.of(side.table.line), side.counts, side.table.gains[:longest], ends)

    @property
    def middles(self) -> Floats:
        """The place of each group among the emitters, which count from 0."""
        return floats(self.ends[:-1] + self.ends[1:] - 1) / 2

    @property
    def middle_gains(self) -> Floats:
        return np.interp(self.middles, np.arange(len(self.gains)), self.gains)

    def shoot(self, counts: Indices, inlet_heads: Floats, precision: float) -> _Shot:
        sizes = floats(np.diff(np.minimum(self.ends[:, None], counts), axis=0))
        spacings = np.diff(self.middles, prepend=-1.0).tolist()
        return _shoot(
            lambda group, heads: sizes[group] * self.line.outflow(heads),
            lambda group, flows: spacings[group] * self.line.loss(flows),
            self.middle_gains,
            inlet_heads,
            precision,
        )

    def inflow_table(self, heads: Floats) -> Floats:
        """By run and head. A few lengths are shot, and the others lie between them."""
        span = np.geomspace(self.counts.min(), self.counts.max(), _TABLED_LENGTHS)
        lengths = np.unique(span.round()).astype(np.intp)
        shot = self.shoot(
            np.tile(lengths, len(heads)), heads.repeat(len(lengths)), _TABLE_PRECISION
        )
        by_head = shot.inflows.reshape(len(heads), -1)
        return floats([np.interp(self.counts, lengths, flows) for flows in by_head]).T

    def at_every_emitter(self, group_heads: Floats, counts: Indices) -> Floats:
        """By run and emitter. Past a run's end the heads are NaN."""
        without_fall = (group_heads - self.middle_gains).T
        heads = _between(self.middles, without_fall, len(self.gains)).T + self.gains
        heads[np.arange(len(self.gains)) >= counts[:, None]] = np.nan
        return floats(heads)


def _tabled_heads(runs: Sequence[_Runs], top: float) -> Floats:
    bottom = -max(float(one.gains.max()) for one in runs)  # under it no emitter gives water
    from_the_bottom = bottom + max(top - bottom, 1e-3) * _TABLED_HEADS
    return np.unique([*from_the_bottom, *(top * _TABLED_HEADS[::2]), top])


@dataclass(frozen=True, eq=False)
class _Fed:
    inlet_head: float
    row_heads: Floats
    row_flows: Floats  # by the table


def _feed(sample: Network, heads: Floats, table: Floats, supply: Supply) -> _Fed | None:
    """The submain, with rows that take what `table` has for each of `heads`."""
    lookup = Lookup.of(np.tile(heads, (len(table), 1)), np.arange(len(table)))
    flows = np.ascontiguousarray(table)

    def inflow(row_heads: Floats) -> Floats:
        return lookup(row_heads, flows)

    if settled := block.settle(sample, inflow, supply):
        inlet_head, row_heads = settled
        return _Fed(inlet_head, row_heads, inflow(row_heads))
    if not isinstance(supply, GivenHead):
        return None
    row_heads = np.empty(len(table))
    for arm in sample.arms:
        row_heads[arm.rows] = _shoot_arm(arm, heads, flows[arm.rows], supply.head)
    return _Fed(supply.head, row_heads, inflow(row_heads))


def _shoot_arm(arm: Arm, heads: Floats, table: Floats, inlet_head: float) -> Floats:
    outflows = arm.weights[:, None] * table
    shot = _shoot(
        lambda row, at: np.interp(at, heads, outflows[row]),
        lambda row, flows: arm.loss(np.maximum(flows, 0), row),
        arm.slope * arm.stations,
        floats([inlet_head]),
        _PRECISION,
    )
    return floats(shot.heads[0])
