"""The projection in which three scales are read best.

A projective map keeps every alignment. It can put any scale in the middle, and open out the
crowded end of a scale. A search starts from each pair of scales upright at the sides of the chart.
It varies four settings: a taper across, a taper upwards, a lean and a tilt.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from ..arrays import Floats, Indices, floats
from .bending import Carrier, Trio
from .nomogram import Nomogram, Spots, Track, clipped, cross, stretched
from .relation import Relation, natural

_OUTLINE, _GRID = 11, 7  # points on each scale, for its shape and for the rulers that are tried
_NUDGE = 0.01  # of a scale's natural parameter, over which its direction is taken
_LABEL_ROOM = 24.0  # mm that scales should keep between them
_SEARCHES = 3  # of the most promising starts
_FIRST_TRIES = floats(
    [(*tapers, 0, 0) for tapers in product((-1.6, -0.7, 0, 0.7, 1.6), (-2.4, -1, 0, 1, 2.4))]
)
_NEIGHBOURS = floats(
    [steps for steps in product((0, -1, 1), repeat=4) if np.count_nonzero(steps) <= 2]
) * (1, 1, 0.4, 0.4)


@dataclass(frozen=True, eq=False)
class _View:
    """A few points of three scales, enough to judge a projection by."""

    trio: Trio
    start: Floats  # the map to the starting frame
    points: Floats  # three outlines; then for each scale its points on the rulers, nudged each way
    in_shown: Indices  # of the rulers that meet the answer's scale


@dataclass(frozen=True, eq=False)
class _Trial:
    view: _View
    settings: Floats  # the two tapers, the lean and the tilt
    cost: float


def projections(
    fits: Sequence[Trio], relation: Relation, width: float, height: float, upright: bool = False
) -> Iterator[Nomogram]:
    """The most readable forms of the fits, the best first. `upright` keeps parallel scales so."""
    tries, steps = _FIRST_TRIES, _NEIGHBOURS
    if upright:
        tries, steps = _only_across(tries), _only_across(steps)
    starts = []
    for trio in fits:
        for view in _views(trio, relation):
            costs = _costs(view, tries, width, height)
            starts.append(_Trial(view, tries[costs.argmin()], float(costs.min())))
    promising = sorted(starts, key=lambda trial: trial.cost)[:_SEARCHES]
    found = [_search(start, steps, width, height) for start in promising if np.isfinite(start.cost)]
    for best in sorted(found, key=lambda trial: trial.cost):
        if nomogram := _projected(best.view, best.settings, relation):
            yield stretched(nomogram, width, height)


def _only_across(settings: Floats) -> Floats:
    """The rows that have no setting but the taper across, which keeps upright scales upright."""
    return floats(settings[~settings[:, 1:].any(axis=1)])


def _views(trio: Trio, relation: Relation) -> Iterator[_View]:
    scales = [natural(*span) for span in (*relation.spans, relation.answer_span)]
    grid = floats(np.meshgrid(*[np.linspace(-1, 1, _GRID)] * 2)).reshape(2, -1)
    answers = relation.answer([one.value(row) for one, row in zip(scales, grid, strict=False)])
    places = (*grid, scales[2].place(answers))
    outlines = [
        one.at(scale.value(np.linspace(-1, 1, _OUTLINE)))
        for one, scale in zip(trio, scales, strict=True)
    ]
    on_rulers = [
        one.at(scale.value(np.clip(row, _NUDGE - 1, 1 - _NUDGE) + way * _NUDGE))
        for one, scale, row in zip(trio, scales, places, strict=True)
        for way in (-1, 1)
    ]
    points = np.concatenate((*outlines, *on_rulers))
    shown = np.flatnonzero(relation.shows(answers))
    if not shown.size:
        return
    for left, right in combinations(outlines, 2):
        for ends in (right[[0, -1]], right[[-1, 0]]):
            start = _to_square(np.concatenate((left[[0, -1]], ends)))
            if start is not None:
                yield _View(trio, start, points @ start.T, shown)


def _to_square(corners: Floats) -> Floats | None:
    """The map that takes two points to the left side of a square and two to its right side."""

    def from_basis(points: Floats) -> Floats:
        return floats(points[:3].T * np.linalg.solve(points[:3].T, points[3]))

    unit = corners / np.linalg.norm(corners, axis=1, keepdims=True)
    if min(abs(np.linalg.det(floats(three))) for three in combinations(unit, 3)) < 1e-9:
        return None
    square = floats([[-1, -1, 1], [-1, 1, 1], [1, -1, 1], [1, 1, 1]])
    return floats(from_basis(square) @ np.linalg.inv(from_basis(unit)))


def _search(start: _Trial, steps: Floats, width: float, height: float) -> _Trial:
    """Step to the best neighbour, and halve the step when there is none. `steps[0]` stays put."""
    view, settings, size = start.view, start.settings, 0.5
    for _ in range(14):
        costs = _costs(view, settings + size * steps, width, height)
        best = int(costs.argmin())
        settings = settings + size * steps[best]
        if costs[best] > costs[0] - 0.005:
            size /= 2
        if size < 0.1:
            break
    return _Trial(view, settings, float(costs[best]))


def _mapped(points: Floats, settings: Floats) -> tuple[Spots, Floats]:
    """The points and their weights, with a row for each row of settings."""
    across, upwards, lean, tilt = settings.T[:, :, None]
    x, y, weight = points.T
    taper = np.tanh(across)
    weights = weight + taper * x + (1 - np.abs(taper)) * np.tanh(upwards) * y
    # A taper draws the square out. Scaling it back lets a lean and a tilt keep their strength.
    x = x / weights * (1 - taper**2)
    y = y / weights * (1 - np.abs(taper))
    return np.asarray(x + lean * y + 1j * (y + tilt * x)), weights


def _costs(view: _View, settings: Floats, width: float, height: float) -> Floats:
    """About the logarithm of what a slip does to the answer, with fines for an awkward chart."""
    with np.errstate(all="ignore"):
        spots, weights = _mapped(view.points, settings)
        x, y = spots.real[:, : 3 * _OUTLINE], spots.imag[:, : 3 * _OUTLINE]
        spots = (
            spots.real * (width / np.ptp(x, axis=1))[:, None]
            + 1j * spots.imag * (height / np.ptp(y, axis=1))[:, None]
        )
        outlines = spots[:, : 3 * _OUTLINE].reshape(-1, 3, _OUTLINE)
        nudged = spots[:, 3 * _OUTLINE :].reshape(len(spots), 3, 2, -1)[..., view.in_shown]
        costs = (
            _reading_cost(nudged)
            + _crowding_cost(outlines, min(_LABEL_ROOM, width / 7))
            + _shape_cost(outlines)
            + (settings != 0) @ floats([0.01, 0.1, 0.06, 0.03])
        )
    signs = np.sign(weights[:, : 3 * _OUTLINE]).reshape(-1, 3, _OUTLINE)
    finite = (np.abs(signs.sum(axis=2)) == _OUTLINE).all(axis=1)
    return floats(np.where(finite & np.isfinite(costs), costs, np.inf))


def _reading_cost(nudged: Spots) -> Floats:
    """The answer counts in full. Each input counts a little, since its value must be found too."""
    first, second, answer = nudged.mean(axis=2).transpose(1, 0, 2)
    ruler = second - first
    reach = np.abs(ruler)
    # The mm across the ruler that each scale takes for a step of its natural parameter.
    spreads = np.abs(cross(nudged[:, :, 1] - nudged[:, :, 0], (ruler / reach)[:, None]))
    spreads = spreads / (2 * _NUDGE) + 1.0
    lever = np.maximum(np.maximum(np.abs(answer - first), np.abs(answer - second)) / reach, 1)
    of_answer = np.log(((lever / spreads[:, 2]) ** 5).mean(axis=1)) / 5
    of_inputs = np.log((spreads[:, :2] ** -2).mean(axis=2)).sum(axis=1) / 2
    return floats(of_answer + 0.3 * of_inputs)


def _crowding_cost(outlines: Spots, room: float) -> Floats:
    """For each point of a scale that has another scale where its labels would go."""
    spots, others = outlines[:, :, :, None], np.roll(outlines, 1, axis=1)[:, :, None]
    steps = np.diff(others)
    offsets = (spots - others[..., :-1]) / steps
    gaps = (np.abs(offsets - np.clip(offsets.real, 0, 1)) * np.abs(steps)).min(axis=3)
    return floats(4 * (np.maximum(1 - gaps / room, 0) ** 2).mean(axis=2).sum(axis=1))


def _shape_cost(outlines: Spots) -> Floats:
    """Numbers stand well only along a steep scale, and a scale should not hook."""
    steps = np.diff(outlines)
    lengths = np.abs(steps)
    flatness = (steps.real**2 / lengths).sum(axis=2) / lengths.sum(axis=2)
    turning = np.abs(np.angle(steps[..., 1:] / steps[..., :-1])).sum(axis=2)
    return floats((0.3 * flatness**2 + 0.08 * turning**2).sum(axis=1))


def _projected(view: _View, settings: Floats, relation: Relation) -> Nomogram | None:
    """None if a scale would run through infinity."""
    values = clipped(view.trio[2].values, relation.answer_span)
    tracks = []
    for carrier in (*view.trio[:2], Carrier(values, view.trio[2].at(values))):
        with np.errstate(all="ignore"):
            (spots,), (weights,) = _mapped(carrier.points @ view.start.T, settings[None])
        if weights.min() * weights.max() <= 0:
            return None
        tracks.append(Track(carrier.values, spots))
    first, second, answer = _turned_for_reading(tracks)
    return Nomogram((first, second), answer)


def _turned_for_reading(tracks: Sequence[Track]) -> list[Track]:
    """The first input is on the left. The answer rises, unless the headings would then crowd."""
    first, second, answer = (track.spots for track in tracks)
    across = 1 if first.real.mean() <= second.real.mean() else -1
    up = 1 if answer[0].imag <= answer[-1].imag else -1
    ends = np.array([sorted(one.spots[[0, -1]], key=lambda end: up * end.imag) for one in tracks])
    gap_at_feet, gap_at_heads = np.abs((ends - np.roll(ends, 1, axis=0)).real).min(axis=0)
    if gap_at_heads < 0.4 * gap_at_feet:
        up = -up
    return [Track(one.values, across * one.spots.real + 1j * up * one.spots.imag) for one in tracks]
