"""The friction laws that the exact solver can march with."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from . import friction
from .arrays import Floats, Values, floats

GRAVITY = 9.80665  # m/s²
ROOM_TEMPERATURE = 20.0  # °C
LAMINAR_END, TURBULENT_START = 2000.0, 4000.0  # Reynolds numbers

Gradient = Callable[[Floats], Floats]  # the head that a flow loses in a metre of one pipe
Law = Callable[[Values], Gradient]  # gives that function for a bore


def viscosity(temperature: float) -> float:
    """The kinematic viscosity of water in m²/s, from 0 to 60 °C.

    >>> round(viscosity(20) * 1e6, 2)
    1.0
    """
    dynamic = 2.414e-5 * 10 ** (247.8 / (temperature + 133.15))
    density = 1000 - 0.0178 * abs(temperature - 4) ** 1.7
    return float(dynamic / density)


def laminar_limit(bore: float, temperature: float = ROOM_TEMPERATURE) -> float:
    """The flow up to which a pipe runs laminar."""
    return LAMINAR_END * viscosity(temperature) * np.pi / 4 * bore


def laminar_factor(reynolds: Floats) -> Floats:
    """f = 64/Re, for Re under 2,000."""
    return floats(64 / reynolds)


def blasius_factor(reynolds: Floats) -> Floats:
    """f = 0.3164/Re^0.25, for smooth pipe and Re from 3,000 to 100,000."""
    return floats(0.3164 / np.sqrt(np.sqrt(reynolds)))


def continuous_factor(reynolds: Floats) -> Floats:
    """Laminar, then Blasius, joined by the cubic that meets each with its own slope."""
    factor = blasius_factor(reynolds)
    slow = reynolds < TURBULENT_START
    if slow.any():
        low = reynolds[slow]
        share = (low - LAMINAR_END) / (TURBULENT_START - LAMINAR_END)
        joining = _START + share * (_START_SLOPE + share * (_SQUARE + share * _CUBE))
        factor[slow] = np.where(low < LAMINAR_END, laminar_factor(low), joining)
    return factor


_START, _END = 64 / LAMINAR_END, 0.3164 / TURBULENT_START**0.25
_START_SLOPE, _END_SLOPE = -_START, -_END / 8  # across the transition
_SQUARE = 3 * (_END - _START) - 2 * _START_SLOPE - _END_SLOPE
_CUBE = 2 * (_START - _END) + _START_SLOPE + _END_SLOPE


@dataclass(frozen=True)
class DarcyWeisbach:
    """ΔH/L = f·v²/(2gD), with f a function of the Reynolds number."""

    factor: Callable[[Floats], Floats] = continuous_factor
    temperature: float = ROOM_TEMPERATURE

    def __call__(self, bore: Values) -> Gradient:
        velocity = friction.velocity(1.0, bore)  # these three are for a flow of 1 m³/s
        reynolds = velocity * bore / viscosity(self.temperature)
        resistance = velocity**2 / (2 * GRAVITY * bore)
        return lambda flow: (
            self.factor(np.maximum(reynolds * flow, 1e-100)) * resistance * flow * flow
        )


def fully_turbulent(factor: float) -> Law:
    return DarcyWeisbach(lambda reynolds: np.full_like(reynolds, factor))


def hazen_williams(c: float = friction.SMOOTH_PLASTIC) -> Law:
    return lambda bore: lambda flow: friction.gradient(flow, bore, friction.FULL_FLOW, c)


def implied_factor(law: Law, reynolds: Floats, bore: float) -> Floats:
    """The Darcy factor f that gives the same loss as `law`, at room temperature."""
    velocity = reynolds * viscosity(ROOM_TEMPERATURE) / bore
    return floats(law(bore)(velocity * np.pi / 4 * bore**2) * 2 * GRAVITY * bore / velocity**2)
