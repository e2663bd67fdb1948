"""The answer for a gravity-fed subunit, in words."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from nomograms._design.gravity import MAX_VELOCITY, Check, GravityDesign, Zone
from nomograms._numerals import Amounts
from nomograms._reports.layout import paragraph, section
from nomograms._reports.phrases import pipe_name

_HEADS_A_ROW = 10
_CONDITIONS = {
    "relief": "for this relief, zone 1 needs a mean head of {head} or more",
    "inlet-head": "the inlet head must be above {head}",
    "allowance": "in zone {zone}, manufacture and relief must leave some of the flow variation",
    "share": "the submain's share of zone {zone}, {share}, must lie between 0 and 1",
    "fall": "the inlet head and the fall must exceed the last zone's highest head",
    "loss": "the submain's pipes must lose no more than {head}",
    "wet": "no node may run dry",
}


def report(design: GravityDesign, show: Amounts) -> Iterator[str]:
    checks = [(check.holds, _condition(show, check)) for check in design.checks()]
    if failed := [condition for holds, condition in checks if not holds]:
        yield paragraph(f"Not feasible: {'; '.join(failed)}.")
    else:
        lost, allowed = show.head(float(design.losses.sum()), 4), show.head(design.allowed_loss, 4)
        yield f"Feasible: the submain loses {lost} of the {allowed} allowed."
    header = ("zone", "allowance", "head range", "heads", "lateral bore", "pipe", "laterals at")
    rows = [
        (str(number), *_zone_cells(show, zone), _nodes(design.nodes_in(number)))
        for number, zone in enumerate(design.zones, start=1)
    ]
    yield section("Zones", [header, *rows])
    if design.pipes:
        pipes = [
            (pipe_name(show, pipe), show.length(length)) for pipe, length in design.stretches()
        ]
        yield section("Submain, from the inlet down", pipes)
        heads = [show.fixed(head, 2) for head in show.units.head.from_si(design.heads)]
        padded = heads + [""] * _HEADS_A_ROW
        rows = [
            (f"{first + 1}:", *padded[first : first + _HEADS_A_ROW])
            for first in range(0, len(heads), _HEADS_A_ROW)
        ]
        yield section(f"Node heads, {show.units.head.symbol}", rows)
    yield section("Checks", [("holds" if holds else "FAILS", text) for holds, text in checks])


def _condition(show: Amounts, check: Check) -> str:
    return _CONDITIONS[check.name].format(
        zone=check.zone, head=show.head(check.value), share=show.fixed(check.value, 2)
    )


def _zone_cells(show: Amounts, zone: Zone) -> tuple[str, ...]:
    allowance = zone.allowance
    return (
        show.variation(allowance.flow_variation),
        show.head(allowance.head_range),
        f"{show.head(allowance.lowest_head)} to {show.head(allowance.highest_head)}",
        show.bore(zone.lateral_bore) if zone.lateral_bore else "-",
        zone.lateral_pipe.name if zone.lateral_pipe else "-",
    )


def _nodes(numbers: Sequence[int]) -> str:
    groups = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in group] for _, group in groups)
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else f"{run[0]}" for run in runs)
    return f"node{'s' * (len(numbers) > 1)} {listed}" if numbers else "-"


def warnings(design: GravityDesign, show: Amounts) -> Iterator[str]:
    for number, zone in enumerate(design.zones, start=1):
        if zone.lateral_bore and not zone.lateral_pipe:
            needed = show.bore(zone.lateral_bore)
            yield f"no catalog lateral will do in zone {number}: {needed} is needed."
    allowances = [design.zones[number - 1].allowance for number in design.node_zones]
    nodes = list(enumerate(zip(design.heads.tolist(), allowances, strict=True), start=1))
    if high := [node for node, (head, allowed) in nodes if head > allowed.highest_head]:
        limit = design.zones[-1].allowance.highest_head
        yield (
            f"at {_nodes(high)} the head passes the last zone's highest, {show.head(limit)}, "
            f"by up to {show.head(design.heads.max() - limit)}."
        )
    if low := [node for node, (head, allowed) in nodes if head < allowed.lowest_head]:
        yield f"at {_nodes(low)} the head is under the zone's lowest."
    static = zip(design.static_heads.tolist(), design.pipes, strict=True)
    if strained := [head for head, pipe in static if head > (pipe.pressure_rating or head)]:
        yield f"without flow the pressure reaches {show.pressure(max(strained))}, above the rating."
    if design.highest_velocity > MAX_VELOCITY:
        yield (
            f"the velocity reaches {show.velocity(design.highest_velocity)}, above the usual limit "
            f"of {show.velocity(MAX_VELOCITY)}; open and close valves slowly."
        )
