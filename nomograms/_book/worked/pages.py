"""The pages of the worked field: its plan, and its steps beside a blank column."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from nomograms._book.plan import FRONT_PAGES
from nomograms._book.text_page import NUMBER_RADIUS, Binding, Paragraph, TextPage, draw_number
from nomograms._book.worked.design import WorkedField
from nomograms._book.worked.drawings import FEEDS_HEIGHT, draw_feeds, draw_field
from nomograms._book.worked.steps import Step, TableLine
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Line
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.typesetting import shortened

_PLAN_HEIGHT = 112.0  # mm
_SHARES = {"task": 0.44, "result": 0.31, "yours": 0.25}  # of the width
# The type, and whether each thought has a paragraph of its own; from the roomiest.
_SETTINGS = (("prose", True), ("entry", True), ("entry", False), ("body", False))
_PARAGRAPH_GAP, _TITLE_GAP, _TABLE_GAP = 0.9, 1.4, 1.0  # mm
_LEAST_PADDING, _MOST_PADDING = 1.4, 4.0  # mm above and below each step
_INDENT = 1.2  # mm, as in a ruled table
_BLANK_HEIGHT = 5.8  # mm; enough to write on
_LINE_HEIGHT = 5.2  # mm, of a table
_VALVE_BLANKS = 4  # for so many valves the reader has room


def worked_pages(binding: Binding, worked: WorkedField) -> list[Page]:
    """In the largest type that fits, with the steps shared out so that no page is crowded."""
    say, place = binding.setup.words, FRONT_PAGES["worked"]
    pages = [TextPage(binding, "worked", number) for number in range(place.first, place.last + 1)]
    room = pages[0].room.inset(bottom=1.5)
    plan = room.inset(bottom=room.height - _PLAN_HEIGHT)
    draw_field(pages[0].canvas, say, plan, worked)
    tops = [plan.bottom + 2, *[room.top] * (len(pages) - 1)]
    for role, is_airy in _SETTINGS:
        sheets = [_Worksheet(page.canvas, say, room, role, is_airy) for page in pages]
        heights = [sheets[0].height(step) for step in worked.steps]
        shares = _shared_out(heights, [room.bottom - top - sheets[0].header_height for top in tops])
        if min(share.padding for share in shares) >= _LEAST_PADDING:
            break
    for sheet, top, share in zip(sheets, tops, shares, strict=True):
        sheet.draw(worked.steps[share.steps], top, min(share.padding, _MOST_PADDING))
    return [page.finish(bookmarked=page is pages[0]) for page in pages]


@dataclass(frozen=True)
class _Share:
    """The steps of one page, and the room that is left above and below each."""

    steps: slice
    padding: float


def _shared_out(heights: Sequence[float], rooms: Sequence[float]) -> list[_Share]:
    """The page breaks that leave the most room on the fullest page."""

    def shares(breaks: tuple[int, ...]) -> list[_Share]:
        spans = pairwise((0, *breaks, len(heights)))
        return [
            _Share(slice(first, end), (room - sum(heights[first:end])) / (end - first) / 2)
            for (first, end), room in zip(spans, rooms, strict=True)
        ]

    ways = map(shares, combinations(range(1, len(heights)), len(rooms) - 1))
    return max(ways, key=lambda way: min(share.padding for share in way))


@dataclass(frozen=True)
class _Cell:
    paragraphs: Sequence[Paragraph]

    def height(self, canvas: Canvas) -> float:
        return sum(one.height(canvas) + _PARAGRAPH_GAP for one in self.paragraphs) - _PARAGRAPH_GAP

    def write(self, canvas: Canvas, top: float) -> float:
        """Returns the height at which it ends."""
        for paragraph in self.paragraphs:
            top = paragraph.write(canvas, top) + _PARAGRAPH_GAP
        return top - _PARAGRAPH_GAP


@dataclass(frozen=True)
class _Worksheet:
    """Three columns: what to do, what that gives in this field, and blanks for the reader's."""

    canvas: Canvas
    say: Words
    room: Box
    role: str
    is_airy: bool

    @property
    def _result_left(self) -> float:
        return self.room.left + _SHARES["task"] * self.room.width

    @property
    def _yours_left(self) -> float:
        return self.room.right - _SHARES["yours"] * self.room.width

    @property
    def _header(self) -> Table:
        columns = [Column(self.say(f"worked.{key}"), part, False) for key, part in _SHARES.items()]
        return Table(columns, self.room.left, self.room.right, self.role)

    @property
    def header_height(self) -> float:
        return self._header.header_height(self.canvas)

    def _title(self, step: Step) -> Paragraph:
        left = self.room.left + _INDENT + 2 * NUMBER_RADIUS + 1.5
        role = "heading large" if self.role == "prose" else "heading"
        return Paragraph(role, step.title, left, self._result_left - left - 2)

    def _cell(self, texts: Sequence[str], left: float, right: float) -> _Cell:
        texts = texts if self.is_airy else [self.say.joined(texts)]
        return _Cell([Paragraph(self.role, text, left, right - left) for text in texts])

    def _task(self, step: Step) -> _Cell:
        return self._cell(step.task, self.room.left + _INDENT, self._result_left - 2.5)

    def _result(self, *texts: str) -> _Cell:
        return self._cell(texts, self._result_left + _INDENT, self._yours_left - _INDENT)

    def _text_height(self, step: Step) -> float:
        canvas = self.canvas
        task = self._title(step).height(canvas) + _TITLE_GAP + self._task(step).height(canvas)
        if step.name == "across":
            task += FEEDS_HEIGHT
        blanks = len(step.blanks) * _BLANK_HEIGHT
        tallest = max(task, self._result(*step.result).height(canvas), blanks)
        return tallest + _TABLE_GAP if step.table else tallest

    def _line_height(self, line: TableLine) -> float:
        return max(_LINE_HEIGHT, self._result(line.cells[0]).height(self.canvas) + 0.6)

    def height(self, step: Step) -> float:
        return self._text_height(step) + sum(map(self._line_height, step.table))

    def draw(self, steps: Sequence[Step], top: float, padding: float) -> None:
        canvas, room = self.canvas, self.room
        top = self._header.draw_header(canvas, top)
        for step in steps:
            bottom = top + self.height(step) + 2 * padding
            shaded = Box(self._result_left, top, self._yours_left, bottom)
            canvas.add(
                Area("stripe", (shaded.corners(),)),
                Line("outline", (room.left, bottom), (room.right, bottom)),
            )
            self._draw_step(step, top + padding)
            top = bottom

    def _draw_step(self, step: Step, top: float) -> None:
        canvas, room, title = self.canvas, self.room, self._title(step)
        disc = room.left + _INDENT + NUMBER_RADIUS, top + canvas.line_height(title.role) / 2
        draw_number(canvas, step.number, disc)
        end = self._task(step).write(canvas, title.write(canvas, top) + _TITLE_GAP)
        if step.name == "across":
            feeds = Box(room.left + _INDENT, end, self._result_left, end + FEEDS_HEIGHT)
            draw_feeds(canvas, self.say, feeds)
        self._result(*step.result).write(canvas, top)
        for number, blank in enumerate(step.blanks, start=1):
            y = top + number * _BLANK_HEIGHT - 1.2
            label = canvas.write("body", blank, (self._yours_left + 2, y - 1.2), "start")
            canvas.add(Line("rule", (label.x + label.half_width + 1, y), (room.right, y)))
        top += self._text_height(step)
        for line in step.table:
            self._draw_line(line, top)
            top += self._line_height(line)

    def _draw_line(self, line: TableLine, top: float) -> None:
        """Its values stand in this field's column, and its blank cells in the reader's."""
        canvas, height, count = self.canvas, self._line_height(line), len(line.cells)
        role = f"{self.role} strong" if line.is_heading else self.role
        middle, bottom = top + height / 2, top + height
        yours = Box(self._yours_left + 2, top, self.room.right, bottom)
        label = shortened(canvas, role, line.label, self._result_left - self.room.left - 4)
        canvas.write(role, label, (self._result_left - 2.5, middle), "end")
        for place, cell in enumerate(line.cells):
            if count == 1:
                text = self._result(cell)
                text.write(canvas, middle - text.height(canvas) / 2)
            else:
                share = (place + 0.5) / count
                x = self._result_left + share * (self._yours_left - self._result_left)
                canvas.write(role, cell, (x, middle))
        blanks = 1 if count == 1 else _VALVE_BLANKS
        for place in range(blanks):
            left = yours.left + place * yours.width / blanks
            gap = 1.5 if place < blanks - 1 else 0.0
            right = left + yours.width / blanks - gap
            canvas.add(Line("rule", (left, bottom - 0.5), (right, bottom - 0.5)))
