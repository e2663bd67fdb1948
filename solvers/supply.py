"""Rules for the head at the inlet of a line, in m: given, or whatever its emitters need."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats
from .searches import last_passing


@dataclass(frozen=True)
class GivenHead:
    head: float

    def __call__(self, offsets: Floats) -> float:
        return self.head


@dataclass(frozen=True)
class MeanFlow:
    """The inlet head at which the mean of q = k·h^x is the flow of one emitter at `head`; x > 0."""

    head: float
    exponent: float

    def __call__(self, offsets: Floats) -> float:
        def shortfall(inlet_head: float) -> float:
            shares = np.maximum(inlet_head + offsets, 0) / self.head
            return 1 - float(np.mean(shares**self.exponent))

        enough, too_little = self.head - float(offsets.min()), self.head - float(offsets.max())
        return last_passing(shortfall, enough, too_little, 1e-10 * (self.head + abs(enough)))


@dataclass(frozen=True)
class LowestHead:
    """The inlet head at which the lowest emitter has `head`."""

    head: float

    def __call__(self, offsets: Floats) -> float:
        return self.head * (1 + 1e-9) - float(offsets.min())


@dataclass(frozen=True)
class HighestHead:
    """The inlet head at which the highest emitter has `head`."""

    head: float

    def __call__(self, offsets: Floats) -> float:
        return self.head * (1 - 1e-9) - float(offsets.max())


Supply = GivenHead | MeanFlow | LowestHead | HighestHead
