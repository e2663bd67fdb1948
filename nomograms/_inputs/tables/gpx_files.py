"""Grids from GPX files: a row for each point."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import gpxpy
from gpxpy.geo import Location, length_2d
from gpxpy.gpx import GPXException, GPXTrackSegment

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._inputs.tables.grid import Grid, check_table_count, chosen_sheets, filled_rows
from nomograms._inputs.tables.xml_files import Attributes, walk_xml

_HEADER = ("latitude", "longitude", "elevation (m)")
_MOST_ELEMENTS = 1_000_000  # gpxpy holds them all
_GPS_ERROR = 10.0  # m


@dataclass(frozen=True)
class _Line:
    kind: str
    name: str | None
    walks: Sequence[Sequence[Location]]


def gpx_grids(text: str, sheet: str | None, most: int) -> Iterator[Grid]:
    """Each walk, or without tracks each route, or else the waypoints. A sheet names any one."""
    text = re.sub(r"^\s*<\?xml[^>]*>", "", text)  # it is decoded already
    _check_size(text, most)
    try:
        gpx = gpxpy.parse(text)
    except (GPXException, ValueError) as error:
        raise NomogramsError(f"it is not valid GPX ({str(error)[:100]})") from error
    lines = [
        *(_Line("track", one.name, _walks(one.segments)) for one in gpx.tracks),
        *(_Line("route", one.name, [one.points]) for one in gpx.routes),
        _Line("list", "waypoints", [gpx.waypoints]),
    ]
    lines = [line for line in lines if any(line.walks)]
    if not lines:
        raise NomogramsError("it is a GPX file without points")
    # Further walks go last, so that each track keeps its number.
    lines += [_Line(line.kind, None, [walk]) for line in lines for walk in line.walks[1:]]
    check_table_count(len(lines))
    names = [line.name or str(number) for number, line in enumerate(lines, start=1)]
    for place in chosen_sheets(names, sheet):
        kind, points = lines[place].kind, lines[place].walks[0]
        if sheet is None and kind != lines[0].kind:
            continue
        if all(point.elevation is None for point in points):
            raise NomogramsError(
                f"its GPX {kind} {quoted(names[place])} has no elevations; export it with them"
            )
        form = message("form-gpx", name=quoted(names[place]), length=round(length_2d(list(points))))
        notes = (message("first-walk"),) if lines[place].walks[1:] else ()
        rows = [_HEADER, *((one.latitude, one.longitude, one.elevation) for one in points)]
        filled = filled_rows(enumerate(rows), most)
        yield Grid(filled, form, name=names[place], notes=notes, is_track=True)


def _walks(segments: list[GPXTrackSegment]) -> list[Sequence[Location]]:
    """A GPS begins a new segment after a pause. It is the same walk if it goes on from there."""
    walks: list[list[Location]] = []
    before: list[Location] = []
    for points in (list[Location](one.points) for one in segments if one.points):
        if before and _goes_on(before, points):
            walks[-1] += points
        else:
            walks.append(list(points))
        before = points
    return list(walks)


def _goes_on(before: list[Location], after: list[Location]) -> bool:
    """Whether it starts within about a step of the other's end, and does not lead back."""
    step = length_2d(before) / max(len(before) - 1, 1)
    spans = length_2d([before[0], before[-1]]), length_2d([after[0], after[-1]])
    leads_back = length_2d([before[0], after[-1]]) < 0.9 * max(spans)
    return length_2d([before[-1], after[0]]) <= max(1.5 * step, _GPS_ERROR) and not leads_back


def _check_size(text: str, most: int) -> None:
    counts = Counter[str]()

    def enter(tag: str, _: Attributes) -> None:
        counts[
            "points" if tag in ("trkpt", "rtept", "wpt", "trk", "trkseg", "rte") else "others"
        ] += 1
        if counts["points"] > most or counts["others"] > _MOST_ELEMENTS:
            raise NomogramsError("it has too many points; export one track of 100,000 or fewer")

    walk_xml(text, enter)
