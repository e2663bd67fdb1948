"""The emitters and the friction of a line: the catalog's, with whatever the user gave instead."""

import math
from dataclasses import dataclass, replace

from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._design.usual_values import (
    TYPICAL_BARB_LOSS,
    USUAL_EXPONENT,
    USUAL_FRICTION_FACTOR,
    FrictionLaw,
    Method,
)
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Emitters, Pipe
from nomograms._inputs.quantities import HEAD
from nomograms.solvers import friction_laws
from nomograms.solvers.chart_methods import ChartMethod, Classic, Refined
from nomograms.solvers.exact import MOST_EMITTERS, Dripline
from nomograms.solvers.flushing import Flushing, InletNeeds
from nomograms.solvers.friction import SMOOTH_PLASTIC
from nomograms.solvers.friction_laws import PLASTIC_ROUGHNESS, ROOM_TEMPERATURE, DarcyWeisbach, Law
from nomograms.solvers.supply import GivenHead, LowestHead, MeanFlow, Supply
from nomograms.solvers.uniformity import Criterion, Evenness, Limits, manufacture_factor

NEARLY_A_SPACING = 0.02  # of a spacing; a length that is so much short still holds its last one
_NEARLY_THE_SAME = 0.05  # a compensating emitter may differ this much from the mean flow asked for


@dataclass(frozen=True)
class EmitterData:
    """What is known of the emitters, in SI units. A value that is not known is None."""

    flow: float | None = None
    rated_head: float | None = None
    spacing: float | None = None
    exponent: float | None = None
    barb_loss: float | None = None
    cv: float | None = None
    working_range: tuple[float, float] | None = None
    barb_length: float | None = None
    flow_a_metre: float | None = None  # in place of `flow`, as tape is sold
    per_plant: float = 1.0
    is_rated_at_inlet: bool = False  # the flow was given for the inlet head, whatever that is

    def completed_from(self, pipe: Pipe) -> "EmitterData":
        """These values, with the pipe's own emitters filling the gaps."""
        built_in = dict(vars(pipe.emitters)) if pipe.emitters else {}
        if not (built_in.get("barb_loss") or built_in.get("barb_length")):
            built_in |= {"barb_loss": None, "barb_length": None}  # no real emitter has none
        given = {name: value for name, value in vars(self).items() if value is not None}
        data = EmitterData(**built_in | given)
        if data.flow_a_metre and data.spacing:
            return replace(data, flow=data.flow_a_metre * data.spacing)
        return data

    def fed_at(self, head: float) -> "EmitterData":
        """What the same description means with another inlet head."""
        return replace(self, rated_head=head) if self.is_rated_at_inlet else self

    @property
    def lacks_barb_loss(self) -> bool:
        return self.barb_loss is None and self.barb_length is None

    @property
    def has_barbs(self) -> bool:
        return bool(self.barb_loss or self.barb_length)

    def check_barb_spacing(self) -> None:
        if self.has_barbs and self.spacing is None:
            raise NomogramsError("a barb loss needs the emitter spacing; give it too")

    @property
    def compensates(self) -> bool:
        return self.exponent_in_force <= COMPENSATING_EXPONENT

    @property
    def lacks_working_range(self) -> bool:
        return self.compensates and not self.working_range

    def with_typical_barb_loss(self) -> "EmitterData":
        return replace(self, barb_loss=TYPICAL_BARB_LOSS, barb_length=0.0)

    @property
    def exponent_in_force(self) -> float:
        if self.exponent is None:
            return 0.0 if self.working_range else USUAL_EXPONENT
        return self.exponent

    @property
    def compensating_range(self) -> tuple[float, float] | None:
        return self.working_range if self.compensates else None

    def complete(self, default_head: float | None) -> Emitters | None:
        if self.flow is None or self.spacing is None:
            return None
        return Emitters(
            flow=self.flow,
            rated_head=self.rated_head or default_head,
            exponent=self.exponent_in_force,
            spacing=self.spacing,
            barb_loss=self.barb_loss or 0.0,
            cv=self.cv,
            working_range=self.compensating_range,
            barb_length=self.barb_length or 0.0,
        )


@dataclass(frozen=True)
class Target:
    """The evenness that the user asks for: its measure, and the limits of the bands."""

    measure: Evenness = "pressure"
    limits: Limits = Limits()  # noqa: RUF009 (frozen)

    def criterion(self, emitters: EmitterData) -> Criterion:
        working_range = emitters.compensating_range
        if self.measure == "eu" and emitters.cv is None and not working_range:
            raise NomogramsError(
                "the eu criterion needs the emitter's coefficient of variation; "
                "give the CV from the maker's sheet, such as 0.03"
            )
        manufacture = manufacture_factor(emitters.cv or 0.0, emitters.per_plant)
        return Criterion(
            self.limits, working_range, self.measure, emitters.exponent_in_force, manufacture
        )


@dataclass(frozen=True)
class Friction:
    """How the exact solver and the refined method calculate friction."""

    name: FrictionLaw = "darcy-weisbach"
    temperature: float = ROOM_TEMPERATURE  # °C
    factor: float = USUAL_FRICTION_FACTOR
    roughness: float | None = None  # of the wall, in m

    def law(self, pipe: Pipe) -> Law:
        """A pipe with a C of its own loses by Hazen–Williams, but never less than by this law.

        Hazen–Williams alone would make a slightly rough narrow tube lose less than a smooth one.
        """
        by_c = friction_laws.hazen_williams(pipe.hazen_williams_c)
        if self.name == "hazen-williams":
            return by_c
        if self.roughness is not None:
            return friction_laws.swamee_jain(self.roughness, self.temperature)
        laws: dict[FrictionLaw, Law] = {
            "darcy-weisbach": DarcyWeisbach(temperature=self.temperature),
            "swamee-jain": friction_laws.swamee_jain(PLASTIC_ROUGHNESS, self.temperature),
            "blasius": DarcyWeisbach(friction_laws.blasius_factor, self.temperature),
            "laminar": DarcyWeisbach(friction_laws.laminar_factor, self.temperature),
            "fully-turbulent": friction_laws.fully_turbulent(self.factor),
        }
        smooth = laws[self.name]
        return friction_laws.greater_of(smooth, by_c) if is_rough(pipe) else smooth


def is_rough(pipe: Pipe) -> bool:
    return pipe.hazen_williams_c < SMOOTH_PLASTIC


def chart_method(
    method: Method, pipe: Pipe, emitters: EmitterData, friction: Friction
) -> ChartMethod:
    if method == "classic":
        return Classic(pipe.hazen_williams_c)
    emitters.check_barb_spacing()
    tube = Dripline(
        pipe.bore,
        emitters.spacing or 1.0,
        coefficient=0.0,
        exponent=emitters.exponent_in_force,
        barb_loss=emitters.barb_loss or 0.0,
        barb_length=emitters.barb_length or 0.0,
        law=replace(friction, name="darcy-weisbach").law(pipe),
    )
    return Refined(tube, emitters.exponent_in_force)


def dripline(pipe: Pipe, emitters: Emitters, friction: Friction) -> Dripline:
    """The line as the exact solver takes it. Under its range an emitter does not compensate."""
    opening_head = emitters.working_range[0] if emitters.working_range else 0.0
    return Dripline(
        pipe.bore,
        emitters.spacing,
        coefficient=emitters.flow_at(1.0),
        exponent=emitters.exponent,
        barb_loss=emitters.barb_loss,
        opening_head=max(opening_head, Dripline.opening_head),
        law=friction.law(pipe),
        barb_length=emitters.barb_length,
    )


def flushing_dict(flushing: Flushing, needs: InletNeeds | None) -> dict[str, float | None]:
    return {
        "velocity_mps": flushing.velocity,
        "end_head_m": flushing.end_head,
        "inlet_head_m": needs.head if needs else None,
        "inlet_flow_lps": 1000 * needs.flow if needs else None,
    }


def emitter_count(length: float, spacing: float) -> int:
    count = int(length / spacing + NEARLY_A_SPACING)
    if not 1 <= count <= MOST_EMITTERS:
        raise NomogramsError(
            f"the line would have {count:,} emitters, and 1 to {MOST_EMITTERS:,} are allowed; "
            "check the length and spacing"
        )
    return count


def supply_for(emitters: EmitterData, head: float | None, mean_flow: float | None) -> Supply:
    """The inlet head as given; else the least for compensating emitters; else for the mean flow."""
    if head is not None:
        return GivenHead(head)
    x, flow = emitters.exponent_in_force, emitters.flow
    if working_range := emitters.compensating_range:
        if mean_flow and flow and abs(mean_flow / flow - 1) > _NEARLY_THE_SAME:
            raise NomogramsError(
                f"these emitters compensate, and give {plain(3.6e6 * flow)} L/h at any pressure "
                "in their range; ask for that mean flow, or leave it out"
            )
        return LowestHead(max(working_range[0], HEAD.lowest))
    if mean_flow is None:
        raise NomogramsError(
            "the inlet head is missing; "
            "give it, or give the mean flow of the emitters to have it found"
        )
    if not (flow and emitters.rated_head and x):
        raise NomogramsError(
            "a mean flow needs emitters whose flow changes with pressure; "
            "name a dripline, or give the emitter flow, rated head, exponent and spacing"
        )
    log_head = math.log(emitters.rated_head) + math.log(mean_flow / flow) / x
    if not math.log(HEAD.lowest) <= log_head <= math.log(HEAD.highest):
        raise NomogramsError(
            f"these emitters do not give that mean flow at any pressure from {HEAD.span}; check it"
        )
    return MeanFlow(math.exp(log_head), x)
