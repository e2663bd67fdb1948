"""The profile of a designed mainline: ground, required head, energy line and sizes."""

import numpy as np

from nomograms._charts.parts.pipe_strip import draw_pipe_strip, strip_height
from nomograms._charts.parts.pipes import series_words
from nomograms._charts.parts.pressure_profile import along_line, station_scale
from nomograms._design.mainline import MainlineDesign
from nomograms._page.sheet import Key, Sheet
from nomograms._wording.verdicts import sentence, velocity_warning
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area
from nomograms.render.geometry import Box, points
from nomograms.render.labels import label_point
from nomograms.render.scales import Scale, round_span
from nomograms.render.traces import trace_answer
from nomograms.solvers.arrays import floats

_ROLES = {
    "ground": "ground",
    "required": "curve dashed",
    "energy": "curve strong",
    "actual": "trace solid",
}


def profile_sheet(say: Words, design: MainlineDesign) -> Sheet:
    ground, sections, unit = design.ground, design.sections, say.units.head
    lines = {
        "ground": ground.elevations,
        "required": design.required_levels,
        "energy": design.energy_line,
    }
    if sections:
        lines["actual"] = ground.elevations + floats(
            [design.inlet_head, *(one.head for one in sections)]
        )
    levels = unit.from_si(np.concatenate(list(lines.values())))
    margin = 0.06 * float(np.ptp(levels))
    level = Scale(
        "level",
        *round_span(levels.min() - margin, levels.max() + margin, 14),
        say.each("scale.level"),
    )

    def draw(canvas: Canvas, box: Box) -> None:
        room = box.inset(top=strip_height(canvas) + 1 if sections else 0)
        plot = framed_plot(canvas, room, station_scale(say, ground.length), level)
        paths = {
            name: along_line(say, plot, ground.stations, values) for name, values in lines.items()
        }
        floor = points((plot.box.right, plot.box.left), plot.box.bottom)
        canvas.add(Area("soil", (np.concatenate((paths["ground"], floor)),)))
        for name, path in paths.items():
            canvas.stroke(_ROLES[name], path, (("family", "level"), ("value", name)))
        draw_pipe_strip(
            canvas, say, plot, [(run[0].pipe, run[-1].end - run[0].start) for run in design.runs()]
        )
        for index, head in ((0, design.inlet_head), (-1, sections[-1].head)) if sections else ():
            spot = tuple(paths["actual"][index])
            trace_answer(canvas, spot)
            label_point(canvas, plot.box, spot, f"H = {say.head(head)}")

    values = {
        "length": say.length(ground.length),
        "head": say.head(design.inlet_head),
        "required": say.head(design.required_head),
        "gradient": say.percent(design.energy_gradient),
    }
    example = [say("mainline-profile.given", **values)]
    if sections:
        fastest = max(one.velocity for one in sections)
        lowest = min(design.inlet_head, *(one.head for one in sections))
        example += say.each(
            "mainline-profile.result",
            flow=say.flow(sections[0].flow),
            lowest=say.head(lowest),
            **values,
        )
        example += [say("mainline-profile.bent")] * bool(design.deepest_cut())
        example += map(sentence, velocity_warning(say, fastest, design.max_velocity))
        example += [say("mainline-profile.short")] * (not design.feasible)
    else:
        example.append(
            say("mainline-profile.impossible", needed=say.head(design.static_inlet_head))
        )
    pipes = [series_words(say, [one.pipe for one in sections])] if sections else []
    return Sheet(
        title=say("mainline-profile.title"),
        subtitle=" · ".join([*pipes, say("mainline.basis")]),
        plot=draw,
        steps=say.each("mainline-profile.steps"),
        example=example,
        method=[say("mainline.method")],
        legend=[Key(_ROLES[name], say(f"mainline-profile.{name}")) for name in lines],
        catalog=design.source,
        aspect=0.8,
        is_case=True,
    )
