"""The words that headers and cells may use, from `data/headers.toml`."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache, lru_cache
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
        "µ": "u",
        "μ": "u",
        "φ": "ø",
        "Φ": "ø",
    }
)
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[a-z]{2})")
_WORD = re.compile(r"[0-9a-z\xdf-\u052f]+|\w")


@lru_cache(maxsize=4096)
def words(text: str) -> tuple[str, ...]:
    """The words of `text` in lower case, without accents. Each CJK character is a word."""
    plain = unaccented(_CAMEL_HUMP.sub(" ", text.translate(_SIGNS)))
    return tuple(word for word in _WORD.findall(plain.casefold()) if word.isalnum())


def key(text: str) -> str:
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
    """Each word is held as its `key`. The lists are described in `data/headers.toml`."""

    sure: Lexicon
    likely: Lexicon  # the sure words and the likely ones
    units: dict[str, str]
    uses: dict[str, str]
    subjects: dict[str, str]
    suspects: dict[str, frozenset[str]]
    constants: dict[str, frozenset[str]]
    notes: frozenset[str]
    abbreviations: frozenset[str]
    blanks: frozenset[str]
    links: frozenset[str]
    measures: frozenset[str]
    unit_words: frozenset[str]
    at_words: frozenset[str]
    emitter_words: frozenset[str]
    tape_words: frozenset[str]
    drip_words: frozenset[str]
    plain_words: frozenset[str]
    flow_words: frozenset[str]
    loss_words: frozenset[str]
    head_words: frozenset[str]
    least_words: frozenset[str]
    most_words: frozenset[str]
    pressure_parts: frozenset[str]
    sale_words: frozenset[str]
    folders: frozenset[str]
    trade: tuple[str, ...]


def mentions(text: str, stems: frozenset[str]) -> bool:
    """Whether a text has one of these words. A long one may start a word, or span several."""
    found = words(re.sub(r"(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])", " ", text[:200]))
    joined = "".join(found)
    return not stems.isdisjoint(found) or any(
        not stem.isascii() or any("".join(found[at:]).startswith(stem) for at in range(len(found)))
        for stem in stems
        if stem in joined and (len(stem) > 4 or not stem.isascii())
    )


@cache
def vocabulary() -> Vocabulary:
    path = DATA / "headers.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8"))

    @cache
    def keys(listed: str) -> frozenset[str]:
        return frozenset(map(key, listed.split(",")))

    def meanings(table: dict[str, str]) -> dict[str, str]:
        return {word: meaning for meaning, listed in table.items() for word in keys(listed)}

    def lexicon(fillers: frozenset[str], *tables: dict[str, str]) -> Lexicon:
        fields: dict[str, tuple[str, ...]] = {}
        for field, listed in (entry for table in tables for entry in table.items()):
            fields |= {word: (*fields.get(word, ()), field) for word in keys(listed)}
        return Lexicon(fields, fillers)

    typed = [name for dimension in get_args(Dimension) for name in spellings(dimension)]
    units = {key(name): name for name in reversed(typed) if key(name)}
    fillers, general = keys(data["fillers"]), keys(data["measures"]) | keys(data["unit-words"])
    return Vocabulary(
        sure=lexicon(fillers, data["fields"]),
        likely=lexicon(fillers | keys(data["likely-fillers"]), data["fields"], data["likely"]),
        units=units | meanings(data["units"]),
        uses=meanings(data["uses"]),
        subjects=dict.fromkeys(general, "") | meanings(data["subjects"]),
        suspects={name: keys(listed) for name, listed in data["suspects"].items()},
        constants={name: keys(listed) for name, listed in data["constants"].items()},
        abbreviations=keys(data["abbreviations"]),
        notes=keys(data["notes"]),
        blanks=keys(data["blanks"]),
        links=keys(data["links"]),
        measures=keys(data["measures"]),
        unit_words=keys(data["unit-words"]),
        at_words=keys(data["at-words"]),
        emitter_words=keys(data["likely"]["emitter"]),
        tape_words=keys(data["tape-words"]),
        drip_words=keys(data["drip-words"]),
        plain_words=keys(data["plain-words"]),
        flow_words=keys(data["flow-words"]),
        loss_words=keys(data["loss-words"]),
        head_words=keys(data["head-words"]),
        least_words=keys(data["least-words"]),
        most_words=keys(data["most-words"]),
        pressure_parts=keys(data["pressure-parts"]),
        sale_words=keys(data["sale-words"]),
        folders=keys(data["folders"]),
        trade=tuple(word.strip() for word in data["trade"].split(",")),
    )
