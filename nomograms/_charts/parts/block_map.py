"""The plan of a block, coloured by the flow of its emitters, above its worst pipe."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nomograms._charts.parts.pipes import pipe_label
from nomograms._charts.parts.pressure_profile import station_scale
from nomograms._design.block import BlockDesign, Place
from nomograms._design.block_case import SIDES
from nomograms._design.block_worst_line import WorstLine, worst_line
from nomograms._page.sheet import Key
from nomograms._wording import block as wording
from nomograms._wording import verdicts
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Dot, Segments
from nomograms.render.geometry import Box, Point, Points
from nomograms.render.labels import label_point
from nomograms.render.scales import Plot, Scale, round_span, round_up, tidy
from nomograms.render.traces import trace_answer, trace_path, trace_step
from nomograms.solvers.arrays import Floats, floats

_STEPS = 5  # of colour
_MOST_STRIPS, _MOST_LINES = 150, 80  # rows that are coloured one by one, and drawn one by one
_SAME_FLOW = 0.005  # with less variation than this, the colours show pressure instead
_SUBMAIN_DISC = 0.85  # of a pipe's length; its name stands in the middle
_DRY, _NO_ROW = -1, -2


@dataclass(frozen=True, eq=False)
class BlockMap:
    say: Words
    design: BlockDesign

    @cached_property
    def worst_line(self) -> WorstLine:
        return worst_line(self.design)

    @property
    def shows_flow(self) -> bool:
        return self.design.flow_variation >= _SAME_FLOW

    def _shown(self, heads: Floats) -> Floats:
        """What the colours stand for, in the sheet's unit."""
        if self.shows_flow:
            return self.say.units.emitter_flow.from_si(self.design.block.rows.line.outflow(heads))
        return self.say.units.pressure.from_si(heads)

    @cached_property
    def edges(self) -> list[float]:
        """Round values between which the colours lie."""
        low, high = self._shown(floats([self.design.lowest.head, self.design.highest.head]))
        step = round_up(max(high - low, 1e-3 * high, 1e-6) / _STEPS, (1, 2, 2.5, 3, 4, 5))
        while np.ceil(high / step) - np.floor(low / step) > _STEPS:
            step = round_up(1.01 * step, (1, 2, 2.5, 3, 4, 5))
        first = int(low // step)
        last = max(int(np.ceil(high / step)), first + 1)
        return [tidy(step * count) for count in range(first, last + 1)]

    def keys(self) -> Iterator[Key]:
        say = self.say
        unit = say.units.emitter_flow if self.shows_flow else say.units.pressure
        yield Key(
            None, say(f"block-plan.{'flow' if self.shows_flow else 'pressure'}", unit=unit.symbol)
        )
        if self.design.dry_from:
            yield Key(_role(_DRY), say("block-plan.dry"))
        for step, ends in enumerate(pairwise(self.edges)):
            yield Key(_role(step), verdicts.extent(say, *(say.number(end, 5) for end in ends)))
        yield Key("submain", say("block-plan.submain-key"))
        line = self.worst_line
        yield Key("trace solid", say(f"block-plan.{'worst' if line.run else 'worst-submain'}-key"))
        yield Key("curve dashed", say(f"block-plan.{line.limit_kind}-key"))

    def __call__(self, canvas: Canvas, box: Box) -> None:
        height = max(0.26 * box.height, 30.0)
        self._draw_plan(canvas, box.inset(bottom=height + 2.0))
        self._draw_profile(canvas, box.inset(top=box.height - height))

    def _spot(self, plot: Plot, across: float, along: float) -> Point:
        unit = self.say.units.length
        return plot.point(unit.from_si(across), unit.from_si(along))

    def _place(self, plot: Plot, place: Place, station: float) -> Point:
        along = float(self.design.block.layout.positions[place.row])
        return self._spot(plot, -station if place.side else station, along)

    def _draw_plan(self, canvas: Canvas, box: Box) -> None:
        say, layout = self.say, self.design.block.layout
        unit, half = say.units.length, layout.row_spacing / 2
        front, back = max(layout.length, layout.last_length), layout.back_length
        first, last = min(layout.positions[0] - half, 0), layout.reach + half
        wide, tall = (front + back) / box.width, (last - first) / box.height  # m of field a mm
        left, right = -max(back + 3 * wide, 9 * wide), front + 3 * wide
        x = Scale("across", unit.from_si(left), unit.from_si(right), say.each("block-scale.across"))
        near, far = first - 7 * tall, last + 7 * tall
        y = Scale("along", unit.from_si(near), unit.from_si(far), say.each("block-scale.along"))
        plot = framed_plot(canvas, box, x, y, fine=False, left=13.0)
        self._colour(canvas, plot)
        trace_path(canvas, self._worst_path(plot))
        if canvas.numbered:
            self._mark_steps(canvas, plot)
        self._draw_pipes(canvas, plot)
        self._name_places(canvas, plot)
        self._name_rows(canvas, plot)

    def _name_places(self, canvas: Canvas, plot: Plot) -> None:
        """The inlet, and the lowest and the highest pressure."""
        say, design = self.say, self.design
        marked = {"lowest": design.dry_from or design.lowest, "highest": design.highest}
        spots = {name: self._place(plot, place, place.station) for name, place in marked.items()}
        trace_answer(canvas, *spots.values())
        label_point(canvas, plot.box, self._spot(plot, 0, 0), say("block-plan.inlet"), "pipe-label")
        for name, place in marked.items():
            text = say(f"block-plan.{name}", head=say.pressure(place.head))
            is_dry = place is design.dry_from
            label_point(canvas, plot.box, spots[name], say("block-plan.dry") if is_dry else text)

    def _name_rows(self, canvas: Canvas, plot: Plot) -> None:
        """The first under the block, and the last above it."""
        layout = self.design.block.layout
        for row, outwards in ((0, -1), (layout.rows - 1, 1)):
            along = layout.positions[row] + outwards * layout.row_spacing / 2
            x, y = self._spot(plot, layout.lengths[0][row] / 2, along)
            text, at = self.say("block-plan.row", row=str(row + 1)), (x, y - 2.4 * outwards)
            if canvas.is_free(canvas.patch("area-label small", text, at)):
                canvas.write("area-label small", text, at)

    def _mark_steps(self, canvas: Canvas, plot: Plot) -> None:
        """The inlet, the submain and a run."""
        layout = self.design.block.layout
        longest = max(self.design.trial.stretches, key=lambda stretch: stretch.length)
        along = (longest.start + _SUBMAIN_DISC * longest.length) * (-1 if longest.arm else 1)
        row = 2 * layout.rows // 3
        ends = (0.0, float(layout.lengths[0][row]))
        run = floats([self._spot(plot, end, layout.positions[row]) for end in ends])
        trace_path(canvas, run, "trace")
        trace_step(canvas, 1, self._spot(plot, 0, 0), is_answer=True)
        trace_step(canvas, 2, self._spot(plot, 0, along), is_answer=True)
        trace_step(canvas, 3, tuple(run.mean(axis=0).tolist()))

    def _worst_path(self, plot: Plot) -> Points:
        line, layout = self.worst_line, self.design.block.layout
        if (run := line.run) is None:
            return floats([self._spot(plot, 0.0, float(end)) for end in line.stations[[0, -1]]])
        ends = (0.0, float(layout.lengths[run.side][run.row]))
        return floats([self._place(plot, run, end) for end in ends])

    def _colour(self, canvas: Canvas, plot: Plot) -> None:
        """A strip for each row. Of very many rows, the middle one stands for its neighbours."""
        block, layout = self.design.block, self.design.block.layout
        spacing, half = block.rows.emitters.spacing, layout.row_spacing / 2
        patches: dict[int, list[Points]] = {}
        borders: list[tuple[Point, Point]] = []
        groups = np.array_split(np.arange(layout.rows), min(layout.rows, _MOST_STRIPS))
        for side, heads in enumerate(self.design.solution.heads):
            counts = block.counts[side]
            way = -spacing if side else spacing  # m across the plan from one emitter to the next
            before = np.full(heads.shape[1], _NO_ROW)  # the colours of the strip before
            for group in groups:
                row = group[len(group) // 2]
                steps = np.digitize(self._shown(heads[row]), self.edges[1:-1])
                steps[self.design.dry[side][row]] = _DRY
                steps[counts[row] :] = _NO_ROW
                near, far = layout.positions[group[0]] - half, layout.positions[group[-1]] + half
                for start, end in _runs(steps[: counts[row]]):
                    corners = ((start, near), (end, near), (end, far), (start, far))
                    ring = [self._spot(plot, way * one, at) for one, at in corners]
                    patches.setdefault(int(steps[start]), []).append(floats(ring))
                    borders.append((ring[1], ring[2]))
                borders += self._border(plot, steps != before, way, near)
                before = steps
            borders += self._border(plot, before != _NO_ROW, way, layout.reach + half)
        canvas.add(Segments("leader", floats(borders)))
        for step, rings in patches.items():
            value = self.edges[step] if step != _DRY else "dry"
            tags = (("flow" if self.shows_flow else "pressure", value),)
            canvas.add(Area(_role(step), tuple(rings), tags))

    def _border(
        self, plot: Plot, differs: NDArray[np.bool_], spacing: float, along: float
    ) -> list[tuple[Point, Point]]:
        """The line between two strips, where their colours differ."""
        return [
            (self._spot(plot, spacing * start, along), self._spot(plot, spacing * end, along))
            for start, end in _runs(differs)
            if differs[start]
        ]

    def _draw_pipes(self, canvas: Canvas, plot: Plot) -> None:
        say, layout = self.say, self.design.block.layout
        lines = [
            (self._spot(plot, -layout.back_length, along), self._spot(plot, length, along))
            for along, length in zip(layout.positions, layout.lengths[0], strict=True)
        ]
        if layout.rows <= _MOST_LINES:
            canvas.add(Segments("grid", floats(lines)))
        canvas.add(Dot("point", self._spot(plot, 0, 0), 1.5))
        for stretch in self.design.trial.stretches:
            way = -1 if stretch.arm else 1
            ends = (stretch.start, stretch.start + stretch.length)
            (x, start), (_, end) = path = floats([self._spot(plot, 0, way * one) for one in ends])
            canvas.stroke(
                "submain", path, (("bore", tidy(say.units.bore.from_si(stretch.pipe.bore))),)
            )
            canvas.stroke("pipe-mark", floats([(x - 1.8, end), (x + 1.8, end)]))
            name = pipe_label(say, stretch.pipe, 24)
            at = (x - 3.2, (start + end) / 2)
            for text in (f"{name}, {wording.exact_length(say, stretch.length)}", name):
                patch = canvas.patch("pipe-label", text, at, angle=-90)
                if 2 * patch.half_width < abs(end - start) - 1 and canvas.is_free(patch):
                    canvas.write("pipe-label", text, at, angle=-90)
                    break

    def _draw_profile(self, canvas: Canvas, box: Box) -> None:
        say, line, unit = self.say, self.worst_line, self.say.units.pressure
        low, high = min(line.limit, line.heads.min()), max(line.limit, line.heads.max())
        margin = 0.25 * (high - low) + 0.01
        span = round_span(unit.from_si(max(low - margin, 0)), unit.from_si(high + margin))
        x, y = self._station_scale(), Scale("head", *span, say.each("block-scale.pressure"))
        plot = framed_plot(canvas, box, x, y, fine=False, left=13.0)
        path = plot.path(say.units.length.from_si(line.stations), unit.from_si(line.heads))
        canvas.stroke("curve dashed", plot.path([x.low, x.high], unit.from_si(line.limit)))
        canvas.stroke("trace solid", path, (("family", "head"),))
        if self.design.verdict.reason != "dry":
            x_mm, y_mm = path[line.worst]
            trace_answer(canvas, (x_mm, y_mm))
            label_point(canvas, plot.box, (x_mm, y_mm), say.pressure(line.heads[line.worst]))

    def _station_scale(self) -> Scale:
        say, line = self.say, self.worst_line
        if (run := line.run) is None:
            first, last = say.units.length.from_si(line.stations[[0, -1]])
            return Scale("station", first, last, say.each("block-scale.along"))
        key = f"profile-{SIDES[run.side]}" if self.design.block.layout.back_length else "profile"
        titles = say.each(f"block-scale.{key}", row=str(run.row + 1))
        return replace(station_scale(say, line.stations[-1]), titles=titles)


def _role(step: int) -> str:
    return "dry" if step == _DRY else f"wet step-{step}"


def _runs(values: NDArray[Any]) -> Iterator[tuple[int, int]]:
    """The start and the end of each run of equal values."""
    return pairwise([0, *(np.flatnonzero(np.diff(values)) + 1).tolist(), len(values)])
