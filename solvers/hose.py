"""A perforated spray hose (Nagai, Yomota and Yamauchi 1986).

The paper's pressure p is in kgf/cm², which is 10 m of head. The functions take metres.
"""

import math
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Indices, Values, floats
from .friction_laws import GRAVITY
from .roots import ConvergenceError, rising_roots
from .runs import Survey, at_inlet_heads

_HEAD_OF_UNIT_PRESSURE = 10.0


@dataclass(frozen=True)
class Hose:
    """The defaults are the paper's polyethylene hose with its inner filter."""

    bore: float = 0.02314
    slits_a_metre: float = 45.6
    hazen_williams_c: float = 60.0
    slit_area_slope: float = 5.36e-8  # ca = slope·p + offset, in m²
    slit_area_offset: float = -0.58e-8
    throw_slope: float = 1.38  # the mean throw is slope·p + offset, in m
    throw_offset: float = 0.12
    spray_shape: float = 6.0
    working_range: tuple[float, float] = (2.8, 7.0)  # m of head

    def outflow(self, head: Values) -> Floats:
        """q = n·ca·√(2gh), for a metre of hose. The slits close where ca reaches zero."""
        head = np.maximum(head, 0.0)
        area = self.slit_area_slope * head / _HEAD_OF_UNIT_PRESSURE + self.slit_area_offset
        return floats(self.slits_a_metre * np.maximum(area, 0.0) * np.sqrt(2 * GRAVITY * head))

    def mean_throw(self, head: Values) -> Floats:
        pressure = np.maximum(head, 0.0) / _HEAD_OF_UNIT_PRESSURE
        return floats(self.throw_slope * pressure + self.throw_offset)

    def spray_reach(self, head: float) -> float:
        """The mean throw plus seven standard deviations, in m. No water falls further out."""
        return float(self.mean_throw(head)) * float(1 + 7 / self.spray_shape**0.5)

    def spray(self, heads: Floats, distances: Floats) -> Floats:
        """The depth of water a second on either side: a row a distance, a column a head."""
        shape, distance = self.spray_shape, distances[:, None]
        rate = shape / self.mean_throw(heads)
        density = (
            rate**shape * distance ** (shape - 1) * np.exp(-rate * distance) / math.gamma(shape)
        )
        return floats(self.outflow(heads) * density / 2)


def _march(
    hose: Hose, end_heads: Floats, slope: float, distances: Floats, ceiling: float
) -> Floats:
    """Heads and flows at these distances from the closed end, a row for each end head.

    Outflow stops growing at the head `ceiling`, so that a trial far too high cannot blow up.
    """
    from scipy.integrate import solve_ivp

    area = np.pi / 4 * hose.bore**2
    conveyance = 0.849 * hose.hazen_williams_c * (hose.bore / 4) ** 0.63

    def upstream(_: float, state: Floats) -> Floats:
        head, velocity = state.reshape(2, -1)
        speeding = hose.outflow(np.minimum(head, ceiling)) / area
        friction = (np.maximum(velocity, 0) / conveyance) ** 1.85
        return np.concatenate((friction - 2 * speeding * velocity / GRAVITY - slope, speeding))

    start = np.concatenate((end_heads, np.zeros_like(end_heads)))
    found = solve_ivp(upstream, (0, distances[-1]), start, t_eval=distances, rtol=1e-8, atol=1e-10)
    if not found.success:
        raise ConvergenceError("the flow along the hose did not converge")
    return floats(found.y.reshape(2, len(end_heads), -1) * floats([1, area])[:, None, None])


def solve(hose: Hose, stations: Floats, inlet_head: float, slope: float) -> tuple[Floats, Floats]:
    """The head and the flow at each station, from 0 at the inlet to the closed end."""
    length = float(stations[-1])
    gain = slope * length
    ceiling = 2 * (inlet_head + max(gain, 0.0))

    def miss(_: Indices, trials: Floats) -> Floats:
        heads = _march(hose, trials.ravel(), slope, floats([length]), ceiling)[0]
        return floats(heads.reshape(trials.shape) - inlet_head)

    end = rising_roots(
        miss, floats([min(gain, 0.0)]), floats([ceiling]), 1e-6 * inlet_head
    ).checked()
    heads, flows = _march(hose, end, slope, length - stations[::-1], ceiling)[:, 0, ::-1]
    if abs(heads[0] - inlet_head) > 1e-3 * inlet_head:
        raise ConvergenceError("the flow along the hose did not converge")
    return heads, flows


def survey(hose: Hose, inlet_heads: Floats, slope: float, length: float) -> Survey:
    """The range of head on every hose up to `length`, indexed by inlet head and length."""
    lengths = np.linspace(0.0, length, 301)
    ends = np.geomspace(0.15 * inlet_heads.min(), 6 * inlet_heads.max(), 500)
    heads = _march(hose, ends, slope, lengths, 6 * float(inlet_heads.max()))[0]
    lowest, highest = np.minimum.accumulate(heads, axis=1), np.maximum.accumulate(heads, axis=1)
    return Survey(lengths, *at_inlet_heads(heads, inlet_heads, lowest, highest))
