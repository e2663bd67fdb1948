"""One pipe size on a uniform slope."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.bands import criterion_keys
from nomograms._charts.parts.conversions import unit_keys
from nomograms._charts.parts.marking import curves_key, next_sheet, quotient
from nomograms._charts.parts.pipes import pipe_details, pipe_title, top_flow, top_velocity
from nomograms._charts.parts.slope_quadrants import (
    LAMINAR,
    TOO_FAST,
    Ranges,
    Reading,
    UniformSlopeChart,
    example_head,
    example_ratios,
    example_slope,
    ranges_for,
    slope_values,
    slopes_for_case,
)
from nomograms._design.lateral_case import LateralCase
from nomograms._design.tubing import EmitterData, Friction, chart_method
from nomograms._design.usual_values import LOW_HEAD, Method
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, steps_of
from nomograms._wording.verdicts import barb_words, friction_words
from nomograms._wording.words import Words
from nomograms.render.scales import round_down, round_values, tidy
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.chart_methods import ChartMethod
from nomograms.solvers.friction_laws import laminar_limit
from nomograms.solvers.uniformity import Criterion, Limits

WIDEST_LIMIT = 0.8  # of pressure variation, up to which the charts are drawn

_LOW_HEAD_RATIOS = (2.0, 500.0)
_LEAST_FLOW = 10 / 3.6e6  # m³/s; at a low head the curves go down to 10 L/h, if that one shows
_MICROTUBE = 0.008  # m; narrower tubes run only short lengths
_FASTEST = 3.0  # m/s; no curve is drawn for more, unless there would be too few


@dataclass(frozen=True)
class Tube:
    """The pipe, and the method by which its friction and bands are drawn."""

    pipe: Pipe
    method: Method
    emitters: EmitterData
    friction: Friction

    @classmethod
    def of(cls, case: LateralCase) -> "Tube":
        return cls(case.pipe, case.method, case.emitter_data, case.friction)

    @property
    def exponent(self) -> float | None:
        return self.emitters.exponent_in_force if self.method == "refined" else None

    @property
    def usual_ratios(self) -> tuple[float, float]:
        return (0.3, 50.0) if self.pipe.bore < _MICROTUBE else (1.0, 100.0)

    @property
    def chart_method(self) -> ChartMethod:
        return chart_method(self.method, self.pipe, self.emitters, self.friction)

    def gradient(self, flows: Floats) -> Floats:
        return self.chart_method.gradient(flows, self.pipe.bore)


@dataclass(frozen=True)
class TubeSource:
    """What a sheet was drawn from."""

    line: Tube
    head: float | None
    limits: Limits
    criterion: Criterion | None
    ranges: Ranges
    flows: Sequence[float]  # that have a curve, in the unit of the sheet
    example: Reading
    example_flow: float  # in the unit of the sheet


@dataclass(frozen=True)
class LevelRun:
    """A run on level ground, for a sheet to trace."""

    length: float
    head: float
    flow: float


def usual_method(pipe: Pipe, for_tubes: Method = "classic") -> Method:
    """The classic chart leaves out the barbs, so it would flatter a dripline."""
    return "refined" if pipe.emitters else for_tubes


def make_sheet(
    context: ChartContext,
    *,
    line: Tube,
    catalog: str,
    limits: Limits,
    flows: Sequence[float] = (),
    slopes: Sequence[float] = (),
    ratio_range: tuple[float, float] | None = None,
    head: float | None = None,
    criterion: Criterion | None = None,
    example: LevelRun | None = None,
) -> Sheet:
    """`head` is the inlet head that the sheet is for, if it is known.

    `criterion` names the bands, if `limits` stand for limits of flow variation.
    """
    say, is_low = context.say, head is not None and head <= LOW_HEAD
    ranges = ranges_for(limits, ratio_range or (_LOW_HEAD_RATIOS if is_low else line.usual_ratios))
    asked = [tidy(say.units.flow.from_si(flow)) for flow in flows]
    gradients = _gradients(say, line, asked or _round_flows(say, line, ranges, is_low))
    drawn_slopes = slope_values(ranges, slopes)
    known_head, usual_flows = head, list(gradients)
    if example:  # its flow gets a curve of its own
        flow, head = tidy(say.units.flow.from_si(example.flow)), example.head
        gradients = _gradients(say, line, [flow, *gradients])
        case = Reading(example.length / head, gradients[flow], 0.0)
    else:
        flow, head, case = _example(say, line, ranges, limits, gradients, drawn_slopes, head)
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=limits,
        family="flow",
        gradients=gradients,
        slopes=drawn_slopes,
        reading=case,
        traced_value=flow,
        gradients_asked_for=bool(flows),
        slopes_asked_for=bool(slopes),
        least_value=min(gradients) if is_low else None,
    )
    plot, speed_keys = _with_speeds_marked(line, plot)
    variation = float(line.chart_method.variation(case.friction_ratio, case.gain_ratio))
    verdict = say(
        "lateral.result",
        band=say(f"band.{limits.band(variation)}"),
        variation=say.variation(variation),
    )
    drawn = _sheet(context, line, plot, head, verdict, criterion)
    following = "block" if line.pipe.emitters and say.can_name("block") else "submain-level"
    left_out = [say("lateral.no-barbs")] if line.method == "classic" else []
    return replace(
        drawn,
        legend=[*drawn.legend, *speed_keys, *unit_keys(say)],
        notes=[] if line.emitters.compensating_range else [say("lateral.leave-room")],
        cautions=list(_cautions(say, line, criterion)),
        onward=[say("lateral.if-no"), *next_sheet(say, following)],
        basis=say.joined([drawn.basis, *left_out]),
        catalog=catalog,
        source=TubeSource(line, known_head, limits, criterion, ranges, usual_flows, case, flow),
    )


def _cautions(say: Words, line: Tube, criterion: Criterion | None) -> Iterator[str]:
    if line.pipe.emitters and line.emitters.compensating_range:
        yield from say.each("lateral.compensating")
    elif line.pipe.emitters and (line.method == "classic" or (say.references and not criterion)):
        yield from say.each("lateral.dripline")
    if line.method == "refined" and line.emitters.lacks_barb_loss:
        yield say("lateral.no-barb-loss")


def read_for(context: ChartContext, case: LateralCase, slope: float, limits: Limits) -> Sheet:
    """The chart with the reading of a user's case."""
    say, length = context.say, case.ground.length
    line = Tube.of(case)
    reading = Reading(length / case.head, case.friction_loss / length, slope)
    ranges = ranges_for(limits, line.usual_ratios).holding(reading)
    flow = tidy(say.units.flow.from_si(case.chart_flow))
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=limits,
        family="flow",
        gradients=_gradients(say, line, [flow, *_round_flows(say, line, ranges)]),
        slopes=slopes_for_case(ranges, reading),
        reading=reading,
        traced_value=flow,
        with_aids=False,
    )
    marked, keys = _with_speeds_marked(line, plot)
    if flow >= marked.laminar_below:  # a flow that is too fast is named in the verdict
        marked, keys = plot, []
    band = say(f"band.{limits.band(case.estimate.variation)}")
    drawn = _sheet(context, line, marked, case.head, band)
    return replace(drawn, legend=[*drawn.legend, *keys])


def _example(
    say: Words,
    line: Tube,
    ranges: Ranges,
    limits: Limits,
    gradients: Mapping[float, float],
    slopes: Sequence[float],
    given_head: float | None,
) -> tuple[float, float, Reading]:
    """A drawn flow, a head and a case that land well inside the desirable band, if any do."""
    preferred = 2 if line.pipe.bore < _MICROTUBE else 10  # L/H
    shortest, longest = ranges.length_ratio
    most = say.units.flow.from_si(top_flow(say, line.pipe, "lateral"))
    slow = [flow for flow in gradients if flow <= most]
    cases = []  # a flow, a head and L/H; the best first
    if emitters := line.pipe.emitters:  # each flow then means one length
        head = given_head or example_head(say, preferred)
        lengths = {
            flow: say.units.flow.to_si(flow) / emitters.flow_at(head) * emitters.spacing
            for flow in gradients
        }
        flow = min(
            lengths,
            key=lambda flow: abs(gradients[flow] * lengths[flow] / head - 0.6 * limits.desirable),
        )
        cases.append((flow, head, lengths[flow] / head))
    for ratio in example_ratios(ranges, preferred):
        aim = 0.8 * limits.desirable / ratio
        flow = min(slow or gradients, key=lambda flow: abs(math.log(gradients[flow] / aim)))
        cases.append((flow, given_head or example_head(say, ratio), ratio))
    for flow, head, ratio in cases:
        case = Reading(ratio, gradients[flow], example_slope(ranges, slopes, ratio) / 100)
        if shortest < ratio < longest and 0.03 < case.friction_ratio / ranges.friction_ratio < 0.9:
            return flow, head, case
    raise NomogramsError(
        "the flow curves are off the chart for this bore; change the flows or the ratio range"
    )


def _round_flows(say: Words, line: Tube, ranges: Ranges, is_low: bool = False) -> list[float]:
    """In the sheet's unit, the roundest first."""
    unit, fastest = say.units.flow, friction.flow_at(_FASTEST, line.pipe.bore)
    gentlest, steepest = ranges.gradients()
    trials = fastest * np.geomspace(1e-5, 1e3, 60)
    logs = np.interp(np.log([gentlest, steepest]), np.log(line.gradient(trials)), np.log(trials))
    low, high = np.exp(logs).tolist()
    high = min(high, max(fastest, 8 * low))
    if is_low and line.gradient(floats([_LEAST_FLOW]))[0] > gentlest / 6:
        low = min(low, unit.to_si(round_down(unit.from_si(1.001 * _LEAST_FLOW))))
    return round_values(unit.from_si(0.999 * low), unit.from_si(high))


def _gradients(say: Words, line: Tube, flows: Sequence[float]) -> dict[float, float]:
    """The ΔH/L of each flow, which is in the sheet's unit."""
    gradients = line.gradient(say.units.flow.to_si(floats(flows)))
    return dict(zip(flows, gradients.tolist(), strict=True))


def _emitter_words(say: Words, line: Tube) -> dict[str, str]:
    emitters = line.emitters
    spacing = say.spacing(emitters.spacing) if emitters.spacing else say("lateral.any-spacing")
    return {
        "exponent": say.number(emitters.exponent_in_force),
        "spacing": spacing,
        "barb_loss": barb_words(say, emitters),
    }


def basis(say: Words, line: Tube) -> str:
    if line.method == "classic":
        return say("lateral.basis-classic", c=say.number(line.pipe.hazen_williams_c))
    law = replace(line.friction, name="darcy-weisbach")
    return say("lateral.basis-refined", friction=friction_words(say, line.pipe, law))


def _with_speeds_marked(line: Tube, plot: UniformSlopeChart) -> tuple[UniformSlopeChart, list[Key]]:
    """The curves of flows that are too fast, or too slow for the method, get their own ink."""
    say, unit = plot.say, plot.say.units.flow
    most = top_flow(say, line.pipe, "lateral")
    least = laminar_limit(line.pipe.bore) if line.method == "classic" else 0.0
    plot = replace(plot, too_fast_above=tidy(unit.from_si(most)), laminar_below=unit.from_si(least))
    velocity = say.velocity(top_velocity(say, "lateral"))
    too_fast = say("key.lateral-flow", flow=say.flow(most), velocity=velocity)
    keys = [Key(TOO_FAST if max(plot.gradients) > plot.too_fast_above else None, too_fast)]
    if min(plot.gradients) < plot.laminar_below:
        keys.append(Key(LAMINAR, say("key.laminar")))
    return plot, keys


def _sheet(
    context: ChartContext,
    line: Tube,
    plot: UniformSlopeChart,
    head: float,
    verdict: str,
    criterion: Criterion | None = None,
) -> Sheet:
    say, case, unit = context.say, plot.reading, context.say.units.flow
    legend = criterion_keys(say, criterion or Criterion(plot.limits))
    if context.lacks_steps:
        legend.append(curves_key(say, "caption.flow", "caption.either-slope", "caption.variation"))
    reading = [
        quotient(say, case.length_ratio * head, head),
        f"Q = {say.flow(unit.to_si(plot.traced_value or 0.0))}",
        say.slope(case.slope),
        verdict,
    ]
    method = say(f"lateral.{line.method}", **_emitter_words(say, line))
    return Sheet(
        title=say("lateral.title"),
        product=pipe_title(say, line.pipe),
        question=say("lateral.question"),
        details=pipe_details(say, line.pipe, method),
        plot=replace(plot, exponent=line.exponent),
        legend=legend,
        steps=steps_of(say.each("lateral.steps" if plot.with_aids else "case.steps"), reading),
        basis=basis(say, line),
        method=[*say.each(f"lateral.method-{line.method}"), say("lateral.method")],
        aspect=0.98,
    )
