"""A header only proposes a meaning. These checks hold the reading against the numbers.

A value that no product can have stops the reading. One that is only unusual gets a warning.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from nomograms._base.phrasebook import message
from nomograms._base.text import quoted, spelled_out
from nomograms._base.units import unit_size
from nomograms._inputs.catalog.fields import Entry
from nomograms._inputs.catalog.series import Product
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import DoubtError
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import FIGURE, without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import Value
from nomograms._inputs.tables.vocabulary import key, listed, mentions

_INCH = 0.0254
_NARROWEST_USUAL = 0.002  # m
_WIDEST_MICROTUBE = 0.010  # m; its wall may be thicker than its bore
_THINNEST_RIGID = 0.0008  # m; a wide metal pipe has a high ratio too, but a thicker wall
_HIGHEST_RIGID_RATIO = 100  # of the outside diameter to the wall
_STRONGEST_PLASTIC = 4600.0  # hoop stress in metres of water: 45 MPa
_STRONGEST_FILM = 30.0  # m of head
_HALF_OF_THE_NAMES, _MOST_NAMES = 0.5, 0.65
_SIZE = re.compile(rf"(?<![\d.,/])(?:\d[ -])?\d/\d\b|{FIGURE}")


def check_products(table: Table, products: Sequence[Product]) -> None:
    """The user may have confirmed a row, and then it is taken as it stands."""
    unconfirmed = [one for one in products if one.entry.texts.get("confirmed") != "yes"]
    for column in table.columns("inside diameter", "outside diameter"):
        is_in_inches = unit_size(column.unit or "", "length") == _INCH  # as hose is sold
        if counts_rows(table, column) and not is_in_inches and unconfirmed:
            table.object(unconfirmed[0].entry.row, message("counts-rows"), column, "check")
            return
    named = Counter(_pattern(one.entry) for one in products)
    fitting = Counter(_pattern(one.entry) for one in products if _has_its_size(one))
    shares = {pattern: count / named[pattern] for pattern, count in fitting.items()}
    for product in unconfirmed:
        for doubt, stops in (*_of_the_wall(table, product), *_of_the_bore(product, shares)):
            table.object(product.entry.row, doubt.said, doubt.column, "check", stops)


def counts_rows(table: Table, column: Column) -> bool:
    """Whether a column holds 1, 2, 3 and so on. Under a bare `ID` the count may start anywhere."""
    values = [number.value for number in table.numbers(column) if number and not number.unit]
    steps = [after - before for before, after in pairwise(values)]
    if key(table.heading(column.index)) == "id":
        return all(step >= 1 and step % 1 == 0 for step in steps) and 2 * steps.count(1) > len(
            steps
        )
    return len(values) > 2 and values[0] in (0, 1) and set(steps) == {1}


def _of_the_wall(table: Table, product: Product) -> Iterator[tuple[DoubtError, bool]]:
    pipe, values = product.pipe, product.entry.values
    if (outside := pipe.outside_diameter) is None:
        return
    wall, column = (outside - pipe.bore) / 2, _deciding(product.entry).column
    if (pn := values.get("pn")) and pn.si * (outside - wall) / (2 * wall) > _STRONGEST_PLASTIC:
        yield DoubtError(message("cannot-hold", wall=1000 * wall), pn.column), True
        return
    sizes = {"wall": 1000 * wall, "outside": 1000 * outside}
    if wall < min(_THINNEST_RIGID, outside / _HIGHEST_RIGID_RATIO) and not pipe.is_dripline:
        words = " ".join([*product.entry.texts.values(), *table.preamble()[:1]])
        if mentions(words, "flexible-words") or column.unit in ("mil", "µm"):
            return
        is_rigid = mentions(words, "rigid-words") or (pipe.pressure_rating or 0) > _STRONGEST_FILM
        has_trade_name = re.search(r"[^\W\d]{2}", " ".join(product.entry.texts.values()))
        yield DoubtError(message("thin-wall", **sizes), column), is_rigid or not has_trade_name
    elif pipe.bore < outside / 2 and outside > _WIDEST_MICROTUBE:
        yield DoubtError(message("thick-wall", **sizes), column), False


def _of_the_bore(product: Product, shares: dict[str, float]) -> Iterator[tuple[DoubtError, bool]]:
    """`shares` tells how many names of each pattern hold their size. Others hold model numbers."""
    bore, entry = product.pipe.bore, product.entry
    column, name = _deciding(entry).column, _name(entry)
    if bore < _NARROWEST_USUAL:
        yield DoubtError(message("narrow", bore=1000 * bore), column), False
    sizes = [size for size in sizes_in(name) if size >= 10]
    if not sizes or any(0.2 < bore / (size * 1e-3) < 3 for size in sizes):
        return
    if any(0.6 < bore / (size * _INCH) < 2.2 for size in sizes_in(name)):
        return
    pattern = _pattern(entry)
    share = 0.0 if product.pipe.is_dripline else shares.get(pattern, 0.0)
    names_a_pipe = "nominal size" in entry.texts or mentions(
        pattern, "material-words", "rigid-words"
    )
    # Among names that are only counted, as Tube 1 to Tube 200, a few hold their size by chance.
    stops = share >= (_HALF_OF_THE_NAMES if names_a_pipe else _MOST_NAMES)
    if stops or (share > 0 and names_a_pipe) or pattern.strip(" #-") in listed("material-words"):
        said = message("not-its-size", bore=1000 * bore, name=quoted(name))
        yield DoubtError(said, column), stops


def _deciding(entry: Entry) -> Value:
    """The value that a wrong bore most likely comes from."""
    return entry.values.get("inside diameter") or entry.values.get("wall") or entry.values["sdr"]


def _name(entry: Entry) -> str:
    return entry.texts.get("nominal size") or entry.texts.get("name", "")


def _pattern(entry: Entry) -> str:
    return _SIZE.sub("#", _name(entry)[:200]).casefold()


def _has_its_size(product: Product) -> bool:
    sizes = sizes_in(_name(product.entry))
    return any(size >= 10 and is_sold_as(size, product.pipe.bore) for size in sizes)


def sizes_in(name: str) -> list[float]:
    """The figures of a name, without its class."""
    numbers = map(read_number, _SIZE.findall(spelled_out(without_class(name)[0][:200])))
    return [number.value for number in numbers if number and number.value]


def is_sold_as(size: float, diameter: float) -> bool:
    """Whether a pipe of this diameter is sold under this size: in inches up to 8, else in mm."""
    if size <= 8:
        return 0.85 < diameter / (size * _INCH) < 1.7
    return 0.65 < 1000 * diameter / size < 1.1
