"""A written chart as a ruler sees it: read back from the SVG, or from the PDF beside it."""

import ctypes
import math
import re
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pypdfium2
from fontTools.ttLib import TTFont
from matplotlib.path import Path as Outline
from pypdfium2 import raw

SVG = "{http://www.w3.org/2000/svg}"
OWN_FONTS = Path(__file__).parents[2] / "render" / "font"
POINT = 25.4 / 72
TOLERANCE = 0.2  # mm
_SEPARATORS = str.maketrans("LZ,", "   ")


@dataclass
class Shape:
    classes: list
    data: dict
    paths: list  # each an array of points


@dataclass
class Label:
    text: str  # with ^ before each raised part
    classes: list
    size: float  # pt, of its smallest part
    corners: np.ndarray

    @property
    def centre(self):
        return self.corners.mean(axis=0)

    @property
    def number(self):
        digits = re.sub(r"[\s%]", "", self.text).replace("−", "-").replace(",", ".")
        return float(digits) if re.fullmatch(r"-?\d+(\.\d+)?", digits) else None


@dataclass
class Ruler:
    """A scale, fitted to its own ticks."""

    values: np.ndarray
    spots: np.ndarray
    axis: int
    log: bool

    @cached_property
    def _line(self):
        return np.polyfit(
            np.log(self.values) if self.log else self.values, self.spots[:, self.axis], 1
        )

    def place(self, value):
        return np.polyval(self._line, np.log(value) if self.log else value)

    def read(self, place):
        slope, offset = self._line
        return np.exp((place - offset) / slope) if self.log else (place - offset) / slope

    def point(self, value):
        spot = self.spots[0].copy()
        spot[self.axis] = self.place(value)
        return spot

    def spread(self, count):
        return (np.geomspace if self.log else np.linspace)(
            self.values[0], self.values[-1], count + 2
        )[1:-1]


@dataclass
class Paper:
    width: float
    height: float
    shapes: list = field(default_factory=list)
    labels: list = field(default_factory=list)
    pictures: list = field(default_factory=list)  # as labels without text

    @property
    def text(self):
        return " ".join(label.text for label in self.labels)

    def find(self, kind, **data):
        return [s for s in self.shapes if kind in s.classes and data.items() <= s.data.items()]

    def scale(self, name):
        ticks = sorted(self.find("tick", scale=name), key=lambda tick: float(tick.data["value"]))
        values = np.array([float(tick.data["value"]) for tick in ticks])
        spots = np.array([tick.paths[0][0] for tick in ticks])
        axis = int(np.ptp(spots, axis=0).argmax())
        rulers = [
            Ruler(values, spots, axis, log) for log in (False, True)[: 1 + int(values[0] > 0)]
        ]
        errors = [np.abs(ruler.place(values) - spots[:, axis]).max() for ruler in rulers]
        assert min(errors) < 0.01, f"the ticks of {name} lie on no scale"
        return rulers[int(np.argmin(errors))]

    def curves(self, family):
        """The points of each curve, by its value."""
        found = {}
        for shape in self.find("curve", family=family):
            value = shape.data["value"]
            found.setdefault(value if value[0].isalpha() else float(value), []).extend(shape.paths)
        return found

    @cached_property
    def _areas(self):
        """By their class: their data and their outlines, the last painted first."""
        return cache(
            lambda kind: [(s.data, list(map(Outline, s.paths))) for s in reversed(self.find(kind))]
        )

    def top_area(self, kind, spot):
        """The data of the last area painted over a point."""
        for data, rings in self._areas(kind):
            if sum(ring.contains_point(spot) for ring in rings) % 2:
                return data
        return None

    def band_at(self, x, y):
        return self.top_area("band", (x, y))["band"]


def crossing(pieces, axis, place):
    """The other coordinate where a curve meets a line ruled at `place`, or None."""
    for piece in pieces:
        along = piece[np.argsort(piece[:, axis], kind="stable")]
        if along[0, axis] <= place <= along[-1, axis]:
            return np.interp(place, along[:, axis], along[:, 1 - axis])
    return None


def read_svg(svg):
    root = ElementTree.fromstring(svg)
    paper = Paper(*map(float, root.get("viewBox").split()[2:]))
    for group in root.iter(f"{SVG}g"):
        for element in group:
            classes = [name.removeprefix("nm-") for name in element.get("class").split()]
            if element.tag == f"{SVG}text":
                paper.labels.append(_label(element, classes, group.get("font-weight") == "bold"))
            elif element.tag == f"{SVG}image":
                x, y, *size = (float(element.get(name)) for name in ("x", "y", "width", "height"))
                corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * size + (x, y)
                paper.pictures.append(Label("", classes, np.inf, corners))
            else:
                paper.shapes.append(Shape(classes, _data(element), _paths(element)))
    return paper


def _data(element):
    return {key[5:]: value for key, value in element.items() if key.startswith("data-")}


def _paths(element):
    def pairs(numbers):
        return np.array(list(map(float, numbers))).reshape(-1, 2)

    if element.tag == f"{SVG}line":
        return [pairs(map(element.get, ("x1", "y1", "x2", "y2")))]
    if element.tag == f"{SVG}circle":
        x, y, radius = (float(element.get(name)) for name in ("cx", "cy", "r"))
        return [np.array([(x, y)]) + radius * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])]
    outline = (element.get("points") or element.get("d")).translate(_SEPARATORS)
    return [pairs(part.split()) for part in outline.split("M") if part]


@cache
def _advances(bold):
    """Of our own face, and of DejaVu Sans for the characters that it lacks."""
    dejavu = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    own = "NomogramsSans-Bold.ttf" if bold else "NomogramsSans-Regular.ttf"
    advances = {}
    for path in (Path(matplotlib.get_data_path()) / "fonts" / "ttf" / dejavu, OWN_FONTS / own):
        with TTFont(path) as font:
            glyphs = font.getBestCmap().items()
            advances |= {chr(code): font["hmtx"][glyph][0] / 2048 for code, glyph in glyphs}
    return advances


def _label(element, classes, bold):
    x, y, size = (float(element.get(name)) for name in ("x", "y", "font-size"))
    text, width, rise, top, least = "", 0, 0, 0, size
    advances = _advances(bold)
    for part in element.iter():
        letters, own_size = part.text or "", float(part.get("font-size"))
        rise -= float(part.get("dy", 0))
        width += own_size * sum(advances.get(letter, 0.98) for letter in letters)
        top, least = max(top, rise + 0.76 * own_size), min(least, own_size)
        text += "^" * (rise > 0.01) + letters
    left = -width * {"start": 0, "middle": 0.5, "end": 1}[element.get("text-anchor")]
    foot = 0.2 * size
    box = np.array([(left, -top), (left + width, -top), (left + width, foot), (left, foot)])
    if rotation := element.get("transform"):
        angle = math.radians(float(rotation.split()[0].removeprefix("rotate(")))
        box = box @ [(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))]
    return Label(text, classes, least / POINT, box + np.array([x, y]))


def read_pdf(pdf, svg, page=0):
    """The geometry is all the PDF's. The SVG only says what each path, in turn, stands for."""
    named = read_svg(svg)
    sheet = pypdfium2.PdfDocument(pdf)[page]
    width, height = (side * POINT for side in sheet.get_size())
    paths = sheet.get_objects([raw.FPDF_PAGEOBJ_PATH])
    shapes = [
        replace(shape, paths=_pdf_paths(path, height))
        for shape, path in zip(named.shapes, paths, strict=True)
    ]
    return Paper(width, height, shapes, named.labels)


def _pdf_paths(path, height):
    matrix, x, y, paths = path.get_matrix(), ctypes.c_float(), ctypes.c_float(), []
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            paths.append([])
        across, up = matrix.on_point(x.value, y.value)
        paths[-1].append((across * POINT, height - up * POINT))
    return [np.array(points) for points in paths]


def page_texts(pdf):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]


def both_formats(chart):
    svg = chart.to_svg()
    return read_svg(svg), read_pdf(chart.to_pdf(), svg)
