"""Units of measure: their sizes in SI, and the sets that sheets and answers are shown in.

Pressure is held as metres of water head, flow as m³/s, and percentages as fractions.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, TypeVar

from nomograms._base.errors import check_choice
from nomograms.solvers.arrays import Floats

Dimension = Literal["length", "head", "flow", "velocity", "ratio", "time", "need", "volume"]
UnitSystem = Literal["metric", "us"]
_Values = TypeVar("_Values", float, Floats)

INCH = 0.0254
_FOOT = 12 * INCH
_GALLON = 231 * INCH**3
_PASCAL = 1 / 9806.65  # metres of water

# Each unit's size, then its spellings: in lower case and without spaces, as `unit_size` seeks them.
_UNITS: dict[Dimension, tuple[tuple[float, str], ...]] = {
    "length": (
        (1e-3, "mm millimetre millimetres millimeter millimeters"),
        (1e-2, "cm"),
        (1.0, "m metre metres meter meters"),
        (1e3, "km"),
        (INCH, "in inch inches \" ” '' ′′"),
        (_FOOT, "ft foot feet ' ′"),
        (INCH / 1000, "mil mils"),
    ),
    "head": (
        (1.0, "m metre metres meter meters mca mh2o"),
        (1e-2, "cm"),
        (_FOOT, "ft foot feet"),
        (1e5 * _PASCAL, "bar bars"),
        (1e3 * _PASCAL, "kpa"),
        (1e6 * _PASCAL, "mpa"),
        (101_325 * _PASCAL, "atm"),
        (6894.757293168 * _PASCAL, "psi"),
        (10.0, "kgf/cm2 kg/cm2"),
    ),
    "flow": (
        (1e-3, "l/s lps"),
        (1e-3 / 60, "l/min lpm"),
        (1e-3 / 3600, "l/h l/hr lph"),
        (1e-6, "ml/s"),
        (1e-6 / 60, "ml/min"),
        (1e-6 / 3600, "ml/h"),
        (1 / 3600, "m3/h"),
        (1.0, "m3/s"),
        (_GALLON / 60, "gpm gal/min"),
        (_GALLON / 3600, "gph gal/h"),
    ),
    "velocity": ((1.0, "m/s"), (_FOOT, "ft/s fps")),
    "ratio": ((1e-2, "%"), (1e-3, "‰"), (1.0, "m/m ft/ft")),
    "time": ((1.0, "s sec"), (60.0, "min"), (3600.0, "h hr hour hours")),
    "need": (
        (1e-3 / 86_400, "mm/day mm/d"),
        (INCH / 86_400, "in/day in/d"),
        (1e-3 / 604_800, "mm/week"),
        (INCH / 604_800, "in/week"),
    ),
    "volume": ((1e-6, "ml cc cm3"), (1e-3, "l"), (_GALLON / 128, "floz oz"), (_GALLON, "gal")),
}
_SHOWN: dict[Dimension, str] = {
    "length": "m ft",
    "head": "m cm ft bar kPa MPa atm psi kgf/cm²",
    "flow": "L/s L/min L/h m³/h gpm gph",
}


def spellings(dimension: Dimension) -> list[str]:
    return [name for _, names in _UNITS[dimension] for name in names.split()]


@lru_cache(maxsize=1024)
def unit_size(spelling: str, dimension: Dimension) -> float | None:
    """The size of a unit in SI, or None if `dimension` has no unit of that spelling."""
    key = "".join(unicodedata.normalize("NFKC", spelling).lower().split()).rstrip(".")
    return next((size for size, names in _UNITS[dimension] if key in names.split()), None)


def flow_per_length_size(spelling: str) -> float | None:
    """The size in m³/s a metre of a unit in which tape is sold, or None if it is not one.

    >>> round(3.6e6 * flow_per_length_size("L/h/100 m"), 9), flow_per_length_size("L/h")
    (0.01, None)
    """
    parts = re.fullmatch(r"(.+?)\s*(?:/|per)\s*([1-9]\d{0,3})?\s*([^\d/]+)", spelling.strip())
    if parts is None:
        return None
    flow, length = unit_size(parts[1], "flow"), unit_size(parts[3], "length")
    return flow / (length * int(parts[2] or 1)) if flow and length else None


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float  # in SI

    def from_si(self, value: _Values) -> _Values:
        return value / self.size

    def to_si(self, value: _Values) -> _Values:
        return value * self.size


def unit(symbol: str, dimension: Dimension) -> Unit:
    size = unit_size(symbol, dimension)
    assert size is not None, symbol
    return Unit(symbol, size)


@dataclass(frozen=True)
class Units:
    """The unit in which each kind of value is shown."""

    name: UnitSystem
    length: Unit
    spacing: Unit
    bore: Unit
    head: Unit
    pressure: Unit
    flow: Unit
    emitter_flow: Unit
    velocity: Unit


PERCENT, HOURS = unit("%", "ratio"), unit("h", "time")
NEED_UNITS = {"metric": unit("mm/day", "need"), "us": unit("in/day", "need")}
POWER_UNITS = {"metric": Unit("kW", 1000.0), "us": Unit("hp", 745.69987)}
UNIT_SYSTEMS: dict[str, Units] = {
    "metric": Units(
        "metric",
        length=unit("m", "length"),
        spacing=unit("m", "length"),
        bore=unit("mm", "length"),
        head=unit("m", "head"),
        pressure=unit("bar", "head"),
        flow=unit("L/s", "flow"),
        emitter_flow=unit("L/h", "flow"),
        velocity=unit("m/s", "velocity"),
    ),
    "us": Units(
        "us",
        length=unit("ft", "length"),
        spacing=unit("in", "length"),
        bore=unit("in", "length"),
        head=unit("ft", "head"),
        pressure=unit("psi", "head"),
        flow=unit("gpm", "flow"),
        emitter_flow=unit("gph", "flow"),
        velocity=unit("ft/s", "velocity"),
    ),
}


def unit_system(name: str) -> Units:
    return UNIT_SYSTEMS[check_choice("units", name, UNIT_SYSTEMS)]


@dataclass(frozen=True)
class TypedUnits:
    """The units in which the user gave the values of a case. The answer uses them too."""

    pressure: Unit | None = None
    length: Unit | None = None
    flow: Unit | None = None
    emitter_flow: Unit | None = None

    def for_answer(self, system: Units | None = None) -> Units:
        """In a system that is asked for, a unit of the other system gives way to its equal."""
        leading = self.length or self.pressure
        units = system or UNIT_SYSTEMS["us" if leading and _is_us(leading) else "metric"]

        def kept(typed: Unit | None, usual: Unit) -> Unit:
            if typed is None or (system and _is_us(typed) != (system.name == "us")):
                return usual
            return typed

        if self.pressure:
            equal = units.head if _is_height(self.pressure) else units.pressure
            pressure = kept(self.pressure, equal)
            units = replace(units, head=pressure, pressure=pressure)
        flow = kept(self.flow, units.flow)
        emitter_flow = kept(self.emitter_flow, units.emitter_flow)
        return replace(units, flow=flow, emitter_flow=emitter_flow)

    def with_pressure(self) -> "TypedUnits":
        """Every head of the answer is then in the unit of a gauge, even if none was typed."""
        return replace(self, pressure=self.for_answer().pressure)

    def for_sheet(self, system: Units) -> Units:
        """The scales of a sheet keep their units. Only a pressure is said as it was typed."""
        return replace(system, pressure=self.for_answer(system).pressure)

    def for_pressures(self, system: Units) -> Units:
        """For a sheet at pressures that were typed. A metric sheet keeps psi, as tape is sold."""
        if self.pressure and system.name == "metric" and not _is_height(self.pressure):
            return replace(system, pressure=self.pressure)
        return self.for_sheet(system)


def _is_us(unit: Unit) -> bool:
    return unit.symbol in ("in", "ft", "psi", "gpm", "gph")


def _is_height(unit: Unit) -> bool:
    return unit.symbol in ("m", "cm", "ft")


def shown_unit(spelling: str, dimension: Dimension) -> Unit | None:
    """The unit of this spelling with its proper symbol, if answers can be given in it."""
    size = unit_size(spelling, dimension)
    offered = (unit(symbol, dimension) for symbol in _SHOWN[dimension].split())
    return next((one for one in offered if one.size == size), None)
