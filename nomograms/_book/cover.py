"""The cover: the title, the supplier's name and logo, and the bands as an emblem."""

from nomograms._base.text import short_name
from nomograms._book.text_page import Binding
from nomograms._page.frame import MARGIN, PROGRAM, new_canvas
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Line, Polyline
from nomograms.render.geometry import Box, clipped_path
from nomograms.render.pdf import Page
from nomograms.render.regions import Region, shade
from nomograms.render.scales import Plot, Scale
from nomograms.render.traces import trace_answer, trace_moves
from nomograms.render.typesetting import wrapped, write_lines
from nomograms.solvers import uniform_slope

_PADDING = 12.0  # mm, inside the coloured panel
_PANEL_SHARE = 0.34  # of the height of the page
_FOOT_HEIGHT, _BRANDED_FOOT_HEIGHT = 24.0, 44.0  # mm, without and with a name or a logo
_LOGO_WIDTH = 62.0  # mm
_TITLE_ROLES = ("cover title", "cover title small", "cover name", "cover text")  # largest first


def cover_page(binding: Binding, catalog_title: str) -> Page:
    setup, say = binding.setup, binding.setup.words
    canvas, title = new_canvas(setup), setup.title or say("book.title")
    page = Box(0, 0, *setup.paper_size).inset(*[MARGIN] * 4)
    panel = page.inset(bottom=(1 - _PANEL_SHARE) * page.height)
    foot_height = _BRANDED_FOOT_HEIGHT if setup.logo or setup.organisation else _FOOT_HEIGHT
    foot = page.inset(top=page.height - foot_height)
    canvas.add(Area("cover", (panel.corners(),)), Polyline("cover edge", panel.ring()))
    _write_title(
        canvas, panel.inset(*[_PADDING] * 4), say("book.field-book"), title, say("book.subtitle")
    )
    _draw_emblem(canvas, Box(page.left, panel.bottom + 4, page.right, foot.top - 4))
    _draw_foot(canvas, binding, catalog_title, foot)
    drawing = canvas.finish(*setup.paper_size, title, say("book.subtitle"), setup.language)
    return Page(drawing, title)


def _draw_foot(canvas: Canvas, binding: Binding, catalog_title: str, foot: Box) -> None:
    """Whose book this is, and what it was made from."""
    setup, say = binding.setup, binding.setup.words
    canvas.add(Line("rule strong", (foot.left, foot.bottom - 6), (foot.right, foot.bottom - 6)))
    write_lines(
        canvas, "small", [f"{say('sheet.printing')} · {PROGRAM}"], foot.left, foot.bottom - 4
    )
    foot = foot.inset(top=3, bottom=10)
    if setup.logo:
        room = foot.inset(left=foot.width - _LOGO_WIDTH)
        foot = foot.inset(right=canvas.place("logo", setup.logo, room, "end").width + 6)
    top = foot.top
    if name := setup.organisation:
        is_short = len(wrapped(canvas, "title small", name, foot.width)) <= 2
        role = "title small" if is_short else "body"
        lines = wrapped(canvas, role, name, foot.width, most=6)
        top = write_lines(canvas, role, lines, foot.left, top) + 1
    for text in (*_catalog_line(binding, catalog_title), say("book.units")):
        lines = wrapped(canvas, "subtitle", text, foot.width, most=1)
        top = write_lines(canvas, "subtitle", lines, foot.left, top)


def _catalog_line(binding: Binding, title: str) -> list[str]:
    """The name of the catalog's file serves only where nothing else says whose book this is."""
    setup = binding.setup
    if not title and (setup.title or setup.organisation):
        return []
    return [setup.words("book.catalog", name=short_name(title or binding.catalog))]


def _write_title(canvas: Canvas, box: Box, overline: str, title: str, subtitle: str) -> None:
    """The title is set as large as fits between the other two."""
    top = write_lines(canvas, "cover text", [overline], box.left, box.top) + 4
    closing = wrapped(canvas, "cover text", subtitle, 0.75 * box.width)
    bottom = box.bottom - len(closing) * canvas.line_height("cover text")
    write_lines(canvas, "cover text", closing, box.left, bottom)
    for role in _TITLE_ROLES:
        most = int((bottom - 2 - top) // canvas.line_height(role))
        if len(wrapped(canvas, role, title, box.width)) <= most:
            break
    write_lines(canvas, role, wrapped(canvas, role, title, box.width, most), box.left, top)


def _draw_emblem(canvas: Canvas, box: Box) -> None:
    """Quadrant I of the classic chart, without its scales."""
    plot = Plot(
        Scale("", -0.5, 0.95).across(box.left, box.right),
        Scale("", 0, 0.8).across(box.bottom, box.top),
    )
    outlines = {
        percent: plot.path(*uniform_slope.band_outline(percent / 100)[::-1])
        for percent in range(5, 45, 5)
    }
    rings = {"not-acceptable": box.corners(), "acceptable": outlines[40], "desirable": outlines[20]}
    shade(canvas, box, [Region(f"swatch {band}", [ring], ()) for band, ring in rings.items()])
    for step in range(1, 29):
        x = box.left + box.width * step / 29
        canvas.add(Line("grid fine", (x, box.top), (x, box.bottom)))
    for step in range(1, 20):
        y = box.top + box.height * step / 20
        canvas.add(Line("grid fine", (box.left, y), (box.right, y)))
    for percent, outline in outlines.items():
        if percent % 20:
            canvas.add(*(Polyline("curve", piece) for piece in clipped_path(outline, box)))
    canvas.add(Polyline("outline", box.ring()))
    x, y = plot.point(0.25, 0.28)
    trace_moves(canvas, (box.left, y), (x, y))
    trace_moves(canvas, (x, box.bottom), (x, y))
    trace_answer(canvas, (x, y))
