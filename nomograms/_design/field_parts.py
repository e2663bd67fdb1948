"""What must be bought for a field."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from nomograms._design.chooser import PipeLength
from nomograms._design.field import FieldDesign
from nomograms._inputs.catalog.model import Pipe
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


def parts_of(design: FieldDesign) -> PartsList:
    """Mains that are laid already are not bought."""
    spare, lengths = design.field.spare, dict[Pipe, float]()
    for piece in _pieces(design):
        lengths[piece.pipe] = lengths.get(piece.pipe, 0.0) + piece.length
    pipes = []
    for pipe, total in lengths.items():
        length, step = round(total, 3), pipe.sold_length or 1.0
        pipes.append(PipePart(pipe, length, step * math.ceil(length * (1 + spare) / step - 1e-9)))
    fittings, largest = [], max(draw.flow for draw in design.draws)
    flows = {"valve": largest, "regulator": largest, "filter": design.flow, "pump": design.flow}
    for kind, count in _fittings(design).items():
        is_small = kind in ("connector", "end-closure")
        bought = math.ceil(count * (1 + spare) - 1e-9) if is_small else count
        head = design.pump.head if design.pump and kind == "pump" else 0.0
        fittings.append(FittingPart(kind, count, bought, flows.get(kind, 0.0), head))
    return PartsList(tuple(pipes), tuple(part for part in fittings if part.needed))


def _pieces(design: FieldDesign) -> Iterator[PipeLength]:
    """The driplines, and then the other pipes from the narrowest to the widest."""
    blocks = [draw.block.parts for draw in design.draws if draw.block]
    for dripline in (parts.dripline for parts in blocks):
        # One that is known only by its bore must not be added to a plain pipe.
        yield replace(dripline, pipe=replace(dripline.pipe, unknown_emitters=True))
    mains = [piece for main in design.mains if main.pipe is None for piece in design.laid(main)]
    submains = [piece for parts in blocks for piece in parts.submain]
    yield from sorted([*submains, *mains], key=lambda piece: piece.pipe.bore)


def _fittings(design: FieldDesign) -> Counter[Fitting]:
    counts = Counter[Fitting]()
    for block in (draw.block for draw in design.draws if draw.block):
        runs, stretches = block.parts.runs, block.trial.stretches
        arms = len({stretch.arm for stretch in stretches})
        counts["connector"] += runs
        counts["end-closure"] += runs
        counts["tee"] += arms - 1
        counts["reducer"] += len(stretches) - arms
        counts["flush-valve"] += arms
    for main in design.mains:
        feeder = design.main_to[main.start]
        before = () if feeder == SOURCE else design.sized.laid[feeder][-1:]
        counts["reducer"] += sum(
            a.pipe != b.pipe for a, b in pairwise((*before, *design.laid(main)))
        )
    starts = [main.start for main in design.mains] + [one.valve.at for one in design.draws]
    counts["tee"] += len(starts) - len(set(starts))
    counts["valve"] = counts["regulator"] = len(design.draws)
    counts["filter"] = 1 if design.blocks else 0
    counts["pump"] = 1 if design.pump else 0
    return counts
