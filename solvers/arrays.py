"""The array types that the solvers take and give."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Values = float | Floats  # arguments of this type broadcast against each other


def floats(values: object) -> Floats:
    return np.asarray(values, dtype=np.float64)


def greatest(values: Floats) -> float:
    """`values.max()`, but several times quicker for the few hundred values of one line."""
    return values.item(values.argmax())


def all_true(values: NDArray[np.bool_]) -> bool:
    """`values.all()`, quicker in the same way."""
    return bool(values.item(values.argmin())) if values.size else True
