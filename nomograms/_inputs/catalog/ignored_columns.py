"""The warnings for ignored columns that may matter, each with its likeliest meaning."""

import re

from nomograms._base.text import quoted
from nomograms._inputs.catalog.fields import NUMBERS
from nomograms._inputs.tables.columns import Column, ignoring
from nomograms._inputs.tables.headers import FLOWS
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import size_of, units_in
from nomograms._inputs.tables.vocabulary import key, mentions, vocabulary

_ROUGHNESS, _PRESSURE, _CONSTANT = "a roughness", "a pressure", "an emitter constant"
_EXPONENT_LETTERS = ("n", "m", "b")  # which some makers write for x


def warn_of_ignored(
    table: Table, problems: dict[int, str], explained: set[int], drips: bool
) -> None:
    """`problems` tells why some columns were set aside; `drips`, that some rows have emitters."""
    settled = explained | {column.index for column in table.header.columns}
    for index, title in enumerate(table.header.titles):
        figures = (re.search(r"\d|^[#=]", str(row.cell(index))) for row in table.rows)
        if index in settled or not (index in problems or any(figures)):
            continue
        column = Column(index, title, "ignore", None)
        kind = _looks_like(table, column, drips)
        said = f"column {quoted(title)} was ignored" + f", though it looks like {kind}" * bool(kind)
        if index in problems:
            advice = f" ({problems[index]}); correct it, or pass {ignoring(column)}"
        elif kind == _ROUGHNESS and not _could_be(table, column, "hazen-williams c"):
            advice = (
                "; only a Hazen-Williams C can be used, so give one like "
                f'--fill "Hazen-Williams C=140", and pass {ignoring(column)}'
            )
        elif kind:
            meant = _meaning(table, column, kind)
            advice = (
                f"; if it is the {meant.partition(' (')[0]}, "
                f'name it like --column "{title}={meant}"; if not, pass {ignoring(column)}'
            )
        else:
            continue
        table.notes.append(said + advice)


def _looks_like(table: Table, column: Column, drips: bool) -> str:
    """What a header suggests. The class over a column of weights or prices suggests nothing."""
    title, known = column.header, vocabulary()
    rest, label = without_class(title)
    if mentions(title, known.sale_words) or (
        label and re.search(r"(?i)kg ?/ ?m\b|lbs? ?/ ?(?:100 ?)?ft", rest)
    ):
        return ""
    if re.search(r"(?<![°º\w])(?<!\d )C(?![\w.-])", title):
        return _ROUGHNESS
    kind = next((kind for kind, stems in known.suspects.items() if mentions(title, stems)), "")
    if kind == _CONSTANT and not drips and _could_be(table, column, "hazen-williams c"):
        return _ROUGHNESS
    if kind:
        return kind
    has_pressure_unit = any(not size_of(unit, "length") for unit in units_in(rest, "head"))
    if has_pressure_unit or any(part in key(title) for part in known.pressure_parts):
        return _PRESSURE
    return _CONSTANT if drips and _named_constant(table, column) else ""


def _could_be(table: Table, column: Column, field: str) -> bool:
    figures = [number.value for number in table.numbers(column) if number]
    return bool(figures) and all(map(NUMBERS[field][0].admits, figures))


def _named_constant(table: Table, column: Column) -> str:
    if key(column.header) in _EXPONENT_LETTERS and not table.columns("exponent"):
        return "exponent" if _could_be(table, column, "exponent") else ""
    constants = vocabulary().constants.items()
    return next((name for name, stems in constants if mentions(column.header, stems)), "")


def _meaning(table: Table, column: Column, kind: str) -> str:
    """As `--column` takes it."""
    if kind == _ROUGHNESS:
        return "Hazen-Williams C"
    if kind == _PRESSURE:
        return f"{_pressure_field(table, column.header)} ({table.pressure_unit(column)})"
    constant, lengths = _named_constant(table, column), units_in(column.header, "length")
    if constant.startswith("barb") and lengths:
        return f"barb length ({lengths[-1]})"
    if constant == "CV" and not _could_be(table, column, "cv"):
        return "CV (%)"
    return constant or "emitter k (L/h at 1 m)"


def _pressure_field(table: Table, header: str) -> str:
    flows = table.columns(*FLOWS)
    if flows and mentions(header, vocabulary().least_words):
        return "min pressure"
    if flows and mentions(header, vocabulary().most_words):
        return "max pressure"
    is_rated = table.columns("rated pressure", "nominal pressure") or all(
        o.qualifier for o in flows
    )
    return "pressure rating" if is_rated else "rated pressure"
