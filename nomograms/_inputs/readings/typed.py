"""Readings that are typed as lists, such as `31,33,,0,29mL`."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import SupportsFloat

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.quantities import quantity, unit_text
from nomograms._inputs.readings.headings import KINDS, Heading, heading
from nomograms._inputs.readings.model import (
    MEASURES,
    BlockReadings,
    Catch,
    Reading,
    Readings,
    flow_from,
    without_unit,
)

Listed = str | Iterable[str | SupportsFloat | None]

_PLACES_A_ROW = 4
_AFTER_A_UNIT = r"(?<!\d),"  # a comma that cannot be a decimal one
_WITH_ITS_UNIT = re.compile(r" ?\d+(?:[.,]\d+)? ?[^\W\d][^,]*")


@dataclass(frozen=True)
class _TypedList:
    values: list[float | None]  # in SI if it has a unit; None for a missing one
    unit: str


def stated_unit(unit: str | None) -> Heading | None:
    """What `--unit` says that the readings are."""
    if unit is None:
        return None
    found = heading(str(unit))
    if not (found and found.field in KINDS and MEASURES[found.field].size_of(found.unit or "")):
        raise NomogramsError(
            f"unit {quoted(unit)} is not one of readings; give one like L/h, gph, mL/min, mL or s"
        )
    return found


def check_catch(kind: str, catch: Catch) -> None:
    if catch.time and kind != "volume":
        raise NomogramsError(f"a time goes with volumes, and these are {kind}s; leave the time out")
    if catch.volume and kind != "time":
        raise NomogramsError(
            f"a volume goes with times to fill it, and these are {kind}s; leave the volume out"
        )


def _typed_list(kind: str, given: Listed, unit: str | None = None) -> _TypedList:
    """A number without a unit takes the last one in the list, or else `unit`.

    >>> _typed_list("time", "1,,0,2min").values, _typed_list("time", "1,5; 2 s").values
    ([60.0, None, 0.0, 120.0], [1.5, 2.0])
    """
    texts, measure = _texts(given), MEASURES[kind]
    own = next(filter(None, map(unit_text, reversed(texts))), None)
    if own and unit and measure.size_of(own) != measure.size_of(unit):
        raise NomogramsError(f"the {kind}s have their own unit, {quoted(own)}; leave the unit out")
    shared = own or unit
    if not any(texts):
        raise NomogramsError(f"the list of {kind}s is empty; give a number for each emitter")

    def value(text: str) -> float:
        if shared:
            return quantity(kind, text if unit_text(text) else f"{text} {shared}", measure)
        return _plain_number(kind, text)

    return _TypedList([value(text) if text else None for text in texts], shared or "")


def _plain_number(kind: str, text: str) -> float:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        raise NomogramsError(
            f"{kind} {quoted(text)} is not a number; write the list like 31,33,29"
        ) from None
    if not (measure := without_unit(MEASURES[kind])).admits(number):
        raise NomogramsError(f"{kind} {quoted(text)} is out of range; give {measure.span}")
    return number


def _texts(given: Listed) -> list[str]:
    """A comma parts two readings, unless semicolons, spaces or units after each already do."""
    if not isinstance(given, str):
        return list(map(_text, given if isinstance(given, Iterable) else [given]))
    text = " ".join(given.split())
    return [part.strip() for part in re.split(_separator_in(text), text)]


def _separator_in(text: str) -> str:
    """As a pattern."""
    if ";" in text:
        return ";"
    parts = re.split(_AFTER_A_UNIT, text)
    if parts[1:] and all(_WITH_ITS_UNIT.fullmatch(part) for part in parts if part.strip()):
        return _AFTER_A_UNIT
    if ", " in text:
        return rf",(?= |$)|{_AFTER_A_UNIT}"
    return r" (?=[\d.])" if re.search(r" [\d.]", text) else ","


def _text(value: object) -> str:
    is_missing = value is None or (isinstance(value, float) and math.isnan(value))
    return "" if is_missing else str(value).strip()


def typed_readings(kind: str, given: Listed, catch: Catch) -> Readings:
    """One block, four readings to a row."""
    stated = stated_unit(catch.unit)
    if stated and stated.field != kind:
        raise NomogramsError(f"unit {quoted(catch.unit)} is not one of {kind}s; leave it out")
    check_catch(kind, catch)
    listed = _typed_list(kind, given, stated.unit if stated else None)
    constant = catch.time or catch.volume or (stated.constant if stated else None)
    readings = []
    for at, value in enumerate(listed.values):
        if value is not None:
            flow = flow_from(kind, value, constant)
            row, place = divmod(at, _PLACES_A_ROW)
            readings.append(Reading(flow, str(row + 1), str(place + 1)))
    has_unit = bool(listed.unit and (kind == "flow" or constant))
    return Readings([BlockReadings(None, readings)], has_unit, listed.unit)


def with_pressures(readings: Readings, given: Listed) -> Readings:
    """As many pressures as there are flows were read at those emitters, in the same order."""
    block, *others = readings.blocks
    listed = _typed_list("pressure", given)
    if others or block.heads:
        why = "has several blocks" if others else "has its own"
        raise NomogramsError(f"the table {why}; leave the pressures out, and give them in a column")
    if not listed.unit:
        raise NomogramsError("the pressures have no unit; write them like 1.0,0.9,0.8bar")
    heads = [head for head in listed.values if head is not None]
    own = block.readings
    if len(heads) == len(listed.values) == len(own):
        own = [replace(one, head=head) for one, head in zip(own, heads, strict=True)]
    blocks = [BlockReadings(block.name, own, heads)]
    return replace(readings, blocks=blocks, pressure_unit=listed.unit)
