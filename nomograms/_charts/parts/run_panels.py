"""The panels of a run-length sheet, one for each inlet pressure, and the table under them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._charts.parts.bands import (
    band_regions,
    draw_variations,
    lines_at,
    rings_below,
    variations_inside,
)
from nomograms._charts.parts.marking import trace_reading
from nomograms._charts.parts.run_table import RunTable
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, clipped_path
from nomograms.render.regions import shade
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.scales import Scale, tidy
from nomograms.render.typesetting import fitting, write_lines

_GUTTER = 3.0  # mm between panels
_PRESSURE_SHARE, _FLOW_SHARE = 1.35, 1.55  # widths of the table's first columns; a slope has 1


@dataclass(frozen=True)
class RunPanels:
    say: Words
    table: RunTable
    with_table: bool

    @property
    def variations(self) -> list[float]:
        """The pressure variations that get a thin line; none if the emitters compensate."""
        criterion = self.table.lengths.run.criterion
        if criterion.working_range:
            return []
        desirable, acceptable = (
            1 - criterion.least_head(limit, 1.0, 1.0) for limit in vars(criterion.limits).values()
        )
        if criterion.measure == "eu":  # its edges are no lines of equal pressure variation
            return variations_inside(acceptable)
        return variations_inside(acceptable, desirable)

    def __call__(self, canvas: Canvas, box: Box) -> None:
        if self.with_table:
            box = self._draw_table(canvas, box)
        count = len(self.table.lengths.heads)
        columns = min(count, 2)
        rows = math.ceil(count / columns)
        title = canvas.line_height("axis-title") + 0.8  # only the outer scales have one
        width = (box.width - title + _GUTTER) / columns
        height = (box.height - title + _GUTTER) / rows
        for panel in range(count):
            row, column = divmod(panel, columns)
            left, top = box.left + title + column * width, box.top + row * height
            cell = Box(left, top, left + width - _GUTTER, top + height - _GUTTER)
            is_first, is_last = column == 0, row == rows - 1
            cell = cell.inset(left=-title if is_first else 0, bottom=-title if is_last else 0)
            self._draw_panel(canvas, cell, panel, is_first, is_last)

    def _draw_panel(
        self, canvas: Canvas, box: Box, panel: int, titles_length: bool, titles_slope: bool
    ) -> None:
        say, table, lengths = self.say, self.table, self.table.lengths
        head, percents, unit = lengths.heads[panel], 100 * lengths.slopes, say.units.length
        slope_titles = say.each("scale.slope") if titles_slope else ()
        length_titles = say.each("scale.run") if titles_length else ()
        plot = framed_plot(
            canvas,
            box.inset(top=canvas.line_height("caption") - 0.8),
            Scale(f"slope-{panel + 1}", tidy(percents[0]), tidy(percents[-1]), slope_titles),
            Scale(f"length-{panel + 1}", 0, table.scale_end, length_titles),
            fine=box.width > 70,
        )
        wordings = say.each("dripline.panel", pressure=say.pressure(head))
        heading = fitting(canvas, "caption", wordings, plot.box.width)
        write_lines(canvas, "caption", [heading], plot.box.left, box.top - 0.3)
        runs = unit.from_si(lengths.survey.lengths)
        rings = {
            band: rings_below(plot, percents, runs, excess[panel], 0.0)
            for band, excess in lengths.excesses.items()
        }
        pressure = say.units.pressure.from_si(head)
        tags = (("pressure", pressure),)
        regions = band_regions(say, plot.box, rings["desirable"], rings.get("acceptable"), tags)
        shade(canvas, plot.box, regions)
        flushable = np.minimum(unit.from_si(table.flushable[panel]), 2 * table.scale_end)
        for piece in clipped_path(plot.path(percents, flushable), plot.box):
            canvas.stroke("curve dashed", piece, (("family", "flushing"), ("value", pressure)))
        if panel == table.example_at[0]:
            edge = float(lengths.edges["desirable"][table.example_at])
            trace_reading(canvas, plot, percents[table.example_at[1]], unit.from_si(edge))
        lines = {
            level: lines_at(plot, percents, runs, lengths.survey.variation[panel], level)
            for level in self.variations
            if box.width > 55
        }
        draw_variations(canvas, say, plot.box, lines, regions)

    def _draw_table(self, canvas: Canvas, box: Box) -> Box:
        """At the foot of the box. Returns the room above it."""
        say, slopes = self.say, self.table.lengths.slopes[self.table.printed_columns]
        columns = [
            Column(say("dripline.inlet"), _PRESSURE_SHARE, numeric=False),
            Column(say("dripline.each"), _FLOW_SHARE),
            Column(say("dripline.per-100"), _FLOW_SHARE),
            Column("", 0.5),
            *(Column(say.percent(tidy(one)) if one else say.slope(0), 1) for one in slopes),
        ]
        table = Table(columns, box.left, box.right, leading=0.9)
        height = sum(table.height(canvas, row) for row in self.rows) + table.header_height(canvas)
        top = box.bottom - height - canvas.line_height("heading")
        slopes_width = box.width * len(slopes) / sum(column.share for column in columns)
        left, y = box.right - slopes_width, top + canvas.line_height("heading") / 2
        canvas.write("heading", say("dripline.flows"), (box.left + 1.2, y), "start")
        canvas.write("heading", say("dripline.table"), (left + slopes_width / 2, y))
        canvas.write("body", say("dripline.uphill"), (left + 2.0, y), "start")
        canvas.write("body", say("dripline.downhill"), (box.right - 1.2, y), "end")
        y = table.draw_header(canvas, top + canvas.line_height("heading"))
        for panel, row in enumerate(self.rows):
            y = table.draw_row(canvas, row, y, striped=panel % 2 == 1)
        return box.inset(bottom=box.bottom - top + 2.5)

    @cached_property
    def rows(self) -> list[list[str]]:
        """The cells of the table."""
        say, table, emitters = self.say, self.table, self.table.lengths.run.emitters
        rows = []
        for panel, head in enumerate(table.lengths.heads):
            flow = emitters.flow_at(head)
            flows = say.emitter_flow(flow), flow_in_100(say, flow / emitters.spacing)
            runs = (self._cell(panel, column) for column in table.printed_columns)
            rows.append([say.pressure(head), *flows, "", *runs])
        return rows

    def _cell(self, panel: int, column: int) -> str:
        length = self.table.longest(panel, column)
        number = self.say.number(self.say.units.length.from_si(length))
        return self.table.flushing_mark(panel, column, length) + number


def flow_in_100(say: Words, flow_a_metre: float) -> str:
    """What 100 m or 100 ft of a dripline take, in the unit that the trade uses for it."""
    flow = flow_a_metre * say.units.length.to_si(100.0)
    return say.emitter_flow(flow) if say.units.name == "metric" else say.flow(flow)
