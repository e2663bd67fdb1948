"""The frame of every page: margins, title block and footer."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.text import quoted
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import dotted
from nomograms._version import VERSION
from nomograms._wording.words import Words
from nomograms.render.canvas import MIDDLE, Canvas
from nomograms.render.drawing import Line
from nomograms.render.fonts import STAND_IN, FontError, Fonts, family_of
from nomograms.render.geometry import Box
from nomograms.render.themes import THEMES, accented, for_figures
from nomograms.render.typesetting import shortened, wrapped, write_lines

MARGIN = 12.0
PROGRAM = f"nomograms {VERSION}"
SMALL_TYPE_WIDTH = 135.0  # mm; narrower figures are set in smaller type
_LOGO_WIDTH, _LOGO_HEIGHT, _LOGO_GAP = 38.0, 14.0, 4.0  # mm, in the title block
_SIDE_GAP = 6.0  # mm between what stands at the left and at the right of a line
_SHAPED_SCRIPTS = re.compile("[\u0900-\u0dff\u0f00-\u109f\u1780-\u17ff]")  # Devanagari to Khmer


@dataclass(frozen=True)
class Folio:
    """The place of a page in a book."""

    number: int
    count: int


@dataclass(frozen=True)
class Heading:
    """The title block. The last two stand at the right, where there is room for them."""

    overline: str
    lead: str
    question: str
    condition: str = ""
    details: str = ""


@dataclass(frozen=True)
class Footer:
    catalog: str
    folio: Folio | None
    basis: str = ""  # the method and its main assumptions
    assumptions_page: int | None = None  # where the others stand


@contextmanager
def using_fonts() -> Iterator[None]:
    try:
        yield
    except FontError as error:
        raise NomogramsError(str(error)) from error


def fonts_for(setup: PageSetup) -> Fonts:
    if not setup.font:
        return Fonts(carried=setup.embed_fonts)
    for path in setup.font:
        if not path.is_file():
            raise NomogramsError(f"font {path}: no such file; give the path of a TrueType file")
    with using_fonts():
        return Fonts(family_of(setup.font), carried=True)


def warn_of_font_gaps(fonts: Fonts, text: str) -> None:
    if unembedded := fonts.unembedded(text):
        warn(
            f"no installed TrueType font has {quoted(''.join(sorted(unembedded)), 12)}, so the "
            "file relies on the reader's standard CJK fonts; give a font to embed one"
        )
    if missing := fonts.missing(text):
        warn(
            f"no font has {quoted(''.join(sorted(missing)), 12)}, so {STAND_IN} stands in; "
            "give a font that does"
        )


def warn_of_unshaped_scripts(text: str) -> None:
    """Letters are set one by one from the left, which does not suit every script."""
    letters = "".join(dict.fromkeys(text))
    if backward := "".join(c for c in letters if unicodedata.bidirectional(c) in ("R", "AL")):
        warn(
            f"right-to-left text (with the letters {quoted(backward, 12)}) may print reversed "
            "or unjoined; write it in Latin letters"
        )
    if shaped := "".join(_SHAPED_SCRIPTS.findall(letters)):
        warn(
            f"text with the letters {quoted(shaped, 12)} may print out of order or unjoined; "
            "write it in Latin letters"
        )


def new_canvas(setup: PageSetup, traced: bool = True, numbered: bool = False) -> Canvas:
    theme, width = THEMES[setup.theme], setup.figure_width
    if setup.accent:
        theme = accented(theme, setup.accent)
    if width and width < SMALL_TYPE_WIDTH:
        theme = for_figures(theme)
    return Canvas(theme, fonts_for(setup), setup.words.decimal_mark, traced, numbered)


def draw_frame(canvas: Canvas, setup: PageSetup, heading: Heading, footer: Footer) -> Box:
    """Draw the title block and the footer, and return the room between them."""
    width, height = setup.paper_size
    page = Box(MARGIN, MARGIN - 0.8, width - MARGIN, height - MARGIN + 0.8)
    top = _draw_title_block(canvas, setup, heading, page)
    bottom = _draw_footer(canvas, setup.words, footer, page)
    return Box(page.left, top + 3.0, page.right, bottom - 1.8)


def _draw_title_block(canvas: Canvas, setup: PageSetup, heading: Heading, page: Box) -> float:
    block = page
    if setup.logo:
        room = Box(page.right - _LOGO_WIDTH, page.top, page.right, page.top + _LOGO_HEIGHT)
        block = page.inset(right=canvas.place("logo", setup.logo, room, "end").width + _LOGO_GAP)
    _line_of_two(canvas, block, page.top + 1.4, heading.overline, setup.organisation or "")
    lead = "title" if canvas.width("title", heading.lead) <= block.width else "title small"
    block = block.inset(top=3.0)
    for left, right in (
        (_Text(lead, heading.lead), _Text("condition", heading.condition)),
        (_Text("question", heading.question), _Text("details", heading.details)),
    ):
        block = _write_side_by_side(canvas, block, left, right)
    bottom = block.top + 1.4
    canvas.add(Line("rule strong", (page.left, bottom), (page.right, bottom)))
    return bottom


class _Text(NamedTuple):
    role: str
    text: str


def _write_side_by_side(canvas: Canvas, block: Box, left: _Text, right: _Text) -> Box:
    """On one baseline if both fit, and else one under the other. Returns the room below."""
    top, flush_left = block.top, [left]
    if canvas.width(*left) + _SIDE_GAP + canvas.width(*right) <= block.width:
        x, middle = block.right, top + canvas.line_height(left.role) / 2
        drop = MIDDLE * (canvas.em(left.role) - canvas.em(right.role))
        canvas.write(*right, (x, middle + drop), "end")
    else:
        flush_left.append(right)
    for role, text in flush_left:
        if text:
            lines = wrapped(canvas, role, text, block.width, most=3)
            top = write_lines(canvas, role, lines, block.left, top)
    return block.inset(top=top - block.top)


def _draw_footer(canvas: Canvas, say: Words, footer: Footer, page: Box) -> float:
    left, right = [PROGRAM], [say("sheet.printing")]
    if footer.catalog:
        left.insert(0, say("sheet.catalog", name=footer.catalog))
    if footer.assumptions_page:
        right.insert(0, say("sheet.assumptions", page=str(footer.assumptions_page)))
    if folio := footer.folio:
        right.append(say("sheet.page", number=str(folio.number), count=str(folio.count)))
    _line_of_two(canvas, page, page.bottom - 1.4, dotted(*left), dotted(*right))
    lines = wrapped(canvas, "small", footer.basis, page.width, most=4) if footer.basis else []
    top = page.bottom - 3.1 - len(lines) * canvas.line_height("small")
    write_lines(canvas, "small", lines, page.left, top)
    canvas.add(Line("rule", (page.left, top - 0.8), (page.right, top - 0.8)))
    return top - 0.8


def _line_of_two(canvas: Canvas, page: Box, y: float, left: str, right: str) -> None:
    right = shortened(canvas, "small", right, 0.65 * page.width)
    room = page.width - canvas.width("small", right) - _SIDE_GAP
    canvas.write("small", shortened(canvas, "small", left, room), (page.left, y), "start")
    canvas.write("small", right, (page.right, y), "end")
