"""Putting the field book together: its PDF, an SVG of each sheet, and the manifest."""

import json
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from nomograms._base.text import printable
from nomograms._book import folder as book_folder
from nomograms._book.contents import contents_page
from nomograms._book.folder import BOOK, MANIFEST, Digests, digest
from nomograms._book.pipe_table import paginated, table_pages
from nomograms._book.plan import BookSettings, PlannedSheet, plan_sheets
from nomograms._book.workers import DrawnSheet, drawn_sheets
from nomograms._inputs.catalog.model import Catalog
from nomograms._page.frame import PROGRAM, fonts_for, warn_of_font_gaps, warn_of_unshaped_scripts
from nomograms._page.setup import PageSetup
from nomograms._version import VERSION
from nomograms.render.pdf import Page, to_pdf


@dataclass(frozen=True)
class Book:
    """The files that a build wrote."""

    pdf: Path
    svgs: tuple[Path, ...]
    manifest: Path
    page_count: int


def bind_book(
    catalog: Catalog,
    settings: BookSettings,
    setup: PageSetup,
    folder: Path,
    jobs: int,
    progress: Callable[[int, int], None] | None,
) -> Book:
    sheets = plan_sheets(catalog, settings)
    table = paginated(catalog, sheets, setup)
    page_count = sheets[-1].page + len(table)
    contents = contents_page(catalog, sheets, settings.limits, setup, page_count)
    digests: Digests = {}
    characters: set[str] = set()

    def noting_characters(page: Page) -> Page:
        characters.update(page.drawing.characters())
        return page

    with book_folder.staged(folder) as staging:
        drawn = drawn_sheets(sheets, setup, page_count, jobs)
        middle = _sheet_pages(sheets, drawn, staging, digests, progress)
        pages = chain([contents], middle, table_pages(catalog, table, setup, page_count))
        pdf = to_pdf(map(noting_characters, pages), contents.drawing.title, PROGRAM)
        (staging / BOOK).write_bytes(pdf)
        (staging / MANIFEST).write_bytes(
            _manifest(catalog, settings, setup, sheets, digests | {BOOK: digest(pdf)})
        )
        text = "".join(sorted(characters))
        warn_of_font_gaps(fonts_for(setup), text)
        warn_of_unshaped_scripts(text)
    return Book(
        folder / BOOK, tuple(folder / sheet.file for sheet in sheets), folder / MANIFEST, page_count
    )


def _sheet_pages(
    sheets: Sequence[PlannedSheet],
    drawings: Iterator[DrawnSheet],
    staging: Path,
    digests: Digests,
    progress: Callable[[int, int], None] | None,
) -> Iterator[Page]:
    """Write each SVG as its page goes by, and note its digest."""
    for planned, drawn in zip(sheets, drawings, strict=True):
        (staging / planned.file).write_bytes(drawn.svg)
        digests[planned.file] = digest(drawn.svg)
        for warning in drawn.warnings:
            warnings.warn(warning, stacklevel=1)
        if progress:
            progress(len(digests), len(sheets))
        yield drawn.page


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
        "method": settings.method,
        "limits": [settings.limits.desirable, settings.limits.acceptable],
        "units": setup.units.name,
        "paper": setup.paper,
        "theme": setup.theme,
        "language": setup.language,
        "book": BOOK,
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
