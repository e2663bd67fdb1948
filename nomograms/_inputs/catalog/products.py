"""From the rows of a catalog table to pipes."""

import re
from dataclasses import replace
from typing import get_args

from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._inputs.catalog.classes import (
    FROM_HEADING,
    check_pn,
    class_in_name,
    class_rating,
    heading_above,
    heading_row,
)
from nomograms._inputs.catalog.column_choice import choose_columns
from nomograms._inputs.catalog.driplines import is_tape, read_emitters
from nomograms._inputs.catalog.entries import read_entries
from nomograms._inputs.catalog.fields import (
    GIVING_A_BORE,
    MOST_PRODUCTS,
    NAMING,
    OF_EMITTERS,
    Entry,
    Fill,
    gives_a_bore,
)
from nomograms._inputs.catalog.model import Pipe, Source, Use
from nomograms._inputs.catalog.names import own_names, written_names
from nomograms._inputs.catalog.series import Product, with_series
from nomograms._inputs.quantities import BORE
from nomograms._inputs.tables.columns import ignoring
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.headers import RATINGS
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import Value, first_of
from nomograms._inputs.tables.vocabulary import key, mentions, vocabulary
from nomograms.solvers.friction import SMOOTH_PLASTIC

_NARROWEST_USUAL = 0.002  # m
_BORE_TOLERANCE = 0.03  # makers allow for thicker walls than the minimum
_EIGHTH_INCH = 0.0254 / 8
_MOST_NAMED = 20


def read_products(table: Table, fill: Fill) -> list[tuple[Pipe, Source]]:
    dripping = choose_columns(table, fill)
    entries = read_entries(table)
    faulty, unmade, products = table.faulty_rows(), [], []
    for entry in (one for one in entries if one.row.number not in faulty):
        drips = _complete(entry, fill, entry.row.number in dripping, bool(dripping))
        try:
            if _is_not_made(table, entry, drips):
                unmade.append(entry)
            else:
                products.append(_product(table, entry, drips, fill))
        except ValueError as problem:
            table.object(entry.row, str(problem))
        if len(products) > MOST_PRODUCTS:
            raise NomogramsError(
                f"{table.file}: it has more than {MOST_PRODUCTS:,} products; split it"
            )
    table.check()
    if not products:
        raise NomogramsError(f"{table.file}: no row has a bore; fill in {_bore_headers(table)}")
    if unmade:
        table.notes.append(_skipped(unmade))
    products = with_series(table, products)
    _heed_headings(table, products)
    return [
        (replace(product.pipe, name=name), _source(product))
        for product, name in zip(products, own_names(products), strict=True)
    ]


def _heed_headings(table: Table, products: list[Product]) -> None:
    """A heading that gave a rating or a series was not skipped."""
    used = {
        heading_row(table, product.entry)
        for product in products
        if product.origins.get("pressure rating", "").startswith(FROM_HEADING)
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
    lacking = {name for name in fill.fields if drips or name not in OF_EMITTERS} - {
        "pressure rating"
    }
    if gives_a_bore(set(entry.values)):
        lacking -= set(GIVING_A_BORE)
    if "nominal pressure" in entry.values:
        lacking.discard("rated pressure")
    if "emitter flow" in lacking and not entry.flows and "emitter k" not in entry.values:
        entry.flows.append((fill.values["emitter flow"], None))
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
    own_wall = "wall" in entry.values and entry.values["wall"].column.index >= 0
    if own_wall or drips:
        return False
    is_struck_out = any(
        one.cell(entry.row) != "" for one in table.columns("inside diameter", "wall")
    )
    return is_struck_out or not any(
        (number := read_number(cell)) and number.value and mentions(title, vocabulary().sale_words)
        for title, cell in zip(table.header.titles, entry.row.cells, strict=False)
    )


def _skipped(entries: list[Entry]) -> str:
    def named(entry: Entry) -> str:
        first = next(cell_text(cell) for cell in entry.row.cells if cell != "")
        size = entry.texts.get("name") or entry.texts.get("nominal size") or first
        return f"row {entry.row.number} ({quoted(f'{size} {entry.column_class}')})"

    more = f" and {len(entries) - _MOST_NAMED} more" if entries[_MOST_NAMED:] else ""
    listed = ", ".join(map(named, entries[:_MOST_NAMED]))
    return f"sizes without a bore were taken as not made, and skipped: {listed}{more}"


def _product(table: Table, entry: Entry, drips: bool, fill: Fill) -> Product:
    row, values = entry.row, entry.values
    bore, bore_source = _bore(table, values)
    check_pn(entry, bore)
    if bore < _NARROWEST_USUAL:
        table.notes.append(
            f"row {row.number} has a bore of only {plain(1000 * bore)} mm; check its unit"
        )
    name, name_source = written_names(entry)[0]
    emitters = read_emitters(table, entry)
    is_dripline = drips or is_tape(entry, bore)
    origins = {"name": name_source, "inside diameter": bore_source}
    origins |= {field: header for field, header in entry.headers.items() if field not in NAMING}
    origins |= {field: value.source for field, value in values.items() if field not in origins}
    for flow, _ in entry.flows:
        field = flow.column.field
        origins[field] = " and ".join(filter(None, (origins.get(field), flow.source)))
    # Beside an emitter, the nominal pressure is that at which its flow is rated.
    rating = first_of(values, *(one for one in RATINGS if not drips or one != "nominal pressure"))
    is_classed = not drips and class_in_name(name)[:1].isalpha()  # as `Drip tube 16 PN 4` is
    if rating is None and (stated := class_rating(table, entry, is_dripline and not is_classed)):
        rating, origins["pressure rating"] = stated
    if rating is None and (given := fill.values.get("pressure rating")):
        rating, origins["pressure rating"] = given.si, given.source
    pipe = Pipe(
        name=name,
        bore=bore,
        uses=_uses(table, row, entry.texts.get("use", "")) or (("lateral",) if is_dripline else ()),
        hazen_williams_c=first_of(values, "hazen-williams c") or SMOOTH_PLASTIC,
        pressure_rating=rating,
        outside_diameter=first_of(values, "outside diameter"),
        emitters=emitters,
        unknown_emitters=is_dripline and emitters is None,
    )
    return Product(pipe, entry, origins)


def _source(product: Product) -> Source:
    names = tuple(name for name, _ in written_names(product.entry))
    return Source(product.entry.row.number, tuple(product.origins.items()), names)


def _bore_headers(table: Table) -> str:
    return ", ".join(dict.fromkeys(quoted(one.header) for one in table.columns(*GIVING_A_BORE)))


def _bore(table: Table, values: dict[str, Value]) -> tuple[float, str]:
    """The bore and where it came from: given, or from the outside diameter with wall or SDR."""
    given, outside = values.get("inside diameter"), values.get("outside diameter")
    thickness = values.get("wall") or values.get("sdr")
    if given and outside and given.si >= outside.si:
        raise ValueError(
            f"the bore, {given.source}, is not less than {outside.source}; correct one"
        )
    if not (outside and thickness):
        if given:
            return given.si, given.source
        raise ValueError(
            f"it has no bore; fill in {_bore_headers(table)}, "
            "or start the row with # if it is a note"
        )
    derived = outside.si - 2 * (thickness.si if "wall" in values else outside.si / thickness.si)
    source = f"{outside.source} and {thickness.source}"
    if outside.column.index == thickness.column.index >= 0:
        source = f"the two sizes in {outside.source}"
    eighths = outside.si / _EIGHTH_INCH
    is_nominal = outside.column.half == 0 and outside.column.likely and outside.unit == "in"
    if is_nominal and abs(eighths - round(eighths)) < 1e-6:
        raise ValueError(
            f"{source} seem to start with a nominal size; if that is the outside diameter, "
            f'pass --column "{outside.column.header}=outside diameter (in)"'
        )
    if not BORE.admits(derived):
        raise ValueError(f"{source} leave no bore; check the values and units")
    if given and abs(given.si - derived) > _BORE_TOLERANCE * derived + min(given.precision, 2e-4):
        raise ValueError(
            f"the bore, {plain(1000 * given.si)} mm from {given.source}, contradicts the "
            f"{plain(1000 * derived)} mm from {source}; correct one, "
            f"or pass {ignoring(thickness.column)}"
        )
    return (given.si, given.source) if given else (derived, source)


def _uses(table: Table, row: Row, text: str) -> tuple[Use, ...]:
    use_words = vocabulary().uses
    phrases = [key(phrase) for phrase in re.split(r"[,;/+&、，]", text[:200])]
    named = {
        use_words.get(word)
        for word in (
            phrases if set(phrases) <= set(use_words) else map(key, re.split(r"\W", text[:200]))
        )
    }
    uses = tuple(use for use in get_args(Use) if use in named)
    if text and not uses:
        table.notes.append(
            f"row {row.number}: use {quoted(text)} is not lateral, "
            "submain or mainline, so the bore decides"
        )
    return uses
