"""What the two submain sheets say, and how they answer a case."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from nomograms._base.text import sentence
from nomograms._charts.parts.conversions import unit_keys
from nomograms._charts.parts.marking import next_sheet, quotient
from nomograms._charts.parts.pipes import pipe_label, pipe_notes, series_title
from nomograms._charts.parts.pressure_profile import with_profile
from nomograms._charts.parts.submain_zones import ZoneChart
from nomograms._design.submain import SubmainCase, SubmainDesign
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import Outcome, Sheet, steps_of
from nomograms._wording.verdicts import advice_list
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
    """With the three steps that lead to a pipe."""
    say, limit = zones.say, zones.say.percent(case.limit)
    pipe = zones.landing
    reading = [
        f"Q = {say.flow(case.chart_flow)}",
        quotient(say, case.length, case.head) if kind == "submain-level" else say.slope(case.slope),
        pipe_label(say, pipe) if pipe else zones.names_beyond[0],
    ]
    sheet = Sheet(
        title=say(f"{kind}.title"),
        product=series_title(say, zones.pipes),
        question=say(f"{kind}.question"),
        condition=say(f"{kind}.condition"),
        details=sentence(say("lateral.classic")),
        plot=zones.draw,
        legend=[*zones.keys(), *pipe_notes(say, zones.pipes, pipes)],
        steps=steps_of(say.each(f"{kind}.case-steps"), reading),
        basis=say(f"{kind}.basis", limit=limit),
        method=[say(f"{kind}.method", limit=limit)],
        catalog=catalog,
        aspect=0.9,
    )
    if zones.design:
        return sheet
    factors = {
        f"for_{count}": say.fixed(submain.flow_allowance(count), 2) for count in (3, 5, 10, 20)
    }
    return replace(
        sheet,
        legend=[*sheet.legend, *unit_keys(say)],
        steps=steps_of(say.each(f"{kind}.steps"), reading),
        notes=[say("submain.outlets", **factors)],
        cautions=[say("submain.adding", limit=limit)],
        onward=next_sheet(say, "mainline"),
    )


def answered(
    say: Words,
    sheet: Sheet,
    design: SubmainDesign,
    *,
    headline: str,
    advice: Iterable[str],
    cautions: Iterable[str],
) -> Sheet:
    """The sheet with the check of the user's pipe, and the pressure along it."""
    case, line = design.case, design.case.heads(design.pipe)
    notes = advice_list(say, advice)
    if case.outlets and case.slope >= 0:
        notes.insert(0, say("case.few-outlets", count=str(case.outlets), flow=say.flow(case.flow)))
    line = replace(line, criterion=replace(line.criterion, rating=design.pipe.pressure_rating))
    sheet = replace(sheet, notes=notes, cautions=[sentence(one) for one in cautions])
    return with_profile(sheet, say, [line], Outcome(design.verdict.band, headline))
