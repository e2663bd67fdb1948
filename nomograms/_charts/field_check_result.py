"""The page of a check: one block's readings beside the chart, or the ranking of many blocks."""

from functools import partial

from nomograms._charts.parts.check_places import LOW_ROLE, draw_places, places_title
from nomograms._charts.parts.check_ranking import RANGE_ROLE, Ranking
from nomograms._charts.parts.check_scales import (
    CUP,
    LEAST_SHOWN,
    WIDE,
    CheckScales,
    Cups,
    band_keys,
    side_by_side,
)
from nomograms._design.field_check import USUAL_COUNT, BlockCheck, FieldCheck
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet
from nomograms._wording import field_check as wording
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box
from nomograms.render.ruled_tables import Column, Table

_ABREAST, _STACKED = 135.0, 200.0  # mm high in a figure: readings beside the chart, and above it
_HUNDRED_EACH = 100.0 * USUAL_COUNT  # the total of readings that are shown as % of their mean


def make_sheet(context: ChartContext, field: FieldCheck) -> Sheet:
    if len(field.blocks) > 1:
        return _ranking_sheet(context, field)
    say, (check,) = context.say, field.blocks
    cups, headline = _as_cups(check), wording.headline(say, check)
    notes = [*wording.findings(say, check), *wording.advice(say, check)]
    cautions = [wording.trust(say, check)] if check.verdict else [headline]
    if check.verdict and cups is None:
        cautions.append(say("field-check.off-chart"))
    is_scaled = cups is not None and check.has_unit and check.count != USUAL_COUNT
    return Sheet(
        title=say("field-check.title"),
        product=check.block.name or "",
        question=say("field-check.question"),
        details=check.law.pipe.name if check.law.pipe else "",
        outcome=Outcome(check.verdict.band, headline) if check.verdict else None,
        plot=partial(_draw, say, check, CheckScales(say, cups, has_unit=check.has_unit)),
        legend=[*band_keys(say), Key(LOW_ROLE, say("field-check.low-quarter"))],
        notes=notes,
        cautions=[*cautions, *wording.warnings(field, say)],
        basis=say("field-check.scaled" if is_scaled else "field-check.basis"),
        aspect=(_ABREAST if context.width >= WIDE else _STACKED) / context.width,
        least_width=0.9 * context.width,
    )


def _as_cups(check: BlockCheck) -> Cups | None:
    """What 16 cups would catch in a minute, if the chart can show it."""
    if check.verdict is None or check.verdict.value < LEAST_SHOWN:
        return None
    total = _HUNDRED_EACH if check.mean_flow is None else USUAL_COUNT * check.mean_flow / CUP
    return Cups(total, check.verdict.value)


def _draw(say: Words, check: BlockCheck, scales: CheckScales, canvas: Canvas, box: Box) -> None:
    room, of_scales = side_by_side(box)
    table = Table([Column("", 3, numeric=False), Column("", 1.4)], room.left, room.right)
    rows = [(say(f"check-label.{key}"), text) for key, text in wording.measures(say, check).items()]
    height = sum(table.height(canvas, row) for row in rows) + 6.0
    top = draw_places(canvas, room.inset(bottom=height), say, check, places_title(say, check)) + 6.0
    for number, row in enumerate(rows):
        top = table.draw_row(canvas, row, top, striped=number % 2 == 0)
    scales(canvas, of_scales)


def _ranking_sheet(context: ChartContext, field: FieldCheck) -> Sheet:
    say = context.say
    headline, warnings = wording.field_headline(say, field), list(wording.warnings(field, say))
    pipe = field.blocks[0].law.pipe
    return Sheet(
        title=say("field-check.title"),
        question=say("field-check.which"),
        details=pipe.name if pipe else "",
        outcome=Outcome(field.verdict.band, headline) if field.verdict else None,
        plot=Ranking(say, field.ranked),
        legend=[*band_keys(say), Key(RANGE_ROLE, say("field-check.range"))],
        notes=wording.field_advice(say, field),
        cautions=warnings if field.verdict else [headline, *warnings],
        basis=say("field-check.basis"),
    )
