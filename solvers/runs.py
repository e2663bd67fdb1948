"""How long a line can be: the range of head along every length of it, on many slopes at once.

A march from a given end head passes through the inlet of every shorter line. So one march for
each slope and end head, and an interpolation between end heads, replace all root finding.
"""

from dataclasses import dataclass
from itertools import repeat

import numpy as np

from .arrays import Floats, floats
from .exact import MOST_EMITTERS, Dripline, march
from .uniformity import Criterion, pressure_variation

_END_HEAD_STEP = 0.05  # relative
_MOST_LENGTHS = 400
_MARGIN = 0.93  # how far the survey looks past its bounds, so that they can be interpolated


@dataclass(frozen=True, eq=False)
class Survey:
    """The least and greatest head on each line, indexed by inlet head, length and slope."""

    lengths: Floats
    lowest: Floats
    highest: Floats

    @property
    def variation(self) -> Floats:
        return pressure_variation(self.lowest, self.highest)


def survey(line: Dripline, slopes: Floats, inlet_heads: Floats, criterion: Criterion) -> Survey:
    """Every line up to the last that is acceptable."""
    if criterion.working_range:
        least, most = criterion.working_range
        ratio, bounds = 0.0, (_MARGIN * max(least, 0.02 * most), most / _MARGIN)
    else:
        ratio = _MARGIN * (1 - criterion.limits.acceptable)
        bounds = ratio * inlet_heads.min(), inlet_heads.max() / ratio
    return _survey(line, slopes, inlet_heads, bounds, ratio)


def _survey(
    line: Dripline, slopes: Floats, inlet_heads: Floats, bounds: tuple[float, float], ratio: float
) -> Survey:
    """March on while some line has its heads within `bounds`, and no further apart than `ratio`."""
    steps = int(np.log(bounds[1] / bounds[0]) / _END_HEAD_STEP) + 2
    end = np.tile(np.geomspace(*bounds, steps), (len(slopes), 1))
    falls = repeat(slopes[:, None] * line.spacing, MOST_EMITTERS)
    counts, states, stride = [0], [(end, end, end)], 1
    lowest = first = end
    for count, inlet in enumerate(march(line, end, falls), start=1):
        lowest = np.minimum(lowest, first)
        if count % stride == 0:
            counts.append(count)
            states.append((inlet, lowest, first))
            highest = np.maximum(first, end)
            viable = (lowest >= np.maximum(bounds[0], ratio * highest)) & (highest <= bounds[1])
            if not np.any(viable & (lowest <= inlet_heads.max() / _MARGIN)):
                break
            if len(counts) > _MOST_LENGTHS:
                counts, states, stride = counts[::2], states[::2], 2 * stride
        first = inlet
    inlets, lows, firsts = (floats(rows) for rows in zip(*states, strict=True))
    ends = np.broadcast_to(end, inlets.shape)
    found = floats([at_inlet_head(inlets, head, lows, firsts, ends) for head in inlet_heads])
    return Survey(line.spacing * floats(counts), found[:, 0], found[:, 1:].max(axis=1))


def at_inlet_head(inlets: Floats, head: float, lowest: Floats, *others: Floats) -> Floats:
    """Interpolate along the last axis, that of the end heads, to where the inlet has `head`.

    Where no end head gives it the line is out of bounds, and its lowest head is set to zero.
    """
    below = (inlets < head).sum(axis=-1, keepdims=True)
    index = np.clip(below, 1, inlets.shape[-1] - 1)
    pair = np.concatenate((index - 1, index), axis=-1)
    before, after = np.moveaxis(np.take_along_axis(inlets, pair, axis=-1), -1, 0)
    share = np.clip((head - before) / np.maximum(after - before, 1e-12), 0, 1)
    pairs = floats([np.take_along_axis(values, pair, axis=-1) for values in (lowest, *others)])
    found = pairs[..., 0] + share * (pairs[..., 1] - pairs[..., 0])
    found[0] *= (below == index)[..., 0]
    return floats(found)


def longest_run(lengths: Floats, excess: Floats) -> Floats:
    """The length at which `excess` first turns positive along its first axis.

    Every shorter line passes too. Steep ground can let a longer line pass again; it is not counted.
    """
    fails = excess > 0
    first = np.maximum(fails.argmax(axis=0), 1)[None]
    before, after = (np.take_along_axis(excess, row, axis=0)[0] for row in (first - 1, first))
    share = np.clip(-before / np.maximum(after - before, 1e-12), 0, 1)
    found = lengths[first[0] - 1] + share * np.diff(lengths)[first[0] - 1]
    return floats(np.where(fails.any(axis=0), found, lengths[-1]))
