"""Scales, which turn values into places on paper, and the round values that they carry."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .geometry import Box, Numbers, Point, Points, points

# Leading digits from the roundest to the least round.
ROUNDNESS = (1, 2, 5, 3, 1.5, 4, 7, 2.5, 6, 8, 1.25, 3.5, 1.75)
CURVE_DIGITS = ROUNDNESS[:8]  # enough for a family of rays


@dataclass(frozen=True)
class Scale:
    name: str
    start: float
    end: float
    titles: tuple[str, ...] = ()  # wordings, longest first
    log: bool = False
    start_mm: float = 0.0
    end_mm: float = 100.0

    def across(self, start_mm: float, end_mm: float) -> "Scale":
        return replace(self, start_mm=start_mm, end_mm=end_mm)

    @property
    def low(self) -> float:
        return min(self.start, self.end)

    @property
    def high(self) -> float:
        return max(self.start, self.end)

    @property
    def length(self) -> float:
        return abs(self.end_mm - self.start_mm)

    def holds(self, value: float) -> bool:
        slack = 1e-9 * (abs(value) if self.log else self.high - self.low)
        return self.low - slack <= value <= self.high + slack

    def place(self, values: ArrayLike) -> Numbers:
        numbers = np.asarray(values, dtype=np.float64)
        if self.log:
            share = np.log(numbers / self.start) / math.log(self.end / self.start)
        else:
            share = (numbers - self.start) / (self.end - self.start)
        return np.asarray(self.start_mm + share * (self.end_mm - self.start_mm))

    def sweep(self, count: int) -> Numbers:
        """Values from low to high, evenly spread on paper."""
        return np.asarray((np.geomspace if self.log else np.linspace)(self.low, self.high, count))


@dataclass(frozen=True)
class Plot:
    """Two placed scales at right angles."""

    x: Scale
    y: Scale

    @property
    def box(self) -> Box:
        left, right = sorted((self.x.start_mm, self.x.end_mm))
        top, bottom = sorted((self.y.start_mm, self.y.end_mm))
        return Box(left, top, right, bottom)

    def path(self, x: ArrayLike, y: ArrayLike) -> Points:
        return points(self.x.place(x), self.y.place(y))

    def point(self, x: float, y: float) -> Point:
        return float(self.x.place(x)), float(self.y.place(y))


def tidy(value: float) -> float:
    """Without the noise of binary arithmetic: 0.15, not 0.15000000000000002."""
    return float(f"{value:.10g}") + 0.0


def round_values(low: float, high: float, digits: tuple[float, ...] = ROUNDNESS) -> list[float]:
    """The values from `low` to `high` with these leading digits, in the order of the digits."""
    decades = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1)
    values = _in_decades(digits, decades)
    return [value for value in values if low * (1 - 1e-9) <= value <= high * (1 + 1e-9)]


@lru_cache(maxsize=256)
def _in_decades(digits: tuple[float, ...], decades: range) -> tuple[float, ...]:
    return tuple(tidy(digit * 10.0**decade) for digit in digits for decade in decades)


@lru_cache(maxsize=1024)
def is_round(value: float) -> bool:
    """Whether it is 1, 2 or 5 times a power of ten, or zero."""
    return value == 0 or bool(round_values(abs(value), abs(value), (1, 2, 5)))


def round_down(value: float, digits: tuple[float, ...] = (1, 2, 3, 5)) -> float:
    return max(round_values(value / 10, value, digits))


def round_up(value: float, digits: tuple[float, ...] = (1, 2, 3, 5)) -> float:
    return min(round_values(value, value * 10, digits))


def round_near(value: float, digits: tuple[float, ...] = ROUNDNESS) -> float:
    nearby = round_values(value / 10, value * 10, digits)
    return min(nearby, key=lambda near: abs(math.log(near / value)))


def round_span(low: float, high: float, steps: int = 10) -> tuple[float, float]:
    """The least span that holds both values and ends on multiples of a round step."""
    step = round_up(max(high - low, 1e-6) / steps, (1, 2, 5))
    first = math.floor(low / step + 1e-9)
    return tidy(step * first), tidy(step * max(first + 1, math.ceil(high / step - 1e-9)))
