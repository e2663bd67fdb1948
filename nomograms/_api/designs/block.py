"""`design block`: a submain with all its rows."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Annotated, Literal, Unpack, get_args

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import catalog_with
from nomograms._api.ground import GroundKeywords, read_ground
from nomograms._api.signatures import with_keyword_group
from nomograms._api.submain_pipes import SubmainKeywords, read_series, read_sizes
from nomograms._api.tubing import (
    DriplineKeywords,
    read_emitters,
    read_flushing,
    read_friction,
    read_line_flow,
    read_pipe,
    read_target,
    with_c,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, check_choice, converging
from nomograms._base.text import quoted
from nomograms._base.units import Units
from nomograms._design.block import BlockDesign, complete_block
from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.tubing import EmitterData, emitter_count, supply_for
from nomograms._design.usual_values import FrictionLaw, Method
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import (
    EMITTER_FLOW,
    HEAD,
    LENGTH,
    SPACING,
    VELOCITY,
    counted,
    optional,
    quantity,
    signed_slope,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.block import report
from nomograms._wording.block import warnings
from nomograms.solvers.block import MOST_ROWS
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE

Feed = Literal["end", "middle"]

_BACK_LENGTH = replace(LENGTH, lowest=0.0, span="0 to 100 km")
_LAWS_FOR_WIDE_PIPE = ("hazen-williams", "swamee-jain")  # the submain takes these from the rows


class _Keywords(GroundKeywords, DriplineKeywords, SubmainKeywords, total=False):
    pass


@with_keyword_group
def design_block(
    *,
    rows: Annotated[int, "number of rows along the submain; a front and a back row count as one"],
    row_spacing: Annotated[str, "distance between rows, such as 1.5m"],
    back_length: Annotated[
        str | None, "length of the rows on the other side of the submain"
    ] = None,
    last_length: Annotated[str | None, "length of the last front row, in a tapering field"] = None,
    head: Annotated[str | None, "pressure at the inlet of the submain, such as 1bar"] = None,
    mean_flow: option.MeanFlow = None,
    flow: Annotated[str | None, "flow of the first front row at the inlet pressure"] = None,
    submain_feed: Annotated[Feed, "where the water enters the submain"] = "end",
    submain_taper: Annotated[bool, "choose up to three sizes, for the least pipe"] = False,
    submain_max_velocity: Annotated[str, "a chosen submain keeps under this velocity"] = "1.5m/s",
    find_crossing: Annotated[bool, "find where the submain should cross the rows"] = False,
    criterion: option.CriterionOption = "pressure",
    limits: option.TargetLimits = None,
    friction: Annotated[FrictionLaw, "friction law in the rows"] = "darcy-weisbach",
    friction_factor: Annotated[float, "Darcy f of the fully-turbulent law"] = 0.03,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    max_velocity: Annotated[str, "warn of a velocity above this in a row"] = "2m/s",
    flush_velocity: option.FlushVelocity = option.FLUSH_VELOCITY,
    flush_head: option.FlushHead = option.FLUSH_HEAD,
    method: Annotated[Method | None, "not for a block, in which every emitter is solved"] = None,
    series: Annotated[str | None, "not for a block; see the submain's series"] = None,
    **given: Unpack[_Keywords],
) -> Answer:
    """Check a whole block, emitter by emitter. Leave out the submain to have it chosen.

    Example: nomograms design block --rows 40 --row-spacing 1.5m --length 70m --downhill 1%
    --pipe "Dripline 16" --head 1bar
    """
    _refuse_unused(method, series)
    if head is not None and mean_flow is not None:
        raise NomogramsError("give the inlet head or the mean flow, not both")
    ground, source = read_ground(given), given.get("catalog")
    layout = Layout(
        counted("rows", rows, 1, MOST_ROWS),
        quantity("row spacing", row_spacing, SPACING),
        ground.length,
        optional("last length", last_length, LENGTH) or ground.length,
        optional("back length", back_length, _BACK_LENGTH) or 0.0,
        signed_slope(given.get("submain_downhill"), given.get("submain_uphill")),
        check_choice("submain feed", submain_feed, get_args(Feed)) == "middle",
    )
    if layout.rows == 1 and (layout.fed_in_middle or layout.last_length != layout.length):
        raise NomogramsError(
            "feeding the submain in its middle, or giving a last length, needs two rows or more"
        )
    slope = ground.uniform_slope
    if slope is None and (back_length or last_length or find_crossing):
        raise NomogramsError(
            "on uneven ground all rows must have one length and lie on one side; "
            "give a uniform slope for back rows, a last length or a crossing"
        )
    inlet_head = optional("head", head, HEAD)
    pipe, emitters = _read_dripline(given, flow, inlet_head, ground.length)
    law = read_friction(given, temperature, friction, friction_factor)
    wall: DriplineKeywords = {
        "roughness": given.get("submain_roughness"),
        "hazen_williams_c": given.get("submain_hazen_williams_c"),
    }
    submain_law = law.name if law.name in _LAWS_FOR_WIDE_PIPE else "darcy-weisbach"
    target = read_target(criterion, limits)
    block = Block(
        rows=Rows(pipe, emitters, ground if slope is None else slope, target, law, inlet_head),
        layout=layout,
        submain=read_sizes(given, source, layout),
        head=inlet_head,
        mean_flow=optional("mean flow", mean_flow, EMITTER_FLOW),
        submain_friction=read_friction(wall, temperature, submain_law),
        submain_velocity=quantity("submain max velocity", submain_max_velocity, VELOCITY),
        row_velocity=quantity("max velocity", max_velocity, VELOCITY),
        flushing=read_flushing(flush_velocity, flush_head),
    )
    if block.submain and submain_taper:
        raise NomogramsError(
            "give the submain, or ask for a taper to have its sizes chosen, but not both"
        )
    supply_for(emitters, inlet_head, block.mean_flow)
    typed = typed_units(given, head=head, flow=flow, mean_flow=mean_flow)
    offered, catalog = read_series(given, source or "metric", typed.for_answer().name)
    if series := given.get("submain_series"):
        names = {"", *(one.name for pipes in offered for one in pipes)}
        if strays := [size.pipe.name for size in block.submain if size.pipe.name not in names]:
            raise NomogramsError(
                f"{quoted(strays[0])} is not a submain of the series {quoted(series)}; "
                "leave out the pipe or the series"
            )
    if block.submain:  # the plan then names the catalog of the products that the user named
        name = pipe.name or block.submain[0].pipe.name
        catalog = name and catalog_with(source, name).name
    with converging():
        design = complete_block(
            block, offered, catalog, taper=submain_taper, find_crossing=find_crossing
        )
    return Answer(design, _PRESENTATION, replace(typed, pressure=typed.for_answer().pressure))


def _refuse_unused(method: Method | None, series: str | None) -> None:
    if method is not None:
        raise NomogramsError("a block is always solved emitter by emitter; leave the method out")
    if series is not None:
        raise NomogramsError(
            "the dripline of a block is not chosen from a series; name it, "
            "and give the submain series to choose the submain from"
        )


def _read_dripline(
    given: DriplineKeywords, flow: str | None, head: float | None, length: float
) -> tuple[Pipe, EmitterData]:
    pipe = read_pipe(given, catalog_with(given.get("catalog"), given.get("pipe")))
    if pipe is None:
        raise NomogramsError("the dripline is missing; name a catalog pipe, or give its diameter")
    total_flow, emitters = read_line_flow(flow, read_emitters(given), head)
    if total_flow and (head is None or emitters.rated_head):
        raise NomogramsError(
            "the flow of a row is its flow at the inlet head; give that head and no rated head, "
            "or give the emitter flow instead"
        )
    emitters = emitters.completed_from(pipe)
    if total_flow and emitters.spacing:
        shared = total_flow / emitter_count(length, emitters.spacing)
        emitters = replace(emitters, flow=shared, rated_head=None)
    if emitters.flow is None or emitters.spacing is None:
        raise NomogramsError(
            "the emitters are missing; name a dripline, or give the emitter flow and spacing"
        )
    return with_c(pipe, given.get("hazen_williams_c")), emitters


def _sheet(design: BlockDesign, context: ChartContext) -> Sheet:
    from nomograms._charts.block_plan import make_sheet

    return make_sheet(context, design)


def _epanet(design: BlockDesign, units: Units) -> Iterable[str]:
    from nomograms._reports.epanet import input_file

    return input_file(design, units)


_PRESENTATION = Presentation(report, warnings, _sheet, _epanet)
