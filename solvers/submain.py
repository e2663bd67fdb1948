"""Submains: short lines with a few outlets of equal flow."""

from typing import Literal

import numpy as np

from . import friction, uniform_slope
from .arrays import Floats, Values, floats
from .friction import EVEN_OUTFLOW, FLOW_EXPONENT, FULL_FLOW

Regime = Literal["sloped", "level", "uphill"]

LEAST_SLOPE = 0.005  # the fall from which a submain counts as sloped
DEFAULT_LIMIT = 0.1


def regime(slope: float) -> Regime:
    if slope >= LEAST_SLOPE * (1 - 1e-9):
        return "sloped"
    return "level" if slope >= 0 else "uphill"


def allowed_gradient(slope: float, length_ratio: float, limit: float) -> float:
    """ΔH/L = S for a submain that falls 0.5 % or more, so that friction equals the fall.

    For any other, ΔH/L = limit/(L/H), less the slope if the ground rises.
    """
    return slope if regime(slope) == "sloped" else limit / length_ratio + min(slope, 0.0)


def loss_coefficient(outlets: int | None) -> float:
    """The Hazen–Williams coefficient for so many outlets, or for even outflow."""
    return EVEN_OUTFLOW if outlets is None else FULL_FLOW * friction.outlet_factor(outlets)


def flow_allowance(outlets: int | None) -> float:
    """What to multiply the flow by, so that a chart for even outflow gives the true loss."""
    return float((loss_coefficient(outlets) / EVEN_OUTFLOW) ** (1 / FLOW_EXPONENT))


def share_lost(outlets: int | None) -> tuple[Floats, Floats]:
    """Positions ℓ/L of the inlet and every outlet, and the share of the loss spent by each."""
    if outlets is None:
        positions = np.linspace(0.0, 1.0, 401)
        return positions, friction.share_lost(positions)
    lost = np.append(0.0, np.cumsum(np.arange(outlets, 0, -1.0) ** FLOW_EXPONENT))
    return np.linspace(0.0, 1.0, outlets + 1), floats(lost / lost[-1])


def loss(length: float, flow: float, bore: Values, c: float, outlets: int | None) -> Floats:
    """ΔH = F · 15.27 · L · (150/C)^1.852 · Q^1.852 / D^4.871, in m, with Q in L/s and D in cm.

    F is Christiansen's factor. It holds for turbulent flow. The arguments are in m and m³/s.
    """
    return length * friction.gradient(flow, bore, loss_coefficient(outlets), c)


def heads(
    length: float, head: float, slope: float, friction_loss: Values, outlets: int | None
) -> tuple[Floats, Floats]:
    """The stations ℓ of the inlet and the outlets, and h = H − ΔH·R(ℓ/L) + S·ℓ at each, in m."""
    positions, lost = share_lost(outlets)
    return length * positions, head - friction_loss * lost + slope * length * positions


def greatest_gain_ratio(friction_share: float, limit: float) -> float:
    """The ΔH′/H at which a submain that loses this share of its fall to friction hits `limit`."""
    return float(uniform_slope.band_edge(friction_share, 1.0, limit)[1])
