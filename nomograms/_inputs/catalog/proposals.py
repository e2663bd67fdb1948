"""How doubtful columns of a catalog might be read. Nothing is proposed without evidence."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, permutations, product

from nomograms._base.phrasebook import Message, message
from nomograms._inputs.catalog.checks import is_sold_as, sizes_in
from nomograms._inputs.catalog.classes import HIGHEST_PN
from nomograms._inputs.catalog.driplines import HIGHEST_USUAL_RATING
from nomograms._inputs.catalog.fields import GIVING_A_BORE, NAMING
from nomograms._inputs.catalog.ignored_columns import could_be, looks_like
from nomograms._inputs.catalog.products import Products
from nomograms._inputs.tables.cells import size_and_wall
from nomograms._inputs.tables.columns import Column, is_tolerance
from nomograms._inputs.tables.doubts import field_name, first_few
from nomograms._inputs.tables.grid import SAMPLE, cell_text
from nomograms._inputs.tables.headers import DIAMETERS, FLOWS, RATINGS
from nomograms._inputs.tables.hints import Proposal
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import known_unit, size_of, units_in
from nomograms._inputs.tables.vocabulary import first_mentioned, key, listed, mentions, words

_SIZE_UNITS = ("mm", "cm", "in", "mil")
_ONLY_OUTSIDE = {63, 110, 160, 315}  # no pipe has such a nominal bore
_PLASTIC_SIZES = {12, 16, 20, 25, 32, 40, 50, 75, 90, 125, 140, 180, 200, 225, 250} | _ONLY_OUTSIDE
_WIDEST_TOLERANCE = 0.7e-3  # m
_NO_SIZES = ("sale-words", "max-words", "other-size-words")
_MOST_COLUMNS = 12


def proposals(table: Table) -> Iterator[Proposal]:
    stops, bare = table.stops(), table.columns_without_unit()
    if any(doubt.subject == "lack" for doubt in stops):
        yield from _sizes(table)
    elif bare and all(one.field in DIAMETERS and not one.unit for one in bare):
        yield _units(table, bare)
    elif stops:
        doubted = {doubt.column for doubt in stops}
        for column in table.columns("pn"):
            is_too_high = min(table.figures(column), default=0) > HIGHEST_PN
            if column in doubted and not column.unit and is_too_high:
                yield Proposal([{column.index: "PN (m)"}])
    else:
        yield from _ignored(table)


def first_values(table: Table, products: Products, indexes: list[int]) -> Message:
    column = next(one for one in table.header.columns if one.index in indexes)
    if column.field in (*GIVING_A_BORE, *NAMING):
        return message("bores", bores=first_few([1000 * pipe.bore for pipe in products.pipes], 4))
    cells = [f"{text} {column.unit or ''}".strip() for text in table.texts(column.index, 4)]
    return message("values", field=field_name(column.field), values=first_few(cells, 3))


def _units(table: Table, bare: list[Column]) -> Proposal:
    """Beside a size that has its unit, the checks tell the unit. Else only the names can."""
    if any(key(one.header) == "id" and _are_whole(table, one) for one in bare):
        return Proposal([])
    if stated := [one.unit for one in table.columns(*DIAMETERS) if one.unit]:
        usual = {"mm", "in", stated[0]}
        each = (usual | {"mil"} if _may_be_mil(table, one) else usual for one in bare)
        choices = list(islice(product(*map(sorted, each)), 50))
    else:
        widest = max(bare, key=lambda column: max(table.figures(column)))
        choices = [(unit,) * len(bare) for unit in _units_by_names(table, widest)]
    rivals = [
        {one.index: f"{one.field} ({unit})" for one, unit in zip(bare, units, strict=True)}
        for units in choices
    ]
    return Proposal(rivals, is_proved=bool(stated))


def _are_whole(table: Table, column: Column) -> bool:
    return all(figure % 1 == 0 for figure in table.figures(column))


def _may_be_mil(table: Table, column: Column) -> bool:
    return column.field == "wall" and _are_whole(table, column) and min(table.figures(column)) > 3


def _units_by_names(table: Table, column: Column) -> list[str]:
    """The units in which each diameter of a column fits the name on its row."""
    if _are_plastic_sizes(table, column):
        return ["mm"]
    labels = table.columns("name", "nominal size", "code")
    rows = [
        (number.value, sizes_in(" ; ".join(cell_text(one.cell(row)) for one in labels)))
        for row, number in zip(table.rows, table.numbers(column), strict=True)
        if number
    ]
    if len({value for value, _ in rows}) < 2:
        return []

    def fits(unit: str) -> bool:
        metres = size_of(unit, "length") or 0
        return all(any(is_sold_as(size, value * metres) for size in sizes) for value, sizes in rows)

    return list(filter(fits, ("mm", "cm", "in", "m")))


def _are_plastic_sizes(table: Table, column: Column) -> bool:
    figures = set(table.figures(column))
    return figures <= _PLASTIC_SIZES and not figures.isdisjoint(_ONLY_OUTSIDE)


def _sizes(table: Table) -> Iterator[Proposal]:
    """For a table without a bore, from the strongest evidence to the weakest."""
    spare = [*table.unread(), *table.columns("nominal size")]
    spare = [one for one in spare if table.figures(one) and not is_tolerance(one.header)]
    spare = [one for one in spare if not mentions(one.header, *_NO_SIZES)]
    units = {one: _size_unit(one) for one in (*table.columns(*DIAMETERS), *spare[:_MOST_COLUMNS])}
    yield _by_one_word(units)
    yield _by_their_sum(table, units)
    named = (*table.columns("name", "code"), *table.unread())
    yield Proposal([{one.index: "size by wall (mm)"} for one in named if _holds_sizes(table, one)])
    if table.columns("wall"):
        plastic = (one for one in spare if _are_plastic_sizes(table, one))
        yield Proposal([{one.index: "outside diameter (mm)"} for one in plastic])
    if table.columns("outside diameter"):
        measured = (one for one in spare[:_MOST_COLUMNS] if _is_measured(table, one))
        choices = product(measured, ("wall", "inside diameter"))
        yield Proposal([{one.index: f"{field} ({units[one]})"} for one, field in choices])


def _by_one_word(units: dict[Column, str]) -> Proposal:
    """Headers such as `Inner (mm)` and `Outer (mm)`."""
    meanings = {}
    for side in ("inside", "outside"):
        for column, unit in units.items():
            others = set(words(column.header)) - {unit}
            if unit and key(column.header) != unit and others <= listed(f"{side}-words"):
                meanings[column.index] = f"{side} diameter ({unit})"
    return Proposal([meanings] if meanings else [], is_proved=True)


def _by_their_sum(table: Table, units: dict[Column, str]) -> Proposal:
    """Three columns that add up as bore, outside diameter and wall."""
    rivals = []
    for inside, outside, wall in permutations(units, 3):
        if _agree(table, inside, outside, wall):
            fields = {inside: "inside diameter", outside: "outside diameter", wall: "wall"}
            stated = {units[column] for column in fields if units[column]}
            for unit in stated or _units_by_names(table, outside):
                rivals.append({one.index: f"{field} ({unit})" for one, field in fields.items()})
    return Proposal(rivals)


def _is_measured(table: Table, column: Column) -> bool:
    """Whole numbers may be nominal sizes, and very small ones tolerances."""
    least = min(table.figures(column)) * (size_of(_size_unit(column), "length") or 0)
    return column.field == "ignore" and least > _WIDEST_TOLERANCE and not _are_whole(table, column)


def _holds_sizes(table: Table, column: Column) -> bool:
    """As `PE tube 16x1.4 PN 6` does. A second figure that never changes may be a length."""
    halves = [
        size_and_wall(text, amid_words=True) or ("", "") for text in table.texts(column.index)
    ]
    numbers = (read_number(size) for size, _ in halves)
    sizes = {number.value if number else None for number in numbers}
    walls = {wall for _, wall in halves}
    return sizes <= _PLASTIC_SIZES and len(walls) > 1 and not "".join(walls).isdigit()


def _size_unit(column: Column) -> str:
    stated = [one for one in units_in(column.unit or column.header, "length") if one in _SIZE_UNITS]
    return stated[-1] if stated else ""


def _agree(table: Table, inside: Column, outside: Column, wall: Column) -> bool:
    """Whether the bore is the outside diameter less two walls, in two sizes or more."""
    columns = (table.numbers(one)[:SAMPLE] for one in (inside, outside, wall))
    rows = {(a.value, b.value, c.value) for a, b, c in zip(*columns, strict=True) if a and b and c}
    return len(rows) > 1 and all(
        abs(outer - 2 * thickness - bore) < 0.2 * thickness and bore > outer / 2
        for bore, outer, thickness in rows
    )


def _ignored(table: Table) -> Iterator[Proposal]:
    """For columns that were ignored with a warning. Two that claim one field are rivals."""
    claims = defaultdict[str, list[Column]](list)
    meanings = {}
    for column in (one.column for one in table.doubts if one.said.key.startswith("ignored")):
        if column and (meaning := _meaning(table, column)):
            claims[meaning.partition(" (")[0].lower()].append(column)
            meanings[column] = meaning
    for field, columns in claims.items():
        if not table.columns(*(RATINGS if field == "pressure rating" else [field])):
            is_proved = field == "pressure rating" and mentions(columns[0].header, "allowed-words")
            yield Proposal([{one.index: meanings[one]} for one in columns], is_proved)


def _meaning(table: Table, column: Column) -> str:
    """What the words of a header and the unit that the file states make of a column."""
    header, flows = column.header, table.columns(*FLOWS, "emitter k")
    kind, constant = looks_like(table, column, bool(flows)), first_mentioned(header, "constants")
    if kind == "roughness":
        fits = could_be(table, column, "hazen-williams c") and not _size_unit(column)
        return "Hazen-Williams C" if fits else ""
    if kind == "constant" and constant == "barb length":
        lengths = units_in(header, "length")
        return f"{constant} ({lengths[-1]})" if lengths else ""
    if kind == "constant":
        return f"{constant} (%)" if constant == "CV" and "%" in header else constant
    return _pressure_meaning(table, column, flows)


def _pressure_meaning(table: Table, column: Column, flows: list[Column]) -> str:
    header, cells = column.header, " ".join(table.cell_units(column))
    if len(units := units_in(f"{header} {cells}", "head")) != 1:
        return ""
    if flows and mentions(header, "least-words"):
        return f"min pressure ({units[0]})"
    if mentions(header, "other-pressure-words", "loss-words"):
        return ""
    is_of_the_pipe = not flows and (mentions(header, "working-words") or known_unit(header))
    if is_of_the_pipe or mentions(header, "allowed-words"):
        return f"pressure rating ({units[0]})"
    highest = max(table.figures(column), default=math.inf) * (size_of(units[0], "head") or 1)
    if not flows or table.columns("nominal pressure") or any(one.qualifier for one in flows):
        return ""
    is_rated = highest <= HIGHEST_USUAL_RATING and not mentions(header, "most-words")
    return f"rated pressure ({units[0]})" if is_rated else ""
