"""Families of curves: thinned by distance on paper, each broken for its own label."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from . import geometry
from .canvas import SAMPLING, Canvas
from .drawing import Polyline
from .geometry import Box, Patch, Point, Points
from .strokes import NO_STROKE

_LABEL = "curve-label"
_CLOT = 0.85  # mm between curves, under which they print as one
_STUB = 2.5  # mm of a curve that must show beside its label
_STEP = 1.5  # mm between the places tried for a label


@dataclass(frozen=True, eq=False)
class Curve:
    value: float | str
    label: str  # empty for a curve that the legend names
    path: Points  # runs towards the end where the family fans out
    role: str = "curve"
    required: bool = False  # never thinned out


def draw_family(
    canvas: Canvas,
    box: Box,
    family: str,
    curves: Sequence[Curve],
    inset: float = 0.12,
    role: str = _LABEL,
) -> list[Curve]:
    """Draw as many of the curves as there is room to label, preferring the earlier ones.

    Labels line up at the share `inset` of the box's size from the far end of each curve.
    Returns the required curves that are off the chart or have no room for their label.
    """
    reach = inset * min(box.width, box.height)
    kept, failed = _thinned_out(canvas, box, curves, reach, gap=1.3 * canvas.em(role))
    for curve, pieces, owner in kept:
        *shorter, longest = pieces
        label = None
        if curve.label:
            label = label_along(canvas, box, curve.label, longest, reach, owner, role)
            if label is None:
                failed.append(curve)
        if label or curve.required:
            parted = geometry.cut_path(longest, [label.grown(0.5)] if label else [])
            tags = (("family", family), ("value", curve.value))
            canvas.add(*(Polyline(curve.role, piece, tags) for piece in (*shorter, *parted)))
    return [curve for curve in failed if curve.required]


class _Kept(NamedTuple):
    curve: Curve
    pieces: list[Points]  # inside the box, the longest last
    owner: int  # the number by which its label disregards that one


def _thinned_out(
    canvas: Canvas, box: Box, curves: Sequence[Curve], reach: float, gap: float
) -> tuple[list[_Kept], list[Curve]]:
    """The curves whose labels would stand `gap` from all earlier curves, and those off the chart.

    Labels keep off the first from now on.
    """
    kept, off_the_chart = [], []
    taken = np.empty(0, dtype=np.complex128)
    for curve in sorted(curves, key=lambda curve: not curve.required):
        pieces = sorted(geometry.clipped_path(curve.path, box), key=len)
        if not pieces:
            off_the_chart.append(curve)
            continue
        spots = geometry.sampled(pieces[-1], SAMPLING)
        x, y = spots[max(len(spots) // 2, len(spots) - 1 - round(reach / SAMPLING))].tolist()
        if curve.required or not np.count_nonzero(np.abs(taken - complex(x, y)) < gap):
            taken = np.concatenate((taken, spots[::3, 0] + 1j * spots[::3, 1]))
            for piece in pieces[:-1]:
                canvas.avoid(piece)
            kept.append(_Kept(curve, pieces, canvas.avoid_spots(spots)))
    return kept, off_the_chart


def tapered(curves: Sequence[Curve]) -> list[Curve]:
    """Where curves run together, only the earlier one goes on, so that the ink does not clot.

    The paths must correspond point for point.
    """
    paths = np.array([curve.path for curve in curves])
    x, y = paths[..., 0], paths[..., 1]
    close = (np.abs(x[:, None] - x) < _CLOT) & (np.abs(y[:, None] - y) < _CLOT)
    drawn = np.ones(paths.shape[:2], dtype=np.bool_)
    result = []
    for index, curve in enumerate(curves):
        start = 0
        if not curve.required:
            is_crowded = (close[index, :index] & drawn[:index]).any(axis=0)
            start = min(int(np.flatnonzero(is_crowded).max(initial=0)), len(curve.path) - 2)
        drawn[index, :start] = False
        result.append(replace(curve, path=curve.path[start:]))
    return result


def label_along(
    canvas: Canvas,
    box: Box,
    text: str,
    path: Points,
    reach: float,
    owner: int = NO_STROKE,
    role: str = _LABEL,
) -> Patch | None:
    """Write `text` on `path`, at the free place nearest to `reach` mm from its end."""
    for spot, angle in _places_along(path, canvas.width(role, text) / 2, reach):
        patch = canvas.patch(role, text, spot, angle=angle)
        if patch.within(box) and canvas.is_free(patch, owner):
            return canvas.write(role, text, spot, angle=angle)
    return None


def _places_along(path: Points, half_width: float, reach: float) -> Iterator[tuple[Point, float]]:
    """Places on a path, the preferred first, each with the angle at which text follows it."""
    arc = geometry.arc_lengths(path)
    length = float(arc[-1])
    preferred = max(length - reach, length / 2)
    for step in range(int(max(preferred, length - preferred) // _STEP) + 1):
        for distance in sorted({preferred - _STEP * step, preferred + _STEP * step}):
            leaves_a_stub = max(distance, length - distance) > half_width + _STUB
            if 0 <= distance <= length - _STEP and leaves_a_stub:
                under = np.array([distance - half_width, distance, distance + half_width])
                (x0, y0), (x, y), (x1, y1) = geometry.points_along(path, under, arc).tolist()
                yield (x, y), geometry.text_angle(x1 - x0, y1 - y0)
