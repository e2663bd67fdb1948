"""What the flows of a few emitters say of a whole running block.

A sample is a one-dimensional array of flows in any one unit. A blocked emitter counts as 0.
"""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Floats

_NORMAL_95 = 1.96  # standard deviations to each side, which hold 95 % of a normal spread


def quarter_count(count: int) -> int:
    """round(n/4), and one at least. A half goes to the even number."""
    return max(1, round(count / 4))


def low_quarter(values: Floats) -> float:
    """The mean of the lowest quarter."""
    count = quarter_count(len(values))
    return float(np.sort(values)[:count].sum()) / count


def distribution_uniformity(flows: Floats) -> float:
    """DU = mean of the lowest quarter ÷ mean of all. It is 0 if nothing flows.

    >>> distribution_uniformity(np.array([3.0, 4.0, 4.0, 5.0]))
    0.75
    """
    total = float(flows.sum())
    return min(1.0, low_quarter(flows) * len(flows) / total) if total else 0.0


def statistical_uniformity(flows: Floats) -> float:
    """Us = 1 − s/q̄, where s is the sample's standard deviation, with n − 1."""
    return float(1 - flows.std(ddof=1) / flows.mean())


def uniformity_range(flows: Floats) -> tuple[float, float]:
    """The range that is likely to hold the DU of the whole block.

    It reaches Student's t times the standard error to each side, for 95 % of cases. Upwards,
    that is taken on the logarithm of 1 − DU, which cannot pass 100 %. A small sample often misses
    every blocked emitter, so the low end is no higher than the DU with one more that is blocked.
    """
    count, uniformity = len(flows), distribution_uniformity(flows)
    if not flows.any():
        return 0.0, 0.0
    student = _NORMAL_95 * (1 + (1 + _NORMAL_95**2) / (4 * (count - 1)))  # to first order in 1/n
    reach, unevenness = student * _standard_error(flows, uniformity), 1 - uniformity
    with_one_blocked = distribution_uniformity(np.append(flows, 0.0))
    low = max(0.0, min(uniformity - reach, with_one_blocked))
    return low, 1 - unevenness * math.exp(-reach / unevenness) if unevenness else 1.0


def _standard_error(flows: Floats, uniformity: float) -> float:
    """Of DU, from how much each flow moves the mean of the low quarter and the mean of all."""
    quartile = np.sort(flows)[len(flows) // 4]
    influences = (4 * np.minimum(flows - quartile, 0) - uniformity * flows) / flows.mean()
    return float(influences.std(ddof=1)) / math.sqrt(len(flows))


@dataclass(frozen=True)
class Causes:
    """The unevenness, as 1 − DU, that each cause would make alone."""

    pressure: float
    emitters: float  # clogging, wear and manufacture

    @classmethod
    def apart(cls, uniformity: float, by_pressure: float) -> "Causes":
        """From pressures that were not read at the emitters. Independent causes add as squares.

        >>> round(Causes.apart(0.75, by_pressure=0.85).emitters, 3)
        0.2
        """
        pressure = 1 - by_pressure
        return cls(pressure, math.sqrt(max((1 - uniformity) ** 2 - pressure**2, 0)))

    @classmethod
    def paired(cls, flows: Floats, expected: Floats, by_pressure: float) -> "Causes":
        """From what each emitter gave, and what its own pressure should give in any unit."""
        is_wet = expected > 0
        evened = flows[is_wet] / expected[is_wet]
        return cls(1 - by_pressure, 1 - distribution_uniformity(evened) if is_wet.any() else 0.0)

    @property
    def pressure_share(self) -> float:
        """Of the two together, as a share of the variance."""
        whole = self.pressure**2 + self.emitters**2
        return self.pressure**2 / whole if whole else 0.0
