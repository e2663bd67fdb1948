"""What a header of field readings means, by the words of `data/reading-headers.toml`."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from nomograms._base.files import DATA
from nomograms._base.text import unaccented
from nomograms._base.units import unit_size
from nomograms._inputs.tables.pressure_classes import FIGURE

KINDS = ("flow", "volume", "time")
LABELS = ("block", "row", "place")
FIELDS = (*KINDS, "pressure", *LABELS)

_VOLUME, _TIME = "ml|l|floz|gal", "s|min|h"
_RATE = re.compile(
    rf"(?<![a-z])({_VOLUME})[ _]*(?:/|per|por|par|in|en|每)?[ _]*({FIGURE})? ?({_TIME})(?![a-z])"
)


@dataclass(frozen=True)
class Heading:
    field: str  # one of `FIELDS`, or "ignore"
    unit: str | None = None
    constant: float | None = None  # the s of `mL in 30 s`, or the m³ of `Time to fill 100 mL`


@cache
def _word_file() -> dict[str, Any]:
    return tomllib.loads((DATA / "reading-headers.toml").read_text(encoding="utf-8"))


@cache
def _any_of(words: str) -> re.Pattern[str]:
    """A Latin word must stand whole. A Chinese one may stand anywhere."""
    ordered = sorted(re.split(r",\s*", words.strip()), key=len, reverse=True)
    patterns = (
        rf"(?<![a-z]){re.escape(one)}(?![a-z])" if one.isascii() else one for one in ordered
    )
    return re.compile("|".join(patterns))


def _plain(text: str) -> str:
    """In small letters, without accents, and with each unit in its usual spelling."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text[:200]))
    plain = unaccented(parted).casefold()
    plain = re.sub(r"(?<=[(\[])m l(?![a-z])", "ml", plain)  # or `(m L/min)` would be litres
    for unit, names in _word_file()["units"].items():
        plain = _any_of(names).sub(f" {unit} ", plain)
    return " ".join(plain.split())


@lru_cache(maxsize=4096)
def is_worked_out(text: str) -> bool:
    """Such as a total or a date."""
    return bool(_any_of(_word_file()["not-readings"]).search(_plain(text)))


@lru_cache(maxsize=4096)
def is_summary(label: str, alone: bool) -> bool:
    """Whether a row's label begins with such as `Total`. If `alone`, no word may follow it."""
    plain = _plain(label)
    found = _any_of(_word_file()["summaries"]).match(plain)
    return bool(found and (not alone or plain[found.end() :][:1] in ("", ":")))


def names_a_place(title: str) -> bool:
    """Such as `3`, `B`, `1/3`, `33 m`, `Emitter 2` or `End`."""
    plain = _plain(title)
    is_position = _any_of(_word_file()["positions"]).search(plain)
    return bool(is_position or re.fullmatch(r"[a-z]|.*\d.*", plain)) and not is_worked_out(title)


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading | None:
    """What a header says of its column, or None if it says nothing that we know.

    >>> heading("Caudal (mL/min)"), heading("Catch in 30 s (mL)").constant
    (Heading(field='flow', unit='ml/min', constant=None), 30.0)
    """
    plain = _plain(text)
    if is_worked_out(text) or plain == "ignore":
        return Heading("ignore")
    named = (name for name, words in _word_file()["fields"].items() if _any_of(words).search(plain))
    field = next(named, None)
    if pressure := _unit_in(plain, "bar|psi|kpa|mpa|atm|kgf?/cm2"):
        return Heading("pressure", pressure)
    if field == "time":
        return Heading(field, _unit_in(plain, _TIME, bare=True), _amount_in(plain, _VOLUME))
    if found := _by_unit(plain, field):
        return found
    if field == "pressure":
        return Heading(field, _unit_in(plain, "m|ft|cm"))
    if field in KINDS and (remark := re.search(r"[(\[](.*[a-z].*)[)\]]", plain)):
        return Heading(field, remark[1].strip())  # a unit that we do not know
    return Heading(field) if field else None


def _by_unit(plain: str, field: str | None) -> Heading | None:
    if rate := _RATE.search(plain):
        volume, figure, time = rate.groups()
        if figure:
            return Heading("volume", volume, _amount_in(rate[0], _TIME))
        return Heading("flow", f"{volume}/{time}")
    if flow := _unit_in(plain, "gph|gpm|lph|lpm|lps"):
        return Heading("flow", flow)
    seconds, duration = _unit_in(plain, "s", bare=True), _amount_in(plain, _TIME)
    if seconds and field not in KINDS:
        return Heading("time", seconds, _amount_in(plain, _VOLUME))
    if (volume := _unit_in(plain, _VOLUME)) or (duration and field in KINDS):
        return Heading("volume", volume, duration)
    return Heading("time", "min") if re.fullmatch(r"\W*min\W*", plain) else None


def _unit_in(plain: str, units: str, bare: bool = False) -> str | None:
    """A `bare` unit has no figure before it."""
    before = r"(?<![a-z'\d])(?<!\d )" if bare else "(?<![a-z])"
    found = re.search(rf"{before}({units})(?![a-z])", plain)
    return found[1] if found else None


def _amount_in(plain: str, units: str) -> float | None:
    """In SI."""
    found = re.search(rf"({FIGURE}) ?({units})(?![a-z])", plain)
    if found is None:
        return None
    size = unit_size(found[2], "time") or unit_size(found[2], "volume") or 0.0
    return float(found[1].replace(",", ".")) * size or None
