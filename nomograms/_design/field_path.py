"""The pressure along the mains, from the source to the junction that has the least to spare."""

from dataclasses import dataclass

import numpy as np

from nomograms._design.chooser import PipeLength
from nomograms._design.field import FieldDesign
from nomograms._design.field_shifts import Shift
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.tree import SOURCE


@dataclass(frozen=True)
class Stop:
    """A junction on the path."""

    name: str
    station: float  # m from the source
    head: float


@dataclass(frozen=True, eq=False)
class WorstPath:
    shift: Shift
    need: float  # the head that its end must have
    stops: tuple[Stop, ...]
    pipes: tuple[PipeLength, ...]  # from the source on; the same pipe in two mains is one length
    stations: Floats  # of the source, of the filter's outlet, and of the end of every piece of pipe
    heads: Floats


def worst_path(design: FieldDesign) -> WorstPath | None:
    """None if the field has no mains."""
    if (worst := design.worst_junction) is None:
        return None
    sized, task = design.sized, design.sized.task
    stations, heads = [0.0, 0.0], [sized.head, sized.head_at(worst.shift, SOURCE)]
    stops, pipes = [], list[PipeLength]()
    shares = task.shares[worst.shift]
    for number in task.tree.path_to(worst.main):
        main, laid = design.mains[number], sized.laid[number]
        lengths = floats([piece.length for piece in laid])
        friction = shares[number] * task.gradients(number, [piece.pipe for piece in laid])
        stations += (stations[-1] + lengths.cumsum()).tolist()
        heads += (heads[-1] - np.cumsum(lengths * (friction + main.rise / main.length))).tolist()
        stops.append(Stop(main.end, stations[-1], heads[-1]))
        for piece in laid:
            before = pipes.pop().length if pipes and pipes[-1].pipe == piece.pipe else 0.0
            pipes.append(PipeLength(piece.pipe, before + piece.length))
    shift = design.shifts[worst.shift]
    return WorstPath(shift, worst.need, tuple(stops), tuple(pipes), floats(stations), floats(heads))
