"""What would make a failing lateral desirable. Each change stands alone, and has been solved."""

from dataclasses import dataclass, replace
from functools import cache

from nomograms._base.numerals import PRINTED_SHARES
from nomograms._design.chooser import Bores
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import emitter_count
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE, HEAD
from nomograms.solvers import friction
from nomograms.solvers.ground import Ground
from nomograms.solvers.roots import ConvergenceError
from nomograms.solvers.searches import last_passing

_STEP = 1e-4  # of the value that is searched for


@dataclass(frozen=True)
class LateralRemedies:
    """A change that does not help is None or False."""

    rating: float | None = None
    greatest_head: float | None = None
    heads: tuple[float, float] | None = None  # for compensating emitters
    length: float | None = None
    bores: Bores = None
    across_the_slope: bool = False


def remedies_for(design: LateralDesign) -> LateralRemedies:
    case = design.case
    if design.verdict.passes:
        return LateralRemedies()
    is_weak = design.load.is_too_high
    has_working_range = case.criterion.working_range is not None
    return LateralRemedies(
        rating=design.load.head if design.verdict.faults == {"rating"} else None,
        greatest_head=_greatest_head(design) if is_weak and not has_working_range else None,
        heads=None if "velocity" in design.verdict.faults else design.passing_heads,
        length=None if case.length_is_found else _longest_run(design),
        bores=None if case.length_is_found else _bores(design),
        across_the_slope=bool(design.slope_fault) and _passes_on_the_level(design),
    )


def shortened_flow(case: LateralCase, length: float) -> float | None:
    """The total flow of the first part of the line; None if the user did not give a total."""
    if case.total_flow is None:
        return None
    if case.emitters and case.emitter_count:
        return case.total_flow * emitter_count(length, case.emitters.spacing) / case.emitter_count
    return case.total_flow * length / case.ground.length


def passes_when_shortened(design: LateralDesign, length: float, total_flow: float) -> bool:
    return _passes(design, replace(_shortened(design.case, length), total_flow=total_flow))


def _changed(design: LateralDesign, case: LateralCase) -> LateralDesign:
    return LateralDesign(case, chosen=design.chosen)


def _passes(design: LateralDesign, case: LateralCase) -> bool:
    try:
        return _changed(design, case).verdict.passes
    except ConvergenceError:
        return False


def _shortened(case: LateralCase, length: float) -> LateralCase:
    ground = case.ground.first_part(length)
    return replace(case, ground=ground, total_flow=shortened_flow(case, length))


def _greatest_head(design: LateralDesign) -> float | None:
    """The highest inlet head that the pipe can bear, if the line is desirable at that head."""
    case = design.case
    if case.head_is_found:
        return None

    def fed_at(head: float) -> LateralCase:
        return replace(case, head=head, given_emitters=case.given_emitters.fed_at(head))

    @cache
    def overload(head: float) -> float:
        return _changed(design, fed_at(head)).load.excess

    try:
        if overload(HEAD.lowest) > 0:
            return None
        head = last_passing(overload, HEAD.lowest, case.head, _STEP * case.head)
    except ConvergenceError:
        return None
    return head if all(_passes(design, fed_at(share * head)) for share in PRINTED_SHARES) else None


def _longest_run(design: LateralDesign) -> float | None:
    """A chosen pipe must keep within the velocity limit too."""
    case, run = design.case, design.longest_run
    if not run or not design.chosen:
        return run or None
    run = min(run, case.ground.length)
    speed = _changed(design, _shortened(case, run)).speed
    if not speed.is_too_high:
        return run
    shortest = case.emitter_data.spacing or _STEP * run

    @cache
    def overspeed(length: float) -> float:
        return _changed(design, _shortened(case, length)).speed.excess

    if overspeed(shortest) > 0:
        return None
    return last_passing(overspeed, shortest, run, _STEP * run)


def _bores(design: LateralDesign) -> Bores:
    """Where the pipe was chosen, they keep within the velocity limit too."""
    case, bores = design.case, design.passing_bores
    if bores is None or not design.chosen:
        return bores
    least, greatest = bores
    wider = _changed(design, replace(case, pipe=_with_bore(case.pipe, least)))
    flow = max(wider.best.inlet_flow or 0.0, case.flow if wider.speed.is_too_high else 0.0)
    least = max(least, friction.bore_at(case.max_velocity, flow))
    return (least, greatest) if least <= (greatest or BORE.highest) else None


def _with_bore(pipe: Pipe, bore: float) -> Pipe:
    return replace(pipe, bore=min(max(bore, BORE.lowest), BORE.highest))


def _passes_on_the_level(design: LateralDesign) -> bool:
    level = Ground.uniform(design.case.ground.length, 0.0)
    return not design.case.head_is_found and _passes(design, replace(design.case, ground=level))
