"""The timetable of a field: a line for each shift, with a bar for its hours of the day."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate

from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_flow import Piece, Setter
from nomograms._design.field import FieldDesign
from nomograms._design.field_shifts import Shift
from nomograms._page.sheet import Key
from nomograms._wording.field_tables import shift_rows
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.geometry import Box
from nomograms.render.scales import round_up
from nomograms.solvers.watering import DAY, HOUR

_LIMIT = "trace"  # marks the end of the source's hours
_BARS_SHARE = 0.36  # of the width
_SWATCH, _SWATCH_GAP = 7.0, 1.0  # mm
_NARROWEST_BAR = 0.3  # mm


def timetable(setter: Setter, say: Words, design: FieldDesign) -> list[Piece]:
    """Without hours it is a plain table. Each line begins with the shade of its shift."""
    bars_width = _BARS_SHARE * setter.width if design.hours else 0.0
    left, right = setter.left + _SWATCH + _SWATCH_GAP, setter.right - bars_width
    headings, rows = say.each("field-answer.shift-columns"), list(shift_rows(design, say))
    header, *lines = replace(setter, left=left, right=right).table(headings, rows, texts=(0, 3))
    day = _Day(say, design, right + 3.0, setter.right - 3.0)
    header = replace(header, draw=partial(day.draw_header, header))
    starts = accumulate((shift.hours or 0.0 for shift in design.shifts), initial=0.0)
    pieces = [setter.heading(say("field-plan.timetable")), header]
    for line, shift, start in zip(lines, design.shifts, starts, strict=False):
        pieces.append(
            replace(line, draw=partial(day.draw_shift, line, shift, start), header=header)
        )
    if design.hours:
        limit = say("field-plan.limit-key", hours=say.hours(design.field.source.hours_in_force))
        pieces[-1] = replace(pieces[-1], keeps_with_next=True)
        pieces.append(setter.legend([Key(_LIMIT, limit)]))
    return pieces


@dataclass(frozen=True, eq=False)
class _Day:
    """The scale of hours beside the table. It is longer than a day if the shifts are."""

    say: Words
    design: FieldDesign
    left: float
    right: float

    @property
    def _marks(self) -> list[float]:
        """In hours."""
        hours = max(self.design.hours, DAY) / HOUR
        step = 6.0 if hours <= 36 else round_up(hours / 5, (1, 2, 5))
        return [step * count for count in range(math.ceil(hours / step) + 1)]

    def _x(self, seconds: float) -> float:
        return self.left + (self.right - self.left) * seconds / HOUR / self._marks[-1]

    def draw_header(self, header: Piece, canvas: Canvas, box: Box) -> None:
        header.draw(canvas, box)
        canvas.add(Line("outline", (box.left, box.bottom), (box.right, box.bottom)))
        if not self.design.hours:
            return
        for hours in self._marks:
            text, x = self.say.hours(hours * HOUR), self._x(hours * HOUR)
            x = min(x, box.right - canvas.width("small", text) / 2)
            canvas.write("small", text, (x, box.bottom - 2.6))

    def draw_shift(self, line: Piece, shift: Shift, start: float, canvas: Canvas, box: Box) -> None:
        line.draw(canvas, box)
        bar = Box(box.left + 0.1, box.top + 0.9, box.left + _SWATCH, box.top + 5.0)
        symbols.draw_shaded(canvas, bar, shift)
        if not self.design.hours:
            return
        for x in (self._x(hours * HOUR) for hours in self._marks):
            canvas.add(Line("grid", (x, box.top), (x, box.bottom)))
        limit = self._x(self.design.field.source.hours_in_force)
        canvas.add(Line(_LIMIT, (limit, box.top), (limit, box.bottom)))
        if shift.hours:
            begins, ends = self._x(start), self._x(start + shift.hours)
            bar = replace(bar, left=begins, right=max(ends, begins + _NARROWEST_BAR))
            symbols.draw_shaded(canvas, bar, shift)
