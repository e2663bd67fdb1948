"""The chart for a whole block."""

from functools import partial
from typing import Annotated, Literal, Unpack

from nomograms._api import keywords as option
from nomograms._api.charts.laterals import dripline_to_draw
from nomograms._api.signatures import with_help, with_keyword_group
from nomograms._api.submain_pipes import SeriesKeywords, read_series
from nomograms._api.tubing import DriplineKeywords, read_friction, read_target
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError
from nomograms._base.units import Units
from nomograms._design.block_case import Rows
from nomograms._design.tubing import Friction
from nomograms._inputs.quantities import HEAD, SLOPE, Quantities, optional, quantities
from nomograms._page.sheet import SheetMaker
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE

_MOST_SLOPES = 4


class _Keywords(DriplineKeywords, SeriesKeywords, total=False):
    pass


@with_help(hidden=("cv", "emitters_per_plant"))
@with_keyword_group
def block(
    units: Units,
    *,
    head: Annotated[str | None, "pressure at the inlet; the rated one unless given"] = None,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    criterion: Annotated[Literal["pressure", "flow"], "the variation to judge by"] = "pressure",
    limits: Annotated[
        Quantities | None,
        "desirable and acceptable limit; else 20%,40% of pressure or 10%,20% of flow",
    ] = None,
    slopes: option.Slopes = None,
    **given: Unpack[_Keywords],
) -> SheetMaker:
    """Is a whole block of this dripline even enough, and which submain does it need?

    Example: nomograms chart block --pipe "Dripline 16" --head 1bar -o block.pdf
    """
    from nomograms._charts.block import make_sheet

    target = read_target(criterion, limits)
    if target.measure == "eu" or given.get("cv") or given.get("emitters_per_plant"):
        raise NomogramsError(
            "the block sheet judges by pressure or flow variation; "
            "for the emission uniformity, use `design block`"
        )
    inlet_head = optional("head", head, HEAD)
    pipe, emitters, catalog = dripline_to_draw(units, given, inlet_head)
    if len(drawn := quantities("slopes", slopes, SLOPE)) > _MOST_SLOPES:
        raise NomogramsError(f"the block sheet has room for {_MOST_SLOPES} slopes; give fewer")
    offered, submain_catalog = read_series(given, given.get("catalog"), units.name)
    law = read_friction(given, temperature)
    return partial(
        make_sheet,
        rows=Rows(pipe, emitters, target=target, friction=law, default_head=inlet_head),
        offered=offered,
        catalog=catalog,
        submain_catalog=submain_catalog,
        submain_friction=Friction(temperature=law.temperature),
        head=inlet_head,
        slopes=drawn,
        typed=typed_units({"head": head}),
    )
