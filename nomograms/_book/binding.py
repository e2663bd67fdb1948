"""Putting the field book together: its PDF, an SVG of each sheet, and the manifest."""

import json
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import Path
from typing import TYPE_CHECKING

from nomograms._base.errors import warn
from nomograms._base.files import write_to_disk
from nomograms._base.text import printable, quoted
from nomograms._book import folder as book_folder
from nomograms._book.assumptions import assumptions_page
from nomograms._book.contents import contents_page
from nomograms._book.cover import cover_page
from nomograms._book.folder import BOOK, MANIFEST, WEB_PAGE, Digests, digest
from nomograms._book.index import IndexRow, index_pages, index_rows, paginated_index
from nomograms._book.page_numbers import PageNumbers
from nomograms._book.pipe_table import paginated_table, table_pages
from nomograms._book.plan import BookKind, BookSettings, PlannedSheet, plan_sheets
from nomograms._book.start_here import glossary_page, start_page
from nomograms._book.text_page import Binding
from nomograms._book.worked.design import WorkedField, worked_field
from nomograms._book.worked.pages import worked_pages
from nomograms._book.workers import DrawnSheet, drawn_sheets
from nomograms._inputs.catalog.model import Catalog
from nomograms._page.frame import PROGRAM, fonts_for, warn_of_font_gaps, warn_of_unshaped_scripts
from nomograms._page.setup import PageSetup
from nomograms._version import VERSION
from nomograms.render.pdf import Page, to_pdf
from nomograms.solvers.uniformity import Criterion

if TYPE_CHECKING:
    from nomograms._web.page import WebView


@dataclass(frozen=True)
class Book:
    """The files that a build wrote."""

    pdf: Path
    svgs: tuple[Path, ...]
    manifest: Path
    page_count: int
    html: Path | None = None  # the web page, if one was asked for


@dataclass
class _Gathered:
    """What is noted of the pages as they go by, since they are not kept."""

    digests: Digests = field(default_factory=dict)
    methods: dict[str, list[str]] = field(default_factory=dict)  # by the kind of sheet
    characters: set[str] = field(default_factory=set)

    def write(self, staging: Path, name: str, content: bytes) -> None:
        write_to_disk(staging / name, content)
        self.digests[name] = digest(content)

    def note_method(self, kind: str, paragraphs: Sequence[str]) -> None:
        known = self.methods.setdefault(kind, [])
        known += [paragraph for paragraph in paragraphs if paragraph not in known]

    def noting_characters(self, page: Page) -> Page:
        self.characters.update(page.drawing.characters())
        return page


def bind_book(
    catalog: Catalog,
    settings: BookSettings,
    kinds: Sequence[BookKind],
    setup: PageSetup,
    folder: Path,
    jobs: int,
    progress: Callable[[int, int], None] | None,
    web_views: Mapping[str, "WebView"],
) -> Book:
    """With `web_views`, one for each kind, the book is also written as a web page."""
    planned = plan_sheets(catalog, settings, kinds)
    index = index_rows(setup.words, planned)
    unnumbered = Binding(setup, catalog.name, page_count=0)  # serves to measure the back pages
    back_index = paginated_index(unnumbered, index)
    table = paginated_table(unnumbered, catalog, settings.prices)
    numbers = PageNumbers(planned, len(back_index), len(table))
    sheets = [replace(sheet, references=numbers.seen_from(sheet)) for sheet in planned]
    binding = Binding(replace(setup, references=numbers.shared), catalog.name, numbers.count)
    worked = worked_field(binding, planned, settings)
    front = _front_pages(binding, numbers, index, settings, catalog.title, worked)
    gathered, drawn_count = _Gathered(), count(1)

    def note_sheet() -> None:
        """A sheet of the web page is drawn a second time, in the size for a screen."""
        if progress:
            progress(next(drawn_count), len(sheets) * (2 if web_views else 1))

    def back() -> Iterator[Page]:
        yield from index_pages(binding, back_index, numbers.index)
        yield from table_pages(binding, table, numbers.shared["pipe-table"].first)
        yield assumptions_page(binding, gathered.methods)

    with book_folder.staged(folder) as staging:
        _warn_of_lost_branding(book_folder.earlier_manifest(folder), setup)
        drawn = drawn_sheets(list(map(worked.traced, sheets)), setup, numbers.count, jobs)
        middle = _sheet_pages(sheets, drawn, staging, gathered, note_sheet)
        pages = map(gathered.noting_characters, chain(front, middle, back()))
        pdf = to_pdf(pages, front[0].drawing.title, PROGRAM)
        if web_views:
            from nomograms._book.web import book_page

            page = book_page(catalog, sheets, web_views, setup, note_sheet)
            gathered.write(staging, WEB_PAGE, page)
        gathered.write(staging, BOOK, pdf)
        manifest = _manifest(catalog, settings, setup, sheets, gathered.digests)
        write_to_disk(staging / MANIFEST, manifest)
        text = "".join(sorted(gathered.characters))
        warn_of_font_gaps(fonts_for(setup), text)
        warn_of_unshaped_scripts(text)
    return Book(
        folder / BOOK,
        tuple(folder / sheet.file for sheet in sheets),
        folder / MANIFEST,
        numbers.count,
        folder / WEB_PAGE if web_views else None,
    )


def _front_pages(
    binding: Binding,
    numbers: PageNumbers,
    index: Sequence[IndexRow],
    settings: BookSettings,
    catalog_title: str,
    worked: WorkedField,
) -> list[Page]:
    target = settings.target
    criteria = [Criterion(settings.limits), Criterion(target.limits, measure=target.measure)]
    return [
        cover_page(binding, catalog_title),
        contents_page(binding, numbers, index),
        start_page(binding, worked.steps),
        *worked_pages(binding, worked),
        glossary_page(binding, list(dict.fromkeys(criteria))),
    ]


def _sheet_pages(
    sheets: Sequence[PlannedSheet],
    drawings: Iterator[DrawnSheet],
    staging: Path,
    gathered: _Gathered,
    note_sheet: Callable[[], None],
) -> Iterator[Page]:
    """Write each SVG as its page goes by, and note its digest and its assumptions."""
    for planned, drawn in zip(sheets, drawings, strict=True):
        gathered.write(staging, planned.file, drawn.svg)
        gathered.note_method(planned.kind, drawn.method)
        for warning in drawn.warnings:
            warnings.warn(warning, stacklevel=1)
        note_sheet()
        yield drawn.page


def _branding(setup: PageSetup) -> dict[str, str | bool | None]:
    return {
        "title": setup.title,
        "organisation": setup.organisation,
        "logo": setup.logo is not None,
        "accent": setup.accent,
    }


def _warn_of_lost_branding(earlier: Mapping[str, object], setup: PageSetup) -> None:
    lost = []
    for name, value in _branding(setup).items():
        is_unused = name == "accent" and setup.theme == "mono"
        if earlier.get(name) and not value and not is_unused:
            lost.append("a logo" if name == "logo" else f"the {name} {quoted(earlier[name], 500)}")
    if lost:
        warn(
            f"the earlier book in this folder had {' and '.join(lost)}, which this one lacks; "
            "to keep them from year to year, put them in a file and build with --settings"
        )


def _manifest(
    catalog: Catalog,
    settings: BookSettings,
    setup: PageSetup,
    sheets: Sequence[PlannedSheet],
    digests: Digests,
) -> bytes:
    manifest = {
        "format": book_folder.FORMAT,
        "format_version": book_folder.FORMAT_VERSION,
        "program_version": VERSION,
        "catalog": catalog.name,
        **_branding(setup),
        "method": settings.tube_method,
        "pressures_m": list(settings.pressures),
        "limits": [settings.limits.desirable, settings.limits.acceptable],
        "units": setup.units.name,
        "flow_unit": setup.units.flow.symbol,
        "paper": setup.paper,
        "theme": setup.theme,
        "language": setup.language,
        "book": BOOK,
        "html": WEB_PAGE if WEB_PAGE in digests else None,
        "sheets": [
            {
                "kind": sheet.kind,
                "subject": printable(sheet.subject),
                "page": sheet.page,
                "svg": sheet.file,
            }
            for sheet in sheets
        ],
        "files": digests,
    }
    return f"{json.dumps(manifest, indent=2)}\n".encode()
