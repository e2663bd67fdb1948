"""What would make a failing mainline desirable: another inlet head, or other pipe."""

import math
from dataclasses import dataclass, replace

from nomograms._design.mainline import least_losses, size_mainline
from nomograms._design.mainline_result import MainlineCase, MainlineDesign
from nomograms._design.verdict import SLACK, Delivery
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE, HEAD
from nomograms.solvers import friction, mainline
from nomograms.solvers.searches import last_passing

_BORE_STEP = 1e-6  # in the logarithm of the bore


@dataclass(frozen=True)
class OtherPipe:
    """Pipe that the catalog does not have. A value that need not change is None."""

    bore: float | None = None  # enough for every section
    rating: float | None = None
    inlet_head: float | None = None


def at_head(case: MainlineCase, inlet_head: float) -> MainlineDesign:
    return size_mainline(replace(case, inlet_head=inlet_head))


def least_head(case: MainlineCase) -> float:
    """The inlet head that the widest pipes need. More head may ask for stronger, narrower ones."""
    rated_for = 0.0
    while (head := case.head_needed(least_losses(case, rated_for))) > rated_for:
        rated_for = head
    return head + 2 * SLACK


def greatest_head(case: MainlineCase) -> float:
    """The inlet head that the strongest pipes can bear."""
    strongest = max(pipe.pressure_rating or math.inf for pipe in case.pipes)
    return min(strongest - float(case.static_heads(0.0).max()), HEAD.highest)


def other_pipe(design: MainlineDesign) -> OtherPipe | None:
    """None if no pipe would do."""
    case, faults = design.case, design.verdict.faults
    if faults == {"rating"}:
        return OtherPipe(rating=design.highest_head)
    slowest = friction.bore_at(case.max_velocity, float(case.flows.max())) * (1 + _BORE_STEP)
    if not design.sections:
        bore = max(slowest, *(pipe.bore for pipe in case.pipes))
        pumped = _with_bore(replace(case, inlet_head=None), bore)
        if not (pumped and HEAD.admits(pumped.inlet_head)):
            return None
        return OtherPipe(bore, pumped.highest_head, pumped.inlet_head + 2 * SLACK)
    bore = slowest if case.by_velocity else max(slowest, _least_single_bore(design))
    if (wider := _with_bore(case, bore)) is None:
        return None
    return OtherPipe(bore, wider.highest_head if "rating" in faults else None)


def _roughest_c(case: MainlineCase) -> float:
    return min(pipe.hazen_williams_c for pipe in case.pipes)


def _with_bore(case: MainlineCase, bore: float) -> MainlineDesign | None:
    """The line in pipe of one bore that bears any head; None unless it is desirable."""
    if not BORE.admits(bore):
        return None
    pipe = Pipe("", bore, hazen_williams_c=_roughest_c(case))
    design = size_mainline(replace(case, offered=((pipe,),), enforce_velocity=True))
    return design if design.verdict.passes else None


def _least_single_bore(design: MainlineDesign) -> float:
    case = design.case
    start, c = case.start_level(design.inlet_head), _roughest_c(case)

    def excess(log_bore: float) -> float:
        losses = case.lengths * case.resistance.gradient(case.flows, math.exp(log_bore), c)
        lowest = float(mainline.end_heads(start, losses, case.ground.elevations).min())
        return min(Delivery(lowest - SLACK, case.required_head).excess, 1.0)

    narrowest, widest = math.log(BORE.lowest), math.log(BORE.highest)
    if excess(widest) > 0:
        return math.inf
    return math.exp(last_passing(excess, widest, narrowest, _BORE_STEP))
