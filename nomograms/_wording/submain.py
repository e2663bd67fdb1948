"""The verdict and the warnings for a submain, for its answer and its sheet."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._wording.verdicts import (
    bore_span,
    pipe_headline,
    pipe_name,
    reason,
    unrated_warning,
    velocity_warning,
)
from nomograms._wording.words import Words
from nomograms.solvers import friction


def headline(design: SubmainDesign, say: Words) -> str:
    return pipe_headline(say, design.verdict, design.pipe, design.catalog, design.chosen)


def advice(design: SubmainDesign, say: Words) -> Iterator[str]:
    if design.verdict.passes:
        return
    if design.verdict.reason == "rating":
        yield say("advice.stronger")
    elif design.passing_bores:
        yield say("advice.bore", bores=bore_span(say, design.passing_bores))
    else:
        yield say("advice.from-the-top" if design.case.slope < 0 else "advice.split")


def cautions(design: SubmainDesign, say: Words) -> Iterator[str]:
    """The warnings that a sheet of the case shows too."""
    case = design.case
    if (dry := case.heads(design.pipe).dry_from) is not None:
        yield say("answer.dry-from", station=say.length(dry))
    yield from unrated_warning(say, design.pipe, case.heads(design.pipe).highest[1])
    for too_fast in velocity_warning(say, case.velocity(design.pipe), case.max_velocity):
        if slower := design.slower_pipe:
            remedy = say("answer.slower-pipe", pipe=pipe_name(say, slower))
        else:
            bore = say.at_least(friction.bore_at(case.max_velocity, case.flow), say.units.bore)
            remedy = say("answer.slower-bore", bore=bore)
        yield say.joined([too_fast, remedy])
    if (
        (charted := design.chart_pipe)
        and not (verdict := case.verdict(charted)).passes
        and charted != design.pipe
    ):
        yield say(
            "submain-answer.chart-fails", pipe=pipe_name(say, charted), reason=reason(say, verdict)
        )


def warnings(design: SubmainDesign, say: Words) -> Iterator[str]:
    case = design.case
    yield from cautions(design, say)
    smallest = next((one for one in design.offered if case.verdict(one).passes), design.pipe)
    if design.chosen and smallest.bore < design.pipe.bore:
        verdict = case.verdict(smallest)
        yield say(
            "submain-answer.narrower", pipe=pipe_name(say, smallest), reason=reason(say, verdict)
        )
