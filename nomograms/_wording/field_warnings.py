"""What the reader of a field's answer must not miss."""

import re
from collections.abc import Iterator
from functools import cache

from nomograms._base.text import short_name
from nomograms._design.block import BlockDesign
from nomograms._design.field import SOURCE_FAULTS, FieldDesign
from nomograms._design.usual_values import SURGE_SHARE
from nomograms._wording import block as block_wording
from nomograms._wording import verdicts
from nomograms._wording.field import gauge_text, main_text, names_text
from nomograms._wording.mainline import (
    energy_warning,
    left_out_warning,
    price_warnings,
    pump_warnings,
)
from nomograms._wording.words import Words

_MANY_BLOCKS = 3  # times as many as the source alone would ask for
_WORTH_A_REGULATOR = 1.02  # times the flow of the design


def warnings(design: FieldDesign, say: Words) -> Iterator[str]:
    yield from _other_failing_blocks(design, say)
    yield from _regulators(design, say)
    yield from _of_the_dripline(design, say)
    yield from _surge(design, say)
    yield from _of_the_mains(design, say)
    yield from _of_the_blocks(design, say)
    yield from _assumed_of_the_water(design, say)
    yield from left_out_warning(say, design.field.allowances.left_out)
    if design.pump:
        yield from pump_warnings(say, design.field.source.pump, design.pump)
    if design.field.energy:
        yield energy_warning(say, design.field.energy)


def _other_failing_blocks(design: FieldDesign, say: Words) -> Iterator[str]:
    failing = design.failing_blocks
    if failing and (len(failing) > 1 or not design.supply_verdict.passes):
        names = names_text(say, [one.valve.name for one in failing])
        yield say.counted("field-warning.failing", len(failing), names=names)
    if failing and design.field.plan:
        yield say("field-warning.no-cut")
    if design.supply_verdict.faults & SOURCE_FAULTS:
        yield say("field-warning.whole-field")


def _regulators(design: FieldDesign, say: Words) -> Iterator[str]:
    """What an open valve would do, in the block that has the largest share of head to spare."""
    draw = max(design.blocks, key=lambda one: design.take_off(one) / one.head, default=None)
    if draw is None or design.take_off(draw) < 0.01 * draw.head:
        return
    head = design.valve_head(draw)
    if (flow := design.blocks[draw].inflow_at(head)) > _WORTH_A_REGULATOR * draw.flow:
        yield say(
            "field-warning.regulate",
            name=short_name(draw.valve.name),
            head=gauge_text(say, head),
            flow=say.flow(flow),
            planned=say.at_least(draw.flow, say.units.flow),
        )


def _of_the_dripline(design: FieldDesign, say: Words) -> Iterator[str]:
    blocks = [one.block for one in design.blocks.values()]
    compensating = [block for block in blocks if block.rows.criterion.working_range]
    if any(block.head is None for block in compensating):
        yield say("field-warning.no-margin")
    if design.field.plan and design.verdict.passes and not compensating:
        for_the_source = sum(draw.flow for draw in design.draws) / (design.field.source.flow or 1)
        if len(blocks) >= _MANY_BLOCKS * max(for_the_source, 2):
            yield say("field-warning.small-blocks")


def _surge(design: FieldDesign, say: Words) -> Iterator[str]:
    """For the pipe that comes nearest to its rating without passing it."""
    shares = {
        piece: piece.load.head / piece.load.rating
        for piece in design.pieces
        if piece.load.rating and not piece.load.is_too_high
    }
    nearest = max(shares, key=lambda piece: shares[piece], default=None)
    if nearest and shares[nearest] > SURGE_SHARE:
        yield say(
            "field-warning.surge",
            main=main_text(say, nearest.main),
            pipe=verdicts.pipe_name(say, nearest.pipe),
            pressure=say.at_least(nearest.load.head, say.units.pressure),
            share=say.percent(SURGE_SHARE),
            rating=say.at_least(nearest.load.head / SURGE_SHARE, say.units.pressure),
        )


def _of_the_mains(design: FieldDesign, say: Words) -> Iterator[str]:
    if unrated := [piece.load.head for piece in design.pieces if not piece.load.rating]:
        pressure = say.at_least(max(unrated), say.units.pressure)
        yield say("mainline-warning.unrated", pressure=pressure)
    if laid := [piece for piece in design.pieces if not piece.is_chosen]:
        fastest = max(laid, key=lambda piece: piece.speed.velocity)
        for text in verdicts.velocity_warning(say, fastest.speed):
            yield say("field-warning.in-main", main=main_text(say, fastest.main), warning=text)
    chosen = [piece.pipe for piece in design.sized.bought]
    yield from price_warnings(say, chosen, design.field.is_priced)


def _of_the_blocks(design: FieldDesign, say: Words) -> Iterator[str]:
    """Warnings that differ only in their numbers are given once."""

    @cache
    def texts_of(block: BlockDesign) -> list[str]:
        return list(block_wording.warnings(block, say))

    alike: dict[str, dict[str, str]] = {}  # the text for each block's name
    worst_first = sorted(design.blocks, key=lambda one: one is not design.worst_block)
    for draw in worst_first:
        for text in texts_of(design.blocks[draw]):
            without_numbers = re.sub(r"\d[\d.,]*", "", text)
            alike.setdefault(without_numbers, {})[draw.valve.name] = text
    for texts in alike.values():
        first, *others = texts
        sentences = [say("field-warning.in-block", name=short_name(first), warning=texts[first])]
        if others:
            names = names_text(say, others)
            sentences.append(say.counted("field-warning.likewise", len(others), names=names))
        yield say.joined(sentences)


def _assumed_of_the_water(design: FieldDesign, say: Words) -> Iterator[str]:
    source, crop = design.field.source, design.field.crop
    if source.flow is None:
        yield say("field-warning.no-flow", flow=say.at_least(design.flow, say.units.flow))
    if crop is None and design.blocks:
        yield say("field-warning.no-need")
    elif crop and not design.blocks:
        yield say("field-warning.unused-need")
    elif crop and crop.efficiency is None:
        yield say("field-warning.no-efficiency", efficiency=say.percent(crop.efficiency_in_force))
    untimed = [one.valve.name for one in design.draws if not one.block and one.hours is None]
    if untimed and (design.hours or source.hours):
        yield say("field-warning.untimed", names=names_text(say, untimed))
    if design.hours and source.hours is None:
        yield say("field-warning.no-hours", hours=say.hours(source.hours_in_force))
