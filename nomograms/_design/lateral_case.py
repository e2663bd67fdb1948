"""One lateral with one pipe, and the heads along it by the chart's method."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._design.tubing import (
    EmitterData,
    Friction,
    Target,
    chart_method,
    dripline,
    emitter_count,
    supply_for,
)
from nomograms._design.usual_values import MAX_VELOCITY, Method
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms.solvers import submain
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.chart_methods import ChartMethod, stations_of
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.friction_laws import laminar_limit
from nomograms.solvers.ground import Ground
from nomograms.solvers.heads import Heads
from nomograms.solvers.lateral_limits import FedLine
from nomograms.solvers.uniformity import Criterion

FEW_OUTLETS = 30  # with no more outlets than this, even outflow understates the friction

_CLOSE_SPACING = 0.1  # m


@dataclass(frozen=True, eq=False, kw_only=True)
class LateralTerms:
    """How a lateral is fed and judged, whatever its pipe, length and inlet head."""

    total_flow: float | None = None
    mean_flow: float | None = None  # of one emitter; the inlet head is then found
    given_emitters: EmitterData = field(default_factory=EmitterData)
    method: Method = "classic"
    target: Target = field(default_factory=Target)
    friction: Friction = field(default_factory=Friction)
    flushing: Flushing = field(default_factory=Flushing)
    max_velocity: float = MAX_VELOCITY["lateral"]

    def emitters_in(self, pipe: Pipe) -> EmitterData:
        """Tape that is known only by its flow a metre is solved with closely spaced outlets."""
        given = self.given_emitters
        if self.lacks_spacing(pipe) and given.flow_a_metre:
            given.check_barb_spacing()
            given = replace(given, spacing=_CLOSE_SPACING)
        return given.completed_from(pipe)

    def lacks_spacing(self, pipe: Pipe) -> bool:
        return self.given_emitters.spacing is None and pipe.emitters is None


@dataclass(frozen=True, eq=False, kw_only=True)
class LateralCase(LateralTerms):
    ground: Ground
    head: float
    pipe: Pipe
    head_is_found: bool = False
    length_is_found: bool = False

    @cached_property
    def emitter_data(self) -> EmitterData:
        return self.emitters_in(self.pipe)

    @cached_property
    def emitter_count(self) -> int | None:
        spacing = self.emitter_data.spacing
        return None if spacing is None else emitter_count(self.ground.length, spacing)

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
        if self.total_flow is None and self.pipe.unknown_emitters:
            raise NomogramsError(
                f"the catalog does not describe the emitters of {quoted(self.pipe.name)} in full; "
                "`nomograms catalog show` says what to add with --fill, or give the total flow"
            )
        if self.total_flow is None:
            raise NomogramsError(
                "the flow is missing; give the total flow, or emitter flow and spacing"
            )
        return self.total_flow

    @cached_property
    def chart_flow(self) -> float:
        """Q as it enters the chart, raised where the outlets are few."""
        if self.emitter_count and self.emitter_count <= FEW_OUTLETS:
            return self.flow * submain.flow_allowance(self.emitter_count)
        return self.flow

    @property
    def is_laminar(self) -> bool:
        """Even at the inlet."""
        return self.flow < laminar_limit(self.pipe.bore, self.friction.temperature)

    @cached_property
    def criterion(self) -> Criterion:
        return self.target.criterion(self.emitter_data)

    @property
    def rated_criterion(self) -> Criterion:
        """The criterion, with the rating of the pipe as a further limit."""
        return replace(self.criterion, rating=self.pipe.pressure_rating)

    @cached_property
    def chart_method(self) -> ChartMethod:
        return chart_method(self.method, self.pipe, self.emitter_data, self.friction)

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

    @cached_property
    def fed_line(self) -> FedLine | None:
        """The line for the exact solver; None unless the emitters are known."""
        if self.emitters is None:
            return None
        head = None if self.head_is_found else self.head
        return FedLine(
            dripline(self.pipe, self.emitters, self.friction),
            supply_for(self.emitter_data, head, self.mean_flow),
            self.rated_criterion,
        )

    @cached_property
    def emitter_stations(self) -> Floats:
        return (self.emitter_data.spacing or 0.0) * np.arange(1.0, (self.emitter_count or 0) + 1)

    @cached_property
    def emitter_gains(self) -> Floats:
        return self.ground.gain(self.emitter_stations)
