"""`design hose`: pressure, flow and spray along a perforated hose."""

from dataclasses import replace
from typing import Annotated

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.hose import (
    AREA_OFFSET,
    AREA_SLOPE,
    HOSE_HEAD,
    HOSE_LENGTH,
    TESTED_RANGE,
    AreaOffset,
    AreaSlope,
    Roughness,
    Slits,
    SprayShape,
    TestedRange,
    ThrowOffset,
    ThrowSlope,
    read_hose,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import converging
from nomograms._design.hose import HoseDesign, solve_hose
from nomograms._inputs.quantities import (
    band_limits,
    bounded,
    quantity,
    signed_slope,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.hose import headline, report, warnings
from nomograms.solvers.hose import Hose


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
    slit_area_slope: AreaSlope = AREA_SLOPE,
    slit_area_offset: AreaOffset = AREA_OFFSET,
    throw_slope: ThrowSlope = Hose.throw_slope,
    throw_offset: ThrowOffset = Hose.throw_offset,
    spray_shape: SprayShape = Hose.spray_shape,
    working_range: TestedRange = TESTED_RANGE,
) -> Answer:
    """Solve a perforated spray hose. The defaults are the hose of Nagai et al. (1986).

    Example: nomograms design hose --length 30m --head 5m
    """
    hose = replace(
        read_hose(
            diameter, slits, hazen_williams_c, slit_area_slope, slit_area_offset, working_range
        ),
        throw_slope=bounded("throw slope", throw_slope, 0, 50),
        throw_offset=bounded("throw offset", throw_offset, 0.01, 20),
        spray_shape=bounded("spray shape", spray_shape, 1, 40),
    )
    metres, inlet_head = quantity("length", length, HOSE_LENGTH), quantity("head", head, HOSE_HEAD)
    slope, bands = signed_slope(downhill, uphill), band_limits(limits)
    with converging():
        design = solve_hose(hose, metres, inlet_head, slope, bands)
    return Answer(design, _PRESENTATION, typed_units({"head": head, "length": length}))


def _sheet(design: HoseDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import hose

    return hose.traced(context, design, headline(design, context.say))


_PRESENTATION = Presentation(report, warnings, _sheet)
