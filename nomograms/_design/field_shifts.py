"""The valves of a field with what they take, and the shifts in which they take it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from nomograms._design.block import BlockDesign
from nomograms._design.field_case import MOST_SHIFTS, Crop, Outlet, Valve
from nomograms.solvers.shifts import even_shifts
from nomograms.solvers.watering import watering_time


@dataclass(frozen=True, eq=False)
class Draw:
    """A valve that is held at the head which it needs."""

    valve: Valve
    flow: float
    head: float
    hours: float | None  # s a day
    area: float = 0.0
    block: BlockDesign | None = None


def outlet_draw(valve: Valve, outlet: Outlet) -> Draw:
    return Draw(valve, outlet.flow, outlet.head, outlet.hours)


def block_draw(valve: Valve, design: BlockDesign, crop: Crop | None) -> Draw:
    flow = design.trial.inflow
    area = design.parts.dripline.length * design.block.layout.row_spacing
    hours = None
    if crop and flow > 0:
        hours = watering_time(crop.need, crop.efficiency_in_force, flow, area)
    return Draw(valve, flow, design.needed_head, hours, area, design)


@dataclass(frozen=True, eq=False)
class Shift:
    number: int
    draws: tuple[Draw, ...]

    @property
    def flow(self) -> float:
        return sum(draw.flow for draw in self.draws)

    @property
    def hours(self) -> float | None:
        """Those of the valve that needs the longest, in s. None if none of them is known."""
        return max((draw.hours for draw in self.draws if draw.hours), default=None)

    @property
    def area(self) -> float:
        return sum(draw.area for draw in self.draws)


def total_hours(shifts: Sequence[Shift]) -> float:
    return sum(shift.hours or 0.0 for shift in shifts)


def in_shifts(draws: Sequence[Draw], count: int) -> list[Shift]:
    """A valve keeps the shift that it was given. The others are shared among `count` shifts."""
    free = [draw for draw in draws if draw.valve.shift is None]
    taken = [0.0] * count
    for draw in draws:
        if draw.valve.shift is not None:
            taken[draw.valve.shift - 1] += draw.flow
    chosen = dict(zip(free, even_shifts([draw.flow for draw in free], taken), strict=True))
    members: dict[int, list[Draw]] = {}
    for draw in draws:
        members.setdefault(draw.valve.shift or chosen[draw] + 1, []).append(draw)
    return [Shift(number, tuple(members[number])) for number in sorted(members)]


def highest_given(draws: Sequence[Draw]) -> int:
    return max(draw.valve.shift or 1 for draw in draws)


def fewest_shifts(draws: Sequence[Draw], source_flow: float | None) -> list[Shift]:
    """The fewest that the source can feed. What is too much for it alone sets the limit instead."""
    fewest = highest_given(draws)
    if source_flow is None or all(draw.valve.shift for draw in draws):
        return in_shifts(draws, fewest)
    given = in_shifts([draw for draw in draws if draw.valve.shift], fewest)
    alone = [draw.flow for draw in draws] + [shift.flow for shift in given]
    limit = max(source_flow, *alone) * (1 + 1e-9)
    fewest = max(fewest, math.ceil(sum(draw.flow for draw in draws) / limit))
    for count in range(min(fewest, MOST_SHIFTS), MOST_SHIFTS + 1):
        shifts = in_shifts(draws, count)
        if max(shift.flow for shift in shifts) <= limit:
            break
    return shifts
