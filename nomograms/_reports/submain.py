"""The answer for a submain, in words. Its sheet shows the verdict, the advice and the cautions."""

from collections.abc import Iterator

from nomograms._design.submain import SubmainDesign
from nomograms._design.submain_remedies import remedies_for
from nomograms._reports.text_layout import advice_list, head_at, labelled, paragraph, section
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
from nomograms.solvers import friction, submain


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
    yield from unrated_warning(say, design.pipe, case.heads(design.pipe).highest.head)
    for too_fast in velocity_warning(say, case.speed(design.pipe)):
        if slower := design.narrowest_passing:
            remedy = say("answer.slower-pipe", pipe=pipe_name(say, slower))
        else:
            bore = say.at_least(friction.bore_at(case.max_velocity, case.flow), say.units.bore)
            remedy = say("answer.slower-bore", bore=bore)
        yield say.joined([too_fast, remedy])
    charted = design.chart_pipe
    if charted and charted != design.pipe and not case.verdict(charted).passes:
        why = reason(say, case.verdict(charted))
        yield say("submain-answer.chart-fails", pipe=pipe_name(say, charted), reason=why)


def warnings(design: SubmainDesign, say: Words) -> Iterator[str]:
    case = design.case
    yield from cautions(design, say)
    if not design.verdict.passes and not any(advice(design, say)):
        yield no_remedy_warning(say, case.criterion)
    narrowest = design.narrowest_passing if design.chosen else None
    if narrowest and narrowest.bore < design.pipe.bore:
        why = reason(say, case.verdict(narrowest))
        yield say("submain-answer.narrower", pipe=pipe_name(say, narrowest), reason=why)


def report(design: SubmainDesign, say: Words) -> Iterator[str]:
    case, line = design.case, design.case.heads(design.pipe)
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
            factor=say.number(case.outlet_factor),
            count=str(case.outlets),
        ),
        "allowed-gradient": say.percent(case.allowed_gradient) if least else none,
    }
    check = {
        "friction-loss": say.head(case.loss(design.pipe)),
        "fall": say.head(case.fall),
        "lowest-head": head_at(say, *line.lowest),
        "highest-head": head_at(say, *line.highest),
        "inlet-velocity": say.at_least(case.velocity(design.pipe), say.units.velocity),
        "bores": bore_span(say, design.passing_bores),
    }
    yield paragraph(headline(design, say))
    yield advice_list(say, advice(design, say))
    yield section(say(f"submain-answer.{submain.regime(case.slope)}"), labelled(say, sizing))
    yield section(say("submain-answer.check"), labelled(say, check))
