"""`build`: the field book, an SVG of each sheet, and the manifest."""

import json
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Annotated

from nomograms import _options as option
from nomograms._book import folder as book_folder
from nomograms._book.contents import contents_page
from nomograms._book.drawing import Draughtsman, drawn_sheets
from nomograms._book.folder import BOOK, MANIFEST, Digests, digest
from nomograms._book.pipe_table import paginated, table_pages
from nomograms._book.plan import PlannedSheet, plan_sheets
from nomograms._catalog.model import Catalog
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._errors import NomogramsError, check_choice
from nomograms._quantities import band_limits, counted
from nomograms._sheet.page import PROGRAM, fonts_for, warn_of_font_gaps
from nomograms._sheet.style import Style, figure_width
from nomograms._text import printable
from nomograms._version import VERSION
from nomograms.charts import CHART_KINDS, FIELD_BOOK
from nomograms.charts._pipes import short_name
from nomograms.render.pdf import Page, to_pdf
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE


@dataclass(frozen=True)
class Book:
    """The files that a build wrote."""

    pdf: Path
    svgs: tuple[Path, ...]
    manifest: Path
    page_count: int


def build(
    catalog: CatalogOption = None,
    output: Annotated[option.FilePath, "the folder to build into"] = "output",
    *,
    all: Annotated[bool, "add the other methods and the reference figures"] = False,
    method: option.MethodOption = "classic",
    exponent: Annotated[float | None, "for refined sheets of plain tubes; 0.5 unless given"] = None,
    spacing: Annotated[str | None, "emitter spacing for refined sheets of plain tubes"] = None,
    barb_loss: Annotated[float | None, "barb loss for refined sheets of plain tubes"] = None,
    temperature: option.Temperature = ROOM_TEMPERATURE,
    limits: option.LimitsOption = option.DEFAULT_LIMITS,
    submain_limit: option.SubmainLimit = None,
    slopes: option.Slopes = None,
    ratio_range: option.RatioRange = None,
    style: Style | None = None,
    jobs: Annotated[int, "processes that draw sheets"] = 1,
    progress: Callable[[int, int], None] | None = None,
) -> Book:
    """Print the field book: one PDF, an SVG of each sheet, and a manifest.

    `progress` is told the sheets done and the sheets in all.

    Example: nomograms build examples/catalog.csv -o charts --paper letter --units us
    """
    style = style or Style()
    if figure_width(style):
        raise NomogramsError("a book is made of sheets; draw figures one at a time, as charts")
    check_choice("method", method, option.METHODS)
    bands, products, folder = band_limits(limits), as_catalog(catalog, style.units), Path(output)
    sheets = _with_emitters(
        plan_sheets(products, CHART_KINDS if all else FIELD_BOOK),
        {"exponent": exponent, "spacing": spacing, "barb_loss": barb_loss},
    )
    table = paginated(products, sheets, style)
    page_count = sheets[-1].page + len(table)
    shared = {
        "catalog": products,
        "method": method,
        "temperature": temperature,
        "limits": limits,
        "submain_limit": submain_limit,
        "slopes": slopes,
        "ratio_range": ratio_range,
    }
    draughtsman, workers = Draughtsman(style, shared, page_count), counted("jobs", jobs, 1, 32)
    contents = contents_page(products, sheets, bands, style, page_count)
    digests: Digests = {}
    characters: set[str] = set()

    def noting_characters(page: Page) -> Page:
        characters.update(page.drawing.characters())
        return page

    with book_folder.staged(folder) as staging:
        middle = _sheet_pages(draughtsman, sheets, workers, staging, digests, progress)
        pages = chain([contents], middle, table_pages(products, table, style, page_count))
        pdf = to_pdf(map(noting_characters, pages), contents.drawing.title, PROGRAM)
        (staging / BOOK).write_bytes(pdf)
        settings = {"method": method, "limits": [bands.desirable, bands.acceptable]}
        settings |= {name: getattr(style, name) for name in ("units", "paper", "theme", "language")}
        (staging / MANIFEST).write_bytes(
            _manifest(products, settings, sheets, digests | {BOOK: digest(pdf)})
        )
        warn_of_font_gaps(fonts_for(style), "".join(characters))
    return Book(
        folder / BOOK, tuple(folder / sheet.file for sheet in sheets), folder / MANIFEST, page_count
    )


def _with_emitters(sheets: list[PlannedSheet], emitters: dict[str, object]) -> list[PlannedSheet]:
    """Give the lateral sheets of plain tubes these emitters. Driplines keep their own."""

    def is_plain_tube(sheet: PlannedSheet) -> bool:
        return sheet.kind == "lateral" and sheet.pipe is not None and not sheet.pipe.emitters

    return [
        replace(sheet, options={**sheet.options, **emitters}) if is_plain_tube(sheet) else sheet
        for sheet in sheets
    ]


def _sheet_pages(
    draughtsman: Draughtsman,
    sheets: Sequence[PlannedSheet],
    jobs: int,
    staging: Path,
    digests: Digests,
    progress: Callable[[int, int], None] | None,
) -> Iterator[Page]:
    """Write each SVG as its page goes by, and note its digest."""
    for planned, drawn in zip(sheets, drawn_sheets(draughtsman, sheets, jobs), strict=True):
        (staging / planned.file).write_bytes(drawn.svg)
        digests[planned.file] = digest(drawn.svg)
        for warning in drawn.warnings:
            warnings.warn(warning, stacklevel=1)
        if progress:
            progress(len(digests), len(sheets))
        yield Page(
            drawn.drawing,
            " · ".join(filter(None, (drawn.drawing.title, short_name(planned.subject)))),
        )


def _manifest(
    catalog: Catalog,
    settings: Mapping[str, object],
    sheets: Sequence[PlannedSheet],
    digests: Digests,
) -> bytes:
    manifest = {
        "format": book_folder.FORMAT,
        "format_version": book_folder.FORMAT_VERSION,
        "program_version": VERSION,
        "catalog": catalog.name,
        **settings,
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
