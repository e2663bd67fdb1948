"""A hillside subunit in pressure zones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from nomograms._design.chooser import series_to_try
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
                    "lateral_min_diameter_mm": zone.lateral_bore and 1000 * zone.lateral_bore,
                    "lateral_pipe": zone.lateral_pipe and zone.lateral_pipe.name,
                }
                for zone in self.zones
            ],
            "allowed_loss_m": self.allowed_loss,
            "friction_loss_m": float(self.losses.sum()) if self.pipes else None,
            "highest_velocity_mps": self.speed.velocity or None,
            "ideal_diameters_mm": []
            if self.ideal_bores is None
            else (1000 * self.ideal_bores).tolist(),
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
    flows = unit.section_flows
    sizing = flows, unit.node_spacing, allowed, unit.local_loss_factor
    pipes = tuple(Pipe("", bore) for bore in unit.fixed_bores)
    if allowed > 0 and not pipes:
        highest = unit.inlet_head + fall
        every = series_to_try(products, series, "submain")
        strong = (
            [one for one in pipes if not over_rating(highest, one.pressure_rating)]
            for pipes in every
        )
        for offered in [*filter(None, strong), every[0]]:
            choice = gravity.cheapest_sizes(*sizing, floats([pipe.bore for pipe in offered]))
            if choice is not None:
                pipes = tuple(offered[index] for index in choice)
                break
    losses = gravity.loss(
        unit.node_spacing,
        flows[: len(pipes)],
        floats([pipe.bore for pipe in pipes]),
        unit.local_loss_factor,
    )
    ideal = gravity.ideal_bores(*sizing) if allowed > 0 else None
    return GravityDesign(unit, zones, allowed, ideal, pipes, losses, products.name)


def _zones(unit: Subunit, tubes: Sequence[Pipe]) -> Iterator[Zone]:
    previous = unit.inlet_head
    for emitter in unit.zones:
        allowance = gravity.allowance(emitter, unit.flow_variation, unit.relief)
        share = gravity.submain_share(allowance, previous)
        bore = None
        if share is not None and 0 < share < 1:
            left = (1 - share) * allowance.head_range
            bore = gravity.lateral_bore(
                unit.lateral_length, unit.lateral_flow, left, unit.local_loss_factor
            )
        strong = (
            one for one in tubes if not over_rating(allowance.highest_head, one.pressure_rating)
        )
        yield Zone(
            allowance,
            share,
            bore,
            next((tube for tube in strong if bore and tube.bore >= bore), None),
        )
        previous = allowance.highest_head
