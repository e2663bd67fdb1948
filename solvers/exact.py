"""The exact method: the head and the flow at every emitter of a lateral.

Emitters stand one spacing apart, the first one spacing from the inlet. Heads and lengths are in m,
and flows in m³/s. One line is solved by `whole_line`. A grid of lines, and a line that does not
settle that way, is marched from its closed end one emitter at a time.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from . import friction, whole_line
from .arrays import Floats, Indices, Values, all_true, floats
from .friction_laws import GRAVITY, DarcyWeisbach, Law
from .groups import march_in_groups
from .roots import ConvergenceError, Roots, rising_roots
from .whole_line import HOPELESS_HEAD

MOST_EMITTERS = 20_000
DRY = 1e-3  # the share of the inlet head under which an emitter counts as dry

_TOLERANCE = 1e-7  # of the inlet head
_ROUGH_GROUPS = 24  # in which a grid is marched for a first guess
_CORRECTIONS = 2  # after the first one; a line that still misses is searched for from its bounds


def emitter_flow(
    head: Values, coefficient: Values, exponent: Values, opening_head: Values
) -> Floats:
    """q = k·h^x. Under the opening head it falls as √h, to nothing where h ≤ 0."""
    if all_true(np.greater_equal(head, opening_head)):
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

    @property
    def arrays(self) -> dict[str, Any]:
        """Those of its numbers that differ from line to line, by their names."""
        numbers = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return {name: one for name, one in numbers.items() if isinstance(one, np.ndarray)}

    @cached_property
    def _gradient(self) -> Callable[[Floats], Floats]:
        return self.law(self.bore)

    @cached_property
    def _barb_resistance(self) -> Floats:
        return self.barb_loss * friction.velocity(1.0, self.bore) ** 2 / (2 * GRAVITY)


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
        head = np.minimum(head + line.loss(flow) - fall, HOPELESS_HEAD)
        yield head


def solve(line: Dripline, inlet_head: Values, gains: Floats) -> Solution:
    """Heads and flows at every emitter. `gains` are the falls of the ground from inlet to each."""
    if gains.shape[-1] > MOST_EMITTERS:
        raise ValueError(f"a line can have at most {MOST_EMITTERS} emitters")
    if gains.ndim == 1 and not line.arrays and not isinstance(inlet_head, np.ndarray):
        found = whole_line.settle(line.outflow, line.loss, gains, lambda _: float(inlet_head))
        if found:
            return Solution(found.heads, found.flows)
    return solve_by_marching(line, inlet_head, gains)


def solve_by_marching(line: Dripline, inlet_head: Values, gains: Floats) -> Solution:
    """Find the end head from which the march arrives at the inlet head."""
    count, numbers = gains.shape[-1], (inlet_head, *line.arrays.values())
    shape = np.broadcast_shapes(gains.shape[:-1], *map(np.shape, numbers))
    arrays: dict[str, Any] = {
        name: np.broadcast_to(array, shape).ravel() for name, array in line.arrays.items()
    }
    gains = np.broadcast_to(gains, (*shape, count)).reshape(-1, count)
    grid = _Grid(
        line=replace(line, **arrays),
        inlet_heads=np.broadcast_to(inlet_head, shape).ravel(),
        falls=_falls_from_the_end(gains),
        end_gains=gains[:, -1],
        greatest_gains=gains.max(axis=1, initial=0),
    )
    if len(gains) > 1 and count > 2 * _ROUGH_GROUPS:
        heads, unsolved = _from_a_rough_march(grid)
    else:
        heads, unsolved = np.empty_like(grid.falls), np.arange(len(gains))
    if unsolved.size:
        heads[:, unsolved] = _from_the_bounds(grid.part(unsolved))
    heads = heads[::-1]
    flows = grid.line.outflow(heads)
    return Solution(heads.T.reshape(*shape, count), flows.T.reshape(*shape, count))


def _falls_from_the_end(gains: Floats) -> Floats:
    """With a row for each spacing, so that a march reads each row in one piece."""
    falls = gains.T[::-1].copy()
    for fall, before in pairwise(falls):
        fall -= before
    return falls


@dataclass(frozen=True, eq=False)
class _Grid:
    """Lines side by side, one in each column. Their emitters run from the closed end on."""

    line: Dripline
    inlet_heads: Floats
    falls: Floats  # of the ground in each spacing
    end_gains: Floats  # the fall from the inlet to the end
    greatest_gains: Floats  # and to the lowest point

    def part(self, which: Indices) -> "_Grid":
        if len(which) == len(self.inlet_heads):
            return self
        arrays = {name: array[which] for name, array in self.line.arrays.items()}
        return _Grid(
            replace(self.line, **arrays),
            self.inlet_heads[which],
            self.falls.take(which, axis=1),
            self.end_gains[which],
            self.greatest_gains[which],
        )

    def end_heads(self, miss: Callable[["_Grid", Floats], Floats]) -> Roots:
        """They lie between that of a line that is all dry, and that of one without friction."""
        all_dry = self.end_gains - self.greatest_gains
        no_friction = self.inlet_heads + self.end_gains
        return rising_roots(
            lambda which, end_heads: miss(self.part(which), end_heads),
            np.minimum(all_dry, no_friction),
            no_friction,
            _TOLERANCE * self.inlet_heads,
        )

    def marched(self, end_heads: Floats) -> Floats:
        """The head at each emitter, and in one more row that at the inlet."""
        heads = np.empty((len(self.falls) + 1, len(end_heads)))
        heads[0] = end_heads
        for row, head in enumerate(march(self.line, end_heads, self.falls), start=1):
            heads[row] = head
        return heads

    def miss(self, end_heads: Floats) -> Floats:
        """How far above the inlet heads the march arrives."""
        (at_inlet,) = deque(march(self.line, end_heads, self.falls), maxlen=1)
        return at_inlet - self.inlet_heads

    def unsolved(self, at_inlet: Floats) -> Indices:
        """The lines whose march, which arrives at these heads, misses their inlet heads."""
        arrives = np.abs(at_inlet - self.inlet_heads) <= _TOLERANCE * self.inlet_heads
        return np.flatnonzero(~arrives)


def _from_a_rough_march(grid: _Grid) -> tuple[Floats, Indices]:
    """The heads of the lines that settle from a good first guess, and which lines do not.

    A march in a few groups gives the guess, and how the inlet head changes with the end head.
    Newton's method then needs two or three full marches.
    """
    groups = np.array_split(grid.falls, _ROUGH_GROUPS)
    sizes = [len(group) for group in groups]
    rough = replace(grid, falls=floats([group.mean(axis=0) for group in groups]))

    def rough_miss(part: _Grid, end_heads: Floats) -> Floats:
        def loss(flow: Floats) -> Floats:
            return np.minimum(part.line.loss(flow), HOPELESS_HEAD)

        steps = zip(sizes, part.falls, strict=True)
        *_, (at_inlet, _) = march_in_groups(part.line.outflow, loss, end_heads, steps)
        return at_inlet - part.inlet_heads

    end_heads, nudge = rough.end_heads(rough_miss).values, 1e-4 * grid.inlet_heads
    rise = rough_miss(rough, end_heads + nudge) - rough_miss(rough, end_heads)
    steepness = np.maximum(rise / nudge, 1.0)  # more head at the end never means less friction
    marched = grid.marched(end_heads - grid.miss(end_heads) / steepness)
    for _ in range(_CORRECTIONS):
        if not (unsolved := grid.unsolved(marched[-1])).size:
            break
        corrected = marched[0] - (marched[-1] - grid.inlet_heads) / steepness
        marched[:, unsolved] = grid.part(unsolved).marched(corrected[unsolved])
    return marched[:-1], grid.unsolved(marched[-1])


def _from_the_bounds(grid: _Grid) -> Floats:
    """The heads of any lines, even of those that run dry."""
    roots = grid.end_heads(_Grid.miss)
    heads = grid.marched(roots.values)[:-1]
    # A march that did not settle starts too high. If it runs dry, so does the line.
    if not np.all(roots.converged | (heads.min(axis=0) < DRY * grid.inlet_heads)):
        raise ConvergenceError("the emitter-by-emitter solution did not converge")
    heads[:, ~roots.converged] = np.nan
    return heads
