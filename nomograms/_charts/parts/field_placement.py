"""Where the blocks, valves and pipes of a rectangular field fall on the paper."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._design.block import BlockDesign
from nomograms._design.chooser import PipeLength
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import SOURCE_NAME, Main, Plan, Plot, Spot
from nomograms._design.field_shifts import Draw
from nomograms.render.geometry import Box, Point, Points
from nomograms.solvers.arrays import floats

FOOT = 9.0  # mm for the scale bar
_EDGE = 8.0  # mm around the field, for names and dimensions
_SUPPLY_SHARE = 0.11  # of the width, for a main that comes from outside
_BESIDE = 6.5  # mm to the sign of a source that stands at the edge
_ON_THE_EDGE = 0.03  # m
_ROOMY_BLOCK = 14.0  # mm; a smaller one has smaller signs
_VALVE_STEP = 3.4  # mm
_OUTWARDS = {"left": (-1, 0), "right": (1, 0), "top": (0, -1), "bottom": (0, 1)}


@dataclass(frozen=True, eq=False)
class PlacedBlock:
    draw: Draw
    design: BlockDesign
    box: Box
    junction: Point
    valve: Point
    submain: Points


def supply_main(design: FieldDesign, plan: Plan) -> Main | None:
    """The main that brings the water to the field, if the source lies outside it."""
    source = dict(plan.junctions)[SOURCE_NAME]
    outside = max(-source.x, -source.y, source.x - plan.length, source.y - plan.width)
    return design.mains[0] if outside > _ON_THE_EDGE else None


@dataclass(frozen=True, eq=False)
class Placement:
    """The field is as large as fits into `box`. All but the way from the source is to scale."""

    design: FieldDesign
    plan: Plan
    box: Box

    @cached_property
    def _spots(self) -> dict[str, Spot]:
        return dict(self.plan.junctions)

    @cached_property
    def supply(self) -> Main | None:
        return supply_main(self.design, self.plan)

    @property
    def _source_side(self) -> str:
        source = self._spots[SOURCE_NAME]
        if source.x < _ON_THE_EDGE:
            return "left"
        if source.x > self.plan.length - _ON_THE_EDGE:
            return "right"
        return "top" if source.y < _ON_THE_EDGE else "bottom"

    @property
    def _source_gap(self) -> float:
        return max(_SUPPLY_SHARE * self.box.width, _BESIDE) if self.supply else _BESIDE

    @cached_property
    def _room(self) -> Box:
        room = self.box.inset(_EDGE, _EDGE, _EDGE, _EDGE + FOOT)
        return room.inset(**{self._source_side: self._source_gap})

    @cached_property
    def overhang(self) -> float:
        """By how many metres a valve stands outside the first or the last row's ground."""
        ys = [plot.valve.y for plot in self.plan.plots]
        return max(0.0, -min(ys), max(ys) - self.plan.width)

    @property
    def _depth(self) -> float:
        return self.plan.width + 2 * self.overhang

    @property
    def full_height(self) -> float:
        """The height that the box would need for the field to fill its width."""
        field = self._room.width * self._depth / self.plan.length
        return field + self.box.height - self._room.height

    @cached_property
    def scale(self) -> float:
        """Millimetres of paper for a metre."""
        return min(self._room.width / self.plan.length, self._room.height / self._depth)

    @cached_property
    def land(self) -> Box:
        half_length, half_width = (
            self.scale * one / 2 for one in (self.plan.length, self.plan.width)
        )
        x, y = self._room.centre
        return Box(x - half_length, y - half_width, x + half_length, y + half_width)

    def _point(self, spot: Spot) -> Point:
        return self.land.left + self.scale * spot.x, self.land.top + self.scale * spot.y

    def _box(self, plot: Plot) -> Box:
        return Box(*self._point(plot.corner), *self._point(plot.opposite))

    @cached_property
    def entry(self) -> Point:
        """Where the water reaches the field."""
        return self._point(self._spots[self.supply.end if self.supply else SOURCE_NAME])

    @cached_property
    def source(self) -> Point:
        (x, y), (across, down) = self.entry, _OUTWARDS[self._source_side]
        return x + across * self._source_gap, y + down * self._source_gap

    def junction(self, name: str) -> Point:
        is_outside = name == SOURCE_NAME and self.supply
        return self.source if is_outside else self._point(self._spots[name])

    def pieces(self, main: Main) -> Iterator[tuple[PipeLength, Points]]:
        """Each pipe of a main, with its two ends."""
        start, end = floats([self.junction(main.start), self.junction(main.end)])
        laid = 0.0
        for piece in self.design.laid(main):
            shares = floats([[laid], [laid + piece.length]]) / main.length
            yield piece, start + shares * (end - start)
            laid += piece.length

    @cached_property
    def sign_scale(self) -> float:
        """The size of the valves and junctions, as a share of their full size."""
        smallest = self._box(self.plan.plots[-1])
        return min(1.0, min(smallest.width, smallest.height) / _ROOMY_BLOCK)

    @cached_property
    def blocks(self) -> list[PlacedBlock]:
        spots = self._spots
        upright = {
            spots[main.end].x
            for main in self.design.mains
            if self.scale * abs(spots[main.end].y - spots[main.start].y) > _VALVE_STEP
        }
        return [
            self._placed(draw, draw.block, plot, is_by_a_main=plot.valve.x in upright)
            for draw, plot in zip(self.design.draws, self.plan.plots, strict=True)
            if draw.block
        ]

    def _placed(
        self, draw: Draw, block: BlockDesign, plot: Plot, is_by_a_main: bool
    ) -> PlacedBlock:
        """The valve and the submain step aside where a main or an edge would hide them."""
        box, junction, layout = self._box(plot), self._point(plot.valve), block.block.layout
        (x, y), step = junction, _VALVE_STEP * self.sign_scale
        if is_by_a_main or not box.left + step < x < box.right - step:
            x += math.copysign(step, box.centre[0] - x + 0.01)
        half_row = self.scale * layout.row_spacing / 2
        start, end = box.top + half_row, box.bottom - half_row
        if not layout.fed_in_middle:
            end = end if y < box.centre[1] else start
            start = y = y + math.copysign(step, end - y)
        return PlacedBlock(draw, block, box, junction, (x, y), floats([(x, start), (x, end)]))


def across(path: Points) -> Points:
    """A step of 1 mm to the side of a pipe, which runs level or upright."""
    along, down = np.abs(path[1] - path[0])
    return floats((0.0, 1.0) if along >= down else (1.0, 0.0))


def as_point(pair: Points) -> Point:
    return float(pair[0]), float(pair[1])
