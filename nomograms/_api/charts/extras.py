"""The charts of the other methods, and the reference figures."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from nomograms._api import keywords as option
from nomograms._api.catalog import CatalogOption, as_catalog
from nomograms._api.hose import (
    AREA_OFFSET,
    AREA_SLOPE,
    TESTED_RANGE,
    AreaOffset,
    AreaSlope,
    Roughness,
    Slits,
    TestedRange,
    read_hose,
)
from nomograms._base.files import FilePath
from nomograms._base.units import Units
from nomograms._inputs.quantities import (
    BORE,
    Quantities,
    band_limits,
    bounded,
    plain_numbers,
    quantity,
    signed_slope,
)
from nomograms._page.sheet import ChartContext, Sheet, SheetMaker
from nomograms.solvers.hose import Hose

if TYPE_CHECKING:
    from nomograms._design.gravity import GravityDesign


def compensation(
    units: Units,
    *,
    exponent: Annotated[float, "emitter exponent for the spacing curve"] = 0.5,
    head_ratio_range: Annotated[
        Quantities | None, "least and greatest h/h0, such as 0.4,1.6"
    ] = None,
) -> SheetMaker:
    """How must emitters change along a line to even out the flow?

    Example: nomograms chart compensation -o compensation.pdf
    """
    from nomograms._charts.compensation import make_sheet

    ends = plain_numbers("head ratio range", head_ratio_range, 0.05, 10)
    return partial(
        make_sheet, exponent=bounded("exponent", exponent, 0.05, 0.9), head_ratio_range=ends
    )


def gravity(
    units: Units,
    *,
    subunit: Annotated[
        FilePath | Mapping[str, Any] | None, "a TOML file; else the paper's example"
    ] = None,
    catalog: CatalogOption = None,
    series: option.Series = None,
) -> SheetMaker:
    """Which emitter and pipe go where on a gravity-fed hillside?

    Example: nomograms chart gravity --subunit examples/gravity.toml -o gravity.pdf
    """
    from nomograms._design.gravity import solve_subunit
    from nomograms._inputs.gravity_file import PAPERS_SUBUNIT, read_subunit

    unit = read_subunit(PAPERS_SUBUNIT if subunit is None else subunit)
    design = solve_subunit(unit, as_catalog(catalog, units.name), series)
    return partial(_gravity_sheet, design, subunit is None)


def _gravity_sheet(design: "GravityDesign", is_papers: bool, context: ChartContext) -> Sheet:
    from nomograms._charts.gravity import make_sheet
    from nomograms._reports.gravity import headline

    verdict = headline(design, context.say)
    return make_sheet(context, design=design, headline=verdict, is_papers=is_papers)


def hose(
    units: Units,
    *,
    downhill: option.Downhill = None,
    uphill: option.Uphill = None,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    diameter: option.Diameter = None,
    slits: Slits = Hose.slits_a_metre,
    hazen_williams_c: Roughness = Hose.hazen_williams_c,
    slit_area_slope: AreaSlope = AREA_SLOPE,
    slit_area_offset: AreaOffset = AREA_OFFSET,
    working_range: TestedRange = TESTED_RANGE,
) -> SheetMaker:
    """How long may a perforated spray hose be?

    Example: nomograms chart hose --downhill 1% -o hose.pdf
    """
    from nomograms._charts.hose import make_sheet

    return partial(
        make_sheet,
        hose=read_hose(
            diameter, slits, hazen_williams_c, slit_area_slope, slit_area_offset, working_range
        ),
        slope=signed_slope(downhill, uphill),
        limits=band_limits(limits),
    )


def energy_gradient(units: Units) -> SheetMaker:
    """Where along a line is the friction spent?

    Example: nomograms chart energy-gradient --figure -o energy-gradient.svg
    """
    from nomograms._charts.energy_gradient import make_sheet

    return make_sheet


def flow_variation(
    units: Units,
    *,
    exponents: Annotated[Quantities | None, "emitter exponents to draw, such as 0.2,0.5,1"] = None,
) -> SheetMaker:
    """How much does the flow vary when the pressure does?

    Example: nomograms chart flow-variation --exponents 0.2,0.5,1 -o flow-variation.pdf
    """
    from nomograms._charts.flow_variation import make_sheet

    return partial(make_sheet, exponents=plain_numbers("exponents", exponents, 0.03, 1))


def uniformity(units: Units) -> SheetMaker:
    """What uniformity goes with a flow variation?

    Example: nomograms chart uniformity -o uniformity.pdf
    """
    from nomograms._charts.uniformity import make_sheet

    return make_sheet


def reach_error(units: Units) -> SheetMaker:
    """How wrong is a loss worked out from a few mean flows?

    Example: nomograms chart reach-error -o reach-error.pdf
    """
    from nomograms._charts.reach_error import make_sheet

    return make_sheet


def friction_factor(
    units: Units, *, diameter: Annotated[str, "bore for the Hazen-Williams curve"] = "16mm"
) -> SheetMaker:
    """How do the friction laws compare?

    Example: nomograms chart friction-factor -o friction-factor.pdf
    """
    from nomograms._charts.friction_factor import make_sheet

    return partial(make_sheet, bore=quantity("diameter", diameter, BORE))
