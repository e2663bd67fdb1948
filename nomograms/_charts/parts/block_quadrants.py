"""The four quadrants of the block sheet."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nomograms._base.text import short_name
from nomograms._charts.parts.bands import band_regions, draw_variations, variations_inside
from nomograms._charts.parts.marking import caption, weight
from nomograms._design.block_family import BlockFamily
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words
from nomograms.render.axes import axis_depth, draw_axis, draw_frame, repeated
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, draw_family
from nomograms.render.geometry import Box, Points, arc_lengths, clipped_path
from nomograms.render.labels import label_point
from nomograms.render.quadrants import Quadrants, is_roomy
from nomograms.render.regions import shade
from nomograms.render.scales import (
    CURVE_DIGITS,
    Plot,
    Scale,
    round_down,
    round_span,
    round_up,
    round_values,
    tidy,
)
from nomograms.render.traces import trace_answer, trace_moves, trace_rings
from nomograms.solvers import block_reading, friction
from nomograms.solvers.arrays import floats

TOO_FAST, RISING = "curve laminar", "curve dotted"
_SUBMAINS = (5.0, 300.0)  # m; the lengths for which curves may be drawn


@dataclass(frozen=True)
class BlockReading:
    """A block in the terms of the sheet, in SI units."""

    row_length: float
    slope: float
    row_share: float
    dripline: float
    pipe: Pipe
    gradient: float
    submain_length: float
    submain_share: float


@dataclass(frozen=True, eq=False)
class BlockScales:
    say: Words
    family: BlockFamily

    @property
    def per_share(self) -> float:
        """What the whole inlet head is on the scales of quadrant I: 100 %, or so much head."""
        compensates = self.family.rows.criterion.working_range
        return self.say.units.head.from_si(self.family.head) if compensates else 100.0

    def _share_scale(self, part: str, reach: float) -> Scale:
        name = f"{part}-{'loss' if self.family.rows.criterion.working_range else 'variation'}"
        span = round_span(0, self.per_share * reach, 12)
        return Scale(name, *span, self.say.each(f"block-scale.{name}"))

    @cached_property
    def row(self) -> Scale:
        return self._share_scale("row", 1.1 * max(self.family.edges.values()))

    @cached_property
    def submain(self) -> Scale:
        """The widest band allows far more loss than a submain has at the velocity limit."""
        narrowest, widest = self.family.edges["desirable"], max(self.family.edges.values())
        if self.family.rows.criterion.working_range:
            return self._share_scale("submain", 0.35 * widest)
        return self._share_scale("submain", max(1.25 * narrowest, 0.6 * widest))

    @property
    def variations(self) -> list[float]:
        """The block's pressure variations that get a thin line in quadrant I."""
        if self.family.rows.criterion.working_range:
            return []
        return variations_inside(*sorted(self.family.edges.values(), reverse=True))

    @cached_property
    def row_length(self) -> Scale:
        longest = max(
            curve.lengths[self.per_share * curve.shares <= self.row.high].max(initial=0.1)
            for curve in self.family.row_curves
        )
        span = round_span(0, self.say.units.length.from_si(1.02 * longest), 14)
        return Scale("row-length", *span, self.say.each("block-scale.row-length"))

    def names_fit(self, most: int) -> bool:
        """If not, the pipes go by their bores, since a cut name may lose its size."""
        return all(short_name(pipe.name, most) == pipe.name for pipe in self.family.pipes)

    def fed_by(self, pipe: Pipe) -> float:
        """The metres of dripline that a pipe feeds at the velocity limit."""
        return friction.flow_at(self.family.velocity, pipe.bore) / self.family.flow_a_metre

    @cached_property
    def dripline(self) -> Scale:
        fed = [self.say.units.length.from_si(self.fed_by(pipe)) for pipe in self.family.pipes]
        low, high = round_down(min(fed) / 3.5), round_up(1.5 * max(fed))
        return Scale("dripline", low, high, self.say.each("block-scale.dripline"), log=True)

    @property
    def flow(self) -> Scale:
        units = self.say.units
        rate = units.flow.from_si(units.length.to_si(self.family.flow_a_metre))
        low, high = rate * self.dripline.low, rate * self.dripline.high
        return Scale("flow", low, high, self.say.each("block-scale.flow"), log=True)

    @cached_property
    def gradient(self) -> Scale:
        at_limit = [
            100 * float(self.family.gradient(pipe, floats([self.fed_by(pipe)]))[0])
            for pipe in self.family.pipes
        ]
        low, high = round_down(min(at_limit) / 6), round_up(2 * max(at_limit))
        return Scale("gradient", low, high, self.say.each("block-scale.gradient"), log=True)

    @cached_property
    def submain_lengths(self) -> list[float]:
        """In the sheet's unit, the roundest first. Each curve rises clear of the axis."""
        unit = self.say.units.length
        loss = self.family.head * self.submain.high / self.per_share
        low = min(max(0.2 * loss / (self.gradient.high / 100), _SUBMAINS[0]), 20.0)
        high = min(max(0.4 * loss / (self.gradient.low / 100), 10 * low), _SUBMAINS[1])
        return round_values(unit.from_si(low), unit.from_si(high), CURVE_DIGITS)


@dataclass(frozen=True, eq=False)
class BlockChart:
    scales: BlockScales
    reading: BlockReading

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, scales = self.scales.say, self.scales
        quadrants = bands, lengths, pipes, rows = self._frame(canvas, box)
        rings = {
            band: [np.vstack((self._edge(bands, limit), bands.point(0, 0)))]
            for band, limit in scales.family.edges.items()
        }
        regions = band_regions(say, bands.box, rings["desirable"], rings.get("acceptable"))
        shade(canvas, bands.box, regions)
        self._trace(canvas, quadrants)
        self._draw_lengths(canvas, lengths)
        self._draw_pipes(canvas, pipes)
        self._draw_rows(canvas, rows)
        caption(canvas, bands.box, say.each("block-caption.bands"), "I")
        caption(canvas, lengths.box, say.each("block-caption.lengths"), "II")
        caption(canvas, pipes.box, say.each("block-caption.pipes"), "III")
        caption(canvas, rows.box, say.each("block-caption.rows"), "IV")
        lines = {variation: [self._edge(bands, variation)] for variation in scales.variations}
        draw_variations(canvas, say, bands.box, lines, regions, only_labelled=not is_roomy(box))

    def _edge(self, plot: Plot, limit: float) -> Points:
        row, submain = block_reading.band_edge(limit, self.scales.family.exponent)
        return plot.path(self.scales.per_share * row, self.scales.per_share * submain)

    def _frame(self, canvas: Canvas, box: Box) -> Quadrants:
        """Each scale starts at the middle of the chart and runs outwards."""
        scales, roomy = self.scales, is_roomy(box)
        gap, below = 1.5 if roomy else 1.0, axis_depth(canvas, scales.row, "bottom")
        frame = box.inset(top=below if roomy else 1.5, bottom=below)
        y = frame.centre[1]
        upper = scales.submain.across(y - gap, frame.top)
        dripline, flow, length = (
            scale.across(y + gap, frame.bottom)
            for scale in (scales.dripline, scales.flow, scales.row_length)
        )
        on_left = max(axis_depth(canvas, scale, "left") for scale in (upper, dripline))
        on_right = max(axis_depth(canvas, scale, "right") for scale in (upper, length))
        for_flow = (axis_depth(canvas, flow, "left") + 1.5) * roomy
        frame = frame.inset(left=on_left + for_flow, right=on_right)
        x = frame.centre[0]
        left = scales.gradient.across(x - gap, frame.left)
        right = scales.row.across(x + gap, frame.right)
        plots = Plot(right, upper), Plot(left, upper), Plot(left, dripline), Plot(right, length)
        for plot in plots:
            draw_frame(canvas, plot, fine=roomy)
        for scale, span in ((left, (box.left, x - 0.5)), (right, (x + 0.5, box.right))):
            draw_axis(canvas, scale, "bottom", frame.bottom, span=span)
            if roomy:
                draw_axis(canvas, repeated(scale), "top", frame.top, span=span)
        high, low = (box.top, y), (y, frame.bottom + 1.5)
        draw_axis(canvas, upper, "left", frame.left, span=high, depth=on_left)
        draw_axis(canvas, dripline, "left", frame.left, span=low, depth=on_left)
        draw_axis(canvas, repeated(upper), "right", frame.right, span=high, depth=on_right)
        draw_axis(canvas, length, "right", frame.right, span=low, depth=on_right)
        if roomy:
            at = frame.left - on_left - 1.5
            canvas.stroke("axis", floats([(at, y + gap), (at, frame.bottom)]))
            draw_axis(canvas, flow, "left", at, span=low)
        return Quadrants(*plots)

    def _trace(self, canvas: Canvas, quadrants: Quadrants) -> None:
        bands, _, pipes, rows = quadrants
        case, unit, per_share = self.reading, self.scales.say.units.length, self.scales.per_share
        verdict = bands.point(per_share * case.row_share, per_share * case.submain_share)
        on_slope = rows.point(per_share * case.row_share, unit.from_si(case.row_length))
        on_pipe = pipes.point(100 * case.gradient, unit.from_si(case.dripline))
        on_length = on_pipe[0], verdict[1]
        trace_moves(canvas, (rows.box.right, on_slope[1]), on_slope, verdict)
        trace_moves(canvas, (pipes.box.left, on_pipe[1]), on_pipe, on_length, verdict)
        trace_rings(canvas, on_slope, on_pipe, on_length)
        trace_answer(canvas, verdict)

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
        scales, unit = self.scales, self.scales.say.units.length
        names_fit, parts = scales.names_fit(20 if plot.box.width > 45 else 12), []
        for pipe in scales.family.pipes:
            ends = unit.to_si(plot.y.high), scales.fed_by(pipe), unit.to_si(plot.y.low)
            metres = np.geomspace(ends[:2], ends[1:], 30).T
            fast, slow = (
                plot.path(100 * scales.family.gradient(pipe, some), unit.from_si(some))
                for some in metres
            )
            name = pipe.name if names_fit else scales.say.bore(pipe.bore)
            name = name if names_fit and any(map(str.isalpha, name)) else f"Ø {name}"
            bore = tidy(scales.say.units.bore.from_si(pipe.bore))
            parts.append((Curve(bore, name, slow, "curve strong", required=True), fast))
        _draw_in_two_parts(canvas, plot.box, "pipe", parts, TOO_FAST, 0.22)

    def _draw_rows(self, canvas: Canvas, plot: Plot) -> None:
        scales, say, parts = self.scales, self.scales.say, []
        for row in scales.family.row_curves:
            if len(row.lengths) < 2:
                continue
            path = plot.path(scales.per_share * row.shares, say.units.length.from_si(row.lengths))
            way = "level" if not row.slope else "down" if row.slope > 0 else "up"
            labels = say.each(f"block-caption.{way}", slope=say.percent(abs(row.slope)))
            curve = Curve(
                tidy(100 * row.slope),
                labels[0 if plot.box.width > 45 else -1],
                path[row.rising :],
                "curve" if row.slope else "curve strong",
                required=True,
            )
            dotted = path[: row.rising + 1]
            if _shown_length(dotted, plot.box) > 4 * _shown_length(curve.path, plot.box):
                curve, dotted = replace(curve, path=path, role=RISING), path[:0]
            parts.append((curve, dotted))
        _draw_in_two_parts(canvas, plot.box, "slope", parts, RISING, 0.2)


def _shown_length(path: Points, box: Box) -> float:
    pieces = clipped_path(path, box) if len(path) > 1 else []
    return sum(float(arc_lengths(piece)[-1]) for piece in pieces)


def _draw_in_two_parts(
    canvas: Canvas,
    box: Box,
    family: str,
    parts: list[tuple[Curve, Points]],
    role: str,
    inset: float,
) -> None:
    """Each curve with its label, and its other part in `role`."""
    for curve, other in parts:
        for piece in clipped_path(other, box) if len(other) > 1 else ():
            canvas.stroke(role, piece, (("family", family), ("value", curve.value)))
    for curve in draw_family(canvas, box, family, [curve for curve, _ in parts], inset):
        for piece in clipped_path(curve.path, box)[-1:]:  # no room on the curve, so beside its end
            label_point(canvas, box, tuple(piece[-1]), curve.label, "curve-label")
