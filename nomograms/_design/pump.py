"""A pump and the losses at its outlet, and the duty of one that has no pipe after it."""

from dataclasses import dataclass
from typing import Any

from nomograms._design.verdict import Delivery, Verdict, judge
from nomograms._inputs.quantities import HEAD
from nomograms.solvers.pump import USUAL_EFFICIENCY, PumpDuty


@dataclass(frozen=True)
class Allowances:
    """Losses beside the friction of the pipe. None stands for one that was not given."""

    filter: float | None = None  # m, at the inlet
    valves: float | None = None  # m, at the inlet
    extra_length: float | None = None  # the fittings, as a share of the length
    fittings_k: float | None = None  # the fittings, as velocity heads spread along the line

    @property
    def at_inlet(self) -> float:
        return (self.filter or 0.0) + (self.valves or 0.0)

    @property
    def left_out(self) -> list[str]:
        fittings = self.fittings_k if self.extra_length is None else self.extra_length
        given = {"filter": self.filter, "valves": self.valves, "fittings": fittings}
        return [name for name, value in given.items() if value is None]


@dataclass(frozen=True)
class Pump:
    """What the user said of the pump. None stands for a value that was not given."""

    suction_lift: float | None = None
    efficiency: float | None = None

    @property
    def efficiency_in_force(self) -> float:
        return self.efficiency or USUAL_EFFICIENCY

    def duty(self, flow: float, outlet_head: float) -> PumpDuty | None:
        """None if the water has that head without a pump."""
        lift = self.suction_lift or 0.0
        if outlet_head + lift <= HEAD.lowest:
            return None
        return PumpDuty(flow, outlet_head, lift, self.efficiency_in_force)


def duty_dict(duty: PumpDuty | None) -> dict[str, float] | None:
    if duty is None:
        return None
    return {
        "head_m": duty.head,
        "flow_lps": 1000 * duty.flow,
        "suction_lift_m": duty.lift,
        "efficiency": duty.efficiency,
        "water_power_kw": duty.water_power / 1000,
        "shaft_power_kw": duty.shaft_power / 1000,
    }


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
