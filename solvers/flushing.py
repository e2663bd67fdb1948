"""Flushing a lateral: its end is open, and the water there must be fast enough to carry dirt out.

The emitters run meanwhile. Heads and lengths are in m, flows in m³/s and velocities in m/s.
"""

from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

import numpy as np

from . import friction, whole_line
from .arrays import Floats, floats
from .exact import MOST_EMITTERS, Dripline, march


@dataclass(frozen=True)
class Flushing:
    """What the open end needs. The defaults are usual values."""

    velocity: float = 0.3
    end_head: float = 1.0

    def end_flow(self, line: Dripline) -> float:
        return friction.flow_at(self.velocity, float(line.bore))


class InletNeeds(NamedTuple):
    head: float
    flow: float


def inlet_needs(line: Dripline, gains: Floats, flushing: Flushing) -> InletNeeds | None:
    """The head and the flow at the inlet. None if no head will do.

    `gains` are the falls of the ground from the inlet to each emitter. The inlet head must also
    lift the water over any hump. It is 0 where the fall of the ground alone flushes the line.
    """

    def for_the_end(offsets: Floats) -> float:
        return flushing.end_head - float(offsets[-1])

    def for_a_hump(offsets: Floats) -> float:
        return max(for_the_end(offsets), -float(offsets.min()))

    end_flow = flushing.end_flow(line)
    found = whole_line.settle(line.outflow, line.loss, gains, for_the_end, end_flow)
    if found and found.heads.min() < min(found.inlet_head, 0.0):
        found = whole_line.settle(line.outflow, line.loss, gains, for_a_hump, end_flow)
    if found is None:
        return None
    return InletNeeds(max(found.inlet_head, 0.0), end_flow + float(found.flows.sum()))


def longest_runs(
    line: Dripline, slopes: Floats, inlet_heads: Floats, flushing: Flushing, longest: float
) -> Floats:
    """The longest line that each inlet head flushes, with a row for each head.

    One march from the open end passes the inlet of every length. A line that can be flushed
    beyond `longest` is given as infinite.
    """
    count = min(int(longest / line.spacing) + 1, MOST_EMITTERS)
    end = np.full_like(slopes, flushing.end_head)
    falls = repeat(slopes * line.spacing, count)
    needed = floats(list(march(line, end, falls, flushing.end_flow(line))))
    too_long = needed > inlet_heads[:, None, None]
    return np.where(too_long.any(axis=1), line.spacing * too_long.argmax(axis=1), np.inf)
