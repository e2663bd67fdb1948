"""A size for each section of a mainline, from the energy line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from nomograms._design.verdict import Verdict, pass_or_fail
from nomograms._inputs.catalog.model import Pipe
from nomograms.solvers import friction, mainline
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction import FULL_FLOW
from nomograms.solvers.ground import Ground

_SLACK = 1e-6  # m of head


@dataclass(frozen=True)
class Section:
    start: float
    end: float
    flow: float
    allowed_gradient: float
    least_bore: float
    pipe: Pipe
    velocity: float
    loss: float
    head: float  # at its far end
    greatest_head: float  # with the offtakes shut


@dataclass(frozen=True, eq=False)
class MainlineDesign:
    ground: Ground
    inlet_head: float
    required_head: float
    energy_line: Floats  # its level at each station
    sections: tuple[Section, ...]  # none if the inlet head is too low for any pipe
    source: str
    max_velocity: float

    @property
    def required_levels(self) -> Floats:
        return self.ground.elevations + self.required_head

    @property
    def feasible(self) -> bool:
        heads = [one.head for one in self.sections]
        return bool(heads) and min(heads) >= self.required_head - _SLACK

    @property
    def verdict(self) -> Verdict:
        lowest = min((one.head for one in self.sections), default=0.0)
        return Verdict(pass_or_fail(self.feasible), "required-head", lowest, (self.required_head,))

    @property
    def energy_gradient(self) -> float:
        return float(self.energy_line[0] - self.required_levels[-1]) / self.ground.length

    @property
    def static_inlet_head(self) -> float:
        """What the inlet would need if there were no friction."""
        return float(self.required_levels[1:].max() - self.ground.elevations[0])

    def deepest_cut(self) -> tuple[float, float] | None:
        """Where the straight energy line is furthest under the required head, and by how much."""
        stations, required = self.ground.stations, self.required_levels
        straight = mainline.straight_energy_line(stations, self.energy_line[0], required[-1])
        cut = (required - straight)[1:]
        if cut.max() <= _SLACK:
            return None
        return float(stations[1 + cut.argmax()]), float(cut.max())

    def runs(self) -> list[list[Section]]:
        """The sections in stretches of one pipe."""
        return [list(run) for _, run in groupby(self.sections, lambda one: one.pipe)]

    def to_dict(self) -> dict[str, Any]:
        return {
            "feasible": self.feasible,
            "length_m": self.ground.length,
            "inlet_head_m": self.inlet_head,
            "required_head_m": self.required_head,
            "static_inlet_head_needed_m": self.static_inlet_head,
            "energy_gradient": self.energy_gradient,
            "energy_line_cuts_required_head": self.deepest_cut() is not None,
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
                    "friction_loss_m": one.loss,
                    "end_head_m": one.head,
                }
                for one, level in zip(self.sections, self.energy_line[1:].tolist(), strict=False)
            ],
        }


def size_mainline(
    ground: Ground,
    offtakes: Floats,
    inlet_head: float,
    required: float,
    pipes: Sequence[Pipe],
    source: str,
    max_velocity: float,
) -> MainlineDesign:
    inlet_level, levels = float(ground.elevations[0]) + inlet_head, ground.elevations + required
    if inlet_level > levels[1:].max() + _SLACK:
        energy = mainline.taut_energy_line(ground.stations, inlet_level, levels)
        sections = tuple(_sections(ground, mainline.section_flows(offtakes), energy, pipes))
    else:
        energy = mainline.straight_energy_line(ground.stations, inlet_level, levels[-1])
        sections = ()
    return MainlineDesign(ground, inlet_head, required, energy, sections, source, max_velocity)


def _sections(
    ground: Ground, flows: Floats, energy: Floats, pipes: Sequence[Pipe]
) -> Iterator[Section]:
    lengths = np.diff(ground.stations)
    allowed = -np.diff(energy) / lengths
    bores, cs = floats([(pipe.bore, pipe.hazen_williams_c) for pipe in pipes]).T
    choice = mainline.narrowest_pipes(flows, allowed, bores, cs)
    losses = lengths * friction.gradient(flows, bores[choice], FULL_FLOW, cs[choice])
    columns = (
        ground.stations[:-1],
        ground.stations[1:],
        flows,
        allowed,
        friction.least_bore(flows, allowed, FULL_FLOW, cs[choice]),
        friction.velocity(flows, bores[choice]),
        losses,
        mainline.end_heads(energy[0], losses, ground.elevations),
        mainline.static_heads(energy[0], ground.elevations),
    )
    for index, (start, end, flow, gradient, least, *results) in zip(
        choice, floats(columns).T.tolist(), strict=True
    ):
        yield Section(start, end, flow, gradient, least, pipes[index], *results)
