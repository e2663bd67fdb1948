"""Laying a chart out: as a sheet that stands alone, or as a figure."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from nomograms._page.frame import MARGIN, Folio, draw_frame, new_canvas
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import ChartContext, Key, Sheet
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Drawing, Line
from nomograms.render.geometry import Box
from nomograms.render.typesetting import wrapped, write_lines

_COLUMN_GAP, _PARAGRAPH_GAP, _STEP_INDENT = 6.0, 0.7, 4.2
_STEP_SHARES = (0.58, 0.5, 0.68, 0.42)  # of the width, for the steps; the lowest layout is taken
_FIGURE_MARGIN = 0.8


def context_for(setup: PageSetup) -> ChartContext:
    width = setup.figure_width
    room = width or setup.paper_size[0] - 2 * MARGIN
    return ChartContext(setup.words, room, bool(width), setup.figure_height)


def compose(sheet: Sheet, setup: PageSetup, folio: Folio | None = None) -> Drawing:
    say, width = setup.words, setup.figure_width
    canvas = new_canvas(setup, traced=width is None or sheet.is_case)
    own_title = setup.title if folio is None else None
    legend = list(sheet.legend)
    if canvas.traced and not sheet.is_case:
        legend.insert(
            sum(key.role is not None for key in legend), Key("trace", say("sheet.example"))
        )
    if width:
        height = _draw_figure(canvas, sheet, width, setup.figure_height)
    else:
        width, height = setup.paper_size
        overline = sheet.title if own_title else setup.title or say("book.title")
        room = draw_frame(
            canvas, setup, overline, own_title or sheet.title, sheet.subtitle, sheet.catalog, folio
        )
        _draw_sheet(canvas, sheet, legend, room, setup)
    description = " ".join([f"{sheet.subtitle}.", *sheet.method])
    return canvas.finish(width, height, own_title or sheet.title, description, setup.language)


def least_height(sheet: Sheet, setup: PageSetup) -> int:
    """Of a figure in which the chart can still be read above its legend, in mm."""
    below = _room_below(new_canvas(setup), sheet, context_for(setup).width)
    return math.ceil(sheet.aspect * sheet.least_width + below + 2 * _FIGURE_MARGIN)


def _figure_legend(sheet: Sheet) -> list[Key]:
    verdict = sheet.example[: sheet.is_case]
    return [*sheet.legend, *(Key(None, text) for text in (sheet.subtitle, *verdict))]


def _room_below(canvas: Canvas, sheet: Sheet, width: float) -> float:
    return legend_height(canvas, _figure_legend(sheet), width - 2 * _FIGURE_MARGIN) + 1.2


def _draw_figure(canvas: Canvas, sheet: Sheet, width: float, height: float | None) -> float:
    below = _room_below(canvas, sheet, width)
    height = height or round(sheet.aspect * width + below + 2 * _FIGURE_MARGIN)
    room = Box(0, 0, width, height).inset(*[_FIGURE_MARGIN] * 4)
    draw_legend(canvas, _figure_legend(sheet), room.inset(top=room.height - below + 1.2))
    sheet.plot(canvas, room.inset(bottom=below))
    return height


@dataclass(frozen=True)
class _Block:
    heading: str
    paragraphs: Sequence[str]
    heading_role: str = "heading"
    numbered: bool = False
    first_role: str = "body"

    def _role(self, index: int) -> str:
        return "body" if index else self.first_role

    def _lines(self, canvas: Canvas, width: float) -> list[list[str]]:
        room = width - _STEP_INDENT * self.numbered
        return [
            wrapped(canvas, self._role(index), text, room, most=12)
            for index, text in enumerate(self.paragraphs)
        ]

    def height(self, canvas: Canvas, width: float) -> float:
        body = (
            len(lines) * canvas.line_height("body") + _PARAGRAPH_GAP
            for lines in self._lines(canvas, width)
        )
        return canvas.line_height("heading") + _PARAGRAPH_GAP + sum(body)

    def draw(self, canvas: Canvas, left: float, top: float, width: float) -> float:
        top = write_lines(canvas, self.heading_role, [self.heading], left, top) + _PARAGRAPH_GAP
        for number, lines in enumerate(self._lines(canvas, width), start=1):
            if self.numbered:
                write_lines(canvas, "body strong", [f"{number}."], left, top)
            top = (
                write_lines(
                    canvas, self._role(number - 1), lines, left + _STEP_INDENT * self.numbered, top
                )
                + _PARAGRAPH_GAP
            )
        return top


def _draw_sheet(
    canvas: Canvas, sheet: Sheet, legend: Sequence[Key], room: Box, setup: PageSetup
) -> None:
    """From the bottom up: the method, the steps beside the example, the legend, the chart."""
    say = setup.words
    method = wrapped(canvas, "small", say.joined([say("sheet.method"), *sheet.method]), room.width)
    top = room.bottom - len(method) * canvas.line_height("small")
    write_lines(canvas, "small", method, room.left, top)

    steps = _Block(say("sheet.steps"), sheet.steps, numbered=True)
    if sheet.is_case:  # its first paragraph is the verdict
        example = _Block(say("sheet.case"), sheet.example, "heading example", False, "body strong")
    else:
        example = _Block(say("sheet.example"), sheet.example, "heading example")
    beside = [example]
    if sheet.onward and not sheet.is_case:
        beside.append(_Block(say("sheet.onward"), [say.joined(sheet.onward)]))
    both = room.width - _COLUMN_GAP
    heights = {
        share * both: max(
            steps.height(canvas, share * both),
            sum(block.height(canvas, (1 - share) * both) for block in beside),
        )
        for share in _STEP_SHARES
    }
    left_width = min(heights, key=heights.__getitem__)
    right_width = both - left_width
    top -= heights[left_width] + 1.0
    steps.draw(canvas, room.left, top, left_width)
    y = top
    for block in beside:
        y = block.draw(canvas, room.right - right_width, y, right_width)
    canvas.add(Line("rule", (room.left, top - 1.6), (room.right, top - 1.6)))

    top -= 2.8 + legend_height(canvas, legend, room.width)
    draw_legend(canvas, legend, Box(room.left, top, room.right, room.bottom))
    sheet.plot(canvas, Box(room.left, room.top, room.right, top - 2.0))
