"""What would let the source and the mains water a field. Each change has been solved."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from nomograms._design import rectangle_remedies
from nomograms._design.field import SOURCE_FAULTS, FieldDesign, with_shifts
from nomograms._design.field_case import Source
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
    """Each stands alone. A change that does not help is None."""

    flow: float | None = None
    hours: float | None = None  # s a day
    flow_all_day: float | None = None  # for the usual most hours, if neither of those will do
    frees_shifts: bool = False  # whether shifts that are chosen, not given, would do
    watered: tuple[Shift, ...] = ()  # the shifts that the source can feed as it is
    width: float | None = None  # of a rectangle that it can feed, if that is more
    area: float | None = None  # of those shifts, or of that rectangle
    head: float | None = None  # of a tank or a hydrant; try it with `with_source_head`
    valve_head: float | None = None  # lower, for every block of a rectangle
    frees_mains: bool = False  # whether new pipes in place of those that are laid would do


@lru_cache(maxsize=1)  # the JSON, the words and the plan all ask
def remedies_for(design: FieldDesign) -> FieldRemedies:
    faults = design.supply_verdict.faults
    remedies = _for_a_weak_source(design) if faults & SOURCE_FAULTS else FieldRemedies()
    if "required-head" in faults:
        lower = rectangle_remedies.lower_valve_head(design)
        remedies = replace(remedies, head=least_head(design.sized.task), valve_head=lower)
    if faults & {"required-head", "rating"}:
        remedies = replace(remedies, frees_mains=_passes_with_new_mains(design))
    return remedies


def _for_a_weak_source(design: FieldDesign) -> FieldRemedies:
    source, plan = design.field.source, design.field.plan
    least_flow = rectangle_remedies.least_flow if plan else _least_flow
    least_hours = rectangle_remedies.least_hours if plan else _least_hours
    flow, hours = least_flow(design, source), least_hours(design)
    watered, width = _watered(design), rectangle_remedies.watered_width(design)
    area = sum(shift.area for shift in watered)
    if plan and width and width * plan.length > area:
        watered, area = (), width * plan.length
    else:
        width = None
    return FieldRemedies(
        flow=flow,
        hours=hours,
        flow_all_day=None if flow or hours else least_flow(design, replace(source, hours=None)),
        frees_shifts=_fits_with_chosen_shifts(design),
        watered=watered,
        width=width,
        area=area,
    )


def _least_flow(design: FieldDesign, source: Source) -> float | None:
    """The flow of the fullest shift, with as many shifts as fit into the day."""
    draws = design.draws
    for count in range(design.shifts[-1].number, highest_given(draws) - 1, -1):
        shifts = in_shifts(draws, count)
        flow = max(shift.flow for shift in shifts)
        if source.flow and _fit(shifts, source) and _fit(fewest_shifts(draws, flow), source):
            return flow
    return None


def _least_hours(design: FieldDesign) -> float | None:
    is_only_slow = "source-flow" not in design.supply_verdict.faults
    return design.hours if is_only_slow and design.hours <= DAY else None


def _fits_with_chosen_shifts(design: FieldDesign) -> bool:
    source = design.field.source
    draws = [replace(draw, valve=replace(draw.valve, shift=None)) for draw in design.draws]
    shifts = fewest_shifts(draws, source.flow)
    return _fit(shifts, source) and all(one.flow <= (source.flow or math.inf) for one in shifts)


def _fit(shifts: Sequence[Shift], source: Source) -> bool:
    return total_hours(shifts) <= source.hours_in_force


def _watered(design: FieldDesign) -> tuple[Shift, ...]:
    """The shifts that the source can feed. Those that water most ground an hour are preferred."""

    def pace(shift: Shift) -> float:
        return round(shift.area / (shift.hours or 1.0), 9)

    source, kept = design.field.source, list[Shift]()
    for shift in sorted(design.shifts, key=pace, reverse=True):
        if shift.flow <= (source.flow or math.inf) and _fit([*kept, shift], source):
            kept.append(shift)
    return tuple(sorted(kept, key=lambda shift: shift.number))


def _passes_with_new_mains(design: FieldDesign) -> bool:
    mains = tuple(replace(main, pipe=None) for main in design.field.mains)
    if mains == design.field.mains:
        return False
    renewed = with_shifts(replace(design.field, mains=mains), design.draws, design.shifts)
    return renewed.supply_verdict.faults <= SOURCE_FAULTS
