"""The pressure along the worst path of a field's mains, under a strip that names its pipes."""

from nomograms._base.text import short_name
from nomograms._charts.parts.pipe_strip import draw_pipe_strip, strip_height
from nomograms._design.field_path import WorstPath
from nomograms._page.sheet import Key
from nomograms._wording.field import gauge_text
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, Point, clipped_path
from nomograms.render.labels import label_point
from nomograms.render.scales import Scale, round_span
from nomograms.render.traces import trace_answer, trace_rings

_PRESSURE, _NEED = "trace solid", "curve dashed"
_MOST_STOPS = 16  # that are marked and named
_OFF_THE_FRAME = 0.015  # of the length, at each end


def profile_keys(say: Words, path: WorstPath) -> list[Key]:
    need = say(
        "field-plan.need-key",
        name=short_name(path.stops[-1].name),
        pressure=gauge_text(say, path.need),
    )
    return [Key(_PRESSURE, say("field-plan.pressure-key")), Key(_NEED, need)]


def draw_profile(canvas: Canvas, box: Box, say: Words, path: WorstPath, at_source: str) -> None:
    """Where no pressure is left, the line leaves the plot."""
    unit, length_unit = say.units.pressure, say.units.length
    stations, pressures = length_unit.from_si(path.stations), unit.from_si(path.heads)
    highest = max(float(pressures.max()), unit.from_si(path.need))
    margin = _OFF_THE_FRAME * float(stations[-1])
    x = Scale("station", -margin, stations[-1] + margin, say.each("field-plan.station-scale"))
    y = Scale("head", *round_span(0, 1.18 * highest), say.each("field-plan.pressure-scale"))
    plot = framed_plot(canvas, box.inset(top=strip_height(canvas) + 1), x, y, fine=False)
    canvas.stroke(_NEED, plot.path([x.low, x.high], unit.from_si(path.need)))
    for piece in clipped_path(plot.path(stations, pressures), plot.box):
        canvas.stroke(_PRESSURE, piece, (("family", "head"),))

    def spot(station: float, head: float) -> Point:
        return plot.point(length_unit.from_si(station), unit.from_si(max(head, 0.0)))

    *others, end = path.stops
    others = [stop for stop in others if stop.head > 0] if len(others) < _MOST_STOPS else []
    first, last = spot(0.0, float(path.heads[0])), spot(end.station, end.head)
    trace_rings(canvas, *(spot(stop.station, stop.head) for stop in others))
    trace_answer(canvas, first, last)
    left = gauge_text(say, end.head) if end.head > 0 else say("field-plan.no-pressure")
    at_end = say("field-plan.at", name=short_name(end.name, 24), pressure=left)
    label_point(canvas, plot.box, first, at_source)
    label_point(canvas, plot.box, last, at_end)
    for stop in others:
        name = short_name(stop.name, 24)
        label_point(canvas, plot.box, spot(stop.station, stop.head), name, "area-label small")
    # It comes last, so that its guides part around the labels.
    draw_pipe_strip(canvas, say, plot, [(one.pipe, one.length) for one in path.pipes])
