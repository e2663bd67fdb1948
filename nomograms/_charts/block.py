"""Is a whole block even enough? One dripline, one inlet pressure and the pipes of a catalog."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import sentence
from nomograms._base.units import PERCENT, TypedUnits
from nomograms._charts.parts.bands import criterion_keys
from nomograms._charts.parts.block_example import ROUND_DIGITS, example_of
from nomograms._charts.parts.block_quadrants import BOTH_SIDES, PAST_THE_TURN, BlockChart
from nomograms._charts.parts.block_scales import BlockScales
from nomograms._charts.parts.driplines import emitter_words, warn_of_missing_barb_loss
from nomograms._charts.parts.marking import next_sheet
from nomograms._charts.parts.pipes import (
    left_out_key,
    pipe_details,
    pipe_title,
    thinned,
    top_velocity,
)
from nomograms._design.block import BlockDesign
from nomograms._design.block_case import Rows
from nomograms._design.block_family import BlockFamily, BlockReading, suitable_pipes
from nomograms._design.chooser import Series
from nomograms._design.tubing import Friction, is_rough
from nomograms._design.usual_values import ONE_BAR
from nomograms._design.verdict import over_rating
from nomograms._page.sheet import ChartContext, Key, Sheet, Step, steps_of
from nomograms._wording import verdicts
from nomograms._wording.words import Words
from nomograms.render.scales import round_down, round_near, tidy

_NARROW = 115.0  # mm; a narrower chart has fewer curves
_PIPES_ACROSS = 20  # about so many lines of pipes fit on a sheet


@dataclass(frozen=True)
class BlockSource:
    """What a sheet was drawn from."""

    scales: BlockScales
    offered: Sequence[Series]
    example: BlockReading


def make_sheet(
    context: ChartContext,
    *,
    rows: Rows,
    offered: Sequence[Series],
    catalog: str,
    submain_catalog: str,
    submain_friction: Friction,
    head: float | None = None,
    slopes: Sequence[float] = (),
    typed: TypedUnits | None = None,
    example: BlockReading | None = None,
) -> Sheet:
    say = replace(context.say, units=(typed or TypedUnits()).for_pressures(context.say.units))
    head = head or _usual_head(say, rows, offered)
    _check_head(head, rows)
    if not (strong := suitable_pipes(offered, head)):
        raise NomogramsError("no submain pipe is rated for this inlet pressure; choose a lower one")
    is_narrow = context.width < _NARROW
    decades = max(np.log10(strong[-1].bore / strong[0].bore) + 0.3, 0.8)
    pipes = thinned(strong, decades / _PIPES_ACROSS * (2 if is_narrow else 1))
    drawn = _slopes(rows, head, slopes, is_narrow)
    velocity = top_velocity(say, "submain")
    family = BlockFamily(rows, head, pipes, submain_friction, drawn, velocity)
    scales = BlockScales(say, family, is_narrow)
    reading = example or example_of(scales)
    design = BlockDesign(family.block(reading))
    legend = list(_keys(context, scales))
    if len(pipes) < len(strong):
        legend.append(left_out_key(say, pipes, strong))
    cautions = list(_cautions(scales, design))
    if_no = [] if cautions else [say("block.if-no")]  # the page has no room for both
    is_borrowed = catalog not in ("", submain_catalog)
    return Sheet(
        title=say("block.title"),
        product=pipe_title(say, rows.pipe),
        question=say("block.question"),
        condition=say("block.at-the-valve", pressure=say.pressure(head)),
        details=pipe_details(say, rows.pipe, emitter_words(say, rows.emitters)),
        plot=BlockChart(scales, reading),
        legend=legend,
        steps=_steps(scales, reading, design),
        notes=[say("block.other-catalog")] if is_borrowed else [],
        cautions=cautions,
        onward=[*if_no, *next_sheet(say, "mainline")],
        basis=_basis(say, rows),
        method=[
            *say.each("block.method"),
            say("block.friction", friction=verdicts.friction_words(say, rows.pipe, rows.friction)),
        ],
        catalog=catalog or submain_catalog,
        aspect=1.25 if is_narrow else 1.0,
        least_width=75.0 if is_narrow else 105.0,  # with less, some curves lose their names
        source=BlockSource(scales, offered, reading),
    )


def _basis(say: Words, rows: Rows) -> str:
    """The friction law is named on the sheet itself only if it is not the usual one."""
    exponent = say.number(rows.emitters.exponent)
    barb_loss = verdicts.barb_words(say, rows.emitter_data)
    key = "block.exponent" if rows.emitter_data.lacks_barb_loss else "block.basis"
    sentences = [say(key, exponent=exponent, barb_loss=barb_loss)]
    if rows.friction != Friction() or is_rough(rows.pipe):
        sentences.append(f"{sentence(verdicts.friction_words(say, rows.pipe, rows.friction))}.")
    return say.joined(sentences)


def _keys(context: ChartContext, scales: BlockScales) -> Iterator[Key]:
    say, family = scales.say, scales.family
    if family.rows.target.measure == "flow" and not family.working_range:
        yield from criterion_keys(say, family.rows.criterion)  # the chart has them as pressures
    if any(curve.own > 1 for curve in family.row_curves):
        yield Key(BOTH_SIDES, say("block.both-sides"))
    elif family.working_range:
        yield Key(None, say("block.both-sides-uphill"))
    if scales.shared_name:
        yield Key(None, say("block.shared-name", name=scales.shared_name))
    yield Key(None, say("block.pipe-ends", velocity=say.velocity(family.velocity)))
    if context.is_figure and family.exponent:
        yield Key(PAST_THE_TURN, say("block.past-the-turn"))


def _steps(scales: BlockScales, case: BlockReading, design: BlockDesign) -> list[Step]:
    say, family = scales.say, scales.family
    run = say.length(case.run_length)
    slope = say.percent(case.slope) if case.slope else say.slope(0.0)
    pipe = case.pipe.name if scales.names_fit else say.bore(case.pipe.bore)
    total = say.amount(case.dripline, say.units.length, 6)
    values = [
        say("block.run-value", length=run, slope=slope),
        say("block.pipe-value", count=str(2 * case.rows), length=run, total=total, pipe=pipe),
        say.length(case.submain_length),
        _fall_words(say, case.fall),
    ]
    texts = [*say.each("block.steps")]
    texts.append(say("block.guide-step" if family.exponent else "block.plain-guide-step"))
    if family.working_range:
        least = say.at_least(family.least_head(case.block_share), say.units.pressure, 2)
        return steps_of([*texts, say("block.pressure-step")], [*values, least])
    band, variation = say(f"band.{design.verdict.band}"), say.amount(case.block_share, PERCENT, 2)
    result = say("block.band-value", band=band, variation=variation)
    return steps_of([*texts, say("block.band-step")], [*values, result])


def _fall_words(say: Words, fall: float) -> str:
    if fall < 0:
        return say("block.rise-value", rise=say.length(-fall))
    if fall > 0:
        return say("block.fall-value", fall=say.length(fall))
    return say("block-caption.level-line")


def _cautions(scales: BlockScales, design: BlockDesign) -> Iterator[str]:
    say, family = scales.say, scales.family
    if family.ceiling < np.inf and (family.working_range or family.ceiling < 1.5 * family.head):
        fall, unit = say.units.length.to_si(10.0), say.units.pressure
        yield say(
            "block.ceiling",
            fall=say.length(fall),
            gain=say.at_least(fall, unit, 1 if unit.from_si(fall) < 1 else 2),
            most=say.at_most(family.ceiling, unit),
        )
    yield from _barb_note(say, design)
    yield from verdicts.unknown_range_note(say, family.rows.emitter_data)


def _slopes(rows: Rows, head: float, asked: Sequence[float], is_narrow: bool) -> list[float]:
    """Level, and then each slope downhill and uphill. Where there is more head they are steeper."""
    step = 0.01 if head > 5 else round_down(head / 500, (1, 2, 5))
    if working_range := rows.criterion.working_range:
        step = round_down(min(head - working_range[0], 25) / (280 if is_narrow else 560), (1, 2, 5))
    sizes = asked or ([step] if is_narrow else [step, tidy(2 * step)])
    return list(dict.fromkeys([0.0, *(way * size for size in sizes for way in (1, -1))]))


def _usual_head(say: Words, rows: Rows, offered: Sequence[Series]) -> float:
    """The rated pressure, or a round one inside the working range; but none that bursts a pipe."""
    unit, emitters = say.units.pressure, rows.emitters
    low, high = emitters.working_range or (0.0, np.inf)
    strongest = max(pipe.pressure_rating or np.inf for pipes in offered for pipe in pipes)
    high = min(high, rows.pipe.pressure_rating or high, strongest)
    wanted = emitters.rated_head or ONE_BAR
    if emitters.working_range:
        wanted = low + 0.42 * (high - low)
    if wanted >= high:
        wanted = 0.8 * high
    near = unit.to_si(round_near(unit.from_si(wanted), ROUND_DIGITS))
    return near if low < near < high else wanted


def _check_head(head: float, rows: Rows) -> None:
    low, high = rows.emitters.working_range or (0.0, np.inf)
    if over_rating(head, rows.pipe.pressure_rating):
        raise NomogramsError("the inlet pressure is over the dripline's rating; choose a lower one")
    if not low < head <= high * (1 + 1e-9):
        raise NomogramsError(
            "the inlet pressure lies outside the emitter's working range; choose one inside it"
        )


def _barb_note(say: Words, design: BlockDesign) -> list[str]:
    """What the example would be with a typical barb loss, if none is known."""
    if (typical := design.with_typical_barbs) is None:
        return []
    warn_of_missing_barb_loss(design.block.rows.pipe)
    if design.block.rows.criterion.working_range:
        more = design.lowest.head - typical.lowest.head
        return [say("block.no-barb-loss-head", more=say.at_least(more, say.units.pressure, 1))]
    return [
        say("block.no-barb-loss", variation=say.at_least(typical.pressure_variation, PERCENT, 2))
    ]
