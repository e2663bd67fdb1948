"""A plane of flow against a second scale, divided into one zone for each catalog pipe."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import printable, short_name
from nomograms._charts.parts.pipes import smooth_bore, thinned, top_flow, top_velocity
from nomograms._design.submain import SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.curves import label_along
from nomograms.render.geometry import Box, Points, clipped_path
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import ROUNDNESS, Plot, Scale, round_down, round_up, round_values, tidy
from nomograms.render.traces import trace_at_scale, trace_moves, trace_step
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction import EVEN_OUTFLOW

_NARROWEST_ZONE = 3.7  # mm along the flow scale, which leaves room for a name
_NAME_ROLES = ("pipe-label", "small")
_FLOW_POWER = friction.BORE_EXPONENT / friction.FLOW_EXPONENT


@dataclass(frozen=True)
class ZoneChart:
    say: Words
    flow: Scale
    other: Scale
    gradient: Callable[[Floats], Floats]  # the ΔH/L that values of the other scale allow
    pipes: Sequence[Pipe]
    reading: tuple[float, float]  # in the units of the two scales
    velocity: float | None  # the limit, if not the usual one
    design: SubmainDesign | None  # if the reading is a user's case

    @property
    def velocity_is_rule(self) -> bool:
        """Whether a zone ends at the velocity limit. For a given pipe, the limit is only marked."""
        return _velocity_is_rule(self.design)

    def _friction_capacity(self, pipe: Pipe, values: Floats) -> Floats:
        return self.say.units.flow.from_si(
            friction.capacity(smooth_bore(pipe), self.gradient(values), EVEN_OUTFLOW)
        )

    def _top_flow(self, pipe: Pipe) -> float:
        """At the velocity limit, as Q enters the chart: raised for a case with few outlets."""
        if self.design is None:
            return self.say.units.flow.from_si(top_flow(self.say, pipe, "submain", self.velocity))
        case = self.design.case
        most = friction.flow_at(case.max_velocity, pipe.bore)
        return self.say.units.flow.from_si(most * case.chart_flow / case.flow)

    def capacity(self, pipe: Pipe, values: Floats) -> Floats:
        """The flow at which the pipe's zone ends."""
        flows = self._friction_capacity(pipe, values)
        return np.minimum(flows, self._edge_flow(pipe)) if self.velocity_is_rule else flows

    def _edge_flow(self, pipe: Pipe) -> float:
        """A rough pipe stands before smooth ones of less bore, and must not cover their zones."""
        return min(map(self._top_flow, self.pipes[self.pipes.index(pipe) :]))

    def _corners(self, pipe: Pipe) -> Floats:
        """The values of the other scale at the ends of the zone's edge, and where it bends."""
        ends = floats([self.other.low, self.other.high])
        if not self.velocity_is_rule:
            return ends
        first, last = np.log(self._friction_capacity(pipe, ends))
        share = (math.log(self._edge_flow(pipe)) - first) / (last - first)
        bend = ends[0] * (ends[1] / ends[0]) ** share
        return np.insert(ends, 1, bend) if 0 < share < 1 else ends

    @property
    def landing(self) -> Pipe | None:
        flow, value = self.reading
        return next((one for one in self.pipes if self.capacity(one, floats(value)) >= flow), None)

    @property
    def names_beyond(self) -> Sequence[str]:
        """A case that shows one pipe alone cannot say that no other would do."""
        is_alone = self.design is not None and len(self.pipes) == 1
        return self.say.each("submain.outside" if is_alone else "submain.beyond")

    def keys(self) -> list[Key]:
        say = self.say
        velocity = say.velocity(top_velocity(say, "submain", self.velocity))
        if self.velocity_is_rule:
            return [Key(None, say("key.velocity-edge", velocity=velocity))]
        return [Key("guide", say("key.velocity", velocity=velocity))]

    def draw(self, canvas: Canvas, box: Box) -> None:
        self.draw_on(canvas, framed_plot(canvas, box, self.flow, self.other))

    def draw_on(self, canvas: Canvas, plot: Plot, onward: float | None = None) -> None:
        """`onward` is an x to which the trace goes on."""
        edges = []
        for pipe in self.pipes:
            values = self._corners(pipe)
            edges.append(plot.path(self.capacity(pipe, values), values))
        regions = self._draw_zones(canvas, plot, edges)
        if not self.velocity_is_rule:
            self._draw_velocity(canvas, plot)
        spot = plot.point(*self.reading)
        on_flow, on_other = (spot[0], plot.box.bottom), (plot.box.left, spot[1])
        beyond = [(plot.box.right, spot[1]), (onward, spot[1])] if onward else []
        trace_moves(canvas, on_flow, spot)
        trace_moves(canvas, on_other, spot, *beyond)
        trace_step(canvas, 3, spot, on_flow, is_answer=True)
        trace_at_scale(canvas, 1, on_flow, spot)
        trace_at_scale(canvas, 2, on_other, spot)
        self._name_zones(canvas, plot, edges, regions)

    def _draw_zones(self, canvas: Canvas, plot: Plot, edges: Sequence[Points]) -> list[Region]:
        """Returns what lies beyond all pipes, and then their zones from wide to narrow."""
        say, ends = self.say, floats([self.other.low, self.other.high])
        least = min(self.flow.low, self.capacity(self.pipes[0], ends).min())
        wall = plot.path(least / 2, ends[::-1])  # closes the first zone, outside the frame
        regions = [Region("zone beyond", [plot.box.corners()], self.names_beyond)]
        for index in reversed(range(len(self.pipes))):
            pipe, edge = self.pipes[index], edges[index]
            bore = say.units.bore.from_si(pipe.bore)
            ring = np.concatenate((edge, edges[index - 1][::-1] if index else wall))
            role = "zone odd" if index % 2 else "zone even"
            tags = (("pipe", printable(pipe.name)), ("diameter", bore))
            regions.append(Region(role, [ring], self._names(pipe), tags))
            for start, end in pairwise(edge):
                family = "velocity" if abs(start[0] - end[0]) < 1e-6 else "diameter"
                for piece in clipped_path(floats([start, end]), plot.box):
                    canvas.stroke("curve strong", piece, (("family", family), ("value", bore)))
        shade(canvas, plot.box, regions, edge=None)
        return regions

    def _names(self, pipe: Pipe) -> list[str]:
        bore = self.say.bore(pipe.bore)
        names = dict.fromkeys(short_name(pipe.name, most) for most in (44, 22, 12))
        with_bores = [f"{name} · {bore}" for name in names if name]
        # The verdict on a case gives the bore of its pipe.
        return [*([] if self.design else with_bores), *filter(None, names), bore]

    def _draw_velocity(self, canvas: Canvas, plot: Plot) -> None:
        """In each zone, a dashed line at the flow that reaches the velocity limit in its pipe."""
        values = self.other.sweep(2)

        def height(pipe: Pipe, flow: float) -> float:
            (y0, y1), (q0, q1) = plot.y.place(values), np.log(self.capacity(pipe, values))
            return float(y0 + (y1 - y0) * (math.log(flow) - q0) / (q1 - q0))

        for index, pipe in enumerate(self.pipes):
            flow = self._top_flow(pipe)
            hairline = replace(pipe, bore=max(pipe.bore / 10, 5e-4))
            narrower = self.pipes[index - 1] if index else hairline
            x = float(plot.x.place(flow))
            line = floats([(x, height(pipe, flow)), (x, height(narrower, flow))])
            for piece in clipped_path(line, plot.box):
                canvas.stroke("guide", piece)

    def _name_zones(
        self, canvas: Canvas, plot: Plot, edges: Sequence[Floats], regions: Sequence[Region]
    ) -> None:
        """Along the middle of each zone, or else wherever in it there is room."""
        unnamed = [regions[0]]
        for index, region in enumerate(reversed(regions[1:])):
            gaps = (edges[index][end, 0] - edges[index - 1][end, 0] for end in (0, -1) if index)
            middle_line = edges[index] - (min([*gaps, 12.0]) / 2, 0)
            # A name lies along one straight side, the upright one if it is long enough.
            sides = sorted(map(floats, pairwise(middle_line)), key=lambda side: np.ptp(side[:, 0]))
            middles = [piece for side in sides for piece in clipped_path(side, plot.box)]
            tries = (
                _name_along(canvas, plot.box, role, name, middle)
                for role in _NAME_ROLES
                for name in region.names
                for middle in middles
            )
            if not any(tries):
                unnamed.append(region)
        silent = [region if region in unnamed else replace(region, names=()) for region in regions]
        name_regions(canvas, plot.box, silent, _NAME_ROLES)


def _name_along(canvas: Canvas, box: Box, role: str, name: str, side: Points) -> bool:
    """Halfway along, if it fits there."""
    width, length = canvas.width(role, name), math.dist(*side[[0, -1]])
    if length < width:
        return False
    return label_along(canvas, box, name, side, length / 2, role=role) is not None


def zone_chart(
    context: ChartContext,
    pipes: Sequence[Pipe],
    other: Scale,
    gradient: Callable[[Floats], Floats],
    value: float,
    velocity: float | None,
    *,
    design: SubmainDesign | None = None,
    flow_range: tuple[float, float] | None = None,
    scales_beside: int = 1,
) -> ZoneChart:
    """The chart read at `value` of the other scale, and at the user's flow or a round one."""
    say, unit = context.say, context.say.units.flow
    if not other.holds(value):
        start, end = round_down(value / 1.2), round_up(value * 1.2)
        other = replace(other, start=min(other.low, start), end=max(other.high, end))
    own_flow = unit.from_si(design.case.chart_flow) if design else None
    if flow_range:
        low, high = (tidy(unit.from_si(end)) for end in flow_range)
        if high < 2 * low:
            raise NomogramsError(
                "the flow range is too narrow; make its end at least twice its start"
            )
    else:
        low, high = _flow_span(say, pipes, gradient(other.sweep(2)), velocity, design)
    chart = ZoneChart(
        say=say,
        flow=Scale("flow", low, high, say.each("scale.flow"), log=True),
        other=other,
        gradient=gradient,
        pipes=sorted(pipes, key=smooth_bore),
        reading=(own_flow or low, value),
        velocity=velocity,
        design=design,
    )
    step = _least_step(chart, context.width, scales_beside)
    keep = chart.landing if design else None
    shown = thinned(pipes, step, keep, by_velocity_too=chart.velocity_is_rule)
    chart = replace(chart, pipes=shown)
    return chart if design else replace(chart, reading=(_example_flow(chart, value), value))


def _velocity_is_rule(design: SubmainDesign | None) -> bool:
    return design is None or design.judged_case.enforce_velocity


def _flow_span(
    say: Words,
    pipes: Sequence[Pipe],
    gradients: Floats,
    velocity: float | None,
    design: SubmainDesign | None,
) -> tuple[float, float]:
    """Round flows that hold the edges of the zones and the user's flow, in the sheet's unit."""
    unit, bores = say.units.flow, floats([smooth_bore(pipe) for pipe in pipes])
    edges = unit.from_si(friction.capacity(bores[:, None], gradients, EVEN_OUTFLOW))
    if _velocity_is_rule(design):
        most = floats([top_flow(say, pipe, "submain", velocity) for pipe in pipes])
        edges = np.minimum(edges, unit.from_si(most)[:, None])
    low = min(edges.min(), edges.max() / 5)
    high = edges.max() * (1.1 if _velocity_is_rule(design) else 1 / 1.5)
    if design:
        own = unit.from_si(design.case.chart_flow)
        low, high = min(low, own), max(high, 1.2 * own)
    return round_down(low / 1.2), round_up(high)


def _least_step(chart: ZoneChart, width: float, scales_beside: int) -> float:
    """The decades of bore from one pipe to the next that leave each zone room for its name."""
    plot_width = width - 2 - scales_beside * min(13.0, width / 7.5)
    mm_a_decade = plot_width / math.log10(chart.flow.high / chart.flow.low)
    flow_power = 2 if chart.velocity_is_rule else _FLOW_POWER  # of the bore
    return _NARROWEST_ZONE * min(1.0, 0.75 + width / 540) / mm_a_decade / flow_power


def _example_flow(chart: ZoneChart, value: float) -> float:
    """A round flow well inside the zone of one of the narrower pipes."""
    capacities = [float(chart.capacity(pipe, floats(value))) for pipe in chart.pipes]
    index = (len(capacities) - 1) // 3
    aim = capacities[index] / 1.5
    if index > 0:
        aim = max(aim, math.sqrt(capacities[index] * capacities[index - 1]))
    most = min(chart.flow.high / 1.05, capacities[-1])
    flows = round_values(1.05 * chart.flow.low, most, ROUNDNESS)
    if not flows:
        raise NomogramsError(
            "no catalog pipe carries the flows of this range; give a flow range with smaller flows"
        )
    return min(flows, key=lambda flow: abs(math.log(flow / aim)))
