"""Christiansen's uniformity against flow variation, for the usual shapes of pressure profile."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet, usual_flow_limits
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers.uniform_slope import uniformity_at


class _Shape(NamedTuple):
    """The friction and gain ratios that give a profile its shape, in proportion."""

    friction: float
    gain: float
    role: str  # of its curve


_SHAPES = {
    "friction": _Shape(1.0, 0.0, "curve strong"),
    "slope": _Shape(0.0, -1.0, "curve dashed"),
    "balanced": _Shape(1.0, 1.0, "curve dotted"),
}


def make_sheet(context: ChartContext) -> Sheet:
    say, variations, example = context.say, np.linspace(0, 0.4, 41), 0.2

    def curves(plot: Plot) -> Iterator[Curve]:
        for name, shape in _SHAPES.items():
            uniformities = uniformity_at(variations, shape.friction, shape.gain)
            path = plot.path(100 * variations, 100 * uniformities)
            yield Curve(name, "", path, shape.role, required=True)

    variation = Scale("flow-variation", 0, 40, say.each("scale.flow-variation"))
    uniformity = Scale("uniformity", 84, 100, say.each("scale.uniformity"))
    found = float(uniformity_at(np.array([example]), 1.0, 0.0)[0])
    plot = family_plot(variation, uniformity, "profile", curves, (100 * example, 100 * found))
    keys = {shape.role: say(f"uniformity.{name}") for name, shape in _SHAPES.items()}
    reading = [say.percent(example), say("uniformity.friction"), f"Cu = {say.variation(found)}"]
    sheet = reference_sheet(say, "uniformity", plot, keys, reading)
    return replace(sheet, notes=[usual_flow_limits(say)])
