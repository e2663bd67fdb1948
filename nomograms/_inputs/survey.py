"""From the rows of a survey to points along the line, checked against one another."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from nomograms._base.numerals import plain
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._inputs.coordinates import (
    globe_distance,
    globe_positions,
    grid_positions,
    jitter,
    stations_along,
)
from nomograms._inputs.quantities import ELEVATION, OFFTAKE, Measure
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import Doubt, first_few, rows_named
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.hints import Proposal, Reader, refuse_if_stopped, settled
from nomograms._inputs.tables.numbers import is_blank
from nomograms._inputs.tables.table import Table, TableKind
from nomograms._inputs.tables.unit_words import units_in

_STATION = Measure("length", -1e6, 1e6, "-1000 to 1000 km", "30m or 100ft")
_MEASURED = ("station",)
_GRID, _GLOBE = ("easting", "northing"), ("latitude", "longitude")
_WAYS = (_MEASURED, _GRID, _GLOBE)
_WALL_WIDTH = 0.01  # m; given to a wall whose top and foot are at one station
_LOWEST_WALL = 0.5  # m
_HIGHEST_WALL = 20.0  # m; a higher step is more likely a slip of the pen
_SHORTEST_LINE = 5.0  # m or ft
_NOISE = 1.0  # m


@dataclass(frozen=True, slots=True)
class _Step:
    row: Row  # at its end
    run: float
    rise: float  # up or down


def _ways(fields: set[str]) -> list[tuple[str, ...]]:
    """The ways in which these fields tell where a point is."""
    return [way for way in _WAYS if fields.issuperset(way)]


SURVEY_TABLE = TableKind(
    rows_are="points",
    most_rows=100_000,
    fields=("station", "elevation", "offtake", *_GRID, *_GLOBE, "unit"),
    suffices=lambda fields: "elevation" in fields and bool(_ways(fields)),
    needs=message("needs-survey"),
)


@dataclass(frozen=True, slots=True)
class Point:
    row: Row
    station: float
    elevation: float
    offtake: float


def read_survey(table: Table, reverse: bool, language: str) -> tuple[Table, list[Point]]:
    """The table as it was read, and its points from the inlet on."""
    table, points = settled(table, Reader(partial(_points, reverse), _proposals, _first_values))
    refuse_if_stopped(table, language)
    return table, points


def _points(reverse: bool, table: Table) -> list[Point]:
    if not table.has_enough():
        return []
    sure = {column.field for column in table.header.columns if not column.likely}
    table.set_aside(one for one in table.header.columns if one.likely and one.field in sure)
    way = _way(table)
    table.set_aside(table.columns(*{"station", *_GRID, *_GLOBE}.difference(way)))
    points = _listed_points(table, way)
    all_fall = len(points) > 2 and all(b.station < a.station for a, b in pairwise(points))
    if points and (reverse or all_fall):
        far_end = points[-1].station
        sign = 1 if far_end < points[0].station else -1
        points = [replace(one, station=sign * (one.station - far_end)) for one in reversed(points)]
    if way == _GRID and _is_in_degrees(table, points):
        table.doubts.append(Doubt(message("degrees"), "column", stops=True))
        return []
    points = _in_order(table, points, is_measured=way == _MEASURED)
    _check_steps(table, points)
    if all_fall and not reverse and not table.stops():  # so the hint has been tried
        said = message("all-fall", values=_first_values(table, points, []))
        table.object(points[-2].row, said, table.columns("station")[0])
    return points


def _proposals(table: Table) -> Iterator[Proposal]:
    """Small coordinates may be degrees, and a length may be in the one unit that the file names."""
    if any(doubt.said.key == "degrees" for doubt in table.stops()):
        east, north = (table.columns(field)[0].index for field in _GRID)
        yield Proposal([{east: "longitude", north: "latitude"}])
    bare = table.columns_without_unit()
    texts = [*table.preamble(), *(text for _, text in table.remarks()), table.grid.name]
    units = {unit for text in texts for unit in units_in(text, "length")} & {"m", "ft", "US ft"}
    numbers = [number for one in bare for number in table.numbers(one) if number]
    is_long = any(one.value > _SHORTEST_LINE for one in numbers)  # else it may be in kilometres
    if is_long and len(units) == 1 and not any(one.unit or one.field == "offtake" for one in bare):
        # Where levels are in metres, so are stations. Beside feet they are often in other units.
        is_proved = units == {"m"} and all(one.unit == "m" for one in table.columns("elevation"))
        is_proved |= all(number.needs == min(units) for number in numbers)  # as 12+50 is in feet
        yield Proposal([{one.index: f"{one.field} ({min(units)})" for one in bare}], is_proved)


def _first_values(table: Table, points: list[Point], indexes: list[int]) -> Message:
    stations = [point.station - points[0].station for point in points]
    levels = first_few([point.elevation for point in points], 3)
    return message("stations", stations=first_few(stations, 3), levels=levels)


def _way(table: Table) -> tuple[str, ...]:
    """The first way that has its units."""
    ways = _ways(table.header.fields)

    def is_usable(way: tuple[str, ...]) -> bool:
        if way == _MEASURED:
            return any(_holds_distances(table, column) for column in table.columns("station"))
        return way == _GLOBE or all(map(table.has_unit, table.columns(*way)))

    return next(filter(is_usable, ways), ways[0]) if len(ways) > 1 else ways[0]


def _holds_distances(table: Table, column: Column) -> bool:
    """A station column may only number the points."""
    counts = all(after - before == 1 for before, after in pairwise(table.figures(column)))
    is_stated = bool(units_in(column.header, "length"))
    is_chainage = any(number.needs for number in table.numbers(column) if number)
    return is_stated or is_chainage or (table.has_unit(column) and not counts)


def _stations(table: Table, way: tuple[str, ...]) -> list[float | None]:
    """For each row. The rows that only show the jitter of a GPS are taken out of the table."""
    if way == _MEASURED:
        return [one.si if one else None for one in table.values(table.columns("station"), _STATION)]
    positions = globe_positions(table) if way == _GLOBE else grid_positions(table)
    distance = globe_distance if way == _GLOBE else math.dist
    stations = stations_along(positions, distance)
    if table.columns("offtake") or not (jumps := jitter(positions, distance)):
        return stations
    table.keep_rows([row for at, row in enumerate(table.rows) if at not in jumps])
    kept = stations_along([one for at, one in enumerate(positions) if at not in jumps], distance)
    table.note(
        "jitter", count=len(jumps), length=round(_length(kept)), walked=round(_length(stations))
    )
    return kept


def _length(stations: list[float | None]) -> float:
    return max(filter(None, stations), default=0.0)


def _listed_points(table: Table, way: tuple[str, ...]) -> list[Point]:
    stations = _stations(table, way)
    elevations = table.values(table.columns("elevation"), ELEVATION)
    offtakes = table.values(table.columns("offtake"), OFFTAKE)
    faulty, points = table.faulty_rows(), list[Point]()
    for row, station, elevation, offtake in zip(
        table.rows, stations, elevations, offtakes, strict=True
    ):
        if station is None or elevation is None:
            if row.number not in faulty and not table.grid.is_track:
                needed = table.columns(*way) if station is None else table.columns("elevation")
                lacking = next((one for one in needed if is_blank(one.cell(row))), needed[0])
                table.object(row, message("empty"), lacking)
            continue
        if offtake is None and row.number not in faulty:
            _note_worded_offtake(table, row)
        flow = offtake.si if offtake else 0.0
        if offtake and flow and offtake.column.index in row.copies:  # a merged cell counts once
            if not points or points[-1].station != station:
                table.object(row, message("merged-offtake"), offtake.column)
            flow = 0.0
        points.append(Point(row, station, elevation.si, flow))
    if table.grid.is_track and points and len(points) < len(table.rows):
        _note_gaps(table, points, _length(stations))
    return points


def _note_worded_offtake(table: Table, row: Row) -> None:
    for column in table.columns("offtake"):
        text = cell_text(column.cell(row))
        if any(map(str.isalpha, text)):
            table.note("worded-offtake", row=row.number, text=quoted(text))


def _note_gaps(table: Table, points: list[Point], length: float) -> None:
    """A point without an elevation still counts for the length, unless it is at an end."""
    kept = {point.row.number for point in points}
    gaps = [row.number for row in table.rows if row.number not in kept]
    lost = points[0].station + (length - points[-1].station)
    table.note(
        "gaps-at-end" if lost else "gaps", points=rows_named(gaps, 10, "point"), lost=plain(lost)
    )


def _in_order(table: Table, listed: list[Point], is_measured: bool) -> list[Point]:
    """With the rows of one point joined, and with stations that rise."""
    points = listed[:1]
    for before, point in pairwise(listed):
        last, rise = points[-1], abs(point.elevation - points[-1].elevation)
        is_same_place = point.station == before.station
        if is_same_place and (rise == 0 or (not is_measured and rise <= _LOWEST_WALL)):
            points[-1] = replace(last, offtake=last.offtake + point.offtake)
        elif point.station < before.station:
            table.object(point.row, message("must-rise"), table.columns("station")[0])
        elif is_same_place and is_measured and last.station > before.station:
            table.object(point.row, message("three-rows"), table.columns("station")[0])
        elif point.station <= last.station:
            points.append(replace(point, station=last.station + _WALL_WIDTH))
        else:
            points.append(point)
    return points


def _check_steps(table: Table, points: list[Point]) -> None:
    """A few steep steps are walls or noise. A very high one, or many, are a wrong value or unit."""
    steps = [
        _Step(after.row, after.station - before.station, abs(after.elevation - before.elevation))
        for before, after in pairwise(points)
    ]
    steep = [step for step in steps if step.rise > step.run + _NOISE]
    is_mostly_steep = 2 * sum(step.run for step in steep) > sum(step.run for step in steps)
    for step in steep:
        if is_mostly_steep or step.rise > _HIGHEST_WALL:
            table.object(step.row, message("too-steep"), table.columns("elevation")[0])
    if walls := list(filter(_is_wall, steps)):
        places = rows_named([wall.row.number for wall in walls], 10, table.grid.row_word)
        table.note("terrace", places=places, height=max(wall.rise for wall in walls))


def _is_wall(step: _Step) -> bool:
    return step.rise > step.run and (step.rise > _LOWEST_WALL or step.run < 1.5 * _WALL_WIDTH)


def _is_in_degrees(table: Table, points: list[Point]) -> bool:
    """Whether a line is under a metre long, and its coordinates are small enough to be angles."""
    figures = (figure for column in table.columns(*_GRID) for figure in table.figures(column))
    is_short = len(points) > 1 and 0 < points[-1].station - points[0].station < 1
    return is_short and all(abs(figure) <= 180 for figure in figures)
