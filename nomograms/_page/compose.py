"""Laying a chart out: as a sheet that stands alone, or as a figure."""

import math
from collections.abc import Sequence

from nomograms._page.frame import MARGIN, Folio, Footer, Heading, draw_frame, new_canvas
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet, dotted
from nomograms._page.steps import INDENT, StepTable
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Drawing, Polyline
from nomograms.render.geometry import Box, points
from nomograms.render.traces import DISC_RADIUS
from nomograms.render.typesetting import wrapped, write_lines
from nomograms.solvers.arrays import floats

_FIGURE_MARGIN = 0.8
_PARAGRAPH_GAP = 0.9  # mm
_OUTCOME_PADDING, _SIGN_WIDTH = 1.8, 8.4  # mm
# The strokes of a tick, an exclamation mark and a cross, in mm from their middle.
_SIGNS = {
    "desirable": [[(-2.0, 0.1), (-0.6, 1.6), (2.0, -1.6)]],
    "acceptable": [[(0.0, -2.0), (0.0, 0.7)], [(0.0, 1.3), (0.0, 2.0)]],
    "not-acceptable": [[(-1.6, -1.6), (1.6, 1.6)], [(-1.6, 1.6), (1.6, -1.6)]],
}


def context_for(setup: PageSetup) -> ChartContext:
    width = setup.figure_width
    room = width or setup.paper_size[0] - 2 * MARGIN
    return ChartContext(setup.words, room, bool(width), setup.figure_height)


def compose(sheet: Sheet, setup: PageSetup, folio: Folio | None = None) -> Drawing:
    if width := setup.figure_width:
        canvas = new_canvas(setup, traced=sheet.is_case)
        height = _draw_figure(canvas, sheet, width, setup.figure_height)
    else:
        canvas = new_canvas(setup, numbered=True)
        width, height = setup.paper_size
        heading = _heading(sheet, setup.title, in_book=folio is not None)
        room = draw_frame(canvas, setup, heading, _footer(sheet, setup.words, folio))
        _draw_sheet(canvas, sheet, room, setup.words)
    title = setup.title if setup.title and folio is None else sheet.title
    subject = [f"{sheet.subtitle}."] if sheet.subtitle else []
    description = " ".join([sheet.question, *subject, sheet.basis, *sheet.method])
    return canvas.finish(width, height, title, description, setup.language)


def least_height(sheet: Sheet, setup: PageSetup) -> int:
    """The height in mm that a figure needs, for its chart to be read above its legend."""
    below = _room_below(new_canvas(setup), sheet, context_for(setup).width)
    return math.ceil(sheet.aspect * sheet.least_width + below + 2 * _FIGURE_MARGIN)


def _figure_legend(sheet: Sheet) -> list[Key]:
    closing = [sheet.outcome.headline] if sheet.outcome else sheet.cautions
    return [*sheet.legend, *(Key(None, text) for text in (sheet.subtitle, *closing) if text)]


def _room_below(canvas: Canvas, sheet: Sheet, width: float) -> float:
    return legend_height(canvas, _figure_legend(sheet), width - 2 * _FIGURE_MARGIN) + 1.2


def _draw_figure(canvas: Canvas, sheet: Sheet, width: float, height: float | None) -> float:
    below = _room_below(canvas, sheet, width)
    height = height or round(sheet.aspect * width + below + 2 * _FIGURE_MARGIN)
    room = Box(0, 0, width, height).inset(*[_FIGURE_MARGIN] * 4)
    draw_legend(canvas, _figure_legend(sheet), room.inset(top=room.height - below + 1.2))
    sheet.plot(canvas, room.inset(bottom=below))
    return height


def _heading(sheet: Sheet, users_title: str | None, in_book: bool) -> Heading:
    """In a book the user's title stands above the product. On a loose sheet it leads instead."""
    if users_title and not in_book:
        details = dotted(sheet.product, sheet.details)
        return Heading(sheet.title, users_title, sheet.question, sheet.condition, details)
    overline = dotted(users_title, sheet.title if sheet.product else "")
    lead = sheet.product or sheet.title
    return Heading(overline, lead, sheet.question, sheet.condition, sheet.details)


def _footer(sheet: Sheet, say: Words, folio: Folio | None) -> Footer:
    place = say.references.get("assumptions") if say.references and sheet.method else None
    return Footer(sheet.catalog, folio, sheet.basis, place.first if place else None)


def _draw_sheet(canvas: Canvas, sheet: Sheet, room: Box, say: Words) -> None:
    """The words take what they need from the top and the bottom, and the chart has the rest."""
    if sheet.outcome:
        room = _draw_outcome(canvas, sheet.outcome, room)
        room = _write_remedies(canvas, sheet.notes, room)
    elif sheet.onward:
        room = _write_onward(canvas, say, sheet.onward, room)
    for caution in reversed(sheet.cautions):
        room = _write_at_foot(canvas, "body", caution, room, INDENT)
        _draw_warning_sign(canvas, room.left + DISC_RADIUS, room.bottom + _PARAGRAPH_GAP)
    if not sheet.outcome:
        for note in reversed(sheet.notes):
            room = _write_at_foot(canvas, "body", note, room)

    steps = StepTable(
        canvas, say, sheet.steps, room.left, room.right, with_blanks=not sheet.is_case
    )
    room = room.inset(bottom=steps.height + 1.0)
    steps.draw(room.bottom)
    room = room.inset(bottom=legend_height(canvas, sheet.legend, room.width) + 0.8)
    draw_legend(canvas, sheet.legend, room.inset(top=room.height))
    sheet.plot(canvas, room.inset(bottom=1.6))


def _draw_outcome(canvas: Canvas, outcome: Outcome, room: Box) -> Box:
    """A panel with the ink of the band at its side. Returns the room under it."""
    left = room.left + _SIGN_WIDTH + 1.5 * _OUTCOME_PADDING
    lines = wrapped(canvas, "outcome", outcome.headline, room.right - _OUTCOME_PADDING - left, 8)
    bottom = write_lines(canvas, "outcome", lines, left, room.top + _OUTCOME_PADDING)
    panel = Box(room.left, room.top, room.right, bottom + _OUTCOME_PADDING)
    canvas.add(Area("stripe", (panel.corners(),)))
    side = panel.inset(right=panel.width - _SIGN_WIDTH)
    canvas.add(Area(f"swatch {outcome.band}", (side.corners(),)))
    canvas.reserve(Box(*side.centre, *side.centre).inset(*[-2.0] * 4))
    canvas.stroke("outline", side.ring())
    canvas.add(*(Polyline("sign", side.centre + floats(one)) for one in _SIGNS[outcome.band]))
    return room.inset(top=panel.height + 1.5)


def _write_remedies(canvas: Canvas, notes: Sequence[str], room: Box) -> Box:
    """They stand with the verdict, at the top. Returns the room under them."""
    for note in filter(None, notes):
        lines = wrapped(canvas, "entry", note, room.width, most=8)
        bottom = write_lines(canvas, "entry", lines, room.left, room.top)
        room = room.inset(top=bottom - room.top + 0.4)
    return room.inset(top=1.5)


def _write_onward(canvas: Canvas, say: Words, sentences: Sequence[str], room: Box) -> Box:
    """On one line if they fit, and else one under the other. Returns the room above them."""
    together = say.joined(sentences)
    if canvas.width("onward", together) <= room.width:
        return _write_at_foot(canvas, "onward", together, room)
    for text in reversed(sentences):
        room = _write_at_foot(canvas, "onward", text, room)
    return room


def _write_at_foot(canvas: Canvas, role: str, text: str, room: Box, indent: float = 0.0) -> Box:
    """Returns the room above the paragraph."""
    lines = wrapped(canvas, role, text, room.width - indent, most=8)
    height = len(lines) * canvas.line_height(role)
    write_lines(canvas, role, lines, room.left + indent, room.bottom - height)
    return room.inset(bottom=height + _PARAGRAPH_GAP)


def _draw_warning_sign(canvas: Canvas, x: float, top: float) -> None:
    """A triangle, with an exclamation mark cut out of it."""
    triangle = points((x, x + 2.0, x - 2.0), (top, top + 3.5, top + 3.5))
    marks = (
        Box(x - 0.22, top + 1.15, x + 0.22, top + 2.4),
        Box(x - 0.22, top + 2.7, x + 0.22, top + 3.14),
    )
    canvas.add(Area("warning-sign", (triangle, *(mark.corners() for mark in marks))))
