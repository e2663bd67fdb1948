"""One lateral with one pipe, and the heads along it by each method."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from nomograms._catalog.model import Emitters, Pipe
from nomograms._design.terrain import uniform_slope_of
from nomograms._design.tubing import (
    EmitterOptions,
    FrictionLaw,
    chart_gradient,
    dripline,
    friction_law,
)
from nomograms._errors import NomogramsError
from nomograms._options import Method
from nomograms._quantities import BORE, LENGTH
from nomograms.solvers import exact, refined, runs, submain, uneven_ground, uniform_slope
from nomograms.solvers.arrays import Floats, Values, floats
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE
from nomograms.solvers.ground import Ground
from nomograms.solvers.heads import Heads
from nomograms.solvers.roots import passing_span
from nomograms.solvers.uniformity import Criterion, Limits

FEW_OUTLETS = 30  # up to which the friction of even outflow is too low to leave uncorrected
_FAILING = np.inf  # in a search, a trial that cannot be solved simply does not pass
_HOPELESS = 100.0  # a friction ratio beyond which the refined method need not be asked


@dataclass(frozen=True, eq=False)
class LateralCase:
    ground: Ground
    head: float
    pipe: Pipe
    total_flow: float | None
    options: EmitterOptions
    method: Method = "classic"
    limits: Limits = Limits()  # noqa: RUF009 (frozen)
    friction: FrictionLaw = "darcy-weisbach"
    friction_factor: float = 0.03
    temperature: float = ROOM_TEMPERATURE

    @cached_property
    def known(self) -> EmitterOptions:
        return self.options.over(self.pipe)

    @cached_property
    def emitter_count(self) -> int | None:
        if self.known.spacing is None:
            return None
        count = int(self.ground.length / self.known.spacing + 0.02)
        if not 1 <= count <= exact.MOST_EMITTERS:
            raise NomogramsError(
                f"the line would have {count:,} emitters, "
                f"and 1 to {exact.MOST_EMITTERS:,} are allowed; "
                "check the length and spacing"
            )
        return count

    @cached_property
    def emitters(self) -> Emitters | None:
        if self.total_flow and self.emitter_count:
            shared = self.total_flow / self.emitter_count
            return replace(self.known, flow=shared, rated_head=self.head).complete(self.head)
        return self.known.complete(self.head)

    @cached_property
    def flow(self) -> float:
        """Q: given, or every emitter at the inlet head."""
        if self.emitters and self.emitter_count:
            return self.emitter_count * self.emitters.flow_at(self.head)
        if self.total_flow is None:
            raise NomogramsError(
                "the flow is missing; give the total flow, or emitter flow and spacing"
            )
        return self.total_flow

    @cached_property
    def chart_flow(self) -> float:
        """Q as it enters the chart, raised where the outlets are few."""
        few = (self.emitter_count or np.inf) <= FEW_OUTLETS
        return self.flow * submain.flow_allowance(self.emitter_count if few else None)

    @property
    def criterion(self) -> Criterion:
        return Criterion(self.limits, self.known.compensating_range)

    def gradient(self, flow: Values, bore: Values) -> Floats:
        c = self.pipe.hazen_williams_c
        return chart_gradient(self.method, flow, bore, c, self.known, self.temperature)

    @property
    def friction_loss(self) -> float:
        return self.ground.length * float(self.gradient(self.chart_flow, self.pipe.bore))

    def _heads(self, bores: Floats, starved: float = exact.DRY) -> tuple[Floats, Floats]:
        """Stations, and the heads there with a column for each bore."""
        positions = uneven_ground.positions_to_check(self.ground)
        stations = self.ground.length * positions
        losses = self.ground.length * self.gradient(self.chart_flow, bores)
        if self.method == "classic":
            return stations, uneven_ground.heads(self.ground, self.head, losses, stations[:, None])
        gains = self.ground.gain(self.ground.length * refined.POSITIONS[:, None]) / self.head
        ratios = self._refined(losses / self.head, gains, starved)
        energy = floats(
            [np.interp(positions, refined.POSITIONS, line) for line in (ratios - gains).T]
        )
        return stations, self.head * energy.T + self.ground.gain(stations[:, None])

    def _refined(self, friction_ratio: Floats, gains: Floats, starved: float) -> Floats:
        return refined.head_ratios(
            np.minimum(friction_ratio, _HOPELESS), gains, self.known.exponent_in_force, starved
        )

    @cached_property
    def estimate(self) -> Heads:
        """By the chart's method."""
        stations, heads = self._heads(floats([self.pipe.bore]))
        return Heads(stations, heads[:, 0], self.criterion)

    def passing_bores(self) -> tuple[float, float | None] | None:
        """The least and greatest desirable bore. Only steep ground has a greatest."""

        def excess(bores: Floats) -> Floats:
            heads = self._heads(bores, _FAILING)[1]
            return self.criterion.excess(heads.min(axis=0), heads.max(axis=0))

        found = passing_span(excess, BORE.lowest, BORE.highest)
        return found and (found[0], found[1] if found[1] < 0.999 * BORE.highest else None)

    def longest_run(self) -> float | None:
        """On a uniform slope, with the same flow a metre: up to where every length is desirable."""
        if (slope := uniform_slope_of(self.ground)) is None:
            return None
        lengths = np.geomspace(LENGTH.lowest, LENGTH.highest, 400)
        for _ in range(2):
            gradients = self.gradient(self.flow * lengths / self.ground.length, self.pipe.bore)
            a, b = gradients * lengths / self.head, slope * lengths / self.head
            if self.method == "classic":
                lowest, highest = uniform_slope.head_range(a, b)
            else:
                ratios = self._refined(
                    a, np.outer(refined.POSITIONS, np.clip(b, -_HOPELESS, _HOPELESS)), _FAILING
                )
                lowest, highest = ratios.min(axis=0), ratios.max(axis=0)
            excess = self.criterion.excess(self.head * lowest, self.head * highest)
            if excess[0] > 0:
                return 0.0
            found = float(runs.longest_run(lengths, excess))
            lengths = np.linspace(found / 1.05, found * 1.05, 50)
        return found

    def dripline(self, emitters: Emitters) -> exact.Dripline:
        law = friction_law(
            self.friction, self.temperature, self.pipe.hazen_williams_c, self.friction_factor
        )
        return dripline(self.pipe.bore, emitters, law)
