"""The mains of a field as a diagram that runs down the page, with one line for each valve.

The trunk goes straight down. A branch steps one lane to the right, and ends before the trunk goes
on. The largest branch is taken as the trunk, so a tree of n lines needs only log₂ n lanes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from nomograms._base.text import short_name
from nomograms._charts.parts import field_symbols as symbols
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import SOURCE_NAME, Main
from nomograms._design.field_shifts import Draw
from nomograms._page.sheet import Key
from nomograms._wording import field as wording
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, Point
from nomograms.render.typesetting import fitting, shortened
from nomograms.solvers.arrays import floats

LEAST_PITCH, BEST_PITCH, MOST_PITCH = 7.6, 13.0, 22.0  # mm from one line to the next
TIE = "curve dotted"  # joins the places at which one junction is drawn
_WIDEST = 170.0  # mm
_HEAD, _FOOT = 5.5, 5.5  # mm above the first line, and below the last
_BESIDE = 3.6  # mm from a lane to its words, which keeps them clear of a branch
_HATCHED = 7.0  # mm
_ONWARD = 6.0  # mm for the words that say that it goes on
_JUNCTION, _NAME, _DETAIL = "body strong", "area-label", "area-label small"


@dataclass(frozen=True)
class Link:
    """A stroke from the line above to this one."""

    start: int  # lane
    end: int
    role: str = symbols.MAIN


@dataclass(frozen=True)
class Line:
    lane: int
    links: tuple[Link, ...]
    junction: str | None = None  # None on the lines of a junction's further valves
    main: Main | None = None  # that ends here
    draw: Draw | None = None


@dataclass(frozen=True, eq=False)
class Diagram:
    say: Words
    design: FieldDesign
    onward: Sequence[str]  # wordings, from long to short, for where it goes on

    @cached_property
    def lines(self) -> list[Line]:
        return list(_Outline(self.design).from_junction(None, 0, (), None))

    @cached_property
    def lanes(self) -> int:
        return 1 + max(line.lane for line in self.lines)

    def keys(self) -> Iterator[Key]:
        if self.design.mains:
            yield Key(symbols.MAIN, self.say("field-plan.main-key"))
        if any(link.role == TIE for line in self.lines for link in line.links):
            yield Key(TIE, self.say("field-plan.tie-key"))
        yield Key(None, self.say("field-plan.diagram-key"))

    def height(self, pitch: float, first: int = 0) -> float:
        """Of the lines from `first` on. They begin with the strokes from the page before."""
        return _HEAD + _FOOT + pitch * (len(self.lines) - max(first, 1))

    def end_of_page(self, height: float, first: int) -> int:
        """The number of the first line for which there is no room."""
        if self.height(LEAST_PITCH, first) <= height:
            return len(self.lines)
        return max(first, 1) + max(int((height - _HEAD - _FOOT - _ONWARD) / LEAST_PITCH), 1)

    def draw(self, canvas: Canvas, box: Box, first: int = 0) -> int:
        """As many lines as fit, from `first` on. Returns the number of the next one."""
        start, last = max(first, 1), self.end_of_page(box.height, first)
        room, is_whole = box.height - _HEAD - _FOOT, last - first == len(self.lines)
        if last < len(self.lines):
            room -= _ONWARD
            onward = fitting(canvas, "onward", self.onward, box.width)
            canvas.write("onward", onward, (box.centre[0], box.bottom - _ONWARD / 2))
        pitch = min(room / max(last - start, 1), MOST_PITCH if is_whole else 1.1 * LEAST_PITCH)
        top = box.top + _HEAD
        if is_whole:  # it moves down a little, if it has room to spare
            top += min((room - pitch * (last - start)) / 2, _HEAD)
        margin = max(box.width - _WIDEST, 0.0) / 2
        drawn = _Drawn(self, canvas, box.inset(left=margin, right=margin), pitch)
        for index in range(first, last):
            drawn.draw_line(self.lines[index], top + pitch * (index + 1 - start))
        if last < len(self.lines):
            drawn.draw_stubs(self.lines[last], top + pitch * (last - start))
        return last


class _Outline:
    """Puts the junctions and valves of a field into lines."""

    def __init__(self, design: FieldDesign) -> None:
        self.draws: dict[str, list[Draw]] = {}
        for draw in design.draws:
            self.draws.setdefault(draw.valve.at, []).append(draw)
        self.leaving: dict[str, list[Main]] = {}
        for main in design.mains:
            self.leaving.setdefault(main.start, []).append(main)
        # How many lines each junction needs, with all that lies beyond it.
        self.sizes = {main.end: max(len(self.draws.get(main.end, ())), 1) for main in design.mains}
        for main in reversed(design.mains):
            if main.start != SOURCE_NAME:
                self.sizes[main.start] += self.sizes[main.end]

    def from_junction(
        self, main: Main | None, lane: int, passing: tuple[Link, ...], arriving: Link | None
    ) -> Iterator[Line]:
        """The end of `main`, or else the source, and all that lies beyond it.

        `passing` are the strokes of the lanes to its left, and `arriving` is its own.
        """
        while True:  # each turn is one junction of the trunk
            name = main.end if main else SOURCE_NAME
            draws, branches = self.draws.get(name, []), list(self.leaving.get(name, []))
            links = (*passing, arriving) if arriving else passing
            yield Line(lane, links, name, main, draws[0] if draws else None)
            if not branches:
                yield from (Line(lane, passing, draw=draw) for draw in draws[1:])
                return
            main = max(reversed(branches), key=lambda branch: self.sizes[branch.end])  # the trunk
            branches.remove(main)
            arriving, turning = Link(lane, lane), Link(lane, lane + 1)
            down = Link(lane, lane, TIE) if len(branches) > 1 else arriving
            for draw in draws[1:]:
                yield Line(lane, (*passing, down, *([turning] if branches else [])), draw=draw)
                turning = replace(turning, start=lane + 1)
            for branch in branches:
                if branch is not branches[0]:
                    yield Line(lane, (*passing, down), name)
                    turning = Link(lane, lane + 1)
                    down = arriving if branch is branches[-1] else down
                yield from self.from_junction(branch, lane + 1, (*passing, down), turning)


@dataclass(frozen=True, eq=False)
class _Drawn:
    """A diagram in its place on the paper."""

    diagram: Diagram
    canvas: Canvas
    box: Box
    pitch: float

    def _x(self, lane: int) -> float:
        width = min(0.25 * self.box.width / self.diagram.lanes, 0.6 * self.pitch)
        return self.box.left + symbols.SOURCE_RADIUS + 0.5 + lane * width

    @property
    def _label_left(self) -> float:
        """Of the boxes that stand for blocks and outlets."""
        return self.box.right - 0.37 * self.box.width

    @property
    def _bus(self) -> float:
        """Where the line to a junction's further valves branches off."""
        return self._label_left - 9.0

    def draw_line(self, line: Line, y: float) -> None:
        canvas, x, above = self.canvas, self._x(line.lane), y - self.pitch
        for link in line.links:
            start, end = self._x(link.start), self._x(link.end)
            bend = above + end - start
            path = [(end, above), (end, y)]
            if end > start:
                path = [(start, above), (end, bend), (end, y)]
            canvas.stroke(link.role, floats(path))
        if line.main:
            text = self._pipes(line.main)
            room = self._bus - x - _BESIDE - 1.5
            role = "pipe-label" if canvas.width("pipe-label", text) <= room else "curve-label"
            canvas.write(
                role,
                shortened(canvas, role, text, room),
                (x + _BESIDE, y - self.pitch / 2),
                "start",
            )
        if line.junction is None:
            lead = [(self._bus, above), (self._bus, y)]
        else:
            lead = [(self._draw_junction(line, (x, y)) + 1.2, y)]
        if line.draw:
            canvas.stroke(
                "axis", floats([*lead, (self._label_left - 4.5 - symbols.VALVE_RADIUS, y)])
            )
            self._draw_valve(line.draw, y)

    def _pipes(self, main: Main) -> str:
        say, laid = self.diagram.say, self.diagram.design.laid(main)
        text = wording.pipes_text(say, laid)
        if len(laid) == 1:
            text = say(
                "block-answer.stretch", length=symbols.length_text(say, main.length), pipe=text
            )
        return say("field-answer.laid", pipe=text) if main.pipe else text

    def draw_stubs(self, following: Line, y: float) -> None:
        """The start of the strokes that go on over the page."""
        for link in following.links:
            if link.start == link.end:
                x = self._x(link.start)
                self.canvas.stroke(link.role, floats([(x, y), (x, y + _FOOT - 1.0)]))

    def _draw_junction(self, line: Line, centre: Point) -> float:
        """Returns where its name ends."""
        canvas, say, design = self.canvas, self.diagram.say, self.diagram.design
        name, left = short_name(line.junction or ""), centre[0] + _BESIDE
        if line.junction == SOURCE_NAME:
            name = symbols.source_name(say, design)
        if line is self.diagram.lines[0]:
            symbols.draw_source(canvas, centre, design.pump is not None)
            left += 1.0
        else:
            symbols.draw_junction(canvas, centre)
        name = shortened(canvas, _JUNCTION, name, self._bus - left - 3.0)
        return left + 2 * canvas.write(_JUNCTION, name, (left, centre[1]), "start").half_width

    def _draw_valve(self, draw: Draw, y: float) -> None:
        canvas, say, left = self.canvas, self.diagram.say, self._label_left
        shift, half = self.diagram.design.shift_of(draw), min(self.pitch / 2 - 0.7, _FOOT - 0.3)
        label = Box(left, y - half, self.box.right - 0.2, y + half)
        symbols.draw_valve(canvas, (left - 4.5, y))
        canvas.stroke("axis", floats([(left - 4.5 + symbols.VALVE_RADIUS, y), (left, y)]))
        symbols.draw_shaded(canvas, label, shift, draw.valve.name)
        if "hatch" in canvas.theme:  # only its first part is hatched, and the words stand clear
            label = label.inset(left=_HATCHED)
            canvas.stroke("outline", label.corners()[[0, 3]])
            canvas.reserve(label.inset(left=0.6))
        inner, name = label.inset(left=1.8, right=1.8), short_name(draw.valve.name)
        details = self._details(draw)
        if label.height > canvas.line_height(_NAME) + canvas.line_height(_DETAIL) + 0.8:
            drop = canvas.line_height(_NAME) / 2
            text = fitting(canvas, _DETAIL, details, inner.width)
            canvas.write(_DETAIL, text, (inner.left, y + drop), "start")
            y -= canvas.line_height(_DETAIL) / 2
        else:
            text = symbols.shift_name(say, shift)
            patch = canvas.write(_DETAIL, text, (inner.right, y), "end")
            inner = inner.inset(right=2 * patch.half_width + 1.5)
        canvas.write(_NAME, shortened(canvas, _NAME, name, inner.width), (inner.left, y), "start")

    def _details(self, draw: Draw) -> Sequence[str]:
        """Wordings from long to short."""
        say = self.diagram.say
        shift = symbols.shift_name(say, self.diagram.design.shift_of(draw))
        if draw.block:
            kind = say.counted("field-plan.row-count", draw.block.block.layout.rows)
        else:
            kind = say("field-plan.outlet")
        flow = say.at_least(draw.flow, say.units.flow)
        return [f"{shift} · {kind} · {flow}", f"{shift} · {flow}", shift]
