"""The keywords for the source, the crop and the mains of a field. A file has the same values."""

from dataclasses import replace
from typing import Annotated, TypedDict

from nomograms._api import keywords as option
from nomograms._api import mains
from nomograms._api.catalog import CatalogSource, catalog_with
from nomograms._api.submain_pipes import submain_catalog
from nomograms._base.errors import NomogramsError
from nomograms._design.field_case import Crop, Field, Source
from nomograms._design.pump import Allowances, Pump
from nomograms._design.usual_values import DRIP_EFFICIENCY, MOST_HOURS_A_DAY, USUAL_SPARE
from nomograms._inputs.quantities import (
    FLOW,
    HEAD,
    HEIGHT,
    LOSS,
    VELOCITY,
    Measure,
    bounded,
    optional,
)
from nomograms.solvers.watering import DAY, HOUR

HOURS_A_DAY = Measure("time", HOUR / 60, DAY, "1 min to 24 h", "18h")
_NEED = Measure("need", 0.1e-3 / DAY, 50e-3 / DAY, "0.1 to 50 mm/day", "6mm/day or 0.25in/day")
_HEAD_OR_NONE = replace(HEAD, lowest=0.0, span="0 to 1000 m of head")
_IN_A_MAIN = option.USUAL_VELOCITY["mainline"]


class SourceKeywords(TypedDict, total=False):
    source_flow: Annotated[str | None, "the most that the source gives, such as 5L/s"]
    hours: Annotated[str | None, f"a day in which it gives water; else {MOST_HOURS_A_DAY:g}h"]
    lift: Annotated[str | None, "height from the water up to the pump; else 0"]
    pump_efficiency: mains.PumpEfficiency
    source_head: Annotated[str | None, "pressure of a tank or a hydrant, in place of a pump"]
    filter_loss: mains.FilterLoss
    valve_loss: Annotated[str | None, "loss in the valves and the regulator, such as 3m"]


class CropKeywords(TypedDict, total=False):
    need: Annotated[str | None, "the crop's peak need, such as 6mm/day"]
    efficiency: Annotated[float | str | None, f"of the watering; else {DRIP_EFFICIENCY:.0%}"]


class MainKeywords(mains.EnergyKeywords, total=False):
    main_series: Annotated[str | None, "the series of the catalog to choose the mains from"]
    main_max_velocity: Annotated[str | None, f"in the mains; {_IN_A_MAIN} unless given"]
    least_head: Annotated[str | None, "pressure needed at every junction; else 0"]
    fittings: mains.Fittings
    spare: Annotated[str | None, f"extra pipe in the parts list; else {USUAL_SPARE:.0%}"]


class SupplyKeywords(SourceKeywords, CropKeywords, MainKeywords, total=False):
    pass


def read_source(given: SourceKeywords) -> Source:
    head = optional("source head", given.get("source_head"), _HEAD_OR_NONE)
    pump = Pump(
        optional("lift", given.get("lift"), HEIGHT),
        mains.read_pump_efficiency(given.get("pump_efficiency")),
    )
    if head is not None and pump != Pump():
        raise NomogramsError(
            "a source with a head has no pump; leave out its head, or the lift and the efficiency"
        )
    return Source(
        flow=optional("source flow", given.get("source_flow"), FLOW),
        head=head,
        pump=pump,
        hours=optional("hours", given.get("hours"), HOURS_A_DAY),
    )


def read_inlet_losses(given: SourceKeywords) -> Allowances:
    return Allowances(
        filter=optional("filter loss", given.get("filter_loss"), LOSS),
        valves=optional("valve loss", given.get("valve_loss"), LOSS),
    )


def read_crop(given: CropKeywords) -> Crop | None:
    need, efficiency = optional("need", given.get("need"), _NEED), given.get("efficiency")
    if need is None and efficiency is not None:
        raise NomogramsError("the efficiency is only used with the crop's need; give that too")
    if need is None:
        return None
    return Crop(need, None if efficiency is None else bounded("efficiency", efficiency, 0.3, 1))


def read_supply(given: SupplyKeywords, catalog: CatalogSource, units: str) -> Field:
    """The field without its valves and mains."""
    series = given.get("main_series")
    named = catalog_with(catalog, series=series, units=units)
    pipes = named if series else submain_catalog(named, units)
    fittings = optional("fittings", given.get("fittings"), mains.EXTRA)
    velocity = optional("max velocity", given.get("main_max_velocity"), VELOCITY)
    spare = optional("spare", given.get("spare"), mains.EXTRA)
    field = Field(
        source=read_source(given),
        valves=(),
        crop=read_crop(given),
        offered=tuple(map(tuple, mains.series_for_mains(pipes, series))),
        catalog=pipes.name,
        currency=named.currency,
        least_head=optional("least head", given.get("least_head"), _HEAD_OR_NONE) or 0.0,
        allowances=replace(read_inlet_losses(given), extra_length=fittings),
        max_velocity=velocity or Field.max_velocity,
        energy=mains.read_energy(given),
        spare=USUAL_SPARE if spare is None else spare,
    )
    mains.check_energy(field.energy, field.source.head is None, field.is_priced)
    return field
