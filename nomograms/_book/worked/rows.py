"""The steps about the rows: their product, its pressure, and how long a run may be."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from nomograms._book.plan import BookSettings, PlannedSheet, nearest_head
from nomograms._book.worked.field import Field, fields_to_try
from nomograms._book.worked.steps import Step, field_words, naming, source_of, step
from nomograms._charts.lateral import LevelRun, TubeSource
from nomograms._charts.parts.pipes import top_flow
from nomograms._charts.parts.run_table import RunExample, RunTable
from nomograms._design.block_case import Rows
from nomograms._design.tubing import EmitterData, Target
from nomograms._design.usual_values import LOW_HEAD
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.solvers.arrays import floats
from nomograms.solvers.uniformity import Limits

SLOPE = 0.01
LEAST_HEAD_FOR_SLOPE = 5.0  # m; with less, such a slope would use up the band

_FOR_THE_SUBMAIN = 0.1  # of the longest run: what is left unused, since the submain varies too
# For a plain tube, in the units of the sheets: the inlet head, and the emitters' flow and spacing.
_ON_A_TUBE = {"metric": (10.0, 2.0, 0.5), "us": (35.0, 0.5, 24.0)}
_NO_TUBE = Pipe("", 0.0136)


@dataclass(frozen=True)
class CheckedRows:
    field: Field
    tell: Callable[[], list[Step]]  # only the field that is chosen needs its words
    submain_share: float  # of the inlet head: what these rows leave for the submain to lose
    needs_the_middle: bool  # whether the rows of a block are too long to feed from an end


def on_dripline(
    setup: PageSetup, sheet: PlannedSheet, head: float, settings: BookSettings
) -> Iterator[CheckedRows]:
    """Fields whose runs pass by the table of the run-length sheet."""
    say, table = naming(setup.words, sheet), source_of(sheet, setup, RunTable)
    run = table.lengths.run
    rows = Rows(run.pipe, run.emitter_data, target=run.target, friction=run.friction)
    slopes = (SLOPE, 0.0) if head > LEAST_HEAD_FOR_SLOPE else (0.0,)
    for slope in slopes:
        down, up = _longest_runs(table, head, slope)
        allowed = (1 - _FOR_THE_SUBMAIN) * min(down, up)
        for field in fields_to_try(say.units, rows, head, slope, down):
            if field.run <= allowed:
                cut = replace(field, columns=2 if field.block_length > allowed else 1)
                tell = partial(_dripline_steps, say, sheet, table, cut)
                is_too_long = cut.block_length > (1 - _FOR_THE_SUBMAIN) * max(down, up)
                yield CheckedRows(cut, tell, settings.submain_limit / 2, is_too_long)


def _longest_runs(table: RunTable, head: float, slope: float) -> tuple[float, float]:
    """Downhill and uphill."""
    panel = table.panel_of(head)
    return (
        table.longest(panel, table.column_of(slope)),
        table.longest(panel, table.column_of(-slope)),
    )


def _dripline_steps(say: Words, sheet: PlannedSheet, table: RunTable, field: Field) -> list[Step]:
    run, values = table.lengths.run, field_words(say, field)
    values["margin"] = say.percent(_FOR_THE_SUBMAIN)
    down, up = _longest_runs(table, field.head, field.slope)
    for way, longest in {"down": down, "up": up}.items():
        values[way] = say.length(longest)
        values[f"kept_{way}"] = say.at_most((1 - _FOR_THE_SUBMAIN) * longest, say.units.length, 2)

    product = ["dripline", "low" if field.by_gravity else "rated"]
    if run.criterion.working_range:
        product = ["dripline", "compensating"]
    if say.can_name("block"):
        product.append("block")
    chosen = "chosen unknown-range" if run.emitter_data.lacks_working_range else "chosen"

    found = ["on-table", "sloping" if field.slope else "level"]
    if run.emitter_data.lacks_barb_loss:
        found.append("no-barb-loss")
    if field.run > table.flushable[table.panel_of(field.head), table.column_of(-field.slope)]:
        found.append("hard-to-flush")
    runs = step(say, "runs", "table", " ".join(found), values)
    return [
        step(say, "product", " ".join(product), chosen, values),
        runs.traced_on(sheet, RunExample(field.head, -field.slope)),
    ]


def on_tube(setup: PageSetup, sheet: PlannedSheet, settings: BookSettings) -> Iterator[CheckedRows]:
    """Level fields whose runs pass on the lateral sheet, with emitters of a usual kind."""
    say, source = naming(setup.words, sheet), source_of(sheet, setup, TubeSource)
    tube, limits = source.line, settings.limits
    rows, head = _usual_rows(say, tube.pipe, tube.emitters, settings)
    if over_rating(head, tube.pipe.pressure_rating):
        return
    rate = rows.emitters.flow / rows.emitters.spacing
    trials = np.geomspace(1.0, 1000.0, 60)
    friction_ratios = tube.gradient(rate * trials) * trials / head
    longest = float(np.interp(limits.desirable, friction_ratios, trials))
    for field in fields_to_try(say.units, rows, head, 0.0, longest):
        whole, half = (LevelRun(one, head, rate * one) for one in (field.block_length, field.run))
        of_whole, of_half = _variation(say, source, whole), _variation(say, source, half)
        if of_whole is None or of_half is None or of_half > 0.6 * limits.desirable:
            continue
        if half.flow > top_flow(say, tube.pipe, "lateral"):
            continue
        is_too_long = of_whole > limits.desirable
        cut = replace(field, columns=2 if is_too_long else 1)
        tell = partial(_tube_steps, say, sheet, limits, cut, {whole: of_whole, half: of_half})
        share = min(settings.submain_limit, limits.desirable - round(of_half, 2))
        yield CheckedRows(cut, tell, share, is_too_long)


def _variation(say: Words, source: TubeSource, run: LevelRun) -> float | None:
    """What the lateral sheet gives for the run; None if the run is off the chart."""
    tube, ranges, ratio = source.line, source.ranges, run.length / run.head
    friction = float(tube.gradient(floats([run.flow]))[0]) * ratio
    is_on_the_chart = (
        ranges.length_ratio[0] <= ratio <= ranges.length_ratio[1]
        and min(source.flows) <= say.units.flow.from_si(run.flow) <= max(source.flows)
        and friction < ranges.friction_ratio
    )
    return float(tube.chart_method.variation(friction, 0.0)) if is_on_the_chart else None


def _tube_steps(
    say: Words, sheet: PlannedSheet, limits: Limits, field: Field, variations: dict[LevelRun, float]
) -> list[Step]:
    """Each of the runs is read, and the sheet traces the last."""
    values = field_words(say, field)
    readings = (
        say(
            "step-runs.reading",
            run=say.length(run.length),
            ratio=say.number(run.length / run.head),
            run_flow=say.flow(run.flow),
            variation=say.percent(round(found, 2)),
            band=say.band(limits.band(found)),
        )
        for run, found in variations.items()
    )
    runs = step(say, "runs", "chart", "on-chart", values)
    runs = replace(runs, result=(*runs.result, *readings))
    return [
        step(say, "product", "tube", "fitted", values),
        runs.traced_on(sheet, list(variations)[-1]),
    ]


def unchecked(say: Words, settings: BookSettings) -> CheckedRows:
    """For a book in which no run can be checked: a field that serves to size the other pipes."""
    rows, head = _usual_rows(say, _NO_TUBE, EmitterData(), settings)
    longest = 20.0 if head <= LOW_HEAD else 65.0
    field = replace(next(fields_to_try(say.units, rows, head, 0.0, longest)), columns=2)
    values = field_words(say, field)
    steps = [
        step(say, "product", "tube", "supposed", values),
        step(say, "runs", "no-sheet", "unchecked", values),
    ]
    return CheckedRows(field, lambda: steps, settings.submain_limit / 2, needs_the_middle=True)


def _usual_rows(
    say: Words, pipe: Pipe, given: EmitterData, settings: BookSettings
) -> tuple[Rows, float]:
    """The rows and their inlet head. Barbs that are not given are taken as typical."""
    units = say.units
    head, flow, spacing = _ON_A_TUBE[units.name]
    head = nearest_head(settings.pressures, units.head.to_si(head))
    emitters = replace(
        given.with_typical_barb_loss() if given.lacks_barb_loss else given,
        flow=units.emitter_flow.to_si(flow / 2 if head <= LOW_HEAD else flow),
        rated_head=head,
        spacing=given.spacing or units.spacing.to_si(spacing),
    )
    return Rows(pipe, emitters, target=Target(limits=settings.limits)), head
