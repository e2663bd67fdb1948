"""Every kind of chart and every design question. The command line is made from this list."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from nomograms._api.signatures import Keyword, keywords_of
from nomograms._base.errors import check_choice
from nomograms._base.units import Units

if TYPE_CHECKING:
    from nomograms._api.answer import Answer
    from nomograms._page.sheet import SheetMaker


def _load(module: str, function: str) -> Any:
    """A module is imported when it is first used, so that a command loads only what it needs."""
    return getattr(import_module(f"nomograms._api.{module}"), function.replace("-", "_"))


@dataclass(frozen=True)
class ChartKind:
    name: str
    module: str  # in `_api/charts`; it has a function with the name of the kind
    is_extra: bool = False  # whether it is in the book only when all charts are asked for

    @property
    def function(self) -> Callable[..., "SheetMaker"]:
        """It takes the display units and the chart's keywords. Its docstring is the help."""
        function: Callable[..., SheetMaker] = _load(f"charts.{self.module}", self.name)
        return function

    @property
    def keywords(self) -> dict[str, Keyword]:
        return keywords_of(self.function)

    def read(self, units: Units, shared: Mapping[str, object], **own: object) -> "SheetMaker":
        """The chart for its own keywords, and for those of the shared ones that it takes."""
        taken = {
            name: shared[name]
            for name in shared.keys() & self.keywords.keys()
            if shared[name] is not None
        }
        return self.function(units, **taken, **own)


@dataclass(frozen=True)
class DesignQuestion:
    name: str  # also that of its module in `_api/designs`

    @property
    def function(self) -> Callable[..., "Answer"]:
        function: Callable[..., Answer] = _load(f"designs.{self.name}", f"design_{self.name}")
        return function

    @property
    def keywords(self) -> dict[str, Keyword]:
        return keywords_of(self.function)


CHARTS = (
    ChartKind("lateral", "laterals"),
    ChartKind("dripline", "laterals"),
    ChartKind("block", "block"),
    ChartKind("general", "laterals"),
    ChartKind("sizing", "pipe_sizes"),
    ChartKind("nonuniform", "laterals"),
    ChartKind("submain-sloped", "pipe_sizes"),
    ChartKind("submain-level", "pipe_sizes"),
    ChartKind("mainline", "pipe_sizes"),
    ChartKind("compensation", "extras", is_extra=True),
    ChartKind("gravity", "extras", is_extra=True),
    ChartKind("hose", "extras", is_extra=True),
    ChartKind("energy-gradient", "extras", is_extra=True),
    ChartKind("flow-variation", "extras", is_extra=True),
    ChartKind("uniformity", "extras", is_extra=True),
    ChartKind("reach-error", "extras", is_extra=True),
    ChartKind("friction-factor", "extras", is_extra=True),
)
CHART_KINDS = tuple(kind.name for kind in CHARTS)

QUESTIONS = (
    DesignQuestion("lateral"),
    DesignQuestion("block"),
    DesignQuestion("submain"),
    DesignQuestion("mainline"),
    DesignQuestion("compensation"),
    DesignQuestion("gravity"),
    DesignQuestion("hose"),
)


def chart_kind(name: str) -> ChartKind:
    return CHARTS[CHART_KINDS.index(check_choice("chart", name, CHART_KINDS))]
