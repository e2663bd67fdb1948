"""The answer to a design question."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from nomograms._api.style import Style, page_setup
from nomograms._base.errors import NomogramsError, converging
from nomograms._base.files import FilePath, write_whole
from nomograms._base.phrasebook import check_language
from nomograms._base.units import TypedUnits, UnitSystem, unit_system
from nomograms._design.verdict import Verdict
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.text_layout import report_text, terminal_words
from nomograms._wording.words import Language, Words

if TYPE_CHECKING:
    from nomograms._api.chart import Chart
    from nomograms.render.pdf import Page


class Design(Protocol):
    """A solved case, in SI units."""

    @property
    def verdict(self) -> Verdict | None:
        """None only where too few readings were taken to judge by."""


_Solved = TypeVar("_Solved", bound=Design)


@dataclass(frozen=True)
class Saving:
    """Where a file that is not a chart goes, and the words and units that it uses."""

    path: Path
    say: Words


def _own_values(design: Any, say: Words) -> dict[str, Any]:
    return dict(design.to_dict())


@dataclass(frozen=True)
class Presentation(Generic[_Solved]):
    """How the designs of one question are put into words and drawn."""

    report: Callable[[_Solved, Words], Iterable[str]]
    warnings: Callable[[_Solved, Words], Iterable[str]]
    sheet: Callable[[_Solved, ChartContext], Sheet]
    # The writers of its files that are not charts, by their suffixes.
    files: Mapping[str, Callable[[_Solved, Saving], bytes]] = field(default_factory=dict)
    # The values of its JSON, but for the verdict and the warnings.
    values: Callable[[_Solved, Words], dict[str, Any]] = _own_values
    # The pages of its PDF, if that has more than the sheet.
    pages: Callable[[_Solved, PageSetup], Iterable["Page"]] | None = None


class Answer(Mapping[str, Any]):
    """The result of a `design_...` function or of `check_readings`.

    Index it by the keys of its JSON.
    """

    def __init__(
        self, design: _Solved, presentation: Presentation[_Solved], typed: TypedUnits | None = None
    ) -> None:
        self._design: Any = design
        self._presentation: Presentation[Any] = presentation
        self._typed = typed or TypedUnits()
        say = terminal_words(self._typed.for_answer())
        with converging():
            verdict = design.verdict
            self._values = {
                "verdict": verdict.band if verdict else None,
                "reason": verdict.reason if verdict else None,
                **presentation.values(design, say),
                "warnings": list(presentation.warnings(design, say)),
            }

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. Keys end in their unit, and ratios are fractions."""
        return deepcopy(self._values)

    def report(self, units: UnitSystem | None = None, language: Language = "en") -> str:
        """The answer in words, with its working. Without `units`, it is in those of the case."""
        shown = self._typed.for_answer(unit_system(units) if units else None)
        say = terminal_words(shown, check_language(language))
        with converging():
            lines = self._presentation.report(self._design, say)
            return report_text(say, lines, self._presentation.warnings(self._design, say))

    def chart(self, style: Style | None = None) -> "Chart":
        """The chart with this case traced. Of a field it is the first page, with the plan."""
        return self._chart(self._setup(style))

    def _setup(self, style: Style | None) -> PageSetup:
        setup = page_setup(style)
        return replace(setup, units=self._typed.for_sheet(setup.units))

    def _chart(self, setup: PageSetup) -> "Chart":
        from nomograms._api.chart import Chart

        with converging():
            return Chart(partial(self._presentation.sheet, self._design), setup)

    def save(self, path: FilePath, style: Style | None = None, *, dpi: float | None = None) -> None:
        """Write the chart in any of its formats, going by the name.

        A block or a field can also be an EPANET file (.inp). A field can be a parts list (.csv),
        and a rectangle a field file (.toml). The PDF of a field has all the pages of its plan.
        """
        from nomograms._api.chart import DEFAULT_DPI, check_output, pdf_of

        suffix, files = Path(path).suffix.lower(), self._presentation.files
        if suffix in files:
            if dpi is not None:
                raise NomogramsError(f"a {suffix} file has no resolution; leave the dpi out")
            setup = page_setup(style)
            saving = Saving(Path(path), terminal_words(setup.units, setup.language))
            write_whole(saving.path, files[suffix](self._design, saving))
            return
        if suffix == ".inp":
            raise NomogramsError(
                "only a block or a field can be written as an EPANET file; "
                "end the name in .pdf, .svg, .png or .html"
            )
        check_output(path, others=files)
        setup, pages = self._setup(style), self._presentation.pages
        if suffix == ".pdf" and pages and not setup.figure_width:
            with converging():
                write_whole(Path(path), pdf_of(pages(self._design, setup), setup.title))
        else:
            self._chart(setup).save(path, dpi=DEFAULT_DPI if dpi is None else dpi)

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
