"""Headings, paragraphs, tables and plots that follow each other down as many pages as they need."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from nomograms._base.text import sentence
from nomograms._page.legend import draw_legend, legend_height
from nomograms._page.sheet import Key
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.geometry import Box
from nomograms.render.ruled_tables import Column, Table
from nomograms.render.typesetting import wrapped, write_lines

_HEADING = "heading large"
_ABOVE_A_HEADING, _PARAGRAPH_GAP = 5.0, 1.2  # mm
_LEADING = 1.7  # mm added to each row of a table
_INDENT, _GUTTER = 3.0, 5.0  # mm
_PADDING = 2.6  # mm that a column needs beside its text


@dataclass(frozen=True)
class Piece:
    """A strip of the page that is never split."""

    height: float
    draw: Callable[[Canvas, Box], object]
    gap: float = 0.0  # above it, unless it stands at the top
    keeps_with_next: bool = False
    header: "Piece | None" = None  # is repeated above it if it begins a page
    stretch: float = 0.0  # mm by which it grows if the page has them to spare


def paged(pieces: Sequence[Piece], height: float) -> list[list[Piece]]:
    pages: list[list[Piece]] = []
    left = 0.0
    for group in _kept_together(pieces):
        if height_of(group) > left:
            group = [group[0].header, *group] if group[0].header else group
            group[0] = replace(group[0], gap=0.0)
            pages.append([])
            left = height
        pages[-1] += group
        left -= height_of(group)
    return pages


def _kept_together(pieces: Sequence[Piece]) -> Iterator[list[Piece]]:
    group: list[Piece] = []
    for piece in pieces:
        group.append(piece)
        if not piece.keeps_with_next or piece is pieces[-1]:
            yield group
            group = []


def height_of(pieces: Iterable[Piece]) -> float:
    return sum(piece.gap + piece.height for piece in pieces)


def draw_pieces(pieces: Sequence[Piece], canvas: Canvas, room: Box) -> None:
    top, spare = room.top, max(room.height - height_of(pieces), 0.0)
    for piece in pieces:
        grown = min(piece.stretch, spare)
        box = Box(room.left, top + piece.gap, room.right, top + piece.gap + piece.height + grown)
        piece.draw(canvas, box)
        top, spare = box.bottom, spare - grown


@dataclass(frozen=True)
class Setter:
    """Makes the pieces for a room of one width. Its canvas only measures them."""

    canvas: Canvas
    left: float
    right: float

    @property
    def width(self) -> float:
        return self.right - self.left

    def heading(self, text: str) -> Piece:
        piece = self.paragraph(text, _HEADING)
        return replace(piece, height=piece.height + 0.6, gap=_ABOVE_A_HEADING, keeps_with_next=True)

    def paragraph(self, text: str, role: str = "entry", leads: bool = False) -> Piece:
        """One that `leads` stays on the page of what follows it."""
        lines = wrapped(self.canvas, role, text, self.width, most=20)

        def draw(canvas: Canvas, box: Box) -> None:
            write_lines(canvas, role, lines, box.left, box.top)

        height = len(lines) * self.canvas.line_height(role)
        return Piece(height, draw, 0.0 if leads else _PARAGRAPH_GAP, keeps_with_next=leads)

    def bullet(self, text: str) -> Piece:
        words = replace(self, left=self.left + _INDENT).paragraph(text)

        def draw(canvas: Canvas, box: Box) -> None:
            write_lines(canvas, "entry", ["•"], box.left, box.top)
            words.draw(canvas, box.inset(left=_INDENT))

        return replace(words, draw=draw, gap=words.gap / 2)

    def legend(self, keys: Sequence[Key]) -> Piece:
        def draw(canvas: Canvas, box: Box) -> None:
            draw_legend(canvas, keys, box)

        return Piece(legend_height(self.canvas, keys, self.width), draw, _PARAGRAPH_GAP)

    def total(self, text: str) -> Piece:
        """The rule that closes a table, with its total under it at the right."""

        def draw(canvas: Canvas, box: Box) -> None:
            canvas.add(Line("outline", (box.left, box.top), (box.right, box.top)))
            canvas.write("outcome", text, (box.right - _PADDING / 2, box.centre[1]), "end")

        height = self.canvas.line_height("outcome") + 2 * _LEADING if text else 0.5
        return Piece(height, draw, keeps_with_next=True)

    def _fitted(
        self, headings: Sequence[str], rows: Sequence[Sequence[str]], texts: Sequence[int]
    ) -> Table:
        """Each column is as wide as its text. If that is too much, the widest ones wrap."""
        needs = [self._width_of(*column) for column in zip(headings, *rows, strict=True)]
        most = _fair_share(needs, self.width)
        widths = [min(need, most) for need in needs]
        spare = (self.width - sum(widths)) / sum(1 for heading in headings if heading)
        columns = [
            Column(heading, width + spare if heading else width, numeric=index not in texts)
            for index, (heading, width) in enumerate(zip(headings, widths, strict=True))
        ]
        return Table(columns, self.left, self.right, "entry", _LEADING)

    def _width_of(self, heading: str, *cells: str) -> float:
        """A column without a heading is a gutter."""
        if not heading:
            return _GUTTER
        lines = [("entry strong", line) for line in heading.split("\n")]
        lines += [("entry", line) for cell in set(cells) for line in cell.split("\n")]
        return _PADDING + max(self.canvas.width(role, line) for role, line in lines)

    def table(
        self, headings: Sequence[str], rows: Sequence[Sequence[str]], texts: Sequence[int]
    ) -> list[Piece]:
        """Its header, and then each row. The columns in `texts` are set flush left."""
        headings = [sentence(heading) for heading in headings]
        after_numbers = [column for column in texts if column > 0 and column - 1 not in texts]
        for gutter in reversed(after_numbers):  # else the text would stand right against the number
            headings, *rows = ([*one[:gutter], "", *one[gutter:]] for one in (headings, *rows))
            texts = [column + 1 if column >= gutter else column for column in texts]
        table = self._fitted(headings, rows, texts)

        def draw_header(canvas: Canvas, box: Box) -> None:
            table.draw_header(canvas, box.top)

        def draw_row(index: int, canvas: Canvas, box: Box) -> None:
            table.draw_row(canvas, rows[index], box.top, striped=index % 2 == 1)

        header = Piece(
            table.header_height(self.canvas), draw_header, _PARAGRAPH_GAP, keeps_with_next=True
        )
        return [
            header,
            *(
                Piece(table.height(self.canvas, cells), partial(draw_row, index), header=header)
                for index, cells in enumerate(rows)
            ),
        ]


def _fair_share(needs: Sequence[float], total: float) -> float:
    """The most that one may have, if those that need less keep what they need."""
    left = total
    for served, need in enumerate(sorted(needs)):
        share = left / (len(needs) - served)
        if need > share:
            return share
        left -= need
    return total
