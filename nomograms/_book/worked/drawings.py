"""The plan of the worked field, and the sketch of the three ways to feed a row."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from nomograms._book.system_drawing import draw_filter, draw_pump, draw_regulator
from nomograms._book.text_page import NUMBER_RADIUS, draw_number
from nomograms._book.worked.design import WorkedField
from nomograms._book.worked.field import STRIPS, Field, ValvePlace
from nomograms._book.worked.steps import field_words, number_of
from nomograms._charts.parts.sketches import draw_valve
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Anchor, Area, Dot, Line
from nomograms.render.geometry import Box, Point, points
from nomograms.render.symbols import draw_arrow, draw_dimension, draw_symbol
from nomograms.render.typesetting import shortened, wrapped, write_lines

FEEDS_HEIGHT = 15.0  # mm

_LABEL = "entry"
_ROWS = 5  # that are drawn in each block
_SIDE_WIDTH = 56.0  # mm left of the field, for the source and the slopes
_VALVE_ROOM = 13.0  # mm above each block
_CUT_WIDTH = 4.0  # mm between two blocks
_BRANCH_GAP = 7.0  # mm from a submain to the branch of the mainline beside it
_KEY_HEIGHT, _SAMPLE_WIDTH, _LEAST_KEY_WIDTH = 11.0, 9.0, 38.0  # mm


def draw_field(canvas: Canvas, say: Words, box: Box, worked: WorkedField) -> None:
    """Not to scale. Each numbered disc stands at what that step decides."""
    field = worked.field
    land = Box(box.left + _SIDE_WIDTH, box.top + 9, box.right - 8, box.bottom - _KEY_HEIGHT - 15)
    plan = _Plan(canvas, say, field, field_words(say, field), land)
    plan.draw_mains(box.left + 12)
    for valve in field.valves:
        plan.draw_block(valve)
    plan.draw_cuts()
    plan.draw_sizes()
    side = Box(box.left, land.top, land.left - 4, land.bottom)
    if field.by_gravity:
        plan.draw_tank(side)
    else:
        plan.draw_well(side)
    plan.draw_slopes(Box(side.left, side.bottom - 7, side.right, side.bottom + 13))
    plan.draw_key(box.inset(top=box.height - _KEY_HEIGHT), worked.pipe_names)


@dataclass(frozen=True)
class _Plan:
    canvas: Canvas
    say: Words
    field: Field
    values: dict[str, str]
    land: Box  # the mainline runs along its top

    def _words(self, key: str) -> str:
        return self.say(f"worked-plan.{key}", **self.values)

    def _label(self, text: str, at: Point, width: float, anchor: Anchor = "start") -> None:
        self.canvas.write(_LABEL, shortened(self.canvas, _LABEL, text, width), at, anchor)

    def _paragraph(self, text: str, left: float, top: float, width: float) -> None:
        write_lines(self.canvas, _LABEL, wrapped(self.canvas, _LABEL, text, width, 5), left, top)

    def _disc(self, step: str, at: Point, text: str = "", width: float = 0.0) -> None:
        draw_number(self.canvas, number_of(step), at)
        if text:
            self._label(text, (at[0] + NUMBER_RADIUS + 1.3, at[1]), width)

    def _block(self, column: int, strip: int) -> Box:
        width = (self.land.width + _CUT_WIDTH) / self.field.columns
        height = (self.land.height + _CUT_WIDTH) / STRIPS
        left, top = self.land.left + column * width, self.land.top + strip * height
        return Box(left, top + _VALVE_ROOM, left + width - _CUT_WIDTH, top + height - _CUT_WIDTH)

    def draw_mains(self, start: float) -> None:
        canvas, top = self.canvas, self.land.top
        for column in range(self.field.columns):
            lower = self._block(column, STRIPS - 1)
            x, bend = lower.centre[0], lower.top - _VALVE_ROOM + 1
            beside = x - _BRANCH_GAP
            canvas.stroke("mainline", points((beside, beside, x, x), (top, bend, bend, bend + 3)))
            canvas.stroke("mainline", points((start, x, x), (top, top, top + 4)))
            start = x
        draw_filter(canvas, (self.land.left - 24, top))
        self._label(self.say("drawing.filter"), (self.land.left - 24, top - 6), 16, "middle")
        self._disc("mainline", (self.land.left + 4, top - 4.4), self.say("drawing.mainline"), 40)
        draw_arrow(canvas, (self.land.left - 15, top - 3), (self.land.left - 4, top - 3))

    def draw_block(self, valve: ValvePlace) -> None:
        canvas, block = self.canvas, self._block(valve.column, valve.strip)
        x, rows = block.centre[0], np.linspace(block.top + 2, block.bottom - 2, _ROWS).tolist()
        canvas.add(Area("stripe", (block.corners(),)))
        for row in rows:
            canvas.stroke("curve strong", points((block.left + 1.2, block.right - 1.2), row))
        canvas.stroke("submain", points(x, (block.top - 7.5, rows[-1])))
        draw_valve(canvas, (x, block.top - 7.2))
        if not self.field.by_gravity:
            draw_regulator(canvas, (x, block.top - 2.4))
        name = self.say("worked-plan.block", name=valve.name)
        canvas.write("entry strong", name, (block.left, block.top - 2.4), "start")
        if valve.column == 0 and valve.strip == 0:
            self._disc("valves", (x + 5.8, block.top - 8.6))
            self._disc("regulators", (x + 5.8, block.top - 3.0))
            self._disc("submain", (x + 4.2, (rows[2] + rows[3]) / 2))

    def draw_cuts(self) -> None:
        canvas, land, first = self.canvas, self.land, self._block(0, 0)
        y = first.bottom + _CUT_WIDTH / 2
        canvas.stroke("trace", points((land.left - 4, land.right), y))
        self._disc("along", (land.left - 4.5, y))
        if self.field.columns > 1:
            x = first.right + _CUT_WIDTH / 2
            canvas.stroke("trace", points(x, (first.top - 6, land.bottom)))
            self._disc("across", (x, first.top - 7))

    def draw_sizes(self) -> None:
        canvas, land, values = self.canvas, self.land, self.values
        for column in range(self.field.columns):
            block = self._block(column, 0)
            for left, right in ((block.left, block.centre[0]), (block.centre[0], block.right)):
                draw_dimension(canvas, (left, land.bottom + 2), (right, land.bottom + 2))
                self._label(values["run"], ((left + right) / 2, land.bottom + 4.6), 24, "middle")
        draw_dimension(canvas, (land.left, land.bottom + 8), (land.right, land.bottom + 8))
        self._label(values["length"], (land.centre[0], land.bottom + 10.6), 40, "middle")
        top, x = self._block(0, 0).top, land.right + 2.5
        draw_dimension(canvas, (x, top), (x, land.bottom))
        text = shortened(canvas, _LABEL, self._words("width"), land.bottom - top + 8)
        canvas.write(_LABEL, text, (x + 3, (top + land.bottom) / 2), angle=-90)

    def draw_well(self, side: Box) -> None:
        """Seen from the side, under its pump."""
        canvas, x, ground = self.canvas, side.left + 12, side.top + 4.5
        water, floor = ground + 19, ground + 28
        for left, right in ((side.left, x - 4), (x + 4, x + 7)):
            canvas.add(Area("soil", (Box(left, ground, right, floor).corners(),)))
        canvas.add(Area("depth step-2", (Box(x - 4, water, x + 4, floor).corners(),)))
        walls = (side.left, x - 4, x - 4, x + 4, x + 4, x + 7)
        canvas.stroke("axis", points(walls, (ground, ground, floor, floor, ground, ground)))
        canvas.stroke("submain", points(x, (side.top, floor - 3)))
        draw_pump(canvas, (x, side.top))
        self._label(self.say("drawing.pump"), (x, side.top - 6), 16, "middle")
        self._disc("pump", (x - 8, side.top))
        canvas.add(Line("outline", (x - 4, water), (x + 10.5, water)))
        canvas.add(Line("outline", (x + 7, ground), (x + 10.5, ground)))
        draw_dimension(canvas, (x + 9, ground), (x + 9, water))
        self._paragraph(self._words("lift"), x + 11.5, ground + 5, side.right - x - 14)
        self._paragraph(self._words("well"), side.left, floor + 2, side.width - 7)

    def draw_tank(self, side: Box) -> None:
        """Seen from the side, on its stand."""
        canvas, x, ground = self.canvas, side.left + 8, side.top + 20
        tank = Box(x - 5, side.top - 8, x + 5, side.top + 1.5)
        draw_symbol(canvas, tank.corners(), "water")
        for leg in (tank.left + 1, tank.right - 1):
            canvas.stroke("axis", points(leg, (tank.bottom, ground)))
        canvas.add(Area("soil", (Box(side.left, ground, x + 12, ground + 3).corners(),)))
        draw_dimension(canvas, (x + 8, tank.bottom), (x + 8, ground))
        self._disc("pump", (x + 12, ground - 8), self._words("height"), side.right - x - 16)
        self._paragraph(self._words("tank"), side.left, ground + 5, side.width - 5)

    def draw_slopes(self, box: Box) -> None:
        canvas, field = self.canvas, self.field
        is_level = not (field.slope or field.cross_slope)
        self._label(self._words("level" if is_level else "falls"), (box.left, box.top), box.width)
        corner = box.left + 27, box.top + 5
        if field.slope:
            draw_arrow(canvas, corner, (corner[0] - 16, corner[1]))
            self._label(self.values["slope"], (corner[0] - 17.5, corner[1]), 10, "end")
        if field.cross_slope:
            draw_arrow(canvas, corner, (corner[0], corner[1] + 10))
            self._label(self.values["cross_slope"], (corner[0] + 2, corner[1] + 6), 14)

    def draw_key(self, box: Box, pipe_names: dict[str, str]) -> None:
        """The pipes, each in a column as wide as its name needs; and under them the symbols."""
        canvas, upper, lower = self.canvas, box.top + 2.5, box.top + 8
        roles = {"mainline": "mainline", "submain": "submain", "lateral": "curve strong"}
        texts = [self.say(f"worked-plan.{use}", pipe=pipe_names[use]) for use in roles]
        needs = [max(canvas.width(_LABEL, text), _LEAST_KEY_WIDTH) for text in texts]
        room = box.width - len(needs) * (_SAMPLE_WIDTH + 2)
        lefts = [box.left]
        for role, text, need in zip(roles.values(), texts, needs, strict=True):
            left, width = lefts[-1], room * need / sum(needs)
            canvas.stroke(role, points((left, left + _SAMPLE_WIDTH - 2), upper))
            self._label(text, (left + _SAMPLE_WIDTH, upper), width)
            lefts.append(left + _SAMPLE_WIDTH + width + 2)

        symbols = ["valve", "cut"] if self.field.by_gravity else ["valve", "regulator", "cut"]
        for name, (left, right) in zip(symbols, pairwise(lefts), strict=False):
            if name == "cut":
                canvas.stroke("trace", points((left, left + _SAMPLE_WIDTH - 2), lower))
            else:
                draw = draw_valve if name == "valve" else draw_regulator
                draw(canvas, (left + _SAMPLE_WIDTH / 2 - 1, lower))
            start = left + _SAMPLE_WIDTH
            self._label(self._words(name), (start, lower), right - start - 1)


def draw_feeds(canvas: Canvas, say: Words, box: Box) -> None:
    """A row on a slope, seen from the side, fed at its high end, its low end and its middle."""
    width, gap = box.width / 3, 3.5
    high, low, floor = box.top + 5.0, box.top + 8.5, box.top + 10.5
    for place, (name, share) in enumerate((("high", 0.0), ("low", 1.0), ("middle", 0.5))):
        left = box.left + place * width + 1.2
        start, end = np.array([left, high]), np.array([left + width - gap - 1.2, low])
        soil = points((left, end[0], end[0], left), (high, low, floor, floor))
        canvas.add(Area("soil", (soil,)))
        canvas.stroke("curve strong", np.array([start, end]))
        x, y = (start + share * (end - start)).tolist()
        canvas.add(Dot("point", (x, y), 1.2))
        for towards in (one for one in (0.0, 1.0) if one != share):
            tail, tip = (
                start + (share + part * (towards - share)) * (end - start) - (0, 2.0)
                for part in (0.2, 0.9)
            )
            draw_arrow(canvas, (tail[0], tail[1]), (tip[0], tip[1]))
        text = shortened(canvas, "body", say(f"worked-plan.{name}"), width - 1)
        canvas.write("body", text, ((left + end[0]) / 2, floor + 2.4))
