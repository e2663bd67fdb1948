"""The PDF writer: true page sizes, embedded fonts, and the same bytes for the same drawings."""

import math
import threading
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from hashlib import sha256
from io import BytesIO

from reportlab.pdfbase import pdfdoc, pdfmetrics
from reportlab.pdfgen.canvas import Canvas

from .drawing import ANCHOR_SHARE, Drawing, Image, Text
from .exponents import unmarked
from .fonts import Face, Run, true_type
from .geometry import Box
from .pdf_shapes import colour_operands, opacity_name, shapes_stream
from .pictures import Picture
from .themes import POINT

# ReportLab has one list of fonts for the process, and a font has one reading place in its file.
_FONT_LOCK = threading.Lock()
_MOST_REMEMBERED = 20_000  # texts

# The operators and the width of each text, by its words, size and weight.
_WrittenTexts = dict[tuple[str, float, bool], tuple[str, float]]


@dataclass(frozen=True)
class Page:
    drawing: Drawing
    bookmark: str | None = None
    links: tuple[tuple[Box, int], ...] = ()  # a place to click, and the page number it leads to
    shapes: bytes | None = None  # the lines and areas, if they are written already


def with_shapes_written(page: Page) -> Page:
    """The page with the slow part of writing done, and small enough to send between processes."""
    rest = tuple(mark for mark in page.drawing.marks if type(mark) in (Text, Image))
    return replace(
        page, drawing=replace(page.drawing, marks=rest), shapes=shapes_stream(page.drawing)
    )


def to_pdf(pages: Iterable[Page], title: str, creator: str) -> bytes:
    """The pages are drawn as they come, so a long book is never all in memory."""
    file, canvas = BytesIO(), None
    written: _WrittenTexts = {}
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
        for image in (mark for mark in drawing.marks if isinstance(mark, Image)):
            _draw_image(canvas, image, drawing.height)
        _draw_texts(canvas, drawing, written)
        canvas.showPage()
        _put_shapes_under_last_page(canvas, drawing, page.shapes or shapes_stream(drawing))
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


def _put_shapes_under_last_page(canvas: Canvas, drawing: Drawing, shapes: bytes) -> None:
    """This also avoids the slow ASCII85 layer that ReportLab adds by a process-wide setting."""
    document = canvas._doc  # type: ignore[attr-defined]
    page, opacities = document.Pages.pages[-1], {ink.opacity for ink in drawing.theme.values()}
    streams = (
        pdfdoc.PDFStream(pdfdoc.PDFDictionary({"Filter": "/FlateDecode"}), content)
        for content in (shapes, zlib.compress(page.stream.encode("latin-1"), 2))
    )
    page.Contents = pdfdoc.PDFArray([document.Reference(stream) for stream in streams])
    page.stream = None
    page.ExtGState = pdfdoc.PDFDictionary(
        {opacity_name(one): pdfdoc.PDFDictionary({"CA": one}) for one in opacities}
    )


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


def _draw_image(canvas: Canvas, mark: Image, page_height: float) -> None:
    """A picture is stored once, however many pages show it."""
    name, box = sha256(mark.picture.content).hexdigest()[:12], mark.box
    if not canvas.hasForm(name):
        document = canvas._doc  # type: ignore[attr-defined]
        document.addForm(name, _image_object(document, mark.picture))
    canvas.saveState()
    left, bottom = box.left / POINT, (page_height - box.bottom) / POINT
    canvas.transform(box.width / POINT, 0, 0, box.height / POINT, left, bottom)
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


def _draw_texts(canvas: Canvas, drawing: Drawing, written: _WrittenTexts) -> None:
    """A book repeats most of its texts, so ReportLab sets each only once, at the origin."""
    if len(written) > _MOST_REMEMBERED:
        written.clear()
    operators = []
    for mark in drawing.texts():
        ink = drawing.theme[mark.role]
        if (found := written.get(key := (mark.text, ink.size, ink.bold))) is None:
            found = written[key] = _set_at_origin(canvas, drawing.runs(mark))
        text, width = found
        back = ANCHOR_SHARE[mark.anchor] * width
        cos, sin = math.cos(math.radians(mark.angle)), -math.sin(math.radians(mark.angle))
        x = mark.origin[0] / POINT - back * cos
        y = (drawing.height - mark.origin[1]) / POINT - back * sin
        turn = f"{cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f}" if mark.angle else "1 0 0 1"
        colour = colour_operands(ink.fill or "#000000")
        operators.append(f"q {colour} rg {turn} {x:.3f} {y:.3f} cm {text} Q")
    canvas.addLiteral("\n".join(operators))


def _set_at_origin(canvas: Canvas, runs: Sequence[Run]) -> tuple[str, float]:
    writer = canvas.beginText()
    for run in runs:
        writer.setFont(_registered(run.face), run.size)
        if run.rise:
            writer.setRise(run.rise)
        writer.textOut(run.text)
        if run.rise:
            writer.setRise(0)
    return writer.getCode(), sum(run.width for run in runs)
