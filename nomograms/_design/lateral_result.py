"""A designed lateral: its verdict, and the limits within which it would be desirable."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from nomograms._base.numerals import thousandfold
from nomograms._design.chooser import Bores
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_findings import Findings, by_chart, emitter_by_emitter, load_on
from nomograms._design.tubing import flushing_dict
from nomograms._design.usual_values import TYPICAL_BARB_LOSS
from nomograms._design.verdict import Load, Speed, Verdict, judge, slope_fault
from nomograms._inputs.quantities import BORE, LENGTH
from nomograms.solvers import chart_methods, flushing, friction
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.supply import HighestHead, LowestHead
from nomograms.solvers.uniformity import Criterion


@dataclass(frozen=True, eq=False)
class LateralDesign:
    """Every limit here comes from the method that gives the verdict, unless it names the chart."""

    case: LateralCase
    catalog: str = ""  # its name, if the pipe is from one
    chosen: bool = False  # whether the program chose the pipe
    with_typical_barbs: "LateralDesign | None" = None  # if no barb loss is known

    @cached_property
    def estimate(self) -> Findings:
        return by_chart(self.case)

    @cached_property
    def exact(self) -> Findings | None:
        return emitter_by_emitter(self.case)

    @property
    def best(self) -> Findings:
        return self.exact or self.estimate

    @property
    def load(self) -> Load:
        return load_on(self.case, self.best)

    @property
    def speed(self) -> Speed:
        return Speed(self.true_velocity, self.case.max_velocity)

    @cached_property
    def verdict(self) -> Verdict:
        """A pipe that the program chooses must keep within the velocity limit too."""
        if self.chosen:
            return judge(self.best.evenness, self.load, self.speed)
        return judge(self.best.evenness, self.load)

    @property
    def slope_fault(self) -> Verdict | None:
        """The verdict without friction, if the ground is the reason that no bore passes."""
        case = self.case
        if self.verdict.passes or self.passing_bores:
            return None
        gains = case.emitter_gains if case.emitters else case.ground.gain(case.estimate.stations)
        return slope_fault(case.criterion, case.head, gains)

    @cached_property
    def longest_run(self) -> float | None:
        """None on uneven ground."""
        case, slope = self.case, self.case.ground.uniform_slope
        if case.fed_line is None or slope is None:
            return self._chart_run(case.rated_criterion)
        if case.length_is_found and self.verdict.passes:
            return case.ground.length
        return case.fed_line.longest_run(slope) * float(case.fed_line.line.spacing)

    @property
    def run_is_capped(self) -> bool:
        """Whether the search for the longest run ended before any line failed."""
        emitters = self.case.emitters
        cap = MOST_EMITTERS * emitters.spacing if emitters else LENGTH.highest
        return (self.longest_run or 0) >= cap * (1 - 1e-9)

    @cached_property
    def passing_bores(self) -> Bores:
        case = self.case
        if case.fed_line is None:
            return self._chart_bores(case.rated_criterion)
        return case.fed_line.passing_bores(case.emitter_gains, (BORE.lowest, BORE.highest))

    @cached_property
    def passing_heads(self) -> tuple[float, float] | None:
        """For compensating emitters, the inlet heads that keep all of them in range."""
        case, rating = self.case, self.case.pipe.pressure_rating
        if case.fed_line is None or case.criterion.working_range is None:
            return None
        low, high = case.criterion.working_range
        least, most = (
            replace(case.fed_line, supply=supply).trial(case.emitter_gains)
            for supply in (LowestHead(max(low, 0.01)), HighestHead(min(high, rating or high)))
        )
        if least is None or most is None:
            return None
        lowest, highest = max(least.inlet_head, 0.01), min(most.inlet_head, rating or math.inf)
        return (lowest, highest) if lowest <= highest else None

    @cached_property
    def flushing_needs(self) -> flushing.InletNeeds | None:
        """The head and the flow at the inlet while the line is flushed."""
        case = self.case
        if case.fed_line is None:
            return None
        return flushing.inlet_needs(case.fed_line.line, case.emitter_gains, case.flushing)

    @property
    def inlet_velocity(self) -> float:
        """With every emitter at the inlet head, as the chart has it."""
        return float(friction.velocity(self.case.flow, self.case.pipe.bore))

    @property
    def true_velocity(self) -> float:
        return float(friction.velocity(self.best.inlet_flow or 0.0, self.case.pipe.bore))

    @property
    def elevation_gain(self) -> float:
        return float(self.case.ground.gain(self.case.ground.length))

    def _chart_run(self, criterion: Criterion) -> float | None:
        case, searched = self.case, (LENGTH.lowest, LENGTH.highest)
        return chart_methods.longest_run(
            case.chart_method,
            case.pipe.bore,
            case.ground,
            case.head,
            case.flow,
            criterion,
            searched,
        )

    def _chart_bores(self, criterion: Criterion) -> Bores:
        case, searched = self.case, (BORE.lowest, BORE.highest)
        return chart_methods.passing_bores(
            case.chart_method, case.ground, case.head, case.chart_flow, criterion, searched
        )

    def to_dict(self) -> dict[str, Any]:
        case = self.case
        least_head, most_head = self.passing_heads or (None, None)
        if case.fed_line is None and case.pipe.pressure_rating is None:
            chart_run, chart_bores = self.longest_run, self.passing_bores
        else:  # the chart knows nothing of single emitters or of a rating
            chart_run = self._chart_run(case.criterion)
            chart_bores = self._chart_bores(case.criterion)
        answer = {
            "criterion": case.target.measure,
            "method": case.method,
            "pipe": case.pipe.name or None,
            "inside_diameter_mm": 1000 * case.pipe.bore,
            "length_m": case.ground.length,
            "inlet_head_m": case.head,
            "inlet_velocity_mps": self.inlet_velocity,
            "emitter_count": None if case.lacks_spacing(case.pipe) else case.emitter_count,
            "desirable_run_m": self.longest_run,
            "desirable_run_is_capped": self.run_is_capped,
            **_bores_dict("desirable_", self.passing_bores),
            "desirable_min_head_m": least_head,
            "desirable_max_head_m": most_head,
            "friction_loss_m": case.friction_loss,
            "elevation_gain_m": self.elevation_gain,
            "friction_ratio": case.friction_loss / case.head,
            "gain_ratio": self.elevation_gain / case.head,
            **self.estimate.to_dict(),
            "longest_run_m": chart_run,
            **_bores_dict("", chart_bores),
        }
        if self.exact:
            answer["exact"] = {
                "friction": case.friction.name,
                **self.exact.to_dict(),
                "longest_run_m": self.longest_run,
            }
            answer["flushing"] = flushing_dict(case.flushing, self.flushing_needs)
        if typical := self.with_typical_barbs:
            answer["with_typical_barb_loss"] = {
                "barb_loss": TYPICAL_BARB_LOSS,
                "verdict": typical.verdict.band,
                "pressure_variation": typical.best.pressure_variation,
                "length_m": typical.case.ground.length,
                "inlet_head_m": typical.case.head,
            }
        return answer


def _bores_dict(prefix: str, bores: Bores) -> dict[str, float | None]:
    least, greatest = bores or (None, None)
    return {
        f"{prefix}min_diameter_mm": thousandfold(least),
        f"{prefix}max_diameter_mm": thousandfold(greatest),
    }
