"""Grids from JSON: a row for each record, and a column for each value, however it is nested."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._inputs.tables.grid import (
    MOST_CELLS,
    Grid,
    Row,
    check_table_count,
    chosen_sheets,
    filled_rows,
    too_many_cells,
)
from nomograms._inputs.tables.headers import DIAMETERS, meaning
from nomograms._inputs.tables.pressure_classes import class_alone
from nomograms._inputs.tables.vocabulary import key, listed

_Record = dict[str, Any]
_DEEPEST = 4
_SIZES = (*DIAMETERS, "size by wall", "emitter k", "emitter flow", "elevation")
_OUR_REMARKS = "read_from"  # in the output of `catalog show --json`


def json_grids(text: str, sheet: str | None, most: int) -> Iterator[Grid]:
    """Each list of records, however deep it stands. Rows count the records."""
    if text.count("{") + text.count("[") + text.count(",") > MOST_CELLS:
        raise too_many_cells()
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise NomogramsError(f"it is not valid JSON ({error})") from error
    parts = document if isinstance(document, dict) else {"": document}
    units = {name: part for name, part in islice(parts.items(), 100) if _states_units(name)}
    rest = {name: part for name, part in parts.items() if name not in units}
    lists = _lists_of_records(document, rest, sheet, most)
    if not lists:
        raise NomogramsError('it must hold a list of records, such as [{"name": ...}, ...]')
    check_table_count(len(lists))
    names, shared = list(lists), dict(islice(_flat(units), 30))
    for place in chosen_sheets(names, sheet):
        rows = _rows(lists[names[place]], shared, most)
        yield Grid(rows, message("form-json"), name=names[place], lettered=False)


def _lists_of_records(
    document: object, parts: _Record, sheet: str | None, most: int
) -> dict[str, list[_Record]]:
    """Those near the top if they have sizes, unless each is only one class of the same table."""
    top = {name: part for name, part in parts.items() if _are_records(part)}
    near = top or _by_name(parts)
    have_sizes = any(_has_sizes(record) for records in near.values() for record in records[:50])
    are_classes = sheet is None and all(map(class_alone, near))
    if have_sizes and not are_classes:
        return near
    deep: dict[str, list[_Record]] = {}
    for name, record in islice(_further_down(document, "", {}, 0), 20 * most):
        deep.setdefault(name, []).append(record)
    return deep if any(map(_has_sizes, chain(*deep.values()))) else top or deep or near


def _rows(records: list[_Record], shared: _Record, most: int) -> list[Row]:
    """A header of all their keys, and a row for each. `shared` values go into every row."""
    numbered = list(islice(_variants(records), most + 1))
    flattened = []
    keys: dict[str, None] = {}
    for number, record in numbered:
        flat = shared | dict(_flat(record))
        flattened.append((number, flat))
        keys |= dict.fromkeys(flat)
        if len(keys) * len(numbered) > MOST_CELLS:
            raise too_many_cells()
    rows = [(number, map(flat.get, keys)) for number, flat in flattened]
    return filled_rows([(0, keys), *rows], most)


def _states_units(name: str) -> bool:
    return key(name).endswith(("unit", "units", "currency")) or key(name) in listed("unit-words")


def _are_records(part: object) -> bool:
    return isinstance(part, list) and bool(part) and all(isinstance(one, dict) for one in part)


def _by_name(parts: _Record) -> dict[str, list[_Record]]:
    """Records that stand under their names, at the top or one step down."""
    lists = {
        title: [{"name": name} | record for name, record in group.items()]
        for title, group in parts.items()
        if isinstance(group, dict)
        and _are_records(list(group.values()))
        and not any(map(meaning, islice(group, 20)))
    }
    if lists or not _are_records(list(parts.values())):
        return lists
    return _by_name({"": parts})


def _has_sizes(record: _Record) -> bool:
    found = (meaning(name) for name, _ in islice(_flat(record), 50))
    return any(one and one.field in _SIZES for one in found)


def _is_one_row(item: object) -> bool:
    """A record without sizes that holds further records only groups them."""
    if not isinstance(item, dict):
        return False
    return _has_sizes(item) or not any(map(_are_records, item.values()))


def _further_down(
    part: object, name: str, shared: _Record, depth: int
) -> Iterator[tuple[str, _Record]]:
    """Each record of each list, after the name of its list, with what stands above it.

    A key such as `PE80` or `SDR 11` names a series, and its records share a list with the others.
    """
    if depth > 2 * _DEEPEST:
        return
    if isinstance(part, list):
        for item in part:
            if _is_one_row(item):
                yield name, shared | item
            else:
                yield from _further_down(item, f"{name}.list", shared, depth + 1)
    elif isinstance(part, dict) and all(
        isinstance(one, dict) and _has_sizes(one) for one in part.values()
    ):
        yield from ((name, shared | {"name": title} | one) for title, one in part.items())
    elif isinstance(part, dict):
        values = {k: one for k, one in part.items() if not isinstance(one, dict | list)}
        shared = shared | {k: one for k, one in islice(values.items(), 20) if k != "name"}
        group_name = values.get("name") if depth else None  # the topmost is that of the catalog
        for title, inner in part.items():
            is_series = name.endswith("series") or title.isupper() or re.search(r"\d", title)
            labels = (shared.get("series"), group_name, title if is_series else None)
            series = " ".join(str(label) for label in labels if label)
            path = name if is_series else f"{name}.{title}".lstrip(".")
            above = shared | {"series": series} if series else shared
            yield from _further_down(inner, path, above, depth + 1)


def _variants(records: list[_Record]) -> Iterator[tuple[int, _Record]]:
    """A tube with a list of emitters is a product with each of them."""
    for number, record in enumerate(records, start=1):
        nested = (name for name, value in record.items() if _are_records(value))
        if name := next((one for one in nested if key(one) in listed("likely.emitter")), None):
            yield from ((number, record | {name: emitter}) for emitter in record[name])
        else:
            yield number, record


def _flat(record: _Record, path: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    for name, value in record.items():
        if isinstance(value, dict) and len(path) < _DEEPEST and name != _OUR_REMARKS:
            is_folder = key(name) in listed("folders") and value.keys().isdisjoint(record)
            yield from _flat(value, (*path, "" if is_folder else name))
        else:
            yield ".".join(filter(None, (*path, name))), value
