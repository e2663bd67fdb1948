"""A title or a footnote which says that the flows are for a length of tape."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.headers import AT_PRESSURE, FLOWS, PER_LENGTH, length_in
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import units_in
from nomograms._inputs.tables.vocabulary import mentions, vocabulary

_LEAST_FLOW = 0.3 / 3.6e6  # m³/s a metre; no tape gives less
_MARK = re.compile(r"[*†‡¹²³]+|[(\[]\d[)\]]")
_HUNDRED = re.compile(r"(?i)\b(?:one |a )?hundred\b")
_FOR_EACH = re.compile(r"(?i)\b(?:for(?: each| every)?|each|every|para|pour|für) (?=100)")


@dataclass(frozen=True)
class _Remark:
    row: Row
    text: str
    length: str  # such as 100 ft


def heed_flow_remarks(table: Table) -> None:
    """Give the flow columns the length that a remark clearly states. If it is unclear, warn."""
    flows = table.columns(*FLOWS)
    if not flows or any(_has_its_length(table, column) for column in flows):
        return
    remarks = list(_remarks(table))
    for column in (one for one in flows if remarks and one.field == "flow"):
        clear = [remark for remark in remarks if _is_about(remark, column)]
        units = {_unit(remark, column) for remark in clear}
        if len(units) == 1 and _is_plausible(table, column, unit := units.pop()):
            columns = (replace(o, unit=unit) if o == column else o for o in table.header.columns)
            table.header = replace(table.header, columns=tuple(columns))
            table.heed(clear[0].row)
        else:
            remark = (clear or remarks)[0]
            unit = _unit(remark, column).replace("?", "L/h")
            table.notes.append(
                f"row {remark.row.number} says {quoted(remark.text)}, but column "
                f"{quoted(column.header)} was read as the flow of one emitter; if that is wrong, "
                f'pass --column "{column.header}=flow ({unit})"; if it is right, '
                f'pass --column "{column.header}=emitter flow ({column.unit or "L/h"})"'
            )


def _has_its_length(table: Table, column: Column) -> bool:
    units = {column.unit, *(number.unit for number in table.numbers(column) if number)}
    return any(PER_LENGTH.search(unit) for unit in units if unit)


def _remarks(table: Table) -> Iterator[_Remark]:
    """Each clause outside the table that speaks of a length, but not of a price or a loss."""
    known = vocabulary()
    others = known.sale_words | known.loss_words
    inside = {row.number for row in (*table.header.rows, *table.rows) if any(row.cells[1:])}
    for row in (one for one in table.grid.rows if one.number not in inside):
        line = " ".join(cell_text(cell) for cell in row.cells[:30] if cell != "")[:500]
        for clause in re.split(r"[;；。]|\. (?=[A-Z])", line):
            text = _FOR_EACH.sub("per ", _HUNDRED.sub("100", clause)).strip()
            per = PER_LENGTH.search(text)
            if per and (_speaks_of_flow(text) or (per[1] and not mentions(text, others))):
                yield _Remark(row, text, length_in(per))


def _speaks_of_flow(text: str) -> bool:
    return mentions(text, vocabulary().flow_words) or bool(units_in(text, "flow"))


def _is_about(remark: _Remark, column: Column) -> bool:
    """It names the flow or bears the column's footnote mark, and speaks of nothing else."""
    known, mark = vocabulary(), _MARK.match(remark.text)
    is_marked = mark is not None and mark[0] in _MARK.findall(column.header)
    rest = AT_PRESSURE.sub("", PER_LENGTH.sub("", _MARK.sub("", remark.text), count=1))
    others = known.sale_words | known.loss_words | known.emitter_words
    return (
        (is_marked or _speaks_of_flow(remark.text))
        and not mentions(rest, others)
        and not re.search(r"(?i)\b(?:not|no|\d+)\b", rest)
    )


def _unit(remark: _Remark, column: Column) -> str:
    flow = column.unit or next(iter(units_in(remark.text, "flow")), "?")
    return f"{flow}/{remark.length}"


def _is_plausible(table: Table, column: Column, unit: str) -> bool:
    """Cells with a unit of their own, or flows too small for a tape, speak against the remark."""
    size = flow_per_length_size(unit) or 0
    numbers = filter(None, table.numbers(column))
    return all(not number.unit and number.value * size >= _LEAST_FLOW for number in numbers)
