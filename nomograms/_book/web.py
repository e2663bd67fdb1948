"""The field book as one web page."""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import PurePosixPath

from nomograms._base.errors import NomogramsWarning
from nomograms._base.text import short_name
from nomograms._book.plan import PlannedSheet
from nomograms._inputs.catalog.model import Catalog
from nomograms._page.setup import PageSetup
from nomograms._web.page import Entry, WebView, drawn_entry, web_page


def book_page(
    catalog: Catalog,
    sheets: Sequence[PlannedSheet],
    views: Mapping[str, WebView],
    setup: PageSetup,
    note_sheet: Callable[[], None],
) -> bytes:
    """Each sheet is named as its SVG file is."""
    say = setup.words

    def drawn() -> Iterator[Entry]:
        for sheet in sheets:
            pressure = say.pressure(sheet.head) if sheet.head else ""
            with sheet.named_in_errors():
                yield drawn_entry(
                    sheet.make_sheet,
                    views[sheet.kind],
                    setup,
                    catalog,
                    name=PurePosixPath(sheet.file).stem,
                    question=say(f"{sheet.kind}.question"),
                    subject=" · ".join(filter(None, (short_name(sheet.subject), pressure))),
                )
            note_sheet()

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", NomogramsWarning)  # the printed sheets have given them
        return web_page(drawn(), setup)
