"""A lateral on uneven ground, without dimensions."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._base.units import UNIT_SYSTEMS
from nomograms._charts.parts.bands import band_regions, head_key
from nomograms._charts.parts.marking import caption, curves_key, draw_curves, weight
from nomograms._charts.parts.pipes import pipe_heading
from nomograms._design.lateral_case import LateralCase
from nomograms._design.tubing import Target
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve
from nomograms.render.geometry import Box, Points, clipped_path
from nomograms.render.quadrants import Quadrants, draw_quadrants
from nomograms.render.regions import name_regions, shade
from nomograms.render.scales import CURVE_DIGITS, Scale, round_span, round_up, round_values, tidy
from nomograms.render.traces import trace_answer, trace_moves, trace_path, trace_rings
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
    return _sheet(_Chart(say, case, friction_ratios, length_ratios), say("nonuniform.subtitle"))


def read_for(say: Words, case: LateralCase) -> Sheet:
    """The chart with the reading of a user's case, which must be judged by pressure variation."""
    method = say("lateral.classic" if case.method == "classic" else "nonuniform.refined")
    return _sheet(_Chart(say, case), f"{pipe_heading(say, case.pipe)} · {method}")


def band_read(case: LateralCase) -> Band:
    """The band of the worst point in quadrant III, where the bands are ± half of each limit."""
    positions = uneven_ground.positions_to_check(case.ground)
    heads = uneven_ground.heads(
        case.ground, case.head, case.friction_loss, case.ground.length * positions
    )
    return case.target.limits.band(2 * float(np.abs(heads / case.head - 1).max()))


def _sheet(plot: "_Chart", subtitle: str) -> Sheet:
    say, case, limits = plot.say, plot.case, plot.case.target.limits
    line, slopes = case.estimate, case.ground.slopes
    reaches = zip(np.diff(case.ground.stations).tolist(), slopes.round(9).tolist(), strict=True)
    ground = (
        say("nonuniform.separator").join(
            say("nonuniform.reach", length=say.length(length), slope=say.slope(slope))
            for length, slope in reaches
        )
        if len(slopes) <= 5
        else say("nonuniform.reaches", count=str(len(slopes)))
    )
    example = say.each(
        "nonuniform.example",
        length=say.length(case.ground.length),
        head=say.head(case.head),
        flow=say.flow(case.chart_flow),
        bore=say.bore(case.pipe.bore),
        ground=ground,
        friction=say.number(plot.friction_ratio, 2),
        ratio=say.number(plot.length_ratio),
        lowest=say.head(line.lowest[1]),
        highest=say.head(line.highest[1]),
        variation=say.variation(line.variation),
        band=say.band(limits.band(line.variation)),
    )
    halves = {
        "desirable": say.percent(limits.desirable / 2),
        "acceptable": say.percent(limits.acceptable / 2),
    }
    variations = {
        "desirable": say.percent(limits.desirable),
        "acceptable": say.percent(limits.acceptable),
    }
    wholes = {f"whole_{band}": limit for band, limit in variations.items()}
    keys = [
        Key(f"swatch {band}", say(f"nonuniform.key-{band}", **halves, **wholes))
        for band in (*halves, "not-acceptable")
    ]
    return Sheet(
        title=say("nonuniform.title"),
        subtitle=subtitle,
        plot=plot,
        steps=worded(
            [say.joined(say.each("nonuniform.first-step")), *say.each("nonuniform.steps")]
        ),
        example=example,
        onward=say.each("nonuniform.onward"),
        method=[
            say("nonuniform.method", **variations),
            say("method.any-pipe"),
            say("method.variation"),
        ],
        legend=[
            *keys,
            curves_key(say, "caption.friction-ratio", "caption.length-ratio"),
            head_key(say),
        ],
        aspect=0.98,
    )


@dataclass(frozen=True)
class _Chart:
    say: Words
    case: LateralCase
    curves: Sequence[float] = ()  # of ΔH/H, if the user chose them
    rays: Sequence[float] = ()  # of L/H, if the user chose them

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

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, limits = self.say, self.case.target.limits
        falls = 1.1 * self._falls(self._breaks)
        reach = max(1.5 * limits.acceptable, 1.15 * max([self.friction_ratio, *self.curves]))
        gains = falls * self.length_ratio
        quadrants = draw_quadrants(
            canvas,
            box,
            left=Scale(
                "friction-ratio", *round_span(0, reach, 12), say.each("scale.friction-so-far")
            ),
            right=Scale(
                "fall-ratio",
                *round_span(min(-0.03, falls.min()), max(0.05, falls.max())),
                say.each("scale.fall-so-far"),
            ),
            upper=Scale("position", 0, 1, say.each("scale.position")),
            lower=Scale(
                "gain-ratio",
                *round_span(min(-reach / 2, gains.min()), max(reach, gains.max())),
                say.each("scale.gain-so-far"),
            ),
        )
        ground, losses, bands, rays = quadrants
        ends = floats([0, bands.x.high])

        def strip(limit: float) -> list[Points]:
            return [
                np.concatenate(
                    (bands.path(ends, ends - limit / 2), bands.path(ends, ends + limit / 2)[::-1])
                )
            ]

        regions = band_regions(say, bands.box, strip(limits.desirable), strip(limits.acceptable))
        shade(canvas, bands.box, regions)
        for piece in clipped_path(bands.path(ends, ends), bands.box):
            canvas.stroke("guide", piece)
        canvas.stroke("outline", ground.path(0, [0, 1]))
        self._trace(canvas, quadrants)

        positions = np.linspace(0, 1, 61)
        curves = [
            Curve(
                a,
                say.number(a),
                losses.path(a * friction.share_lost(positions), positions),
                weight(a),
                bool(self.curves),
            )
            for a in self.curves or _multiples(bands.x.high)
        ]
        draw_curves(canvas, losses.box, "friction-ratio", curves, bool(self.curves))
        own, falls = tidy(self.length_ratio), floats([rays.x.low, rays.x.high])
        diagonal = rays.y.high / rays.x.high
        usual = [own] * canvas.traced + round_values(diagonal / 12.5, diagonal * 8.5, CURVE_DIGITS)
        curves = [
            Curve(
                ratio,
                say.number(ratio),
                rays.path(falls, falls * ratio),
                weight(ratio),
                bool(self.rays) or ratio == own,
            )
            for ratio in dict.fromkeys(self.rays or usual)
        ]
        draw_curves(canvas, rays.box, "length-ratio", curves, bool(self.rays))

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

    def _trace(self, canvas: Canvas, quadrants: Quadrants) -> None:
        """The ground in I, the whole line in III, and the construction for one break."""

        def paths(positions: Floats) -> tuple[Points, Points]:
            falls, lost = (
                self._falls(positions),
                self.friction_ratio * friction.share_lost(positions),
            )
            return quadrants.first.path(falls, positions), quadrants.third.path(
                lost, falls * self.length_ratio
            )

        breaks = self._breaks
        shown = breaks[:: 1 + len(breaks) // 500]
        for path in paths(np.union1d(shown, np.linspace(0, 1, 81))):
            trace_path(canvas, path)
        start, end = (
            tuple(path[0]) for path in paths(breaks[[np.abs(breaks[1:] - 0.5).argmin() + 1]])
        )
        turns = (end[0], start[1]), (start[0], end[1])
        for turn in turns:
            trace_moves(canvas, start, turn, end)
        trace_rings(canvas, *turns)
        ground, line = paths(breaks[1:]) if len(breaks) <= _MOST_MARKED else ([start], [end])
        trace_rings(canvas, *ground)
        trace_answer(canvas, *line)


def _multiples(reach: float) -> list[float]:
    """Evenly stepped values inside `reach`, every second one first."""
    step = round_up(reach / 14, (1, 2, 2.5, 5))
    counts = range(1, int(reach / step - 0.5) + 1)
    return [tidy(step * count) for count in sorted(counts, key=lambda count: count % 2)]
