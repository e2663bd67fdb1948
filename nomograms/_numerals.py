"""Numbers as people read them: plain decimals, never an exponent."""

import math
from dataclasses import dataclass

from nomograms._units import PERCENT, Unit, Units


def plain(value: float, figures: int = 3) -> str:
    """`value` to so many significant figures, whole digits kept and trailing zeros dropped.

    >>> plain(0.000012345), plain(104.6), plain(2.0), plain(12345.6)
    ('0.0000123', '105', '2', '12346')
    """
    if value == 0:
        return "0"
    places = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@dataclass(frozen=True)
class Amounts:
    """SI values as text, in one system of units."""

    units: Units

    def _local(self, numeral: str) -> str:
        return numeral

    def number(self, value: float, figures: int = 3) -> str:
        return self._local(plain(value, figures))

    def fixed(self, value: float, places: int) -> str:
        return self._local(f"{round(value, places) + 0.0:.{places}f}")

    def amount(self, value: float, unit: Unit, figures: int = 3) -> str:
        return f"{self.number(unit.from_si(value), figures)} {unit.symbol}"

    def percent(self, fraction: float) -> str:
        """A setting, such as a limit or a slope."""
        return self.amount(fraction, PERCENT)

    def variation(self, fraction: float) -> str:
        """A result, to a tenth of a point."""
        return f"{self.fixed(100 * fraction, 1)} %"

    def length(self, value: float) -> str:
        return self.amount(value, self.units.length)

    def spacing(self, value: float) -> str:
        return self.amount(value, self.units.spacing)

    def head(self, value: float, figures: int = 3) -> str:
        return self.amount(value, self.units.head, figures)

    def pressure(self, value: float) -> str:
        return self.amount(value, self.units.pressure)

    def flow(self, value: float) -> str:
        return self.amount(value, self.units.flow)

    def emitter_flow(self, value: float) -> str:
        return self.amount(value, self.units.emitter_flow)

    def velocity(self, value: float) -> str:
        return self.amount(value, self.units.velocity)

    def temperature(self, celsius: float) -> str:
        if self.units.name == "us":
            return f"{self.number(1.8 * celsius + 32)} °F"
        return f"{self.number(celsius)} °C"

    def bore(self, value: float) -> str:
        """To a tenth of a millimetre or a thousandth of an inch."""
        is_wide = self.units.bore.from_si(value) >= (100 if self.units.name == "metric" else 1)
        return self.amount(value, self.units.bore, 4 if is_wide else 3)
