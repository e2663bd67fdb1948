"""The one verdict of a design, with its reason. The words, the JSON and the sheet all give this."""

from dataclasses import dataclass
from typing import Literal

from nomograms.solvers.exact import DRY
from nomograms.solvers.uniformity import Band, Criterion

Reason = Literal[
    "pressure",  # the value is the pressure variation
    "flow",  # the value is the flow variation
    "eu",  # the value is the emission uniformity
    "in-range",  # the limits are the working range of compensating emitters
    "under-range",  # the value is the lowest head
    "over-range",  # the value is the highest head
    "dry",
    "rating",  # the value is the highest head, and the limit is the rating
    "velocity",  # the value is the highest velocity
    "required-head",  # the value is the lowest head, and the limit is the required one
    "checks",  # the conditions of the gravity method
]


@dataclass(frozen=True)
class Verdict:
    band: Band
    reason: Reason
    value: float = 0.0
    limits: tuple[float, ...] = ()  # what the value was held against

    @property
    def passes(self) -> bool:
        return self.band == "desirable"


RUNS_DRY = Verdict("not-acceptable", "dry")


def pass_or_fail(passes: bool) -> Band:
    return "desirable" if passes else "not-acceptable"


def over_rating(highest_head: float, rating: float | None) -> Verdict | None:
    if rating and highest_head > rating:
        return Verdict("not-acceptable", "rating", highest_head, (rating,))
    return None


def judge(
    criterion: Criterion, lowest: float, highest: float, mean_head: float | None = None
) -> Verdict:
    """The verdict on emitters with these heads."""
    if lowest <= DRY * highest:
        return RUNS_DRY
    if working_range := criterion.working_range:
        if lowest < working_range[0]:
            return Verdict("not-acceptable", "under-range", lowest, working_range)
        if highest > working_range[1]:
            return Verdict("not-acceptable", "over-range", highest, working_range)
        return Verdict("desirable", "in-range", lowest, working_range)
    unevenness = float(criterion.unevenness(lowest, highest, mean_head))
    band, limits = criterion.limits.band(unevenness), criterion.limits
    if criterion.measure == "eu":
        return Verdict(band, "eu", 1 - unevenness, (1 - limits.desirable, 1 - limits.acceptable))
    return Verdict(band, criterion.measure, unevenness, (limits.desirable, limits.acceptable))
