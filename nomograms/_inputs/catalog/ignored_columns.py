"""The warnings for ignored columns that may matter."""

import re

from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._inputs.catalog.fields import NUMBERS
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import Doubt, first_few
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import size_of, units_in
from nomograms._inputs.tables.vocabulary import first_mentioned, key, listed, mentions

_WEIGHT_OR_SIZE = re.compile(r"(?i)kg ?/ ?m\b|lbs? ?/ ?(?:100 ?)?ft|\bmm\b|\(in\)")
_LONE_C = re.compile(r"(?<![°º\w])(?<!\d )C(?![\w.-])")  # but not that of 20 °C


def warn_of_ignored(
    table: Table, problems: dict[int, Message], explained: set[int], drips: bool
) -> None:
    """`problems` tells why some columns were set aside; `drips`, that some rows have emitters."""
    for column in (one for one in table.unread() if one.index not in explained):
        kind, problem = looks_like(table, column, drips), problems.get(column.index)
        cells = table.texts(column.index) if kind or problem else []
        if problem or (kind and any(re.search(r"\d|^[#=]", cell) for cell in cells)):
            said = message(
                f"ignored-{kind or 'column'}",
                column=quoted(column.header),
                cells=first_few([quoted(cell, 16) for cell in cells], 3),
            )
            said = message("then", a=said, b=problem) if problem else said
            table.doubts.append(Doubt(said, "column", column=column))


def looks_like(table: Table, column: Column, drips: bool) -> str:
    """What a header suggests: a `roughness`, a `pressure`, a `constant` of an emitter, or nothing.

    The class over a column of weights, sizes or prices suggests nothing.
    """
    title = column.header
    rest, label = without_class(title)
    if mentions(title, "sale-words") or (label and _WEIGHT_OR_SIZE.search(rest)):
        return ""
    kind = first_mentioned(title, "suspects")
    is_of_the_pipe = kind == "constant" and not drips
    if _LONE_C.search(title) or (is_of_the_pipe and could_be(table, column, "hazen-williams c")):
        return "roughness"
    has_pressure_unit = any(not size_of(unit, "length") for unit in units_in(rest, "head"))
    has_pressure_part = any(part in key(title) for part in listed("pressure-parts"))
    if not kind and (has_pressure_unit or has_pressure_part):
        return "pressure"
    if drips and re.match(r"(?i)[hp]\d?(?![a-z])", title) and units_in(title, "head"):
        return "pressure"
    is_constant = first_mentioned(title, "constants") or key(title) in ("n", "m", "b")
    return kind or ("constant" if drips and is_constant else "")


def could_be(table: Table, column: Column, field: str) -> bool:
    figures = table.figures(column)
    return bool(figures) and all(map(NUMBERS[field].measure.admits, figures))
