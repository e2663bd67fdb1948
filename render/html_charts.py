"""Drawings as small inline SVG for a web page. One user unit is one millimetre.

The strokes of a role are thinned and joined into one path, and what several drawings have in
common is written once. The ink is in the page's style sheet, so no element has a `style`.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import groupby
from operator import attrgetter

import numpy as np

from .drawing import Area, Dot, Drawing, Line, Mark, Polyline, Segments, Text
from .exponents import RISE, raised_size, stretches
from .geometry import Points
from .svg_fonts import SvgFonts
from .themes import POINT, Theme

_TOLERANCE = 0.02  # mm by which a thinned line may leave its course
_WORTH_SHARING = 160  # characters


@dataclass(frozen=True)
class InlineChart:
    """For each role in painting order, its pieces: elements, or the data of a stroked path."""

    width: float
    height: float
    layers: tuple[tuple[str, tuple[str, ...]], ...]


def inline_chart(drawing: Drawing) -> InlineChart:
    layers = tuple(
        (role, tuple(_piece(mark, drawing.theme[role].size) for mark in marks))
        for role, marks in groupby(drawing.marks, attrgetter("role"))
    )
    return InlineChart(drawing.width, drawing.height, layers)


def shared_markup(charts: Sequence[InlineChart]) -> tuple[str, list[str]]:
    """What the charts have in common, for a `defs` element, and the content of each one's `svg`."""
    owners: dict[tuple[str, str], int] = {}  # pieces of the same charts get the same number
    for number, chart in enumerate(charts):
        for key in {(role, piece) for role, pieces in chart.layers for piece in pieces}:
            owners[key] = hash((owners.get(key, 0), number))

    def parts(role: str, pieces: Sequence[str]) -> list[str]:
        groups: dict[int, list[str]] = {}
        for piece in pieces:
            groups.setdefault(owners[role, piece], []).append(piece)
        return [_joined(group) for group in groups.values()]

    split = [[(role, parts(role, pieces)) for role, pieces in chart.layers] for chart in charts]
    uses = Counter(part for layers in split for _, some in layers for part in some)
    common = (part for part, count in uses.items() if count > 1 and len(part) > _WORTH_SHARING)
    names = {part: f"part-{number}" for number, part in enumerate(common)}
    references = {part: f'<use href="#{name}"/>' for part, name in names.items()}
    contents = [
        "".join(
            f'<g class="{_class(role)}">{"".join(references.get(one, one) for one in some)}</g>'
            for role, some in layers
        )
        for layers in split
    ]
    return "".join(f'<g id="{name}">{part}</g>' for part, name in names.items()), contents


def ink_rules(theme: Theme, fonts: SvgFonts) -> str:
    """The theme as CSS, with a class for each role."""
    rules = [fonts.rules]
    for role, ink in theme.items():
        paint = [f"fill:{ink.fill or 'none'}"]
        if ink.stroke:
            paint += [f"stroke:{ink.stroke}", f"stroke-width:{ink.width:g}px"]
        if ink.opacity < 1:
            paint.append(f"stroke-opacity:{ink.opacity:g}")
        if ink.dash:
            paint.append(f"stroke-dasharray:{' '.join(f'{length:g}' for length in ink.dash)}")
        if ink.size:
            weight, family = ("bold", fonts.bold) if ink.bold else ("normal", fonts.regular)
            paint.append(f"font:{weight} {ink.size * POINT:.3f}px {family}")
        rules.append(f".{_class(role)}{{{';'.join(paint)}}}")
    return "\n".join(rules)


def _class(role: str) -> str:
    return f"nm-{role.replace(' ', '-')}"


def _joined(pieces: Sequence[str]) -> str:
    strokes = "".join(piece for piece in pieces if not piece.startswith("<"))
    elements = "".join(piece for piece in pieces if piece.startswith("<"))
    return f'<path d="{strokes}"/>{elements}' if strokes else elements


@lru_cache(maxsize=4096)  # the sheets of a book have most of their marks in common
def _piece(mark: Mark, size: float) -> str:
    match mark:
        case Line(start=start, end=end):
            return _path(np.array([start, end]))
        case Polyline(points=points):
            return _path(_thinned(points))
        case Segments(ends=ends):
            return "".join(map(_path, ends))
        case Area(rings=rings):
            return f'<path d="{"".join(f"{_path(_thinned(ring))}z" for ring in rings)}"/>'
        case Dot(centre=(x, y), radius=radius):
            return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:g}"/>'
        case Text(origin=(x, y), anchor=anchor, angle=angle):
            place = f'x="{x:.2f}" y="{y:.2f}"'
            if angle:
                place = f'transform="translate({x:.2f} {y:.2f})rotate({angle:.1f})"'
            if anchor != "start":
                place += f' text-anchor="{anchor}"'
            return f"<text {place}>{''.join(_spans(mark.text, size))}</text>"
    raise TypeError("a chart on a web page cannot hold a picture")


def _spans(text: str, size: float) -> Iterator[str]:
    rise, is_up = RISE * size * POINT, False
    for stretch, raised in stretches(text):
        lift = f' dy="{-rise if raised else rise:.2f}"' if raised != is_up else ""
        small = f' font-size="{raised_size(size) * POINT:.2f}"' if raised else ""
        yield f"<tspan{lift}{small}>{escape(stretch)}</tspan>" if lift or small else escape(stretch)
        is_up = raised


def _path(points: Points) -> str:
    """In steps between places that are rounded to 0.01 mm, so that no error adds up."""
    (x, y), *rest = (100 * points).round().tolist()
    data = [f"M{x / 100:g} {y / 100:g}"]
    for next_x, next_y in rest:
        across, down = (next_x - x) / 100, (next_y - y) / 100
        x, y = next_x, next_y
        if across and down:
            data.append(f"l{across:g} {down:g}")
        else:
            data.append(f"v{down:g}" if down else f"h{across:g}")
    return "".join(data).replace(" -", "-")


def _thinned(points: Points) -> Points:
    """Without the points that the line does not need (Douglas and Peucker)."""
    places = points[:, 0] + 1j * points[:, 1]
    kept, spans = {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        chord, offsets = places[last] - places[first], places[first + 1 : last] - places[first]
        along = np.clip((offsets / chord).real, 0, 1) if chord else 0.0
        misses = np.abs(offsets - along * chord)
        if misses[worst := int(misses.argmax())] > _TOLERANCE:
            kept.add(middle := first + 1 + worst)
            spans += [(first, middle), (middle, last)]
    return points[sorted(kept)]
