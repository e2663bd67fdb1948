"""The frame of every page: margins, title block and footer."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import printable, quoted
from nomograms._page.setup import PageSetup
from nomograms._version import VERSION
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.fonts import STAND_IN, FontError, Fonts, face_at
from nomograms.render.geometry import Box
from nomograms.render.themes import THEMES, for_figures
from nomograms.render.typesetting import shortened, wrapped, write_lines

MARGIN = 12.0
PROGRAM = f"nomograms {VERSION}"
_SMALL_TYPE_WIDTH = 135.0  # mm; narrower figures are set in smaller type


@dataclass(frozen=True)
class Folio:
    """The place of a page in a book."""

    number: int
    count: int


@contextmanager
def using_fonts() -> Iterator[None]:
    try:
        yield
    except FontError as error:
        raise NomogramsError(str(error)) from error


def fonts_for(setup: PageSetup) -> Fonts:
    if setup.font is None:
        return Fonts()
    if not setup.font.is_file():
        raise NomogramsError(f"font {setup.font}: no such file; give the path of a TrueType file")
    with using_fonts():
        return Fonts(face_at(setup.font).path)


def warn_of_font_gaps(fonts: Fonts, text: str) -> None:
    if unembedded := fonts.unembedded(text):
        warn(
            f"no installed TrueType font has {quoted(''.join(sorted(unembedded)), 12)}, so the PDF "
            "relies on the reader's standard CJK fonts; give a font to embed one"
        )
    if missing := fonts.missing(text):
        warn(
            f"no font has {quoted(''.join(sorted(missing)), 12)}, so {STAND_IN} stands in; "
            "give a font that does"
        )


def new_canvas(setup: PageSetup, traced: bool = True) -> Canvas:
    theme, width = THEMES[setup.theme], setup.figure_width
    if width and width < _SMALL_TYPE_WIDTH:
        theme = for_figures(theme)
    return Canvas(theme, fonts_for(setup), setup.words.decimal_mark, traced)


def draw_frame(
    canvas: Canvas,
    setup: PageSetup,
    overline: str,
    title: str,
    subtitle: str,
    catalog: str,
    folio: Folio | None,
) -> Box:
    """Draw the title block and the footer, and return the room between them."""
    say, (width, height) = setup.words, setup.paper_size
    page = Box(MARGIN, MARGIN - 0.8, width - MARGIN, height - MARGIN + 0.8)
    _line_of_two(
        canvas, page, page.top + 1.4, printable(overline), printable(setup.organisation or "")
    )
    top = write_lines(
        canvas,
        "title",
        wrapped(canvas, "title", printable(title), page.width, 2),
        page.left,
        page.top + 3.2,
    )
    top = (
        write_lines(
            canvas, "subtitle", wrapped(canvas, "subtitle", subtitle, page.width, 2), page.left, top
        )
        + 1.4
    )
    canvas.add(Line("rule strong", (page.left, top), (page.right, top)))

    bottom = page.bottom - 3.8
    canvas.add(Line("rule", (page.left, bottom), (page.right, bottom)))
    source = say("sheet.catalog", name=catalog) if catalog else say("sheet.no-catalog")
    page_number = (
        say("sheet.page", number=str(folio.number), count=str(folio.count)) if folio else ""
    )
    stamp = " · ".join(filter(None, (say("sheet.printing"), PROGRAM, page_number)))
    _line_of_two(canvas, page, page.bottom - 1.4, source, stamp)
    return Box(page.left, top + 3.0, page.right, bottom - 2.0)


def _line_of_two(canvas: Canvas, page: Box, y: float, left: str, right: str) -> None:
    right = shortened(canvas, "small", right, 0.65 * page.width)
    room = page.width - canvas.width("small", right) - 6
    canvas.write("small", shortened(canvas, "small", left, room), (page.left, y), "start")
    canvas.write("small", right, (page.right, y), "end")
