"""The steps in which the worked field is told, and the words for its sizes."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from nomograms._base.text import short_name
from nomograms._base.units import NEED_UNITS
from nomograms._book.plan import PlannedSheet
from nomograms._book.worked.field import STRIPS, Field
from nomograms._charts.parts.bands import head_words
from nomograms._charts.parts.run_panels import flow_in_100
from nomograms._page.compose import context_for
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Reference, Words

_Source = TypeVar("_Source")

_ORDER = (
    "measure", "product", "runs", "across", "along", "submain",
    "hours", "valves", "mainline", "pump", "regulators", "parts",
)  # fmt: skip


@dataclass(frozen=True)
class TableLine:
    """Of a table under a step: one cell of words, or a number for each valve."""

    label: str
    cells: tuple[str, ...]
    is_heading: bool = False


@dataclass(frozen=True)
class Step:
    name: str  # its place in `_ORDER`
    variant: str  # the same, unless it is told in another way, as for a tank
    title: str
    task: tuple[str, ...]  # what anyone does, in short paragraphs
    result: tuple[str, ...]  # what that gives in this field
    blanks: tuple[str, ...]  # what the reader writes down
    table: tuple[TableLine, ...] = ()
    examples: Mapping[int, object] = field(default_factory=dict)  # what each page is to trace

    @property
    def number(self) -> int:
        return number_of(self.name)

    def traced_on(self, sheet: PlannedSheet | None, example: object) -> "Step":
        return replace(self, examples={sheet.page: example}) if sheet else self


def number_of(name: str) -> int:
    return _ORDER.index(name) + 1


def step(
    say: Words,
    name: str,
    task: str,
    result: str,
    values: Mapping[str, str],
    variant: str = "",
) -> Step:
    """From the section `step-NAME` of the phrasebook. `task` and `result` each list their keys.

    A `variant` has a section of its own, `step-VARIANT`. A key may name another section.
    """
    section = f"step-{variant or name}"

    def paragraphs(keys: str) -> tuple[str, ...]:
        whole = (key if "." in key else f"{section}.{key}" for key in keys.split())
        return tuple(one for key in whole for one in say.each(key, **values))

    blanks = tuple(filter(None, say.each(f"{section}.blanks")))
    return Step(
        name, variant or name, say(f"{section}.title"), paragraphs(task), paragraphs(result), blanks
    )


def naming(say: Words, sheet: PlannedSheet) -> Words:
    """Words that name this very page when they name its kind."""
    own = {sheet.kind: Reference(sheet.page, sheet.page)}
    return replace(say, references={**(say.references or {}), **own})


def source_of(sheet: PlannedSheet, setup: PageSetup, kind: type[_Source]) -> _Source:
    """The numbers that this page is drawn from, so that no reading can differ from the page."""
    with warnings.catch_warnings(), sheet.named_in_errors():
        warnings.simplefilter("ignore")  # they are given when the page itself is drawn
        source = sheet.make_sheet(context_for(setup)).source
    assert isinstance(source, kind)
    return source


def field_words(say: Words, land: Field) -> dict[str, str]:
    emitters, site, length = land.rows.emitters, land.site, say.units.length
    need = say.number(NEED_UNITS[say.units.name].from_si(land.need))
    return {
        "product": short_name(land.rows.pipe.name),
        "length": say.length(land.length),
        "width": say.amount(land.width, length, 4),
        "rows": str(STRIPS * land.count),
        "spacing": say.length(land.spacing),
        "slope": say.percent(land.slope),
        "cross_slope": say.percent(land.cross_slope),
        "need": f"{need} {say(f'hours.need-{say.units.name}')}",
        "source_flow": say.flow(land.source_flow),
        "distance": say.length(site.distance),
        "corner_rise": say.length(site.rise),
        "lift": say.length(site.lift),
        "head": head_words(say, land.head),
        "emitter_flow": say.emitter_flow(emitters.flow_at(land.head)),
        "emitter_spacing": say.spacing(emitters.spacing),
        "in_100": flow_in_100(say, land.flow_a_metre),
        "blocks": str(land.blocks),
        "block_length": say.length(land.block_length),
        "run": say.length(land.run),
        "count": str(land.count),
        "dripline": say.amount(land.dripline, length, 5),
        "submain_length": say.length(land.submain_length),
        "fall": say.length(land.cross_slope * land.submain_length),
        "flow": say.flow(land.flow),
    }
