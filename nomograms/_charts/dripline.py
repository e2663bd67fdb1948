"""The longest run of one dripline against slope, from the exact solver."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import quoted
from nomograms._base.units import TypedUnits, Unit
from nomograms._charts.parts.bands import criterion_keys, variation_key
from nomograms._charts.parts.pipes import pipe_heading
from nomograms._charts.parts.run_panels import STEPS, RunPanels
from nomograms._design.dripline_runs import Run, RunLengths
from nomograms._design.usual_values import TYPICAL_BARB_LOSS
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording.verdicts import barb_words, friction_words, sentence, unknown_range_note
from nomograms._wording.words import Words
from nomograms.render.scales import round_down, round_near, tidy
from nomograms.solvers.arrays import Floats
from nomograms.solvers.exact import MOST_EMITTERS

MOST_PRESSURES = 4
ONE_BAR = 10.197  # m

_PRESSURE_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8)


def make_sheet(
    context: ChartContext,
    *,
    run: Run,
    catalog: str,
    pressures: Sequence[float] = (),
    typed: TypedUnits | None = None,
    steepest: float = 0.04,
) -> Sheet:
    say = replace(context.say, units=(typed or TypedUnits()).for_pressures(context.say.units))
    usual = usual_heads(context.say.units.pressure, run.pipe, run.emitters)
    heads = sorted(set(pressures)) or (usual[1::2] or usual if context.width < 110 else usual)
    _check_heads(heads, run)
    lengths = RunLengths(run, heads, _slopes(steepest))
    plot = RunPanels(say, lengths, with_table=not context.is_figure)
    flushing = say(
        "dripline.flushing",
        velocity=say.velocity(run.flushing.velocity),
        head=say.head(run.flushing.end_head),
    )
    cautions = [*_barb_note(say, plot), *unknown_range_note(say, run.emitter_data)]
    return Sheet(
        title=say("dripline.title"),
        subtitle=" · ".join(
            (pipe_heading(say, run.pipe), emitter_words(say, run.emitters), say("dripline.basis"))
        ),
        plot=plot,
        steps=worded(
            say.each("dripline.steps", or_table=say("dripline.or-table") * plot.with_table)
        ),
        example=[*_example(say, plot), *cautions],
        onward=[
            *say.each("dripline.onward"),
            *(() if say.can_name("block") else say.each("dripline.onward-submain")),
        ],
        method=[
            say(
                "dripline.method",
                friction=friction_words(say, run.pipe, run.friction),
                exponent=say.number(run.emitters.exponent),
                barb_loss=barb_words(say, run.emitter_data),
            ),
            _criterion_note(say, run),
            *[say("dripline.capped", count=str(MOST_EMITTERS))] * lengths.is_capped,
        ],
        legend=[
            *criterion_keys(say, run.criterion),
            *[variation_key(say)] * bool(plot.variations and context.width > 115),
            Key("curve dashed", flushing),
            *(Key(None, note) for note in cautions if context.is_figure),
        ],
        catalog=catalog,
        aspect=0.6 if len(heads) == 2 else 1.0,
    )


def _example(say: Words, plot: RunPanels) -> tuple[str, ...]:
    (panel, column), emitters = plot.example_at, plot.lengths.run.emitters
    head, length = plot.lengths.heads[panel], plot.lengths.longest("desirable", panel, column)
    printed = say.units.length.to_si(plot.rounded(length))
    count = int(printed / emitters.spacing + 1e-6)
    return say.each(
        "dripline.example",
        pressure=say.pressure(head),
        slope=say.slope(tidy(plot.lengths.slopes[column])),
        run=say.length(printed),
        count=str(count),
        flow=say.flow(count * emitters.flow_at(head)),
    )


def warn_of_missing_barb_loss(pipe: Pipe) -> None:
    name = quoted(pipe.name) if pipe.name else "the dripline"
    warn(
        f"{name} has no barb loss, so it is taken as 0 and the runs are too long; "
        "add its barb loss to the catalog, or give it with --barb-loss"
    )


def _barb_note(say: Words, plot: RunPanels) -> list[str]:
    """What the example would be with a typical barb loss, if none is known."""
    run, (panel, column) = plot.lengths.run, plot.example_at
    if not run.emitter_data.lacks_barb_loss:
        return []
    warn_of_missing_barb_loss(run.pipe)
    typical = run.with_typical_barbs().longest(
        plot.lengths.heads[panel], float(plot.lengths.slopes[column])
    )
    length = say.length(say.units.length.to_si(plot.rounded(typical)))
    result = say("lateral-answer.typical-run", length=length)
    return [
        sentence(say("answer.no-barb-loss", typical=say.number(TYPICAL_BARB_LOSS), result=result))
    ]


def _criterion_note(say: Words, run: Run) -> str:
    if run.criterion.working_range:
        return say("dripline.compensating")
    data = run.emitter_data
    return say(
        f"dripline.by-{run.criterion.measure}",
        cv=say.number(data.cv or 0),
        count=say.number(data.per_plant),
    )


def emitter_words(say: Words, emitters: Emitters) -> str:
    return say(
        "dripline.rated" if emitters.exponent else "dripline.constant",
        flow=say.emitter_flow(emitters.flow),
        pressure=say.pressure(emitters.rated_head or 0),
        spacing=say.spacing(emitters.spacing),
    )


def usual_heads(unit: Unit, tube: Pipe, emitters: Emitters) -> list[float]:
    """Round pressures around the rated one, or across the working range."""
    low, high = emitters.working_range or (0.0, tube.pressure_rating or math.inf)
    high = min(high, tube.pressure_rating or high) if (tube.pressure_rating or 0) > low else high
    if emitters.working_range:
        wanted = [low + share * (high - low) for share in (0.15, 0.42, 0.7, 0.86)]
    else:
        rated = emitters.rated_head or ONE_BAR
        shares = (0.5, 1, 1.5, 2) if 2 * rated < high else (0.4, 0.55, 0.7, 0.85)
        wanted = [share * (rated if 2 * rated < high else high) for share in shares]
        if rated <= high:
            wanted[min(range(len(wanted)), key=lambda one: abs(wanted[one] - rated))] = rated
    rounded = (unit.to_si(round_near(unit.from_si(head), _PRESSURE_DIGITS)) for head in wanted)
    return sorted(
        {near if low < near < high else head for near, head in zip(rounded, wanted, strict=True)}
    )


def _check_heads(heads: Sequence[float], run: Run) -> None:
    low, high = run.emitters.working_range or (0.0, math.inf)
    if max(heads) > (run.pipe.pressure_rating or math.inf) * (1 + 1e-9):
        raise NomogramsError(
            "an inlet pressure is over the rating of the dripline; choose a lower one"
        )
    if len(heads) > MOST_PRESSURES:
        raise NomogramsError("a sheet has room for four inlet pressures; give fewer")
    if not all(low < head <= high * (1 + 1e-9) for head in heads):
        raise NomogramsError(
            "an inlet pressure lies outside the emitter's working range; choose one inside it"
        )


def _slopes(steepest: float) -> Floats:
    """Evenly spread, and such that every `STEPS`-th from level is round."""
    step = round_down(steepest / 2.5, (1, 2, 5)) / STEPS
    count = math.ceil(steepest / step - 1e-9)
    return step * np.arange(-count, count + 1.0)
