"""A field from a rectangle: its keywords, and the blocks and mains that are found for it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, TypedDict, get_args

from nomograms._api import keywords as option
from nomograms._api.block import read_block
from nomograms._api.catalog import catalog_with
from nomograms._api.field.supply import (
    CropKeywords,
    MainKeywords,
    SourceKeywords,
    SupplyKeywords,
    read_supply,
)
from nomograms._api.tubing import DriplineKeywords, read_emitters, read_pipe
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.numerals import plain
from nomograms._base.units import Units
from nomograms._design.field_case import Arrival, Field, Rectangle, Water, check_emitters
from nomograms._design.field_layout import laid_out
from nomograms._design.tubing import NEARLY_A_SPACING
from nomograms._inputs.quantities import LENGTH, SPACING, optional, quantity, signed_slope
from nomograms.solvers.uniformity import Evenness

_DISTANCE = replace(LENGTH, lowest=0.0, span="0 to 100 km")
_NEEDED = ("length", "width", "row_spacing", "source_flow", "need")


class _LandKeywords(TypedDict, total=False):
    length: Annotated[str | None, "of the field, along its rows, such as 200m"]
    width: Annotated[str | None, "of the field, across its rows"]
    row_spacing: Annotated[str | None, "distance between rows, such as 1.5m"]
    downhill: Annotated[str | None, "fall along the rows, from left to right, such as 1%"]
    uphill: Annotated[str | None, "rise along the rows, from left to right"]
    cross_downhill: Annotated[str | None, "fall across the rows, from top to bottom"]
    cross_uphill: Annotated[str | None, "rise across the rows, from top to bottom"]
    water_at: Annotated[Arrival | None, f"where the water arrives; else {Water.arrival}"]
    distance: Annotated[str | None, "from the source to that place, on the level; else 0"]


class _BlockKeywords(DriplineKeywords, total=False):
    head: Annotated[str | None, "pressure at each valve; else the emitters' rated pressure"]
    mean_flow: option.MeanFlow
    criterion: Annotated[Evenness | None, "what to judge a block by; pressure unless given"]
    limits: option.TargetLimits
    submain_series: Annotated[str | None, "the series of the catalog to choose submains from"]


class RectangleKeywords(_LandKeywords, SupplyKeywords, _BlockKeywords, total=False):
    pass


TOPICS = {
    "the rectangle, drawn with its rows from left to right": _LandKeywords,
    "source": SourceKeywords,
    "crop": CropKeywords,
    "mains": MainKeywords,
    "blocks": _BlockKeywords,
}


def read_rectangle(given: RectangleKeywords, units: Units) -> Field:
    if missing := [name.replace("_", " ") for name in _NEEDED if given.get(name) is None]:
        raise NomogramsError(
            f"name a field file, or describe a rectangle; it still lacks the {', '.join(missing)}"
        )
    land = _read_land(given)
    field = read_supply(given, given.get("catalog"), units.name)
    water = Water(
        check_choice("water at", given.get("water_at") or Water.arrival, get_args(Arrival)),
        optional("distance", given.get("distance"), _DISTANCE) or 0.0,
    )
    model = read_block(rows=1, length=given["length"], **block_keywords(given, units))
    check_emitters(land.rows * int(land.length / model.rows.emitters.spacing))
    return laid_out(field, land, model, water)


def block_keywords(given: RectangleKeywords, units: Units) -> dict[str, Any]:
    """What all blocks have alike, as keywords of `design block`."""
    typed: Mapping[str, Any] = given
    names = [*_BlockKeywords.__annotations__, "row_spacing"]
    keywords = {name: typed[name] for name in names if typed.get(name) is not None}
    keywords.setdefault("catalog", units.name)
    if keywords.keys() & {"head", "mean_flow"}:
        return keywords
    pipe = read_pipe(given, catalog_with(given.get("catalog"), given.get("pipe")))
    emitters = read_emitters(given).completed_from(pipe) if pipe else None
    if emitters and emitters.rated_head and not emitters.compensating_range:
        unit = units.pressure
        keywords["head"] = f"{plain(unit.from_si(emitters.rated_head), 5)}{unit.symbol}"
    return keywords


def _read_land(given: _LandKeywords) -> Rectangle:
    row_spacing = quantity("row spacing", given["row_spacing"] or "", SPACING)
    width = quantity("width", given["width"] or "", LENGTH)
    rows = int(width / row_spacing + NEARLY_A_SPACING)
    if not rows:
        raise NomogramsError("the field is narrower than one row; check its width and row spacing")
    try:
        cross_slope = signed_slope(given.get("cross_downhill"), given.get("cross_uphill"))
    except NomogramsError as error:
        raise NomogramsError(f"across the rows: {error}") from error
    return Rectangle(
        length=quantity("length", given["length"] or "", LENGTH),
        rows=rows,
        row_spacing=row_spacing,
        slope=signed_slope(given.get("downhill"), given.get("uphill")),
        cross_slope=cross_slope,
    )
