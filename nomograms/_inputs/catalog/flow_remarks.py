"""A title or a footnote which says that the flows are for a length of tape."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.grid import Row
from nomograms._inputs.tables.headers import AT_PRESSURE, FLOWS, PER_LENGTH, length_named
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import units_in
from nomograms._inputs.tables.vocabulary import mentions

_LEAST_FLOW = 0.3 / 3.6e6  # m³/s a metre; no tape gives less
_OTHER_SUBJECTS = ("sale-words", "loss-words")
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
    if not remarks:
        return
    for column in table.columns("flow"):
        clear = [remark for remark in remarks if _is_about(remark, column)]
        units = {_unit(remark, column) for remark in clear}
        if len(units) == 1 and _is_plausible(table, column, unit := units.pop()):
            table.use(
                replace(one, unit=unit) if one == column else one for one in table.header.columns
            )
            table.heed(clear[0].row)
        else:
            remark = (clear or remarks)[0]
            said = message("per-length", text=quoted(remark.text))
            table.object(remark.row, said, column, "column", stops=False)


def _has_its_length(table: Table, column: Column) -> bool:
    return any(map(PER_LENGTH.search, (column.unit or "", *table.cell_units(column))))


def _remarks(table: Table) -> Iterator[_Remark]:
    """Each clause outside the table that speaks of a length, but not of a price or a loss."""
    for row, clause in table.remarks():
        text = _FOR_EACH.sub("per ", _HUNDRED.sub("100", clause)).strip()
        per = PER_LENGTH.search(text)
        if per and (_speaks_of_flow(text) or (per[1] and not mentions(text, *_OTHER_SUBJECTS))):
            yield _Remark(row, text, length_named(per))


def _speaks_of_flow(text: str) -> bool:
    return mentions(text, "flow-words") or bool(units_in(text, "flow"))


def _is_about(remark: _Remark, column: Column) -> bool:
    """It names the flow or bears the column's footnote mark, and speaks of nothing else."""
    mark = _MARK.match(remark.text)
    is_marked = mark is not None and mark[0] in _MARK.findall(column.header)
    rest = AT_PRESSURE.sub("", PER_LENGTH.sub("", _MARK.sub("", remark.text), count=1))
    return (
        (is_marked or _speaks_of_flow(remark.text))
        and not mentions(rest, *_OTHER_SUBJECTS, "likely.emitter")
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
