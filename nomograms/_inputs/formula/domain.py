"""Whether an equation can be worked out everywhere in its ranges.

A division by zero may happen at one point alone. So each doubtful part is searched for its worst
point, on a grid and then ever closer.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.formula.equation import Equation
from nomograms._inputs.formula.model import case_words, in_a_list
from nomograms._inputs.formula.terms import Operation, Term, parts, symbols_in, value_of
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.nomography.relation import Span, natural

_GRID_POINTS = 4000
_DIVISION, _ROOT = "divides by zero", "takes the root of a negative number"

Case = dict[str, float]
Measure = Callable[[Mapping[str, Floats]], Floats]


def check_domain(equation: Equation, spans: Mapping[str, Span]) -> None:
    """Refuse the first part that fails, from the inside out."""
    for part in (*parts(equation.left), *parts(equation.right)):
        if fault := _fault(part, spans):
            problem, where = fault
            place = f"{quoted(equation.text_of(part))}, at character {part.start + 1},"
            if not where:
                raise NomogramsError(f"in the equation, {place} {problem}; correct it")
            raise NomogramsError(
                f"in the equation, {place} {problem} where {case_words(where)}; "
                f"change the range of {in_a_list(list(where), 'or')}"
            )


def _fault(part: Term, spans: Mapping[str, Span]) -> tuple[str, Case] | None:
    if isinstance(part, Operation):
        doubted = part.operands[-1] if part.name == "/" else part
        for problem, where in _doubts(part, _Region(doubted, spans)):
            if where is not None:
                return problem, where
    region = _Region(part, spans)
    sizes = np.broadcast_to(value_of(part, region.values(region.grid)), region.grid.shape[1:])
    if not np.isfinite(sizes).all():
        return "is too large to work out", region.case(region.grid[:, np.isfinite(sizes).argmin()])
    return None


def _doubts(part: Operation, region: "_Region") -> list[tuple[str, Case | None]]:
    """What can go wrong in this operation, and where it does."""
    first, last = partial(value_of, part.operands[0]), partial(value_of, part.operands[-1])
    match part.name:
        case "/":
            return [(_DIVISION, region.zero_of(last))]
        case "sqrt":
            return [(_ROOT, region.negative_of(first))]
        case "ln" | "log10" | "log2":
            return [
                ("takes the logarithm of a negative number", region.negative_of(first)),
                ("takes the logarithm of zero", region.zero_of(first)),
            ]
        case "asin" | "acos":
            beyond = region.negative_of(lambda values: 1 - np.abs(first(values)))
            return [("is given a number beyond -1 to 1", beyond)]
        case "tan":
            return [("is infinite", region.zero_of(lambda values: np.cos(first(values))))]
        case "^":
            exponents = last(region.values(region.grid))
            doubts = [(_ROOT, region.negative_of(first))] if (exponents % 1).any() else []
            if (exponents < 0).any():
                zero = region.zero_of(lambda v: np.where(last(v) < 0, first(v), np.nan))
                doubts.append((_DIVISION, zero))
            return doubts
    return []


@dataclass(frozen=True)
class _Lowest:
    value: float
    places: Floats


class _Region:
    """The ranges of the symbols in a term. A place in each runs from −1 to 1."""

    def __init__(self, term: Term, all_spans: Mapping[str, Span]) -> None:
        spans = {name: all_spans[name] for name in symbols_in(term) if name in all_spans}
        self.fixed = {name: floats(low) for name, (low, high) in spans.items() if low == high}
        self.scales = {name: natural(*span) for name, span in spans.items() if span[0] < span[1]}
        count = len(self.scales)
        self.side = 2 * int(_GRID_POINTS ** (1 / max(count, 1)) / 2) + 1  # odd, to have the middle
        nodes = np.meshgrid(*[np.linspace(-1, 1, self.side)] * count)
        self.grid = floats(nodes).reshape(count, self.side**count)

    def values(self, places: Floats) -> dict[str, Floats]:
        pairs = zip(self.scales.items(), places, strict=True)
        return self.fixed | {name: scale.value(row) for (name, scale), row in pairs}

    def case(self, places: Floats) -> Case:
        """Without the noise that a search leaves beside 0."""
        return {
            name: 0.0 if name in self.scales and self.is_nought(name, value) else float(value)
            for name, value in self.values(places).items()
        }

    def is_nought(self, name: str, value: Floats) -> bool:
        low, high = self.scales[name].values[[0, -1]]
        return bool(low <= 0 <= high and abs(value) < 1e-7 * (high - low))

    def around(self, places: Floats, reach: float) -> Floats:
        """These places, and their neighbours on a grid with this step."""
        steps = floats(list(product((0, -1, 1), repeat=len(places)))).T
        return floats(np.clip(places[:, None] + reach * steps, -1, 1))

    def lowest(self, measure: Measure) -> _Lowest:
        """The search ends once it is not above 0, or no longer falls."""
        trials, reach = self.grid, 2 / self.side
        for _ in range(60):
            found = np.broadcast_to(measure(self.values(trials)), trials.shape[1:])
            found = np.where(np.isnan(found), np.inf, found)
            best = _Lowest(float(found.min()), trials[:, found.argmin()])
            if not 0 < best.value < np.inf or found.max() < 1.001 * best.value:
                break
            trials, reach = self.around(best.places, reach), 0.55 * reach
        return best

    def negative_of(self, measure: Measure) -> Case | None:
        best = self.lowest(measure)
        return self.case(best.places) if best.value < 0 else None

    def zero_of(self, measure: Measure) -> Case | None:
        """Where it changes its sign, or only touches 0 as a square does."""
        best = self.lowest(lambda values: np.abs(measure(values)))
        on_grid = floats(measure(self.values(self.grid)))
        nearby = np.abs(measure(self.values(self.around(best.places, 2e-4))))
        is_touched = best.value <= 1e-4 * np.nan_to_num(nearby).max()
        is_crossed = (on_grid < 0).any() and (on_grid > 0).any()
        return self.case(best.places) if is_touched or is_crossed else None
