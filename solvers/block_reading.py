"""The relations behind the panels of the block sheet.

`a` is the submain's friction loss over the inlet head, with every emitter giving its flow at the
inlet head, and `b` is its fall over the inlet head. `s` is the variation along a level submain, `v`
that along the real one, and `r` that along a row, each taken alone. x is the emitter exponent.
With x = 0 the shares are heads lost from the inlet on, and they simply add.
"""

import numpy as np

from .arrays import Floats, Values, floats
from .friction_laws import Gradient

_FLOW_POWER = 1.8  # friction grows as the flow to this power
_PROFILE_POWER = 2.75  # so much of the friction is left as (1 − i) to this power
# How much of s and of r the emitters have lost on average, as the submain's friction feels it.
_MEAN_OF_SUBMAIN, _MEAN_OF_ROW = 0.85, 0.35
_SHARES = (np.arange(24) + 0.5) / 24
_VARIATIONS = np.linspace(0, 0.95, 191)


def mean_gradient(gradient: Gradient, flows: Floats) -> Floats:
    """J = ∫₀¹ J(u·Q) du: the mean friction gradient of a pipe that gives out Q evenly."""
    return floats(gradient(_SHARES[:, None] * flows).mean(axis=0))


def loss_ratio(variation: Values, exponent: float) -> Floats:
    """a = s/(1 − 0.85·s)^(1.8·x), as the outflow falls with the head; s up to 0.95.

    >>> round(float(loss_ratio(0.2, 0.5)), 3)
    0.237
    """
    return floats(variation / (1 - _MEAN_OF_SUBMAIN * variation) ** (_FLOW_POWER * exponent))


def submain_variation(ratio: Values, exponent: float) -> Floats:
    """s for a given a: the inverse of `loss_ratio`."""
    return floats(np.interp(ratio, loss_ratio(_VARIATIONS, exponent), _VARIATIONS))


def with_fall(level: Values, fall: Values, exponent: float) -> Floats:
    """v for s and b, from the heads h = 1 − s·(1 − (1 − i)^2.75) + b·i along the submain.

    It is least where b = s. With more fall than that, the far end has the highest head.

    >>> [round(float(with_fall(0.1, fall, 0.5)), 3) for fall in (-0.05, 0.0, 0.1, 0.3)]
    [0.15, 0.1, 0.036, 0.167]
    """
    steepness = floats(fall) / (_PROFILE_POWER * np.maximum(level, 1e-12))
    beyond_the_dip = np.clip(steepness, 0, 1) ** (1 / (_PROFILE_POWER - 1))
    lowest = 1 - level * (1 - beyond_the_dip**_PROFILE_POWER) + fall * (1 - beyond_the_dip)
    highest = np.maximum(1 - level + fall, 1) if exponent else 1.0
    return floats(1 - lowest / highest)


def block_variation(row: Values, submain: Values, exponent: float) -> Floats:
    """v′ + r·(1 − v′)^(2·r·x), where v′ = v·(1 − 0.35·r)^(1.8·x).

    Rows that lose head draw less water, which gives v′. The power of (1 − v′) grows with r:
    friction shrinks with the head and a slope does not, and a large r is mostly friction. The
    constants are fitted to solved blocks, so as to err on the safe side.
    """
    felt = submain * _drawn(row, exponent)
    return floats(felt + row * (1 - felt) ** (2 * row * exponent))


def band_edge(limit: float, exponent: float) -> tuple[Floats, Floats]:
    """The pairs of r and v with which the whole block varies by `limit`, from v = 0 to r = 0."""
    row = np.linspace(limit, 0, 41)
    felt = limit - row
    for _ in range(20 if exponent else 0):
        felt = limit - row * (1 - felt) ** (2 * row * exponent)
    return floats(row), floats(felt / _drawn(row, exponent))


def _drawn(row: Values, exponent: float) -> Floats:
    return floats((1 - _MEAN_OF_ROW * row) ** (_FLOW_POWER * exponent))
