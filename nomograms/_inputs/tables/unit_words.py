"""Units as files write them: in a header, in a cell, or on a line above the table."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nomograms._base.units import Dimension, unit_size
from nomograms._inputs.tables.vocabulary import key, listed, vocabulary, words

_RARE_LENGTHS = {"µm": 1e-6, "yd": 0.9144, "US ft": 1200 / 3937}  # in files, but never typed


class DeclaredUnit(NamedTuple):
    subject: str  # the field that it is for, or "" if it is for all
    unit: str


def known_unit(text: str) -> str | None:
    if text.strip() in ("'", "′", "’"):
        return "ft"
    return vocabulary().units.get(key(re.sub(r"(?i)^\W*(?:in|en|em) (?=\w)", "", text[:40])))


def size_of(unit: str, dimension: Dimension) -> float | None:
    rare = _RARE_LENGTHS.get(unit) if dimension == "length" else None
    return rare or unit_size(unit, dimension)


def units_in(text: str, dimension: Dimension) -> list[str]:
    """The units of one dimension that a text mentions.

    >>> units_in("k (L/h/m^x)", "flow"), units_in("k (L/h/m^x)", "head")
    (['l/h'], ['m'])
    """
    rest = words(re.sub(r"(?<![\w.])(\d+)(?=\D)", r"\1 ", text[:200].replace("_", " ")))
    found = []
    while rest:
        for count in (4, 3, 2, 1):  # a unit may be several words, and the longest counts
            if unit := vocabulary().units.get("".join(rest[:count])):
                break
        if unit and size_of(unit, dimension):
            found.append(unit)
        rest = rest[count:]
    return list(dict.fromkeys(found))


def declared_units(line: str, loosely: bool) -> list[DeclaredUnit]:
    """Each unit of length that a line declares.

    `loosely` lets other words stand before the declaration.

    >>> dict(declared_units("Distances in m; levels in ft", False))
    {'station': 'm', 'elevation': 'ft'}
    """
    found = []
    marked = re.sub(r"(?<=[\s:=(])['′’](?!\w)", " ft ", line[:300])
    for clause in re.split(r"[,;|，；]|\. |(?<=\))", _without_abbreviation_stops(marked)):
        subjects: list[str] = []
        is_spoiled = False
        for kind, value in _terms(words(clause)):
            if kind == "unit" and subjects and not is_spoiled:
                named = [subject for subject in subjects if subject]
                found += [DeclaredUnit(subject, value) for subject in named or [""]]
                subjects = []
            elif kind == "subject":
                subjects.append(value)
            elif kind == "other":
                subjects, is_spoiled = [], not loosely
    if not found and (unit := known_unit(marked.strip(" ()"))) and size_of(unit, "length"):
        return [DeclaredUnit("", unit)]
    return found


def _without_abbreviation_stops(line: str) -> str:
    known = listed("abbreviations")
    return re.sub(
        r"(\w+)\.", lambda word: f"{word[1]} " if key(word[1]) in known else word[0], line
    )


def _terms(rest: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    """The kind and the value of each term. A term is as many words as possible, up to four."""
    while rest:
        for count in range(min(len(rest), 4), 0, -1):
            if term := _term("".join(rest[:count]), is_last=count == len(rest)):
                break
        yield term or ("other", "")
        rest = rest[count:]


def _term(word: str, is_last: bool) -> tuple[str, str] | None:
    trade_words = vocabulary()
    if word in trade_words.subjects:
        return "subject", trade_words.subjects[word]
    unit = trade_words.units.get(word)
    if unit and size_of(unit, "length") and (word != "in" or is_last):
        return "unit", unit
    return ("link", "") if word in listed("links") else None
