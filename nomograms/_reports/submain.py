"""The answer for a submain, in words."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._reports.phrases import head_at, labelled, overloads, pipe_name
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording.words import Words


def report(design: SubmainDesign, say: Words) -> Iterator[str]:
    case, line, answer = design.case, design.case.heads(design.pipe), design.to_dict()
    least, none = case.least_bore(design.pipe.hazen_williams_c), say("answer.none")
    sizing = {
        "line": f"{say.length(case.length)}, {say.slope(case.slope)}",
        "inlet-head": say(
            "answer.ratio", head=say.head(case.head), ratio=say.number(case.length / case.head)
        ),
        "flow": say.flow(case.flow),
        "outlet-factor": say(
            "submain-answer.outlets" if case.outlets else "submain-answer.even-outflow",
            factor=say.number(answer["outlet_factor"]),
            count=str(case.outlets),
        ),
        "allowed-gradient": say.percent(case.allowed_gradient) if least else none,
        "least-bore": say.bore(least) if least else none,
    }
    check = {
        "friction-loss": say.head(answer["friction_loss_m"]),
        "fall": say.head(answer["elevation_gain_m"]),
        "lowest-head": head_at(say, *line.lowest),
        "highest-head": head_at(say, *line.highest),
        "inlet-velocity": say.velocity(answer["inlet_velocity_mps"]),
    }
    yield paragraph(_verdict(design, say))
    yield section(say(f"submain-answer.{answer['regime']}"), labelled(say, sizing))
    yield section(say("submain-answer.check"), labelled(say, check))


def _verdict(design: SubmainDesign, say: Words) -> str:
    case, passes = design.case, design.case.passes(design.pipe)
    variation = say.variation(case.heads(design.pipe).variation)
    reason = say("submain-answer.varies", variation=variation, limit=say.percent(case.limit))
    key = ("chosen" if passes else "nearest") if design.chosen else "passes" if passes else "fails"
    return say(
        f"submain-answer.{key}",
        pipe=pipe_name(say, design.pipe),
        catalog=design.catalog,
        reason=reason,
    )


def warnings(design: SubmainDesign, say: Words) -> Iterator[str]:
    case, line = design.case, design.case.heads(design.pipe)
    if line.dry_from is not None:
        yield say("submain-answer.dry", station=say.length(line.dry_from))
    if case.allowed_gradient <= 0:
        yield say("submain-answer.rise")
    if (charted := design.chart_pipe) and charted != design.pipe:
        variation = say.variation(case.heads(charted).variation)
        yield say("submain-answer.chart-fails", pipe=pipe_name(say, charted), variation=variation)
    smallest = next(filter(case.passes, design.offered), design.pipe)
    if smallest.bore < design.pipe.bore:
        variation = say.variation(case.heads(smallest).variation)
        yield say("submain-answer.narrower", pipe=pipe_name(say, smallest), variation=variation)
    yield from overloads(say, design.pipe, case.flow, line.highest[1], design.max_velocity)
