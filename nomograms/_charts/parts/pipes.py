"""Catalog pipes as sheets name and offer them."""

import math
from collections.abc import Iterator, Sequence

from nomograms._base.errors import warn
from nomograms._base.numerals import rounded_down
from nomograms._base.text import quoted, sentence, short_name
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Pipe, Use
from nomograms._page.sheet import Key
from nomograms._wording.words import Words
from nomograms.solvers import friction

_LONGEST_TITLE = 90  # characters
_MOST_NAMED = 8  # of the pipes that are left out


def pipe_label(say: Words, pipe: Pipe, longest: int = 70) -> str:
    """Its name, in at most so many characters; or its bore if it has no name."""
    return short_name(pipe.name, longest) or say.bore(pipe.bore)


def pipe_title(say: Words, pipe: Pipe) -> str:
    """What leads the sheet of one product."""
    return short_name(pipe.name, _LONGEST_TITLE) or say("pipe.any-tube", bore=say.bore(pipe.bore))


def pipe_details(say: Words, pipe: Pipe, method: str) -> str:
    """The bore, unless the title has it, and the method."""
    bore = say("pipe.heading", bore=say.bore(pipe.bore))
    return f"{bore} · {method}" if pipe.name else sentence(method)


def series_title(say: Words, pipes: Sequence[Pipe]) -> str:
    """Empty if the pipes belong to no series, or to several."""
    if len({pipe.series for pipe in pipes}) != 1:
        return ""
    series = short_name(pipes[0].series, _LONGEST_TITLE)
    if series[:1].isdigit():  # a bare "6 bar" would read as the pressure of the chart
        return sentence(say("pipe.series", name=series))
    return series


def smooth_bore(pipe: Pipe) -> float:
    """Where the pipe stands on a chart that is drawn for C = 150."""
    return float(friction.equivalent_bore(pipe.bore, pipe.hazen_williams_c))


def thinned(
    pipes: Sequence[Pipe],
    least_step: float,
    keep: Pipe | None = None,
    by_velocity_too: bool = False,
) -> list[Pipe]:
    """From narrow to wide, with bores at least `least_step` decades apart.

    Of two that are too close the wider stays, so a reading never lands on too small a pipe.
    Friction goes by the smooth bore. Velocity goes by the true one, whatever the pipe's C.
    """

    def step(narrower: Pipe, wider: Pipe) -> float:
        ratio = smooth_bore(wider) / smooth_bore(narrower)
        return math.log10(min(ratio, wider.bore / narrower.bore) if by_velocity_too else ratio)

    kept: list[Pipe] = []
    for pipe in sorted(pipes, key=smooth_bore, reverse=True):
        if not kept or step(pipe, kept[-1]) >= least_step or pipe == keep:
            kept.append(pipe)
    return kept[::-1]


def pipe_notes(say: Words, shown: Sequence[Pipe], offered: Sequence[Pipe]) -> Iterator[Key]:
    if any(pipe.hazen_williams_c != friction.SMOOTH_PLASTIC for pipe in shown):
        yield Key(None, say("pipe.other-c"))
    if not set(offered) <= set(shown):
        series = f" of series {quoted(shown[0].series)}" if shown[0].series else ""
        warn(
            f"a chart has room for only {len(shown)} of the {len(offered)} pipes{series}; "
            "the sizes that are left out lie between those shown"
        )
        yield left_out_key(say, shown, offered)


def left_out_key(say: Words, shown: Sequence[Pipe], offered: Sequence[Pipe]) -> Key:
    left_out = [short_name(pipe.name, 24) for pipe in offered if pipe not in shown]
    names = say("pipe-table.separator").join(left_out[:_MOST_NAMED])
    if len(left_out) > _MOST_NAMED:
        names += " …"
    return Key(None, say("pipe.thinned", names=names))


def top_velocity(say: Words, use: Use, limit: float | None = None) -> float:
    """The `limit` in m/s, or else the usual one for that use, rounded down in the sheet's unit."""
    unit = say.units.velocity
    return unit.to_si(rounded_down(unit.from_si(limit or MAX_VELOCITY[use]), 2))


def top_flow(say: Words, pipe: Pipe, use: Use, limit: float | None = None) -> float:
    """The most that a pipe may carry, as every page prints it, in m³/s."""
    unit, flow = say.units.flow, friction.flow_at(top_velocity(say, use, limit), pipe.bore)
    return unit.to_si(rounded_down(unit.from_si(flow), 3))
