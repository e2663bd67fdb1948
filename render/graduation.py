"""The ticks of a scale of any shape: round values, as close as each part of the scale allows.

Labels are chosen first, by dividing the space between two labels for as long as there is room.
The ticks between two labels are evenly spaced in value, so that a reader can count them.
"""

import math
from bisect import bisect
from collections.abc import Callable
from functools import cache, cached_property, lru_cache
from itertools import pairwise

import numpy as np

from .curved_scale import CurvedScale
from .scales import is_round, round_up, tidy
from .ticks import TICK_GAP, Tick, long_tick_step

Room = Callable[[float], float]  # the mm of scale that the label of a value needs
Values = tuple[float, ...]

_NEARLY_EVEN = 2.6  # from the closest to the widest part of a scale that keeps one step throughout
_LOPSIDED = 1.7  # the same, for a space that may be divided off its middle, as 5, 7, 10
_MOST_LABELS = 26  # on an even scale
_MOST_TICKS = 20  # between two labels
_WIDEST_BLANK = 2.8  # mm without a tick, beyond which a scale is too uneven to be read by eye


class Graduation:
    def __init__(self, scale: CurvedScale, room: Room) -> None:
        self._scale, self._room = scale, cache(room)
        self._low, self._high = scale.low, scale.high
        self._place: Callable[[float], float] = cache(scale.distance_to)
        self._crowded_out: set[float] = set()  # powers of ten that have no room for a label

    @cached_property
    def labelled(self) -> list[Tick]:
        """Of grade 1, or 0 for the decades of a logarithmic scale. They have no text yet."""
        values = [one for one in self._posts if self._holds(one) and one not in self._crowded_out]
        values = self._with_ends(values)
        has_decades = self._is_logarithmic and sum(map(_is_power_of_ten, values)) > 1
        return [Tick(one, 0 if has_decades and _is_power_of_ten(one) else 1) for one in values]

    def ticks(self) -> list[Tick]:
        """All of them, in order of value. Of two that are too close, the lesser gives way."""
        wanted = [*self.labelled, *(Tick(value, 2) for value in self._posts)]
        for low, high in pairwise(self._posts):
            wanted += self._between(low, high)
        wanted = [tick for tick in wanted if self._holds(tick.value)]
        taken, kept = [-math.inf, math.inf], []
        for tick in wanted:
            place = self._place(tick.value)
            index = bisect(taken, place)
            if min(place - taken[index - 1], taken[index] - place) >= 0.95 * TICK_GAP:
                taken.insert(index, place)
                kept.append(tick)
        return sorted(kept, key=lambda tick: tick.value)

    # Measuring

    def _holds(self, value: float) -> bool:
        if self._low <= value <= self._high:
            return True
        slack = 1e-9 * min(self._high - self._low, abs(value) or math.inf)
        return self._low - slack <= value <= self._high + slack

    def _are_apart(self, values: Values, gap: float = TICK_GAP) -> bool:
        """A step that the end of the scale cuts short counts as if it went on."""
        for low, high in pairwise(values):
            share = 1.0
            if low < self._low or high > self._high:
                share = (min(high, self._high) - max(low, self._low)) / (high - low)
            if share > 1e-6 and self._place(high) - self._place(low) < share * gap:
                return False
        return True

    def _fit(self, values: Values, spare: float = 1.0) -> bool:
        """Whether there is room to label all of these."""
        shown = list(filter(self._holds, values))
        needed = max(map(self._room, shown[:2] + shown[-2:]), default=0.0)
        return self._are_apart(values, spare * needed)

    def _is_clear(self, value: float, others: list[float], spare: float = 1.0) -> bool:
        place, needed = self._place(value), spare * self._room(value)
        return all(abs(self._place(one) - place) >= needed for one in filter(self._holds, others))

    def _lopsidedness(self, low: float, high: float, parts: int) -> float:
        values = np.linspace(max(low, self._low), min(high, self._high), parts + 1)
        gaps = np.diff(self._scale.distance(values))
        return float(gaps.max() / max(gaps.min(), 1e-9))

    @cached_property
    def _is_logarithmic(self) -> bool:
        """Whether it spans a good part of a decade, and gives its small values more room."""
        small, large = sorted((self._low, self._high), key=abs)
        if small * large <= 0 or large / small < 3:
            return False
        middle = float(self._scale.value(self._scale.length / 2))
        return (middle - small) / (large - small) < 0.4

    # Labels

    @cached_property
    def _posts(self) -> Values:
        """The values to label, and a round one beyond each end that is not round itself."""
        if self._is_logarithmic:
            posts = self._decades()
        elif self._lopsidedness(self._low, self._high, 12) <= _NEARLY_EVEN:
            return self._evenly()
        else:
            posts = self._covering(round_up(self._high - self._low, (1,)))
        return (posts[0], *(one for pair in pairwise(posts) for one in self._divided(*pair)))

    def _covering(self, step: float) -> Values:
        first, last = math.floor(self._low / step + 1e-9), math.ceil(self._high / step - 1e-9)
        return _multiples(first * step, last * step, step)

    def _evenly(self) -> Values:
        step = round_up((self._high - self._low) / _MOST_LABELS, (1, 2, 5))
        while not self._fit(self._covering(step)) and step < self._high - self._low:
            step = round_up(1.5 * step, (1, 2, 5))
        return self._covering(step)

    def _decades(self) -> Values:
        """The powers of ten, labelled from the roomier end; and their 2s and 5s where those fit."""
        least, most = sorted((math.log10(abs(self._low)), math.log10(abs(self._high))))
        exponents = range(math.floor(least + 1e-9), math.ceil(most - 1e-9) + 1)
        powers = sorted(tidy(math.copysign(10.0**one, self._low)) for one in exponents)
        shown = list(filter(self._holds, powers))
        posts = [power for power in powers if power not in shown]
        gaps = np.diff(self._scale.distance(shown))
        for power in shown[::-1] if len(gaps) > 1 and gaps[-1] > 1.1 * gaps[0] else shown:
            if self._is_clear(power, posts):
                posts.append(power)
        self._crowded_out = set(powers) - set(posts)
        for low, high in pairwise(powers):
            values = _with_digits(low, high, (1, 2, 5, 10))
            if low in posts and high in posts and self._fit(values, 0.9):
                posts += values
        return tuple(sorted({*posts, *powers}))

    def _divided(self, low: float, high: float) -> list[float]:
        """The posts after `low`, up to `high`."""
        length = self._place(high) - self._place(low)
        room = self._room(min(max(low, self._low), self._high))
        is_finest = high - low < 1e-7 * abs(high) or self._crowded_out & {low, high}
        is_cut = not (self._holds(low) and self._holds(high))
        if is_finest or length <= (0 if is_cut else 1.5 * room):
            return [high]
        values, is_long = self._even_split(low, high), length > 3 * room
        is_bare = is_long and (is_cut or _is_from_five_to_ten(low, high))
        if not values and (is_bare or self._lopsidedness(low, high, 40) >= _LOPSIDED):
            values = self._uneven_split(low, high, is_long)
        return [one for pair in pairwise(values) for one in self._divided(*pair)] or [high]

    def _even_split(self, low: float, high: float) -> Values:
        splits = (_multiples(low, high, step) for step in _steps(low, high, 10))
        return next(filter(self._fit, splits), ())

    def _uneven_split(self, low: float, high: float, is_long: bool) -> Values:
        """As 5, 6, 8, 10; or else at the roundest value that has room, near the middle."""
        usual = _with_digits(low, high, (1, 1.2, 1.6, 2))
        if _is_from_five_to_ten(low, high) and self._fit(usual):
            return usual
        # The middle of a whole decade is 3, which divides it better than a rounder 2 or 5.
        wants_middle = _is_decade(low, high) and self._holds(low) and self._holds(high)
        middle = (self._place(low) + self._place(high)) / 2
        from_coarsest = _steps(low, high, 10)[::-1]
        for step in from_coarsest if is_long else from_coarsest[:1]:
            inner = filter(self._holds, _multiples(low, high, step)[1:-1])
            if clear := [value for value in inner if self._is_clear(value, [low, high])]:
                rounder = list(filter(is_round, clear))
                best = rounder if rounder and not wants_middle else clear
                return low, min(best, key=lambda value: abs(self._place(value) - middle)), high
        return ()

    def _with_ends(self, values: list[float]) -> list[float]:
        """A round end is labelled if it has room. A chosen end takes the room of its neighbour."""
        is_chosen, ends = self._scale.has_chosen_ends, (tidy(self._low), tidy(self._high))
        figures = 1 if len(values) > 2 else 2  # the most that an end may have, to count as round
        if is_chosen:
            figures = 4
        for end in ends:
            if end in values or end != float(f"{end:.{figures}g}"):
                continue
            in_the_way = [one for one in values if not self._is_clear(end, [one], 0.6)]
            if not in_the_way or (is_chosen and not set(in_the_way) & set(ends)):
                values = [end, *(one for one in values if one not in in_the_way)]
        return values

    # Ticks

    def _between(self, low: float, high: float) -> list[Tick]:
        """The unlabelled ticks from one post to the next."""
        steps = _steps(low, high, _MOST_TICKS)
        whole = next((one for one in steps if self._are_apart(_multiples(low, high, one))), None)
        values = _multiples(low, high, whole) if whole else (low, high)
        if max(np.diff(self._scale.distance(values))) > _WIDEST_BLANK:
            for step in steps[: steps.index(whole)] if whole else steps:
                if most := self._but_for_crowded_end(_multiples(low, high, step)):
                    return _graded(most, low, step)
        if whole:
            return _graded(values[1:-1], low, whole)
        if _is_decade(low, high):
            values = _with_digits(low, high, (1, 2, 5, 10))  # too crowded for its nine ticks
            if self._are_apart(values):
                return [Tick(value, 3) for value in values[1:-1]]
        return []

    def _but_for_crowded_end(self, values: Values) -> Values:
        """The inner values from the roomier end, if they leave only a short blank at the other."""
        places = self._scale.distance(values)
        gaps = np.diff(places)
        way = 1 if gaps[gaps > 0][0] > gaps[gaps > 0][-1] else -1
        crowded = (gaps > 0) & (gaps < TICK_GAP)
        count = int(crowded[::way].argmax())
        blank = abs(places[::way][-1] - places[::way][count])
        return values[::way][1 : count + 1] if blank <= _WIDEST_BLANK else ()


def _graded(values: Values, start: float, step: float) -> list[Tick]:
    middle = long_tick_step(step)
    if len(values) < 3:
        return [Tick(one, 2) for one in values]
    if not _is_multiple(start, middle):
        return [Tick(one, 3) for one in values]
    return [Tick(one, 2 if _is_multiple(one, middle) else 3) for one in values]


def _is_power_of_ten(value: float) -> bool:
    return f"{abs(value):.9e}".startswith("1.000000000")


def _is_decade(low: float, high: float) -> bool:
    small, large = sorted((low, high), key=abs)
    return math.isclose(large, 10 * small)


def _is_from_five_to_ten(low: float, high: float) -> bool:
    small, large = sorted((low, high), key=abs)
    return math.isclose(large, 2 * small) and _is_power_of_ten(large)


def _is_multiple(value: float, step: float) -> bool:
    return abs(value / step - round(value / step)) < 1e-6


def _with_digits(low: float, high: float, digits: Values) -> Values:
    """These multiples of the one that is nearer to 0."""
    return tuple(sorted(tidy(digit * min(low, high, key=abs)) for digit in digits))


@lru_cache(maxsize=4096)
def _steps(low: float, high: float, most: int) -> Values:
    """The round steps that lead from the one value to the other, from the finest."""
    decade = 10.0 ** math.floor(math.log10((high - low) / most))
    return tuple(
        step
        for step in (digit * decade for digit in (1, 2, 5, 10, 20, 50, 100))
        if 1.4 < (high - low) / step < most + 0.5
        and _is_multiple(low, step)
        and _is_multiple(high, step)
    )


@lru_cache(maxsize=4096)
def _multiples(low: float, high: float, step: float) -> Values:
    return tuple(tidy(count * step) for count in range(round(low / step), round(high / step) + 1))
