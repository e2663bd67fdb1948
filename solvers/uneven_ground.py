"""The classic method on any ground: h(ℓ) = H − ΔH·R(ℓ/L) + ΔH′(ℓ)."""

import numpy as np

from .arrays import Floats, Values, floats
from .friction import share_lost
from .ground import Ground


def heads(ground: Ground, inlet_head: float, friction_loss: Values, stations: Values) -> Floats:
    lost = friction_loss * share_lost(np.minimum(stations / ground.length, 1.0))
    return floats(inlet_head - lost + ground.gain(stations))


def positions_to_check(ground: Ground) -> Floats:
    """Positions ℓ/L of every break and of the line between, where the lowest head can lie too."""
    return floats(np.union1d(ground.stations / ground.length, np.linspace(0.0, 1.0, 2001)))
