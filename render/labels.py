"""Finding room for labels that belong to a corner, a point or a list."""

from collections.abc import Sequence

import numpy as np

from .canvas import Canvas
from .drawing import Anchor
from .geometry import Box, Numbers, Patch, Point
from .typesetting import unbreakable, wrapped


def label_corner(
    canvas: Canvas, box: Box, corners: Sequence[str], wordings: Sequence[str], role: str = "caption"
) -> bool:
    """Write the first wording that finds room in one of the corners, such as `top right`.

    A wording may start with a line of its own. Returns whether any found room.
    """
    for wording in wordings:
        pieces = (piece for part in wording.splitlines() for piece in unbreakable(part))
        narrowest = max(canvas.width(role, piece.rstrip()) for piece in pieces) + 0.01
        for corner in corners:
            for share in (0.9, 0.45, 0.3, 0.2):
                width = max(share * box.width, narrowest)
                lines = [
                    line
                    for part in wording.splitlines()
                    for line in wrapped(canvas, role, part, width)
                ]
                if _write_in_corner(canvas, box, corner, lines, role):
                    return True
    return False


def _write_in_corner(canvas: Canvas, box: Box, corner: str, lines: list[str], role: str) -> bool:
    step, margin = canvas.line_height(role), min(1.6, box.width / 35)
    top = box.top + margin if "top" in corner else box.bottom - margin - step * len(lines)
    x = box.left + margin if "left" in corner else box.right - margin
    anchor: Anchor = "start" if "left" in corner else "end"
    spots = [(x, top + (index + 0.5) * step) for index in range(len(lines))]
    patches = (
        canvas.patch(role, line, spot, anchor) for line, spot in zip(lines, spots, strict=True)
    )
    if not all(patch.within(box) and canvas.is_free(patch) for patch in patches):
        return False
    for line, spot in zip(lines, spots, strict=True):
        canvas.write(role, line, spot, anchor)
    return True


def label_point(
    canvas: Canvas, box: Box, point: Point, text: str, role: str = "trace-label"
) -> Patch | None:
    """Write `text` in the nearest free place around `point`, if there is one."""
    patch = canvas.patch(role, text, point)
    for gap in (1.2, 2.2, 3.5, 5.0, 8.0):
        for across, up in ((1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)):
            clear = gap if across and up else gap + 0.8
            x = point[0] + across * (patch.half_width + clear)
            y = point[1] - up * (patch.half_height + clear)
            moved = patch._replace(x=x, y=y)
            if moved.within(box) and canvas.is_free(moved):
                return canvas.write(role, text, (x, y))
    return None


def spread(wanted: Numbers, step: float, low: float, high: float) -> Numbers:
    """Rising places at least `step` apart, between `low` and `high`, as near as can be to `wanted`.

    With the steps taken out this is an isotonic regression, solved by pooling neighbours.
    """
    steps = step * np.arange(len(wanted))
    pools: list[list[float]] = []
    for place in (wanted - steps).tolist():
        pools.append([place])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    pooled = np.array([np.mean(pool) for pool in pools for _ in pool])
    return np.asarray(np.clip(pooled, low, high - steps[-1]) + steps, dtype=np.float64)
