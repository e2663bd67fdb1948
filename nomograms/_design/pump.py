"""The duty of a pump that has no pipe after it."""

from dataclasses import dataclass
from typing import Any

from nomograms._design.mainline_result import Allowances, Pump, duty_dict
from nomograms._design.verdict import Delivery, Verdict, judge
from nomograms._inputs.quantities import HEAD
from nomograms.solvers.pump import PumpDuty


@dataclass(frozen=True)
class PumpDesign:
    flow: float
    required_head: float  # where the water is delivered
    rise: float  # from the pump to that place
    allowances: Allowances
    given: Pump
    given_head: float | None = None  # at the pump's outlet; else it is found

    @property
    def needed_head(self) -> float:
        return max(self.required_head + self.rise, HEAD.lowest) + self.allowances.at_inlet

    @property
    def inlet_head(self) -> float:
        return self.needed_head if self.given_head is None else self.given_head

    @property
    def end_head(self) -> float:
        return self.inlet_head - self.allowances.at_inlet - self.rise

    @property
    def verdict(self) -> Verdict:
        return judge(Delivery(self.end_head, self.required_head))

    @property
    def pump(self) -> PumpDuty | None:
        return self.given.duty(self.flow, self.inlet_head)

    def to_dict(self) -> dict[str, Any]:
        """The keys of a mainline. Those that need a pipe are empty."""
        return {
            "feasible": self.verdict.passes,
            "sized_by": None,
            "length_m": 0.0,
            "inlet_head_m": self.inlet_head,
            "required_head_m": self.required_head,
            "inlet_head_needed_m": self.needed_head,
            "static_inlet_head_needed_m": self.needed_head,
            "lowest_head_m": self.end_head,
            "highest_head_m": self.inlet_head - min(self.rise, 0.0),
            "filter_loss_m": self.allowances.filter,
            "valve_loss_m": self.allowances.valves,
            "energy_gradient": None,
            "energy_line_cuts_required_head": False,
            "pump": duty_dict(self.pump),
            "mains_cost": None,
            "sections": [],
        }
