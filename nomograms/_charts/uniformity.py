"""Christiansen's uniformity against flow variation, for the usual shapes of pressure profile."""

from dataclasses import replace

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet, usual_flow_limits
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers.uniform_slope import uniformity_at

# The friction and gain ratios that give each shape, in proportion, and the role of its curve.
_SHAPES = {
    "friction": (1.0, 0.0, "curve strong"),
    "slope": (0.0, -1.0, "curve dashed"),
    "balanced": (1.0, 1.0, "curve dotted"),
}


def make_sheet(context: ChartContext) -> Sheet:
    say, variations, example = context.say, np.linspace(0, 0.4, 41), 0.2

    def curves(plot: Plot) -> list[Curve]:
        return [
            Curve(
                name,
                "",
                plot.path(100 * variations, 100 * uniformity_at(variations, a, b)),
                role,
                required=True,
            )
            for name, (a, b, role) in _SHAPES.items()
        ]

    variation = Scale("flow-variation", 0, 40, say.each("scale.flow-variation"))
    uniformity = Scale("uniformity", 84, 100, say.each("scale.uniformity"))
    found = float(uniformity_at(np.array([example]), 1.0, 0.0)[0])
    plot = family_plot(variation, uniformity, "profile", curves, (100 * example, 100 * found))
    keys = {role: say(f"uniformity.{name}") for name, (*_, role) in _SHAPES.items()}
    reading = [say.percent(example), say("uniformity.friction"), f"Cu = {say.variation(found)}"]
    sheet = reference_sheet(say, "uniformity", plot, keys, reading)
    return replace(sheet, notes=[usual_flow_limits(say)])
