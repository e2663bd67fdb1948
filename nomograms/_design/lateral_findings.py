"""The heads and flows along a lateral: by the chart's method, and emitter by emitter."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from nomograms._base.numerals import thousandfold
from nomograms._design.lateral_case import LateralCase
from nomograms._design.verdict import RUNS_DRY, Evidence, Load, Spread, judge
from nomograms.solvers import exact, uniformity
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads


@dataclass(frozen=True)
class Findings:
    """The defaults describe a line that cannot be solved, but is certain to run dry."""

    heads: Heads | None = None
    inlet_flow: float | None = None
    flow_variation: float = 1.0
    christiansen_uniformity: float | None = None
    emission_uniformity: float | None = None
    hydraulic_uniformity: float | None = None  # q_min/q̄, which is the EU of perfect emitters

    @property
    def band(self) -> uniformity.Band:
        return judge(self.evenness).band

    @property
    def evenness(self) -> Evidence:
        return Spread.along(self.heads) if self.heads else RUNS_DRY

    @property
    def pressure_variation(self) -> float:
        return self.heads.variation if self.heads else 1.0

    @property
    def runs_dry(self) -> bool:
        return self.heads is None or self.heads.dry_from is not None

    def to_dict(self) -> dict[str, Any]:
        lowest_at, lowest = self.heads.lowest if self.heads else (None, None)
        highest_at, highest = self.heads.highest if self.heads else (None, None)
        return {
            "band": self.band,
            "pressure_variation": self.pressure_variation,
            "flow_variation": self.flow_variation,
            "christiansen_uniformity": self.christiansen_uniformity,
            "emission_uniformity": self.emission_uniformity,
            "runs_dry": self.runs_dry,
            "lowest_head_m": lowest,
            "lowest_head_at_m": lowest_at,
            "highest_head_m": highest,
            "highest_head_at_m": highest_at,
            "end_head_m": float(self.heads.heads[-1]) if self.heads else None,
            "inlet_flow_lps": thousandfold(self.inlet_flow),
        }


def by_chart(case: LateralCase) -> Findings:
    outflows = case.estimate.outflows(case.emitter_data.exponent_in_force)
    return _with_uniformity(Findings(case.estimate, case.flow), outflows, case)


def emitter_by_emitter(case: LateralCase) -> Findings | None:
    """None unless the emitters are known."""
    if (fed := case.fed_line) is None:
        return None
    # A head that was found lies at a limit. The trial that found it is on the safe side of that.
    trial = fed.trial(case.emitter_gains) if case.head_is_found else None
    solution = trial or exact.solve(fed.line, case.head, case.emitter_gains)
    if np.isnan(solution.heads).any():
        return Findings()
    heads = Heads(case.emitter_stations, solution.heads, case.criterion)
    return _with_uniformity(Findings(heads, float(solution.flows.sum())), solution.flows, case)


def load_on(case: LateralCase, found: Findings) -> Load:
    highest = found.heads.highest.head if found.heads else 0.0
    return Load(max(case.head, highest), case.pipe.pressure_rating)


def _with_uniformity(found: Findings, outflows: Floats, case: LateralCase) -> Findings:
    if not outflows.all():
        return found
    hydraulic = float(uniformity.emission_uniformity(outflows, cv=0.0))
    has_cv = case.emitter_data.cv is not None
    return replace(
        found,
        flow_variation=uniformity.variation_among(outflows),
        christiansen_uniformity=float(uniformity.christiansen_uniformity(outflows)),
        emission_uniformity=case.criterion.manufacture * hydraulic if has_cv else None,
        hydraulic_uniformity=hydraulic,
    )
