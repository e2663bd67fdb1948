"""The names on the plan of a field. Each says as much as it has room for."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_placement import PlacedBlock, Placement, across, as_point
from nomograms._charts.parts.pipes import pipe_label
from nomograms._design.chooser import PipeLength
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, Point, Points, clipped_ring
from nomograms.render.labels import label_point
from nomograms.solvers.arrays import floats

_NAME, _DETAIL = "area-label", "area-label small"
_OF_A_MAIN = ("pipe-label", "curve-label")  # from large to small
# Where the name of a pipe may stand. That of a submain gives way to the name of its block.
_ALONG_A_MAIN, _ALONG_A_SUBMAIN = (0.5, 0.35, 0.65, 0.2, 0.8), (0.8, 0.7, 0.2, 0.3, 0.5)
_SHORT_SHARE = 0.02  # of the field's longer side; a shorter pipe cannot be made out
_LEADER_LENGTHS = (4.3, 6.0, 9.0, 13.0)  # mm
_PIPE_GAP = 1.1  # mm from the middle of a pipe to its name


@dataclass(frozen=True, eq=False)
class Names:
    canvas: Canvas
    say: Words
    place: Placement

    def write_all(self) -> bool:
        """Returns whether every block and every main is named."""
        self._name_source()
        are_named = [self._name_block(block) for block in self.place.blocks]
        are_named += self._name_mains()
        self._name_junctions()
        for block in self.place.blocks:
            for piece in block.design.parts.submain:  # a cut gives it one size
                self._name_pipe(piece, block.submain, (_DETAIL,), block.box)
        return all(are_named)

    def _name_source(self) -> None:
        name, (x, y) = symbols.source_name(self.say, self.place.design), self.place.source
        patch, middle = self.canvas.patch(_NAME, name, (x, y)), self.place.land.centre
        wide = symbols.SOURCE_RADIUS + 0.8 + patch.half_width
        tall = math.copysign(symbols.SOURCE_RADIUS + 0.8 + patch.half_height, y - middle[1])
        for right, down in ((0, tall), (0, -tall), (-wide, 0), (wide, 0)):
            if self._write([(_NAME, name)], (x + right, y + down), self.place.box):
                return

    def _name_block(self, block: PlacedBlock) -> bool:
        """With its shift and its rows, as far as there is room. Else just outside the field."""
        say, box, layout = self.say, block.box, block.design.block.layout
        name, length = block.draw.valve.name, layout.length + layout.back_length
        shift = symbols.shift_name(say, self.place.design.shift_of(block.draw))
        rows = say.counted("field-plan.rows", layout.rows, length=symbols.length_text(say, length))
        lines = [(_NAME, name), (_DETAIL, shift), (_DETAIL, rows)]
        (x, y), small = box.centre, [(_DETAIL, name)]
        sides = (box.right, box.left) if block.valve[0] < x else (box.left, box.right)
        shares = (-0.25, 0.25) if layout.fed_in_middle else (0.0, -0.25, 0.25)
        inside = [
            ((block.valve[0] + side) / 2, y + share * box.height)
            for side in sides
            for share in shares
        ]
        for some in (lines, lines[:2], lines[:1], small):
            if any(self._write(some, spot, box) for spot in inside):
                return True
        land, beside = self.place.land, self.canvas.width(_DETAIL, name) / 2 + 1.0
        outside = (  # how far the block is from each edge of the field, and a place beyond that
            (land.bottom - box.bottom, (x, land.bottom + 2.4)),
            (box.top - land.top, (x, land.top - 2.4)),
            (land.right - box.right, (land.right + beside, y)),
            (box.left - land.left, (land.left - beside, y)),
        )
        return any(self._write(small, spot, self.place.box) for gap, spot in outside if gap < 0.01)

    def _write(self, lines: Sequence[tuple[str, str]], centre: Point, within: Box) -> bool:
        """Lines of text in their roles, in one clearing, if that is free."""
        canvas, (x, y) = self.canvas, centre
        heights = floats([canvas.line_height(role) for role, _ in lines])
        half_width, half_height = max(canvas.width(*one) for one in lines) / 2, heights.sum() / 2
        clearing = Box(
            x - half_width, y - half_height + 0.25, x + half_width, y + half_height - 0.2
        )
        if not (clearing.patch().within(within) and canvas.is_free(clearing.patch())):
            return False
        canvas.reserve(clearing)
        levels = y - half_height + heights.cumsum() - heights / 2
        for (role, text), level in zip(lines, levels.tolist(), strict=True):
            canvas.write(role, text, (x, level))
        return True

    def _name_mains(self) -> list[bool]:
        """A pipe with no room along it gets a leader, if the blocks are large enough for one."""
        place = self.place
        short = _SHORT_SHARE * max(place.plan.length, place.plan.width)
        pieces = [one for main in place.design.mains for one in place.pieces(main)]
        unnamed = [one for one in pieces if not self._name_pipe(*one, _OF_A_MAIN, place.box)]
        return [
            place.sign_scale == 1 and self._point_out(piece, path)
            for piece, path in unnamed
            if piece.length >= short
        ]

    def _words(self, piece: PipeLength) -> tuple[str, str, str]:
        """Its name, its length, and both."""
        name = pipe_label(self.say, piece.pipe, 28)
        length = symbols.length_text(self.say, piece.length)
        return name, length, self.say("field-plan.pipe", name=name, length=length)

    def _point_out(self, piece: PipeLength, path: Points) -> bool:
        canvas, role, (name, _, both) = self.canvas, _OF_A_MAIN[-1], self._words(piece)
        middle, step = path.mean(axis=0), across(path)
        for text, reach, side in product((both, name), _LEADER_LENGTHS, (-1, 1)):
            start, tip = middle + side * _PIPE_GAP * step, middle + side * reach * step
            patch = canvas.patch(role, text, (0.0, 0.0))
            x, y = as_point(tip + side * (patch.reach(*step) + 0.4) * step)
            moved, leader = patch._replace(x=x, y=y), floats([middle, tip])
            way = Box(*as_point(np.minimum(start, tip)), *as_point(np.maximum(start, tip)))
            if moved.within(self.place.box) and all(map(canvas.is_free, (moved, way.patch()))):
                canvas.stroke("outline", leader)
                canvas.write(role, text, (x, y))
                return True
        return False

    def _name_pipe(
        self, piece: PipeLength, path: Points, roles: Sequence[str], within: Box
    ) -> bool:
        """Its name and its length: on one line, or one on each side. Else its name alone."""
        name, length, both = self._words(piece)
        if any(self._write_along(role, both, path, within) for role in roles):
            return True
        is_named = self._write_along(roles[-1], name, path, within)
        if is_named and roles == _OF_A_MAIN:
            self._write_along(roles[-1], length, path, within)
        return is_named

    def _write_along(self, role: str, text: str, path: Points, within: Box) -> bool:
        canvas, step = self.canvas, across(path)
        angle, length = -90.0 if step[0] else 0.0, math.dist(*path)
        patch = canvas.patch(role, text, (0.0, 0.0), angle=angle)
        for share in _ALONG_A_SUBMAIN if role == _DETAIL else _ALONG_A_MAIN:
            if patch.half_width > length * min(share, 1 - share):
                continue
            on_the_pipe = path[0] + share * (path[1] - path[0])
            for side in (-1, 1):
                x, y = as_point(on_the_pipe + side * (_PIPE_GAP + patch.half_height) * step)
                moved = patch._replace(x=x, y=y)
                if moved.within(within) and canvas.is_free(moved):
                    canvas.write(role, text, (x, y), angle=angle)
                    return True
        return False

    def _name_junctions(self) -> None:
        """As the table of the mains names them. The legend tells how those at valves are named."""
        design = self.place.design
        at_valves = {valve.at for valve in design.field.valves}
        for name in (main.end for main in design.mains if main.end not in at_valves):
            x, y = self.place.junction(name)
            near = clipped_ring(Box(x - 7, y - 6, x + 7, y + 6).corners(), self.place.box)
            room = Box(*as_point(near.min(axis=0)), *as_point(near.max(axis=0)))
            label_point(self.canvas, room, (x, y), name, _DETAIL)
