"""One lateral with one pipe, and the heads along it by the chart's method."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._design.tubing import EmitterData, Friction, Method, chart_method
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms.solvers import exact, submain
from nomograms.solvers.arrays import floats
from nomograms.solvers.chart_methods import ChartMethod, stations_of
from nomograms.solvers.ground import Ground
from nomograms.solvers.heads import Heads
from nomograms.solvers.uniformity import Criterion, Limits

FEW_OUTLETS = 30  # with no more outlets than this, even outflow understates the friction


@dataclass(frozen=True, eq=False, kw_only=True)
class Lateral:
    """A lateral as the user describes it, before it has a pipe."""

    ground: Ground
    head: float
    total_flow: float | None = None
    given_emitters: EmitterData = EmitterData()  # noqa: RUF009 (frozen)
    emitters_a_plant: float = 1
    method: Method = "classic"
    limits: Limits = Limits()  # noqa: RUF009 (frozen)
    friction: Friction = Friction()  # noqa: RUF009 (frozen)

    def with_pipe(self, pipe: Pipe) -> "LateralCase":
        values = {field.name: getattr(self, field.name) for field in fields(Lateral)}
        return LateralCase(**values, pipe=pipe)


@dataclass(frozen=True, eq=False, kw_only=True)
class LateralCase(Lateral):
    pipe: Pipe

    @cached_property
    def emitter_data(self) -> EmitterData:
        return self.given_emitters.completed_from(self.pipe)

    @cached_property
    def emitter_count(self) -> int | None:
        if self.emitter_data.spacing is None:
            return None
        count = int(self.ground.length / self.emitter_data.spacing + 0.02)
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
            return replace(self.emitter_data, flow=shared, rated_head=self.head).complete(self.head)
        return self.emitter_data.complete(self.head)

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
        return Criterion(self.limits, self.emitter_data.compensating_range)

    @cached_property
    def chart_method(self) -> ChartMethod:
        return chart_method(self.method, self.pipe, self.emitter_data, self.friction.temperature)

    @property
    def friction_loss(self) -> float:
        gradient = self.chart_method.gradient(self.chart_flow, self.pipe.bore)
        return self.ground.length * float(gradient)

    @cached_property
    def estimate(self) -> Heads:
        """The heads by the chart's method."""
        gradients = self.chart_method.gradient(self.chart_flow, floats([self.pipe.bore]))
        heads = self.chart_method.heads(self.ground, self.head, self.ground.length * gradients)
        return Heads(stations_of(self.ground), heads[:, 0], self.criterion)
