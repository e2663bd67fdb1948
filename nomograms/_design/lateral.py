"""Checking a lateral, or choosing its pipe."""

from collections.abc import Iterable, Sequence
from contextlib import suppress

from nomograms._design.lateral_case import Lateral, LateralCase
from nomograms._design.lateral_result import LateralDesign, by_chart, emitter_by_emitter
from nomograms._inputs.catalog.choosing import series_pipes
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import BORE
from nomograms.solvers.chart_methods import passing_bores
from nomograms.solvers.roots import ConvergenceError


def check_lateral(
    case: LateralCase, catalog: str, max_velocity: float, chosen: bool = False
) -> LateralDesign:
    searched = BORE.lowest, BORE.highest
    bores = passing_bores(
        case.chart_method, case.ground, case.head, case.chart_flow, case.criterion, searched
    )
    return LateralDesign(
        case, by_chart(case), emitter_by_emitter(case), bores, catalog, chosen, max_velocity
    )


def choose_lateral(
    line: Lateral, pipes: Sequence[Pipe], catalog: str, max_velocity: float
) -> LateralDesign:
    strong = [pipe for pipe in pipes if (pipe.pressure_rating or line.head) >= line.head]
    return check_lateral(_best(map(line.with_pipe, strong or pipes)), catalog, max_velocity, True)


def lateral_pipes(catalog: Catalog, series: str | None, wants_tube: bool) -> list[Pipe]:
    """Plain tubes if the user gave the flow; driplines, which bring their own, if not."""
    if series is None:
        small = [
            pipe for pipe in catalog.pipes if pipe.serves_as("lateral") or pipe.serves_as("submain")
        ]
        pipes = sorted(small or catalog.pipes, key=lambda pipe: pipe.bore)
    else:
        pipes = series_pipes(catalog, series, "lateral", "submain")
    return [pipe for pipe in pipes if (pipe.emitters is None) == wants_tube] or pipes


def _best(cases: Iterable[LateralCase]) -> LateralCase:
    """The first that passes by the chart and, if the emitters are known, by the exact solver.

    Each is tried in turn, since on steep ground larger is not safer.
    """
    nearest = None
    for case in cases:
        with suppress(ConvergenceError):  # a pipe far too small must not end the search
            if case.estimate.band == "desirable":
                exact = emitter_by_emitter(case)
                if exact is None or exact.band == "desirable":
                    return case
            if nearest is None or case.estimate.excess <= nearest.estimate.excess:
                nearest = case
    return nearest or case
