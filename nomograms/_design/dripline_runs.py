"""The longest runs of one dripline, for many slopes and inlet heads."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from nomograms._design.tubing import EmitterData, Friction, Target, dripline
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms.solvers import flushing, runs
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.exact import Dripline
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.lateral_limits import FedLine
from nomograms.solvers.supply import GivenHead
from nomograms.solvers.uniformity import Criterion, Limits


@dataclass(frozen=True)
class Run:
    """A dripline of any length, and what it is judged by. Its flow and spacing must be known."""

    pipe: Pipe
    emitter_data: EmitterData
    target: Target = field(default_factory=Target)
    friction: Friction = field(default_factory=Friction)
    flushing: Flushing = field(default_factory=Flushing)

    @property
    def emitters(self) -> Emitters:
        emitters = self.emitter_data.complete(None)
        assert emitters is not None
        return emitters

    @property
    def criterion(self) -> Criterion:
        return replace(self.target.criterion(self.emitter_data), rating=self.pipe.pressure_rating)

    @property
    def line(self) -> Dripline:
        return dripline(self.pipe, self.emitters, self.friction)

    def with_typical_barbs(self) -> "Run":
        return replace(self, emitter_data=self.emitter_data.with_typical_barb_loss())

    def longest(self, head: float, slope: float) -> float:
        fed = FedLine(self.line, GivenHead(head), self.criterion)
        return fed.longest_run(slope) * self.emitters.spacing


@dataclass(frozen=True, eq=False)
class RunLengths:
    """Arrays are indexed by inlet head, then by length if they have one, then by slope."""

    run: Run
    heads: Sequence[float]
    slopes: Floats

    @cached_property
    def survey(self) -> runs.Survey:
        return runs.survey(self.run.line, self.slopes, floats(self.heads), self.run.criterion)

    @cached_property
    def criteria(self) -> dict[str, Criterion]:
        """For each band, the criterion whose desirable limit is the edge of that band."""
        criterion, widest = self.run.criterion, self.run.criterion.limits.acceptable
        if criterion.working_range:
            return {"desirable": criterion}
        return {
            "desirable": criterion,
            "acceptable": replace(criterion, limits=Limits(widest, widest)),
        }

    @cached_property
    def excesses(self) -> dict[str, Floats]:
        """How far each line is from the edge of each band. Inside a band it is not positive."""
        survey = self.survey
        return {
            band: criterion.excess(survey.lowest, survey.highest, survey.mean_head)
            for band, criterion in self.criteria.items()
        }

    @cached_property
    def edges(self) -> dict[str, Floats]:
        """For each band, the length at which a line first leaves it."""
        return {
            band: runs.longest_run(self.survey.lengths, np.moveaxis(excess, 1, 0))
            for band, excess in self.excesses.items()
        }

    @property
    def is_capped(self) -> bool:
        """Whether some line still passes with as many emitters as the solver takes."""
        return any((excess[:, -1] < 0).any() for excess in self.excesses.values())

    def longest(self, band: str, head: int, slope: int) -> float:
        """The edge as a whole number of emitters, checked by solving that line."""
        spacing = self.run.emitters.spacing
        fed = FedLine(self.run.line, GivenHead(self.heads[head]), self.criteria[band])
        estimate = math.floor(self.edges[band][head, slope] / spacing)
        return spacing * fed.passing_run_near(float(self.slopes[slope]), estimate)

    def flushable(self, longest: float) -> Floats:
        """The longest run that the inlet head flushes; infinite if it is over `longest`."""
        run = self.run
        return flushing.longest_runs(
            run.line, self.slopes, floats(self.heads), run.flushing, longest
        )
