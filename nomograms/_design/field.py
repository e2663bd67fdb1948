"""A designed field: its blocks, its shifts, its mains and its pump, with one verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from nomograms._base.errors import NomogramsError, converging
from nomograms._base.text import quoted
from nomograms._design.block import BlockDesign, complete_block
from nomograms._design.block_case import Block
from nomograms._design.field_case import SOURCE_NAME, Field, Main, Outlet, Valve, from_the_source
from nomograms._design.field_parts import PartsList, count_parts
from nomograms._design.field_shifts import (
    Draw,
    Shift,
    block_draw,
    fewest_shifts,
    outlet_draw,
    total_hours,
)
from nomograms._design.mains import Laid, MainsTask, SizedMains, size_mains
from nomograms._design.verdict import Delivery, Evidence, Load, Ration, Speed, Verdict, judge
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import HEAD
from nomograms.solvers.arrays import floats
from nomograms.solvers.mainline import Resistance
from nomograms.solvers.pump import PumpDuty
from nomograms.solvers.tree import SOURCE, Tree

SOURCE_FAULTS = frozenset({"source-flow", "hours"})  # the reasons that no main can mend


@dataclass(frozen=True)
class Point:
    """A junction in one shift, with the head that it has and the head that it needs."""

    shift: int  # its place among the shifts
    main: int  # that ends there, or SOURCE
    head: float
    need: float


@dataclass(frozen=True)
class MainPiece:
    """One size of pipe in one main."""

    main: Main
    pipe: Pipe
    load: Load  # with every valve shut
    speed: Speed  # at the greatest flow of any shift

    @property
    def is_chosen(self) -> bool:
        return self.main.pipe is None


@dataclass(frozen=True, eq=False)
class FieldDesign:
    field: Field
    draws: tuple[Draw, ...]  # in the order of the valves
    shifts: Sequence[Shift]
    mains: tuple[Main, ...]  # each after the one that feeds it, as `sized` numbers them
    sized: SizedMains

    @cached_property
    def main_to(self) -> dict[str, int]:
        """For each junction, the number of the main that ends there."""
        return _numbers(self.mains)

    @cached_property
    def _shift_places(self) -> dict[Draw, int]:
        return {draw: place for place, shift in enumerate(self.shifts) for draw in shift.draws}

    def shift_of(self, draw: Draw) -> Shift:
        return self.shifts[self._shift_places[draw]]

    def valve_head(self, draw: Draw) -> float:
        """What the main brings to the valve while it is open."""
        return self.sized.head_at(self._shift_places[draw], self.main_to[draw.valve.at])

    def take_off(self, draw: Draw) -> float:
        """What its regulator must take off."""
        return max(self.valve_head(draw) - draw.head, 0.0)

    def is_starved(self, draw: Draw) -> bool:
        return Delivery(self.valve_head(draw), draw.head).excess > 0

    def greatest_flow(self, main: Main) -> float:
        return float(self.sized.task.greatest_flows[self.main_to[main.end]])

    @cached_property
    def pieces(self) -> list[MainPiece]:
        task, head = self.sized.task, self.sized.head
        return [
            MainPiece(
                main=self.mains[number],
                pipe=piece.pipe,
                load=task.load(number, piece.pipe, head),
                speed=task.speed(number, piece.pipe),
            )
            for number, piece in self.sized.pieces()
        ]

    def laid(self, main: Main) -> Laid:
        return self.sized.laid[self.main_to[main.end]]

    def junction_name(self, main: int) -> str:
        return SOURCE_NAME if main == SOURCE else self.mains[main].end

    @property
    def flow(self) -> float:
        """Of the fullest shift."""
        return max(shift.flow for shift in self.shifts)

    @property
    def hours(self) -> float:
        return total_hours(self.shifts)

    @property
    def daily_volume(self) -> float:
        """In m³, of the valves whose hours are known."""
        return sum(draw.flow * (draw.hours or 0.0) for draw in self.draws)

    @property
    def area(self) -> float:
        return sum(draw.area for draw in self.draws)

    @cached_property
    def worst_junction(self) -> Point | None:
        """The end of a main that has the least to spare in any shift."""
        if not self.mains:
            return None
        sized, needs = self.sized, self.sized.task.needs
        shift, main = divmod(int((sized.heads - needs).argmin()), len(self.mains))
        return Point(shift, main, sized.head_at(shift, main), float(needs[shift, main]))

    @cached_property
    def worst_point(self) -> Point:
        """The worst junction, or a valve at the source if that has less to spare."""
        points = [
            Point(self._shift_places[draw], SOURCE, self.valve_head(draw), draw.head)
            for draw in self.draws
            if draw.valve.at == SOURCE_NAME
        ]
        if self.worst_junction:
            points.append(self.worst_junction)
        return min(points, key=lambda point: point.head - point.need)

    @property
    def pump(self) -> PumpDuty | None:
        """None for a tank or a hydrant, and where the fall of the ground is enough."""
        source = self.field.source
        return source.pump.duty(self.flow, self.sized.head) if source.head is None else None

    @cached_property
    def parts(self) -> PartsList:
        return count_parts(self.field, self.draws, self.sized, self.flow, self.pump)

    @cached_property
    def blocks(self) -> dict[Draw, BlockDesign]:
        """The valves that feed a block, each with its design."""
        return {draw: draw.block for draw in self.draws if draw.block}

    @property
    def failing_blocks(self) -> list[Draw]:
        return [draw for draw, block in self.blocks.items() if not block.verdict.passes]

    @cached_property
    def worst_block(self) -> Draw | None:
        """The block whose verdict is the gravest. Of desirable ones, the least even."""
        return self._block_behind(judge(*self._of_the_blocks())) if self.blocks else None

    @property
    def deciding_block(self) -> Draw | None:
        """The block that gives the field its verdict. None if the source or the mains give it."""
        return self._block_behind(self.verdict)

    def _block_behind(self, verdict: Verdict) -> Draw | None:
        behind = (draw for draw, block in self.blocks.items() if block.verdict is verdict.source)
        return next(behind, None)

    def _of_the_blocks(self) -> Iterator[Evidence]:
        return (block.verdict for block in self.blocks.values())

    def _of_the_source(self) -> Iterator[Evidence]:
        source = self.field.source
        if source.flow is not None:
            yield Ration("source-flow", self.flow, source.flow)
        yield Ration("hours", self.hours, source.hours_in_force)

    def _of_the_mains(self) -> Iterator[Evidence]:
        yield Delivery(self.worst_point.head, self.worst_point.need)
        yield from (piece.load for piece in self.pieces)
        yield from (piece.speed for piece in self.pieces if piece.is_chosen)

    @cached_property
    def supply_verdict(self) -> Verdict:
        """On the source and the mains, without the blocks."""
        return judge(*self._of_the_source(), *self._of_the_mains())

    @cached_property
    def verdict(self) -> Verdict:
        """If the supply passes, the reason is that of the worst block."""
        if self.supply_verdict.passes and self.blocks:
            return judge(*self._of_the_blocks())
        return judge(self.supply_verdict, *self._of_the_blocks())


def design_whole(field: Field) -> FieldDesign:
    @cache
    def designed(block: Block) -> BlockDesign:
        return complete_block(block, field.rank)

    def draw_of(valve: Valve) -> Draw:
        if isinstance(valve.feeds, Outlet):
            return outlet_draw(valve, valve.feeds)
        try:
            with converging():
                return block_draw(valve, designed(valve.feeds), field.crop)
        except NomogramsError as error:
            raise NomogramsError(f"block {quoted(valve.name)}: {error}") from error

    draws = tuple(map(draw_of, field.valves))
    return with_shifts(field, draws, fewest_shifts(draws, field.source.flow))


def with_shifts(field: Field, draws: tuple[Draw, ...], shifts: Sequence[Shift]) -> FieldDesign:
    mains = from_the_source(field.mains)
    sized = size_mains(_task(field, mains, shifts))
    if sized.head > HEAD.highest:
        raise NomogramsError(
            "the mains would need more than 1000 m of head; check their lengths and rises"
        )
    return FieldDesign(field, draws, shifts, mains, sized)


def with_source_head(design: FieldDesign, head: float) -> FieldDesign:
    field = replace(design.field, source=replace(design.field.source, head=head))
    return with_shifts(field, design.draws, design.shifts)


def _numbers(mains: Sequence[Main]) -> dict[str, int]:
    return {SOURCE_NAME: SOURCE} | {main.end: number for number, main in enumerate(mains)}


def _task(field: Field, mains: Sequence[Main], shifts: Sequence[Shift]) -> MainsTask:
    numbers = _numbers(mains)
    tree = Tree(tuple(numbers[main.start] for main in mains))
    taken = np.zeros((len(shifts), len(mains) + 1))  # the last column is the source's
    needs = np.full_like(taken, field.least_head)
    needs[:, SOURCE] = 0.0
    for place, shift in enumerate(shifts):
        for draw in shift.draws:
            at = numbers[draw.valve.at]
            taken[place, at] += draw.flow
            needs[place, at] = max(needs[place, at], draw.head)
    return MainsTask(
        tree=tree,
        lengths=floats([main.length for main in mains]),
        levels=tree.from_the_source(floats([main.rise for main in mains])),
        flows=tree.beyond(taken[:, :SOURCE]),
        needs=needs[:, :SOURCE],
        need_at_source=float(needs[:, SOURCE].max()),
        offered=field.offered,
        laid_already=[main.pipe for main in mains],
        head=field.source.head,
        inlet_loss=field.allowances.at_inlet,
        max_velocity=field.max_velocity,
        resistance=Resistance(extra_length=field.allowances.extra_length or 0.0),
        head_price=_head_price(field, shifts),
    )


def _head_price(field: Field, shifts: Sequence[Shift]) -> float:
    """For the mean flow of the shifts. They are weighted by their hours, if all are known."""
    if field.energy is None:
        return 0.0
    hours = [shift.hours or 0.0 for shift in shifts]
    flow = np.average([shift.flow for shift in shifts], weights=hours if all(hours) else None)
    return field.energy.price_of_head(float(flow), field.source.pump.efficiency_in_force)
