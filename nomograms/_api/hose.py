"""The keywords that describe a perforated spray hose."""

from dataclasses import replace
from typing import Annotated

from nomograms._base.errors import NomogramsError
from nomograms._inputs.quantities import BORE, HEAD, LENGTH, Quantities, bounded, optional, span
from nomograms.solvers.hose import Hose

HOSE_LENGTH = replace(LENGTH, lowest=0.5, highest=1000.0, span="0.5 to 1000 m")
_HOSE_BORE = replace(BORE, lowest=0.005, highest=0.2, span="5 to 200 mm")
HOSE_HEAD = replace(HEAD, lowest=0.1, highest=100.0, span="0.1 to 100 m of head")

# The paper's hose, as a user would type it.
_AREA_UNIT = 1e-8  # m²
AREA_SLOPE = round(Hose.slit_area_slope / _AREA_UNIT, 6)
AREA_OFFSET = round(Hose.slit_area_offset / _AREA_UNIT, 6)
TESTED_RANGE = ",".join(f"{head:g}m" for head in Hose.working_range)

Slits = Annotated[float, "slits in a metre of hose"]
Roughness = Annotated[
    float, "Hazen-Williams C: 60 with the inner filter, 110 woven PVC, 120 aluminium"
]
AreaSlope = Annotated[float, "a in the slit's effective area ca = (a*p + b)e-8 m2, p in kgf/cm2"]
AreaOffset = Annotated[float, "b in that area"]
ThrowSlope = Annotated[float, "a in the mean throw a*p + b, in m"]
ThrowOffset = Annotated[float, "b in that throw"]
SprayShape = Annotated[float, "shape of the gamma distribution of the spray"]
TestedRange = Annotated[Quantities, "pressures between which the constants hold"]


def read_hose(
    diameter: str | None,
    slits: float,
    c: float,
    area_slope: float,
    area_offset: float,
    working_range: Quantities,
) -> Hose:
    hose = Hose(
        bore=optional("diameter", diameter, _HOSE_BORE) or Hose.bore,
        slits_a_metre=bounded("slits", slits, 0.1, 1000),
        hazen_williams_c=bounded("Hazen-Williams C", c, 20, 170),
        slit_area_slope=_AREA_UNIT * bounded("slit area slope", area_slope, 0, 1000),
        slit_area_offset=_AREA_UNIT * bounded("slit area offset", area_offset, -100, 1000),
        working_range=span("working range", working_range, HOSE_HEAD),
    )
    if hose.outflow(hose.working_range[0]) <= 0:
        raise NomogramsError(
            "with this slit area the slits are shut at a working pressure; check the slit area"
        )
    return hose
