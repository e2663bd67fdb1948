"""What a chart is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from nomograms._wording.words import Words
from nomograms.solvers.uniformity import Band

if TYPE_CHECKING:  # an answer in words must not wait for the drawing code to load
    from nomograms.render.canvas import Canvas
    from nomograms.render.geometry import Box


def dotted(*parts: str | None) -> str:
    """The parts of one line, with dots between them. Empty parts are left out."""
    return " · ".join(part for part in parts if part)


@dataclass(frozen=True)
class ChartContext:
    """The words in which a chart is drawn, and the room that it will have."""

    say: Words
    width: float  # mm that the chart will have
    is_figure: bool
    height: float | None = None  # mm of a figure with its legend, if the user chose it
    is_on_screen: bool = False  # a web page has the chart of a figure, with the words of a sheet

    @property
    def lacks_steps(self) -> bool:
        return self.is_figure and not self.is_on_screen


@dataclass(frozen=True)
class Key:
    """An entry of the legend: a sample in the ink of `role`, and what it means."""

    role: str | None
    text: str


@dataclass(frozen=True)
class Step:
    """One move of the reading. The chart marks its place with `trace_step`, by its number."""

    text: str  # one or two short sentences
    value: str  # what the traced reading has at this step


def steps_of(texts: Sequence[str], values: Sequence[str]) -> list[Step]:
    return [Step(text, value) for text, value in zip(texts, values, strict=True)]


@dataclass(frozen=True)
class Outcome:
    """The verdict on a user's case, which stands above its chart."""

    band: Band
    headline: str


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A chart and its words. A figure shows the chart, the legend and the subtitle."""

    title: str  # the name of this kind of sheet, by which other pages refer to it
    product: str = ""  # leads the page; the title does if the sheet is about no product
    question: str
    condition: str = ""  # what the whole sheet holds for, such as "1 bar at the valve"
    details: str = ""  # such as the bore and the emitters
    outcome: Outcome | None = None  # if the traced reading is the user's case and no example
    plot: Callable[["Canvas", "Box"], object]
    legend: Sequence[Key] = ()
    steps: Sequence[Step] = ()  # five at most
    notes: Sequence[str] = ()  # under the steps; or under the outcome, such as its remedies
    cautions: Sequence[str] = ()  # what could make the reading wrong, with a warning sign
    onward: Sequence[str] = ()  # what to do if the answer is no, and where to go next
    basis: str = ""  # the method and its main assumptions, in one line
    method: Sequence[str] = ()  # all assumptions, for the back of a book; alike for every product
    catalog: str = ""
    aspect: float = 0.72  # height over width of the chart in a figure
    least_width: float = 48.0  # mm; a figure needs at least the height that suits this width
    source: object = None  # the numbers that it is drawn from, for the worked field and the web

    @property
    def subtitle(self) -> str:
        return dotted(self.product, self.condition, self.details)

    @property
    def is_case(self) -> bool:
        return self.outcome is not None


SheetMaker = Callable[[ChartContext], Sheet]  # a chart with all its options given
