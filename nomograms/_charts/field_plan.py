"""The first page for the grower: the verdict, the plan of the field, and tables that have room."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from nomograms._base.text import sentence, short_name
from nomograms._charts.parts import field_diagram
from nomograms._charts.parts import field_symbols as symbols
from nomograms._charts.parts.field_diagram import Diagram
from nomograms._charts.parts.field_flow import Piece, Setter, draw_pieces, height_of
from nomograms._charts.parts.field_map import FieldMap
from nomograms._charts.parts.field_timetable import timetable
from nomograms._charts.parts.gauge import in_gauge_units
from nomograms._design.field import FieldDesign
from nomograms._page.sheet import ChartContext, Key, Outcome, Sheet
from nomograms._wording import field as wording
from nomograms._wording.field_tables import valve_rows
from nomograms._wording.field_warnings import warnings
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box

_MOST_WARNINGS = 9  # on a sheet that stands alone
_LETTERS_IN_A_WARNING = 110  # on average; of longer ones, fewer find room
_LEAST_SHARE = 0.62  # of the room, which the timetable must leave to a plan that needs it
_AIR = 10.0  # mm that a plan may have to spare
_LEAST_ASPECT, _MOST_ASPECT = 0.45, 1.3


@dataclass(frozen=True)
class Shown:
    """What the first page found room for. The pages after it have the rest."""

    diagram_lines: int  # all of them count as shown if a plan to scale names every block and main
    tables: int  # how many of them, from the first on


@dataclass(frozen=True, eq=False)
class FieldPlan:
    context: ChartContext
    design: FieldDesign
    has_more_pages: bool = False

    @cached_property
    def say(self) -> Words:
        """Every head is in the unit of a gauge, as in the answer."""
        return in_gauge_units(self.context.say)

    @cached_property
    def diagram(self) -> Diagram:
        return Diagram(self.say, self.design, self._onward("goes-on"))

    @cached_property
    def map(self) -> FieldMap | None:
        plan = self.design.field.plan
        return FieldMap(self.say, self.design, plan, self._onward("crowded")) if plan else None

    def _onward(self, name: str) -> tuple[str, ...]:
        return self.say.each(f"field-plan.{name}{'-overleaf' if self.has_more_pages else ''}")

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
        """The height that suits the plan at this width."""
        return self.map.height(width) if self.map else self.diagram.height(field_diagram.BEST_PITCH)

    def _keys(self, with_shades: bool) -> Iterator[Key]:
        if with_shades:
            yield from symbols.shift_keys(self.say, self.design)
        if self.map:
            yield from self.map.keys()
        else:
            yield from self.diagram.keys()

    def tables(self, setter: Setter) -> list[list[Piece]]:
        """The timetable, and the pressures at the valves."""
        say, design = self.say, self.design
        rows = list(valve_rows(design, say, longest_name=80))
        valves = [
            setter.heading(say("field-answer.valves")),
            setter.paragraph(say("field-plan.setting"), leads=True),
            *setter.table(say.each("field-answer.valve-columns"), rows, texts=(0, 1)),
        ]
        return [timetable(setter, say, design), valves]

    def draw(self, canvas: Canvas, box: Box) -> Shown:
        """On a sheet the tables follow the plan, as far as each has room for all its lines."""
        if self.context.is_figure:
            return Shown(self._draw_plan(canvas, box), tables=0)
        setter = Setter(canvas, box.left, box.right)
        below, count = [setter.legend(list(self._keys(with_shades=False)))], 0
        for table in self.tables(setter):
            if height_of([*below, *table]) > box.height - self._least_height(box, count):
                break
            below, count = [*below, *table], count + 1
        if not count:  # else the timetable tells the shades
            below = [setter.legend(list(self._keys(with_shades=True)))]
        height = min(box.height - height_of(below), self._most_height(box.width))
        draw_pieces(below, canvas, box.inset(top=height))
        return Shown(self._draw_plan(canvas, box.inset(bottom=box.height - height)), count)

    def _least_height(self, box: Box, tables: int) -> float:
        """A plan is drawn smaller to make room for the first table, but not for a second."""
        if tables:
            return self._height(box.width)
        if self.map:
            return min(self.map.height(box.width), _LEAST_SHARE * box.height)
        return self.diagram.height(field_diagram.LEAST_PITCH)

    def _most_height(self, width: float) -> float:
        tallest = self._height(width) if self.map else self.diagram.height(field_diagram.MOST_PITCH)
        return tallest + _AIR

    def _draw_plan(self, canvas: Canvas, box: Box) -> int:
        if self.map is None:
            return self.diagram.draw(canvas, box)
        is_complete = self.map.draw(canvas, box)
        return len(self.diagram.lines) if is_complete else 0


def _size(say: Words, design: FieldDesign) -> str:
    blocks, outlets = len(design.blocks), len(design.draws) - len(design.blocks)
    area = say.counted("field-plan.blocks", blocks, area=wording.area_text(say, design.area))
    if not outlets:
        return area
    others = say.counted("field-plan.outlets", outlets)
    if not blocks:
        return sentence(others)
    return say("field-plan.blocks-and-outlets", blocks=area, outlets=others)


def _driplines(say: Words, design: FieldDesign) -> str:
    """The name of the dripline, if all blocks have the same."""
    pipes = {draw.block.block.rows.pipe for draw in design.draws if draw.block}
    return short_name(pipes.pop().name) if len(pipes) == 1 else ""
