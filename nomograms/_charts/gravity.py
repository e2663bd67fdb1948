"""The head along a gravity-fed submain, with its pressure zones and pipe sizes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nomograms._base.text import sentence
from nomograms._charts.parts.pipe_strip import draw_pipe_strip, strip_height
from nomograms._charts.parts.pipes import series_title
from nomograms._charts.parts.pressure_profile import along_line, off_the_frame, station_scale
from nomograms._design.gravity import GravityDesign
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet, steps_of
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Dot
from nomograms.render.geometry import Box, clipped_path
from nomograms.render.labels import label_point
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import Scale, round_span
from nomograms.render.traces import trace_step
from nomograms.solvers.arrays import floats


def make_sheet(
    context: ChartContext, *, design: GravityDesign, headline: str, is_papers: bool
) -> Sheet:
    drawn = traced(context, design, headline)
    return replace(drawn, product=context.say("gravity.papers")) if is_papers else drawn


def traced(context: ChartContext, design: GravityDesign, headline: str) -> Sheet:
    say, unit = context.say, design.subunit
    length, shown = unit.nodes * unit.node_spacing, say.units.head
    stations, heads = np.append(0.0, design.stations), np.append(unit.inlet_head, design.heads)
    highest = [zone.allowance.highest_head for zone in design.zones]
    lowest = max(min(heads.min(), design.zones[0].allowance.lowest_head), 0.0)
    span = round_span(
        0.95 * shown.from_si(lowest), 1.08 * shown.from_si(max(*highest, heads.max()))
    )
    middle = len(heads) // 2
    marked = [0, middle] if middle and heads[middle] > lowest else [0]  # the nodes that have a step

    def draw(canvas: Canvas, box: Box) -> None:
        room = box.inset(top=strip_height(canvas) + 1 if design.pipes else 0)
        plot = framed_plot(
            canvas, room, station_scale(say, length), Scale("head", *span, say.each("scale.head"))
        )
        regions = []
        for index, head in reversed(list(enumerate(highest))):
            floor = (
                design.zones[0].allowance.lowest_head
                if index == 0
                else min(highest[index - 1], head)
            )
            upper, lower = plot.y.place(shown.from_si(floats([head, floor]))).tolist()
            names = say.each("gravity.zone", number=str(index + 1))
            ring = Box(plot.box.left, upper, plot.box.right, lower).corners()
            regions.append(
                Region(
                    f"zone {'odd' if index % 2 else 'even'}", [ring], names, (("zone", index + 1),)
                )
            )
        shade(canvas, plot.box, regions, "outline")
        static = along_line(
            say, plot, floats([0, length]), unit.inlet_head + floats([0, unit.slope * length])
        )
        path = along_line(say, plot, stations, heads)
        for role, line in (("curve dashed", static), ("trace solid", path)):
            for piece in clipped_path(line, plot.box):
                canvas.stroke(role, piece, (("family", "head"),))
        spacing = plot.box.width / unit.nodes
        canvas.add(
            *(
                Dot("trace answer", (x, y), min(0.7, spacing / 3))
                for x, y in path[1:].tolist()
                if y <= plot.box.bottom
            )
        )
        if canvas.numbered:
            for number, node in enumerate(marked, start=1):
                spot = plot.point(
                    say.units.length.from_si(stations[node]), shown.from_si(heads[node])
                )
                stop = off_the_frame(plot.box, path, spot)
                trace_step(canvas, number, stop, is_answer=len(path) == 1)
        draw_pipe_strip(canvas, say, plot, design.stretches())
        if design.pipes and heads[-1] > 0:
            label_point(canvas, plot.box, tuple(path[-1]), say.head(heads[-1]))
        name_regions(canvas, plot.box, regions)

    reading = [
        f"H = {say.head(unit.inlet_head)}; Q = {say.flow(unit.section_flows[0])}",
        say("case.at", head=say.head(heads[middle]), length=say.length(stations[middle])),
    ]
    steps = steps_of(say.each("gravity.steps", slope=say.slope(unit.slope)), reading)
    legend = [Key("curve dashed", say("gravity.static"))]
    if context.is_figure:  # on a sheet the steps explain this line
        legend.insert(0, Key("trace solid", say("key.profile")))
    excess = heads.max() - max(highest)
    return Sheet(
        title=say("gravity.title"),
        product=series_title(say, design.pipes),
        question=say("gravity.question"),
        details=sentence(say("gravity.model")),
        outcome=Outcome(design.verdict.band, headline),
        plot=draw,
        legend=legend,
        steps=steps[: len(marked)],
        notes=list(_zone_notes(say, design)),
        cautions=[say("gravity.too-high", head=say.head(excess))] if excess > 0 else [],
        basis=say(
            "gravity.basis",
            variation=say.percent(unit.flow_variation),
            factor=say.number(unit.local_loss_factor),
        ),
        method=[say("gravity.method")],
        catalog=design.source,
        aspect=0.95,
    )


def _zone_notes(say: Words, design: GravityDesign) -> Iterator[str]:
    """Which emitters and laterals go where."""
    zones = zip(design.zones, design.subunit.zones, strict=True)
    for number, (zone, emitter) in enumerate(zones, start=1):
        nodes = design.nodes_in(number)
        if nodes and zone.lateral_bore:
            yield say(
                "gravity.laterals",
                number=str(number),
                first=say.length(design.stations[nodes[0] - 1]),
                last=say.length(design.stations[nodes[-1] - 1]),
                head=say.head(emitter.mean_head),
                exponent=say.number(emitter.exponent),
                bore=say.bore(zone.lateral_bore),
            )
