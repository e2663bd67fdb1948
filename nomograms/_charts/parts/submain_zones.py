"""A plane of flow against a second scale, divided into one zone for each catalog pipe."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import printable, short_name
from nomograms._charts.parts.pipes import (
    smooth_bore,
    thinned,
)
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.curves import label_along
from nomograms.render.geometry import Box, clipped_path
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import ROUNDNESS, Plot, Scale, round_down, round_up, round_values, tidy
from nomograms.render.traces import trace_answer, trace_moves
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction import EVEN_OUTFLOW

_NARROWEST_ZONE = 3.7  # mm along the flow scale, which leaves room for a name
_MARKED_VELOCITY = {"metric": 2.0, "us": 7.0}  # the velocity that is marked, in the sheet's unit
_FLOW_POWER = friction.BORE_EXPONENT / friction.FLOW_EXPONENT


@dataclass(frozen=True)
class ZoneChart:
    say: Words
    flow: Scale
    other: Scale
    gradient: Callable[[Floats], Floats]  # the ΔH/L that values of the other scale allow
    pipes: Sequence[Pipe]
    reading: tuple[float, float]  # in the units of the two scales

    def capacity(self, pipe: Pipe, values: Floats) -> Floats:
        return self.say.units.flow.from_si(
            friction.capacity(smooth_bore(pipe), self.gradient(values), EVEN_OUTFLOW)
        )

    @property
    def least_bore(self) -> float:
        flow, value = self.reading
        return float(
            friction.least_bore(
                self.say.units.flow.to_si(flow), self.gradient(floats(value)), EVEN_OUTFLOW
            )
        )

    @property
    def landing(self) -> Pipe | None:
        return next((pipe for pipe in self.pipes if smooth_bore(pipe) >= self.least_bore), None)

    def keys(self) -> list[Key]:
        velocity = self.say.amount(
            self.say.units.velocity.to_si(_MARKED_VELOCITY[self.say.units.name]),
            self.say.units.velocity,
        )
        return [
            Key("swatch zone", self.say("key.zone")),
            Key("guide", self.say("key.velocity", velocity=velocity)),
        ]

    def draw(self, canvas: Canvas, box: Box, onward: bool = False) -> Plot:
        """`onward` carries the trace on to the right edge."""
        say = self.say
        plot = framed_plot(canvas, box, self.flow, self.other)
        ends = floats([self.other.low, self.other.high])
        edges = [plot.path(self.capacity(pipe, ends), ends) for pipe in self.pipes]
        wall = plot.path(
            min(self.flow.low, self.capacity(self.pipes[0], ends).min()) / 2, ends[::-1]
        )
        regions = [Region("zone beyond", [plot.box.corners()], say.each("submain.beyond"))]
        for index, (pipe, edge) in reversed(list(enumerate(zip(self.pipes, edges, strict=True)))):
            bore = say.units.bore.from_si(pipe.bore)
            ring = np.concatenate((edge, edges[index - 1][::-1] if index else wall))
            tags = (("pipe", printable(pipe.name)), ("diameter", bore))
            regions.append(
                Region(f"zone {'odd' if index % 2 else 'even'}", [ring], self._names(pipe), tags)
            )
            for piece in clipped_path(edge, plot.box):
                canvas.stroke("curve strong", piece, (("family", "diameter"), ("value", bore)))
        shade(canvas, plot.box, regions, edge=None)
        self._draw_velocity(canvas, plot)
        spot = plot.point(*self.reading)
        trace_moves(canvas, (spot[0], plot.box.bottom), spot)
        trace_moves(canvas, (plot.box.left, spot[1]), spot, *[(plot.box.right, spot[1])] * onward)
        trace_answer(canvas, spot)
        self._name_zones(canvas, plot, edges, regions)
        return plot

    def _names(self, pipe: Pipe) -> list[str]:
        bore = self.say.bore(pipe.bore)
        names = dict.fromkeys(short_name(pipe.name, most) for most in (44, 22, 12))
        return [*(f"{name} · {bore}" for name in names if name), *filter(None, names), bore]

    def _draw_velocity(self, canvas: Canvas, plot: Plot) -> None:
        """In each zone, a dashed line at the flow that reaches the marked velocity in its pipe."""
        units, values = self.say.units, self.other.sweep(2)
        velocity, corners = units.velocity.to_si(_MARKED_VELOCITY[units.name]), []

        def height(pipe: Pipe, flow: float) -> float:
            (y0, y1), (q0, q1) = plot.y.place(values), np.log(self.capacity(pipe, values))
            return float(y0 + (y1 - y0) * (math.log(flow) - q0) / (q1 - q0))

        for index, pipe in enumerate(self.pipes):
            flow = units.flow.from_si(friction.flow_at(velocity, pipe.bore))
            narrower = (
                self.pipes[index - 1] if index else replace(pipe, bore=max(pipe.bore / 10, 5e-4))
            )
            corners.append(
                [(float(plot.x.place(flow)), height(edge, flow)) for edge in (pipe, narrower)]
            )
        for piece in (piece for ends in corners for piece in clipped_path(floats(ends), plot.box)):
            canvas.stroke("guide", piece)

    def _name_zones(
        self, canvas: Canvas, plot: Plot, edges: Sequence[Floats], regions: Sequence[Region]
    ) -> None:
        """Along the middle of each zone, or else wherever in it there is room."""
        unnamed = [regions[0]]
        for index, region in enumerate(regions[:0:-1]):
            width = min(edges[index][0, 0] - edges[index - 1][0, 0] if index else np.inf, 12.0)
            middles = clipped_path(edges[index] - (width / 2, 0), plot.box)
            tries = (
                label_along(canvas, plot.box, name, middle, plot.box.height / 2, role="pipe-label")
                for name in region.names
                for middle in middles
            )
            if not any(tries):
                unnamed.append(region)
        silent = [region if region in unnamed else replace(region, names=()) for region in regions]
        name_regions(canvas, plot.box, silent, ("pipe-label", "small"))


def zone_chart(
    context: ChartContext,
    pipes: Sequence[Pipe],
    other: Scale,
    gradient: Callable[[Floats], Floats],
    value: float,
    flow: float | None = None,
    flow_range: tuple[float, float] | None = None,
    scales_beside: int = 1,
) -> ZoneChart:
    """The chart read at `value` of the other scale, and at the user's flow or a round one."""
    say, unit = context.say, context.say.units.flow
    if not other.holds(value):
        other = replace(
            other,
            start=min(other.low, round_down(value / 1.2)),
            end=max(other.high, round_up(value * 1.2)),
        )
    bores = floats([smooth_bore(pipe) for pipe in pipes])
    edges = unit.from_si(friction.capacity(bores[:, None], gradient(other.sweep(2)), EVEN_OUTFLOW))
    own = [unit.from_si(flow)] if flow else []
    if flow_range:
        low, high = (tidy(unit.from_si(end)) for end in flow_range)
        if high < 2 * low:
            raise NomogramsError(
                "the flow range is too narrow; make its end at least twice its start"
            )
    else:
        low, high = (
            round_down(min([edges.min(), *own]) / 1.2),
            round_up(max([edges.max() / 1.5, *(1.2 * q for q in own)])),
        )
    scale = Scale("flow", low, high, say.each("scale.flow"), log=True)
    mm_a_decade = (context.width - 2 - scales_beside * min(13.0, context.width / 7.5)) / math.log10(
        high / low
    )
    chart = ZoneChart(
        say, scale, other, gradient, sorted(pipes, key=smooth_bore), (own[0] if own else low, value)
    )
    shown = thinned(
        pipes,
        _NARROWEST_ZONE * min(1.0, 0.75 + context.width / 540) / mm_a_decade / _FLOW_POWER,
        chart.landing if own else None,
    )
    chart = replace(chart, pipes=shown)
    if own:
        return chart
    capacities = [float(chart.capacity(pipe, floats(value))) for pipe in shown]
    index = (len(shown) - 1) // 3
    aim = max(
        capacities[index] / 1.5,
        math.sqrt(capacities[index] * capacities[index - 1]) if index else 0,
    )
    flows = round_values(1.05 * low, min(high / 1.05, capacities[-1]), ROUNDNESS)
    if not flows:
        raise NomogramsError("no catalog pipe carries the flows of this range; lower it")
    return replace(chart, reading=(min(flows, key=lambda flow: abs(math.log(flow / aim))), value))
