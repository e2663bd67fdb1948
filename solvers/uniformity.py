"""Measures of how evenly a line waters, and the bands that judge them."""

from dataclasses import astuple, dataclass
from typing import Literal

import numpy as np

from .arrays import Floats, Values, floats

Band = Literal["desirable", "acceptable", "not-acceptable"]
Evenness = Literal["pressure", "flow", "eu"]  # the measures by which evenness can be judged


@dataclass(frozen=True)
class Limits:
    """The largest variation in each band. For EU it is the largest 1 − EU."""

    desirable: float = 0.2
    acceptable: float = 0.4

    def band(self, variation: float) -> Band:
        if variation <= self.desirable:
            return "desirable"
        return "acceptable" if variation <= self.acceptable else "not-acceptable"


@dataclass(frozen=True)
class Criterion:
    """What a line or a block is judged by.

    Compensating emitters must stay inside their working range. Others must keep their unevenness
    within the limits. Unevenness is the pressure variation, the flow variation, or 1 − EU.
    `mean_head` is the head at which an emitter gives the mean flow. Only EU needs it.
    """

    limits: Limits
    working_range: tuple[float, float] | None = None
    measure: Evenness = "pressure"
    exponent: float = 0.5
    manufacture: float = 1.0  # the share of EU that manufacturing variation leaves
    rating: float | None = None  # the highest head that the pipe may have

    def mean_head(self, heads: Floats, weights: Floats | None = None) -> Floats | None:
        """(mean of h^x)^(1/x) along the first axis; None if this criterion does not need it."""
        if self.measure != "eu" or self.working_range:
            return None
        x = max(self.exponent, 1e-6)
        return floats(np.average(np.maximum(heads, 0) ** x, axis=0, weights=weights) ** (1 / x))

    def unevenness(
        self, lowest: Values, highest: Values, mean_head: Values | None = None
    ) -> Floats:
        if self.measure == "pressure":
            return pressure_variation(lowest, highest)
        if self.measure == "flow":
            return flow_variation(pressure_variation(lowest, highest), self.exponent)
        assert mean_head is not None
        under_mean = flow_variation(pressure_variation(lowest, mean_head), self.exponent)
        return floats(1 - self.manufacture * (1 - under_mean))

    def least_head(self, limit: float, highest: float, mean_head: float | None = None) -> float:
        """The lowest head at which the unevenness just reaches `limit`."""
        if self.measure == "pressure":
            return (1 - limit) * highest
        share = (1 - limit) / (self.manufacture if self.measure == "eu" else 1.0)
        reference = mean_head if self.measure == "eu" and mean_head is not None else highest
        return float(reference * share ** (1 / max(self.exponent, 0.01)))

    def excess(self, lowest: Values, highest: Values, mean_head: Values | None = None) -> Floats:
        """How far a line with these heads is from desirable; not positive if it is."""
        if self.working_range:
            least, most = self.working_range
            excess = np.maximum(max(least, 1e-6) - lowest, highest - most) / most
        else:
            excess = self.unevenness(lowest, highest, mean_head) - self.limits.desirable
        return floats(np.maximum(excess, highest / self.rating - 1) if self.rating else excess)

    @property
    def pressure_limits(self) -> Limits | None:
        """The same limits as pressure variations, if there are such: 1 − (1 − q_var)^(1/x)."""
        if self.working_range or self.measure == "eu":
            return None
        if self.measure == "pressure":
            return self.limits
        return Limits(*(1 - self.least_head(limit, 1.0) for limit in astuple(self.limits)))


def pressure_variation(lowest: Values, highest: Values) -> Floats:
    """H_var = (h_max − h_min)/h_max. It is 1 for a line that runs dry anywhere."""
    return floats(1 - np.maximum(lowest, 0) / np.maximum(highest, 1e-200))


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


def manufacture_factor(cv: float, emitters_a_plant: float = 1) -> float:
    """1 − 1.27·CV/√n: the EU of emitters that all have the same head, with n of them a plant."""
    return float(1 - 1.27 * cv / emitters_a_plant**0.5)


def emission_uniformity(flows: Floats, cv: float, emitters_a_plant: float = 1) -> Floats:
    """EU = (1 − 1.27·CV/√n)·q_min/q̄, over the last axis."""
    return floats(
        manufacture_factor(cv, emitters_a_plant) * flows.min(axis=-1) / flows.mean(axis=-1)
    )
