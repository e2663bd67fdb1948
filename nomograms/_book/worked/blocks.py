"""The steps about the whole field: its sizes, its two cuts, and the hours of its blocks."""

from dataclasses import replace

from nomograms._base.numerals import rounded_up
from nomograms._base.units import HOURS
from nomograms._book.plan import PlannedSheet
from nomograms._book.worked.field import MORE_HOURS, STRIPS, Field
from nomograms._book.worked.steps import Step, field_words, step
from nomograms._design.usual_values import DRIP_EFFICIENCY, MOST_HOURS_A_DAY
from nomograms._wording.words import Words
from nomograms.render.scales import tidy
from nomograms.solvers.watering import HOUR


def measure_step(say: Words, field: Field) -> Step:
    source = "tank" if field.by_gravity else "well"
    told = step(say, "measure", f"task {source}-task", f"rows {source}", field_words(say, field))
    return replace(told, blanks=(*told.blanks, say(f"step-measure.{source}-blank")))


def across_step(say: Words, field: Field, needs_the_middle: bool) -> Step:
    values = field_words(say, field) | {"half": say.length(field.length / 2)}
    cut = "cut" if field.columns > 1 else "uncut"
    why = "only-middle" if needs_the_middle else "or-an-end"
    return step(say, "across", "task", f"{cut} {why} fed", values)


def along_step(say: Words, field: Field) -> Step:
    units, flow = say.units, STRIPS * field.flow
    values = field_words(say, field) | {
        "all_rows": say.amount(STRIPS * field.dripline, units.length, 5),
        "hourly": say.amount(flow, units.emitter_flow, 4),
        "divisor": say.number(units.flow.size / units.emitter_flow.size, 4),
        "part_flow": say.flow(flow),
        "ratio": say.number(flow / field.source_flow),
        "strips": str(STRIPS),
    }
    is_hourly = units.name == "metric" and units.flow != units.emitter_flow
    return step(say, "along", "task", f"length {'divided' if is_hourly else 'flow'} cut", values)


def hours_step(say: Words, field: Field, sheet: PlannedSheet | None) -> Step:
    watering = field.watering(field.need)
    read = rounded_up(HOURS.from_si(watering.time(DRIP_EFFICIENCY)), 2)  # as far as a ruler tells
    is_compensating = field.rows.emitters.exponent == 0
    hours = HOURS.to_si(read if is_compensating else rounded_up(tidy((1 + MORE_HOURS) * read), 2))
    values = field_words(say, field) | {
        "more": say.percent(MORE_HOURS),
        "most_hours": say.hours(MOST_HOURS_A_DAY * HOUR),
        "plain": say.hours(HOURS.to_si(read)),
        "hours": say.hours(hours),
        "total": say.hours(field.blocks * hours),
    }
    result = "reading total" if is_compensating else "reading added total"
    return step(say, "hours", "sheet more shifts", result, values).traced_on(sheet, watering)
