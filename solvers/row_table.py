"""A row of a block as one outlet of the submain: its inflow and its heads, for any inlet head.

One row is marched from many end heads at once. On a uniform slope that march passes the inlet of
every shorter row too. Any row of the block then lies between two of the marched ones. Heads are
in m and flows in m³/s.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .arrays import Floats, floats
from .exact import Dripline
from .roots import Indices

# From 1 m up they are 5 % apart. Interpolating between them is then right to about 1 in 10,000.
_END_HEADS = (
    *np.geomspace(1e-4, 0.05, 10),
    *np.geomspace(0.06, 0.92, 32),
    *np.geomspace(1, 2000, 157),
)
_TABLED_HEADS = np.append(0.0, np.geomspace(1e-7, 4000, 1000))
_TABLED_FLOWS = np.append(0.0, np.geomspace(1e-5, 1e4, 1600))  # of one emitter's greatest
_DRY_ENDS = 12  # end heads under zero, for rows that climb higher than their water


@dataclass(frozen=True, eq=False)
class RowTable:
    """`gains` are the falls of the ground from the submain to each emitter of the longest row."""

    line: Dripline
    gains: Floats
    top: float = np.inf  # the highest inlet head that will be looked up

    @cached_property
    def marched(self) -> tuple[Floats, Floats]:
        """The head and the flow 1, 2, 3... spacings before the last emitter, for each end head.

        The heads begin with those of the last emitter itself. The emitter's outflow and the
        pipe's loss are looked up in tables, which is five times faster than calculating them.
        """
        line, falls = self.line, np.diff(self.gains, prepend=0.0)[::-1].tolist()
        all_dry = -float(np.ptp(np.append(self.gains, 0.0))) - 1e-3
        opening = float(line.opening_head)
        ends = np.unique([*np.linspace(all_dry, 0, _DRY_ENDS), *_END_HEADS, opening])
        ends = ends[: np.searchsorted(ends, max(self.top + self.gains.max(), self.top)) + 1]
        some_heads = np.sort(np.append(_TABLED_HEADS, opening))
        outflows = line.outflow(some_heads)
        some_flows = outflows[-1] * _TABLED_FLOWS
        losses = line.loss(some_flows)
        heads, flows = np.empty((2, len(falls) + 1, len(ends)))
        heads[0], flows[0] = ends, 0.0
        head, flow = heads[0], flows[0]
        for step, fall in enumerate(falls, start=1):
            flow = np.add(flow, np.interp(head, some_heads, outflows), out=flows[step])
            head = np.add(head - fall, np.interp(flow, some_flows, losses), out=heads[step])
        return heads, flows[1:]

    @property
    def heads(self) -> Floats:
        return self.marched[0]

    @cached_property
    def summary(self) -> tuple[Floats, Floats, Floats]:
        """The inflow and the lowest and highest head of a row of 1, 2, 3... emitters."""
        heads, flows = self.marched
        return flows, np.minimum.accumulate(heads[:-1]), np.maximum.accumulate(heads[:-1])


@dataclass(frozen=True, eq=False)
class Outlets:
    """The inflow of each row, tabled against rising inlet heads."""

    inlet_heads: Floats
    flows: Floats
    entries: Indices  # which line of these tables each row has

    def between(self, heads: Floats) -> tuple[Indices, Floats]:
        """For each row the column before its inlet head, and the share of the way to the next."""
        table, width = self.inlet_heads.ravel(), self.inlet_heads.shape[1]
        first = self.entries * width
        place, last = first, first + width - 2
        for power in reversed(range(width.bit_length())):  # a binary search in every line at once
            further = np.minimum(place + (1 << power), last)
            place = np.where(table[further] < heads, further, place)
        share = (heads - table[place]) / np.maximum(table[place + 1] - table[place], 1e-12)
        return place - first, np.minimum(np.maximum(share, 0), 1)

    def inflow(self, heads: Floats) -> Floats:
        return interpolated(self.flows, self.entries, *self.between(heads))

    def part(self, rows: Indices) -> "Outlets":
        return Outlets(self.inlet_heads, self.flows, self.entries[rows])

    def of_row(self, row: int, heads: Floats) -> Floats:
        """The inflow of one row at many heads."""
        entry = self.entries[row]
        return floats(np.interp(heads, self.inlet_heads[entry], self.flows[entry]))


def interpolated(table: Floats, rows: Indices, column: Indices, share: Floats) -> Floats:
    before = table[rows, column]
    return floats(before + share * (table[rows, column + 1] - before))


@dataclass(frozen=True, eq=False)
class Side:
    """The rows on one side of the submain. On uneven ground all must be as long as the table's."""

    table: RowTable
    counts: Indices  # of the emitters in each row

    @cached_property
    def outlets(self) -> Outlets:
        return Outlets(self.table.heads[1:], self.table.marched[1], self.counts - 1)

    def summary(self, row_heads: Floats) -> list[Floats]:
        """The inflow, the lowest head and the highest head of each row."""
        place = self.outlets.between(row_heads)
        return [interpolated(table, self.counts - 1, *place) for table in self.table.summary]

    def emitter_heads(self, row_heads: Floats) -> Floats:
        """Indexed by row, and by emitter from the submain on. Past a row's end they are NaN."""
        heads, table = np.full((len(row_heads), self.counts.max()), np.nan), self.table.heads
        columns, shares = self.outlets.between(row_heads)
        weights = np.column_stack((1 - shares, shares))
        alike = self.counts * table.shape[1] + columns  # rows between the same two marched ones
        order = alike.argsort()
        for rows in np.split(order, np.flatnonzero(np.diff(alike[order])) + 1):
            count, column = self.counts[rows[0]], columns[rows[0]]
            heads[rows, :count] = weights[rows] @ table[count - 1 :: -1, column : column + 2].T
        return heads
