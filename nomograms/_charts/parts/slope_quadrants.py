"""The four quadrants for a line on a uniform slope, which `lateral` and `general` share."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from nomograms._charts.parts.bands import band_regions
from nomograms._charts.parts.marking import caption, draw_curves, weight
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, tapered
from nomograms.render.drawing import Dot
from nomograms.render.geometry import Box, Point
from nomograms.render.quadrants import draw_quadrants
from nomograms.render.regions import name_regions, shade
from nomograms.render.scales import (
    CURVE_DIGITS,
    ROUNDNESS,
    Plot,
    Scale,
    is_round,
    round_down,
    round_near,
    round_span,
    round_up,
    round_values,
    tidy,
)
from nomograms.render.traces import trace_answer, trace_moves, trace_rings
from nomograms.solvers import refined, uniform_slope
from nomograms.solvers.arrays import Floats
from nomograms.solvers.uniformity import Limits

_STEEPEST = 50.0  # %
_GENTLEST = 0.1  # %


@dataclass(frozen=True)
class Reading:
    """A case in the chart's own terms."""

    length_ratio: float
    gradient: float
    slope: float

    @property
    def friction_ratio(self) -> float:
        return self.gradient * self.length_ratio

    @property
    def gain_ratio(self) -> float:
        return self.slope * self.length_ratio


@dataclass(frozen=True)
class Ranges:
    length_ratio: tuple[float, float]
    friction_ratio: float
    gain_ratio: tuple[float, float]

    def holding(self, case: Reading) -> "Ranges":
        low, high = self.length_ratio
        gain = 1.08 * case.gain_ratio
        return Ranges(
            (
                min(low, round_down(case.length_ratio / 1.2)),
                max(high, round_up(case.length_ratio * 1.2)),
            ),
            round_span(0, max(self.friction_ratio, 1.08 * case.friction_ratio))[1],
            round_span(min(self.gain_ratio[0], gain), max(self.gain_ratio[1], gain), 12),
        )

    def gradients(self) -> tuple[float, float]:
        """The span of ΔH/L whose curves show well in quadrant II and leave its corner free."""
        low, high = self.length_ratio
        return self.friction_ratio / high / 16, self.friction_ratio / low / 3.2


def ranges_for(limits: Limits, length_ratio: tuple[float, float]) -> Ranges:
    reach = max(2 * limits.acceptable, 2.9 * limits.desirable)  # past the desirable band's tip
    return Ranges(length_ratio, round_span(0, reach)[1], round_span(-reach / 2, reach, 12))


def slope_values(ranges: Ranges, given: Sequence[float] = ()) -> list[float]:
    """In percent, positive downhill, the roundest first."""
    if given:
        sizes = [tidy(100 * slope) for slope in given]
    else:
        steepest = min(100 * ranges.gain_ratio[1] / ranges.length_ratio[0] / 3.9, _STEEPEST)
        gentlest = min(
            max(100 * ranges.gain_ratio[1] / ranges.length_ratio[1] / 10, _GENTLEST), steepest / 3
        )
        sizes = round_values(gentlest, steepest, CURVE_DIGITS)
        sizes.sort(key=lambda size: not (is_round(size) and size >= 0.5))
    rising = sizes if given else [size for size in sizes if size <= max(sizes) / 2]
    signed = (slope for size in sizes for slope in (size, -size) if slope > 0 or size in rising)
    return list(dict.fromkeys([0.0, *signed]))


def slopes_for_case(ranges: Ranges, case: Reading) -> list[float]:
    return list(dict.fromkeys([tidy(100 * case.slope), *slope_values(ranges)]))


def example_ratios(ranges: Ranges, preferred: float) -> list[float]:
    """The values of L/H that a worked example could have, the best first."""
    low, high = ranges.length_ratio
    inner = round_values(1.1 * low, high / 1.1, ROUNDNESS)
    return sorted(inner, key=lambda ratio: abs(math.log(ratio / preferred)))


def example_slope(ranges: Ranges, slopes: Sequence[float], length_ratio: float) -> float:
    """A drawn slope, in percent, that puts the example clear of the level line."""
    aim = 100 * ranges.gain_ratio[1] / 8 / length_ratio
    return min(slopes, key=lambda slope: abs(slope - aim))


def example_head(say: Words, length_ratio: float) -> float:
    """A round inlet head in metres, lower where the line would otherwise be absurdly long."""
    usual = 10.0 if say.units.name == "metric" else 30.0
    return say.units.head.to_si(
        usual if length_ratio <= 30 else round_near(usual * 10 / length_ratio)
    )


@cache
def _outline(limit: float, exponent: float | None) -> tuple[Floats, Floats]:
    return (
        uniform_slope.band_outline(limit)
        if exponent is None
        else refined.band_outline(limit, exponent)
    )


def _number_diagonal(canvas: Canvas, say: Words, plot: Plot) -> None:
    """Repeat L/H on the diagonal, where the reading starts."""
    for ratio in round_values(
        1.1 * plot.x.low, plot.x.high / 1.1, ROUNDNESS[:7] if plot.box.width > 60 else (1,)
    ):
        x, y = plot.point(ratio, ratio)
        canvas.add(Dot("point", (x, y), 0.4))
        patch = canvas.patch("diagonal-label", say.number(ratio), (x + 1.0, y + 2.1), "start")
        if patch.within(plot.box) and canvas.is_free(patch):
            canvas.write("diagonal-label", say.number(ratio), (x + 1.0, y + 2.1), "start")


@dataclass(frozen=True, kw_only=True)
class UniformSlopeChart:
    say: Words
    ranges: Ranges
    limits: Limits
    family: str  # of quadrant II
    gradients: Mapping[float, float]  # its curves: the ΔH/L that each value stands for
    slopes: Sequence[float]
    reading: Reading
    traced_value: float | None = None  # the curve of quadrant II that the reading turns on
    asked_for: tuple[bool, bool] = (False, False)  # whether the user chose the curves of II, IV
    exponent: float | None = None  # of the emitters, for the bands of the refined method
    laminar_below: float = 0.0  # the value of quadrant II under which curves are dashed
    submain_limit: float | None = None  # to outline inside the bands
    backwards: bool = False  # the reading goes from the band to quadrant II

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, ranges = self.say, self.ranges
        ratio = Scale(
            "length-ratio-x", *ranges.length_ratio, say.each("scale.length-ratio"), log=True
        )
        quadrants = draw_quadrants(
            canvas,
            box,
            left=ratio,
            right=Scale("gain-ratio", *ranges.gain_ratio, say.each("scale.gain-ratio")),
            upper=Scale(
                "friction-ratio", 0, ranges.friction_ratio, say.each("scale.friction-ratio")
            ),
            lower=replace(ratio, name="length-ratio-y"),
        )
        bands, friction, turn, gain = quadrants
        canvas.stroke("axis", turn.path(ranges.length_ratio, ranges.length_ratio))
        desirable, acceptable = (
            bands.path(*_outline(limit, self.exponent)[::-1])
            for limit in (self.limits.desirable, self.limits.acceptable)
        )
        has_acceptable = self.limits.acceptable > self.limits.desirable
        regions = band_regions(
            say, bands.box, [desirable], [acceptable] if has_acceptable else None
        )
        shade(canvas, bands.box, regions)

        case = self.reading
        self._trace(
            canvas,
            start=turn.point(case.length_ratio, case.length_ratio),
            verdict=bands.point(case.gain_ratio, case.friction_ratio),
        )
        self._draw_families(canvas, friction, gain)
        if self.submain_limit:
            outline = bands.path(*_outline(self.submain_limit, None)[::-1])
            curve = Curve(100 * self.submain_limit, "", outline, "curve dashed", required=True)
            draw_curves(canvas, bands.box, "limit", [curve])

        caption(canvas, bands.box, [], "I", ("top left", "top right"))
        caption(canvas, friction.box, say.each(f"caption.{self.family}"), "II")
        caption(canvas, turn.box, say.each("caption.start"), "III", ("top left", "bottom right"))
        caption(canvas, gain.box, say.each("caption.slope"), "IV")
        caption(canvas, gain.box, say.each("caption.uphill"), corners=("top left",))
        name_regions(canvas, bands.box, regions)
        _number_diagonal(canvas, say, turn)

    def _draw_families(self, canvas: Canvas, friction: Plot, gain: Plot) -> None:
        ratios, (flows_asked, slopes_asked) = friction.x.sweep(100), self.asked_for
        losses = [
            Curve(
                value,
                self.say.number(value),
                friction.path(ratios, gradient * ratios),
                "curve laminar" if value < self.laminar_below else weight(value),
                required=flows_asked or value == self.traced_value,
            )
            for value, gradient in self.gradients.items()
        ]
        falls = [
            Curve(
                slope,
                self.say.number(abs(slope)),
                gain.path(slope / 100 * ratios, ratios),
                weight(slope),
                required=slopes_asked or slope in (0, tidy(100 * self.reading.slope)),
            )
            for slope in self.slopes
        ]
        draw_curves(canvas, friction.box, self.family, tapered(losses), flows_asked)
        draw_curves(canvas, gain.box, "slope", tapered(falls), slopes_asked)

    def _trace(self, canvas: Canvas, start: Point, verdict: Point) -> None:
        on_friction, on_slope = (start[0], verdict[1]), (verdict[0], start[1])
        trace_moves(canvas, start, on_slope, verdict)
        trace_moves(canvas, start, on_friction)
        first, last = (verdict, on_friction) if self.backwards else (on_friction, verdict)
        trace_moves(canvas, first, last)
        trace_rings(canvas, start, on_slope, first)
        trace_answer(canvas, last)
