"""The profile of a designed mainline: ground, required head, energy line and sizes."""

from typing import NamedTuple

import numpy as np

from nomograms._base.text import sentence
from nomograms._charts.parts.gauge import in_gauge_units
from nomograms._charts.parts.pipe_strip import draw_pipe_strip, strip_height
from nomograms._charts.parts.pipes import series_title
from nomograms._charts.parts.pressure_profile import along_line, off_the_frame, station_scale
from nomograms._design.mainline_result import MainlineDesign
from nomograms._design.verdict import SLACK
from nomograms._page.sheet import Key, Outcome, Sheet, Step
from nomograms._wording.mainline import (
    advice,
    duty,
    friction_method,
    headline,
    inlet_head,
    warnings,
)
from nomograms._wording.verdicts import advice_list
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area
from nomograms.render.geometry import Box, Points, points
from nomograms.render.scales import Scale, round_span
from nomograms.render.traces import trace_answer, trace_step
from nomograms.solvers.arrays import Floats, floats

_ROLES = {
    "ground": "ground",
    "required": "curve dashed",
    "energy": "curve strong",
    "actual": "trace solid",
    "frictionless": "trace solid",
}
_LABEL = "trace-label"
_HEADROOM = 0.16  # of the span of the lines, kept above them for the labels
_BASIS = {
    "energy-line": "lateral.classic",
    "velocity": "mainline-profile.basis",
    "least-cost": "mainline-profile.cheapest",
}


class _Line(NamedTuple):
    stations: Floats
    levels: Floats


def profile_sheet(say: Words, design: MainlineDesign) -> Sheet:
    case, sections, lines = design.case, design.sections, _lines(design)
    typed = in_gauge_units(say)
    levels = say.units.head.from_si(np.concatenate([line.levels for line in lines.values()]))
    flowing = "actual" if sections else "frictionless"
    heads = lines[flowing].levels[1:] - case.ground.elevations  # at each station
    tightest = 1 + int(heads[1:].argmin())  # the head is required only after the inlet
    span = float(np.ptp(levels))
    level = Scale(
        "level",
        *round_span(levels.min() - 0.06 * span, levels.max() + _HEADROOM * span, 14),
        say.each("scale.level"),
    )

    def draw(canvas: Canvas, box: Box) -> None:
        room = box.inset(top=strip_height(canvas) + 1 if sections else 0)
        plot = framed_plot(canvas, room, station_scale(say, case.ground.length), level)
        paths = {name: along_line(say, plot, *line) for name, line in lines.items()}
        floor = points((plot.box.right, plot.box.left), plot.box.bottom)
        canvas.add(Area("soil", (np.concatenate((paths["ground"], floor)),)))
        for name, path in paths.items():
            canvas.stroke(_ROLES[name], path, (("family", "level"), ("value", name)))
        stretches = [(run[0].pipe, run[-1].end - run[0].start) for run in design.runs()]
        if canvas.numbered:
            stations, energy = lines[flowing]
            for number, index in enumerate((0, 1 + tightest), start=1):
                spot = plot.point(
                    say.units.length.from_si(stations[index]), say.units.head.from_si(energy[index])
                )
                trace_step(canvas, number, off_the_frame(plot.box, paths[flowing], spot))
        ends = (inlet_head(design, typed), typed.head(float(heads[-1])))
        _label_ends(canvas, plot.box, paths[flowing], ends)
        draw_pipe_strip(canvas, say, plot, stretches)

    steps = [
        Step(
            say("mainline-profile.inlet-step"),
            say(
                "mainline-profile.inlet",
                flow=say.flow(case.flows[0]),
                head=inlet_head(design, typed),
            ),
        ),
        Step(
            say("case.lowest"),
            say(
                "case.at",
                head=typed.head(float(heads[tightest])),
                length=say.length(float(case.ground.stations[tightest])),
            ),
        ),
    ]
    pipes = [one.pipe for one in sections]
    return Sheet(
        title=say("mainline-profile.title"),
        product=series_title(say, pipes),
        question=say("mainline-profile.question"),
        condition=say("mainline-profile.long", length=say.length(case.ground.length)),
        details=sentence(say(_BASIS[design.sized_by])),
        outcome=Outcome(
            design.verdict.band, say.joined([headline(design, typed), *duty(design, typed)])
        ),
        plot=draw,
        legend=[Key(_ROLES[name], say(f"mainline-profile.{name}")) for name in lines],
        steps=steps,
        notes=[say.joined(_losses(design, typed)), *advice_list(say, advice(design, typed))],
        cautions=[sentence(one) for one in warnings(design, typed, is_brief=True)],
        basis=friction_method(case, say, pipes or case.pipes),
        catalog=case.catalog,
        aspect=0.8,
    )


def _lines(design: MainlineDesign) -> dict[str, _Line]:
    case, ground = design.case, design.case.ground
    stations, required = ground.stations.copy(), case.required_levels
    if design.start_head < case.required_head - SLACK and design.feasible:
        # The head is required only from the first station on, so the line starts just before it.
        stations[0], required[0] = max(0.0, stations[1] - 0.08 * ground.length), required[1]
    lines = {
        "ground": _Line(ground.stations, ground.elevations),
        "required": _Line(stations, required),
    }
    if design.sections and design.sized_by == "energy-line":
        lines["energy"] = _Line(ground.stations, design.energy_line)
    losses = [one.loss for one in design.sections] or [0.0] * (len(stations) - 1)
    lost = np.cumsum([0.0, case.allowances.at_inlet, *losses])
    lines["actual" if design.sections else "frictionless"] = _Line(
        np.append(0.0, ground.stations),
        ground.elevations[0] + design.inlet_head - lost,
    )
    return lines


def _label_ends(canvas: Canvas, box: Box, path: Points, heads: tuple[str, str]) -> None:
    """Each label takes the free place nearest to its end of the line. A far one gets a leader."""
    ends = path[[0, -1]].tolist()
    trace_answer(canvas, *ends)
    for (x, y), head, inwards in zip(ends, heads, (1, -1), strict=True):
        text = f"H = {head}"
        patch = canvas.patch(_LABEL, text, (x, y))
        across = inwards * (patch.half_width + 1.6)
        rises = sorted(np.arange(-box.height, box.height, 0.5).tolist(), key=lambda up: abs(up - 1))
        places = (patch._replace(x=x + across, y=y - up) for up in rises)
        inside = [place for place in places if place.grown(0.5).within(box)]
        place = next(filter(canvas.is_free, inside), inside[0])
        corner = (place.x - inwards * (patch.half_width + 0.5), place.y)
        if np.hypot(corner[0] - x, corner[1] - y) > 6:
            canvas.stroke("leader", floats([(x, y), corner]))
        canvas.write(_LABEL, text, (place.x, place.y))


def _losses(design: MainlineDesign, say: Words) -> list[str]:
    losses = {
        "friction": design.friction_loss,
        "fittings": design.fittings_loss,
        "inlet": design.case.allowances.at_inlet,
    }
    sentences = [
        say(f"mainline-profile.{name}-loss", head=say.head(loss))
        for name, loss in losses.items()
        if loss > SLACK
    ]
    if design.pump and design.pump.lift:
        sentences.append(say("mainline-profile.lift", head=say.length(design.pump.lift)))
    return sentences
