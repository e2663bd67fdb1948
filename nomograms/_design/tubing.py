"""The pipe and emitters of a line: the catalog's, with whatever the user gave instead."""

from dataclasses import dataclass, replace
from typing import Literal, get_args

from nomograms._catalog.choosing import named_pipe
from nomograms._catalog.model import COMPENSATING_EXPONENT, Emitters, Pipe
from nomograms._catalog.reading import CatalogSource, as_catalog
from nomograms._errors import NomogramsError, check_choice
from nomograms._options import Method, Quantities
from nomograms._quantities import (
    BORE,
    EMITTER_FLOW,
    HEAD,
    SPACING,
    bounded,
    optional,
    quantity,
    span,
)
from nomograms.solvers import friction, friction_laws, refined
from nomograms.solvers.arrays import Floats, Values
from nomograms.solvers.exact import Dripline
from nomograms.solvers.friction_laws import DarcyWeisbach, Law

FrictionLaw = Literal["darcy-weisbach", "hazen-williams", "blasius", "laminar", "fully-turbulent"]
USUAL_EXPONENT = 0.5


def given_pipe(
    diameter: str | None, name: str | None, catalog: CatalogSource, c: float | None = None
) -> Pipe | None:
    """The pipe that a bore or a name stands for. A bare bore has an empty name."""
    if diameter is not None and name is not None:
        raise NomogramsError("give the diameter or a catalog pipe, not both")
    if name is not None:
        return with_roughness(named_pipe(as_catalog(catalog), name), c)
    return (
        None
        if diameter is None
        else with_roughness(Pipe("", quantity("diameter", diameter, BORE)), c)
    )


def with_roughness(pipe: Pipe, c: float | None) -> Pipe:
    return pipe if c is None else replace(pipe, hazen_williams_c=c)


@dataclass(frozen=True)
class EmitterOptions:
    """What the user said of the emitters, in SI. None leaves a value to the catalog."""

    flow: float | None = None
    rated_head: float | None = None
    spacing: float | None = None
    exponent: float | None = None
    barb_loss: float | None = None
    cv: float | None = None
    working_range: tuple[float, float] | None = None

    def over(self, pipe: Pipe) -> "EmitterOptions":
        """These options, with the pipe's own emitters filling the gaps."""
        built_in = vars(pipe.emitters) if pipe.emitters else {}
        return EmitterOptions(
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

    def tube(self, bore: Values, temperature: float) -> Dripline:
        """The tube with its barbs, for the friction of the refined method."""
        if self.barb_loss and self.spacing is None:
            raise NomogramsError("a barb loss needs the emitter spacing; give it too")
        law = DarcyWeisbach(temperature=bounded("temperature", temperature, 0, 60))
        return Dripline(
            bore, self.spacing or 1.0, 0.0, self.exponent_in_force, self.barb_loss or 0.0, law=law
        )


def chart_gradient(
    method: Method,
    flow: Values,
    bore: Values,
    c: float,
    emitters: EmitterOptions,
    temperature: float,
) -> Floats:
    """ΔH/L of a lateral that takes in `flow`, by the classic or the refined method."""
    if method == "classic":
        return friction.gradient(flow, bore, friction.EVEN_OUTFLOW, c)
    return refined.mean_gradient(emitters.tube(bore, temperature), flow)


def emitter_options(
    flow: str | None = None,
    rated_head: str | None = None,
    spacing: str | None = None,
    exponent: float | None = None,
    barb_loss: float | None = None,
    cv: float | None = None,
    working_range: Quantities | None = None,
) -> EmitterOptions:
    if working_range and (exponent or 0) > COMPENSATING_EXPONENT:
        raise NomogramsError(
            "a working range is for compensating emitters; "
            f"give an exponent of {COMPENSATING_EXPONENT} or less"
        )
    return EmitterOptions(
        optional("emitter flow", flow, EMITTER_FLOW),
        optional("rated head", rated_head, HEAD),
        optional("spacing", spacing, SPACING),
        exponent if exponent is None else bounded("exponent", exponent, 0, 1),
        barb_loss if barb_loss is None else bounded("barb loss", barb_loss, 0, 20),
        cv if cv is None else bounded("CV", cv, 0, 0.5),
        span("working range", working_range, HEAD) if working_range else None,
    )


def friction_law(name: FrictionLaw, temperature: float, c: float, factor: float) -> Law:
    check_choice("friction", name, get_args(FrictionLaw))
    bounded("temperature", temperature, 0, 60)
    laws: dict[str, Law] = {
        "darcy-weisbach": DarcyWeisbach(temperature=temperature),
        "hazen-williams": friction_laws.hazen_williams(c),
        "blasius": DarcyWeisbach(friction_laws.blasius_factor, temperature),
        "laminar": DarcyWeisbach(friction_laws.laminar_factor, temperature),
        "fully-turbulent": friction_laws.fully_turbulent(
            bounded("friction factor", factor, 0.005, 0.2)
        ),
    }
    return laws[name]


def dripline(bore: float, emitters: Emitters, law: Law) -> Dripline:
    return Dripline(
        bore,
        emitters.spacing,
        emitters.flow_at(1.0),
        emitters.exponent,
        emitters.barb_loss,
        law=law,
    )
