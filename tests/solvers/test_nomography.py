"""The checks that keep a false answer off the chart of a formula."""

import numpy as np
from pytest import approx

from nomograms.solvers.nomography.choice import alignment
from nomograms.solvers.nomography.implicit import solved
from nomograms.solvers.nomography.nomogram import Nomogram
from nomograms.solvers.nomography.relation import Relation


def test_scales_that_miss_by_more_than_a_fifth_of_a_millimetre_are_refused():
    """No scales can follow this ripple. It is 1/2500 of the answer's scale: 0.4 mm in a metre."""

    def rippled_sum(inputs):
        u, v = inputs
        return u + v + 0.0008 * np.sin(20 * u) * np.sin(20 * v)

    relation = Relation(rippled_sum, ((0.0, 1.0), (0.0, 1.0)))
    assert isinstance(alignment(relation, 150, 150), Nomogram)
    assert alignment(relation, 1000, 1000) == "untrue"


def test_a_change_of_sign_at_a_pole_is_no_answer():
    """a + 1/(y² − 2) changes its sign at y = √2, but is 0 only at y = √(2 − 1/a)."""
    found = solved(lambda inputs, y: inputs[0] + 1 / (y**2 - 2), [np.array([1.0, 2.0])], (1.3, 3))
    assert found.answers == approx([1.0, 1.5**0.5])
