"""The lines and areas of a drawing as a PDF content stream.

They need no fonts and nothing else of the document, so any process can write them. The operators
are written out here, because ReportLab's path objects are several times slower.
"""

import zlib
from functools import lru_cache
from itertools import groupby, repeat
from operator import attrgetter

from .drawing import Area, Dot, Drawing, Line, Mark, Polyline, Segments
from .geometry import Points
from .themes import POINT, Ink

_COMPRESSION = 2  # higher levels take three times as long, for a file that is little smaller
_ARC = 0.5523  # the reach of a Bézier handle that draws a quarter of a circle, in radii


def opacity_name(opacity: float) -> str:
    """The name of the graphics state that the page must define for this opacity of strokes."""
    return f"Opacity{round(1000 * opacity)}"


def shapes_stream(drawing: Drawing) -> bytes:
    """Compressed. It draws in millimetres from the top left, as the drawing is."""
    parts = [f"q {1 / POINT:.6f} 0 0 {-1 / POINT:.6f} 0 {drawing.height / POINT:.4f} cm 1 j"]
    for role, marks in groupby(drawing.marks, attrgetter("role")):
        ink = drawing.theme[role]
        if ink.size or not (ink.stroke or ink.fill):
            continue  # text and pictures need the document
        paint = "B" if ink.stroke and ink.fill else "S" if ink.stroke else "f"
        parts += [_ink(ink), *map(_operators, marks, repeat(paint))]
    return zlib.compress("\n".join([*parts, "Q\n"]).encode(), _COMPRESSION)


def _ink(ink: Ink) -> str:
    fill = f"{colour_operands(ink.fill)} rg" if ink.fill else ""
    if not ink.stroke:
        return fill
    dash = " ".join(f"{length:g}" for length in ink.dash)
    pen = f"/{opacity_name(ink.opacity)} gs {ink.width:g} w [{dash}] 0 d"
    return f"{fill} {colour_operands(ink.stroke)} RG {pen}"


@lru_cache(maxsize=64)
def colour_operands(colour: str) -> str:
    return " ".join(f"{byte / 255:.4g}" for byte in bytes.fromhex(colour[1:]))


@lru_cache(maxsize=4096)  # the sheets of a book have most of their marks in common
def _operators(mark: Mark, paint: str) -> str:
    match mark:
        case Line(start=(x1, y1), end=(x2, y2)):
            return f"{x1:.3f} {y1:.3f} m {x2:.3f} {y2:.3f} l S"
        case Polyline(points=points):
            return f"{_path(points)}S"
        case Segments(ends=ends):
            return "%.2f %.2f m %.2f %.2f l " * len(ends) % tuple(ends.ravel().tolist()) + "S"
        case Area(rings=rings):
            return " ".join([*(f"{_path(ring)}h" for ring in rings), "f*"])
        case Dot(centre=(x, y), radius=radius):
            return f"{_circle(complex(x, y), radius)} {paint}"
    return ""


def _path(points: Points) -> str:
    return ("%.3f %.3f m " + "%.3f %.3f l " * (len(points) - 1)) % tuple(points.ravel().tolist())


def _circle(centre: complex, radius: float) -> str:
    def place(offset: complex) -> str:
        spot = centre + radius * offset
        return f"{spot.real:.3f} {spot.imag:.3f}"

    handles = (1 + _ARC * 1j, _ARC + 1j, 1j)
    quarters = (" ".join(place(turn * handle) for handle in handles) for turn in (1, 1j, -1, -1j))
    return f"{place(1)} m {' c '.join(quarters)} c h"
