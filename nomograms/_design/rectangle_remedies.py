"""The remedies for a rectangle, which is cut anew for every change. Other fields get None."""

import math
from dataclasses import replace

from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import rounded_down
from nomograms._design.field import FieldDesign, design_whole
from nomograms._design.field_case import Source
from nomograms._design.field_cuts import Cut, best_cut
from nomograms._design.field_layout import laid_out
from nomograms.solvers.watering import DAY

_TRIES = 8
_STEP = 1.04  # from one try to the next
_ROUNDING = 1.011  # a limit is printed with three figures, and must pass as printed
_LOWEST_VALVE_HEAD = 0.5  # m


def _cut(design: FieldDesign, source: Source, rows: int | None = None) -> Cut | None:
    """The best cut for this source, and for so many rows. None unless it is desirable."""
    field, plan = design.field, design.field.plan
    if plan is None or field.crop is None:
        return None
    land = replace(plan.land, rows=rows or plan.land.rows)
    try:
        cut = best_cut(land, plan.model, source, field.crop, field.rank)
    except NomogramsError:
        return None
    return cut if cut.hours else None


def _fits(design: FieldDesign, source: Source, rows: int | None = None) -> bool:
    cut = _cut(design, source, rows)
    return cut is not None and cut.fits(source)


def least_flow(design: FieldDesign, source: Source) -> float | None:
    """The search starts from a source that never rests."""
    flow = design.daily_volume / source.hours_in_force
    for _ in range(_TRIES):
        if (cut := _cut(design, replace(source, flow=flow))) is None:
            return None
        flow = cut.flow_needed(source)
        if math.isinf(flow):
            return None
        if all(_fits(design, replace(source, flow=one * flow)) for one in (1, _ROUNDING)):
            return flow
        flow *= _STEP
    return None


def least_hours(design: FieldDesign) -> float | None:
    """The day gets longer by one shift at a time, from that of a source that never rests."""
    source = design.field.source
    cut = _cut(design, source)
    if not (source.flow and cut and cut.hours):
        return None
    first = math.ceil(design.daily_volume / source.flow / cut.hours - 0.05)
    for shifts in range(first, first + _TRIES):
        hours = _ROUNDING * shifts * cut.hours  # blocks of another cut take a little longer
        if hours <= DAY and _fits(design, replace(source, hours=hours)):
            return hours
    return None


def watered_width(design: FieldDesign) -> float | None:
    """Nearly the widest strip of whole rows that the source can water."""
    source, plan = design.field.source, design.field.plan
    cut = _cut(design, source)
    if not (plan and source.flow and cut and cut.hours):
        return None
    share = source.flow * cut.most_shifts(source) * cut.hours / design.daily_volume
    rows = min(int(share * plan.land.rows), plan.land.rows - 1)
    for _ in range(_TRIES):
        if rows and _fits(design, source, rows):
            return rows * plan.land.row_spacing
        rows = int(rows / _STEP)
    return None


def lower_valve_head(design: FieldDesign) -> float | None:
    """For a low tank. Compensating emitters have no pressure to give up."""
    plan, worst = design.field.plan, design.worst_point
    if plan is None or plan.model.head is None or plan.model.rows.criterion.working_range:
        return None
    for share in (0.9, 0.7):
        if (head := share * worst.head) < _LOWEST_VALVE_HEAD:
            return None
        head = rounded_down(head, 2)
        field = laid_out(design.field, plan.land, replace(plan.model, head=head), plan.water)
        if design_whole(field).verdict.passes:
            return head
    return None
