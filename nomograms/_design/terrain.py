"""The ground under a lateral, from a slope, a list of reaches or a profile."""

import re
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from nomograms._errors import NomogramsError
from nomograms._numerals import plain
from nomograms._options import FilePath
from nomograms._quantities import LENGTH, SLOPE, optional, quantity, signed_slope
from nomograms._tables.profiles import Profile, as_profile, ground_of
from nomograms._text import quoted
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground

LengthOption = Annotated[str | None, "length of the line, such as 100m or 330ft"]
ReachOption = Annotated[
    Sequence[str], "a stretch of ground from the inlet on: 30m:2%:downhill, 30m:level"
]
ProfileOption = Annotated[Profile | FilePath | None, "a table of stations and elevations"]

_REACH = re.compile(
    r"(?P<length>.+?)[:@\s]+(?:level|0\s*%?|(?P<slope>[\d.,]+\s*[%‰])[:\s]*(?P<way>up|down)(?:hill)?)",
    re.IGNORECASE,
)
_SURVEY_SLACK = 1.005  # by which a line may outrun its profile


def read_ground(
    length: str | None,
    downhill: str | None,
    uphill: str | None,
    reach: Sequence[str],
    profile: Profile | FilePath | None,
) -> Ground:
    ways = (downhill is not None or uphill is not None, bool(reach), profile is not None)
    if sum(ways) > 1:
        raise NomogramsError("give the ground in one way: a slope, reaches or a profile")
    metres = optional("length", length, LENGTH)
    if profile is not None:
        ground = ground_of(as_profile(profile))
    elif reach:
        reaches = [_reach(text) for text in ([reach] if isinstance(reach, str) else reach)]
        ground = Ground.from_reaches(*floats(reaches).T)
    elif metres is None:
        raise NomogramsError("the length is missing; give it, or reaches or a profile")
    else:
        return Ground.uniform(metres, signed_slope(downhill, uphill))
    return ground if metres is None else _first_part(ground, metres)


def _reach(text: str) -> tuple[float, float]:
    parts = _REACH.fullmatch(text.strip())
    if parts is None:
        raise NomogramsError(
            f"reach {quoted(text)} is unclear; "
            "write it like 30m:2%:downhill, 30m:1%:uphill or 30m:level"
        )
    slope = optional("reach slope", parts["slope"], SLOPE) or 0.0
    rises = (parts["way"] or "").lower() == "up"
    return quantity("reach length", parts["length"], LENGTH), -slope if rises else slope


def _first_part(ground: Ground, length: float) -> Ground:
    if length > _SURVEY_SLACK * ground.length:
        raise NomogramsError(
            f"the line is {plain(length)} m long, "
            f"but its ground is given for {plain(ground.length)} m; "
            "leave out the length, or extend the ground"
        )
    stations = np.append(ground.stations[:-1][ground.stations[:-1] < length * (1 - 1e-9)], length)
    return Ground(stations, -ground.gain(stations))


def uniform_slope_of(ground: Ground) -> float | None:
    slopes = ground.slopes
    return round(float(slopes[0]), 12) + 0.0 if np.ptp(slopes) < 1e-9 else None
