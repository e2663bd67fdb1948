"""The run or the submain that decides the verdict of a block, with the limit that it meets."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from nomograms._design.block import BlockDesign, Place
from nomograms.solvers.arrays import Floats, floats

LimitKind = Literal["floor", "ceiling", "rating"]


@dataclass(frozen=True, eq=False)
class WorstLine:
    run: Place | None  # an emitter of that run; None if the line is the submain
    stations: Floats  # from its inlet
    heads: Floats
    worst: int  # the station that decides
    limit: float
    limit_kind: LimitKind


def worst_line(design: BlockDesign) -> WorstLine:
    """The run with the lowest head, unless too much pressure is the fault or the nearer danger."""
    verdict = design.verdict
    if verdict.reason == "over-range" or _is_nearer_the_top(design):
        return _run(design, design.highest, verdict.limits[1], "ceiling")
    if verdict.reason != "rating":
        return _run(design, design.lowest, _least_desirable_head(design), "floor")
    if verdict.source == design.trial.row_load:
        return _run(design, design.highest, verdict.limits[0], "rating")
    stations = np.append(0.0, design.block.layout.positions)
    order = stations.argsort()
    heads = np.append(design.needed_head, design.solution.row_heads)[order]
    worst = int(np.abs(heads - verdict.value).argmin())
    return WorstLine(None, stations[order], heads.clip(0), worst, verdict.limits[0], "rating")


def _is_nearer_the_top(design: BlockDesign) -> bool:
    if design.verdict.reason != "in-range":
        return False
    least, most = design.verdict.limits
    return most - design.highest.head < design.lowest.head - least


def _least_desirable_head(design: BlockDesign) -> float:
    criterion = design.block.rows.criterion
    if criterion.working_range:
        return criterion.working_range[0]
    limit = criterion.limits.desirable
    return criterion.least_head(limit, design.highest.head, design.trial.mean_head)


def _run(design: BlockDesign, place: Place, limit: float, kind: LimitKind) -> WorstLine:
    at_emitters = design.solution.heads[place.side][place.row]
    heads = np.append(design.solution.row_heads[place.row], at_emitters[~np.isnan(at_emitters)])
    spacing = design.block.rows.emitters.spacing
    # A rating holds from the inlet of the run on. The other limits hold at its emitters.
    worst = int(heads.argmax()) if kind == "rating" else round(place.station / spacing)
    stations = floats(spacing * np.arange(len(heads)))
    return WorstLine(place, stations, heads.clip(0), worst, limit, kind)
