"""The field book as one web page."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from nomograms._base.errors import NomogramsWarning
from nomograms._base.text import short_name
from nomograms._book.plan import PlannedSheet
from nomograms._inputs.catalog.model import Catalog
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import dotted
from nomograms._web.page import Entry, WebView, drawn_entry, web_page
from nomograms._wording.words import Words
from nomograms.render.html import Listing


def book_page(
    catalog: Catalog,
    sheets: Sequence[PlannedSheet],
    views: Mapping[str, WebView],
    setup: PageSetup,
    note_sheet: Callable[[], None],
) -> bytes:
    counts = Counter((sheet.kind, sheet.subject) for sheet in sheets)

    def drawn() -> Iterator[Entry]:
        for sheet in sheets:
            view = views[sheet.kind]
            listing = _listing(setup.words, sheet, view, counts[sheet.kind, sheet.subject] > 1)
            with sheet.named_in_errors():
                yield drawn_entry(sheet.make_sheet, view, setup, catalog, listing)
            note_sheet()

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", NomogramsWarning)  # the printed sheets have given them
        return web_page(drawn(), setup)


def _listing(say: Words, sheet: PlannedSheet, view: WebView, is_one_of_several: bool) -> Listing:
    """A sheet is named as its SVG file is. A live one has a question that fits a narrow screen."""
    owner, is_live = short_name(sheet.subject), view.make_model is not None
    pressure = say.pressure(sheet.head) if sheet.head and is_one_of_several else ""
    return Listing(
        name=PurePosixPath(sheet.file).stem,
        question=say(f"web-question.{sheet.kind}" if is_live else f"{sheet.kind}.question"),
        subject=dotted(owner, pressure),
        owner=owner,
        rank=sheet.place.rank,
    )
