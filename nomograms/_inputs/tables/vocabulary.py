"""The words that headers and cells may use, from `data/headers.toml`."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from typing import get_args

from nomograms._base.files import DATA
from nomograms._base.text import unaccented
from nomograms._base.units import Dimension, spellings

_SIGNS = str.maketrans(
    {
        "%": " percent ",
        '"': " inch ",
        "”": " inch ",
        "″": " inch ",
        "⌀": "ø",
        "∅": "ø",
        "φ": "ø",
        "Φ": "ø",
    }
)
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{2})")
_WORD = re.compile(r"[0-9a-z\xdf-\u052f]+|\w")


def words(text: str) -> tuple[str, ...]:
    """The words of `text` in lower case, without accents. Each CJK character is a word."""
    plain = unaccented(_CAMEL_HUMP.sub(" ", text.translate(_SIGNS)))
    return tuple(word for word in _WORD.findall(plain.casefold()) if word.isalnum())


def key(text: str) -> str:
    return "".join(words(text))


@dataclass(frozen=True)
class Vocabulary:
    """Each mapping takes the `key` of a word to what it means."""

    fields: dict[str, str]
    units: dict[str, str]
    uses: dict[str, str]
    fillers: frozenset[str]
    notes: frozenset[str]
    blanks: frozenset[str]
    dimensions: frozenset[str]
    trade: tuple[str, ...]


@cache
def vocabulary() -> Vocabulary:
    path = DATA / "headers.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8"))

    def keys(listed: str) -> frozenset[str]:
        return frozenset(map(key, listed.split(",")))

    def meanings(table: dict[str, str]) -> dict[str, str]:
        return {word: meaning for meaning, listed in table.items() for word in keys(listed)}

    typed = [name for dimension in get_args(Dimension) for name in spellings(dimension)]
    units = {key(name): name for name in reversed(typed) if key(name)}
    return Vocabulary(
        fields=meanings(data["fields"]),
        units=units | meanings(data["units"]),
        uses=meanings(data["uses"]),
        fillers=keys(data["fillers"]),
        notes=keys(data["notes"]),
        blanks=keys(data["blanks"]),
        dimensions=keys(data["dimensions"]),
        trade=tuple(word.strip() for word in data["trade"].split(",")),
    )
