"""A formula's chart of scales: back to back, lined up by a ruler, or chained by turning lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._design.formula import FormulaDesign
from nomograms._inputs.formula.model import Formula, Mark, Shading, Variable
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.sheet import Key
from nomograms._wording.formula import band_name, slip_words
from nomograms._wording.words import Words
from nomograms.render.alignment import Numbered, draw_scales, write_beyond
from nomograms.render.canvas import Canvas
from nomograms.render.curved_scale import CurvedScale, Hand
from nomograms.render.drawing import Tags
from nomograms.render.geometry import Box, Point, points
from nomograms.render.scale_headings import Heading, draw_headings, have_room_for_titles
from nomograms.render.scale_layout import Wanted, lay_scales
from nomograms.render.scale_notes import (
    NamedValue,
    draw_named_values,
    draw_strip,
    name_strip,
    names_depth,
    write_along,
)
from nomograms.render.scales import round_near
from nomograms.render.ticks import numeral
from nomograms.render.traces import trace_answer, trace_at_scale, trace_path, trace_rings
from nomograms.render.typesetting import wrapped, write_lines
from nomograms.solvers.nomography.nomogram import (
    SLIP,
    Nomogram,
    Slips,
    Spots,
    Track,
    slips,
    slips_along,
    stretched,
)
from nomograms.solvers.nomography.relation import Span

_STRIP, _MARK = 5.0, 3.2  # mm: the width of a band, and the length of a mark where there is none
_LONGEST_MARK = 34.0  # mm of a mark's name for which a chain keeps room


def shown_bands(design: FormulaDesign) -> list[Shading]:
    low, high = design.relation.answer_span
    return [one for one in design.formula.bands if one.low < high and one.high > low]


def room_beside(formula: Formula, is_small: bool, variable: Variable, span: Span) -> Span:
    """About how many mm an upright scale needs for its numbers, and for its bands and marks."""
    letter = 1.25 if is_small else 1.5
    low, high = span
    finest = round_near(min(high - low, 10 * min(abs(low), abs(high)) or high - low) / 10)
    digits = max(len(numeral(finest * round(end / finest))) for end in span)
    behind = _STRIP if variable is formula.answer and formula.bands else 0.0
    if variable.marks:
        longest = max(len(mark.name) for mark in variable.marks)
        behind = max(behind, _MARK) + 2.8 + min(1.1 * letter * longest, _LONGEST_MARK)
    return 5.0 + letter * max(digits, len(numeral(finest))), behind + 1.0


def slip_height(canvas: Canvas, say: Words, box: Box, answer: Variable) -> float:
    """The room for the sentence on a slip, whose figures are known only when the chart is laid."""
    sample = say("formula.slip", symbol=answer.symbol, usual="0.0000", most="0.0000")
    lines = wrapped(canvas, "body", sample + 2 * f" {answer.unit}", box.width)
    return len(lines) * canvas.line_height("body") + 1.6


def write_slip(canvas: Canvas, say: Words, box: Box, found: Slips, answer: Variable) -> None:
    lines = wrapped(canvas, "body", slip_words(say, found, answer), box.width)
    write_lines(
        canvas, "body", lines, box.left, box.bottom - len(lines) * canvas.line_height("body")
    )


def check_marks_named(unnamed: Sequence[str], variable: Variable) -> None:
    if unnamed:
        raise NomogramsError(
            f"the mark {quoted(unnamed[0])} has no room beside the scale of {variable.symbol}; "
            "shorten its name, use fewer marks, or draw the chart larger"
        )


@dataclass(frozen=True, eq=False)
class _Laid:
    """A nomogram that fills a box of the page."""

    nomogram: Nomogram
    box: Box
    scales: list[Numbered]  # of the inputs, and then of the answer

    def point(self, spot: Spots | complex) -> Point:
        return self.box.left + float(spot.real), self.box.bottom - float(spot.imag)


@dataclass(frozen=True, eq=False)
class ScalesPlot:
    say: Words
    design: FormulaDesign

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (*self.design.formula.inputs, self.design.formula.answer)

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, design, answer = self.say, self.design, self.design.formula.answer
        canvas.tags = (("layout", design.layout),)
        room = box.inset(bottom=slip_height(canvas, say, box, answer))
        laid, headings = self._laid(canvas, room), list(map(_heading, self.variables))
        if not have_room_for_titles(canvas, room, laid.scales, headings):
            room = self._write_titles(canvas, room)
            laid = self._laid(canvas, room)
        for shading in shown_bands(design):
            tags = (("band", shading.band),)
            ends = shading.low, shading.high
            draw_strip(canvas, laid.scales[-1], *ends, _STRIP, f"band {shading.band}", tags)
        turning_lines = self._draw_turning_lines(canvas, laid)
        numbers = draw_scales(canvas, room, laid.scales[::-1])
        if bare := [one.symbol for one in self.variables if numbers[one.symbol] < 2]:
            raise NomogramsError(
                f"the scale of {bare[0]} has no room for its numbers; "
                "draw the chart larger, or shorten the names of its marks"
            )
        draw_headings(canvas, room, laid.scales, headings)
        for variable, scale in zip(self.variables, laid.scales, strict=True):
            named = _named_values(variable)
            unnamed = draw_named_values(canvas, room, scale, named, self._mark_length(variable))
            check_marks_named([one.name for one in unnamed], variable)
        self._trace(canvas, laid)
        for shading in shown_bands(design):
            ends = shading.low, shading.high
            name_strip(canvas, room, laid.scales[-1], *ends, _STRIP, band_name(say, shading))
        self._name_turning_lines(canvas, room, turning_lines)
        write_slip(canvas, say, box, self._slips(laid.nomogram), answer)

    def _write_titles(self, canvas: Canvas, room: Box) -> Box:
        """Under the chart, as a key to the symbols. Returns the room above them."""
        keys = [Key(None, f"{one.symbol}: {one.title}") for one in self.variables if one.title]
        above = room.inset(bottom=legend_height(canvas, keys, room.width))
        draw_legend(canvas, keys, room.inset(top=above.height))
        return above

    def _mark_length(self, variable: Variable) -> float:
        is_banded = variable is self.design.formula.answer and shown_bands(self.design)
        return _STRIP if is_banded else _MARK

    def _behind(self, canvas: Canvas, variable: Variable) -> float:
        """The room for bands and marks."""
        reach = self._mark_length(variable)
        return max(names_depth(canvas, _named_values(variable), reach), reach * (reach == _STRIP))

    def _laid(self, canvas: Canvas, room: Box) -> _Laid:
        assert self.design.nomogram
        square, is_backed = (
            stretched(self.design.nomogram, 1, 1),
            self.design.layout == "conversion",
        )
        wanted = [
            Wanted(
                CurvedScale(
                    one.symbol,
                    track.values,
                    points(track.spots.real, 1 - track.spots.imag),
                    track is not square.answer,
                ),
                _heading(one),
                self._behind(canvas, one),
                self._hand(canvas, one, track),
                is_backed,
            )
            for one, track in zip(self.variables, (*square.inputs, square.answer), strict=True)
        ]
        box, scales = lay_scales(canvas, room, wanted)
        return _Laid(stretched(square, box.width, box.height), box, scales)

    def _hand(self, canvas: Canvas, variable: Variable, in_square: Track) -> Hand | None:
        """The side of the numbers. A chain was planned with room for them on the left."""
        if self.design.layout == "conversion":
            return 1 if variable is self.design.formula.answer else -1
        if self.design.layout == "chain":
            is_rightmost = in_square.spots[0].real > 0.999
            return 1 if is_rightmost and not self._behind(canvas, variable) else -1
        return None

    def _draw_turning_lines(self, canvas: Canvas, laid: _Laid) -> list[Numbered]:
        lines = []
        for number, line in enumerate(laid.nomogram.turning_lines, start=1):
            path = np.array([laid.point(line.foot), laid.point(line.head)])
            canvas.stroke("turning-line", path, (("turning-line", number),))
            lines.append(Numbered(CurvedScale("", np.array([0.0, 1.0]), path), -1))
        return lines

    def _name_turning_lines(self, canvas: Canvas, room: Box, lines: Sequence[Numbered]) -> None:
        """On a side where the name can belong to no other line; else by a number at its end."""
        xs = np.array([line.scale.top[0] for line in lines])
        for number, (line, x) in enumerate(zip(lines, xs, strict=True), start=1):
            name = self.say("formula.turning-line", line=str(number))
            half = canvas.width("caption", name) / 2
            stations = np.linspace(line.scale.length - half, half, 24)
            sides = [side for side in (1, -1) if not (np.abs(x - xs - side * 5) < 4.9).any()]
            if any(
                write_along(canvas, room, line, stations, 2.2 * side, "caption", name)
                for side in sides
            ):
                continue
            foot, head = line.scale.path
            up = np.array([0.0, -1.0])
            if not write_beyond(canvas, room, "caption", str(number), head + up, up):
                write_beyond(
                    canvas, room.inset(bottom=-1.5), "caption", str(number), foot - up / 2, -up
                )

    def _trace(self, canvas: Canvas, laid: _Laid) -> None:
        design, nomogram = self.design, laid.nomogram
        answer = laid.point(nomogram.answer.at(design.example_answer))
        if design.layout == "conversion":
            x, y = answer
            reaches = [(one.notes_from or 0) + _STRIP + 5 for one in laid.scales]
            ends = [(x - max(reaches), y), (x + max(reaches), y)]
            trace_path(canvas, np.array(ends), "trace")
            trace_answer(canvas, answer)
            trace_at_scale(canvas, 1, answer, ends[0], max(reaches))
            trace_at_scale(canvas, 2, answer, ends[1], max(reaches))
            return
        rulers = [(laid.point(a), laid.point(b)) for a, b in nomogram.rulers(design.example)]
        crossings = [*(start for start, _ in rulers[1:]), answer]
        for (start, end), crossing in zip(rulers, crossings, strict=True):
            stops = sorted(
                (start, end, crossing), key=lambda stop: np.dot(stop, np.subtract(end, start))
            )
            trace_path(canvas, np.array([stops[0], stops[-1]]), "trace")
        first, second = rulers[0]
        trace_rings(canvas, first, *(end for _, end in rulers), *crossings[:-1])
        trace_answer(canvas, answer)
        if design.layout == "alignment":
            trace_at_scale(canvas, 1, first, second)
            trace_at_scale(canvas, 2, second, first)
        else:
            trace_at_scale(canvas, 1, first, second)
            for number, (start, end) in enumerate(rulers[1:], start=2):
                trace_at_scale(canvas, number, end, start)
        roomier = max(rulers[-1], key=lambda stop: np.hypot(*np.subtract(stop, answer)))
        trace_at_scale(canvas, max(len(rulers) + 1, 3), answer, roomier)

    def _slips(self, nomogram: Nomogram) -> Slips:
        if self.design.layout != "conversion":
            return slips(nomogram, self.design.relation)
        track = nomogram.answer
        return slips_along(track, track.value(np.linspace(0, track.length, 400)), SLIP)


def _heading(variable: Variable) -> Heading:
    return Heading((variable.title,) if variable.title else (), variable.symbol, variable.unit)


def mark_tags(variable: Variable, mark: Mark) -> Tags:
    return ("mark", mark.name), ("of", variable.symbol), ("value", mark.value)


def _named_values(variable: Variable) -> list[NamedValue]:
    return [NamedValue(one.value, one.name, mark_tags(variable, one)) for one in variable.marks]
