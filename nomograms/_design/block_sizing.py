"""Choosing the submain of a block: its pipe, its taper, and where it crosses the rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np

from nomograms._design.block_case import Block, Layout, Size
from nomograms._design.block_trial import Trial, estimated, excess_of
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction
from nomograms.solvers.arrays import floats
from nomograms.solvers.block import MOST_IN_A_ROW

Series = Sequence[Pipe]  # narrowest first

MOST_SIZES = 3
NEARLY_AS_GOOD = 0.01  # of the excess; a wider pipe that gains less is not worth having
_WORTH_A_TRIAL = 0.02  # of the excess
_SIZES_TRIED, _PRICES_TRIED, _CROSSINGS_TRIED = 7, 80, 12
_NOT_WORTH_CROSSING = 0.002  # back rows that even out the block by less than this are left out


def choose_submain(block: Block, offered: Sequence[Series]) -> tuple[Block, Series]:
    """The narrowest pipe that passes, in the first series that has one; or else the nearest."""
    failed: list[tuple[tuple[bool, bool], float, Block, Series]] = []
    for series in offered:
        for pipe in series:
            if trial := estimated(block.with_pipe(pipe)):
                if trial.excess(limits_velocity=True) <= 0:
                    return trial.block, series
                is_weak = any(one is pipe for one, _ in trial.overloaded)
                faults = is_weak, trial.velocity > block.submain_velocity
                failed.append((faults, trial.excess(faults[1]), trial.block, series))
    if not failed:
        return block.with_pipe(offered[0][-1]), offered[0]
    fewest, least = min(one[:2] for one in failed)
    return next(
        (nearest, series)
        for faults, excess, nearest, series in failed
        if faults == fewest and excess <= least + NEARLY_AS_GOOD
    )


def tapered(block: Block, series: Series) -> Block:
    """The passing submain with the least pipe, among those of `_tapers`.

    Within one pressure class the plastic in a pipe goes as its length times its bore squared.
    """
    if (trial := estimated(block)) is None:
        return block
    reach = block.layout.reach

    def plastic(sizes: tuple[Size, ...]) -> float:
        lengths = np.diff([*(size.start for size in sizes), reach])
        return float(lengths @ floats([size.pipe.bore**2 for size in sizes]))

    passes = trial.excess(limits_velocity=True) <= 0
    # Finding the inlet head takes ten trials, so each taper is first tried at about that head.
    likely_head = trial.flow.inlet_head
    if working_range := block.rows.criterion.working_range:
        likely_head = max(likely_head + working_range[1] - trial.flow.highest, likely_head)
    for sizes in sorted(dict.fromkeys(_tapers(trial, series)), key=plastic):
        if passes and plastic(sizes) >= plastic(block.submain):
            break
        narrowed = replace(block, submain=sizes)
        if (
            block.head is None
            and excess_of(replace(narrowed, head=likely_head), False) > _WORTH_A_TRIAL
        ):
            continue
        if excess_of(narrowed, limits_velocity=True) <= 0:
            return narrowed
    return block


def _tapers(trial: Trial, series: Series) -> Iterator[tuple[Size, ...]]:
    """For each set of sizes, the submains that have the least pipe for the head that they lose.

    With a price on lost head, each reach takes the size for which pipe and head together cost
    least (Lagrange's method). Sweeping the price gives them all.
    """
    block, arm = trial.block, trial.block.arms[0]
    flows = arm.carried(trial.flow.row_flows)
    for other in block.arms[1:]:
        shared = slice(len(other.rows))
        flows[shared] = np.maximum(flows[shared], other.carried(trial.flow.row_flows))
    pipes = series[: series.index(block.submain[0].pipe) + 2][-_SIZES_TRIED:]
    bores = floats([pipe.bore for pipe in pipes])[:, None]
    gradients = floats([block.submain_friction.law(pipe)(pipe.bore)(flows) for pipe in pipes])
    prices = bores[-1] ** 2 / max(gradients[-1, 0], 1e-12) * np.geomspace(1e-4, 30, _PRICES_TRIED)
    too_fast = friction.velocity(flows, bores) > block.submain_velocity
    costs = np.where(too_fast, np.inf, bores**2 + prices[:, None, None] * gradients)
    starts = np.append(0.0, arm.stations).tolist()
    for some in combinations(reversed(range(len(pipes))), min(MOST_SIZES, len(pipes))):
        for picks in np.maximum.accumulate(costs[:, some].argmin(axis=1), axis=1):
            changes = np.flatnonzero(np.diff(picks, prepend=-1))
            yield tuple(Size(pipes[some[picks[reach]]], starts[reach]) for reach in changes)


def best_crossing(block: Block) -> Layout:
    """The same field, with the submain moved along the rows to where the block is most even."""
    layout, spacing = block.layout, block.rows.emitters.spacing
    front = (layout.length, layout.last_length)
    shortest, longest = (int((pick(front) + layout.back_length) / spacing) for pick in (min, max))
    low, high = max(longest + 1 - MOST_IN_A_ROW, 0), min(shortest - 1, MOST_IN_A_ROW)
    block.rows.table(0, longest + 1 - low)
    block.rows.table(1, max(high, 1))

    def moved(back_count: int) -> Layout:
        back = round(back_count * spacing, 9)
        first, last = (round(length + layout.back_length - back, 9) for length in front)
        return replace(layout, length=first, last_length=last, back_length=back)

    @cache
    def unevenness(back_count: int) -> float:
        if (trial := estimated(block.with_layout(moved(back_count)))) is None:
            return np.inf
        flow, criterion = trial.flow, block.rows.criterion
        if criterion.measure == "eu" and not criterion.working_range:
            return 1 - flow.lowest / max(trial.mean_head, 1e-9)
        return (flow.highest - flow.lowest) / max(flow.highest, 1e-9)

    low_end = low
    while True:
        step = max((high - low) // _CROSSINGS_TRIED, 1)
        best = min(range(low, max(high, low) + 1, step), key=unevenness)
        if step == 1:
            is_stub = low_end == 0 and unevenness(0) < unevenness(best) + _NOT_WORTH_CROSSING
            return moved(0 if is_stub else best)
        low, high = max(best - step, low), min(best + step, high)
