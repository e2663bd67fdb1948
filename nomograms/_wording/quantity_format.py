"""Values in SI units, written out in the units that the reader uses."""

from dataclasses import dataclass

from nomograms._base.numerals import plain
from nomograms._base.units import PERCENT, Unit, Units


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
