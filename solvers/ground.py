"""The ground under a line."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from .arrays import Floats, Values, floats


@dataclass(frozen=True, eq=False)
class Ground:
    """Straight reaches between breaks. Stations rise from 0 at the inlet."""

    stations: Floats  # m along the line
    elevations: Floats  # m above any datum

    @classmethod
    def from_reaches(cls, lengths: Floats, slopes: Floats) -> Self:
        """Slopes are positive downhill."""
        return cls(np.append(0.0, np.cumsum(lengths)), np.append(0.0, -np.cumsum(lengths * slopes)))

    @classmethod
    def uniform(cls, length: float, slope: float) -> Self:
        return cls.from_reaches(floats([length]), floats([slope]))

    @property
    def length(self) -> float:
        return float(self.stations[-1])

    @property
    def slopes(self) -> Floats:
        """The slope of each reach, positive downhill."""
        return floats(-np.diff(self.elevations) / np.diff(self.stations))

    def gain(self, station: Values) -> Floats:
        """ΔH′: the fall of the ground from the inlet to `station`."""
        return floats(self.elevations[0] - np.interp(station, self.stations, self.elevations))
