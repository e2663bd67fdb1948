"""The verdict, the advice and the parts of a field, for its answer and its plan."""

import math
from collections.abc import Iterator, Sequence

from nomograms._base.text import printable, short_name
from nomograms._base.units import HOURS, Unit
from nomograms._design.field import SOURCE_FAULTS, FieldDesign, with_source_head
from nomograms._design.field_case import SOURCE_NAME, Main, Plan, Source
from nomograms._design.field_parts import FittingPart, PipePart
from nomograms._design.field_remedies import FieldRemedies, remedies_for
from nomograms._design.field_shifts import Draw
from nomograms._design.mains import Laid
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import HEAD
from nomograms._wording import block as block_wording
from nomograms._wording import verdicts
from nomograms._wording.mainline import money, pump_sentence
from nomograms._wording.quantity_format import printed_up
from nomograms._wording.words import Words
from nomograms.solvers import friction

_AREA = {"metric": Unit("ha", 1e4), "us": Unit("acres", 4046.8564224)}
_MOST_NAMED = 6
_ONE_MORE_PLACE = (0.2, 5, 50)  # m of head; a unit gets a decimal place for each that it exceeds


def area_text(say: Words, area: float) -> str:
    return say.amount(area, _AREA[say.units.name])


def names_text(say: Words, names: Sequence[str], most: int = _MOST_NAMED) -> str:
    """A long list ends with the count of the rest."""
    if len(names) == most + 1:  # the last name takes no more room than a count
        most += 1
    shown = say("field-answer.comma").join(short_name(name, 30) for name in names[:most])
    if len(names) <= most:
        return shown
    return say("field-answer.and-more", names=shown, count=str(len(names) - most))


def junction_text(say: Words, name: str) -> str:
    return say("field-answer.source") if name == SOURCE_NAME else short_name(name, 30)


def main_text(say: Words, main: Main) -> str:
    return say(
        "field-answer.main", start=junction_text(say, main.start), end=junction_text(say, main.end)
    )


def headline(design: FieldDesign, say: Words) -> str:
    """The verdict, and then the block or the main that it comes from."""
    supply, block = design.supply_verdict, design.deciding_block
    more = []
    if design.verdict.passes:
        reason = _watering(design, say)
        if block:
            more = [_of_a_block(design, say, "field-answer.worst", block)]
    elif block:
        reason = _of_a_block(design, say, "field-answer.in-block", block)
        if not supply.passes:
            also = say("field-answer.also", reason=verdicts.reason(say, supply))
            more = [also, *_where(design, say)]
    else:
        reason, more = verdicts.reason(say, supply), list(_where(design, say))
    band = say(f"band.{design.verdict.band}")
    return say.joined([say("field-answer.verdict", band=band, reason=reason), *more])


def _of_a_block(design: FieldDesign, say: Words, key: str, draw: Draw) -> str:
    reason = block_wording.reason(design.blocks[draw], say)
    return say(key, name=short_name(draw.valve.name), reason=reason)


def _watering(design: FieldDesign, say: Words) -> str:
    what = area_text(say, design.area) if design.area else say("field-answer.outlets")
    key = "field-answer.waters-in-hours" if design.hours else "field-answer.waters"
    return say.counted(key, len(design.shifts), what=what, hours=hours_text(say, design.hours))


def _where(design: FieldDesign, say: Words) -> Iterator[str]:
    """The place of a fault in the mains."""
    verdict = design.supply_verdict
    if verdict.reason == "required-head":
        point = design.worst_point
        place = junction_text(say, design.junction_name(point.main))
        shift = design.shifts[point.shift]
        yield say("field-answer.at-junction", place=place, shift=str(shift.number))
    for piece in design.pieces:
        if verdict.source is piece.load or verdict.source is piece.speed:
            main, pipe = main_text(say, piece.main), verdicts.pipe_name(say, piece.pipe)
            yield say("field-answer.in-main", main=main, pipe=pipe)


def cut_sentence(design: FieldDesign, plan: Plan, say: Words) -> str:
    columns = len({plot.corner.x for plot in plan.plots})
    strips = len(plan.plots) // columns
    return say.counted(
        "field-answer.cut", len(plan.plots), columns=str(columns), strips=str(strips)
    )


def duty(design: FieldDesign, say: Words) -> Iterator[str]:
    if design.field.source.head is None:
        yield pump_sentence(say, design.pump)


def advice(design: FieldDesign, say: Words) -> list[str]:
    """Changes to the supply, of which each stands alone. If it passes, those to the worst block."""
    if not design.supply_verdict.passes:
        return list(_for_the_supply(design, say))
    worst = design.worst_block
    return block_wording.advice(design.blocks[worst], say) if worst else []


def advice_heading(design: FieldDesign, say: Words) -> str:
    """One change makes the whole field desirable only if it has one fault."""
    if design.supply_verdict.passes and design.worst_block:
        return say("field-advice.for-block", name=short_name(design.worst_block.valve.name))
    faults = design.supply_verdict.faults
    count = len(faults - SOURCE_FAULTS) + len(design.failing_blocks)
    if faults & SOURCE_FAULTS:  # too little flow and too few hours are one fault
        count += 1
    return say("advice.heading" if count == 1 else "field-advice.heading")


def _for_the_supply(design: FieldDesign, say: Words) -> Iterator[str]:
    remedies, verdict = remedies_for(design), design.supply_verdict
    if remedies.flow:
        yield say("field-advice.flow", flow=say.at_least(remedies.flow, say.units.flow))
    if remedies.hours:
        yield say("field-advice.hours", hours=say.at_least(remedies.hours, HOURS))
    if remedies.flow_all_day:
        flow = say.at_least(remedies.flow_all_day, say.units.flow)
        yield say("field-advice.both", hours=say.hours(Source().hours_in_force), flow=flow)
    if remedies.frees_shifts:
        yield say("field-advice.free-shifts")
    yield from _part_of_the_field(design, remedies, say)
    if remedies.head and (head := _printed_head(design, say, remedies.head)):
        yield say("field-advice.head", head=head)
    if remedies.valve_head:
        yield say(
            "field-advice.valve-head", head=say.at_most(remedies.valve_head, say.units.pressure)
        )
    if remedies.frees_mains:
        yield say("field-advice.free-mains")
    if "rating" in verdict.faults:
        highest = max(piece.load.head for piece in design.pieces if piece.load.is_too_high)
        yield say("advice.stronger", rating=say.at_least(highest, say.units.pressure))
    if "velocity" in verdict.faults:
        bore = friction.bore_at(design.field.max_velocity, design.flow)
        yield say("field-advice.wider", bore=say.at_least(bore, say.units.bore, 4))


def _part_of_the_field(design: FieldDesign, remedies: FieldRemedies, say: Words) -> Iterator[str]:
    areas = {
        "area": say.at_most(remedies.area or 0.0, _AREA[say.units.name]),
        "whole": area_text(say, design.area),
    }
    if remedies.width:
        width = say.at_least(remedies.width, say.units.length, 4)  # so that no row is lost
        yield say("field-advice.narrower", width=width, **areas)
    elif names := [draw.valve.name for shift in remedies.watered for draw in shift.draws]:
        key = "field-advice.part" if remedies.area else "field-advice.some-valves"
        yield say(key, names=names_text(say, names), **areas)


def _printed_head(design: FieldDesign, say: Words, head: float) -> str | None:
    """Rounded up. None unless the mains pass with it as printed."""
    rounded = printed_up(head, say.units.pressure)
    if not HEAD.admits(rounded):
        return None
    faults = with_source_head(design, rounded).supply_verdict.faults
    return None if faults & {"required-head", "rating"} else say.pressure(rounded)


def hours_text(say: Words, seconds: float | None) -> str:
    """As a timer is set, rounded up to the minute."""
    if not seconds:
        return "-"
    hours, minutes = divmod(math.ceil(seconds / 60 - 1e-6), 60)
    return " ".join(f"{count} {unit}" for count, unit in ((hours, "h"), (minutes, "min")) if count)


def gauge_text(say: Words, head: float) -> str:
    """To the same place in a whole column: about a tenth of a metre of head."""
    unit = say.units.pressure
    places = sum(unit.size > size for size in _ONE_MORE_PLACE)
    return f"{say.fixed(unit.from_si(head), places)} {unit.symbol}"


def pipes_text(say: Words, laid: Laid) -> str:
    if len(laid) == 1:
        return part_name(say, laid[0].pipe)
    return say("block-answer.then").join(
        say(
            "block-answer.stretch",
            length=say.amount(one.length, say.units.length, 4),
            pipe=part_name(say, one.pipe),
        )
        for one in laid
    )


def part_name(say: Words, pipe: Pipe) -> str:
    key = "field-answer.bore" if pipe.is_dripline else "field-answer.plain-bore"
    return printable(pipe.name) or say(key, bore=say.bore(pipe.bore))


def fitting_name(say: Words, part: FittingPart) -> str:
    return say(
        f"field-part.{part.kind}",
        flow=say.at_least(part.flow, say.units.flow),
        head=say.at_least(part.head, say.units.length),
    )


def _pipe_row(say: Words, part: PipePart) -> tuple[str, ...]:
    unit, price = say.units.length, part.pipe.price_per_m
    return (
        part_name(say, part.pipe),
        printable(part.pipe.code or ""),
        say.at_least(part.needed, unit, 1),
        say.at_least(part.bought, unit, 1),
        "-" if price is None else say.number(price * unit.size, 4),
        "-" if part.cost is None else money(say, part.cost),
    )


def part_rows(design: FieldDesign, say: Words) -> list[tuple[str, ...]]:
    """With the header first. Columns that nothing fills are left out."""
    rows = [_pipe_row(say, one) for one in design.parts.pipes]
    rows += [
        (fitting_name(say, one), "", str(one.needed), str(one.bought), "-", "-")
        for one in design.parts.fittings
    ]
    filled = [any(cell.strip("-") for cell in column) for column in zip(*rows, strict=True)]
    return [
        tuple(cell for cell, is_filled in zip(row, filled, strict=True) if is_filled)
        for row in (say.each("field-answer.part-columns"), *rows)
    ]


def total_sentence(design: FieldDesign, say: Words) -> str:
    parts = design.parts
    has_coils = any(part.pipe.sold_length for part in parts.pipes)
    key = "field-answer.spare-and-coils" if has_coils else "field-answer.spare"
    spare = say(key, spare=say.percent(design.field.spare))
    if parts.cost is None:
        return say.joined([spare, say("field-answer.no-total")])
    total = money(say, parts.cost, design.field.currency)
    return say.joined([spare, say("field-answer.total", total=total)])
