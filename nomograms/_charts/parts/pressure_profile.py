"""The pressure along a line, drawn under the chart of a user's case."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nomograms._charts.parts.bands import band_regions, criterion_keys
from nomograms._page.sheet import Key, Outcome, Sheet, Step
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import SAMPLING, Canvas
from nomograms.render.geometry import Box, Point, Points, clipped_path, sampled
from nomograms.render.labels import label_point
from nomograms.render.regions import name_regions, shade
from nomograms.render.scales import Plot, Scale, round_span
from nomograms.render.traces import DISC_RADIUS, trace_answer, trace_step
from nomograms.solvers.arrays import Floats, floats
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
    canvas: Canvas, box: Box, say: Words, lines: Sequence[Heads], step: int, left: float = 0.0
) -> None:
    """The bands show where the lowest head of the first line may lie. `step` marks it."""
    line, unit = lines[0], say.units.head
    floors, ceiling = _band_limits(line)
    lowest = max(min(floors["desirable"], *(float(one.heads.min()) for one in lines)), 0.0)
    highest = max(lowest + 0.01, *(float(one.heads.max()) for one in lines))
    margin = 0.14 * (highest - lowest)
    span = round_span(unit.from_si(max(lowest - margin, 0)), unit.from_si(highest + margin))
    head = Scale("head", *span, say.each("scale.head"))
    plot = framed_plot(
        canvas, box, station_scale(say, line.stations[-1]), head, fine=False, left=left
    )

    def strip(low: float) -> list[Points]:
        upper = min(unit.from_si(ceiling), span[1])
        y_low, y_high = plot.y.place([min(unit.from_si(low), upper), upper])
        return [Box(plot.box.left, y_high, plot.box.right, y_low).corners()]

    has_acceptable = floors.get("acceptable", np.inf) < floors["desirable"]
    acceptable = strip(floors["acceptable"]) if has_acceptable else None
    regions = band_regions(
        say, plot.box, strip(floors["desirable"]), acceptable, (("panel", "profile"),)
    )
    shade(canvas, plot.box, regions, "outline")
    for one, role in zip(lines, _ROLES, strict=False):
        for piece in clipped_path(along_line(say, plot, one.stations, one.heads), plot.box):
            canvas.stroke(role, piece, (("family", "head"),))
    _mark_extremes(canvas, say, plot, line, step)
    name_regions(canvas, plot.box, regions, ("area-label small",))


def _band_limits(line: Heads) -> tuple[dict[str, float], float]:
    """The least head of each band, and the greatest head of all of them."""
    criterion, highest = line.criterion, float(line.heads.max())
    ceiling = criterion.rating or np.inf
    if criterion.working_range:
        low, high = criterion.working_range
        return {"desirable": low}, min(high, ceiling)
    floors = {
        band: criterion.least_head(limit, highest, line.mean_head)
        for band, limit in vars(criterion.limits).items()
    }
    return floors, ceiling


def _mark_extremes(canvas: Canvas, say: Words, plot: Plot, line: Heads, step: int) -> None:
    """The step stands at the lowest head, or where the line runs dry."""
    units, runs_dry = say.units, line.heads.min() < 0
    marked = [line.highest] if runs_dry else [line.lowest, line.highest]
    spots = [
        plot.point(units.length.from_si(station), units.head.from_si(head))
        for station, head in marked
    ]
    trace_answer(canvas, *spots)
    if canvas.numbered:
        path, stop = along_line(say, plot, line.stations, line.heads), spots[0]
        if runs_dry:
            first_dry = path[(path[:, 1] > plot.box.bottom).argmax()]
            stop = float(first_dry[0]), plot.box.bottom
        trace_step(canvas, step, off_the_frame(plot.box, path, stop))
    for spot, (_, head) in zip(spots, marked, strict=True):
        label_point(canvas, plot.box, spot, say.head(head))


def off_the_frame(box: Box, path: Points, spot: Point) -> Point:
    """The point of the path nearest to `spot` at which a disc covers no scale."""
    beside, above = DISC_RADIUS + 2.0, DISC_RADIUS + 0.5  # the dot at an end of the path must show
    inner = box.inset(beside, above, beside, above)
    pieces = clipped_path(path, inner) or clipped_path(path, box)
    places = np.concatenate([sampled(piece, SAMPLING) for piece in pieces] or [floats([spot])])
    x, y = places[np.linalg.norm(places - spot, axis=1).argmin()].tolist()
    return x, y


def lowest_step(say: Words, line: Heads) -> Step:
    """The step that `draw_profile` marks."""
    station, head = line.lowest
    if head < 0:
        return Step(say("case.runs-dry"), say.head(0.0))
    return Step(say("case.lowest"), say("case.at", head=say.head(head), length=say.length(station)))


def with_profile(sheet: Sheet, say: Words, lines: Sequence[Heads], outcome: Outcome) -> Sheet:
    """The sheet with the pressure under it: the line of the verdict, then any of the chart."""
    steps = [*sheet.steps, lowest_step(say, lines[0])]

    def draw(canvas: Canvas, box: Box) -> None:
        height = max(0.24 * box.height, 30.0)
        sheet.plot(canvas, box.inset(bottom=height + 2.0))
        draw_profile(canvas, box.inset(top=box.height - height), say, lines, len(steps))

    keys = [Key(_ROLES[0], say("key.profile")), Key(_ROLES[1], say("key.by-chart"))]
    legend = [*sheet.legend, *keys[: len(lines)]]
    if (own := criterion_keys(say, lines[0].criterion)[0]) not in legend:
        meaning = own.text[0].lower() + own.text[1:]
        has_other_bands = any(key.role == own.role for key in legend)
        legend.append(
            Key(own.role, say("key.in-profile", meaning=meaning)) if has_other_bands else own
        )
    return replace(
        sheet, outcome=outcome, plot=draw, legend=legend, steps=steps, aspect=sheet.aspect + 0.4
    )
