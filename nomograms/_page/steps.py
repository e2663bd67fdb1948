"""The table under a chart: each step with its disc, the traced value, and a blank to fill in."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from nomograms._page.sheet import Step
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.traces import DISC_RADIUS, draw_disc
from nomograms.render.typesetting import wrapped, write_lines

_TEXT, _VALUE, _HEADING = "instruction", "instruction-value", "small"
INDENT = 2 * DISC_RADIUS + 2.4  # mm from the margin to the words of a step
_GAP, _PADDING = 4.0, 1.7  # mm between columns, and between rows
_BLANK_SHARE, _MOST_VALUE_SHARE = 0.125, 0.26  # of the width


@dataclass(frozen=True)
class _Row:
    text: list[str]
    value: list[str]


@dataclass(frozen=True)
class StepTable:
    canvas: Canvas
    say: Words
    steps: Sequence[Step]
    left: float
    right: float
    with_blanks: bool  # a user's own case needs none

    @property
    def _blank_left(self) -> float:
        width = self.right - self.left
        return self.right - _BLANK_SHARE * width if self.with_blanks else self.right + _GAP

    @property
    def _most_value_width(self) -> float:
        share = _MOST_VALUE_SHARE + (0 if self.with_blanks else _BLANK_SHARE)
        return share * (self.right - self.left)

    def _value_lines(self, step: Step) -> list[str]:
        """A value that is too wide for one line breaks between its parts."""
        room = self._most_value_width
        fits = self.canvas.width(_VALUE, step.value) <= room
        parts = [step.value] if fits else step.value.split("; ")
        return [line for part in parts for line in wrapped(self.canvas, _VALUE, part, room, 3)]

    @cached_property
    def _value_width(self) -> float:
        lines = (line for step in self.steps for line in self._value_lines(step))
        widths = [self.canvas.width(_VALUE, line) for line in lines]
        return max([*widths, self.canvas.width(_HEADING, self.say("sheet.example"))])

    @property
    def _value_left(self) -> float:
        return self._blank_left - _GAP - self._value_width

    @cached_property
    def _rows(self) -> list[_Row]:
        text_width = self._value_left - _GAP - self.left - INDENT
        return [
            _Row(
                wrapped(self.canvas, _TEXT, step.text, text_width),
                self._value_lines(step),
            )
            for step in self.steps
        ]

    def _row_height(self, row: _Row) -> float:
        return max(len(row.text), len(row.value)) * self.canvas.line_height(_TEXT) + _PADDING

    @property
    def _heading_height(self) -> float:
        return self.canvas.line_height(_HEADING) if self.with_blanks and self.steps else 0.0

    @property
    def height(self) -> float:
        return self._heading_height + sum(map(self._row_height, self._rows))

    def draw(self, top: float) -> None:
        canvas = self.canvas
        if self._heading_height:
            write_lines(canvas, _HEADING, [self.say("sheet.example")], self._value_left, top)
            write_lines(canvas, _HEADING, [self.say("sheet.yours")], self._blank_left, top)
        top += self._heading_height
        for number, row in enumerate(self._rows, start=1):
            first = top + _PADDING / 2
            centre = self.left + DISC_RADIUS, first + canvas.line_height(_TEXT) / 2
            draw_disc(canvas, number, centre, "step-key")
            write_lines(canvas, _TEXT, row.text, self.left + INDENT, first)
            write_lines(canvas, _VALUE, row.value, self._value_left, first)
            top += self._row_height(row)
            end = self._blank_left - _GAP / 2 if self.with_blanks else self.right
            canvas.add(Line("rule faint", (self.left + INDENT, top), (end, top)))
            if self.with_blanks:
                canvas.add(Line("rule", (self._blank_left, top), (self.right, top)))
