"""The field that the book works out: its blocks, and where their valves stand."""

from collections.abc import Iterator
from dataclasses import astuple, dataclass, replace
from itertools import product

from nomograms._base.units import NEED_UNITS, Units
from nomograms._charts.hours import Watering
from nomograms._design.block import BlockDesign
from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.usual_values import DRIP_EFFICIENCY, LOW_HEAD, MOST_HOURS_A_DAY
from nomograms._inputs.catalog.model import Pipe
from nomograms.render.scales import round_down, round_up, round_values
from nomograms.solvers.watering import HOUR

STRIPS = 2  # into which the field is cut along its rows
MORE_HOURS = 0.1  # as a share: most emitters have less than the valve's head, and give less

# The rows of a block and their spacing in m or ft, from a large block to a small one. Each gives a
# submain of a round length, for which the block sheet has a curve.
_SIZES = {
    "metric": ((26, 2.0), (21, 2.5), (21, 1.5), (11, 2.0), (11, 1.0)),
    "us": ((41, 5.0), (31, 5.0), (26, 4.0), (21, 5.0), (11, 5.0)),
}
_SIZES_AT_A_TANK = {"metric": ((11, 1.0), (21, 1.0)), "us": ((11, 5.0), (21, 2.5))}
_USUAL_NEEDS = {"metric": 5.0, "us": 0.2}  # mm or in a day
_ROUND_LENGTHS = (1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8)  # of a block; their halves are round too
_ROUND_FLOWS = (1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3, 3.3, 3.6, 4, 4.5, 5, 5.5,
                6, 6.5, 7, 7.5, 8, 9)  # fmt: skip
_SOURCE_MARGIN = 1.04  # times the flow of a block; with far more, three blocks would do for four
_LONGEST, _LONGEST_AT_A_TANK = 400.0, 50.0  # m, of a block


@dataclass(frozen=True)
class Site:
    """What lies between the water and the nearest corner of the field."""

    distance: float
    rise: float
    filter_loss: float  # with that of a valve and its regulator
    lift: float


# In m or ft.
_AT_A_WELL = {
    "metric": Site(distance=40.0, rise=2.0, filter_loss=5.0, lift=6.0),
    "us": Site(distance=100.0, rise=6.0, filter_loss=15.0, lift=20.0),
}
_AT_A_TANK = {
    "metric": Site(distance=5.0, rise=0.0, filter_loss=0.3, lift=0.0),
    "us": Site(distance=15.0, rise=0.0, filter_loss=1.0, lift=0.0),
}


@dataclass(frozen=True)
class ValvePlace:
    name: str  # of its block too
    column: int
    strip: int
    main_length: float  # from the source
    rise: float  # from the ground at the source


@dataclass(frozen=True)
class Field:
    """Equal blocks, each with a submain across the middle of its rows. In SI units.

    The water arrives at the low end of the first row. The mainline follows that row, and sends a
    branch along each submain to the next strip. So every valve stands at the high side of a block.
    """

    units: Units  # in which its sizes are round
    rows: Rows
    head: float
    block_length: float  # along the rows
    slope: float  # along the rows
    count: int  # of the rows of one block
    spacing: float
    cross_slope: float = 0.0  # by which the ground falls from the first row to the last
    columns: int = 1  # into which it is cut across its rows

    @property
    def by_gravity(self) -> bool:
        """Whether a raised tank feeds it, and no pump."""
        return self.head <= LOW_HEAD

    @property
    def site(self) -> Site:
        shown = (_AT_A_TANK if self.by_gravity else _AT_A_WELL)[self.units.name]
        return Site(*map(self.units.length.to_si, astuple(shown)))

    @property
    def length(self) -> float:
        return self.columns * self.block_length

    @property
    def width(self) -> float:
        return STRIPS * self.count * self.spacing

    @property
    def blocks(self) -> int:
        return self.columns * STRIPS

    @property
    def run(self) -> float:
        return self.block_length / 2

    @property
    def submain_length(self) -> float:
        """From the first row of a block to its last."""
        return (self.count - 1) * self.spacing

    @property
    def dripline(self) -> float:
        """Of one block."""
        return self.count * self.block_length

    @property
    def flow_a_metre(self) -> float:
        return self.rows.emitters.flow_at(self.head) / self.rows.emitters.spacing

    @property
    def flow(self) -> float:
        """Of one block, if all its emitters had the head of the valve."""
        return self.dripline * self.flow_a_metre

    @property
    def source_flow(self) -> float:
        shown = self.units.flow
        return shown.to_si(round_up(shown.from_si(_SOURCE_MARGIN * self.flow), _ROUND_FLOWS))

    def watering(self, need: float) -> Watering:
        emitters = self.rows.emitters
        return Watering(need, emitters.flow_at(self.head), emitters.spacing, self.spacing)

    @property
    def need(self) -> float:
        """A usual one; or less, if the blocks could not all have their turn in a day."""
        shown = NEED_UNITS[self.units.name]
        usual = _USUAL_NEEDS[self.units.name]
        a_block = self.watering(shown.to_si(usual)).time(DRIP_EFFICIENCY)
        a_day = self.blocks * (1 + MORE_HOURS) * a_block
        fitting = 0.9 * usual * MOST_HOURS_A_DAY * HOUR / a_day  # the hours are rounded up later
        return shown.to_si(min(usual, round_down(fitting, (1, 1.5, 2, 3, 4, 5))))

    @property
    def valves(self) -> list[ValvePlace]:
        places: list[ValvePlace] = []
        for strip, column in product(range(STRIPS), range(self.columns)):
            along, across = self.run + column * self.block_length, strip * self.width / STRIPS
            places.append(
                ValvePlace(
                    name=chr(ord("A") + len(places)),
                    column=column,
                    strip=strip,
                    main_length=self.site.distance + along + across,
                    rise=self.site.rise + self.slope * along - self.cross_slope * across,
                )
            )
        return places

    @property
    def mains_length(self) -> float:
        trunk = self.site.distance + self.length - self.run
        return trunk + self.columns * (STRIPS - 1) * self.width / STRIPS

    @property
    def layout(self) -> Layout:
        return Layout(
            rows=self.count,
            row_spacing=self.spacing,
            length=self.run,
            last_length=self.run,
            back_length=self.run,
            submain_slope=self.cross_slope,
        )

    def passes_with(self, submain: Pipe) -> bool:
        """Solved emitter by emitter, as `design block` does it."""
        block = Block(
            rows=replace(self.rows, ground=self.slope), layout=self.layout, head=self.head
        )
        return BlockDesign(block.with_pipe(submain)).verdict.passes


def fields_to_try(
    units: Units, rows: Rows, head: float, slope: float, longest: float
) -> Iterator[Field]:
    """First those whose blocks are somewhat over the `longest` run, since they teach the most."""
    shown, is_low = units.length, head <= LOW_HEAD
    sizes = (_SIZES_AT_A_TANK if is_low else _SIZES)[units.name]
    most = shown.from_si(min(1.5 * longest, _LONGEST_AT_A_TANK if is_low else _LONGEST))
    least = max(most / 4, shown.from_si(4 * rows.emitters.spacing))
    if least >= most:
        return
    for length in sorted(round_values(least, most, _ROUND_LENGTHS), reverse=True):
        for count, spacing in sizes:
            yield Field(units, rows, head, shown.to_si(length), slope, count, shown.to_si(spacing))
