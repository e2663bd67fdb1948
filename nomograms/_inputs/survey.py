"""From the rows of a survey to points along the line, checked against one another."""

from dataclasses import dataclass, replace
from itertools import pairwise

from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._inputs.coordinates import globe_positions, grid_positions, stations_along
from nomograms._inputs.quantities import ELEVATION, OFFTAKE, Measure
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.numbers import is_blank
from nomograms._inputs.tables.table import Table, rows_named
from nomograms._inputs.tables.table_file import TableKind
from nomograms._inputs.tables.unit_words import units_in

_STATION = Measure("length", -1e6, 1e6, "-1000 to 1000 km", "30m or 100ft")
_GRID, _GLOBE = ("easting", "northing"), ("latitude", "longitude")
_WAYS = (("station",), _GRID, _GLOBE)
_WALL_WIDTH = 0.01  # m; given to a wall whose top and foot are at one station
_LOWEST_WALL = 0.5  # m
_HIGHEST_WALL = 20.0  # m; a higher step is more likely a slip of the pen
_NOISE = 1.0  # m


def _ways(fields: set[str]) -> list[tuple[str, ...]]:
    """The ways in which these fields tell where a point is."""
    return [way for way in _WAYS if fields.issuperset(way)]


SURVEY_TABLE = TableKind(
    rows_are="points",
    most_rows=100_000,
    fields=("station", "elevation", "offtake", *_GRID, *_GLOBE, "unit"),
    suffices=lambda fields: "elevation" in fields and bool(_ways(fields)),
    needs="a station column and an elevation column are needed "
    "(easting and northing, or latitude and longitude, may stand for the station)",
    lacking=lambda fields: "elevation (m)" if _ways(fields) else "station (m)",
)


@dataclass(frozen=True, slots=True)
class Point:
    row: Row
    station: float
    elevation: float
    offtake: float


def read_points(table: Table, reverse: bool) -> list[Point]:
    """From the inlet on."""
    sure = {column.field for column in table.header.columns if not column.likely}
    table.set_aside(one for one in table.header.columns if one.likely and one.field in sure)
    way = _way(table)
    table.set_aside(table.columns(*{"station", *_GRID, *_GLOBE}.difference(way)))
    points = _listed_points(table, way)
    if reverse:
        far_end = points[-1].station if points else 0.0
        sign = 1 if points and far_end < points[0].station else -1
        points = [replace(one, station=sign * (one.station - far_end)) for one in reversed(points)]
    if way == _GRID and _is_in_degrees(table, points):
        first, second = (table.columns(field)[0].header for field in _GRID)
        raise NomogramsError(
            f"{table.file}: {quoted(first)} and {quoted(second)} look like degrees; if they are, "
            f'pass --column "{first}=longitude" --column "{second}=latitude"'
        )
    points = _in_order(table, points, is_measured=way == ("station",))
    _check_steps(table, points)
    table.check()
    return points


def _way(table: Table) -> tuple[str, ...]:
    """The first way that has its units. A station column may only number the points."""
    ways = _ways(table.header.fields)

    def is_usable(way: tuple[str, ...]) -> bool:
        if way != ("station",):
            return way == _GLOBE or all(map(table.has_unit, table.columns(*way)))
        for column in table.columns("station"):
            numbers = list(filter(None, table.numbers(column)))
            counts = all(after.value - before.value == 1 for before, after in pairwise(numbers))
            is_stated = bool(units_in(column.header, "length"))
            is_chainage = any(number.needs for number in numbers)
            if is_stated or is_chainage or (table.has_unit(column) and not counts):
                return True
        return False

    return next(filter(is_usable, ways), ways[0]) if ways[1:] else ways[0]


def _listed_points(table: Table, way: tuple[str, ...]) -> list[Point]:
    if way == ("station",):
        stations = [
            one.si if one else None for one in table.values(table.columns("station"), _STATION)
        ]
    else:
        positions = globe_positions(table) if way == _GLOBE else grid_positions(table)
        stations = stations_along(positions, on_globe=way == _GLOBE)
    elevations = table.values(table.columns("elevation"), ELEVATION)
    offtakes = table.values(table.columns("offtake"), OFFTAKE)
    faulty, points = table.faulty_rows(), list[Point]()
    for row, station, elevation, offtake in zip(
        table.rows, stations, elevations, offtakes, strict=True
    ):
        if station is None or elevation is None:
            if row.number not in faulty and not table.grid.is_track:
                needed = table.columns(*(way if station is None else ["elevation"]))
                lacking = next((one for one in needed if is_blank(one.cell(row))), needed[0])
                table.object(row, "it is empty; fill it in or delete the row", lacking)
            continue
        for column in () if offtake or row.number in faulty else table.columns("offtake"):
            if any(map(str.isalpha, text := cell_text(column.cell(row)))):
                table.notes.append(
                    f"row {row.number} has {quoted(text)} for its offtake, which is taken as no "
                    "flow; if water leaves there, fill it in"
                )
        flow = offtake.si if offtake else 0.0
        if offtake and flow and offtake.column.index in row.copies:
            if not points or points[-1].station != station:
                problem = "one offtake is merged over several cells; put it at one station"
                table.object(row, problem, offtake.column)
            flow = 0.0
        points.append(Point(row, station, elevation.si, flow))
    if table.grid.is_track and points and len(points) < len(table.rows):
        table.notes.append(_gaps_in_track(table, points, max(filter(None, stations), default=0)))
    return points


def _gaps_in_track(table: Table, points: list[Point], length: float) -> str:
    """A point without an elevation still counts for the length, unless it is at an end."""
    kept = {point.row.number for point in points}
    gaps = [row.number for row in table.rows if row.number not in kept]
    note = (
        f"the track has no elevation at {rows_named(gaps, 10, 'point')}; "
        "the ground is taken to slope evenly between the points that have one"
    )
    if lost := points[0].station + (length - points[-1].station):
        note += f", and the line is {plain(lost)} m shorter than the track"
    return note


def _in_order(table: Table, listed: list[Point], is_measured: bool) -> list[Point]:
    """With the rows of one point joined, and with stations that rise."""
    if len(listed) > 2 and all(b.station < a.station for a, b in pairwise(listed)):
        problem = "stations must rise, but all fall; if the last row is the inlet, pass --reverse"
        table.object(listed[1].row, problem, table.columns("station")[0])
        return []
    points = listed[:1]
    for before, point in pairwise(listed):
        last, rise = points[-1], abs(point.elevation - points[-1].elevation)
        is_same_place = point.station == before.station
        if is_same_place and (rise == 0 or (not is_measured and rise <= _LOWEST_WALL)):
            points[-1] = replace(last, offtake=last.offtake + point.offtake)
        elif point.station < before.station:
            problem = "stations must rise; give each one's distance from the start"
            table.object(point.row, problem, table.columns("station")[0])
        elif is_same_place and is_measured and last.station > before.station:
            problem = "stations must rise, but three rows have this one; correct them"
            table.object(point.row, problem, table.columns("station")[0])
        elif point.station <= last.station:
            points.append(replace(point, station=last.station + _WALL_WIDTH))
        else:
            points.append(point)
    return points


def _check_steps(table: Table, points: list[Point]) -> None:
    """A few steep steps are walls or noise. A very high one, or many, are a wrong value or unit."""
    steps = [
        (after.row, after.station - before.station, abs(after.elevation - before.elevation))
        for before, after in pairwise(points)
    ]
    steep = [(row, run, rise) for row, run, rise in steps if rise > run + _NOISE]
    is_mostly_steep = 2 * sum(run for _, run, _ in steep) > sum(run for _, run, _ in steps)
    for row, _, rise in steep:
        if is_mostly_steep or rise > _HIGHEST_WALL:
            problem = "the ground is steeper than 100 %; check the value and units"
            table.object(row, problem, table.columns("elevation")[0])
    walls = [
        (row.number, rise)
        for row, run, rise in steps
        if rise > run and (rise > _LOWEST_WALL or run < 1.5 * _WALL_WIDTH)
    ]
    if walls:
        numbers, rises = zip(*walls, strict=True)
        places = rows_named(numbers, 10, table.grid.row_word)
        table.notes.append(
            f"the ground is steeper than 100 % at {places}, in a step of up to "
            f"{plain(max(rises))} m; it was read as it stands. "
            "Check it, unless a terrace wall is there"
        )


def _is_in_degrees(table: Table, points: list[Point]) -> bool:
    """Whether a line is under a metre long, and its coordinates are small enough to be angles."""
    numbers = (number for column in table.columns(*_GRID) for number in table.numbers(column))
    is_short = len(points) > 1 and 0 < points[-1].station - points[0].station < 1
    return is_short and all(abs(number.value) <= 180 for number in numbers if number)
