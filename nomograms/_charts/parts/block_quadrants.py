"""The five panels of the block sheet, and the reading that is traced through them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from nomograms._charts.parts.bands import band_regions, draw_lines_over_bands, draw_variations
from nomograms._charts.parts.block_scales import BlockScales
from nomograms._charts.parts.block_sketch import draw_block_sketch
from nomograms._charts.parts.marking import weight
from nomograms._design.block_family import BlockReading
from nomograms.render.axes import axis_depth, draw_axis, draw_frame, draw_grid
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, draw_family, label_along
from nomograms.render.drawing import Dot, Polyline
from nomograms.render.geometry import Box, Point, Points, arc_lengths, clipped_path, cut_path
from nomograms.render.labels import label_corner, label_point
from nomograms.render.quadrants import is_roomy
from nomograms.render.regions import Region, shade
from nomograms.render.scales import Plot, Scale, tidy
from nomograms.render.traces import trace_moves, trace_path, trace_step
from nomograms.render.typesetting import fitting
from nomograms.solvers import block_reading
from nomograms.solvers.arrays import Floats, Values, floats

BOTH_SIDES, PAST_THE_TURN = "curve dash-dot", "curve laminar"

_MIDDLE_SHARE = 0.27  # of the width of all panels
_ROOM_FOR_TITLES = 22.0  # mm; a narrower middle panel has arrows for its rise and fall
_END_OF_A_PIPE = 0.65  # mm; the radius of its dot
_CLEAR_END = 2.0  # mm before that dot which no label may cover


class _Panels(NamedTuple):
    lengths: Plot
    guides: Plot  # its x is the fall, and negative for a rise
    bands: Plot
    pipes: Plot
    runs: Plot


@dataclass(frozen=True, eq=False)
class BlockChart:
    scales: BlockScales
    reading: BlockReading

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, panels = self.scales.say, self._frame(canvas, box)
        bands = panels.bands
        rings = {
            band: [np.vstack((self._edge(bands, limit), bands.point(0, 0)))]
            for band, limit in self.scales.family.edges.items()
        }
        regions = band_regions(say, bands.box, rings["desirable"], rings.get("acceptable"))
        shade(canvas, bands.box, regions)
        self._trace(canvas, panels)
        self._draw_level_line(canvas, panels.guides)
        self._draw_guides(canvas, panels.guides, is_roomy(box))
        self._draw_lengths(canvas, panels.lengths)
        self._draw_pipes(canvas, panels.pipes)
        self._draw_runs(canvas, panels.runs)
        label_corner(canvas, panels.runs.box, ["top right"], say.each("block-caption.rows"))
        if self.scales.family.working_range:
            self._draw_least_heads(canvas, bands, regions)
        else:
            lines = {share: [self._edge(bands, share)] for share in self.scales.variations}
            draw_variations(canvas, say, bands.box, lines, regions, only_labelled=not is_roomy(box))
        self._name_edges(canvas, bands)

    def _edge(self, plot: Plot, limit: float) -> Points:
        row, submain = block_reading.band_edge(limit, self.scales.family.exponent)
        return plot.path(self.scales.per_share * row, self.scales.per_share * submain)

    def _name_edges(self, canvas: Canvas, plot: Plot) -> None:
        """Each limit stands beside the upper end of its edge, in the place of a legend."""
        say, family = self.scales.say, self.scales.family
        for limit in family.edges.values():
            text = say.percent(round(limit, 3))
            if family.working_range:
                text = say.pressure(family.head)
            for piece in clipped_path(self._edge(plot, limit), plot.box)[-1:]:
                x, y = piece[-1].tolist()
                label_point(canvas, plot.box, (x + 0.5, y + 1.5), text, "area-label small")

    def _frame(self, canvas: Canvas, box: Box) -> _Panels:
        """Each scale starts at the middle of the chart and runs outwards."""
        scales, roomy = self.scales, is_roomy(box)
        gap, heading = 1.5 if roomy else 0.8, canvas.line_height("caption") + 1.2
        frame = box.inset(top=heading, bottom=axis_depth(canvas, scales.row, "bottom"))
        y = frame.centre[1]
        upper = scales.submain.across(y - gap, frame.top)
        dripline = scales.dripline.across(y + gap, frame.bottom)
        length = scales.row_length.across(y + gap, frame.bottom)
        on_left = max(axis_depth(canvas, scale, "left") for scale in (upper, dripline))
        frame = frame.inset(left=on_left, right=axis_depth(canvas, length, "right"))
        side = (1 - _MIDDLE_SHARE) / 2 * frame.width
        middle = frame.inset(left=side, right=side)
        left = scales.gradient.across(middle.left - 2 * gap, frame.left)
        right = scales.row.across(middle.right + 2 * gap, frame.right)
        across = Scale("", -scales.rise.high, scales.fall.high).across(middle.left, middle.right)
        panels = _Panels(
            lengths=Plot(left, upper),
            guides=Plot(across, upper),
            bands=Plot(right, upper),
            pipes=Plot(left, dripline),
            runs=Plot(right, length),
        )
        for plot in (panels.lengths, panels.bands, panels.pipes, panels.runs):
            draw_frame(canvas, plot, fine=roomy)
        draw_axis(canvas, left, "bottom", frame.bottom, span=(box.left, middle.centre[0]))
        draw_axis(canvas, right, "bottom", frame.bottom, span=(middle.centre[0], box.right))
        below = (y, frame.bottom + 1.5)
        draw_axis(canvas, upper, "left", frame.left, span=(box.top, y), depth=on_left)
        draw_axis(canvas, dripline, "left", frame.left, span=below, depth=on_left)
        draw_axis(canvas, length, "right", frame.right, span=below)
        self._frame_guides(canvas, panels.guides)
        self._write_heading(canvas, panels.lengths.box, "lengths", heading)
        self._write_heading(canvas, panels.guides.box, "guides", heading)
        of_bands = "least-head" if scales.family.working_range else "bands"
        self._write_heading(canvas, panels.bands.box, of_bands, heading)
        if roomy:
            self._fill_the_middle(canvas, panels)
        return panels

    def _frame_guides(self, canvas: Canvas, plot: Plot) -> None:
        """The rise and the fall each have a scale, which starts at the level line."""
        box, level = plot.box, float(plot.x.place(0))
        rise = self.scales.rise.across(level, box.left)
        fall = self.scales.fall.across(level, box.right)
        if box.width < _ROOM_FOR_TITLES:
            rise, fall = (replace(scale, titles=scale.titles[-1:]) for scale in (rise, fall))
        canvas.stroke("axis", box.ring())
        for scale in (rise, fall):
            draw_grid(canvas, Plot(scale, plot.y), fine=False)
        draw_axis(canvas, fall, "bottom", box.bottom, span=(box.left, box.right + 0.5))
        draw_axis(canvas, rise, "bottom", box.bottom, span=(box.left - 0.5, level - 2.0))

    def _write_heading(self, canvas: Canvas, box: Box, name: str, height: float) -> None:
        text = fitting(canvas, "caption", self.scales.say.each(f"block-caption.{name}"), box.width)
        canvas.write("caption", text, (box.left, box.top - height / 2 - 0.2), "start")

    def _fill_the_middle(self, canvas: Canvas, panels: _Panels) -> None:
        """The flow stands opposite the metres of dripline, and the sketch takes what is left."""
        pipes = panels.pipes.box
        top = pipes.top + axis_depth(canvas, self.scales.fall, "bottom")
        flow = self.scales.flow.across(pipes.top, pipes.bottom)
        draw_axis(canvas, flow, "right", pipes.right, span=(top, pipes.bottom))
        left = pipes.right + axis_depth(canvas, flow, "right") + 1.5
        room = Box(left, top, panels.runs.box.left - 1.5, pipes.bottom)
        draw_block_sketch(canvas, self.scales.say, room)

    def _guide(self, plot: Plot, level: Values, falls: Floats) -> Points:
        """`level` is a share, and `falls` are in m."""
        scales = self.scales
        shares = scales.family.with_fall(level, falls)
        return plot.path(scales.say.units.length.from_si(falls), scales.per_share * shares)

    def _trace(self, canvas: Canvas, panels: _Panels) -> None:
        case, unit, per_share = self.reading, self.scales.say.units.length, self.scales.per_share
        verdict = panels.bands.point(per_share * case.row_share, per_share * case.submain_share)
        on_slope = panels.runs.point(per_share * case.row_share, unit.from_si(case.run_length))
        on_pipe = panels.pipes.point(100 * case.gradient, unit.from_si(case.dripline))
        on_level = panels.guides.point(0, per_share * case.level_share)
        on_length = on_pipe[0], on_level[1]
        turn = min(case.level_share * self.scales.family.head, case.fall)
        falls = np.linspace(0, turn, 12)
        if turn < case.fall:
            falls = np.append(falls, np.linspace(turn, case.fall, 8)[1:])
        along_guides = self._guide(panels.guides, case.level_share, falls)
        on_fall: Point = tuple(along_guides[-1].tolist())
        run_start = panels.runs.box.right, on_slope[1]
        block_start = panels.pipes.box.left, on_pipe[1]
        trace_moves(canvas, run_start, on_slope, verdict)
        trace_moves(canvas, block_start, on_pipe, on_length, on_level)
        if case.fall:
            trace_path(canvas, along_guides)
        trace_moves(canvas, on_fall, verdict)
        trace_step(canvas, 5, verdict, on_slope, is_answer=True)
        trace_step(canvas, 1, on_slope, run_start)
        trace_step(canvas, 2, on_pipe, block_start)
        trace_step(canvas, 3, on_length, on_pipe)
        trace_step(canvas, 4, on_fall, verdict)

    def _draw_guides(self, canvas: Canvas, plot: Plot, is_roomy: bool) -> None:
        """Each goes down to where the fall equals the friction, and then up again, dashed.

        Those for compensating emitters never turn, since more fall never loses more head.
        """
        scales, family, unit = self.scales, self.scales.family, self.scales.say.units.length
        rise, fall = unit.to_si(plot.x.low), unit.to_si(plot.x.high)
        clearings = [label.grown(0.4) for label in canvas.labels if label.within(plot.box)]
        for value in scales.guides[:: 1 if is_roomy else 2]:
            level = value / scales.per_share
            turn = min(level * family.head, fall) if family.exponent else fall
            parts = {"curve": np.append(rise, np.linspace(0, turn, 40))}
            if turn < fall:
                parts[PAST_THE_TURN] = np.linspace(turn, fall, 16)
            for role, falls in parts.items():
                for piece in clipped_path(self._guide(plot, level, np.unique(falls)), plot.box):
                    for part in cut_path(piece, clearings):
                        canvas.stroke(role, part, (("family", "submain-guide"), ("value", value)))
        if family.exponent:
            ends = floats([0.0, fall])
            for piece in clipped_path(self._guide(plot, ends / family.head, ends), plot.box):
                canvas.stroke("edge", piece)

    def _draw_level_line(self, canvas: Canvas, plot: Plot) -> None:
        line = plot.path(0.0, [0.0, plot.y.high])
        name = self.scales.say("block-caption.level-line")
        label = label_along(canvas, plot.box, name, line, 8.0, role="area-label small")
        for piece in cut_path(line, [label.grown(0.5)] if label else []):
            canvas.stroke("sign", piece)

    def _draw_lengths(self, canvas: Canvas, plot: Plot) -> None:
        scales, unit, gradients = self.scales, self.scales.say.units.length, plot.x.sweep(90)
        curves = []
        for length in scales.submain_lengths:
            shares = scales.family.submain_share(gradients / 100 * unit.to_si(length))
            path = plot.path(gradients, scales.per_share * shares)
            is_traced = length == tidy(unit.from_si(self.reading.submain_length))
            curves.append(Curve(length, scales.say.number(length), path, weight(length), is_traced))
        draw_family(canvas, plot.box, "submain-length", curves, 0.12)

    def _draw_pipes(self, canvas: Canvas, plot: Plot) -> None:
        """Each line ends in a dot, where the water reaches the velocity limit."""
        scales, family, unit = self.scales, self.scales.family, self.scales.say.units.length
        curves = []
        for pipe, name in zip(family.pipes, scales.pipe_labels, strict=True):
            metres = np.geomspace(unit.to_si(plot.y.low), family.fed_by(pipe), 90)
            path = plot.path(100 * family.gradient(pipe, metres), unit.from_si(metres))
            bore, (x, y) = tidy(scales.say.units.bore.from_si(pipe.bore)), path[-1].tolist()
            curves.append(Curve(bore, name, path, "curve strong", required=True))
            canvas.avoid(path[arc_lengths(path[::-1])[::-1] < _CLEAR_END])  # so that it shows
            canvas.add(Dot("emitter", (x, y), _END_OF_A_PIPE))
        _draw_named(canvas, plot.box, "pipe", curves, 0.2)

    def _draw_runs(self, canvas: Canvas, plot: Plot) -> None:
        scales, say = self.scales, self.scales.say
        wording = 0 if plot.box.width > 45 else -1  # the longest, or the shortest
        one_side, both_sides = [], []
        for row in scales.family.row_curves:
            path = plot.path(scales.per_share * row.shares, say.units.length.from_si(row.lengths))
            percent, slope = tidy(100 * row.slope), say.percent(abs(row.slope))
            if row.is_both_sides and row.own > 1:
                both_sides.append(Curve(percent, slope, path[: row.own], BOTH_SIDES))
            elif not row.is_both_sides and len(path) > 1:
                way = "level" if not row.slope else "down" if row.slope > 0 else "up"
                label = say.each(f"block-caption.{way}", slope=slope)[wording]
                role = "curve" if row.slope else "curve strong"
                one_side.append(Curve(percent, label, path, role, required=True))
        pieces = [
            replace(one, path=part)
            for one in both_sides
            for part in clipped_path(one.path, plot.box)
        ]
        owners = [canvas.avoid(piece.path) for piece in pieces]
        _draw_named(canvas, plot.box, "slope", one_side, 0.2)
        for piece, owner in zip(pieces, owners, strict=True):
            # One that has no room for its label is known by the uphill curve that it joins.
            patch = label_along(canvas, plot.box, piece.label, piece.path, 18.0, owner)
            tags = (("family", "slope-both-sides"), ("value", piece.value))
            parts = cut_path(piece.path, [patch.grown(0.5)] if patch else [])
            canvas.add(*(Polyline(piece.role, part, tags) for part in parts))

    def _draw_least_heads(self, canvas: Canvas, plot: Plot, regions: list[Region]) -> None:
        """Lines of the inlet pressure that compensating emitters need."""
        family, say = self.scales.family, self.scales.say
        lines = []
        for head in self.scales.least_heads:
            pressure = tidy(say.units.pressure.from_si(head))
            path = self._edge(plot, (head - family.least_head(0.0)) / family.head)
            lines.append(Curve(pressure, say.number(pressure), path))
        draw_lines_over_bands(
            canvas, plot.box, "least-pressure", lines, regions, only_labelled=True
        )


def _draw_named(canvas: Canvas, box: Box, family: str, curves: list[Curve], inset: float) -> None:
    """A curve that has no room for its label gets it beside its end."""
    for curve in draw_family(canvas, box, family, curves, inset):
        for piece in clipped_path(curve.path, box)[-1:]:
            label_point(canvas, box, tuple(piece[-1]), curve.label, "curve-label")
