"""The friction laws that the exact solver can march with."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from . import friction
from .arrays import Floats, Values, floats

GRAVITY = 9.80665  # m/s²
ROOM_TEMPERATURE = 20.0  # °C
LAMINAR_END, TURBULENT_START = 2000.0, 4000.0  # Reynolds numbers

Law = Callable[[Floats, Values], Floats]  # head lost a metre, from the flow and the bore


def viscosity(temperature: float) -> float:
    """The kinematic viscosity of water in m²/s, from 0 to 60 °C.

    >>> round(viscosity(20) * 1e6, 2)
    1.0
    """
    dynamic = 2.414e-5 * 10 ** (247.8 / (temperature + 133.15))
    density = 1000 - 0.0178 * abs(temperature - 4) ** 1.7
    return float(dynamic / density)


def laminar_factor(reynolds: Floats) -> Floats:
    """f = 64/Re, for Re under 2,000."""
    return floats(64 / reynolds)


def blasius_factor(reynolds: Floats) -> Floats:
    """f = 0.3164/Re^0.25, for smooth pipe and Re from 3,000 to 100,000."""
    return floats(0.3164 / np.sqrt(np.sqrt(reynolds)))


def continuous_factor(reynolds: Floats) -> Floats:
    """Laminar, then Blasius, joined by the cubic that meets each with its own slope."""
    share = (np.minimum(reynolds, TURBULENT_START) - LAMINAR_END) / (TURBULENT_START - LAMINAR_END)
    joining = _START + share * (_START_SLOPE + share * (_SQUARE + share * _CUBE))
    faster = np.where(reynolds < TURBULENT_START, joining, blasius_factor(reynolds))
    return floats(np.where(reynolds < LAMINAR_END, laminar_factor(reynolds), faster))


_START, _END = 64 / LAMINAR_END, 0.3164 / TURBULENT_START**0.25
_START_SLOPE, _END_SLOPE = -_START, -_END / 8  # across the transition
_SQUARE = 3 * (_END - _START) - 2 * _START_SLOPE - _END_SLOPE
_CUBE = 2 * (_START - _END) + _START_SLOPE + _END_SLOPE


@dataclass(frozen=True)
class DarcyWeisbach:
    """ΔH/L = f·v²/(2gD), with f a function of the Reynolds number."""

    factor: Callable[[Floats], Floats] = continuous_factor
    temperature: float = ROOM_TEMPERATURE

    def __call__(self, flow: Floats, bore: Values) -> Floats:
        velocity = friction.velocity(flow, bore)
        reynolds = np.maximum(velocity * (bore / viscosity(self.temperature)), 1e-100)
        return floats(self.factor(reynolds) * velocity * velocity / (2 * GRAVITY * bore))


def fully_turbulent(factor: float) -> Law:
    return DarcyWeisbach(lambda reynolds: np.full_like(reynolds, factor))


def hazen_williams(c: float = friction.SMOOTH_PLASTIC) -> Law:
    return lambda flow, bore: friction.gradient(flow, bore, friction.FULL_FLOW, c)


def implied_factor(law: Law, reynolds: Floats, bore: float) -> Floats:
    """The Darcy factor f that gives the same loss as `law`, at room temperature."""
    velocity = reynolds * viscosity(ROOM_TEMPERATURE) / bore
    return floats(law(velocity * np.pi / 4 * bore**2, bore) * 2 * GRAVITY * bore / velocity**2)
