"""One line of outlets, solved by iterating on all of its heads at once.

The heads give the outflows, a sum from the far end gives the flow in each section, and a sum of
the losses from the inlet gives new heads. Anderson mixing of the last few rounds makes this settle
in about five. Heads are in m and flows in m³/s. Outlets are listed from the inlet on.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, floats, greatest

_TOLERANCE = 1e-6  # of the largest head
MOST_ROUNDS = 60
_REMEMBERED = 6  # rounds that are mixed
_LONG_LINE = 1000  # outlets
HOPELESS_HEAD = 1e6  # m; a trial that passes it has run away, and is stopped before it overflows

# The inlet head, given how much higher than it the head at each outlet is.
InletRule = Callable[[Floats], float]


@dataclass(frozen=True, eq=False)
class SettledLine:
    inlet_head: float
    heads: Floats
    flows: Floats  # of each outlet


def settle(
    outflow: Callable[[Floats], Floats],
    loss: Callable[[Floats], Floats],
    gains: Floats,
    inlet: InletRule,
    end_flow: float = 0.0,
) -> SettledLine | None:
    """Solve hᵢ = H + gainᵢ − Σ loss(Qⱼ) over j ≤ i, where Qⱼ = end flow + Σ outflow(hₖ) over k ≥ j.

    `gains` are the falls of the ground from the inlet to each outlet. The result is None if the
    iteration does not settle, which can happen where a line runs dry.
    """
    heads = inlet(gains) + gains
    mixer = Mixer(len(gains))
    for _ in range(MOST_ROUNDS):
        flows = outflow(heads)
        carried = flows[::-1].cumsum()[::-1]
        offsets = gains - loss(carried + end_flow if end_flow else carried).cumsum()
        inlet_head = inlet(offsets)
        result = offsets + inlet_head
        residual = result - heads
        error = greatest(np.abs(residual))
        if has_settled(error, inlet_head, result):
            return SettledLine(inlet_head, result, flows)
        if has_run_away(error):
            return None
        heads = mixer.mix(result, residual)
    return None


def has_settled(error: float, inlet_head: float, heads: Floats) -> bool:
    return bool(error <= _TOLERANCE * max(abs(inlet_head), abs(heads[-1])))


def has_run_away(head: float) -> bool:
    return not head < HOPELESS_HEAD


class Mixer:
    """Anderson mixing: it remembers the last rounds, and gives the heads for the next."""

    def __init__(self, count: int) -> None:
        self._moves = np.empty((_REMEMBERED, count))
        self._changes = np.empty((_REMEMBERED, count))
        self._product = np.dot if count < _LONG_LINE else _product_in_one_thread
        self._rounds = 0
        self._result = self._residual = self._moves[0]

    def mix(self, result: Floats, residual: Floats) -> Floats:
        """`result` are the heads that a round gave, and `residual` how far it moved them."""
        heads, number, product = result, self._rounds, self._product
        if number:
            row, kept = (number - 1) % _REMEMBERED, min(number, _REMEMBERED)
            np.subtract(result, self._result, out=self._moves[row])
            np.subtract(residual, self._residual, out=self._changes[row])
            recent = self._changes[:kept]
            weights = _mixing_weights(product(recent, recent.T), product(recent, residual))
            heads = result - product(self._moves[:kept].T, weights)
        self._result, self._residual, self._rounds = result, residual, number + 1
        return heads


def _mixing_weights(products: Floats, wanted: Floats) -> Floats:
    """By least squares, the weights with which the earlier changes best cancel the residual."""
    if len(wanted) == 1:
        return wanted / _off_zero(products.item())
    if len(wanted) == 2:  # most lines need no more, and Cramer's rule is far quicker than a solver
        (a, b), (c, d) = products.tolist()
        a, d, (e, f) = _off_zero(a), _off_zero(d), wanted.tolist()
        return floats([(e * d - b * f) / (a * d - b * c), (a * f - e * c) / (a * d - b * c)])
    products.flat[:: len(wanted) + 1] = [_off_zero(one) for one in products.diagonal().tolist()]
    return floats(np.linalg.solve(products, wanted))


def _off_zero(diagonal: float) -> float:
    """Raised a little, so that two rounds that changed alike still give weights."""
    return diagonal * (1 + 1e-10) + 1e-100


def _product_in_one_thread(left: Floats, right: Floats) -> Floats:
    """On a long line `np.dot` starts threads, which cost more than they save."""
    return floats(np.einsum("ij,j...->i...", left, right))
