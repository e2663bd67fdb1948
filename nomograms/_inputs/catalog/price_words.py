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
def _currencies() -> tuple[re.Pattern[str], dict[str, str]]:
    names = {code.lower(): code for code in as_written("other-currencies")}
    for name in word_file()["currencies"]:
        names |= {one.lower(): name for one in (name, *as_written(f"currencies.{name}"))}
    signs = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    return re.compile(rf"(?ai)(?<![a-zà-ÿ])(?:{signs})(?![a-zà-ÿ])|[$€£]"), names


def currency_in(*texts: str) -> str | None:
    pattern, names = _currencies()
    return next(
        (names[found[0].lower()] for text in texts if (found := pattern.search(text))), None
    )


def amount_in(cell: Cell) -> Number | None:
    if isinstance(cell, str):
        cell = _AFTER_AMOUNT.sub("", _currencies()[0].sub("", spelled_out(cell[:60])).strip())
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
    text = _currencies()[0].sub(" ", re.sub(r"(?i)\bu[./]m\b", "", text[:200]))
    text = re.sub(r"(?<=[a-z])(?=[A-Z]|\d\d)|[_每]|(?=米)|(?<=米)|(?<=\d)x|\bx(?=\d)", " ", text)
    for count, word in _COUNTED_WORD.findall(re.sub(r"(?i)\bhundred|\bC(?= ?ft)|百", " 100", text)):
        number, unit = (
            read_number(count or "1"),
            known_unit(word) or first_mentioned(word, "running"),
        )
        if number and number.value >= 1 and unit in ("m", "ft", "yd"):
            return count_in(number) * (size_of(unit, "length") or 0)
    return None
