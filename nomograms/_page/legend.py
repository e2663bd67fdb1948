"""The legend: samples and their meanings, flowed into lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._page.sheet import Key
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Line, Polyline
from nomograms.render.geometry import Box
from nomograms.render.typesetting import wrapped

_ROLE = "body"
_SAMPLE_WIDTH, _SAMPLE_GAP, _ENTRY_GAP = 5.5, 1.3, 4.0


@dataclass(frozen=True)
class _Line:
    """One line of a key's text. Only its first line has the sample."""

    row: int
    offset: float  # mm from the left of the legend to the text
    sample_role: str | None
    text: str


def legend_height(canvas: Canvas, keys: Sequence[Key], width: float) -> float:
    rows = max((line.row + 1 for line in _flowed(canvas, keys, width)), default=0)
    return _row_height(canvas) * rows


def draw_legend(canvas: Canvas, keys: Sequence[Key], box: Box) -> None:
    for line in _flowed(canvas, keys, box.width):
        x, y = box.left + line.offset, box.top + (line.row + 0.5) * _row_height(canvas)
        canvas.write(_ROLE, line.text, (x, y), "start")
        if line.sample_role:
            _draw_sample(canvas, line.sample_role, x - _SAMPLE_GAP, y)


def _row_height(canvas: Canvas) -> float:
    return canvas.line_height(_ROLE) + 0.6


def _flowed(canvas: Canvas, keys: Sequence[Key], width: float) -> Iterator[_Line]:
    row, x = 0, 0.0
    for key in keys:
        indent = _SAMPLE_WIDTH + _SAMPLE_GAP if key.role else 0.0
        for index, text in enumerate(wrapped(canvas, _ROLE, key.text, width - indent, most=4)):
            is_first, text_width = index == 0, canvas.width(_ROLE, text)
            if x > 0 and (not is_first or x + indent + text_width > width):
                row, x = row + 1, 0.0
            yield _Line(row, x + indent, key.role if is_first else None, text)
            x += indent + text_width + _ENTRY_GAP


def _draw_sample(canvas: Canvas, role: str, right: float, y: float) -> None:
    """A swatch if the role fills areas, and else a line."""
    half_height = 0.55 * canvas.em(_ROLE)
    sample = Box(right - _SAMPLE_WIDTH, y - half_height, right, y + half_height)
    if canvas.theme[role].fill:
        canvas.add(Area(role, (sample.corners(),)), Polyline("outline", sample.ring()))
    else:
        canvas.add(Line(role, (sample.left, y), (sample.right, y)))
