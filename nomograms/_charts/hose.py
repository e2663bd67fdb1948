"""A perforated spray hose: its longest length against inlet pressure, and its map of spray."""

import numpy as np

from nomograms._base.errors import converging
from nomograms._base.text import sentence
from nomograms._base.units import Unit
from nomograms._charts.parts.bands import band_keys, band_regions, rings_below
from nomograms._charts.parts.marking import draw_curves, trace_reading
from nomograms._charts.parts.pressure_profile import draw_profile, lowest_step, station_scale
from nomograms._design.hose import MM_AN_HOUR, TESTED_LENGTH, HoseDesign
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet, Step, steps_of
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot, repeated
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve
from nomograms.render.geometry import Box
from nomograms.render.regions import Region, name_regions, shade
from nomograms.render.scales import Scale, round_near, round_span, round_up, tidy
from nomograms.render.traces import trace_path, trace_step
from nomograms.solvers import runs
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.hose import Hose, survey
from nomograms.solvers.uniformity import Limits

_OUTFLOW_VARIATIONS = (10, 20)  # %
_DEPTH_STEPS = 5
_DEPTH_UNITS = {"metric": Unit("mm/h", MM_AN_HOUR), "us": Unit("in/h", 25.4 * MM_AN_HOUR)}
_AXIS_ROOM = 13.0  # mm, by which the two plots of a case line up


def make_sheet(context: ChartContext, *, hose: Hose, slope: float, limits: Limits) -> Sheet:
    say, units = context.say, context.say.units
    low, high = (units.pressure.from_si(head) for head in hose.working_range)
    pressures, example = np.linspace(low, high, 61), round_near((low + high) / 2)
    example = example if low < example < high else tidy((low + high) / 2)
    heads = units.pressure.to_si(np.append(pressures, example))
    with converging():
        top = _scale_end(say, hose, heads[:-1:10], slope, limits)
        found = survey(hose, heads, slope, units.length.to_si(top))
    lengths, least_outflow = units.length.from_si(found.lengths), hose.outflow(found.lowest)
    greatest_outflow = hose.outflow(np.maximum(found.highest, heads[:, None]))
    # These two have a row for each length and a column for each head, of which the example is last.
    variation = np.where(least_outflow > 0, found.variation, 1).T
    outflow_variation = (1 - least_outflow / greatest_outflow).T
    longest = float(runs.longest_run(lengths, variation - limits.desirable)[-1])

    def draw(canvas: Canvas, box: Box) -> None:
        pressure = Scale("pressure", low, high, say.each("scale.pressure"))
        plot = framed_plot(
            canvas, box, pressure, Scale("length", 0, top, say.each("scale.hose-length"))
        )
        desirable, acceptable = (
            rings_below(plot, pressures, lengths, variation[:, :-1], limit)
            for limit in (limits.desirable, limits.acceptable)
        )
        regions = band_regions(say, plot.box, desirable, acceptable)
        shade(canvas, plot.box, regions)
        if (tested := units.length.from_si(TESTED_LENGTH)) < top:
            canvas.stroke("curve dotted", plot.path((low, high), tested))
        trace_reading(canvas, plot, example, longest)
        curves = []
        for percent in _OUTFLOW_VARIATIONS:
            wordings = say.each("hose.outflow-variation", share=say.percent(percent / 100))
            label = wordings[-1] if context.is_figure else wordings[0]
            ends = runs.longest_run(lengths, outflow_variation[:, :-1] - percent / 100)
            path = plot.path(pressures, ends)
            curves.append(Curve(percent, label, path, "curve dashed", required=True))
        draw_curves(canvas, plot.box, "flow-variation", curves)
        name_regions(canvas, plot.box, regions)

    outflow = round(float(np.interp(longest, lengths, outflow_variation[:, -1])), 2)
    reading = [
        say.pressure(heads[-1]),
        say("hose.outflow", outflow=say.percent(outflow)),
        say.at_most(units.length.to_si(longest), units.length),
    ]
    return Sheet(
        title=say("hose.title"),
        product=say("hose.product"),
        question=say("hose.question"),
        condition=sentence(say.slope(slope)),
        details=_details(say, hose),
        plot=draw,
        legend=[
            *band_keys(say, limits),
            Key("curve dashed", say("hose.outflow-key")),
            Key("curve dotted", say("hose.tested")),
        ],
        steps=steps_of(say.each("hose.steps"), reading),
        cautions=[] if context.lacks_steps else [say("hose.uneven")],
        basis=_basis(say, hose),
        method=[say("hose.method")],
    )


def _scale_end(say: Words, hose: Hose, heads: Floats, slope: float, limits: Limits) -> float:
    """A round length beyond the longest acceptable hose, in the unit of the sheet."""
    rough = survey(hose, heads, slope, 1000.0)
    is_acceptable = (rough.variation <= limits.acceptable).any(axis=0)
    reach = float(rough.lengths[is_acceptable].max()) + rough.lengths[1]
    return round_span(0, 1.08 * say.units.length.from_si(reach))[1]


def traced(context: ChartContext, design: HoseDesign, headline: str) -> Sheet:
    say, line, length = context.say, design.line, context.say.units.length
    distances, depths = design.spray()
    depth_unit = _DEPTH_UNITS[say.units.name]
    both_sides = depth_unit.from_si(np.vstack((depths[:0:-1], depths)))
    across = length.from_si(np.concatenate((-distances[:0:-1], distances)))
    step = round_up(
        max(both_sides.max(), 1e-3) / (_DEPTH_STEPS - 0.5), (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
    )
    levels = [
        level for level in step * floats([0.2, *range(1, _DEPTH_STEPS)]) if level < both_sides.max()
    ]

    def draw(canvas: Canvas, box: Box) -> None:
        draw_profile(
            canvas, box.inset(bottom=0.62 * box.height), say, [line], step=1, left=_AXIS_ROOM
        )
        reach = 1.15 * across[(both_sides >= 0.2 * step).any(axis=1)].max(initial=across[-1] / 4)
        side = Scale("distance", *round_span(-reach, reach, 16), say.each("scale.distance"))
        plot = framed_plot(
            canvas,
            box.inset(top=0.4 * box.height),
            repeated(station_scale(say, line.stations[-1])),
            side,
            fine=False,
            left=_AXIS_ROOM,
        )
        regions = [
            Region(
                f"depth step-{index}",
                rings_below(plot, length.from_si(line.stations), across, -both_sides, -level),
                tags=(("depth", level),),
            )
            for index, level in enumerate(levels)
        ]
        shade(canvas, plot.box, regions, "outline")
        trace_path(canvas, plot.path((plot.x.low, plot.x.high), 0))
        if canvas.numbered:
            trace_step(canvas, 2, plot.point(plot.x.high / 2, 0))

    depth_keys = [
        Key(f"depth step-{index}", f"> {say.number(level)} {depth_unit.symbol}")
        for index, level in enumerate(levels)
    ]
    given = f"L = {say.length(line.stations[-1])}; H = {say.head(line.heads[0])}"
    return Sheet(
        title=say("hose.case-title"),
        product=say("hose.product"),
        question=say("hose.case-question"),
        condition=sentence(say.slope(design.slope)),
        details=_details(say, design.hose),
        outcome=Outcome(design.verdict.band, headline),
        plot=draw,
        legend=[*band_keys(say, line.criterion.limits), *depth_keys],
        steps=[lowest_step(say, line), Step(say("hose.from-above"), given)],
        basis=_basis(say, design.hose),
        method=[say("hose.method")],
        aspect=1.05,
    )


def _details(say: Words, hose: Hose) -> str:
    bore = say("pipe.heading", bore=say.amount(hose.bore, say.units.bore, 4))
    return f"{bore} · {say('hose.model')}"


def _basis(say: Words, hose: Hose) -> str:
    low, high = map(say.pressure, hose.working_range)
    return say(
        "hose.basis",
        slits=say.number(hose.slits_a_metre * say.units.length.size),
        c=say.number(hose.hazen_williams_c),
        low=low,
        high=high,
        length=say.length(TESTED_LENGTH),
    )
