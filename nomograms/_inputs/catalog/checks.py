"""A header only proposes a meaning. These checks hold the reading against the numbers.

A value that no product can have stops the reading. One that is only unusual gets a warning.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted, spelled_out
from nomograms._base.units import INCH, unit_size
from nomograms._inputs.catalog.fields import Entry, Product
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import FIGURE, without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.vocabulary import key, listed, mentions

_NARROWEST_USUAL = 0.002  # m
_WIDEST_MICROTUBE = 0.010  # m; its wall may be thicker than its bore
_THINNEST_RIGID = 0.0008  # m; a wide metal pipe has a high ratio too, but a thicker wall
_HIGHEST_RIGID_RATIO = 100  # of the outside diameter to the wall
_STRONGEST_PLASTIC = 4600.0  # hoop stress in metres of water: 45 MPa
_STRONGEST_FILM = 30.0  # m of head
_LEAST_SIZE = 10  # a smaller figure in a name is not taken for millimetres
_SHORTEST_COUNT = 5  # no pipe is sold in so many sizes that lie one apart
_HALF_OF_THE_NAMES, _MOST_NAMES = 0.5, 0.65
_SIZE = re.compile(rf"(?<![\d.,/])(?:\d[ -])?\d/\d\b|{FIGURE}")


@dataclass(frozen=True)
class _Name:
    text: str
    pattern: str  # with # for each figure, so that `PE 25` and `PE 32` have the same
    sizes: list[float]  # its figures


def check_products(table: Table, products: Sequence[Product]) -> None:
    """The user may have confirmed a row, and then it is taken as it stands."""
    unconfirmed = [one for one in products if not _is_confirmed(one)]
    for column in table.columns("inside diameter", "outside diameter"):
        is_in_inches = unit_size(column.unit or "", "length") == INCH  # as hose is sold
        if counts_rows(table, column) and not is_in_inches and unconfirmed:
            table.object(unconfirmed[0].entry.row, message("counts-rows"), column, "check")
            return
    names = [_name_of(product.entry) for product in products]
    shares, counting = _fitting_shares(products, names), _counting_patterns(names)
    for product, name in zip(products, names, strict=True):
        if _is_confirmed(product):
            continue
        _check_wall(table, product)
        if product.pipe.bore < _NARROWEST_USUAL:
            _object(table, product, message("narrow", bore=1000 * product.pipe.bore), stops=False)
        if name.pattern not in counting and not _may_be_its_size(name, product.pipe.bore):
            _object_to_name(table, product, name, shares[name.pattern])


def counts_rows(table: Table, column: Column) -> bool:
    """Whether a column holds 1, 2, 3 and so on. Under a bare `ID` the count may start anywhere."""
    values = [number.value for number in table.numbers(column) if number and not number.unit]
    steps = [after - before for before, after in pairwise(values)]
    if key(table.heading(column.index)) == "id":
        rises_by_whole_steps = all(step >= 1 and step % 1 == 0 for step in steps)
        return rises_by_whole_steps and 2 * steps.count(1) > len(steps)
    return len(values) > 2 and values[0] in (0, 1) and set(steps) == {1}


def _is_confirmed(product: Product) -> bool:
    return product.entry.texts.get("confirmed") == "yes"


def _object(table: Table, product: Product, problem: Message, *, stops: bool) -> None:
    column = _deciding_column(product.entry)
    table.object(product.entry.row, problem, column, "check", stops)


def _check_wall(table: Table, product: Product) -> None:
    pipe, entry = product.pipe, product.entry
    if (outside := pipe.outside_diameter) is None:
        return
    wall, pn = (outside - pipe.bore) / 2, entry.values.get("pn")
    sizes = {"wall": 1000 * wall, "outside": 1000 * outside}
    if pn and pn.si * (outside - wall) / (2 * wall) > _STRONGEST_PLASTIC:
        table.object(entry.row, message("cannot-hold", wall=1000 * wall), pn.column, "check")
    elif wall < min(_THINNEST_RIGID, outside / _HIGHEST_RIGID_RATIO) and not pipe.is_dripline:
        words = " ".join([*entry.texts.values(), *table.preamble()[:1]])
        if mentions(words, "flexible-words") or _deciding_column(entry).unit in ("mil", "µm"):
            return
        is_rigid = mentions(words, "rigid-words") or (pipe.pressure_rating or 0) > _STRONGEST_FILM
        has_trade_name = re.search(r"[^\W\d]{2}", " ".join(entry.texts.values()))
        _object(table, product, message("thin-wall", **sizes), stops=is_rigid or not has_trade_name)
    elif pipe.bore < outside / 2 and outside > _WIDEST_MICROTUBE:
        _object(table, product, message("thick-wall", **sizes), stops=False)


def _may_be_its_size(name: _Name, bore: float) -> bool:
    """Whether the name has no size, or one that is not far from the bore in mm or in inches."""
    millimetres = [size for size in name.sizes if size >= _LEAST_SIZE]
    if not millimetres or any(0.2 < bore / (size * 1e-3) < 3 for size in millimetres):
        return True
    return any(0.6 < bore / (size * INCH) < 2.2 for size in name.sizes)


def _object_to_name(table: Table, product: Product, name: _Name, fitting_share: float) -> None:
    """The more names of its pattern hold their size, the less likely it holds a model number."""
    share = 0.0 if product.pipe.is_dripline else fitting_share
    names_a_pipe = "nominal size" in product.entry.texts or mentions(
        name.pattern, "material-words", "rigid-words"
    )
    is_only_material = name.pattern.strip(" #-") in listed("material-words")
    stops = share >= (_HALF_OF_THE_NAMES if names_a_pipe else _MOST_NAMES)
    if stops or (share > 0 and names_a_pipe) or is_only_material:
        said = message("not-its-size", bore=1000 * product.pipe.bore, name=quoted(name.text))
        _object(table, product, said, stops=stops)


def _deciding_column(entry: Entry) -> Column:
    """The column that a wrong bore most likely comes from."""
    values = entry.values
    return (values.get("inside diameter") or values.get("wall") or values["sdr"]).column


def _name_of(entry: Entry) -> _Name:
    text = entry.texts.get("nominal size") or entry.texts.get("name", "")
    return _Name(text, _SIZE.sub("#", text[:200]).casefold(), sizes_in(text))


def _fitting_shares(products: Sequence[Product], names: list[_Name]) -> dict[str, float]:
    """For each pattern, the share of its names that hold the size of their product."""
    fitting = Counter(
        name.pattern
        for product, name in zip(products, names, strict=True)
        if any(size >= _LEAST_SIZE and is_sold_as(size, product.pipe.bore) for size in name.sizes)
    )
    named = Counter(name.pattern for name in names)
    return {pattern: fitting[pattern] / count for pattern, count in named.items()}


def _counting_patterns(names: list[_Name]) -> set[str]:
    """The patterns whose one figure only counts the products, as in `Tube 1` to `Tube 200`."""
    numbered = {(name.pattern, name.sizes[0]) for name in names if len(name.sizes) == 1}
    return {
        pattern
        for pattern, number in numbered
        if number >= _LEAST_SIZE
        and all((pattern, number - back) in numbered for back in range(_SHORTEST_COUNT))
    }


def sizes_in(name: str) -> list[float]:
    """The figures of a name, without its class."""
    numbers = map(read_number, _SIZE.findall(spelled_out(without_class(name)[0][:200])))
    return [number.value for number in numbers if number and number.value]


def is_sold_as(size: float, diameter: float) -> bool:
    """Whether a pipe of this diameter is sold under this size: in inches up to 8, else in mm."""
    if size <= 8:
        return 0.85 < diameter / (size * INCH) < 1.7
    return 0.65 < 1000 * diameter / size < 1.1
