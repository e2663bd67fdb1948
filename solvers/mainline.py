"""Mainlines: full flow between offtakes, sized to an energy line (Wu and Gitlin)."""

import numpy as np
from numpy.typing import NDArray

from . import friction
from .arrays import Floats, floats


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


def narrowest_pipes(
    flows: Floats, gradients: Floats, bores: Floats, cs: Floats
) -> NDArray[np.intp]:
    """For each section, the first pipe whose Hazen–Williams ΔH/L is within the allowed gradient.

    Flows are in m³/s. The bores, in m, must rise. Where none will do, the last pipe is taken.
    """
    widest_so_far = np.maximum.accumulate(friction.equivalent_bore(bores, cs))
    needed = friction.least_bore(flows, gradients, friction.FULL_FLOW)
    return np.minimum(np.searchsorted(widest_so_far, needed), len(bores) - 1)


def end_heads(inlet_level: float, losses: Floats, elevations: Floats) -> Floats:
    """h = inlet level − ΣΔH − elevation at the far end of each section, all in m."""
    return floats(inlet_level - np.cumsum(losses) - elevations[1:])


def static_heads(inlet_level: float, elevations: Floats) -> Floats:
    """The highest head in each section when nothing flows: inlet level − lowest elevation, in m."""
    return floats(inlet_level - np.minimum(elevations[:-1], elevations[1:]))
