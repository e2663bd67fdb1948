"""Any pipe size on a uniform slope, read backwards for the friction that is allowed."""

from dataclasses import replace
from typing import Annotated

from nomograms import _options as option
from nomograms._quantities import GRADIENT, band_limits, quantities
from nomograms._sheet.sheet import Key, Setting, Sheet
from nomograms._sheet.words import Words
from nomograms.charts._bands import band_keys, head_key, limit_in_force
from nomograms.charts._marking import curves_key
from nomograms.charts._uniform_slope import (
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
from nomograms.render.scales import CURVE_DIGITS, round_values, tidy
from nomograms.solvers import uniform_slope
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 100.0)


def chart(
    setting: Setting,
    *,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    submain_limit: option.SubmainLimit = None,
    gradients: Annotated[
        option.Quantities | None, "curves of loss over length, such as 1%,2%"
    ] = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
) -> Sheet:
    """How much friction may a line have? Any pipe size on a uniform slope.

    Example: nomograms chart general --limits 10%,20% -o general.pdf
    """
    say, bands = setting.say, band_limits(limits)
    ranges = ranges_for(bands, ratio_range, _USUAL_RATIOS)
    drawn_slopes, ratio = slope_values(ranges, slopes), example_ratios(ranges, preferred=10)[0]
    slope = example_slope(ranges, drawn_slopes, ratio) / 100
    if (allowed := uniform_slope.friction_range(slope * ratio, bands.desirable)) is None:
        slope, allowed = 0.0, (0.0, bands.desirable)
    case, head = Reading(ratio, allowed[1] / ratio, slope), example_head(say, ratio)
    curves = (
        {tidy(100 * g): g for g in quantities("gradients", gradients, GRADIENT)}
        if gradients
        else _round_gradients(ranges)
    )
    outlined = limit_in_force(submain_limit, limits)
    plot = UniformSlopeChart(
        say=say,
        ranges=ranges,
        limits=bands,
        family="gradient",
        gradients=curves,
        slopes=drawn_slopes,
        reading=case,
        asked_for=(bool(gradients), bool(slopes)),
        submain_limit=outlined,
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
        gradient=say.percent(case.gradient),
    )
    key = Key("curve dashed", say("key.submain-limit", limit=say.percent(outlined)))
    return replace(sheet, example=example, legend=[*sheet.legend[:3], key, *sheet.legend[3:]])


def checking(say: Words, limits: Limits, case: Reading) -> Sheet:
    """The chart read forwards, for a line whose friction is known."""
    ranges, gradient = (
        ranges_for(limits, None, _USUAL_RATIOS).holding(case),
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
        steps=say.each("general.steps" if plot.backwards else "general.checking-steps"),
        example=(),
        method=[say("method.any-pipe"), say("method.variation")],
        legend=[
            *band_keys(say, plot.limits),
            curves_key(say, "caption.gradient", "caption.either-slope"),
            head_key(say),
        ],
        aspect=0.98,
    )
