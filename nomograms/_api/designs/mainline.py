"""`design mainline`: a pipe for each section, and the duty of the pump."""

from typing import Annotated, TypedDict, Unpack

from nomograms._api import keywords as option
from nomograms._api import mains
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import CatalogOption, CatalogSource, as_catalog, catalog_with
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import Roughness, read_roughness, with_c
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, converging, warn
from nomograms._base.files import FilePath
from nomograms._base.units import UNIT_SYSTEMS
from nomograms._design.chooser import Series
from nomograms._design.mainline import size_mainline
from nomograms._design.mainline_result import MainlineCase, MainlineDesign
from nomograms._design.mains import MOST_MAINS
from nomograms._design.pump import Allowances, Pump, PumpDesign
from nomograms._inputs.catalog.model import Catalog, Pipe, has_prices
from nomograms._inputs.profiles import Profile, as_profile, ground_of
from nomograms._inputs.quantities import (
    BORE,
    FLOW,
    HEAD,
    HEIGHT,
    LENGTH,
    LOSS,
    VELOCITY,
    Quantities,
    bounded,
    optional,
    quantities,
    quantity,
    signed_slope,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.mainline import pump_report, report, warnings_without_a_pipe
from nomograms._wording.mainline import warnings
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.ground import Ground

_SLOPES = ("rise", "fall", "uphill", "downhill")


class StretchKeywords(TypedDict, total=False):
    length: Annotated[
        str | None, "length of one stretch, such as 200m; leave it out for a pump alone"
    ]
    flow: Annotated[str | None, "flow through that stretch, such as 10L/s or 150gpm"]
    rise: Annotated[str | None, "how much higher its end is than its inlet, such as 5m"]
    fall: Annotated[str | None, "how much lower its end is than its inlet, such as 5m"]
    downhill: option.Downhill
    uphill: option.Uphill


class _Keywords(StretchKeywords, mains.EnergyKeywords, total=False):
    pass


@with_keyword_group
def design_mainline(
    profile: Annotated[
        Profile | FilePath | None, "a table of stations, elevations and offtakes"
    ] = None,
    *,
    head: Annotated[
        str | None, "pressure at the inlet, before the filter; leave it out to size a pump"
    ] = None,
    required_head: Annotated[str, "pressure needed at each station after the inlet, such as 17.5m"],
    catalog: CatalogOption = None,
    series: option.Series = None,
    sizes: Annotated[Quantities | None, "bores to choose from, in place of a catalog"] = None,
    hazen_williams_c: option.HazenWilliamsC = None,
    roughness: Roughness = None,
    max_velocity: option.MaxVelocity = option.USUAL_VELOCITY["mainline"],
    enforce_velocity: option.EnforceVelocity = False,
    filter_loss: mains.FilterLoss = None,
    valve_loss: Annotated[str | None, "loss in the valves at the inlet, such as 1m"] = None,
    fittings: mains.Fittings = None,
    fittings_k: Annotated[float | None, "or as the sum of their loss coefficients K"] = None,
    suction_lift: Annotated[str | None, "height from the water up to the inlet; else 0"] = None,
    pump_efficiency: mains.PumpEfficiency = None,
    least_cost: Annotated[
        bool, "choose the cheapest pipes, with two sizes in a section at most"
    ] = False,
    **given: Unpack[_Keywords],
) -> Answer:
    """Size each section of a mainline for the required head, and give the duty of the pump.

    Example: nomograms design mainline examples/mainline.csv --head 20m --required-head 17.5m
    """
    if fittings is not None and fittings_k is not None:
        raise NomogramsError("give the fittings as extra length or as K, not both")
    energy = mains.read_energy(given)
    if energy and not least_cost:
        raise NomogramsError("the energy price is only used for the least cost; ask for that too")
    k = None if fittings_k is None else bounded("K of the fittings", fittings_k, 0, 1000)
    allowances = Allowances(
        filter=optional("filter loss", filter_loss, LOSS),
        valves=optional("valve loss", valve_loss, LOSS),
        extra_length=optional("fittings", fittings, mains.EXTRA),
        fittings_k=k,
    )
    pump = Pump(
        optional("suction lift", suction_lift, HEIGHT),
        mains.read_pump_efficiency(pump_efficiency),
    )
    required = quantity("required head", required_head, HEAD)
    inlet_head = optional("head", head, HEAD)
    typed = typed_units(given, head=head, required_head=required_head)
    flow = optional("flow", given.get("flow"), FLOW)
    if profile is None and given.get("length") is None and flow is not None:
        is_usual_velocity = max_velocity == option.USUAL_VELOCITY["mainline"]
        _refuse_without_a_pipe(
            catalog=None if as_catalog(catalog).name in UNIT_SYSTEMS else catalog,
            series=series,
            sizes=sizes,
            hazen_williams_c=hazen_williams_c,
            roughness=roughness,
            max_velocity=None if is_usual_velocity else max_velocity,
            enforce_velocity=enforce_velocity or None,
            least_cost=least_cost or None,
            fittings=fittings,
            fittings_k=fittings_k,
            uphill=given.get("uphill"),
            downhill=given.get("downhill"),
        )
        alone = PumpDesign(flow, required, _read_rise(given), allowances, pump, inlet_head)
        return Answer(alone, _PUMP_ALONE, typed)
    ground, offtakes = _read_stretch(given) if profile is None else _read_table(profile, given)
    source, offered = _read_pipes(catalog, series, sizes)
    case = MainlineCase(
        ground=ground,
        offtakes=offtakes,
        required_head=required,
        offered=tuple([with_c(pipe, hazen_williams_c) for pipe in pipes] for pipes in offered),
        inlet_head=inlet_head,
        catalog=source.name if source else "",
        max_velocity=quantity("max velocity", max_velocity, VELOCITY),
        enforce_velocity=bool(enforce_velocity),
        allowances=allowances,
        pump=pump,
        roughness=read_roughness(roughness, hazen_williams_c),
        least_cost=bool(least_cost),
        energy=energy,
        currency=source.currency if source else None,
    )
    if least_cost:
        _check_least_cost(case)
    with converging():
        return Answer(size_mainline(case), _PRESENTATION, typed)


def _check_least_cost(case: MainlineCase) -> None:
    mains.check_energy(case.energy, case.inlet_head is None, has_prices(case.pipes))
    if case.pipe_is_given:
        raise NomogramsError("there is only one size to choose from; leave out the least cost")
    if len(case.lengths) > MOST_MAINS:
        raise NomogramsError(
            f"the least cost is found for up to {MOST_MAINS:,} sections; "
            "keep only the offtakes and the high and low points in the table"
        )


def _read_rise(given: StretchKeywords) -> float:
    """Negative for a fall."""
    if sum(given.get(name) is not None for name in _SLOPES) > 1:
        raise NomogramsError("give only one of rise, fall, uphill and downhill")
    return mains.read_rise(given.get("rise"), given.get("fall"))


def _refuse_without_a_pipe(**given: object) -> None:
    if unused := [name.replace("_", " ") for name, value in given.items() if value is not None]:
        raise NomogramsError(
            "without a length there is no pipe; "
            f"give the length, or leave out {' and '.join(unused)}"
        )


def _read_stretch(given: StretchKeywords) -> tuple[Ground, Floats]:
    length = optional("length", given.get("length"), LENGTH)
    flow = optional("flow", given.get("flow"), FLOW)
    if length is None or flow is None:
        raise NomogramsError("give a profile, or the length and the flow of one stretch")
    rise = _read_rise(given)
    mains.check_rise(rise, length)
    slope = signed_slope(given.get("downhill"), given.get("uphill")) - rise / length
    return Ground.uniform(length, slope), floats([0.0, flow])


def _read_table(profile: Profile | FilePath, stretch: StretchKeywords) -> tuple[Ground, Floats]:
    if extra := [name for name in StretchKeywords.__annotations__ if stretch.get(name) is not None]:
        raise NomogramsError(
            f"the profile gives the ground and the flows; leave out {' and '.join(extra)}"
        )
    table = as_profile(profile)
    if table.offtakes is None:
        raise NomogramsError(
            "the mainline table has no offtake column; it must give the flow taken off at each "
            "station, not that of a section. Add it, "
            'or name it with --column "HEADER=offtake (L/s)"'
        )
    if not table.offtakes[-1]:
        raise NomogramsError(
            "the last station has no offtake, so nothing flows there; "
            "end the table at the last offtake"
        )
    if table.offtakes[0]:
        warn(
            "the offtake at the first station leaves before the first section, "
            "so no pipe carries it"
        )
    return ground_of(table), floats(table.offtakes)


def _read_pipes(
    source: CatalogSource, series: str | None, sizes: Quantities | None
) -> tuple[Catalog | None, list[Series]]:
    """The catalog, if it is used, and its series in the order in which they are tried."""
    catalog = catalog_with(source, series=series)
    if bores := quantities("sizes", sizes, BORE):
        if series is not None or catalog.name not in UNIT_SYSTEMS:
            warn(
                "the pipes are chosen from the sizes that you gave, "
                "so the catalog and its series are not used"
            )
        return None, [[Pipe("", bore) for bore in sorted(bores)]]
    return catalog, mains.series_for_mains(catalog, series)


def _sheet(design: MainlineDesign, context: ChartContext) -> Sheet:
    from nomograms._charts.mainline_profile import profile_sheet

    return profile_sheet(context.say, design)


def _no_sheet(design: PumpDesign, context: ChartContext) -> Sheet:
    raise NomogramsError("a pump without a pipe has no profile to draw; give the pipe's length")


_PRESENTATION = Presentation(report, warnings, _sheet)
_PUMP_ALONE = Presentation(pump_report, warnings_without_a_pipe, _no_sheet)
