"""What the pages without a chart have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nomograms._page.frame import Folio, Footer, Heading, draw_frame, new_canvas
from nomograms._page.setup import PageSetup
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Dot
from nomograms.render.geometry import Box, Point
from nomograms.render.pdf import Page
from nomograms.render.typesetting import wrapped, write_lines

NUMBER_RADIUS = 2.6  # mm, of a disc that has room for two digits


class Link(NamedTuple):
    box: Box  # the place to click
    page: int


@dataclass(frozen=True)
class Binding:
    """What every page of one book shows in its frame."""

    setup: PageSetup
    catalog: str
    page_count: int


class TextPage:
    """A framed page. Draw on its `canvas`, inside its `room`."""

    def __init__(self, binding: Binding, section: str, number: int) -> None:
        """`section` is that of the phrasebook which holds its title and subtitle."""
        say = binding.setup.words
        self._setup = binding.setup
        self._title, self._subtitle = say(f"{section}.title"), say(f"{section}.subtitle")
        self.canvas = new_canvas(self._setup)
        heading = Heading(self._setup.title or say("book.title"), self._title, self._subtitle)
        footer = Footer(binding.catalog, Folio(number, binding.page_count))
        self.room = draw_frame(self.canvas, self._setup, heading, footer)

    def heading(self, text: str, top: float) -> float:
        return write_lines(self.canvas, "heading large", [text], self.room.left, top) + 1.2

    def finish(self, links: Sequence[Link] = (), bookmarked: bool = True) -> Page:
        setup = self._setup
        drawing = self.canvas.finish(*setup.paper_size, self._title, self._subtitle, setup.language)
        return Page(drawing, self._title if bookmarked else None, tuple(links))


def draw_number(canvas: Canvas, number: int, centre: Point) -> None:
    """Of a step in the order of work. Its colour tells it from the steps of one sheet."""
    canvas.add(Dot("work-step", centre, NUMBER_RADIUS))
    canvas.write("step-number", str(number), centre)


@dataclass(frozen=True)
class Paragraph:
    role: str
    text: str
    left: float
    width: float

    def height(self, canvas: Canvas) -> float:
        return len(self._lines(canvas)) * canvas.line_height(self.role)

    def write(self, canvas: Canvas, top: float) -> float:
        """Returns the height at which it ends."""
        return write_lines(canvas, self.role, self._lines(canvas), self.left, top)

    def _lines(self, canvas: Canvas) -> list[str]:
        return wrapped(canvas, self.role, self.text, self.width)
