"""Many blocks, the worst first: each one's uniformity and its likely range, over the bands."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from nomograms._charts.parts.check_places import draw_places, places_title
from nomograms._charts.parts.check_scales import BAND_EDGES
from nomograms._design.field_check import BlockCheck
from nomograms._wording.field_check import name_of, uniformity_words
from nomograms._wording.words import Words
from nomograms.render.axes import axis_depth, draw_axis
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Dot, Line
from nomograms.render.geometry import Box
from nomograms.render.scales import Scale
from nomograms.render.typesetting import shortened, write_lines

RANGE_ROLE = "curve strong"

_TEXT = "body"
_LEAST_PITCH, _MOST_PITCH = 4.4, 11.0  # mm for a block
_MAP_WIDTH, _MAP_HEIGHT, _GAP = 70.0, 50.0, 6.0  # mm for the readings of a block
_SIDE_SHARE = 0.2  # of the width, at most, for the names and for the causes


@dataclass(frozen=True)
class Ranking:
    say: Words
    ranked: Sequence[BlockCheck]

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, line = self.say, canvas.line_height(_TEXT)
        scale = Scale("uniformity", 0, 100, (say("field-check.ranking"),))
        room = box.inset(top=line + 1.0, bottom=axis_depth(canvas, scale, "bottom") + line + 1.0)
        shown = self.ranked[: max(1, int(room.height / _LEAST_PITCH))]
        pitch = min(_MOST_PITCH, room.height / len(shown))
        most = _SIDE_SHARE * box.width
        names = [shortened(canvas, _TEXT, name_of(say, one), most) for one in shown]
        remarks = [shortened(canvas, _TEXT, self._remark(one), 1.6 * most) for one in shown]
        left = box.left + max(canvas.width(_TEXT, name) for name in names) + 2.0
        right = box.right - max(canvas.width(_TEXT, remark) for remark in remarks) - 3.0
        least = min((one.likely_range[0] for one in shown if one.likely_range), default=0.5)
        start = min(10 * math.floor(10 * least), 60)
        scale = Scale(scale.name, start, 100, scale.titles).across(left, right)
        plot = Box(left, room.top, right, room.top + pitch * len(shown))
        self._draw_bands(canvas, plot, scale)
        for at, (check, name, remark) in enumerate(zip(shown, names, remarks, strict=True)):
            y = plot.top + (at + 0.5) * pitch
            canvas.write(_TEXT, name, (left - 2.0, y), "end")
            canvas.write(_TEXT, remark, (right + 3.0, y), "start")
            _draw_block(canvas, scale, y, check)
        draw_axis(canvas, scale, "bottom", plot.bottom, span=(box.left, box.right))
        if more := len(self.ranked) - len(shown):
            text = say("field-check.more", count=str(more))
            write_lines(canvas, _TEXT, [text], box.left, box.bottom - line)
        below = plot.bottom + axis_depth(canvas, scale, "bottom") + _GAP
        self._draw_readings(canvas, box.inset(top=below - box.top))

    def _draw_readings(self, canvas: Canvas, box: Box) -> None:
        """Of as many blocks as the room that is left will hold."""
        checks, line = [one for one in self.ranked if one.count], canvas.line_height(_TEXT)
        across = max(1, int((box.width + _GAP) / (_MAP_WIDTH + _GAP)))
        down = int((box.height - line) / (_MAP_HEIGHT + _GAP))
        if down < 1 or not checks:
            return
        key = self.say("field-check.shaded", title=places_title(self.say, checks[0]))
        key = shortened(canvas, _TEXT, key, box.width)
        top = write_lines(canvas, _TEXT, [key], box.left, box.top)
        pitch = (box.width + _GAP) / across
        for at, check in enumerate(checks[: across * down]):
            row, column = divmod(at, across)
            x, y = box.left + column * pitch, top + 2.0 + row * (_MAP_HEIGHT + _GAP)
            room = Box(x, y, x + pitch - _GAP, y + _MAP_HEIGHT)
            draw_places(canvas, room, self.say, check, name_of(self.say, check))

    def _remark(self, check: BlockCheck) -> str:
        if check.verdict is None:
            return self.say("check.no-verdict")
        value = uniformity_words(self.say, check.verdict.value)
        return f"{value} · {self.say(f'check-cause.{check.cause}')}" if check.cause else value

    def _draw_bands(self, canvas: Canvas, plot: Box, scale: Scale) -> None:
        for band, (low, high) in BAND_EDGES.items():
            left, right = scale.place([max(100 * low, scale.low), 100 * high]).tolist()
            strip = Box(left, plot.top, right, plot.bottom)
            canvas.add(Area(f"band {band}", (strip.corners(),), (("band", band),)))
            canvas.stroke("outline", strip.ring())
            name = self.say(f"band.{band}")
            if canvas.width("area-label small", name) < strip.width - 0.5:
                canvas.write("area-label small", name, (strip.centre[0], plot.top - 2.2))


def _draw_block(canvas: Canvas, scale: Scale, y: float, check: BlockCheck) -> None:
    if check.verdict and check.likely_range:
        ends = [100 * value for value in (*check.likely_range, check.verdict.value)]
        low, high, x = scale.place(ends).tolist()
        canvas.add(Line(RANGE_ROLE, (low, y), (high, y)))
        canvas.add(*(Line(RANGE_ROLE, (end, y - 0.9), (end, y + 0.9)) for end in (low, high)))
        canvas.add(Dot("point", (x, y), 1.2, (("block", check.block.name or ""),)))
