"""The Matplotlib writer, and PNG through it. Nothing here touches pyplot."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path as FilePath
from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import AxesImage
from matplotlib.patches import Circle, Patch, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist
from matplotlib.transforms import Bbox

from .drawing import ANCHOR_SHARE, Area, Dot, Drawing, Image, Line, Polyline, Segments, Text
from .fonts import FontError, Run
from .geometry import Box, Points, closed, inside
from .installed_fonts import installed_font
from .themes import POINT, Ink

_INCH = 25.4
_PAPER = Ink(fill="#ffffff")
_HINTING_LOCK = threading.RLock()


def to_figure(drawing: Drawing) -> Figure:
    """A figure of the drawing's true size."""
    figure = Figure(figsize=(drawing.width / _INCH, drawing.height / _INCH), facecolor="white")
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    draw_into(figure.add_axes((0, 0, 1, 1)), drawing)
    return figure


def to_png(drawing: Drawing, dpi: float) -> bytes:
    figure, file = to_figure(drawing), BytesIO()
    figure.set_dpi(dpi)
    FigureCanvasAgg(figure).print_png(file, metadata={"Title": drawing.title})  # type: ignore[no-untyped-call]
    return file.getvalue()


def size_of(axes: Axes) -> tuple[float, float]:
    """The width and height of the room that the axes have, in mm."""
    room = axes.get_position(original=True).transformed(axes.figure.transSubfigure)
    return room.width / axes.figure.dpi * _INCH, room.height / axes.figure.dpi * _INCH


def draw_into(axes: Axes, drawing: Drawing) -> None:
    """On white paper of its own, since the inks are chosen for that whatever the style."""
    axes.set(xlim=(0, drawing.width), ylim=(drawing.height, 0), aspect="equal")
    axes.set_axis_off()
    paper = Area("paper", (Box(0, 0, drawing.width, drawing.height).corners(),))
    sized: list[tuple[Artist, float]] = []
    for mark in drawing.marks:
        ink = drawing.theme[mark.role]
        if isinstance(mark, Text):
            sized += _texts(mark, ink, drawing)
        elif isinstance(mark, Image):
            sized.append((_image(mark, axes), 0.0))
        else:
            sized.append((_shape(mark, ink), ink.width / POINT))
    for artist, _ in [(_shape(paper, _PAPER), 0.0), *sized]:
        artist.set(clip_on=False, in_layout=False, path_effects=[], sketch_params=None)
        axes.add_artist(artist)
    axes.add_artist(_InkScaler(sized))


@contextmanager
def _unhinted() -> Iterator[None]:
    """Matplotlib has only one setting for hinting, which all figures and threads share."""
    with _HINTING_LOCK:
        before, rcParams["text.hinting"] = rcParams["text.hinting"], "no_hinting"
        try:
            yield
        finally:
            rcParams["text.hinting"] = before


class _TrueText(TextArtist):
    """Text without hinting, which would change its width."""

    def draw(self, renderer: RendererBase) -> None:
        with _unhinted():
            super().draw(renderer)

    def get_window_extent(self, *arguments: Any, **keywords: Any) -> Bbox:
        with _unhinted():
            return super().get_window_extent(*arguments, **keywords)


class _InkScaler(Artist):
    """Drawn first, it keeps text and line widths in proportion when the axes change size."""

    zorder = -1

    def __init__(self, sized: list[tuple[Artist, float]]) -> None:
        """Each artist comes with its true font size or line width, in points."""
        super().__init__()
        self._sized = sized
        self.set_in_layout(False)

    def draw(self, renderer: RendererBase) -> None:
        (start, _), (end, _) = self.get_transform().transform([(0, 0), (POINT, 0)])
        scale = (end - start) / renderer.points_to_pixels(1.0)
        for artist, size in self._sized:
            if isinstance(artist, TextArtist):
                artist.set_fontsize(scale * size)
            elif isinstance(artist, Patch):
                artist.set_linewidth(scale * size)


def _shape(mark: Line | Polyline | Segments | Area | Dot, ink: Ink) -> Artist:
    paint: dict[str, Any] = {
        "facecolor": ink.fill or "none",
        "edgecolor": to_rgba(ink.stroke, ink.opacity) if ink.stroke else "none",
        "linewidth": ink.width / POINT,
        "linestyle": (0, [length / ink.width for length in ink.dash]) if ink.dash else "solid",
        "joinstyle": "round",
        "capstyle": "butt",
        "snap": False,
    }
    match mark:
        case Dot():
            return Circle(mark.centre, mark.radius, **paint)
        case Line():
            path = Path([mark.start, mark.end])
        case Polyline():
            path = Path(mark.points)
        case Segments():
            path = Path(mark.ends.reshape(-1, 2), [Path.MOVETO, Path.LINETO] * len(mark.ends))
        case Area():
            path = Path.make_compound_path(*(_wound(ring, mark.rings) for ring in mark.rings))
    return PathPatch(path, **paint)


def _wound(ring: Points, rings: tuple[Points, ...]) -> Path:
    """Matplotlib fills by winding number, so a hole must run against the ring around it."""
    x, y = ring.T
    clockwise = np.dot(x, np.roll(y, -1)) > np.dot(y, np.roll(x, -1))
    others = [other for other in rings if other is not ring]
    hole = bool(others) and inside(others, *_just_inside(ring, clockwise)[:, None]).item()
    wound = ring[::-1] if clockwise == hole else ring
    return Path(closed(wound), closed=True)


def _just_inside(ring: Points, clockwise: bool) -> Points:
    """Beside the middle of its longest side. A corner could lie on a neighbouring ring."""
    sides = np.diff(closed(ring), axis=0)
    longest = int(np.hypot(*sides.T).argmax())
    inwards = sides[longest, ::-1] * ((-1, 1) if clockwise else (1, -1))
    return np.asarray(ring[longest] + sides[longest] / 2 + 1e-6 * inwards)


def _image(mark: Image, axes: Axes) -> Artist:
    box = mark.box
    extent = (box.left, box.right, box.bottom, box.top)
    image = AxesImage(axes, extent=extent, origin="upper", interpolation="antialiased", zorder=1)
    image.set_data(np.asarray(mark.picture.image().convert("RGBA")))
    return image


def _texts(mark: Text, ink: Ink, drawing: Drawing) -> Iterator[tuple[Artist, float]]:
    """An artist for each run, and its size."""
    runs = drawing.runs(mark)
    cos, sin = math.cos(math.radians(mark.angle)), math.sin(math.radians(mark.angle))
    along = -ANCHOR_SHARE[mark.anchor] * sum(run.width for run in runs)
    for run in runs:
        artist = _TrueText(
            mark.origin[0] + (along * cos + run.rise * sin) * POINT,
            mark.origin[1] + (along * sin - run.rise * cos) * POINT,
            run.text,
            color=ink.fill,
            fontproperties=FontProperties(fname=_font_file(run), size=run.size),
            rotation=-mark.angle,
            rotation_mode="anchor",
            usetex=False,
            parse_math=False,
        )
        yield artist, run.size
        along += run.width


def _font_file(run: Run) -> FilePath:
    """Matplotlib has no standard CJK fonts, but it can use OpenType fonts that PDF cannot."""
    path = run.face.path or installed_font(run.text)
    if path is None:
        raise FontError(f"no installed font has {run.text!r}; give a font, or write PDF or SVG")
    return path
