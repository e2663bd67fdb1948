"""The longest run of one dripline against slope, from the exact solver."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.units import TypedUnits, Unit
from nomograms._charts.parts.bands import criterion_keys, variation_key
from nomograms._charts.parts.driplines import emitter_words, exact_basis, warn_of_missing_barb_loss
from nomograms._charts.parts.marking import next_sheet
from nomograms._charts.parts.pipes import pipe_details, pipe_title
from nomograms._charts.parts.run_panels import RunPanels
from nomograms._charts.parts.run_table import HARD_TO_FLUSH, STEPS, RunExample, RunTable
from nomograms._design.dripline_runs import Run, RunLengths
from nomograms._design.usual_values import ONE_BAR
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, Step, steps_of
from nomograms._wording.bands import band_edges
from nomograms._wording.verdicts import flushing_velocity, unknown_range_note
from nomograms._wording.words import Words
from nomograms.render.scales import round_down, round_near, tidy
from nomograms.solvers.arrays import Floats
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.flushing import Flushing

MOST_PRESSURES = 4

_FOUR_PANELS_WIDTH = 110.0  # mm; a narrower chart has every second one of the usual pressures
_PRESSURE_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8)


def make_sheet(
    context: ChartContext,
    *,
    run: Run,
    catalog: str,
    pressures: Sequence[float] = (),
    typed: TypedUnits | None = None,
    steepest: float = 0.04,
    example: RunExample | None = None,
) -> Sheet:
    say = replace(context.say, units=(typed or TypedUnits()).for_pressures(context.say.units))
    usual = usual_heads(context.say.units.pressure, run.pipe, run.emitters)
    if context.width < _FOUR_PANELS_WIDTH and len(usual) > 1:
        usual = usual[1::2]
    heads = sorted(set(pressures)) or usual
    _check_heads(heads, run)
    table = RunTable(say.units, RunLengths(run, heads, _slopes(steepest)), example)
    plot = RunPanels(say, table, with_table=not context.is_figure)
    return Sheet(
        title=say("dripline.title"),
        product=pipe_title(say, run.pipe),
        question=say("dripline.question"),
        condition=emitter_words(say, run.emitters),
        details=pipe_details(say, run.pipe, say("dripline.basis")),
        plot=plot,
        legend=list(_keys(context, plot)),
        steps=_steps(say, table),
        notes=[] if run.emitter_data.compensates else [say("lateral.leave-room")],
        cautions=[*_barb_note(say, table), *unknown_range_note(say, run.emitter_data)],
        onward=[
            say("dripline.if-no"),
            *next_sheet(say, "block" if say.can_name("block") else "sizing"),
        ],
        basis=exact_basis(say, run.pipe, run.emitter_data, run.friction),
        method=list(_method(say, table)),
        catalog=catalog,
        aspect=0.6 if len(heads) == 2 else 1.0,
        source=table,
    )


def _keys(context: ChartContext, plot: RunPanels) -> Iterator[Key]:
    say, run = plot.say, plot.table.lengths.run
    yield from criterion_keys(say, run.criterion)
    if run.criterion.measure == "eu" and not run.criterion.working_range:
        data = run.emitter_data
        cv, count = say.number(data.cv or 0), say.number(data.per_plant)
        yield Key(None, say("dripline.eu-basis", cv=cv, count=count))
    if plot.variations and context.width > 115 and run.criterion.measure != "pressure":
        yield variation_key(say)
    velocity = flushing_velocity(say, run.flushing.velocity)
    yield Key("curve dashed", say("dripline.flushing", velocity=velocity))
    if plot.with_table and any(HARD_TO_FLUSH in cell for row in plot.rows for cell in row):
        yield Key(None, f"{HARD_TO_FLUSH} {say('dripline.hard-to-flush')}")


def _steps(say: Words, table: RunTable) -> list[Step]:
    (panel, column), lengths = table.example_at, table.lengths
    criterion, longest = lengths.run.criterion, table.longest(panel, column)
    start = say(
        "dripline.start",
        pressure=say.pressure(lengths.heads[panel]),
        slope=say.slope(tidy(lengths.slopes[column])),
    )
    if criterion.working_range:
        edge = say("dripline.edge-range")
    else:
        limit = band_edges(say, criterion)["desirable"]
        edge = say(f"dripline.edge-{criterion.measure}", limit=limit)
    run = table.flushing_mark(panel, column, longest) + say.length(longest)
    return steps_of(say.each("dripline.steps"), [start, edge, run])


def _method(say: Words, table: RunTable) -> Iterator[str]:
    run = table.lengths.run
    velocity, end_head = flushing_velocity(say, run.flushing.velocity), run.flushing.end_head
    head = say.head(end_head, 1 if end_head == Flushing.end_head else 3)  # the usual one is rounded
    yield say("dripline.method", velocity=velocity, head=head)
    if run.criterion.working_range:
        yield say("dripline.compensating")
    else:
        yield say(f"dripline.by-{run.criterion.measure}")
    if table.lengths.is_capped:
        yield say("dripline.capped", count=str(MOST_EMITTERS))


def _barb_note(say: Words, table: RunTable) -> list[str]:
    """What the example would be with a typical barb loss, if none is known."""
    run, (panel, column) = table.lengths.run, table.example_at
    if not run.emitter_data.lacks_barb_loss:
        return []
    warn_of_missing_barb_loss(run.pipe)
    typical = run.with_typical_barbs().longest(
        table.lengths.heads[panel], float(table.lengths.slopes[column])
    )
    return [say("dripline.no-barb-loss", length=say.length(table.rounded(typical)))]


def usual_heads(unit: Unit, tube: Pipe, emitters: Emitters) -> list[float]:
    """Round pressures around the rated one, or across the working range."""
    rating = tube.pressure_rating or math.inf
    low, high = emitters.working_range or (0.0, rating)
    if rating > low:
        high = min(high, rating)
    if emitters.working_range:
        wanted = [low + share * (high - low) for share in (0.15, 0.42, 0.7, 0.86)]
    else:
        wanted = _heads_around(emitters.rated_head or ONE_BAR, high)
    heads = set()
    for head in wanted:
        near = unit.to_si(round_near(unit.from_si(head), _PRESSURE_DIGITS))
        heads.add(near if low < near < high else head)
    return sorted(heads)


def _heads_around(rated: float, highest: float) -> list[float]:
    """Four heads under the highest. The rated head is one of them, if the tube bears it."""
    if 2 * rated < highest:
        return [share * rated for share in (0.5, 1, 1.5, 2)]
    heads = [share * highest for share in (0.4, 0.55, 0.7, 0.85)]
    if rated <= highest:
        nearest = min(heads, key=lambda head: abs(head - rated))
        heads[heads.index(nearest)] = rated
    return heads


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
