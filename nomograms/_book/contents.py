"""The contents page: which chart answers which question."""

from collections.abc import Sequence
from itertools import groupby

from nomograms._base.text import printable, short_name
from nomograms._book.plan import PlannedSheet
from nomograms._charts.parts.bands import band_keys, head_key
from nomograms._inputs.catalog.model import Catalog
from nomograms._page.frame import Folio, draw_frame, new_canvas
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.setup import PageSetup
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.typesetting import wrapped, write_lines
from nomograms.solvers.uniformity import Limits

_Row = tuple[list[str], int, bool]  # its cells, its page, and whether it starts a kind


def contents_page(
    catalog: Catalog,
    sheets: Sequence[PlannedSheet],
    limits: Limits,
    setup: PageSetup,
    page_count: int,
) -> Page:
    say, canvas = setup.words, new_canvas(setup)
    title = printable(setup.title or say("book.title"))
    subtitle = say("book.subtitle", name=short_name(catalog.name), count=str(len(catalog.pipes)))
    room = draw_frame(
        canvas, setup, say("book.field-book"), title, subtitle, catalog.name, Folio(1, page_count)
    )
    columns = [
        Column(say("book.question"), 47, False),
        Column(say("book.chart"), 43, False),
        Column(say("book.page"), 10),
    ]
    top = write_lines(canvas, "heading", [say("book.contents")], room.left, room.top + 1) + 1
    notes_height = _draw_notes(new_canvas(setup), say, limits, room) - room.top
    space = room.bottom - notes_height - 5 - top

    for most_listed, role, leading in (
        (12, "entry", 2.2),
        (12, "body", 1.3),
        (4, "body", 1.0),
        (0, "body", 0.6),
    ):
        table, rows = (
            Table(columns, room.left, room.right, role, leading),
            _rows(say, sheets, most_listed),
        )
        if (
            table.header_height(canvas) + sum(table.height(canvas, cells) for cells, *_ in rows)
            <= space
        ):
            break
    y, links, kinds = table.draw_header(canvas, top), [], 0
    for cells, page, starts_kind in rows:
        kinds += starts_kind
        bottom = table.draw_row(canvas, cells, y, striped=kinds % 2 == 0)
        links.append((Box(room.left, y, room.right, bottom), page))
        y = bottom
    _draw_notes(canvas, say, limits, Box(room.left, y + 5, room.right, room.bottom))
    drawing = canvas.finish(*setup.paper_size, title, subtitle, setup.language)
    return Page(drawing, say("book.contents"), tuple(links))


def _rows(say: Words, sheets: Sequence[PlannedSheet], most_listed: int) -> list[_Row]:
    """A row for each kind, and under it one for each of its sheets if they are few."""
    rows: list[_Row] = []
    for kind, group in groupby(sheets, lambda sheet: sheet.kind):
        own = list(group)
        first, last, title = own[0].page, own[-1].page, say(f"{kind}.title")
        if len(own) == 1 and own[0].subject:
            title = f"{title} · {short_name(own[0].subject, 30)}"
        listed = own if 1 < len(own) <= most_listed else []
        pages = "" if listed else f"{first}–{last}" if last > first else str(first)
        rows.append(([say(f"{kind}.question"), title, pages], first, True))
        rows += [
            (
                ["", f"– {short_name(one.subject, 36) or say('book.other')}", str(one.page)],
                one.page,
                False,
            )
            for one in listed
        ]
    table_page = sheets[-1].page + 1
    return [
        *rows,
        ([say("pipe-table.question"), say("pipe-table.title"), str(table_page)], table_page, True),
    ]


def _draw_notes(canvas: Canvas, say: Words, limits: Limits, box: Box) -> float:
    """What holds for every sheet. Returns the height at which it ends."""
    keys = [*band_keys(say, limits), head_key(say)]
    y = write_lines(canvas, "heading", [say("book.notes-heading")], box.left, box.top) + 1
    draw_legend(canvas, keys, Box(box.left, y, box.right, box.bottom))
    y += legend_height(canvas, keys, box.width) + 1
    for note in say.each("book.notes"):
        y = write_lines(canvas, "body", wrapped(canvas, "body", note, box.width), box.left, y) + 1
    return y
