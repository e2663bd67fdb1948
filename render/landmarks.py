"""Named values of an upright scale, set beside it as the rows of a small table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .canvas import Canvas
from .drawing import Area, Line, Tags
from .geometry import Box, points
from .labels import spread
from .scales import Scale
from .typesetting import shortened

_NAME, _DETAIL, _HEADING = "pipe-label", "body", "small"
_STRIP = 3.2  # mm of width
_COLUMN_GAP = 3.2  # mm
_LEAST_NAME = 24.0  # mm; the details give way rather than cut a name shorter


@dataclass(frozen=True)
class Landmark:
    value: float
    name: str
    details: tuple[str, ...]  # one for each column
    tags: Tags


def draw_landmarks(
    canvas: Canvas,
    scale: Scale,
    x: float,
    landmarks: Sequence[Landmark],
    headings: Sequence[str],
    room: float,
) -> list[Box]:
    """On the right of the scale at `x`, with leaders where the names must spread.

    Each heading of a column of details has two lines, such as a name and a unit. Returns the
    row of each landmark.
    """
    ordered = sorted(landmarks, key=lambda landmark: float(scale.place(landmark.value)))
    marks = scale.place([landmark.value for landmark in ordered])
    top, bottom = sorted((scale.start_mm, scale.end_mm))
    first_row = top + 2 * canvas.line_height(_HEADING) + 1.0
    step = min(1.1 * canvas.line_height(_NAME), (bottom - first_row) / len(ordered))
    rows = spread(marks, step, first_row, bottom)
    bend = 1.0 + min(float(np.abs(rows - marks).max()) / 2, room / 8)
    start, end = x + _STRIP + 1.6 + bend, x + room

    widths = [
        _COLUMN_GAP + _column_width(canvas, heading, [one.details[index] for one in ordered])
        for index, heading in enumerate(headings)
    ]
    widest_name = max(canvas.width(_NAME, one.name) for one in ordered)
    while widths and start + min(widest_name, _LEAST_NAME) + sum(widths) > end:
        widths.pop()
    name_room = min(widest_name + 0.01, end - start - sum(widths))
    rights = (start + name_room + np.cumsum(widths)).tolist()

    _draw_strip(canvas, x, marks.tolist(), min(marks[-1] + scale.length / 12, bottom))
    for heading, right in zip(headings, rights, strict=False):
        for above, line in enumerate(reversed(heading.splitlines())):
            y = rows[0] - step - above * canvas.line_height(_HEADING)
            canvas.write(_HEADING, line, (right, y), "end")
    boxes = {}
    for landmark, mark, row in zip(ordered, marks.tolist(), rows.tolist(), strict=True):
        half = min(step / 2 - 0.2, 0.62 * canvas.em(_NAME))
        box = Box(start, row - half, max(rights, default=start + name_room), row + half)
        canvas.reserve(box)  # a ruler's line parts once for the whole row
        boxes[landmark] = box
        canvas.add(Line("pipe-mark", (x, mark), (x + _STRIP, mark), landmark.tags))
        corners = (x + _STRIP, x + _STRIP + bend, start - 0.8)
        canvas.stroke("leader", points(corners, (mark, row, row)))
        name = shortened(canvas, _NAME, landmark.name, name_room)
        canvas.write(_NAME, name, (start, row), "start")
        for detail, right in zip(landmark.details, rights, strict=False):
            canvas.write(_DETAIL, detail, (right, row), "end")
    return [boxes[landmark] for landmark in landmarks]


def _column_width(canvas: Canvas, heading: str, details: Sequence[str]) -> float:
    return max(
        *(canvas.width(_HEADING, line) for line in heading.splitlines()),
        *(canvas.width(_DETAIL, detail) for detail in details),
    )


def _draw_strip(canvas: Canvas, x: float, marks: Sequence[float], bottom: float) -> None:
    """A reading anywhere in a cell of this strip takes the landmark at the top of the cell."""
    for index, (mark, floor) in enumerate(zip(marks, [*marks[1:], bottom], strict=True)):
        cell = Box(x, mark, x + _STRIP, floor)
        canvas.add(Area(f"strip {'odd' if index % 2 else 'even'}", (cell.corners(),)))
