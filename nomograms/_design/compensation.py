"""Emitters changed reach by reach to even out the flow."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from nomograms._design.lateral_case import LateralCase
from nomograms._design.usual_values import USUAL_LIMITS
from nomograms._design.verdict import RUNS_DRY, FlowSpread, Load, Verdict, judge
from nomograms.solvers import compensation
from nomograms.solvers.arrays import Floats
from nomograms.solvers.uniformity import variation_among

Means = Literal["orifice", "microtube", "spacing"]

# The key of each size in the JSON, and how many of its unit make a metre.
_KEYS: dict[Means, tuple[str, float]] = {
    "orifice": ("orifice_diameter_mm", 1000),
    "microtube": ("microtube_length_mm", 1000),
    "spacing": ("spacing_m", 1),
}


@dataclass(frozen=True, eq=False)
class CompensationDesign:
    case: LateralCase
    by: Means
    size: float | None  # of the orifice, microtube or spacing at the reference head
    exponent: float
    given_reference: float | None
    stations: Floats  # with one row for each reach
    heads: Floats

    @property
    def feasible(self) -> bool:
        return self.case.estimate.dry_from is None

    @property
    def mean_heads(self) -> Floats:
        return compensation.mean_heads(self.heads)

    @property
    def reference_head(self) -> float:
        return self.given_reference or float(self.mean_heads[0])

    @property
    def ratios(self) -> Floats:
        head_ratios = self.mean_heads / self.reference_head
        return compensation.size_ratios(head_ratios, self.exponent)[self.by]

    def flows(self) -> tuple[Floats, Floats]:
        """The outflow a metre over its design value, before and after."""
        before = compensation.flow_ratio(self.heads / self.reference_head, self.exponent)
        return before, compensation.flow_ratio(self.heads / self.mean_heads[:, None], self.exponent)

    @property
    def variation_before(self) -> float:
        before, _ = self.flows()
        return variation_among(before)

    @property
    def variation_after(self) -> float:
        _, after = self.flows()
        return variation_among(after)

    @property
    def verdict(self) -> Verdict:
        """By the flow variation that is left after the change."""
        load = Load(self.case.estimate.highest.head, self.case.pipe.pressure_rating)
        if not self.feasible:
            return judge(RUNS_DRY, load)
        return judge(FlowSpread(self.variation_after, USUAL_LIMITS["flow"]), load)

    def _reach_dicts(self) -> Iterator[dict[str, float | None]]:
        key, factor = _KEYS[self.by]
        reaches = zip(self.stations, self.mean_heads.tolist(), self.ratios.tolist(), strict=True)
        for stations, head, ratio in reaches:
            yield {
                "start_m": float(stations[0]),
                "end_m": float(stations[-1]),
                "mean_head_m": head,
                "ratio": ratio,
                key: None if self.size is None else factor * self.size * ratio,
            }

    def to_dict(self) -> dict[str, Any]:
        return {
            "feasible": self.feasible,
            "by": self.by,
            "exponent": self.exponent,
            "reference_head_m": self.reference_head,
            "friction_loss_m": self.case.friction_loss,
            "pressure_variation": self.case.estimate.variation,
            "flow_variation_before": self.variation_before if self.feasible else 1.0,
            "flow_variation_after": self.variation_after if self.feasible else None,
            "reaches": list(self._reach_dicts()) if self.feasible else [],
        }


def schedule_compensation(
    case: LateralCase,
    by: Means,
    size: float | None,
    exponent: float,
    reference_head: float | None,
    reaches: int,
) -> CompensationDesign:
    ends = np.linspace(0, case.ground.length, reaches + 1)
    stations = np.linspace(ends[:-1], ends[1:], 401, axis=1)
    heads = np.interp(stations, case.estimate.stations, case.estimate.heads)
    return CompensationDesign(case, by, size, exponent, reference_head, stations, heads)
