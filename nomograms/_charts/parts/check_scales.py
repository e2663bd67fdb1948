"""The chart of a field check: from the total of 16 cups and their lowest four to the uniformity.

U = 400·L/T, so log L = log T + log U + a constant. The scale of L stands between the other two,
at the share of the way that their moduli give. The mean flow is on the back of the total's scale.
"""

import math
from dataclasses import dataclass, replace

from nomograms._design.field_check import USUAL_COUNT
from nomograms._page.sheet import Key
from nomograms._wording.field_check import LEAST_ACCEPTABLE, LEAST_DESIRABLE, limit_words
from nomograms._wording.words import Words
from nomograms.render.alignment import Numbered, draw_scales
from nomograms.render.canvas import Canvas
from nomograms.render.curved_scale import Upright
from nomograms.render.drawing import Anchor
from nomograms.render.geometry import Box, points
from nomograms.render.scale_notes import draw_strip
from nomograms.render.scales import ROUNDNESS, Scale, round_down, round_up
from nomograms.render.traces import trace_answer, trace_at_scale, trace_path, trace_rings
from nomograms.render.typesetting import wrapped

CUP = 1e-6 / 60  # m³/s that give one millilitre in a minute
LEAST_SHOWN = 0.1  # the lowest uniformity to which the scale is widened
WIDE = 150.0  # mm from which the readings can stand beside the chart

_TOTALS, _USUAL_LEAST = (150.0, 2400.0), 0.4  # mL, and a uniformity
_STRIP, _FLOW_NUMBERS = 20.0, 14.0  # mm
_PAST_NUMBERS = 17.0  # mm from a scale; a disc that is nearer seems to mark a number
_BAND_NAME = "area-label small"
BAND_EDGES = {
    "not-acceptable": (0.0, LEAST_ACCEPTABLE),
    "acceptable": (LEAST_ACCEPTABLE, LEAST_DESIRABLE),
    "desirable": (LEAST_DESIRABLE, 1.0),
}


@dataclass(frozen=True)
class Cups:
    """The millilitres that 16 cups catch in a minute."""

    total: float
    uniformity: float

    @property
    def lowest_four(self) -> float:
        return self.total * self.uniformity / 4

    @property
    def mean_flow(self) -> float:
        return self.total * CUP / USUAL_COUNT


def band_keys(say: Words) -> list[Key]:
    limits = limit_words(say)
    return [
        Key(f"swatch {band}", say(f"field-check.{band}", **limits)) for band in reversed(BAND_EDGES)
    ]


@dataclass(frozen=True)
class CheckScales:
    say: Words
    traced: Cups | None
    has_steps: bool = False  # the second to the fourth of the form
    has_unit: bool = True  # else the readings are only in proportion, and there is no mean flow

    def __call__(self, canvas: Canvas, box: Box) -> None:
        room = box.inset(top=2.4 * canvas.line_height("scale-title") + 4.2, bottom=2.0)
        total, lowest, uniformity = self._uprights(room)
        of_uniformity = Numbered(replace(uniformity.curved(), has_chosen_ends=True), -1)
        scales = [of_uniformity, Numbered(lowest.curved(), 1), Numbered(total.curved(), 1, 0.0)]
        if self.has_unit:
            scales.append(Numbered(self._mean_flow(total).curved(), -1, 0.0))
        self._draw_bands(canvas, of_uniformity)
        draw_scales(canvas, box, scales)
        millilitres, flow_unit = "mL" if self.has_unit else "", self.say.units.emitter_flow.symbol
        if self.has_unit:
            self._write_heading(canvas, "mean-flow", flow_unit, total, "end")
        self._write_heading(canvas, "total", millilitres, total, "start")
        self._write_heading(canvas, "lowest", millilitres, lowest, "start")
        self._write_heading(canvas, "uniformity", "%", uniformity, "middle")
        self._name_bands(canvas, uniformity)
        if self.traced:
            self._trace(canvas, self.traced, total, lowest, uniformity)

    def _spans(self) -> tuple[float, float, float]:
        """The least and the greatest total, and the least uniformity. They hold the traced case."""
        (low, high), least = _TOTALS, _USUAL_LEAST
        if self.traced and not low <= self.traced.total <= high:
            low = round_down(self.traced.total / 3, ROUNDNESS[:5])
            high = round_up(self.traced.total * 3, ROUNDNESS[:5])
        if self.traced and self.traced.uniformity < least:
            least = math.floor(10 * self.traced.uniformity) / 10
        return low, high, least

    def _uprights(self, room: Box) -> tuple[Upright, Upright, Upright]:
        low, high, least = self._spans()
        left, right = room.left + _FLOW_NUMBERS, room.right - _STRIP
        total_modulus, decades = room.height / math.log10(high / low), -math.log10(least)
        height = min(2 * total_modulus * decades, 0.9 * room.height)
        share = total_modulus / (total_modulus + height / decades)
        foot, top = room.centre[1] + height / 2, room.centre[1] - height / 2
        lowest_foot = room.bottom + share * (foot - room.bottom)
        lowest_top = room.top + share * (top - room.top)
        totals = Scale("total", low, high, log=True).across(room.bottom, room.top)
        lowest = Scale("lowest-four", low * least / 4, high / 4, log=True)
        uniformities = Scale("uniformity", round(100 * least), 100, log=True)
        return (
            Upright(totals, left),
            Upright(lowest.across(lowest_foot, lowest_top), left + share * (right - left)),
            Upright(uniformities.across(foot, top), right),
        )

    def _mean_flow(self, total: Upright) -> Upright:
        each = self.say.units.emitter_flow.from_si(CUP / USUAL_COUNT)
        start, end = each * total.scale.start, each * total.scale.end
        return Upright(replace(total.scale, name="mean-flow", start=start, end=end), total.x)

    def _write_heading(
        self, canvas: Canvas, name: str, unit: str, over: Upright, anchor: Anchor
    ) -> None:
        """Its phrase is a list of lines. It stands on the side of the scale's numbers."""
        x = over.x + {"start": 2.2, "middle": 0.0, "end": -2.2}[anchor]
        lines = [("scale-title", one) for one in self.say.each(f"field-check.{name}")]
        y = over.scale.end_mm - 4.2
        for role, text in reversed([*lines, ("axis-title", unit)]):
            canvas.write(role, text, (x, y), anchor)
            y -= 0.95 * canvas.line_height("scale-title")

    def _draw_bands(self, canvas: Canvas, on: Numbered) -> None:
        for band, (low, high) in BAND_EDGES.items():
            role, tags = f"band {band}", (("band", band),)
            draw_strip(canvas, on, 100 * low, 100 * high, _STRIP, role, tags)

    def _name_bands(self, canvas: Canvas, uniformity: Upright) -> None:
        step, scale = canvas.line_height(_BAND_NAME), uniformity.scale
        for band, (low, high) in BAND_EDGES.items():
            foot, top = scale.place([max(100 * low, scale.low), 100 * high]).tolist()
            lines = wrapped(canvas, _BAND_NAME, self.say(f"band.{band}"), _STRIP - 1.5)
            if len(lines) * step >= foot - top:
                continue
            for number, line in enumerate(lines):
                y = (foot + top + step * (2 * number + 1 - len(lines))) / 2
                canvas.write(_BAND_NAME, line, (uniformity.x + _STRIP / 2 + 0.4, y))

    def _trace(
        self, canvas: Canvas, cups: Cups, total: Upright, lowest: Upright, uniformity: Upright
    ) -> None:
        start, through = total.point(cups.total), lowest.point(cups.lowest_four)
        end = uniformity.point(100 * cups.uniformity)
        trace_path(canvas, points(*zip(start, end, strict=True)), "trace")
        trace_rings(canvas, start, through)
        trace_answer(canvas, end)
        if self.has_steps:
            trace_at_scale(canvas, 2, start, through)
            trace_at_scale(canvas, 3, through, start)
            trace_at_scale(canvas, 4, end, through, _PAST_NUMBERS)


def side_by_side(box: Box) -> tuple[Box, Box]:
    """The room for the readings, and that for the chart. In a narrow box the chart is below."""
    if box.width < WIDE - 2.0:  # less the margins of a figure
        return box.inset(bottom=0.45 * box.height), box.inset(top=0.55 * box.height + 3)
    return box.inset(right=0.54 * box.width), box.inset(left=0.46 * box.width + 5)
