"""An emitter's law q = k·h^x, from k and x, or from its flows at one pressure or several."""

import math
import re
from dataclasses import dataclass, replace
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


@dataclass(frozen=True)
class _Point:
    """The flow of one emitter, as one value of a row gives it."""

    given: Value
    flow: float  # m³/s
    head: float | None


def emitter_law(table: Table, entry: Entry) -> Law:
    values = entry.values
    stated_head = first_of(values, "rated pressure", "nominal pressure")
    points = _points(entry, stated_head)
    curve = {point.head: point.flow for point in reversed(points) if point.head}
    if len(curve) > 1 and not ("exponent" in values and values["exponent"].column.is_in_file):
        values.pop("exponent", None)  # the flows know better than a value for all rows
        exponent: float | None = _fitted_exponent(curve)
    else:
        exponent = first_of(values, "exponent")
    if curve:
        head = min(curve, key=lambda one: abs(one - (stated_head or _USUAL_HEAD)))
        law = Law(curve[head], head, exponent)
        if exponent is not None and "emitter k" in values:
            by_k = _from_k(table, entry, exponent, head)
            points += [_Point(values["emitter k"], by_k.flow, head)] if by_k.flow else []
    elif points and (exponent == 0 or "emitter k" not in values):
        law = Law(points[0].flow, None, exponent)
    elif "emitter k" in values:
        return _from_k(table, entry, exponent, first_of(values, "rated pressure") or _USUAL_HEAD)
    else:
        return Law(None, stated_head, exponent)
    misfits = (point.given for point in points if _misfits(law, point))
    return replace(law, misfit=next(misfits, None))


def _points(entry: Entry, stated_head: float | None) -> list[_Point]:
    """The best first. A flow for each emitter is more exact than one for a length of tape."""
    spacing = first_of(entry.values, "spacing") or 1
    ranked = sorted(
        entry.flows, key=lambda one: (_is_per_length(one.value), one.value.column.field)
    )
    points = []
    for flow in ranked:
        each = flow.value.si * spacing if _is_per_length(flow.value) else flow.value.si
        points.append(_Point(flow.value, each, flow.head or stated_head))
    return points


def _is_per_length(flow: Value) -> bool:
    return bool(flow_per_length_size(flow.unit))


def _fitted_exponent(curve: dict[float, float]) -> float:
    """The slope of log q against log h, by least squares."""
    log_heads = [math.log(head) for head in curve]
    log_flows = [math.log(flow) for flow in curve.values()]
    slope = linear_regression(log_heads, log_flows).slope
    if not _LEAST_EXPONENT <= slope <= 1.001:
        raise DoubtError(message("exponent", exponent=round(slope, 2)))
    return min(max(slope, 0.0), 1.0)


def _misfits(law: Law, point: _Point) -> bool:
    if law.flow is None or law.exponent is None:
        return False
    rise = point.head / law.rated_head if point.head and law.rated_head else 1.0
    error: float = point.flow / law.flow / rise**law.exponent - 1
    return abs(error) > _MISFIT + point.given.precision / point.given.si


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

    def units_for(*fields: str) -> list[str]:
        return [
            cell_text(one.cell(row)) for one in table.columns("unit") if one.qualifier in fields
        ]

    general = [text for text in units_for("") if units_in(text, "flow")]
    own = [column.unit or "", *units_for("emitter k"), *general]
    titles = [
        text for text in table.preamble() if re.search(r"(?i)\bq ?= ?k|\bk\b.*(?: in |:)", text)
    ]
    said = ""
    for texts in (own, units_for(*FLOWS, *PRESSURES), titles):
        said = " ; ".join([said, *texts])
        flows, heads = units_in(said, "flow"), units_in(said, "head")
        flow_sizes = {unit_size(unit, "flow") or 0 for unit in flows}
        head_sizes = {unit_size(unit, "head") or 0 for unit in heads}
        if len(flow_sizes) == len(head_sizes) == 1:
            counts = re.findall(rf"(?<![\w.^-])({FIGURE}) ?([^\W\d]+)", said.replace("_", " "))
            count = next((figure for figure, unit in counts if known_unit(unit) in heads), "1")
            head = head_sizes.pop() * float(count.replace(",", "."))
            is_per_length = re.search(r"(?:/|per) ?100", said)
            return (flow_sizes.pop(), head) if head and not is_per_length else None
    return None
