"""The friction laws that the exact solver can march with.

None is a closure, so that a line with its law can be pickled and sent to another process.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from . import friction
from .arrays import Floats, Values, floats, greatest

GRAVITY = 9.80665  # m/s²
ROOM_TEMPERATURE = 20.0  # °C
LAMINAR_END, TURBULENT_START = 2000.0, 4000.0  # Reynolds numbers
PLASTIC_ROUGHNESS = 1.5e-6  # m

_BLASIUS_START = 0.3164 / TURBULENT_START**0.25
_BLASIUS_END = 50_000.0  # from this Re on, the larger of Blasius and Swamee–Jain is taken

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


def swamee_jain_factor(reynolds: Values, relative_roughness: Values) -> Floats:
    """f = 0.25/log₁₀(ε/(3.7·D) + 5.74/Re^0.9)², an explicit form of Colebrook's equation.

    It holds for Re from 4,000 to 10⁸, and for ε/D up to 0.05.

    >>> round(float(swamee_jain_factor(1e5, 1e-3)), 4)
    0.0223
    """
    return floats(0.25 / np.log10(relative_roughness / 3.7 + 5.74 / reynolds**0.9) ** 2)


def _transition(reynolds: Floats, end: Values, end_slope: Values) -> Floats:
    """f from Re 2,000 to 4,000: the cubic that meets the laminar and the turbulent law smoothly.

    `end` is the turbulent f at Re 4,000, and `end_slope` its change over 2,000 of Re.
    """
    start = 64 / LAMINAR_END
    share = (reynolds - LAMINAR_END) / (TURBULENT_START - LAMINAR_END)
    square, cube = 3 * end - start - end_slope, start - 2 * end + end_slope
    return floats(start + share * (share * (square + share * cube) - start))


# f·Re through the transition of smooth pipe. In laminar flow it stays at its first value, 64.
_TABLED_REYNOLDS, _TABLE_STEP = np.linspace(LAMINAR_END, TURBULENT_START, 257, retstep=True)
_TABLED_PRODUCTS = _TABLED_REYNOLDS * _transition(
    _TABLED_REYNOLDS, _BLASIUS_START, -_BLASIUS_START / 8
)
_TABLED_RISES = np.diff(_TABLED_PRODUCTS, append=_TABLED_PRODUCTS[-1])
_MOST_SEARCHED = 500  # for more values it is quicker to work out their places in the table


def _slow_product(reynolds: Floats) -> Floats:
    """f·Re under Re 4,000. Both ways give the same."""
    if reynolds.size <= _MOST_SEARCHED:
        return np.interp(reynolds, _TABLED_REYNOLDS, _TABLED_PRODUCTS)
    place = np.maximum(reynolds - LAMINAR_END, 0) / _TABLE_STEP
    before = place.astype(np.intp)
    return floats(_TABLED_PRODUCTS[before] + (place - before) * _TABLED_RISES[before])


def continuous_factor(reynolds: Floats) -> Floats:
    """f of smooth pipe at any Re: laminar, the transition, Blasius, and then Swamee–Jain.

    Swamee–Jain takes over near Re 90,000, from where Blasius is too low.
    """
    factor = blasius_factor(reynolds)
    slow = reynolds < TURBULENT_START
    low = reynolds[slow]
    if low.size:
        factor[slow] = _slow_product(low) / low
    if low.size < reynolds.size and greatest(reynolds) > _BLASIUS_END:
        fast = reynolds > _BLASIUS_END
        factor[fast] = np.maximum(factor[fast], swamee_jain_factor(reynolds[fast], 0.0))
    return factor


def rough_factor(reynolds: Floats, relative_roughness: Values) -> Floats:
    """f of rough pipe at any Re: laminar, the transition, and then Swamee–Jain."""
    end, past = (swamee_jain_factor(TURBULENT_START + step, relative_roughness) for step in (0, 1))
    joining = _transition(
        np.minimum(reynolds, TURBULENT_START), end, (past - end) * (TURBULENT_START - LAMINAR_END)
    )
    turbulent = swamee_jain_factor(np.maximum(reynolds, TURBULENT_START), relative_roughness)
    return np.where(
        reynolds < LAMINAR_END,
        laminar_factor(reynolds),
        np.where(reynolds < TURBULENT_START, joining, turbulent),
    )


@dataclass(frozen=True)
class DarcyWeisbach:
    """ΔH/L = f·v²/(2gD), with f a function of the Reynolds number Re = v·D/ν."""

    factor: Callable[[Floats], Floats] = continuous_factor
    temperature: float = ROOM_TEMPERATURE

    def __call__(self, bore: Values) -> Gradient:
        velocity = 4 / (np.pi * bore**2)  # these three are for a flow of 1 m³/s
        reynolds = velocity * bore / viscosity(self.temperature)
        resistance = velocity**2 / (2 * GRAVITY * bore)
        return partial(_darcy_gradient, self.factor, reynolds, resistance)


def _darcy_gradient(
    factor: Callable[[Floats], Floats], reynolds: Values, resistance: Values, flow: Floats
) -> Floats:
    return factor(np.maximum(reynolds * flow, 1e-100)) * resistance * flow * flow


def swamee_jain(roughness: float, temperature: float = ROOM_TEMPERATURE) -> Law:
    """Darcy–Weisbach in a pipe whose wall has the roughness ε, in m."""
    return partial(_rough_pipe, roughness, temperature)


def _rough_pipe(roughness: float, temperature: float, bore: Values) -> Gradient:
    factor = partial(rough_factor, relative_roughness=np.minimum(roughness / bore, 0.5))
    return DarcyWeisbach(factor, temperature)(bore)


def greater_of(first: Law, second: Law) -> Law:
    """At each flow, the law that loses more."""
    return partial(_both_laws, first, second)


def _both_laws(first: Law, second: Law, bore: Values) -> Gradient:
    return partial(_greater_gradient, first(bore), second(bore))


def _greater_gradient(first: Gradient, second: Gradient, flow: Floats) -> Floats:
    return np.maximum(first(flow), second(flow))


def fully_turbulent(factor: float) -> Law:
    return DarcyWeisbach(partial(np.full_like, fill_value=factor))


def hazen_williams(c: float = friction.SMOOTH_PLASTIC) -> Law:
    return partial(_hazen_williams_pipe, c)


def _hazen_williams_pipe(c: float, bore: Values) -> Gradient:
    return partial(friction.gradient, bore=bore, coefficient=friction.FULL_FLOW, c=c)


def implied_factor(law: Law, reynolds: Floats, bore: float) -> Floats:
    """The Darcy factor f that gives the same loss as `law`, at room temperature."""
    velocity = reynolds * viscosity(ROOM_TEMPERATURE) / bore
    return floats(law(bore)(velocity * np.pi / 4 * bore**2) * 2 * GRAVITY * bore / velocity**2)
