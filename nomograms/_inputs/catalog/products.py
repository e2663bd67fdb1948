"""From the rows of a catalog table to pipes."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import get_args

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._base.units import INCH
from nomograms._inputs.catalog.checks import check_products
from nomograms._inputs.catalog.classes import (
    FROM_HEADING,
    class_in_name,
    class_rating,
    heading_above,
    heading_row,
)
from nomograms._inputs.catalog.column_choice import choose_columns
from nomograms._inputs.catalog.driplines import (
    CONSTANT_FLOW,
    HIGHEST_USUAL_RATING,
    is_tape,
    needed_values,
    nominal_rating,
    read_emitters,
    take_what_is_implied,
)
from nomograms._inputs.catalog.emitter_law import emitter_law
from nomograms._inputs.catalog.entries import keep_least_rows, read_entries
from nomograms._inputs.catalog.fields import (
    GIVING_A_BORE,
    MOST_PRODUCTS,
    NAMING,
    OF_EMITTERS,
    Entry,
    Fill,
    Flow,
    Product,
    gives_a_bore,
)
from nomograms._inputs.catalog.model import Pipe, Source, Use
from nomograms._inputs.catalog.names import own_names, written_names
from nomograms._inputs.catalog.prices import Sale, read_sales
from nomograms._inputs.catalog.series import with_series
from nomograms._inputs.quantities import BORE
from nomograms._inputs.tables.doubts import Doubt, DoubtError, field_name, first_few, joined
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import Value, first_of
from nomograms._inputs.tables.vocabulary import key, mentions, uses_in, vocabulary
from nomograms.solvers.friction import SMOOTH_PLASTIC

_BORE_TOLERANCE = 0.03  # makers allow for thicker walls than the minimum
_EIGHTH_INCH = INCH / 8
_MOST_NAMED = 20
_FURTHER_VALUES = ("barb loss", "barb length", "cv", "min pressure", "max pressure")


@dataclass(frozen=True)
class Products:
    pipes: tuple[Pipe, ...] = ()
    sources: tuple[Source, ...] = ()
    currency: str | None = None


def read_products(fill: Fill, row_fills: Mapping[int, Fill] | None, table: Table) -> Products:
    """What can be read. The rest goes into the table's doubts.

    `row_fills` are a user's answers for single rows, or None if no user can be asked.
    """
    keep_least_rows(table)
    dripping = choose_columns(table, fill, can_ask=row_fills is not None)
    if not table.has_enough():
        return Products()
    products = _products(table, fill, row_fills or {}, dripping)
    check_products(table, products)
    products = with_series(table, products)
    sales, currency = read_sales(table, [product.entry for product in products])
    _heed_headings(table, products)
    pipes = tuple(map(_as_sold, products, own_names(products), sales))
    return Products(pipes, tuple(map(_source, products, sales)), currency)


def _products(
    table: Table, fill: Fill, row_fills: Mapping[int, Fill], dripping: set[int]
) -> list[Product]:
    """Each by itself, as yet without its series and its price."""
    entries = read_entries(table)
    faulty, unmade, products = table.faulty_rows(), [], []
    for entry in (one for one in entries if one.row.number not in faulty):
        drips = _complete(entry, fill, entry.row.number in dripping, others_drip=bool(dripping))
        if own := row_fills.get(entry.row.number):
            drips = _complete(entry, own, drips or "emitter flow" in own.values, others_drip=True)
        try:
            if _is_not_made(table, entry, drips):
                unmade.append(entry)
            else:
                products.append(_product(table, entry, drips, fill))
        except DoubtError as doubt:
            table.object(entry.row, doubt.said, doubt.column, doubt.subject)
        except NomogramsError as error:
            table.object(entry.row, message("plain", column=str(error)))
        if len(products) > MOST_PRODUCTS:
            raise NomogramsError(
                f"{table.file}: it has more than {MOST_PRODUCTS:,} products; split it"
            )
    if not products and not table.stops():
        said = message("no-bores", columns=_bore_headers(table))
        table.doubts.append(Doubt(said, "lack", stops=True))
    if unmade:
        table.note("not-made", rows=first_few([_named(entry) for entry in unmade], _MOST_NAMED))
    return products


def _heed_headings(table: Table, products: list[Product]) -> None:
    """A heading that gave a rating or a series was not skipped."""
    if not table.headings:
        return
    used = {
        heading_row(table, product.entry)
        for product in products
        if str(product.origins.get("pressure rating")).startswith(str(FROM_HEADING))
        or heading_above(table, product.entry) in product.pipe.series
    }
    for row in filter(None, used):
        table.heed(row)


def _complete(entry: Entry, fill: Fill, drips: bool, others_drip: bool) -> bool:
    """Add what the user gave for all rows. Gives whether the product has emitters.

    Plain pipes beside driplines get nothing that belongs to an emitter, nor does a main.
    """
    use = key(entry.texts.get("use", "lateral"))
    if "emitter flow" in fill.values and not others_drip:
        drips = vocabulary().uses.get(use, "lateral") == "lateral"
    lacking = {name for name in fill.fields if drips or name not in OF_EMITTERS}
    lacking.discard("pressure rating")  # a class may yet give it; see `_product`
    if gives_a_bore(set(entry.values)):
        lacking -= set(GIVING_A_BORE)
    if drips:
        take_what_is_implied(entry, fill)
    if (first_of(entry.values, "nominal pressure") or math.inf) <= HIGHEST_USUAL_RATING:
        lacking.discard("rated pressure")
    if "emitter flow" in lacking and not entry.flows and "emitter k" not in entry.values:
        entry.flows.append(Flow(fill.values["emitter flow"]))
    for name in sorted(lacking - {"emitter flow", *entry.values, *entry.texts}):
        if name in fill.values:
            entry.values[name] = fill.values[name]
        else:
            entry.texts[name], entry.headers[name] = fill.texts[name], f"'--fill {name}'"
    return drips


def _is_not_made(table: Table, entry: Entry, drips: bool) -> bool:
    """Whether a row only lists a size. A wall, an emitter or a price shows that it is made."""
    if gives_a_bore(set(entry.values)):
        return False
    own_wall = "wall" in entry.values and entry.values["wall"].column.is_in_file
    if own_wall or drips:
        return False
    is_struck_out = any(
        one.cell(entry.row) != "" for one in table.columns("inside diameter", "wall")
    )
    return is_struck_out or not _has_price_or_weight(table, entry)


def _has_price_or_weight(table: Table, entry: Entry) -> bool:
    for title, cell in zip(table.header.titles, entry.row.cells, strict=False):
        number = read_number(cell)
        if number and number.value and mentions(title, "sale-words"):
            return True
    return False


def _named(entry: Entry) -> Message:
    first = next(cell_text(cell) for cell in entry.row.cells if cell != "")
    size = entry.texts.get("name") or entry.texts.get("nominal size") or first
    return message("named-row", row=entry.row.number, name=quoted(f"{size} {entry.column_class}"))


def _product(table: Table, entry: Entry, drips: bool, fill: Fill) -> Product:
    row, values = entry.row, entry.values
    bore, bore_source = _bore(table, values)
    names = written_names(entry)
    name, name_source = names[0]
    law = emitter_law(table, entry)
    needed = needed_values(entry, law)
    emitters = read_emitters(table, entry, law)
    if not emitters and (law.flow or needed["spacing"]):
        lacking = [field_name(field) for field, value in needed.items() if value is None]
        table.note("incomplete", row=row.number, fields=tuple(lacking))
    is_dripline = drips or is_tape(entry, bore)
    origins = _origins(entry, name_source, bore_source)
    if values.get("exponent") is CONSTANT_FLOW:
        table.note("taken-constant", row=row.number)
        origins["exponent"] = name_source
    rating = _rating(entry, drips)
    is_classed = not drips and class_in_name(name)[:1].isalpha()  # as `Drip tube 16 PN 4` is
    if rating is None and (stated := class_rating(table, entry, is_dripline and not is_classed)):
        rating, origins["pressure rating"] = stated
    if rating is None and (given := fill.values.get("pressure rating")):
        rating, origins["pressure rating"] = given.si, given.source
    pipe = Pipe(
        name=name,
        bore=bore,
        uses=_uses(table, entry.texts.get("use", "")) or (("lateral",) if is_dripline else ()),
        hazen_williams_c=first_of(values, "hazen-williams c") or SMOOTH_PLASTIC,
        pressure_rating=rating,
        outside_diameter=first_of(values, "outside diameter"),
        emitters=emitters,
        unknown_emitters=is_dripline and emitters is None,
    )
    needed |= {one: values[one].si for one in _FURTHER_VALUES if one in values}
    emitter_values = tuple(needed.items()) if pipe.unknown_emitters else ()
    return Product(pipe, entry, origins, tuple(one for one, _ in names), emitter_values)


def _origins(entry: Entry, of_name: object, of_bore: object) -> dict[str, object]:
    """The column and unit that each value came from."""
    origins = {"name": of_name, "inside diameter": of_bore}
    origins |= {field: header for field, header in entry.headers.items() if field not in NAMING}
    origins |= {field: one.source for field, one in entry.values.items() if field not in origins}
    flows = [flow.value for flow in entry.flows]
    for field in dict.fromkeys(flow.column.field for flow in flows):
        origins[field] = joined([flow.source for flow in flows if flow.column.field == field])
    return origins


def _rating(entry: Entry, drips: bool) -> float | None:
    """The rating in a column of pressures. Of a nominal and a working one, the lower counts."""
    fields = ("pressure rating", "pn", "max pressure")
    stated = next((entry.values[field] for field in fields if field in entry.values), None)
    working = nominal_rating(entry) if drips else entry.values.get("nominal pressure")
    if stated and working and not drips and mentions(stated.column.header, "nominal-words"):
        return min(stated.si, working.si)
    return next((value.si for value in (stated, working) if value), None)


def _as_sold(product: Product, name: str, sale: Sale) -> Pipe:
    return replace(
        product.pipe,
        name=name,
        code=sale.code,
        price_per_m=sale.price_per_m,
        sold_length=sale.sold_length,
    )


def _source(product: Product, sale: Sale) -> Source:
    origins = tuple((product.origins | sale.origins).items())
    return Source(product.entry.row.number, origins, product.names, product.emitter_values)


def _bore_headers(table: Table) -> str:
    return ", ".join(dict.fromkeys(quoted(one.header) for one in table.columns(*GIVING_A_BORE)))


def _bore(table: Table, values: dict[str, Value]) -> tuple[float, object]:
    """The bore and where it came from: given, or from the outside diameter with wall or SDR."""
    given, outside = values.get("inside diameter"), values.get("outside diameter")
    thickness = values.get("wall") or values.get("sdr")
    if given and outside and given.si >= outside.si:
        raise DoubtError(message("not-less", outside=outside.source), given.column, "column")
    if not (outside and thickness):
        if given:
            return given.si, given.source
        empty = (one for one in table.columns(*GIVING_A_BORE) if one.field not in values)
        raise DoubtError(message("no-bore", columns=_bore_headers(table)), next(empty, None))
    wall = thickness.si if "wall" in values else outside.si / thickness.si
    derived = outside.si - 2 * wall
    source = joined([outside.source, thickness.source])
    if outside.column.is_in_file and outside.column.index == thickness.column.index:
        source = message("two-sizes", source=outside.source)
    eighths = outside.si / _EIGHTH_INCH
    is_nominal = outside.column.half == 0 and outside.column.likely and outside.unit == "in"
    if is_nominal and abs(eighths - round(eighths)) < 1e-6:
        raise DoubtError(message("nominal-half"), outside.column, "column")
    if not BORE.admits(derived):
        raise DoubtError(message("leave-no-bore", source=source), thickness.column, "column")
    if given and abs(given.si - derived) > _BORE_TOLERANCE * derived + min(given.precision, 2e-4):
        said = message("contradicts", given=1000 * given.si, derived=1000 * derived, source=source)
        raise DoubtError(said, given.column, "column")
    return (given.si, given.source) if given else (derived, source)


def _uses(table: Table, text: str) -> tuple[Use, ...]:
    named = set[str]()
    for phrase in filter(key, re.split(r"[,;/+&、，]", text[:200])):
        if not uses_in(phrase):
            table.note("unknown-use", text=quoted(phrase.strip("[]'\" ")))
        named |= uses_in(phrase)
    return tuple(use for use in get_args(Use) if use in named)
