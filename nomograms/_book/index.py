"""The index: the pages of each product, and of each series of pipes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._base.text import short_name, unaccented
from nomograms._book.page_numbers import pages_by_owner
from nomograms._book.places import Subject
from nomograms._book.plan import PlannedSheet, kinds_about
from nomograms._book.text_page import Binding, Link, TextPage
from nomograms._wording.words import Reference, Words
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table

MOST_OWN_IN_CONTENTS = 8  # of an author's own sheets; more are listed in the index

_MOST_UNDER_CONTENTS = 14  # rows
_GAP = 4.0  # mm between its two tables
_LEADINGS = {"body": 1.3, "entry": 1.8}  # mm, for each role of type


@dataclass(frozen=True)
class IndexRow:
    columns: tuple[Column, ...]  # of the table that it belongs to
    cells: list[str]
    page: int  # its first


def page_span(place: Reference) -> str:
    return f"{place.first}–{place.last}" if place.last > place.first else str(place.first)


def index_rows(say: Words, sheets: Sequence[PlannedSheet]) -> list[IndexRow]:
    """The products by name. Then the series, if the reader has more than one to choose from."""
    rows = _rows_about(say, "product", sheets)
    series, own = _rows_about(say, "series", sheets), own_sheet_rows(say, sheets)
    if len(series) > 1:
        rows += series
    if len(own) > MOST_OWN_IN_CONTENTS:
        rows += own
    return rows


def _rows_about(say: Words, subject: Subject, sheets: Sequence[PlannedSheet]) -> list[IndexRow]:
    """A row for each product or series, with a column for each kind of sheet."""
    kinds = kinds_about(subject, sheets)
    columns = (
        Column(say(f"index.{subject}"), 1.7, numeric=False),
        *(Column(say(f"{kind}.title"), 1) for kind in kinds),
    )
    rows = []
    for owner, places in pages_by_owner([one for one in sheets if one.kind in kinds]).items():
        name = short_name(owner if isinstance(owner, str) else owner.name, 120)
        pages = [page_span(places[kind]) if kind in places else "–" for kind in kinds]
        first = min(place.first for place in places.values())
        rows.append(IndexRow(columns, [name or say("book.other"), *pages], first))
    return sorted(rows, key=lambda row: _alphabetical(row.cells[0]))


def own_sheet_rows(say: Words, sheets: Sequence[PlannedSheet]) -> list[IndexRow]:
    """The charts of an author's own formulas, in the columns of the contents."""
    return [
        IndexRow(contents_columns(say), [one.question, one.subject, str(one.page)], one.page)
        for one in sheets
        if one.question
    ]


def contents_columns(say: Words) -> tuple[Column, ...]:
    return (
        Column(say("book.question"), 45, numeric=False),
        Column(say("book.chart"), 38, numeric=False),
        Column(say("book.page"), 17),
    )


def _alphabetical(name: str) -> str:
    """So that PE 16 comes before PE 110."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), unaccented(name).casefold())


def paginated_index(binding: Binding, rows: Sequence[IndexRow]) -> list[list[IndexRow]]:
    """The rows, page by page. There are no pages if they fit under the contents."""
    if len(rows) <= _MOST_UNDER_CONTENTS:
        return []
    page = TextPage(binding, "index", 0)
    pages: list[list[IndexRow]] = []
    left = 0.0
    for row in rows:
        table = Table(row.columns, page.room.left, page.room.right, "body", _LEADINGS["body"])
        needed = height = table.height(page.canvas, row.cells)
        if not pages or pages[-1][-1].columns != row.columns:  # it begins a table
            needed += table.header_height(page.canvas) + _GAP
        if needed > left:
            pages.append([])
            left, needed = page.room.height, height + table.header_height(page.canvas)
        pages[-1].append(row)
        left -= needed
    return pages


def draw_index(page: TextPage, rows: Sequence[IndexRow], top: float, role: str) -> list[Link]:
    return draw_rows(page, rows, top, role, _LEADINGS[role])


def draw_rows(
    page: TextPage, rows: Sequence[IndexRow], top: float, role: str, leading: float
) -> list[Link]:
    """Each is a link to its page. A new table begins wherever the columns change."""
    links, room = [], page.room
    for number, row in enumerate(rows):
        table = Table(row.columns, room.left, room.right, role, leading)
        if number == 0:
            top = table.draw_header(page.canvas, top)
        elif rows[number - 1].columns != row.columns:
            top = table.draw_header(page.canvas, top + _GAP)
        bottom = table.draw_row(page.canvas, row.cells, top, striped=number % 2 == 1)
        links.append(Link(Box(room.left, top, room.right, bottom), row.page))
        top = bottom
    return links


def index_pages(
    binding: Binding, pages: Sequence[Sequence[IndexRow]], first: int
) -> Iterator[Page]:
    for number, rows in enumerate(pages, start=first):
        page = TextPage(binding, "index", number)
        yield page.finish(draw_index(page, rows, page.room.top, "body"), bookmarked=number == first)
