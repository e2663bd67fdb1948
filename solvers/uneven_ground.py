"""The classic method on any ground: h(ℓ) = H − ΔH·R(ℓ/L) + ΔH′(ℓ)."""

import numpy as np

from .arrays import Floats, Values, floats
from .friction import share_lost
from .ground import Ground
from .uniform_slope import lowest_position


def heads(ground: Ground, inlet_head: float, friction_loss: float, stations: Values) -> Floats:
    lost = friction_loss * share_lost(np.minimum(stations / ground.length, 1.0))
    return floats(inlet_head - lost + ground.gain(stations))


def critical_stations(ground: Ground, friction_loss: float) -> Floats:
    """Every station where the head can be highest or lowest, in order.

    These are the breaks, and in each reach the point where friction and fall are in balance.
    """
    balance = ground.length * lowest_position(friction_loss, ground.slopes * ground.length)
    inside = np.clip(balance, ground.stations[:-1], ground.stations[1:])
    return floats(np.union1d(ground.stations, inside))
