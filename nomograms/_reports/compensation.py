"""The schedule that evens out a lateral, in words."""

from collections.abc import Iterator

from nomograms._design.compensation import CompensationDesign
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording import verdicts
from nomograms._wording.verdicts import extent
from nomograms._wording.words import Words


def headline(design: CompensationDesign, say: Words) -> str:
    if design.verdict.reason != "flow":
        return verdicts.headline(say, design.verdict)
    return verdicts.headline(
        say,
        design.verdict,
        "compensation-answer.result",
        what=say(f"compensation.{design.by}").lower(),
        count=str(len(design.ratios)),
        before=say.variation(design.variation_before),
    )


def report(design: CompensationDesign, say: Words) -> Iterator[str]:
    yield paragraph(headline(design, say))
    if not design.feasible:
        return
    size = say.spacing if design.by == "spacing" else say.bore
    rows = [
        (
            extent(say, say.length(stations[0]), say.length(stations[-1])),
            say.head(head),
            say.fixed(head / design.reference_head, 3),
            say.fixed(ratio, 3),
            size(design.size * ratio) if design.size else "",
        )
        for stations, head, ratio in zip(
            design.stations, design.mean_heads, design.ratios, strict=True
        )
    ]
    what = say(f"compensation.{design.by}").lower()
    header = (*say.each("compensation-answer.columns"), what if design.size else "")
    head, exponent = say.head(design.reference_head), say.number(design.exponent)
    yield section(
        say("compensation-answer.schedule", head=head, exponent=exponent), [header, *rows]
    )


def warnings(design: CompensationDesign, say: Words) -> Iterator[str]:
    if (dry := design.case.estimate.dry_from) is not None:
        yield say("answer.dry-from", station=say.length(dry))
    if design.case.emitter_data.has_barbs:
        yield say("compensation-answer.barbs")
