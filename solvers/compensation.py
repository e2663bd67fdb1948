"""Evening out the flow along a lateral by changing its emitters reach by reach.

From Wu and Gitlin (1973). Each ratio is against the emitter at the reference head h₀, and takes
the head ratio h/h₀.
"""

import numpy as np

from .arrays import Floats, Values, floats


def orifice_ratio(head_ratio: Values) -> Floats:
    """d/d₀ = (h₀/h)^0.25, since an orifice gives q ∝ d²·√h."""
    return floats(floats(head_ratio) ** -0.25)


def microtube_ratio(head_ratio: Values) -> Floats:
    """l/l₀ = h/h₀, since at one flow a tube loses head in step with its length."""
    return floats(head_ratio)


def spacing_ratio(head_ratio: Values, exponent: float) -> Floats:
    """s/s₀ = q/q₀ = (h/h₀)^x, which keeps the flow a metre even."""
    return floats(floats(head_ratio) ** exponent)


def size_ratios(head_ratio: Values, exponent: float) -> dict[str, Floats]:
    """All three, by what is changed."""
    return {
        "orifice": orifice_ratio(head_ratio),
        "microtube": microtube_ratio(head_ratio),
        "spacing": spacing_ratio(head_ratio, exponent),
    }


def flow_ratio(head_ratio: Floats, exponent: float) -> Floats:
    """q/q₀ = (h/h₀)^x, for heads above zero."""
    return floats(head_ratio**exponent)


def mean_heads(heads: Floats) -> Floats:
    """The mean of each row of evenly spaced heads, by the trapezoid rule."""
    return floats(np.mean(heads[:, 1:] + heads[:, :-1], axis=1) / 2)
