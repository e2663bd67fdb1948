"""What would make a failing submain desirable. Each change stands alone, and has been solved."""

from dataclasses import dataclass, replace

from nomograms._base.numerals import PRINTED_SHARES
from nomograms._design.chooser import Bores
from nomograms._design.submain import SubmainCase, SubmainDesign, choose_submain
from nomograms._inputs.quantities import FLOW, HEAD, LENGTH
from nomograms.solvers.searches import last_passing

_MARGIN = 1e-4  # of the excess, for values that are printed to five figures
_SHORTEST_PART = 0.01  # of the submain
_STEPS = 1000  # in which a submain with many outlets is shortened


@dataclass(frozen=True)
class SubmainRemedies:
    """A change that does not help is None or False."""

    rating: float | None = None
    greatest_head: float | None = None
    bores: Bores = None
    feed_from_the_top: bool = False
    part: SubmainCase | None = None  # the longest that one regulator can feed through this pipe


def remedies_for(design: SubmainDesign) -> SubmainRemedies:
    case, pipe, faults = design.judged_case, design.pipe, design.verdict.faults
    if not faults:
        return SubmainRemedies()
    bores = case.passing_bores(pipe)
    return SubmainRemedies(
        rating=case.heads(pipe).highest.head if faults == {"rating"} else None,
        greatest_head=_greatest_head(design) if "rating" in faults else None,
        bores=bores,
        feed_from_the_top=not bores and case.slope < 0 and _passes_downhill(design),
        part=None if bores else _longest_part(design),
    )


def _greatest_head(design: SubmainDesign) -> float | None:
    """The flow is given, so every head along the pipe moves with that at the inlet."""
    case, pipe = design.judged_case, design.pipe
    overload = case.heads(pipe).highest.head - (pipe.pressure_rating or 0.0)
    head = (case.head - overload) * (1 - 1e-12)
    lower = (replace(case, head=share * head) for share in PRINTED_SHARES)
    return head if HEAD.admits(head) and all(one.verdict(pipe).passes for one in lower) else None


def _passes_downhill(design: SubmainDesign) -> bool:
    case = replace(design.case, slope=-design.case.slope)
    if design.chosen:
        return choose_submain(case, [design.offered], design.catalog).verdict.passes
    return case.verdict(design.pipe).passes


def _longest_part(design: SubmainDesign) -> SubmainCase | None:
    case = design.judged_case
    steps = case.outlets or _STEPS

    def part(count: float) -> SubmainCase:
        share, outlets = count / steps, int(count) if case.outlets else None
        return replace(case, length=share * case.length, flow=share * case.flow, outlets=outlets)

    def excess(count: float) -> float:
        return part(count).verdict(design.pipe).excess + _MARGIN

    fewest = max(int(_SHORTEST_PART * steps), 2)
    if fewest >= steps or excess(fewest) > 0:
        return None
    longest = part(last_passing(excess, fewest, steps, 1))
    return longest if LENGTH.admits(longest.length) and FLOW.admits(longest.flow) else None
