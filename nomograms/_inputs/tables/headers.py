"""What a column header means: its field, its unit, and the class or pressure that it is for.

A header is understood only if every word of it is: names of one field, fillers and one unit. So
`Tolerance of outside diameter (mm)` is not taken for the outside diameter.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from nomograms._base.units import unit_size
from nomograms._inputs.tables.pressure_classes import FIGURE, PRESSURE_UNIT, without_class
from nomograms._inputs.tables.unit_words import known_unit, units_in
from nomograms._inputs.tables.vocabulary import Lexicon, key, listed, vocabulary, words

Fields = tuple[str, ...] | None  # those that a table may have; None for all

DIAMETERS = ("inside diameter", "outside diameter", "wall")
FLOWS = ("emitter flow", "flow")
RATINGS = ("pressure rating", "pn", "max pressure", "nominal pressure")
PRESSURES = (*RATINGS, "rated pressure", "min pressure")
BY_CLASS = ("wall", "inside diameter", "sdr", "name", "code", *RATINGS)

_LONGEST = 24  # words
_BRACKETS = re.compile(r"[(\[{【]([^)\]}】]*)[)\]}】]")
_TEMPERATURE = re.compile(r"(?i)(?:\b(?:at|a|à|bei) )?\d\d(?:\.\d)? ?[°ºo] ?[CF]\b")
PER_LENGTH = re.compile(
    r"(?i)(?:/|\b(?:per|por|par|pro|je|cada|na|на)\b|(?<=h)[·.*]|每)\s*(100|1000|百)?\s*"
    r"(m|ft|feet|foot|['’′]|met(?:er|re|ro)s?|mètres?|pies?|м|米)(?![a-zа-я\d])"
)
AT_PRESSURE = re.compile(rf"(?i)(?<![\d.,])({FIGURE}) ?({PRESSURE_UNIT}|(?:m|ft|米|м)(?![a-z\d/]))")
_UNIT_THEN_FIGURE = re.compile(rf"(?i)[(\[]?\b({PRESSURE_UNIT}|m)[)\]]? ({FIGURE})$")
_TEST_NUMBER = re.compile(r"(?i)^(\D+?) ?([1-4])\b(?![.,]\d)(?= ?[(\[a-z]|$)")

# Names of two fields in one header, and the field that they name together.
_TOGETHER: dict[frozenset[str | None], str] = {
    frozenset(("pn", other)): "pn"
    for other in ("class", "series", "pressure rating", "nominal pressure")
} | {
    frozenset(("nominal pressure", "class")): "class",
    frozenset(("pressure rating", "class")): "class",
    frozenset(("pressure rating", "nominal pressure")): "pressure rating",
    frozenset(("pressure rating", "max pressure")): "pressure rating",
    frozenset(("sdr", "class")): "sdr",
    frozenset(("emitter", "flow")): "emitter flow",
    frozenset(("emitter", "nominal pressure")): "rated pressure",
}
_OF_AN_EMITTER = (
    *("emitter flow", "emitter k", "exponent", "spacing", "rated pressure", "cv"),
    *("barb loss", "barb length", "min pressure", "max pressure", "compensating range"),
)
_TOGETHER |= {frozenset(("emitter", field)): field for field in _OF_AN_EMITTER}


@dataclass(frozen=True)
class Meaning:
    field: str
    unit: str | None = None  # as written, if it is not one that we know
    # The class of a wall, the pressure of a flow, the number of a test, or the field of a unit.
    qualifier: str = ""
    likely: bool = False  # its words may mean something else, so its cells must bear it out


@lru_cache(maxsize=4096)
def meaning(header: str, fields: Fields = None) -> Meaning | None:
    unmarked = re.sub(r"[(\[]\d[)\]]|(?<![mM])[¹²³⁰-⁹]", "", header[:200])
    text = unicodedata.normalize("NFKC", unmarked.replace("″", '"').replace("ˣ", " x"))
    uncommented = meaning(text[1:], fields) if text.startswith("%") else None
    if uncommented and uncommented.field != "cv":  # some programs begin their header line so
        return uncommented
    if not text or (fields and "station" in fields):
        forms = [_column_of_units]
    else:
        forms = [_emitter_k, _column_of_units, _flow, _of_a_class, _of_a_test, _size_by_wall]
    found = (form(text.replace("_", " "), fields) for form in forms)
    return next(filter(None, found), None) or _plain(text, fields) or _least_size(text, fields)


def _plain(header: str, fields: Fields) -> Meaning | None:
    text = re.sub(r"@[^()]*", "", header)
    if found := _understood(words(text), fields):
        return found
    if (cooled := _TEMPERATURE.sub("", text)) != text and (found := _plain(cooled, fields)):
        return replace(found, likely=True)
    # One remark in brackets may be a unit that we do not know. Beside a known unit it is a
    # qualifier, which may change the meaning: `Level (staff reading) (m)`.
    remarks = _BRACKETS.findall(text)
    found = _understood(words(_BRACKETS.sub(" ", text)), fields) if len(remarks) == 1 else None
    if found is None or found.unit or key(remarks[0]) in listed("min-words", "max-words"):
        return None
    if key(remarks[0]) in listed("mean-words"):
        return found
    return replace(found, unit=known_unit(remarks[0]) or remarks[0].strip() or None)


def _least_size(text: str, fields: Fields) -> Meaning | None:
    """`Outside diameter (min)`. The greatest size is never used."""
    found = _understood(tuple(one for one in words(text) if one not in listed("min-words")), fields)
    return replace(found, likely=True) if found and found.field in DIAMETERS else None


def _emitter_k(text: str, fields: Fields) -> Meaning | None:
    """`K (L/h at 1 m)`. It has two units, which are written in many ways, so all is kept."""
    if not units_in(text, "flow"):
        return None
    found = words(text)
    for count in range(min(len(found), 5), 0, -1):
        name = _understood(found[:count], fields)
        if name and name.field == "emitter k":
            return Meaning(name.field, text)
    return None


def _column_of_units(text: str, fields: Fields) -> Meaning | None:
    """`Unit`, or `Flow unit`."""
    found = words(re.sub("[单単單]位", " unit ", text))
    rest = tuple(word for word in found if word not in listed("unit-words"))
    if rest == found:
        return None
    if listed("measures", "fillers").issuperset(set(rest) - {"length"}):
        return Meaning("unit")
    if "".join(rest) in listed("likely.emitter"):
        return Meaning("unit", qualifier="emitter k")
    owner = _understood(rest, fields)
    return Meaning("unit", qualifier=owner.field) if owner and not owner.unit else None


def _flow(text: str, fields: Fields) -> Meaning | None:
    """`Flow (gpm/100 ft)`, `Flow at 1 bar (L/h)`, or such a unit alone."""
    text = re.sub(r"(?i)\bQ-?100\b(?=.*gp[hm])", "flow per 100 ft", text)  # as US makers write it
    per = PER_LENGTH.search(text)
    rest = _UNIT_THEN_FIGURE.sub(r" @ \2 \1", PER_LENGTH.sub(" ", text, count=1))
    at = AT_PRESSURE.search(rest)
    if not (per or at) or (at and at[1] == "100" and at[2].lower() in ("m", "ft", "米", "м")):
        return None
    rest = AT_PRESSURE.sub(" ", rest, count=1)
    left = words(re.sub("[压壓圧]力|[时下時]的?(?=流量)", " ", rest))
    left = tuple(word for word in left if word not in listed("at-words"))
    found = _understood(left, fields) or _understood(("flow", *left), fields)
    if not left or found is None or found.field not in FLOWS:
        return None
    unit = found.unit
    if unit and not unit_size(unit, "flow"):
        return None
    if per:
        unit = f"{unit or '?'}/{length_named(per)}"
    pressure = f"{at[1].replace(',', '.')} {known_unit(at[2])}" if at else ""
    return Meaning(found.field, unit, pressure)


def length_named(per: re.Match[str]) -> str:
    """The length in a match of `PER_LENGTH`, such as `100 ft`."""
    count = per[1].replace("百", "100") + " " if per[1] else ""
    return f"{count}{known_unit(per[2])}"


def _of_a_class(text: str, fields: Fields) -> Meaning | None:
    """`Wall PN 6 (mm)`."""
    rest, label = without_class(text)
    found = _plain(re.sub(r"[(\[][\W_]*[)\]]", "", rest), fields) if label else None
    return Meaning(found.field, found.unit, label) if found and found.field in BY_CLASS else None


def _of_a_test(text: str, fields: Fields) -> Meaning | None:
    """`Q1 (L/h)` and `Pressure 1 (bar)`."""
    for number, word in enumerate(("low", "high"), start=1):
        text = re.sub(rf"(?i)^{word} (\w+)|^(\w+) {word}\b", rf"\1\2 {number}", text)
    if (parts := _TEST_NUMBER.match(text)) is None:
        return None
    name = "pressure" if key(parts[1]) in ("p", "h", "head") else parts[1]
    found = _plain(f"{name} {text[parts.end() :]}", fields)
    if found and found.field in (*FLOWS, "nominal pressure", "rated pressure"):
        field = found.field if found.field in FLOWS else "rated pressure"
        return Meaning(field, found.unit, parts[2], likely=True)
    return None


def _size_by_wall(text: str, fields: Fields) -> Meaning | None:
    """`OD × wall (mm)`."""
    halves = re.split(r"(?i)[×*]| [xх] |(?<=[døn])x(?=[estw])", text)
    if len(halves) != 2:
        return None
    size = _plain(re.sub(r"(?i)^\W*d\b", "OD", halves[0]), fields)
    wall = _plain(re.sub(r"(?i)^\W*[st]\b", "wall", halves[1]), fields)
    if size and wall and wall.field == "wall" and size.unit in (None, wall.unit):
        is_size = size.field in ("outside diameter", "nominal size")
        return Meaning("size by wall", wall.unit) if is_size else None
    return None


def _understood(header: tuple[str, ...], fields: Fields) -> Meaning | None:
    if len(header) > _LONGEST:
        return None
    trade_words = vocabulary()
    for lexicon in (trade_words.sure, trade_words.likely):
        for field, unit in _readings(header, None, None, lexicon, fields):
            if field != "emitter":
                return Meaning(field, unit, likely=lexicon is trade_words.likely)
            alone = "emitter flow" if unit else "code"  # as `Emitter (L/h)` and `Emitter` are
            if not fields or alone in fields:
                return Meaning(alone, unit, likely=True)
    return None


@lru_cache(maxsize=4096)
def _readings(
    rest: tuple[str, ...], field: str | None, unit: str | None, lexicon: Lexicon, fields: Fields
) -> tuple[tuple[str, str | None], ...]:
    """Every field and unit that the remaining words can give, by the longest names first."""
    found = [(field, unit)] if field and not rest else []
    for count in range(len(rest), 0, -1):
        after = rest[count:]
        for state in _steps("".join(rest[:count]), after, field, unit, lexicon, fields):
            found += _readings(after, *state, lexicon, fields)
    return tuple(dict.fromkeys(found))


def _steps(
    word: str,
    after: tuple[str, ...],
    field: str | None,
    unit: str | None,
    lexicon: Lexicon,
    fields: Fields,
) -> Iterator[tuple[str | None, str | None]]:
    """The field and unit once this word is taken as a unit, a filler or a name."""
    units = vocabulary().units
    names = lexicon.fields.get(word, ())
    named = next((one for one in names if not fields or one in (*fields, "emitter")), None)
    if word in units and unit in (None, units[word]) and not (word == "in" and field is None):
        yield field, units[word]
    if word in lexicon.fillers:
        if after or field:
            yield field, unit
        if named and field is None and all(other in units for other in after):
            yield named, unit  # `DE (mm)` alone is a name, not the filler
    elif named and field in (None, named):
        yield named, unit
    elif lexicon is vocabulary().likely and (both := _TOGETHER.get(frozenset((field, named)))):
        yield both, unit
