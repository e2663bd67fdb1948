"""The readings of a block, and the kinds of quantity in which they are written down."""

from dataclasses import dataclass, field, replace

from nomograms._base.phrasebook import Message
from nomograms._inputs.quantities import EMITTER_FLOW, HEAD, Measure

MEASURES: dict[str, Measure] = {
    "flow": replace(EMITTER_FLOW, lowest=0.0, span="0 to 5000 L/h", examples="2L/h or 33mL/min"),
    "volume": Measure("volume", 0.0, 0.2, "0 to 200 L", "50mL or 2floz"),
    "time": Measure("time", 0.0, 86_400.0, "0 to 24 h", "30s or 1min"),
    "pressure": replace(HEAD, lowest=0.0, span="0 to 1000 m of head"),
}
CONTAINER = replace(MEASURES["volume"], lowest=1e-6, span="1 mL to 200 L")
DURATION = replace(MEASURES["time"], lowest=1.0, span="1 s to 24 h")


def without_unit(measure: Measure) -> Measure:
    return replace(measure, lowest=0.0, highest=1e6, span="0 to 1,000,000")


@dataclass(frozen=True)
class Catch:
    """How the water was caught, as far as the user has said it beside the readings."""

    unit: str | None = None  # of readings that have none
    time: float | None = None  # s for which each volume was caught
    volume: float | None = None  # m³ of the container that was filled


@dataclass(frozen=True, slots=True)
class Reading:
    flow: float  # m³/s, or in proportion to that if the unit is not known; 0 if blocked
    row: str = ""  # these two name its place in the block, if that is known
    place: str = ""
    head: float | None = None  # m at this emitter


@dataclass
class BlockReadings:
    name: str | None
    readings: list[Reading] = field(default_factory=list)
    heads: list[float] = field(default_factory=list)  # every gauge reading, at an emitter or not


@dataclass(frozen=True)
class Readings:
    blocks: list[BlockReadings]
    has_unit: bool  # else the flows are known only in proportion to one another
    flow_unit: str = ""  # these two as they were written
    pressure_unit: str = ""


def flow_of(volume: float, time: float) -> float:
    """A time of 0 stands for a container that never filled."""
    return volume / time if time else 0.0


def flow_from(kind: str, reading: float, constant: float | None) -> float:
    """`constant` is the volume that each time filled, or the time in which each volume came."""
    if kind == "time":
        return flow_of(constant or 1.0, reading)
    return reading / (constant or 1.0)


def said(key: str, /, **values: object) -> Message:
    return Message(key, tuple(values.items()), "check-reading")
