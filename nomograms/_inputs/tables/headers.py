"""What a column header means: its field and its unit.

A header is understood only if every word of it is: names of one field, fillers and one unit. So
`Tolerance of outside diameter (mm)` is not taken for the outside diameter.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from nomograms._inputs.tables.vocabulary import key, vocabulary, words

_LONGEST = 24  # words
_BRACKETS = re.compile(r"[(\[{【]([^)\]}】]*)[)\]}】]")


@dataclass(frozen=True)
class Meaning:
    field: str
    unit: str | None = None  # as written, if it is not one that we know


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning | None:
    unmarked = re.sub(r"[(\[]\d[)\]]|(?<![mM])[¹²³⁰-⁹]|@[^()]*", "", header[:200])
    text = unicodedata.normalize("NFKC", unmarked.replace("″", '"'))
    if found := _understood(words(text)):
        return found
    # One remark in brackets may be a unit that we do not know. Beside a known unit it is a
    # qualifier, which may change the meaning: `Level (staff reading) (m)`.
    remarks = _BRACKETS.findall(text)
    found = _understood(words(_BRACKETS.sub(" ", text))) if len(remarks) == 1 else None
    return Meaning(found.field, remarks[0].strip() or None) if found and not found.unit else None


def known_unit(text: str) -> str | None:
    if text.strip() in ("'", "′"):
        return "ft"
    return vocabulary().units.get(key(re.sub(r"(?i)^\W*(?:in|en|em) (?=\w)", "", text[:40])))


def declared_unit(title: str) -> str | None:
    """The unit in a line such as `All dimensions in mm`."""
    trade_words, text = vocabulary(), "".join(words(title[:80]))
    openings = "|".join(sorted(trade_words.dimensions, key=lambda word: (-len(word), word)))
    stated = re.fullmatch(
        f"(?:{openings})+?(mm|cm|m|毫米|millimet(?:re|er)s|inch(?:es)?|feet)", text
    )
    return trade_words.units[stated[1]] if stated else None


def _understood(header: tuple[str, ...]) -> Meaning | None:
    readings = _readings(header, None, None) if len(header) <= _LONGEST else iter(())
    return next(readings, None)


def _readings(rest: tuple[str, ...], field: str | None, unit: str | None) -> Iterator[Meaning]:
    """Every way to read the remaining words, those with the longest names first."""
    trade_words = vocabulary()
    if not rest and field:
        yield Meaning(field, unit)
    for count in range(len(rest), 0, -1):
        word, after = "".join(rest[:count]), rest[count:]
        named = trade_words.fields.get(word)
        if word in trade_words.units and unit is None and not (word == "in" and field is None):
            yield from _readings(after, field, trade_words.units[word])
        if word in trade_words.fillers and (after or field):
            yield from _readings(after, field, unit)
        elif named and field in (None, named):
            yield from _readings(after, named, unit)
        if (
            named
            and word in trade_words.fillers
            and field is None
            and all(w in trade_words.units for w in after)
        ):
            yield from _readings(after, named, unit)  # `DE (mm)` alone is a name, not the filler
