"""An emitter's law q = k·h^x, from k and x, or from its flows at one pressure or several."""

import math
import re
from dataclasses import dataclass
from statistics import linear_regression

from nomograms._base.phrasebook import message
from nomograms._base.units import flow_per_length_size, unit_size
from nomograms._inputs.catalog.fields import Entry
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import DoubtError
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.headers import FLOWS, PRESSURES
from nomograms._inputs.tables.pressure_classes import FIGURE
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import known_unit, units_in
from nomograms._inputs.tables.values import Value, first_of

_USUAL_HEAD = 10.0  # m
_LEAST_EXPONENT = -0.1  # the flow of a compensating emitter may fall a little as pressure rises
_MISFIT = 0.1  # of a flow, beyond its rounding


@dataclass(frozen=True)
class Law:
    """As much of it as is known."""

    flow: float | None  # m³/s, at the rated head
    rated_head: float | None
    exponent: float | None
    misfit: Value | None = None  # a flow of the row that the law does not give


def emitter_law(table: Table, entry: Entry) -> Law:
    values = entry.values
    stated_head = first_of(values, "rated pressure", "nominal pressure")
    # A flow for each emitter is more exact than one for a length of tape.
    ranked = sorted(entry.flows, key=lambda one: (_is_per_length(one[0]), one[0].column.field))
    points = [(value, _each(value, entry), head or stated_head) for value, head in ranked]
    curve = {head: flow for _, flow, head in reversed(points) if head}
    exponent = first_of(values, "exponent")
    if len(curve) > 1 and (exponent is None or values["exponent"].column.index < 0):
        exponent = _fitted_exponent(curve)
        values.pop("exponent", None)
    if curve:
        head: float | None = min(curve, key=lambda one: abs(one - (stated_head or _USUAL_HEAD)))
        law = Law(curve[head or 0], head, exponent)
    elif points and (exponent == 0 or "emitter k" not in values):
        law = Law(points[0][1], None, exponent)
    elif "emitter k" in values:
        law = _from_k(table, entry, exponent, first_of(values, "rated pressure") or _USUAL_HEAD)
        points = []
    else:
        law = Law(None, stated_head, exponent)
    if curve and exponent is not None and "emitter k" in values:
        by_k = _from_k(table, entry, exponent, law.rated_head or _USUAL_HEAD)
        points += [(values["emitter k"], by_k.flow, by_k.rated_head)] if by_k.flow else []
    misfits = (value for value, flow, at in points if _misfits(law, value, flow, at))
    return Law(law.flow, law.rated_head, law.exponent, next(misfits, None))


def _is_per_length(flow: Value) -> bool:
    return bool(flow_per_length_size(flow.unit))


def _each(flow: Value, entry: Entry) -> float:
    """The flow of one emitter."""
    return flow.si * (first_of(entry.values, "spacing") or 1) if _is_per_length(flow) else flow.si


def _fitted_exponent(curve: dict[float, float]) -> float:
    """The slope of log q against log h, by least squares."""
    slope = linear_regression(*([*map(math.log, axis)] for axis in (curve, curve.values()))).slope
    if not _LEAST_EXPONENT <= slope <= 1.001:
        raise DoubtError(message("exponent", exponent=round(slope, 2)))
    return min(max(slope, 0.0), 1.0)


def _misfits(law: Law, value: Value, flow: float, head: float | None) -> bool:
    if law.flow is None or law.exponent is None:
        return False
    rise = head / law.rated_head if head and law.rated_head else 1.0
    return bool(
        abs(flow / law.flow / rise**law.exponent - 1) > _MISFIT + value.precision / value.si
    )


def _from_k(table: Table, entry: Entry, exponent: float | None, head: float) -> Law:
    k = entry.values["emitter k"]
    if (units := k_units(table, entry.row, k.column)) is None:
        return Law(None, None, exponent)
    flow_size, unit_head = units
    return Law(k.si * flow_size * (head / unit_head) ** (exponent or 0), head, exponent)


def k_units(table: Table, row: Row, column: Column) -> tuple[float, float] | None:
    """The size of k's unit of flow, and the head at which the flow is k. None if unclear.

    They are sought in its header, then also in columns of units, then also above the table.
    """
    own, shared = (
        [cell_text(one.cell(row)) for one in table.columns("unit") if one.qualifier in fields]
        for fields in (("emitter k",), (*FLOWS, *PRESSURES))
    )
    general = (cell_text(one.cell(row)) for one in table.columns("unit") if not one.qualifier)
    own += [text for text in general if units_in(text, "flow")]
    titles = [
        text for text in table.preamble() if re.search(r"(?i)\bq ?= ?k|\bk\b.*(?: in |:)", text)
    ]
    said = ""
    for texts in ([column.unit or "", *own], shared, titles):
        said = " ; ".join([said, *texts])
        flows, heads = units_in(said, "flow"), units_in(said, "head")
        flow_sizes = {unit_size(unit, "flow") or 0 for unit in flows}
        head_sizes = {unit_size(unit, "head") or 0 for unit in heads}
        if len(flow_sizes) == len(head_sizes) == 1:
            counts = re.findall(rf"(?<![\w.^-])({FIGURE}) ?([^\W\d]+)", said.replace("_", " "))
            count = next((figure for figure, unit in counts if known_unit(unit) in heads), "1")
            head = head_sizes.pop() * float(count.replace(",", "."))
            return (
                (flow_sizes.pop(), head)
                if head and not re.search(r"(?:/|per) ?100", said)
                else None
            )
    return None
