"""Values in SI units, written out in the units that the reader uses."""

from collections.abc import Iterable
from dataclasses import dataclass

from nomograms._base.numerals import plain, rounded_down, rounded_up
from nomograms._base.units import HOURS, PERCENT, Unit, Units


def printed_down(value: float, unit: Unit, figures: int = 3) -> float:
    """The SI value that `at_most` prints, so that an upper limit can be tried as it is printed."""
    return unit.to_si(rounded_down(unit.from_si(value), figures))


def printed_up(value: float, unit: Unit, figures: int = 3) -> float:
    """The SI value that `at_least` prints."""
    return unit.to_si(rounded_up(unit.from_si(value), figures))


@dataclass(frozen=True)
class QuantityFormat:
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

    def at_most(self, value: float, unit: Unit, figures: int = 3) -> str:
        """An upper limit, rounded down."""
        return f"{self.number(rounded_down(unit.from_si(value), figures), figures)} {unit.symbol}"

    def at_least(self, value: float, unit: Unit, figures: int = 3) -> str:
        """A lower limit, rounded up."""
        return f"{self.number(rounded_up(unit.from_si(value), figures), figures)} {unit.symbol}"

    def percent(self, fraction: float) -> str:
        """A setting, such as a limit or a slope."""
        return self.amount(fraction, PERCENT)

    def variation(self, fraction: float, limits: Iterable[float] = ()) -> str:
        """A result, to a tenth of a point, or more finely where it would seem to meet a limit."""
        places = 1
        for limit in limits:
            while places < 4 and round(100 * fraction, places) == round(100 * limit, places):
                places += 1
        return f"{self.fixed(100 * fraction, places)} %"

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

    def hours(self, seconds: float) -> str:
        return self.amount(seconds, HOURS)

    def temperature(self, celsius: float) -> str:
        if self.units.name == "us":
            return f"{self.number(1.8 * celsius + 32)} °F"
        return f"{self.number(celsius)} °C"

    def bore(self, value: float) -> str:
        """To a tenth of a millimetre or a thousandth of an inch."""
        is_wide = self.units.bore.from_si(value) >= (100 if self.units.name == "metric" else 1)
        return self.amount(value, self.units.bore, 4 if is_wide else 3)
