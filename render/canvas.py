"""The canvas on which a drawing is built up. It knows what room is still free for a label."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import itemgetter
from typing import TypeVar, cast

from . import geometry
from .drawing import (
    ANCHOR_SHARE,
    Anchor,
    Area,
    Drawing,
    Image,
    Mark,
    Polyline,
    Segments,
    Tags,
    Text,
)
from .exponents import OPEN, unmarked
from .fonts import Fonts
from .geometry import Box, Patch, Point, Points
from .pictures import Picture
from .scales import Scale
from .strokes import NO_STROKE, Strokes
from .themes import POINT, Ink, Theme

_Result = TypeVar("_Result")
_Layered = tuple[int, Mark]  # a mark, after its place in the order of painting

MIDDLE = 0.35  # ems from the baseline to the middle of a digit
_HALF_HEIGHT = 0.58  # ems from there to just past the lowest descender
_HALF_HEIGHT_RAISED = 0.72  # ems from there to just past the top of an exponent
SAMPLING = 0.3  # mm between the points that stand for a stroke
_CLEARANCE = 0.25  # mm kept free around a label
_YIELDING = ("grid", "grid fine", "hatch", "guide", "trace", "trace solid", "leader")


@dataclass(frozen=True)
class Axis:
    """A level or upright scale as it was drawn."""

    scale: Scale
    at: float  # its x if it is upright, and else its y


class Canvas:
    """Strokes in the yielding roles part around labels. Labels keep clear of all others."""

    def __init__(
        self,
        theme: Theme,
        fonts: Fonts,
        decimal_mark: str = ".",
        traced: bool = True,
        numbered: bool = False,
    ) -> None:
        self.theme = theme
        self.fonts = fonts
        self.decimal_mark = decimal_mark
        self.traced = traced  # whether worked examples are drawn
        self.numbered = numbered  # whether they carry the numbers of steps that stand beside them
        self.discs: list[Patch] = []  # the room that those numbers take
        self.tags: Tags = ()  # of the whole drawing
        # By the name of the scale, for a trace that is laid on later.
        self.axes: dict[str, Axis] = {}
        self.labels: list[Patch] = []
        self._marks: list[Mark] = []
        self._strokes = Strokes()
        self._parts: list[Canvas] = []  # on which the reused parts were drawn
        self._reused: list[_Layered] = []  # their marks, which are finished

    def blank(self) -> "Canvas":
        """An empty canvas like this one, on which to try a layout."""
        return Canvas(self.theme, self.fonts, self.decimal_mark, self.traced, self.numbered)

    def adopt(self, trial: "Canvas") -> None:
        """Take over all that is on a `blank` canvas, so that a good trial is not drawn again."""
        self._marks += trial._marks
        self._reused += trial._reused
        self._parts += trial._parts
        self._strokes.extend(trial._strokes)
        self.labels += trial.labels
        self.discs += trial.discs
        self.axes |= trial.axes
        self.tags += trial.tags

    def add(self, *marks: Mark) -> None:
        self._marks.extend(marks)

    def avoid(self, path: Points) -> int:
        """Keep labels off `path`. Returns a number by which its own label may disregard it."""
        return self.avoid_spots(geometry.sampled(path, SAMPLING))

    def avoid_spots(self, spots: Points) -> int:
        """The same for a path that is already sampled."""
        return self._strokes.add(spots)

    def stroke(self, role: str, path: Points, tags: Tags = ()) -> None:
        """Draw a line that labels keep off."""
        self.avoid(path)
        self.add(Polyline(role, path, tags))

    def strokes_of(self, *roles: str) -> list[Points]:
        """The paths that are drawn in these roles so far."""
        return [
            one.points for one in self._marks if isinstance(one, Polyline) and one.role in roles
        ]

    def reserve(self, box: Box) -> None:
        """Keep grids out of `box`, and later labels too."""
        self.labels.append(box.patch())

    def reuse(self, part: Callable[["Canvas"], _Result]) -> _Result:
        """Draw a part that many drawings have in common. An equal part is drawn only once.

        The part must be hashable. It does not see what is on this canvas, and its grids part only
        around its own labels.
        """
        result, marks, drawn = _drawn_once(
            part,
            tuple(self.theme.items()),
            self.fonts,
            self.decimal_mark,
            self.traced,
            self.numbered,
        )
        self._reused += marks
        self.axes |= drawn.axes
        self._parts.append(drawn)
        return cast(_Result, result)

    def em(self, role: str) -> float:
        return self.theme[role].size * POINT

    def line_height(self, role: str) -> float:
        return 1.36 * self.em(role)

    def width(self, role: str, text: str) -> float:
        ink = self.theme[role]
        return self.fonts.width(text, ink.bold, ink.size) * POINT

    def patch(
        self, role: str, text: str, at: Point, anchor: Anchor = "middle", angle: float = 0.0
    ) -> Patch:
        """The room that `write` would take."""
        width = self.width(role, text)
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        shift = (0.5 - ANCHOR_SHARE[anchor]) * width
        x, y = at[0] + shift * cos, at[1] + shift * sin
        half_height = _HALF_HEIGHT_RAISED if OPEN in text else _HALF_HEIGHT
        return Patch(x, y, width / 2, half_height * self.em(role), cos, sin)

    def write(
        self, role: str, text: str, at: Point, anchor: Anchor = "middle", angle: float = 0.0
    ) -> Patch:
        """Set one line of text, with `at` halfway up its digits."""
        patch = self.patch(role, text, at, anchor, angle)
        drop = MIDDLE * self.em(role)
        if text:
            origin = (at[0] - drop * patch.sin, at[1] + drop * patch.cos)
            self.add(Text(role, text, origin, anchor, angle))
            self.labels.append(patch)
        return patch

    def place(self, role: str, picture: Picture, room: Box, anchor: Anchor = "middle") -> Box:
        """Draw a picture as large as fits, halfway up `room`. Returns the box that it takes."""
        scale = min(room.width / picture.width, room.height / picture.height)
        width, height = scale * picture.width, scale * picture.height
        left = room.left + ANCHOR_SHARE[anchor] * (room.width - width)
        top = room.top + (room.height - height) / 2
        box = Box(left, top, left + width, top + height)
        self.add(Image(role, picture, box))
        self.labels.append(Patch(*box.centre, width / 2, height / 2, 1.0, 0.0))
        return box

    def touches_label(self, patch: Patch) -> bool:
        grown = patch.grown(_CLEARANCE)
        return any(grown.overlaps_any(canvas.labels) for canvas in self._with_parts())

    def is_free(self, patch: Patch, disregard: int = NO_STROKE) -> bool:
        """Whether a label there would touch no other label and no stroke."""
        grown = patch.grown(_CLEARANCE)
        if self._strokes.strike(grown, disregard):
            return False
        if any(part._strokes.strike(grown) for part in self._parts):
            return False
        return not self.touches_label(patch)

    def _with_parts(self) -> Iterator["Canvas"]:
        yield self
        for part in self._parts:
            yield from part._with_parts()

    def finish(
        self, width: float, height: float, title: str, description: str, language: str
    ) -> Drawing:
        layered = sorted(self._reused + self._finished(), key=itemgetter(0))
        marks = tuple(mark for _, mark in layered)
        title, description = unmarked(title), unmarked(description)
        return Drawing(
            width, height, marks, self.theme, self.fonts, title, description, language, self.tags
        )

    def _finished(self) -> list[_Layered]:
        """The marks that leave ink, hatched and parted around the labels, each with its layer."""
        layers = {role: layer for layer, role in enumerate(self.theme)}
        inked = {role for role, ink in self.theme.items() if ink.stroke or ink.fill}
        clearings = [label.grown(_CLEARANCE) for label in self.labels]
        return [
            (layers[mark.role], piece)
            for mark in self._marks
            if mark.role in inked or isinstance(mark, Image)
            for part in self._with_hatching(mark)
            for piece in _parted(part, clearings)
        ]

    def _with_hatching(self, mark: Mark) -> Iterator[Mark]:
        yield mark
        if isinstance(mark, Area):
            ink = self.theme[mark.role]
            for angle in ink.hatch:
                yield Segments("hatch", geometry.hatching(mark.rings, angle, ink.hatch_spacing))


@lru_cache(maxsize=32)
def _drawn_once(
    part: Callable[[Canvas], object],
    inks: tuple[tuple[str, Ink], ...],
    fonts: Fonts,
    decimal_mark: str,
    traced: bool,
    numbered: bool,
) -> tuple[object, list[_Layered], Canvas]:
    canvas = Canvas(dict(inks), fonts, decimal_mark, traced, numbered)
    return part(canvas), canvas._finished(), canvas


def _parted(mark: Mark, clearings: Sequence[Patch]) -> Sequence[Mark]:
    if mark.role not in _YIELDING:
        return [mark]
    if isinstance(mark, Segments):
        if mark.role == "hatch":
            clearings = [clearing.grown(0.35) for clearing in clearings]
        ends = geometry.cut_segments(mark.ends, clearings)
        return [replace(mark, ends=ends)] if len(ends) else []
    if isinstance(mark, Polyline):
        return [replace(mark, points=piece) for piece in geometry.cut_path(mark.points, clearings)]
    return [mark]
