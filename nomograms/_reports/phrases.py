"""What the answers for every kind of line say alike."""

from collections.abc import Iterator, Mapping

from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words
from nomograms.solvers import friction


def pipe_name(say: Words, pipe: Pipe) -> str:
    return say(
        "answer.pipe" if pipe.name else "answer.bore", name=pipe.name, bore=say.bore(pipe.bore)
    )


def head_at(say: Words, station: float, head: float) -> str:
    return say("answer.head-at", head=say.head(head, 4), station=say.length(station))


def extent(say: Words, start: str, end: str) -> str:
    return say("answer.extent", start=start, end=end)


def labelled(say: Words, rows: Mapping[str, str]) -> list[tuple[str, str]]:
    """Rows of a table, each with the label that its key stands for."""
    return [(say(f"label.{key}"), value) for key, value in rows.items()]


def overloads(
    say: Words, pipe: Pipe, flow: float, highest_head: float, max_velocity: float
) -> Iterator[str]:
    if (velocity := float(friction.velocity(flow, pipe.bore))) > max_velocity:
        yield say(
            "answer.velocity", velocity=say.velocity(velocity), limit=say.velocity(max_velocity)
        )
    if pipe.pressure_rating and highest_head > pipe.pressure_rating:
        pressure, rating = map(say.pressure, (highest_head, pipe.pressure_rating))
        yield say("answer.rating", pressure=pressure, rating=rating)
