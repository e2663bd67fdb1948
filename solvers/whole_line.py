"""One line of outlets, solved by iterating on all of its heads at once.

The heads give the outflows, a sum from the far end gives the flow in each section, and a sum of
the losses from the inlet gives new heads. Anderson mixing of the last few rounds makes this settle
in about five. Heads are in m and flows in m³/s. Outlets are listed from the inlet on.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .arrays import Floats, floats

_TOLERANCE = 1e-6  # of the largest head
_MOST_ROUNDS = 60
_REMEMBERED = 6  # rounds that are mixed
_LONG_LINE = 1000  # outlets
_HIGHEST_HEAD = 1e6  # m; beyond this the iteration has run away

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
    moves, changes = np.empty((2, _REMEMBERED, len(gains)))
    last_result = last_residual = heads
    product = np.dot if len(gains) < _LONG_LINE else _product_in_one_thread
    for number in range(_MOST_ROUNDS):
        flows = outflow(heads)
        carried = flows[::-1].cumsum()[::-1]
        offsets = gains - loss(carried + end_flow if end_flow else carried).cumsum()
        inlet_head = inlet(offsets)
        result = offsets + inlet_head
        residual = result - heads
        error = np.abs(residual).max()
        if error <= _TOLERANCE * max(abs(inlet_head), abs(result[-1])):
            return SettledLine(inlet_head, result, flows)
        if not error < _HIGHEST_HEAD:
            return None
        heads = result
        if number:
            row, kept = (number - 1) % _REMEMBERED, min(number, _REMEMBERED)
            np.subtract(result, last_result, out=moves[row])
            np.subtract(residual, last_residual, out=changes[row])
            recent = changes[:kept]
            weights = _mixing_weights(product(recent, recent.T), product(recent, residual))
            heads = result - product(moves[:kept].T, weights)
        last_result, last_residual = result, residual
    return None


def _mixing_weights(products: Floats, wanted: Floats) -> Floats:
    """By least squares, the weights with which the earlier changes best cancel the residual."""
    if len(wanted) == 1:
        return wanted / (products.item() + 1e-100)
    products.flat[:: len(wanted) + 1] = products.diagonal() * (1 + 1e-10) + 1e-100
    return floats(np.linalg.solve(products, wanted))


def _product_in_one_thread(left: Floats, right: Floats) -> Floats:
    """On a long line `np.dot` starts threads, which cost more than they save."""
    return floats(np.einsum("ij,j...->i...", left, right))
