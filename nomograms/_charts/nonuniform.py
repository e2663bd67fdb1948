"""A lateral on uneven ground, without dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.text import sentence
from nomograms._base.units import UNIT_SYSTEMS
from nomograms._charts.parts.bands import band_regions
from nomograms._charts.parts.gauge import head_key
from nomograms._charts.parts.marking import (
    caption,
    curves_key,
    draw_curves,
    next_sheet,
    quotient,
    weight,
)
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._design.lateral_case import LateralCase
from nomograms._design.tubing import Target
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, steps_of
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve
from nomograms.render.geometry import Box, Point, Points, clipped_path
from nomograms.render.quadrants import Quadrants, draw_quadrants
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import (
    CURVE_DIGITS,
    Plot,
    Scale,
    round_span,
    round_up,
    round_values,
    tidy,
)
from nomograms.render.traces import trace_answer, trace_moves, trace_path, trace_rings, trace_step
from nomograms.solvers import friction, uneven_ground
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.ground import Ground
from nomograms.solvers.uniformity import Band, Limits

_MOST_MARKED = 12  # breaks that get a dot
# The paper's example in each unit system: the length of a reach, head, bore and flow.
_EXAMPLES = {"metric": (30, 10, 16, 0.13), "us": (90, 30, 0.62, 2.0)}
_EXAMPLE_SLOPES = floats([0.03, 0.02, 0.0, 0.03])


def make_sheet(
    context: ChartContext,
    *,
    limits: Limits,
    friction_ratios: Sequence[float] = (),
    length_ratios: Sequence[float] = (),
) -> Sheet:
    say, units = context.say, context.say.units
    reach, head, bore, flow = _EXAMPLES[units.name]
    case = LateralCase(
        ground=Ground.from_reaches(np.full(4, units.length.to_si(float(reach))), _EXAMPLE_SLOPES),
        head=units.head.to_si(float(head)),
        pipe=Pipe("", units.bore.to_si(float(bore))),
        total_flow=UNIT_SYSTEMS[units.name].flow.to_si(flow),
        target=Target(limits=limits),
    )
    chart = _Chart(say, case, friction_ratios, length_ratios)
    sheet = _sheet(context, chart, "nonuniform.steps")
    return replace(
        sheet,
        legend=[*sheet.legend, Key("guide", say("nonuniform.key-guide")), head_key(say)],
        cautions=[say("nonuniform.stricter")],
        notes=say.each("nonuniform.friction-from"),
        onward=[say("nonuniform.if-no"), *next_sheet(say, "submain-level")],
        source=case,
    )


def read_for(context: ChartContext, case: LateralCase) -> Sheet:
    """The chart with the reading of a user's case, which must be judged by pressure variation."""
    say = context.say
    return replace(
        _sheet(context, _Chart(say, case, marks_worst=False), "nonuniform.case-steps"),
        product=pipe_title(say, case.pipe),
        details=pipe_details(say, case.pipe, method_name(say, case)),
    )


def method_name(say: Words, case: LateralCase) -> str:
    return say("lateral.classic" if case.method == "classic" else "nonuniform.refined")


def band_read(case: LateralCase) -> Band:
    """The band of the worst point in quadrant III, where the bands are ± half of each limit."""
    heads = _heads(case, uneven_ground.positions_to_check(case.ground))
    return case.target.limits.band(2 * float(np.abs(heads / case.head - 1).max()))


def _heads(case: LateralCase, positions: Floats) -> Floats:
    stations = case.ground.length * positions
    return uneven_ground.heads(case.ground, case.head, case.friction_loss, stations)


def _sheet(context: ChartContext, plot: "_Chart", steps: str) -> Sheet:
    say, case, limits = context.say, plot.case, plot.case.target.limits
    length = case.ground.length
    station = plot.followed * length
    fall = float(case.ground.gain(floats([station]))[0])
    place = "; ".join(
        f"{say.length(part)} ÷ {say.length(length)} = {say.number(part / length)}"
        for part in (station, fall)
    )
    lost = plot.friction_ratio * float(friction.share_lost(plot.followed))
    reading = [
        place,
        f"ΔH/H = {say.number(plot.friction_ratio, 2)}",
        quotient(say, case.ground.length, case.head),
        say("nonuniform.head", friction=say.fixed(lost, 2), fall=say.fixed(fall / case.head, 2)),
    ]
    if plot.marks_worst:
        reading.append(say(f"band.{band_read(case)}"))
    halves = {band: say.percent(limit / 2) for band, limit in vars(limits).items()}
    legend = [
        Key(f"swatch {band}", say(f"nonuniform.key-{band}", **halves))
        for band in (*halves, "not-acceptable")
    ]
    if context.lacks_steps:
        legend.append(curves_key(say, "caption.friction-ratio", "caption.length-ratio"))
    wholes = {band: say.percent(limit) for band, limit in vars(limits).items()}
    return Sheet(
        title=say("nonuniform.title"),
        product=say("nonuniform.product"),
        question=say("nonuniform.question"),
        details=sentence(say("lateral.classic")),
        plot=plot,
        legend=legend,
        steps=steps_of(say.each(steps), reading),
        basis=say("nonuniform.basis"),
        method=[say("nonuniform.method", **wholes)],
        aspect=0.98,
    )


@dataclass(frozen=True)
class _Chart:
    say: Words
    case: LateralCase
    curves: Sequence[float] = ()  # of ΔH/H, if the user chose them
    rays: Sequence[float] = ()  # of L/H, if the user chose them
    marks_worst: bool = True  # a user's case has its lowest head marked under the chart

    @property
    def friction_ratio(self) -> float:
        return self.case.friction_loss / self.case.head

    @property
    def length_ratio(self) -> float:
        return self.case.ground.length / self.case.head

    def _falls(self, positions: Floats) -> Floats:
        """The gain so far over the whole length, ΔH′/L."""
        ground = self.case.ground
        return ground.gain(positions * ground.length) / ground.length

    @property
    def _breaks(self) -> Floats:
        return self.case.ground.stations / self.case.ground.length

    @property
    def followed(self) -> float:
        """The position of the break, near the middle, whose construction is traced."""
        return float(min(self._breaks[1:], key=lambda position: abs(position - 0.5)))

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, quadrants = self.say, self._draw_frame(canvas, box)
        ground, losses, bands, rays = quadrants
        regions = self._draw_bands(canvas, bands)
        canvas.stroke("outline", ground.path(0, [0, 1]))
        self._trace(canvas, quadrants)
        self._draw_friction(canvas, losses)
        self._draw_rays(canvas, rays)
        caption(
            canvas,
            ground.box,
            say.each("caption.ground"),
            "I",
            ("top left", "bottom right", "top right"),
        )
        caption(canvas, losses.box, say.each("caption.friction-ratio"), "II", ("bottom left",))
        caption(canvas, bands.box, [], "III", ("top left", "bottom right"))
        caption(
            canvas, rays.box, say.each("caption.length-ratio"), "IV", ("top right", "bottom left")
        )
        name_regions(canvas, bands.box, regions)

    def _draw_frame(self, canvas: Canvas, box: Box) -> Quadrants:
        """Its scales hold the bands and the traced case."""
        say, widest = self.say, self.case.target.limits.acceptable
        reach = max(1.5 * widest, 1.15 * max([self.friction_ratio, *self.curves]))
        falls = 1.1 * self._falls(self._breaks)
        gains = falls * self.length_ratio
        friction_span = round_span(0, reach, 12)
        fall_span = round_span(min(-0.03, falls.min()), max(0.05, falls.max()))
        gain_span = round_span(min(-reach / 2, gains.min()), max(reach, gains.max()))
        return draw_quadrants(
            canvas,
            box,
            left=Scale("friction-ratio", *friction_span, say.each("scale.friction-so-far")),
            right=Scale("fall-ratio", *fall_span, say.each("scale.fall-so-far")),
            upper=Scale("position", 0, 1, say.each("scale.position")),
            lower=Scale("gain-ratio", *gain_span, say.each("scale.gain-so-far")),
        )

    def _draw_bands(self, canvas: Canvas, plot: Plot) -> list[Region]:
        """Strips along the line on which the fall makes up for the friction."""
        limits, ends = self.case.target.limits, floats([0, plot.x.high])

        def strip(limit: float) -> list[Points]:
            below, above = plot.path(ends, ends - limit / 2), plot.path(ends, ends + limit / 2)
            return [np.concatenate((below, above[::-1]))]

        regions = band_regions(
            self.say, plot.box, strip(limits.desirable), strip(limits.acceptable)
        )
        shade(canvas, plot.box, regions)
        for piece in clipped_path(plot.path(ends, ends), plot.box):
            canvas.stroke("guide", piece)
        return regions

    def _draw_friction(self, canvas: Canvas, plot: Plot) -> None:
        positions, is_asked_for = np.linspace(0, 1, 61), bool(self.curves)
        curves = []
        for ratio in self.curves or _multiples(plot.x.high):
            path = plot.path(ratio * friction.share_lost(positions), positions)
            curves.append(Curve(ratio, self.say.number(ratio), path, weight(ratio), is_asked_for))
        draw_curves(canvas, plot.box, "friction-ratio", curves, is_asked_for)

    def _draw_rays(self, canvas: Canvas, plot: Plot) -> None:
        """Each half of a ray has its own label, so that rising ground can be read too."""
        own, diagonal = tidy(self.length_ratio), plot.y.high / plot.x.high
        usual = round_values(diagonal / 12.5, diagonal * 8.5, CURVE_DIGITS)
        if canvas.traced:
            usual.insert(0, own)
        for end in (plot.x.high, plot.x.low):
            falls = floats([0.0, end])
            halves = [
                Curve(
                    ratio,
                    self.say.number(ratio),
                    plot.path(falls, falls * ratio),
                    weight(ratio),
                    bool(self.rays) or ratio == own,
                )
                for ratio in dict.fromkeys(self.rays or usual)
            ]
            draw_curves(canvas, plot.box, "length-ratio", halves, bool(self.rays) and end > 0)

    def _trace(self, canvas: Canvas, quadrants: Quadrants) -> None:
        """The ground in I, the whole line in III, and the construction for one break."""

        def paths(positions: Floats) -> tuple[Points, Points]:
            falls = self._falls(positions)
            lost = self.friction_ratio * friction.share_lost(positions)
            of_ground = quadrants.first.path(falls, positions)
            return of_ground, quadrants.third.path(lost, falls * self.length_ratio)

        breaks = self._breaks
        shown = breaks[:: 1 + len(breaks) // 500]
        for path in paths(np.union1d(shown, np.linspace(0, 1, 81))):
            trace_path(canvas, path)

        def stops(position: float) -> list[Point]:
            return [(float(path[0, 0]), float(path[0, 1])) for path in paths(floats([position]))]

        start, end = stops(self.followed)
        on_friction, on_ray = (end[0], start[1]), (start[0], end[1])
        for turn in (on_friction, on_ray):
            trace_moves(canvas, start, turn, end)
        ground, line = paths(breaks[1:]) if len(breaks) <= _MOST_MARKED else ([start], [end])
        trace_rings(canvas, *ground)
        trace_answer(canvas, *line)
        if self.marks_worst:
            worst = breaks[np.abs(_heads(self.case, breaks) - self.case.head).argmax()]
            trace_step(canvas, 5, stops(worst)[1])
        trace_step(canvas, 4, end, on_friction)
        trace_step(canvas, 3, on_ray, start)
        trace_step(canvas, 1, start, on_ray)
        trace_step(canvas, 2, on_friction, end)


def _multiples(reach: float) -> list[float]:
    """Evenly stepped values inside `reach`, every second one first."""
    step = round_up(reach / 14, (1, 2, 2.5, 5))
    counts = range(1, int(reach / step - 0.5) + 1)
    return [tidy(step * count) for count in sorted(counts, key=lambda count: count % 2)]
