"""Which rows under a header are data, and which are footnotes or headings."""

import re
from functools import cache

from nomograms._inputs.tables.cells import least_size, size_and_wall, spoiled
from nomograms._inputs.tables.columns import OF_SALE, Header
from nomograms._inputs.tables.grid import WIDEST, Cell, Row, cell_text
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import class_alone
from nomograms._inputs.tables.vocabulary import key, listed, words

# A heading such as `PN 6` or `PE100 SDR 17`, which has no size in it and so is no product.
_CLASS_HEADING = re.compile(
    r"(?i)#? ?\D*?(?:PE ?(?:80|100)\D+?)?(?:\b(?:PN|SDR|clas+e?|sch[a-z.]*) ?[\d.,]+\D*?)+"
)


def split_notes(rows: list[Row], header: Header) -> tuple[list[Row], list[Row]]:
    """The rows of data, and those that are footnotes or headings.

    In doubt a row is data, so that a product without its numbers is reported and not dropped.
    """
    repeats = {row.cells for row in header.rows}
    if any(column.qualifier for column in header.columns):  # its upper rows may come again too
        repeats |= {row.cells for row in rows[: header.end][-4:] if len(row.cells) > 1}
    body = [row for row in rows[header.end :] if row.cells not in repeats and not _is_rule(row)]
    indexes = [column.index for column in header.columns if column.field not in ("unit", *OF_SALE)]
    numeric = [row for row in body if any(_is_value(row.cell(index)) for index in indexes)]
    numbered = {row.number for row in numeric}
    last = max(numbered, default=0)

    @cache
    def openings() -> set[tuple[str, ...]]:
        """The first words of the rows that are surely data."""
        return {words(_text(row)[:40])[:1] for row in numeric[:5000]}

    def is_note(row: Row) -> bool:
        if is_class_heading(row) or (header.titles[1:] and _is_footnote(row)):
            return True
        if row.number in numbered:
            return key(_text(row, 1)[:20]) in listed("notes")
        text = _text(row)[:200]
        found = words(text)
        starts = ("".join(found[:count]) for count in (1, 2))
        alone = sum(cell != "" for cell in row.cells) == 1
        if re.match(r"[*†‡#※©¹²³]|[(\[]?\d[)\]]", text) or not listed("notes").isdisjoint(starts):
            return alone or not any(map(read_number, row.cells[1:]))
        has_digits = any(character.isdigit() for character in text)
        if has_digits and (found[:1] in openings() or any(map(read_number, row.cells))):
            return False
        if row.number > last and (len(found) >= 5 or (alone and row.number > last + 1)):
            return True
        return alone and not has_digits

    notes = {row.number: row for row in body if is_note(row)}
    return [row for row in body if row.number not in notes], list(notes.values())


def is_class_heading(row: Row) -> bool:
    cell = row.cells[-1]
    if not isinstance(cell, str) or len(cell) >= 60 or any(row.cells[:-1]):
        return False
    return bool(_CLASS_HEADING.fullmatch(cell) or class_alone(cell))


def _is_rule(row: Row) -> bool:
    """A line that is drawn with dashes or such signs."""
    return bool(re.fullmatch(r"[-=+:| ]+", "".join(map(cell_text, row.cells))))


def _is_footnote(row: Row) -> bool:
    return len(row.cells) == 1 and bool(re.match(r"\d\)? [^\W\d]{3,} [^\W\d]", str(row.cells[0])))


def _is_value(cell: Cell) -> bool:
    is_rule = str(cell).startswith("###")
    return bool(
        read_number(least_size(cell), True)
        or size_and_wall(cell)
        or (spoiled(cell) and not is_rule)
    )


def _text(row: Row, cells: int = 20) -> str:
    return " ".join([cell_text(cell) for cell in row.cells[:WIDEST] if cell != ""][:cells])
