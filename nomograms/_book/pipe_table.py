"""The table of every product, at the back of the book."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nomograms._base.text import short_name
from nomograms._book.text_page import Binding, TextPage
from nomograms._charts.parts.pipes import top_flow, top_velocity
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Pipe, Use
from nomograms._reports.catalog import price_text
from nomograms._wording.words import Words
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table

_SHARES = {
    "name": 24,
    "series": 15,
    "use": 15.5,
    "bore": 10,
    "outside": 10,
    "c": 6,
    "rating": 10.5,
    "lateral-flow": 10.5,
    "main-flow": 14,
}
_CODE_SHARE, _PRICE_SHARE = 12, 13.5
_BEFORE_FLOWS = -2  # the subtitle calls the flows the last two columns


@dataclass(frozen=True)
class TablePage:
    columns: Sequence[Column]
    rows: list[list[str]]


def paginated_table(binding: Binding, catalog: Catalog, prices: bool) -> list[TablePage]:
    """Codes are printed wherever a catalog has them, and prices only if they are asked for."""
    say, page = binding.setup.words, TextPage(binding, "pipe-table", 0)
    columns, rows = _columns(say), [_cells(say, pipe) for pipe in catalog.pipes]
    if any(pipe.code not in (None, pipe.name) for pipe in catalog.pipes):
        columns.insert(1, Column(say("price-table.code"), _CODE_SHARE, numeric=False))
        for cells, pipe in zip(rows, catalog.pipes, strict=True):
            cells.insert(1, short_name(pipe.code or "", 40))
    if prices:
        heading = say("price-table.price", currency=short_name(catalog.currency or "", 12))
        columns.insert(_BEFORE_FLOWS, Column(heading, _PRICE_SHARE))
        for cells, pipe in zip(rows, catalog.pipes, strict=True):
            cells.insert(_BEFORE_FLOWS, _price(say, pipe))
    table = _table(columns, page.room)
    pages: list[TablePage] = []
    left = 0.0
    for cells in rows:
        if (height := table.height(page.canvas, cells)) > left:
            pages.append(TablePage(columns, []))
            left = page.room.height - table.header_height(page.canvas)
        pages[-1].rows.append(cells)
        left -= height
    return pages


def table_pages(binding: Binding, pages: Sequence[TablePage], first: int) -> Iterator[Page]:
    for number, content in enumerate(pages, start=first):
        page = TextPage(binding, "pipe-table", number)
        table = _table(content.columns, page.room)
        y = table.draw_header(page.canvas, page.room.top)
        for index, cells in enumerate(content.rows):
            y = table.draw_row(page.canvas, cells, y, striped=index % 2 == 1)
        yield page.finish(bookmarked=number == first)


def _table(columns: Sequence[Column], room: Box) -> Table:
    return Table(columns, room.left, room.right, leading=1.6)


def _columns(say: Words) -> list[Column]:
    lateral, main = (say.velocity(top_velocity(say, use)) for use in ("lateral", "submain"))
    columns = []
    for name, share in _SHARES.items():
        heading = say(f"pipe-table.{name}", lateral=lateral, main=main)
        columns.append(Column(heading, share, numeric=name not in ("name", "series", "use")))
    return columns


def _price(say: Words, pipe: Pipe) -> str:
    if pipe.price_per_m is None:
        return say("price-table.on-request")
    return price_text(say, pipe.price_per_m)


def _cells(say: Words, pipe: Pipe) -> list[str]:
    uses, rating = uses_of(pipe), pipe.pressure_rating
    larger_uses = [use for use in uses if use != "lateral"]
    return [
        short_name(pipe.name, 200),
        short_name(pipe.series),
        say("pipe-table.separator").join(say(f"pipe-table.{use}") for use in uses),
        _diameter(say, pipe.bore),
        _diameter(say, pipe.outside_diameter) if pipe.outside_diameter else "",
        say.number(pipe.hazen_williams_c),
        say.number(say.units.pressure.from_si(rating)) if rating else "",
        _greatest_flow(say, pipe, "lateral") if "lateral" in uses else "",
        _greatest_flow(say, pipe, larger_uses[0]) if larger_uses else "",
    ]


def _diameter(say: Words, diameter: float) -> str:
    return say.fixed(say.units.bore.from_si(diameter), 1 if say.units.name == "metric" else 3)


def _greatest_flow(say: Words, pipe: Pipe, use: Use) -> str:
    return say.number(say.units.flow.from_si(top_flow(say, pipe, use)))
