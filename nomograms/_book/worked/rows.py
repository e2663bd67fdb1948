"""The first steps of the worked field: its product, its pressure and the length of its rows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.text import short_name
from nomograms._book.plan import BookSettings, PlannedSheet, nearest_head
from nomograms._book.worked.field import Field, Step, fields_to_try, naming, source_of, step
from nomograms._charts.lateral import LOW_HEAD, TubeSource
from nomograms._charts.parts.bands import head_words
from nomograms._charts.parts.pipes import top_flow
from nomograms._charts.parts.run_panels import flow_in_100
from nomograms._charts.parts.run_table import RunTable
from nomograms._design.block_case import Rows
from nomograms._design.tubing import EmitterData, Target
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.solvers.arrays import floats

_SLOPE = 0.01
_LEAST_HEAD_FOR_SLOPE = 5.0  # m; with less, such a slope would use up the band
# For a plain tube, in the units of the sheets: the inlet head, and the emitters' flow and spacing.
_ON_A_TUBE = {"metric": (10.0, 2.0, 0.5), "us": (35.0, 0.5, 24.0)}
_NO_TUBE = Pipe("", 0.0136)


@dataclass(frozen=True)
class CheckedRows:
    field: Field
    steps: list[Step]
    submain_share: float  # of the inlet head: what these rows leave for the submain to lose
    too_long_for_one_side: bool


def on_dripline(
    setup: PageSetup, sheet: PlannedSheet, head: float, settings: BookSettings
) -> Iterator[CheckedRows]:
    """Fields whose rows pass by the table of the run-length sheet."""
    say, table = naming(setup.words, sheet), source_of(sheet, setup, RunTable)
    lengths, run = table.lengths, table.lengths.run
    rows = Rows(run.pipe, run.emitter_data, target=run.target, friction=run.friction)

    panel = list(lengths.heads).index(head)

    for slope in (_SLOPE, 0.0) if head > _LEAST_HEAD_FOR_SLOPE else (0.0,):
        down, up = (table.longest(panel, table.column_of(way * slope)) for way in (1, -1))
        for field in fields_to_try(say, rows, head, slope, down):
            if field.half > 0.9 * min(down, up):
                continue
            values = field_words(say, field) | {"down": say.length(down), "up": say.length(up)}
            why = (
                "compensating"
                if run.criterion.working_range
                else "low"
                if head <= LOW_HEAD
                else "rated"
            )
            why += " block" * say.can_name("block")
            too_long = field.length > down
            data = run.emitter_data
            chosen = "chosen" + " unknown-range" * data.lacks_working_range
            row = "longest" + " no-barb-loss" * data.lacks_barb_loss
            row += " too-long" if too_long else " short"
            sides = "sloping" if slope else "level"
            sides += " hard-to-flush" * (
                field.half > float(table.flushable[panel, table.column_of(-slope)])
            )
            steps = [
                step(say, "product", f"dripline {why}", chosen, **values),
                step(say, "row", "table", row, **values),
                step(say, "middle", "task", sides, **values),
            ]
            yield CheckedRows(field, steps, settings.submain_limit / 2, too_long)


def on_tube(setup: PageSetup, sheet: PlannedSheet, settings: BookSettings) -> Iterator[CheckedRows]:
    """Level fields whose rows pass on the lateral sheet, with emitters of a usual kind."""
    say, source = naming(setup.words, sheet), source_of(sheet, setup, TubeSource)
    tube = source.line
    rows, head = _usual_rows(say, tube.pipe, tube.emitters, settings)
    if over_rating(head, tube.pipe.pressure_rating):
        return
    rate, limits = rows.emitters.flow / rows.emitters.spacing, settings.limits
    trials = np.geomspace(1.0, 1000.0, 60)
    longest = float(
        np.interp(limits.desirable, tube.gradient(rate * trials) * trials / head, trials)
    )

    def reading(length: float) -> tuple[float, dict[str, str]] | None:
        """The pressure variation and the words for it; None if the row is off the chart."""
        ratio, flow = length / head, rate * length
        friction = float(tube.gradient(floats([flow]))[0]) * ratio
        if not (
            source.ranges.length_ratio[0] <= ratio <= source.ranges.length_ratio[1]
            and min(source.flows) <= say.units.flow.from_si(flow) <= max(source.flows)
            and friction < source.ranges.friction_ratio
        ):
            return None
        variation = float(tube.chart_method.variation(friction, 0.0))
        return variation, {
            "run": say.length(length),
            "ratio": say.number(ratio),
            "row_flow": say.flow(flow),
            "friction": say.fixed(friction, 2),
            "variation": say.percent(round(variation, 2)),
            "band": say.band(limits.band(variation)),
        }

    for field in fields_to_try(say, rows, head, 0.0, longest):
        whole, half = reading(field.length), reading(field.half)
        if not (whole and half) or half[0] > 0.6 * limits.desirable:
            continue
        if rate * field.half > top_flow(say, tube.pipe, "lateral"):
            continue
        steps = [
            step(say, "product", "tube", "fitted", **field_words(say, field)),
            step(say, "row", "chart", "reading", **whole[1]),
            step(say, "middle", "task", "reading", **half[1]),
        ]
        share = min(settings.submain_limit, limits.desirable - round(half[0], 2))
        yield CheckedRows(field, steps, share, whole[0] > limits.desirable)


def unchecked(say: Words, settings: BookSettings) -> CheckedRows:
    """For a book in which no row can be checked: a field that serves to size the other pipes."""
    rows, head = _usual_rows(say, _NO_TUBE, EmitterData(), settings)
    field = next(fields_to_try(say, rows, head, 0.0, 20.0 if head <= LOW_HEAD else 65.0))
    values = field_words(say, field)
    steps = [
        step(say, "product", "tube", "supposed", **values),
        step(say, "row", "no-sheet", "unchecked", **values),
        step(say, "middle", "task", "unchecked", **values),
    ]
    return CheckedRows(field, steps, settings.submain_limit / 2, False)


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


def field_words(say: Words, field: Field) -> dict[str, str]:
    emitters = field.rows.emitters
    return {
        "product": short_name(field.rows.pipe.name),
        "count": str(field.count),
        "spacing": say.length(field.spacing),
        "length": say.length(field.length),
        "half": say.length(field.half),
        "width": say.length(field.width),
        "slope": say.slope(field.slope),
        "uphill": say.slope(-field.slope),
        "head": head_words(say, field.head),
        "emitter_flow": say.emitter_flow(emitters.flow_at(field.head)),
        "emitter_spacing": say.spacing(emitters.spacing),
        "in_100": flow_in_100(say, field.flow_a_metre),
        "dripline": say.amount(field.dripline, say.units.length, 5),
        "flow": say.flow(field.flow),
    }
