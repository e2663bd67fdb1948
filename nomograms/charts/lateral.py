"""One pipe size on a uniform slope."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from nomograms import _options as option
from nomograms._catalog.model import Catalog, Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.terrain import uniform_slope_of
from nomograms._design.tubing import EmitterOptions, emitter_options, given_pipe, with_roughness
from nomograms._errors import NomogramsError
from nomograms._quantities import FLOW, band_limits, quantities
from nomograms._sheet.sheet import Entry, Setting, Sheet
from nomograms._sheet.words import Words
from nomograms.charts import nonuniform
from nomograms.charts._bands import band_keys, head_key
from nomograms.charts._marking import curves_key
from nomograms.charts._pipes import entry_a_pipe, pipe_heading, usual_pipe
from nomograms.charts._pressure_profile import with_profile
from nomograms.charts._uniform_slope import (
    Ranges,
    Reading,
    UniformSlopeChart,
    example_head,
    example_ratios,
    example_slope,
    ranges_for,
    slope_values,
)
from nomograms.render.scales import round_values, tidy
from nomograms.solvers import friction, refined, uniform_slope
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.uniformity import Limits

_MICROTUBE = 0.008  # m; narrower tubes run only short lengths
_FASTEST = 3.0  # m/s; no curve is drawn for more, unless there would be too few


@dataclass(frozen=True)
class _Line:
    """The pipe, and the method by which its friction and bands are drawn."""

    pipe: Pipe
    method: option.Method
    emitters: EmitterOptions
    temperature: float

    @property
    def exponent(self) -> float | None:
        return self.emitters.exponent_in_force if self.method == "refined" else None

    @property
    def usual_ratios(self) -> tuple[float, float]:
        return (0.2, 30.0) if self.pipe.bore < _MICROTUBE else (1.0, 100.0)

    def gradient(self, flows: Floats) -> Floats:
        if self.method == "refined":
            return refined.mean_gradient(
                self.emitters.tube(self.pipe.bore, self.temperature), flows
            )
        return friction.gradient(
            flows, self.pipe.bore, friction.EVEN_OUTFLOW, self.pipe.hazen_williams_c
        )

    def variation(self, case: Reading) -> float:
        if self.exponent is None:
            return float(uniform_slope.variation(case.friction_ratio, case.gain_ratio))
        return float(refined.variation(case.friction_ratio, case.gain_ratio, self.exponent))


def chart(
    setting: Setting,
    *,
    diameter: option.Diameter = None,
    pipe: option.PipeName = None,
    catalog: CatalogOption = None,
    hazen_williams_c: option.HazenWilliamsC = None,
    method: option.MethodOption = "classic",
    exponent: option.Exponent = None,
    spacing: option.Spacing = None,
    barb_loss: option.BarbLoss = None,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flows: Annotated[option.Quantities | None, "flows to draw, such as 0.1L/s,0.2L/s"] = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
) -> Sheet:
    """Is this lateral even enough? One pipe size on a uniform slope.

    Example: nomograms chart lateral --diameter 16mm -o lateral.pdf
    """
    say = setting.say
    products = (
        None if diameter is not None and pipe is None else as_catalog(catalog, say.units.name)
    )
    tube = given_pipe(diameter, pipe, products, hazen_williams_c)
    if tube is None:
        assert products
        tube = with_roughness(
            usual_pipe(products, _laterals(products) or products.pipes), hazen_williams_c
        )
    emitters = emitter_options(spacing=spacing, exponent=exponent, barb_loss=barb_loss)
    if method == "classic" and emitters != EmitterOptions():
        raise NomogramsError(
            "the classic chart takes no exponent, spacing or barb loss; use the refined method"
        )
    line, bands = _Line(tube, method, emitters.over(tube), temperature), band_limits(limits)
    ranges = ranges_for(bands, ratio_range, line.usual_ratios)
    asked = (
        [tidy(say.units.flow.from_si(flow)) for flow in quantities("flows", flows, FLOW)]
        if flows
        else []
    )
    gradients = _gradients(say, line, asked or _round_flows(say, line, ranges))
    drawn_slopes = slope_values(ranges, slopes)
    flow, case = _example(line, ranges, bands, gradients, drawn_slopes)
    plot = UniformSlopeChart(
        say,
        ranges,
        bands,
        "flow",
        gradients,
        drawn_slopes,
        case,
        flow,
        (bool(flows), bool(slopes)),
        line.exponent,
    )
    variation = line.variation(case)
    example = _story(
        say,
        case,
        example_head(say, case.length_ratio),
        say.units.flow.to_si(flow),
        variation,
        bands.band(variation),
    )
    return _sheet(line, plot, example, products.name if products else "")


def in_book(catalog: Catalog) -> Iterator[Entry]:
    return entry_a_pipe(catalog, _laterals(catalog))


def traced(setting: Setting, design: LateralDesign) -> Sheet:
    say, case = setting.say, design.case
    line = _Line(case.pipe, case.method, case.known, case.temperature)
    if (slope := uniform_slope_of(case.ground)) is None:
        sheet = nonuniform.traced(setting, case)
        sheet = replace(sheet, method=[*sheet.method[:1], *_method(say, line)])
    else:
        reading = Reading(
            case.ground.length / case.head, case.friction_loss / case.ground.length, slope
        )
        ranges = ranges_for(case.limits, None, line.usual_ratios).holding(reading)
        flow = tidy(say.units.flow.from_si(case.chart_flow))
        gradients = _gradients(say, line, [flow, *_round_flows(say, line, ranges)])
        slopes = list(dict.fromkeys([tidy(100 * slope), *slope_values(ranges, None)]))
        plot = UniformSlopeChart(
            say,
            ranges,
            case.limits,
            "flow",
            gradients,
            slopes,
            reading,
            flow,
            exponent=line.exponent,
        )
        variation = case.estimate.variation
        sheet = _sheet(
            line,
            plot,
            _story(
                say, reading, case.head, case.chart_flow, variation, case.limits.band(variation)
            ),
            "",
        )
    example, lines = list(sheet.example), [case.estimate]
    if case.chart_flow != case.flow:
        example.append(
            say("case.few-outlets", count=str(case.emitter_count), flow=say.flow(case.flow))
        )
    if working_range := case.criterion.working_range:
        low, high = map(say.pressure, working_range)
        example.append(
            say("case.working-range", low=low, high=high, band=say.band(case.estimate.band))
        )
    if exact := design.exact:
        example.append(
            say(
                "case.exact",
                variation=say.variation(exact.pressure_variation),
                band=say.band(exact.band),
            )
        )
        lines += [exact.heads] if exact.heads else []
    return with_profile(replace(sheet, catalog=design.catalog), say, lines, example)


def _laterals(catalog: Catalog) -> list[Pipe]:
    return [pipe for pipe in catalog.pipes if pipe.serves_as("lateral")]


def _round_flows(say: Words, line: _Line, ranges: Ranges) -> list[float]:
    """In the sheet's unit, the roundest first."""
    fastest = _FASTEST * math.pi / 4 * line.pipe.bore**2
    trials = fastest * np.geomspace(1e-5, 1e3, 60)
    low, high = np.exp(
        np.interp(np.log(ranges.gradients()), np.log(line.gradient(trials)), np.log(trials))
    )
    high = min(high, max(fastest, 8 * low))
    return round_values(say.units.flow.from_si(float(low)), say.units.flow.from_si(float(high)))


def _gradients(say: Words, line: _Line, flows: Sequence[float]) -> dict[float, float]:
    return dict(
        zip(flows, line.gradient(say.units.flow.to_si(floats(flows))).tolist(), strict=True)
    )


def _example(
    line: _Line,
    ranges: Ranges,
    limits: Limits,
    gradients: Mapping[float, float],
    slopes: Sequence[float],
) -> tuple[float, Reading]:
    """A flow and a case on drawn curves that land well inside the desirable band, if any do."""
    aim = 0.8 * limits.desirable
    for ratio in example_ratios(ranges, preferred=2 if line.pipe.bore < _MICROTUBE else 10):
        flow = min(gradients, key=lambda flow: abs(math.log(gradients[flow] * ratio / aim)))
        case = Reading(ratio, gradients[flow], example_slope(ranges, slopes, ratio) / 100)
        if 0.03 < case.friction_ratio / ranges.friction_ratio < 0.9:
            return flow, case
    raise NomogramsError(
        "the flow curves are off the chart for this bore; change the flows or the ratio range"
    )


def _story(
    say: Words, case: Reading, head: float, flow: float, variation: float, band: str
) -> tuple[str, ...]:
    return say.each(
        "lateral.example",
        length=say.length(case.length_ratio * head),
        head=say.head(head),
        flow=say.flow(flow),
        slope=say.slope(case.slope),
        ratio=say.number(case.length_ratio),
        friction=say.fixed(case.friction_ratio, 2),
        gain=say.fixed(case.gain_ratio, 2),
        variation=say.variation(variation),
        band=say.band(band),
    )


def _emitter_words(say: Words, line: _Line) -> dict[str, str]:
    emitters = line.emitters
    return {
        "exponent": say.number(emitters.exponent_in_force),
        "spacing": say.spacing(emitters.spacing)
        if emitters.spacing
        else say("lateral.any-spacing"),
        "barb_loss": say.number(emitters.barb_loss or 0),
    }


def _method(say: Words, line: _Line) -> Iterator[str]:
    if line.method == "refined":
        yield say(
            "method.refined", temperature=say.number(line.temperature), **_emitter_words(say, line)
        )
    else:
        yield say("method.even-outflow", c=say.number(line.pipe.hazen_williams_c))
        yield say("method.no-barbs")
    yield say("method.variation")
    if line.emitters.compensating_range:
        yield say("lateral.compensating")


def _sheet(line: _Line, plot: UniformSlopeChart, example: Sequence[str], catalog: str) -> Sheet:
    say = plot.say
    method = say(f"lateral.{line.method}", **_emitter_words(say, line))
    return Sheet(
        title=say("lateral.title"),
        subtitle=f"{pipe_heading(say, line.pipe)} · {method}",
        plot=plot,
        steps=[say(f"lateral.first-step-{say.units.name}"), *say.each("lateral.steps")],
        example=example,
        method=list(_method(say, line)),
        legend=[
            *band_keys(say, plot.limits),
            curves_key(say, "caption.flow", "caption.either-slope"),
            head_key(say),
        ],
        catalog=catalog,
        aspect=0.98,
    )
