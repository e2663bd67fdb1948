"""The four quadrants for a line on a uniform slope, which `lateral` and `general` share."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from nomograms._charts.parts.bands import band_regions, draw_variations, variations_inside
from nomograms._charts.parts.conversions import draw_conversions
from nomograms._charts.parts.marking import caption, draw_curves, weight
from nomograms._charts.parts.sketches import draw_line_sketch
from nomograms._wording.words import Words
from nomograms.render.axes import draw_grid
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, tapered
from nomograms.render.geometry import Box, Point, points
from nomograms.render.quadrants import Quadrants, draw_quadrants, is_roomy
from nomograms.render.regions import shade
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
from nomograms.render.traces import DISC_RADIUS, trace_moves, trace_step
from nomograms.solvers import refined, uniform_slope
from nomograms.solvers.arrays import Floats
from nomograms.solvers.uniformity import Limits

TOO_FAST, LAMINAR = "curve dotted", "curve laminar"  # roles of curves in quadrant II

_STEEPEST = 50.0  # %
_GENTLEST = 0.1  # %
_TRACE_LANES = 20  # parts of the friction scale; labels keep clear of the part that the trace is in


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
    sizes = [tidy(100 * slope) for slope in given] or _round_slopes(ranges)
    steepest_uphill = max(sizes) if given else max(sizes, default=0.0) / 2
    slopes = [0.0]
    for size in sizes:
        slopes += [size, -size] if size <= steepest_uphill else [size]
    return list(dict.fromkeys(slopes))


def _round_slopes(ranges: Ranges) -> list[float]:
    """Those whose curves show well in quadrant IV, in percent."""
    (shortest, longest), most_gain = ranges.length_ratio, 100 * ranges.gain_ratio[1]
    steepest = min(most_gain / shortest / 3.9, _STEEPEST)
    gentlest = min(max(most_gain / longest / 10, _GENTLEST), steepest / 3)
    sizes = round_values(gentlest, steepest, CURVE_DIGITS)
    return sorted(sizes, key=lambda size: not (is_round(size) and size >= 0.5))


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


@lru_cache(maxsize=64)
def _outlines(
    limits: tuple[float, ...], exponent: float | None
) -> dict[float, tuple[Floats, Floats]]:
    """For each limit of pressure variation, the gain and friction ratios around its region."""
    found = (
        map(uniform_slope.band_outline, limits)
        if exponent is None
        else refined.band_outlines(limits, exponent)
    )
    return {limit: (b, a) for limit, (a, b) in zip(limits, found, strict=True)}


@dataclass(frozen=True)
class _Frame:
    """The scales, and quadrants I, III and IV, with room left for the trace of a reading."""

    say: Words
    ranges: Ranges
    limits: Limits
    slopes: tuple[float, ...]
    slopes_asked_for: bool
    exponent: float | None
    submain_limit: float | None
    reading: Reading  # without its friction
    lane: tuple[float, float]  # the friction ratios between which the trace enters quadrant I
    with_aids: bool
    box: Box

    def __call__(self, canvas: Canvas) -> Quadrants:
        say, ranges = self.say, self.ranges
        ratio = Scale(
            "length-ratio-x", *ranges.length_ratio, say.each("scale.length-ratio"), log=True
        )
        quadrants = draw_quadrants(
            canvas,
            self.box,
            left=replace(ratio, titles=ratio.titles[-1:]),
            right=Scale("gain-ratio", *ranges.gain_ratio, say.each("scale.gain-ratio")),
            upper=Scale(
                "friction-ratio", 0, ranges.friction_ratio, say.each("scale.friction-ratio")
            ),
            lower=replace(ratio, name="length-ratio-y"),
            gridded=(1, 3, 4),
        )
        bands, _, turn, gain = quadrants
        canvas.stroke("axis", turn.path(ranges.length_ratio, ranges.length_ratio))
        if canvas.traced:
            self._keep_clear(canvas, quadrants)
        self._draw_bands(canvas, bands)
        self._draw_slopes(canvas, gain)
        caption(canvas, turn.box, [], "III", ("top left", "bottom right"))
        if self.with_aids and canvas.numbered:
            draw_line_sketch(canvas, say, turn.box)
        if self.with_aids and is_roomy(self.box):
            draw_conversions(canvas, say, turn.box)
        return quadrants

    def _keep_clear(self, canvas: Canvas, quadrants: Quadrants) -> None:
        ratio, bands = self.reading.length_ratio, quadrants.first
        start = quadrants.third.point(ratio, ratio)
        (x, low), (_, high) = (bands.point(self.reading.gain_ratio, a) for a in self.lane)
        canvas.avoid(points((quadrants.third.box.left, x, x), (start[1], start[1], high)))
        canvas.avoid(points(start[0], (high, start[1])))
        for y in np.linspace(low + 0.9, high - 0.9, 4):
            canvas.avoid(points((start[0], x + 0.9), y))
        reach = DISC_RADIUS + 0.3 if canvas.numbered else 0.9
        for stop in (Box(*start, *start), Box(x, start[1], x, start[1]), Box(x, high, x, low)):
            for margin in (reach, reach / 2):
                canvas.avoid(stop.inset(*[-margin] * 4).ring())

    def _draw_bands(self, canvas: Canvas, bands: Plot) -> None:
        say, desirable, acceptable = self.say, self.limits.desirable, self.limits.acceptable
        dashed = [self.submain_limit] if self.submain_limit else []
        thin = variations_inside(acceptable, desirable, *dashed) if bands.box.width > 45 else []
        ratios = _outlines((desirable, acceptable, *dashed, *thin), self.exponent)
        outlines = {limit: bands.path(*outline) for limit, outline in ratios.items()}
        regions = band_regions(
            say,
            bands.box,
            [outlines[desirable]],
            [outlines[acceptable]] if acceptable > desirable else None,
        )
        shade(canvas, bands.box, regions)
        for limit in dashed:
            curve = Curve(tidy(100 * limit), "", outlines[limit], "curve dashed", required=True)
            draw_curves(canvas, bands.box, "limit", [curve])
        draw_variations(
            canvas, say, bands.box, {limit: [outlines[limit]] for limit in thin}, regions
        )
        wordings = say.each("caption.variation") if canvas.numbered else ()
        caption(canvas, bands.box, wordings, "I", ("top left", "top right"))

    def _draw_slopes(self, canvas: Canvas, gain: Plot) -> None:
        say, ratios = self.say, gain.y.sweep(100)
        falls = [
            Curve(
                slope,
                say.number(abs(slope)),
                gain.path(slope / 100 * ratios, ratios),
                weight(slope),
                required=self.slopes_asked_for or slope in (0, tidy(100 * self.reading.slope)),
            )
            for slope in self.slopes
        ]
        draw_curves(canvas, gain.box, "slope", tapered(falls), self.slopes_asked_for)
        caption(canvas, gain.box, say.each("caption.slope"), "IV")
        caption(canvas, gain.box, say.each("caption.uphill"), corners=("top left",))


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
    least_value: float | None = None  # a curve of quadrant II that must not give way to others
    gradients_asked_for: bool = False  # curves that the user chose are all drawn, or refused
    slopes_asked_for: bool = False
    exponent: float | None = None  # of the emitters, for the bands of the refined method
    laminar_below: float = 0.0  # the value of quadrant II under which curves are dashed
    submain_limit: float | None = None  # to outline inside the bands
    backwards: bool = False  # the reading goes from the band to quadrant II
    with_aids: bool = True  # a sketch and conversions, which a user's own case does not need
    too_fast_above: float = math.inf  # the value of quadrant II over which curves are dotted

    def __call__(self, canvas: Canvas, box: Box) -> None:
        """Most sheets of a book differ only in quadrant II, so the rest is drawn once."""
        step = self.ranges.friction_ratio / _TRACE_LANES
        lane = math.floor(self.reading.friction_ratio / step)
        frame = _Frame(
            say=self.say,
            ranges=self.ranges,
            limits=self.limits,
            slopes=tuple(self.slopes),
            slopes_asked_for=self.slopes_asked_for,
            exponent=self.exponent,
            submain_limit=self.submain_limit,
            reading=replace(self.reading, gradient=0.0),
            lane=(lane * step, (lane + 1) * step),
            with_aids=self.with_aids,
            box=box,
        )
        bands, friction, turn, _ = canvas.reuse(frame)
        case = self.reading
        self._trace(
            canvas,
            entry=turn.box.left,
            start=turn.point(case.length_ratio, case.length_ratio),
            verdict=bands.point(case.gain_ratio, case.friction_ratio),
        )
        draw_grid(canvas, friction, fine=is_roomy(box))
        ratios = friction.x.sweep(100)
        losses = [
            Curve(
                value,
                self.say.number(value),
                friction.path(ratios, gradient * ratios),
                self._role(value),
                required=self.gradients_asked_for or value in (self.traced_value, self.least_value),
            )
            for value, gradient in self.gradients.items()
        ]
        draw_curves(canvas, friction.box, self.family, tapered(losses), self.gradients_asked_for)
        caption(canvas, friction.box, self.say.each(f"caption.{self.family}"), "II")

    def _role(self, value: float) -> str:
        if value > self.too_fast_above:
            return TOO_FAST
        return LAMINAR if value < self.laminar_below else weight(value)

    def _trace(self, canvas: Canvas, entry: float, start: Point, verdict: Point) -> None:
        """`entry` is the x of the scale from which the reader goes right to the diagonal."""
        on_scale = entry, start[1]
        on_friction, on_slope = (start[0], verdict[1]), (verdict[0], start[1])
        trace_moves(canvas, on_scale, start, on_slope, verdict)
        trace_moves(canvas, start, on_friction)
        if self.backwards:
            trace_moves(canvas, verdict, on_friction)
            trace_step(canvas, 4, on_friction, verdict, is_answer=True)
            trace_step(canvas, 3, verdict, on_slope)
            trace_step(canvas, 2, on_slope, start)
        else:
            trace_moves(canvas, on_friction, verdict)
            trace_step(canvas, 4, verdict, on_friction, is_answer=True)
            trace_step(canvas, 3, on_slope, start)
            trace_step(canvas, 2, on_friction, start)
        trace_step(canvas, 1, start, on_slope)
