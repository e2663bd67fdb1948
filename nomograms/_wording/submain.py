"""The verdict and the warnings for a submain, for its answer and its sheet."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._design.submain_remedies import remedies_for
from nomograms._wording.verdicts import (
    bore_span,
    causes,
    no_remedy_warning,
    pipe_headline,
    pipe_name,
    rating_advice,
    reason,
    unrated_warning,
    velocity_warning,
)
from nomograms._wording.words import Words
from nomograms.solvers import friction


def headline(design: SubmainDesign, say: Words) -> str:
    verdict, pipe = design.verdict, design.pipe
    first = pipe_headline(say, verdict, pipe, design.catalog, design.chosen)
    return say.joined([first, *causes(say, verdict, design.case.speed(pipe), design.slope_fault)])


def advice(design: SubmainDesign, say: Words) -> Iterator[str]:
    remedies = remedies_for(design)
    yield from rating_advice(say, remedies.rating, remedies.greatest_head)
    if remedies.bores:
        yield say("advice.bore", bores=bore_span(say, remedies.bores))
    if remedies.feed_from_the_top:
        yield say("advice.from-the-top")
    if part := remedies.part:
        length = say.amount(part.length, say.units.length, 5)
        sentences = [
            say("advice.split", length=length, flow=say.amount(part.flow, say.units.flow, 5))
        ]
        if part.outlets:
            sentences.append(say("advice.split-outlets", count=str(part.outlets)))
        if design.chosen:
            sentences.append(say("advice.for-pipe", pipe=pipe_name(say, design.pipe)))
        yield say.joined(sentences)


def cautions(design: SubmainDesign, say: Words) -> Iterator[str]:
    """The warnings that a sheet of the case shows too."""
    case = design.case
    if (dry := case.heads(design.pipe).dry_from) is not None:
        yield say("answer.dry-from", station=say.length(dry))
    yield from unrated_warning(say, design.pipe, case.heads(design.pipe).highest[1])
    for too_fast in velocity_warning(say, case.velocity(design.pipe), case.max_velocity):
        if slower := design.narrowest_passing:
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
    if not design.verdict.passes and not any(advice(design, say)):
        yield no_remedy_warning(say, case.criterion)
    narrowest = design.narrowest_passing if design.chosen else None
    if narrowest and narrowest.bore < design.pipe.bore:
        why = reason(say, case.verdict(narrowest))
        yield say("submain-answer.narrower", pipe=pipe_name(say, narrowest), reason=why)
