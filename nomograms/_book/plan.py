"""Which sheets a book holds, in which order, and what each is called."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import quoted, unaccented
from nomograms._base.units import UNIT_SYSTEMS, Units
from nomograms._book.places import Place, Subject
from nomograms._charts import dripline, lateral
from nomograms._design.tubing import EmitterData, Friction, Target
from nomograms._design.usual_values import LOW_HEAD, ONE_BAR, Method
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._page.sheet import Sheet, SheetMaker
from nomograms._wording.words import Reference, References
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.submain import DEFAULT_LIMIT
from nomograms.solvers.uniformity import Limits

CONTENTS_PAGE = 2
FRONT_PAGES = {"start": Reference(3, 3), "worked": Reference(4, 6), "glossary": Reference(7, 7)}

_FIRST_SHEET_PAGE = 1 + max(place.last for place in FRONT_PAGES.values())
_LONGEST_SLUG = 48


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
    prices: bool = False  # whether the pipe table prints them

    @property
    def tube_method(self) -> Method:
        """At a low head the flow is often laminar, where the classic friction is far too small."""
        return self.method or ("refined" if self.low_head else "classic")

    @property
    def low_head(self) -> float | None:
        """The lowest inlet head, if it is as low as that of a bucket kit."""
        return next((head for head in self.pressures if head <= LOW_HEAD), None)


@dataclass(frozen=True)
class Draft:
    """A sheet that has no page yet."""

    make_sheet: SheetMaker
    subject: str = ""  # a product or a series; empty if the sheet is for all
    head: float | None = None  # the inlet head of a block sheet
    question: str = ""  # of an author's own sheet, which the contents list by its subject


# It takes the catalog and the settings, and then the product if its sheets are about one.
Drafter = Callable[..., Iterable[Draft]]


@dataclass(frozen=True)
class BookKind:
    """A kind of chart, as a book binds it."""

    name: str
    place: Place
    drafter: Drafter

    @classmethod
    def holding(cls, name: str, place: Place, drafts: Sequence[Draft]) -> "BookKind":
        """A kind whose sheets are already drafted."""
        return cls(name, place, lambda _catalog, _settings: drafts)


@dataclass(frozen=True, kw_only=True)
class PlannedSheet:
    kind: str
    place: Place
    make_sheet: SheetMaker
    subject: str
    pipe: Pipe | None  # the product, if the sheet is about one
    head: float | None
    question: str = ""
    page: int
    file: str  # relative to the book's folder
    references: References | None = None  # the pages that it may name

    def with_example(self, example: object) -> "PlannedSheet":
        """`example` is what the `make_sheet` of its kind takes under that name."""
        make_sheet: Callable[..., Sheet] = self.make_sheet
        return replace(self, make_sheet=partial(make_sheet, example=example))

    @contextmanager
    def named_in_errors(self) -> Iterator[None]:
        try:
            yield
        except NomogramsError as error:
            subject = f" for {quoted(self.subject)}" if self.subject else ""
            raise NomogramsError(f"the {self.kind} sheet{subject}: {error}") from error


def plan_sheets(
    catalog: Catalog, settings: BookSettings, kinds: Iterable[BookKind]
) -> list[PlannedSheet]:
    sheets: list[PlannedSheet] = []
    names = _FileNames()

    def add(kind: BookKind, drafts: Iterable[Draft], pipe: Pipe | None = None) -> None:
        for draft in drafts:
            sheet = PlannedSheet(
                kind=kind.name,
                place=kind.place,
                make_sheet=draft.make_sheet,
                subject=draft.subject,
                pipe=pipe,
                head=draft.head,
                question=draft.question,
                page=_FIRST_SHEET_PAGE + len(sheets),
                file=f"svg/{names.take(kind.name, draft.subject)}.svg",
            )
            sheets.append(sheet)

    in_order = sorted(kinds, key=lambda kind: kind.place.rank)
    for pipe in _working_products(catalog, settings):
        for kind in in_order:
            if kind.place.about == "product":
                add(kind, kind.drafter(catalog, settings, pipe), pipe)
    for kind in in_order:
        if kind.place.about != "product":
            add(kind, kind.drafter(catalog, settings))
    return sheets


def kinds_about(subject: Subject, sheets: Iterable[PlannedSheet]) -> list[str]:
    """The kinds that have a sheet for each product, or for each series, in the order of work."""
    ranks = {sheet.kind: sheet.place.rank for sheet in sheets if sheet.place.about == subject}
    return sorted(ranks, key=lambda kind: ranks[kind])


def _working_products(catalog: Catalog, settings: BookSettings) -> Iterator[Pipe]:
    for pipe in catalog.pipes:
        if pipe.emitters and not inlet_heads(pipe, settings):
            warn(
                f"{quoted(pipe.name)} does not work at any of the book's pressures, "
                "so it has no sheets"
            )
        else:
            yield pipe


def inlet_heads(pipe: Pipe, settings: BookSettings) -> list[float]:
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
    wanted = pipe.emitters.rated_head or ONE_BAR
    if pipe.emitters.working_range:
        wanted = sum(pipe.emitters.working_range) / 2
    return nearest_head(inlet_heads(pipe, settings), wanted)


def nearest_head(heads: Sequence[float], wanted: float) -> float:
    return min(heads, key=lambda head: abs(head - wanted), default=wanted)


def emitters_of(pipe: Pipe, settings: BookSettings) -> EmitterData:
    if pipe.emitters is None:
        return settings.tube_emitters
    return EmitterData(cv=settings.cv if pipe.emitters.cv is None else None).completed_from(pipe)


def tube_of(pipe: Pipe, settings: BookSettings) -> lateral.Tube:
    method = settings.method or lateral.usual_method(pipe, settings.tube_method)
    friction = Friction(temperature=settings.temperature)
    return lateral.Tube(pipe, method, emitters_of(pipe, settings), friction)


class _FileNames:
    """Gives each sheet a name that no other has."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._copies: dict[str, int] = {}

    def take(self, kind: str, subject: str) -> str:
        name = stem = "-".join(filter(None, (kind, _slug(subject))))
        while name in self._taken:
            self._copies[stem] = self._copies.get(stem, 1) + 1
            name = f"{stem}_{self._copies[stem]}"
        self._taken.add(name)
        return name


def _slug(name: str) -> str:
    """Lower-case ASCII, which every file system and locale takes as it is."""
    plain = unaccented(name[:400])
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:_LONGEST_SLUG].rstrip("-")
