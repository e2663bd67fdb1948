"""The longest run of one dripline against slope, from the exact solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._charts.parts.bands import band_regions, criterion_keys, rings_below
from nomograms._charts.parts.marking import trace_reading
from nomograms._charts.parts.pipes import pipe_heading
from nomograms._design.tubing import Friction, dripline
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box
from nomograms.render.regions import name_regions, shade
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.scales import Scale, round_down, round_near, round_span, tidy
from nomograms.render.typesetting import fitting, write_lines
from nomograms.solvers import runs
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.uniformity import Criterion, Limits

_STEPS = 20  # slopes that are solved between two columns of the table
_PRESSURE_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8)
_ONE_BAR = 10.197


def make_sheet(
    context: ChartContext,
    *,
    tube: Pipe,
    emitters: Emitters,
    catalog: str,
    limits: Limits,
    temperature: float,
    pressures: Sequence[float] = (),
    steepest: float = 0.04,
) -> Sheet:
    say = context.say
    heads = sorted(set(pressures)) or _usual_heads(context, tube, emitters)
    _check_heads(heads, emitters)
    criterion, slopes = Criterion(limits, emitters.working_range), _slopes(steepest)
    line = dripline(tube, emitters, Friction(temperature=temperature))
    plot = _Chart(
        say,
        heads,
        slopes,
        criterion,
        runs.survey(line, slopes, floats(heads), criterion),
        not context.is_figure,
    )
    return Sheet(
        title=say("dripline.title"),
        subtitle=" · ".join(
            (pipe_heading(say, tube), _emitter_words(say, emitters), say("dripline.basis"))
        ),
        plot=plot,
        steps=say.each("dripline.steps"),
        example=plot.example(emitters),
        method=[
            say(
                "dripline.method",
                temperature=say.temperature(temperature),
                exponent=say.number(emitters.exponent),
                barb_loss=say.number(emitters.barb_loss),
            ),
            say("dripline.compensating" if emitters.working_range else "method.variation"),
            *[say("dripline.capped", count=str(MOST_EMITTERS))] * plot.is_capped,
        ],
        legend=criterion_keys(say, criterion),
        catalog=catalog,
        aspect=0.55 if len(heads) == 2 else 0.95,
    )


def _emitter_words(say: Words, emitters: Emitters) -> str:
    return say(
        "dripline.rated" if emitters.exponent else "dripline.constant",
        flow=say.emitter_flow(emitters.flow),
        pressure=say.pressure(emitters.rated_head or 0),
        spacing=say.spacing(emitters.spacing),
    )


def _usual_heads(context: ChartContext, tube: Pipe, emitters: Emitters) -> list[float]:
    """Round pressures around the rated one, or across the working range."""
    unit = context.say.units.pressure
    low, high = emitters.working_range or (0.0, tube.pressure_rating or math.inf)
    if emitters.working_range:
        wanted = [low + share * (high - low) for share in (0.15, 0.42, 0.7, 0.86)]
    else:
        rated = emitters.rated_head or _ONE_BAR
        shares = (0.5, 1, 1.5, 2) if 2 * rated <= high else (0.5, 0.7, 0.85, 1)
        wanted = [share * (rated if 2 * rated <= high else high) for share in shares]
    rounded = (unit.to_si(round_near(unit.from_si(head), _PRESSURE_DIGITS)) for head in wanted)
    heads = sorted(
        {near if low < near <= high else head for near, head in zip(rounded, wanted, strict=True)}
    )
    return heads[1::2] or heads if context.width < 110 else heads


def _check_heads(heads: Sequence[float], emitters: Emitters) -> None:
    low, high = emitters.working_range or (0.0, math.inf)
    if len(heads) > 4:
        raise NomogramsError("a sheet has room for four inlet pressures; give fewer")
    if not all(low < head <= high * (1 + 1e-9) for head in heads):
        raise NomogramsError(
            "an inlet pressure lies outside the emitter's working range; choose one inside it"
        )


def _slopes(steepest: float) -> Floats:
    """Evenly spread, and such that every `_STEPS`-th from level is round."""
    step = round_down(steepest / 2.5, (1, 2, 5)) / _STEPS
    count = math.ceil(steepest / step - 1e-9)
    return step * np.arange(-count, count + 1.0)


def _slope_heading(say: Words, slope: float) -> str:
    way = say("dripline.downhill" if slope > 0 else "dripline.uphill") if slope else say.slope(0)
    return f"{way}\n{say.percent(abs(slope))}"


def _rounded_down(length: float) -> float:
    """A run is rounded down, so that the printed length passes too."""
    return math.floor(length) if length >= 10 else math.floor(10 * length) / 10


@dataclass(frozen=True)
class _Chart:
    say: Words
    heads: Sequence[float]
    slopes: Floats
    criterion: Criterion
    survey: runs.Survey
    with_table: bool

    @cached_property
    def excesses(self) -> dict[str, Floats]:
        """How far each line is from the limit of each band. Inside a band it is not positive."""
        excesses = {"desirable": self.criterion.excess(self.survey.lowest, self.survey.highest)}
        if self.criterion.working_range is None:
            excesses["acceptable"] = self.survey.variation - self.criterion.limits.acceptable
        return excesses

    @cached_property
    def runs(self) -> dict[str, Floats]:
        """For each band, the longest run by inlet head and slope."""
        return {
            band: runs.longest_run(self.survey.lengths, np.moveaxis(excess, 1, 0))
            for band, excess in self.excesses.items()
        }

    @property
    def is_capped(self) -> bool:
        return any((excess[:, -1] < 0).any() for excess in self.excesses.values())

    @property
    def _example_at(self) -> tuple[int, int]:
        """The second pressure, and the first tabled slope downhill."""
        return min(1, len(self.heads) - 1), len(self.slopes) // 2 + _STEPS

    def _run_text(self, length: float) -> str:
        return self.say.number(_rounded_down(self.say.units.length.from_si(length)))

    def example(self, emitters: Emitters) -> list[str]:
        say, (panel, column) = self.say, self._example_at
        head, run = self.heads[panel], float(self.runs["desirable"][panel, column])
        count = int(
            say.units.length.to_si(_rounded_down(say.units.length.from_si(run))) / emitters.spacing
            + 1e-6
        )
        return list(
            say.each(
                "dripline.example",
                pressure=say.pressure(head),
                slope=say.slope(tidy(self.slopes[column])),
                run=f"{self._run_text(run)} {say.units.length.symbol}",
                count=str(count),
                flow=say.flow(count * emitters.flow_at(head)),
            )
        )

    def __call__(self, canvas: Canvas, box: Box) -> None:
        if self.with_table:
            box = self._draw_table(canvas, box)
        unit = self.say.units.length
        passing = self.survey.lengths[(list(self.excesses.values())[-1] <= 0).any(axis=(0, 2))]
        longest = unit.from_si(
            float(passing.max(initial=max(run.max() for run in self.runs.values())))
        )
        top = longest if self.is_capped else round_span(0, 1.02 * longest)[1]
        columns = min(len(self.heads), 2)
        rows = math.ceil(len(self.heads) / columns)
        width, height = (box.width + 3) / columns, (box.height + 3) / rows
        for panel in range(len(self.heads)):
            left, upper = box.left + panel % columns * width, box.top + panel // columns * height
            self._draw_panel(
                canvas, Box(left, upper, left + width - 3, upper + height - 3), panel, top
            )

    def _draw_panel(self, canvas: Canvas, box: Box, panel: int, top: float) -> None:
        say, head, percents = self.say, self.heads[panel], 100 * self.slopes
        plot = framed_plot(
            canvas,
            box.inset(top=canvas.line_height("caption") - 0.6),
            Scale(
                f"slope-{panel + 1}", tidy(percents[0]), tidy(percents[-1]), say.each("scale.slope")
            ),
            Scale(f"length-{panel + 1}", 0, top, say.each("scale.run")),
            fine=box.width > 70,
        )
        wordings = say.each("dripline.panel", pressure=say.pressure(head), head=say.head(head))
        heading = fitting(canvas, "caption", wordings, plot.box.width)
        canvas.write(
            "caption",
            heading,
            (plot.box.centre[0], box.top + canvas.line_height("caption") / 2 - 0.3),
        )
        lengths = say.units.length.from_si(self.survey.lengths)
        rings = {
            band: rings_below(plot, percents, lengths, excess[panel], 0.0)
            for band, excess in self.excesses.items()
        }
        tags = (("pressure", say.units.pressure.from_si(head)),)
        regions = band_regions(say, plot.box, rings["desirable"], rings.get("acceptable"), tags)
        shade(canvas, plot.box, regions)
        if panel == self._example_at[0]:
            run = float(self.runs["desirable"][self._example_at])
            trace_reading(
                canvas, plot, percents[self._example_at[1]], say.units.length.from_si(run)
            )
        name_regions(canvas, plot.box, regions)

    def _draw_table(self, canvas: Canvas, box: Box) -> Box:
        """At the foot of the box. Returns the room above it."""
        say, level = self.say, len(self.slopes) // 2
        tabled = range(level % _STEPS, len(self.slopes), _STEPS)
        slopes = [Column(_slope_heading(say, tidy(self.slopes[index])), 1) for index in tabled]
        table = Table(
            [
                Column(say("dripline.inlet"), 1.05, False),
                Column(say("dripline.band"), 1.25, False),
                *slopes,
            ],
            box.left,
            box.right,
            leading=0.7,
        )
        rows = [
            (
                panel,
                [
                    say.pressure(head) if band == "desirable" else "",
                    say(f"band.{band}"),
                    *(self._run_text(lengths[panel, index]) for index in tabled),
                ],
            )
            for panel, head in enumerate(self.heads)
            for band, lengths in self.runs.items()
        ]
        height = sum(table.height(canvas, cells) for _, cells in rows) + table.header_height(canvas)
        top = box.bottom - height - canvas.line_height("heading") - 0.5
        y = table.draw_header(
            canvas, write_lines(canvas, "heading", [say("dripline.table")], box.left, top) + 0.5
        )
        for panel, cells in rows:
            y = table.draw_row(canvas, cells, y, striped=panel % 2 == 1)
        return box.inset(bottom=box.bottom - top + 2.5)
