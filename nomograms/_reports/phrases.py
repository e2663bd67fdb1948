"""What the answers for every kind of line say alike."""

from collections.abc import Iterator

from nomograms._catalog.model import Pipe
from nomograms._numerals import Amounts
from nomograms._text import printable
from nomograms.solvers import friction


def band_name(band: str) -> str:
    return band.replace("-", " ")


def slope_name(show: Amounts, slope: float) -> str:
    way = "downhill" if slope > 0 else "uphill"
    return f"{show.percent(abs(slope))} {way}" if slope else "level"


def pipe_name(show: Amounts, pipe: Pipe) -> str:
    bore = f"{show.bore(pipe.bore)} bore"
    return f"{printable(pipe.name)} ({bore})" if pipe.name else f"a {bore}"


def head_at(show: Amounts, station: float, head: float) -> str:
    return f"{show.head(head, 4)} at {show.length(station)}"


def overloads(
    show: Amounts, pipe: Pipe, flow: float, highest_head: float, max_velocity: float
) -> Iterator[str]:
    if (velocity := float(friction.velocity(flow, pipe.bore))) > max_velocity:
        yield (
            f"the inlet velocity, {show.velocity(velocity)}, "
            f"is above the limit of {show.velocity(max_velocity)}."
        )
    if pipe.pressure_rating and highest_head > pipe.pressure_rating:
        yield (
            f"the pressure reaches {show.pressure(highest_head)}, "
            f"above the pipe's rating of {show.pressure(pipe.pressure_rating)}."
        )
