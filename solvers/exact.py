"""The exact method: the head and the flow at every emitter of a lateral.

Emitters stand one spacing apart, the first one spacing from the inlet. Heads and lengths are in m,
and flows in m³/s. One line is solved by `whole_line`. A grid of lines, and a line that does not
settle that way, is marched from its closed end one emitter at a time.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np

from . import friction, whole_line
from .arrays import Floats, Values, floats
from .friction_laws import GRAVITY, DarcyWeisbach, Law
from .roots import ConvergenceError, Indices, rising_roots

MOST_EMITTERS = 20_000
DRY = 1e-3  # the share of the inlet head under which an emitter counts as dry

_TOLERANCE = 1e-7  # of the inlet head
_HIGHEST_HEAD = 1e6  # m; keeps a hopeless trial from overflowing
_NUMBERS = (
    "bore",
    "spacing",
    "coefficient",
    "exponent",
    "barb_loss",
    "opening_head",
    "barb_length",
)


def emitter_flow(
    head: Values, coefficient: Values, exponent: Values, opening_head: Values
) -> Floats:
    """q = k·h^x. Under the opening head it falls as √h, to nothing where h ≤ 0."""
    if np.greater_equal(head, opening_head).all():
        return floats(coefficient * head**exponent)
    regulated = coefficient * np.maximum(head, opening_head) ** exponent
    return floats(regulated * np.sqrt(np.minimum(np.maximum(head / opening_head, 0), 1)))


@dataclass(frozen=True, eq=False)
class Dripline:
    """A tube and its emitters. The numbers may be arrays, for a grid of lines."""

    bore: Values
    spacing: Values
    coefficient: Values  # k in q = k·h^x
    exponent: Values
    barb_loss: Values = 0.0  # velocity heads lost at each emitter
    opening_head: Values = 0.01  # below it an emitter no longer regulates, and acts as an orifice
    law: Law = field(default_factory=DarcyWeisbach)
    barb_length: Values = 0.0  # a barb loss that is given as so much extra pipe at each emitter

    def outflow(self, head: Values) -> Floats:
        return emitter_flow(head, self.coefficient, self.exponent, self.opening_head)

    def loss(self, flow: Floats) -> Floats:
        """ΔH = (spacing + barb length)·J(Q) + kd·v²/2g, over one spacing and one barb."""
        length = self.spacing + self.barb_length
        return length * self._gradient(flow) + self._barb_resistance * flow * flow

    @cached_property
    def _gradient(self) -> Callable[[Floats], Floats]:
        return self.law(self.bore)

    @cached_property
    def _barb_resistance(self) -> Floats:
        return floats(self.barb_loss * friction.velocity(1.0, self.bore) ** 2 / (2 * GRAVITY))


class _AlwaysInRange(Dripline):
    def outflow(self, head: Values) -> Floats:
        return floats(self.coefficient * np.maximum(head, self.opening_head) ** self.exponent)


def always_in_range(line: Dripline) -> Dripline:
    """Compensating emitters that keep their flow under their range too.

    A line fails there in any case, and without the drop in flow it settles at once.
    """
    return _AlwaysInRange(**{one.name: getattr(line, one.name) for one in fields(line)})


@dataclass(frozen=True, eq=False)
class Solution:
    """Emitters run along the last axis, from the inlet on.

    A line can be so starved that no end head, however finely given, leads back to its inlet
    head. It is then certain to run dry, and its heads and flows are NaN.
    """

    heads: Floats
    flows: Floats


def march(
    line: Dripline, end_head: Floats, falls: Iterable[Values], end_flow: float = 0.0
) -> Iterator[Floats]:
    """The head one spacing further upstream each time. `falls` are the ground's, end first."""
    head, flow = end_head, floats(end_flow)
    for fall in falls:
        flow = flow + line.outflow(head)
        head = np.minimum(head + line.loss(flow) - fall, _HIGHEST_HEAD)
        yield head


def solve(line: Dripline, inlet_head: Values, gains: Floats) -> Solution:
    """Heads and flows at every emitter. `gains` are the falls of the ground from inlet to each."""
    if gains.shape[-1] > MOST_EMITTERS:
        raise ValueError(f"a line can have at most {MOST_EMITTERS} emitters")
    numbers = (inlet_head, *(getattr(line, name) for name in _NUMBERS))
    if gains.ndim == 1 and not any(isinstance(number, np.ndarray) for number in numbers):
        found = whole_line.settle(line.outflow, line.loss, gains, lambda _: float(inlet_head))
        if found:
            return Solution(found.heads, found.flows)
    return solve_by_marching(line, inlet_head, gains)


def solve_by_marching(line: Dripline, inlet_head: Values, gains: Floats) -> Solution:
    """Find the end head from which the march arrives at the inlet head."""
    count, numbers = gains.shape[-1], {name: getattr(line, name) for name in _NUMBERS}
    shape = np.broadcast_shapes(gains.shape[:-1], *map(np.shape, (inlet_head, *numbers.values())))
    inlet = np.broadcast_to(inlet_head, shape).ravel()
    gains = np.broadcast_to(gains, (*shape, count)).reshape(-1, count)
    falls = np.ascontiguousarray(np.diff(gains, prepend=0.0).T[::-1])

    def lines(which: Indices | slice) -> Dripline:
        arrays = {name: value for name, value in numbers.items() if np.ndim(value)}
        picked = {name: np.broadcast_to(v, shape).ravel()[which] for name, v in arrays.items()}
        return replace(line, **picked)  # type: ignore[arg-type]

    def miss(which: Indices, end_head: Floats) -> Floats:
        own_falls = falls if len(which) == len(inlet) else falls[:, which]
        (at_inlet,) = deque(march(lines(which), end_head, own_falls), maxlen=1)
        return floats(at_inlet - inlet[which])

    all_dry, no_friction = gains[:, -1] - gains.max(axis=1, initial=0), inlet + gains[:, -1]
    roots = rising_roots(miss, np.minimum(all_dry, no_friction), no_friction, _TOLERANCE * inlet)
    all_lines = lines(slice(None))
    heads = floats([roots.values, *march(all_lines, roots.values, falls[:-1])])[::-1]
    # A march that did not settle starts too high. If it runs dry, so does the line.
    if not np.all(roots.converged | (heads.min(axis=0) < DRY * inlet)):
        raise ConvergenceError("the emitter-by-emitter solution did not converge")
    heads[:, ~roots.converged] = np.nan
    return Solution(
        heads.T.reshape(*shape, count), all_lines.outflow(heads).T.reshape(*shape, count)
    )
