"""A formula's chart of curves on a grid: one input along the foot, and a curve for the other."""

import math
from dataclasses import dataclass, replace

import numpy as np

from nomograms._charts.parts.formula_marking import (
    above_slip,
    check_marks_named,
    mark_tags,
    prepare,
    write_slip,
)
from nomograms._charts.parts.marking import caption, weight
from nomograms._design.formula import FormulaDesign
from nomograms._design.formula_example import example_of
from nomograms._inputs.formula.model import Variable
from nomograms._wording.formula import amount, band_name, in_full
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.curved_scale import CurvedScale, Upright
from nomograms.render.curves import Curve, draw_family
from nomograms.render.drawing import Polyline
from nomograms.render.geometry import Box, Points, arc_lengths, points
from nomograms.render.graduation import Graduation
from nomograms.render.labels import spread
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import ROUNDNESS, Plot, Scale, round_down, round_up, tidy
from nomograms.render.traces import trace_at_scale, trace_moves, trace_step
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.nomography.nomogram import SLIP, Slips, median
from nomograms.solvers.nomography.relation import Span, even, is_wide, natural, sweep

_MARK = "pipe-label"
_LABEL_INSET = 0.15
_CURVE_GAP = 6.5  # mm between neighbouring curves, where they are far apart


@dataclass(frozen=True, eq=False)
class CurvesPlot:
    say: Words
    design: FormulaDesign
    foot: int  # which input runs along the foot
    family_values: tuple[float, ...] = ()

    @classmethod
    def of(cls, say: Words, design: FormulaDesign, height: float) -> "CurvesPlot":
        """With the curves that keep best apart, in a chart about so many mm high."""
        if len(design.formula.inputs) == 1:
            return cls(say, design, 0)
        plot = max((cls(say, design, foot) for foot in (0, 1)), key=cls._clearness)
        assert plot.family
        values = plot._round_family(height)
        example = example_of(design.formula, design.relation, None, {plot.family.symbol: values})
        return cls(say, replace(design, example=example), plot.foot, tuple(values))

    @property
    def across(self) -> Variable:
        return self.design.formula.inputs[self.foot]

    @property
    def family(self) -> Variable | None:
        return next((one for one in self.design.formula.inputs if one is not self.across), None)

    @property
    def example(self) -> list[float]:
        """Of the input along the foot, and then of the other."""
        return self.design.example[::-1] if self.foot else self.design.example

    def _answers(self, across: Floats, family: Floats) -> Floats:
        """A row for each value of the family."""
        inputs = np.broadcast_arrays(across, family[:, None])
        ordered = inputs[::-1] if self.foot else inputs[: len(self.design.example)]
        return self.design.relation.answer(ordered)

    def _answer_scale(self) -> Scale:
        """Logarithmic if that spreads the answers better, and out to round values."""
        relation, answer = self.design.relation, self.design.formula.answer
        low, high = relation.answer_span
        middle = median(np.clip(relation.answer(list(relation.cases(15))), low, high))
        is_log = low > 0 and is_wide(low, high)
        if is_log:
            by_log, evenly = (abs(float(one(low, high).place(middle))) for one in (natural, even))
            is_log = by_log < evenly
        if is_log:
            ends = round_down(low, ROUNDNESS[:7]), round_up(high, ROUNDNESS[:7])
        else:
            step = round_up((high - low) / 16, (1, 2, 5))
            ends = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
        start, end = max(ends[0], answer.span[0]), min(ends[1], answer.span[1])
        return Scale(answer.symbol, tidy(start), tidy(end), _titles(answer), is_log)

    def _heights(self, scale: Scale, answers: Floats) -> Floats:
        """The heights of the answers on paper. One far beyond the scale is brought nearer."""
        least = scale.low / 100 if scale.log else 11 * scale.low - 10 * scale.high
        return scale.place(np.clip(answers, least, 11 * scale.high - 10 * scale.low))

    def _clearness(self) -> float:
        """Higher if the curves lie far apart, and much lower if they cross."""
        assert self.family
        across, family = _values_over(self.across.span, 40), _values_over(self.family.span, 9)
        gaps = np.diff(self._heights(self._answer_scale(), self._answers(across, family)), axis=0)
        crossings = min((gaps > 0).mean(), (gaps < 0).mean())
        return float(np.minimum(np.abs(gaps), 5).mean() - 20 * crossings)

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, answer = self.say, self.design.formula.answer
        prepare(canvas, self.design)
        room = above_slip(canvas, say, box, answer)
        low, high = self.across.span
        x = Scale(
            self.across.symbol, low, high, _titles(self.across), low > 0 and is_wide(low, high)
        )
        room = room.inset(top=_names_depth(canvas, self.across), right=_names_depth(canvas, answer))
        plot = framed_plot(canvas, room, x, self._answer_scale())
        regions = self._regions(plot)
        shade(canvas, plot.box, regions)
        self._trace(canvas, plot)
        self._draw_curves(canvas, plot)
        self._draw_marks(canvas, plot)
        name_regions(canvas, plot.box, regions)
        write_slip(canvas, say, box, self._slips(plot), answer)

    def _draw_curves(self, canvas: Canvas, plot: Plot) -> None:
        family, curves = self.family, self._curves(plot)
        if family is None:
            draw_family(canvas, plot.box, self.design.formula.answer.symbol, curves)
            return
        # A trial shows which curves have no room for a label. Marks and the example stay even so.
        trial = canvas.blank()
        self._trace(trial, plot)
        crowded = draw_family(trial, plot.box, "", curves, _LABEL_INSET)
        marks = {mark.value: mark.name for mark in family.marks}
        curves = [
            one for one in curves if one not in crowded or one.value in (*marks, self.example[1])
        ]
        failed = draw_family(canvas, plot.box, family.symbol, curves, _LABEL_INSET)
        check_marks_named([marks[one.value] for one in failed if one.value in marks], family)
        caption(canvas, plot.box, [self.say("formula.curves", name=one) for one in _titles(family)])

    def _regions(self, plot: Plot) -> list[Region]:
        regions = []
        for shading in self.design.bands:
            bottom, top = plot.y.place(
                np.clip([shading.low, shading.high], plot.y.low, plot.y.high)
            )
            ring = replace(plot.box, top=top, bottom=bottom).corners()
            names, tags = [band_name(self.say, shading)], (("band", shading.band),)
            regions.append(Region(f"band {shading.band}", [ring], names, tags))
        return regions

    def _trace(self, canvas: Canvas, plot: Plot) -> None:
        spot = plot.point(self.example[0], self.design.example_answer)
        foot, side = (spot[0], plot.box.bottom), (plot.box.left, spot[1])
        trace_moves(canvas, foot, spot, side)
        trace_at_scale(canvas, 1, foot, spot)
        trace_step(canvas, 2, spot)
        if self.family:
            trace_at_scale(canvas, 3, side, spot)

    def _round_family(self, height: float) -> list[float]:
        """The marks, and round values that are graduated by how far their curves lie apart."""
        assert self.family
        values = _values_over(self.family.span, 200)
        side = self._answer_scale().across(0, height)
        heights = self._heights(side, self._answers(_values_over(self.across.span, 40), values))
        gaps = np.abs(np.diff(np.clip(heights, 0, height), axis=0))
        steps = np.quantile(gaps, 0.8, axis=1) + 0.1
        along = np.concatenate(([0], steps.cumsum()))
        scale = CurvedScale("", values, points(0, along), has_chosen_ends=True)
        gap = max(_CURVE_GAP * min(1, height / 120), along[-1] / 30)
        marked, between = [mark.value for mark in self.family.marks], []
        for tick in Graduation(scale, lambda _: gap).labelled:
            to_marks = np.abs(scale.distance(marked) - scale.distance(tick.value))
            if (to_marks > 0.8 * gap).all():
                between.append(tick.value)
        return marked + between

    def _curves(self, plot: Plot) -> list[Curve]:
        across = np.union1d(sweep(*self.across.span), _values_over(self.across.span, 1200))
        if self.family is None:
            heights = self._heights(plot.y, self._answers(across, floats([0]))[0])
            path = _thinned(points(plot.x.place(across), heights))
            return [Curve(self.design.formula.answer.symbol, "", path, "curve strong", True)]
        names = {mark.value: mark.name for mark in self.family.marks}
        values = list(dict.fromkeys([*names, self.example[1], *self.family_values]))
        heights = self._heights(plot.y, self._answers(across, floats(values)))
        shown = np.clip(heights, plot.box.top, plot.box.bottom)
        way = 1 if np.ptp(shown[:, -1]) >= np.ptp(shown[:, 0]) else -1
        curves = []
        for value, row in zip(values, heights, strict=True):
            label = amount(self.say, value, "")
            path = _thinned(points(plot.x.place(across), row))[::way]
            text = f"{names[value]} ({label})" if value in names else label
            curves.append(Curve(value, text, path, weight(value), True))
        return curves

    def _draw_marks(self, canvas: Canvas, plot: Plot) -> None:
        """Dashed lines across the plot, named at its right side or above it."""
        box, answer = plot.box, self.design.formula.answer
        step = canvas.line_height(_MARK)
        for variable, scale in ((answer, plot.y), (self.across, plot.x)):
            marks = sorted(variable.marks, key=lambda mark: float(scale.place(mark.value)))
            check_marks_named([mark.name for mark in marks[int(scale.length / step) :]], variable)
            places = scale.place([mark.value for mark in marks])
            low, high = sorted((scale.start_mm, scale.end_mm))
            rows = spread(places, step, low + step / 2, high - step / 2) if marks else places
            for mark, place, row in zip(marks, places.tolist(), rows.tolist(), strict=True):
                along = (place, place, row, row)
                if variable is answer:
                    path = points((box.left, box.right, box.right + 2.4, box.right + 3), along)
                else:
                    path = points(along, (box.bottom, box.top, box.top - 2.4, box.top - 3))
                canvas.add(Polyline("guide", path[:2], mark_tags(variable, mark)))
                canvas.stroke("leader", path[1:3])
                x, y = path[3].tolist()
                canvas.write(_MARK, mark.name, (x, y), "start", 0 if variable is answer else -90)

    def _slips(self, plot: Plot) -> Slips:
        """The errors from a slip along the foot or up the side, whichever is greater."""
        family = _values_over(self.family.span, 25) if self.family else floats([0])
        x = np.linspace(plot.box.left, plot.box.right, 200)
        foot, side = (Upright(one, 0).curved() for one in (plot.x, plot.y))
        answers, *moved = (
            self._answers(foot.value(x - x[0] + way * SLIP), family) for way in (0, -1, 1)
        )
        moved += [side.value(side.distance(answers) + way * SLIP) for way in (-1, 1)]
        shown = self.design.relation.shows(answers)
        return Slips(answers[shown], np.abs(floats(moved) - answers).max(axis=0)[shown])


def _names_depth(canvas: Canvas, variable: Variable) -> float:
    return max((3.0 + canvas.width(_MARK, mark.name) for mark in variable.marks), default=0.0)


def _titles(variable: Variable) -> tuple[str, ...]:
    return in_full(variable), in_full(replace(variable, title=""))


def _values_over(span: Span, count: int) -> Floats:
    return natural(*span).value(np.linspace(-1, 1, count))


def _thinned(path: Points) -> Points:
    """With a point wherever it has run a few mm or turned a little, which is all that shows."""
    steps = np.diff(path, axis=0)
    turns = np.abs(np.diff(np.arctan2(steps[:, 1], steps[:, 0])))
    progress = np.floor(turns.cumsum() / 0.03 + arc_lengths(path)[1:-1] / 4)
    return path[np.concatenate(([True], np.diff(progress, prepend=0) > 0, [True]))]
