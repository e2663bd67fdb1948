"""Grids from GPX files: a row for each point."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

import gpxpy
from gpxpy.geo import Location
from gpxpy.gpx import GPXException

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.tables.grid import Grid, check_table_count, chosen_sheets, filled_rows
from nomograms._inputs.tables.xml_files import Attributes, walk_xml

_HEADER = ("latitude", "longitude", "elevation (m)")
_MOST_ELEMENTS = 1_000_000  # gpxpy holds them all


def gpx_grids(text: str, sheet: str | None, most: int) -> Iterator[Grid]:
    """Each track, or without tracks each route, or else the waypoints. A sheet names any one."""
    text = re.sub(r"^\s*<\?xml[^>]*>", "", text)  # it is decoded already
    _check_size(text, most)
    try:
        gpx = gpxpy.parse(text)
    except (GPXException, ValueError) as error:
        raise NomogramsError(f"it is not valid GPX ({str(error)[:100]})") from error
    lines: list[tuple[str, str | None, Sequence[Location]]] = [
        *(("track", one.name, list(one.walk(only_points=True))) for one in gpx.tracks),
        *(("route", one.name, one.points) for one in gpx.routes),
        ("list", "waypoints", gpx.waypoints),
    ]
    lines = [line for line in lines if line[2]]
    if not lines:
        raise NomogramsError("it is a GPX file without points")
    check_table_count(len(lines))
    names = [name or str(number) for number, (_, name, _) in enumerate(lines, start=1)]
    for place in chosen_sheets(names, sheet):
        kind, _, points = lines[place]
        if sheet is None and kind != lines[0][0]:
            return
        form = f"GPX {kind} {quoted(names[place])}"
        if all(point.elevation is None for point in points):
            raise NomogramsError(f"its {form} has no elevations; export it with them")
        rows = [_HEADER, *((one.latitude, one.longitude, one.elevation) for one in points)]
        yield Grid(filled_rows(enumerate(rows), most), form, name=names[place], is_track=True)


def _check_size(text: str, most: int) -> None:
    counts = Counter[str]()

    def enter(tag: str, _: Attributes) -> None:
        counts["points" if tag in ("trkpt", "rtept", "wpt", "trk", "trkseg", "rte") else ""] += 1
        if counts["points"] > most or counts[""] > _MOST_ELEMENTS:
            raise NomogramsError("it has too many points; export one track of 100,000 or fewer")

    walk_xml(text, enter)
