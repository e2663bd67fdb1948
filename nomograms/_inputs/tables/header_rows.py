"""Finding the header of a table in a grid. It may take up to three rows, and a row of units."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate

from nomograms._base.text import printable
from nomograms._inputs.tables.cells import range_ends, size_and_wall, spoiled
from nomograms._inputs.tables.columns import POSITIONS, Column, Header, header_key, is_tolerance
from nomograms._inputs.tables.grid import PREAMBLE, WIDEST, Cell, Row, cell_text
from nomograms._inputs.tables.headers import BY_CLASS, DIAMETERS, FLOWS, Meaning, meaning
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.unit_words import DeclaredUnit, declared_units, known_unit, units_in
from nomograms._inputs.tables.vocabulary import key, listed

_OTHER_CLASS = re.compile(r"(?i)light|medium|heavy|S[ -]?\d\d?(?:[.,]\d)?")
_Suffices = Callable[[set[str]], bool]


@dataclass(frozen=True)
class _Search:
    """What a header is looked for with."""

    rows: list[Row]
    fields: tuple[str, ...]  # that the table may have
    given: Mapping[str, Meaning]  # by the user, under the keys of headers
    numbered: Mapping[int, Meaning]  # by the user, under the indexes of columns


def find_header(
    rows: list[Row], fields: tuple[str, ...], given: Mapping[str, Meaning], suffices: _Suffices
) -> Header:
    """The first of the opening rows that names the most fields."""
    opening = rows[:PREAMBLE]
    numbered = _numbered(given, opening)
    figures = (at for at, row in enumerate(opening) if _has_figure(row, numbered))
    first_data = next(figures, len(opening))
    search = _Search(rows, fields, given, numbered)
    headers = [_header_at(search, place) for place in range(first_data)]
    if numbered:  # any row has the columns that are named by number
        headers = [one for one in headers if _stands_over(one, numbered, first_data, suffices)]
        columns = (_column(index, str(index + 1), found) for index, found in numbered.items())
        headers = headers or [Header((), 0, tuple(columns))]

    def merit(header: Header) -> tuple[bool, int, int, bool]:
        qualifiers = {one.qualifier for one in header.columns if one.field != "unit"} - {""}
        count, has_limits = len(header.fields - {"unit"}), any(map(_names_limits, header.rows))
        return suffices(header.fields), count, max(len(qualifiers), 1), has_limits

    halved = (_with_halves(one, rows, suffices) for one in headers if one.fields - {"unit"})
    best = max(halved, key=merit, default=None)
    if not (best and suffices(best.fields)):
        best = _header_by_shape(search, best)
    return _with_declared_units(best, rows[: best.end or first_data], "station" in fields)


def _header_by_shape(search: _Search, best: Header | None) -> Header:
    """Where the words do not show a header, it is the row above the first full row of figures."""
    rows = search.rows
    counts = [sum(cell != "" for cell in row.cells) for row in rows[:PREAMBLE]]
    full = (place for place, count in enumerate(counts) if 2 * count > max(counts))
    figured = (place for place in full if any(map(_holds_figures, rows[place].cells)))
    first = next(figured, 1)
    if best and first < best.end == len(rows):
        best = None  # it is a row of figures, with a word that might be a header
    if best and (best.end >= first or not best.rows):
        return best
    has_units = first > 1 and _is_unit_row(rows[first - 1]) and counts[first - 2] > 1
    place = first - 2 if has_units else first - 1
    if place < 0 or 2 * counts[place] < max(counts):
        return best or Header((), first, ())
    return _header_at(search, place)


def _holds_figures(cell: Cell) -> bool:
    return bool(
        (read_number(cell) and not _label(str(cell))) or size_and_wall(cell) or range_ends(cell)
    )


def _names_limits(row: Row) -> bool:
    """Whether a row parts the columns above it into such as `Min.` and `Max.`"""
    limits = listed("min-words", "max-words")
    return sum(key(text) in limits or is_tolerance(text) for text in _texts(row)) > 1


def _numbered(given: Mapping[str, Meaning], rows: list[Row]) -> dict[int, Meaning]:
    """The columns that the user named by number. A header that is a number goes first."""
    numbers = [name for name in given if name.isdecimal() and 0 < int(name[:9]) <= WIDEST]
    if not numbers:
        return {}
    headers: set[str] = set()
    for row in rows[:10]:
        if sum(bool(meaning(cell_text(cell))) for cell in row.cells[:WIDEST]) > 1:
            headers.update(map(cell_text, row.cells))
    return {int(name) - 1: given[name] for name in numbers if name not in headers}


def _has_figure(row: Row, numbered: Mapping[int, Meaning]) -> bool:
    cells = [row.cell(index) for index, found in numbered.items() if found.field != "ignore"]
    return any(
        (read_number(cell, True) and not _label(str(cell)))
        or size_and_wall(cell, amid_words=True)
        or spoiled(cell)
        for cell in cells
    )


def _stands_over(
    header: Header, numbered: Mapping[int, Meaning], first_data: int, suffices: _Suffices
) -> bool:
    """Whether a row is a header, and not a title or a first product without its figures."""
    own = {column.field for column in header.columns if column.index not in numbered}
    is_full = all(map(header.title, numbered))
    return bool(header.columns) and (
        len(own) > 1 or suffices(own) or (is_full and header.end + 1 >= first_data)
    )


def _header_at(search: _Search, place: int) -> Header:
    """The header whose lowest row of names stands at this place."""
    rows = search.rows
    row, cells = rows[place], _texts(rows[place])
    above = [_texts(one) for one in rows[max(place - 2, 0) : place]]
    names_variants = _names_variants(cells, above[-1] if above else [])
    figures = sum(read_number(cell) is not None for cell in cells)
    if 2 * figures >= len(row.cells) and not names_variants:
        return Header((row,), place + 1, ())
    is_stacked = bool(above) and (names_variants or _names_variants(above[-1], above[0]))
    if not is_stacked:
        above = [one for one in above[-1:] if len(one) > 1]
    units = [below for below in rows[place + 1 : place + 2] if _is_unit_row(below)]
    columns, titles, headings, chosen = [], [], [], set()
    for index, stack in enumerate(_stacks(above, cells)):
        title, found = _read_stack(stack, search.fields)
        if said := _said_of(search, index, title, stack[-1]):
            chosen.add(index)
            kept = found.qualifier if found and found.field == said.field else ""
            found = replace(said, qualifier=said.qualifier or kept)
        titles.append(title if found or is_stacked else stack[-1])
        below = cell_text(units[0].cell(index)).strip("()[]（）-– ") if units else ""
        headings.append(_without_repeats([*stack, below]))
        if found is None:
            continue
        if found.field in BY_CLASS and not found.qualifier and (is_stacked or said):
            amid_words = bool(said) and found.field in DIAMETERS
            found = replace(found, qualifier=_class_over(stack, amid_words))
        if below and key(below) != key(stack[-1]) and not (said and found.unit):
            found = _with_unit(found, below)
        columns.append(_column(index, title or str(index + 1), found))
    end = place + 1 + len(units)
    return Header(
        (row, *units), end, _without_rivals(columns, chosen), tuple(titles), tuple(headings)
    )


def _said_of(search: _Search, index: int, title: str, lowest: str) -> Meaning | None:
    """What the user says of a column: by its number, its whole title or its lowest text."""
    said = search.numbered.get(index) or search.given.get(header_key(title))
    return said or (search.given.get(header_key(lowest)) if lowest else None)


def _class_over(stack: list[str], amid_words: bool) -> str:
    labels = [_label(text) or (without_class(text)[1] if amid_words else "") for text in stack]
    return _without_repeats(labels)


def _without_rivals(columns: list[Column], chosen: set[int]) -> tuple[Column, ...]:
    """A column that the user has chosen for a field is the only one of that field."""
    taken = {(one.field, one.qualifier) for one in columns if one.index in chosen}
    return tuple(
        one for one in columns if one.index in chosen or (one.field, one.qualifier) not in taken
    )


def _without_repeats(texts: list[str]) -> str:
    return " ".join(dict.fromkeys(filter(None, texts)))


def _column(index: int, header: str, found: Meaning) -> Column:
    return Column(index, header, found.field, found.unit, found.qualifier, found.likely)


def _texts(row: Row) -> list[str]:
    return [printable(cell_text(cell)[:200]) for cell in row.cells[:WIDEST]]


def _label(text: str) -> str:
    """The class or pressure, if the text is only that and perhaps a unit."""
    if _OTHER_CLASS.fullmatch(text):
        return text
    rest, label = without_class(text)
    return label if label and (known_unit(rest) or not key(rest)) else ""


def _names_variants(cells: list[str], above: list[str]) -> bool:
    """Whether a row names classes or pressures, under or over the names of the columns."""
    labels = [at for at, cell in enumerate(cells) if cell and _label(cell)]
    figures = [at for at, cell in enumerate(cells) if at not in labels and read_number(cell)]
    if not figures:
        return len(labels) > 1
    # Bare figures must all stand under one heading, such as `Flow (L/h) at pressure (bar)`.
    over = {*above[figures[0] + 1 : figures[-1] + 1]} - {""}
    others = [at for at, cell in enumerate(cells) if cell and at not in figures]
    is_headed = len(figures) > 1 and len(above) > figures[0] and over <= {above[figures[0]]}
    return is_headed and all(above[at : at + 1] == [cells[at]] for at in others)


def _stacks(above: list[list[str]], cells: list[str]) -> list[list[str]]:
    """For each column, its texts from the top down. A heading spans the empty cells after it."""
    width = max(map(len, (cells, *above)))
    rows = [row + [""] * (width - len(row)) for row in (*above, cells)]
    spread = [list(accumulate(row, _or_left)) for row in rows]

    def text_at(level: int, index: int) -> str:
        is_over_a_text = any(lower[index] for lower in rows[level + 1 :])
        return spread[level][index] if is_over_a_text else rows[level][index]

    return [[text_at(level, index) for level in range(len(rows))] for index in range(width)]


def _or_left(left: str, cell: str) -> str:
    return cell or left


def _read_stack(stack: list[str], fields: tuple[str, ...]) -> tuple[str, Meaning | None]:
    """The meaning of the lowest text, or else of that with the texts above it."""
    titles = [_without_repeats(stack[-count:]) for count in range(1, len(stack) + 1)]
    is_limit = key(stack[-1]) in listed("mean-words") and titles[0] != titles[-1]
    for title in titles[1:] if is_limit else titles:
        if found := meaning(title, fields):
            whole = meaning(titles[-1], fields)
            is_qualified = whole and whole.qualifier and whole.field in (*BY_CLASS, *FLOWS)
            return (titles[-1], whole) if is_qualified else (title, found)
    over = meaning(" ".join(stack[:-1]), fields) if _OTHER_CLASS.fullmatch(stack[-1]) else None
    return titles[-1], over if over and over.field in BY_CLASS else None


def _with_unit(found: Meaning, below: str) -> Meaning:
    """With the unit in the row under the header. That of a flow may tell its pressure too."""
    flow = meaning(f"flow {below}") if found.field in FLOWS else None
    said = (flow.unit if flow else None) or known_unit(below) or below
    unit = (found.unit or said).replace("?", said)
    qualifier = found.qualifier or (flow.qualifier if flow else "")
    agrees = said in (unit, unit.rpartition("/")[0])
    return replace(found, unit=unit if agrees else f"{unit} or {said}", qualifier=qualifier)


def _is_unit_row(row: Row) -> bool:
    cells = row.cells[:WIDEST]
    if any(read_number(cell) or size_and_wall(cell) or spoiled(cell) for cell in cells):
        return False
    return any(known_unit(text) or units_in(text[:8], "flow") for text in map(cell_text, cells))


def _with_halves(header: Header, rows: list[Row], suffices: _Suffices) -> Header:
    """A column of cells such as 16×1.2 gives an outside diameter and a wall."""
    wanted = ["size by wall", "outside diameter"]
    if not suffices(header.fields):
        wanted.append("nominal size")
    below = rows[header.end : header.end + 20]
    for column in (one for field in wanted for one in header.columns if one.field == field):
        if any(size_and_wall(row.cell(column.index), amid_words=True) for row in below):
            is_nominal = column.field == "nominal size"
            label = "name" if meaning(column.header) == Meaning("name") else "nominal size"
            parts = (
                replace(column, field=label),
                replace(column, field="outside diameter", half=0, likely=is_nominal),
                replace(column, field="wall", half=1, likely=False),
            )
            others = (one for one in header.columns if one != column)
            return replace(header, columns=(*others, *parts))
    return header


def _with_declared_units(header: Header, rows: list[Row], is_survey: bool) -> Header:
    """Lengths without a unit take the one on a line above, such as `All dimensions in mm`."""
    lengths = (*DIAMETERS, *POSITIONS, "elevation")
    if all(column.unit for column in header.columns if column.field in lengths):
        return header
    declared: list[DeclaredUnit] = []
    for row in rows:
        cells = [cell for cell in _texts(row)[:20] if cell]
        lines = [cell for cell in cells if not known_unit(cell)]
        if row in header.rows:  # what it says of one column is not for another
            declared += [
                one for line in lines for one in declared_units(line, False) if not one.subject
            ]
        else:
            lines.append(" ".join(cells))
            declared += [one for line in lines for one in declared_units(line, is_survey)]
    stated = {column.field for column in header.columns if column.unit and not column.qualifier}

    def unit_of(field: str) -> str | None:
        kin = "station" if field in POSITIONS else "diameter" if "diameter" in field else field
        for subject in (kin, "length", "") if is_survey else (kin, ""):
            if units := {one.unit for one in declared if one.subject == subject}:
                return " or ".join(sorted(units))
        return None

    bare = set(lengths) - stated
    columns = (
        replace(one, unit=one.unit or unit_of(one.field)) if one.field in bare else one
        for one in header.columns
    )
    return replace(header, columns=tuple(columns))
