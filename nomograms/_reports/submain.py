"""The answer for a submain, in words."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._reports.text_layout import advice_list, head_at, labelled, paragraph, section
from nomograms._wording.submain import advice, headline
from nomograms._wording.verdicts import (
    bore_span,
)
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
        "c": say.number(design.pipe.hazen_williams_c),
        "outlet-factor": say(
            "submain-answer.outlets" if case.outlets else "submain-answer.even-outflow",
            factor=say.number(answer["outlet_factor"]),
            count=str(case.outlets),
        ),
        "allowed-gradient": say.percent(case.allowed_gradient) if least else none,
    }
    check = {
        "friction-loss": say.head(answer["friction_loss_m"]),
        "fall": say.head(answer["elevation_gain_m"]),
        "lowest-head": head_at(say, *line.lowest),
        "highest-head": head_at(say, *line.highest),
        "inlet-velocity": say.at_least(answer["inlet_velocity_mps"], say.units.velocity),
        "bores": bore_span(say, design.passing_bores),
    }
    yield paragraph(headline(design, say))
    yield advice_list(say, advice(design, say))
    yield section(say(f"submain-answer.{answer['regime']}"), labelled(say, sizing))
    yield section(say("submain-answer.check"), labelled(say, check))
