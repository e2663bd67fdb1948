"""A page to take into the field with a cup and a watch."""

from functools import partial

from nomograms._charts.parts.check_form import CheckForm
from nomograms._charts.parts.check_scales import WIDE, CheckScales, Cups, band_keys, side_by_side
from nomograms._design.field_check import LEAST_PRESSURE_RATIO, LIMITS
from nomograms._design.verdict import Measured, judge
from nomograms._page.sheet import ChartContext, Sheet, steps_of
from nomograms._wording.field_check import limit_words, whole_percent
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box
from nomograms.solvers.arrays import floats
from nomograms.solvers.field_sample import distribution_uniformity

_EXAMPLE = (34, 33, 32, 30, 35, 33, 31, 24, 34, 32, 33, 22, 35, 32, 31, 29)  # mL
_ABREAST, _STACKED = 170.0, 300.0  # mm high in a figure: the form beside the chart, and above it
_EXAMPLE_GAUGES = {"metric": (0.9, 1.2), "us": (12.0, 16.0)}  # the lowest and the highest


def make_sheet(context: ChartContext) -> Sheet:
    say = context.say
    cups = Cups(sum(_EXAMPLE), distribution_uniformity(floats(_EXAMPLE)))
    form = CheckForm(say)
    scales = CheckScales(say, cups, has_steps=True)
    is_narrow = context.width < WIDE
    has_form = not (is_narrow and context.lacks_steps)
    return Sheet(
        title=say("field-check.title"),
        question=say("field-check.question"),
        details="" if context.is_figure else say("field-check.blanks"),
        plot=partial(_draw, form, scales) if has_form else scales,
        legend=band_keys(say) if is_narrow else (),  # a wide chart names its bands in place
        steps=steps_of(
            say.each("field-check.steps", **limit_words(say)), _example_values(say, cups)
        ),
        cautions=say.each("field-check.cautions"),
        basis=say("field-check.form-basis"),
        onward=say.each("field-check.onward"),
        method=say.each("field-check.method"),
        aspect=(_STACKED if is_narrow else _ABREAST) / context.width if has_form else 1.15,
        least_width=0.9 * context.width if has_form else 60.0,
    )


def _draw(form: CheckForm, scales: CheckScales, canvas: Canvas, box: Box) -> None:
    of_form, of_scales = side_by_side(box)
    form(canvas, of_form)
    scales(canvas, of_scales)


def _example_values(say: Words, cups: Cups) -> list[str]:
    low, high = _EXAMPLE_GAUGES[say.units.name]
    band = judge(Measured(cups.uniformity, LIMITS)).band
    ratio = f"{say.number(low)} ÷ {say.number(high)} = {say.number(low / high)}"
    cause = "clogging" if low / high >= LEAST_PRESSURE_RATIO else "pressure"
    return [
        say("formula.separator").join([*map(str, _EXAMPLE[:3]), "… mL"]),
        f"{say.number(cups.total)} mL; {say.amount(cups.mean_flow, say.units.emitter_flow, 2)}",
        f"{' + '.join(map(str, sorted(_EXAMPLE)[:4]))} = {say.number(cups.lowest_four)}",
        say("formula.in-band", answer=whole_percent(say, cups.uniformity), band=say.band(band)),
        say("formula.in-band", answer=ratio, band=say(f"check-cause.{cause}")),
    ]
