"""Flow variation against pressure variation, for a family of emitter exponents."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet, usual_flow_limits, weight
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers.uniformity import flow_variation

_USUAL_EXPONENTS = (0.5, 1.0, 0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9)
_EXAMPLE = 0.2  # a pressure variation


def make_sheet(context: ChartContext, *, exponents: Sequence[float] = ()) -> Sheet:
    say, variations = context.say, np.linspace(0, 0.5, 51)
    family, asked_for = exponents or _USUAL_EXPONENTS, bool(exponents)

    def curves(plot: Plot) -> Iterator[Curve]:
        for x in family:
            path = plot.path(100 * variations, 100 * flow_variation(variations, x))
            yield Curve(x, say.number(x), path, weight(x), required=asked_for)

    pressure = Scale("pressure-variation", 0, 50, say.each("scale.pressure-variation"))
    flow = Scale("flow-variation", 0, 50, say.each("scale.flow-variation"))
    found = float(flow_variation(_EXAMPLE, family[0]))
    plot = family_plot(
        pressure,
        flow,
        "exponent",
        curves,
        reading=(100 * _EXAMPLE, 100 * found),
        wordings=say.each("caption.exponent"),
        inset=0.1,
        asked_for=asked_for,
    )
    values = [say.percent(_EXAMPLE), f"x = {say.number(family[0])}", say.variation(found)]
    sheet = reference_sheet(say, "flow-variation", plot, {}, values)
    return replace(sheet, notes=[usual_flow_limits(say)])
