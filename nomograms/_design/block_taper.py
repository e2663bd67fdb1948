"""A submain of up to three sizes, with the least pipe.

With a price on lost head, each reach takes the size for which pipe and head together cost least
(Lagrange's method). Sweeping the price, for each set of sizes, gives every taper worth trying.
Within one pressure class the plastic in a pipe goes as its length times its bore squared.
"""

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from nomograms._design.block_case import Block, Size
from nomograms._design.block_network import network_of
from nomograms._design.block_trial import Trial, estimated, sketched
from nomograms._design.chooser import Series
from nomograms._design.verdict import over_rating
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, Indices, floats
from nomograms.solvers.block import Arm, Network

_MOST_SIZES = 3
_SIZES_TRIED, _PRICES_TRIED, _MOST_TRIALS = 7, 80, 60
_WORTH_A_TRIAL = 0.001  # of the excess that is foreseen
# Rows that lose head take less water, so they feel only about this share of a change in friction.
_SHARES_FELT = (0.8, 1.0)


def tapered(block: Block, series: Series) -> Block:
    """The passing taper with the least pipe. `block` has one size, and stays if none is better."""
    if (trial := sketched(block)) is None:
        return block
    single_pipe = block.submain[0].pipe
    up_to_one_size_wider = series[: series.index(single_pipe) + 2]
    pipes = up_to_one_size_wider[-_SIZES_TRIED:]
    choices = _Choices(trial, network_of(block, sampled=True), pipes)
    tapers = choices.tapers()
    plastic = choices.plastic(tapers)
    is_worth_trying = choices.may_pass(tapers)
    if _passes(block):
        single_plastic = block.layout.reach * single_pipe.bore**2
        is_worth_trying &= plastic < single_plastic * (1 - 1e-9)
    in_order = np.flatnonzero(is_worth_trying)[plastic[is_worth_trying].argsort(kind="stable")]
    for taper in tapers[_thinned(in_order)]:
        narrowed = replace(block, submain=choices.sizes(taper))
        if _passes(narrowed):
            return narrowed
    return block


def _passes(block: Block) -> bool:
    trial = estimated(block)
    return trial is not None and trial.verdict(is_chosen=True).passes


def _thinned(in_order: Indices) -> Indices:
    """Every one of the first, and then ever fewer, so that a search which fails ends soon."""
    if len(in_order) <= _MOST_TRIALS:
        return in_order
    later = np.geomspace(_MOST_TRIALS // 2, len(in_order) - 1, _MOST_TRIALS // 2).astype(np.intp)
    return in_order[np.union1d(np.arange(_MOST_TRIALS // 2), later)]


@dataclass(frozen=True, eq=False)
class _Choices:
    """A taper is the place among `pipes` of the size in each reach. Both arms have the same."""

    trial: Trial  # of a submain of one size, whose flows stand for those of every taper
    network: Network
    pipes: Series

    @property
    def bores(self) -> Floats:
        return floats([pipe.bore for pipe in self.pipes])

    @property
    def starts(self) -> Floats:
        """Where each reach may take a new size: just after the rows that come before it."""
        arm, spacing = self.network.arms[0], self.trial.block.layout.row_spacing
        return np.append(0.0, arm.stations + spacing * (arm.weights - 1) / 2)[:-1]

    def _gradients(self, flows: Floats) -> Floats:
        """By pipe and reach."""
        law = self.trial.block.submain_friction.law
        return floats([law(pipe)(pipe.bore)(flows) for pipe in self.pipes])

    def _reaches(self, arm: Arm) -> Indices:
        """In which reach of a taper each reach of this arm lies."""
        return np.searchsorted(self.starts, arm.stations) - 1

    def _greatest_flows(self) -> Floats:
        flows = np.zeros(len(self.starts))
        for arm in self.network.arms:
            np.maximum.at(flows, self._reaches(arm), arm.carried(self.trial.flow.row_flows))
        return flows

    def _is_barred(self) -> NDArray[np.bool_]:
        """By pipe and reach: whether the water would be too fast, or the pipe too weak."""
        block, flow = self.trial.block, self.trial.flow
        velocities = friction.velocity(self._greatest_flows(), self.bores[:, None])
        least_head = min(flow.inlet_head, float(flow.row_heads.min()))
        is_weak = [over_rating(least_head, pipe.pressure_rating) for pipe in self.pipes]
        return np.asarray((velocities > block.submain_velocity) | np.array(is_weak)[:, None])

    def tapers(self) -> Indices:
        """By taper and reach. None widens downstream."""
        gradients, is_barred = self._gradients(self._greatest_flows()), self._is_barred()
        areas = self.bores[:, None] ** 2
        prices = areas[-1] / max(gradients[-1, 0], 1e-12) * np.geomspace(1e-4, 30, _PRICES_TRIED)
        costs = np.where(is_barred, np.inf, areas + prices[:, None, None] * gradients)
        widest_first = reversed(range(len(self.pipes)))
        found: dict[bytes, Indices] = {}  # each taper once
        for sizes in combinations(widest_first, min(_MOST_SIZES, len(self.pipes))):
            picks = np.maximum.accumulate(costs[:, sizes].argmin(axis=1), axis=1)
            found |= {taper.tobytes(): taper for taper in np.array(sizes)[picks]}
        tapers = np.array(list(found.values()))
        has_a_barred_pipe = np.take_along_axis(is_barred, tapers, axis=0).any(axis=1)
        return np.asarray(tapers[~has_a_barred_pipe])

    def plastic(self, tapers: Indices) -> Floats:
        lengths = np.diff(self.starts, append=self.trial.block.layout.reach)
        return floats((self.bores[tapers] ** 2 * lengths).sum(axis=1))

    def sizes(self, taper: Indices) -> tuple[Size, ...]:
        changes, starts = np.flatnonzero(np.diff(taper, prepend=-1)), self.starts
        return tuple(Size(self.pipes[taper[reach]], float(starts[reach])) for reach in changes)

    def may_pass(self, tapers: Indices) -> NDArray[np.bool_]:
        """Foreseen from the head that each row would lose if the flows stayed as they are."""
        block, flow = self.trial.block, self.trial.flow
        lost = np.empty((len(tapers), len(flow.row_heads)))
        for arm in self.network.arms:
            carried = arm.carried(flow.row_flows)
            losses = self._gradients(carried) * arm.lengths.sum(axis=0) - arm.loss(carried)
            own_sizes = tapers[:, self._reaches(arm)]
            lost[:, arm.rows] = np.take_along_axis(losses, own_sizes, axis=0).cumsum(axis=1)
        mean_loss = np.average(lost, axis=1, weights=self.network.weights)
        criterion = replace(block.rows.criterion, rating=block.rows.pipe.pressure_rating)
        excesses = []
        for share in _SHARES_FELT:
            lowest = (flow.row_lowest - share * lost).min(axis=1)
            highest = (flow.row_highest - share * lost).max(axis=1)
            mean_head = self.trial.mean_head - share * mean_loss
            if block.head is not None:
                raised = 0 * lowest
            elif criterion.working_range:  # the inlet head is found again for each taper
                raised = flow.lowest - lowest
            else:
                raised = share * mean_loss
            excesses.append(criterion.excess(lowest + raised, highest + raised, mean_head + raised))
        return np.asarray(np.min(excesses, axis=0) <= _WORTH_A_TRIAL)
