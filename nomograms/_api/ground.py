"""The ground under a lateral, from a slope, a list of reaches or a profile."""

import re
from collections.abc import Sequence
from typing import Annotated, TypedDict

from nomograms._api.keywords import Downhill, Uphill
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._inputs.profiles import Profile, as_profile, ground_of
from nomograms._inputs.quantities import LENGTH, SLOPE, listed, optional, quantity, signed_slope
from nomograms.solvers.arrays import floats
from nomograms.solvers.ground import Ground


class GroundKeywords(TypedDict, total=False):
    length: Annotated[
        str | None, "length of the line, such as 100m or 330ft; on a profile, its first part"
    ]
    downhill: Downhill
    uphill: Uphill
    reach: Annotated[
        Sequence[str], "a stretch of ground from the inlet on: 30m:2%:downhill, 30m:level"
    ]
    profile: Annotated[Profile | FilePath | None, "a table of stations and elevations"]


_REACH = re.compile(
    r"(?P<length>.+?)[:@\s]+(?:level|0\s*%?|(?P<slope>[\d.,]+\s*[%‰])[:\s]*(?P<way>up|down)(?:hill)?)",
    re.IGNORECASE,
)
_SURVEY_SLACK = 1.005  # a line may be this many times as long as its profile


def read_ground(given: GroundKeywords) -> Ground:
    if isinstance(ground := read_ground_or_slope(given), Ground):
        return ground
    raise NomogramsError(
        "the length is missing; give it, or describe the ground by reaches or a profile"
    )


def read_ground_or_slope(given: GroundKeywords) -> Ground | float:
    """Without a length, only the slope is known."""
    downhill, uphill = given.get("downhill"), given.get("uphill")
    reach, profile = listed(given.get("reach")), given.get("profile")
    ways = (downhill is not None or uphill is not None, bool(reach), profile is not None)
    if sum(ways) > 1:
        raise NomogramsError("give the ground in one way: a slope, reaches or a profile")
    metres = optional("length", given.get("length"), LENGTH)
    if profile is not None:
        ground = ground_of(as_profile(profile))
    elif reach:
        reaches = [_reach(text) for text in reach]
        ground = Ground.from_reaches(*floats(reaches).T)
    elif metres is None:
        return signed_slope(downhill, uphill)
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
    return ground.first_part(length)
