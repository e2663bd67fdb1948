"""The keywords that describe a pipe and its emitters."""

from dataclasses import replace
from typing import Annotated, TypedDict

from nomograms._api.catalog import CatalogOption, CatalogSource, as_catalog
from nomograms._api.keywords import Diameter
from nomograms._base.errors import NomogramsError
from nomograms._base.units import UNIT_SYSTEMS
from nomograms._design.tubing import EmitterData
from nomograms._inputs.catalog.catalog_file import BUILT_IN
from nomograms._inputs.catalog.choosing import has_named, named_pipe
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Catalog, Pipe
from nomograms._inputs.quantities import (
    BORE,
    EMITTER_FLOW,
    FLOW,
    HEAD,
    SPACING,
    Number,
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


def with_c(pipe: Pipe, c: Number | None) -> Pipe:
    """The pipe with the user's Hazen–Williams C in place of the catalog's."""
    return (
        pipe
        if c is None
        else replace(pipe, hazen_williams_c=bounded("Hazen–Williams C", c, 40, 170))
    )


def catalog_with(
    source: CatalogSource, pipe: str | None = None, series: str | None = None, units: str = "metric"
) -> Catalog:
    """The catalog to design from. A name is found in either of the two default catalogs."""
    catalog = as_catalog(source, units)
    is_default = (
        catalog.name in UNIT_SYSTEMS
        and catalog._provenance
        and catalog._provenance.form == BUILT_IN
    )
    if not is_default or has_named(catalog, pipe, series):
        return catalog
    either = (as_catalog(name) for name in UNIT_SYSTEMS)
    return next((one for one in either if has_named(one, pipe, series)), catalog)
