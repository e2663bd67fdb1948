"""The PDF writer: true page sizes, embedded fonts, and the same bytes for the same drawings."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from io import BytesIO
from itertools import groupby

from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from .drawing import ANCHOR_SHARE, Area, Dot, Drawing, Line, Mark, Polyline, Segments, Text
from .fonts import Face, true_type
from .geometry import Box, Points
from .themes import POINT, Ink


@dataclass(frozen=True)
class Page:
    drawing: Drawing
    bookmark: str | None = None
    links: tuple[tuple[Box, int], ...] = ()  # a place to click, and the page number it leads to


def to_pdf(pages: Iterable[Page], title: str, creator: str) -> bytes:
    """The pages are drawn as they come, so a long book is never all in memory."""
    file, canvas = BytesIO(), None
    for number, page in enumerate(pages, start=1):
        drawing = page.drawing
        canvas = canvas or _new_document(file, drawing, title, creator)
        canvas.setPageSize((drawing.width / POINT, drawing.height / POINT))
        canvas.bookmarkPage(f"page-{number}")
        if page.bookmark:
            canvas.addOutlineEntry(page.bookmark, f"page-{number}")
            canvas.showOutline()
        for box, target in page.links:
            corners = box.left, drawing.height - box.bottom, box.right, drawing.height - box.top
            left, bottom, right, top = (corner / POINT for corner in corners)
            canvas.linkAbsolute("", f"page-{target}", (left, bottom, right, top))
        _draw_shapes(canvas, drawing)
        _draw_texts(canvas, drawing)
        canvas.showPage()
        _deflate_last_page(canvas)
    assert canvas is not None
    canvas.save()
    return file.getvalue()


def _new_document(file: BytesIO, first: Drawing, title: str, creator: str) -> Canvas:
    font = _registered(first.fonts.runs("0")[0].face)
    canvas = Canvas(file, invariant=1, initialFontName=font, lang=first.language)  # type: ignore[arg-type]
    canvas.setTitle(title)
    canvas.setCreator(creator)
    canvas.setAuthor("")
    canvas.setSubject(first.description)
    canvas.setViewerPreference("PrintScaling", "None")
    return canvas


def _deflate_last_page(canvas: Canvas) -> None:
    """Compress without the slow ASCII85 layer that ReportLab adds by a process-wide setting."""
    page = canvas._doc.Pages.pages[-1]  # type: ignore[attr-defined]
    page.Contents = pdfdoc.PDFStream(content=page.stream, filters=[pdfdoc.PDFZCompress])


def _registered(face: Face) -> str:
    if face.path:
        font = true_type(face.path)
        pdfmetrics.registerFont(font)
        return font.fontName
    from reportlab.pdfbase.cidfonts import UnicodeCIDFont

    if face.family not in pdfmetrics.getRegisteredFontNames():
        pdfmetrics.registerFont(UnicodeCIDFont(face.family))
    return face.family


def _draw_shapes(canvas: Canvas, drawing: Drawing) -> None:
    """In millimetres from the top left, as the drawing is."""
    canvas.saveState()
    canvas.transform(1 / POINT, 0, 0, -1 / POINT, 0, drawing.height / POINT)
    canvas.setLineJoin(1)
    shapes = (mark for mark in drawing.marks if not isinstance(mark, Text))
    for role, marks in groupby(shapes, lambda mark: mark.role):
        ink = drawing.theme[role]
        if ink.fill:
            canvas.setFillColor(ink.fill)
        if ink.stroke:
            canvas.setStrokeColor(ink.stroke, alpha=ink.opacity)
            canvas.setLineWidth(ink.width)
            canvas.setDash(list(ink.dash))
        for mark in marks:
            if isinstance(mark, Dot):
                stroke, fill = int(bool(ink.stroke)), int(bool(ink.fill))
                canvas.circle(*mark.centre, mark.radius, stroke=stroke, fill=fill)
            else:
                canvas.addLiteral(" ".join(_operators(mark)))
    canvas.restoreState()


def _operators(mark: Mark) -> Iterator[str]:
    """PDF path operators, written out here: ReportLab's path objects are several times slower."""
    match mark:
        case Line(start=(x1, y1), end=(x2, y2)):
            yield f"{x1:.3f} {y1:.3f} m {x2:.3f} {y2:.3f} l S"
        case Polyline(points=points):
            yield f"{_path(points)}S"
        case Segments(ends=ends):
            yield "%.2f %.2f m %.2f %.2f l " * len(ends) % tuple(ends.ravel().tolist()) + "S"
        case Area(rings=rings):
            yield from (f"{_path(ring)}h" for ring in rings)
            yield "f*"


def _path(points: Points) -> str:
    return ("%.3f %.3f m " + "%.3f %.3f l " * (len(points) - 1)) % tuple(points.ravel().tolist())


def _draw_texts(canvas: Canvas, drawing: Drawing) -> None:
    writer = canvas.beginText()
    current: tuple[Face, Ink] | None = None
    for mark in drawing.texts():
        ink = drawing.theme[mark.role]
        runs = drawing.fonts.runs(mark.text, ink.bold)
        back = ANCHOR_SHARE[mark.anchor] * ink.size * sum(run.width for run in runs)
        cos, sin = math.cos(math.radians(mark.angle)), -math.sin(math.radians(mark.angle))
        x, y = mark.origin[0] / POINT, (drawing.height - mark.origin[1]) / POINT
        writer.setTextTransform(
            *(round(term, 5) for term in (cos, sin, -sin, cos, x - back * cos, y - back * sin))
        )
        for run in runs:
            if current != (run.face, ink):
                current = run.face, ink
                writer.setFont(_registered(run.face), ink.size)
                writer.setFillColor(ink.fill or "black")
            writer.textOut(run.text)
    canvas.drawText(writer)
