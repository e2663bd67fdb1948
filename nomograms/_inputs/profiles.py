"""Ground profiles, and mainline tables, which add an offtake to each station."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import FilePath
from nomograms._inputs.quantities import ELEVATION, FLOW, LENGTH, Measure
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.table_file import TableKind, read_table
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground

_PROFILE = TableKind(
    rows_are="points",
    most_rows=100_000,
    fields=("station", "elevation", "offtake"),
    suffices=lambda fields: {"station", "elevation"} <= fields,
    needs="a station column and an elevation column are needed",
    lacking=lambda fields: "elevation (m)" if "station" in fields else "station (m)",
)
_STATION = Measure("length", -1e6, 1e6, "-1000 to 1000 km", "30m or 100ft")
_OFFTAKE = replace(FLOW, lowest=0.0, span="0 to 50 m3/s")


@dataclass(frozen=True)
class Profile:
    """The ground along a line, from the inlet on, in SI units."""

    stations: tuple[float, ...]  # m from the inlet
    elevations: tuple[float, ...]  # m
    offtakes: tuple[float, ...] | None = None  # m³/s, for a mainline

    def __post_init__(self) -> None:
        columns = (self.elevations, self.stations if self.offtakes is None else self.offtakes)
        if len(self.stations) < 2 or any(len(column) != len(self.stations) for column in columns):
            raise NomogramsError("a profile needs two or more points, each with all its values")
        rising = all(before < after for before, after in pairwise(self.stations))
        if self.stations[0] != 0 or not rising or not LENGTH.admits(self.stations[-1]):
            raise NomogramsError(
                f"a profile's stations must rise from 0 to a length of {LENGTH.span}"
            )
        if not all(map(ELEVATION.admits, self.elevations)) or not all(
            map(_OFFTAKE.admits, self.offtakes or ())
        ):
            raise NomogramsError("a profile has an elevation or offtake that is out of range")


def read_profile(
    path: FilePath,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Profile:
    """Read stations, elevations and any offtakes. The first row is the inlet.

    The keywords are those of `read_catalog`.
    """
    table = read_table(Path(path), _PROFILE, sheet, encoding, columns)
    points = _points(table)
    table.check()
    for note in table.notes:
        warn(f"{path}: {note}")
    stations, elevations, offtakes = zip(*points, strict=True)
    try:
        from_inlet = tuple(station - stations[0] for station in stations)
        return Profile(from_inlet, elevations, offtakes if table.columns("offtake") else None)
    except NomogramsError as error:
        raise NomogramsError(f"{path}: {error}") from error


def _points(table: Table) -> list[tuple[float, float, float]]:
    columns = (
        table.values("station", _STATION),
        table.values("elevation", ELEVATION),
        table.values("offtake", _OFFTAKE),
    )
    faulty = table.faulty_rows()
    points: list[tuple[float, float, float]] = []
    for row, station, elevation, offtake in zip(table.rows, *columns, strict=True):
        if station is None or elevation is None:
            if row.number not in faulty:
                lacking = table.columns("station" if station is None else "elevation")[0]
                table.object(row, "it is empty; fill it in or delete the row", lacking)
            continue
        point = station.si, elevation.si, offtake.si if offtake else 0.0
        if points and point[:2] == points[-1][:2]:
            points[-1] = (*point[:2], points[-1][2] + point[2])
            continue
        if points and point[0] <= points[-1][0]:
            table.object(
                row, "stations must rise; give each one's distance from the start", station.column
            )
        elif points and abs(point[1] - points[-1][1]) > point[0] - points[-1][0] + 1.0:
            table.object(
                row, "the ground is steeper than 100 %; check the value and units", elevation.column
            )
        points.append(point)
    return points


def as_profile(source: Profile | FilePath) -> Profile:
    return source if isinstance(source, Profile) else read_profile(source)


def ground_of(profile: Profile) -> Ground:
    return Ground(floats(profile.stations), floats(profile.elevations))
