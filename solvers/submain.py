"""Submains: short lines with a few outlets of equal flow."""

from typing import Literal

import numpy as np

from . import friction, uniform_slope
from .arrays import Floats, floats
from .friction import EVEN_OUTFLOW, FLOW_EXPONENT, FULL_FLOW

Regime = Literal["sloped", "level", "uphill"]

LEAST_SLOPE = 0.005  # the fall from which a submain counts as sloped
DEFAULT_LIMIT = 0.1


def regime(slope: float) -> Regime:
    if slope >= LEAST_SLOPE * (1 - 1e-9):
        return "sloped"
    return "level" if slope >= 0 else "uphill"


def allowed_gradient(slope: float, length_ratio: float, limit: float) -> float:
    """ΔH/L. A sloped submain spends its fall; any other, what the ground leaves of the limit."""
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


def greatest_gain_ratio(friction_share: float, limit: float) -> float:
    """The ΔH′/H at which a submain that loses this share of its fall to friction hits `limit`."""
    return float(uniform_slope.band_edge(friction_share, 1.0, limit)[1])
