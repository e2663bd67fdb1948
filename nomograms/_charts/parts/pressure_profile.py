"""The pressure along a line, drawn under the chart of a user's case."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._charts.parts.bands import band_regions, criterion_keys
from nomograms._charts.parts.pipes import velocity_caution
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import Key, Sheet
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, Points, clipped_path
from nomograms.render.labels import label_point
from nomograms.render.regions import name_regions, shade
from nomograms.render.scales import Plot, Scale, round_span
from nomograms.render.traces import trace_answer
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats
from nomograms.solvers.heads import Heads

_MOST_POINTS = 600
_ROLES = ("trace solid", "curve dashed")


def station_scale(say: Words, length: float) -> Scale:
    return Scale("station", 0, say.units.length.from_si(length), say.each("scale.station"))


def along_line(say: Words, plot: Plot, stations: Floats, heads: Floats) -> Points:
    """A path of heads or levels, with no more points than can be seen and its extremes kept."""
    stretches = np.array_split(np.arange(len(heads)), min(len(heads), _MOST_POINTS // 2))
    extremes = (part[pick(heads[part])] for part in stretches for pick in (np.argmin, np.argmax))
    kept = np.unique([0, len(heads) - 1, *extremes])
    return plot.path(say.units.length.from_si(stations[kept]), say.units.head.from_si(heads[kept]))


def draw_profile(
    canvas: Canvas, box: Box, say: Words, lines: Sequence[Heads], left: float = 0.0
) -> Plot:
    """The bands show how low the first line may fall from its own highest head."""
    line, unit = lines[0], say.units.head
    limits, top = line.criterion.limits, line.highest[1]
    desirable = line.criterion.working_range or ((1 - limits.desirable) * top, top)
    has_acceptable = not line.criterion.working_range and limits.acceptable > limits.desirable
    lowest = max(min(desirable[0], *(one.lowest[1] for one in lines)), 0.0)
    highest = max(one.highest[1] for one in lines)
    margin = 0.14 * (highest - lowest)
    span = round_span(unit.from_si(max(lowest - margin, 0)), unit.from_si(highest + margin))
    head = Scale("head", *span, say.each("scale.head"))
    plot = framed_plot(
        canvas, box, station_scale(say, line.stations[-1]), head, fine=False, left=left
    )

    def strip(low: float) -> list[Points]:
        upper = desirable[1] if line.criterion.working_range else unit.to_si(span[1])
        y_low, y_high = plot.y.place([unit.from_si(low), unit.from_si(upper)])
        return [Box(plot.box.left, y_high, plot.box.right, y_low).corners()]

    acceptable = strip((1 - limits.acceptable) * top) if has_acceptable else None
    regions = band_regions(say, plot.box, strip(desirable[0]), acceptable, (("panel", "profile"),))
    shade(canvas, plot.box, regions, "outline")
    for one, role in zip(lines, _ROLES, strict=False):
        for piece in clipped_path(along_line(say, plot, one.stations, one.heads), plot.box):
            canvas.stroke(role, piece, (("family", "head"),))
    marked = [line.lowest, line.highest] if line.lowest[1] >= 0 else [line.highest]
    spots = [
        plot.point(say.units.length.from_si(station), unit.from_si(value))
        for station, value in marked
    ]
    trace_answer(canvas, *spots)
    for spot, (_, value) in zip(spots, marked, strict=True):
        label_point(canvas, plot.box, spot, say.head(value))
    name_regions(canvas, plot.box, regions, ("area-label small",))
    return plot


def cautions(
    say: Words, line: Heads, pipe: Pipe, flow: float, max_velocity: float
) -> Iterator[str]:
    if line.dry_from is not None:
        yield say("case.dry", station=say.length(line.dry_from))
    yield from velocity_caution(say, float(friction.velocity(flow, pipe.bore)), max_velocity)
    if pipe.pressure_rating and line.highest[1] > pipe.pressure_rating:
        pressure, rating = map(say.pressure, (line.highest[1], pipe.pressure_rating))
        yield say("case.rating", pressure=pressure, rating=rating)


def with_profile(sheet: Sheet, say: Words, lines: Sequence[Heads], example: Sequence[str]) -> Sheet:
    """The sheet as the answer to a case. The second line, if any, is the exact solution."""

    def draw(canvas: Canvas, box: Box) -> None:
        height = max(0.24 * box.height, 30.0)
        sheet.plot(canvas, box.inset(bottom=height + 2.0))
        draw_profile(canvas, box.inset(top=box.height - height), say, lines)

    keys = [
        Key("trace", say("sheet.case")),
        Key(_ROLES[0], say("key.profile")),
        Key(_ROLES[1], say("key.exact")),
    ]
    legend = [*sheet.legend, *keys[: 1 + len(lines)]]
    if (own := criterion_keys(say, lines[0].criterion)[0]) not in legend:
        legend.append(
            Key(own.role, say("key.in-profile", meaning=own.text[0].lower() + own.text[1:]))
        )
    return replace(
        sheet, plot=draw, example=example, legend=legend, aspect=sheet.aspect + 0.4, is_case=True
    )
