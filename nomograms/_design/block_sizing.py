"""Choosing the submain of a block: its pipe, and where it crosses the rows."""

import math
from dataclasses import replace
from functools import cache

from nomograms._design.block_case import Block, Layout
from nomograms._design.block_network import network_of
from nomograms._design.block_trial import estimated, sketched
from nomograms._design.chooser import Candidate, Rank, choose
from nomograms._design.verdict import Verdict
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction
from nomograms.solvers.block import MOST_IN_A_ROW

SHORTEST_RUN = 5.0  # m; nobody lays a run that is shorter
_SHORTEST_SHARE = 0.1  # of its row; nor one that is a smaller part of it
_CROSSINGS_TRIED = 8
_NOT_WORTH_CROSSING = 0.002  # back runs that even out the block by less than this are left out
_HOPELESS = 2.5  # times the velocity limit, with every row at the inlet head


def choose_submain(block: Block, rank: Rank = "bore") -> Candidate | None:
    """One size for the whole submain. None if the block cannot be fed through any."""
    narrowest_tried = _narrowest_worth_trying(block)

    def verdict_with(pipe: Pipe) -> Verdict | None:
        trial = estimated(block.with_pipe(pipe)) if pipe.bore >= narrowest_tried else None
        return trial.verdict(is_chosen=True) if trial else None

    return choose(block.offered, verdict_with, rank)


def _narrowest_worth_trying(block: Block) -> float:
    """A pipe that is far too narrow starves the block, which takes long to solve."""
    network, emitters = network_of(block, sampled=True), block.rows.emitters
    if block.head is None:
        flow = block.mean_flow or emitters.flow_at((emitters.working_range or (1.0,))[0])
        inflow = network.emitter_count * flow
    else:
        level = block.head + network.offsets(0 * network.weights).clip(max=0)
        inflow = float(network.weights @ network.inflow(level))
    bore = friction.bore_at(_HOPELESS * block.submain_velocity, inflow / len(network.arms))
    return min(bore, max(pipe.bore for series in block.offered for pipe in series))


def best_crossing(block: Block) -> Layout:
    """The same field, with the submain moved along the rows to where the block is most even."""
    layout, spacing = block.layout, block.rows.emitters.spacing

    def moved(back_count: int) -> Layout:
        back = round(back_count * spacing, 9)
        first, last = (
            round(length + layout.back_length - back, 9)
            for length in (layout.length, layout.last_length)
        )
        return replace(layout, length=first, last_length=last, back_length=back)

    @cache
    def unevenness(back_count: int) -> float:
        return _unevenness(block.with_layout(moved(back_count)))

    longest = max(layout.length, layout.last_length) + layout.back_length
    along_the_edge = longest / spacing <= MOST_IN_A_ROW  # whether the rows may be left whole
    tried = _back_counts(layout, spacing)
    if not tried:
        return moved(0) if along_the_edge else layout
    while True:
        step = max(len(tried) // _CROSSINGS_TRIED, 1)
        best = min([*tried[::step], tried[-1]], key=unevenness)
        if step == 1:
            break
        tried = range(max(best - step, tried[0]), min(best + step, tried[-1]) + 1)
    if along_the_edge and unevenness(0) < unevenness(best) + _NOT_WORTH_CROSSING:
        return moved(0)
    return moved(best)


def _back_counts(layout: Layout, spacing: float) -> range:
    """The emitters that a back run may have, so that no run on either side is a stub."""
    rows = [one + layout.back_length for one in (layout.length, layout.last_length)]
    least = max(SHORTEST_RUN, _SHORTEST_SHARE * min(rows), spacing)
    fewest = max(math.ceil(least / spacing), int(max(rows) / spacing) + 1 - MOST_IN_A_ROW)
    return range(fewest, min(int((min(rows) - least) / spacing), MOST_IN_A_ROW) + 1)


def _unevenness(block: Block) -> float:
    if (trial := sketched(block)) is None:
        return math.inf
    spread = trial.spread
    if spread.criterion.working_range and block.head is not None and spread.excess > 0:
        return 1 + spread.excess  # any crossing that keeps the emitters in range is better
    if spread.criterion.measure == "eu" and not spread.criterion.working_range:
        return 1 - spread.lowest / max(trial.mean_head, 1e-9)
    return (spread.highest - spread.lowest) / max(spread.highest, 1e-9)
