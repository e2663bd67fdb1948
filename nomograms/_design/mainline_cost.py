"""The cheapest pipes for one mainline: the mains of a field with one branch and one shift."""

from dataclasses import dataclass, replace

import numpy as np

from nomograms._design.mainline_result import MainlineCase
from nomograms._design.mains import MainsTask, SizedMains, size_mains
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground
from nomograms.solvers.tree import SOURCE, Tree


@dataclass(frozen=True)
class CheapestLine:
    case: MainlineCase  # with a station wherever the size changes
    pipes: list[Pipe]  # one for each of its sections


def cheapest_line(case: MainlineCase) -> CheapestLine:
    sized = size_mains(_task(case))
    laid = list(sized.laid)
    if len(laid[0]) > 1 and _head_at_the_first_reducer(sized) < case.required_head:
        wider, _ = laid[0]
        laid[0] = (replace(wider, length=float(case.lengths[0])),)
    stations, offtakes = [float(case.ground.stations[0])], [float(case.offtakes[0])]
    for pieces, end, offtake in zip(laid, case.ground.stations[1:], case.offtakes[1:], strict=True):
        if len(pieces) > 1:
            stations.append(stations[-1] + pieces[0].length)
            offtakes.append(0.0)
        stations.append(float(end))
        offtakes.append(float(offtake))
    elevations = np.interp(stations, case.ground.stations, case.ground.elevations)
    split = replace(case, ground=Ground(floats(stations), elevations), offtakes=floats(offtakes))
    return CheapestLine(split, [piece.pipe for pieces in laid for piece in pieces])


def _head_at_the_first_reducer(sized: SizedMains) -> float:
    """Any later one lies between two stations that have their head, and so has it too."""
    task, wider = sized.task, sized.laid[0][0]
    fall = -task.levels[0] / task.lengths[0] - task.gradients(0, [wider.pipe])[0]
    return sized.head_at(0, SOURCE) + float(fall) * wider.length


def _task(case: MainlineCase) -> MainsTask:
    count, flow = len(case.lengths), float(case.offtakes.sum())
    efficiency = case.pump.efficiency_in_force
    return MainsTask(
        tree=Tree((SOURCE, *range(count - 1))),
        lengths=case.lengths,
        levels=case.ground.elevations[1:] - case.ground.elevations[0],
        flows=case.flows[None, :],
        needs=np.full((1, count), case.required_head),
        need_at_source=case.required_head if case.offtakes[0] else 0.0,
        offered=case.offered,
        laid_already=[None] * count,
        head=case.inlet_head,
        inlet_loss=case.allowances.at_inlet,
        max_velocity=case.max_velocity,
        resistance=case.resistance,
        head_price=case.energy.price_of_head(flow, efficiency) if case.energy else 0.0,
    )
