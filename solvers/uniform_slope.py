"""The classic method on a uniform slope (Wu and Gitlin): even outflow along the line.

With the friction ratio a = ΔH/H and the gain ratio b = ΔH′/H, positive downhill, the head at
position i = ℓ/L is h(i)/H = 1 − a·R(i) + b·i. The curve is convex, so its highest point is at
one end and its lowest may lie inside the line.
"""

import numpy as np

from .arrays import Floats, Values, floats
from .friction import FLOW_EXPONENT, share_lost
from .uniformity import christiansen_uniformity, pressure_variation


def head_ratio(position: Values, friction_ratio: Values, gain_ratio: Values) -> Floats:
    """h(i)/H."""
    return floats(1 - friction_ratio * share_lost(position) + gain_ratio * position)


def lowest_position(friction_ratio: Values, gain_ratio: Values) -> Floats:
    """The position of the lowest head: where the local friction slope equals the ground's."""
    inlet_slope = (FLOW_EXPONENT + 1) * np.maximum(friction_ratio, 1e-100)
    return floats(1 - np.clip(gain_ratio / inlet_slope, 0, 1) ** (1 / FLOW_EXPONENT))


def head_range(friction_ratio: Values, gain_ratio: Values) -> tuple[Floats, Floats]:
    """The lowest and highest h/H over the whole line."""
    lowest = head_ratio(lowest_position(friction_ratio, gain_ratio), friction_ratio, gain_ratio)
    return lowest, np.maximum(1.0, head_ratio(1.0, friction_ratio, gain_ratio))


def variation(friction_ratio: Values, gain_ratio: Values) -> Floats:
    """H_var over the whole line.

    >>> round(float(variation(0.1615, 0.1)), 3)
    0.09
    """
    return pressure_variation(*head_range(friction_ratio, gain_ratio))


def band_edge(friction_ratio: Values, gain_ratio: Values, limit: Values) -> tuple[Floats, Floats]:
    """The (a, b) in the same proportion as those given at which H_var reaches `limit`.

    Every departure from the inlet head grows in step with a and b, so this has a closed form.
    """
    lowest, highest = head_range(friction_ratio, gain_ratio)
    stretch = limit / ((1 - limit) * (highest - 1) + (1 - lowest))
    return floats(stretch * friction_ratio), floats(stretch * gain_ratio)


def band_outline(limit: float) -> tuple[Floats, Floats]:
    """The (a, b) around the region where H_var ≤ `limit`, from uphill to downhill.

    The rays are half a degree apart and include both corners: level ground, and the tip a = b.
    """
    angle = np.radians(np.linspace(-90, 90, 361))
    return band_edge(np.cos(angle), np.sin(angle), limit)


def friction_range(gain_ratio: float, limit: float) -> tuple[float, float] | None:
    """The least and most a that keep H_var within `limit`; None where the ground is too steep."""
    best = max(gain_ratio, 0.0)  # H_var is least where friction uses up the gain
    if variation(best, gain_ratio) > limit:
        return None
    passing, failing = np.array([best, best]), np.array([0.0, best + 1])
    for _ in range(60):
        middle = (passing + failing) / 2
        passes = variation(middle, gain_ratio) <= limit
        passing, failing = np.where(passes, middle, passing), np.where(passes, failing, middle)
    least = 0.0 if variation(0.0, gain_ratio) <= limit else float(passing[0])
    return least, float(passing[1])


def uniformity_at(flow_variation: Floats, friction_ratio: float, gain_ratio: float) -> Floats:
    """Cu of orifice emitters (x = 0.5) on a line with a and b in this proportion."""
    a, b = band_edge(friction_ratio, gain_ratio, 1 - (1 - flow_variation[:, None]) ** 2)
    return christiansen_uniformity(np.sqrt(head_ratio(np.linspace(0, 1, 1001), a, b)))
