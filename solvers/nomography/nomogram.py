"""Scales on paper, and what a ruler reads from them.

A point is a complex number x + yj in millimetres, with y upwards from the foot of the chart.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Values, floats
from .relation import Relation, Span, even, natural

Spots = NDArray[np.complex128]

SLIP = 0.5  # mm by which a careful reader may lay the ruler wrongly


def cross(a: Spots, b: Spots) -> Floats:
    return floats(a.real * b.imag - a.imag * b.real)


def median(numbers: Floats) -> float:
    """NumPy's own takes longer to load than a chart takes to check."""
    return float(np.sort(numbers)[len(numbers) // 2])


def clipped(values: Floats, span: Span) -> Floats:
    """The rising values that lie within the span, from its one end to its other."""
    low, high = max(span[0], values[0]), min(span[1], values[-1])
    return np.concatenate(([low], values[(low < values) & (values < high)], [high]))


@dataclass(frozen=True, eq=False)
class Track:
    """A scale: the point of each of some rising values, so close that it is straight between."""

    values: Floats
    spots: Spots

    def at(self, values: Values) -> Spots:
        return np.asarray(np.interp(values, self.values, self.spots), dtype=np.complex128)

    @cached_property
    def distances(self) -> Floats:
        """Of each point from the first, along the scale."""
        return np.concatenate(([0.0], np.abs(np.diff(self.spots)).cumsum()))

    @property
    def length(self) -> float:
        return float(self.distances[-1])

    def distance(self, values: Values) -> Floats:
        return floats(np.interp(values, self.values, self.distances))

    def value(self, distances: Values) -> Floats:
        return floats(np.interp(distances, self.distances, self.values))

    def heading(self, values: Floats) -> Spots:
        """The direction in which the values rise, with a length of 1."""
        middle = self.distance(values)
        step = self.at(self.value(middle + 0.2)) - self.at(self.value(middle - 0.2))
        return np.asarray(step / np.abs(step))

    def outline(self, count: int) -> Spots:
        """Points evenly spread along it."""
        return self.at(self.value(np.linspace(0, self.length, count)))


@dataclass(frozen=True)
class TurningLine:
    """An upright line without a scale, on which the reader marks where the ruler crosses."""

    foot: complex
    head: complex


@dataclass(frozen=True, eq=False)
class Nomogram:
    """The ruler joins the first two inputs. From each turning line it goes on to the next input."""

    inputs: tuple[Track, ...]  # in the order of the formula
    answer: Track
    order: tuple[int, ...] = (0, 1)  # in which the inputs are read
    turning_lines: tuple[TurningLine, ...] = ()

    def rulers(
        self, values: Sequence[Values], slipped: tuple[int, int] | None = None
    ) -> list[tuple[Spots, Spots]]:
        """The two points through which each ruler is laid.

        `slipped` names a ruler and one of its two points, which it then misses by a slip.
        """
        start, *others = (self.inputs[index].at(values[index]) for index in self.order)
        rulers = []
        for number, end in enumerate(others):
            aside = 1j * SLIP * (end - start) / np.abs(end - start)
            if slipped == (number, 0):
                start = start + aside
            if slipped == (number, 1):
                end = end + aside
            rulers.append((start, end))
            if number < len(self.turning_lines):
                share = (self.turning_lines[number].foot - start).real / (end - start).real
                start = start + share * (end - start)
        return rulers

    def overshoot(self, ruler: tuple[Spots, Spots], answers: Floats) -> Floats:
        """How far past these answers the ruler crosses their scale, in mm along it."""
        start, end = ruler
        off = cross(start - self.answer.at(answers), end - start)
        return floats(off / cross(self.answer.heading(answers), end - start))


def worst_miss(nomogram: Nomogram, relation: Relation) -> float:
    """The farthest that a ruler reads from the true answer, in mm, on a finer grid than any fit.

    It is infinite if a ruler can cross the answer's scale twice, or where it should pass it by.
    """
    evenly = [even(*span) for span in relation.spans]
    cases = np.hstack((relation.cases(64), relation.cases(23, evenly), _along(nomogram, relation)))
    answers = relation.answer(list(cases))
    shown = relation.shows(answers)
    with np.errstate(all="ignore"):
        start, end = nomogram.rulers(list(cases))[-1]
        misses = np.abs(nomogram.overshoot((start[shown], end[shown]), answers[shown]))
    # Without its last half millimetres, so that an answer just beyond it is no crossing.
    track = nomogram.answer
    outline = track.at(track.value(np.linspace(0.5, track.length - 0.5, 33)))
    sides = cross(outline[:, None] - start[::3], (end - start)[::3]) > 0
    crossings = (sides[1:] != sides[:-1]).sum(axis=0)  # one is due if the answer is shown
    if (crossings > shown[::3]).any() or not shown.any():
        return np.inf
    return float(np.nan_to_num(misses, nan=np.inf).max())


def _along(nomogram: Nomogram, relation: Relation) -> Floats:
    """Cases that follow each scale closely, with the other inputs scattered."""
    count = 400
    scattered = relation.cases(31)
    cases = []
    for index, track in enumerate(nomogram.inputs):
        some = scattered[:, np.arange(count) * 37 % scattered.shape[1]]
        some[index] = track.value(np.linspace(0, track.length, count))
        cases.append(some)
    return np.hstack(cases)


@dataclass(frozen=True, eq=False)
class Slips:
    """What one slip of the ruler, at the worst of its points, does to each of many answers."""

    answers: Floats
    changes: Floats

    def shares_of(self, span: Span) -> Floats:
        """The changes as shares of a natural scale over the span."""
        scale = natural(*span)
        moved = (scale.place(self.answers + way * self.changes) for way in (-1, 1))
        return floats(np.ptp(list(moved), axis=0) / 4)


def slips_along(track: Track, answers: Floats, distances: Values) -> Slips:
    """The changes from reading so many mm too far along a scale, either way."""
    place = track.distance(answers)
    changes = [np.abs(track.value(place + way * distances) - answers) for way in (-1, 1)]
    return Slips(answers, floats(np.max(changes, axis=0)))


def slips(nomogram: Nomogram, relation: Relation) -> Slips:
    cases = relation.cases(33)
    answers = relation.answer(list(cases))
    shown = relation.shows(answers)
    values, answers = list(cases[:, shown]), answers[shown]
    start, end = nomogram.rulers(values)[-1]
    true = nomogram.overshoot((start, end), answers)
    # The ruler may slip at the answer's scale, or at either point through which any ruler is laid.
    moves = [SLIP * np.abs(end - start) / cross(nomogram.answer.heading(answers), end - start)]
    for number in range(len(values) - 1):
        for point in (0, 1):
            ruler = nomogram.rulers(values, (number, point))[-1]
            moves.append(nomogram.overshoot(ruler, answers) - true)
    return slips_along(nomogram.answer, answers, np.abs(moves).max(axis=0))


def stretched(nomogram: Nomogram, width: float, height: float) -> Nomogram:
    """Filling a box of this size, which keeps every alignment."""
    ends = [end for line in nomogram.turning_lines for end in (line.foot, line.head)]
    spots = np.concatenate([ends, *(one.spots for one in (*nomogram.inputs, nomogram.answer))])
    corner = complex(spots.real.min(), spots.imag.min())
    across, up = width / (np.ptp(spots.real) or 1), height / np.ptp(spots.imag)
    if not np.ptp(spots.real):  # a single line stands in the middle
        corner -= 0.5

    def moved(some: Spots | complex) -> Spots:
        return np.asarray((some - corner).real * across + 1j * (some - corner).imag * up)

    return Nomogram(
        tuple(Track(one.values, moved(one.spots)) for one in nomogram.inputs),
        Track(nomogram.answer.values, moved(nomogram.answer.spots)),
        nomogram.order,
        tuple(
            TurningLine(complex(moved(line.foot)), complex(moved(line.head)))
            for line in nomogram.turning_lines
        ),
    )
