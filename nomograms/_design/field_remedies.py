"""What would let the source water a field. Each change stands alone, and has been solved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from nomograms._design.field import FieldDesign
from nomograms._design.field_shifts import (
    Shift,
    fewest_shifts,
    highest_given,
    in_shifts,
    total_hours,
)
from nomograms._design.mains import least_head
from nomograms.solvers.watering import DAY


@dataclass(frozen=True)
class FieldRemedies:
    """A change that does not help is None."""

    flow: float | None = None
    hours: float | None = None  # s a day
    head: float | None = None  # of a tank or a hydrant; try it with `with_source_head`
    frees_shifts: bool = False  # whether shifts that are chosen, not given, would do
    watered: tuple[Shift, ...] | None = None  # the shifts that the source can feed as it is
    width: float | None = None  # of a rectangle that it can feed, if that is more
    area: float | None = None  # of the one or the other


def remedies_for(design: FieldDesign) -> FieldRemedies:
    faults = design.supply_verdict.faults
    head = least_head(design.sized.task) if "required-head" in faults else None
    if not faults & {"source-flow", "hours"}:
        return FieldRemedies(head=head)
    is_only_slow = "source-flow" not in faults and design.hours <= DAY
    watered, plan, width = _watered(design), design.field.plan, None
    area = sum(shift.area for shift in watered)
    if plan and plan.watered_width and plan.watered_width * plan.length > area:
        width, area = plan.watered_width, plan.watered_width * plan.length
    return FieldRemedies(
        flow=_least_flow(design),
        hours=design.hours if is_only_slow else None,
        head=head,
        frees_shifts=_fits_with_chosen_shifts(design),
        watered=None if width else watered,
        width=width,
        area=area,
    )


def _least_flow(design: FieldDesign) -> float | None:
    """That of the most shifts which fit into the day."""
    source, draws = design.field.source, design.draws
    if source.flow is None:
        return None
    for count in range(design.shifts[-1].number, highest_given(draws) - 1, -1):
        shifts = in_shifts(draws, count)
        flow = max(shift.flow for shift in shifts)
        if _fit(shifts, design) and _fit(fewest_shifts(draws, flow), design):
            return flow
    return None


def _fits_with_chosen_shifts(design: FieldDesign) -> bool:
    flow = design.field.source.flow
    draws = [replace(draw, valve=replace(draw.valve, shift=None)) for draw in design.draws]
    shifts = fewest_shifts(draws, flow)
    return _fit(shifts, design) and all(shift.flow <= (flow or math.inf) for shift in shifts)


def _fit(shifts: Sequence[Shift], design: FieldDesign) -> bool:
    return total_hours(shifts) <= design.field.source.hours_in_force


def _watered(design: FieldDesign) -> tuple[Shift, ...]:
    """Those that water the most ground in an hour come first."""
    flow, kept = design.field.source.flow or math.inf, list[Shift]()
    for shift in sorted(design.shifts, key=lambda one: -round(one.area / (one.hours or 1.0), 9)):
        if shift.flow <= flow and _fit([*kept, shift], design):
            kept.append(shift)
    return tuple(sorted(kept, key=lambda shift: shift.number))
