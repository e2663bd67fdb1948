"""The answer for a submain, in words."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._reports.phrases import head_at, overloads, pipe_name, slope_name

_RULES = {
    "sloped": "sloped: friction equals the fall",
    "level": "level: friction within the limit",
    "uphill": "uphill: friction and rise within the limit",
}


def report(design: SubmainDesign, show: Amounts) -> Iterator[str]:
    case, line, answer = design.case, design.case.heads(design.pipe), design.to_dict()
    least = case.least_bore(design.pipe.hazen_williams_c)
    outlets = (
        f"{case.outlets} outlets"
        if case.outlets
        else "even outflow (give the outlets if they are few)"
    )
    sizing = [
        ("line", f"{show.length(case.length)}, {slope_name(show, case.slope)}"),
        ("inlet head", f"{show.head(case.head)}, so L/H = {show.number(case.length / case.head)}"),
        ("flow", show.flow(case.flow)),
        ("outlet factor", f"{show.number(answer['outlet_factor'])} for {outlets}"),
        ("allowed gradient", show.percent(case.allowed_gradient) if least else "none"),
        ("least bore", show.bore(least) if least else "none"),
    ]
    check = [
        ("friction loss", show.head(answer["friction_loss_m"])),
        ("fall of the ground", show.head(answer["elevation_gain_m"])),
        ("lowest head", head_at(show, *line.lowest)),
        ("highest head", head_at(show, *line.highest)),
        ("inlet velocity", show.velocity(answer["inlet_velocity_mps"])),
    ]
    yield paragraph(_verdict(design, show))
    yield section(f"Sizing ({_RULES[answer['regime']]})", sizing)
    yield section("Check of this pipe", check)


def _verdict(design: SubmainDesign, show: Amounts) -> str:
    case, pipe = design.case, pipe_name(show, design.pipe)
    variation = show.variation(case.heads(design.pipe).variation)
    reason = f"the pressure varies by {variation}, against a limit of {show.percent(case.limit)}."
    if not design.chosen:
        return f"{'Passes' if case.passes(design.pipe) else 'Fails'}: with {pipe} {reason}"
    if case.passes(design.pipe):
        return f"Use {pipe}: {reason}"
    return f"No pipe in catalog '{design.catalog}' will do. With the nearest, {pipe}, {reason}"


def warnings(design: SubmainDesign, show: Amounts) -> Iterator[str]:
    case, line = design.case, design.case.heads(design.pipe)
    if line.dry_from is not None:
        yield f"the submain runs dry from {show.length(line.dry_from)} on."
    if case.allowed_gradient <= 0:
        yield "the rise of the ground alone uses up the limit; feed the submain from the top."
    if (charted := design.chart_pipe) and charted != design.pipe:
        variation = show.variation(case.heads(charted).variation)
        yield f"the chart's size, {pipe_name(show, charted)}, fails the check at {variation}."
    smallest = next(filter(case.passes, design.offered), design.pipe)
    if smallest.bore < design.pipe.bore:
        variation = show.variation(case.heads(smallest).variation)
        yield f"{pipe_name(show, smallest)} also keeps within the limit, at {variation}."
    yield from overloads(show, design.pipe, case.flow, line.highest[1], design.max_velocity)
