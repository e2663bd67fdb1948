"""A Python function in place of an equation. Its parameters are the symbols."""

import inspect
import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms.solvers.arrays import Floats, Values, floats


def parameters_of(function: Callable[..., Any], with_scales: Collection[str]) -> list[str]:
    """A parameter that has a default and no scale keeps its default."""
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        parameters = []
    by_name = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)
    names = [
        one.name
        for one in parameters
        if one.kind in by_name and (one.default is one.empty or one.name in with_scales)
    ]
    if not names or any(one.kind is one.POSITIONAL_ONLY for one in parameters):
        raise NomogramsError(
            "the function must take its inputs by name; write one like lambda L, H: L * H**1.5"
        )
    return names


@dataclass(frozen=True)
class FunctionRule:
    """Calls it with whole arrays if it takes them, and else with one case at a time."""

    function: Callable[..., Any]
    names: tuple[str, ...]

    def __call__(self, values: Mapping[str, Values]) -> Floats:
        columns = np.broadcast_arrays(*(floats(values[name]) for name in self.names))
        cases = np.stack([column.ravel() for column in columns], axis=1)
        with np.errstate(all="ignore"):
            results = self._of_arrays(cases)
            if results is None:
                results = floats([self._of_one(case) for case in cases.tolist()])
        return results.reshape(columns[0].shape)

    def _of_arrays(self, cases: Floats) -> Floats | None:
        """One case is worked out both ways, since a function may take arrays and mean otherwise."""
        try:
            results = np.asarray(
                self.function(**dict(zip(self.names, cases.T.copy(), strict=True)))
            )
        except (TypeError, ValueError, AttributeError, IndexError):
            return None
        if results.shape != cases.shape[:1] or results.dtype.kind not in "fiu":
            return None
        middle = len(cases) // 2
        is_same = np.isclose(results[middle], self._of_one(cases[middle].tolist()), atol=0)
        return floats(results) if is_same else None

    def _of_one(self, case: list[float]) -> float:
        """Not a number where arithmetic fails."""
        try:
            result = self.function(**dict(zip(self.names, case, strict=True)))
        except (ArithmeticError, ValueError):
            return math.nan
        try:
            return math.nan if isinstance(result, complex) else float(result)
        except (TypeError, ValueError):
            raise NomogramsError(
                f"the function gives a {type(result).__name__}; make it return one number"
            ) from None
