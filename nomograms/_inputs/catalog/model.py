"""The products of a catalog, in SI units."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import Message
from nomograms._inputs.quantities import BORE, EMITTER_FLOW, LENGTH, SPACING, Measure, bounded
from nomograms.solvers.friction import SMOOTH_PLASTIC

Use = Literal["lateral", "submain", "mainline"]

COMPENSATING_EXPONENT = 0.15  # up to which an emitter is judged by its working range

# The least and the most that a catalog, a flag or a program may give.
EXPONENT_SPAN, CV_SPAN, HAZEN_WILLIAMS_SPAN = (0, 1), (0, 0.5), (40, 170)
BARB_LOSS_SPAN = (0, 20)  # velocity heads
BARB_LENGTH = Measure("length", 0, 10, "0 to 10 m", "0.15m or 6in")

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
    barb_length: float = 0.0  # m; a barb loss that is given as so much extra pipe at each emitter

    def __post_init__(self) -> None:
        bounded("exponent", self.exponent, *EXPONENT_SPAN)
        bounded("barb loss", self.barb_loss, *BARB_LOSS_SPAN)
        bounded("barb length", self.barb_length, BARB_LENGTH.lowest, BARB_LENGTH.highest)
        bounded("CV", self.cv or 0.0, *CV_SPAN)
        if not (EMITTER_FLOW.admits(self.flow) and SPACING.admits(self.spacing)):
            raise NomogramsError(
                f"emitters must give {EMITTER_FLOW.span} and stand {SPACING.span} apart"
            )
        if self.exponent and not (self.rated_head or 0) > 0:
            raise NomogramsError("an emitter needs its rated head, unless its exponent is 0")
        if self.working_range and not 0 <= self.working_range[0] < self.working_range[1]:
            raise NomogramsError(
                "a working range must rise from its first pressure to its second, as in 0.5bar,4bar"
            )

    def flow_at(self, head: float) -> float:
        """q = k·h^x, in m³/s."""
        return float(self.flow * (head / (self.rated_head or 1.0)) ** self.exponent)


@dataclass(frozen=True)
class Pipe:
    """One product."""

    name: str
    bore: float  # inside diameter, m
    series: str = ""
    uses: tuple[Use, ...] = ()  # if empty, the bore decides
    hazen_williams_c: float = SMOOTH_PLASTIC
    pressure_rating: float | None = None  # m of head
    outside_diameter: float | None = None  # m
    emitters: Emitters | None = None
    unknown_emitters: bool = False  # it is a tape or a dripline, but its emitters are not given
    code: str | None = None  # under which the supplier sells it
    price_per_m: float | None = None  # in the currency of its catalog
    sold_length: float | None = None  # m in one coil or one length

    def __post_init__(self) -> None:
        if not BORE.admits(self.bore):
            raise NomogramsError(f"the bore of {self.name!r} is out of range; give {BORE.span}")
        bounded("Hazen–Williams C", self.hazen_williams_c, *HAZEN_WILLIAMS_SPAN)
        bounded("price", self.price_per_m or 0.0, 0, 1e12)
        bounded("sold length", self.sold_length or 0.0, 0, LENGTH.highest)

    @property
    def is_dripline(self) -> bool:
        return self.emitters is not None or self.unknown_emitters

    def serves_as(self, use: Use) -> bool:
        if self.uses:
            return use in self.uses
        if self.is_dripline:
            return use == "lateral"
        smallest, largest = _BORES_BY_USE[use]
        return smallest < self.bore <= largest


def has_prices(pipes: Iterable[Pipe]) -> bool:
    return any(pipe.price_per_m for pipe in pipes)


@dataclass(frozen=True)
class Source:
    """Where a product stood in its file, and the column and unit of each of its values."""

    row: int
    columns: tuple[tuple[str, object], ...]  # each origin is a text or a message
    names: tuple[str, ...] = ()  # all that its row calls it, which other products may share
    # What is known and what is not (None) of a dripline that lacks a value, and is a plain tube.
    emitter_values: tuple[tuple[str, float | None], ...] = ()


@dataclass(frozen=True)
class Provenance:
    """How a catalog was read from its file, and what was doubtful there."""

    form: Message
    sources: tuple[Source, ...]
    notes: tuple[Message, ...]
    ignored_headers: tuple[str, ...]
    title: str = ""


@dataclass(frozen=True)
class Catalog:
    """A supplier's products, in the order of the file."""

    name: str
    pipes: tuple[Pipe, ...]
    currency: str | None = None  # of all its prices, as the file writes it: EUR, $ or R$
    _provenance: Provenance | None = field(default=None, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if not self.pipes:
            raise NomogramsError(f"catalog {self.name!r} has no pipes; add a row for each product")

    @property
    def title(self) -> str:
        """The title above its table, if the file has one."""
        return self._provenance.title if self._provenance else ""
