"""The table of every product, at the back of the book."""

from collections.abc import Iterator, Sequence

from nomograms._base.text import short_name
from nomograms._book.plan import PlannedSheet
from nomograms._charts.parts.pipes import top_flow, top_velocity
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._page.frame import Folio, draw_frame, new_canvas
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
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
    "main-flow": 12,
}


def paginated(
    catalog: Catalog, sheets: Sequence[PlannedSheet], setup: PageSetup
) -> list[list[list[str]]]:
    """The cells of every row, page by page."""
    say, canvas = setup.words, new_canvas(setup)
    room, table = _frame(canvas, catalog, setup, None)
    pages: list[list[list[str]]] = []
    left = 0.0
    for pipe in catalog.pipes:
        cells = _cells(say, pipe)
        if (height := table.height(canvas, cells)) > left:
            pages.append([])
            left = room.height - table.header_height(canvas)
        pages[-1].append(cells)
        left -= height
    return pages


def table_pages(
    catalog: Catalog, pages: Sequence[Sequence[list[str]]], setup: PageSetup, page_count: int
) -> Iterator[Page]:
    title = setup.words("pipe-table.title")
    for index, rows in enumerate(pages):
        canvas = new_canvas(setup)
        room, table = _frame(
            canvas, catalog, setup, Folio(page_count - len(pages) + 1 + index, page_count)
        )
        y = table.draw_header(canvas, room.top)
        for number, cells in enumerate(rows):
            y = table.draw_row(canvas, cells, y, striped=number % 2 == 1)
        yield Page(
            canvas.finish(*setup.paper_size, title, title, setup.language),
            None if index else title,
        )


def _frame(
    canvas: Canvas, catalog: Catalog, setup: PageSetup, folio: Folio | None
) -> tuple[Box, Table]:
    say = setup.words
    overline = setup.title or say("book.title")
    room = draw_frame(
        canvas,
        setup,
        overline,
        say("pipe-table.title"),
        say("pipe-table.subtitle"),
        catalog.name,
        folio,
    )
    lateral, main = (say.velocity(top_velocity(say, use)) for use in ("lateral", "submain"))
    columns = [
        Column(
            say(f"pipe-table.{name}", lateral=lateral, main=main),
            share,
            name not in ("name", "series", "use"),
        )
        for name, share in _SHARES.items()
    ]
    return room, Table(columns, room.left, room.right, leading=1.6)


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
