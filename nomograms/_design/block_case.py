"""A block as it lies in the field: its rows, its submain, and how it is fed and judged."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._design.tubing import EmitterData, Friction, Target, dripline, emitter_count
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms.solvers.arrays import Floats
from nomograms.solvers.block import MOST_IN_A_BLOCK, MOST_IN_A_ROW, Arm
from nomograms.solvers.exact import Dripline
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.ground import Ground
from nomograms.solvers.roots import Indices
from nomograms.solvers.row_table import RowTable, Side
from nomograms.solvers.uniformity import Criterion

SIDES = ("front", "back")


@dataclass(frozen=True, eq=False)
class Rows:
    """The dripline of a block, and the ground along it. Flow and spacing must be known."""

    pipe: Pipe
    emitter_data: EmitterData
    ground: Ground | float = 0.0  # along the front rows; a slope if it is uniform
    target: Target = field(default_factory=Target)
    friction: Friction = field(default_factory=Friction)
    default_head: float | None = None  # at which the emitters give their flow, if none is stated
    _tables: dict[int, RowTable] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def emitters(self) -> Emitters:
        emitters = self.emitter_data.complete(self.default_head)
        assert emitters is not None
        return emitters

    @cached_property
    def line(self) -> Dripline:
        return dripline(self.pipe, self.emitters, self.friction)

    @cached_property
    def criterion(self) -> Criterion:
        return self.target.criterion(self.emitter_data)

    def gains(self, side: int, count: int) -> Floats:
        """The fall of the ground from the submain to each emitter of a row."""
        stations = self.emitters.spacing * np.arange(1.0, count + 1)
        if isinstance(self.ground, Ground):
            return self.ground.gain(stations)
        return stations * (-self.ground if side else self.ground)

    def table(self, side: int, count: int, top: float = np.inf) -> RowTable:
        """For up to `count` emitters and `top` of head. It is kept for the next trial."""
        side = side if self.ground else 0
        if (kept := self._tables.get(side)) is None:
            self._tables[side] = RowTable(self.line, self.gains(side, count), top)
        elif len(kept.gains) < count or kept.top < top:
            self._tables[side] = RowTable(self.line, self.gains(side, max(count, len(kept.gains))))
        return self._tables[side]


@dataclass(frozen=True)
class Size:
    """One size of pipe in a submain. It runs to the next size, or to the end."""

    pipe: Pipe
    start: float = 0.0  # m from the inlet


@dataclass(frozen=True)
class Layout:
    """Rows are numbered along the submain, in the direction of `submain_slope`."""

    rows: int
    row_spacing: float
    length: float  # of the first front row
    last_length: float  # of the last front row
    back_length: float = 0.0
    submain_slope: float = 0.0  # positive downhill
    fed_in_middle: bool = False

    @property
    def positions(self) -> Floats:
        """How far along the submain each row is from the inlet; negative before the inlet."""
        before = self.rows // 2 + 0.5 if self.fed_in_middle else 0
        return self.row_spacing * (np.arange(1.0, self.rows + 1) - before)

    @property
    def reach(self) -> float:
        """The length of the submain from the inlet to its farthest row."""
        return float(self.positions[-1])

    @property
    def lengths(self) -> list[Floats]:
        """Of each row, for each side."""
        front = np.linspace(self.length, self.last_length, self.rows)
        return [front, np.full(self.rows, self.back_length)] if self.back_length else [front]

    def counts(self, spacing: float) -> list[Indices]:
        """The emitters of each row, for each side. A block that is too large is refused."""
        for length in filter(None, (self.length, self.last_length, self.back_length)):
            if length > (MOST_IN_A_ROW + 0.5) * spacing:
                raise NomogramsError(
                    f"a row of a block can have up to {MOST_IN_A_ROW:,} emitters; "
                    "check the length and spacing"
                )
            emitter_count(length, spacing)
        counts = [(lengths / spacing + 0.02).astype(np.intp) for lengths in self.lengths]
        if (total := int(np.sum(counts))) > MOST_IN_A_BLOCK:
            raise NomogramsError(
                f"the block would have {total:,} emitters, and up to {MOST_IN_A_BLOCK:,} are "
                "allowed; split it into smaller blocks"
            )
        return counts


@dataclass(frozen=True, eq=False, kw_only=True)
class Block:
    rows: Rows
    layout: Layout
    submain: tuple[Size, ...] = ()  # from the inlet on; empty until one is chosen
    head: float | None = None  # None if the head that is needed is asked for
    mean_flow: float | None = None
    submain_friction: Friction = field(default_factory=Friction)
    submain_velocity: float = MAX_VELOCITY["submain"]
    row_velocity: float = MAX_VELOCITY["lateral"]
    flushing: Flushing = field(default_factory=Flushing)

    def with_pipe(self, pipe: Pipe) -> "Block":
        return replace(self, submain=(Size(pipe),))

    def with_layout(self, layout: Layout) -> "Block":
        return replace(self, layout=layout)

    @cached_property
    def counts(self) -> list[Indices]:
        return self.layout.counts(self.rows.emitters.spacing)

    @property
    def emitter_count(self) -> int:
        return int(np.sum(self.counts))

    @cached_property
    def sides(self) -> list[Side]:
        top = (self.head or np.inf) + abs(self.layout.submain_slope) * self.layout.reach
        return [
            Side(self.rows.table(side, int(counts.max()), top), counts)
            for side, counts in enumerate(self.counts)
        ]

    @cached_property
    def arms(self) -> list[Arm]:
        """The arm towards the last row, and then any towards the first. Both have the sizes."""
        positions, slope = self.layout.positions, self.layout.submain_slope
        sizes = [
            (size.start, self.submain_friction.law(size.pipe)(size.pipe.bore))
            for size in self.submain
        ]
        ways = {1: np.flatnonzero(positions > 0), -1: np.flatnonzero(positions < 0)[::-1]}
        return [
            Arm(rows, way * positions[rows], way * slope, sizes)
            for way, rows in ways.items()
            if len(rows)
        ]
