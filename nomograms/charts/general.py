"""Any pipe size on a uniform slope, read backwards for the friction that is allowed."""

from dataclasses import replace
from typing import Annotated

from nomograms import _options as option
from nomograms._quantities import GRADIENT, band_limits, quantities
from nomograms._sheet.sheet import Setting, Sheet
from nomograms._sheet.words import Words
from nomograms.charts._bands import band_keys, head_key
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
)
from nomograms.render.scales import round_values, tidy
from nomograms.solvers import uniform_slope
from nomograms.solvers.uniformity import Limits

_USUAL_RATIOS = (0.5, 100.0)


def chart(
    setting: Setting,
    *,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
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
    asked_for = bool(gradients), bool(slopes)
    sheet = _sheet(
        UniformSlopeChart(
            say,
            ranges,
            bands,
            "gradient",
            curves,
            drawn_slopes,
            case,
            None,
            asked_for,
            backwards=True,
        )
    )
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
    return replace(sheet, example=example)


def checking(say: Words, limits: Limits, case: Reading) -> Sheet:
    """The chart read forwards, for a line whose friction is known."""
    ranges, gradient = (
        ranges_for(limits, None, _USUAL_RATIOS).holding(case),
        tidy(100 * case.gradient),
    )
    slopes = list(dict.fromkeys([tidy(100 * case.slope), *slope_values(ranges, None)]))
    curves = {gradient: case.gradient} | _round_gradients(ranges)
    return _sheet(
        UniformSlopeChart(say, ranges, limits, "gradient", curves, slopes, case, gradient)
    )


def _round_gradients(ranges: Ranges) -> dict[float, float]:
    low, high = ranges.gradients()
    return {
        percent: percent / 100
        for percent in round_values(100 * low, 100 * high, (1, 2, 5, 3, 1.5, 4, 7, 2.5))
    }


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
