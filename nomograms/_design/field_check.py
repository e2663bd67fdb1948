"""The check of a running system: each block's measures, its verdict, and where to look."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from nomograms._design.usual_values import USUAL_EXPONENT, USUAL_LIMITS
from nomograms._design.verdict import Measured, Verdict, judge
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.readings.model import BlockReadings
from nomograms.solvers import field_sample
from nomograms.solvers.arrays import Floats, Values, floats
from nomograms.solvers.exact import Dripline, emitter_flow
from nomograms.solvers.field_sample import Causes
from nomograms.solvers.uniformity import christiansen_uniformity

Cause = Literal["pressure", "clogging", "both"]

LIMITS = USUAL_LIMITS["eu"]  # of 1 − DU
USUAL_COUNT, LEAST_FOR_VERDICT, LEAST_FOR_MEASURES = 16, 8, 4  # readings
FLOW_TOLERANCE = 0.1  # by which the mean flow may miss the emitters' own
STRAY = 3.0  # times the middle reading; a higher one is a leak or a slip of the pen
# Of the lowest corner's pressure to the highest's. Above it, pressure is seldom the main cause.
LEAST_PRESSURE_RATIO = 0.6

_LPH = 3.6e6  # in one m³/s


@dataclass(frozen=True)
class EmitterLaw:
    """How the flow of the emitters follows the pressure, as far as that is known."""

    pipe: Pipe | None = None  # a dripline
    given_exponent: float | None = None

    @property
    def is_assumed(self) -> bool:
        return self.pipe is None and self.given_exponent is None

    @property
    def exponent(self) -> float:
        if self.given_exponent is not None:
            return self.given_exponent
        return self.pipe.emitters.exponent if self.pipe and self.pipe.emitters else USUAL_EXPONENT

    def flow_at(self, head: Values) -> Floats:
        """In m³/s for a known pipe, and else in proportion to that."""
        emitters = self.pipe.emitters if self.pipe else None
        if emitters is None:
            return emitter_flow(head, 1.0, self.exponent, Dripline.opening_head)
        coefficient = emitters.flow / (emitters.rated_head or 1.0) ** self.exponent
        opening = emitters.working_range[0] if emitters.working_range else 0.0
        return emitter_flow(head, coefficient, self.exponent, max(opening, Dripline.opening_head))


@dataclass(frozen=True, eq=False)
class BlockCheck:
    """A measure is None where the readings are too few to give it."""

    block: BlockReadings
    law: EmitterLaw
    has_unit: bool

    @cached_property
    def flows(self) -> Floats:
        return floats([reading.flow for reading in self.block.readings])

    @property
    def count(self) -> int:
        return len(self.block.readings)

    @cached_property
    def blocked(self) -> int:
        return self.count - int(np.count_nonzero(self.flows))

    @cached_property
    def mean_flow(self) -> float | None:
        return float(self.flows.mean()) if self.count and self.has_unit else None

    @cached_property
    def uniformity(self) -> float | None:
        if self.count < LEAST_FOR_MEASURES:
            return None
        return field_sample.distribution_uniformity(self.flows)

    @cached_property
    def verdict(self) -> Verdict | None:
        if self.uniformity is None or self.count < LEAST_FOR_VERDICT:
            return None
        return judge(Measured(self.uniformity, LIMITS))

    @cached_property
    def likely_range(self) -> tuple[float, float] | None:
        return field_sample.uniformity_range(self.flows) if self.verdict else None

    @property
    def statistical(self) -> float | None:
        return field_sample.statistical_uniformity(self.flows) if self._has_spread else None

    @property
    def christiansen(self) -> float | None:
        return float(christiansen_uniformity(self.flows)) if self._has_spread else None

    @property
    def _has_spread(self) -> bool:
        return self.uniformity is not None and self.blocked < self.count

    @cached_property
    def has_stray(self) -> bool:
        wet = sorted(filter(None, self.flows.tolist()))
        return len(wet) >= LEAST_FOR_MEASURES and wet[-1] > STRAY * wet[len(wet) // 2]

    @cached_property
    def mean_head(self) -> float | None:
        heads = self.block.heads
        return sum(heads) / len(heads) if heads else None

    @cached_property
    def expected_flow(self) -> float | None:
        """Of new emitters, at the pressures that were read or else at their rated one."""
        if not (self.law.pipe and self.law.pipe.emitters):
            return None
        if not self.block.heads:
            return self.law.pipe.emitters.flow
        return float(self.law.flow_at(floats(self.block.heads)).mean())

    @property
    def flow_ratio(self) -> float | None:
        if self.mean_flow is None or not self.expected_flow:
            return None
        return self.mean_flow / self.expected_flow

    @property
    def flow_fault(self) -> Literal["low", "high"] | None:
        if self.flow_ratio is None or abs(self.flow_ratio - 1) <= FLOW_TOLERANCE:
            return None
        return "low" if self.flow_ratio < 1 else "high"

    @cached_property
    def pressure_uniformity(self) -> float | None:
        """The DU that new and equal emitters would have at these pressures."""
        if self.mean_head is None or len(self.block.heads) < 2:
            return None
        lowest = field_sample.low_quarter(floats(self.block.heads))
        low, mean = self.law.flow_at(floats([lowest, self.mean_head])).tolist()
        return min(1.0, low / mean) if mean else 0.0

    @cached_property
    def causes(self) -> Causes | None:
        if self.uniformity is None or self.pressure_uniformity is None:
            return None
        heads = [reading.head for reading in self.block.readings]
        if None in heads:
            return Causes.apart(self.uniformity, self.pressure_uniformity)
        return Causes.paired(self.flows, self.law.flow_at(floats(heads)), self.pressure_uniformity)

    @cached_property
    def cause(self) -> Cause | None:
        """The greater cause, and the lesser too if it alone would keep the block from desirable."""
        if self.verdict is None or self.verdict.passes or self.causes is None:
            return None
        if min(self.causes.pressure, self.causes.emitters) > LIMITS.desirable:
            return "both"
        return "pressure" if self.causes.pressure > self.causes.emitters else "clogging"

    def to_dict(self) -> dict[str, Any]:
        low, high = self.likely_range or (None, None)
        return {
            "name": self.block.name,
            "verdict": self.verdict.band if self.verdict else None,
            "count": self.count,
            "blocked": self.blocked,
            "distribution_uniformity": self.uniformity,
            "distribution_uniformity_low": low,
            "distribution_uniformity_high": high,
            "statistical_uniformity": self.statistical,
            "christiansen_uniformity": self.christiansen,
            "mean_flow_lph": _in_lph(self.mean_flow),
            "expected_flow_lph": _in_lph(self.expected_flow),
            "flow_ratio": self.flow_ratio,
            "mean_head_m": self.mean_head,
            "pressure_uniformity": self.pressure_uniformity,
            "pressure_share": self.causes.pressure_share if self.causes else None,
            "cause": self.cause,
        }


def _in_lph(flow: float | None) -> float | None:
    return None if flow is None else _LPH * flow


@dataclass(frozen=True, eq=False)
class FieldCheck:
    blocks: tuple[BlockCheck, ...]  # in the order of the file

    @cached_property
    def ranked(self) -> list[BlockCheck]:
        """The worst first, and those without a verdict last."""
        return sorted(self.blocks, key=lambda one: one.verdict.value if one.verdict else np.inf)

    @property
    def verdict(self) -> Verdict | None:
        """That of the worst block."""
        return self.ranked[0].verdict

    def to_dict(self) -> dict[str, Any]:
        return {"blocks": [block.to_dict() for block in self.blocks]}
