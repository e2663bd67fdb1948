"""Mainlines: full flow between offtakes, sized to an energy line (Wu and Gitlin)."""

from dataclasses import dataclass

import numpy as np

from . import friction
from .arrays import Floats, Values, floats
from .friction_laws import GRAVITY, swamee_jain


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


@dataclass(frozen=True)
class Resistance:
    """What makes a main lose head. Flows are in m³/s, bores in m, and `c` is Hazen–Williams C."""

    roughness: float | None = None  # of the wall in m, for Darcy–Weisbach in place of the C
    extra_length: float = 0.0  # e: the fittings, as a share of the length
    k_a_metre: float = 0.0  # k: the fittings, as velocity heads in a metre

    def friction(self, flow: Values, bore: Values, c: Values) -> Floats:
        """J: the gradient of the pipe alone, at full flow."""
        if self.roughness is None:
            return friction.gradient(flow, bore, friction.FULL_FLOW, c)
        return swamee_jain(self.roughness)(bore)(floats(flow))

    def gradient(self, flow: Values, bore: Values, c: Values) -> Floats:
        """ΔH/L = (1 + e)·J + k·v²/2g."""
        velocity_head = friction.velocity(flow, bore) ** 2 / (2 * GRAVITY)
        in_pipe = self.friction(flow, bore, c)
        return floats((1 + self.extra_length) * in_pipe + self.k_a_metre * velocity_head)

    def least_bores(self, flows: Floats, allowed: Floats, cs: Floats) -> Floats:
        """The bores in which the gradient is just the allowed one.

        It falls about as D^−4 to D^−5.3, so each round leaves less than a fifth of the error.
        """
        bores = friction.least_bore(flows, allowed, friction.FULL_FLOW, cs)
        for _ in range(20):
            excess = self.gradient(flows, bores, cs) / allowed
            bores = bores * excess ** (1 / friction.BORE_EXPONENT)
        return bores


def end_heads(inlet_level: float, losses: Floats, elevations: Floats) -> Floats:
    """h = inlet level − ΣΔH − elevation at the far end of each section, all in m."""
    return floats(inlet_level - np.cumsum(losses) - elevations[1:])


def static_heads(inlet_level: float, elevations: Floats) -> Floats:
    """The highest head in each section when nothing flows: inlet level − lowest elevation, in m."""
    return floats(inlet_level - np.minimum(elevations[:-1], elevations[1:]))
