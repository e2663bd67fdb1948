"""What an alignment chart holds: the ends of its three scales, its pipes and its example."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.pipes import smooth_bore, thinned, top_flow
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Pipe, Use
from nomograms._page.sheet import ChartContext
from nomograms._wording.words import Words
from nomograms.render.scales import ROUNDNESS, Scale, round_down, round_up, round_values
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, floats

_MM_A_NAME = 4.6  # mm of chart that the name of one pipe needs
_MM_OF_WORDS = 24.0  # of a figure's height, for the headings and the legend


class RulerExample(NamedTuple):
    flow: float
    gradient: float
    pipe: Pipe


@dataclass(frozen=True)
class AlignmentScales:
    """In SI units."""

    say: Words
    coefficient: float
    flows: tuple[float, float]
    gradients: tuple[float, float]
    bores: tuple[float, float]
    offered: Sequence[Pipe]
    on_scale: Sequence[Pipe]
    pipes: Sequence[Pipe]  # those whose names have room, from narrow to wide
    given_example: RulerExample | None = None

    def use_of(self, pipe: Pipe) -> Use:
        if self.coefficient == friction.FULL_FLOW:
            return "mainline"
        return "lateral" if uses_of(pipe) == ["lateral"] else "submain"

    def gradient_in(self, pipe: Pipe, flow: float) -> float:
        return float(friction.gradient(flow, smooth_bore(pipe), self.coefficient))

    @cached_property
    def example(self) -> RulerExample:
        """A round flow and gradient near the middle, whose line passes between the pipes' names."""
        if self.given_example:
            return self.given_example
        flow, gradient = self._round_cases()
        bores = friction.least_bore(flow, gradient, self.coefficient)
        marks = floats([smooth_bore(pipe) for pipe in self.pipes])
        landing = np.minimum(np.searchsorted(marks, bores), len(marks) - 1)  # the pipe of each case
        most = floats([top_flow(self.say, pipe, self.use_of(pipe)) for pipe in self.pipes])
        off_usual_velocity = np.abs(np.log(friction.velocity(flow, marks[landing])))  # of 1 m/s
        merit = self._clearness(bores, gradient, marks)
        merit -= 0.01 * np.maximum(off_usual_velocity - 0.4, 0)
        merit[flow > most[landing]] -= 1
        merit[bores > marks[-1] * (1 + 1e-9)] = -np.inf
        best = int(merit.argmax())
        return RulerExample(float(flow[best]), float(gradient[best]), self.pipes[landing[best]])

    def _round_cases(self) -> tuple[Floats, Floats]:
        """Every pair of a round flow and a round gradient."""
        shown, digits = self.say.units.flow, ROUNDNESS[:7]
        least, most = map(shown.from_si, self.flows)
        flows = [*shown.to_si(floats(round_values(least, most, digits))), self.flows[0]]
        gradients = [*round_values(*self.gradients, digits), self.gradients[1]]
        flow, gradient = np.meshgrid(flows, gradients)
        return flow.ravel(), gradient.ravel()

    def _clearness(self, bores: Floats, gradients: Floats, marks: Floats) -> Floats:
        """Best is a line that is clear of the names, visibly tilted, and in the middle of them."""
        # Heights are shares of the scales.
        middle = Scale("", *self.bores, log=True, end_mm=1.0)
        right = Scale("", *self.gradients[::-1], log=True, end_mm=1.0)
        crossing, end, names = middle.place(bores), right.place(gradients), middle.place(marks)
        past_names = crossing + 0.3 * (end - crossing)
        before, after = names - crossing[:, None], names - past_names[:, None]
        gaps = np.where(before * after > 0, np.minimum(np.abs(before), np.abs(after)), 0)
        tilt = np.minimum(np.abs(end - crossing), 0.12)
        off_centre = np.abs(crossing - names[len(names) // 2] + 0.02)
        return floats(np.minimum(gaps.min(axis=1), 0.012) + 0.02 * tilt - 0.02 * off_centre)


def alignment_scales(
    context: ChartContext,
    coefficient: float,
    pipes: Sequence[Pipe],
    usual_gradients: tuple[float, float],
    flow_range: tuple[float, float] | None,
    gradient_range: tuple[float, float] | None,
) -> AlignmentScales:
    say = context.say
    flows, gradients = _ranges(say, coefficient, pipes, usual_gradients, flow_range, gradient_range)
    narrowest = float(friction.least_bore(flows[0], gradients[1], coefficient))
    widest = float(friction.least_bore(flows[1], gradients[0], coefficient))
    on_scale = [pipe for pipe in pipes if narrowest <= smooth_bore(pipe) <= widest]
    if not on_scale:
        raise NomogramsError(
            f"these ranges cover bores of {1000 * narrowest:.1f} to {1000 * widest:.1f} mm, "
            "and the catalog has none there; widen them"
        )
    length = min(context.width - 8, 170, (context.height or math.inf) - _MM_OF_WORDS)
    shown, step = sorted(on_scale, key=smooth_bore), 0.002
    while len(shown) > length // _MM_A_NAME:
        shown, step = thinned(on_scale, step), 1.3 * step
    return AlignmentScales(
        say, coefficient, flows, gradients, (narrowest, widest), pipes, on_scale, shown
    )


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
