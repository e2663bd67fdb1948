"""The sheet of any formula. The plots are in `parts/formula_*.py`."""

import math
from collections.abc import Iterator
from functools import partial

from nomograms._base.errors import warn
from nomograms._charts.parts.formula_curves import CurvesPlot
from nomograms._charts.parts.formula_scales import ScalesPlot, room_beside
from nomograms._design.formula import REASONS, FormulaDesign, Paper, design_formula
from nomograms._inputs.formula.formula_file import read_formula
from nomograms._inputs.formula.model import Formula, Layout
from nomograms._page.frame import SMALL_TYPE_WIDTH
from nomograms._page.sheet import ChartContext, Key, Sheet, Step
from nomograms._wording.equation import printed_equation
from nomograms._wording.formula import (
    answer_words,
    band_key,
    band_name,
    in_full,
    listed,
    scale_name,
    stated,
)
from nomograms._wording.words import Words

_TALLEST = 1.2  # height over width of the chart, on any paper
_ASPECTS: dict[Layout, float] = {"conversion": 1.0, "alignment": 1.05, "chain": 1.15, "curves": 0.9}
# The factor, the units of length and flow, and the ranges of the crest and of the depth.
_WEIRS = {
    "metric": (1.84, "m", "m³/s", (0.5, 3), (0.05, 0.6)),
    "us": (3.33, "ft", "ft³/s", (2, 10), (0.2, 2)),
}
_LONGEST_SUBTITLE = 150  # characters of an equation that can stand under the title


def make_sheet(context: ChartContext, *, formula: Formula | None = None) -> Sheet:
    say = context.say
    formula = formula or _weir(say)
    height = context.height or _TALLEST * context.width
    beside = partial(room_beside, formula, context.width < SMALL_TYPE_WIDTH)
    design = design_formula(formula, Paper(context.width, height, beside, context.is_on_screen))
    _warn_of_surprises(say, design)
    plot = ScalesPlot(say, design) if design.nomogram else CurvesPlot.of(say, design, 0.8 * height)
    equation = printed_equation(formula.equation, say.decimal_mark) if formula.equation else ""
    is_subtitle = 0 < len(equation) <= _LONGEST_SUBTITLE
    steps = _steps(say, plot, by_symbols=context.lacks_steps)
    legend, notes = _band_keys(say, design), [formula.note, *_remarks(say, design)]
    if context.lacks_steps:
        # A chain is true only if it is read in its order, so even a figure must give that.
        order = enumerate(steps if design.layout == "chain" else [], start=1)
        legend = [
            *(Key(None, text) for text in (equation, *notes) if text),
            *legend,
            *(Key(None, f"{number}. {step.text}") for number, step in order),
            *_figure_keys(say, plot),
        ]
    return Sheet(
        title=title_of(say, formula),
        question=equation if is_subtitle else question_of(say, formula),
        condition=_condition(say, formula),
        plot=plot,
        legend=legend,
        steps=steps,
        notes=notes if is_subtitle else [equation, *notes],
        basis=say("formula.basis" if design.layout != "curves" else "formula.basis-curves"),
        aspect=_ASPECTS[design.layout],
        least_width=design.paper.width if context.is_on_screen else 60.0,
    )


def _weir(say: Words) -> Formula:
    """Francis's formula, to show what a chart is like when none is given."""
    factor, length, flow, crests, depths = _WEIRS[say.units.name]
    scales = {
        "L": {"title": say("formula.crest"), "unit": length, "range": crests},
        "H": {"title": say("formula.depth"), "unit": length, "range": depths},
        "Q": {"title": say("formula.flow"), "unit": flow},
    }
    equation = f"Q = {factor} * (L - 0.2 * H) * H^1.5"
    return read_formula({"title": say("formula.weir"), "equation": equation, "scales": scales})


def title_of(say: Words, formula: Formula) -> str:
    if title := formula.title or formula.answer.title:
        return title
    inputs = listed(say, [one.symbol for one in formula.inputs])
    return say("formula.untitled", answer=formula.answer.symbol, inputs=inputs)


def question_of(say: Words, formula: Formula) -> str:
    inputs = listed(say, [scale_name(say, one) for one in formula.inputs])
    return say("formula.asks", answer=scale_name(say, formula.answer), inputs=inputs)


def _condition(say: Words, formula: Formula) -> str:
    values = [f"{one.title} {stated(say, one, one.span[0])}".strip() for one in formula.fixed]
    return say("formula.only", values=listed(say, values)) if values else ""


def _warn_of_surprises(say: Words, design: FormulaDesign) -> None:
    if design.reason:
        why = REASONS[design.reason].format(symbol=design.turning_symbol)
        warn(
            f"{why}, so it is drawn as curves; ask for that layout, and the sheet will not say why"
        )
    low, high = design.relation.answer_span
    for shading in design.formula.bands:
        if shading not in design.bands:
            warn(
                f"the band {band_name(say, shading)!r} is left out, since the scale of "
                f"{design.formula.answer.symbol} runs only from {low:.4g} to {high:.4g}"
            )


def _remarks(say: Words, design: FormulaDesign) -> Iterator[str]:
    if design.reason:
        yield say(f"formula.why-{design.reason}", symbol=design.turning_symbol)
    pairs = zip(design.relation.answer_span, design.relation.reach, strict=True)
    if design.nomogram and not all(math.isclose(*pair, rel_tol=1e-6) for pair in pairs):
        yield say("formula.beyond", name=scale_name(say, design.formula.answer))


def _band_keys(say: Words, design: FormulaDesign) -> list[Key]:
    unit = design.formula.answer.unit
    return [Key(f"swatch {one.band}", band_key(say, one, unit)) for one in design.bands]


def _figure_keys(say: Words, plot: ScalesPlot | CurvesPlot) -> Iterator[Key]:
    """What the steps would say: what the curves are, and the example if the author gave one."""
    design = plot.design
    if isinstance(plot, CurvesPlot) and plot.family:
        yield Key("curve strong", say("formula.curves", name=in_full(plot.family)))
    if design.formula.example:
        values = list(map(partial(stated, say), design.formula.inputs, design.example))
        text = say("formula.example", inputs=listed(say, values), answer=answer_words(say, design))
        yield Key("trace", text)


def _steps(say: Words, plot: ScalesPlot | CurvesPlot, by_symbols: bool) -> list[Step]:
    if isinstance(plot, CurvesPlot):
        return list(_curve_steps(say, plot))
    return list(_ruler_steps(say, plot.design, by_symbols))


def _ruler_steps(say: Words, design: FormulaDesign, by_symbols: bool) -> Iterator[Step]:
    assert design.nomogram
    formula, order = design.formula, design.nomogram.order
    variables = [*(formula.inputs[index] for index in order), formula.answer]
    *names, answer = [one.symbol if by_symbols else scale_name(say, one) for one in variables]
    values = [stated(say, formula.inputs[index], design.example[index]) for index in order]
    reading = "read-across" if design.layout == "conversion" else "read"
    if design.layout == "chain":
        both, lines = say("formula.separator").join(values[:2]), len(order) - 2
        join = say("formula.join", first=names[0], second=names[1], line=_line(say, 1, lines))
        yield Step(join, both)
        for line, (name, value) in enumerate(zip(names[2:], values[2:], strict=True), start=2):
            phrase = "formula.turn" if line <= lines else "formula.turn-last"
            yield Step(say(phrase, name=name, line=_line(say, line, lines)), value)
    else:
        for phrase, name, value in zip(("find", "find-and-join"), names, values, strict=False):
            yield Step(say(f"formula.{phrase}", name=name), value)
    yield Step(say(f"formula.{reading}", name=answer), answer_words(say, design))


def _line(say: Words, number: int, count: int) -> str:
    """The name of one of so many turning lines."""
    return say.counted("formula.the-line", count, line=str(number))


def _curve_steps(say: Words, plot: CurvesPlot) -> Iterator[Step]:
    design, across = plot.design, plot.across
    yield Step(
        say("formula.find", name=scale_name(say, across)), stated(say, across, plot.example[0])
    )
    if plot.family:
        text = say("formula.up-to-family", name=scale_name(say, plot.family))
        yield Step(text, stated(say, plot.family, plot.example[1]))
    text = say(
        "formula.left" if plot.family else "formula.up-and-left",
        name=scale_name(say, design.formula.answer),
    )
    yield Step(text, answer_words(say, design))
