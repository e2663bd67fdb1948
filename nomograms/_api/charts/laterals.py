"""The charts for laterals."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Unpack

from nomograms._api import keywords as option
from nomograms._api.catalog import catalog_with
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import (
    FLUSH_HEAD,
    FLUSH_VELOCITY,
    BarbKeywords,
    DriplineKeywords,
    FlushHead,
    FlushVelocity,
    PipeKeywords,
    read_barbs,
    read_emitters,
    read_flushing,
    read_friction,
    read_pipe,
    read_target,
    with_c,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import quoted
from nomograms._base.units import Units
from nomograms._design.tubing import EmitterData, Friction
from nomograms._design.usual_values import Method
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import (
    FLOW,
    GRADIENT,
    HEAD,
    SLOPE,
    Quantities,
    band_limits,
    plain_numbers,
    quantities,
    quantity,
)
from nomograms._page.sheet import SheetMaker
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE

_COMMON_BORE = 0.0136  # m, inside 16 mm tube


class _TubeKeywords(PipeKeywords, BarbKeywords, total=False):
    pass


@with_keyword_group
def lateral(
    units: Units,
    *,
    hazen_williams_c: option.HazenWilliamsC = None,
    method: option.SheetMethod = None,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    flows: Annotated[Quantities | None, "flows to draw, such as 0.1L/s,0.2L/s"] = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
    **given: Unpack[_TubeKeywords],
) -> SheetMaker:
    """Is this lateral even enough? One pipe size on a uniform slope.

    Example: nomograms chart lateral --diameter 13.6mm -o lateral.pdf
    """
    from nomograms._charts.lateral import Tube, make_sheet, usual_method

    pipe, catalog = _pipe_to_draw(units, given, lambda pipe: pipe.serves_as("lateral"))
    method = usual_method(pipe) if method is None else option.read_method(method)
    pipe, emitters = with_c(pipe, hazen_williams_c), read_refined_emitters(method, given)
    return partial(
        make_sheet,
        line=Tube(
            pipe,
            method,
            emitters.completed_from(pipe),
            Friction(temperature=option.read_temperature(temperature)),
        ),
        catalog=catalog,
        limits=band_limits(limits),
        flows=quantities("flows", flows, FLOW),
        slopes=quantities("slopes", slopes, SLOPE),
        ratio_range=option.read_ratio_range(ratio_range),
    )


@with_keyword_group
def dripline(
    units: Units,
    *,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    criterion: option.CriterionOption = "pressure",
    limits: option.TargetLimits = None,
    flush_velocity: FlushVelocity = FLUSH_VELOCITY,
    flush_head: FlushHead = FLUSH_HEAD,
    pressures: Annotated[
        Quantities | None, "one to four inlet pressures, such as 0.7bar,1bar"
    ] = None,
    steepest: Annotated[str, "the steepest slope shown, uphill and downhill"] = "4%",
    **given: Unpack[DriplineKeywords],
) -> SheetMaker:
    """How long may a run of this dripline be?

    Example: nomograms chart dripline --pipe "Dripline 16" -o dripline.pdf
    """
    from nomograms._charts.dripline import make_sheet
    from nomograms._design.dripline_runs import Run

    pipe, emitters, catalog = dripline_to_draw(units, given, head=None)
    if (slope := quantity("steepest", steepest, SLOPE)) < 0.001:
        raise NomogramsError("the steepest slope is too gentle to chart; give 0.1 % or more")
    return partial(
        make_sheet,
        run=Run(
            pipe,
            emitters,
            read_target(criterion, limits),
            read_friction(given, temperature),
            read_flushing(flush_velocity, flush_head),
        ),
        catalog=catalog,
        typed=typed_units({"head": pressures}),
        pressures=quantities("pressures", pressures, HEAD),
        steepest=slope,
    )


def general(
    units: Units,
    *,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    submain_limit: option.SubmainLimit = None,
    gradients: Annotated[Quantities | None, "curves of loss over length, such as 1%,2%"] = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
) -> SheetMaker:
    """How much friction may a line have? Any pipe size on a uniform slope.

    Example: nomograms chart general --limits 10%,20% -o general.pdf
    """
    from nomograms._charts.general import make_sheet

    bands = band_limits(limits)
    return partial(
        make_sheet,
        limits=bands,
        submain_limit=option.read_submain_limit(submain_limit, bands),
        gradients=quantities("gradients", gradients, GRADIENT),
        slopes=quantities("slopes", slopes, SLOPE),
        ratio_range=option.read_ratio_range(ratio_range),
    )


def nonuniform(
    units: Units,
    *,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    friction_ratios: Annotated[
        Quantities | None, "curves of loss over inlet head, such as 0.1,0.2"
    ] = None,
    length_ratios: Annotated[Quantities | None, "rays of L/H, such as 5,10,20"] = None,
) -> SheetMaker:
    """Is a lateral on uneven ground even enough? Any pipe size.

    Example: nomograms chart nonuniform -o nonuniform.pdf
    """
    from nomograms._charts.nonuniform import make_sheet

    curves = plain_numbers("friction ratios", friction_ratios, 0.005, 5)
    rays = plain_numbers("length ratios", length_ratios, 0.1, 1000)
    return partial(
        make_sheet, limits=band_limits(limits), friction_ratios=curves, length_ratios=rays
    )


def read_refined_emitters(method: Method, given: BarbKeywords) -> EmitterData:
    emitters = read_barbs(given)
    if method == "classic" and emitters != EmitterData():
        raise NomogramsError(
            "the classic chart takes no exponent, spacing or barb loss; use the refined method"
        )
    return emitters


def dripline_to_draw(
    units: Units, given: DriplineKeywords, head: float | None
) -> tuple[Pipe, EmitterData, str]:
    """The pipe, its emitters and the name of its catalog. `head` can stand for the rated head."""
    pipe, catalog = _pipe_to_draw(units, given, lambda pipe: pipe.emitters is not None)
    emitters = read_emitters(given).completed_from(pipe)
    if emitters.complete(head) is None:
        raise NomogramsError(
            "the dripline is missing; "
            "name one in the catalog, or give the diameter, emitter flow, rated head and spacing"
        )
    return with_c(pipe, given.get("hazen_williams_c")), emitters, catalog


def _pipe_to_draw(
    units: Units, given: PipeKeywords, suits: Callable[[Pipe], bool]
) -> tuple[Pipe, str]:
    """The pipe of a one-pipe chart, and the name of its catalog if it has one.

    If none is asked for, it is the suitable pipe nearest to common 16 mm tube.
    """
    catalog = catalog_with(given.get("catalog"), given.get("pipe"), units=units.name)
    if pipe := read_pipe(given, catalog):
        return pipe, catalog.name if pipe.name else ""
    pipes = [pipe for pipe in catalog.pipes if suits(pipe)] or catalog.pipes
    pipe = min(pipes, key=lambda pipe: abs(pipe.bore - _COMMON_BORE))
    if len(pipes) > 1:
        warn(f"drawn for {quoted(pipe.name)}; name a pipe of the catalog to choose another")
    return pipe, catalog.name
