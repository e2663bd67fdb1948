"""What is found of a lateral: by the chart's method, and emitter by emitter."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nomograms._design.lateral_case import LateralCase
from nomograms._design.tubing import dripline
from nomograms._inputs.quantities import LENGTH
from nomograms.solvers import chart_methods, exact, friction, runs, uniformity
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.heads import Heads


@dataclass(frozen=True)
class Findings:
    """The defaults describe a line that cannot be solved, but is certain to run dry."""

    longest_run: float | None
    heads: Heads | None = None
    inlet_flow: float | None = None
    flow_variation: float = 1.0
    christiansen_uniformity: float | None = None
    emission_uniformity: float | None = None

    @property
    def band(self) -> uniformity.Band:
        return self.heads.band if self.heads else "not-acceptable"

    @property
    def pressure_variation(self) -> float:
        return self.heads.variation if self.heads else 1.0

    @property
    def runs_dry(self) -> bool:
        return self.heads is None or self.heads.dry_from is not None

    def to_dict(self) -> dict[str, Any]:
        line = self.heads
        return {
            "band": self.band,
            "pressure_variation": self.pressure_variation,
            "flow_variation": self.flow_variation,
            "christiansen_uniformity": self.christiansen_uniformity,
            "emission_uniformity": self.emission_uniformity,
            "runs_dry": self.runs_dry,
            "lowest_head_m": line and line.lowest[1],
            "lowest_head_at_m": line and line.lowest[0],
            "highest_head_m": line and line.highest[1],
            "highest_head_at_m": line and line.highest[0],
            "end_head_m": line and float(line.heads[-1]),
            "inlet_flow_lps": self.inlet_flow and 1000 * self.inlet_flow,
            "longest_run_m": self.longest_run,
        }


def by_chart(case: LateralCase) -> Findings:
    longest_run = chart_methods.longest_run(
        case.chart_method,
        case.pipe.bore,
        case.ground,
        case.head,
        case.flow,
        case.criterion,
        (LENGTH.lowest, LENGTH.highest),
    )
    outflows = case.estimate.outflows(case.emitter_data.exponent_in_force)
    return _with_uniformity(Findings(longest_run, case.estimate, case.flow), outflows, case)


def emitter_by_emitter(case: LateralCase) -> Findings | None:
    """None unless the emitters are known."""
    if case.emitters is None or case.emitter_count is None:
        return None
    line, longest_run = dripline(case.pipe, case.emitters, case.friction), None
    if (slope := case.ground.uniform_slope) is not None:
        survey = runs.survey(line, floats([slope]), floats([case.head]), case.criterion)
        excess = case.criterion.excess(survey.lowest[0], survey.highest[0])
        longest_run = float(runs.longest_run(survey.lengths, excess)[0])
    if case.emitters.working_range:
        line = replace(line, opening_head=max(case.emitters.working_range[0], 0.01))
    stations = case.emitters.spacing * np.arange(1.0, case.emitter_count + 1)
    solution = exact.solve(line, case.head, case.ground.gain(stations))
    if np.isnan(solution.heads).any():
        return Findings(longest_run)
    found = Findings(
        longest_run, Heads(stations, solution.heads, case.criterion), float(solution.flows.sum())
    )
    return _with_uniformity(found, solution.flows, case)


def _with_uniformity(found: Findings, outflows: Floats, case: LateralCase) -> Findings:
    if not outflows.all():
        return found
    eu = (
        None
        if (cv := case.emitter_data.cv) is None
        else float(uniformity.emission_uniformity(outflows, cv, case.emitters_a_plant))
    )
    return replace(
        found,
        flow_variation=uniformity.variation_among(outflows),
        christiansen_uniformity=float(uniformity.christiansen_uniformity(outflows)),
        emission_uniformity=eu,
    )


@dataclass(frozen=True)
class LateralDesign:
    case: LateralCase
    estimate: Findings
    exact: Findings | None
    passing_bores: tuple[float, float | None] | None
    catalog: str  # its name, if the pipe is from one
    chosen: bool  # whether the program chose the pipe
    max_velocity: float

    @property
    def inlet_velocity(self) -> float:
        return float(friction.velocity(self.case.flow, self.case.pipe.bore))

    @property
    def elevation_gain(self) -> float:
        return float(self.case.ground.gain(self.case.ground.length))

    def to_dict(self) -> dict[str, Any]:
        case, (least, greatest) = self.case, self.passing_bores or (None, None)
        answer = {
            "method": case.method,
            "pipe": case.pipe.name or None,
            "inside_diameter_mm": 1000 * case.pipe.bore,
            "length_m": case.ground.length,
            "inlet_head_m": case.head,
            "inlet_velocity_mps": self.inlet_velocity,
            "emitter_count": case.emitter_count,
            "friction_loss_m": case.friction_loss,
            "elevation_gain_m": self.elevation_gain,
            "friction_ratio": case.friction_loss / case.head,
            "gain_ratio": self.elevation_gain / case.head,
            **self.estimate.to_dict(),
            "min_diameter_mm": least and 1000 * least,
            "max_diameter_mm": greatest and 1000 * greatest,
        }
        if self.exact:
            answer["exact"] = {"friction": case.friction.name, **self.exact.to_dict()}
        return answer
