"""A block from above, which says without words what a run, a row and a submain are."""

import numpy as np

from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.geometry import Box
from nomograms.render.symbols import draw_dimension, draw_gauge

_LABEL = "area-label small"
_ROWS, _ROW_GAP = 8, 4.0  # mm apart
_HEIGHT = 58.0  # mm


def draw_block_sketch(canvas: Canvas, say: Words, room: Box) -> None:
    """Nothing is drawn where it would not fit."""
    names = [say(f"block-sketch.{name}") for name in ("valve", "run", "submain", "row")]
    widest = max(canvas.width(_LABEL, name) for name in names)
    if room.height < _HEIGHT or room.width < max(widest + 2, 20):
        return
    valve, run, submain, row = names
    x, half = room.centre[0], min(room.width / 2 - 1.5, 16.0)
    gauge = room.centre[1] - _HEIGHT / 2 + 7
    rows = (gauge + 11 + _ROW_GAP * np.arange(_ROWS)).tolist()
    canvas.add(*(Line("curve strong", (x - half, y), (x + half, y)) for y in rows))
    canvas.add(Line("submain", (x, gauge + 2), (x, rows[-1] + 0.2)))
    draw_gauge(canvas, (x, gauge))
    canvas.write(_LABEL, valve, (x, gauge - 4.6))
    draw_dimension(canvas, (x + 0.7, rows[0] - 2), (x + half, rows[0] - 2))
    canvas.write(_LABEL, run, (x + half / 2 + 0.5, rows[0] - 4.6))
    canvas.write(_LABEL, submain, (x, rows[-1] + 3.0))
    draw_dimension(canvas, (x - half, rows[-1] + 6.5), (x + half, rows[-1] + 6.5))
    canvas.write(_LABEL, row, (x, rows[-1] + 9.0))
