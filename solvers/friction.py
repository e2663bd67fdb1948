"""Hazen–Williams friction in a full pipe, and in one that loses its flow along the way.

The coefficients are those of Wu (1981), for L/s and cm. The functions take m³/s and m.
"""

import numpy as np

from .arrays import Floats, Values, floats

FLOW_EXPONENT = 1.852
BORE_EXPONENT = 4.871
SMOOTH_PLASTIC = 150.0  # Hazen–Williams C

FULL_FLOW = 15.27
EVEN_OUTFLOW = 5.35  # FULL_FLOW / (FLOW_EXPONENT + 1), rounded as published

_LITRE_A_SECOND = 1e-3
_CENTIMETRE = 1e-2


def gradient(flow: Values, bore: Values, coefficient: float, c: Values = SMOOTH_PLASTIC) -> Floats:
    """Head lost a metre of pipe: ΔH/L = coefficient · (150/C)^1.852 · Q^1.852 / D^4.871.

    >>> round(100 * float(gradient(0.15e-3, 0.016, EVEN_OUTFLOW)), 3)
    1.615
    """
    smooth_flow = floats(flow) / _LITRE_A_SECOND * SMOOTH_PLASTIC / c
    return floats(coefficient * smooth_flow**FLOW_EXPONENT / (bore / _CENTIMETRE) ** BORE_EXPONENT)


def least_bore(
    flow: Values, allowed_gradient: Values, coefficient: float, c: Values = SMOOTH_PLASTIC
) -> Floats:
    """The bore in which `flow` loses just the allowed gradient."""
    ratio = gradient(flow, _CENTIMETRE, coefficient, c) / allowed_gradient
    return floats(_CENTIMETRE * ratio ** (1 / BORE_EXPONENT))


def capacity(
    bore: Values, allowed_gradient: Values, coefficient: float, c: Values = SMOOTH_PLASTIC
) -> Floats:
    """The flow that loses just the allowed gradient in `bore`."""
    ratio = allowed_gradient / gradient(_LITRE_A_SECOND, bore, coefficient, c)
    return floats(_LITRE_A_SECOND * ratio ** (1 / FLOW_EXPONENT))


def equivalent_bore(bore: Values, c: Values) -> Floats:
    """The bore of a smooth plastic pipe that loses as much as this one."""
    return floats(bore * (c / SMOOTH_PLASTIC) ** (FLOW_EXPONENT / BORE_EXPONENT))


def velocity(flow: Values, bore: Values) -> Floats:
    """v = Q/(π·D²/4), in m/s."""
    return floats(flow / (np.pi / 4 * bore**2))


def flow_at(velocity: float, bore: float) -> float:
    """The flow that runs through `bore` at this velocity."""
    return velocity * np.pi / 4 * bore**2


def bore_at(velocity: float, flow: float) -> float:
    """D = √(4·Q/(π·v)): the bore through which `flow` runs at this velocity."""
    return float(np.sqrt(4 * flow / (np.pi * velocity)))


def share_lost(position: Values, flow_exponent: float = FLOW_EXPONENT) -> Floats:
    """R(i) = 1 − (1 − i)^(m+1): the share of a line's loss spent by position i = ℓ/L."""
    return floats(1 - (1 - floats(position)) ** (flow_exponent + 1))


def outlet_factor(outlets: int, flow_exponent: float = FLOW_EXPONENT) -> float:
    """Christiansen's F: the loss with evenly spaced outlets over the loss at full flow.

    The first outlet stands one spacing from the inlet. F falls to 1/(m+1) as outlets multiply.

    >>> round(outlet_factor(5, 1.75), 3)
    0.469
    """
    return float(np.mean((np.arange(1, outlets + 1) / outlets) ** flow_exponent))
