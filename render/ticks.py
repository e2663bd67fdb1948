"""The ticks and labels of a plot's even or logarithmic axis, thinned by distance on paper.

The free-standing scales of an alignment chart get theirs from `graduation`.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from .exponents import marked
from .scales import Scale, round_up, tidy

TICK_GAP = 0.85  # mm; the least distance between ticks
_MOST_STEPS = 16  # between the labels of a linear scale

Room = Callable[[str], float]  # the length of scale that a label needs, in mm


class Tick(NamedTuple):
    value: float
    grade: int  # 0 for the longest tick to 3 for the shortest
    label: str = ""


def graduate(scale: Scale, room: Room, gap: float = TICK_GAP) -> list[Tick]:
    ticks = (_logarithmic if scale.log else _linear)(scale, room, gap)
    return [tick for tick in ticks if scale.holds(tick.value)]


def numeral(value: float, places: int | None = None) -> str:
    """A plain decimal, unless that would be a long row of noughts.

    >>> numeral(0.00025), numeral(-1500.0)
    ('0.00025', '−1500')
    """
    if value and not 1e-7 <= abs(value) <= 1e9:
        digits, power = f"{value:.9e}".split("e")
        factor = f"{digits.rstrip('0').rstrip('.')}×".removeprefix("1×")
        return marked(f"{factor}10^{int(power)}".replace("-", "−"))
    text = f"{value:,.{_places(value) if places is None else places}f}"
    text = text.replace(",", "\u202f" if abs(value) >= 1e5 else "").replace("-", "−")
    return text if value else "0"


def leading_digit(step: float) -> int:
    return int(f"{step:e}"[0])


def long_tick_step(step: float) -> float:
    """Among ticks this far apart, every fifth is longer, or every second if they are halves."""
    return (2 if leading_digit(step) == 5 else 5) * step


def _places(value: float) -> int:
    """The decimal places that it has, within ten significant figures."""
    digits, power = f"{value:.9e}".split("e")
    return max(0, len(digits.partition(".")[2].rstrip("0")) - int(power))


def _label_step(scale: Scale, room: Room) -> tuple[float, int]:
    """From one label of a linear scale to the next, and the decimal places of the labels."""
    mm_a_unit, ends = scale.length / (scale.high - scale.low), (scale.low, scale.high)
    step = round_up(max(2.5, scale.length / _MOST_STEPS) / mm_a_unit, (1, 2, 5))
    while True:
        places = max(0, -math.floor(math.log10(step) + 1e-9))
        needed = 1.2 * max(room(numeral(end, places)) for end in ends)
        if step * mm_a_unit >= needed:
            break
        step = round_up(1.5 * step, (1, 2, 5))
    # A short scale goes in fours in place of fives, if that gets its ends labelled.
    fours, is_short = 0.8 * step, scale.length < 4 * step * mm_a_unit
    fours_fit = leading_digit(step) == 5 and fours * mm_a_unit >= needed
    if is_short and fours_fit and all(tidy(end / fours).is_integer() for end in ends):
        return tidy(fours), places
    return step, places


def _linear(scale: Scale, room: Room, gap: float) -> Iterator[Tick]:
    mm_a_unit = scale.length / (scale.high - scale.low)
    step, places = _label_step(scale, room)
    digit = leading_digit(step)
    divisions = {1: (10, 5, 2), 2: (20, 10, 4, 2), 4: (8, 4, 2), 5: (10, 5)}[digit]
    parts = next((count for count in divisions if step * mm_a_unit / count >= 1.15 * gap), 1)
    middle = 2 if parts in (4, 8) or (digit, parts) == (5, 10) else min(parts, 5)
    fine = step / parts
    for index in range(math.floor(scale.low / fine), math.ceil(scale.high / fine) + 1):
        value = tidy(index * fine)
        if index % parts == 0:
            yield Tick(value, 1, numeral(value, places))
        else:
            yield Tick(value, 2 if index % middle == 0 else 3)


def _by(start: int, end: int, *steps: int) -> list[tuple[int, ...]]:
    return [tuple(range(start, end, step)) for step in steps]


# A decade has three stretches. Each lists its graduations from coarse to fine, in thousandths.
_STRETCHES = (
    (2000, _by(1000, 2000, 1000, 500, 200, 100, 50, 20, 10)),
    (5000, [(2000,), (2000, 3000), *_by(2000, 5000, 1000, 500, 200, 100, 50, 20)]),
    (
        10000,
        [(5000,), (5000, 7000), (5000, 6000, 8000), *_by(5000, 10000, 1000, 500, 200, 100, 50)],
    ),
)


@cache
def _closest(marks: tuple[int, ...], end: int) -> float:
    """The least distance between these marks, in decades."""
    return min(math.log10(after / before) for before, after in pairwise((*marks, end)))


def _logarithmic(scale: Scale, room: Room, gap: float) -> Iterator[Tick]:
    mm_a_decade = scale.length / math.log10(scale.high / scale.low)
    widest = max(
        room(numeral(tidy(10.0 ** round(math.log10(end))))) for end in (scale.low, scale.high)
    )
    every = math.ceil(widest / mm_a_decade)  # decades from one label to the next
    for decade in range(math.floor(math.log10(scale.low)), math.floor(math.log10(scale.high)) + 1):
        unit = 10.0 ** (decade - 3)

        def needed(marks: tuple[int, ...], end: int, unit: float = unit) -> float:
            return max(room(numeral(tidy(mark * unit))) for mark in (*marks[:2], end))

        crowded = math.log10(2) * mm_a_decade < needed((1000,), 10000)
        for end, graduations in _STRETCHES:
            labelled = graduations[0] if end == 2000 or not crowded else ()
            for marks in () if crowded else graduations:
                if _closest(marks, end) * mm_a_decade >= needed(marks, end):
                    labelled = marks
            ticked = labelled
            for marks in graduations:
                if _closest(marks, end) * mm_a_decade >= gap and set(labelled) <= set(marks):
                    ticked = marks
            middle = long_tick_step(ticked[1] - ticked[0] if len(ticked) > 1 else 1000)
            for mark in ticked:
                value = tidy(mark * unit)
                if mark in labelled and not (crowded and decade % every):
                    yield Tick(value, 0 if mark == 1000 else 1, numeral(value))
                else:
                    yield Tick(value, 2 if mark % min(middle, 1000) == 0 else 3)
