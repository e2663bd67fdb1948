"""`design submain`: size a submain, or check a given one."""

from typing import Annotated, Unpack

from nomograms._api import keywords as option
from nomograms._api.answer import Answer, Presentation
from nomograms._api.signatures import with_keyword_group
from nomograms._api.tubing import PipeKeywords, catalog_with, read_pipe
from nomograms._base.errors import NomogramsError
from nomograms._design.submain import SubmainCase, SubmainDesign, check_submain, choose_submain
from nomograms._inputs.catalog.choosing import series_pipes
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
from nomograms._reports.submain import report, warnings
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
    max_velocity: option.MaxVelocity = "2m/s",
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
        quantity("length", length, LENGTH),
        quantity("head", head, HEAD),
        total,
        signed_slope(downhill, uphill),
        outlets,
        optional("limit", limit, LIMIT) or submain.DEFAULT_LIMIT,
    )
    fastest = quantity("max velocity", max_velocity, VELOCITY)
    catalog = catalog_with(given.get("catalog"), given.get("pipe"), series)
    if pipe := read_pipe(given, catalog):
        design = check_submain(case, pipe, catalog.name if pipe.name else "", fastest)
    else:
        offered = tuple(series_pipes(catalog, series, "submain"))
        design = choose_submain(case, offered, catalog.name, fastest)
    return Answer(design, _PRESENTATION)


def _sheet(design: SubmainDesign, context: ChartContext) -> Sheet:
    from nomograms._charts import submain_level, submain_sloped

    if submain.regime(design.case.slope) == "sloped":
        return submain_sloped.traced(context, design)
    return submain_level.traced(context, design)


_PRESENTATION = Presentation(report, warnings, _sheet)
