"""The table of every product, at the back of the book."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._book.text_page import Binding, TextPage
from nomograms._charts.parts.pipes import top_flow, top_velocity
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._wording.words import Words
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table

_SHARES = {
    "name": 21,
    "series": 16,
    "use": 16,
    "bore": 10,
    "outside": 10,
    "c": 6,
    "rating": 9.5,
    "lateral-flow": 12,
    "main-flow": 14,
}


def paginated_table(binding: Binding, catalog: Catalog) -> list[list[list[str]]]:
    """The cells of every row, page by page."""
    say, page = binding.setup.words, TextPage(binding, "pipe-table", 0)
    table = _table(say, page.room)
    pages: list[list[list[str]]] = []
    left = 0.0
    for pipe in catalog.pipes:
        cells = _cells(say, pipe)
        if (height := table.height(page.canvas, cells)) > left:
            pages.append([])
            left = page.room.height - table.header_height(page.canvas)
        pages[-1].append(cells)
        left -= height
    return pages


def table_pages(
    binding: Binding, pages: Sequence[Sequence[list[str]]], first: int
) -> Iterator[Page]:
    for number, rows in enumerate(pages, start=first):
        page = TextPage(binding, "pipe-table", number)
        table = _table(binding.setup.words, page.room)
        y = table.draw_header(page.canvas, page.room.top)
        for index, cells in enumerate(rows):
            y = table.draw_row(page.canvas, cells, y, striped=index % 2 == 1)
        yield page.finish(bookmarked=number == first)


def _table(say: Words, room: Box) -> Table:
    lateral, main = (say.velocity(top_velocity(say, use)) for use in ("lateral", "submain"))
    columns = [
        Column(
            say(f"pipe-table.{name}", lateral=lateral, main=main),
            share,
            name not in ("name", "series", "use"),
        )
        for name, share in _SHARES.items()
    ]
    return Table(columns, room.left, room.right, leading=1.6)


def _cells(say: Words, pipe: Pipe) -> list[str]:
    units, places = say.units, 1 if say.units.name == "metric" else 3
    uses = uses_of(pipe)
    flows = [
        say.number(units.flow.from_si(top_flow(say, pipe, own[0]))) if own else ""
        for own in (
            [use for use in uses if use == "lateral"],
            [use for use in uses if use != "lateral"],
        )
    ]
    return [
        short_name(pipe.name, 200),
        short_name(pipe.series),
        say("pipe-table.separator").join(say(f"pipe-table.{use}") for use in uses),
        say.fixed(units.bore.from_si(pipe.bore), places),
        say.fixed(units.bore.from_si(pipe.outside_diameter), places)
        if pipe.outside_diameter
        else "",
        say.number(pipe.hazen_williams_c),
        say.number(units.pressure.from_si(pipe.pressure_rating)) if pipe.pressure_rating else "",
        *flows,
    ]
