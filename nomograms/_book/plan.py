"""Which sheets a book holds, in which order, and what each is called."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import quoted, unaccented
from nomograms._base.units import UNIT_SYSTEMS, Units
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
from nomograms._design.block_family import suitable_pipes
from nomograms._design.block_sizing import Series
from nomograms._design.dripline_runs import Run
from nomograms._design.pipe_series import series_to_try
from nomograms._design.tubing import EmitterData, Friction, Target
from nomograms._design.usual_values import Method
from nomograms._inputs.catalog.choosing import by_series
from nomograms._inputs.catalog.model import Catalog, Pipe, Use
from nomograms._page.sheet import SheetMaker
from nomograms._wording.words import References
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.submain import DEFAULT_LIMIT
from nomograms.solvers.uniformity import Limits

FIRST_SHEET_PAGE = 7  # after the cover, the contents and the pages that teach
PRODUCT_KINDS = ("dripline", "block", "lateral")  # in the order of work
SERIES_KINDS = ("sizing", "submain-sloped", "submain-level", "mainline")

_LONGEST_SLUG = 48
_GENTLE_SLOPES = 0.01  # the steepest of a run-length sheet for low heads


@dataclass(frozen=True, kw_only=True)
class BookSettings:
    units: Units = UNIT_SYSTEMS["metric"]
    method: Method | None = None  # of every lateral sheet; None for the one that suits each
    tube_emitters: EmitterData = field(default_factory=EmitterData)  # for refined plain tubes
    temperature: float = ROOM_TEMPERATURE
    limits: Limits = field(default_factory=Limits)  # of pressure variation
    target: Target = field(default_factory=Target)  # for the sheets of driplines
    pressures: Sequence[float] = ()  # inlet heads, rising; empty for those that suit each dripline
    cv: float | None = None  # for driplines that have none in the catalog
    flushing: Flushing = field(default_factory=Flushing)
    submain_limit: float = DEFAULT_LIMIT
    submains: Catalog | None = None  # the pipes of the block sheets, if not the whole catalog
    slopes: Sequence[float] = ()
    ratio_range: tuple[float, float] | None = None
    extras: Mapping[str, SheetMaker] = field(default_factory=dict)  # further sheets, by kind

    @property
    def tube_method(self) -> Method:
        """At a low head the flow is often laminar, where the classic friction is far too small."""
        return self.method or ("refined" if self.low_head else "classic")

    @property
    def low_head(self) -> float | None:
        """The lowest inlet head, if it is as low as that of a bucket kit."""
        return next((head for head in self.pressures if head <= lateral.LOW_HEAD), None)


@dataclass(frozen=True)
class PlannedSheet:
    kind: str
    make_sheet: SheetMaker
    subject: str = ""  # a product or a series; empty if the sheet is for all
    pipe: Pipe | None = None  # the product, if the sheet is about one
    head: float | None = None  # the inlet head of a block sheet
    page: int = 0
    file: str = ""  # relative to the book's folder
    references: References | None = None  # the pages that it may name

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except NomogramsError as error:
            subject = f" for {quoted(self.subject)}" if self.subject else ""
            raise NomogramsError(f"the {self.kind} sheet{subject}: {error}") from error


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
    """The sheets of one product stand together."""
    submains = settings.submains or catalog
    has_driplines = any(pipe.emitters for pipe in catalog.pipes)
    offered = series_to_try(submains, None, "submain") if has_driplines else []
    for pipe in catalog.pipes:
        if pipe.emitters and not _heads(pipe, settings):
            warn(
                f"{quoted(pipe.name)} does not work at any of the book's pressures, "
                "so it has no sheets"
            )
            continue
        if pipe.emitters:
            yield from _dripline_sheets(pipe, settings, catalog.name, offered, submains.name)
        if pipe.serves_as("lateral"):
            yield from _lateral_sheet(pipe, settings, catalog.name)


def _heads(pipe: Pipe, settings: BookSettings) -> list[float]:
    """The inlet heads of a dripline's sheets: those of the book at which it works."""
    assert pipe.emitters is not None
    if not settings.pressures:
        return dripline.usual_heads(settings.units.pressure, pipe, pipe.emitters)
    low, high = pipe.emitters.working_range or (0.0, math.inf)
    high = min(high, pipe.pressure_rating or high)
    return [head for head in settings.pressures if low < head <= high]


def main_head(pipe: Pipe, settings: BookSettings) -> float:
    """Of those heads, the nearest to the rated one, or to the middle of a compensating range."""
    assert pipe.emitters is not None
    heads, working_range = _heads(pipe, settings), pipe.emitters.working_range
    return nearest_head(
        heads,
        sum(working_range) / 2 if working_range else pipe.emitters.rated_head or dripline.ONE_BAR,
    )


def nearest_head(heads: Sequence[float], wanted: float) -> float:
    return min(heads, key=lambda head: abs(head - wanted), default=wanted)


def _emitters(pipe: Pipe, settings: BookSettings) -> EmitterData:
    if pipe.emitters is None:
        return settings.tube_emitters
    return EmitterData(cv=settings.cv if pipe.emitters.cv is None else None).completed_from(pipe)


def _dripline_sheets(
    pipe: Pipe, settings: BookSettings, catalog: str, offered: Sequence[Series], submains: str
) -> Iterator[PlannedSheet]:
    emitters, friction = _emitters(pipe, settings), Friction(temperature=settings.temperature)
    heads = _heads(pipe, settings)
    make_sheet = partial(
        dripline.make_sheet,
        run=Run(pipe, emitters, settings.target, friction, settings.flushing),
        catalog=catalog,
        pressures=heads,
    )
    if max(heads) <= lateral.LOW_HEAD:
        make_sheet = partial(make_sheet, steepest=_GENTLE_SLOPES)
    yield PlannedSheet("dripline", make_sheet, pipe.name, pipe)
    if settings.target.measure == "eu" and not emitters.compensating_range:
        return  # a block sheet cannot show EU, and would contradict the run-length sheet
    for head in heads if settings.pressures else [main_head(pipe, settings)]:
        if not suitable_pipes(offered, head):
            warn(
                f"{quoted(pipe.name)} has no block sheet for {head:.3g} m of head, "
                "because no submain pipe is rated for that pressure"
            )
            continue
        make_sheet = partial(
            block.make_sheet,
            rows=Rows(pipe, emitters, target=settings.target, friction=friction),
            offered=offered,
            catalog=catalog,
            submain_catalog=submains,
            submain_friction=friction,
            head=head,
        )
        yield PlannedSheet("block", make_sheet, pipe.name, pipe, head)


def tube_of(pipe: Pipe, settings: BookSettings) -> lateral.Tube:
    method = settings.method or lateral.usual_method(pipe, settings.tube_method)
    friction = Friction(temperature=settings.temperature)
    return lateral.Tube(pipe, method, _emitters(pipe, settings), friction)


def _lateral_sheet(pipe: Pipe, settings: BookSettings, catalog: str) -> Iterator[PlannedSheet]:
    """Unless a method is given, a dripline has one only if it can judge as its other sheets do."""
    tube, limits, criterion = tube_of(pipe, settings), settings.limits, None
    if pipe.emitters and tube.method == "refined":
        own = settings.target.criterion(tube.emitters)
        if own.pressure_limits and (
            own.measure == "pressure" or own.pressure_limits.acceptable <= lateral.WIDEST_LIMIT
        ):
            limits, criterion = own.pressure_limits, own
        elif settings.method is None:
            return
    make_sheet = partial(
        lateral.make_sheet,
        line=tube,
        catalog=catalog,
        limits=limits,
        slopes=settings.slopes,
        ratio_range=settings.ratio_range,
        head=settings.low_head,
        criterion=criterion,
    )
    yield PlannedSheet("lateral", make_sheet, pipe.name, pipe)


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
        # The chart leaves out the barbs, so it would pass a dripline that its own sheets fail.
        if shown := [pipe for pipe in pipes if settings.method or not pipe.emitters]:
            make_sheet = partial(sizing.make_sheet, pipes=shown, catalog=name)
            yield PlannedSheet("sizing", make_sheet, series)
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
