"""A block as it lies in the field: its rows, its submain, and how it is fed and judged.

These are plain values. They can be compared, hashed, pickled and changed with `replace`.
A row goes right across the block. Where the submain crosses it, it has a front and a back run.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._design.tubing import (
    NEARLY_A_SPACING,
    EmitterData,
    Friction,
    Target,
    dripline,
    emitter_count,
)
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms.solvers.arrays import Floats, Indices
from nomograms.solvers.block import MOST_IN_A_BLOCK, MOST_IN_A_ROW
from nomograms.solvers.exact import Dripline
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.ground import Ground
from nomograms.solvers.uniformity import Criterion

SIDES = ("front", "back")


@dataclass(frozen=True)
class Rows:
    """The dripline of a block, and the ground along it. Flow and spacing must be known."""

    pipe: Pipe
    emitter_data: EmitterData
    ground: Ground | float = 0.0  # along the front runs; a slope if it is uniform
    target: Target = field(default_factory=Target)
    friction: Friction = field(default_factory=Friction)
    default_head: float | None = None  # at which the emitters give their flow, if none is stated

    @property
    def emitters(self) -> Emitters:
        emitters = self.emitter_data.complete(self.default_head)
        assert emitters is not None
        return emitters

    @property
    def line(self) -> Dripline:
        return dripline(self.pipe, self.emitters, self.friction)

    @property
    def criterion(self) -> Criterion:
        return self.target.criterion(self.emitter_data)

    def gains(self, side: int, count: int) -> Floats:
        """The fall of the ground from the submain to each emitter of a run."""
        stations = self.emitters.spacing * np.arange(1.0, count + 1)
        if isinstance(self.ground, Ground):
            return self.ground.gain(stations)
        return stations * (-self.ground if side else self.ground)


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
    length: float  # of the first front run
    last_length: float  # of the last front run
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
        """Of each run, for each side."""
        front = np.linspace(self.length, self.last_length, self.rows)
        return [front, np.full(self.rows, self.back_length)] if self.back_length else [front]

    def cut_to(self, longest: float) -> "Layout":
        """With no run longer than this."""
        return replace(
            self,
            length=min(self.length, longest),
            last_length=min(self.last_length, longest),
            back_length=min(self.back_length, longest),
        )

    def counts(self, spacing: float) -> list[Indices]:
        """The emitters of each run, for each side. A block that is too large is refused."""
        for length in filter(None, (self.length, self.last_length, self.back_length)):
            if length > (MOST_IN_A_ROW + 0.5) * spacing:
                raise NomogramsError(
                    f"a run of a block can have up to {MOST_IN_A_ROW:,} emitters; "
                    "check the length and spacing"
                )
            emitter_count(length, spacing)  # it refuses a run without an emitter
        counts = [
            (lengths / spacing + NEARLY_A_SPACING).astype(np.intp) for lengths in self.lengths
        ]
        if (total := int(np.sum(counts))) > MOST_IN_A_BLOCK:
            raise NomogramsError(
                f"the block would have {total:,} emitters, and up to {MOST_IN_A_BLOCK:,} are "
                "allowed; split it into smaller blocks"
            )
        return counts


@dataclass(frozen=True, kw_only=True)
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
    offered: tuple[tuple[Pipe, ...], ...] = ()  # the series from which a submain can be chosen
    catalog: str = ""  # the name of their catalog, or of the one that has the given pipes
    is_tapered: bool = False  # whether a chosen submain may have several sizes
    finds_crossing: bool = False  # whether the submain may be moved along the rows
    has_flow_a_run: bool = False  # whether the user gave the flow of a run, not of an emitter

    def with_pipe(self, pipe: Pipe) -> "Block":
        return replace(self, submain=(Size(pipe),))

    def with_layout(self, layout: Layout) -> "Block":
        return replace(self, layout=layout)

    @property
    def counts(self) -> list[Indices]:
        return self.layout.counts(self.rows.emitters.spacing)

    @property
    def emitter_count(self) -> int:
        return int(np.sum(self.counts))
