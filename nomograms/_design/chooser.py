"""The one chooser. It picks the pipe of a lateral, a submain, a block and each part of a main."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from nomograms._design.verdict import BANDS, Verdict
from nomograms._inputs.catalog.choosing import by_series, series_pipes
from nomograms._inputs.catalog.model import Catalog, Pipe, Use

Series = Sequence[Pipe]  # narrowest first
Bores = tuple[float, float | None] | None  # that pass: the least, and the greatest if there is one
Rank = Literal["bore", "price"]

NEARLY_AS_GOOD = 0.01  # of a verdict's excess; a pipe that gains less is not worth buying


@dataclass(frozen=True)
class Candidate:
    """A pipe that has been tried."""

    pipe: Pipe
    series: Series  # the pipes among which it was offered
    verdict: Verdict


@dataclass(frozen=True)
class PipeLength:
    pipe: Pipe
    length: float


class _Drawbacks(NamedTuple):
    """Of a pipe that fails. Pipes are compared by these in turn, so the gravest stands first."""

    is_too_weak: bool
    is_too_fast: bool
    band: int
    is_for_another_use: bool
    fault_count: int


DRAWBACKS = _Drawbacks._fields  # the web page compares pipes in this order too


def choose(
    offered: Sequence[Series],
    verdict_with: Callable[[Pipe], Verdict | None],
    rank: Rank = "bore",
    meant_for: Use | None = None,
) -> Candidate | None:
    """The first pipe that passes. If none does, the first that comes close to the best.

    By bore, the first is the narrowest of the earliest series. By price, it is the cheapest of
    all. Every pipe is tried in turn, because on a steep fall a wider one is not always safer.
    `verdict_with` gives None for a pipe that cannot carry the flow at all. If none can, there is
    no choice. Among pipes that fail, those that the catalog lists for `meant_for` are preferred.
    """
    failed = []
    for pipe, series in _in_order(offered, rank):
        if (verdict := verdict_with(pipe)) is None:
            continue
        candidate = Candidate(pipe, series, verdict)
        if verdict.passes:
            return candidate
        failed.append(candidate)
    return _nearest(failed, meant_for) if failed else None


def _in_order(offered: Sequence[Series], rank: Rank) -> Iterator[tuple[Pipe, Series]]:
    listed = ((pipe, series) for series in offered for pipe in series)
    if rank == "bore":
        return listed
    return iter(sorted(listed, key=lambda entry: _price(entry[0])))


def _price(pipe: Pipe) -> float:
    """Pipes without a price come last."""
    return math.inf if pipe.price_per_m is None else pipe.price_per_m


def _nearest(failed: Sequence[Candidate], meant_for: Use | None) -> Candidate:
    def drawbacks(candidate: Candidate) -> _Drawbacks:
        return _Drawbacks(
            is_too_weak="rating" in candidate.verdict.faults,
            is_too_fast="velocity" in candidate.verdict.faults,
            band=BANDS.index(candidate.verdict.band),
            is_for_another_use=meant_for is not None and not candidate.pipe.serves_as(meant_for),
            fault_count=len(candidate.verdict.faults),
        )

    fewest = min(map(drawbacks, failed))
    rivals = [candidate for candidate in failed if drawbacks(candidate) == fewest]
    best = min(candidate.verdict.excess for candidate in rivals)
    return next(one for one in rivals if one.verdict.excess <= best + NEARLY_AS_GOOD)


def series_to_try(catalog: Catalog, series: str | None, use: Use) -> list[tuple[Pipe, ...]]:
    """The named series, or else every series in the order of the catalog, narrowest pipe first.

    A later series is for when the earlier ones are too weak or too narrow. Each holds its pipes
    for this use, and after them its wider ones.
    """
    first = series_pipes(catalog, series, use)
    others = [] if series else [one for one in by_series(catalog, use).values() if one != first]
    larger = by_series(catalog, "submain", "mainline")

    def with_wider(pipes: Series) -> tuple[Pipe, ...]:
        wider = (one for one in larger.get(pipes[0].series, ()) if one.bore > pipes[-1].bore)
        return (*pipes, *wider)

    return [with_wider(pipes) for pipes in (first, *others)]
