"""A block as the solvers take it. The tables of its rows are kept here for the next trial."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.tubing import Target, supply_for
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import block as solver
from nomograms.solvers import starved_block
from nomograms.solvers.block import Arm, BlockFlow, BlockSolution, Network, SubmainSize
from nomograms.solvers.exact import always_in_range
from nomograms.solvers.ground import Ground
from nomograms.solvers.row_table import RowTable, Side, march_row
from nomograms.solvers.supply import Supply

_SEARCH_ROUNDS = 25  # a block that has not settled by then is far from desirable


def network_of(block: Block, *, sampled: bool, in_range: bool = True) -> Network:
    """With every row, or with a sample that is quick to search with.

    Unless `in_range` is False, compensating emitters give their flow under their range too. The
    block fails there in any case, and without the drop in flow its tables are exact.
    """
    rows, layout = block.rows, block.layout
    in_range = in_range and rows.criterion.working_range is not None
    unfed = _without_pipes(replace(rows, target=Target()), layout, sampled, in_range)
    sizes = [
        SubmainSize(size.start, block.submain_friction.law(size.pipe)(size.pipe.bore))
        for size in block.submain
    ]
    return replace(unfed, arms=[replace(arm, sizes=sizes) for arm in unfed.arms])


@lru_cache(maxsize=4)
def _without_pipes(rows: Rows, layout: Layout, sampled: bool, in_range: bool) -> Network:
    """The arm towards the last row comes first, and then any towards the first."""
    positions = layout.positions
    weights = np.zeros(layout.rows)  # for how many rows each one stands; 0 if it is left out
    # For each way along the submain, the rows that it feeds, from the inlet on.
    fed = {1: np.flatnonzero(positions > 0), -1: np.flatnonzero(positions < 0)[::-1]}
    for way, numbers in fed.items():
        if sampled:
            kept, stand_for = solver.sample_rows(len(numbers))
            fed[way] = numbers[kept]
            weights[fed[way]] = stand_for
        else:
            weights[numbers] = 1.0
    held = np.flatnonzero(weights)
    arms = [
        Arm(
            rows=np.searchsorted(held, numbers),
            stations=way * positions[numbers],
            weights=weights[numbers],
            slope=way * layout.submain_slope,
            sizes=(),
        )
        for way, numbers in fed.items()
        if len(numbers)
    ]
    sides = [
        Side.of(_table_for(rows, side, int(counts.max()), in_range), counts[held])
        for side, counts in enumerate(layout.counts(rows.emitters.spacing))
    ]
    return Network(sides, arms, held, weights[held])


def _table_for(rows: Rows, side: int, count: int, in_range: bool) -> RowTable:
    """On a uniform slope one table serves all shorter runs, and on the level both sides."""
    if isinstance(rows.ground, Ground):
        return _table(rows, 0, count, in_range)
    next_power_of_two = 1 << (count - 1).bit_length()
    return _table(rows, side if rows.ground else 0, next_power_of_two, in_range)


@lru_cache(maxsize=12)
def _table(rows: Rows, side: int, count: int, in_range: bool) -> RowTable:
    line = always_in_range(rows.line) if in_range else rows.line
    return march_row(line, rows.gains(side, count))


def _supply(block: Block) -> Supply:
    return supply_for(block.rows.emitter_data, block.head, block.mean_flow)


def estimate(block: Block, network: Network) -> BlockFlow | None:
    """None if the block cannot be fed, as through a pipe that is far too narrow."""
    flow = solver.estimate(network, _supply(block), _SEARCH_ROUNDS)
    return flow if flow and HEAD.admits(flow.inlet_head) else None


def solve(block: Block) -> BlockSolution | None:
    """Every emitter. None if the inlet head is to be found, and none will do."""
    supply, working_range = _supply(block), block.rows.criterion.working_range
    least_head = working_range[0] if working_range else 0.0
    found = solver.solve(network_of(block, sampled=False), supply, least_head)
    if found is None and working_range:
        if block.head is None:
            return None
        found = solver.solve(network_of(block, sampled=False, in_range=False), supply)
    if found is None:
        sample = network_of(block, sampled=True, in_range=False)
        found = starved_block.solve(sample, block.counts, supply)
    return found if found and HEAD.admits(found.inlet_head) else None
