"""`design compensation`: emitters changed reach by reach to even out the flow."""

from dataclasses import replace
from typing import Annotated, Unpack, get_args

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import catalog_with
from nomograms._api.ground import GroundKeywords, read_ground
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import (
    EmitterFlow,
    PipeKeywords,
    Spacing,
    read_emitters,
    read_line_flow,
    read_pipe,
)
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError, check_choice, warn
from nomograms._design.compensation import CompensationDesign, Means, schedule_compensation
from nomograms._design.lateral_case import LateralCase
from nomograms._inputs.quantities import (
    HEAD,
    Measure,
    counted,
    optional,
    quantity,
)
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.compensation import headline, report, warnings

_SMALL_PART = Measure("length", 0.05e-3, 20.0, "0.05 mm to 20 m", "0.8mm or 2.8in")


class _Keywords(GroundKeywords, PipeKeywords, total=False):
    pass


@with_keyword_group
def design_compensation(
    *,
    head: option.HeadOption,
    flow: option.FlowOption = None,
    emitter_flow: EmitterFlow = None,
    spacing: Spacing = None,
    orifice: Annotated[str | None, "orifice diameter at the reference head"] = None,
    microtube: Annotated[str | None, "microtube length at the reference head"] = None,
    by: Annotated[Means | None, "what to change; else the size that is given, or spacing"] = None,
    exponent: Annotated[float | None, "emitter exponent; else 1 for microtubes and 0.5"] = None,
    reference_head: Annotated[str | None, "else the mean head of the first reach"] = None,
    reaches: Annotated[int, "number of equal reaches in the schedule"] = 5,
    **given: Unpack[_Keywords],
) -> Answer:
    """Schedule orifices, microtubes or spacings that even out the flow along a lateral.

    Example: nomograms design compensation --length 250ft --head 5.3ft --diameter 0.75in
    --emitter-flow 1.5gph --spacing 2ft --orifice 0.029in
    """
    pipe = read_pipe(given, catalog_with(given.get("catalog"), given.get("pipe")))
    if pipe is None:
        raise NomogramsError("the pipe is missing; give its diameter or a catalog pipe")
    means = _read_means(by, orifice, microtube)
    inlet_head = quantity("head", head, HEAD)
    emitters = read_emitters(
        {"emitter_flow": emitter_flow, "spacing": spacing, "exponent": exponent}
    )
    total_flow, emitters = read_line_flow(flow, emitters, inlet_head)
    case = LateralCase(
        total_flow=total_flow,
        ground=read_ground(given),
        head=inlet_head,
        pipe=pipe,
        given_emitters=replace(emitters, rated_head=inlet_head) if emitter_flow else emitters,
    )
    x = 1.0 if means == "microtube" and exponent is None else case.emitter_data.exponent_in_force
    if means == "orifice" and x != 0.5:
        raise NomogramsError(
            "an orifice has the exponent 0.5; leave out the exponent, or change the spacing"
        )
    sizes = {
        "orifice": optional("orifice", orifice, _SMALL_PART),
        "microtube": optional("microtube", microtube, _SMALL_PART),
        "spacing": None if case.lacks_spacing(pipe) else case.emitter_data.spacing,
    }
    for name in ("orifice", "microtube"):
        if sizes[name] and name != means:
            warn(f"the {means} is what is changed, so the size of the {name} is not used")
    count = counted("reaches", reaches, 1, 50)
    reference = optional("reference head", reference_head, HEAD)
    design = schedule_compensation(case, means, sizes[means], x, reference, count)
    return Answer(design, _PRESENTATION, typed_units(given, head=head, flow=flow))


def _read_means(by: Means | None, orifice: str | None, microtube: str | None) -> Means:
    if by:
        return check_choice("by", by, get_args(Means))
    if orifice and microtube:
        raise NomogramsError("give an orifice or a microtube, not both")
    if orifice:
        return "orifice"
    return "microtube" if microtube else "spacing"


def _sheet(design: CompensationDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import compensation

    return compensation.traced(context, design, headline(design, context.say))


_PRESENTATION = Presentation(report, warnings, _sheet)
