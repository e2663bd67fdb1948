"""A formula over the ranges of its inputs, and the parameters in which its scales are fitted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Values, floats

Span = tuple[float, float]

_NOISE = 1e-15  # of the largest answer; what is smaller is a 0 that arithmetic has blurred
_WIDE = 4.0  # from this ratio of its ends, a range is thought of in percentages


def is_wide(low: float, high: float) -> bool:
    """Whether a logarithmic scale suits the range better than an even one."""
    return 0 < _WIDE * low <= high or low <= _WIDE * high < 0


@lru_cache(maxsize=64)
def sweep(low: float, high: float) -> Floats:
    """Rising values, so close that a scale is straight and even between any two.

    They crowd towards the ends, where a root or a logarithm may be steep.
    """
    near_end = np.geomspace(1e-9, 0.03, 90)
    shares = np.concatenate((np.linspace(0, 1, 401), near_end, 1 - near_end))
    values = low + (high - low) * shares
    if is_wide(low, high):
        values = np.concatenate((values, np.geomspace(low, high, 401)))
    values = np.sort(values[(low < values) & (values < high)])
    apart = np.diff(values, prepend=low) > 1e-11 * np.abs(values)
    return np.concatenate(([low], values[apart], [high]))


@dataclass(frozen=True, eq=False)
class Parameter:
    """A place from −1 to 1 for each of some rising values. The places rise or fall all the way."""

    values: Floats
    places: Floats

    def place(self, values: Values) -> Floats:
        return floats(np.interp(values, self.values, self.places))

    def value(self, places: Values) -> Floats:
        way = 1 if self.places[0] < self.places[-1] else -1
        return floats(np.interp(places, self.places[::way], self.values[::way]))


def _from_lowest(measures: Floats) -> Floats:
    """As places, from −1 for the lowest to 1 for the highest."""
    return floats(2 * (measures - measures.min()) / np.ptp(measures) - 1)


def even(low: float, high: float) -> Parameter:
    return Parameter(sweep(low, high), _from_lowest(sweep(low, high)))


def logarithmic(low: float, high: float) -> Parameter:
    values = sweep(low, high)
    return Parameter(values, _from_lowest(np.sign(low) * np.log(np.abs(values))))


def natural(low: float, high: float) -> Parameter:
    """The scale that a draughtsman would choose for this range alone."""
    return logarithmic(low, high) if is_wide(low, high) else even(low, high)


def runs_one_way(numbers: Floats) -> bool:
    """Whether they only rise or only fall, but for the noise of arithmetic."""
    steps, noise = np.diff(numbers), 1e-9 * np.ptp(numbers)
    return bool(noise > 0 and (steps.min() >= -noise or steps.max() <= noise))


def _spread_places(inputs: int, side: int) -> Floats:
    """About side² sets of places, a row for each input. The corners are among them.

    Two inputs get a grid that is closer at its edges. More get an even scatter, half of it near
    the diagonal, since only there do they give their least and greatest answers.
    """
    if inputs <= 2:
        nodes = -np.cos(np.linspace(0, np.pi, side if inputs == 2 else side**2))
        return floats(np.meshgrid(*[nodes] * inputs)).reshape(inputs, -1)
    strides = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41][:inputs])
    count = side**2 // 2
    scatter = -np.cos(np.pi * (np.outer(strides, np.arange(1, count + 1)) % 1))
    diagonal = np.linspace(-1, 1, count)
    corners = floats(list(product((-1, 1), repeat=inputs))).T
    return np.hstack((corners, scatter, diagonal + (1 - np.abs(diagonal)) * scatter))


@dataclass(frozen=True, eq=False)
class Relation:
    answer: Callable[[Sequence[Floats]], Floats]  # from arrays of one shape, one for each input
    spans: tuple[Span, ...]
    shown: Span = (-np.inf, np.inf)  # answers beyond this are left off the chart

    @cached_property
    def slices(self) -> list[Floats]:
        """The answers over the sweep of each input, with the others near their middles."""
        # Not the very middle, which is 0 in a range such as −1 to 1, and may hide an input.
        middles = [natural(*span).value(0.13) for span in self.spans]
        found = []
        for index, span in enumerate(self.spans):
            inputs = [*middles[:index], sweep(*span), *middles[index + 1 :]]
            found.append(self.answer(np.broadcast_arrays(*inputs)))
        return found

    @cached_property
    def naturals(self) -> tuple[Parameter, ...]:
        """The natural parameter of each input, turned so that the answer rises with it."""
        turned = []
        for span, answers in zip(self.spans, self.slices, strict=True):
            one, way = natural(*span), 1 if answers[-1] >= answers[0] else -1
            turned.append(Parameter(one.values, way * one.places))
        return tuple(turned)

    def cases(self, side: int, parameters: Sequence[Parameter] = ()) -> Floats:
        """Values all over the ranges, a row for each input."""
        places = _spread_places(len(self.spans), side)
        pairs = zip(parameters or self.naturals, places, strict=True)
        return floats([parameter.value(row) for parameter, row in pairs])

    @cached_property
    def reach(self) -> Span:
        """The least and the greatest answer."""
        answers = np.concatenate((self.answer(list(self.cases(41))), *self.slices))
        ends = floats([answers.min(), answers.max()])
        low, high = np.where(np.abs(ends) < _NOISE * np.abs(ends).max(), 0.0, ends).tolist()
        return low, high

    def shows(self, answers: Floats) -> NDArray[np.bool_]:
        return (self.shown[0] <= answers) & (answers <= self.shown[1])

    @property
    def answer_span(self) -> Span:
        """The ends of the answer's scale."""
        return max(self.reach[0], self.shown[0]), min(self.reach[1], self.shown[1])

    @property
    def turning_inputs(self) -> list[int]:
        """The inputs with which the answer both rises and falls."""
        return [index for index, one in enumerate(self.slices) if not runs_one_way(one)]

    @property
    def weakest_input(self) -> int:
        scale = natural(*self.reach)
        return int(np.argmin([np.ptp(scale.place(answers)) for answers in self.slices]))


@dataclass(frozen=True, eq=False)
class Samples:
    """Cases of a formula, as places in one choice of parameters."""

    inputs: tuple[Parameter, ...]
    answer: Parameter
    places: Floats  # a row for each input
    answer_places: Floats


def samplings(relation: Relation, side: int) -> Iterator[Samples]:
    """The formula in each choice of parameters that may make its scales simple.

    Measuring an input by its effect on the answer makes any sum or product exact. Measuring the
    answer by the place on the diagonal of the inputs that gives it suits most other formulas.
    """
    places = _spread_places(len(relation.spans), side)
    for answer in _answer_parameters(relation):
        effects = tuple(
            Parameter(sweep(*span), _from_lowest(answer.place(answers)))
            for span, answers in zip(relation.spans, relation.slices, strict=True)
            if runs_one_way(answers)
        )
        for inputs in (effects, relation.naturals):
            if len(inputs) == len(relation.spans):
                found = relation.answer(list(relation.cases(side, inputs)))
                yield Samples(inputs, answer, places, answer.place(found))


def _answer_parameters(relation: Relation) -> Iterator[Parameter]:
    low, high = relation.reach
    if low * high > 0:
        yield logarithmic(low, high)
    yield even(low, high)
    diagonal = sweep(-1.0, 1.0)
    answers = relation.answer([one.value(diagonal) for one in relation.naturals])
    if runs_one_way(answers) and np.ptp(answers) > (1 - 1e-6) * (high - low):
        values, first = np.unique(answers, return_index=True)
        yield Parameter(values, diagonal[first])
