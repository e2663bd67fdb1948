"""The keywords that several public functions share, and how each is read."""

from typing import Annotated, get_args

from nomograms._base.errors import NomogramsError, check_choice
from nomograms._design.usual_values import MAX_VELOCITY, Method
from nomograms._inputs.quantities import (
    LIMIT,
    Number,
    Quantities,
    bounded,
    optional,
    plain_numbers,
)
from nomograms.solvers.submain import DEFAULT_LIMIT
from nomograms.solvers.uniformity import Evenness, Limits

# The usual values, as a user would type them.
DEFAULT_LIMITS = f"{100 * Limits.desirable:g}%,{100 * Limits.acceptable:g}%"
USUAL_VELOCITY = {use: f"{limit:g}m/s" for use, limit in MAX_VELOCITY.items()}

MethodOption = Annotated[
    Method,
    "of the chart's reading: classic is the published one, and refined suits real driplines. "
    "With known emitters the verdict is exact",
]
SheetMethod = Annotated[
    Method | None,
    "for a lateral's sheet; unless given, classic for tubes and refined for driplines",
]
LimitsOption = Annotated[Quantities, "desirable and acceptable pressure variation"]
CriterionOption = Annotated[
    Evenness, "judge by pressure variation, flow variation, or emission uniformity"
]
TargetLimits = Annotated[
    Quantities | None,
    "desirable and acceptable limit; else 20%,40% of pressure, 10%,20% of flow or 90%,80% EU",
]
MeanFlow = Annotated[str | None, "mean flow of one emitter, such as 2L/h, in place of the head"]
EnforceVelocity = Annotated[bool, "fail a pipe that you give if it is too fast"]
Downhill = Annotated[str | None, "fall of the ground from the inlet, such as 1%"]
Uphill = Annotated[str | None, "rise of the ground from the inlet, such as 1%"]
Diameter = Annotated[str | None, "inside diameter, such as 13.6mm"]
Series = Annotated[str | None, "the series of the catalog to choose pipes from"]
HeadOption = Annotated[str, "pressure at the inlet, such as 10m, 1bar or 15psi"]
FlowOption = Annotated[str | None, "total flow at the inlet, such as 0.15L/s or 2gpm"]
HazenWilliamsC = Annotated[float | None, "Hazen-Williams C, if not the catalog's or 150"]
MaxVelocity = Annotated[str, "a chosen pipe keeps within this velocity"]
SubmainLimit = Annotated[
    str | None, "pressure variation allowed along the submain; 10% unless given"
]
Temperature = Annotated[float, "water temperature in degrees Celsius"]
Slopes = Annotated[Quantities | None, "slopes to draw, each uphill and downhill, such as 1%,2%,5%"]
RatioRange = Annotated[Quantities | None, "least and greatest L/H, such as 1,100"]
FlowRange = Annotated[Quantities | None, "least and greatest flow, such as 0.1L/s,20L/s"]
GradientRange = Annotated[
    Quantities | None, "least and greatest loss over length, such as 0.1%,10%"
]


def read_temperature(temperature: Number) -> float:
    return bounded("temperature", temperature, 0, 60)


def read_method(method: Method) -> Method:
    return check_choice("method", method, get_args(Method))


def read_ratio_range(given: Quantities | None) -> tuple[float, float] | None:
    if given is None:
        return None
    ends = plain_numbers("ratio range", given, 0.01, 10_000)
    if len(ends) != 2 or ends[1] < 2 * ends[0]:
        raise NomogramsError(
            "ratio range must be two values of L/H, "
            "the second at least twice the first, such as 1,100"
        )
    return ends[0], ends[1]


def read_submain_limit(limit: str | None, limits: Limits) -> float:
    """10 % unless given, but never more than the desirable limit of the laterals."""
    return optional("submain limit", limit, LIMIT) or min(DEFAULT_LIMIT, limits.desirable)
