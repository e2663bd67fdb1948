"""The SVG writer. One user unit is one millimetre.

Ink is given as presentation attributes, so any CSS rule can restyle a class. A page's own style
sheet must not: so only the documented classes go without a prefix, and what sets the width of text
is pinned in `style` attributes. There are no ids, so drawings inlined in one page cannot clash.
"""

import math
from collections.abc import Mapping
from functools import cache, lru_cache
from itertools import groupby, repeat
from operator import attrgetter
from xml.etree import ElementTree

import svgwrite

from .drawing import Area, Dot, Drawing, Image, Line, Mark, Polyline, Segments, Tags, Text
from .exponents import RISE, raised_size, stretches
from .geometry import Points
from .pictures import scaled_down
from .svg_fonts import SvgFonts, svg_fonts
from .themes import POINT, Ink

_DOCUMENTED_CLASSES = ("tick", "curve", "band", "zone", "pipe-mark", "step")
_TEXT_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_ESCAPES = _TEXT_ESCAPES | {ord('"'): "&quot;"}
_PIXELS_PER_MM = 12  # of a picture, which is 300 dpi
# What a drawing would otherwise inherit from the page around it.
_NOT_INHERITED = (
    "font-style:normal;font-weight:normal;font-stretch:normal;font-variant:normal;"
    "font-variant-ligatures:none;font-kerning:none;font-feature-settings:normal;"
    "font-size-adjust:none;letter-spacing:normal;word-spacing:normal;text-transform:none;"
    "text-shadow:none;text-rendering:geometricPrecision;direction:ltr;writing-mode:horizontal-tb;"
    "stroke:none;stroke-linecap:butt;stroke-dasharray:none"
)


def to_svg(drawing: Drawing) -> bytes:
    size = f"{drawing.width:g}", f"{drawing.height:g}"
    fonts = svg_fonts(drawing)
    document = svgwrite.Drawing(size=[f"{side}mm" for side in size], debug=False)
    document.update(
        {
            "viewBox": f"0 0 {' '.join(size)}",
            "role": "img",
            "xml:lang": drawing.language,
            "font-family": fonts.regular,
            "style": f"font-family:{fonts.regular};{_NOT_INHERITED}",
            "text-rendering": "geometricPrecision",
            "stroke-linejoin": "round",
            "fill-rule": "evenodd",
            **_data(drawing.tags),
        }
    )
    document.set_desc(title=drawing.title, desc=drawing.description)
    document.add(document.rect(size=size, fill="#ffffff", class_=_classes("paper")))
    root = document.get_xml()
    if fonts.rules:
        ElementTree.SubElement(root, "style").text = fonts.rules
    opening = ElementTree.tostring(root, encoding="unicode").removesuffix("</svg>")
    # svgwrite makes the document. The marks are written as text, which is many times faster.
    parts = ['<?xml version="1.0" encoding="utf-8"?>\n', opening]
    for role, marks in groupby(drawing.marks, attrgetter("role")):
        ink = drawing.theme[role]
        paint = _paint(ink) | ({"style": _group_font(ink, fonts)} if ink.size else {})
        parts += [f"<g {_attributes(paint)}>\n", *map(_element, marks, repeat(ink.size)), "</g>\n"]
    return "".join([*parts, "</svg>\n"]).encode()


def _attributes(values: Mapping[str, str]) -> str:
    return " ".join([f'{name}="{value.translate(_ESCAPES)}"' for name, value in values.items()])


@cache
def _classes(role: str) -> str:
    return " ".join(name if name in _DOCUMENTED_CLASSES else f"nm-{name}" for name in role.split())


def _group_font(ink: Ink, fonts: SvgFonts) -> str:
    if not ink.bold:
        return "font-family:inherit"
    return (
        f"font-family:{'inherit' if fonts.bold == fonts.regular else fonts.bold};font-weight:bold"
    )


@cache
def _pinned_font(size: float) -> str:
    """The attribute is for programs. The style outranks a page's rules for `*` or `text`."""
    mm = f"{size * POINT:.3f}"
    return f'font-size="{mm}" style="font-family:inherit;font-size:{mm}px"'


def _paint(ink: Ink) -> dict[str, str]:
    paint = {"fill": ink.fill or "none"}
    if ink.stroke:
        paint |= {"stroke": ink.stroke, "stroke-width": f"{ink.width:g}"}
    if ink.opacity < 1:
        paint["stroke-opacity"] = f"{ink.opacity:g}"
    if ink.dash:
        paint["stroke-dasharray"] = " ".join(f"{length:g}" for length in ink.dash)
    if ink.bold:
        paint["font-weight"] = "bold"
    return paint


def _pairs(points: Points, template: str, each: int = 1) -> str:
    return " ".join([template] * (points.size // (2 * each))) % tuple(points.ravel().tolist())


@lru_cache(maxsize=4096)  # the sheets of a book have most of their marks in common
def _element(mark: Mark, size: float) -> str:
    names = f'class="{_classes(mark.role)}"'
    if mark.tags:
        names += f" {_attributes(_data(mark.tags))}"
    match mark:
        case Text(origin=(x, y), anchor=anchor, angle=angle):
            place = f'x="{x:.3f}" y="{y:.3f}" text-anchor="{anchor}" {_pinned_font(size)}'
            if angle:
                place += f' transform="rotate({angle:g} {x:.3f} {y:.3f})"'
            return f"<text {names} {place}>{_content(mark.text, size)}</text>\n"
        case Line(start=(x1, y1), end=(x2, y2)):
            return f'<line {names} x1="{x1:.3f}" y1="{y1:.3f}" x2="{x2:.3f}" y2="{y2:.3f}" />\n'
        case Polyline(points=points):
            return f'<polyline {names} points="{_pairs(points, "%.3f,%.3f")}" />\n'
        case Segments(ends=ends):
            return f'<path {names} d="{_pairs(ends, "M %.2f %.2f L %.2f %.2f", each=2)}" />\n'
        case Area(rings=rings):
            outlines = " ".join(f"M{_pairs(ring, 'L %.3f %.3f')[1:]} Z" for ring in rings)
            return f'<path {names} d="{outlines}" fill-rule="evenodd" />\n'
        case Dot(centre=(x, y), radius=radius):
            return f'<circle {names} cx="{x:.3f}" cy="{y:.3f}" r="{radius:.3f}" />\n'
        case Image():
            return f"<image {names} {_image_attributes(mark)} />\n"
    raise TypeError(f"{mark} is not a mark")


def _image_attributes(mark: Image) -> str:
    box = mark.box
    small = scaled_down(mark.picture, round(_PIXELS_PER_MM * box.width))
    place = f'x="{box.left:.3f}" y="{box.top:.3f}"'
    size = f'width="{box.width:.3f}" height="{box.height:.3f}" preserveAspectRatio="none"'
    return f'{place} {size} xlink:href="{small.address}"'


def _content(text: str, size: float) -> str:
    """Exponents are moved by `dy`, which more viewers know than `baseline-shift`."""
    parts: list[str] = []
    height = 0.0
    for stretch, raised in stretches(text):
        escaped = stretch.translate(_TEXT_ESCAPES)
        if not raised and not parts:
            parts.append(escaped)
            continue
        rise, own_size = (RISE * size * POINT, raised_size(size)) if raised else (0.0, size)
        parts.append(f'<tspan dy="{height - rise:.3f}" {_pinned_font(own_size)}>{escaped}</tspan>')
        height = rise
    return "".join(parts)


def _data(tags: Tags) -> dict[str, str]:
    return {f"data-{key}": one if isinstance(one, str) else _decimal(one) for key, one in tags}


def _decimal(value: float) -> str:
    """To ten places, or to ten figures if it is very small."""
    places = 10 if value == 0 or abs(value) >= 1e-5 else 9 - math.floor(math.log10(abs(value)))
    return f"{value:.{places}f}".rstrip("0").rstrip(".")
