"""The keywords that describe a block, and the `Block` that they stand for."""

from dataclasses import replace
from typing import Annotated, Literal, Required, TypedDict, TypeVar, Unpack, get_args

from nomograms._api import keywords as option
from nomograms._api.catalog import catalog_with
from nomograms._api.ground import GroundKeywords, read_ground
from nomograms._api.signatures import with_keyword_group
from nomograms._api.submain_pipes import SubmainKeywords, read_series, read_sizes
from nomograms._api.tubing import (
    FLUSH_HEAD,
    FLUSH_VELOCITY,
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
from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.text import quoted
from nomograms._design.block_case import Block, Layout, Rows
from nomograms._design.tubing import EmitterData, Friction, emitter_count, supply_for
from nomograms._design.usual_values import FrictionLaw, Method
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import (
    BACK_LENGTH,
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
from nomograms.solvers.block import MOST_ROWS
from nomograms.solvers.ground import Ground
from nomograms.solvers.uniformity import Evenness

Feed = Literal["end", "middle"]
_Value = TypeVar("_Value")

_LAWS_FOR_WIDE_PIPE = ("hazen-williams", "swamee-jain")  # the submain takes these from the rows
_IN_A_SUBMAIN, _IN_A_RUN = option.USUAL_VELOCITY["submain"], option.USUAL_VELOCITY["lateral"]


class _RowCount(TypedDict):
    rows: Required[Annotated[int, "number of rows along the submain"]]
    row_spacing: Required[Annotated[str, "distance between rows, such as 1.5m"]]


class _RowKeywords(_RowCount, GroundKeywords, total=False):
    length: Annotated[
        str | None, "length of the front runs, such as 70m; on a profile, its first part"
    ]
    back_length: Annotated[str | None, "length of the runs on the submain's other side"]
    last_length: Annotated[str | None, "length of the last front run, in a tapering field"]


class _EmitterKeywords(DriplineKeywords, total=False):
    mean_flow: option.MeanFlow
    flow: Annotated[str | None, "flow of the first front run at the inlet head"]
    friction: Annotated[FrictionLaw | None, f"in the dripline; else {Friction.name}"]
    friction_factor: Annotated[float | None, f"for fully-turbulent; else {Friction.factor}"]
    temperature: Annotated[float | None, f"in degrees Celsius; else {Friction.temperature:g}"]


class _Inlet(TypedDict, total=False):
    head: Annotated[str | None, "pressure at the submain's inlet, such as 1bar"]


class _SubmainKeywords(_Inlet, SubmainKeywords, total=False):
    submain_feed: Annotated[Feed | None, "where the water enters; the end unless given"]
    submain_taper: Annotated[bool, "choose up to three sizes, for the least pipe"]
    find_crossing: Annotated[bool, "find where the submain should cross the rows"]


class _LimitKeywords(TypedDict, total=False):
    criterion: Annotated[Evenness | None, "what to judge by; pressure unless given"]
    limits: option.TargetLimits
    submain_max_velocity: Annotated[str | None, f"in the submain; {_IN_A_SUBMAIN} unless given"]
    max_velocity: Annotated[str | None, f"in the dripline; {_IN_A_RUN} unless given"]
    flush_velocity: Annotated[str | None, f"at an open end; {FLUSH_VELOCITY} unless given"]
    flush_head: Annotated[str | None, f"at an open end; {FLUSH_HEAD} unless given"]


class BlockKeywords(_RowKeywords, _EmitterKeywords, _SubmainKeywords, _LimitKeywords, total=False):
    method: Annotated[Method | None, "not for a block, in which every emitter is solved"]
    series: Annotated[str | None, "not for a block; see the submain's series"]


TOPICS = {
    "rows": _RowKeywords,
    "emitters": _EmitterKeywords,
    "submain": _SubmainKeywords,
    "limits": _LimitKeywords,
}
REFUSED = ("method", "series")  # those of a lateral, taken only to say why they do not apply


@with_keyword_group
def read_block(**given: Unpack[BlockKeywords]) -> Block:
    _refuse_unused(given)
    head = optional("head", given.get("head"), HEAD)
    mean_flow = optional("mean flow", given.get("mean_flow"), EMITTER_FLOW)
    if head is not None and mean_flow is not None:
        raise NomogramsError("give the inlet head or the mean flow, not both")
    ground = read_ground(given)
    layout = _read_layout(given, ground)
    rows, has_flow_a_run = _read_rows(given, ground, head)
    submain = read_sizes(given, given.get("catalog"), layout)
    if submain and given.get("submain_taper"):
        raise NomogramsError(
            "give the submain, or ask for a taper to have its sizes chosen, but not both"
        )
    supply_for(rows.emitter_data, head, mean_flow)  # it refuses what cannot be fed
    submain_velocity = _or_usual(given.get("submain_max_velocity"), _IN_A_SUBMAIN)
    row_velocity = _or_usual(given.get("max_velocity"), _IN_A_RUN)
    block = Block(
        rows=rows,
        layout=layout,
        submain=submain,
        head=head,
        mean_flow=mean_flow,
        submain_friction=_read_submain_friction(given, rows.friction),
        submain_velocity=quantity("submain max velocity", submain_velocity, VELOCITY),
        row_velocity=quantity("max velocity", row_velocity, VELOCITY),
        flushing=read_flushing(
            _or_usual(given.get("flush_velocity"), FLUSH_VELOCITY),
            _or_usual(given.get("flush_head"), FLUSH_HEAD),
        ),
        is_tapered=bool(given.get("submain_taper")),
        finds_crossing=bool(given.get("find_crossing")),
        has_flow_a_run=has_flow_a_run,
    )
    return _with_catalog(block, given)


def _or_usual(value: _Value | None, usual: _Value) -> _Value:
    return usual if value is None else value


def _refuse_unused(given: BlockKeywords) -> None:
    if given.get("method") is not None:
        raise NomogramsError("a block is always solved emitter by emitter; leave the method out")
    if given.get("series") is not None:
        raise NomogramsError(
            "the dripline of a block is not chosen from a series; name it, "
            "and give the submain series to choose the submain from"
        )


def _read_layout(given: BlockKeywords, ground: Ground) -> Layout:
    last_length, back_length = given.get("last_length"), given.get("back_length")
    feed = check_choice("submain feed", _or_usual(given.get("submain_feed"), "end"), get_args(Feed))
    layout = Layout(
        rows=counted("rows", given["rows"], 1, MOST_ROWS),
        row_spacing=quantity("row spacing", given["row_spacing"], SPACING),
        length=ground.length,
        last_length=optional("last length", last_length, LENGTH) or ground.length,
        back_length=optional("back length", back_length, BACK_LENGTH) or 0.0,
        submain_slope=signed_slope(given.get("submain_downhill"), given.get("submain_uphill")),
        fed_in_middle=feed == "middle",
    )
    if layout.rows == 1 and (layout.fed_in_middle or layout.last_length != layout.length):
        raise NomogramsError(
            "feeding the submain in its middle, or giving a last length, needs two rows or more"
        )
    if ground.uniform_slope is None and (back_length or last_length or given.get("find_crossing")):
        raise NomogramsError(
            "on uneven ground all runs must have one length and lie on one side; "
            "give a uniform slope for back runs, a last length or a crossing"
        )
    return layout


def _read_rows(given: BlockKeywords, ground: Ground, head: float | None) -> tuple[Rows, bool]:
    """The rows, and whether their flow was given as that of a whole run."""
    pipe = read_pipe(given, catalog_with(given.get("catalog"), given.get("pipe")))
    if pipe is None:
        raise NomogramsError("the dripline is missing; name a catalog pipe, or give its diameter")
    run_flow, emitters = read_line_flow(given.get("flow"), read_emitters(given), head)
    if run_flow and (head is None or emitters.rated_head):
        raise NomogramsError(
            "the flow of a run is its flow at the inlet head; give that head and no rated head, "
            "or give the emitter flow instead"
        )
    slope = ground.uniform_slope
    rows = Rows(
        pipe=with_c(pipe, given.get("hazen_williams_c")),
        emitter_data=_completed_emitters(emitters, pipe, run_flow, ground.length),
        ground=ground if slope is None else slope,
        target=read_target(_or_usual(given.get("criterion"), "pressure"), given.get("limits")),
        friction=read_friction(
            given,
            _or_usual(given.get("temperature"), Friction.temperature),
            _or_usual(given.get("friction"), Friction.name),
            _or_usual(given.get("friction_factor"), Friction.factor),
        ),
        default_head=head,
    )
    return rows, run_flow is not None


def _completed_emitters(
    given: EmitterData, pipe: Pipe, run_flow: float | None, length: float
) -> EmitterData:
    """The emitters, with what the pipe's catalog and the flow of a whole run tell of them."""
    emitters = given.completed_from(pipe)
    if run_flow and emitters.spacing:
        shared = run_flow / emitter_count(length, emitters.spacing)
        emitters = replace(emitters, flow=shared, rated_head=None)
    if emitters.flow is None or emitters.spacing is None:
        raise NomogramsError(
            "the emitters are missing; name a dripline, or give the emitter flow and spacing"
        )
    return emitters


def _read_submain_friction(given: BlockKeywords, in_rows: Friction) -> Friction:
    wall: DriplineKeywords = {
        "roughness": given.get("submain_roughness"),
        "hazen_williams_c": given.get("submain_hazen_williams_c"),
    }
    law = in_rows.name if in_rows.name in _LAWS_FOR_WIDE_PIPE else Friction.name
    return read_friction(wall, in_rows.temperature, law)


def _with_catalog(block: Block, given: BlockKeywords) -> Block:
    """With the pipes from which a submain can be chosen, and the catalog that the plan names."""
    source, units = given.get("catalog"), typed_units(given).for_answer().name
    offered, catalog = read_series(given, source or "metric", units)
    if series := given.get("submain_series"):
        names = {"", *(one.name for pipes in offered for one in pipes)}
        if strays := [size.pipe.name for size in block.submain if size.pipe.name not in names]:
            raise NomogramsError(
                f"{quoted(strays[0])} is not a submain of the series {quoted(series)}; "
                "leave out the pipe or the series"
            )
    if block.submain:
        name = block.rows.pipe.name or block.submain[0].pipe.name
        catalog = catalog_with(source, name).name if name else ""
    return replace(block, offered=tuple(map(tuple, offered)), catalog=catalog)
