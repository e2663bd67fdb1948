"""What the two submain sheets say, and how they answer a case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from nomograms._charts.parts.bands import head_key
from nomograms._charts.parts.pipes import (
    pipe_notes,
    pipe_words,
    series_words,
)
from nomograms._charts.parts.pressure_profile import with_profile
from nomograms._charts.parts.submain_zones import ZoneChart
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import Sheet, worded
from nomograms._wording.submain import advice, cautions, headline
from nomograms._wording.verdicts import advice_paragraph, sentence
from nomograms._wording.words import Words
from nomograms.solvers import submain


@dataclass(frozen=True)
class SubmainSource:
    """What a sheet was drawn from. A range or velocity is None unless the user gave it."""

    pipes: Sequence[Pipe]
    limit: float
    flow_range: tuple[float, float] | None
    upright_range: tuple[float, float] | None  # of the fall, or on level ground of L/H
    max_velocity: float | None


def zone_sheet(
    kind: str, zones: ZoneChart, pipes: Sequence[Pipe], case: SubmainCase, catalog: str
) -> Sheet:
    say, limit = zones.say, zones.say.percent(case.limit)
    example = [_given(say, case)]
    if pipe := zones.landing:
        variation = say.variation(case.heads(pipe).variation)
        example.append(
            say(
                "submain.lands",
                pipe=pipe_words(say, pipe),
                variation=variation,
            )
        )
    factors = {
        f"for_{count}": say.fixed(submain.flow_allowance(count), 2) for count in (3, 5, 10, 20)
    }
    return Sheet(
        title=say(f"{kind}.title"),
        subtitle=f"{series_words(say, zones.pipes)} · {say('submain.basis', limit=limit)}",
        plot=zones.draw,
        steps=worded([say("submain.outlets", **factors), *say.each(f"{kind}.steps", limit=limit)]),
        example=example,
        onward=[say("submain.adding"), *say.each("submain.onward")],
        method=[
            say(f"{kind}.method", limit=limit),
            say("method.even-outflow", c="150"),
        ],
        legend=[*zones.keys(), head_key(say), *pipe_notes(say, zones.pipes, pipes)],
        catalog=catalog,
        aspect=0.9,
    )


def _given(say: Words, case: SubmainCase) -> str:
    return say(
        "submain.given",
        length=say.length(case.length),
        head=say.head(case.head),
        flow=say.flow(case.chart_flow if case.slope >= 0 else case.flow),
        slope=say.slope(case.slope),
        ratio=say.number(case.length / case.head),
    )


def answered(say: Words, sheet: Sheet, design: SubmainDesign) -> Sheet:
    """The sheet with the check of the user's pipe, and the pressure along it."""
    case, line = design.case, design.case.heads(design.pipe)
    reading = list(sheet.example[:1]) or [_given(say, case)]
    if case.outlets and case.slope >= 0:
        reading.append(say("case.few-outlets", count=str(case.outlets), flow=say.flow(case.flow)))
    notes = [*advice_paragraph(say, advice(design, say)), *map(sentence, cautions(design, say))]
    line = replace(line, criterion=replace(line.criterion, rating=design.pipe.pressure_rating))
    return with_profile(sheet, say, [line], [headline(design, say), *reading, *notes])
