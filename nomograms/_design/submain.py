"""`design submain`: size it by the chart for its slope, then check the pipe."""

from dataclasses import dataclass
from typing import Annotated, Any

from nomograms import _options as option
from nomograms._catalog.choosing import series_pipes
from nomograms._catalog.model import Pipe
from nomograms._catalog.reading import CatalogOption, as_catalog
from nomograms._design.answer import Answer
from nomograms._design.tubing import given_pipe
from nomograms._errors import NomogramsError
from nomograms._quantities import (
    FLOW,
    HEAD,
    LENGTH,
    LIMIT,
    VELOCITY,
    counted,
    optional,
    quantity,
    signed_slope,
)
from nomograms.solvers import friction, submain
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.heads import Heads
from nomograms.solvers.uniformity import Criterion, Limits


@dataclass(frozen=True)
class SubmainCase:
    length: float
    head: float
    flow: float
    slope: float
    outlets: int | None
    limit: float

    @property
    def allowed_gradient(self) -> float:
        return submain.allowed_gradient(self.slope, self.length / self.head, self.limit)

    @property
    def chart_flow(self) -> float:
        """Q as it enters a chart, raised where the outlets are few."""
        return self.flow * submain.flow_allowance(self.outlets)

    def least_bore(self, c: float) -> float | None:
        if self.allowed_gradient <= 0:
            return None
        return float(
            friction.least_bore(
                self.flow, self.allowed_gradient, submain.loss_coefficient(self.outlets), c
            )
        )

    def loss(self, pipe: Pipe) -> float:
        coefficient = submain.loss_coefficient(self.outlets)
        return self.length * float(
            friction.gradient(self.flow, pipe.bore, coefficient, pipe.hazen_williams_c)
        )

    def heads(self, pipe: Pipe) -> Heads:
        positions, lost = submain.share_lost(self.outlets)
        heads = self.head - self.loss(pipe) * lost + self.slope * self.length * positions
        return Heads(self.length * positions, heads, Criterion(Limits(self.limit, self.limit)))

    def passes(self, pipe: Pipe) -> bool:
        return self.heads(pipe).band == "desirable"


@dataclass(frozen=True)
class SubmainDesign:
    case: SubmainCase
    pipe: Pipe
    offered: tuple[Pipe, ...]  # the series to choose from, or just the given pipe
    chart_pipe: Pipe | None  # the one that the chart's rule lands on
    catalog: str  # its name, if the pipe is from one
    chosen: bool  # by us, and not by the user
    max_velocity: float

    def to_dict(self) -> dict[str, Any]:
        case, line = self.case, self.case.heads(self.pipe)
        least = case.least_bore(self.pipe.hazen_williams_c)
        return {
            "regime": submain.regime(case.slope),
            "pipe": self.pipe.name or None,
            "inside_diameter_mm": 1000 * self.pipe.bore,
            "min_diameter_mm": least and 1000 * least,
            "passes": case.passes(self.pipe),
            "limit": case.limit,
            "pressure_variation": line.variation,
            "friction_loss_m": case.loss(self.pipe),
            "elevation_gain_m": case.slope * case.length,
            "outlet_count": case.outlets,
            "outlet_factor": submain.loss_coefficient(case.outlets) / friction.FULL_FLOW,
            "inlet_flow_lps": 1000 * case.flow,
            "inlet_velocity_mps": float(friction.velocity(case.flow, self.pipe.bore)),
            "lowest_head_m": line.lowest[1],
            "highest_head_m": line.highest[1],
            "end_head_m": float(line.heads[-1]),
        }


def design_submain(
    *,
    length: Annotated[str, "length of the submain, such as 30m"],
    head: option.HeadOption,
    flow: option.FlowOption = None,
    outlets: Annotated[int | None, "number of evenly spaced outlets"] = None,
    outlet_flow: Annotated[str | None, "flow of one outlet, in place of the total"] = None,
    downhill: option.Downhill = None,
    uphill: option.Uphill = None,
    limit: option.SubmainLimit = None,
    diameter: option.Diameter = None,
    pipe: option.PipeName = None,
    catalog: CatalogOption = None,
    series: option.Series = None,
    max_velocity: option.MaxVelocity = "2m/s",
) -> Answer:
    """Size a submain and check the pipe, or check a given one.

    Example: nomograms design submain --length 10m --head 10m --flow 1.67L/s --outlets 10
    """
    if outlets is not None:
        counted("outlets", outlets, 1, MOST_EMITTERS)
    if flow is not None and outlet_flow is None:
        total = quantity("flow", flow, FLOW)
    elif flow is None and outlets and outlet_flow is not None:
        total = outlets * quantity("outlet flow", outlet_flow, FLOW)
    else:
        raise NomogramsError("give either the total flow, or the outlets and the outlet flow")
    case = SubmainCase(
        quantity("length", length, LENGTH),
        quantity("head", head, HEAD),
        total,
        signed_slope(downhill, uphill),
        outlets,
        optional("limit", limit, LIMIT) or submain.DEFAULT_LIMIT,
    )
    fastest = quantity("max velocity", max_velocity, VELOCITY)
    chart_kind = "submain-sloped" if submain.regime(case.slope) == "sloped" else "submain-level"
    products = as_catalog(catalog)
    if given := given_pipe(diameter, pipe, products):
        catalog_name = products.name if pipe else ""
        return Answer(
            "submain",
            SubmainDesign(case, given, (given,), None, catalog_name, False, fastest),
            chart_kind,
        )
    offered = tuple(series_pipes(products, series, "submain"))
    wide_enough = (one for one in offered if case.loss(one) <= case.allowed_gradient * case.length)
    chart_pipe = next(wide_enough, None)
    in_turn = [chart_pipe, *offered] if chart_pipe else offered
    nearest = min(offered[::-1], key=lambda one: case.heads(one).variation)
    picked = next(filter(case.passes, in_turn), nearest)
    return Answer(
        "submain",
        SubmainDesign(case, picked, offered, chart_pipe, products.name, True, fastest),
        chart_kind,
    )
