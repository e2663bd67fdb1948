"""What is filled in on a field check: a plan of the block with its 16 boxes, and four gauges."""

from dataclasses import dataclass

import numpy as np

from nomograms._charts.parts.sketches import draw_valve
from nomograms._design.field_check import LEAST_PRESSURE_RATIO
from nomograms._wording.field_check import limit_words
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Dot, Line, Polyline
from nomograms.render.geometry import Box
from nomograms.render.symbols import draw_gauge
from nomograms.render.traces import DISC_RADIUS, trace_moves, trace_step
from nomograms.render.typesetting import wrapped, write_lines

_HEADING, _LABEL, _TEXT = "heading large", "body", "body"
_PADDING, _GAP = 1.6, 2.5  # mm
_BOX_HEIGHT = 9.0  # mm, for handwriting
_INDENT = 2 * DISC_RADIUS + 3.0  # mm left of the submain and the panels, for the discs


@dataclass(frozen=True)
class CheckForm:
    """It has the discs of the first and the last step. The scales have those between."""

    say: Words

    def __call__(self, canvas: Canvas, box: Box) -> None:
        panels = [self._panel_lines(canvas, box, cause) for cause in ("clogging", "pressure")]
        heights = [len(lines) * canvas.line_height(_TEXT) + 2 * _PADDING for lines in panels]
        gauges = canvas.line_height(_HEADING) + 2 * _BOX_HEIGHT + sum(heights) + 3.5 * _GAP
        self._draw_plan(canvas, box.inset(bottom=gauges + 2 * _GAP))
        top = self._draw_gauge_boxes(canvas, box.inset(top=box.height - gauges))
        for lines, height in zip(panels, heights, strict=True):
            panel = Box(box.left + _INDENT, top + _GAP, box.right, top + _GAP + height)
            canvas.add(Area("stripe", (panel.corners(),)), Polyline("rule", panel.ring()))
            y = panel.top + _PADDING
            for role, line in lines:
                y = write_lines(canvas, role, [line], panel.left + _PADDING, y)
            top = panel.bottom

    def _panel_lines(self, canvas: Canvas, box: Box, cause: str) -> list[tuple[str, str]]:
        """The role and the text of each line."""
        width = box.width - _INDENT - 2 * _PADDING
        texts = self.say.each(
            f"field-check.if-{cause}", ratio=self.say.number(LEAST_PRESSURE_RATIO)
        )
        return [
            (role, line)
            for role, text in zip((f"{_TEXT} strong", _TEXT), texts, strict=True)
            for line in wrapped(canvas, role, text, width)
        ]

    def _draw_plan(self, canvas: Canvas, box: Box) -> None:
        """The submain runs down the left. A dot on a row is an emitter, and its box is under it."""
        say, line = self.say, canvas.line_height(_LABEL)
        top = write_lines(canvas, _HEADING, [say("field-check.cups")], box.left, box.top)
        kit = wrapped(canvas, _TEXT, say("field-check.kit"), box.width)
        top = write_lines(canvas, _TEXT, kit, box.left, top) + 1.0
        canvas.write(_LABEL, say("field-check.valve"), (box.left, top + line / 2), "start")
        top += 0.7 * line
        submain_x, pitch = box.left + _INDENT - 2.0, (box.width - _INDENT) / 4
        xs = (box.left + _INDENT + pitch * (np.arange(4) + 0.5)).tolist()
        height = min(_BOX_HEIGHT, box.height / 12)
        ys = np.linspace(top + 2 * line + 7.0, box.bottom - height - 3.0, 4).tolist()
        canvas.add(Line("submain", (submain_x, top + 3.0), (submain_x, ys[-1] + 0.5)))
        draw_valve(canvas, (submain_x, top + line + 1.0))
        for x, name in zip(xs, say.each("field-check.places"), strict=True):
            canvas.write(f"{_LABEL} strong", name, (x, top + line))
        for row, (y, name) in enumerate(zip(ys, say.each("field-check.rows"), strict=True)):
            canvas.add(Line("curve strong", (submain_x, y), (xs[-1] + 5.0, y)))
            canvas.write(_LABEL, name, ((xs[0] + xs[-1]) / 2, y - 0.9 * line))
            for x in xs:
                half = min(pitch / 2 - 1.5, 10.0)
                canvas.add(Dot("emitter", (x, y), 1.1), Line("leader", (x, y), (x, y + 3.0)))
                canvas.stroke("outline", Box(x - half, y + 3.0, x + half, y + 3.0 + height).ring())
            if row in (0, 3):  # the gauges stand at the four corners
                for x in (xs[0] - 5.0, xs[-1] + 5.0):
                    canvas.add(Line("axis", (x, y), (x, y - 1.6)))
                    draw_gauge(canvas, (x, y - 3.6))
        disc = xs[0] + 5.5, ys[0] - 5.0
        trace_moves(canvas, disc, (xs[0] + 0.8, ys[0] - 0.8))
        trace_step(canvas, 1, disc)

    def _draw_gauge_boxes(self, canvas: Canvas, box: Box) -> float:
        """Returns the height at which they end."""
        title = self.say("field-check.gauges", **limit_words(self.say))
        top = write_lines(canvas, _HEADING, [title], box.left, box.top)
        top, pitch = top + _GAP / 2, (box.width - _INDENT + 1.5) / 4
        for left in (box.left + _INDENT + pitch * np.arange(4)).tolist():
            draw_gauge(canvas, (left + 2.0, top + _BOX_HEIGHT / 2))
            canvas.stroke(
                "outline", Box(left + 5, top, left + pitch - 1.5, top + _BOX_HEIGHT).ring()
            )
        disc = box.left + DISC_RADIUS + 0.3, top + _BOX_HEIGHT / 2
        top += _BOX_HEIGHT + _GAP
        left, y = box.left + _INDENT, top + _BOX_HEIGHT / 2
        words = canvas.write("prose strong", self.say("field-check.ratio"), (left, y), "start")
        left += 2 * words.half_width + 2.0
        canvas.stroke("outline", Box(left, top, left + pitch - 4, top + _BOX_HEIGHT).ring())
        trace_moves(canvas, disc, (disc[0], y), (box.left + _INDENT - 1.0, y))
        trace_step(canvas, 5, disc)
        return top + _BOX_HEIGHT
