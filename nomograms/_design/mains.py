"""The cheapest pipes for branching mains, within the velocity limit and the ratings.

Levels are in m above the source. Tables have a line for each shift and a column for each main.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from nomograms._design.chooser import NEARLY_AS_GOOD, PipeLength, Series, choose
from nomograms._design.usual_values import (
    USUAL_INTEREST,
    USUAL_PUMP_HOURS,
    USUAL_YEARS,
)
from nomograms._design.verdict import SLACK, Delivery, Load, Speed, Verdict, judge
from nomograms._inputs.catalog.model import Pipe, has_prices
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import friction, watering
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.least_cost import CostLine, Program, cheapest_losses
from nomograms.solvers.mainline import Resistance
from nomograms.solvers.tree import SOURCE, Tree

Laid = tuple[PipeLength, ...]  # the pipes of one main, the wider first

MOST_MAINS = 1000
_LONGEST_STICK = 12.5  # m; what is sold in longer pieces is a coil, and is cut to length
_SHORTEST_PIECE = 5.0  # m; a second size is not worth a reducer for less
_WITHOUT_A_PRICE = 10.0  # times as dear as a priced pipe of its bore: taken only where it is needed
_NEXT_HEAD = 1.02  # times the most that one set of pipes can bear


@dataclass(frozen=True)
class Energy:
    """What pumping costs. None stands for a value that was not given."""

    price: float  # of a kWh
    hours: float | None = None  # s of pumping in a year
    years: float | None = None
    interest: float | None = None

    @property
    def hours_in_force(self) -> float:
        return self.hours or USUAL_PUMP_HOURS * watering.HOUR

    @property
    def years_in_force(self) -> float:
        return self.years or USUAL_YEARS

    @property
    def interest_in_force(self) -> float:
        return USUAL_INTEREST if self.interest is None else self.interest

    def price_of_head(self, flow: float, efficiency: float) -> float:
        """Today's worth of pumping this flow one metre higher."""
        a_year = self.price * watering.energy_a_metre(flow, self.hours_in_force, efficiency)
        return watering.present_value(a_year, self.years_in_force, self.interest_in_force)


@dataclass(frozen=True, eq=False)
class MainsTask:
    tree: Tree
    lengths: Floats
    levels: Floats  # of the end of each main
    flows: Floats
    needs: Floats  # the head that the end of each main must have
    need_at_source: float
    offered: Sequence[Series]
    laid_already: Sequence[Pipe | None]
    head: float | None  # at the source, before the filter; None if a pump can give any
    inlet_loss: float
    max_velocity: float
    resistance: Resistance
    head_price: float  # today's worth of pumping one metre higher

    @property
    def pipes(self) -> list[Pipe]:
        return [pipe for series in self.offered for pipe in series]

    @property
    def is_priced(self) -> bool:
        return has_prices(self.pipes)

    @cached_property
    def greatest_flows(self) -> Floats:
        return floats(self.flows.max(axis=0, initial=0.0))

    @cached_property
    def lowest_levels(self) -> Floats:
        """Of each main, which runs straight."""
        starts = np.append(self.levels, 0.0)[list(self.tree.feeders)]  # SOURCE is the last
        return floats(np.minimum(starts, self.levels))

    @property
    def shares(self) -> Floats:
        """Of its loss at its greatest flow, what a main loses in each shift."""
        flow_shares = self.flows / np.maximum(self.greatest_flows, 1e-30)
        return floats(flow_shares**friction.FLOW_EXPONENT)

    def gradients(self, main: int, pipes: Sequence[Pipe]) -> Floats:
        """At the greatest flow of that main."""
        return self.resistance.gradient(self.greatest_flows[main], *bores_and_cs(pipes))

    def speed(self, main: int, pipe: Pipe) -> Speed:
        velocity = float(friction.velocity(self.greatest_flows[main], pipe.bore))
        return Speed(velocity, self.max_velocity)

    def load(self, main: int, pipe: Pipe, head: float) -> Load:
        """With every valve shut."""
        return Load(head - float(self.lowest_levels[main]), pipe.pressure_rating)


@dataclass(frozen=True, eq=False)
class SizedMains:
    task: MainsTask
    laid: Sequence[Laid]

    @cached_property
    def lost(self) -> Floats:
        """From the source to the end of each main, with the filter."""
        task = self.task
        losses = [
            task.gradients(main, [one.pipe for one in laid]) @ [one.length for one in laid]
            for main, laid in enumerate(self.laid)
        ]
        return task.tree.from_the_source(task.shares * floats(losses)) + task.inlet_loss

    @property
    def needed_head(self) -> float:
        task = self.task
        at_source = max(task.need_at_source, HEAD.lowest) + task.inlet_loss
        return float((task.needs + task.levels + self.lost).max(initial=at_source))

    @cached_property
    def head(self) -> float:
        """At the source: as it was given, or the least that will do."""
        return self.needed_head if self.task.head is None else self.task.head

    @cached_property
    def heads(self) -> Floats:
        return self.head - self.task.levels - self.lost

    def head_at(self, shift: int, main: int) -> float:
        """At the end of a main, or just after the filter."""
        if main == SOURCE:
            return self.head - self.task.inlet_loss
        return float(self.heads[shift, main])

    def pieces(self) -> Iterator[tuple[int, PipeLength]]:
        """Each length of pipe, with the number of its main."""
        return ((main, piece) for main, laid in enumerate(self.laid) for piece in laid)

    @property
    def is_overloaded(self) -> bool:
        loads = (self.task.load(main, piece.pipe, self.head) for main, piece in self.pieces())
        return any(load.is_too_high for load in loads)

    @property
    def bought(self) -> list[PipeLength]:
        """Every length of pipe that is not laid already."""
        return [piece for main, piece in self.pieces() if not self.task.laid_already[main]]

    @property
    def cost(self) -> float | None:
        """Of the priced pipe that must be bought, without spare. None without prices."""
        total = sum((piece.pipe.price_per_m or 0.0) * piece.length for piece in self.bought)
        return total if self.task.is_priced else None


def bores_and_cs(pipes: Sequence[Pipe]) -> tuple[Floats, Floats]:
    return floats([one.bore for one in pipes]), floats([one.hazen_williams_c for one in pipes])


def size_mains(task: MainsTask) -> SizedMains:
    if not len(task.lengths):
        return SizedMains(task, ())
    if task.head is None:
        return _for_a_pump(task)
    menus = _menus(task, task.head)
    if sized := _cheapest(task, menus, task.head, task.head):
        return sized
    # No pipes will do. The nearest are the cheapest that come close to the best.
    margin = NEARLY_AS_GOOD * max(float(task.needs.max()), 1.0)
    close = _program(task, menus).least_head + margin
    nearest = _cheapest(task, menus, close, close)
    assert nearest is not None
    return nearest


def least_head(task: MainsTask) -> float:
    """At the source, with the widest pipes. More head may ask for stronger, narrower ones."""
    head, rated_for = max(task.need_at_source + task.inlet_loss, HEAD.lowest), 0.0
    while len(task.lengths) and head > rated_for:
        rated_for = head
        head = max(head, _program(task, _menus(task, rated_for)).least_head)
    return head + 2 * SLACK


def _for_a_pump(task: MainsTask) -> SizedMains:
    """A higher head rules out the weaker pipes, so each span of heads is tried in turn."""
    lowest = least_head(task)
    found, rated_for = [], lowest
    while True:
        menus = _menus(task, rated_for)
        free = _cheapest(task, menus, lowest, math.inf)
        assert free is not None
        if not free.is_overloaded:
            found.append(free)
            break
        bearable = min(
            (pipe.pressure_rating or math.inf) + float(task.lowest_levels[main])
            for main, menu in enumerate(menus)
            for pipe in menu
        )
        if bearable < rated_for:  # some main has no pipe that is strong enough
            break
        if held_down := _cheapest(task, menus, lowest, bearable - 2 * SLACK):
            found.append(held_down)
        rated_for = _NEXT_HEAD * bearable
    weights = _weights(task)

    def cost(sized: SizedMains) -> float:
        pipes = sum(weights.get(piece.pipe, 0.0) * piece.length for _, piece in sized.pieces())
        return pipes + task.head_price * sized.head

    return min(found, key=cost, default=free)


def _menus(task: MainsTask, head: float) -> list[list[Pipe]]:
    """For each main, the pipes that are strong and slow enough; else the chooser's nearest."""
    is_priced = task.is_priced

    def menu(main: int) -> list[Pipe]:
        @cache
        def verdict_with(pipe: Pipe) -> Verdict:
            any_head = Delivery(lowest=1.0, required=1.0)
            return judge(any_head, task.load(main, pipe, head), task.speed(main, pipe))

        found: list[Pipe] = []
        for series in task.offered:
            # Without prices a later series only adds wider pipes, so that classes do not mix.
            wider_than = found[-1].bore if found and not is_priced else 0.0
            found += [one for one in series if one.bore > wider_than and verdict_with(one).passes]
        if not found and (nearest := choose(task.offered, verdict_with)):
            found = [nearest.pipe]
        return found

    return [[laid] if laid else menu(main) for main, laid in enumerate(task.laid_already)]


def _weights(task: MainsTask) -> dict[Pipe, float]:
    """What a metre of each pipe costs. Without prices that is its plastic: its bore squared."""
    priced = (pipe.price_per_m / pipe.bore**2 for pipe in task.pipes if pipe.price_per_m)
    unpriced = _WITHOUT_A_PRICE * max(priced, default=1.0)
    return {pipe: pipe.price_per_m or unpriced * pipe.bore**2 for pipe in task.pipes}


def _program(task: MainsTask, menus: Sequence[Sequence[Pipe]]) -> Program:
    weights = _weights(task)
    lines = [
        CostLine.of(
            length * task.gradients(main, menu),
            length * floats([weights.get(pipe, 0.0) for pipe in menu]),
        )
        for main, (menu, length) in enumerate(zip(menus, task.lengths.tolist(), strict=True))
    ]
    levels = task.needs + task.levels + task.inlet_loss + 2 * SLACK
    return Program(task.tree, lines, task.shares, levels, task.head_price)


def _cheapest(
    task: MainsTask, menus: Sequence[Sequence[Pipe]], lowest: float, highest: float
) -> SizedMains | None:
    """With a head at the source from `lowest` to `highest`. None if no pipes will do."""
    program = _program(task, menus)
    if (losses := cheapest_losses(program, (min(lowest, highest), highest))) is None:
        return None
    laid = []
    for menu, line, loss, length in zip(menus, program.lines, losses, task.lengths, strict=True):
        wider, narrower, share = line.mix(float(loss))
        laid.append(_as_bought(menu[wider], menu[narrower], share, float(length)))
    return SizedMains(task, laid)


def _as_bought(wider: Pipe, narrower: Pipe, share: float, length: float) -> Laid:
    """The wider pipe gets at least its share, in whole sticks or in whole metres."""
    if wider == narrower or share * length < 1e-7:
        return (PipeLength(narrower, length),)
    step = 1.0
    if wider.sold_length and wider.sold_length <= _LONGEST_STICK:
        step = wider.sold_length
    first = step * math.ceil(max(share * length, _SHORTEST_PIECE) / step - 1e-9)
    if length - first < _SHORTEST_PIECE:
        return (PipeLength(wider, length),)
    return PipeLength(wider, first), PipeLength(narrower, round(length - first, 9))
