"""Ground profiles, and mainline tables, which add an offtake to each station."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from nomograms._base.errors import NomogramsError, errors_at
from nomograms._base.files import FilePath
from nomograms._base.phrasebook import Language, check_language
from nomograms._inputs.quantities import ELEVATION, LENGTH, OFFTAKE
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground


@dataclass(frozen=True)
class Profile:
    """The ground along a line, from the inlet on, in SI units."""

    stations: tuple[float, ...]  # m from the inlet
    elevations: tuple[float, ...]  # m
    offtakes: tuple[float, ...] | None = None  # m³/s, for a mainline

    def __post_init__(self) -> None:
        for name, values in vars(self).items():  # any sequence of numbers will do
            object.__setattr__(self, name, values if values is None else tuple(map(float, values)))
        columns = (self.elevations, self.stations if self.offtakes is None else self.offtakes)
        if len(self.stations) < 2 or any(len(column) != len(self.stations) for column in columns):
            raise NomogramsError(
                "a profile needs two or more points, and no point may lack a value"
            )
        rising = all(before < after for before, after in pairwise(self.stations))
        if self.stations[0] != 0 or not rising or not LENGTH.admits(self.stations[-1]):
            raise NomogramsError(
                f"a profile's stations must rise from 0 to a length of {LENGTH.span}"
            )
        has_sound_offtakes = all(map(OFFTAKE.admits, self.offtakes or ()))
        if not (has_sound_offtakes and all(map(ELEVATION.admits, self.elevations))):
            raise NomogramsError("a profile has an elevation or offtake that is out of range")


def read_profile(
    path: FilePath,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    reverse: bool = False,
    language: Language = "en",
) -> Profile:
    """Read elevations and any offtakes, at stations or coordinates, or read a GPX track.

    The first point is the inlet, or with `reverse` the last. The other keywords are those of
    `read_catalog`.
    """
    from nomograms._inputs.survey import SURVEY_TABLE, read_survey
    from nomograms._inputs.tables.hints import notes_of, warn_of
    from nomograms._inputs.tables.table_file import read_table

    language = check_language(language)
    table = read_table(Path(path), SURVEY_TABLE, sheet, encoding, columns)
    table, points = read_survey(table, reverse, language)
    warn_of(table.file, notes_of(table), language)
    with errors_at(path):
        return Profile(
            tuple(point.station - points[0].station for point in points),
            tuple(point.elevation for point in points),
            tuple(point.offtake for point in points) if table.columns("offtake") else None,
        )


def as_profile(source: Profile | FilePath) -> Profile:
    return source if isinstance(source, Profile) else read_profile(source)


def ground_of(profile: Profile) -> Ground:
    return Ground(floats(profile.stations), floats(profile.elevations))
