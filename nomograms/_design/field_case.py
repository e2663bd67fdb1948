"""A whole field as it is asked for: its source, its mains, and the valves that take turns.

These are plain values in SI units. None stands for a value that was not given.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._design.block_case import Block
from nomograms._design.chooser import Rank
from nomograms._design.mains import Energy
from nomograms._design.pump import Allowances, Pump
from nomograms._design.usual_values import (
    DRIP_EFFICIENCY,
    MAX_VELOCITY,
    MOST_HOURS_A_DAY,
    USUAL_SPARE,
)
from nomograms._inputs.catalog.model import Pipe, has_prices
from nomograms.solvers.watering import HOUR

# As the plan is drawn: the first row is at the top, and the rows run from left to right.
Arrival = Literal[
    "top-left", "top", "top-right", "left", "right", "bottom-left", "bottom", "bottom-right"
]

SOURCE_NAME = "source"
MOST_VALVES, MOST_SHIFTS, MOST_EMITTERS_IN_A_FIELD = 1000, 100, 10_000_000


@dataclass(frozen=True)
class Source:
    flow: float | None = None  # the most that it gives
    head: float | None = None  # of a tank or a hydrant; without it there is a pump
    pump: Pump = field(default_factory=Pump)
    hours: float | None = None  # s a day in which water is to be had

    @property
    def hours_in_force(self) -> float:
        return self.hours or MOST_HOURS_A_DAY * HOUR


@dataclass(frozen=True)
class Crop:
    need: float  # at its peak, in m/s over the whole area
    efficiency: float | None = None

    @property
    def efficiency_in_force(self) -> float:
        return self.efficiency or DRIP_EFFICIENCY


@dataclass(frozen=True)
class Main:
    """A straight pipe between two junctions, which are known by their names."""

    start: str
    end: str
    length: float
    rise: float = 0.0
    pipe: Pipe | None = None  # if it is laid already


@dataclass(frozen=True)
class Outlet:
    """A draw that is known only by its flow and its head."""

    flow: float
    head: float
    hours: float | None = None  # s a day


@dataclass(frozen=True)
class Valve:
    name: str
    at: str  # a junction, or the source
    feeds: Block | Outlet
    shift: int | None = None  # from 1; chosen if it is None


@dataclass(frozen=True)
class Spot:
    """A place on the plan. The rows run along x, and follow each other along y. Both start at 0."""

    x: float
    y: float


@dataclass(frozen=True)
class Plot:
    """The ground of one block. Its submain runs along y, through its valve."""

    corner: Spot  # with the least x and y
    opposite: Spot
    valve: Spot


@dataclass(frozen=True)
class Rectangle:
    length: float
    rows: int
    row_spacing: float
    slope: float  # positive if the ground falls along the rows
    cross_slope: float  # positive if it falls from the first row to the last

    @property
    def width(self) -> float:
        return self.rows * self.row_spacing


@dataclass(frozen=True)
class Water:
    """Where the water reaches the field, and how far it has come from the source."""

    arrival: Arrival = "top-left"
    distance: float = 0.0


@dataclass(frozen=True)
class Plan:
    """Where everything lies. Only a field that was laid out from a rectangle has one."""

    land: Rectangle
    model: Block  # with the dripline, the pressure and the limits of every block
    water: Water
    plots: tuple[Plot, ...]  # one for each valve
    junctions: tuple[tuple[str, Spot], ...]  # with the source, which may lie outside the field

    @property
    def length(self) -> float:
        return self.land.length

    @property
    def width(self) -> float:
        return self.land.width


@dataclass(frozen=True, kw_only=True)
class Field:
    source: Source
    valves: tuple[Valve, ...]
    mains: tuple[Main, ...] = ()  # a tree from the source, in any order
    crop: Crop | None = None
    offered: tuple[tuple[Pipe, ...], ...] = ()  # the series from which mains are chosen
    catalog: str = ""
    currency: str | None = None
    least_head: float = 0.0  # at every junction
    allowances: Allowances = field(default_factory=Allowances)
    max_velocity: float = MAX_VELOCITY["mainline"]
    energy: Energy | None = None
    spare: float = USUAL_SPARE  # of every pipe, in the parts list
    plan: Plan | None = None

    @property
    def is_priced(self) -> bool:
        return any(map(has_prices, self.offered))

    @property
    def rank(self) -> Rank:
        """By which the submains are chosen."""
        return "price" if self.is_priced else "bore"


def check_emitters(count: int) -> None:
    if count > MOST_EMITTERS_IN_A_FIELD:
        raise NomogramsError(
            f"the field would have {count:,} emitters, and up to {MOST_EMITTERS_IN_A_FIELD:,} "
            "are allowed; design it in parts"
        )


def from_the_source(mains: Sequence[Main]) -> tuple[Main, ...]:
    """The mains that the source reaches, each after the one that feeds it."""
    leaving: dict[str, list[Main]] = {}
    for main in mains:
        leaving.setdefault(main.start, []).append(main)
    reached = leaving.pop(SOURCE_NAME, [])
    for main in reached:  # the list grows as it is read
        reached += leaving.pop(main.end, [])
    return tuple(reached)
