"""The pressure head along one line, and what can be said of it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .arrays import Floats
from .exact import DRY
from .uniformity import Criterion, pressure_variation


class HeadAt(NamedTuple):
    station: float
    head: float


@dataclass(frozen=True, eq=False)
class Heads:
    stations: Floats
    heads: Floats
    criterion: Criterion

    @property
    def lowest(self) -> HeadAt:
        return HeadAt(float(self.stations[self.heads.argmin()]), float(self.heads.min()))

    @property
    def highest(self) -> HeadAt:
        return HeadAt(float(self.stations[self.heads.argmax()]), float(self.heads.max()))

    @property
    def mean_head(self) -> float | None:
        """The head that gives the mean flow, if the criterion needs it."""
        mean = self.criterion.mean_head(self.heads, station_weights(self.stations))
        return None if mean is None else float(mean)

    @property
    def variation(self) -> float:
        return float(pressure_variation(self.lowest.head, self.highest.head))

    @property
    def dry_from(self) -> float | None:
        dry = self.stations[self.heads <= DRY * self.heads.max()]
        return float(dry[0]) if len(dry) else None

    def outflows(self, exponent: float) -> Floats:
        """q = h^x at evenly spaced points, in any unit of flow. Where h ≤ 0 nothing flows."""
        heads = np.interp(np.linspace(0, self.stations[-1], 2001), self.stations, self.heads)
        return np.where(heads > 0, np.abs(heads) ** exponent, 0.0)


def station_weights(stations: Floats) -> Floats | None:
    """The length of line that each station stands for."""
    return np.gradient(stations) if len(stations) > 1 else None
