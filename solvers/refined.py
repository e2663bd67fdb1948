"""The refined method: the classic chart's two ratios, made true for real driplines.

Friction is Darcy–Weisbach with barb losses, and outflow follows pressure. With η = h/H and u the
flow over its nominal value, du/di = −η^x and dη/di = −(m+1)·a·u^m + b, where η(0) = 1, u(1) = 0.
"""

from collections.abc import Sequence

import numpy as np

from .arrays import Floats, Indices, Values, floats
from .exact import DRY, Dripline
from .roots import ConvergenceError, rising_roots
from .uniformity import pressure_variation

FLOW_EXPONENT = 1.8  # between Blasius friction (1.75) and barb losses (2)
POSITIONS = np.linspace(0.0, 1.0, 161)

_SHARES_OF_FLOW = (np.arange(96) + 0.5) / 96


def mean_gradient(line: Dripline, flow: Values) -> Floats:
    """ΔH/L: the mean of the friction and barb gradient over flows from 0 to `flow`."""
    flows = np.multiply.outer(_SHARES_OF_FLOW, flow * np.ones_like(line.bore))
    return floats(line.loss(flows).mean(axis=0) / line.spacing)


def _march(end: Floats, friction_ratio: Floats, falls: Floats, exponent: float) -> Floats:
    """η at every position, inlet first, by the leapfrog rule from the closed end."""
    step = POSITIONS[1]
    resistance = (FLOW_EXPONENT + 1) * friction_ratio * step
    heads, flow = [end], floats(0.0)
    for index, fall in enumerate(falls[::-1]):
        opening = np.clip(heads[-1] / DRY, 0, 1)
        flow = (
            flow + (step if index else step / 2) * opening * np.maximum(heads[-1], DRY) ** exponent
        )
        heads.append(np.minimum(heads[-1] + resistance * flow**FLOW_EXPONENT - fall, 1e6))
    return floats(heads[::-1])


def head_ratios(
    friction_ratio: Floats, gain_ratios: Floats, exponent: float, starved: float = DRY
) -> Floats:
    """η with a row for each of `POSITIONS` and a column for each friction ratio.

    `gain_ratios` is ΔH′/H so far, in the same shape. A line that cannot be solved, but is
    certain to fall under the head ratio `starved`, comes out as 0.
    """
    gains = np.broadcast_to(gain_ratios, (len(POSITIONS), len(friction_ratio)))
    falls = np.diff(gains, axis=0)

    def miss(which: Indices, end: Floats) -> Floats:
        return floats(_march(end, friction_ratio[which], falls[:, which], exponent)[0] - 1)

    roots = rising_roots(miss, gains[-1] - gains.max(axis=0), 1 + gains[-1], 1e-9)
    heads = _march(roots.values, friction_ratio, falls, exponent)
    if not np.all(roots.converged | (heads.min(axis=0) < starved)):
        raise ConvergenceError("the refined solution did not converge")
    heads[1:, ~roots.converged], heads[0] = 0.0, 1.0
    return heads


def variation(friction_ratio: Values, gain_ratio: Values, exponent: float) -> Floats:
    """H_var on a uniform slope."""
    a, b = np.broadcast_arrays(floats(friction_ratio), floats(gain_ratio))
    heads = head_ratios(a.ravel(), np.outer(POSITIONS, b), exponent)
    return pressure_variation(heads.min(axis=0), heads.max(axis=0)).reshape(a.shape)


def band_outlines(limits: Sequence[float], exponent: float) -> list[tuple[Floats, Floats]]:
    """For each limit, the (a, b) around the region where H_var is within it, from uphill down."""
    angles = np.tile(np.radians(np.linspace(-90, 90, 181)), (len(limits), 1))
    a, b, inlet = _band_edges(angles, limits, exponent)
    tips = np.argmax(inlet < 1, axis=1)  # the corners where the end head overtakes the inlet's
    near_the_tips = np.linspace(angles[0, tips - 1], angles[0, tips], 41, axis=1)[:, 1:-1]
    tip_a, tip_b, _ = _band_edges(near_the_tips, limits, exponent)
    outlines = []
    for band, tip in enumerate(tips):
        whole_a = np.insert(a[band], tip, tip_a[band])
        whole_b = np.insert(b[band], tip, tip_b[band])
        is_found = np.isfinite(whole_a)
        outlines.append((whole_a[is_found], whole_b[is_found]))
    return outlines


def _band_edges(angles: Floats, limits: Sequence[float], exponent: float) -> Floats:
    """What `_band_edge` gives, with a row of rays for each limit."""
    found = _band_edge(angles.ravel(), np.repeat(limits, angles.shape[1]), exponent)
    return floats(found).reshape(3, *angles.shape)


def _band_edge(angles: Floats, limits: Floats, exponent: float) -> tuple[Floats, Floats, Floats]:
    """Along each ray, the a, b and inlet head at the limit.

    H_var does not depend on the unit of head. So the end head is taken as 1, which needs no
    shooting, and the ratios are referred to the inlet head afterwards. Near the tip of a very wide
    band a ray can meet the limit more than once. If it does not settle, its a is NaN.
    """

    def heads(which: Indices, reach: Floats) -> Floats:
        falls = np.multiply.outer(np.diff(POSITIONS), reach * np.sin(angles[which]))
        return _march(np.ones_like(reach), reach * np.cos(angles[which]), falls, exponent)

    def miss(which: Indices, reach: Floats) -> Floats:
        found = heads(which, reach)
        return floats(1 - limits[which] - found.min(axis=0) / found.max(axis=0))

    furthest = np.minimum(500.0, 10 * limits / (1 - limits) ** 3)
    roots = rising_roots(miss, np.zeros_like(angles), furthest, 1e-7)
    reach = roots.values if roots.converged.mean() > 0.5 else roots.checked()
    inlet = heads(np.arange(len(angles)), reach)[0]
    friction_ratio = reach * np.cos(angles) * inlet ** (exponent * FLOW_EXPONENT - 1)
    friction_ratio[~roots.converged] = np.nan
    return friction_ratio, reach * np.sin(angles) / inlet, inlet
