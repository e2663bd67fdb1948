"""The first page for the grower: the verdict, the plan of the field, and a short timetable."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from nomograms._base.text import short_name
from nomograms._charts.parts import field_diagram, field_timetable
from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_diagram import Diagram
from nomograms._charts.parts.field_flow import Piece, Setter, draw_pieces, height_of
from nomograms._charts.parts.field_map import FieldMap
from nomograms._design.field import FieldDesign
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet
from nomograms._wording import field as wording
from nomograms._wording.field_warnings import warnings
from nomograms._wording.verdicts import sentence
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box

_MOST_WARNINGS = 9  # on a sheet that stands alone
_LETTERS_IN_A_WARNING = 110  # on average; of longer ones, fewer find room
_LEAST_SHARE = 0.62  # of the room, which the timetable must leave to a plan that needs it
_LEAST_ASPECT, _MOST_ASPECT = 0.45, 1.3


@dataclass(frozen=True)
class Shown:
    """What the first page found room for. The pages after it have the rest."""

    diagram_lines: int  # all of them count as shown if a plan to scale names every block
    has_timetable: bool


@dataclass(frozen=True, eq=False)
class FieldPlan:
    context: ChartContext
    design: FieldDesign

    @property
    def say(self) -> Words:
        return self.context.say

    @cached_property
    def diagram(self) -> Diagram:
        return Diagram(self.say, self.design)

    @cached_property
    def map(self) -> FieldMap | None:
        plan = self.design.field.plan
        return FieldMap(self.say, self.design, plan) if plan else None

    @cached_property
    def warnings(self) -> list[str]:
        return [sentence(one) for one in warnings(self.design, self.say)]

    def first_warnings(self, most: int) -> list[str]:
        """The gravest come first. If some are left out, there is a line to spare to say so."""
        first = self.warnings[:most]
        while len(first) > 1 and sum(map(len, first)) > most * _LETTERS_IN_A_WARNING:
            first.pop()
        return first if first == self.warnings else first[: most - 1]

    def sheet(self) -> Sheet:
        say, design, width = self.say, self.design, self.context.width
        advice = [f"• {one}" for one in wording.advice(design, say)]
        first = self.first_warnings(_MOST_WARNINGS)
        left_out = len(self.warnings) - len(first)
        more = [say.counted("field-plan.more-warnings", left_out)] if left_out else []
        return Sheet(
            title=say("field-plan.title"),
            product=_size(say, design),
            question=say("field-plan.question" if self.map else "field-plan.diagram-question"),
            condition=say.counted("field-plan.shifts", len(design.shifts)),
            details=_driplines(say, design),
            outcome=Outcome(design.verdict.band, wording.headline(design, say)),
            plot=self.draw,
            legend=[*self._keys(with_shades=True)] if self.context.is_figure else [],
            notes=[
                *wording.duty(design, say),
                *([wording.advice_heading(design, say), *advice] if advice else []),
            ],
            cautions=[*first, *more],
            basis=say("field-plan.basis" if design.blocks else "field-plan.basis-of-outlets"),
            catalog=design.field.catalog,
            aspect=min(max(self._height(width) / width, _LEAST_ASPECT), _MOST_ASPECT),
        )

    def _height(self, width: float) -> float:
        """That suits the plan."""
        return self.map.height(width) if self.map else self.diagram.height(field_diagram.BEST_PITCH)

    def _keys(self, with_shades: bool) -> Iterator[Key]:
        if with_shades:
            yield from symbols.shift_keys(self.say, self.design)
        if self.map:
            yield from self.map.keys()
        else:
            yield from self.diagram.keys()

    def timetable(self, setter: Setter) -> list[Piece]:
        say, design = self.say, self.design
        pieces = [setter.heading(say("field-plan.timetable"))]
        pieces += field_timetable.timetable(setter, say, design)
        if design.hours:
            hours = say.hours(design.field.source.hours_in_force)
            key = Key(field_timetable.LIMIT, say("field-plan.limit-key", hours=hours))
            pieces.append(setter.legend([key]))
        return pieces

    def draw(self, canvas: Canvas, box: Box) -> Shown:
        """On a sheet the timetable stands under the plan, if there is room for both."""
        if self.context.is_figure:
            return Shown(self._draw_plan(canvas, box), has_timetable=False)
        setter = Setter(canvas, box.left, box.right)
        below = [setter.legend(list(self._keys(with_shades=False))), *self.timetable(setter)]
        has_timetable = height_of(below) <= box.height - self._least_height(box)
        if not has_timetable:
            below = [setter.legend(list(self._keys(with_shades=True)))]
        room = box.inset(bottom=height_of(below))
        draw_pieces(below, canvas, box.inset(top=room.height))
        return Shown(self._draw_plan(canvas, room), has_timetable)

    def _least_height(self, box: Box) -> float:
        if self.map:
            return min(self.map.height(box.width), _LEAST_SHARE * box.height)
        return self.diagram.height(field_diagram.LEAST_PITCH)

    def _draw_plan(self, canvas: Canvas, box: Box) -> int:
        if self.map is None:
            return self.diagram.draw(canvas, box)
        names_every_block = self.map(canvas, box)
        return len(self.diagram.lines) if names_every_block else 0


def _size(say: Words, design: FieldDesign) -> str:
    blocks, outlets = len(design.blocks), len(design.draws) - len(design.blocks)
    area = say.counted("field-plan.blocks", blocks, area=wording.area_text(say, design.area))
    if not outlets:
        return area
    others = say.counted("field-plan.outlets", outlets)
    return say("field-plan.blocks-and-outlets", blocks=area, outlets=others) if blocks else others


def _driplines(say: Words, design: FieldDesign) -> str:
    """The name of the dripline, if all blocks have the same."""
    pipes = {draw.block.block.rows.pipe for draw in design.draws if draw.block}
    return short_name(pipes.pop().name) if len(pipes) == 1 else ""
