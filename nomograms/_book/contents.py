"""The contents page: which sheet answers which question, and a short index if it fits."""

from collections.abc import Sequence

from nomograms._book.index import (
    MOST_OWN_IN_CONTENTS,
    IndexRow,
    contents_columns,
    draw_index,
    draw_rows,
    own_sheet_rows,
    page_span,
)
from nomograms._book.page_numbers import PageNumbers
from nomograms._book.plan import CONTENTS_PAGE
from nomograms._book.text_page import Binding, TextPage
from nomograms._wording.words import Words
from nomograms.render.pdf import Page

# The role of the type, and the leading in mm.
_SIZES = (("prose", 2.6), ("entry", 3.0), ("entry", 1.8), ("body", 1.3), ("body", 0.5))


def contents_page(binding: Binding, numbers: PageNumbers, index: Sequence[IndexRow]) -> Page:
    """In the largest type that fits."""
    say = binding.setup.words
    rows = _contents_rows(say, numbers)
    for role, leading in _SIZES:
        page = TextPage(binding, "contents", CONTENTS_PAGE)
        links = draw_rows(page, rows, page.room.top, role, leading)
        if index and not numbers.index_pages:
            top = page.heading(say("index.title"), links[-1].box.bottom + 6)
            links += draw_index(page, index, top, "body" if role == "body" else "entry")
        if links[-1].box.bottom <= page.room.bottom:
            break
    return page.finish(links)


def _contents_rows(say: Words, numbers: PageNumbers) -> list[IndexRow]:
    elsewhere = say("book.below")
    if numbers.index_pages:
        elsewhere = say("book.in-index", page=str(numbers.index))
    columns, own = contents_columns(say), own_sheet_rows(say, numbers.sheets)
    rows: list[IndexRow] = []
    for kind, place in numbers.shared.items():
        if kind == "formula" and len(own) <= MOST_OWN_IN_CONTENTS:
            rows += own
        elif kind != "index" or numbers.index_pages:
            pages = elsewhere if place.is_index else page_span(place)
            cells = [say(f"{kind}.question"), say(f"{kind}.title"), pages]
            rows.append(IndexRow(columns, cells, place.first))
    return rows
