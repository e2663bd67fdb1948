"""Measures of how evenly a line waters, and the bands that judge them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .arrays import Floats, Values, floats

Band = Literal["desirable", "acceptable", "not-acceptable"]


@dataclass(frozen=True)
class Limits:
    """The largest pressure variation in each band."""

    desirable: float = 0.2
    acceptable: float = 0.4

    def band(self, variation: float) -> Band:
        if variation <= self.desirable:
            return "desirable"
        return "acceptable" if variation <= self.acceptable else "not-acceptable"


@dataclass(frozen=True)
class Criterion:
    """What a line is judged by: its pressure variation, or the working range of its emitters."""

    limits: Limits
    working_range: tuple[float, float] | None = None

    def excess(self, lowest: Values, highest: Values) -> Floats:
        """How far a line with these heads is from desirable; not positive if it is."""
        if self.working_range:
            least, most = self.working_range
            return floats(np.maximum(least - lowest, highest - most) / most)
        return pressure_variation(lowest, highest) - self.limits.desirable

    def band(self, lowest: float, highest: float) -> Band:
        if self.working_range:
            return "desirable" if self.excess(lowest, highest) <= 0 < lowest else "not-acceptable"
        return self.limits.band(float(pressure_variation(lowest, highest)))


def pressure_variation(lowest: Values, highest: Values) -> Floats:
    """H_var = (h_max − h_min)/h_max. It is 1 for a line that runs dry anywhere."""
    return floats(1 - np.maximum(lowest, 0) / np.maximum(highest, np.finfo(float).tiny))


def flow_variation(variation: Values, exponent: Values) -> Floats:
    """q_var = 1 − (1 − H_var)^x, for emitters that give q = k·h^x.

    >>> round(float(flow_variation(0.2, 0.5)), 3)
    0.106
    """
    return floats(np.where(floats(variation) >= 1, 1.0, 1 - (1 - floats(variation)) ** exponent))


def variation_among(flows: Floats) -> float:
    """q_var = (q_max − q_min)/q_max, from the flows themselves."""
    return float(1 - flows.min() / flows.max())


def christiansen_uniformity(flows: Floats) -> Floats:
    """Cu = 1 − mean|q − q̄|/q̄, over the last axis."""
    mean = flows.mean(axis=-1, keepdims=True)
    return floats(1 - (np.abs(flows - mean) / mean).mean(axis=-1))


def emission_uniformity(flows: Floats, cv: float, emitters_a_plant: float = 1) -> Floats:
    """EU = (1 − 1.27·CV/√n)·q_min/q̄, over the last axis."""
    manufacture = 1 - 1.27 * cv / np.sqrt(emitters_a_plant)
    return floats(manufacture * flows.min(axis=-1) / flows.mean(axis=-1))
