"""The contents page: which sheet answers which question, and a short index if it fits."""

from collections.abc import Sequence

from nomograms._book.index import IndexRow, draw_index, page_span
from nomograms._book.page_numbers import CONTENTS_PAGE, PageNumbers
from nomograms._book.text_page import Binding, Link, TextPage
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table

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
    columns = [
        Column(say("book.question"), 45, False),
        Column(say("book.chart"), 38, False),
        Column(say("book.page"), 17),
    ]
    elsewhere = (
        say("book.in-index", page=str(numbers.index)) if numbers.index_pages else say("book.below")
    )
    rows = [
        (kind, elsewhere if place.is_index else page_span(place), place.first)
        for kind, place in numbers.shared.items()
        if place.first != CONTENTS_PAGE or place.is_index
    ]
    table = Table(columns, room.left, room.right, role, leading)
    top, links = table.draw_header(page.canvas, room.top), []
    for number, (kind, pages, first) in enumerate(rows):
        cells = [say(f"{kind}.question"), say(f"{kind}.title"), pages]
        bottom = table.draw_row(page.canvas, cells, top, striped=number % 2 == 1)
        links.append((Box(room.left, top, room.right, bottom), first))
        top = bottom
    return links
