"""A lateral as the charts calculate it, by the classic method or by the refined one.

Lengths, bores and heads are in m, and flows in m³/s. Q is the flow of all emitters at the inlet
head H. Slopes are positive downhill.
"""

from dataclasses import dataclass, replace

import numpy as np

from . import friction, refined, runs, uneven_ground, uniform_slope
from .arrays import Floats, Values, floats
from .exact import DRY, Dripline
from .ground import Ground
from .heads import station_weights
from .roots import passing_span
from .uniformity import Criterion

_FAILING = np.inf  # in a search, a trial that cannot be solved counts as one that fails
_HOPELESS = 100.0  # a line with a larger ΔH/H or ΔH′/H fails in any case


@dataclass(frozen=True)
class Classic:
    """Hazen–Williams friction with even outflow (Wu and Gitlin). It holds for turbulent flow."""

    c: float = friction.SMOOTH_PLASTIC

    def gradient(self, flow: Values, bore: Values) -> Floats:
        """ΔH/L = 5.35 · (150/C)^1.852 · Q^1.852 / D^4.871, with Q in L/s and D in cm."""
        return friction.gradient(flow, bore, friction.EVEN_OUTFLOW, self.c)

    def heads(self, ground: Ground, head: float, losses: Floats, starved: float = DRY) -> Floats:
        """h = H − ΔH·R(ℓ/L) + ΔH′(ℓ), with a row for each station and a column for each ΔH."""
        return uneven_ground.heads(ground, head, losses, stations_of(ground)[:, None])

    def on_uniform_slope(self, friction_ratio: Floats, gain_ratio: Floats) -> Floats:
        """h/H with a row for each position and a column for each line."""
        lowest = uniform_slope.lowest_position(friction_ratio, gain_ratio)
        positions = np.repeat(refined.POSITIONS[:, None], len(lowest), axis=1)
        nearest = np.clip(
            (lowest / refined.POSITIONS[1]).round().astype(int), 1, len(positions) - 2
        )
        positions[nearest, np.arange(len(lowest))] = lowest  # so that the lowest head is exact
        return uniform_slope.head_ratio(positions, friction_ratio, gain_ratio)

    def variation(self, friction_ratio: Values, gain_ratio: Values) -> Floats:
        return uniform_slope.variation(friction_ratio, gain_ratio)


@dataclass(frozen=True)
class Refined:
    """Darcy–Weisbach friction and barb losses, with outflow that follows the pressure."""

    tube: Dripline  # gives the spacing, the barb loss and the friction law
    exponent: float

    def gradient(self, flow: Values, bore: Values) -> Floats:
        """ΔH/L = (1/Q) ∫ J(q) dq from 0 to Q, where J is the loss a metre at the flow q."""
        return refined.mean_gradient(replace(self.tube, bore=bore), flow)

    def heads(self, ground: Ground, head: float, losses: Floats, starved: float = DRY) -> Floats:
        """h = H·η(ℓ/L), with a row for each station and a column for each ΔH."""
        positions = uneven_ground.positions_to_check(ground)
        gains = ground.gain(ground.length * refined.POSITIONS[:, None]) / head
        ratios = self._head_ratios(losses / head, gains, starved)
        energy = floats(
            [np.interp(positions, refined.POSITIONS, line) for line in (ratios - gains).T]
        )
        return head * energy.T + ground.gain(ground.length * positions[:, None])

    def on_uniform_slope(self, friction_ratio: Floats, gain_ratio: Floats) -> Floats:
        """h/H with a row for each position and a column for each line."""
        gains = np.outer(refined.POSITIONS, np.clip(gain_ratio, -_HOPELESS, _HOPELESS))
        return self._head_ratios(friction_ratio, gains, _FAILING)

    def variation(self, friction_ratio: Values, gain_ratio: Values) -> Floats:
        return refined.variation(friction_ratio, gain_ratio, self.exponent)

    def _head_ratios(self, friction_ratio: Floats, gains: Floats, starved: float) -> Floats:
        capped = np.minimum(friction_ratio, _HOPELESS)
        return refined.head_ratios(capped, gains, self.exponent, starved)


ChartMethod = Classic | Refined


def stations_of(ground: Ground) -> Floats:
    """The distances from the inlet at which `heads` gives the head."""
    return ground.length * uneven_ground.positions_to_check(ground)


def _has_closed_form(method: ChartMethod, criterion: Criterion) -> bool:
    """Whether the lowest and highest head on a uniform slope are enough, and have a formula."""
    return isinstance(method, Classic) and criterion.measure != "eu"


def _classic_excess(a: Floats, b: Values, head: float, criterion: Criterion) -> Floats:
    lowest, highest = uniform_slope.head_range(a, b)
    return criterion.excess(head * lowest, head * highest)


def passing_bores(
    method: ChartMethod,
    ground: Ground,
    head: float,
    flow: float,
    criterion: Criterion,
    searched: tuple[float, float],
) -> tuple[float, float | None] | None:
    """The least and greatest desirable bore within `searched`. Only steep ground has a greatest."""
    weights, slope = station_weights(stations_of(ground)), ground.uniform_slope

    def excess(bores: Floats) -> Floats:
        losses = ground.length * method.gradient(flow, bores)
        if slope is not None and _has_closed_form(method, criterion):
            return _classic_excess(losses / head, slope * ground.length / head, head, criterion)
        heads = method.heads(ground, head, losses, _FAILING)
        mean_head = criterion.mean_head(heads, weights)
        return criterion.excess(heads.min(axis=0), heads.max(axis=0), mean_head)

    if (span := passing_span(excess, *searched)) is None:
        return None
    least, greatest = span
    return least, greatest if greatest < 0.999 * searched[1] else None


def longest_run(
    method: ChartMethod,
    bore: float,
    ground: Ground,
    head: float,
    flow: float,
    criterion: Criterion,
    searched: tuple[float, float],
) -> float | None:
    """The length up to which every line with this flow a metre is desirable.

    For each length, a = (ΔH/L)·L/H and b = S·L/H. None unless the slope S is uniform.
    """
    if (slope := ground.uniform_slope) is None:
        return None
    lengths = np.geomspace(*searched, 400)
    for _ in range(2):  # the second round looks closely at what the first found
        gradients = method.gradient(flow * lengths / ground.length, bore)
        a, b = gradients * lengths / head, slope * lengths / head
        if _has_closed_form(method, criterion):
            excess = _classic_excess(a, b, head, criterion)
        else:
            heads = head * method.on_uniform_slope(a, b)
            excess = criterion.excess(
                heads.min(axis=0), heads.max(axis=0), criterion.mean_head(heads)
            )
        if excess[0] > 0:
            return 0.0
        found = float(runs.longest_run(lengths, excess))
        lengths = np.linspace(found / 1.05, found * 1.05, 50)
    return found
