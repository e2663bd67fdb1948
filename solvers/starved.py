"""Lines that run dry, solved by shooting from the inlet.

No end head leads back to the inlet of such a line. But its inflow can be found: with too much,
water is left over at the closed end, and with too little the outlets want more than there is.
Heads are in m and flows in m³/s.
"""

from collections.abc import Callable

import numpy as np

from .arrays import Floats, floats
from .exact import Dripline
from .roots import Indices

AtOutlet = Callable[[int, Floats], Floats]  # takes the number of an outlet, from 0 at the inlet

_PRECISION = 1e-8  # of the inflow without friction
_TRIALS = 400  # this many at once take little longer than one


def shoot(
    outflow: AtOutlet, loss: AtOutlet, gains: Floats, inlet_heads: Floats
) -> tuple[Floats, Floats]:
    """The inflow of each line, and its heads, indexed by line and then by outlet.

    Where water trickles on down a slope past a dry stretch, the heads are given as dry too.
    """
    falls = np.diff(gains, prepend=0.0).tolist()

    def left_over(flow: Floats, heads: list[Floats] | None = None) -> Floats:
        head = inlet_heads
        for outlet, fall in enumerate(falls):
            head = head + fall - loss(outlet, np.maximum(flow, 0))
            flow = flow - outflow(outlet, head)
            if heads is not None:
                heads.append(head)
        return flow

    low = np.zeros_like(inlet_heads)
    width, parts = -left_over(low), max(_TRIALS // len(low), 2)
    for _ in range(int(np.log(_PRECISION) / -np.log(parts)) + 1):
        width = width / parts
        too_little = left_over(low + width * np.arange(1, parts)[:, None]) < 0
        low = low + width * too_little.sum(axis=0)
    found: list[Floats] = []
    left_over(low + width, found)
    return low + width, floats(found).T


def shoot_rows(
    line: Dripline, gains: Floats, counts: Indices, inlet_heads: Floats
) -> tuple[Floats, Floats]:
    """The same for rows of `counts` emitters. Past a row's end its heads are NaN."""
    flows, heads = shoot(
        lambda emitter, head: line.outflow(head) * (emitter < counts),
        lambda _, flow: line.loss(flow),
        gains[: counts.max()],
        inlet_heads,
    )
    heads[np.arange(counts.max()) >= counts[:, None]] = np.nan
    return flows, heads
