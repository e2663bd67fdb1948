"""A field from its TOML file. Every error names its place in the file."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

from nomograms._api import mains as main_keywords
from nomograms._api.block_table import block_from_table
from nomograms._api.catalog import Catalog, CatalogSource, as_catalog, catalog_with, read_catalog
from nomograms._api.field import supply
from nomograms._api.field.file_keys import TABLES, TOP
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, errors_at
from nomograms._base.text import quoted
from nomograms._base.units import TypedUnits
from nomograms._design.block_case import Block
from nomograms._design.field_case import (
    MOST_SHIFTS,
    MOST_VALVES,
    SOURCE_NAME,
    Field,
    Main,
    Outlet,
    Valve,
    check_emitters,
    from_the_source,
)
from nomograms._design.mains import MOST_MAINS
from nomograms._inputs.catalog.choosing import named_pipe
from nomograms._inputs.quantities import FLOW, HEAD, LENGTH, counted, optional, quantity
from nomograms._inputs.settings_file import named_settings, path_beside
from nomograms._inputs.toml_file import read_toml

_READING = ("sheet", "encoding", "columns", "fill")
_LISTS = ("mains", "blocks", "outlets")
_OF_A_VALVE = ("name", "at", "shift")
_LONGEST_NAME = 80
# Each table is first read on its own, so that an error can name it.
_CHECKS: dict[str, Callable[[Any], object]] = {
    "source": lambda given: (supply.read_source(given), supply.read_inlet_losses(given)),
    "crop": supply.read_crop,
    "energy": main_keywords.read_energy,
}


@dataclass(frozen=True)
class _Entry:
    """One table of a list, such as the third under [[blocks]]."""

    place: str
    table: dict[str, Any]


def read_field_file(path: Path, other_catalog: CatalogSource) -> tuple[Field, TypedUnits]:
    """`other_catalog` wins over the one that the file names."""
    written = read_toml(path, 'write each value like length = "120m"')
    top = named_settings(written, ["catalog", *_READING, *TOP, *TABLES, *_LISTS], str(path))
    mains, blocks, outlets = (_entries(path, name, top.get(name, [])) for name in _LISTS)
    _check_counts(path, len(mains), len(blocks) + len(outlets))
    keywords = _supply_keywords(path, top)
    typed = _typed_units(keywords, [*blocks, *outlets], mains)
    units = typed.for_answer().name
    with errors_at(path):
        catalog = as_catalog(other_catalog) if other_catalog else _catalog(path, top, units)
        field = supply.read_supply(keywords, catalog, units)
    tree = [_main(entry, catalog) for entry in mains]
    _check_tree(tree, mains)
    valves = [_block(entry, path.parent, catalog) for entry in blocks]
    valves += map(_outlet, outlets)
    _check_valves(valves, [*blocks, *outlets], tree, mains)
    with errors_at(path):
        check_emitters(
            sum(one.feeds.emitter_count for one in valves if isinstance(one.feeds, Block))
        )
    return replace(field, valves=tuple(valves), mains=tuple(tree)), typed


def _entries(path: Path, name: str, tables: object) -> list[_Entry]:
    if not isinstance(tables, list) or not all(isinstance(one, dict) for one in tables):
        raise NomogramsError(f"{path}: write each of the {name} under its own line [[{name}]]")
    entries = []
    for number, table in enumerate(tables, start=1):
        called = f" ({quoted(table['name'])})" if isinstance(table.get("name"), str) else ""
        entries.append(_Entry(f"{path}, [[{name}]] number {number}{called}", table))
    return entries


def _check_counts(path: Path, mains: int, valves: int) -> None:
    if not valves:
        raise NomogramsError(f"{path} has nothing to water; add a table [[blocks]] or [[outlets]]")
    for count, most, what in ((mains, MOST_MAINS, "mains"), (valves, MOST_VALVES, "valves")):
        if count > most:
            raise NomogramsError(
                f"{path} has {count:,} {what}, and up to {most:,} are allowed; "
                "design the field in parts"
            )


def _texts(
    table: Mapping[str, Any], known: Collection[str], place: str, needed: Sequence[str] = ()
) -> dict[str, str]:
    """The values of a table, as they would be typed after a flag."""
    given = named_settings(table, known, place)
    for name, value in given.items():
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            key = name.replace("_", "-")
            raise NomogramsError(f"{place}: the value of {key} must be text in quotes, or a number")
    for name in needed:
        if name not in given:
            raise NomogramsError(f"{place}: the setting {name!r} is missing")
    return {name: str(value) for name, value in given.items()}


def _supply_keywords(path: Path, top: Mapping[str, Any]) -> supply.SupplyKeywords:
    loose = _texts({key: top[key] for key in TOP if key in top}, TOP, str(path))
    keywords = {TOP[key]: value for key, value in loose.items()}
    for name, keys in TABLES.items():
        if not isinstance(table := top.get(name, {}), dict):
            raise NomogramsError(f"{path}: write the {name} as one table, under a line [{name}]")
        place = f"{path}, [{name}]"
        own = {keys[key]: value for key, value in _texts(table, keys, place).items()}
        with errors_at(place):
            _CHECKS[name](own)
        keywords |= own
    return cast(supply.SupplyKeywords, keywords)


def _typed_units(
    keywords: supply.SupplyKeywords, valves: Sequence[_Entry], mains: Sequence[_Entry]
) -> TypedUnits:
    """Of each kind of value, the first that the file gives."""
    first: dict[str, str] = {}
    for entry in (*valves, *mains):
        for key, value in entry.table.items():
            if isinstance(value, str):
                first.setdefault(key.lower().replace("-", "_"), value)
    return typed_units(first, flow=keywords.get("source_flow") or first.get("flow"))


def _catalog(path: Path, top: Mapping[str, Any], units: str) -> Catalog:
    loose = ("catalog", "sheet", "encoding")
    reading: dict[str, Any] = {name: str(top[name]) for name in loose if name in top}
    for name in top.keys() & {"columns", "fill"}:
        if not isinstance(top[name], dict):
            raise NomogramsError(f"write {name} as a table, under a line [{name}]")
        reading[name] = {key: str(value) for key, value in top[name].items()}
    if not reading:
        return as_catalog(units)
    if not isinstance(top.get("catalog"), str) or "\0" in top["catalog"]:
        raise NomogramsError('name the catalog as text in quotes, like catalog = "prices.csv"')
    source = path_beside(path.parent, "catalog", reading.pop("catalog"))
    return read_catalog(source, **reading) if reading else as_catalog(source)


def _name(key: str, text: str) -> str:
    name = " ".join(text.split())
    if not name or len(name) > _LONGEST_NAME:
        raise NomogramsError(f"the value of {key} must have 1 to {_LONGEST_NAME} letters")
    return name


def _junction(key: str, text: str) -> str:
    name = _name(key, text)
    return SOURCE_NAME if name.lower() == SOURCE_NAME else name


def _main(entry: _Entry, catalog: Catalog) -> Main:
    needed = ("from", "to", "length")
    given = _texts(entry.table, (*needed, "rise", "fall", "pipe"), entry.place, needed)
    with errors_at(entry.place):
        length = quantity("length", given["length"], LENGTH)
        rise = main_keywords.read_rise(given.get("rise"), given.get("fall"))
        main_keywords.check_rise(rise, length)
        name = given.get("pipe")
        pipe = None if name is None else named_pipe(catalog_with(catalog, name), name)
        if pipe and pipe.is_dripline:
            raise NomogramsError(f"{quoted(pipe.name)} is a dripline; name a plain pipe")
        start, end = _junction("from", given["from"]), _junction("to", given["to"])
        return Main(start, end, length, rise, pipe)


def _valve_of(given: Mapping[str, str]) -> tuple[str, str, int | None]:
    """The name, the junction and the shift."""
    shift = counted("shift", given["shift"], 1, MOST_SHIFTS) if "shift" in given else None
    return _name("name", given["name"]), _junction("at", given["at"]), shift


def _block(entry: _Entry, folder: Path, catalog: Catalog) -> Valve:
    own = {key: value for key, value in entry.table.items() if key.lower() in _OF_A_VALVE}
    rest = {key: value for key, value in entry.table.items() if key not in own}
    block = block_from_table(rest, folder, entry.place, catalog, also_known=_OF_A_VALVE)
    given = _texts(own, _OF_A_VALVE, entry.place, needed=("name", "at"))
    with errors_at(entry.place):
        name, at, shift = _valve_of(given)
        block.layout.counts(block.rows.emitters.spacing)  # it refuses a block that is too large
    return Valve(name, at, block, shift)


def _outlet(entry: _Entry) -> Valve:
    known = (*_OF_A_VALVE, "flow", "head", "hours")
    given = _texts(entry.table, known, entry.place, needed=("name", "at", "flow", "head"))
    with errors_at(entry.place):
        name, at, shift = _valve_of(given)
        outlet = Outlet(
            flow=quantity("flow", given["flow"], FLOW),
            head=quantity("head", given["head"], HEAD),
            hours=optional("hours", given.get("hours"), supply.HOURS_A_DAY),
        )
    return Valve(name, at, outlet, shift)


def _check_tree(mains: Sequence[Main], entries: Sequence[_Entry]) -> None:
    feeders: dict[str, Main] = {}
    for main, entry in zip(mains, entries, strict=True):
        if main.end in (SOURCE_NAME, main.start) or main.end in feeders:
            raise NomogramsError(
                f"{entry.place}: the water has already reached {quoted(main.end)}, so this main "
                "makes a loop; lead every main away from the source, and one to each junction"
            )
        feeders[main.end] = main
    reached = set(from_the_source(mains))
    cut_off = {
        main: entry for main, entry in zip(mains, entries, strict=True) if main not in reached
    }
    for main, entry in cut_off.items():
        if main.start not in feeders:
            raise NomogramsError(
                f"{entry.place}: no main leads to {quoted(main.start)}; "
                f'check that name, or start the main from "{SOURCE_NAME}"'
            )
    if first := next(iter(cut_off.values()), None):
        raise NomogramsError(
            f"{first.place}: this main is fed only by a loop that the source does not "
            f'reach; start one of its mains from "{SOURCE_NAME}"'
        )


def _check_valves(
    valves: Sequence[Valve],
    entries: Sequence[_Entry],
    mains: Sequence[Main],
    main_entries: Sequence[_Entry],
) -> None:
    junctions, names = {SOURCE_NAME, *(main.end for main in mains)}, set[str]()
    for valve, entry in zip(valves, entries, strict=True):
        if valve.name in names:
            raise NomogramsError(
                f"{entry.place}: the name {quoted(valve.name)} is used twice; change one of them"
            )
        if valve.at not in junctions:
            raise NomogramsError(
                f"{entry.place}: no main leads to {quoted(valve.at)}; "
                "check that name, or add a main to it"
            )
        names.add(valve.name)
    in_use = {valve.at for valve in valves} | {main.start for main in mains}
    for main, entry in zip(mains, main_entries, strict=True):
        if main.end not in in_use:
            raise NomogramsError(
                f"{entry.place}: nothing takes water at {quoted(main.end)}; "
                "put a block or an outlet there, or leave this main out"
            )
