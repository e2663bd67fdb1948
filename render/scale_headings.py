"""The headings of free-standing scales: in a row above them, each in the room that it can have."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .alignment import Numbered, numbers_depth
from .canvas import Canvas
from .geometry import Box
from .labels import spread
from .scale_notes import write_along
from .typesetting import shortened, unbreakable, wrapped

_TITLE, _SMALL_TITLE, _SYMBOL = "scale-title", "body strong", "axis-title"
_OF_ANSWER = {_TITLE: "heading large", _SMALL_TITLE: "heading"}
_GAP = 4.0  # mm between two headings
_RISE = 2.8  # mm from the top of a scale to its heading
_IN_LINE = 14.0  # mm by which a scale may end under the highest, and keep its heading in line
_WIDTHS = (70, 52, 40, 32, 26, 21, 17, 13)  # mm, tried from the widest
_MOST_LINES, _LEADING = 3, 0.92


@dataclass(frozen=True)
class Heading:
    titles: Sequence[str]  # wordings from long to short; there may be none
    symbol: str
    unit: str = ""
    is_answer: bool = False  # which stands out by its ink

    def role(self, usual: str) -> str:
        return _OF_ANSWER[usual] if self.is_answer else usual

    @property
    def last_line(self) -> str:
        return ", ".join(filter(None, (self.symbol, self.unit)))


@dataclass(frozen=True)
class _Block:
    lines: tuple[tuple[str, str], ...]  # the role and the text of each
    width: float
    height: float


def _block(canvas: Canvas, lines: Sequence[tuple[str, str]]) -> _Block:
    shown = tuple(line for line in lines if line[1])
    width = max(canvas.width(*line) for line in shown)
    return _Block(shown, width, sum(_LEADING * canvas.line_height(role) for role, _ in shown))


def _titled(canvas: Canvas, heading: Heading, role: str, width: float) -> _Block | None:
    """The first wording that fits in few lines, with no word broken."""
    if not heading.titles:
        return _bare(canvas, heading, width)
    role = heading.role(role)
    for title in heading.titles:
        longest = max(canvas.width(role, word.rstrip()) for word in unbreakable(title))
        lines = wrapped(canvas, role, title, max(width, longest + 0.01))
        if len(lines) <= (1 if title != heading.titles[-1] else _MOST_LINES):
            return _block(canvas, [*((role, line) for line in lines), (_SYMBOL, heading.last_line)])
    return None


def _bare(canvas: Canvas, heading: Heading, width: float) -> _Block:
    lines = ((heading.role(_TITLE), heading.symbol), (_SYMBOL, heading.unit))
    return _block(canvas, [(role, shortened(canvas, role, text, width)) for role, text in lines])


def _above(block: _Block, on: Numbered) -> float:
    """Scales that are back to back have their headings to either side."""
    x = on.scale.top[0]
    return x if on.notes_from is None else x + on.hand * (block.width + _GAP) / 2


def _centres(blocks: Sequence[_Block], scales: Sequence[Numbered], box: Box) -> list[float] | None:
    """Side by side, each near enough to its own scale, and over no other."""
    xs = list(map(_above, blocks, scales))
    order = np.argsort(xs, kind="stable")
    widths, wanted = np.array([block.width for block in blocks])[order], np.array(xs)[order]
    if widths.sum() + _GAP * (len(widths) - 1) > box.width:
        return None
    before = np.cumsum(widths + _GAP) - widths / 2 - _GAP
    centres = spread(wanted - before, 0, box.left, box.right - before[-1] - widths[-1] / 2) + before
    covers = np.abs(centres[:, None] - wanted) < widths[:, None] / 2 + 0.5
    is_off = np.abs(centres - wanted) > np.maximum(widths / 4, 2.0)
    if is_off[1:-1].any() or not np.array_equal(covers, np.eye(len(xs), dtype=np.bool_)):
        return None
    return [float(centre) for centre in centres[np.argsort(order)]]


def _row(
    canvas: Canvas, box: Box, scales: Sequence[Numbered], headings: Sequence[Heading]
) -> tuple[list[_Block], list[float], bool]:
    """The blocks, their centres, and whether they have their titles."""
    for role in (_TITLE, _SMALL_TITLE):
        for width in _WIDTHS:
            blocks = [block for one in headings if (block := _titled(canvas, one, role, width))]
            if len(blocks) == len(headings) and (centres := _centres(blocks, scales, box)):
                return blocks, centres, True
    for width in _WIDTHS:
        blocks = [_bare(canvas, one, width) for one in headings]
        if centres := _centres(blocks, scales, box):
            return blocks, centres, False
    return blocks, list(map(_above, blocks, scales)), False


def headings_height(
    canvas: Canvas, box: Box, scales: Sequence[Numbered], headings: Sequence[Heading]
) -> float:
    """The room that they need above the scales."""
    return max(block.height for block in _row(canvas, box, scales, headings)[0]) + _RISE


def have_room_for_titles(
    canvas: Canvas, box: Box, scales: Sequence[Numbered], headings: Sequence[Heading]
) -> bool:
    """If not, the headings are symbols and units alone."""
    return _row(canvas, box, scales, headings)[2]


def draw_headings(
    canvas: Canvas, box: Box, scales: Sequence[Numbered], headings: Sequence[Heading]
) -> None:
    """Each stands above its scale. Without room there, it runs along the scale."""
    highest = min(one.scale.top[1] for one in scales)
    blocks, centres, _ = _row(canvas, box, scales, headings)
    for on, heading, block, centre in zip(scales, headings, blocks, centres, strict=True):
        x, top = on.scale.top
        feet = [highest if top < highest + _IN_LINE else top, top - 2, top - 4]
        over = x if on.notes_from is None else x + on.hand * _GAP / 2
        if not any(
            _write_block(canvas, box, block, centre + shift * block.width, over, foot - _RISE)
            for foot in feet
            for shift in (0, 0.2, -0.2, 0.4, -0.4)
        ):
            _write_along_scale(canvas, box, on, heading)


def _write_block(
    canvas: Canvas, box: Box, block: _Block, centre: float, over: float, foot: float
) -> bool:
    """A line that is shorter than the block stands as nearly `over` the scale as it can."""
    y, placed = foot - block.height, []
    for role, text in block.lines:
        step = _LEADING * canvas.line_height(role)
        slack = (block.width - canvas.width(role, text)) / 2
        x = min(max(over, centre - slack), centre + slack)
        placed.append((role, text, (x, y + step / 2)))
        y += step
    patches = [canvas.patch(*line) for line in placed]
    roomy = box.inset(-0.3, -0.3, -0.3, -0.3)
    if not all(patch.within(roomy) and canvas.is_free(patch) for patch in patches):
        return False
    for line in placed:
        canvas.write(*line)
    return True


def _write_along_scale(canvas: Canvas, box: Box, on: Numbered, heading: Heading) -> None:
    """Close behind the scale, or else just beyond its numbers, so that it names no other."""
    stations = on.scale.length * np.array([0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9])
    beyond = numbers_depth(canvas, on.scale) + 2.4
    wordings = [f"{title} {heading.last_line}" for title in heading.titles]
    for text in (*wordings, heading.last_line, heading.symbol):
        for offset in (-2.6, -4.5, -7.5, beyond):
            if write_along(canvas, box, on, stations, offset, _SMALL_TITLE, text):
                return
