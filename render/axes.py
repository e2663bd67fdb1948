"""Drawing scales: axes with their ticks, labels and titles, grids, and framed plots."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal

import numpy as np

from .canvas import Axis, Canvas
from .drawing import Anchor, Line, Segments
from .fonts import Fonts
from .geometry import Box, Numbers, Point
from .scales import Plot, Scale
from .ticks import TICK_GAP, Tick, graduate
from .typesetting import fitting

Side = Literal["left", "right", "top", "bottom"]

_TICK_LENGTHS = (2.0, 1.7, 1.2, 0.7)  # mm, by grade
_LABEL_OFFSET = _TICK_LENGTHS[0] + 0.6
_GRID_GAP = 1.9


def _is_upright(side: Side) -> bool:
    return side in ("left", "right")


def _ticks(canvas: Canvas, scale: Scale, upright: bool, gap: float = TICK_GAP) -> Sequence[Tick]:
    bare = Scale("", scale.start, scale.end, log=scale.log, end_mm=round(scale.length, 9))
    return _graduated(bare, upright, gap, canvas.fonts, canvas.em("tick-label"))


@lru_cache(maxsize=256)  # a sheet asks many times, and the sheets of a book share most scales
def _graduated(scale: Scale, upright: bool, gap: float, fonts: Fonts, em: float) -> Sequence[Tick]:
    def room(label: str) -> float:
        if upright:
            return (2.3 if scale.length > 50 else 1.7) * em
        return fonts.width(label) * em + 1.5

    return graduate(scale, room, gap)


def _depth(canvas: Canvas, ticks: Sequence[Tick], upright: bool) -> float:
    if not upright:
        return _LABEL_OFFSET + canvas.line_height("tick-label")
    widths = (canvas.width("tick-label", tick.label) for tick in ticks if tick.label)
    return _LABEL_OFFSET + max(widths, default=0)


def axis_depth(canvas: Canvas, scale: Scale, side: Side) -> float:
    """How far the ticks, labels and title of a placed scale reach out from its axis."""
    upright = _is_upright(side)
    title = canvas.line_height("axis-title") + 0.8 if scale.titles else 0
    return _depth(canvas, _ticks(canvas, scale, upright), upright) + title


def draw_axis(
    canvas: Canvas,
    scale: Scale,
    side: Side,
    at: float,
    span: tuple[float, float] = (-np.inf, np.inf),
    depth: float | None = None,
) -> None:
    """Graduate the axis that lies at x or y = `at`, with its labels towards `side`.

    Labels stay within `span` along the axis. The title ends `depth` from it, if that is given.
    """
    upright, outward = _is_upright(side), -1 if side in ("left", "top") else 1

    def spot(along: float, out: float) -> Point:
        return (at + outward * out, along) if upright else (along, at + outward * out)

    canvas.axes[scale.name] = Axis(scale, at)
    ticks = _ticks(canvas, scale, upright)
    places = scale.place([tick.value for tick in ticks]).tolist()
    anchor: Anchor = "end" if side == "left" else "start" if side == "right" else "middle"
    offset = _LABEL_OFFSET + (0 if upright else canvas.line_height("tick-label") / 2)
    nudged = []
    for tick, along in zip(ticks, places, strict=True):
        tip = spot(along, _TICK_LENGTHS[tick.grade])
        tags = (("scale", scale.name), ("value", tick.value))
        canvas.add(Line("tick", spot(along, 0), tip, tags))
        if tick.label:
            role, text = "tick-label", tick.label.replace(".", canvas.decimal_mark)
            half = (canvas.line_height(role) if upright else canvas.width(role, text)) / 2
            centre = min(max(along, span[0] + half), span[1] - half)
            if centre == along:
                canvas.write(role, text, spot(along, offset), anchor)
            elif abs(centre - along) < half:
                nudged.append((role, text, spot(centre, offset)))
    for role, text, place in nudged:
        if not canvas.touches_label(canvas.patch(role, text, place, anchor).grown(0.6)):
            canvas.write(role, text, place, anchor)
    if scale.titles:
        height = canvas.line_height("axis-title")
        out = (depth or _depth(canvas, ticks, upright) + 0.8 + height) - height / 2
        title = fitting(canvas, "axis-title", scale.titles, scale.length + 1)
        middle = (scale.start_mm + scale.end_mm) / 2
        canvas.write("axis-title", title, spot(middle, out), angle=-90 if upright else 0)


def repeated(scale: Scale) -> Scale:
    """The same scale for the opposite side of a plot, where it lines up the ruler."""
    return replace(scale, name=f"{scale.name}-repeat")


def _grid_places(canvas: Canvas, scale: Scale, upright: bool) -> tuple[Numbers, Numbers]:
    """Where the main and the fine grid lines cross a scale. Each meets a tick."""
    ticks = _ticks(canvas, scale, upright)
    closest = np.abs(np.diff(scale.place([tick.value for tick in ticks]))).min(initial=np.inf)
    if closest < _GRID_GAP:
        ticked = {tick.value for tick in ticks}
        coarser = (_ticks(canvas, scale, upright, gap * _GRID_GAP) for gap in (1, 1.5, 2.5, np.inf))
        even = (some for some in coarser if scale.log or all(tick.value in ticked for tick in some))
        ticks = [tick for tick in next(even) if tick.value in ticked]
    inner = [tick for tick in ticks if scale.low < tick.value < scale.high]
    return (
        scale.place([tick.value for tick in inner if tick.label]),
        scale.place([tick.value for tick in inner if not tick.label]),
    )


def draw_frame(canvas: Canvas, plot: Plot, fine: bool = True) -> None:
    """The border of a plot and its grid."""
    canvas.stroke("axis", plot.box.ring())
    draw_grid(canvas, plot, fine)


def draw_grid(canvas: Canvas, plot: Plot, fine: bool = True) -> None:
    box = plot.box
    main_columns, fine_columns = _grid_places(canvas, plot.x, upright=False)
    main_rows, fine_rows = _grid_places(canvas, plot.y, upright=True)
    grids = [("grid", main_columns, main_rows)]
    if fine:
        grids.append(("grid fine", fine_columns, fine_rows))
    for role, columns, rows in grids:
        ends = [((x, box.top), (x, box.bottom)) for x in columns]
        ends += [((box.left, y), (box.right, y)) for y in rows]
        canvas.add(Segments(role, np.array(ends, dtype=np.float64).reshape(-1, 2, 2)))


def framed_plot(
    canvas: Canvas, box: Box, x: Scale, y: Scale, fine: bool = True, left: float = 0.0
) -> Plot:
    """Fill `box` with a plot that has `x` along the bottom and `y` up the left side.

    `left` is the least room for the left axis, by which stacked plots line up.
    """
    bottom = box.bottom - axis_depth(canvas, x, "bottom")
    y = y.across(bottom, box.top + canvas.line_height("tick-label") / 2)
    depth = max(left, axis_depth(canvas, y, "left"))
    x = x.across(box.left + depth, box.right - 1.5)
    plot = Plot(x, y)
    draw_frame(canvas, plot, fine)
    draw_axis(canvas, y, "left", x.start_mm, depth=depth)
    draw_axis(canvas, x, "bottom", bottom, span=(box.left, box.right + 0.4))
    return plot
