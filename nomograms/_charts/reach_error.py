"""The error of replacing a line by a few reaches of mean flow, against its outlet count."""

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers.mean_flow import reach_error

_MOST_OUTLETS = 1000


def make_sheet(context: ChartContext) -> Sheet:
    say, example = context.say, 100.0

    def curves(plot: Plot) -> list[Curve]:
        counts = np.unique(np.geomspace(1, _MOST_OUTLETS, 150).round())
        possible = {reaches: counts[counts >= reaches] for reaches in (1, 2, 3, 4)}
        return [
            Curve(
                reaches,
                say.counted("reach-error.reaches", reaches),
                plot.path(outlets, 100 * reach_error(outlets, reaches)),
                "curve strong",
                required=True,
            )
            for reaches, outlets in possible.items()
        ]

    outlets = Scale("outlets", 1, _MOST_OUTLETS, say.each("scale.outlets"), log=True)
    found = float(reach_error(np.array([example]), 2)[0])
    error = Scale("error", 0, 22, say.each("scale.error"))
    plot = family_plot(outlets, error, "reaches", curves, (example, 100 * found))
    reading = [say.number(example), say.counted("reach-error.reaches", 2), say.variation(found)]
    return reference_sheet(say, "reach-error", plot, {}, reading)
