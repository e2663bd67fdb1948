"""The one judge. The words, the JSON, the sheets and the web page all give its verdict.

A design hands over its evidence: the heads of its outlets, the load on each pipe, the velocity.
Each piece makes its own findings, and the gravest finding is the verdict. Heads are in m.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, Protocol, get_args

from nomograms.solvers.arrays import Floats
from nomograms.solvers.exact import DRY
from nomograms.solvers.heads import Heads
from nomograms.solvers.uniformity import Band, Criterion, Limits

Reason = Literal[
    "checks",  # the conditions of the gravity method
    "source-flow",  # the value is the flow of the fullest shift, and the limit is the source's
    "hours",  # the value is the time that all shifts take, and the limit is the time there is
    "over-range",  # the value is the highest head; no emitter is under the range
    "rating",  # the value is the highest head, and the limit is the rating
    "dry",
    "under-range",  # the value is the lowest head
    "in-range",  # the limits are the working range of compensating emitters
    "required-head",  # the value is the lowest head, and the limit is the required one
    "pressure",  # the value is the pressure variation
    "flow",  # the value is the flow variation
    "eu",  # the value is the emission uniformity
    "du",  # the value is the low-quarter uniformity of flows that were measured
    "velocity",  # the value is the highest velocity
]

# Of the findings in the worst band, the first in this order gives the reason.
RANKING: tuple[Reason, ...] = get_args(Reason)
_LESS_IS_WORSE = ("under-range", "in-range", "required-head", "eu", "du")
BANDS: tuple[Band, ...] = get_args(Band)  # the best first
SLACK = 1e-6  # m by which a head may miss a required one
_LEAST_REQUIRED = 0.01  # m; a miss is measured against at least this


@dataclass(frozen=True)
class Finding:
    band: Band
    reason: Reason
    value: float = 0.0
    limits: tuple[float, ...] = ()  # what the value was held against

    @property
    def passes(self) -> bool:
        return self.band == "desirable"


@dataclass(frozen=True)
class Verdict(Finding):
    """The gravest finding, with what a chooser or a search needs to know of the others."""

    faults: frozenset[Reason] = frozenset()  # of every finding that does not pass
    excess: float = 0.0  # how far the design is from desirable; not positive if it is
    source: "Evidence | None" = field(default=None, compare=False, repr=False)  # of that finding

    def findings(self) -> Iterator[Finding]:
        """The verdict on a part, such as a block, is evidence for the whole."""
        yield self


class Evidence(Protocol):
    def findings(self) -> Iterable[Finding]: ...

    @property
    def excess(self) -> float:
        """By what share a limit is passed. It is not positive if none is."""
        ...


def judge(*evidence: Evidence) -> Verdict:
    """The gravest finding of all the evidence. Of equal ones, it is the first.

    >>> tape = Spread(Criterion(Limits()), lowest=0.0, highest=12.0)
    >>> judge(tape).reason, judge(tape, Load(12.0, rating=10.0)).reason
    ('dry', 'rating')
    >>> judge(tape, Load(12.0, rating=10.0)).source
    Load(head=12.0, rating=10.0)
    """
    findings, sources = [], []
    for piece in evidence:
        for finding in piece.findings():
            findings.append(finding)
            sources.append(piece)
    gravest = min(findings, key=_gravity)
    excesses = [piece.excess for piece in evidence]
    over = [excess for excess in excesses if excess > 0]
    return Verdict(
        gravest.band,
        gravest.reason,
        gravest.value,
        gravest.limits,
        faults=frozenset(finding.reason for finding in findings if not finding.passes),
        excess=sum(over) if over else max(excesses),
        source=sources[findings.index(gravest)],
    )


def _gravity(finding: Finding) -> tuple[int, int, float]:
    """A key that sorts the gravest first: by the band, then the reason, then the worse value."""
    worse = finding.value if finding.reason in _LESS_IS_WORSE else -finding.value
    return -BANDS.index(finding.band), RANKING.index(finding.reason), worse


def _pass_or_fail(passes: bool) -> Band:
    return "desirable" if passes else "not-acceptable"


def _edges(limits: Limits) -> tuple[float, ...]:
    """A submain has one limit, and no band between passing and failing."""
    return tuple(dict.fromkeys((limits.desirable, limits.acceptable)))


@dataclass(frozen=True)
class Spread:
    """The lowest and the highest head of some outlets, and what they are judged by."""

    criterion: Criterion
    lowest: float
    highest: float
    mean_head: float | None = None  # at which an outlet gives the mean flow; only EU needs it

    @classmethod
    def along(cls, line: Heads) -> "Spread":
        return cls(line.criterion, line.lowest.head, line.highest.head, line.mean_head)

    def findings(self) -> Iterator[Finding]:
        if self.lowest <= DRY * self.highest:
            yield Finding("not-acceptable", "dry")
        if working_range := self.criterion.working_range:
            yield Finding("desirable", "in-range", self.lowest, working_range)
            if self.lowest < working_range[0]:
                yield Finding("not-acceptable", "under-range", self.lowest, working_range)
            elif self.highest > working_range[1]:
                yield Finding("not-acceptable", "over-range", self.highest, working_range)
            return
        measure, limits = self.criterion.measure, self.criterion.limits
        unevenness = float(self.criterion.unevenness(self.lowest, self.highest, self.mean_head))
        if measure == "eu":
            least = tuple(1 - limit for limit in _edges(limits))
            yield Finding(limits.band(unevenness), "eu", 1 - unevenness, least)
        else:
            yield Finding(limits.band(unevenness), measure, unevenness, _edges(limits))

    @property
    def excess(self) -> float:
        """It goes on growing where the lowest head falls under zero, so that a search can climb."""
        excess = float(self.criterion.excess(self.lowest, self.highest, self.mean_head))
        if self.lowest > DRY * self.highest or self.criterion.working_range:
            return excess
        return max(excess, DRY) - min(self.lowest, 0.0) / max(self.highest, 1.0)


@dataclass(frozen=True)
class FlowSpread:
    """The flow variation of outlets that are not all alike."""

    variation: float
    limits: Limits

    def findings(self) -> Iterator[Finding]:
        yield Finding(self.limits.band(self.variation), "flow", self.variation, _edges(self.limits))

    @property
    def excess(self) -> float:
        return self.variation - self.limits.desirable


@dataclass(frozen=True)
class Measured:
    """The low-quarter uniformity of a running block. The limits are those of 1 − DU."""

    uniformity: float
    limits: Limits

    @property
    def _unevenness(self) -> float:
        return round(1 - self.uniformity, 9)  # whole millilitres can meet a limit exactly

    def findings(self) -> Iterator[Finding]:
        least = tuple(1 - limit for limit in _edges(self.limits))
        yield Finding(self.limits.band(self._unevenness), "du", self.uniformity, least)

    @property
    def excess(self) -> float:
        return self._unevenness - self.limits.desirable


@dataclass(frozen=True)
class Delivery:
    """The lowest head that a main brings to its offtakes, and the head that they need."""

    lowest: float
    required: float

    def findings(self) -> Iterator[Finding]:
        band = _pass_or_fail(self.excess <= 0)
        yield Finding(band, "required-head", self.lowest, (self.required,))

    @property
    def excess(self) -> float:
        return (self.required - SLACK - self.lowest) / max(self.required, _LEAST_REQUIRED)


@dataclass(frozen=True)
class Load:
    """The highest head in a pipe. One whose rating is not known is taken to bear it."""

    head: float
    rating: float | None

    @property
    def is_too_high(self) -> bool:
        return self.excess > 0

    def findings(self) -> Iterator[Finding]:
        if self.rating and self.is_too_high:
            yield Finding("not-acceptable", "rating", self.head, (self.rating,))

    @property
    def excess(self) -> float:
        return self.head / self.rating - 1 if self.rating else -1.0


@dataclass(frozen=True)
class Speed:
    """The highest velocity in a pipe, in m/s. It is evidence only where the limit is a rule."""

    velocity: float
    limit: float

    @property
    def is_too_high(self) -> bool:
        return self.excess > 0

    def findings(self) -> Iterator[Finding]:
        if self.is_too_high:
            yield Finding("not-acceptable", "velocity", self.velocity, (self.limit,))

    @property
    def excess(self) -> float:
        return self.velocity / self.limit - 1


@dataclass(frozen=True)
class Ration:
    """What a field takes of its source, and what the source has: a flow, or a time."""

    reason: Literal["source-flow", "hours"]
    taken: float
    most: float

    def findings(self) -> Iterator[Finding]:
        if self.excess > 0:
            yield Finding("not-acceptable", self.reason, self.taken, (self.most,))

    @property
    def excess(self) -> float:
        return self.taken / self.most - (1 + 1e-9)


@dataclass(frozen=True)
class Condition:
    """Something that simply holds or does not. `reason` is what it means if it does not."""

    holds: bool
    reason: Literal["dry", "checks"]

    def findings(self) -> Iterator[Finding]:
        if not self.holds or self.reason == "checks":
            yield Finding(_pass_or_fail(self.holds), self.reason)

    @property
    def excess(self) -> float:
        return -1.0 if self.holds else 1.0


RUNS_DRY = Condition(holds=False, reason="dry")


def slope_fault(criterion: Criterion, inlet_head: float, gains: Floats) -> Verdict | None:
    """The verdict on a line without friction, if it fails where a level one would pass.

    `gains` are the falls of the ground from the inlet to the outlets.
    """
    heads = inlet_head + gains
    mean_head = criterion.mean_head(heads)
    on_the_level = Spread(criterion, inlet_head, inlet_head, inlet_head)
    on_the_slope = Spread(
        criterion,
        float(heads.min()),
        float(heads.max()),
        None if mean_head is None else float(mean_head),
    )
    verdict = judge(on_the_slope)
    return verdict if judge(on_the_level).passes and not verdict.passes else None


def over_rating(highest_head: float, rating: float | None) -> bool:
    return Load(highest_head, rating).is_too_high
