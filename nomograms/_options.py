"""Arguments that several commands share.

The command line is made from the signatures of the API: a keyword becomes a flag, and the text
in its `Annotated` type becomes the flag's help.
"""

from collections.abc import Sequence
from os import PathLike
from typing import Annotated, Literal

FilePath = str | PathLike[str]
Method = Literal["classic", "refined"]
METHODS = ("classic", "refined")
DEFAULT_LIMITS = "20%,40%"

Quantities = str | Sequence[str]
MethodOption = Annotated[Method, "classic is the published method; refined suits real driplines"]
LimitsOption = Annotated[Quantities, "desirable and acceptable pressure variation"]
Downhill = Annotated[str | None, "fall of the ground away from the inlet, such as 1%"]
Uphill = Annotated[str | None, "rise of the ground away from the inlet, such as 1%"]
Diameter = Annotated[str | None, "inside diameter, such as 13.6mm"]
PipeName = Annotated[str | None, "name of a catalog pipe"]
Series = Annotated[str | None, "the series of the catalog to choose pipes from"]
HeadOption = Annotated[str, "pressure at the inlet, such as 10m, 1bar or 15psi"]
FlowOption = Annotated[str | None, "total flow at the inlet, such as 0.15L/s or 2gpm"]
HazenWilliamsC = Annotated[float | None, "Hazen-Williams C, if not the catalog's or 150"]
MaxVelocity = Annotated[str, "warn of a velocity above this"]
SubmainLimit = Annotated[
    str | None, "pressure variation allowed along the submain; 10% unless given"
]
EmitterFlow = Annotated[str | None, "flow of one emitter, such as 2L/h"]
RatedHead = Annotated[str | None, "pressure at which the emitter gives that flow"]
Spacing = Annotated[str | None, "distance between emitters, such as 0.3m"]
Exponent = Annotated[float | None, "emitter exponent x in q = k*h^x; 0.5 unless given"]
BarbLoss = Annotated[float | None, "velocity heads lost at each emitter; 0 unless given"]
WorkingRange = Annotated[Quantities | None, "range of a compensating emitter, such as 0.5bar,4bar"]
Temperature = Annotated[float, "water temperature in degrees Celsius"]
Slopes = Annotated[Quantities | None, "slopes to draw, each uphill and downhill, such as 1%,2%,5%"]
RatioRange = Annotated[Quantities | None, "least and greatest L/H, such as 1,100"]
FlowRange = Annotated[Quantities | None, "least and greatest flow, such as 0.1L/s,20L/s"]
GradientRange = Annotated[
    Quantities | None, "least and greatest loss over length, such as 0.1%,10%"
]
