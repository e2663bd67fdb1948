"""Mainlines: full flow between offtakes, sized to an energy line (Wu and Gitlin)."""

import numpy as np

from . import friction
from .arrays import Floats, Values, floats
from .friction_laws import GRAVITY


def section_flows(offtakes: Floats) -> Floats:
    """The flow in each section between stations: all that is taken off beyond it."""
    return floats(np.cumsum(offtakes[::-1])[::-1][1:])


def straight_energy_line(stations: Floats, inlet_level: float, end_level: float) -> Floats:
    return floats(np.interp(stations, stations[[0, -1]], [inlet_level, end_level]))


def taut_energy_line(stations: Floats, inlet_level: float, required_levels: Floats) -> Floats:
    """The lowest line from the inlet that clears every required level and never sags.

    It is the straight line wherever that clears them, and bends over each hump where it does not.
    """
    corners = [(float(stations[0]), inlet_level)]
    for x, y in zip(stations[1:].tolist(), required_levels[1:].tolist(), strict=True):
        while len(corners) > 1:
            (x0, y0), (x1, y1) = corners[-2:]
            if (y1 - y0) * (x - x0) > (y - y0) * (x1 - x0):
                break
            corners.pop()
        corners.append((x, y))
    return floats(np.interp(stations, *floats(corners).T))


def energy_line_with_losses(
    stations: Floats, inlet_level: float, required_levels: Floats, least_losses: Floats
) -> Floats:
    """A line that gives each section its least loss, in m, and shares out the head that is left."""
    lost = np.append(0.0, np.cumsum(least_losses))
    return floats(taut_energy_line(stations, inlet_level, required_levels + lost) - lost)


def gradient(
    flow: Values, bore: Values, c: Values, extra_length: float = 0.0, k_a_metre: float = 0.0
) -> Floats:
    """ΔH/L = (1 + e)·J + k·v²/2g: Hazen–Williams friction J at full flow, with the fittings.

    They count as a share e of extra length, or as k velocity heads a metre. Q is in m³/s, D in m.
    """
    in_pipe = friction.gradient(flow, bore, friction.FULL_FLOW, c)
    velocity_head = friction.velocity(flow, bore) ** 2 / (2 * GRAVITY)
    return floats((1 + extra_length) * in_pipe + k_a_metre * velocity_head)


def least_bores(
    flows: Floats, allowed: Floats, cs: Floats, extra_length: float = 0.0, k_a_metre: float = 0.0
) -> Floats:
    """The bores in which `gradient` is just the allowed one.

    It falls as D^−4 to D^−4.871, so each round leaves less than a fifth of the error.
    """
    bores = friction.least_bore(flows, allowed, friction.FULL_FLOW, cs)
    for _ in range(20):
        excess = gradient(flows, bores, cs, extra_length, k_a_metre) / allowed
        bores = bores * excess ** (1 / friction.BORE_EXPONENT)
    return bores


def end_heads(inlet_level: float, losses: Floats, elevations: Floats) -> Floats:
    """h = inlet level − ΣΔH − elevation at the far end of each section, all in m."""
    return floats(inlet_level - np.cumsum(losses) - elevations[1:])


def static_heads(inlet_level: float, elevations: Floats) -> Floats:
    """The highest head in each section when nothing flows: inlet level − lowest elevation, in m."""
    return floats(inlet_level - np.minimum(elevations[:-1], elevations[1:]))
