"""The example of a block sheet: a block of round sizes, well inside the desirable band."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from nomograms._charts.parts.block_scales import BlockScales
from nomograms._charts.parts.marking import weight
from nomograms._design.block_case import Layout
from nomograms._design.block_family import BlockFamily, BlockReading, RowCurve
from nomograms._inputs.catalog.model import Pipe
from nomograms.render.scales import round_down, round_near, tidy
from nomograms.solvers.block import MOST_IN_A_ROW

ROUND_DIGITS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)  # of a run, and of an inlet pressure

_ROUND_FALLS = (1, 1.5, 2, 3, 4, 5, 6, 8)
_FOR_THE_RUN = 0.6  # of what the desirable band allows
_LONGEST_RUN, _USUAL_SUBMAIN = 400.0, 50.0  # m
_MOST_ROWS = 81


class _Faults(NamedTuple):
    """What would make an example hard to follow, the worst first."""

    is_off_the_dripline_scale: bool
    is_off_the_friction_scale: bool
    is_near_the_edge: bool
    is_too_fast: bool
    is_not_the_first_pipe: bool
    may_crowd_a_rounder_curve: bool
    distance_from_the_aim: float


def example_of(scales: BlockScales) -> BlockReading:
    """It has runs on both sides and a sloping submain, so that it shows every panel at work."""
    family, curve = scales.family, _curve(scales.family)
    length = _run_length(scales, curve)
    readings = (
        family.read(Layout(count, apart, length, length, length), curve.slope, pipe)
        for count, apart in _submains(scales)
        for pipe in _first_pipes(family, 2 * count * length)
    )
    level = min(filter(None, readings), key=lambda reading: _faults(scales, reading))
    for fall in _falls(scales, level):
        layout = replace(level.layout, submain_slope=fall / level.submain_length)
        sloping = family.read(layout, level.slope, level.pipe)
        if sloping and not _faults(scales, sloping).is_near_the_edge:
            return sloping
    return level


def _falls(scales: BlockScales, level: BlockReading) -> Iterator[float]:
    """More than the friction, to take the trace round the turn. Guides without one get a rise."""
    family, unit = scales.family, scales.say.units.length
    if not family.exponent:
        yield -unit.to_si(round_near(scales.rise.high / 4, _ROUND_FALLS))
    for times in (2.2, 1.7, 0.7):
        wanted = unit.from_si(times * level.level_share * family.head)
        wanted = min(max(wanted, 0.1 * scales.fall.high), 0.8 * scales.fall.high)
        yield unit.to_si(round_near(wanted, _ROUND_FALLS))


def _curve(family: BlockFamily) -> RowCurve:
    """The steepest for both sides, unless its slope would use up the run's part of the band."""
    level, budget = family.row_curves[0], _FOR_THE_RUN * family.edges["desirable"]
    sloping = (
        curve
        for curve in family.row_curves
        if curve.is_both_sides
        and curve.shares.max(initial=0) > budget
        and _longest(curve, budget) > 0.4 * _longest(level, budget)
    )
    return max(sloping, key=lambda curve: curve.slope, default=level)


def _longest(curve: RowCurve, share: float) -> float:
    return float(curve.lengths[np.maximum.accumulate(curve.shares) <= share].max(initial=0))


def _run_length(scales: BlockScales, curve: RowCurve) -> float:
    family, unit = scales.family, scales.say.units.length
    spacing = family.rows.emitters.spacing
    longest = _longest(curve, _FOR_THE_RUN * family.edges["desirable"])
    longest = min(max(longest, 1e-3), MOST_IN_A_ROW * spacing, _LONGEST_RUN)
    return max(unit.to_si(round_down(unit.from_si(longest), ROUND_DIGITS)), spacing)


def _submains(scales: BlockScales) -> Iterator[tuple[int, float]]:
    """The number of rows and their spacing, for each length that has a curve; the best first."""
    unit = scales.say.units.length
    spacings = (2.0, 2.5, 1.5, 1.0) if unit.symbol == "m" else (5.0, 4.0, 8.0, 10.0)
    lengths = sorted(
        scales.submain_lengths, key=lambda one: abs(np.log(unit.to_si(one) / _USUAL_SUBMAIN))
    )
    for length, apart in product(lengths, spacings):
        if length % apart == 0 and length / apart < _MOST_ROWS:
            yield round(length / apart) + 1, unit.to_si(apart)


def _first_pipes(family: BlockFamily, dripline: float) -> list[Pipe]:
    """The pipe that the steps lead to, and the next in case that loses too much."""
    slow = [pipe for pipe in family.pipes if dripline <= family.fed_by(pipe)]
    return slow[:2] or [family.pipes[-1]]


def _faults(scales: BlockScales, reading: BlockReading) -> _Faults:
    family, unit, dripline = scales.family, scales.say.units.length, reading.dripline
    narrower = (one for one in family.pipes if one.bore < reading.pipe.bore)
    too_fast_up_to = max(map(family.fed_by, narrower), default=0.0)
    most, aim = family.fed_by(reading.pipe), scales.submain.high / scales.per_share / 4.5
    return _Faults(
        is_off_the_dripline_scale=not scales.dripline.holds(unit.from_si(dripline)),
        is_off_the_friction_scale=not scales.gradient.holds(100 * reading.gradient),
        is_near_the_edge=reading.block_share > 0.9 * family.edges["desirable"],
        is_too_fast=dripline > most,
        is_not_the_first_pipe=not 1.08 * too_fast_up_to < dripline < 0.9 * most,
        may_crowd_a_rounder_curve=weight(tidy(unit.from_si(reading.submain_length))) == "curve",
        distance_from_the_aim=abs(reading.level_share / aim - 1) // 0.3,
    )
