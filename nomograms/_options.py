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
