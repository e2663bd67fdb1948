"""The array types that the solvers take and give."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Values = float | Floats  # arguments of this type broadcast against each other


def floats(values: object) -> Floats:
    return np.asarray(values, dtype=np.float64)


def greatest(values: Floats) -> float:
    """`values.max()`, but several times quicker for the few hundred values of one line."""
    return values.item(values.argmax())


def all_true(values: NDArray[np.bool_]) -> bool:
    """`values.all()`, quicker in the same way."""
    return bool(values.item(values.argmin())) if values.size else True


def lines_between(table: Floats, places: Floats | Indices, wanted: Indices) -> Floats:
    """Lines for the `wanted` places, between those of `table`, which stand at the rising `places`.

    >>> lines_between(floats([[0, 10], [4, 50]]), floats([0, 4]), np.array([1, 4])).tolist()
    [[1.0, 20.0], [4.0, 50.0]]
    """
    place = np.interp(wanted, places, np.arange(len(places)))
    before = np.minimum(place.astype(np.intp), len(places) - 2)
    share = (place - before)[:, None]
    return floats((1 - share) * table[before] + share * table[before + 1])
