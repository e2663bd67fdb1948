"""A row of a block as one outlet of the submain: its inflow and its heads, for any inlet head.

One row is marched from many end heads at once. On a uniform slope that march passes the inlet of
every shorter row too. Any row of the block then lies between two of the marched ones. Heads are
in m and flows in m³/s.
"""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from .arrays import Floats, Indices, floats, lines_between
from .exact import Dripline
from .groups import group_ends, march_in_groups

# From 1 m up they are 5 % apart. Interpolating between them is then right to about 1 in 10,000.
_END_HEADS = (
    *np.geomspace(1e-4, 0.05, 10),
    *np.geomspace(0.06, 0.92, 32),
    *np.geomspace(1, 2000, 157),
)
_DRY_ENDS = 20  # end heads under zero, for rows that climb higher than their water
_GREATEST_HEAD = 4000.0
_TABLED_HEADS = np.append(0.0, np.geomspace(1e-7, _GREATEST_HEAD, 1000))
_TABLED_FLOWS = np.append(0.0, np.geomspace(1e-5, 1e4, 1600))  # of one emitter's greatest
_SINGLE_EMITTERS, _GROUPS_A_LENGTH = 400, 80  # further from the end, they are marched in groups


@dataclass(frozen=True, eq=False)
class TabledLine:
    """A dripline whose outflow and loss are looked up, five times faster than calculating them."""

    heads: Floats
    outflows: Floats
    flows: Floats
    losses: Floats

    @classmethod
    def of(cls, line: Dripline) -> "TabledLine":
        heads = np.sort(np.append(_TABLED_HEADS, line.opening_head))
        outflows = line.outflow(heads)
        flows = outflows[-1] * _TABLED_FLOWS
        return cls(heads, outflows, flows, line.loss(flows))

    def outflow(self, head: Floats) -> Floats:
        return np.interp(head, self.heads, self.outflows)

    def loss(self, flow: Floats) -> Floats:
        return np.interp(flow, self.flows, self.losses)


@dataclass(frozen=True, eq=False)
class RowTable:
    """Its tables have a line for each of `steps`, and a column for each end head."""

    line: Dripline
    gains: Floats  # the fall of the ground from the submain to each emitter of the longest row
    steps: Indices  # how many spacings before the last emitter, from 0
    heads: Floats
    flows: Floats  # that reach the emitters after that place
    lowest: Floats  # of the heads from there to the end
    highest: Floats

    def at(self, table: Floats, steps: Indices) -> Floats:
        """Lines of one of the tables for any steps, also for those inside a group."""
        return lines_between(table, self.steps, steps)

    def passed(self, steps: Indices) -> Indices:
        """The last line of the tables that is not past each step."""
        return np.searchsorted(self.steps, steps, side="right") - 1


def march_row(line: Dripline, gains: Floats) -> RowTable:
    tabled, falls = TabledLine.of(line), np.diff(gains, prepend=0.0)[::-1]
    all_dry = -float(np.ptp(np.append(gains, 0.0))) - 1e-3
    dry_ends = (all_dry - _GREATEST_HEAD / 4, *np.linspace(all_dry, 0, _DRY_ENDS))
    ends = np.unique([*dry_ends, *_END_HEADS, line.opening_head])
    breaks = np.flatnonzero(np.abs(np.diff(falls)) > 1e-9) + 1  # a group lies on one slope
    steps = np.union1d(group_ends(len(falls), _SINGLE_EMITTERS, _GROUPS_A_LENGTH), breaks)
    heads, flows = np.zeros((2, len(steps), len(ends)))
    heads[0] = ends
    groups = zip(np.diff(steps).tolist(), falls[steps[:-1]].tolist(), strict=True)
    marched = march_in_groups(tabled.outflow, tabled.loss, ends, groups)
    for number, (head, flow) in enumerate(marched, start=1):
        heads[number], flows[number] = head, flow
    lowest, highest = np.minimum.accumulate(heads), np.maximum.accumulate(heads)
    return RowTable(line, gains, steps, heads, flows, lowest, highest)


@dataclass(frozen=True, eq=False)
class Lookup:
    """Many rising tables of heads, one for each kind of row, to be read for all rows at once.

    They are laid end to end on one axis, so that one interpolation serves them all.
    """

    axis: Floats
    offsets: Floats  # for each row, how far along the axis its table has been moved
    least: Floats
    most: Floats

    @classmethod
    def of(cls, heads: Floats, kinds: Indices) -> "Lookup":
        """`heads` has a line for each kind of row, and `kinds` says which each row is."""
        rising = np.maximum.accumulate(heads.clip(-_GREATEST_HEAD, _GREATEST_HEAD), axis=1)
        offsets = 3 * _GREATEST_HEAD * np.arange(len(heads), dtype=np.float64)
        axis = (rising + offsets[:, None]).ravel()
        return cls(axis, offsets[kinds], rising[kinds, 0], rising[kinds, -1])

    def __call__(self, heads: Floats | float, table: Floats) -> Floats:
        """For each row, the value of `table` at its head."""
        on_the_axis = np.minimum(np.maximum(heads, self.least), self.most) + self.offsets
        return np.interp(on_the_axis, self.axis, table.ravel())


@dataclass(frozen=True, eq=False)
class Side:
    """The rows on one side of the submain. On uneven ground all must be as long as the table's.

    The tables here have a line for each length of row, and a column for each end head.
    """

    table: RowTable
    counts: Indices  # of the emitters in each row
    kinds: Indices  # which line each row has
    inlet_heads: Floats
    flows: Floats
    lowest: Floats
    highest: Floats

    @classmethod
    def of(cls, table: RowTable, counts: Indices) -> "Side":
        lengths, kinds = np.unique(counts, return_inverse=True)
        at_first, passed = table.at(table.heads, lengths - 1), table.passed(lengths - 1)
        return cls(
            table,
            counts,
            kinds,
            inlet_heads=table.at(table.heads, lengths),
            flows=table.at(table.flows, lengths),
            lowest=np.minimum(table.lowest[passed], at_first),
            highest=np.maximum(table.highest[passed], at_first),
        )

    @cached_property
    def by_inlet_head(self) -> Lookup:
        return Lookup.of(self.inlet_heads, self.kinds)

    @cached_property
    def by_lowest_head(self) -> Lookup:
        return Lookup.of(self.lowest, self.kinds)

    def inflow(self, row_heads: Floats) -> Floats:
        return self.by_inlet_head(row_heads, self.flows)

    def heads_needed(self, lowest: float) -> Floats:
        """The head at the inlet of each row that gives its lowest emitter this much."""
        return self.by_lowest_head(lowest, self.inlet_heads)

    def emitter_heads(self, row_heads: Floats) -> Floats:
        """Indexed by row, and by emitter from the submain on. Past a row's end they are NaN."""
        table, width, longest = self.table, self.flows.shape[1], int(self.counts.max())
        numbers = np.broadcast_to(np.arange(width, dtype=np.float64), self.flows.shape)
        places = self.by_inlet_head(row_heads, numbers)
        columns = np.minimum(places.astype(np.intp), width - 2)
        weights = np.column_stack((columns + 1 - places, places - columns))

        @cache
        def marched_pair(column: int) -> Floats:
            pair = table.heads[:, column : column + 2].T
            return floats([np.interp(np.arange(longest), table.steps, one) for one in pair])

        heads = np.full((len(row_heads), longest), np.nan)
        alike = self.counts * width + columns  # rows between the same two marched ones
        order = alike.argsort()
        for rows in np.split(order, np.flatnonzero(np.diff(alike[order])) + 1):
            count, pair = self.counts[rows[0]], marched_pair(int(columns[rows[0]]))
            heads[rows, :count] = weights[rows] @ pair[:, count - 1 :: -1]
        return heads
