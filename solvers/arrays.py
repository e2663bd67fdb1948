"""The array types that the solvers take and give."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Values = float | Floats  # arguments of this type broadcast against each other


def floats(values: object) -> Floats:
    return np.asarray(values, dtype=np.float64)
