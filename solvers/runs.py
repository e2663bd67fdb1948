"""How long a line can be: the range of head along every length of it, on many slopes at once.

A march from a given end head passes through the inlet of every shorter line. So one march for
each slope and end head, and an interpolation between end heads, replace all root finding.
"""

from dataclasses import dataclass, replace
from itertools import repeat

import numpy as np

from .arrays import Floats, floats
from .exact import MOST_EMITTERS, Dripline, march
from .uniformity import Criterion, pressure_variation

_END_HEAD_STEP = 0.1  # each end head is about 10 % above the one before
_LENGTH_STEPS = 96  # the step between surveyed lengths doubles when a line is this many long
_LEAST_RATIO = 0.02  # a line whose lowest head is a smaller share of its highest is never shown
_MARGIN = 0.85  # how far the survey looks past its bounds, so that they can be interpolated


@dataclass(frozen=True, eq=False)
class Survey:
    """The least and greatest head on each line, indexed by inlet head, length and slope."""

    lengths: Floats
    lowest: Floats
    highest: Floats
    mean_head: Floats | None = None  # the head that gives the mean flow; only EU needs it

    @property
    def variation(self) -> Floats:
        return pressure_variation(self.lowest, self.highest)


def survey(line: Dripline, slopes: Floats, inlet_heads: Floats, criterion: Criterion) -> Survey:
    """Every line up to the last that is acceptable."""
    line = replace(line, opening_head=Dripline.opening_head)  # keeps the heads smooth at the edge
    (least, most), ratio = _heads_to_survey(inlet_heads, criterion)
    steps = int(np.log(most / least) / _END_HEAD_STEP) + 2
    # Each table has a row for each end head, and a column for each slope.
    end = np.repeat(np.geomspace(least, most, steps)[:, None], len(slopes), axis=1)
    lowest = first = mean = end  # `first` is the head at the emitter nearest the inlet
    needs_mean = criterion.measure == "eu" and not criterion.working_range
    x, powers = max(criterion.exponent, 1e-6), np.zeros_like(end)

    def may_pass(lowest: Floats, highest: Floats) -> bool:
        is_even = (lowest >= np.maximum(least, ratio * highest)) & (highest <= most)
        return bool(np.any(is_even & (lowest <= inlet_heads.max() / _MARGIN)))

    counts, stride = [0], 1
    found = [at_inlet_heads(end, inlet_heads, lowest, first, end, mean)]
    falls = repeat(slopes * line.spacing, MOST_EMITTERS)
    for count, inlet in enumerate(march(line, end, falls), start=1):
        lowest = np.minimum(lowest, first)
        if needs_mean:
            powers += np.maximum(first, 0) ** x
        if count % stride == 0:
            if needs_mean:
                mean = (powers / count) ** (1 / x)
            counts.append(count)
            found.append(at_inlet_heads(inlet, inlet_heads, lowest, first, end, mean))
            if not may_pass(lowest, np.maximum(first, end)):
                break
            if count >= _LENGTH_STEPS * stride:
                stride *= 2
        first = inlet
    lows, firsts, ends, means = floats(found).transpose(1, 2, 0, 3)
    lengths = line.spacing * floats(counts)
    return Survey(lengths, lows, np.maximum(firsts, ends), means if needs_mean else None)


def _heads_to_survey(
    inlet_heads: Floats, criterion: Criterion
) -> tuple[tuple[float, float], float]:
    """The bounds of the heads on an acceptable line, and its least ratio of lowest to highest."""
    if criterion.working_range:
        least, most = criterion.working_range
        return (max(least - (1 - _MARGIN) * most, 0.02), most / _MARGIN), 0.0
    ratio = min(criterion.least_head(criterion.limits.acceptable, 1.0, 1.0), 0.99)
    if criterion.measure == "eu":
        ratio **= 4  # the mean head lies about a quarter of the way from the lowest to the highest
    ratio = max(_MARGIN * ratio, _LEAST_RATIO)
    return (ratio * inlet_heads.min(), inlet_heads.max() / ratio), ratio


def at_inlet_heads(inlets: Floats, heads: Floats, lowest: Floats, *others: Floats) -> Floats:
    """Interpolate between the rows, one for each end head, to where the inlet has these heads.

    Where no end head gives one the line is out of bounds, and its lowest head is set to zero.
    """
    rows, columns = inlets.shape
    below = (inlets < heads[:, None, None]).sum(axis=1)
    row = np.minimum(np.maximum(below, 1), rows - 1)
    after = row * columns + np.arange(columns)
    tables = (inlets, lowest, *others)
    start, finish = (
        floats([table.take(at) for table in tables]) for at in (after - columns, after)
    )
    share = (heads[:, None] - start[0]) / np.maximum(finish[0] - start[0], 1e-12)
    found = start[1:] + np.minimum(np.maximum(share, 0), 1) * (finish[1:] - start[1:])
    found[0] *= below == row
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
