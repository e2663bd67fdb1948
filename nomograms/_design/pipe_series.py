"""The pipes from which a submain or a mainline is chosen."""

from nomograms._inputs.catalog.choosing import by_series, series_pipes
from nomograms._inputs.catalog.model import Catalog, Pipe, Use


def series_to_try(catalog: Catalog, series: str | None, use: Use) -> list[tuple[Pipe, ...]]:
    """The named series, or else every series in the order of the catalog, narrowest pipe first.

    A later series is for when the earlier ones are too weak or too narrow. Each holds its pipes
    for this use, and after them its wider ones.
    """
    first = series_pipes(catalog, series, use)
    others = [] if series else [one for one in by_series(catalog, use).values() if one != first]
    larger = by_series(catalog, "submain", "mainline")
    return [
        (*pipes, *(one for one in larger.get(pipes[0].series, ()) if one.bore > pipes[-1].bore))
        for pipes in (first, *others)
    ]
