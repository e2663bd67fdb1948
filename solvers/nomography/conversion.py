"""Two scales back to back, for a formula with one input."""

import numpy as np

from ..arrays import Floats, floats
from .nomogram import Nomogram, Track, clipped
from .relation import Parameter, Relation, Span, even, logarithmic, runs_one_way

_MANY_TIMES = 20.0  # from this ratio of its ends, a logarithmic scale is the better of two equals


def back_to_back(relation: Relation, height: float) -> Nomogram | None:
    """None if one answer belongs to more than one input."""
    (span,), (answers,) = relation.spans, relation.slices
    inputs = even(*span).values
    if not runs_one_way(answers) or not np.diff(relation.answer([np.linspace(*span, 99)])).all():
        return None
    heights = (_best_places(span, relation.reach, answers) + 1) * height / 2
    values, first = np.unique(answers, return_index=True)
    shown = clipped(values, relation.answer_span)
    answer = Track(shown, np.asarray(1j * np.interp(shown, values, heights[first])))
    return Nomogram((Track(inputs, np.asarray(1j * heights)),), answer, order=(0,))


def _best_places(span: Span, reach: Span, answers: Floats) -> Floats:
    """The place of each input of the sweep, such that neither scale is crowded.

    Either the input's scale is regular, or the answer's, or the two share the unevenness.
    """
    of_input = [one.places for one in _regular_parameters(*span)]
    of_answer = [one.place(answers) for one in _regular_parameters(*reach)]
    way = 1 if answers[-1] > answers[0] else -1
    halfway = (of_input[0] + way * of_answer[0]) / 2
    choices = [*of_input, *(way * one for one in of_answer), halfway]
    unevenness = [max(_unevenness(one, of_input), _unevenness(one, of_answer)) for one in choices]
    is_nearly_best = floats(unevenness) < 1.3 * min(unevenness)
    return choices[int(is_nearly_best.argmax())]


def _regular_parameters(low: float, high: float) -> list[Parameter]:
    """The even one, and the logarithmic one if there is one. The more usual comes first."""
    if low * high <= 0:
        return [even(low, high)]
    both = [even(low, high), logarithmic(low, high)]
    return both[::-1] if max(high / low, low / high) >= _MANY_TIMES else both


def _unevenness(places: Floats, regular: list[Floats]) -> float:
    """How crowded the worst part of a scale is, beside the regular scale that it is most like."""
    marks = np.linspace(-1, 1, 25)
    least_steps = []
    for one in regular:
        way = 1 if one[-1] > one[0] else -1
        least_steps.append(np.abs(np.diff(np.interp(marks, one[::way], places[::way]))).min())
    return float((marks[1] - marks[0]) / max(*least_steps, 1e-9))
