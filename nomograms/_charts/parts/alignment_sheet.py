"""Flow, bore and friction gradient on three parallel scales, for `sizing` and `mainline`."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import printable, short_name
from nomograms._base.units import UNIT_SYSTEMS, unit
from nomograms._charts.parts.pipes import (
    pipe_notes,
    pipe_words,
    series_words,
    smooth_bore,
    thinned,
    top_flow,
    top_velocity,
)
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Pipe, Use
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording.words import Words
from nomograms.render.alignment import Landmark, Upright, draw_alignment, draw_landmarks
from nomograms.render.axes import draw_axis
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, points
from nomograms.render.scales import (
    ROUNDNESS,
    Scale,
    round_down,
    round_up,
    round_values,
    tidy,
)
from nomograms.render.traces import trace_answer, trace_path, trace_rings
from nomograms.solvers import friction
from nomograms.solvers.arrays import floats

_FLOW_POWER = friction.FLOW_EXPONENT / friction.BORE_EXPONENT
_MM_A_NAME = 4.6  # mm of chart that the name of one pipe needs
_MM_OF_WORDS = 20.0  # of a figure's height, for the headings and the legend
ROOMY = 140.0  # mm of width from which the flow scale has a second unit


def alignment_sheet(
    context: ChartContext,
    kind: str,
    coefficient: float,
    pipes: Sequence[Pipe],
    catalog: str,
    usual_gradients: tuple[float, float],
    flow_range: tuple[float, float] | None,
    gradient_range: tuple[float, float] | None,
    own_words: Callable[[float], dict[str, str]] = lambda gradient: {},
) -> Sheet:
    """`own_words` fills further fields of the steps and the example, from the example's ΔH/L."""
    say = context.say
    flows, gradients = _ranges(say, coefficient, pipes, usual_gradients, flow_range, gradient_range)
    bores = tuple(
        float(friction.least_bore(q, j, coefficient))
        for q, j in zip(flows, gradients[::-1], strict=True)
    )
    on_scale = [pipe for pipe in pipes if bores[0] <= smooth_bore(pipe) <= bores[1]]
    if not on_scale:
        raise NomogramsError(
            f"these ranges cover bores of {1000 * bores[0]:.1f} to {1000 * bores[1]:.1f} mm, "
            "and the catalog has none there; widen them"
        )
    length = min(context.width, 186, (context.height or math.inf) - _MM_OF_WORDS)
    most = length // _MM_A_NAME
    shown, step = sorted(on_scale, key=smooth_bore), 0.002
    while len(shown) > most:
        shown, step = thinned(on_scale, step), 1.3 * step
    chart = AlignmentChart(
        say, coefficient, flows, gradients, (bores[0], bores[1]), shown, context.width >= ROOMY
    )
    keys = [*chart.keys(), *pipe_notes(say, shown, on_scale)]
    if dropped := [
        short_name(pipe.name) or say.bore(pipe.bore) for pipe in pipes if pipe not in on_scale
    ]:
        warn(
            f"the flow and gradient ranges leave these pipes off the chart: {', '.join(dropped)}; "
            "widen the ranges to show them"
        )
        keys.append(
            Key(None, say("pipe.off-scale", names=say("pipe-table.separator").join(dropped)))
        )
    flow, gradient, pipe = chart.example
    values = own_words(gradient)
    example = say.each(
        f"{kind}.example",
        **values,
        flow=say.flow(flow),
        gradient=say.percent(gradient),
        least=say.bore(float(friction.least_bore(flow, gradient, coefficient))),
        pipe=pipe_words(say, pipe),
        actual=say.percent(float(friction.gradient(flow, smooth_bore(pipe), coefficient))),
        velocity=say.amount(float(friction.velocity(flow, pipe.bore)), say.units.velocity, 2),
    )
    return Sheet(
        title=say(f"{kind}.title"),
        subtitle=f"{series_words(say, shown)} · {say(f'{kind}.basis')}",
        plot=chart,
        source=pipes,
        steps=worded(say.each(f"{kind}.steps", **values)),
        onward=say.each(f"{kind}.onward"),
        example=example,
        method=[
            say(f"{kind}.method"),
            _formula(say, coefficient),
        ],
        legend=[Key("pipe-mark", say("key.pipe")), *keys],
        catalog=catalog,
        aspect=1.1,
    )


def _formula(say: Words, coefficient: float) -> str:
    """In the units of the three scales."""
    factor = 100 * float(friction.gradient(say.units.flow.size, say.units.bore.size, coefficient))
    power = math.floor(math.log10(factor))
    large = say("method.large-number", digits=say.number(factor / 10**power, 4), power=str(power))
    return say("method.formula", factor=large if power > 3 else say.number(factor, 4))


def _ranges(
    say: Words,
    coefficient: float,
    pipes: Sequence[Pipe],
    usual_gradients: tuple[float, float],
    flow_range: tuple[float, float] | None,
    gradient_range: tuple[float, float] | None,
) -> tuple[tuple[float, float], tuple[float, float]]:
    """Flows and gradients in SI, such that every pipe stands on the middle scale."""
    low, high = gradient_range or usual_gradients
    if flow_range:
        flows = flow_range
    else:
        shown, bores = say.units.flow, [smooth_bore(pipe) for pipe in pipes]
        least = float(friction.capacity(min(bores), low**0.75 * high**0.25, coefficient))
        most = float(friction.capacity(max(bores), low**0.25 * high**0.75, coefficient))
        flows = (
            shown.to_si(round_down(shown.from_si(least))),
            shown.to_si(round_up(shown.from_si(most))),
        )
    flow_decades = friction.FLOW_EXPONENT * math.log10(flows[1] / flows[0])
    while not gradient_range and flow_decades > 2.6 * math.log10(high / low):
        low, high = round_down(low / 1.5), round_up(high * 1.2)
    if not 0.33 <= flow_decades / math.log10(high / low) <= 3.5 or flows[1] < 2 * flows[0]:
        raise NomogramsError(
            "the three scales would crowd each other; "
            "widen the narrower of the flow range and the gradient range"
        )
    return flows, (low, high)


@dataclass(frozen=True)
class AlignmentChart:
    say: Words
    coefficient: float
    flows: tuple[float, float]
    gradients: tuple[float, float]
    bores: tuple[float, float]
    pipes: Sequence[Pipe]
    with_flows: bool  # whether the greatest flow of each pipe stands beside it

    def use_of(self, pipe: Pipe) -> Use:
        if self.coefficient == friction.FULL_FLOW:
            return "mainline"
        return "lateral" if uses_of(pipe) == ["lateral"] else "submain"

    def keys(self) -> Iterator[Key]:
        say, uses = self.say, {self.use_of(pipe) for pipe in self.pipes}
        limits = [say.velocity(top_velocity(say, use)) for use in sorted(uses)]
        if self.with_flows:
            phrase = "key.pipe-flows" if len(uses) > 1 else "key.pipe-flow"
            yield Key(None, say(phrase, lateral=limits[0], velocity=limits[-1]))

    @cached_property
    def example(self) -> tuple[float, float, Pipe]:
        """A round flow and gradient near the middle, whose line passes between the pipes' names."""
        shown, digits = self.say.units.flow, ROUNDNESS[:7]
        flows = shown.to_si(
            floats(round_values(shown.from_si(self.flows[0]), shown.from_si(self.flows[1]), digits))
        )
        flow, gradient = (
            grid.ravel()
            for grid in np.meshgrid(
                [*flows, self.flows[0]], [*round_values(*self.gradients, digits), self.gradients[1]]
            )
        )
        bores = friction.least_bore(flow, gradient, self.coefficient)
        marks = floats([smooth_bore(pipe) for pipe in self.pipes])
        # Heights as shares of the scales.
        middle, right = (
            Scale("", *ends, log=True, end_mm=1.0) for ends in (self.bores, self.gradients[::-1])
        )
        crossing, end, names = middle.place(bores), right.place(gradient), middle.place(marks)
        past_names = crossing + 0.3 * (end - crossing)
        sides = (names - crossing[:, None]), (names - past_names[:, None])
        clearance = np.where(sides[0] * sides[1] > 0, np.abs(sides).min(axis=0), 0).min(axis=1)
        tilt = np.minimum(np.abs(end - crossing), 0.12)
        # Best is a line clear of the names, visibly tilted, mid-scale, at a velocity near 1 m/s.
        merit = (
            np.minimum(clearance, 0.012)
            + 0.02 * tilt
            - 0.02 * np.abs(crossing - names[len(names) // 2] + 0.02)
        )
        landing = np.minimum(np.searchsorted(marks, bores), len(marks) - 1)
        merit -= 0.01 * np.maximum(np.abs(np.log(friction.velocity(flow, marks[landing]))) - 0.4, 0)
        most = floats([top_flow(self.say, pipe, self.use_of(pipe)) for pipe in self.pipes])
        merit -= flow > most[landing]
        best = int(np.where(bores <= marks[-1] * (1 + 1e-9), merit, -np.inf).argmax())
        return (
            float(flow[best]),
            float(gradient[best]),
            self.pipes[landing[best]],
        )

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, units = self.say, self.say.units
        flow, diameter, gradient = draw_alignment(
            canvas,
            box,
            Scale("flow", *(tidy(units.flow.from_si(end)) for end in self.flows), log=True),  # type: ignore[arg-type,misc]
            Scale(
                "diameter",
                units.bore.from_si(self.bores[0]),
                units.bore.from_si(self.bores[1]),
                log=True,
            ),
            Scale(
                "gradient", tidy(100 * self.gradients[1]), tidy(100 * self.gradients[0]), log=True
            ),
            _FLOW_POWER,
            [
                (say.each("heading.flow"), f"Q, {units.flow.symbol}"),
                (say.each("heading.diameter"), f"D, {units.bore.symbol}"),
                (say.each("heading.gradient"), "ΔH/L, %"),
            ],
        )
        if box.width >= ROOMY:
            self._draw_hourly_flow(canvas, flow)
        landmarks = [
            Landmark(
                units.bore.from_si(smooth_bore(pipe)),
                printable(pipe.name),
                self._detail(pipe),
                (("pipe", printable(pipe.name)), ("diameter", units.bore.from_si(pipe.bore))),
            )
            for pipe in self.pipes
        ]
        draw_landmarks(canvas, diameter, landmarks, gradient.x - diameter.x - 2)

        q, j, _ = self.example
        ends = flow.point(units.flow.from_si(q)), gradient.point(100 * j)
        trace_path(canvas, points(*zip(*ends, strict=True)), "trace")
        trace_rings(canvas, *ends)
        trace_answer(
            canvas,
            diameter.point(units.bore.from_si(float(friction.least_bore(q, j, self.coefficient)))),
        )

    def _detail(self, pipe: Pipe) -> str:
        bore = self.say.bore(pipe.bore)
        if not self.with_flows:
            return bore
        return f"{bore} · {self.say.flow(top_flow(self.say, pipe, self.use_of(pipe)))}"

    def _draw_hourly_flow(self, canvas: Canvas, flow: Upright) -> None:
        """The same axis in the unit in which emitters and meters are read."""
        units = self.say.units
        large = self.flows[1] > 0.005
        hourly = unit("m³/h", "flow") if large and units.name == "metric" else units.emitter_flow
        if hourly == units.flow:
            hourly = UNIT_SYSTEMS[units.name].flow
        elif large and units.name == "us":
            return
        scale = Scale(
            "flow-hourly", hourly.from_si(self.flows[0]), hourly.from_si(self.flows[1]), log=True
        )
        top = flow.scale.end_mm
        canvas.write(
            "axis-title",
            hourly.symbol,
            (flow.x + 3.0, top - 3.5 - canvas.line_height("axis-title") / 2 + 0.25),
            "start",
        )
        draw_axis(canvas, scale.across(flow.scale.start_mm, top), "right", flow.x)
