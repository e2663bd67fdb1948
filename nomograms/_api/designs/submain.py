"""`design submain`: size a submain, or check a given one."""

from typing import Annotated, Unpack

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import catalog_with
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import PipeKeywords, read_pipe, with_c
from nomograms._api.typed_units import typed_units
from nomograms._base.errors import NomogramsError
from nomograms._design.chooser import series_to_try
from nomograms._design.submain import SubmainCase, SubmainDesign, choose_submain
from nomograms._inputs.quantities import (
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
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.submain import advice, cautions, headline, report, warnings
from nomograms.solvers import submain
from nomograms.solvers.exact import MOST_EMITTERS


@with_keyword_group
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
    series: option.Series = None,
    hazen_williams_c: option.HazenWilliamsC = None,
    max_velocity: option.MaxVelocity = option.USUAL_VELOCITY["submain"],
    enforce_velocity: option.EnforceVelocity = False,
    **given: Unpack[PipeKeywords],
) -> Answer:
    """Size a submain and check the pipe, or check a given one.

    Example: nomograms design submain --length 10m --head 10m --flow 1.67L/s --outlets 10
    """
    if outlets is not None:
        outlets = counted("outlets", outlets, 1, MOST_EMITTERS)
    if flow is not None and outlet_flow is None:
        total = quantity("flow", flow, FLOW)
    elif flow is None and outlets and outlet_flow is not None:
        total = outlets * quantity("outlet flow", outlet_flow, FLOW)
    else:
        raise NomogramsError("give either the total flow, or the outlets and the outlet flow")
    case = SubmainCase(
        length=quantity("length", length, LENGTH),
        head=quantity("head", head, HEAD),
        flow=total,
        slope=signed_slope(downhill, uphill),
        outlets=outlets,
        limit=optional("limit", limit, LIMIT) or submain.DEFAULT_LIMIT,
        max_velocity=quantity("max velocity", max_velocity, VELOCITY),
        enforce_velocity=bool(enforce_velocity),
    )
    catalog = catalog_with(given.get("catalog"), given.get("pipe"), series)
    pipe = read_pipe(given, catalog)
    if pipe and pipe.series and pipe.serves_as("submain"):
        series = pipe.series
    offered = [
        tuple(with_c(one, hazen_williams_c) for one in pipes)
        for pipes in series_to_try(catalog, series, "submain")
    ]
    if pipe is None:
        design = choose_submain(case, offered, catalog.name)
    else:
        pipe = with_c(pipe, hazen_williams_c)
        in_series = offered[0] if pipe in offered[0] else (pipe,)
        design = SubmainDesign(case, pipe, in_series, catalog.name if pipe.name else "")
    typed = typed_units(given, head=head, length=length, flow=flow, outlet_flow=outlet_flow)
    return Answer(design, _PRESENTATION, typed)


def _sheet(design: SubmainDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import submain_level, submain_sloped
    from nomograms._charts.parts.submain_sheet import answered

    say, is_sloped = context.say, submain.regime(design.case.slope) == "sloped"
    return answered(
        say,
        (submain_sloped if is_sloped else submain_level).traced(context, design),
        design,
        headline=headline(design, say),
        advice=advice(design, say),
        cautions=cautions(design, say),
    )


_PRESENTATION = Presentation(report, warnings, _sheet)
