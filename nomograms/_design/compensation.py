"""`design compensation`: emitters changed reach by reach to even out the flow."""

from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, get_args

import numpy as np

from nomograms import _options as option
from nomograms._catalog.reading import CatalogOption
from nomograms._design.answer import Answer
from nomograms._design.lateral_case import LateralCase
from nomograms._design.terrain import LengthOption, ProfileOption, ReachOption, read_ground
from nomograms._design.tubing import emitter_options, given_pipe
from nomograms._errors import NomogramsError, check_choice
from nomograms._quantities import FLOW, HEAD, Measure, counted, optional, quantity
from nomograms.solvers import compensation
from nomograms.solvers.arrays import Floats
from nomograms.solvers.uniformity import variation_among

Means = Literal["orifice", "microtube", "spacing"]

_SMALL_PART = Measure("length", 0.05e-3, 20.0, "0.05 mm to 20 m", "0.8mm or 2.8in")
_KEYS: dict[Means, tuple[str, float]] = {
    "orifice": ("orifice_diameter_mm", 1000),
    "microtube": ("microtube_length_mm", 1000),
    "spacing": ("spacing_m", 1),
}


@dataclass(frozen=True, eq=False)
class CompensationDesign:
    case: LateralCase
    by: Means
    size: float | None  # of the orifice, microtube or spacing at the reference head
    exponent: float
    given_reference: float | None
    stations: Floats  # a row a reach
    heads: Floats

    @property
    def feasible(self) -> bool:
        return self.case.estimate.dry_from is None

    @property
    def mean_heads(self) -> Floats:
        return compensation.mean_heads(self.heads)

    @property
    def reference_head(self) -> float:
        return self.given_reference or float(self.mean_heads[0])

    @property
    def ratios(self) -> Floats:
        head_ratios = self.mean_heads / self.reference_head
        return compensation.size_ratios(head_ratios, self.exponent)[self.by]

    def flows(self) -> tuple[Floats, Floats]:
        """The outflow a metre over its design value, before and after."""
        before = (self.heads / self.reference_head) ** self.exponent
        return before, (self.heads / self.mean_heads[:, None]) ** self.exponent

    def variations(self) -> tuple[float, float]:
        before, after = map(variation_among, self.flows())
        return before, after

    def to_dict(self) -> dict[str, Any]:
        before, after = self.variations() if self.feasible else (1.0, None)
        key, factor = _KEYS[self.by]
        schedule = (
            zip(self.stations, self.mean_heads.tolist(), self.ratios.tolist(), strict=True)
            if self.feasible
            else ()
        )
        return {
            "feasible": self.feasible,
            "by": self.by,
            "exponent": self.exponent,
            "reference_head_m": self.reference_head,
            "friction_loss_m": self.case.friction_loss,
            "pressure_variation": self.case.estimate.variation,
            "flow_variation_before": before,
            "flow_variation_after": after,
            "reaches": [
                {
                    "start_m": float(stations[0]),
                    "end_m": float(stations[-1]),
                    "mean_head_m": head,
                    "ratio": ratio,
                    key: self.size and factor * self.size * ratio,
                }
                for stations, head, ratio in schedule
            ],
        }


def design_compensation(
    *,
    head: option.HeadOption,
    length: LengthOption = None,
    flow: option.FlowOption = None,
    emitter_flow: option.EmitterFlow = None,
    spacing: option.Spacing = None,
    downhill: option.Downhill = None,
    uphill: option.Uphill = None,
    reach: ReachOption = (),
    profile: ProfileOption = None,
    diameter: option.Diameter = None,
    pipe: option.PipeName = None,
    catalog: CatalogOption = None,
    orifice: Annotated[str | None, "orifice diameter at the reference head"] = None,
    microtube: Annotated[str | None, "microtube length at the reference head"] = None,
    by: Annotated[Means | None, "what to change; else the size that is given, or spacing"] = None,
    exponent: Annotated[float | None, "emitter exponent; else 1 for microtubes and 0.5"] = None,
    reference_head: Annotated[str | None, "else the mean head of the first reach"] = None,
    reaches: Annotated[int, "number of equal reaches in the schedule"] = 5,
) -> Answer:
    """Schedule orifices, microtubes or spacings that even out the flow along a lateral.

    Example: nomograms design compensation --length 250ft --head 5.3ft --diameter 0.75in
    --emitter-flow 1.5gph --spacing 2ft --orifice 0.029in
    """
    tube = given_pipe(diameter, pipe, catalog)
    if tube is None:
        raise NomogramsError("the pipe is missing; give its diameter or a catalog pipe")
    if flow is not None and emitter_flow is not None:
        raise NomogramsError("give the total flow or the emitter flow, not both")
    if orifice and microtube and by is None:
        raise NomogramsError("give an orifice or a microtube, not both")
    means: Means = by or ("orifice" if orifice else "microtube" if microtube else "spacing")
    check_choice("by", means, get_args(Means))
    options = emitter_options(emitter_flow, spacing=spacing, exponent=exponent)
    ground = read_ground(length, downhill, uphill, reach, profile)
    case = LateralCase(
        ground, quantity("head", head, HEAD), tube, optional("flow", flow, FLOW), options
    )
    x = 1.0 if means == "microtube" and exponent is None else case.known.exponent_in_force
    if means == "orifice" and x != 0.5:
        raise NomogramsError(
            "an orifice has the exponent 0.5; leave out the exponent, or change the spacing"
        )
    case = replace(case, options=replace(options, rated_head=case.head if emitter_flow else None))
    sizes = {
        "orifice": optional("orifice", orifice, _SMALL_PART),
        "microtube": optional("microtube", microtube, _SMALL_PART),
        "spacing": case.known.spacing,
    }
    ends = np.linspace(0, ground.length, counted("reaches", reaches, 1, 50) + 1)
    stations = np.linspace(ends[:-1], ends[1:], 401, axis=1)
    heads = np.interp(stations, case.estimate.stations, case.estimate.heads)
    reference = optional("reference head", reference_head, HEAD)
    return Answer(
        "compensation", CompensationDesign(case, means, sizes[means], x, reference, stations, heads)
    )
