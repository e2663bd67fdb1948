"""The share of a line's friction loss spent along it, for each flow regime."""

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers.friction import FLOW_EXPONENT, share_lost

_ROLES = {1.0: "curve dotted", 1.75: "curve dashed", FLOW_EXPONENT: "curve strong", 2.0: "curve"}
_NAMES = {1.0: "laminar", 1.75: "blasius", FLOW_EXPONENT: "hazen-williams", 2.0: "fully-turbulent"}


def make_sheet(context: ChartContext) -> Sheet:
    say, positions, middle = context.say, np.linspace(0, 1, 101), 0.5

    def curves(plot: Plot) -> list[Curve]:
        return [
            Curve(m, "", plot.path(positions, share_lost(positions, m)), role, required=True)
            for m, role in _ROLES.items()
        ]

    position = Scale("position", 0, 1, say.each("scale.position"))
    share = Scale("share-lost", 0, 1, say.each("scale.share-lost"))
    spent = float(share_lost(middle))
    plot = family_plot(position, share, "flow-exponent", curves, (middle, spent))
    keys = {
        role: f"{say(f'law.{_NAMES[m]}')}, m = {say.number(m, 4)}" for m, role in _ROLES.items()
    }
    reading = [
        say.number(middle),
        say("law.hazen-williams"),
        f"R = {say.number(spent, 2)}",
    ]
    return reference_sheet(say, "energy-gradient", plot, keys, reading)
