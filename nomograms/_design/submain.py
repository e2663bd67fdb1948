"""Sizing a submain by the chart for its slope, and checking the pipe."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._design.verdict import RUNS_DRY, Verdict, over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE
from nomograms.solvers import friction, submain
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads
from nomograms.solvers.roots import passing_span
from nomograms.solvers.uniformity import Criterion, Limits


@dataclass(frozen=True)
class SubmainCase:
    length: float
    head: float
    flow: float
    slope: float
    outlets: int | None
    limit: float
    max_velocity: float = MAX_VELOCITY["submain"]
    enforce_velocity: bool = False  # whether a faster flow fails the pipe, or only gets a warning

    @property
    def allowed_gradient(self) -> float:
        return submain.allowed_gradient(self.slope, self.length / self.head, self.limit)

    @property
    def chart_flow(self) -> float:
        """Q as it enters a chart, raised where the outlets are few."""
        return self.flow * submain.flow_allowance(self.outlets)

    def least_bore(self, c: float) -> float | None:
        if self.allowed_gradient <= 0:
            return None
        return float(
            friction.least_bore(
                self.flow, self.allowed_gradient, submain.loss_coefficient(self.outlets), c
            )
        )

    def loss(self, pipe: Pipe) -> float:
        return float(
            submain.loss(self.length, self.flow, pipe.bore, pipe.hazen_williams_c, self.outlets)
        )

    def heads(self, pipe: Pipe) -> Heads:
        line = submain.heads(self.length, self.head, self.slope, self.loss(pipe), self.outlets)
        return Heads(*line, Criterion(Limits(self.limit, self.limit)))

    def velocity(self, pipe: Pipe) -> float:
        return float(friction.velocity(self.flow, pipe.bore))

    def verdict(self, pipe: Pipe) -> Verdict:
        line, velocity = self.heads(pipe), self.velocity(pipe)
        if burst := over_rating(line.highest[1], pipe.pressure_rating):
            return burst
        if line.dry_from is not None:
            return RUNS_DRY
        if line.band == "desirable" and self.enforce_velocity and velocity > self.max_velocity:
            return Verdict("not-acceptable", "velocity", velocity, (self.max_velocity,))
        return Verdict(line.band, "pressure", line.variation, (self.limit,))

    def passing_bores(self, pipe: Pipe) -> tuple[float, float | None] | None:
        """The least and greatest bore that pass, with the C and the rating of this pipe."""
        criterion = Criterion(Limits(self.limit, self.limit), rating=pipe.pressure_rating)
        slowest = friction.bore_at(self.max_velocity, self.flow) if self.enforce_velocity else 0.0

        def excess(bores: Floats) -> Floats:
            losses = submain.loss(
                self.length, self.flow, bores, pipe.hazen_williams_c, self.outlets
            )
            _, heads = submain.heads(
                self.length, self.head, self.slope, losses[:, None], self.outlets
            )
            return criterion.excess(heads.min(axis=1), heads.max(axis=1))

        found = passing_span(
            excess, min(max(slowest, BORE.lowest), 0.99 * BORE.highest), BORE.highest
        )
        return found and (found[0], found[1] if found[1] < 0.999 * BORE.highest else None)


@dataclass(frozen=True)
class SubmainDesign:
    case: SubmainCase
    pipe: Pipe
    offered: tuple[Pipe, ...]  # the series of the pipe, or only the pipe if it has none
    catalog: str  # its name, if the pipe is from one
    chosen: bool = False  # whether the program chose the pipe

    @property
    def verdict(self) -> Verdict:
        return self.case.verdict(self.pipe)

    @property
    def chart_pipe(self) -> Pipe | None:
        """The pipe that the rule of the chart gives, if one was to be chosen."""
        return _by_rule(self.case, self.offered) if self.chosen else None

    @property
    def charted_pipes(self) -> tuple[Pipe, ...]:
        """The pipes that the sheet of this case shows."""
        shown = (
            one for one in self.offered if one.serves_as("submain") or one.bore <= self.pipe.bore
        )
        return tuple(shown) if self.chosen else (self.pipe,)

    @cached_property
    def passing_bores(self) -> tuple[float, float | None] | None:
        return self.case.passing_bores(self.pipe)

    @property
    def slower_pipe(self) -> Pipe | None:
        """The narrowest pipe of the series that passes within the velocity limit."""
        case = replace(self.case, enforce_velocity=True)
        return next((pipe for pipe in self.offered if case.verdict(pipe).passes), None)

    def to_dict(self) -> dict[str, Any]:
        case, line = self.case, self.case.heads(self.pipe)
        least = case.least_bore(self.pipe.hazen_williams_c)
        narrowest, widest = self.passing_bores or (None, None)
        return {
            "regime": submain.regime(case.slope),
            "pipe": self.pipe.name or None,
            "inside_diameter_mm": 1000 * self.pipe.bore,
            "min_diameter_mm": least and 1000 * least,
            "desirable_min_diameter_mm": narrowest and 1000 * narrowest,
            "desirable_max_diameter_mm": widest and 1000 * widest,
            "passes": self.verdict.passes,
            "limit": case.limit,
            "pressure_variation": line.variation,
            "friction_loss_m": case.loss(self.pipe),
            "elevation_gain_m": case.slope * case.length,
            "outlet_count": case.outlets,
            "outlet_factor": submain.loss_coefficient(case.outlets) / friction.FULL_FLOW,
            "inlet_flow_lps": 1000 * case.flow,
            "inlet_velocity_mps": case.velocity(self.pipe),
            "lowest_head_m": line.lowest[1],
            "highest_head_m": line.highest[1],
            "end_head_m": float(line.heads[-1]),
        }


def choose_submain(
    case: SubmainCase, series: Sequence[tuple[Pipe, ...]], catalog: str
) -> SubmainDesign:
    """The pipe of the chart's rule if it passes, else the narrowest that does, else the nearest."""
    for offered in series:
        for pipe in filter(None, (_by_rule(case, offered), *offered)):
            if case.verdict(pipe).passes:
                return SubmainDesign(case, pipe, offered, catalog, chosen=True)

    def miss(design: SubmainDesign) -> tuple[bool, float, float]:
        is_weak = design.verdict.reason == "rating"
        return is_weak, max(case.heads(design.pipe).variation, case.limit), -design.pipe.bore

    designs = (SubmainDesign(case, pipe, one, catalog, True) for one in series for pipe in one)
    return min(designs, key=miss)


def _by_rule(case: SubmainCase, offered: Sequence[Pipe]) -> Pipe | None:
    allowed_loss = case.allowed_gradient * case.length
    return next((pipe for pipe in offered if case.loss(pipe) <= allowed_loss), None)
