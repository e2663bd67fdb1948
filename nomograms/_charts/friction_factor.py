"""The Darcy friction factor against the Reynolds number, for the laws that the solvers use."""

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers import friction_laws as laws

_CONSTANT_FACTOR = 0.03


def make_sheet(context: ChartContext, *, bore: float) -> Sheet:
    say, example = context.say, 10_000.0
    hazen_williams, length = laws.hazen_williams(), say.units.length
    drawn = {
        "continuous": (laws.continuous_factor, 500, "curve strong"),
        "laminar": (laws.laminar_factor, 2000, "curve dotted"),
        "blasius": (laws.blasius_factor, 500, "curve dash-dot"),
        "hazen-williams": (
            lambda reynolds: laws.implied_factor(hazen_williams, reynolds, bore),
            500,
            "curve dashed",
        ),
        "fully-turbulent": (
            lambda reynolds: np.full_like(reynolds, _CONSTANT_FACTOR),
            4000,
            "curve",
        ),
    }

    def curves(plot: Plot) -> list[Curve]:
        sweeps = {
            name: np.geomspace(start, plot.x.high, 300) for name, (_, start, _) in drawn.items()
        }
        return [
            Curve(name, "", plot.path(sweeps[name], factor(sweeps[name])), role, required=True)
            for name, (factor, _, role) in drawn.items()
        ]

    reynolds = Scale("reynolds", 500, 100_000, say.each("scale.reynolds"), log=True)
    factor = Scale("friction-factor", 0.015, 0.15, say.each("scale.friction-factor"), log=True)
    found = float(laws.continuous_factor(np.array(example)))
    viscosity = laws.viscosity(laws.ROOM_TEMPERATURE) / length.size**2
    velocity = example * laws.viscosity(laws.ROOM_TEMPERATURE) / bore
    given = f"{say.velocity(velocity)} × {say.length(bore)}"
    plot = family_plot(reynolds, factor, "law", curves, (example, found))
    keys = {role: say(f"law.{name}") for name, (*_, role) in drawn.items()}
    return reference_sheet(
        say,
        "friction-factor",
        plot,
        keys,
        [
            f"{given}; Re = {say.number(example, 5)}",
            say("friction-factor.exact"),
            f"f = {say.number(found)}",
        ],
        bore=say.bore(bore),
        temperature=say.temperature(laws.ROOM_TEMPERATURE),
        viscosity=f"{say.number(viscosity, 2)} {length.symbol}²/s",
    )
