"""Sizing a submain by the chart for its slope, and checking the pipe."""

from dataclasses import dataclass
from typing import Any

from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction, submain
from nomograms.solvers.heads import Heads
from nomograms.solvers.uniformity import Criterion, Limits


@dataclass(frozen=True)
class SubmainCase:
    length: float
    head: float
    flow: float
    slope: float
    outlets: int | None
    limit: float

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
        return submain.loss(self.length, self.flow, pipe.bore, pipe.hazen_williams_c, self.outlets)

    def heads(self, pipe: Pipe) -> Heads:
        line = submain.heads(self.length, self.head, self.slope, self.loss(pipe), self.outlets)
        return Heads(*line, Criterion(Limits(self.limit, self.limit)))

    def passes(self, pipe: Pipe) -> bool:
        return self.heads(pipe).band == "desirable"


@dataclass(frozen=True)
class SubmainDesign:
    case: SubmainCase
    pipe: Pipe
    offered: tuple[Pipe, ...]  # the series to choose from, or just the given pipe
    chart_pipe: Pipe | None  # the one that the chart's rule lands on
    catalog: str  # its name, if the pipe is from one
    chosen: bool  # whether the program chose the pipe
    max_velocity: float

    def to_dict(self) -> dict[str, Any]:
        case, line = self.case, self.case.heads(self.pipe)
        least = case.least_bore(self.pipe.hazen_williams_c)
        return {
            "regime": submain.regime(case.slope),
            "pipe": self.pipe.name or None,
            "inside_diameter_mm": 1000 * self.pipe.bore,
            "min_diameter_mm": least and 1000 * least,
            "passes": case.passes(self.pipe),
            "limit": case.limit,
            "pressure_variation": line.variation,
            "friction_loss_m": case.loss(self.pipe),
            "elevation_gain_m": case.slope * case.length,
            "outlet_count": case.outlets,
            "outlet_factor": submain.loss_coefficient(case.outlets) / friction.FULL_FLOW,
            "inlet_flow_lps": 1000 * case.flow,
            "inlet_velocity_mps": float(friction.velocity(case.flow, self.pipe.bore)),
            "lowest_head_m": line.lowest[1],
            "highest_head_m": line.highest[1],
            "end_head_m": float(line.heads[-1]),
        }


def check_submain(
    case: SubmainCase, pipe: Pipe, catalog: str, max_velocity: float
) -> SubmainDesign:
    return SubmainDesign(case, pipe, (pipe,), None, catalog, False, max_velocity)


def choose_submain(
    case: SubmainCase, offered: tuple[Pipe, ...], catalog: str, max_velocity: float
) -> SubmainDesign:
    wide_enough = (one for one in offered if case.loss(one) <= case.allowed_gradient * case.length)
    chart_pipe = next(wide_enough, None)
    in_turn = [chart_pipe, *offered] if chart_pipe else offered
    nearest = min(offered[::-1], key=lambda one: case.heads(one).variation)
    picked = next(filter(case.passes, in_turn), nearest)
    return SubmainDesign(case, picked, offered, chart_pipe, catalog, True, max_velocity)
