"""The SVG writer. One user unit is one millimetre.

Ink is given as presentation attributes, so any CSS rule can restyle a class. A page's own style
sheet must not: so only the documented classes go without a prefix, and what sets the width of text
is pinned in `style` attributes. There are no ids, so drawings inlined in one page cannot clash.
"""

from base64 import b64encode
from functools import cache
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

import svgwrite

from .drawing import Area, Dot, Drawing, Image, Line, Mark, Polyline, Segments, Text
from .exponents import RISE, raised_size, stretches
from .geometry import Points
from .pictures import scaled_down
from .svg_fonts import SvgFonts, svg_fonts
from .themes import POINT, Ink

_DOCUMENTED_CLASSES = ("tick", "curve", "band", "zone", "pipe-mark")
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
        }
    )
    document.set_desc(title=drawing.title, desc=drawing.description)
    document.add(document.rect(size=size, fill="#ffffff", class_=_classes("paper")))
    root = document.get_xml()
    if fonts.rules:
        ElementTree.SubElement(root, "style").text = fonts.rules
    # svgwrite makes the document. Its elements take over twice as long as these for the marks.
    for role, marks in groupby(drawing.marks, lambda mark: mark.role):
        ink = drawing.theme[role]
        group = ElementTree.SubElement(root, "g", _paint(ink))
        if ink.size:
            group.set("style", _group_font(ink, fonts))
        group.text = group.tail = "\n"
        for mark in marks:
            _add(group, mark, ink)
    text = ElementTree.tostring(root, encoding="unicode")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()


@cache
def _classes(role: str) -> str:
    return " ".join(name if name in _DOCUMENTED_CLASSES else f"nm-{name}" for name in role.split())


def _group_font(ink: Ink, fonts: SvgFonts) -> str:
    if not ink.bold:
        return "font-family:inherit"
    return (
        f"font-family:{'inherit' if fonts.bold == fonts.regular else fonts.bold};font-weight:bold"
    )


def _pinned_font(size: float) -> dict[str, str]:
    """The attribute is for programs. The style outranks a page's rules for `*` or `text`."""
    mm = f"{size * POINT:.3f}"
    return {"font-size": mm, "style": f"font-family:inherit;font-size:{mm}px"}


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


def _add(group: ElementTree.Element, mark: Mark, ink: Ink) -> None:
    shape: dict[str, Any]
    match mark:
        case Line(start=(x1, y1), end=(x2, y2)):
            name, shape = "line", {"x1": x1, "y1": y1, "x2": x2, "y2": y2}
        case Polyline(points=points):
            name, shape = "polyline", {"points": _pairs(points, "%.3f,%.3f")}
        case Segments(ends=ends):
            name, shape = "path", {"d": _pairs(ends, "M %.2f %.2f L %.2f %.2f", each=2)}
        case Area(rings=rings):
            outlines = (f"M{_pairs(ring, 'L %.3f %.3f')[1:]} Z" for ring in rings)
            name, shape = "path", {"d": " ".join(outlines), "fill-rule": "evenodd"}
        case Dot(centre=(x, y), radius=radius):
            name, shape = "circle", {"cx": x, "cy": y, "r": radius}
        case Text(origin=(x, y), anchor=anchor, angle=angle):
            name = "text"
            shape = {"x": x, "y": y, "text-anchor": anchor, **_pinned_font(ink.size)}
            if angle:
                shape["transform"] = f"rotate({angle:g} {x:.3f} {y:.3f})"
        case Image(picture=picture, box=box):
            small = scaled_down(picture, round(_PIXELS_PER_MM * box.width))
            address = f"data:image/{small.encoding};base64,{b64encode(small.content).decode()}"
            name = "image"
            shape = {"x": box.left, "y": box.top, "width": box.width, "height": box.height}
            shape |= {"preserveAspectRatio": "none", "xlink:href": address}
    attributes = {"class": _classes(mark.role)}
    for key, value in mark.tags:
        attributes[f"data-{key}"] = value if isinstance(value, str) else _decimal(value)
    for key, value in shape.items():
        attributes[key] = value if isinstance(value, str) else f"{value:.3f}"
    element = ElementTree.SubElement(group, name, attributes)
    element.tail = "\n"
    if isinstance(mark, Text):
        _write(element, mark.text, ink.size)


def _write(element: ElementTree.Element, text: str, size: float) -> None:
    """Exponents are moved by `dy`, which more viewers know than `baseline-shift`."""
    height = 0.0
    for stretch, raised in stretches(text):
        if not raised and len(element) == 0:
            element.text = stretch
            continue
        rise, own_size = (RISE * size * POINT, raised_size(size)) if raised else (0.0, size)
        attributes = {"dy": f"{height - rise:.3f}", **_pinned_font(own_size)}
        ElementTree.SubElement(element, "tspan", attributes).text = stretch
        height = rise


def _decimal(value: float) -> str:
    return f"{value:.10f}".rstrip("0").rstrip(".")
