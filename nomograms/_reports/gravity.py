"""The answer for a gravity-fed subunit, in words."""

from collections.abc import Iterator, Sequence

from nomograms._design.gravity import Check, GravityDesign, Zone
from nomograms._reports.text_layout import paragraph, section
from nomograms._wording import verdicts
from nomograms._wording.verdicts import (
    extent,
    pipe_name,
    velocity_warning,
)
from nomograms._wording.words import Words

_HEADS_A_ROW = 10


def headline(design: GravityDesign, say: Words) -> str:
    causes = verdicts.causes(say, design.verdict, design.speed, None)
    return say.joined([_verdict(design, say), *causes])


def _verdict(design: GravityDesign, say: Words) -> str:
    if design.verdict.reason != "checks":
        return verdicts.headline(say, design.verdict)
    band = say(f"band.{design.verdict.band}")
    if failed := [_condition(say, check) for check in design.checks() if not check.holds]:
        conditions = say("nonuniform.separator").join(failed[:3])
        return say("gravity-answer.infeasible", band=band, conditions=conditions)
    lost = say.head(float(design.losses.sum()), 4)
    allowed = say.at_most(design.allowed_loss, say.units.head, 4)
    return say("gravity-answer.feasible", band=band, loss=lost, allowed=allowed)


def _condition(say: Words, check: Check) -> str:
    if check.name == "loss":
        head = say.at_most(check.value, say.units.head, 4)
    else:
        head = say.at_least(check.value, say.units.head)
    return say(
        f"gravity-answer.check-{check.name}",
        zone=str(check.zone),
        head=head,
        share=say.fixed(check.value, 2),
    )


def report(design: GravityDesign, say: Words) -> Iterator[str]:
    checks = [(check.holds, _condition(say, check)) for check in design.checks()]
    yield paragraph(headline(design, say))
    header = say.each("gravity-answer.columns")
    rows = [
        (str(number), *_zone_cells(say, zone), _nodes(say, design.nodes_in(number)))
        for number, zone in enumerate(design.zones, start=1)
    ]
    yield section(say("gravity-answer.zones"), [header, *rows])
    if design.pipes:
        pipes = [(pipe_name(say, pipe), say.length(length)) for pipe, length in design.stretches()]
        yield section(say("gravity-answer.submain"), pipes)
        heads = [say.fixed(head, 2) for head in say.units.head.from_si(design.heads)]
        padded = heads + [""] * _HEADS_A_ROW
        rows = [
            (f"{first + 1}:", *padded[first : first + _HEADS_A_ROW])
            for first in range(0, len(heads), _HEADS_A_ROW)
        ]
        yield section(say("gravity-answer.heads"), rows)
    yield section(
        say("gravity-answer.checks"),
        [
            (say("gravity-answer.holds" if holds else "gravity-answer.fails"), text)
            for holds, text in checks
        ],
    )


def _zone_cells(say: Words, zone: Zone) -> tuple[str, ...]:
    allowance = zone.allowance
    return (
        say.variation(allowance.flow_variation),
        say.head(allowance.head_range),
        extent(say, say.head(allowance.lowest_head), say.head(allowance.highest_head)),
        say.at_least(zone.lateral_bore, say.units.bore) if zone.lateral_bore else "-",
        zone.lateral_pipe.name if zone.lateral_pipe else "-",
    )


def _nodes(say: Words, numbers: Sequence[int]) -> str:
    """Such as `nodes 1-4, 7`."""
    if not numbers:
        return "-"
    runs: list[list[int]] = []
    for number in numbers:
        if not runs or runs[-1][-1] != number - 1:
            runs.append([])
        runs[-1].append(number)
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return say.counted("gravity-answer.nodes", len(numbers), numbers=listed)


def warnings(design: GravityDesign, say: Words) -> Iterator[str]:
    for number, zone in enumerate(design.zones, start=1):
        if zone.lateral_bore and not zone.lateral_pipe:
            needed = say.at_least(zone.lateral_bore, say.units.bore)
            yield say("gravity-answer.no-lateral", zone=str(number), bore=needed)
    high, low = [], []
    for node, (head, number) in enumerate(zip(design.heads, design.node_zones, strict=True), 1):
        allowance = design.zones[number - 1].allowance
        if head > allowance.highest_head:
            high.append(node)
        if head < allowance.lowest_head:
            low.append(node)
    if high:
        limit = design.zones[-1].allowance.highest_head
        excess = say.head(design.heads.max() - limit)
        yield say(
            "gravity-answer.high", nodes=_nodes(say, high), limit=say.head(limit), excess=excess
        )
    if low:
        yield say("gravity-answer.low", nodes=_nodes(say, low))
    yield from velocity_warning(say, design.speed)
