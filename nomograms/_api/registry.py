"""Every kind of chart and every design question.

The command line, the book and the web page are all made from these lists.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from nomograms._api.signatures import Keyword, keywords_of
from nomograms._base.errors import check_choice
from nomograms._base.units import Units
from nomograms._book.places import Place

if TYPE_CHECKING:
    from nomograms._api.answer import Answer
    from nomograms._book.plan import Drafter
    from nomograms._page.sheet import SheetMaker
    from nomograms._web.page import WebView


def _load(module: str, function: str) -> Any:
    """A module is imported when it is first used, so that a command loads only what it needs."""
    return getattr(import_module(f"nomograms.{module}"), function.replace("-", "_"))


@dataclass(frozen=True)
class ChartKind:
    """A kind of chart. Its functions are named after it:

    - `NAME` in `_api/charts/MODULE.py` reads its keywords.
    - `NAME_drafts` in `_book/drafts.py` lists its sheets, if it is bound into every book.
    - `NAME_model` in `_web/MODULE.py` gives the web page its fields and tables, if it is live.
    """

    name: str
    module: str
    place: Place
    is_live: bool = False
    is_alignment: bool = False  # read with a ruler across upright scales

    @property
    def function(self) -> Callable[..., "SheetMaker"]:
        """It takes the display units and the chart's keywords. Its docstring is the help."""
        function: Callable[..., SheetMaker] = _load(f"_api.charts.{self.module}", self.name)
        return function

    @property
    def keywords(self) -> dict[str, Keyword]:
        return keywords_of(self.function)

    @property
    def drafter(self) -> "Drafter":
        drafter: Drafter = _load("_book.drafts", f"{self.name}_drafts")
        return drafter

    def web_view(self) -> "WebView":
        from nomograms._web.page import WebView

        model = _load(f"_web.{self.module}", f"{self.name}_model") if self.is_live else None
        return WebView(model, self.is_alignment)

    def read(self, units: Units, shared: Mapping[str, object], **own: object) -> "SheetMaker":
        """The chart for its own keywords, and for those of the shared ones that it takes."""
        taken = {
            name: shared[name]
            for name in shared.keys() & self.keywords.keys()
            if shared[name] is not None
        }
        return self.function(units, **taken, **own)


CHARTS = (
    ChartKind("lateral", "laterals", Place(30, "product"), is_live=True),
    ChartKind("dripline", "laterals", Place(10, "product"), is_live=True),
    ChartKind("block", "block", Place(20, "product"), is_live=True),
    ChartKind("general", "laterals", Place(40), is_live=True),
    ChartKind("sizing", "pipe_sizes", Place(50, "series"), is_live=True, is_alignment=True),
    ChartKind("nonuniform", "laterals", Place(60), is_live=True),
    ChartKind("submain-sloped", "pipe_sizes", Place(70, "series"), is_live=True),
    ChartKind("submain-level", "pipe_sizes", Place(80, "series"), is_live=True),
    ChartKind("mainline", "pipe_sizes", Place(90, "series"), is_live=True, is_alignment=True),
    ChartKind("pump-power", "running", Place(92), is_alignment=True),
    ChartKind("hours", "running", Place(94), is_alignment=True),
    ChartKind("injection", "running", Place(96), is_alignment=True),
    ChartKind("field-check", "running", Place(98)),
    ChartKind("compensation", "extras", Place(100, bound="all")),
    ChartKind("gravity", "extras", Place(110, bound="all")),
    ChartKind("hose", "extras", Place(120, bound="all")),
    ChartKind("energy-gradient", "extras", Place(130, bound="all")),
    ChartKind("flow-variation", "extras", Place(140, bound="all")),
    ChartKind("uniformity", "extras", Place(150, bound="all")),
    ChartKind("reach-error", "extras", Place(160, bound="all")),
    ChartKind("friction-factor", "extras", Place(170, bound="all")),
    ChartKind("formula", "formula", Place(200, bound="given")),
)
CHART_KINDS = tuple(kind.name for kind in CHARTS)

QUESTIONS = ("lateral", "block", "submain", "mainline", "field", "compensation", "gravity", "hose")


def chart_kind(name: str) -> ChartKind:
    return CHARTS[CHART_KINDS.index(check_choice("chart", name, CHART_KINDS))]


def design_function(question: str) -> Callable[..., "Answer"]:
    """`design_QUESTION` in `_api/designs/QUESTION.py`. Its docstring is the help."""
    function: Callable[..., Answer] = _load(f"_api.designs.{question}", f"design_{question}")
    return function
