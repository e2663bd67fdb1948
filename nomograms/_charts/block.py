"""Is a whole block even enough? One dripline, one inlet pressure and one series of pipes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.text import short_name
from nomograms._base.units import TypedUnits
from nomograms._charts.dripline import ONE_BAR, emitter_words, warn_of_missing_barb_loss
from nomograms._charts.parts.bands import criterion_keys, head_words, variation_key
from nomograms._charts.parts.block_quadrants import (
    RISING,
    TOO_FAST,
    BlockChart,
    BlockReading,
    BlockScales,
)
from nomograms._charts.parts.marking import weight
from nomograms._charts.parts.pipes import pipe_heading, series_words, thinned, top_velocity
from nomograms._design.block import BlockDesign
from nomograms._design.block_case import Layout, Rows
from nomograms._design.block_family import BlockFamily, suitable_pipes
from nomograms._design.chooser import Series
from nomograms._design.tubing import Friction
from nomograms._design.usual_values import TYPICAL_BARB_LOSS
from nomograms._design.verdict import over_rating
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import ChartContext, Key, Sheet, worded
from nomograms._wording import verdicts
from nomograms._wording.words import Words
from nomograms.render.scales import round_down, round_near, tidy
from nomograms.solvers.arrays import floats
from nomograms.solvers.block import MOST_IN_A_ROW

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)
_PIPES_ACROSS = 20  # about so many lines of pipes fit on a sheet


@dataclass(frozen=True)
class BlockSource:
    """What a sheet was drawn from."""

    scales: BlockScales
    offered: Sequence[Series]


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
) -> Sheet:
    say = replace(context.say, units=(typed or TypedUnits()).for_pressures(context.say.units))
    head = head or _usual_head(say, rows, offered)
    _check_head(head, rows)
    if not (strong := suitable_pipes(offered, head)):
        raise NomogramsError("no submain pipe is rated for this inlet pressure; choose a lower one")
    is_narrow = context.width < 115
    decades = max(np.log10(strong[-1].bore / strong[0].bore) + 0.3, 0.8)
    pipes = thinned(strong, decades / _PIPES_ACROSS * (2 if is_narrow else 1))
    drawn = _slopes(rows, head, slopes, is_narrow)
    velocity = top_velocity(say, "submain")
    family = BlockFamily(rows, head, pipes, submain_friction, drawn, velocity)
    scales = BlockScales(say, family)
    reading, design = _example(scales)
    kind = "-compensating" if rows.criterion.working_range else ""
    cautions = [*_barb_note(say, design), *verdicts.unknown_range_note(say, rows.emitter_data)]
    return Sheet(
        title=say("block.title"),
        subtitle=" · ".join(
            (
                pipe_heading(say, rows.pipe),
                say("block.inlet", pressure=head_words(say, head)),
                series_words(say, pipes),
            )
        ),
        plot=BlockChart(scales, reading),
        source=BlockSource(scales, offered),
        steps=worded(
            [
                say.joined([say("block.row-step"), say(f"block.both-sides{kind}")]),
                say("block.pipe-step"),
                say.joined([say("block.length-step"), say(f"block.sloping{kind}")]),
                say("block.band-step"),
            ]
        ),
        onward=say.each("block.onward"),
        example=[*_example_words(scales, reading, design), *cautions],
        method=[
            say(
                "block.method",
                emitters=emitter_words(say, rows.emitters),
                exponent=say.number(rows.emitters.exponent),
                barb_loss=verdicts.barb_words(say, rows.emitter_data),
                friction=verdicts.friction_words(say, rows.pipe, rows.friction),
            ),
            *[say("block.other-catalog", name=short_name(submain_catalog))]
            * (catalog not in ("", submain_catalog)),
            *[say("block.thinned")] * (len(pipes) < len(strong)),
        ],
        legend=[
            *criterion_keys(say, design.block.rows.criterion),
            *[variation_key(say)] * bool(scales.variations),
            Key(TOO_FAST, say("block.too-fast", velocity=say.velocity(velocity))),
            *[Key(RISING, say("block.rising"))] * any(one.rising for one in family.row_curves),
            *[Key(None, say("block.curves"))] * is_narrow,
            *(Key(None, note) for note in cautions if context.is_figure),
        ],
        catalog=catalog or submain_catalog,
        aspect=0.95,
        least_width=75.0 if is_narrow else 105.0,  # with less, some curves lose their names
    )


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
    wanted = low + 0.42 * (high - low) if emitters.working_range else emitters.rated_head or ONE_BAR
    wanted = wanted if wanted < high else 0.8 * high
    near = unit.to_si(round_near(unit.from_si(wanted), _ROUND))
    return near if low < near < high else wanted


def _check_head(head: float, rows: Rows) -> None:
    low, high = rows.emitters.working_range or (0.0, np.inf)
    if over_rating(head, rows.pipe.pressure_rating):
        raise NomogramsError("the inlet pressure is over the dripline's rating; choose a lower one")
    if not low < head <= high * (1 + 1e-9):
        raise NomogramsError(
            "the inlet pressure lies outside the emitter's working range; choose one inside it"
        )


def _example(scales: BlockScales) -> tuple[BlockReading, BlockDesign]:
    """A block of round sizes that lies well inside the desirable band, and its true solution."""
    family, unit = scales.family, scales.say.units.length
    budget, spacing = family.edges["desirable"], family.rows.emitters.spacing
    level, *others = family.row_curves
    gentle = (one for one in others[:1] if one.shares[: one.rising + 1].max() < 0.3 * budget)
    curve = next((one for one in gentle if one.shares[-1] > 0.55 * budget), level)
    longest = curve.lengths[np.maximum.accumulate(curve.shares) <= 0.55 * budget].max(initial=0)
    longest = min(max(longest, 1e-3), MOST_IN_A_ROW * spacing, 400.0)
    length = max(unit.to_si(round_down(unit.from_si(longest), _ROUND)), spacing)
    row_share = float(np.interp(length, curve.lengths, curve.shares))
    aim, ranked = scales.submain.high / scales.per_share / 6.5, []
    for count, submain, pipe in _example_submains(scales):
        gradient = float(family.gradient(pipe, floats([count * length]))[0])
        share = float(family.submain_share(gradient * submain))
        faults = (
            not scales.dripline.holds(unit.from_si(count * length)),
            not scales.gradient.holds(100 * gradient),
            row_share + share > 0.92 * budget,
            count * length > scales.fed_by(pipe),
            not _is_first_solid(scales, pipe, count * length),
            weight(tidy(unit.from_si(submain))) == "curve",  # it might crowd out a rounder curve
        )
        reading = BlockReading(
            length, curve.slope, row_share, count * length, pipe, gradient, submain, share
        )
        ranked.append(((faults, abs(share / aim - 1) // 0.3), count, reading))
    _, count, reading = min(ranked, key=lambda one: one[0])
    layout = Layout(count, reading.submain_length / (count - 1), length, length)
    return reading, BlockDesign(family.block(layout, curve.slope).with_pipe(reading.pipe))


def _is_first_solid(scales: BlockScales, pipe: Pipe, dripline: float) -> bool:
    """Whether a reader who follows the steps stops at this pipe, with no doubt."""
    narrower = (one for one in scales.family.pipes if one.bore < pipe.bore)
    too_fast_from = max(map(scales.fed_by, narrower), default=0.0)
    return 1.08 * too_fast_from < dripline < 0.95 * scales.fed_by(pipe)


def _example_submains(scales: BlockScales) -> Iterator[tuple[int, float, Pipe]]:
    """The number of rows, the length from the first to the last, and the pipe; the best first."""
    unit = scales.say.units.length
    spacings = (2.0, 2.5, 1.5, 1.0) if unit.symbol == "m" else (5.0, 4.0, 8.0, 10.0)
    lengths = sorted(scales.submain_lengths, key=lambda one: abs(np.log(unit.to_si(one) / 50)))
    for length, apart, pipe in product(lengths, spacings, scales.family.pipes):
        if length % apart == 0 and length <= 80 * apart:
            yield round(length / apart) + 1, unit.to_si(length), pipe


def _example_words(scales: BlockScales, case: BlockReading, design: BlockDesign) -> tuple[str, ...]:
    say, family, layout = scales.say, scales.family, design.block.layout

    def share(value: float) -> str:
        compensates = family.rows.criterion.working_range
        return say.head(value * family.head, 2) if compensates else say.variation(value)

    return say.each(
        "block.example",
        count=str(layout.rows),
        length=say.length(case.row_length),
        slope=say.slope(case.slope),
        spacing=say.length(layout.row_spacing),
        row=share(case.row_share),
        dripline=say.amount(case.dripline, say.units.length, 6),
        pipe=case.pipe.name if scales.names_fit(20) else verdicts.pipe_name(say, case.pipe),
        submain_length=say.length(case.submain_length),
        submain=share(case.submain_share),
        band=say.band(design.verdict.band),
        reason=verdicts.reason(say, design.verdict),
    )


def _barb_note(say: Words, design: BlockDesign) -> list[str]:
    """What the example would be with a typical barb loss, if none is known."""
    if (typical := design.with_typical_barbs) is None:
        return []
    warn_of_missing_barb_loss(design.block.rows.pipe)
    band, reason = say.band(typical.verdict.band), verdicts.reason(say, typical.verdict)
    result = say("lateral-answer.typical", band=band, reason=reason)
    note = say("answer.no-barb-loss", typical=say.number(TYPICAL_BARB_LOSS), result=result)
    return [verdicts.sentence(note)]
