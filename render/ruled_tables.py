"""Tables of text: a ruled header and striped rows."""

from collections.abc import Sequence
from dataclasses import dataclass

from .canvas import Canvas
from .drawing import Area, Line
from .geometry import Box
from .typesetting import wrapped

_PADDING = 1.2


@dataclass(frozen=True)
class Column:
    heading: str
    share: float  # of the table's width, relative to the other columns
    numeric: bool = True  # set flush right


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    left: float
    right: float
    role: str = "body"
    leading: float = 1.3  # mm added to the height of each row

    def height(self, canvas: Canvas, cells: Sequence[str], strong: bool = False) -> float:
        lines = self._lines(canvas, cells, self._role(strong))
        return max(map(len, lines)) * canvas.line_height(self.role) + self.leading

    def header_height(self, canvas: Canvas) -> float:
        return self.height(canvas, [column.heading for column in self.columns], strong=True)

    def draw_header(self, canvas: Canvas, top: float) -> float:
        """Returns the height at which the first row begins."""
        bottom = self.draw_row(
            canvas, [column.heading for column in self.columns], top, strong=True
        )
        canvas.add(Line("outline", (self.left, bottom), (self.right, bottom)))
        return bottom

    def draw_row(
        self,
        canvas: Canvas,
        cells: Sequence[str],
        top: float,
        strong: bool = False,
        striped: bool = False,
    ) -> float:
        """Returns the height at which the next row begins."""
        role, step = self._role(strong), canvas.line_height(self.role)
        bottom = top + self.height(canvas, cells, strong)
        if striped:
            canvas.add(Area("stripe", (Box(self.left, top, self.right, bottom).corners(),)))
        left = self.left
        for column, width, lines in zip(
            self.columns, self._widths(), self._lines(canvas, cells, role), strict=True
        ):
            x = left + width - _PADDING if column.numeric else left + _PADDING
            for index, line in enumerate(lines):
                y = top + self.leading / 2 + (index + 0.5) * step
                canvas.write(role, line, (x, y), "end" if column.numeric else "start")
            left += width
        return bottom

    def _role(self, strong: bool) -> str:
        return f"{self.role} strong" if strong else self.role

    def _widths(self) -> list[float]:
        unit = (self.right - self.left) / sum(column.share for column in self.columns)
        return [unit * column.share for column in self.columns]

    def _lines(self, canvas: Canvas, cells: Sequence[str], role: str) -> list[list[str]]:
        return [
            [
                line
                for part in cell.split("\n")
                for line in wrapped(canvas, role, part, width - 2 * _PADDING, most=4)
            ]
            for cell, width in zip(cells, self._widths(), strict=True)
        ]
