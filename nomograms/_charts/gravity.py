"""The head along a gravity-fed submain, with its pressure zones and pipe sizes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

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
from nomograms.render.geometry import Box, Points, clipped_path
from nomograms.render.labels import label_point
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import Plot, Scale, round_span
from nomograms.render.traces import trace_step
from nomograms.solvers.arrays import Floats, floats


def make_sheet(
    context: ChartContext, *, design: GravityDesign, headline: str, is_papers: bool
) -> Sheet:
    drawn = traced(context, design, headline)
    return replace(drawn, product=context.say("gravity.papers")) if is_papers else drawn


def traced(context: ChartContext, design: GravityDesign, headline: str) -> Sheet:
    say, unit, profile = context.say, design.subunit, _Profile(context.say, design)
    stations, heads, middle = profile.stations, profile.heads, profile.middle
    reading = [
        f"H = {say.head(unit.inlet_head)}; Q = {say.flow(unit.section_flows[0])}",
        say("case.at", head=say.head(heads[middle]), length=say.length(stations[middle])),
    ]
    steps = steps_of(say.each("gravity.steps", slope=say.slope(unit.slope)), reading)
    legend = [Key("curve dashed", say("gravity.static"))]
    if context.is_figure:  # on a sheet the steps explain this line
        legend.insert(0, Key("trace solid", say("key.profile")))
    excess = heads.max() - max(profile.zone_tops)
    return Sheet(
        title=say("gravity.title"),
        product=series_title(say, design.pipes),
        question=say("gravity.question"),
        details=sentence(say("gravity.model")),
        outcome=Outcome(design.verdict.band, headline),
        plot=profile,
        legend=legend,
        steps=steps[: len(profile.marked)],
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


@dataclass(frozen=True, eq=False)
class _Profile:
    """The head at the inlet and at each node, over the pressure zones."""

    say: Words
    design: GravityDesign

    @property
    def stations(self) -> Floats:
        return np.append(0.0, self.design.stations)

    @property
    def heads(self) -> Floats:
        return np.append(self.design.subunit.inlet_head, self.design.heads)

    @property
    def zone_tops(self) -> list[float]:
        return [zone.allowance.highest_head for zone in self.design.zones]

    @property
    def middle(self) -> int:
        return len(self.heads) // 2

    @property
    def marked(self) -> list[int]:
        """The nodes that have a step."""
        is_shown = self.middle > 0 and self.heads[self.middle] > self._lowest
        return [0, self.middle] if is_shown else [0]

    @property
    def _lowest(self) -> float:
        return max(min(float(self.heads.min()), self.design.zones[0].allowance.lowest_head), 0.0)

    def __call__(self, canvas: Canvas, box: Box) -> None:
        say, design, unit, heads = self.say, self.design, self.design.subunit, self.heads
        length, shown = unit.nodes * unit.node_spacing, say.units.head
        highest = max(*self.zone_tops, heads.max())
        span = round_span(0.95 * shown.from_si(self._lowest), 1.08 * shown.from_si(highest))
        room = box.inset(top=strip_height(canvas) + 1 if design.pipes else 0)
        head = Scale("head", *span, say.each("scale.head"))
        plot = framed_plot(canvas, room, station_scale(say, length), head)
        regions = self._zones(plot)
        shade(canvas, plot.box, regions, "outline")
        static_heads = unit.inlet_head + floats([0, unit.slope * length])
        static = along_line(say, plot, floats([0, length]), static_heads)
        path = along_line(say, plot, self.stations, heads)
        for role, line in (("curve dashed", static), ("trace solid", path)):
            for piece in clipped_path(line, plot.box):
                canvas.stroke(role, piece, (("family", "head"),))
        self._mark_nodes(canvas, plot, path)
        draw_pipe_strip(canvas, say, plot, design.stretches())
        if design.pipes and heads[-1] > 0:
            label_point(canvas, plot.box, tuple(path[-1]), say.head(heads[-1]))
        name_regions(canvas, plot.box, regions)

    def _zones(self, plot: Plot) -> list[Region]:
        """The last first. Each reaches down to the top of the one before it."""
        say, tops, regions = self.say, self.zone_tops, []
        floors = [self.design.zones[0].allowance.lowest_head, *map(min, pairwise(tops))]
        for index, ends in enumerate(zip(tops, floors, strict=True)):
            upper, lower = plot.y.place(say.units.head.from_si(floats(ends))).tolist()
            ring = Box(plot.box.left, upper, plot.box.right, lower).corners()
            role = "zone odd" if index % 2 else "zone even"
            names = say.each("gravity.zone", number=str(index + 1))
            regions.append(Region(role, [ring], names, (("zone", index + 1),)))
        return regions[::-1]

    def _mark_nodes(self, canvas: Canvas, plot: Plot, path: Points) -> None:
        units, radius = self.say.units, min(0.7, plot.box.width / self.design.subunit.nodes / 3)
        for x, y in path[1:].tolist():
            if y <= plot.box.bottom:
                canvas.add(Dot("trace answer", (x, y), radius))
        if not canvas.numbered:
            return
        for number, node in enumerate(self.marked, start=1):
            station, head = self.stations[node], self.heads[node]
            spot = plot.point(units.length.from_si(station), units.head.from_si(head))
            stop = off_the_frame(plot.box, path, spot)
            trace_step(canvas, number, stop, is_answer=len(path) == 1)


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
                bore=say.at_least(zone.lateral_bore, say.units.bore),
            )
