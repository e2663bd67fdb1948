"""The products of a catalog, in SI units."""

from dataclasses import dataclass
from typing import Literal

from nomograms._errors import NomogramsError
from nomograms._quantities import BORE
from nomograms.solvers.friction import SMOOTH_PLASTIC

Use = Literal["lateral", "submain", "mainline"]

# The bores, in metres, that suit each use when a catalog does not name one.
_BORES_BY_USE: dict[Use, tuple[float, float]] = {
    "lateral": (0.0, 0.025),
    "submain": (0.020, 0.125),
    "mainline": (0.025, BORE.highest),
}


@dataclass(frozen=True)
class Emitters:
    """The emitters built into a dripline."""

    flow: float  # m³/s each, at the rated head
    rated_head: float | None  # m; None only where the exponent is 0
    exponent: float
    spacing: float  # m
    barb_loss: float = 0.0  # velocity heads lost at each emitter
    cv: float | None = None  # manufacturer's coefficient of variation
    working_range: tuple[float, float] | None = None  # m of head; compensating emitters only


@dataclass(frozen=True)
class Pipe:
    """One product."""

    name: str
    bore: float  # inside diameter, m
    series: str = ""
    uses: tuple[Use, ...] = ()  # empty: by bore
    hazen_williams_c: float = SMOOTH_PLASTIC
    pressure_rating: float | None = None  # m of head
    outside_diameter: float | None = None  # m
    emitters: Emitters | None = None

    def __post_init__(self) -> None:
        if not BORE.admits(self.bore):
            raise NomogramsError(f"the bore of {self.name!r} is out of range; give {BORE.span}")

    def serves_as(self, use: Use) -> bool:
        if self.uses:
            return use in self.uses
        if self.emitters:
            return use == "lateral"
        smallest, largest = _BORES_BY_USE[use]
        return smallest < self.bore <= largest


@dataclass(frozen=True)
class Catalog:
    """A supplier's products, in the order of the file."""

    name: str
    pipes: tuple[Pipe, ...]

    def __post_init__(self) -> None:
        if not self.pipes:
            raise NomogramsError(f"catalog {self.name!r} has no pipes; add a row for each product")
