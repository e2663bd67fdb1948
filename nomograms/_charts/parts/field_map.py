"""The plan of a rectangular field, to scale: its blocks, its valves and its pipes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nomograms._base.text import short_name
from nomograms._charts.parts import field_symbols as symbols
from nomograms._design.block import BlockDesign
from nomograms._design.chooser import PipeLength
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import SOURCE_NAME, Main, Plan, Plot, Spot
from nomograms._design.field_shifts import Draw
from nomograms._inputs.catalog.model import Pipe
from nomograms._page.sheet import Key
from nomograms._wording.block import exact_length
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Segments
from nomograms.render.geometry import Box, Point, Points
from nomograms.render.labels import label_point
from nomograms.render.symbols import draw_arrow
from nomograms.solvers.arrays import floats

_EDGE = 8.0  # mm around the field, for names and dimensions
_SUPPLY_SHARE, _LONGEST_SUPPLY = 0.11, 24.0  # of the width, and in mm: the main from outside
_FOOT = 9.0  # mm for the scale bar
_CLOSEST_ROWS = 0.7  # mm; closer rows are not drawn
_NAME, _DETAIL, _PIPE = "area-label", "area-label small", "curve-label"
_SHARES_ALONG = (0.5, 0.35, 0.65, 0.2, 0.8)  # where the name of a pipe may stand


@dataclass(frozen=True, eq=False)
class FieldMap:
    say: Words
    design: FieldDesign
    plan: Plan

    @cached_property
    def spots(self) -> dict[str, Spot]:
        return dict(self.plan.junctions)

    @cached_property
    def supply(self) -> Main | None:
        """The main that brings the water to the field, if the source lies outside it."""
        source, plan = self.spots[SOURCE_NAME], self.plan
        is_inside = -0.03 < source.x < plan.length + 0.03 and -0.03 < source.y < plan.width + 0.03
        return None if is_inside else self.design.mains[0]

    @cached_property
    def source_side(self) -> str:
        source, plan = self.spots[SOURCE_NAME], self.plan
        if source.x < 0.03 or source.x > plan.length - 0.03:
            return "left" if source.x < 0.03 else "right"
        return "top" if source.y < 0.03 else "bottom"

    def keys(self) -> Iterator[Key]:
        if self.design.mains:
            yield Key(symbols.MAIN, self.say("field-plan.main-key"))
        yield Key(symbols.SUBMAIN, self.say("field-plan.submain-key"))
        yield Key(None, self.say("field-plan.rows-key"))
        if (last := self.design.field.valves[-1]).at != SOURCE_NAME:
            yield Key(None, self.say("field-plan.valve-key", junction=last.at, block=last.name))
        if self.supply:
            yield Key(None, self.say("field-plan.supply-key"))

    def supply_room(self, width: float) -> float:
        """The length on paper of the main from outside. It is not to scale."""
        return min(_SUPPLY_SHARE * width, _LONGEST_SUPPLY) if self.supply else 0.0

    def _margins(self, width: float) -> dict[str, float]:
        margins = dict.fromkeys(("left", "top", "right", "bottom"), _EDGE)
        margins[self.source_side] += self.supply_room(width) + (-2.0 if self.supply else 2.0)
        margins["bottom"] += _FOOT
        return margins

    def height(self, width: float) -> float:
        """That it takes if it may fill this width."""
        inner = Box(0, 0, width, 0).inset(**self._margins(width))
        return inner.width * self.plan.width / self.plan.length - inner.height

    def __call__(self, canvas: Canvas, box: Box) -> bool:
        """Returns whether every block found room for its name."""
        room = box.inset(**self._margins(box.width))
        scale = min(room.width / self.plan.length, room.height / self.plan.width)
        half_length, half_width = scale * self.plan.length / 2, scale * self.plan.width / 2
        land = Box(*room.centre, *room.centre).inset(*[-half_length, -half_width] * 2)
        return _Drawn(self, canvas, box, land, scale).draw()


@dataclass(frozen=True, eq=False)
class _Drawn:
    """A map in its place on the paper."""

    map: FieldMap
    canvas: Canvas
    box: Box
    land: Box
    scale: float  # mm of paper for a metre

    def draw(self) -> bool:
        design, canvas = self.map.design, self.canvas
        blocks = [
            (draw, draw.block, plot)
            for draw, plot in zip(design.draws, self.map.plan.plots, strict=True)
            if draw.block
        ]
        for draw, block, plot in blocks:
            self._draw_block(draw, block, plot)
        for main in design.mains:
            self._draw_main(main)
        source = self._junction(SOURCE_NAME)
        symbols.draw_source(canvas, source, design.pump is not None)
        self._draw_dimensions()
        self._draw_foot()
        self._name_source(source)
        are_named = [self._name_block(*one) for one in blocks]
        for main in design.mains:
            self._name_main(main)
        if self._sign_scale > 0.7:
            self._name_junctions()
        for _, block, plot in blocks:
            self._name_submain(block, plot)
        return all(are_named)

    def _point(self, spot: Spot) -> Point:
        return self.land.left + self.scale * spot.x, self.land.top + self.scale * spot.y

    def _cell(self, plot: Plot) -> Box:
        return Box(*self._point(plot.corner), *self._point(plot.opposite))

    def _junction(self, name: str) -> Point:
        if name != SOURCE_NAME or self.map.supply is None:
            return self._point(self.map.spots[name])
        (x, y), out = self._junction(self.map.supply.end), self.map.supply_room(self.box.width)
        ways = {"left": (-out, 0), "right": (out, 0), "top": (0, -out), "bottom": (0, out)}
        across, down = ways[self.map.source_side]
        return x + across, y + down

    @cached_property
    def _sign_scale(self) -> float:
        """Small blocks have smaller signs."""
        cell = self._cell(self.map.plan.plots[-1])
        return min(1.0, min(cell.width, cell.height) / 14)

    def _valve(self, plot: Plot) -> Point:
        """It stands a little into its block, so that no main hides it or its submain."""
        (x, y), (middle_x, middle_y) = self._point(plot.valve), self._cell(plot).centre
        step = 3.2 * self._sign_scale
        return x + math.copysign(step, middle_x - x + 0.01), y + math.copysign(step, middle_y - y)

    def _submain(self, block: BlockDesign, plot: Plot) -> Points:
        cell, (x, y) = self._cell(plot), self._valve(plot)
        half_row = self.scale * block.block.layout.row_spacing / 2
        top, bottom = cell.top + half_row, cell.bottom - half_row
        if block.block.layout.fed_in_middle:
            return floats([(x, top), (x, bottom)])
        return floats([(x, y), (x, bottom if y < cell.centre[1] else top)])

    def _draw_block(self, draw: Draw, block: BlockDesign, plot: Plot) -> None:
        canvas, cell, layout = self.canvas, self._cell(plot), block.block.layout
        symbols.draw_shaded(canvas, cell, self.map.design.shift_of(draw), draw.valve.name)
        gap = self.scale * layout.row_spacing
        if gap >= _CLOSEST_ROWS and "hatch" not in canvas.theme:
            levels = cell.top + gap * np.arange(0.5, layout.rows)
            canvas.add(
                Segments("grid", floats([((cell.left, y), (cell.right, y)) for y in levels]))
            )
        valve = self._valve(plot)
        canvas.stroke(symbols.SUBMAIN, self._submain(block, plot))
        canvas.stroke(symbols.SUBMAIN, floats([self._point(plot.valve), valve]))
        if self._sign_scale > 0.4:
            symbols.draw_valve(canvas, valve, symbols.VALVE_RADIUS * self._sign_scale)

    def _pieces(self, main: Main) -> Iterator[tuple[PipeLength, Points]]:
        start, end = floats([self._junction(main.start), self._junction(main.end)])
        laid = 0.0
        for piece in self.map.design.laid(main):
            shares = floats([[laid], [laid + piece.length]]) / main.length
            yield piece, start + shares * (end - start)
            laid += piece.length

    def _draw_main(self, main: Main) -> None:
        canvas, bore_unit = self.canvas, self.map.say.units.bore
        for index, (piece, path) in enumerate(self._pieces(main)):
            tags = (("to", main.end), ("bore", bore_unit.from_si(piece.pipe.bore)))
            canvas.stroke(symbols.MAIN, path, tags)
            across = _across(path)
            for side in (-1, 1):  # it is thick
                canvas.avoid(path + side * 0.6 * across)
            if index:  # a reducer
                reach = (0.8 + self._sign_scale) * across
                canvas.stroke("sign", floats([path[0] - reach, path[0] + reach]))
        symbols.draw_junction(canvas, self._junction(main.end), 0.6 + 0.5 * self._sign_scale)

    def _draw_dimensions(self) -> None:
        """On the sides where the water does not arrive."""
        say, plan, land, canvas = self.map.say, self.map.plan, self.land, self.canvas
        entry = self._junction(SOURCE_NAME)
        y = land.top - 5.5 if entry[1] > land.centre[1] + 0.01 else land.bottom + 5.5
        x = land.left - 5.5 if entry[0] > land.centre[0] + 0.01 else land.right + 5.5
        for length, ends, angle in (
            (plan.length, floats([(land.left, y), (land.right, y)]), 0.0),
            (plan.width, floats([(x, land.top), (x, land.bottom)]), -90.0),
        ):
            text, middle = exact_length(say, length), _as_point(ends.mean(axis=0))
            gap = canvas.write(_DETAIL, text, middle, angle=angle).half_width + 1.0
            half = float(np.hypot(*(ends[1] - ends[0]))) / 2
            for end in ends if half > gap + 2.0 else ():
                start = middle + (end - middle) * gap / half
                canvas.avoid(floats([start, end]))
                draw_arrow(canvas, _as_point(start), _as_point(end))

    def _draw_foot(self) -> None:
        """A scale bar, and the fall of the ground."""
        say, canvas, box = self.map.say, self.canvas, self.box
        unit, y = say.units.length, box.bottom - _FOOT / 2 + 1
        longest = unit.from_si(0.2 * box.width / self.scale)
        decade = 10.0 ** math.floor(math.log10(longest))
        length = unit.to_si(max(one * decade for one in (1, 2, 5) if one * decade <= longest))
        left, right = box.left + 0.2, box.left + 0.2 + self.scale * length
        bar = floats([(left, y - 1), (left, y + 1), (right, y + 1), (right, y - 1)])
        canvas.stroke("axis", bar, (("scale-bar", unit.from_si(length)),))
        canvas.write(_DETAIL, say.length(length), (right + 1.5, y), "start")
        canvas.write(_DETAIL, _fall(say, self.map.plan), (box.right, y), "end")

    def _name_source(self, source: Point) -> None:
        name = symbols.source_name(self.map.say, self.map.design)
        patch = self.canvas.patch(_NAME, name, source)
        wide, tall = (symbols.SOURCE_RADIUS + 0.8 + half for half in patch[2:4])
        outwards = -1 if source[1] < self.land.centre[1] else 1
        back = math.copysign(patch.half_width + 0.8, source[0] - self.land.centre[0])
        offsets = [(0, outwards * tall), (0, -outwards * tall), (-wide, 0), (wide, 0)]
        for across, down in (*offsets, (back, outwards * tall), (-back, outwards * tall)):
            if self._write([(_NAME, name)], (source[0] + across, source[1] + down), self.box):
                return

    def _name_block(self, draw: Draw, block: BlockDesign, plot: Plot) -> bool:
        """With its shift and its rows, as far as there is room. Else just outside the field."""
        say, cell, layout = self.map.say, self._cell(plot), block.block.layout
        length = exact_length(say, layout.length + layout.back_length)
        lines = [
            (_NAME, draw.valve.name),
            (_DETAIL, symbols.shift_name(say, self.map.design.shift_of(draw))),
            (_DETAIL, say.counted("field-plan.rows", layout.rows, length=length)),
        ]
        x, (_, y), land = self._valve(plot)[0], cell.centre, self.land
        far = cell.right if x < cell.centre[0] else cell.left
        inside = [((x + far) / 2, y + share * cell.height) for share in (0, -0.25, 0.25)]
        small = [(_DETAIL, draw.valve.name)]
        for some in (lines, lines[:2], lines[:1], small):
            if any(self._write(some, spot, cell) for spot in inside):
                return True
        beside = self.canvas.width(_DETAIL, draw.valve.name) / 2 + 1.0
        outside = (
            (cell.top - land.top, (cell.centre[0], land.top - 2.5)),
            (land.bottom - cell.bottom, (cell.centre[0], land.bottom + 2.5)),
            (land.right - cell.right, (land.right + beside, y)),
            (cell.left - land.left, (land.left - beside, y)),
        )
        return any(self._write(small, spot, self.box) for gap, spot in outside if gap < 0.01)

    def _write(self, lines: Sequence[tuple[str, str]], centre: Point, within: Box) -> bool:
        """Lines of text in their roles, if all are free."""
        canvas, (x, y) = self.canvas, centre
        heights = floats([canvas.line_height(role) for role, _ in lines])
        levels = (y - heights.sum() / 2 + heights.cumsum() - heights / 2).tolist()
        placed = [(*line, (x, level)) for line, level in zip(lines, levels, strict=True)]
        patches = (canvas.patch(*line) for line in placed)
        if not all(patch.within(within) and canvas.is_free(patch) for patch in patches):
            return False
        for line in placed:
            canvas.write(*line)
        return True

    def _name_main(self, main: Main) -> None:
        for piece, path in self._pieces(main):
            self._name_pipe(piece, path, ("pipe-label", _PIPE), gap=1.1)

    def _name_submain(self, block: BlockDesign, plot: Plot) -> None:
        (piece,) = block.parts.submain  # a cut has one size
        path = self._submain(block, plot)
        self._name_pipe(piece, path, (_DETAIL,), gap=0.7, within=self._cell(plot))

    def _name_pipe(
        self,
        piece: PipeLength,
        path: Points,
        roles: Sequence[str],
        gap: float,
        within: Box | None = None,
    ) -> None:
        """Its name and its length: on one line, or one on each side. Else its name alone."""
        name, length = (
            _pipe_name(self.map.say, piece.pipe),
            exact_length(self.map.say, piece.length),
        )
        both = self.map.say("field-plan.pipe", name=name, length=length)
        for role in roles:
            if self._write_along(role, both, path, gap, within):
                return
        if self._write_along(roles[-1], name, path, gap, within) and within is None:
            self._write_along(roles[-1], length, path, gap, within)

    def _write_along(
        self, role: str, text: str, path: Points, gap: float, within: Box | None
    ) -> bool:
        canvas, across = self.canvas, _across(path)
        angle, length = -90.0 if across[0] else 0.0, float(np.hypot(*(path[1] - path[0])))
        patch = canvas.patch(role, text, (0.0, 0.0), angle=angle)
        for share in _SHARES_ALONG:
            if patch.half_width > length * min(share, 1 - share):
                continue
            on_the_pipe = path[0] + share * (path[1] - path[0])
            for side in (-1, 1):
                x, y = _as_point(on_the_pipe + side * (gap + patch.half_height) * across)
                place = patch._replace(x=x, y=y)
                if place.within(within or self.box) and canvas.is_free(place):
                    canvas.write(role, text, (x, y), angle=angle)
                    return True
        return False

    def _name_junctions(self) -> None:
        """As the table of the mains names them. The legend tells how those at valves are named."""
        design = self.map.design
        at_valves = {valve.at for valve in design.field.valves}
        for main in (main for main in design.mains if main.end not in at_valves):
            x, y = self._junction(main.end)
            near = Box(x - 8.5, y - 6.5, x + 8.5, y + 6.5)
            label_point(self.canvas, _common(near, self.box), (x, y), main.end, "small")


def _common(one: Box, other: Box) -> Box:
    return Box(
        max(one.left, other.left),
        max(one.top, other.top),
        min(one.right, other.right),
        min(one.bottom, other.bottom),
    )


def _as_point(pair: Points) -> Point:
    return float(pair[0]), float(pair[1])


def _across(path: Points) -> Points:
    """A step of 1 mm to the side of a pipe, which runs level or upright."""
    along, down = np.abs(path[1] - path[0])
    return floats((0.0, 1.0) if along >= down else (1.0, 0.0))


def _pipe_name(say: Words, pipe: Pipe) -> str:
    return short_name(pipe.name, 28) or say.bore(pipe.bore)


def _fall(say: Words, plan: Plan) -> str:
    falls = [
        f"{arrows[slope < 0]} {say.percent(abs(slope))}"
        for slope, arrows in ((plan.land.slope, "→←"), (plan.land.cross_slope, "↓↑"))
        if slope
    ]
    if not falls:
        return say("field-plan.level")
    return say("field-plan.falls", falls=say("pipe-table.separator").join(falls))
