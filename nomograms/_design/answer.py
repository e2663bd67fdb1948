"""The answer to a design question."""

from collections.abc import Iterator, Mapping
from typing import Any, Protocol

from nomograms._errors import check_choice
from nomograms._units import UNIT_SYSTEMS, Units, UnitSystem


class Design(Protocol):
    """A solved case, in SI units."""

    def to_dict(self) -> dict[str, Any]: ...

    def report(self, units: Units) -> str: ...


class Answer(Mapping[str, Any]):
    """The result of a `design_...` function. Index it by the keys of its JSON."""

    def __init__(self, kind: str, design: Design) -> None:
        self._kind = kind
        self._design = design
        self._values = design.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Keys end in their unit, and ratios are fractions."""
        return self._design.to_dict()

    def report(self, units: UnitSystem = "metric") -> str:
        """The answer in words, with its working."""
        check_choice("units", units, UNIT_SYSTEMS)
        return self._design.report(UNIT_SYSTEMS[units])

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __str__(self) -> str:
        return self.report()

    def __repr__(self) -> str:
        return f"<Answer to design {self._kind}>"
