"""`design lateral`: check a pipe, or choose one."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Annotated

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Catalog, Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.answer import Answer, converging
from nomograms._design.lateral_case import LateralCase
from nomograms._design.lateral_result import LateralDesign, by_chart, emitter_by_emitter
from nomograms._design.terrain import LengthOption, ProfileOption, ReachOption, read_ground
from nomograms._design.tubing import (
    FrictionLaw,
    emitter_options,
    friction_law,
    given_pipe,
    with_roughness,
)
from nomograms._errors import NomogramsError, check_choice
from nomograms._quantities import FLOW, HEAD, VELOCITY, band_limits, bounded, optional, quantity
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.roots import ConvergenceError


def design_lateral(
    *,
    head: option.HeadOption,
    length: LengthOption = None,
    flow: option.FlowOption = None,
    downhill: option.Downhill = None,
    uphill: option.Uphill = None,
    reach: ReachOption = (),
    profile: ProfileOption = None,
    diameter: option.Diameter = None,
    pipe: option.PipeName = None,
    catalog: CatalogOption = None,
    series: option.Series = None,
    hazen_williams_c: option.HazenWilliamsC = None,
    emitter_flow: option.EmitterFlow = None,
    spacing: option.Spacing = None,
    rated_head: option.RatedHead = None,
    exponent: option.Exponent = None,
    barb_loss: option.BarbLoss = None,
    working_range: option.WorkingRange = None,
    cv: Annotated[float | None, "the emitter's coefficient of variation, such as 0.05"] = None,
    emitters_per_plant: Annotated[float, "for the emission uniformity"] = 1,
    method: option.MethodOption = "classic",
    friction: Annotated[FrictionLaw, "friction law of the exact solver"] = "darcy-weisbach",
    friction_factor: Annotated[float, "Darcy f of the fully-turbulent law"] = 0.03,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    max_velocity: option.MaxVelocity = "2m/s",
) -> Answer:
    """Check a lateral, or choose the smallest catalog pipe that is desirable.

    Example: nomograms design lateral --length 100m --head 10m --flow 0.15L/s --downhill 1%
    """
    check_choice("method", method, option.METHODS)
    if flow is not None and emitter_flow is not None:
        raise NomogramsError("give the total flow or the emitter flow, not both")
    products = as_catalog(catalog)
    given = given_pipe(diameter, pipe, products, hazen_williams_c)
    case = LateralCase(
        ground=read_ground(length, downhill, uphill, reach, profile),
        head=quantity("head", head, HEAD),
        pipe=given or Pipe("", 1.0),
        total_flow=optional("flow", flow, FLOW),
        options=emitter_options(
            emitter_flow, rated_head, spacing, exponent, barb_loss, cv, working_range
        ),
        method=method,
        limits=band_limits(limits),
        friction=friction,
        friction_factor=friction_factor,
        temperature=temperature,
    )
    friction_law(friction, temperature, case.pipe.hazen_williams_c, friction_factor)  # checks them
    bounded("emitters per plant", emitters_per_plant, 1, 1000)
    fastest = quantity("max velocity", max_velocity, VELOCITY)
    with converging():
        if given is None:
            pipes = _candidates(products, series, wants_tube=bool(flow or emitter_flow))
            pipes = [
                one for one in pipes if (one.pressure_rating or case.head) >= case.head
            ] or pipes
            case = _best(replace(case, pipe=with_roughness(one, hazen_williams_c)) for one in pipes)
        design = LateralDesign(
            case,
            estimate=by_chart(case, emitters_per_plant),
            exact=emitter_by_emitter(case, emitters_per_plant),
            passing_bores=case.passing_bores(),
            catalog=products.name if diameter is None else "",
            chosen=given is None,
            max_velocity=fastest,
        )
    return Answer("lateral", design)


def _candidates(catalog: Catalog, series: str | None, wants_tube: bool) -> list[Pipe]:
    """Plain tubes if the user gave the flow; driplines, which bring their own, if not."""
    if series is None:
        small = [
            pipe for pipe in catalog.pipes if pipe.serves_as("lateral") or pipe.serves_as("submain")
        ]
        pipes = sorted(small or catalog.pipes, key=lambda pipe: pipe.bore)
    else:
        pipes = series_pipes(catalog, series, "lateral", "submain")
    return [pipe for pipe in pipes if (pipe.emitters is None) == wants_tube] or pipes


def _best(cases: Iterable[LateralCase]) -> LateralCase:
    """The first that passes by the chart and, if the emitters are known, by the exact solver.

    Each is tried in turn, since on steep ground larger is not safer.
    """
    nearest = None
    for case in cases:
        with suppress(ConvergenceError):  # a pipe far too small must not end the search
            if case.estimate.band == "desirable":
                exact = emitter_by_emitter(case, 1)
                if exact is None or exact.band == "desirable":
                    return case
            if nearest is None or case.estimate.excess <= nearest.estimate.excess:
                nearest = case
    return nearest or case
