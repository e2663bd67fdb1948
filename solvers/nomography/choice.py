"""The best true nomogram of a formula, or the reason why it has none."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from ..arrays import Floats
from .bending import SIDE, Carrier, Trio, bent_scales
from .chain import chained
from .nomogram import SLIP, Nomogram, Track, median, slips, worst_miss
from .parallel import Heights, Sum, fit_sum
from .projection import projections
from .relation import Relation, even, logarithmic, samplings

Obstacle = Literal["untrue", "unreadable"]

# A chart is promised true to 0.2 mm. The rest is left for reading evenly between two ticks.
_MOST_MISS = 0.1
_NEARLY_A_SUM = 5e-4  # of the answer's scale
_MOST_UNEVEN = 5.0  # from the closest to the widest part of a scale that counts as regular
_MOST_BEND = np.radians(120)
_SHORTEST_SCALE = 0.07  # of the chart's height
_MOST_USUAL_SLIP, _MOST_SLIP = 3.0, 20.0  # times what it does on a natural scale of full height


def alignment(
    relation: Relation, width: float, height: float, however_poor: bool = False
) -> Nomogram | Obstacle:
    """Three scales that fill a box of this size in mm."""
    obstacle: Obstacle = "untrue"
    for nomogram in _alignments(relation, width, height):
        if worst_miss(nomogram, relation) <= _MOST_MISS:
            if however_poor or _is_readable(nomogram, relation, height):
                return nomogram
            obstacle = "unreadable"
    return obstacle


def chain(relation: Relation, width: float, height: float, room: Floats) -> Nomogram | Obstacle:
    """Upright scales with turning lines. `room` is as for `least_width`."""
    fit = fit_sum(relation)
    if fit is None or fit.miss > _NEARLY_A_SUM:
        return "untrue"
    nomogram = chained(fit, relation.answer_span, width, height, room)
    if worst_miss(nomogram, relation) > _MOST_MISS:
        return "untrue"
    return "unreadable" if _has_stub(nomogram, height) else nomogram


def _alignments(relation: Relation, width: float, height: float) -> Iterator[Nomogram]:
    """From the plainest: parallel scales, then straight ones that lean, then bent ones."""
    fit = fit_sum(relation)
    if fit and fit.miss <= _NEARLY_A_SUM:
        yield from projections([_straight(fit)], relation, width, height, _is_regular(fit.answer))
    choices = list(samplings(relation, SIDE))
    for samples in choices:
        if straight := bent_scales(samples, only_straight=True):
            yield from projections([straight], relation, width, height)
    for batch in (choices[::2], choices[1::2]):  # half of them nearly always serve
        fits = list(filter(None, map(bent_scales, batch)))
        yield from projections(fits, relation, width, height)
        for one in fits:  # the most readable may all come from a fit that is not quite true
            yield from projections([one], relation, width, height)


def _straight(fit: Sum) -> Trio:
    def carrier(scale: Heights, x: float, weight: float) -> Carrier:
        points = np.broadcast_arrays(x, scale.heights, weight)
        return Carrier(scale.values, np.stack(points, axis=-1))

    return carrier(fit.inputs[0], -1, 1), carrier(fit.inputs[1], 1, 1), carrier(fit.answer, 0, 2)


def _is_regular(scale: Heights) -> bool:
    """Whether it is near enough to an even or a logarithmic scale."""
    low, high = scale.values[[0, -1]].tolist()
    for parameter in [even(low, high), *([logarithmic(low, high)] if low * high > 0 else [])]:
        values = parameter.value(np.linspace(-1, 1, 13))
        steps = np.diff(np.interp(values, scale.values, scale.heights))
        if steps.max() <= _MOST_UNEVEN * steps.min():
            return True
    return False


def _has_stub(nomogram: Nomogram, height: float) -> bool:
    tracks = (*nomogram.inputs, nomogram.answer)
    return min(track.length for track in tracks) < _SHORTEST_SCALE * height


def _is_hairpin(track: Track) -> bool:
    """Its numbers would stand between its two arms, and could belong to either."""
    steps = np.diff(track.outline(40))
    return bool(np.ptp(np.unwrap(np.angle(steps))) > _MOST_BEND)


def _is_readable(nomogram: Nomogram, relation: Relation, height: float) -> bool:
    if _has_stub(nomogram, height) or any(map(_is_hairpin, (*nomogram.inputs, nomogram.answer))):
        return False
    found = slips(nomogram, relation)
    low, high = relation.reach
    for shares in (found.shares_of((low, high)), found.changes / (high - low)):
        times = shares * height / SLIP
        if median(times) <= _MOST_USUAL_SLIP and times.max() <= _MOST_SLIP:
            return True
    return False
