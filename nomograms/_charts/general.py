"""Any pipe size on a uniform slope, read backwards for the friction that is allowed."""

from collections.abc import Sequence
from dataclasses import replace

from nomograms._base.units import PERCENT
from nomograms._charts.parts.bands import band_keys, head_key
from nomograms._charts.parts.marking import curves_key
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
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording.words import Words
from nomograms.render.scales import CURVE_DIGITS, round_values, tidy
from nomograms.solvers import uniform_slope
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 100.0)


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
        asked_for=(bool(gradients), bool(slopes)),
        submain_limit=submain_limit,
        backwards=True,
    )
    sheet = _sheet(plot)
    example = say.each(
        "general.example",
        length=say.length(ratio * head),
        head=say.head(head),
        slope=say.slope(slope),
        ratio=say.number(ratio),
        gain=say.fixed(case.gain_ratio, 2),
        friction=say.number(case.friction_ratio),
        gradient=say.at_most(case.gradient, PERCENT),
    )
    key = Key("curve dashed", say("key.submain-limit", limit=say.percent(submain_limit)))
    return replace(sheet, example=example, legend=[*sheet.legend[:3], key, *sheet.legend[3:]])


def checking(say: Words, limits: Limits, case: Reading) -> Sheet:
    """The chart read forwards, for a line whose friction is known."""
    ranges, gradient = (
        ranges_for(limits, _USUAL_RATIOS).holding(case),
        tidy(100 * case.gradient),
    )
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=limits,
        family="gradient",
        gradients={gradient: case.gradient} | _round_gradients(ranges),
        slopes=slopes_for_case(ranges, case),
        reading=case,
        traced_value=gradient,
    )
    return _sheet(plot)


def _round_gradients(ranges: Ranges) -> dict[float, float]:
    low, high = ranges.gradients()
    return {percent: percent / 100 for percent in round_values(100 * low, 100 * high, CURVE_DIGITS)}


def _sheet(plot: UniformSlopeChart) -> Sheet:
    say = plot.say
    return Sheet(
        title=say("general.title"),
        subtitle=say("general.subtitle"),
        plot=plot,
        steps=worded(say.each("general.steps" if plot.backwards else "general.checking-steps")),
        example=(),
        onward=say.each("general.onward"),
        method=[say("method.any-pipe"), say("method.variation")],
        legend=[
            *band_keys(say, plot.limits),
            curves_key(say, "caption.gradient", "caption.either-slope", "caption.variation"),
            head_key(say),
        ],
        aspect=0.98,
    )
