"""The relations behind the four quadrants of the block sheet, for a level submain.

`a` is the submain's friction loss over the inlet head, with every emitter giving its flow at the
inlet head. `s` and `r` are the variations along the submain and along a row, each taken alone.
x is the emitter exponent. With x = 0 lost heads simply add: s = a, and the block loses s + r.
"""

import numpy as np

from .arrays import Floats, Values, floats
from .friction_laws import Gradient

_FLOW_POWER = 1.8  # friction grows as the flow to this power
# How much of s and of r the emitters have lost on average, as the submain's friction feels it.
_MEAN_OF_SUBMAIN, _MEAN_OF_ROW = 0.85, 0.65
_SEPARATE_ROWS = 0.96  # from the first of 10 to 20 rows to the last, over the loss of even outflow
_SHARES = (np.arange(24) + 0.5) / 24
_VARIATIONS = np.linspace(0, 0.95, 191)


def mean_gradient(gradient: Gradient, flows: Floats) -> Floats:
    """J = ∫₀¹ J(u·Q) du: the mean friction gradient of a pipe that gives out Q evenly."""
    return floats(gradient(_SHARES[:, None] * flows).mean(axis=0))


def loss_ratio(variation: Values, exponent: float) -> Floats:
    """a = s/(0.96·(1 − 0.85·s)^(1.8·x)), as the outflow falls with the head; s up to 0.95.

    >>> round(float(loss_ratio(0.2, 0.5)), 3)
    0.246
    """
    drawn = (1 - _MEAN_OF_SUBMAIN * variation) ** (_FLOW_POWER * exponent)
    return floats(variation / (drawn * _SEPARATE_ROWS if exponent else 1.0))


def submain_variation(ratio: Values, exponent: float) -> Floats:
    """s for a given a: the inverse of `loss_ratio`."""
    return floats(np.interp(ratio, loss_ratio(_VARIATIONS, exponent), _VARIATIONS))


def band_edge(limit: float, exponent: float) -> tuple[Floats, Floats]:
    """The pairs of r and s with which the whole block varies by `limit`, from s = 0 to r = 0.

    The block varies by s′ + r·(1 − s′)^(2·r·x). Rows that lose head draw less water, so s′ is
    the variation for a·(1 − 0.65·r)^(1.8·x). The power of (1 − s′) grows with r: friction
    shrinks with the head and a slope does not, and a large r is mostly friction. The constants
    are fitted to solved blocks on slopes up to 2 %, so as to err on the safe side.
    """
    row = np.linspace(limit, 0, 41)
    in_block = limit - row
    if not exponent:
        return floats(row), floats(in_block)
    for _ in range(20):
        in_block = limit - row * (1 - in_block) ** (2 * row * exponent)
    drawn = (1 - _MEAN_OF_ROW * row) ** (_FLOW_POWER * exponent)
    return floats(row), submain_variation(loss_ratio(in_block, exponent) / drawn, exponent)
