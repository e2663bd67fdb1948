"""`design lateral`: check a pipe, or choose one."""

from typing import Annotated, Unpack, get_args

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.ground import GroundKeywords, read_ground
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import (
    DriplineKeywords,
    catalog_with,
    read_emitters,
    read_pipe,
    read_total_flow,
    with_c,
)
from nomograms._base.errors import check_choice, converging
from nomograms._design.lateral import check_lateral, choose_lateral, lateral_pipes
from nomograms._design.lateral_case import Lateral
from nomograms._design.lateral_result import LateralDesign
from nomograms._design.tubing import Friction, FrictionLaw
from nomograms._inputs.quantities import (
    HEAD,
    VELOCITY,
    band_limits,
    bounded,
    quantity,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.lateral import report, warnings
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE


class _Keywords(GroundKeywords, DriplineKeywords, total=False):
    pass


@with_keyword_group
def design_lateral(
    *,
    head: option.HeadOption,
    flow: option.FlowOption = None,
    series: option.Series = None,
    hazen_williams_c: option.HazenWilliamsC = None,
    cv: Annotated[float | None, "the emitter's coefficient of variation, such as 0.05"] = None,
    emitters_per_plant: Annotated[float, "for the emission uniformity"] = 1,
    method: option.MethodOption = "classic",
    friction: Annotated[FrictionLaw, "friction law of the exact solver"] = "darcy-weisbach",
    friction_factor: Annotated[float, "Darcy f of the fully-turbulent law"] = 0.03,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    max_velocity: option.MaxVelocity = "2m/s",
    **given: Unpack[_Keywords],
) -> Answer:
    """Check a lateral, or choose the smallest catalog pipe that is desirable.

    Example: nomograms design lateral --length 100m --head 10m --flow 0.15L/s --downhill 1%
    """
    friction = check_choice("friction", friction, get_args(FrictionLaw))
    catalog, emitters = (
        catalog_with(given.get("catalog"), given.get("pipe"), series),
        read_emitters(given, cv),
    )
    line = Lateral(
        total_flow=read_total_flow(flow, emitters),
        ground=read_ground(given),
        head=quantity("head", head, HEAD),
        given_emitters=emitters,
        emitters_a_plant=bounded("emitters per plant", emitters_per_plant, 1, 1000),
        method=option.read_method(method),
        limits=band_limits(limits),
        friction=Friction(
            friction,
            option.read_temperature(temperature),
            bounded("friction factor", friction_factor, 0.005, 0.2),
        ),
    )
    fastest = quantity("max velocity", max_velocity, VELOCITY)
    with converging():
        if pipe := read_pipe(given, catalog):
            case = line.with_pipe(with_c(pipe, hazen_williams_c))
            design = check_lateral(case, catalog.name if pipe.name else "", fastest)
        else:
            offered = lateral_pipes(catalog, series, wants_tube=bool(flow or emitters.flow))
            pipes = [with_c(one, hazen_williams_c) for one in offered]
            design = choose_lateral(line, pipes, catalog.name, fastest)
    return Answer(design, _PRESENTATION)


def _sheet(design: LateralDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import lateral

    return lateral.traced(context, design)


_PRESENTATION = Presentation(report, warnings, _sheet)
