"""Which sheets a book holds, in which order, and what each is called."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from nomograms._base.text import unaccented
from nomograms._charts import (
    block,
    dripline,
    general,
    lateral,
    mainline,
    nonuniform,
    sizing,
    submain_level,
    submain_sloped,
)
from nomograms._design.block_case import Rows
from nomograms._design.dripline_runs import Run
from nomograms._design.pipe_series import series_to_try
from nomograms._design.tubing import EmitterData, Friction, Method, Target
from nomograms._inputs.catalog.choosing import by_series
from nomograms._inputs.catalog.model import Catalog, Pipe, Use
from nomograms._page.sheet import SheetMaker
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.submain import DEFAULT_LIMIT
from nomograms.solvers.uniformity import Limits

FIRST_SHEET_PAGE = 2  # after the contents
_LONGEST_SLUG = 48


@dataclass(frozen=True, kw_only=True)
class BookSettings:
    method: Method = "classic"
    tube_emitters: EmitterData = field(default_factory=EmitterData)  # for refined plain tubes
    temperature: float = ROOM_TEMPERATURE
    limits: Limits = field(default_factory=Limits)  # of pressure variation
    target: Target = field(default_factory=Target)  # for the run-length sheets
    cv: float | None = None  # for driplines that have none in the catalog
    flushing: Flushing = field(default_factory=Flushing)
    submain_limit: float = DEFAULT_LIMIT
    submains: Catalog | None = None  # the pipes of the block sheets, if not the whole catalog
    slopes: Sequence[float] = ()
    ratio_range: tuple[float, float] | None = None
    extras: Mapping[str, SheetMaker] = field(default_factory=dict)  # further sheets, by kind


@dataclass(frozen=True)
class PlannedSheet:
    kind: str
    make_sheet: SheetMaker
    subject: str = ""  # a product or a series; empty if the sheet is for all
    pipe: Pipe | None = None  # the product, if the sheet is about one
    page: int = 0
    file: str = ""  # relative to the book's folder


def plan_sheets(catalog: Catalog, settings: BookSettings) -> list[PlannedSheet]:
    sheets: list[PlannedSheet] = []
    taken: set[str] = set()
    copies: dict[str, int] = {}
    for sheet in (*_product_sheets(catalog, settings), *_common_sheets(catalog, settings)):
        name = stem = "-".join(filter(None, (sheet.kind, _slug(sheet.subject))))
        while name in taken:
            copies[stem] = copies.get(stem, 1) + 1
            name = f"{stem}_{copies[stem]}"
        taken.add(name)
        sheets.append(replace(sheet, page=FIRST_SHEET_PAGE + len(sheets), file=f"svg/{name}.svg"))
    return sheets


def _product_sheets(catalog: Catalog, settings: BookSettings) -> Iterator[PlannedSheet]:
    for pipe in catalog.pipes:
        if pipe.serves_as("lateral"):
            given = EmitterData() if pipe.emitters else settings.tube_emitters
            make_sheet = partial(
                lateral.make_sheet,
                line=lateral.Tube(
                    pipe,
                    settings.method,
                    given.completed_from(pipe),
                    Friction(temperature=settings.temperature),
                ),
                catalog=catalog.name,
                limits=settings.limits,
                slopes=settings.slopes,
                ratio_range=settings.ratio_range,
            )
            yield PlannedSheet("lateral", make_sheet, pipe.name, pipe)
    yield from _dripline_sheets(catalog, settings)


def _dripline_sheets(catalog: Catalog, settings: BookSettings) -> Iterator[PlannedSheet]:
    friction, submains = Friction(temperature=settings.temperature), settings.submains or catalog
    driplines = [
        (
            pipe,
            EmitterData(cv=settings.cv if pipe.emitters.cv is None else None).completed_from(pipe),
        )
        for pipe in catalog.pipes
        if pipe.emitters
    ]
    for pipe, emitters in driplines:
        run = Run(pipe, emitters, settings.target, friction, settings.flushing)
        make_sheet = partial(dripline.make_sheet, run=run, catalog=catalog.name)
        yield PlannedSheet("dripline", make_sheet, pipe.name, pipe)
    offered = series_to_try(submains, None, "submain")
    for pipe, emitters in driplines:
        make_sheet = partial(
            block.make_sheet,
            rows=Rows(pipe, emitters, target=settings.target, friction=friction),
            offered=offered,
            catalog=catalog.name,
            submain_catalog=submains.name,
            submain_friction=friction,
        )
        yield PlannedSheet("block", make_sheet, pipe.name, pipe)


def _common_sheets(catalog: Catalog, settings: BookSettings) -> Iterator[PlannedSheet]:
    name, limit, ratios = catalog.name, settings.submain_limit, settings.ratio_range
    yield PlannedSheet(
        "general",
        partial(
            general.make_sheet,
            limits=settings.limits,
            submain_limit=limit,
            slopes=settings.slopes,
            ratio_range=ratios,
        ),
    )
    for series, pipes in _series(catalog, "lateral", "submain"):
        yield PlannedSheet("sizing", partial(sizing.make_sheet, pipes=pipes, catalog=name), series)
    yield PlannedSheet("nonuniform", partial(nonuniform.make_sheet, limits=settings.limits))
    for series, pipes in _series(catalog, "submain"):
        sloped = partial(submain_sloped.make_sheet, pipes=pipes, catalog=name, limit=limit)
        yield PlannedSheet("submain-sloped", sloped, series)
    for series, pipes in _series(catalog, "submain"):
        level = partial(
            submain_level.make_sheet, pipes=pipes, catalog=name, limit=limit, ratio_range=ratios
        )
        yield PlannedSheet("submain-level", level, series)
    for series, pipes in _series(catalog, "mainline"):
        yield PlannedSheet(
            "mainline", partial(mainline.make_sheet, pipes=pipes, catalog=name), series
        )
    yield from (PlannedSheet(kind, make_sheet) for kind, make_sheet in settings.extras.items())


def _series(catalog: Catalog, *uses: Use) -> list[tuple[str, list[Pipe]]]:
    """Driplines are chosen by their emitters, so their series count only if there is no other."""
    every = list(by_series(catalog, *uses).items())
    return [
        (name, pipes) for name, pipes in every if not all(one.emitters for one in pipes)
    ] or every


def _slug(name: str) -> str:
    """Lower-case ASCII, which every file system and locale takes as it is."""
    plain = unaccented(name[:400])
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:_LONGEST_SLUG].rstrip("-")
