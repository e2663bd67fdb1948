"""The panels of a run-length sheet, one for each inlet pressure, and the table under them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.numerals import rounded_down
from nomograms._charts.parts.bands import (
    band_regions,
    draw_variations,
    lines_at,
    rings_below,
    variations_inside,
)
from nomograms._charts.parts.marking import trace_reading
from nomograms._design.dripline_runs import RunLengths
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, clipped_path
from nomograms.render.regions import shade
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.scales import Scale, round_span, tidy
from nomograms.render.typesetting import fitting, write_lines
from nomograms.solvers.arrays import Floats

STEPS = 20  # slopes that are solved from one round slope to the next

_LEADING_SHARES = (1.15, 2.1)  # the widths of the table's first two columns; a slope has 1


@dataclass(frozen=True)
class RunPanels:
    say: Words
    lengths: RunLengths
    with_table: bool

    @property
    def example_at(self) -> tuple[int, int]:
        """The second pressure, and the first round slope downhill."""
        return min(1, len(self.lengths.heads) - 1), len(self.lengths.slopes) // 2 + STEPS

    @property
    def variations(self) -> list[float]:
        """The pressure variations that get a thin line; none if the emitters compensate."""
        criterion = self.lengths.run.criterion
        if criterion.working_range:
            return []
        desirable, acceptable = (
            1 - criterion.least_head(limit, 1.0, 1.0) for limit in vars(criterion.limits).values()
        )
        return variations_inside(acceptable, *[desirable] * (criterion.measure != "eu"))

    def rounded(self, length: float) -> float:
        """In the unit of the sheet, and rounded down so that the printed length passes too."""
        return rounded_down(self.say.units.length.from_si(length), 2)

    @cached_property
    def _top(self) -> float:
        """The end of the length scale, in the unit of the sheet."""
        lengths = self.lengths
        passing = lengths.survey.lengths[
            (list(lengths.excesses.values())[-1] <= 0).any(axis=(0, 2))
        ]
        longest = passing.max(initial=max(edge.max() for edge in lengths.edges.values()))
        shown = self.say.units.length.from_si(max(float(longest), lengths.run.emitters.spacing))
        return shown if lengths.is_capped else round_span(0, 1.02 * shown)[1]

    @cached_property
    def flushable(self) -> Floats:
        return self.lengths.flushable(1.2 * self.say.units.length.to_si(self._top))

    def __call__(self, canvas: Canvas, box: Box) -> None:
        if self.with_table:
            box = self._draw_table(canvas, box)
        count = len(self.lengths.heads)
        columns = min(count, 2)
        width, height = (box.width + 3) / columns, (box.height + 3) / math.ceil(count / columns)
        for panel in range(count):
            left, upper = box.left + panel % columns * width, box.top + panel // columns * height
            self._draw_panel(canvas, Box(left, upper, left + width - 3, upper + height - 3), panel)

    def _draw_panel(self, canvas: Canvas, box: Box, panel: int) -> None:
        say, head, percents = self.say, self.lengths.heads[panel], 100 * self.lengths.slopes
        unit, heading_height = (
            say.units.length,
            canvas.line_height("caption") + canvas.line_height("small"),
        )
        plot = framed_plot(
            canvas,
            box.inset(top=heading_height - 0.6),
            Scale(
                f"slope-{panel + 1}", tidy(percents[0]), tidy(percents[-1]), say.each("scale.slope")
            ),
            Scale(f"length-{panel + 1}", 0, self._top, say.each("scale.run")),
            fine=box.width > 70,
        )
        self._write_heading(canvas, plot.box, box.top, head)
        lengths = unit.from_si(self.lengths.survey.lengths)
        rings = {
            band: rings_below(plot, percents, lengths, excess[panel], 0.0)
            for band, excess in self.lengths.excesses.items()
        }
        tags = (("pressure", say.units.pressure.from_si(head)),)
        regions = band_regions(say, plot.box, rings["desirable"], rings.get("acceptable"), tags)
        shade(canvas, plot.box, regions)
        flushable = np.minimum(unit.from_si(self.flushable[panel]), 2 * self._top)
        for piece in clipped_path(plot.path(percents, flushable), plot.box):
            canvas.stroke("curve dashed", piece, (("family", "flushing"), ("value", tags[0][1])))
        if panel == self.example_at[0]:
            edge = float(self.lengths.edges["desirable"][self.example_at])
            trace_reading(canvas, plot, percents[self.example_at[1]], unit.from_si(edge))
        variation = self.lengths.survey.variation[panel]
        lines = {
            level: lines_at(plot, percents, lengths, variation, level)
            for level in self.variations
            if box.width > 55
        }
        draw_variations(canvas, say, plot.box, lines, regions)

    def _write_heading(self, canvas: Canvas, plot: Box, top: float, head: float) -> None:
        say, emitters = self.say, self.lengths.run.emitters
        pressure, flow = say.pressure(head), emitters.flow_at(head)
        titles = say.each("dripline.panel", pressure=pressure, head=say.head(head))
        in_100 = flow * say.units.length.to_si(100.0) / emitters.spacing
        total = say.emitter_flow(in_100) if say.units.name == "metric" else say.flow(in_100)
        lines = {
            "caption": titles[1:] if pressure == say.head(head) else titles,
            "small": say.each("dripline.flows", flow=say.emitter_flow(flow), total=total),
        }
        y = top - 0.3
        for role, wordings in lines.items():
            text = fitting(canvas, role, wordings, plot.width)
            canvas.write(role, text, (plot.centre[0], y + canvas.line_height(role) / 2))
            y += canvas.line_height(role)

    def _draw_table(self, canvas: Canvas, box: Box) -> Box:
        """At the foot of the box. Returns the room above it."""
        say, slopes = self.say, self.lengths.slopes
        level = len(slopes) // 2
        tabled = sorted(
            {*range(level % STEPS, len(slopes), STEPS), level - STEPS // 2, level + STEPS // 2}
        )
        headings = [
            say.percent(abs(tidy(slopes[index]))) if index != level else say.slope(0)
            for index in tabled
        ]
        columns = [
            Column(say("dripline.inlet"), _LEADING_SHARES[0], False),
            Column(say("dripline.band"), _LEADING_SHARES[1], False),
            *(Column(heading, 1) for heading in headings),
        ]
        table = Table(columns, box.left, box.right, leading=0.35)
        rows = [
            (panel, cells)
            for panel in range(len(self.lengths.heads))
            for cells in self._rows(panel, tabled)
        ]
        height = sum(table.height(canvas, cells) for _, cells in rows) + table.header_height(canvas)
        top = box.bottom - height - canvas.line_height("heading") - canvas.line_height("body")
        y = write_lines(canvas, "heading", [say("dripline.table")], box.left, top)
        step = box.width / (sum(_LEADING_SHARES) + len(tabled))
        middle = box.right - step * len(tabled) / 2
        for way, side in (("uphill", -1), ("downhill", 1)):
            x = middle + side * step * (len(tabled) + 1) / 4
            canvas.write(
                "body strong", say(f"dripline.{way}"), (x, y + canvas.line_height("body") / 2)
            )
        y = table.draw_header(canvas, y + canvas.line_height("body"))
        for panel, cells in rows:
            y = table.draw_row(canvas, cells, y, striped=panel % 2 == 1)
        return box.inset(bottom=box.bottom - top + 2.0)

    def _rows(self, panel: int, tabled: list[int]) -> list[list[str]]:
        say = self.say

        def cell(length: float) -> str:
            if length > say.units.length.to_si(self._top):
                return f"> {say.number(rounded_down(self._top))}"
            return say.number(self.rounded(length))

        runs = {
            say(f"band.{band}"): [self.lengths.longest(band, panel, index) for index in tabled]
            for band in self.lengths.criteria
        } | {say("dripline.flushable"): self.flushable[panel, tabled].tolist()}
        return [
            ["" if number else say.pressure(self.lengths.heads[panel]), name, *map(cell, lengths)]
            for number, (name, lengths) in enumerate(runs.items())
        ]
