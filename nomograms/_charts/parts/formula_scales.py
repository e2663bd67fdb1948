"""A formula's chart of scales: back to back, lined up by a ruler, or chained by turning lines."""

from dataclasses import dataclass

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.formula_marking import (
    above_slip,
    check_marks_named,
    mark_tags,
    prepare,
    write_slip,
)
from nomograms._charts.parts.formula_rulers import (
    Laid,
    draw_turning_lines,
    name_turning_lines,
    trace_across,
    trace_rulers,
)
from nomograms._design.formula import FormulaDesign
from nomograms._inputs.formula.model import Formula, Variable
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.sheet import Key
from nomograms._wording.formula import band_name
from nomograms._wording.words import Words
from nomograms.render.alignment import draw_scales
from nomograms.render.canvas import Canvas
from nomograms.render.curved_scale import CurvedScale, Hand
from nomograms.render.geometry import Box, points
from nomograms.render.scale_headings import Heading, draw_headings, have_room_for_titles
from nomograms.render.scale_layout import Wanted, lay_scales
from nomograms.render.scale_notes import (
    NamedValue,
    draw_named_values,
    draw_strip,
    name_strip,
    names_depth,
)
from nomograms.render.scales import round_near
from nomograms.render.ticks import numeral
from nomograms.solvers.nomography.nomogram import (
    SLIP,
    Nomogram,
    Slips,
    Track,
    slips,
    slips_along,
    stretched,
)
from nomograms.solvers.nomography.relation import Span

_STRIP, _MARK = 5.0, 3.2  # mm: the width of a band, and the length of a mark where there is none
_LONGEST_MARK = 34.0  # mm of a mark's name for which a chain keeps room


def room_beside(formula: Formula, is_small: bool, variable: Variable, span: Span) -> Span:
    """About how many mm an upright scale needs for its numbers, and for its bands and marks."""
    letter = 1.25 if is_small else 1.5
    low, high = span
    nearest_to_zero, reach = min(abs(low), abs(high)), high - low
    if nearest_to_zero > 0:
        reach = min(reach, 10 * nearest_to_zero)
    finest = round_near(reach / 10)  # the step between its numbers
    digits = max(len(numeral(finest * round(end / finest))) for end in span)
    behind = _STRIP + 2.0 if variable is formula.answer and formula.bands else 0.0
    if variable.marks:
        longest = max(len(mark.name) for mark in variable.marks)
        behind = max(behind, _MARK) + 5.0 + min(1.1 * letter * longest, _LONGEST_MARK)
    return 5.0 + letter * max(digits, len(numeral(finest))), behind + 1.0


@dataclass(frozen=True, eq=False)
class ScalesPlot:
    say: Words
    design: FormulaDesign

    @property
    def variables(self) -> tuple[Variable, ...]:
        return (*self.design.formula.inputs, self.design.formula.answer)

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, design, answer = self.say, self.design, self.design.formula.answer
        prepare(canvas, self.design)
        room = above_slip(canvas, say, box, answer)
        laid, headings = self._laid(canvas, room), list(map(self._heading, self.variables))
        if not have_room_for_titles(canvas, room, laid.scales, headings):
            room = self._write_titles(canvas, room)
            laid = self._laid(canvas, room)
        self._draw_scales(canvas, room, laid)
        draw_headings(canvas, room, laid.scales, headings)
        for variable, scale in zip(self.variables, laid.scales, strict=True):
            length = max(self._strip_width(variable), _MARK)
            unnamed = draw_named_values(canvas, room, scale, _named_values(variable), length)
            check_marks_named([one.name for one in unnamed], variable)
        self._trace(canvas, laid)
        for band in design.bands:
            name = band_name(say, band)
            name_strip(canvas, room, laid.scales[-1], band.low, band.high, _STRIP, name)
        name_turning_lines(canvas, say, room, laid)
        write_slip(canvas, say, box, self._slips(laid.nomogram), answer)

    def _draw_scales(self, canvas: Canvas, room: Box, laid: Laid) -> None:
        for band in self.design.bands:
            role, tags = f"band {band.band}", (("band", band.band),)
            draw_strip(canvas, laid.scales[-1], band.low, band.high, _STRIP, role, tags)
        draw_turning_lines(canvas, laid)
        numbers = draw_scales(canvas, room, laid.scales[::-1])  # the answer's has the right of way
        if bare := [one.symbol for one in self.variables if numbers[one.symbol] < 2]:
            raise NomogramsError(
                f"the scale of {bare[0]} has no room for its numbers; "
                "draw the chart larger, or shorten the names of its marks"
            )

    def _write_titles(self, canvas: Canvas, room: Box) -> Box:
        """Under the chart, as a key to the symbols. Returns the room above them."""
        keys = [Key(None, f"{one.symbol}: {one.title}") for one in self.variables if one.title]
        above = room.inset(bottom=legend_height(canvas, keys, room.width))
        draw_legend(canvas, keys, room.inset(top=above.height))
        return above

    def _heading(self, variable: Variable) -> Heading:
        titles = (variable.title,) if variable.title else ()
        return Heading(
            titles, variable.symbol, variable.unit, variable is self.design.formula.answer
        )

    def _strip_width(self, variable: Variable) -> float:
        return _STRIP if variable is self.design.formula.answer and self.design.bands else 0.0

    def _behind(self, canvas: Canvas, variable: Variable) -> float:
        """The room for bands and marks."""
        strip = self._strip_width(variable)
        return max(strip, names_depth(canvas, _named_values(variable), max(strip, _MARK)))

    def _laid(self, canvas: Canvas, room: Box) -> Laid:
        assert self.design.nomogram
        square, wanted = stretched(self.design.nomogram, 1, 1), []
        for variable, track in zip(self.variables, (*square.inputs, square.answer), strict=True):
            path = points(track.spots.real, 1 - track.spots.imag)
            is_chosen = not set(variable.span).isdisjoint(track.values[[0, -1]])
            wanted.append(
                Wanted(
                    CurvedScale(variable.symbol, track.values, path, is_chosen),
                    self._heading(variable),
                    self._behind(canvas, variable),
                    self._hand(canvas, variable, track),
                    is_backed=self.design.layout == "conversion",
                )
            )
        box, scales = lay_scales(canvas, room, wanted)
        return Laid(stretched(square, box.width, box.height), box, scales)

    def _hand(self, canvas: Canvas, variable: Variable, in_square: Track) -> Hand | None:
        """The side of the numbers. A chain was planned with room for them on the left."""
        if self.design.layout == "conversion":
            return 1 if variable is self.design.formula.answer else -1
        if self.design.layout == "chain":
            is_rightmost = in_square.spots[0].real > 0.999
            return 1 if is_rightmost and not self._behind(canvas, variable) else -1
        return None

    def _trace(self, canvas: Canvas, laid: Laid) -> None:
        answer = laid.point(laid.nomogram.answer.at(self.design.example_answer))
        if self.design.layout == "conversion":
            past_numbers = max(one.notes_from or 0 for one in laid.scales)
            trace_across(canvas, answer, past_numbers + 2 * _STRIP)
        else:
            trace_rulers(canvas, laid, self.design.example, answer)

    def _slips(self, nomogram: Nomogram) -> Slips:
        if self.design.layout != "conversion":
            return slips(nomogram, self.design.relation)
        track = nomogram.answer
        return slips_along(track, track.value(np.linspace(0, track.length, 400)), SLIP)


def _named_values(variable: Variable) -> list[NamedValue]:
    return [NamedValue(one.value, one.name, mark_tags(variable, one)) for one in variable.marks]
