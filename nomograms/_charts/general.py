"""Any pipe size on a uniform slope, read backwards for the friction that is allowed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nomograms._base.units import PERCENT
from nomograms._charts.parts.bands import band_keys
from nomograms._charts.parts.gauge import head_key
from nomograms._charts.parts.marking import curves_key, quotient
from nomograms._charts.parts.slope_quadrants import (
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
from nomograms._page.sheet import ChartContext, Key, Sheet, Step, steps_of
from nomograms.render.scales import CURVE_DIGITS, round_values, tidy
from nomograms.solvers import uniform_slope
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 100.0)


@dataclass(frozen=True)
class GeneralSource:
    """What a sheet was drawn from."""

    limits: Limits
    submain_limit: float
    example: Reading


def make_sheet(
    context: ChartContext,
    *,
    limits: Limits,
    submain_limit: float,
    gradients: Sequence[float] = (),
    slopes: Sequence[float] = (),
    ratio_range: tuple[float, float] | None = None,
) -> Sheet:
    say, ranges = context.say, ranges_for(limits, ratio_range or _USUAL_RATIOS)
    drawn_slopes, ratio = slope_values(ranges, slopes), example_ratios(ranges, preferred=10)[0]
    slope = example_slope(ranges, drawn_slopes, ratio) / 100
    if (allowed := uniform_slope.friction_range(slope * ratio, limits.desirable)) is None:
        slope, allowed = 0.0, (0.0, limits.desirable)
    case, head = Reading(ratio, allowed[1] / ratio, slope), example_head(say, ratio)
    curves = {tidy(100 * g): g for g in gradients} if gradients else _round_gradients(ranges)
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=limits,
        family="gradient",
        gradients=curves,
        slopes=drawn_slopes,
        reading=case,
        gradients_asked_for=bool(gradients),
        slopes_asked_for=bool(slopes),
        submain_limit=submain_limit,
        backwards=True,
    )
    reading = [
        quotient(say, ratio * head, head),
        say.slope(slope),
        f"ΔH/H = {say.number(case.friction_ratio)}",
        f"ΔH/L = {say.at_most(case.gradient, PERCENT)}",
    ]
    sheet = _sheet(context, plot, steps_of(say.each("general.steps"), reading))
    submain = Key("curve dashed", say("key.submain-limit", limit=say.percent(submain_limit)))
    return replace(
        sheet,
        legend=[*sheet.legend, submain, head_key(say)],
        notes=[say("general.steep")],
        onward=say.each("general.onward"),
        source=GeneralSource(limits, submain_limit, case),
    )


def checking(context: ChartContext, limits: Limits, case: Reading, head: float) -> Sheet:
    """The chart read forwards, for a line whose friction is known."""
    say, ranges = context.say, ranges_for(limits, _USUAL_RATIOS).holding(case)
    gradient = tidy(100 * case.gradient)
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=limits,
        family="gradient",
        gradients={gradient: case.gradient} | _round_gradients(ranges),
        slopes=slopes_for_case(ranges, case),
        reading=case,
        traced_value=gradient,
        with_aids=False,
    )
    variation = float(uniform_slope.variation(case.friction_ratio, case.gain_ratio))
    reading = [
        quotient(say, case.length_ratio * head, head),
        f"ΔH/L = {say.percent(case.gradient)}",
        say.slope(case.slope),
        say(f"band.{limits.band(variation)}"),
    ]
    return _sheet(context, plot, steps_of(say.each("case.friction-steps"), reading))


def _round_gradients(ranges: Ranges) -> dict[float, float]:
    low, high = ranges.gradients()
    return {percent: percent / 100 for percent in round_values(100 * low, 100 * high, CURVE_DIGITS)}


def _sheet(context: ChartContext, plot: UniformSlopeChart, steps: Sequence[Step]) -> Sheet:
    say = context.say
    legend = band_keys(say, plot.limits)
    if context.lacks_steps:
        captions = "caption.gradient", "caption.either-slope", "caption.variation"
        legend.append(curves_key(say, *captions))
    return Sheet(
        title=say("general.title"),
        product=say("general.product"),
        question=say("general.question"),
        details=say("general.details"),
        plot=plot,
        legend=legend,
        steps=steps,
        basis=say("general.basis"),
        method=[say("general.method")],
        aspect=0.98,
    )
