"""A mainline as it is asked for, and as it is sized. All values are in SI units."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np

from nomograms._design.chooser import Series
from nomograms._design.mains import Energy
from nomograms._design.pump import Allowances, Pump, duty_dict
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._design.verdict import (
    SLACK,
    Condition,
    Delivery,
    Evidence,
    Load,
    Speed,
    Verdict,
    judge,
)
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import mainline
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.ground import Ground
from nomograms.solvers.pump import PumpDuty


@dataclass(frozen=True, eq=False)
class MainlineCase:
    ground: Ground
    offtakes: Floats  # at each station
    required_head: float  # at each station after the inlet
    offered: tuple[Series, ...]
    inlet_head: float | None = None  # before the filter; without it, the velocity sizes the pipes
    catalog: str = ""  # its name, if the pipes are from one
    max_velocity: float = MAX_VELOCITY["mainline"]
    enforce_velocity: bool = False  # whether a faster flow fails even a pipe that the user gave
    allowances: Allowances = field(default_factory=Allowances)
    pump: Pump = field(default_factory=Pump)
    roughness: float | None = None  # of the wall, in place of the pipes' C
    least_cost: bool = False
    energy: Energy | None = None  # to be weighed against the pipes
    currency: str | None = None

    @property
    def pipes(self) -> list[Pipe]:
        return [pipe for series in self.offered for pipe in series]

    @property
    def pipe_is_given(self) -> bool:
        """Whether the user named one bore, so that there is nothing to choose."""
        return not self.catalog and len(self.pipes) == 1

    @property
    def flows(self) -> Floats:
        """In each section."""
        return mainline.section_flows(self.offtakes)

    @property
    def lengths(self) -> Floats:
        return floats(np.diff(self.ground.stations))

    @property
    def resistance(self) -> mainline.Resistance:
        k_a_metre = (self.allowances.fittings_k or 0.0) / self.ground.length
        return mainline.Resistance(self.roughness, self.allowances.extra_length or 0.0, k_a_metre)

    @property
    def by_velocity(self) -> bool:
        return self.inlet_head is None

    @property
    def velocity_is_rule(self) -> bool:
        return self.enforce_velocity or self.by_velocity or not self.pipe_is_given

    @property
    def required_levels(self) -> Floats:
        return self.ground.elevations + self.required_head

    @property
    def static_inlet_head(self) -> float:
        """What the inlet would need if the pipes had no friction."""
        climb = float(self.required_levels[1:].max() - self.ground.elevations[0])
        return climb + self.allowances.at_inlet

    def static_heads(self, inlet_head: float) -> Floats:
        """The highest head in each section, with the offtakes shut."""
        elevations = self.ground.elevations
        return mainline.static_heads(inlet_head, elevations - elevations[0])

    def start_level(self, inlet_head: float) -> float:
        """The level of the energy line after the filter and the valves."""
        return float(self.ground.elevations[0]) + inlet_head - self.allowances.at_inlet

    def head_needed(self, losses: Floats) -> float:
        """The least inlet head with these losses in the sections. The pipe must start full."""
        elevations = self.ground.elevations
        lowest = float(mainline.end_heads(elevations[0], losses, elevations).min())
        at_start = self.required_head if self.offtakes[0] else HEAD.lowest
        return max(self.required_head - lowest, at_start) + self.allowances.at_inlet


@dataclass(frozen=True)
class Section:
    pipe: Pipe
    start: float
    end: float
    flow: float
    allowed_gradient: float
    least_bore: float  # by the energy line, or by the velocity where that sizes the line
    velocity: float
    friction_loss: float
    loss: float  # with the fittings
    head: float  # at its far end
    greatest_head: float  # with the offtakes shut


@dataclass(frozen=True, eq=False)
class MainlineDesign:
    case: MainlineCase
    inlet_head: float  # as given, or as found
    energy_line: Floats  # its level at each station
    sections: tuple[Section, ...]  # none if the inlet head is too low for any pipe
    is_widened: bool = False  # beyond what the velocity needs, to keep within the ratings
    is_cheapest: bool = False

    @property
    def sized_by(self) -> str:
        if self.is_cheapest:
            return "least-cost"
        return "velocity" if self.case.by_velocity else "energy-line"

    @property
    def cost(self) -> float | None:
        """Of the pipes that have a price, without spare. None if none has."""
        if all(one.pipe.price_per_m is None for one in self.sections):
            return None
        return sum((one.pipe.price_per_m or 0.0) * (one.end - one.start) for one in self.sections)

    @property
    def lowest_head(self) -> float:
        """At a station after the inlet. Without sections, it is that of a line without friction."""
        spare = self.inlet_head - self.case.static_inlet_head
        return min((one.head for one in self.sections), default=self.case.required_head + spare)

    @property
    def highest_head(self) -> float:
        elevations = self.case.ground.elevations
        return self.inlet_head + float(elevations[0] - elevations.min())

    @property
    def start_head(self) -> float:
        """After the filter and the valves."""
        return self.inlet_head - self.case.allowances.at_inlet

    @property
    def delivery(self) -> Delivery:
        """Without sections the inlet head is too low for any pipe, if only just."""
        required = self.case.required_head
        lowest = self.lowest_head if self.sections else min(self.lowest_head, required - 2 * SLACK)
        return Delivery(lowest, required)

    @property
    def feasible(self) -> bool:
        return self.delivery.excess <= 0

    @property
    def speed(self) -> Speed:
        fastest = max((one.velocity for one in self.sections), default=0.0)
        return Speed(fastest, self.case.max_velocity)

    @cached_property
    def verdict(self) -> Verdict:
        evidence: list[Evidence] = [
            self.delivery,
            Condition(min(self.lowest_head, self.start_head) > 0, "dry"),
            *(Load(one.greatest_head, one.pipe.pressure_rating) for one in self.sections),
        ]
        if self.case.velocity_is_rule:
            evidence.append(self.speed)
        return judge(*evidence)

    @property
    def too_fast(self) -> list[Section]:
        limit = self.case.max_velocity
        return [one for one in self.sections if Speed(one.velocity, limit).is_too_high]

    @property
    def needed_head(self) -> float | None:
        """The least inlet head with these pipes."""
        losses = floats([one.loss for one in self.sections])
        return self.case.head_needed(losses) if self.sections else None

    @property
    def friction_loss(self) -> float:
        return sum(one.friction_loss for one in self.sections)

    @property
    def fittings_loss(self) -> float:
        return sum(one.loss - one.friction_loss for one in self.sections)

    @property
    def pump(self) -> PumpDuty | None:
        """None if the inlet head is given and no pump is asked for, or if the fall is enough."""
        case = self.case
        is_asked = case.by_velocity or case.pump != Pump()
        if not (is_asked and self.sections):
            return None
        return case.pump.duty(float(case.offtakes.sum()), self.inlet_head)

    @property
    def energy_gradient(self) -> float:
        return float(self.energy_line[0] - self.case.required_levels[-1]) / self.case.ground.length

    def deepest_cut(self) -> tuple[float, float] | None:
        """Where the straight energy line is furthest under the required head, and by how much."""
        stations, required = self.case.ground.stations, self.case.required_levels
        straight = mainline.straight_energy_line(stations, self.energy_line[0], required[-1])
        cut = (required - straight)[1:]
        if cut.max() <= SLACK:
            return None
        return float(stations[1 + cut.argmax()]), float(cut.max())

    def runs(self) -> list[list[Section]]:
        """The sections in stretches of one pipe."""
        return [list(run) for _, run in groupby(self.sections, lambda one: one.pipe)]

    def to_dict(self) -> dict[str, Any]:
        case = self.case
        return {
            "feasible": self.feasible,
            "sized_by": self.sized_by,
            "length_m": case.ground.length,
            "inlet_head_m": self.inlet_head,
            "required_head_m": case.required_head,
            "inlet_head_needed_m": self.needed_head,
            "static_inlet_head_needed_m": case.static_inlet_head,
            "lowest_head_m": self.lowest_head if self.sections else None,
            "highest_head_m": self.highest_head,
            "filter_loss_m": case.allowances.filter,
            "valve_loss_m": case.allowances.valves,
            "energy_gradient": self.energy_gradient,
            "energy_line_cuts_required_head": self.deepest_cut() is not None,
            "pump": duty_dict(self.pump),
            "mains_cost": self.cost,
            "sections": [
                {
                    "start_m": one.start,
                    "end_m": one.end,
                    "flow_lps": 1000 * one.flow,
                    "energy_gradient": one.allowed_gradient,
                    "energy_level_m": level,
                    "min_diameter_mm": 1000 * one.least_bore,
                    "pipe": one.pipe.name or None,
                    "inside_diameter_mm": 1000 * one.pipe.bore,
                    "velocity_mps": one.velocity,
                    "friction_loss_m": one.friction_loss,
                    "fittings_loss_m": one.loss - one.friction_loss,
                    "end_head_m": one.head,
                    "highest_head_m": one.greatest_head,
                }
                for one, level in zip(self.sections, self.energy_line[1:].tolist(), strict=False)
            ],
        }
