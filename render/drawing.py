"""A finished drawing: marks in millimetres from the top left corner, each tagged by its role.

A role such as `curve strong` says what a mark is. The theme says how that looks.
A book makes, compares and sends so many marks that those with plain values are named tuples,
which are several times quicker at all three. So are the inks and the fonts.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .exponents import stretches
from .fonts import Fonts, Run
from .geometry import Box, Point, Points
from .pictures import Picture
from .themes import Theme

Tags = tuple[tuple[str, str | float], ...]  # written to SVG as data-* attributes
Anchor = Literal["start", "middle", "end"]
ANCHOR_SHARE: dict[Anchor, float] = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True, slots=True, eq=False)
class Line:
    """It is compared by identity, which makes the many ticks of a book quick to look up."""

    role: str
    start: Point
    end: Point
    tags: Tags = ()


@dataclass(frozen=True, slots=True, eq=False)
class Polyline:
    role: str
    points: Points
    tags: Tags = ()


@dataclass(frozen=True, slots=True, eq=False)
class Segments:
    """Many separate strokes, such as a grid. `ends` has the shape (count, 2 ends, 2)."""

    role: str
    ends: Points
    tags: Tags = ()


@dataclass(frozen=True, slots=True, eq=False)
class Area:
    """What lies inside an odd number of the rings."""

    role: str
    rings: tuple[Points, ...]
    tags: Tags = ()


class Dot(NamedTuple):
    role: str
    centre: Point
    radius: float
    tags: Tags = ()


class Text(NamedTuple):
    role: str
    text: str  # with any exponents marked
    origin: Point  # on the baseline
    anchor: Anchor = "start"
    angle: float = 0.0  # degrees clockwise about the origin
    tags: Tags = ()


class Image(NamedTuple):
    role: str
    picture: Picture
    box: Box
    tags: Tags = ()


Mark = Line | Polyline | Segments | Area | Dot | Text | Image


@dataclass(frozen=True, eq=False)
class Drawing:
    width: float
    height: float
    marks: tuple[Mark, ...]  # in painting order
    theme: Theme
    fonts: Fonts
    title: str
    description: str
    language: str
    tags: Tags = ()  # of the whole drawing

    def texts(self) -> list[Text]:
        return [mark for mark in self.marks if isinstance(mark, Text)]

    def runs(self, mark: Text) -> tuple[Run, ...]:
        ink = self.theme[mark.role]
        return self.fonts.runs(mark.text, ink.size, ink.bold)

    def characters(self) -> str:
        return "".join(part for mark in self.texts() for part, _ in stretches(mark.text))
