"""The emitters and the friction of a line: the catalog's, with whatever the user gave instead."""

from dataclasses import dataclass
from typing import Literal

from nomograms._base.errors import NomogramsError
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Emitters, Pipe
from nomograms.solvers import friction_laws
from nomograms.solvers.chart_methods import ChartMethod, Classic, Refined
from nomograms.solvers.exact import Dripline
from nomograms.solvers.friction_laws import ROOM_TEMPERATURE, DarcyWeisbach, Law

Method = Literal["classic", "refined"]
FrictionLaw = Literal["darcy-weisbach", "hazen-williams", "blasius", "laminar", "fully-turbulent"]
USUAL_EXPONENT = 0.5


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

    def completed_from(self, pipe: Pipe) -> "EmitterData":
        """These values, with the pipe's own emitters filling the gaps."""
        built_in = vars(pipe.emitters) if pipe.emitters else {}
        return EmitterData(
            **built_in | {name: v for name, v in vars(self).items() if v is not None}
        )

    @property
    def exponent_in_force(self) -> float:
        if self.exponent is None:
            return 0.0 if self.working_range else USUAL_EXPONENT
        return self.exponent

    @property
    def compensating_range(self) -> tuple[float, float] | None:
        return self.working_range if self.exponent_in_force <= COMPENSATING_EXPONENT else None

    def complete(self, default_head: float | None) -> Emitters | None:
        if self.flow is None or self.spacing is None:
            return None
        head, barb_loss = self.rated_head or default_head, self.barb_loss or 0.0
        return Emitters(
            self.flow,
            head,
            self.exponent_in_force,
            self.spacing,
            barb_loss,
            self.cv,
            self.compensating_range,
        )


@dataclass(frozen=True)
class Friction:
    """How the exact solver and the refined method calculate friction."""

    name: FrictionLaw = "darcy-weisbach"
    temperature: float = ROOM_TEMPERATURE  # °C
    factor: float = 0.03  # Darcy's f, for the fully turbulent law

    def law(self, pipe: Pipe) -> Law:
        laws: dict[FrictionLaw, Law] = {
            "darcy-weisbach": DarcyWeisbach(temperature=self.temperature),
            "hazen-williams": friction_laws.hazen_williams(pipe.hazen_williams_c),
            "blasius": DarcyWeisbach(friction_laws.blasius_factor, self.temperature),
            "laminar": DarcyWeisbach(friction_laws.laminar_factor, self.temperature),
            "fully-turbulent": friction_laws.fully_turbulent(self.factor),
        }
        return laws[self.name]


def chart_method(
    method: Method, pipe: Pipe, emitters: EmitterData, temperature: float
) -> ChartMethod:
    if method == "classic":
        return Classic(pipe.hazen_williams_c)
    if emitters.barb_loss and emitters.spacing is None:
        raise NomogramsError("a barb loss needs the emitter spacing; give it too")
    exponent, law = emitters.exponent_in_force, Friction(temperature=temperature).law(pipe)
    spacing, barb_loss = emitters.spacing or 1.0, emitters.barb_loss or 0.0
    return Refined(Dripline(pipe.bore, spacing, 0.0, exponent, barb_loss, law=law), exponent)


def dripline(pipe: Pipe, emitters: Emitters, friction: Friction) -> Dripline:
    """The line as the exact solver takes it."""
    return Dripline(
        pipe.bore,
        emitters.spacing,
        emitters.flow_at(1.0),
        emitters.exponent,
        emitters.barb_loss,
        law=friction.law(pipe),
    )
