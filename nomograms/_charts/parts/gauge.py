"""Between the pressure that a gauge shows and the head that the charts use."""

from dataclasses import replace

from nomograms._page.sheet import Key
from nomograms._wording.words import Words


def head_key(say: Words) -> Key:
    """The way from a gauge reading to the head that L/H needs."""
    return Key(None, say(f"key.head-{say.units.name}"))


def in_gauge_units(say: Words) -> Words:
    """Words that give every head as a pressure, as the answer to a case does."""
    return replace(say, units=replace(say.units, head=say.units.pressure))
