"""Warnings that any kind of line can earn."""

from collections.abc import Iterator

from nomograms._catalog.model import Pipe
from nomograms._numerals import amount
from nomograms._text import printable
from nomograms._units import Units
from nomograms.solvers import friction


def pipe_in_words(pipe: Pipe, units: Units) -> str:
    bore = f"{amount(pipe.bore, units.bore, 4)} bore"
    return f"{printable(pipe.name)} ({bore})" if pipe.name else f"a {bore}"


def overloads(
    pipe: Pipe, flow: float, highest_head: float, max_velocity: float, units: Units
) -> Iterator[str]:
    if (velocity := float(friction.velocity(flow, pipe.bore))) > max_velocity:
        yield (
            f"the inlet velocity, {amount(velocity, units.velocity)}, "
            f"is above the limit of {amount(max_velocity, units.velocity)}."
        )
    if pipe.pressure_rating and highest_head > pipe.pressure_rating:
        yield (
            f"the pressure reaches {amount(highest_head, units.pressure)}, "
            f"above the pipe's rating of {amount(pipe.pressure_rating, units.pressure)}."
        )
