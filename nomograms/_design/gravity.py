"""A hillside subunit in pressure zones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from nomograms._base.numerals import thousandfold
from nomograms._design.chooser import Series, series_to_try
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._design.verdict import Condition, Load, Speed, Verdict, judge, over_rating
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.gravity_file import Subunit
from nomograms.solvers import friction, gravity
from nomograms.solvers.arrays import Floats, floats


@dataclass(frozen=True)
class Zone:
    allowance: gravity.Allowance
    submain_share: float | None  # μ
    lateral_bore: float | None
    lateral_pipe: Pipe | None


@dataclass(frozen=True)
class Check:
    """A condition of the method, and the head or share that it turns on."""

    name: str
    holds: bool
    value: float = 0.0
    zone: int | None = None


@dataclass(frozen=True, eq=False)
class GravityDesign:
    subunit: Subunit
    zones: tuple[Zone, ...]
    allowed_loss: float
    ideal_bores: Floats | None
    pipes: tuple[Pipe, ...]  # of each section; none if no sizes will do
    losses: Floats
    source: str

    @property
    def stations(self) -> Floats:
        return self.subunit.node_spacing * np.arange(1.0, len(self.pipes) + 1)

    @property
    def static_heads(self) -> Floats:
        return self.subunit.inlet_head + self.subunit.slope * self.stations

    @property
    def heads(self) -> Floats:
        return self.static_heads - np.cumsum(self.losses)

    @property
    def node_zones(self) -> list[int]:
        """Numbered from 1."""
        highest = floats([zone.allowance.highest_head for zone in self.zones])
        return [1 + int(index) for index in gravity.zone_of(self.heads, highest)]

    def stretches(self) -> list[tuple[Pipe, float]]:
        """Each pipe of the submain with its length, from the inlet down."""
        return [
            (pipe, len(list(run)) * self.subunit.node_spacing) for pipe, run in groupby(self.pipes)
        ]

    @property
    def speed(self) -> Speed:
        """In the fastest section of the submain."""
        flows = self.subunit.section_flows[: len(self.pipes)]
        velocities = friction.velocity(flows, floats([pipe.bore for pipe in self.pipes]))
        return Speed(float(velocities.max(initial=0)), MAX_VELOCITY["submain"])

    def nodes_in(self, zone: int) -> list[int]:
        return [node for node, own in enumerate(self.node_zones, start=1) if own == zone]

    @property
    def feasible(self) -> bool:
        return all(check.holds for check in self.checks())

    @property
    def verdict(self) -> Verdict:
        """Each pipe must bear the head that it has when nothing flows."""
        heads = zip(self.static_heads.tolist(), self.pipes, strict=True)
        loads = (Load(head, pipe.pressure_rating) for head, pipe in heads)
        return judge(Condition(self.feasible, "checks"), *loads)

    def checks(self) -> Iterator[Check]:
        unit, emitter, first = self.subunit, self.subunit.zones[0], self.zones[0].allowance
        least_mean = gravity.least_mean_head(emitter.exponent, unit.relief)
        yield Check("relief", emitter.mean_head >= least_mean * (1 - 1e-9), least_mean)
        least_inlet = first.highest_head - first.head_range
        yield Check("inlet-head", unit.inlet_head > least_inlet, least_inlet)
        for number, zone in enumerate(self.zones, start=1):
            if (share := zone.submain_share) is None:
                yield Check("allowance", False, zone=number)
            else:
                yield Check("share", 0 < share < 1, share, number)
        yield Check("fall", self.allowed_loss > 0)
        if self.allowed_loss > 0:
            fits = bool(self.pipes) and float(self.losses.sum()) <= self.allowed_loss
            yield Check("loss", fits, self.allowed_loss)
        if self.pipes:
            yield Check("wet", bool(self.heads.min() > 0))

    def to_dict(self) -> dict[str, Any]:
        nodes = zip(self.stations.tolist(), self.heads.tolist(), self.node_zones, strict=True)
        ideal_diameters = [] if self.ideal_bores is None else (1000 * self.ideal_bores).tolist()
        return {
            "feasible": self.feasible,
            "checks": [
                {"check": one.name, "zone": one.zone, "holds": one.holds} for one in self.checks()
            ],
            "zones": [
                {
                    "hydraulic_flow_variation": zone.allowance.flow_variation,
                    "head_range_m": zone.allowance.head_range,
                    "highest_head_m": zone.allowance.highest_head,
                    "lowest_head_m": zone.allowance.lowest_head,
                    "submain_share": zone.submain_share,
                    "lateral_min_diameter_mm": thousandfold(zone.lateral_bore),
                    "lateral_pipe": zone.lateral_pipe.name if zone.lateral_pipe else None,
                }
                for zone in self.zones
            ],
            "allowed_loss_m": self.allowed_loss,
            "friction_loss_m": float(self.losses.sum()) if self.pipes else None,
            "highest_velocity_mps": self.speed.velocity or None,
            "ideal_diameters_mm": ideal_diameters,
            "submain": [
                {
                    "pipe": pipe.name or None,
                    "inside_diameter_mm": 1000 * pipe.bore,
                    "length_m": length,
                }
                for pipe, length in self.stretches()
            ],
            "nodes": [
                {"station_m": station, "head_m": head, "zone": zone}
                for station, head, zone in nodes
            ],
        }


def solve_subunit(unit: Subunit, products: Catalog, series: str | None) -> GravityDesign:
    tubes = (pipe for pipe in products.pipes if pipe.serves_as("lateral") and not pipe.emitters)
    zones = tuple(_zones(unit, sorted(tubes, key=lambda pipe: pipe.bore)))
    fall = unit.slope * unit.nodes * unit.node_spacing
    allowed = gravity.allowed_submain_loss(fall, unit.inlet_head, zones[-1].allowance)
    flows, spacing, factor = unit.section_flows, unit.node_spacing, unit.local_loss_factor
    pipes = tuple(Pipe("", bore) for bore in unit.fixed_bores)
    if allowed > 0 and not pipes:
        offered = series_to_try(products, series, "submain")
        pipes = _submain_pipes(unit, offered, allowed, highest_head=unit.inlet_head + fall)
    bores = floats([pipe.bore for pipe in pipes])
    losses = gravity.loss(spacing, flows[: len(pipes)], bores, factor)
    ideal = gravity.ideal_bores(flows, spacing, allowed, factor) if allowed > 0 else None
    return GravityDesign(unit, zones, allowed, ideal, pipes, losses, products.name)


def _strong_enough(pipes: Series, head: float) -> list[Pipe]:
    return [pipe for pipe in pipes if not over_rating(head, pipe.pressure_rating)]


def _submain_pipes(
    unit: Subunit, offered: Sequence[Series], allowed_loss: float, highest_head: float
) -> tuple[Pipe, ...]:
    """From the first series that will do. Weak pipes come last, so that the verdict says why."""
    strong = [_strong_enough(pipes, highest_head) for pipes in offered]
    for pipes in [*filter(None, strong), offered[0]]:
        bores = floats([pipe.bore for pipe in pipes])
        choice = gravity.cheapest_sizes(
            unit.section_flows, unit.node_spacing, allowed_loss, unit.local_loss_factor, bores
        )
        if choice is not None:
            return tuple(pipes[index] for index in choice)
    return ()


def _zones(unit: Subunit, tubes: Series) -> Iterator[Zone]:
    previous = unit.inlet_head
    for emitter in unit.zones:
        allowance = gravity.allowance(emitter, unit.flow_variation, unit.relief)
        share = gravity.submain_share(allowance, previous)
        bore, pipe = None, None
        if share is not None and 0 < share < 1:
            left = (1 - share) * allowance.head_range
            bore = gravity.lateral_bore(
                unit.lateral_length, unit.lateral_flow, left, unit.local_loss_factor
            )
            strong = _strong_enough(tubes, allowance.highest_head)
            pipe = next((tube for tube in strong if tube.bore >= bore), None)
        yield Zone(allowance, share, bore, pipe)
        previous = allowance.highest_head
