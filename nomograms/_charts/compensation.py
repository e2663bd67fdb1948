"""How an orifice, a microtube or the spacing must change to give the same flow at another head."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.marking import draw_curves, trace_reading
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._charts.parts.pressure_profile import station_scale, with_profile
from nomograms._charts.parts.slope_quadrants import example_head
from nomograms._design.compensation import CompensationDesign
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet, Step, steps_of
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve
from nomograms.render.geometry import Box
from nomograms.render.scales import Plot, Scale, round_span
from nomograms.render.traces import trace_answer, trace_step
from nomograms.solvers.compensation import size_ratios

_USUAL_RANGE = (0.4, 1.6)
_MOST_LISTED = 12  # sizes under the verdict
_MICROTUBES = {"metric": 1.0, "us": 20.0}  # the length of the example's, in m or in


def make_sheet(
    context: ChartContext, *, exponent: float, head_ratio_range: Sequence[float]
) -> Sheet:
    say, x, ends = context.say, exponent, head_ratio_range or _USUAL_RANGE
    if len(ends) != 2 or not ends[0] <= 0.95 < 1 <= ends[1]:
        raise NomogramsError(
            "the head ratio range must be two values, one under 1 and one over 1, such as 0.4,1.6"
        )
    ratio = round((ends[0] + 1) / 2, 2)
    size = float(size_ratios(ratio, x)["microtube"])

    def draw(canvas: Canvas, box: Box) -> None:
        plot = _frame(canvas, box, say, (ends[0], ends[1]), x)
        trace_reading(canvas, plot, ratio, size)
        _draw_curves(canvas, say, plot, x)

    head, tube = example_head(say, 1), say.units.spacing.to_si(_MICROTUBES[say.units.name])
    reading = [
        f"{say.head(ratio * head)} ÷ {say.head(head)} = {say.number(ratio)}",
        say("compensation.microtube"),
        f"{say.spacing(tube)} × {say.number(size)} = {say.spacing(size * tube)}",
    ]
    sheet = _sheet(say, x, draw, steps_of(say.each("compensation.steps"), reading))
    return replace(sheet, notes=[say("compensation.heads")])


def traced(context: ChartContext, design: CompensationDesign, headline: str) -> Sheet:
    say, case = context.say, design.case
    outcome = Outcome(design.verdict.band, headline)
    if not design.feasible:
        return with_profile(
            _for_pipe(say, _ratios_alone(say), design), say, [case.estimate], outcome
        )
    exponent = design.exponent if design.by == "spacing" else 0.5
    count = len(design.mean_heads)

    def draw(canvas: Canvas, box: Box) -> None:
        _draw_reaches(canvas, box.inset(bottom=0.42 * box.height), say, design, exponent)
        _draw_outflows(canvas, box.inset(top=0.6 * box.height), say, design)

    reading = [
        say(
            "compensation.reaches",
            count=str(count),
            length=say.length(case.ground.length / count),
            head=say.head(design.reference_head),
        ),
        f"H = {say.head(case.head)}; Q = {say.flow(case.flow)}",
    ]
    sheet = _sheet(say, exponent, draw, steps_of(say.each("compensation.case-steps"), reading))
    return replace(
        _for_pipe(say, sheet, design),
        outcome=outcome,
        legend=[
            Key("curve dashed", say("compensation.before")),
            Key("trace solid", say("compensation.after")),
        ],
        notes=[_sizes_note(say, design)],
        aspect=1.15,
    )


def _draw_reaches(
    canvas: Canvas, box: Box, say: Words, design: CompensationDesign, exponent: float
) -> None:
    """The chart, with a dot for each reach."""
    head_ratios = design.mean_heads / design.reference_head
    low, high = round_span(min(0.8, 0.95 * head_ratios.min()), max(1.1, 1.05 * head_ratios.max()))
    plot = _frame(canvas, box, say, (low or 0.9 * head_ratios.min(), high), exponent)
    dots = plot.path(head_ratios, design.ratios).tolist()
    trace_answer(canvas, *dots)
    trace_step(canvas, 1, tuple(dots[0]))
    _draw_curves(canvas, say, plot, exponent)


def _draw_outflows(canvas: Canvas, box: Box, say: Words, design: CompensationDesign) -> None:
    """Along the line, before and after the change."""
    percents = 100 * np.array(design.flows())
    span = round_span(percents.min() - 1, percents.max() + 1)
    outflow = Scale("outflow", *span, say.each("scale.outflow"))
    along = station_scale(say, design.case.ground.length)
    plot = framed_plot(canvas, box, along, outflow, fine=False)
    stations = say.units.length.from_si(design.stations[:, ::8].ravel())
    before, after = (plot.path(stations, values[:, ::8].ravel()) for values in percents)
    canvas.stroke("curve dashed", before)
    canvas.stroke("trace solid", after)
    if canvas.numbered:
        trace_step(canvas, 2, tuple(after[len(after) // 2].tolist()))


def _sizes_note(say: Words, design: CompensationDesign) -> str:
    unit = say.units.spacing if design.by == "spacing" else say.units.bore
    sizes = [
        say.amount(design.size * ratio, unit) if design.size else say.percent(ratio)
        for ratio in design.ratios[:_MOST_LISTED]
    ]
    if len(design.ratios) > _MOST_LISTED:
        sizes.append("…")
    return say(
        "compensation.sizes" if design.size else "compensation.ratios",
        what=say(f"compensation.{design.by}"),
        sizes=say("nonuniform.separator").join(sizes),
    )


def _for_pipe(say: Words, sheet: Sheet, design: CompensationDesign) -> Sheet:
    pipe = design.case.pipe
    friction = say("lateral.basis-classic", c=say.number(pipe.hazen_williams_c))
    return replace(
        sheet,
        product=pipe_title(say, pipe),
        details=pipe_details(say, pipe, say("lateral.classic")),
        basis=say.joined([sheet.basis, friction]),
    )


def _ratios_alone(say: Words) -> Sheet:
    def draw(canvas: Canvas, box: Box) -> None:
        _draw_curves(canvas, say, _frame(canvas, box, say, _USUAL_RANGE, 0.5), 0.5)

    return _sheet(say, 0.5, draw, ())


def _sheet(
    say: Words, exponent: float, draw: Callable[[Canvas, Box], None], steps: Sequence[Step]
) -> Sheet:
    return Sheet(
        title=say("compensation.title"),
        question=say("compensation.question"),
        details=say("compensation.details", exponent=say.number(exponent)),
        plot=draw,
        steps=steps,
        basis=say("compensation.basis", exponent=say.number(exponent)),
        method=[say("compensation.method")],
    )


def _frame(
    canvas: Canvas, box: Box, say: Words, ends: tuple[float, float], exponent: float
) -> Plot:
    extremes = np.array(list(size_ratios(np.array(ends), exponent).values()))
    size = Scale(
        "size-ratio", *round_span(extremes.min(), extremes.max(), 12), say.each("scale.size-ratio")
    )
    return framed_plot(canvas, box, Scale("head-ratio", *ends, say.each("scale.head-ratio")), size)


def _draw_curves(canvas: Canvas, say: Words, plot: Plot, exponent: float) -> None:
    sweep = plot.x.sweep(120)
    if 1 - plot.x.low > plot.x.high - 1 + 1e-9:
        sweep = sweep[::-1]  # the labels go where the curves lie furthest apart
    curves = [
        Curve(
            name,
            say.each(f"compensation.{name}")[-1 if plot.box.width < 75 else 0],
            plot.path(sweep, ratios),
            "curve strong",
            required=True,
        )
        for name, ratios in size_ratios(sweep, exponent).items()
    ]
    draw_curves(canvas, plot.box, "means", curves, inset=0.2)
