"""The answer to a design question."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Protocol

from nomograms._errors import NomogramsError, check_choice
from nomograms._sheet.style import Style
from nomograms._units import UNIT_SYSTEMS, Units, UnitSystem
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

    def report(self, units: Units) -> str: ...


class Answer(Mapping[str, Any]):
    """The result of a `design_...` function. Index it by the keys of its JSON."""

    def __init__(self, chart_kind: str, design: Design) -> None:
        self._chart_kind = chart_kind
        self._design = design
        self._values = design.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Keys end in their unit, and ratios are fractions."""
        return self._design.to_dict()

    def report(self, units: UnitSystem = "metric") -> str:
        """The answer in words, with its working."""
        check_choice("units", units, UNIT_SYSTEMS)
        return self._design.report(UNIT_SYSTEMS[units])

    def chart(self, style: Style | None = None) -> "Chart":
        """The chart with this case traced."""
        from nomograms._chart import traced_chart

        return traced_chart(self._chart_kind, self._design, style or Style())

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
