"""From the rows of a catalog table to what is known of each product."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile, zip_longest

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size
from nomograms._inputs.catalog.fields import NAMING, NUMBERS, PRESSURE, TEXTS, Entry, Flow
from nomograms._inputs.quantities import EMITTER_FLOW, quantity
from nomograms._inputs.tables.cells import is_date
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import rows_named
from nomograms._inputs.tables.grid import Cell, Row, cell_text
from nomograms._inputs.tables.headers import BY_CLASS, FLOWS
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.vocabulary import mentions

_MOST_CLASSES = 30
_WIDEST_TOLERANCE = 0.08  # of a diameter
# Excel's count of days, or 3/4/26. As a name or a code, either may well be meant.
_SHORT_DATE = re.compile(r"4\d{4}|[1-8]/[1-8]/[12]\d")


def keep_least_rows(table: Table) -> None:
    """Where each size has a row of least values and one of greatest, the least make the product."""
    for column in (*table.unread(), *table.columns(*NAMING, *TEXTS)):
        for count in (2, 3):  # there may be a row of usual values too
            groups = (table.rows[at : at + count] for at in range(0, len(table.rows), count))
            rows = list(takewhile(bool, (_least_row(table, column, one) for one in groups)))
            if count * len(rows) == len(table.rows):
                if len(set(table.texts(column.index))) <= count:  # it says nothing else
                    table.set_aside([column])
                table.keep_rows(list(filter(None, rows)))
                table.note("least-rows", column=quoted(column.header))
                return


def _least_row(table: Table, column: Column, rows: list[Row]) -> Row | None:
    """None unless these rows are the limits of one size. Its name may stand only on the first."""
    least, most = (
        [row for row in rows if mentions(cell_text(column.cell(row)), limit)]
        for limit in ("min-words", "max-words")
    )
    if len(least) != 1 or len(most) != 1 or least == most:
        return None
    for size in table.columns("inside diameter", "outside diameter"):
        low, high = (read_number(size.cell(row)) for row in (*least, *most))
        if low and high and not math.isclose(low.value, high.value, rel_tol=_WIDEST_TOLERANCE):
            return None
    cells = zip_longest(least[0].cells, rows[0].cells, fillvalue="")
    return replace(least[0], cells=tuple(first if own == "" else own for own, first in cells))


def read_entries(table: Table) -> list[Entry]:
    """Class by class, where a table has columns for each class."""
    classes = list(
        dict.fromkeys(one.qualifier for one in table.columns(*BY_CLASS) if one.qualifier)
    )
    if len(classes) > _MOST_CLASSES:
        raise NomogramsError(
            f"{table.file}: it has columns for over {_MOST_CLASSES} classes; split it"
        )
    flows = _flows(table)
    dated: list[int] = []
    entries = [entry for one in classes or [""] for entry in _entries(table, one, flows, dated)]
    if dated:
        table.note("dates", rows=rows_named(dated))
    return entries


def _entries(
    table: Table, of_class: str, flows: list[list[Flow]], dated: list[int]
) -> Iterator[Entry]:
    def columns(name: str) -> list[Column]:
        return [one for one in table.columns(name) if one.qualifier in ("", of_class)]

    numbers = {
        name: table.values(found, kind.measure, kind.default_unit)
        for name, kind in NUMBERS.items()
        if name not in FLOWS and (found := columns(name))
    }
    worded = {name: found for name in (*TEXTS, *NAMING, "confirmed") if (found := columns(name))}
    headers = {name: quoted(found[0].header) for name, found in worded.items()}
    for index, row in enumerate(table.rows):
        values = {name: value for name, column in numbers.items() if (value := column[index])}
        entry = Entry(row, values, {}, list(flows[index]), of_class)
        for name, found in worded.items():
            is_spare = name in NAMING and "name" in entry.texts
            if name in NAMING and _is_dated(name, found[0].cell(row)):
                if not is_spare:
                    dated.append(row.number)
            elif text := table.text(row, found, is_spare):
                entry.texts[name], entry.headers[name] = text, headers[name]
        if "class" in entry.texts and worded["class"][0].likely:
            entry.texts["class"] = _without_size(entry.texts["class"])
        yield entry


def _without_size(text: str) -> str:
    """`PE 80 (PN 6)` may name a series as it stands, but of `Pipe 50 PN 6` only the class does."""
    rest, label = without_class(text)
    return label if label and re.search(r"\d", rest) else text


def _is_dated(field: str, cell: Cell) -> bool:
    is_short_date = field == "nominal size" and _SHORT_DATE.fullmatch(cell_text(cell))
    return is_date(cell) or bool(is_short_date)


def _flows(table: Table) -> list[list[Flow]]:
    """For each row, its flows, each with the head that its header or its test gives."""
    groups: dict[tuple[str, bool, bool], list[Column]] = {}
    for column in table.columns(*FLOWS):
        is_per_length = bool(flow_per_length_size(column.unit or ""))
        group = column.qualifier, is_per_length, column.field == "flow"
        groups.setdefault(group, []).append(column)
    flows: list[list[Flow]] = [[] for _ in table.rows]
    for (at, *_), columns in groups.items():
        values, heads = table.values(columns, EMITTER_FLOW), _heads(table, at)
        for row, found, value, head in zip(table.rows, flows, values, heads, strict=True):
            if value and (head or not at):
                found.append(Flow(value, head))
            elif value:
                table.note("no-pressure", row=row.number, source=value.source)
    return flows


def _heads(table: Table, at: str) -> list[float | None]:
    """For each row. `at` is the number of a test, a pressure such as `1 bar`, or empty."""
    if at.isdigit():
        tested = [one for one in table.columns("rated pressure") if one.qualifier == at]
        return [value.si if value else None for value in table.values(tested, PRESSURE)]
    head = quantity(f"{table.file}: the pressure in a flow header,", at, PRESSURE) if at else None
    return [head] * len(table.rows)
