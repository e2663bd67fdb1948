"""`design hose`: pressure, flow and spray along a perforated hose."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from nomograms import _options as option
from nomograms._design.answer import Answer, converging
from nomograms._errors import NomogramsError
from nomograms._quantities import (
    BORE,
    HEAD,
    LENGTH,
    band_limits,
    bounded,
    optional,
    quantity,
    signed_slope,
    span,
)
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads
from nomograms.solvers.hose import Hose, solve
from nomograms.solvers.uniformity import Criterion, christiansen_uniformity, variation_among

TESTED_LENGTH = 50.0
MM_AN_HOUR = 1e-3 / 3600

_HOSE_LENGTH = replace(LENGTH, lowest=0.5, highest=1000.0, span="0.5 to 1000 m")
_HOSE_BORE = replace(BORE, lowest=0.005, highest=0.2, span="5 to 200 mm")
HOSE_HEAD = replace(HEAD, lowest=0.1, highest=100.0, span="0.1 to 100 m of head")

Slits = Annotated[float, "slits in a metre of hose"]
Roughness = Annotated[
    float, "Hazen-Williams C: 60 with the inner filter, 110 woven PVC, 120 aluminium"
]
AreaSlope = Annotated[float, "a in the slit's effective area ca = (a*p + b)e-8 m2, p in kgf/cm2"]
AreaOffset = Annotated[float, "b in that area"]
ThrowSlope = Annotated[float, "a in the mean throw a*p + b, in m"]
ThrowOffset = Annotated[float, "b in that throw"]
SprayShape = Annotated[float, "shape of the gamma distribution of the spray"]
TestedRange = Annotated[option.Quantities, "pressures between which the constants hold"]


def hose_with(
    diameter: str | None,
    slits: float,
    c: float,
    area_slope: float,
    area_offset: float,
    working_range: option.Quantities,
) -> Hose:
    hose = Hose(
        bore=optional("diameter", diameter, _HOSE_BORE) or Hose.bore,
        slits_a_metre=bounded("slits", slits, 0.1, 1000),
        hazen_williams_c=bounded("Hazen-Williams C", c, 20, 170),
        slit_area_slope=1e-8 * bounded("slit area slope", area_slope, 0, 1000),
        slit_area_offset=1e-8 * bounded("slit area offset", area_offset, -100, 1000),
        working_range=span("working range", working_range, HOSE_HEAD),
    )
    if hose.outflow(hose.working_range[0]) <= 0:
        raise NomogramsError("the slits are shut within the working range; check the slit area")
    return hose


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
    def band(self) -> str:
        return self.line.band if self.outflows.all() else "not-acceptable"

    def spray(self) -> tuple[Floats, Floats]:
        """Distances from the hose out to where the spray ends, and the depth a second there."""
        reach = float(self.hose.mean_throw(self.line.highest[1])) * (
            1 + 7 / self.hose.spray_shape**0.5
        )
        distances = np.linspace(0, reach, 121)
        return distances, self.hose.spray(self.line.heads, distances)

    def to_dict(self) -> dict[str, Any]:
        line, (distances, depths) = self.line, self.spray()
        return {
            "length_m": float(line.stations[-1]),
            "inlet_head_m": float(line.heads[0]),
            "end_head_m": float(line.heads[-1]),
            "lowest_head_m": line.lowest[1],
            "highest_head_m": line.highest[1],
            "inlet_flow_lps": 1000 * float(self.flows[0]),
            "pressure_variation": line.variation,
            "flow_variation": self.flow_variation,
            "christiansen_uniformity": float(christiansen_uniformity(self.outflows))
            if self.outflows.any()
            else None,
            "band": self.band,
            "stations_m": line.stations[::5].tolist(),
            "heads_m": line.heads[::5].tolist(),
            "flows_lps": (1000 * self.flows[::5]).tolist(),
            "spray_distances_m": distances[::3].tolist(),
            "spray_depths_mm_per_h": (depths[::3, ::5] / MM_AN_HOUR).round(4).tolist(),
        }


def design_hose(
    *,
    length: Annotated[str, "length of the hose, such as 30m"],
    head: option.HeadOption,
    downhill: option.Downhill = None,
    uphill: option.Uphill = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    diameter: option.Diameter = None,
    slits: Slits = Hose.slits_a_metre,
    hazen_williams_c: Roughness = Hose.hazen_williams_c,
    slit_area_slope: AreaSlope = 5.36,
    slit_area_offset: AreaOffset = -0.58,
    throw_slope: ThrowSlope = Hose.throw_slope,
    throw_offset: ThrowOffset = Hose.throw_offset,
    spray_shape: SprayShape = Hose.spray_shape,
    working_range: TestedRange = "2.8m,7m",
) -> Answer:
    """Solve a perforated spray hose. The defaults are the hose of Nagai et al. (1986).

    Example: nomograms design hose --length 30m --head 5m
    """
    hose = replace(
        hose_with(
            diameter, slits, hazen_williams_c, slit_area_slope, slit_area_offset, working_range
        ),
        throw_slope=bounded("throw slope", throw_slope, 0, 50),
        throw_offset=bounded("throw offset", throw_offset, 0.01, 20),
        spray_shape=bounded("spray shape", spray_shape, 1, 40),
    )
    stations = np.linspace(0, quantity("length", length, _HOSE_LENGTH), 201)
    slope, criterion = signed_slope(downhill, uphill), Criterion(band_limits(limits))
    with converging():
        heads, flows = solve(hose, stations, quantity("head", head, HOSE_HEAD), slope)
    return Answer("hose", HoseDesign(hose, slope, Heads(stations, heads, criterion), flows))
