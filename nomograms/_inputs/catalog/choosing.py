"""Finding pipes in a catalog: by name, by use and by series."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import get_args

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import spelled_out
from nomograms._inputs.catalog.model import Catalog, Pipe, Use


def named_pipe(catalog: Catalog, name: str) -> Pipe:
    matches = _pipes_called(catalog, name)
    if not matches:
        listed = _listed(pipe.name for pipe in catalog.pipes)
        raise NomogramsError(f"catalog {catalog.name!r} has no pipe {name!r}; it has {listed}")
    different = {
        replace(pipe, name="", series="", code=None, price_per_m=None, sold_length=None)
        for pipe in matches
    }
    if len(different) > 1:
        raise NomogramsError(
            f"catalog {catalog.name!r} has {len(matches)} different pipes named {name!r}; "
            f"choose from {_listed(pipe.name for pipe in matches)}, or give the diameter"
        )
    return matches[0]


def _pipes_called(catalog: Catalog, name: str) -> list[Pipe]:
    """By the exact name, or else in any spelling, or else by any name that their rows give."""
    if exact := [pipe for pipe in catalog.pipes if pipe.name == name]:
        return exact
    folded = _folded(name)
    alike = [pipe for pipe in catalog.pipes if _folded(pipe.name) == folded]
    if alike or not (catalog._provenance and catalog._provenance.sources):
        return alike
    sources = zip(catalog.pipes, catalog._provenance.sources, strict=True)
    return [pipe for pipe, source in sources if folded in map(_folded, source.names)]


def by_series(catalog: Catalog, *uses: Use) -> dict[str, list[Pipe]]:
    """The pipes that serve any of `uses`, narrowest first, under the name of their series."""
    groups: dict[str, list[Pipe]] = {}
    for pipe in catalog.pipes:
        if any(pipe.serves_as(use) for use in uses):
            groups.setdefault(pipe.series, []).append(pipe)
    return {name: sorted(pipes, key=lambda pipe: pipe.bore) for name, pipes in groups.items()}


def series_pipes(catalog: Catalog, series: str | None, *uses: Use) -> list[Pipe]:
    """The pipes of one series for `uses`, narrowest first, so that pressure classes do not mix.

    Unless one is named, the series is the first that has such pipes. If none is meant for these
    uses, all pipes of the series are offered, but never a dripline in place of a plain pipe.
    """
    every = by_series(catalog, "lateral", "submain", "mainline")
    suited = by_series(catalog, *uses)
    spare = {
        name: [pipe for pipe in pipes if "lateral" in uses or not pipe.is_dripline]
        for name, pipes in every.items()
    }
    if series is None:
        offered = next(filter(None, (suited or spare).values()), [])
    else:
        offered = (spare | suited)[_series_called(catalog, series, every, suited)]
    if not offered:
        where = f"catalog {catalog.name!r}" if series is None else f"series {series!r}"
        raise NomogramsError(
            f"{where} has only tapes and driplines, which cannot serve as a {uses[0]}; "
            "choose one with plain pipes"
        )
    return offered


def _series_called(
    catalog: Catalog, series: str, names: Collection[str], suited: Collection[str]
) -> str:
    """The name as the catalog has it. Of a series in several classes, the first that is suited."""
    for name in names:
        if _folded(name) == _folded(series):
            return name
    classes = [name for name in names if _is_class_of(name, series)]
    if not classes:
        listed = _listed(name for name in names if name) or "none"
        raise NomogramsError(f"catalog {catalog.name!r} has no series {series!r}; it has {listed}")
    taken = next((name for name in classes if name in suited), classes[0])
    if len(classes) > 1:
        warn(
            f"series {series!r} has several classes, so {taken!r} is taken; "
            f"name another from {_listed(classes)}"
        )
    return taken


def _is_class_of(name: str, series: str) -> bool:
    """Whether `name` is that series with a pressure class after it, as `PVC PN 6` is of `PVC`."""
    return bool(series) and name.casefold().startswith(f"{series.strip().casefold()} ")


def _folded(name: str) -> str:
    return "".join(re.sub(r"(?<=\d)[.,]0+\b", "", spelled_out(str(name))).casefold().split())


def _listed(names: Iterable[str], most: int = 8) -> str:
    quoted = [repr(name[:40]) for name in names]
    return ", ".join(quoted[:most]) + (f" and {len(quoted) - most} more" if quoted[most:] else "")


def uses_of(pipe: Pipe) -> list[Use]:
    return [use for use in get_args(Use) if pipe.serves_as(use)]


def has_named(catalog: Catalog, pipe: str | None, series: str | None) -> bool:
    """Whether the catalog has the pipe and the series. One that is None is not looked for."""

    def is_among(wanted: str | None, names: Iterable[str]) -> bool:
        return wanted is None or _folded(wanted) in map(_folded, names)

    has_pipe = is_among(pipe, (one.name for one in catalog.pipes))
    return has_pipe and is_among(series, (one.series for one in catalog.pipes))
