"""The keywords that describe a pipe and its emitters."""

from dataclasses import replace
from typing import Annotated, TypedDict

from nomograms._api.catalog import CatalogOption
from nomograms._api.keywords import Diameter
from nomograms._base.errors import NomogramsError
from nomograms._design.tubing import EmitterData
from nomograms._inputs.catalog.choosing import named_pipe
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Catalog, Pipe
from nomograms._inputs.quantities import (
    BORE,
    EMITTER_FLOW,
    FLOW,
    HEAD,
    SPACING,
    Quantities,
    bounded,
    optional,
    optional_span,
    quantity,
)

EmitterFlow = Annotated[str | None, "flow of one emitter, such as 2L/h"]
Spacing = Annotated[str | None, "distance between emitters, such as 0.3m"]


class PipeKeywords(TypedDict, total=False):
    diameter: Diameter
    pipe: Annotated[str | None, "name of a catalog pipe"]
    catalog: CatalogOption


class BarbKeywords(TypedDict, total=False):
    """What the refined chart needs to know of the emitters."""

    spacing: Spacing
    exponent: Annotated[float | None, "emitter exponent x in q = k*h^x; 0.5 unless given"]
    barb_loss: Annotated[float | None, "velocity heads lost at each emitter; 0 unless given"]


class EmitterKeywords(BarbKeywords, total=False):
    emitter_flow: EmitterFlow
    rated_head: Annotated[str | None, "pressure at which the emitter gives that flow"]
    working_range: Annotated[
        Quantities | None, "range of a compensating emitter, such as 0.5bar,4bar"
    ]


class DriplineKeywords(PipeKeywords, EmitterKeywords, total=False):
    pass


def read_pipe(given: PipeKeywords, catalog: Catalog) -> Pipe | None:
    """The pipe that a bore or a name stands for. A bare bore has an empty name."""
    diameter, name = given.get("diameter"), given.get("pipe")
    if diameter is not None and name is not None:
        raise NomogramsError("give the diameter or a catalog pipe, not both")
    if name is not None:
        return named_pipe(catalog, name)
    return None if diameter is None else Pipe("", quantity("diameter", diameter, BORE))


def read_barbs(given: BarbKeywords) -> EmitterData:
    exponent, barb_loss = given.get("exponent"), given.get("barb_loss")
    return EmitterData(
        spacing=optional("spacing", given.get("spacing"), SPACING),
        exponent=exponent if exponent is None else bounded("exponent", exponent, 0, 1),
        barb_loss=barb_loss if barb_loss is None else bounded("barb loss", barb_loss, 0, 20),
    )


def read_emitters(given: EmitterKeywords, cv: float | None = None) -> EmitterData:
    emitters = replace(
        read_barbs(given),
        flow=optional("emitter flow", given.get("emitter_flow"), EMITTER_FLOW),
        rated_head=optional("rated head", given.get("rated_head"), HEAD),
        cv=cv if cv is None else bounded("CV", cv, 0, 0.5),
        working_range=optional_span("working range", given.get("working_range"), HEAD),
    )
    if emitters.working_range and (emitters.exponent or 0) > COMPENSATING_EXPONENT:
        raise NomogramsError(
            "a working range is for compensating emitters; "
            f"give an exponent of {COMPENSATING_EXPONENT} or less"
        )
    return emitters


def read_total_flow(flow: str | None, emitters: EmitterData) -> float | None:
    if flow is not None and emitters.flow is not None:
        raise NomogramsError("give the total flow or the emitter flow, not both")
    return optional("flow", flow, FLOW)
