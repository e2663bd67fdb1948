"""Finding the columns of field readings in a grid of cells: one reading a row, or several."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError
from nomograms._base.text import printable, quoted
from nomograms._inputs.readings.headings import (
    FIELDS,
    KINDS,
    LABELS,
    Heading,
    heading,
    is_worked_out,
    names_a_place,
)
from nomograms._inputs.tables.cells import spoiled
from nomograms._inputs.tables.columns import Header, header_key
from nomograms._inputs.tables.grid import PREAMBLE, WIDEST, Cell, Grid, Row, cell_text
from nomograms._inputs.tables.numbers import is_blank, read_number

BARE = "reading"  # the field of a grid's column, whose title does not say what it holds


@dataclass(frozen=True)
class Layout:
    header: Header  # without its columns
    headings: dict[int, Heading]  # of each column that has a meaning
    stated: Heading | None  # what a title, or the corner of a grid, says of all readings
    numbered_rows: bool = False  # its first column was taken for the numbers of the rows

    def title(self, index: int) -> str:
        return self.header.title(index) or str(index + 1)

    def indexes(self, *fields: str) -> list[int]:
        return [index for index, one in sorted(self.headings.items()) if one.field in fields]


def is_value(cell: Cell) -> bool:
    """A number, alone or with the unit of a reading. `1/3` and `33 m` name places."""
    if (number := read_number(cell)) is None:
        return bool(spoiled(cell))
    is_worded = isinstance(cell, str) and cell[0].isalpha()
    return not (number.needs or is_worded) and (not number.unit or bool(heading(number.unit)))


def find_layout(grid: Grid, columns: Mapping[str, str]) -> Layout:
    """If no header names a reading, the table is a grid, and its columns of figures are places."""
    rows = grid.rows
    first = _first_of_data(rows, columns)
    header = _header_above(rows, first)
    body = rows[first:]
    width = min(WIDEST, len(header.titles) or max(len(row.cells) for row in body))
    titles = [*header.titles, *[""] * width][:width]
    found = {index: one for index, title in enumerate(titles) if (one := heading(title))}
    figured = [at for at in range(width) if any(is_value(row.cell(at)) for row in body)]
    above = [" ".join(map(cell_text, row.cells[:20])) for row in rows[: header.start]]
    stated = next(filter(_states_unit, map(heading, reversed(above))), None)
    given = _given(columns, titles)
    places = [at for at in figured if _is_grid_column(titles[at], found.get(at))]
    has_corner = bool(places[1:]) and _states_unit(found.get(0)) and places[0] == 1
    if has_corner and all(map(names_a_place, titles[1:3])):
        stated, found[0] = found[0], Heading("row")
    if any(one.field in KINDS for one in (found | given).values()):
        return Layout(header, found | given, stated)
    labels = [row.cell(0) for row in body[:PREAMBLE] if row.cells[1:]]
    is_numbered = 0 in places and 0 not in given and len(labels) > 2 and _counts_up(labels)
    is_worded = 2 * sum(is_value(one) or is_blank(one) for one in labels) < len(labels)
    found |= dict.fromkeys(places, Heading(BARE))
    if is_numbered or (is_worded and found.get(0) in (None, Heading(BARE))):
        found[0] = Heading("row")
    return Layout(header, found | given, stated, is_numbered)


def _states_unit(found: Heading | None) -> bool:
    return bool(found and found.field in KINDS and found.unit)


def _is_grid_column(title: str, found: Heading | None) -> bool:
    """`Head` is a place where `Tail` follows, but only `Head (m)` could be read as a pressure."""
    is_label = found and (found.field in LABELS or found == Heading("pressure"))
    return found is None or bool(is_label and names_a_place(title))


def _counts_up(cells: list[Cell]) -> bool:
    return [cell_text(cell) for cell in cells] == [str(n + 1) for n in range(len(cells))]


def _first_of_data(rows: list[Row], columns: Mapping[str, str]) -> int:
    """The place of the row under the header. Without a header, the first full row of figures."""
    opening = rows[:PREAMBLE]
    usual_width = Counter(len(row.cells) for row in opening).most_common(1)[0][0]
    named = {header_key(name) for name in columns if not name.isdecimal()}
    for place, row in enumerate(opening):
        if _is_header(row, rows[place + 1 : place + 4], named, usual_width):
            units = rows[place + 1 : place + 2]
            return place + 2 if any(map(_is_unit_row, units)) else place + 1
    for place, row in enumerate(opening):
        values = sum(map(is_value, row.cells))
        if values and (values > 1 or usual_width <= 2 or len(row.cells) >= usual_width):
            return place
    raise NomogramsError("it has no readings; give a row for each emitter, or a grid of them")


def _is_header(row: Row, below: list[Row], named: set[str], usual_width: int) -> bool:
    """A row of titles that has figures under it, and is no title above the table."""
    cells = row.cells[:WIDEST]
    if not any(any(map(is_value, one.cells)) for one in below) or len(cells) < min(usual_width, 3):
        return False
    texts = [cell_text(cell) for cell in cells]
    if any(map(is_value, cells)):
        return row.number < below[0].number and _heads_a_grid(cells, below)
    is_followed = any(map(is_value, below[0].cells))
    meanings = [one for one in map(heading, texts) if one and one.field in KINDS]
    if usual_width == 1 and not (is_followed or _is_unit_row(below[0])):
        return False
    return is_followed or bool(meanings) or not named.isdisjoint(map(header_key, texts))


def _heads_a_grid(cells: tuple[Cell, ...], below: list[Row]) -> bool:
    """Figures are titles if they count the places, or if they follow a corner such as `Row`."""
    start = next(at for at, cell in enumerate(cells) if is_value(cell))
    figures = list(cells[start:])
    if len(figures) < 2 or not all(read_number(cell) for cell in figures[:2]):
        return False
    while not read_number(figures[-1]):  # such as `Total`
        figures.pop()
    if _counts_up(figures) and (start or figures[2:]):
        return True
    corner = cell_text(cells[0])
    if not start or not _rises(figures):
        return False
    if not corner:
        return all(not is_blank(row.cell(0)) for row in below)
    return _is_corner(corner) and all(row.cell(0) != corner for row in below)


def _is_corner(text: str) -> bool:
    """A unit, or one word such as `Row`. `North field` and `Row 1` name what follows them."""
    found = heading(text)
    if found in (None, Heading("ignore")) or names_a_place(text):
        return False
    return _states_unit(found) or len(text.split()) == 1


def _rises(cells: list[Cell]) -> bool:
    values = [number.value for number in map(read_number, cells) if number]
    return values == sorted(set(values))


def _is_unit_row(row: Row) -> bool:
    texts = [cell_text(cell) for cell in row.cells[:WIDEST] if not is_blank(cell)]
    units = [one for one in map(heading, texts) if one and one.unit]
    return bool(units) and not any(map(is_value, row.cells)) and max(map(len, texts)) < 12


def _header_above(rows: list[Row], first: int) -> Header:
    above = rows[max(first - 2, 0) : first]
    has_units = bool(above[1:]) and _is_unit_row(above[1]) and above[0].cells[1:] != ()
    own = above if has_units else above[-1:]
    if not own or _is_title(own[0], rows[first]):
        return Header((), first, ())
    width = min(WIDEST, max(len(row.cells) for row in own))
    stacks = ([cell_text(row.cell(at)) for row in own] for at in range(width))
    titles = tuple(printable(" ".join(filter(None, stack))[:200]) for stack in stacks)
    return Header(tuple(own), first, (), titles, titles)


def _is_title(row: Row, below: Row) -> bool:
    """One text over several cells. A header over just two has a number with a decimal comma."""
    if row.cells[1:] or not below.cells[1:]:
        return False
    return len(below.cells) > 2 or heading(cell_text(row.cells[0])) is None


def _given(columns: Mapping[str, str], titles: list[str]) -> dict[int, Heading]:
    """What the user says that columns mean, by their headers or numbers."""
    given = {}
    for name, meaning in columns.items():
        indexes = _indexes_of(str(name), titles)
        if not indexes:
            listed = ", ".join(quoted(title or at + 1) for at, title in enumerate(titles[:12]))
            raise NomogramsError(f"it has no column {quoted(name)}; it has {listed}")
        found = heading(str(meaning))
        if found is None or is_worked_out(str(meaning)):
            raise NomogramsError(
                f"column {quoted(name)} cannot be read as {quoted(meaning)}; "
                f"choose from {', '.join(FIELDS)} or ignore"
            )
        for index in indexes:
            own = heading(titles[index])
            given[index] = own if own and own.field == found.field and not found.unit else found
    return given


def _indexes_of(name: str, titles: list[str]) -> list[int]:
    named = [at for at, title in enumerate(titles) if header_key(title) == header_key(name)]
    return named or [at for at in range(len(titles)) if str(at + 1) == name]
