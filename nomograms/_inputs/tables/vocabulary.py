"""The words that headers and cells may use, from `data/headers.toml`."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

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
        "µ": "u",
        "μ": "u",
        "φ": "ø",
        "Φ": "ø",
    }
)
# Without times and volumes: in these tables `min` is a least value, and `ml` a running metre.
_DIMENSIONS: tuple[Dimension, ...] = ("length", "head", "flow", "velocity", "ratio")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{2})")
_WORD = re.compile(r"[0-9a-z\xdf-\u052f]+|\w")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words of `text` in lower case, without accents. Each CJK character is a word."""
    plain = unaccented(_CAMEL_HUMP.sub(" ", text.translate(_SIGNS)))
    return tuple(word for word in _WORD.findall(plain.casefold()) if word.isalnum())


def key(text: str) -> str:
    """The words of `text` run together, so that all its spellings are the same."""
    if text.isascii() and "%" not in text and '"' not in text:  # the same, only quicker
        return "".join(filter(str.isalnum, text.lower()))
    return "".join(words(text))


@dataclass(frozen=True, eq=False)
class Lexicon:
    """The words of headers. One word may name a field of a catalog and another of a survey."""

    fields: dict[str, tuple[str, ...]]
    fillers: frozenset[str]


@dataclass(frozen=True)
class Vocabulary:
    """What each word stands for. A word is held as its `key`."""

    sure: Lexicon
    likely: Lexicon  # the sure words and the likely ones
    units: dict[str, str]
    uses: dict[str, str]
    subjects: dict[str, str]


@cache
def word_file() -> dict[str, Any]:
    return tomllib.loads((DATA / "headers.toml").read_text(encoding="utf-8"))


def as_written(name: str) -> list[str]:
    """The words of one list of the file, such as `blanks` or `likely.emitter`."""
    table, _, entry = name.rpartition(".")
    return re.split(r",\s*", (word_file()[table] if table else word_file())[entry])


@cache
def listed(*names: str) -> frozenset[str]:
    """The keys of the words in these lists."""
    return frozenset(key(word) for name in names for word in as_written(name))


@lru_cache(maxsize=4096)
def mentions(text: str, *lists: str) -> bool:
    """Whether a text has a word of these lists. A long one may start a word, or span several."""
    found = words(re.sub(r"(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])", " ", text[:200]))
    joined, stems = "".join(found), listed(*lists)

    def stands_in_text(stem: str) -> bool:
        if not stem.isascii():  # such scripts may not part their words
            return True
        return len(stem) > 4 and any(
            "".join(found[at:]).startswith(stem) for at in range(len(found))
        )

    return not stems.isdisjoint(found) or any(stands_in_text(one) for one in stems if one in joined)


def first_mentioned(text: str, table: str) -> str:
    """The name of the first list in a table of the file that has a word of this text."""
    return next((name for name in word_file()[table] if mentions(text, f"{table}.{name}")), "")


@cache
def vocabulary() -> Vocabulary:
    def entries(table: str) -> list[tuple[str, str]]:
        return [(word, name) for name in word_file()[table] for word in listed(f"{table}.{name}")]

    def lexicon(fillers: frozenset[str], *tables: str) -> Lexicon:
        fields: dict[str, tuple[str, ...]] = {}
        for word, field in (entry for table in tables for entry in entries(table)):
            fields[word] = (*fields.get(word, ()), field)
        return Lexicon(fields, fillers)

    typed = [name for dimension in _DIMENSIONS for name in spellings(dimension)]
    return Vocabulary(
        sure=lexicon(listed("fillers"), "fields"),
        likely=lexicon(listed("fillers", "likely-fillers"), "fields", "likely"),
        units={key(name): name for name in reversed(typed) if key(name)} | dict(entries("units")),
        uses=dict(entries("uses")),
        subjects=dict.fromkeys(listed("measures", "unit-words"), "") | dict(entries("subjects")),
    )


def uses_in(phrase: str) -> set[str]:
    """The uses that a phrase such as `sub-main only` names."""
    joined, known = re.sub(r"(?i)\bsub[- ]", "sub", phrase[:200]), vocabulary().uses
    found = [key(joined)] if key(joined) in known else map(key, re.split(r"\W", joined))
    return {known[word] for word in found if word in known}
