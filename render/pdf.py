"""The PDF writer: true page sizes, embedded fonts, and the same bytes for the same drawings."""

import math
import threading
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO
from itertools import groupby

from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from .drawing import ANCHOR_SHARE, Area, Dot, Drawing, Image, Line, Mark, Polyline, Segments, Text
from .exponents import unmarked
from .fonts import Face, true_type
from .geometry import Box, Points
from .pictures import Picture
from .themes import POINT

# ReportLab has one list of fonts for the process, and a font has one reading place in its file.
_FONT_LOCK = threading.Lock()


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
            canvas.addOutlineEntry(unmarked(page.bookmark), f"page-{number}")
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
    with _FONT_LOCK:
        canvas.save()
    return file.getvalue()


def _new_document(file: BytesIO, first: Drawing, title: str, creator: str) -> Canvas:
    font = _registered(first.fonts.runs("0", 1)[0].face)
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
    with _FONT_LOCK:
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
            elif isinstance(mark, Image):
                _draw_image(canvas, mark)
            else:
                canvas.addLiteral(" ".join(_operators(mark)))
    canvas.restoreState()


def _draw_image(canvas: Canvas, mark: Image) -> None:
    """A picture is stored once, however many pages show it."""
    name, box = sha256(mark.picture.content).hexdigest()[:12], mark.box
    if not canvas.hasForm(name):
        document = canvas._doc  # type: ignore[attr-defined]
        document.addForm(name, _image_object(document, mark.picture))
    canvas.saveState()
    canvas.transform(box.width, 0, 0, -box.height, box.left, box.bottom)
    canvas.doForm(name)
    canvas.restoreState()


def _image_object(document: pdfdoc.PDFDocument, picture: Picture) -> pdfdoc.PDFStream:
    """Written out here: `drawImage` decodes its picture for each page, and adds ASCII85."""

    def stream(mode: str, compression: str, content: bytes) -> pdfdoc.PDFStream:
        entries = {
            "Type": "/XObject",
            "Subtype": "/Image",
            "Width": picture.width,
            "Height": picture.height,
            "BitsPerComponent": 8,
            "ColorSpace": "/DeviceGray" if mode == "L" else "/DeviceRGB",
            "Filter": compression,
        }
        return pdfdoc.PDFStream(pdfdoc.PDFDictionary(entries), content)

    image = picture.image()
    mode = image.mode.removesuffix("A")
    if picture.encoding == "jpeg":
        return stream(mode, "/DCTDecode", picture.content)
    colours = stream(mode, "/FlateDecode", zlib.compress(image.convert(mode).tobytes()))
    if mode != image.mode:
        opacity = stream("L", "/FlateDecode", zlib.compress(image.getchannel("A").tobytes()))
        colours.dictionary["SMask"] = document.Reference(opacity)  # type: ignore[no-untyped-call]
    return colours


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
    current: tuple[Face, float, str | None] | None = None
    for mark in drawing.texts():
        ink = drawing.theme[mark.role]
        runs = drawing.runs(mark)
        back = ANCHOR_SHARE[mark.anchor] * sum(run.width for run in runs)
        cos, sin = math.cos(math.radians(mark.angle)), -math.sin(math.radians(mark.angle))
        x, y = mark.origin[0] / POINT, (drawing.height - mark.origin[1]) / POINT
        writer.setTextTransform(
            *(round(term, 5) for term in (cos, sin, -sin, cos, x - back * cos, y - back * sin))
        )
        for run in runs:
            if current != (run.face, run.size, ink.fill):
                current = run.face, run.size, ink.fill
                writer.setFont(_registered(run.face), run.size)
                writer.setFillColor(ink.fill or "black")
            if run.rise:
                writer.setRise(run.rise)
            writer.textOut(run.text)
            if run.rise:
                writer.setRise(0)
    canvas.drawText(writer)
