"""Pressure, flow and spray along a perforated hose."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from nomograms._design.verdict import Condition, Spread, Verdict, judge
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads
from nomograms.solvers.hose import Hose, solve
from nomograms.solvers.uniformity import Criterion, Limits, christiansen_uniformity, variation_among

TESTED_LENGTH = 50.0
MM_AN_HOUR = 1e-3 / 3600


@dataclass(frozen=True, eq=False)
class HoseDesign:
    hose: Hose
    slope: float
    line: Heads
    flows: Floats

    @property
    def outflows(self) -> Floats:
        return self.hose.outflow(self.line.heads)

    @property
    def flow_variation(self) -> float:
        return variation_among(self.outflows) if self.outflows.any() else 1.0

    @property
    def verdict(self) -> Verdict:
        return judge(Spread.along(self.line), Condition(bool(self.outflows.all()), "dry"))

    def spray(self) -> tuple[Floats, Floats]:
        """Distances from the hose out to where the spray ends, and the depth a second there."""
        distances = np.linspace(0, self.hose.spray_reach(self.line.highest.head), 121)
        return distances, self.hose.spray(self.line.heads, distances)

    def to_dict(self) -> dict[str, Any]:
        line, outflows = self.line, self.outflows
        distances, depths = self.spray()
        evenness = float(christiansen_uniformity(outflows)) if outflows.any() else None
        return {
            "length_m": float(line.stations[-1]),
            "inlet_head_m": float(line.heads[0]),
            "end_head_m": float(line.heads[-1]),
            "lowest_head_m": line.lowest.head,
            "highest_head_m": line.highest.head,
            "inlet_flow_lps": 1000 * float(self.flows[0]),
            "pressure_variation": line.variation,
            "flow_variation": self.flow_variation,
            "christiansen_uniformity": evenness,
            "band": self.verdict.band,
            "stations_m": line.stations[::5].tolist(),
            "heads_m": line.heads[::5].tolist(),
            "flows_lps": (1000 * self.flows[::5]).tolist(),
            "spray_distances_m": distances[::3].tolist(),
            "spray_depths_mm_per_h": (depths[::3, ::5] / MM_AN_HOUR).round(4).tolist(),
        }


def solve_hose(hose: Hose, length: float, head: float, slope: float, limits: Limits) -> HoseDesign:
    stations = np.linspace(0, length, 201)
    heads, flows = solve(hose, stations, head, slope)
    return HoseDesign(hose, slope, Heads(stations, heads, Criterion(limits)), flows)
