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

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ground) and self._as_bytes() == other._as_bytes()

    def __hash__(self) -> int:
        return hash(self._as_bytes())

    def _as_bytes(self) -> bytes:
        return self.stations.tobytes() + self.elevations.tobytes()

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

    @property
    def uniform_slope(self) -> float | None:
        """The slope, if every reach has the same one."""
        slopes = self.slopes
        return round(float(slopes[0]), 12) + 0.0 if np.ptp(slopes) < 1e-9 else None

    def first_part(self, length: float) -> "Ground":
        """The same ground from the inlet up to `length`."""
        breaks = self.stations[:-1]
        stations = np.append(breaks[breaks < length * (1 - 1e-9)], length)
        return Ground(stations, -self.gain(stations))

    def gain(self, station: Values) -> Floats:
        """ΔH′: the fall of the ground from the inlet to `station`."""
        return floats(self.elevations[0] - np.interp(station, self.stations, self.elevations))
