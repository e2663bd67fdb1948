"""Shaded regions that paint over one another, and their names written in place."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from . import geometry
from .canvas import Canvas
from .drawing import Area, Tags
from .geometry import Box, Points

_NODES = 31  # places tried for a name, each way
_TRIES = 150


@dataclass(frozen=True, eq=False)
class Region:
    role: str
    rings: Sequence[Points]  # even-odd; may reach outside the box
    names: Sequence[str] = ()  # wordings, longest first
    tags: Tags = ()


def shade(canvas: Canvas, box: Box, regions: Sequence[Region], edge: str | None = "edge") -> None:
    """Paint the regions in order, and outline them where they do not follow the box."""
    for region in regions:
        clipped = (geometry.clipped_ring(ring, box) for ring in region.rings)
        if rings := tuple(ring for ring in clipped if len(ring) > 2):
            canvas.add(Area(region.role, rings, region.tags))
        if edge:
            for piece in _edges(region, box):
                canvas.stroke(edge, piece)


def _edges(region: Region, box: Box) -> list[Points]:
    inner = box.inset(0.01, 0.01, 0.01, 0.01)
    closed = map(geometry.closed, region.rings)
    return [piece for ring in closed for piece in geometry.clipped_path(ring, inner)]


def name_regions(
    canvas: Canvas,
    box: Box,
    regions: Sequence[Region],
    roles: Sequence[str] = ("area-label", "area-label small"),
    keep_off: Sequence[Points] = (),
) -> list[Region]:
    """Write each region's name deep inside its visible part. Returns those without the room.

    A name stays as far as it can from the lines in `keep_off`, but may lie across them.
    """
    x = np.linspace(box.left, box.right, _NODES + 2)[1:-1]
    y = np.linspace(box.top, box.bottom, _NODES + 2)[1:-1]
    nodes = geometry.points(np.tile(x, _NODES), np.repeat(y, _NODES))
    showing = np.full(len(nodes), -1)
    for index, region in enumerate(regions):
        if region.rings:
            showing[geometry.inside(region.rings, x, y).ravel()] = index
    outlines = [piece for region in regions for piece in _edges(region, box)]
    spacing = max(box.width, box.height) / 40
    edges = np.concatenate(
        [geometry.sampled(path, spacing) for path in (box.ring(), *outlines, *keep_off)]
    )
    return [
        region
        for index, region in enumerate(regions)
        if not _name(canvas, box, region.names, roles, nodes[showing == index], edges)
    ]


def _name(
    canvas: Canvas,
    box: Box,
    names: Sequence[str],
    roles: Sequence[str],
    nodes: Points,
    edges: Points,
) -> bool:
    """Try the deepest nodes first: level, then along the nearest edge."""
    squares = (nodes[:, :1] - edges[:, 0]) ** 2 + (nodes[:, 1:] - edges[:, 1]) ** 2
    nearest = squares.argmin(axis=1)
    deepest = np.argsort(-squares[np.arange(len(nodes)), nearest].round(6), kind="stable")[:_TRIES]
    spots = nodes[deepest].tolist()
    headings = np.gradient(edges, axis=0)[nearest[deepest]].tolist()
    level, along = [0.0] * len(spots), [geometry.text_angle(dx, dy) for dx, dy in headings]
    for name, role, angles in product(names, roles, (level, along)):
        for (x, y), angle in zip(spots, angles, strict=True):
            patch = canvas.patch(role, name, (x, y), angle=angle)
            if patch.within(box) and canvas.is_free(patch.grown(0.2)):
                canvas.write(role, name, (x, y), angle=angle)
                return True
    return False
