"""The plan of a rectangular field, to scale: its blocks, its valves and its pipes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_names import Names
from nomograms._charts.parts.field_placement import (
    FOOT,
    PlacedBlock,
    Placement,
    across,
    as_point,
    supply_main,
)
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import SOURCE_NAME, Main, Plan
from nomograms._page.sheet import Key
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Segments
from nomograms.render.geometry import Box
from nomograms.render.scales import round_down, tidy
from nomograms.render.symbols import draw_arrow
from nomograms.render.typesetting import fitting
from nomograms.solvers.arrays import floats

_CLOSEST_ROWS = 0.7  # mm; closer rows are not drawn
_SMALLEST_VALVE = 0.4  # of its full size
_DIMENSION_GAP = 5.8  # mm from the field
_TEXT = "area-label small"


@dataclass(frozen=True, eq=False)
class FieldMap:
    say: Words
    design: FieldDesign
    plan: Plan
    if_crowded: Sequence[str]  # wordings, from long to short, for where the other names stand

    def keys(self) -> Iterator[Key]:
        say = self.say
        if self.design.mains:
            yield Key(symbols.MAIN, say("field-plan.main-key"))
        yield Key(symbols.SUBMAIN, say("field-plan.submain-key"))
        yield Key(None, say("field-plan.rows-key"))
        if (last := self.design.field.valves[-1]).at != SOURCE_NAME:
            yield Key(None, say("field-plan.valve-key", junction=last.at, block=last.name))
        if supply_main(self.design, self.plan):
            yield Key(None, say("field-plan.supply-key"))

    def height(self, width: float) -> float:
        """The height that it takes if it may fill this width."""
        return Placement(self.design, self.plan, Box(0, 0, width, width)).full_height

    def draw(self, canvas: Canvas, box: Box) -> bool:
        """Returns whether it shows every valve, and names every block and every main."""
        place = Placement(self.design, self.plan, box)
        for block in place.blocks:
            _draw_block(canvas, place, block)
        for main in self.design.mains:
            self._draw_main(canvas, place, main)
        _draw_signs(canvas, place)
        self._draw_dimensions(canvas, place)
        self._draw_foot(canvas, place)
        if Names(canvas, self.say, place).write_all() and place.sign_scale >= _SMALLEST_VALVE:
            return True
        note = fitting(canvas, "small", self.if_crowded, box.width)
        canvas.write("small", note, (box.centre[0], box.bottom - FOOT + 1.8))
        return False

    def _draw_main(self, canvas: Canvas, place: Placement, main: Main) -> None:
        for index, (piece, path) in enumerate(place.pieces(main)):
            bore, step = tidy(self.say.units.bore.from_si(piece.pipe.bore)), across(path)
            canvas.stroke(symbols.MAIN, path, (("to", main.end), ("bore", bore)))
            for side in (-0.6, 0.6):  # it is thick
                canvas.avoid(path + side * step)
            if index:  # the reducer
                reach = (0.8 + place.sign_scale) * step
                canvas.stroke("sign", floats([path[0] - reach, path[0] + reach]))

    def _draw_dimensions(self, canvas: Canvas, place: Placement) -> None:
        """On the sides where the water does not arrive."""
        land, above = place.land, _DIMENSION_GAP + place.scale * place.overhang
        around = land.inset(-_DIMENSION_GAP, -above, -_DIMENSION_GAP, -above)
        x = around.left if place.entry[0] > land.centre[0] + 0.01 else around.right
        y = around.top if place.entry[1] > land.centre[1] + 0.01 else around.bottom
        for length, ends, angle in (
            (self.plan.length, floats([(land.left, y), (land.right, y)]), 0.0),
            (self.plan.width, floats([(x, land.top), (x, land.bottom)]), -90.0),
        ):
            text, middle = symbols.length_text(self.say, length), ends.mean(axis=0)
            gap = canvas.write(_TEXT, text, as_point(middle), angle=angle).half_width + 1.0
            half = place.scale * length / 2
            if half <= gap + 2.0:
                continue
            for end in ends:
                start = middle + (end - middle) * gap / half
                canvas.avoid(floats([start, end]))
                draw_arrow(canvas, as_point(start), as_point(end))

    def _draw_foot(self, canvas: Canvas, place: Placement) -> None:
        """A scale bar, and the fall of the ground."""
        unit, box = self.say.units.length, place.box
        length = round_down(unit.from_si(0.2 * box.width / place.scale), (1, 2, 5))
        left, y = box.left + 0.2, box.bottom - 2.8
        right = left + place.scale * unit.to_si(length)
        bar = floats([(left, y - 1), (left, y + 1), (right, y + 1), (right, y - 1)])
        canvas.stroke("axis", bar, (("length", length),))
        canvas.write(_TEXT, self.say.length(unit.to_si(length)), (right + 1.5, y), "start")
        canvas.write(_TEXT, self._fall(), (box.right, y), "end")

    def _fall(self) -> str:
        say, plan = self.say, self.plan
        along, across_rows = plan.land.slope, plan.land.cross_slope
        falls = []
        if along:
            falls.append(f"{'→' if along > 0 else '←'} {say.percent(abs(along))}")
        if across_rows:
            falls.append(f"{'↓' if across_rows > 0 else '↑'} {say.percent(abs(across_rows))}")
        if not falls:
            return say("field-plan.level")
        return say("field-plan.falls", falls=say("field-answer.comma").join(falls))


def _draw_block(canvas: Canvas, place: Placement, block: PlacedBlock) -> None:
    """Its rows are left out where hatching would hide them."""
    box, layout = block.box, block.design.block.layout
    shift = place.design.shift_of(block.draw)
    symbols.draw_shaded(canvas, box, shift, block.draw.valve.name)
    gap = place.scale * layout.row_spacing
    if gap >= _CLOSEST_ROWS and "hatch" not in canvas.theme:
        levels = box.top + gap * np.arange(0.5, layout.rows)
        canvas.add(Segments("grid", floats([((box.left, y), (box.right, y)) for y in levels])))
    canvas.stroke(symbols.SUBMAIN, block.submain, (("name", block.draw.valve.name),))
    if block.valve != block.junction:
        canvas.stroke(symbols.SUBMAIN, floats([block.junction, block.valve]))


def _draw_signs(canvas: Canvas, place: Placement) -> None:
    """The valves, the junctions where no valve stands, and the source."""
    valves = [block.valve for block in place.blocks if place.sign_scale >= _SMALLEST_VALVE]
    for valve in valves:
        symbols.draw_valve(canvas, valve, place.sign_scale, is_upright=True)
    for spot in (place.entry, *(place.junction(main.end) for main in place.design.mains)):
        if spot not in valves:
            symbols.draw_junction(canvas, spot, 0.6 + 0.5 * place.sign_scale)
    if place.supply is None:
        canvas.stroke(symbols.SUBMAIN, floats([place.source, place.entry]))
    symbols.draw_source(canvas, place.source, place.design.pump is not None)
