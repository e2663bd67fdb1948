"""A lateral solved emitter by emitter."""

from dataclasses import dataclass, replace

import numpy as np

from nomograms._design.lateral_case import LateralCase
from nomograms._design.terrain import uniform_slope_of
from nomograms.solvers import exact, runs
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.heads import Heads
from nomograms.solvers.uniformity import Band


@dataclass(frozen=True, eq=False)
class ExactResult:
    """Heads and flows are None for a line so starved that only its running dry is certain."""

    heads: Heads | None
    flows: Floats | None
    longest_run: float | None

    @property
    def band(self) -> Band:
        return self.heads.band if self.heads else "not-acceptable"

    @property
    def variation(self) -> float:
        return self.heads.variation if self.heads else 1.0


def solve_exactly(case: LateralCase) -> ExactResult | None:
    """None unless the emitters are known."""
    if case.emitters is None or case.emitter_count is None:
        return None
    line, longest_run = case.dripline(case.emitters), None
    if (slope := uniform_slope_of(case.ground)) is not None:
        survey = runs.survey(line, floats([slope]), floats([case.head]), case.criterion)
        excess = case.criterion.excess(survey.lowest[0], survey.highest[0])
        longest_run = float(runs.longest_run(survey.lengths, excess)[0])
    if case.emitters.working_range:
        line = replace(line, opening_head=max(case.emitters.working_range[0], 0.01))
    stations = case.emitters.spacing * np.arange(1.0, case.emitter_count + 1)
    found = exact.solve(line, case.head, case.ground.gain(stations))
    if np.isnan(found.heads).any():
        return ExactResult(None, None, longest_run)
    return ExactResult(Heads(stations, found.heads, case.criterion), found.flows, longest_run)
