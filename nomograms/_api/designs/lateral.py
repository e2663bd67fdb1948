"""`design lateral`: check a pipe, or choose one."""

from typing import Annotated, Unpack

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import catalog_with
from nomograms._api.ground import GroundKeywords, read_ground_or_slope
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import (
    FLUSH_HEAD,
    FLUSH_VELOCITY,
    DriplineKeywords,
    FlushHead,
    FlushVelocity,
    read_emitters,
    read_flushing,
    read_friction,
    read_line_flow,
    read_pipe,
    read_target,
    with_c,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, converging
from nomograms._design.lateral import Lateral, check_lateral, choose_lateral, lateral_pipes
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.usual_values import USUAL_FRICTION_FACTOR, FrictionLaw
from nomograms._inputs.quantities import (
    EMITTER_FLOW,
    HEAD,
    VELOCITY,
    optional,
    quantity,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.lateral import report
from nomograms._wording.lateral import warnings
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE


class _Keywords(GroundKeywords, DriplineKeywords, total=False):
    pass


@with_keyword_group
def design_lateral(
    *,
    head: Annotated[str | None, "pressure at the inlet, such as 10m, 1bar or 15psi"] = None,
    mean_flow: option.MeanFlow = None,
    flow: Annotated[
        str | None, "total flow at the inlet, such as 0.15L/s; or 0.45gpm/100ft"
    ] = None,
    series: option.Series = None,
    criterion: option.CriterionOption = "pressure",
    limits: option.TargetLimits = None,
    method: option.MethodOption = "classic",
    friction: Annotated[FrictionLaw, "friction law of the exact solver"] = "darcy-weisbach",
    friction_factor: Annotated[float, "Darcy f of the fully-turbulent law"] = USUAL_FRICTION_FACTOR,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    max_velocity: option.MaxVelocity = option.USUAL_VELOCITY["lateral"],
    flush_velocity: FlushVelocity = FLUSH_VELOCITY,
    flush_head: FlushHead = FLUSH_HEAD,
    **given: Unpack[_Keywords],
) -> Answer:
    """Check a lateral or choose its pipe. Leave out the length or the head to have it found.

    Example: nomograms design lateral --length 100m --head 10m --flow 0.15L/s --downhill 1%
    """
    if head is not None and mean_flow is not None:
        raise NomogramsError("give the inlet head or the mean flow, not both")
    catalog = catalog_with(given.get("catalog"), given.get("pipe"), series)
    inlet_head = optional("head", head, HEAD)
    total_flow, emitters = read_line_flow(flow, read_emitters(given), inlet_head)
    line = Lateral(
        ground=read_ground_or_slope(given),
        head=inlet_head,
        total_flow=total_flow,
        mean_flow=optional("mean flow", mean_flow, EMITTER_FLOW),
        given_emitters=emitters,
        method=option.read_method(method),
        target=read_target(criterion, limits),
        friction=read_friction(given, temperature, friction, friction_factor),
        flushing=read_flushing(flush_velocity, flush_head),
        max_velocity=quantity("max velocity", max_velocity, VELOCITY),
    )
    c = given.get("hazen_williams_c")
    with converging():
        if pipe := read_pipe(given, catalog):
            design = check_lateral(line, with_c(pipe, c), catalog.name if pipe.name else "")
        else:
            wants_tube = bool(flow or given.get("emitter_flow"))
            pipes = [with_c(one, c) for one in lateral_pipes(catalog, series, wants_tube)]
            design = choose_lateral(line, pipes, catalog.name)
    typed = typed_units(given, head=head, flow=flow, mean_flow=mean_flow)
    return Answer(design, _PRESENTATION, typed.with_pressure())


def _sheet(design: LateralDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import lateral_case

    return lateral_case.traced(context, design)


_PRESENTATION = Presentation(report, warnings, _sheet)
