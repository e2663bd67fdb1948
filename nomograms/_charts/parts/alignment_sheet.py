"""Flow, bore and friction gradient on three parallel scales, for `sizing` and `mainline`."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from nomograms._base.errors import warn
from nomograms._base.text import printable, sentence
from nomograms._base.units import PERCENT, UNIT_SYSTEMS, Unit, unit
from nomograms._charts.parts.alignment_scales import AlignmentScales
from nomograms._charts.parts.pipes import (
    pipe_label,
    pipe_notes,
    series_title,
    smooth_bore,
    top_flow,
    top_velocity,
)
from nomograms._charts.parts.sketches import HeadBudget, draw_head_budget
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, steps_of
from nomograms._wording.words import Words
from nomograms.render.alignment import draw_scales
from nomograms.render.canvas import Axis, Canvas
from nomograms.render.curved_scale import Upright
from nomograms.render.geometry import Box, Point, points
from nomograms.render.landmarks import Landmark, draw_landmarks
from nomograms.render.scale_headings import Heading, draw_headings
from nomograms.render.scale_layout import Wanted, lay_scales
from nomograms.render.scales import Scale, tidy
from nomograms.render.traces import trace_answer, trace_at_scale, trace_path, trace_rings
from nomograms.solvers import friction

ROOMY = 140.0  # mm of width from which the flow scale has a second unit

_FLOW_POWER = friction.FLOW_EXPONENT / friction.BORE_EXPONENT
_PAST_LABELS = 14.0  # mm from a scale to a disc that stands clear of its numbers
_BUDGET_SIZE = (62.0, 33.0)  # mm


def alignment_sheet(
    context: ChartContext,
    kind: str,
    scales: AlignmentScales,
    catalog: str,
    allowance: str,
    budget: HeadBudget | None = None,
    **values: str,
) -> Sheet:
    """`allowance` says how the example comes by its ΔH/L, and `values` fill the steps' fields."""
    say, (flow, _, pipe) = context.say, scales.example
    chart = _AlignmentChart(scales, context.width >= ROOMY, budget)
    reading = [
        f"Q = {say.flow(flow)}",
        allowance,
        pipe_label(say, pipe),
        f"ΔH/L = {say.amount(scales.gradient_in(pipe, flow), PERCENT, 2)}",
    ]
    texts = [*say.each(f"{kind}.steps", **values), *say.each("sizing.ruler-steps")]
    return Sheet(
        title=say(f"{kind}.title"),
        product=series_title(say, scales.pipes),
        question=say(f"{kind}.question"),
        details=sentence(say("lateral.classic")),
        plot=chart,
        legend=[
            *chart.keys(),
            *pipe_notes(say, scales.pipes, scales.on_scale),
            *_off_scale_note(scales),
        ],
        steps=steps_of(texts, reading),
        basis=say.joined([say(f"{kind}.assumed"), _formula(say, scales.coefficient)]),
        method=[say(f"{kind}.method")],
        catalog=catalog,
        aspect=1.1,
        source=scales,
    )


def _off_scale_note(scales: AlignmentScales) -> list[Key]:
    say = scales.say
    names = [pipe_label(say, pipe) for pipe in scales.offered if pipe not in scales.on_scale]
    if not names:
        return []
    warn(
        f"the flow and gradient ranges leave these pipes off the chart: {', '.join(names)}; "
        "widen the ranges to show them"
    )
    return [Key(None, say("pipe.off-scale", names=say("pipe-table.separator").join(names)))]


def _formula(say: Words, coefficient: float) -> str:
    """In the units of the three scales."""
    factor = 100 * float(friction.gradient(say.units.flow.size, say.units.bore.size, coefficient))
    power = math.floor(math.log10(factor))
    large = say("method.large-number", digits=say.number(factor / 10**power, 4), power=str(power))
    return say("method.formula", factor=large if power > 3 else say.number(factor, 4))


@dataclass(frozen=True)
class _AlignmentChart:
    scales: AlignmentScales
    with_flows: bool  # whether the greatest flow of each pipe stands beside it
    budget: HeadBudget | None = None  # what leaves the example its ΔH/L

    def keys(self) -> Iterator[Key]:
        say, uses = self.scales.say, {self.scales.use_of(pipe) for pipe in self.scales.pipes}
        limits = [say.velocity(top_velocity(say, use)) for use in sorted(uses)]
        if self.with_flows:
            phrase = "key.pipe-flows" if len(uses) > 1 else "key.pipe-flow"
            yield Key(None, say(phrase, lateral=limits[0], velocity=limits[-1]))

    def __call__(self, canvas: Canvas, box: Box) -> None:
        if not (self.budget and canvas.numbered):
            self._draw_chart(canvas, box)
            return
        # A trial shows whether the budget has room between the scales, or must stand under them.
        trial = canvas.blank()
        place = _room_for_budget(trial, *self._draw_chart(trial, box))
        if place is None:
            place = box.inset(top=box.height - _BUDGET_SIZE[1])
            self._draw_chart(canvas, box.inset(bottom=place.height + 2.0))
        else:
            canvas.adopt(trial)
        draw_head_budget(canvas, self.scales.say, self.budget, place)

    def _draw_chart(self, canvas: Canvas, box: Box) -> tuple[Upright, Upright]:
        """Returns the middle and the right scale."""
        scales, say, units = self.scales, self.scales.say, self.scales.say.units
        flow, diameter, gradient = self._draw_scales(canvas, box)
        headings = [f"{say('heading.bore')}\n{units.bore.symbol}"]
        if self.with_flows:
            headings.append(f"{say('heading.greatest-flow')}\n{units.flow.symbol}")
        landmarks = [self._landmark(pipe) for pipe in scales.pipes]
        room = gradient.x - diameter.x - 2
        rows = draw_landmarks(canvas, diameter.scale, diameter.x, landmarks, headings, room)
        self._trace(canvas, flow, diameter, gradient)
        if canvas.numbered:
            chosen = rows[scales.pipes.index(scales.example.pipe)]
            trace_path(canvas, chosen.inset(-0.7, -0.25, -0.9, -0.25).ring(), "trace ring")
        return diameter, gradient

    def _landmark(self, pipe: Pipe) -> Landmark:
        say, name = self.scales.say, printable(pipe.name)
        most = top_flow(say, pipe, self.scales.use_of(pipe))
        return Landmark(
            say.units.bore.from_si(smooth_bore(pipe)),
            name,
            tuple(amount.split()[0] for amount in (say.bore(pipe.bore), say.flow(most))),
            (("pipe", name), ("diameter", say.units.bore.from_si(pipe.bore))),
        )

    def _trace(self, canvas: Canvas, flow: Upright, diameter: Upright, gradient: Upright) -> None:
        """The ruler as it chooses the pipe, and as it finds that pipe's real friction."""
        scales, example, units = self.scales, self.scales.example, self.scales.say.units
        least = float(friction.least_bore(example.flow, example.gradient, scales.coefficient))
        start = flow.point(units.flow.from_si(example.flow))
        crossing = diameter.point(units.bore.from_si(least))
        allowed = gradient.point(100 * example.gradient)
        _trace_ruler(canvas, start, allowed)
        trace_rings(canvas, start, allowed)
        trace_answer(canvas, crossing)
        if not canvas.numbered:
            return
        trace_at_scale(canvas, 1, start, crossing, _PAST_LABELS)
        trace_at_scale(canvas, 2, allowed, crossing, 6.0)
        trace_at_scale(canvas, 3, crossing, start, _PAST_LABELS)
        mark = diameter.point(units.bore.from_si(smooth_bore(example.pipe)))
        real = 100 * scales.gradient_in(example.pipe, example.flow)
        end = gradient.point(real) if gradient.scale.holds(real) else mark
        _trace_ruler(canvas, start, end)
        trace_rings(canvas, end)
        trace_at_scale(canvas, 4, end, start, 6.0)

    def _draw_scales(self, canvas: Canvas, box: Box) -> list[Upright]:
        """Of the flow, the bore and the gradient, each with its first value at the foot."""
        scales, say, units = self.scales, self.scales.say, self.scales.say.units
        least_flow, most_flow = (tidy(units.flow.from_si(end)) for end in scales.flows)
        narrowest, widest = (units.bore.from_si(end) for end in scales.bores)
        gentlest, steepest = (tidy(100 * end) for end in scales.gradients)
        # Each outer scale pulls the middle one towards it by its share of the middle one's range.
        pull = _FLOW_POWER * math.log(most_flow / least_flow) / math.log(widest / narrowest)
        flow = Upright(Scale("flow", least_flow, most_flow, log=True).across(1, 0), 0)
        bore = Upright(Scale("diameter", narrowest, widest, log=True).across(1, 0), 1 - pull)
        gradient = Upright(Scale("gradient", steepest, gentlest, log=True).across(1, 0), 1)
        hourly = self._hourly_unit() if box.width >= ROOMY else None
        wanted = [
            Wanted(
                flow.curved(),
                Heading(say.each("heading.flow"), "Q", units.flow.symbol),
                hand=-1,
                is_backed=hourly is not None,
            ),
            Wanted(
                bore.curved(),
                Heading(say.each("heading.diameter"), "D", units.bore.symbol),
                hand=-1,
            ),
            Wanted(gradient.curved(), Heading(say.each("heading.gradient"), "ΔH/L", "%"), hand=1),
        ]
        if hourly:
            start, end = map(hourly.from_si, scales.flows)
            back = Upright(replace(flow.scale, name="flow-hourly", start=start, end=end), 0)
            wanted.append(
                Wanted(back.curved(), Heading((), "", hourly.symbol), hand=1, is_backed=True)
            )
        filled, placed = lay_scales(canvas, box, wanted)
        draw_scales(canvas, box, placed)
        draw_headings(canvas, box, placed, [one.heading for one in wanted])
        uprights = [one.filling(filled) for one in (flow, bore, gradient)]
        canvas.axes |= {one.scale.name: Axis(one.scale, one.x) for one in uprights}
        return uprights

    def _hourly_unit(self) -> Unit | None:
        """The one in which emitters and meters are read, for the other side of the flow's scale."""
        units = self.scales.say.units
        large = self.scales.flows[1] > 0.005
        hourly = unit("m³/h", "flow") if large and units.name == "metric" else units.emitter_flow
        if hourly == units.flow:
            return UNIT_SYSTEMS[units.name].flow
        return None if large and units.name == "us" else hourly


def _trace_ruler(canvas: Canvas, start: Point, end: Point) -> None:
    trace_path(canvas, points((start[0], end[0]), (start[1], end[1])), "trace")


def _room_for_budget(canvas: Canvas, diameter: Upright, gradient: Upright) -> Box | None:
    """The free place between the middle and the right scale that is nearest to their foot."""
    width, height = _BUDGET_SIZE
    left = max((diameter.x + gradient.x - width) / 2, diameter.x + 5)
    right = min(left + width, gradient.x - 2)
    bottoms = range(int(diameter.scale.start_mm), int(diameter.scale.end_mm + height), -2)
    places = (Box(left, bottom - height, right, bottom) for bottom in bottoms)
    return next((place for place in places if canvas.is_free(place.patch().grown(1.5))), None)
