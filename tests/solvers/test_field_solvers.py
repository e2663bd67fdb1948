"""The shifts and the hours of a field."""

import itertools
import random

import pytest

from nomograms.solvers.shifts import even_shifts, loads_of
from nomograms.solvers.watering import DAY, HOUR, present_value, watering_time


def test_hours_follow_the_rate_of_the_course_notes():
    """4 L/h every 0.5 m, in rows 4 m apart, is 2 mm/h."""
    seconds = watering_time(5.4e-3 / DAY, 0.9, flow=4 / 3.6e6, area=0.5 * 4)
    assert seconds / HOUR == pytest.approx(3.0)


@pytest.mark.parametrize("interest", [0.0, 0.05, 0.12])
def test_present_value_is_the_sum_over_the_years(interest):
    each_year = [250 / (1 + interest) ** year for year in range(1, 13)]
    assert present_value(250, 12, interest) == pytest.approx(sum(each_year))


@pytest.mark.parametrize("seed", range(20))
def test_the_fullest_shift_is_as_small_as_any_sharing_makes_it(seed):
    draw = random.Random(seed)
    flows = [draw.uniform(0.5, 5) for _ in range(draw.randint(2, 7))]
    taken = [draw.choice((0.0, 0.0, draw.uniform(0, 4))) for _ in range(draw.randint(2, 3))]
    every = itertools.product(range(len(taken)), repeat=len(flows))
    best = min(max(loads_of(flows, shifts, taken)) for shifts in every)
    assert max(loads_of(flows, even_shifts(flows, taken), taken)) == pytest.approx(best)
