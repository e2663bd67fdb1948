"""Finding the table in a grid: its header, its columns, and which rows are notes."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate

from nomograms._base.errors import NomogramsError
from nomograms._base.text import printable, quoted
from nomograms._inputs.tables.grid import PREAMBLE, Row, cell_text
from nomograms._inputs.tables.headers import Meaning, declared_unit, known_unit, meaning
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.vocabulary import key, vocabulary, words

_IGNORE = Meaning("ignore")
_DIMENSIONS = ("inside diameter", "outside diameter", "wall", "station", "elevation")
# A heading such as `PN 6` or `PE100 SDR 17`, which has no size in it and so is no product.
_CLASS_HEADING = re.compile(
    r"(?i)#? ?\D*?(?:PE ?(?:80|100)\D+?)?(?:\b(?:PN|SDR|clas+e?|sch[a-z.]*) ?[\d.,]+\D*?)+"
)
_WIDEST = 300  # columns searched for headers


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    field: str
    unit: str | None


@dataclass(frozen=True)
class Header:
    rows: tuple[Row, ...]  # the header, and the row of units if there is one
    end: int  # the place of the first row below them
    columns: tuple[Column, ...]

    @property
    def fields(self) -> set[str]:
        return {column.field for column in self.columns}


def user_meanings(columns: Mapping[str, str], fields: Collection[str]) -> dict[str, Meaning]:
    """The meanings given with `--column`, under the keys of their headers."""
    meanings = {}
    for header, said in columns.items():
        found = _IGNORE if key(said) == "ignore" else meaning(re.sub(r":(.+)", r" (\1)", said))
        if found is None or found.field not in (*fields, "ignore"):
            raise NomogramsError(
                f"column {quoted(header)} cannot be read as {quoted(said)}; "
                f"choose from {', '.join(fields)} or ignore"
            )
        meanings[key(header) or header] = found
    return meanings


def find_header(
    rows: list[Row], fields: Collection[str], given: Mapping[str, Meaning]
) -> Header | None:
    """The first of the opening rows that names the most fields."""
    headers = (_header_at(rows, place, fields, given) for place in range(min(len(rows), PREAMBLE)))
    best = max(headers, key=lambda header: len(header.fields), default=None)
    if best is None or not best.columns:
        return None
    titles = (declared_unit(cell_text(cell)) for row in rows[: best.end] for cell in row.cells[:20])
    unit = next(filter(None, titles), None)
    columns = (
        replace(one, unit=one.unit or unit) if one.field in _DIMENSIONS else one
        for one in best.columns
    )
    return replace(best, columns=tuple(columns))


def _header_at(
    rows: list[Row], place: int, fields: Collection[str], given: Mapping[str, Meaning]
) -> Header:
    row, following = rows[place], rows[place + 1 : place + 2]
    if 2 * sum(read_number(cell) is not None for cell in row.cells[:_WIDEST]) >= len(row.cells):
        return Header((row,), place + 1, ())
    units = [below for below in following if _is_unit_row(below)]
    above = [cell_text(cell) for cell in rows[place - 1].cells[:_WIDEST]] if place else []
    spanning = list(accumulate(above + [""] * len(row.cells[:_WIDEST]), _merged_cell))
    columns, chosen = [], set()
    for index in range(min(max(len(row.cells), len(above)), _WIDEST)):
        text = printable(cell_text(row.cell(index))[:200])
        over = spanning[index] if text else "".join(above[index : index + 1])
        found = given.get(key(text) or text)
        if found:
            chosen.add(index)
        elif not (found := meaning(text)) and len(above) > 1:
            text = printable(f"{over[:200]} {text}")
            found = meaning(text)
        if found and found.field in (*fields, "ignore"):
            unit = found.unit
            below = cell_text(units[0].cell(index)).strip("()[]（）-– ") if units else ""
            if below and key(below) != key(text) and not (index in chosen and unit):
                said = known_unit(below) or below
                unit = said if unit in (None, said) else f"{unit} or {said}"
            columns.append(Column(index, text, found.field, unit))
    taken = {column.field for column in columns if column.index in chosen}
    kept = (column for column in columns if column.index in chosen or column.field not in taken)
    return Header((row, *units), place + 1 + len(units), tuple(kept))


def _merged_cell(left: str, cell: str) -> str:
    return cell or left


def _is_unit_row(row: Row) -> bool:
    cells = row.cells[:_WIDEST]
    has_unit = any(known_unit(cell_text(cell)) for cell in cells)
    return has_unit and not any(read_number(cell) for cell in cells)


def split_notes(rows: list[Row], header: Header) -> tuple[list[Row], list[Row]]:
    """The rows of data, and those that are footnotes or headings.

    In doubt a row is data, so that a product without its numbers is reported and not dropped.
    """
    repeats = {row.cells for row in header.rows}
    body = [row for row in rows[header.end :] if row.cells not in repeats]
    body = [
        row for row in body if not re.fullmatch(r"[-=+:| ]+", "".join(map(cell_text, row.cells)))
    ]
    indexes = [column.index for column in header.columns]
    numeric = [row for row in body if any(read_number(row.cell(index), True) for index in indexes)]
    numbered = {row.number for row in numeric}
    last = max(numbered, default=0)
    openings = {words(_text(row)[:40])[:1] for row in numeric[:5000]}

    def is_note(row: Row) -> bool:
        if is_class_heading(row):
            return True
        if row.number in numbered:
            return key(_text(row, 1)[:20]) in vocabulary().notes
        text = _text(row)[:200]
        found = words(text)
        starts = ("".join(found[:count]) for count in (1, 2))
        alone = sum(cell != "" for cell in row.cells) == 1
        if re.match(r"[*†‡#※©¹²³]|[(\[]?\d[)\]]", text) or not vocabulary().notes.isdisjoint(
            starts
        ):
            return alone or not any(map(read_number, row.cells[1:]))
        has_digits = any(character.isdigit() for character in text)
        if has_digits and (found[:1] in openings or any(map(read_number, row.cells))):
            return False
        if row.number > last and (len(found) >= 5 or (alone and row.number > last + 1)):
            return True
        return alone and not has_digits

    notes = {row.number: row for row in body if is_note(row)}
    return [row for row in body if row.number not in notes], list(notes.values())


def is_class_heading(row: Row) -> bool:
    cell = row.cells[-1]
    alone = isinstance(cell, str) and len(cell) < 60 and not any(row.cells[:-1])
    return alone and bool(_CLASS_HEADING.fullmatch(cell_text(cell)))


def _text(row: Row, cells: int = 20) -> str:
    return " ".join([cell_text(cell) for cell in row.cells[:_WIDEST] if cell != ""][:cells])
