"""Amounts, currencies and lengths, as price lists write them."""

import re
from functools import cache, lru_cache

from nomograms._base.text import spelled_out
from nomograms._inputs.tables.grid import Cell
from nomograms._inputs.tables.numbers import Number, read_number
from nomograms._inputs.tables.unit_words import known_unit, size_of
from nomograms._inputs.tables.vocabulary import as_written, first_mentioned, word_file

_COUNTED_WORD = re.compile(r"(?:(?<![\w.,])(\d[\d.,]*)[ -]?)?([^\W\d_]+\d?|(?<=\d)['’′])")
_AFTER_AMOUNT = re.compile(r"[.,/]-+$|(?<=\d)\s*(?:/|per|por)\s*\d*\s*[^\W\d].*")


@cache
def _currency_names() -> dict[str, str]:
    """Each way to write a currency, in small letters, with the name that it is given."""
    names = {code.lower(): code for code in as_written("other-currencies")}
    for name in word_file()["currencies"]:
        names |= {one.lower(): name for one in (name, *as_written(f"currencies.{name}"))}
    return names


@cache
def _any_currency() -> re.Pattern[str]:
    signs = "|".join(map(re.escape, sorted(_currency_names(), key=len, reverse=True)))
    return re.compile(rf"(?ai)(?<![a-zà-ÿ])(?:{signs})(?![a-zà-ÿ])|[$€£]")


def currency_in(*texts: str) -> str | None:
    for text in texts:
        if found := _any_currency().search(text):
            return _currency_names()[found[0].lower()]
    return None


@lru_cache(maxsize=8192)  # each price is read twice: for its decimal mark, and for its value
def amount_in(cell: Cell) -> Number | None:
    if isinstance(cell, str):
        cell = _AFTER_AMOUNT.sub("", _any_currency().sub("", spelled_out(cell[:60])).strip())
    number = read_number(cell)
    return number if number and not number.unit and not number.needs else None


def count_in(number: Number) -> float:
    """Long coils come in round hundreds, so 1,000 m is a thousand and 6.096 m is not."""
    return number.thousands if number.thousands and number.thousands % 100 == 0 else number.value


@lru_cache(maxsize=1024)
def length_in(text: str) -> float | None:
    """The metres that a text speaks of.

    >>> length_in("€/m"), length_in("price_per_100_m"), length_in("Coil of 1,000 m")
    (1.0, 100.0, 1000.0)
    """
    text = _any_currency().sub(" ", re.sub(r"(?i)\bu[./]m\b", "", text[:200]))
    text = re.sub(r"(?<=[a-z])(?=[A-Z]|\d\d)|[_每]|(?=米)|(?<=米)|(?<=\d)x|\bx(?=\d)", " ", text)
    for count, word in _COUNTED_WORD.findall(re.sub(r"(?i)\bhundred|\bC(?= ?ft)|百", " 100", text)):
        number = read_number(count or "1")
        unit = known_unit(word) or first_mentioned(word, "running")
        if number and number.value >= 1 and unit in ("m", "ft", "yd"):
            return count_in(number) * (size_of(unit, "length") or 0)
    return None
