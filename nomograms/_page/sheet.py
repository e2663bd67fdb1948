"""What a chart is given, and what it gives back."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from nomograms._wording.words import Words

if TYPE_CHECKING:  # an answer in words must not wait for the drawing code to load
    from nomograms.render.canvas import Canvas
    from nomograms.render.geometry import Box


@dataclass(frozen=True)
class ChartContext:
    """The words in which a chart is drawn, and the room that it will have."""

    say: Words
    width: float  # mm that the chart will have
    is_figure: bool
    height: float | None = None  # mm of a figure with its legend, if the user chose it


@dataclass(frozen=True)
class Key:
    """An entry of the legend: a sample in the ink of `role`, and what it means."""

    role: str | None
    text: str


@dataclass(frozen=True)
class Sheet:
    title: str
    subtitle: str  # names the pipe and the method; a figure has it in its legend
    plot: Callable[["Canvas", "Box"], object]
    steps: Sequence[str]
    example: Sequence[str]
    method: Sequence[str]
    legend: Sequence[Key] = ()
    onward: Sequence[str] = ()  # where to go next, and what to do if the answer is no
    catalog: str = ""
    aspect: float = 0.72  # height over width of the chart in a figure
    least_width: float = 48.0  # mm; a figure needs at least the height that suits this width
    is_case: bool = False  # whether the example is the user's case, with its verdict first
    source: object = None  # what it was drawn from, where the live chart needs more than the plot


SheetMaker = Callable[[ChartContext], Sheet]  # a chart with all its options given
