"""The keywords that describe a pipe, its emitters and what is asked of them."""

from dataclasses import replace
from typing import Annotated, TypedDict, get_args

from nomograms._api.catalog import CatalogOption
from nomograms._api.keywords import Diameter, HazenWilliamsC, read_temperature
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.units import flow_per_length_size
from nomograms._design.tubing import EmitterData, Friction, Target
from nomograms._design.usual_values import USUAL_LIMITS, FrictionLaw
from nomograms._inputs.catalog.choosing import named_pipe
from nomograms._inputs.catalog.model import (
    BARB_LENGTH,
    BARB_LOSS_SPAN,
    COMPENSATING_EXPONENT,
    CV_SPAN,
    EXPONENT_SPAN,
    HAZEN_WILLIAMS_SPAN,
    Catalog,
    Pipe,
)
from nomograms._inputs.quantities import (
    BORE,
    EMITTER_FLOW,
    FLOW,
    FLOW_A_METRE,
    HEAD,
    SPACING,
    VELOCITY,
    Measure,
    Number,
    Quantities,
    band_limits,
    bounded,
    optional,
    optional_span,
    quantities,
    quantity,
    unit_text,
)
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.uniformity import Evenness, Limits

EmitterFlow = Annotated[str | None, "flow of one emitter, such as 2L/h; or of tape, such as 5L/h/m"]
Spacing = Annotated[str | None, "distance between emitters, such as 0.3m"]
Roughness = Annotated[str | None, "roughness of the wall, such as 0.05mm, in place of a C"]
CoefficientOfVariation = Annotated[
    float | str | None, "the emitter's coefficient of variation, such as 0.05 or 5%"
]
FlushVelocity = Annotated[str, "velocity at the open end while a line is flushed"]
FlushHead = Annotated[str, "pressure at the open end while a line is flushed"]

FLUSH_VELOCITY, FLUSH_HEAD = f"{Flushing.velocity:g}m/s", f"{Flushing.end_head:g}m"

_UNIFORMITY = Measure("ratio", 0.5, 0.99, "50 to 99 %", "90% or 80%")
_ROUGHNESS = Measure("length", 0.0, 0.01, "0 to 10 mm", "0.05mm")


class PipeKeywords(TypedDict, total=False):
    diameter: Diameter
    pipe: Annotated[str | None, "name of a catalog pipe"]
    catalog: CatalogOption


class BarbKeywords(TypedDict, total=False):
    """What the refined chart needs to know of the emitters."""

    spacing: Spacing
    exponent: Annotated[float | None, "emitter exponent x in q = k*h^x; else 0.5"]
    barb_loss: Annotated[
        float | str | None,
        "loss at each emitter, as velocity heads (0.4) or as extra pipe (0.1m); else 0",
    ]


class EmitterKeywords(BarbKeywords, total=False):
    emitter_flow: EmitterFlow
    rated_head: Annotated[str | None, "pressure at which the emitter gives that flow"]
    working_range: Annotated[
        Quantities | None, "range of a compensating emitter, such as 0.5bar,4bar"
    ]
    cv: CoefficientOfVariation
    emitters_per_plant: Annotated[float | None, "for the emission uniformity; 1 unless given"]


class DriplineKeywords(PipeKeywords, EmitterKeywords, total=False):
    hazen_williams_c: HazenWilliamsC
    roughness: Roughness


def read_pipe(given: PipeKeywords, catalog: Catalog) -> Pipe | None:
    """The pipe that a bore or a name stands for. A bare bore has an empty name."""
    diameter, name = given.get("diameter"), given.get("pipe")
    if diameter is not None and name is not None:
        raise NomogramsError("give the diameter or a catalog pipe, not both")
    if name is not None:
        return named_pipe(catalog, name)
    return None if diameter is None else Pipe("", quantity("diameter", diameter, BORE))


def read_barbs(given: BarbKeywords) -> EmitterData:
    exponent, barb = given.get("exponent"), given.get("barb_loss")
    emitters = EmitterData(
        spacing=optional("spacing", given.get("spacing"), SPACING),
        exponent=None if exponent is None else bounded("exponent", exponent, *EXPONENT_SPAN),
    )
    if barb is None:
        return emitters
    if isinstance(barb, str) and unit_text(barb):
        return replace(
            emitters, barb_loss=0.0, barb_length=quantity("barb loss", barb, BARB_LENGTH)
        )
    return replace(emitters, barb_loss=bounded("barb loss", barb, *BARB_LOSS_SPAN), barb_length=0.0)


def read_cv(cv: Number | None) -> float | None:
    return None if cv is None else bounded("CV", cv, *CV_SPAN)


def read_emitters(given: EmitterKeywords) -> EmitterData:
    flow, per_plant = given.get("emitter_flow"), given.get("emitters_per_plant")
    is_tape = _is_per_length(flow)
    emitters = replace(
        read_barbs(given),
        flow=None if is_tape else optional("emitter flow", flow, EMITTER_FLOW),
        flow_a_metre=optional("emitter flow", flow, FLOW_A_METRE) if is_tape else None,
        rated_head=optional("rated head", given.get("rated_head"), HEAD),
        cv=read_cv(given.get("cv")),
        per_plant=1.0 if per_plant is None else bounded("emitters per plant", per_plant, 1, 1000),
        working_range=optional_span("working range", given.get("working_range"), HEAD),
    )
    if emitters.working_range and (emitters.exponent or 0) > COMPENSATING_EXPONENT:
        raise NomogramsError(
            "a working range is for compensating emitters; "
            f"give an exponent of {COMPENSATING_EXPONENT} or less"
        )
    return emitters


def read_line_flow(
    flow: str | None, emitters: EmitterData, head: float | None
) -> tuple[float | None, EmitterData]:
    """The total flow; or, for a flow a metre, the emitters that give it at the inlet head."""
    if flow is not None and (emitters.flow or emitters.flow_a_metre):
        raise NomogramsError("give the total flow or the emitter flow, not both")
    if not _is_per_length(flow):
        return optional("flow", flow, FLOW), emitters
    rate = optional("flow", flow, FLOW_A_METRE)
    if emitters.rated_head:
        return None, replace(emitters, flow_a_metre=rate)
    return None, replace(emitters, flow_a_metre=rate, rated_head=head, is_rated_at_inlet=True)


def _is_per_length(flow: str | None) -> bool:
    return flow_per_length_size(unit_text(flow)) is not None


def read_roughness(roughness: str | None, c: Number | None) -> float | None:
    if roughness is not None and c is not None:
        raise NomogramsError("give the roughness of the wall or the Hazen-Williams C, not both")
    return optional("roughness", roughness, _ROUGHNESS)


def read_friction(
    given: DriplineKeywords,
    temperature: Number,
    name: FrictionLaw = Friction.name,
    factor: Number = Friction.factor,
) -> Friction:
    name = check_choice("friction", name, get_args(FrictionLaw))
    roughness = read_roughness(given.get("roughness"), given.get("hazen_williams_c"))
    if roughness is not None and name not in ("darcy-weisbach", "swamee-jain"):
        raise NomogramsError(f"the {name} law takes no roughness; leave one of the two out")
    return Friction(
        name,
        read_temperature(temperature),
        bounded("friction factor", factor, 0.005, 0.2),
        roughness,
    )


def with_c(pipe: Pipe, c: Number | None) -> Pipe:
    """The pipe with the user's Hazen–Williams C in place of the catalog's."""
    if c is None:
        return pipe
    return replace(pipe, hazen_williams_c=bounded("Hazen–Williams C", c, *HAZEN_WILLIAMS_SPAN))


def read_target(criterion: Evenness, limits: Quantities | None) -> Target:
    measure = check_choice("criterion", criterion, get_args(Evenness))
    if limits is None:
        return Target(measure, USUAL_LIMITS[measure])
    if measure != "eu":
        return Target(measure, band_limits(limits))
    values = quantities("limits", limits, _UNIFORMITY)
    if len(values) != 2 or values[0] <= values[1]:
        raise NomogramsError(
            "limits of EU must be the desirable value and a lower acceptable one, such as 90%,80%"
        )
    return Target(measure, Limits(1 - values[0], 1 - values[1]))


def read_flushing(velocity: str, head: str) -> Flushing:
    return Flushing(
        quantity("flush velocity", velocity, VELOCITY), quantity("flush head", head, HEAD)
    )
