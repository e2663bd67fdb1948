"""Sizing a submain by the chart for its slope, and checking the pipe."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from nomograms._base.numerals import thousandfold
from nomograms._design.chooser import Bores, Series, choose
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._design.verdict import Load, Speed, Spread, Verdict, judge, over_rating, slope_fault
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE
from nomograms.solvers import friction, submain
from nomograms.solvers.arrays import Floats, floats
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
    enforce_velocity: bool = False  # whether a faster flow fails even a pipe that the user gave

    @property
    def criterion(self) -> Criterion:
        return Criterion(Limits(self.limit, self.limit))

    @property
    def fall(self) -> float:
        return self.slope * self.length

    @property
    def outlet_factor(self) -> float:
        """Its loss, over that of a pipe which carries the whole flow to its end."""
        return submain.loss_coefficient(self.outlets) / friction.FULL_FLOW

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
        coefficient = submain.loss_coefficient(self.outlets)
        return float(friction.least_bore(self.flow, self.allowed_gradient, coefficient, c))

    def loss(self, pipe: Pipe) -> float:
        return float(
            submain.loss(self.length, self.flow, pipe.bore, pipe.hazen_williams_c, self.outlets)
        )

    def heads(self, pipe: Pipe) -> Heads:
        line = submain.heads(self.length, self.head, self.slope, self.loss(pipe), self.outlets)
        return Heads(*line, self.criterion)

    def velocity(self, pipe: Pipe) -> float:
        return float(friction.velocity(self.flow, pipe.bore))

    def speed(self, pipe: Pipe) -> Speed:
        return Speed(self.velocity(pipe), self.max_velocity)

    def within_velocity(self) -> "SubmainCase":
        return replace(self, enforce_velocity=True)

    def verdict(self, pipe: Pipe) -> Verdict:
        spread = Spread.along(self.heads(pipe))
        load = Load(spread.highest, pipe.pressure_rating)
        if self.enforce_velocity:
            return judge(spread, load, self.speed(pipe))
        return judge(spread, load)

    def passing_bores(self, pipe: Pipe) -> Bores:
        """The least and greatest bore that pass, with the C and the rating of this pipe."""
        rating = pipe.pressure_rating or math.inf
        if over_rating(self.head, rating):
            return None
        slowest = friction.bore_at(self.max_velocity, self.flow) if self.enforce_velocity else 0.0

        def excess(bores: Floats) -> Floats:
            losses = submain.loss(
                self.length, self.flow, bores, pipe.hazen_williams_c, self.outlets
            )
            _, heads = submain.heads(
                self.length, self.head, self.slope, losses[:, None], self.outlets
            )
            unevenness = self.criterion.excess(heads.min(axis=1), heads.max(axis=1))
            return floats(np.maximum(unevenness, heads[:, 1:].max(axis=1) / rating - 1))

        found = passing_span(
            excess, min(max(slowest, BORE.lowest), 0.99 * BORE.highest), BORE.highest
        )
        if found is None:
            return None
        least, greatest = found
        return least, greatest if greatest < 0.999 * BORE.highest else None


@dataclass(frozen=True)
class SubmainDesign:
    case: SubmainCase
    pipe: Pipe
    offered: Series  # the series of the pipe, or only the pipe if it has none
    catalog: str  # its name, if the pipe is from one
    chosen: bool = False  # whether the program chose the pipe

    @property
    def judged_case(self) -> SubmainCase:
        """A pipe that the program chooses must keep within the velocity limit too."""
        return self.case.within_velocity() if self.chosen else self.case

    @property
    def verdict(self) -> Verdict:
        return self.judged_case.verdict(self.pipe)

    @property
    def slope_fault(self) -> Verdict | None:
        """The verdict without friction, if the ground is the reason that no bore passes."""
        case = self.case
        if self.verdict.passes or self.judged_case.passing_bores(self.pipe):
            return None
        return slope_fault(case.criterion, case.head, case.slope * case.heads(self.pipe).stations)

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
    def passing_bores(self) -> Bores:
        return self.case.passing_bores(self.pipe)

    @property
    def narrowest_passing(self) -> Pipe | None:
        """The narrowest pipe of the series that passes within the velocity limit."""
        choice = choose([self.offered], self.case.within_velocity().verdict)
        return choice.pipe if choice and choice.verdict.passes else None

    def to_dict(self) -> dict[str, Any]:
        case, line = self.case, self.case.heads(self.pipe)
        least = case.least_bore(self.pipe.hazen_williams_c)
        narrowest, widest = self.passing_bores or (None, None)
        return {
            "regime": submain.regime(case.slope),
            "pipe": self.pipe.name or None,
            "inside_diameter_mm": 1000 * self.pipe.bore,
            "min_diameter_mm": thousandfold(least),
            "desirable_min_diameter_mm": thousandfold(narrowest),
            "desirable_max_diameter_mm": thousandfold(widest),
            "passes": self.verdict.passes,
            "limit": case.limit,
            "pressure_variation": line.variation,
            "friction_loss_m": case.loss(self.pipe),
            "elevation_gain_m": case.fall,
            "outlet_count": case.outlets,
            "outlet_factor": case.outlet_factor,
            "inlet_flow_lps": 1000 * case.flow,
            "inlet_velocity_mps": case.velocity(self.pipe),
            "lowest_head_m": line.lowest.head,
            "highest_head_m": line.highest.head,
            "end_head_m": float(line.heads[-1]),
        }


def choose_submain(case: SubmainCase, offered: Sequence[Series], catalog: str) -> SubmainDesign:
    """The chooser's pipe; but where the chart's rule gives another that passes, that one."""
    verdict_with = case.within_velocity().verdict
    choice = choose(offered, verdict_with)
    assert choice is not None  # every submain can be solved
    charted = _by_rule(case, choice.series)
    pipe = charted if charted and verdict_with(charted).passes else choice.pipe
    return SubmainDesign(case, pipe, choice.series, catalog, chosen=True)


def _by_rule(case: SubmainCase, offered: Series) -> Pipe | None:
    """The pipe in whose zone the case lies. A zone ends at the velocity limit."""
    allowed_loss = case.allowed_gradient * case.length
    for pipe in offered:
        if case.loss(pipe) <= allowed_loss and not case.speed(pipe).is_too_high:
            return pipe
    return None
