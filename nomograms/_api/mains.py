"""The keywords that a mainline and the mains of a field share."""

from typing import Annotated, TypedDict

from nomograms._base.errors import NomogramsError
from nomograms._design.chooser import Series
from nomograms._design.mains import Energy
from nomograms._design.usual_values import USUAL_INTEREST, USUAL_PUMP_HOURS, USUAL_YEARS
from nomograms._inputs.catalog.choosing import by_series, series_pipes
from nomograms._inputs.catalog.model import Catalog
from nomograms._inputs.quantities import HEIGHT, Measure, Number, bounded, optional
from nomograms.solvers.watering import HOUR

EXTRA = Measure("ratio", 0.0, 1.0, "0 to 100 %", "5%")
_HOURS_A_YEAR = Measure("time", HOUR, 8760 * HOUR, "1 to 8760 h", "1000h")

FilterLoss = Annotated[str | None, "loss in the filter; about 2m when it is clean"]
Fittings = Annotated[str | None, "bends and tees as extra length; 5% is usual"]
PumpEfficiency = Annotated[float | str | None, "efficiency of the pump; else 70%"]


class EnergyKeywords(TypedDict, total=False):
    energy_price: Annotated[float | None, "price of a kWh, to weigh pipe against pumping"]
    pump_hours: Annotated[str | None, f"pumping in a year; else {USUAL_PUMP_HOURS:g}h"]
    years: Annotated[float | None, f"over which the pumping is counted; else {USUAL_YEARS:g}"]
    interest: Annotated[str | None, f"a year; else {USUAL_INTEREST:.0%}"]


def read_energy(given: EnergyKeywords) -> Energy | None:
    price, years = given.get("energy_price"), given.get("years")
    hours = optional("pump hours", given.get("pump_hours"), _HOURS_A_YEAR)
    interest = optional("interest", given.get("interest"), EXTRA)
    if price is None:
        if (hours, years, interest) != (None, None, None):
            raise NomogramsError(
                "the pump's hours, the years and the interest only say what pumping costs; "
                "give the energy price too"
            )
        return None
    years = None if years is None else bounded("years", years, 1, 100)
    return Energy(bounded("energy price", price, 0, 1e6), hours, years, interest)


def check_energy(energy: Energy | None, has_a_pump: bool, is_priced: bool) -> None:
    if energy and not has_a_pump:
        raise NomogramsError(
            "the head is given, so there is no pumping to weigh; "
            "leave out the head or the energy price"
        )
    if energy and not is_priced:
        raise NomogramsError(
            "the pipes have no prices to weigh against the energy; "
            "name a catalog with prices, or leave out the energy price"
        )


def read_pump_efficiency(efficiency: Number | None) -> float | None:
    return None if efficiency is None else bounded("pump efficiency", efficiency, 0.1, 1)


def read_rise(rise: str | None, fall: str | None) -> float:
    """Negative for a fall."""
    if rise is not None and fall is not None:
        raise NomogramsError("give the rise or the fall, not both")
    return (optional("rise", rise, HEIGHT) or 0.0) - (optional("fall", fall, HEIGHT) or 0.0)


def check_rise(rise: float, length: float) -> None:
    if abs(rise) > length:
        raise NomogramsError("a stretch cannot rise or fall by more than its length; check both")


def series_for_mains(catalog: Catalog, series: str | None) -> list[Series]:
    """The named series, or else all of them in the order in which they are tried."""
    first = series_pipes(catalog, series, "mainline", "submain")
    every = {} if series else by_series(catalog, "mainline", "submain")
    return [first, *(pipes for pipes in every.values() if pipes != first)]
