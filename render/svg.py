"""The SVG writer. One user unit is one millimetre.

Ink is given as presentation attributes, and there are no ids and no style sheet. So any CSS rule
can restyle a class, and drawings inlined in one page cannot clash.
"""

from itertools import groupby
from typing import Any
from xml.etree import ElementTree

import svgwrite

from .drawing import Area, Dot, Drawing, Line, Mark, Polyline, Segments, Text
from .geometry import Points
from .themes import POINT, Ink

_FALLBACK_FAMILIES = ("DejaVu Sans", "Verdana")


def to_svg(drawing: Drawing) -> bytes:
    size = f"{drawing.width:g}", f"{drawing.height:g}"
    document = svgwrite.Drawing(size=[f"{side}mm" for side in size], debug=False)
    document.update(
        {
            "viewBox": f"0 0 {' '.join(size)}",
            "role": "img",
            "xml:lang": drawing.language,
            "font-family": _families(drawing),
            "style": "font-kerning:none;font-variant-ligatures:none",
            "text-rendering": "geometricPrecision",
            "stroke-linejoin": "round",
            "fill-rule": "evenodd",
        }
    )
    document.set_desc(title=drawing.title, desc=drawing.description)
    document.add(document.rect(size=size, fill="#ffffff", class_="paper"))
    root = document.get_xml()
    # svgwrite makes the document. Its elements take over twice as long as these for the marks.
    for role, marks in groupby(drawing.marks, lambda mark: mark.role):
        group = ElementTree.SubElement(root, "g", _paint(drawing.theme[role]))
        group.text = group.tail = "\n"
        for mark in marks:
            _add(group, mark, drawing.theme[role])
    text = ElementTree.tostring(root, encoding="unicode")
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()


def _families(drawing: Drawing) -> str:
    runs = (run for mark in drawing.texts() for run in drawing.fonts.runs(mark.text))
    used = dict.fromkeys(run.face for run in runs if run.face.path)
    chosen = [face.family for face in used if face.path == drawing.fonts.preferred]
    names = [*chosen, *_FALLBACK_FAMILIES, *(face.family for face in used)]
    safe = ("".join(c for c in name if c.isalnum() or c in " -") for name in dict.fromkeys(names))
    return ", ".join([*(f"'{name}'" for name in safe), "sans-serif"])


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
            shape = {"x": x, "y": y, "font-size": ink.size * POINT, "text-anchor": anchor}
            if angle:
                shape["transform"] = f"rotate({angle:g} {x:.3f} {y:.3f})"
    attributes = {"class": mark.role}
    for key, value in mark.tags:
        attributes[f"data-{key}"] = value if isinstance(value, str) else _decimal(value)
    for key, value in shape.items():
        attributes[key] = value if isinstance(value, str) else f"{value:.3f}"
    element = ElementTree.SubElement(group, name, attributes)
    element.text, element.tail = mark.text if isinstance(mark, Text) else None, "\n"


def _decimal(value: float) -> str:
    return f"{value:.10f}".rstrip("0").rstrip(".")
