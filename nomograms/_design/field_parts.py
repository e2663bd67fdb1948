"""What must be bought for a field."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from nomograms._design.block import BlockDesign
from nomograms._design.chooser import PipeLength
from nomograms._design.field_case import Field
from nomograms._design.field_shifts import Draw
from nomograms._design.mains import SizedMains
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers.pump import PumpDuty
from nomograms.solvers.tree import SOURCE

Fitting = Literal[
    "connector",
    "end-closure",
    "reducer",
    "tee",
    "flush-valve",
    "valve",
    "regulator",
    "filter",
    "pump",
]
_BOUGHT_WITH_SPARE = ("connector", "end-closure")


@dataclass(frozen=True)
class PipePart:
    pipe: Pipe
    needed: float  # m on the plan
    bought: float  # m, with the spare, in whole coils or sticks

    @property
    def cost(self) -> float | None:
        return None if self.pipe.price_per_m is None else self.pipe.price_per_m * self.bought


@dataclass(frozen=True)
class FittingPart:
    """A catalog lists only pipes, so this has no price."""

    kind: Fitting
    needed: int
    bought: int
    flow: float = 0.0  # the most that it must pass
    head: float = 0.0  # of a pump


@dataclass(frozen=True)
class PartsList:
    pipes: tuple[PipePart, ...]
    fittings: tuple[FittingPart, ...]

    @property
    def cost(self) -> float | None:
        """Of the parts that have a price. None if none has."""
        costs = [part.cost for part in self.pipes if part.cost is not None]
        return sum(costs) if costs else None


def count_parts(
    field: Field, draws: Sequence[Draw], mains: SizedMains, flow: float, pump: PumpDuty | None
) -> PartsList:
    """`flow` is that of the fullest shift. Mains that are laid already are not bought."""
    blocks = [draw.block for draw in draws if draw.block]
    counts = _fittings_of_blocks(blocks)
    counts["reducer"] += _reducers(mains)
    starts = [main.start for main in field.mains] + [draw.valve.at for draw in draws]
    counts["tee"] += len(starts) - len(set(starts))
    counts["valve"] = counts["regulator"] = len(draws)
    counts["filter"] = 1 if blocks else 0
    counts["pump"] = 1 if pump else 0

    largest = max(draw.flow for draw in draws)
    flows = {"valve": largest, "regulator": largest, "filter": flow, "pump": flow}
    fittings = []
    for kind, count in counts.items():
        bought = _with_spare(count, field.spare) if kind in _BOUGHT_WITH_SPARE else count
        head = pump.head if pump and kind == "pump" else 0.0
        if count:
            fittings.append(FittingPart(kind, count, bought, flows.get(kind, 0.0), head))
    return PartsList(tuple(_pipe_parts(blocks, mains, field.spare)), tuple(fittings))


def _with_spare(needed: float, spare: float, step: float = 1.0) -> int:
    """How many whole pieces of the size `step` must be bought."""
    return math.ceil(needed * (1 + spare) / step - 1e-9)


def _pipe_parts(
    blocks: Sequence[BlockDesign], mains: SizedMains, spare: float
) -> Iterator[PipePart]:
    lengths: dict[Pipe, float] = {}
    for piece in _pieces(blocks, mains):
        lengths[piece.pipe] = lengths.get(piece.pipe, 0.0) + piece.length
    for pipe, total in lengths.items():
        needed, step = round(total, 3), pipe.sold_length or 1.0
        yield PipePart(pipe, needed, bought=step * _with_spare(needed, spare, step))


def _pieces(blocks: Sequence[BlockDesign], mains: SizedMains) -> Iterator[PipeLength]:
    """The driplines, and then the other pipes from the narrowest to the widest."""
    for dripline in (block.parts.dripline for block in blocks):
        # One that is known only by its bore must not be added to a plain pipe.
        yield replace(dripline, pipe=replace(dripline.pipe, unknown_emitters=True))
    submains = [piece for block in blocks for piece in block.parts.submain]
    yield from sorted([*submains, *mains.bought], key=lambda piece: piece.pipe.bore)


def _fittings_of_blocks(blocks: Sequence[BlockDesign]) -> Counter[Fitting]:
    counts = Counter[Fitting]()
    for block in blocks:
        runs, stretches = block.parts.runs, block.trial.stretches
        arms = len({stretch.arm for stretch in stretches})
        counts["connector"] += runs
        counts["end-closure"] += runs
        counts["tee"] += arms - 1
        counts["reducer"] += len(stretches) - arms
        counts["flush-valve"] += arms
    return counts


def _reducers(mains: SizedMains) -> int:
    """One wherever the pipe changes, within a main or from its feeder to it."""
    count = 0
    for laid, feeder in zip(mains.laid, mains.task.tree.feeders, strict=True):
        before = () if feeder == SOURCE else mains.laid[feeder][-1:]
        count += sum(one.pipe != other.pipe for one, other in pairwise((*before, *laid)))
    return count
