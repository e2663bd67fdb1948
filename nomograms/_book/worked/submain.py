"""The submain of the worked field: from the block sheet, or else from an alignment chart."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from nomograms._base.numerals import rounded_down
from nomograms._base.text import short_name
from nomograms._base.units import PERCENT
from nomograms._book.plan import BookSettings, PlannedSheet
from nomograms._book.worked.field import Field
from nomograms._book.worked.rows import LEAST_HEAD_FOR_SLOPE, SLOPE, CheckedRows
from nomograms._book.worked.rulers import RulerReading, RulerSheets, ruler_readings
from nomograms._book.worked.steps import Step, field_words, naming, step
from nomograms._charts.parts.block_scales import BlockScales
from nomograms._design.block_family import BlockFamily, BlockReading
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words
from nomograms.render.scales import tidy

_CLEAR = 0.03  # a reading nearer than this to a limit could be taken either way with a ruler


@dataclass(frozen=True)
class Submain:
    field: Field  # with the slope that its submains have
    pipe: Pipe  # without a name if the catalog has none that will do
    is_clear: bool  # whether a ruler leaves no doubt of it
    tell: Callable[[], Step]


def submain_by_block(
    say: Words, sheet: PlannedSheet, scales: BlockScales, field: Field, borrowed_from: str
) -> Submain | None:
    """None if the field cannot be read plainly on the block sheet, or does not pass there.

    `borrowed_from` names the catalog of the sheet's pipes, if it is not the book's own.
    """
    family, unit = scales.family, say.units.length
    if not (
        scales.dripline.holds(unit.from_si(field.dripline))
        and tidy(unit.from_si(field.submain_length)) in scales.submain_lengths
    ):
        return None
    slow = [pipe for pipe in family.pipes if field.dripline <= family.fed_by(pipe)]
    is_clear = all(abs(field.dripline / family.fed_by(one) - 1) > _CLEAR for one in family.pipes)
    allowed = family.edges["desirable"]
    for cross_slope in _cross_slopes(scales, field):
        land = replace(field, cross_slope=cross_slope)
        readings = filter(None, (family.read(land.layout, land.slope, pipe) for pipe in slow))
        reading = next((one for one in readings if one.block_share <= allowed), None)
        if (
            reading
            and reading.block_share <= (1 - _CLEAR) * allowed
            and scales.gradient.holds(100 * reading.gradient)
            and scales.submain.holds(scales.per_share * reading.level_share)
        ):
            tell = partial(_block_step, say, sheet, family, land, reading, slow[0], borrowed_from)
            return Submain(land, reading.pipe, is_clear, tell)
    return None


def _cross_slopes(scales: BlockScales, field: Field) -> list[float]:
    """A fall takes the trace through every panel of the sheet, so it is tried first.

    With compensating emitters it would only cancel the friction, and hide the trace on an axis.
    """
    if field.head <= LEAST_HEAD_FOR_SLOPE or not scales.family.exponent:
        return [0.0]
    fall = scales.say.units.length.from_si(SLOPE * field.submain_length)
    return [SLOPE, 0.0] if scales.fall.holds(fall) else [0.0]


def _block_step(
    say: Words,
    sheet: PlannedSheet,
    family: BlockFamily,
    field: Field,
    reading: BlockReading,
    first: Pipe,
    borrowed_from: str,
) -> Step:
    values = field_words(say, field) | {
        "runs": str(2 * field.count),
        "first": short_name(first.name),
        "pipe": short_name(reading.pipe.name),
        "variation": say.amount(reading.block_share, PERCENT, 2),
        "catalog": borrowed_from,
    }
    result = ["first"]
    if borrowed_from:
        result.append("borrowed")
    result.append("falls" if field.cross_slope else "level")
    if reading.pipe != first:
        result.append("wider")
    if family.working_range:
        values["least"] = say.at_least(
            family.least_head(reading.block_share), say.units.pressure, 2
        )
    result.append("enough" if family.working_range else "desirable")
    told = step(naming(say, sheet), "submain", "block", " ".join(result), values)
    return told.traced_on(sheet, reading)


def submain_by_sizing(
    say: Words, rulers: RulerSheets, rows: CheckedRows, settings: BookSettings
) -> Submain:
    field = rows.field
    allowed = rounded_down(rows.submain_share * field.head / field.submain_length, 2)
    readings = ruler_readings(say, rulers, "submain", field.flow, allowed)
    found = next(one for one in readings if not over_rating(field.head, one.pipe.pressure_rating))
    tell = partial(_sizing_step, say, rows, found, allowed, settings)
    return Submain(field, found.pipe, found.is_clear, tell)


def _sizing_step(
    say: Words, rows: CheckedRows, found: RulerReading, allowed: float, settings: BookSettings
) -> Step:
    values = field_words(say, rows.field) | found.words(say)
    values |= {
        "share": say.percent(rows.submain_share),
        "limit": say.percent(settings.limits.desirable),
        "most_share": say.percent(settings.submain_limit),
        "allowance": say.percent(allowed),
        "head": say.head(rows.field.head),
    }
    task = "allowance ruler sloping" if say.can_name("sizing") else "allowance no-sheet"
    told = step(found.naming(say), "submain", task, f"allowed {found.phrases}", values)
    return told.traced_on(found.sheet, found.laid)
