"""The answer to a design question."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from importlib import import_module
from typing import TYPE_CHECKING, Any, Protocol

from nomograms._errors import NomogramsError
from nomograms._numerals import Amounts
from nomograms._reports.layout import whole
from nomograms._sheet.style import Style
from nomograms._units import UnitSystem, unit_system
from nomograms.solvers.roots import ConvergenceError

if TYPE_CHECKING:
    from nomograms._chart import Chart


@contextmanager
def converging() -> Iterator[None]:
    """Turn a solve that does not settle into our own error."""
    try:
        yield
    except ConvergenceError as error:
        raise NomogramsError(f"{error}; check that the line can carry this flow") from error


class Design(Protocol):
    """A solved case, in SI units."""

    def to_dict(self) -> dict[str, Any]: ...


class Answer(Mapping[str, Any]):
    """The result of a `design_...` function. Index it by the keys of its JSON."""

    def __init__(self, kind: str, design: Design, chart_kind: str | None = None) -> None:
        self._kind, self._design, self._chart_kind = kind, design, chart_kind or kind
        self._values = design.to_dict() | {"warnings": self._in_words("warnings", "metric")}

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Keys end in their unit, and ratios are fractions."""
        return deepcopy(self._values)

    def report(self, units: UnitSystem = "metric") -> str:
        """The answer in words, with its working."""
        return whole(self._in_words("report", units), self._in_words("warnings", units))

    def chart(self, style: Style | None = None) -> "Chart":
        """The chart with this case traced."""
        from nomograms._chart import traced_chart

        return traced_chart(self._chart_kind, self._design, style or Style())

    def _in_words(self, part: str, units: UnitSystem) -> list[str]:
        wording = getattr(import_module(f"nomograms._reports.{self._kind}"), part)
        return list(wording(self._design, Amounts(unit_system(units))))

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return f"Answer({self._values!r})"
