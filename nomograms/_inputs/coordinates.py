"""Distances along a line of points that are given by their coordinates."""

import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from nomograms._base.phrasebook import message
from nomograms._base.text import quoted, spelled_out
from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import field_name
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.numbers import is_blank
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.vocabulary import words

Position = tuple[float, float]
Distance = Callable[[Position, Position], float]

_GRID = Measure("length", -1e8, 1e8, "-100,000 to 100,000 km", "30m or 100ft")
_EQUATOR, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # of WGS 84
_JITTER = 10.0  # m; as far as the position of a hand-held GPS jumps about
_FEWEST_JUMPS = 3
_FIGURE = r"\d+(?:\.\d*)?"
_ANGLE = re.compile(
    rf"(?P<before>[NSEWO]?)\s*(?P<sign>[-+]?)(?P<degrees>{_FIGURE})"
    rf"(?:[°:d ]\s*(?:(?P<minutes>{_FIGURE})"
    rf"(?:['′’:m ]\s*(?:(?P<seconds>{_FIGURE})[\"″”'′’]*)?)?)?)?"
    r"\s*(?P<after>[NSEWO]?)"
)


def grid_positions(table: Table) -> list[Position | None]:
    east, north = (table.values(table.columns(name), _GRID) for name in ("easting", "northing"))
    return [(x.si, y.si) if x and y else None for x, y in zip(east, north, strict=True)]


def globe_positions(table: Table) -> list[Position | None]:
    """Latitude and longitude, in radians."""
    latitudes = _angles(table, table.columns("latitude")[0], 90)
    longitudes = _angles(table, table.columns("longitude")[0], 360)
    return [
        None if north is None or east is None else (north, east)
        for north, east in zip(latitudes, longitudes, strict=True)
    ]


def _angles(table: Table, column: Column, most: int) -> Iterator[float | None]:
    if {"rad", "radians", "gon", "m", "ft"} & set(words(column.unit or "")):
        table.object(table.rows[0], message("not-degrees"), column)
    for row in table.rows:
        cell = column.cell(row)
        degrees = cell if isinstance(cell, float) else _degrees(cell)
        if degrees is not None and abs(degrees) <= most:
            yield math.radians(degrees)
            continue
        if table.is_sound(row, column) and not is_blank(cell):
            said = message(
                "not-an-angle", cell=quoted(cell_text(cell)), field=field_name(column.field)
            )
            table.object(row, said, column)
        yield None


def _degrees(text: str) -> float | None:
    """From decimal degrees, or from degrees, minutes and seconds.

    >>> _degrees("-12,5"), _degrees("12°30'00.0″S")
    (-12.5, -12.5)
    """
    plain = spelled_out(text.replace("º", "°")).replace(",", ".")
    with suppress(ValueError):
        return float(plain)
    parts = _ANGLE.fullmatch(plain) if len(plain) < 40 else None
    if parts is None:
        return None
    degrees, minutes, seconds = (
        float(parts[group] or 0) for group in ("degrees", "minutes", "seconds")
    )
    sign = -1 if parts["sign"] == "-" or parts["before"] + parts["after"] in ("S", "W", "O") else 1
    return sign * (degrees + minutes / 60 + seconds / 3600) if max(minutes, seconds) < 60 else None


def globe_distance(start: Position, end: Position) -> float:
    """Metres between two points, from the radii of curvature of WGS 84 at their mean latitude.

    With e² = f·(2 − f) and W² = 1 − e²·sin²φ, a radian is a·(1 − e²)/W³ northwards and
    a·cos φ/W eastwards. It is meant for the steps of a survey, up to some kilometres.
    """
    latitude, squared = (start[0] + end[0]) / 2, _FLATTENING * (2 - _FLATTENING)
    w = math.sqrt(1 - squared * math.sin(latitude) ** 2)
    north = (end[0] - start[0]) * _EQUATOR * (1 - squared) / w**3
    east = math.remainder(end[1] - start[1], math.tau) * _EQUATOR * math.cos(latitude) / w
    return math.hypot(north, east)


def stations_along(positions: list[Position | None], distance: Distance) -> list[float | None]:
    """The horizontal distance of each point from the first, along the line."""
    stations: list[float | None] = []
    total, last = 0.0, None
    for position in positions:
        if position:
            total += distance(last, position) if last else 0.0
            last = position
        stations.append(total if position else None)
    return stations


def jitter(positions: list[Position | None], distance: Distance) -> set[int]:
    """The places of the points that only show how a GPS jumps about, as it does at rest.

    No pipe doubles back within a few metres. A line that does so again and again loses those
    turns, and then the points that are too close to tell a step from a jump.
    """
    known = {place: position for place, position in enumerate(positions) if position}
    kept: list[int] = []
    for place, position in known.items():
        while len(kept) > 1 and _doubles_back(known[kept[-2]], known[kept[-1]], position, distance):
            kept.pop()
        kept.append(place)
    if len(known) - len(kept) < _FEWEST_JUMPS:
        return set()
    apart = kept[:1]
    for place in kept[1:-1]:
        if min(distance(known[place], known[one]) for one in (apart[-1], kept[-1])) > _JITTER / 2:
            apart.append(place)
    return set(known).difference(apart, kept[-1:])


def _doubles_back(start: Position, turn: Position, end: Position, distance: Distance) -> bool:
    """Whether a short leg meets another at less than 75°, by the law of cosines."""
    there, back = distance(start, turn), distance(turn, end)
    sharp = there**2 + back**2 - 2 * there * back * math.cos(math.radians(75))
    return 0 < min(there, back) < _JITTER and distance(start, end) ** 2 < sharp
