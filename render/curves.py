"""Families of curves: thinned by distance on paper, each broken for its own label."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from . import geometry
from .canvas import SAMPLING, Canvas
from .drawing import Polyline
from .geometry import Box, Patch, Point, Points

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
    gap = 1.3 * canvas.em(role)
    kept: list[tuple[Curve, list[Points]]] = []
    taken = np.empty(0, dtype=np.complex128)
    failed, owners = [], []
    for curve in sorted(curves, key=lambda curve: not curve.required):
        pieces = sorted(geometry.clipped_path(curve.path, box), key=len)
        if not pieces:
            failed.append(curve)
            continue
        spots = geometry.sampled(pieces[-1], SAMPLING)
        x, y = spots[max(len(spots) // 2, len(spots) - 1 - round(reach / SAMPLING))].tolist()
        if curve.required or not (np.abs(taken - complex(x, y)) < gap).any():
            kept.append((curve, pieces))
            taken = np.concatenate((taken, spots[::3, 0] + 1j * spots[::3, 1]))
            for piece in pieces[:-1]:
                canvas.avoid(piece)
            owners.append(canvas.avoid_spots(spots))
    for (curve, pieces), owner in zip(kept, owners, strict=True):
        label = (
            label_along(canvas, box, curve.label, pieces[-1], reach, owner, role)
            if curve.label
            else None
        )
        if curve.label and label is None:
            failed.append(curve)
        if label or curve.required:
            pieces[-1:] = geometry.cut_path(pieces[-1], [label.grown(0.5)] if label else [])
            tags = (("family", family), ("value", curve.value))
            canvas.add(*(Polyline(curve.role, piece, tags) for piece in pieces))
    return [curve for curve in failed if curve.required]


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
        near = close[index, :index] & drawn[:index]
        start = (
            0
            if curve.required
            else min(int(np.flatnonzero(near.any(axis=0)).max(initial=0)), len(curve.path) - 2)
        )
        drawn[index, :start] = False
        result.append(replace(curve, path=curve.path[start:]))
    return result


def label_along(
    canvas: Canvas,
    box: Box,
    text: str,
    path: Points,
    reach: float,
    owner: int = -1,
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
    preferred = float(max(arc[-1] - reach, arc[-1] / 2))
    most = int(max(preferred, arc[-1] - preferred) // _STEP)
    nearest_first = (
        preferred + _STEP * side * step for step in range(most + 1) for side in (-1, 1)[step == 0 :]
    )
    length = float(arc[-1])
    distances = (
        one
        for one in nearest_first
        if 0 <= one <= length - _STEP and max(one, length - one) > half_width + _STUB
    )
    for distance in distances:
        trio = np.array([distance - half_width, distance, distance + half_width])
        (x0, y0), (x, y), (x1, y1) = geometry.points_along(path, trio, arc).tolist()
        yield (x, y), geometry.text_angle(x1 - x0, y1 - y0)
