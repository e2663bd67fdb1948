"""A gravity-fed subunit in pressure zones (Zhu et al. 2010).

A submain gains pressure as it runs downhill, and each zone of it has its own emitter type.
Friction is Blasius: loss = K·0.505·L·Q^1.75/D^4.75 in L/h, mm and m. The functions take SI.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from .arrays import Floats, Indices, Values, floats

MOST_NODES = 300
RELIEF_ALLOWANCE = 0.05  # the flow variation that local relief may cause in the first zone

_BLASIUS = 0.505 * 3.6e6**1.75 / 1e3**4.75
_OUTLET_FACTOR = 0.364
_MOST_SIZES, _MOST_CANDIDATES = 4, 9


@dataclass(frozen=True)
class Emitter:
    mean_head: float
    exponent: float
    k_max: float
    k_min: float
    k_mean: float


@dataclass(frozen=True)
class Allowance:
    flow_variation: float  # q_h, what is left for the hydraulics
    head_range: float  # ΔHₛ
    highest_head: float
    lowest_head: float


def allowance(emitter: Emitter, total_variation: float, relief: float) -> Allowance:
    """The flow variation q_h that is left for the hydraulics, and the heads that it allows, in m.

    q_h = q_v − (k_max − k_min)/k_mean − x·ΔZ/Hₐ, and ΔHₛ = (q_h/x)·[1 + 0.15·q_h·(1 − x)/x]·Hₐ.
    H_max = (1 + 0.65·q_h)^(1/x)·Hₐ, and H_min = (1 − 0.35·q_h)^(1/x)·Hₐ. They need x > 0.
    """
    x, head = emitter.exponent, emitter.mean_head
    left = total_variation - (emitter.k_max - emitter.k_min) / emitter.k_mean - x * relief / head
    usable = max(left, 0.0)
    return Allowance(
        flow_variation=left,
        head_range=usable / x * (1 + 0.15 * usable * (1 - x) / x) * head,
        highest_head=(1 + 0.65 * usable) ** (1 / x) * head,
        lowest_head=(1 - 0.35 * usable) ** (1 / x) * head,
    )


def submain_share(zone: Allowance, previous_head: float) -> float | None:
    """μ = (H_max − the previous zone's H_max)/ΔHₛ. The method needs 0 < μ < 1."""
    return (zone.highest_head - previous_head) / zone.head_range if zone.head_range else None


def allowed_submain_loss(fall: float, inlet_head: float, last_zone: Allowance) -> float:
    """H_f = fall of the submain + inlet head − the last zone's H_max, all in m."""
    return fall + inlet_head - last_zone.highest_head


def least_mean_head(exponent: float, relief: float) -> float:
    """Hₐ ≥ x·ΔZ/0.05 in the first zone, in m, so that the relief changes the flow little."""
    return exponent * relief / RELIEF_ALLOWANCE


def loss(length: Values, flow: Values, bore: Values, local_factor: float) -> Floats:
    """ΔH = K·0.505·L·Q^1.75/D^4.75 in L/h, mm and m, for Re from 3,000 to 100,000."""
    return floats(local_factor * _BLASIUS * length * flow**1.75 / bore**4.75)


def lateral_bore(length: float, flow: float, allowed_loss: float, local_factor: float) -> float:
    """D = (K·0.364·0.505·L·Q^1.75/ΔH)^(1/4.75), for a level lateral with many emitters."""
    return float(
        (_OUTLET_FACTOR * loss(length, flow, 1.0, local_factor) / allowed_loss) ** (1 / 4.75)
    )


def ideal_bores(flows: Floats, spacing: float, allowed_loss: float, local_factor: float) -> Floats:
    """The bores that spend the allowed loss with the least ΣD², which stands for cost."""
    shape = flows ** (7 / 27)
    spent = loss(spacing, flows, shape, local_factor).sum()
    return floats(shape * (spent / allowed_loss) ** (1 / 4.75))


def cheapest_sizes(
    flows: Floats, spacing: float, allowed_loss: float, local_factor: float, sizes: Floats
) -> Indices | None:
    """For each section an index into the rising `sizes`, or None if they are all too small.

    Searches every way of stepping down through two to four sizes near the ideal ones, for the
    least ΣD² within the allowed loss. One size alone is used only if no such step will do.
    """
    ideal = ideal_bores(flows, spacing, allowed_loss, local_factor)
    first, last = np.searchsorted(sizes, (ideal[-1], ideal[0]))
    span = np.clip((min(first, len(sizes)) - 2, last + 1), 0, len(sizes) - 1)
    candidates = np.unique(np.linspace(span[0], span[1], _MOST_CANDIDATES).round().astype(np.intp))
    unit_loss = np.append(0.0, np.cumsum(loss(spacing, flows, 1.0, local_factor)))
    options = [
        option
        for count in range(2, min(_MOST_SIZES, len(flows)) + 1)
        for option in _best_steps(candidates[::-1], count, sizes, unit_loss, allowed_loss)
    ]
    if options:
        return min(options, key=lambda option: round(float(np.sum(sizes[option] ** 2)), 12))
    enough = np.flatnonzero(unit_loss[-1] / sizes**4.75 <= allowed_loss)
    return np.full(len(flows), enough[0]) if len(enough) else None


def _best_steps(
    candidates: Indices, count: int, sizes: Floats, unit_loss: Floats, allowed_loss: float
) -> Iterator[Indices]:
    """For each set of `count` sizes, the cheapest places to step down.

    All places are tried for the earlier steps. The last comes as early as the loss allows.
    """
    sections = len(unit_loss) - 1
    starts = np.array([(0, *cuts) for cuts in combinations(range(1, sections - 1), count - 2)])
    for chosen in map(np.array, combinations(candidates, count)):
        resistance = sizes[chosen] ** -4.75
        if resistance[-1] <= resistance[-2]:
            continue
        spent = np.diff(unit_loss[starts]) @ resistance[:-2]
        if_stepped_at_inlet = (
            spent - unit_loss[starts[:, -1]] * resistance[-2] + unit_loss[-1] * resistance[-1]
        )
        needed = (if_stepped_at_inlet - allowed_loss) / (resistance[-1] - resistance[-2])
        last = np.maximum(np.searchsorted(unit_loss, needed), starts[:, -1] + 1)
        lengths = np.diff(np.column_stack((starts, last)), append=sections)[last < sections]
        if len(lengths):
            yield np.repeat(chosen, lengths[np.argmin(lengths @ sizes[chosen] ** 2)])


def zone_of(heads: Floats, highest_heads: Floats) -> Indices:
    """The first zone whose highest head each node does not pass; the last, if it passes all."""
    within = heads[:, None] <= highest_heads
    return np.where(within.any(axis=1), within.argmax(axis=1), len(highest_heads) - 1)
