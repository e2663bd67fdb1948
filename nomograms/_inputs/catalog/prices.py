"""Codes and prices. What is unclear is left out with a warning, and never stops the reading."""

import re
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace

from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._inputs.catalog.fields import Entry
from nomograms._inputs.catalog.price_words import amount_in, count_in, currency_in, length_in
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import Doubt, DoubtError, rows_named
from nomograms._inputs.tables.grid import SAMPLE, Cell, cell_text
from nomograms._inputs.tables.numbers import read_number
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import checked
from nomograms._inputs.tables.vocabulary import key, listed, mentions, words

_MOST_COLUMNS = 40
_PRICE = Measure("ratio", 1e-6, 1e11, "", "")
_SOLD_LENGTH = Measure("length", 2.0, 1e5, "", "")


@dataclass(frozen=True)
class _Price:
    amount: float
    length: float  # m, that the amount is for
    currency: str | None
    column: Column


@dataclass(frozen=True)
class Sale:
    """How one product is sold."""

    code: str | None
    price_per_m: float | None
    sold_length: float | None  # m
    origins: dict[str, object]  # the columns of its code and its price


@dataclass(frozen=True)
class _PriceColumn:
    column: Column
    wording: str  # without its class
    class_words: frozenset[str]  # if its prices are for one class only
    decimal_marks: set[str]


def find_sale_columns(table: Table) -> None:
    """Give their meanings to the unread columns of codes, prices, currencies and lengths."""
    found = [replace(one, field=_field(table, one)) for one in table.unread()[:_MOST_COLUMNS]]
    table.add(*(one for one in found if one.field not in {"", *table.header.fields}))


def _field(table: Table, column: Column) -> str:
    header, cells = column.header, table.texts(column.index, SAMPLE)
    names_price, has_amounts = mentions(header, "price-words"), any(map(amount_in, cells))
    rest = "".join(word for word in words(header) if not mentions(word, "price-words"))
    is_only_code = all(mentions(word, "code-words", "number-words") for word in words(header))
    is_unit = not listed("per-words", "unit-words").isdisjoint((rest, key(header)))
    if key(header) == "confirmed" and set(cells) == {"yes"}:
        return "confirmed"
    if is_only_code and mentions(header, "code-words"):
        return "sale code"  # unlike `code`, it is no part of a name
    if mentions(header, "currency-words") and not has_amounts:
        return "currency"
    if is_unit and not (names_price and has_amounts):
        return "sale unit"
    if mentions(header, "not-price-words"):
        return ""
    if names_price or (has_amounts and currency_in(header, *cells)):
        return "price"
    is_other = mentions(header, "other-length-words", "sale-words")
    return "sold length" if mentions(header, "sold-length-words") and not is_other else ""


def read_sales(table: Table, entries: list[Entry]) -> tuple[list[Sale], str | None]:
    """How each product is sold, and the currency of most prices."""
    remarks = [text for _, text in table.remarks()]
    on_prices = [text for text in remarks if mentions(text, "price-words")]
    # In a title, `Bob` and `try` are words, and only capitals make them currencies.
    general = currency_in(*(re.sub(r"\b[A-Za-z][a-z]{2}\b", "", text) for text in remarks))
    columns = [_price_column(table, column) for column in table.columns("price")]
    lengths = [_sold_length(table, entry) for entry in entries]
    prices: list[_Price | None] = []
    unclear = defaultdict[tuple[str, Column | None], list[int]](list)  # rows, by reason and column
    for entry, length in zip(entries, lengths, strict=True):
        try:
            prices.append(_price(table, entry, length, columns, on_prices))
        except DoubtError as doubt:
            prices.append(None)
            unclear[doubt.said.key, doubt.column].append(entry.row.number)
    counts = Counter(filter(None, (price.currency or general for price in prices if price)))
    currency = max(counts, key=counts.__getitem__, default=None)
    codes, sales = _code_columns(table), []
    for entry, price, length in zip(entries, prices, lengths, strict=True):
        if price and (price.currency or general) not in (None, currency):
            unclear["price-currency", price.column].append(entry.row.number)
            price = None
        sales.append(_sale(table, entry, codes, price, length))
    for (reason, column), rows in unclear.items():
        header = quoted(column.header if column else "")
        said = message(reason, rows=rows_named(rows, 10), column=header)
        table.doubts.append(Doubt(said, "price", rows[0], column))
    return sales, currency


def _price_column(table: Table, column: Column) -> _PriceColumn:
    wording, label = without_class(_wording(table, column))
    marks = table.decimal_marks(map(amount_in, table.texts(column.index)))
    return _PriceColumn(column, wording, frozenset(words(label)), marks)


def _code_columns(table: Table) -> list[Column]:
    """A column such as `Type` helps to name a product, but is not its code."""
    return [
        column
        for column in table.columns("code", "sale code")
        if mentions(column.header, "code-words") or table.flag_name(column.index) in table.named
    ]


def _sale(
    table: Table, entry: Entry, codes: list[Column], price: _Price | None, length: float | None
) -> Sale:
    origins: dict[str, object] = {}
    own = [column for column in codes if column.qualifier in ("", entry.column_class)]
    if code := table.text(entry.row, own, is_spare=True):
        origins["code"] = quoted(own[0].header)
    if price is None:
        return Sale(code or None, None, length, origins)
    origins["price"] = message("price-for", column=quoted(price.column.header), length=price.length)
    return Sale(code or None, price.amount / price.length, length, origins)


def _wording(table: Table, column: Column) -> str:
    """What the user said of a column, and then its header."""
    return f"{column.unit or ''} {table.heading(column.index)}"


def _sold_length(table: Table, entry: Entry) -> float | None:
    """From its column, or from words such as `coil of 100 m` in the unit, the name or the price."""
    stated = []
    for column in table.columns("sold length"):
        number = read_number(text := cell_text(column.cell(entry.row)))
        if number and not number.unit:
            stated.append(count_in(number) * (length_in(_wording(table, column)) or 0))
        else:
            stated.append(length_in(text) or 0)
    texts = [table.text(entry.row, table.columns("sale unit"), True), entry.texts.get("name", "")]
    texts += [_wording(table, one) for one in table.columns("price") if one.cell(entry.row) != ""]
    worded = [
        length_in(text) or 0 for text in texts if mentions(text, "piece-words") or " x " in text
    ]
    for lengths in (stated, worded, [length_in(entry.texts.get("sold length", "")) or 0]):
        if sound := set(filter(_SOLD_LENGTH.admits, lengths)):
            return sound.pop() if len(sound) == 1 else None
    return None


def _price(
    table: Table,
    entry: Entry,
    sold_length: float | None,
    columns: list[_PriceColumn],
    remarks: list[str],
) -> _Price | None:
    """A price by the metre or the foot goes before one by the coil. Two of a kind must agree."""
    prices, doubts = [], []
    unit = table.text(entry.row, table.columns("sale unit"), is_spare=True)
    currency = table.text(entry.row, table.columns("currency"), is_spare=True)
    for priced in columns:
        column, cell = priced.column, priced.column.cell(entry.row)
        is_its_class = not entry.column_class or priced.class_words <= {*words(entry.column_class)}
        if cell == "" or not is_its_class:
            continue
        text = cell_text(cell)
        try:
            amount = _amount(column, cell, priced.decimal_marks)
            after_amount = re.sub(r"^\D*[\d.,]+", "", text)
            length = _priced_length(
                column, [after_amount, priced.wording, unit, *remarks], sold_length
            )
        except DoubtError as doubt:
            doubts.append(doubt)
            continue
        own = currency_in(text, currency, priced.wording) or currency or entry.texts.get("currency")
        prices.append(_Price(amount, length, own, column))
    if doubts and not prices:
        raise doubts[0]
    best = min(prices, key=lambda price: price.length, default=None)
    if best and any(one.length == best.length and one.amount != best.amount for one in prices):
        raise DoubtError(message("price-twice"), best.column)
    return best


def _amount(column: Column, cell: Cell, marks: set[str]) -> float:
    with suppress(DoubtError):
        if number := amount_in(cell):
            return checked(cell, number, "", 1.0, _PRICE, marks, grouped=True)
    raise DoubtError(message("price-unclear"), column)


def _priced_length(column: Column, texts: list[str], sold_length: float | None) -> float:
    """The metres that a price is for, by the first text that tells."""
    for text in texts:
        if length := length_in(text):
            return length
        if mentions(text, "piece-words") or key(text) in listed("unit-words", "per-words"):
            if sold_length is None:
                raise DoubtError(message("price-piece"), column)
            return sold_length
    raise DoubtError(message("price-length"), column)
