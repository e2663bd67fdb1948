"""The legend: samples and their meanings, flowed into lines."""

from collections.abc import Iterator, Sequence

from nomograms._page.sheet import Key
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Line, Polyline
from nomograms.render.geometry import Box
from nomograms.render.typesetting import wrapped

_ROLE = "body"
_SAMPLE_WIDTH, _SAMPLE_GAP, _ENTRY_GAP = 5.5, 1.3, 4.0


def _row_height(canvas: Canvas) -> float:
    return canvas.line_height(_ROLE) + 0.6


def _flowed(
    canvas: Canvas, keys: Sequence[Key], width: float
) -> Iterator[tuple[int, float, str | None, str]]:
    """The row, offset, sample and text of each piece."""
    row, x = 0, 0.0
    for key in keys:
        indent = _SAMPLE_WIDTH + _SAMPLE_GAP if key.role else 0.0
        for index, line in enumerate(wrapped(canvas, _ROLE, key.text, width - indent, most=4)):
            if x and (index or x + indent + canvas.width(_ROLE, line) > width):
                row, x = row + 1, 0.0
            yield row, x + indent, None if index else key.role, line
            x += indent + canvas.width(_ROLE, line) + _ENTRY_GAP


def legend_height(canvas: Canvas, keys: Sequence[Key], width: float) -> float:
    return _row_height(canvas) * max(
        (row + 1 for row, *_ in _flowed(canvas, keys, width)), default=0
    )


def draw_legend(canvas: Canvas, keys: Sequence[Key], box: Box) -> None:
    for row, offset, role, text in _flowed(canvas, keys, box.width):
        x, y = box.left + offset, box.top + (row + 0.5) * _row_height(canvas)
        canvas.write(_ROLE, text, (x, y), "start")
        half_height = 0.55 * canvas.em(_ROLE)
        sample = Box(
            x - _SAMPLE_GAP - _SAMPLE_WIDTH, y - half_height, x - _SAMPLE_GAP, y + half_height
        )
        if role and canvas.theme[role].fill:
            canvas.add(Area(role, (sample.corners(),)), Polyline("outline", sample.ring()))
        elif role:
            canvas.add(Line(role, (sample.left, y), (sample.right, y)))
