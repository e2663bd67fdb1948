"""`design gravity`: a hillside subunit in pressure zones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Annotated, Any

import numpy as np

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog, Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.answer import Answer
from nomograms._design.cautions import pipe_in_words
from nomograms._design.report import report, section
from nomograms._design.subunit import Subunit, read_subunit
from nomograms._numerals import amount, percent, plain
from nomograms._units import UNIT_SYSTEMS, Units
from nomograms.solvers import gravity
from nomograms.solvers.arrays import Floats, floats


@dataclass(frozen=True)
class Zone:
    allowance: gravity.Allowance
    submain_share: float | None  # μ
    lateral_bore: float | None
    lateral_pipe: Pipe | None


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
    def heads(self) -> Floats:
        return self.subunit.inlet_head + self.subunit.slope * self.stations - np.cumsum(self.losses)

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

    def checks(self, units: Units) -> Iterator[tuple[bool, str]]:
        """Each condition of the method, and whether it holds."""
        subunit, first = self.subunit, self.zones[0].allowance
        least_mean = subunit.zones[0].exponent * subunit.relief / gravity.RELIEF_ALLOWANCE
        yield (
            subunit.zones[0].mean_head >= least_mean * (1 - 1e-9),
            f"for this relief, zone 1 needs a mean head of {amount(least_mean, units.head)} or more",
        )
        least_inlet = first.highest_head - first.head_range
        yield (
            subunit.inlet_head > least_inlet,
            f"the inlet head must be above {amount(least_inlet, units.head)}",
        )
        for number, zone in enumerate(self.zones, start=1):
            if zone.submain_share is None:
                yield (
                    False,
                    f"in zone {number}, manufacture and relief must leave some of the allowed flow variation",
                )
            else:
                yield (
                    0 < zone.submain_share < 1,
                    f"the submain's share of zone {number}, {zone.submain_share:.2f}, must lie between 0 and 1",
                )
        yield (
            self.allowed_loss > 0,
            "the inlet head and the fall must exceed the last zone's highest head",
        )
        if self.allowed_loss > 0:
            fits = bool(self.pipes) and float(self.losses.sum()) <= self.allowed_loss
            yield (
                fits,
                f"the submain's pipes must lose no more than {amount(self.allowed_loss, units.head)}",
            )
        if self.pipes:
            yield bool(self.heads.min() > 0), "no node may run dry"

    def _warnings(self, units: Units) -> Iterator[str]:
        for number, zone in enumerate(self.zones, start=1):
            if zone.lateral_bore and not zone.lateral_pipe:
                yield f"no catalog lateral will do in zone {number}: {amount(zone.lateral_bore, units.bore)} is needed."
        allowances = [self.zones[number - 1].allowance for number in self.node_zones]
        nodes = list(enumerate(zip(self.heads.tolist(), allowances, strict=True), start=1))
        if high := [node for node, (head, allowed) in nodes if head > allowed.highest_head]:
            yield (
                f"at {_nodes(high)} the head passes the last zone's highest, {amount(allowances[high[0] - 1].highest_head, units.head)}, "
                f"by up to {amount(self.heads.max() - allowances[high[0] - 1].highest_head, units.head)}."
            )
        if low := [node for node, (head, allowed) in nodes if head < allowed.lowest_head]:
            yield f"at {_nodes(low)} the head is under the zone's lowest."
        static = self.subunit.inlet_head + self.subunit.slope * self.stations
        if any(
            head > (pipe.pressure_rating or np.inf)
            for head, pipe in zip(static, self.pipes, strict=True)
        ):
            yield f"without flow the pressure reaches {amount(static.max(), units.pressure)}, above the pipe's rating."

    def to_dict(self) -> dict[str, Any]:
        checks = list(self.checks(UNIT_SYSTEMS["metric"]))
        nodes = zip(self.stations.tolist(), self.heads.tolist(), self.node_zones, strict=True)
        return {
            "feasible": all(holds for holds, _ in checks),
            "checks": [{"condition": condition, "holds": holds} for holds, condition in checks],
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
            "warnings": list(self._warnings(UNIT_SYSTEMS["metric"])),
        }

    def report(self, units: Units) -> str:
        checks = list(self.checks(units))
        failed = [condition for holds, condition in checks if not holds]
        verdict = (
            f"Not feasible: {'; '.join(failed)}."
            if failed
            else (
                f"Feasible: the submain loses {amount(float(self.losses.sum()), units.head, 4)} "
                f"of the {amount(self.allowed_loss, units.head, 4)} allowed."
            )
        )
        zones = [
            (
                str(number),
                percent(zone.allowance.flow_variation),
                amount(zone.allowance.head_range, units.head),
                f"{plain(units.head.from_si(zone.allowance.lowest_head))} to {amount(zone.allowance.highest_head, units.head)}",
                amount(zone.lateral_bore, units.bore) if zone.lateral_bore else "-",
                zone.lateral_pipe.name if zone.lateral_pipe else "-",
                _nodes(
                    [node for node, own in enumerate(self.node_zones, start=1) if own == number]
                ),
            )
            for number, zone in enumerate(self.zones, start=1)
        ]
        sections = [
            section(
                "Zones",
                [
                    (
                        "zone",
                        "allowance",
                        "head range",
                        "heads",
                        "lateral bore",
                        "pipe",
                        "laterals at",
                    ),
                    *zones,
                ],
            )
        ]
        if self.pipes:
            stretches = [
                (pipe_in_words(pipe, units), amount(length, units.length))
                for pipe, length in self.stretches()
            ]
            heads = [f"{units.head.from_si(head):.2f}" for head in self.heads] + [""] * 9
            rows = [
                (f"{first + 1}:", *heads[first : first + 10])
                for first in range(0, len(self.pipes), 10)
            ]
            sections += [
                section("Submain, from the inlet down", stretches),
                section(f"Node heads, {units.head.symbol}", rows),
            ]
        sections.append(
            section(
                "Checks",
                [("holds" if holds else "FAILS", condition) for holds, condition in checks],
            )
        )
        return report(verdict, *sections, warnings=list(self._warnings(units)))


def _nodes(numbers: Sequence[int]) -> str:
    runs = (
        [number for _, number in run]
        for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    )
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)
    return f"node{'s' * (len(numbers) > 1)} {listed}" if numbers else "-"


def design_gravity(
    subunit: Annotated[
        option.FilePath | Mapping[str, Any], "a TOML file that describes the subunit"
    ],
    *,
    catalog: CatalogOption = None,
    series: option.Series = None,
) -> Answer:
    """Zone a gravity-fed hillside subunit, and size its laterals and submain.

    Example: nomograms design gravity examples/gravity.toml
    """
    return Answer("gravity", solve_subunit(read_subunit(subunit), as_catalog(catalog), series))


def solve_subunit(unit: Subunit, products: Catalog, series: str | None) -> GravityDesign:
    tubes = (pipe for pipe in products.pipes if pipe.serves_as("lateral") and not pipe.emitters)
    zones = tuple(_zones(unit, sorted(tubes, key=lambda pipe: pipe.bore)))
    allowed = (
        unit.slope * unit.nodes * unit.node_spacing
        + unit.inlet_head
        - zones[-1].allowance.highest_head
    )
    flows = unit.lateral_flow * unit.laterals_per_node * np.arange(unit.nodes, 0.0, -1)
    sizing = flows, unit.node_spacing, allowed, unit.local_loss_factor
    pipes = tuple(Pipe("", bore) for bore in unit.fixed_bores)
    if allowed > 0 and not pipes:
        offered = series_pipes(products, series, "submain", "mainline")
        choice = gravity.cheapest_sizes(*sizing, floats([pipe.bore for pipe in offered]))
        pipes = () if choice is None else tuple(offered[index] for index in choice)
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
        share = (
            (allowance.highest_head - previous) / allowance.head_range
            if allowance.head_range
            else None
        )
        bore = None
        if share is not None and 0 < share < 1:
            left = (1 - share) * allowance.head_range
            bore = gravity.lateral_bore(
                unit.lateral_length, unit.lateral_flow, left, unit.local_loss_factor
            )
        yield Zone(
            allowance,
            share,
            bore,
            next((tube for tube in tubes if bore and tube.bore >= bore), None),
        )
        previous = allowance.highest_head
