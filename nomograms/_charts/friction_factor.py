"""The Darcy friction factor against the Reynolds number, for the laws that the solvers use."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from nomograms._charts.parts.marking import family_plot, reference_sheet
from nomograms._design.usual_values import USUAL_FRICTION_FACTOR
from nomograms._page.sheet import ChartContext, Sheet
from nomograms.render.curves import Curve
from nomograms.render.scales import Plot, Scale
from nomograms.solvers import friction_laws as laws
from nomograms.solvers.arrays import Floats


class _Law(NamedTuple):
    factor: Callable[[Floats], Floats]  # of the Reynolds number
    least_reynolds: float  # at which its curve begins
    role: str


def _laws(bore: float) -> dict[str, _Law]:
    hazen_williams = partial(laws.implied_factor, laws.hazen_williams(), bore=bore)
    constant = partial(np.full_like, fill_value=USUAL_FRICTION_FACTOR)
    return {
        "continuous": _Law(laws.continuous_factor, 500, "curve strong"),
        "laminar": _Law(laws.laminar_factor, 2000, "curve dotted"),
        "blasius": _Law(laws.blasius_factor, 500, "curve dash-dot"),
        "hazen-williams": _Law(hazen_williams, 500, "curve dashed"),
        "fully-turbulent": _Law(constant, 4000, "curve"),
    }


def make_sheet(context: ChartContext, *, bore: float) -> Sheet:
    say, example = context.say, 10_000.0
    drawn, length = _laws(bore), say.units.length

    def curves(plot: Plot) -> Iterator[Curve]:
        for name, law in drawn.items():
            numbers = np.geomspace(law.least_reynolds, plot.x.high, 300)
            yield Curve(name, "", plot.path(numbers, law.factor(numbers)), law.role, required=True)

    reynolds = Scale("reynolds", 500, 100_000, say.each("scale.reynolds"), log=True)
    factor = Scale("friction-factor", 0.015, 0.15, say.each("scale.friction-factor"), log=True)
    found = float(laws.continuous_factor(np.array(example)))
    viscosity = laws.viscosity(laws.ROOM_TEMPERATURE) / length.size**2
    velocity = example * laws.viscosity(laws.ROOM_TEMPERATURE) / bore
    given = f"{say.velocity(velocity)} × {say.length(bore)}"
    plot = family_plot(reynolds, factor, "law", curves, (example, found))
    keys = {law.role: say(f"law.{name}") for name, law in drawn.items()}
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
