"""The contents page: which sheet answers which question, and a short index if it fits."""

from collections.abc import Sequence

from nomograms._book.index import (
    MOST_OWN_IN_CONTENTS,
    IndexRow,
    contents_columns,
    draw_index,
    own_sheet_rows,
    page_span,
)
from nomograms._book.page_numbers import CONTENTS_PAGE, PageNumbers
from nomograms._book.text_page import Binding, Link, TextPage
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Table

_SIZES = (
    ("prose", 2.6),
    ("entry", 3.0),
    ("entry", 1.8),
    ("body", 1.3),
    ("body", 0.5),
)  # role and leading


def contents_page(binding: Binding, numbers: PageNumbers, index: Sequence[IndexRow]) -> Page:
    """In the largest type that fits."""
    for role, leading in _SIZES:
        page = TextPage(binding, "contents", CONTENTS_PAGE)
        links = _draw_contents(page, binding, numbers, role, leading)
        if index and not numbers.index_pages:
            top = page.heading(binding.setup.words("index.title"), links[-1][0].bottom + 6)
            links += draw_index(page, index, top, "body" if role == "body" else "entry")
        if links[-1][0].bottom <= page.room.bottom:
            break
    return page.finish(links)


def _draw_contents(
    page: TextPage, binding: Binding, numbers: PageNumbers, role: str, leading: float
) -> list[Link]:
    say, room = binding.setup.words, page.room
    elsewhere = (
        say("book.in-index", page=str(numbers.index)) if numbers.index_pages else say("book.below")
    )
    columns, own = contents_columns(say), own_sheet_rows(say, numbers.sheets)
    rows: list[IndexRow] = []
    for kind, place in numbers.shared.items():
        if kind == "formula" and len(own) <= MOST_OWN_IN_CONTENTS:
            rows += own
        elif place.first != CONTENTS_PAGE or place.is_index:
            pages = elsewhere if place.is_index else page_span(place)
            cells = [say(f"{kind}.question"), say(f"{kind}.title"), pages]
            rows.append(IndexRow(columns, cells, place.first))
    table = Table(columns, room.left, room.right, role, leading)
    top, links = table.draw_header(page.canvas, room.top), []
    for number, row in enumerate(rows):
        bottom = table.draw_row(page.canvas, row.cells, top, striped=number % 2 == 1)
        links.append((Box(room.left, top, room.right, bottom), row.page))
        top = bottom
    return links
