"""The four-quadrant layout: two scales across and two up, each shared by two plots."""

from collections.abc import Collection
from typing import NamedTuple

from .axes import axis_depth, draw_axis, draw_grid
from .canvas import Canvas
from .geometry import Box
from .scales import Plot, Scale

_ROOMY = 115.0  # mm of width from which the grids have fine lines


class Quadrants(NamedTuple):
    """Numbered anticlockwise from the upper right, as in the papers."""

    first: Plot
    second: Plot
    third: Plot
    fourth: Plot


def is_roomy(box: Box) -> bool:
    return box.width >= _ROOMY


def draw_quadrants(
    canvas: Canvas,
    box: Box,
    left: Scale,
    right: Scale,
    upper: Scale,
    lower: Scale,
    gridded: Collection[int] = (1, 2, 3, 4),
) -> Quadrants:
    """Frame the quadrants. Each scale starts at the middle of the chart and runs outwards."""
    roomy = is_roomy(box)
    half_gutter = 1.5 if roomy else 1.0
    below = axis_depth(canvas, left, "bottom")
    frame = box.inset(top=1.5, bottom=below)
    y = frame.centre[1]
    upper, lower = (
        upper.across(y - half_gutter, frame.top),
        lower.across(y + half_gutter, frame.bottom),
    )
    beside = max(axis_depth(canvas, scale, "left") for scale in (upper, lower))
    frame = frame.inset(left=beside, right=1.5)
    x = frame.centre[0]
    left, right = (
        left.across(x - half_gutter, frame.left),
        right.across(x + half_gutter, frame.right),
    )
    plots = Plot(right, upper), Plot(left, upper), Plot(left, lower), Plot(right, lower)
    for number, plot in enumerate(plots, start=1):
        canvas.stroke("axis", plot.box.ring())
        if number in gridded:
            draw_grid(canvas, plot, fine=roomy)
    draw_axis(canvas, left, "bottom", frame.bottom, span=(box.left, x - 0.9))
    draw_axis(canvas, right, "bottom", frame.bottom, span=(x + 0.9, box.right + 0.4))
    draw_axis(canvas, upper, "left", frame.left, span=(box.top - 0.5, y), depth=beside)
    draw_axis(canvas, lower, "left", frame.left, span=(y, box.bottom), depth=beside)
    return Quadrants(*plots)
