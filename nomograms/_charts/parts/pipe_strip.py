"""A strip above a profile that shows which pipe lies where."""

from collections.abc import Sequence

from nomograms._base.text import short_name
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Polyline
from nomograms.render.geometry import Box, points
from nomograms.render.scales import Plot

_ROLE = "pipe-label"


def strip_height(canvas: Canvas) -> float:
    return 2 * canvas.line_height(_ROLE) + canvas.width(_ROLE, "000.0 mm") / 2


def draw_pipe_strip(
    canvas: Canvas, say: Words, plot: Plot, stretches: Sequence[tuple[Pipe, float]]
) -> None:
    """`stretches` are the pipes from the inlet on, each with its length."""
    bottom, start = plot.box.top - 1.2, 0.0
    for index, (pipe, length) in enumerate(stretches):
        left, right = plot.x.place(
            [say.units.length.from_si(end) for end in (start, start + length)]
        ).tolist()
        cell, start = Box(left, bottom - strip_height(canvas), right, bottom), start + length
        tags = (("pipe", short_name(pipe.name)), ("diameter", say.units.bore.from_si(pipe.bore)))
        canvas.add(
            Area(f"strip {'odd' if index % 2 else 'even'}", (cell.corners(),), tags),
            Polyline("outline", cell.ring()),
        )
        if index:
            canvas.stroke("guide", points(left, (plot.box.top, plot.box.bottom)))
        _name(canvas, cell, [short_name(pipe.name, 24), say.bore(pipe.bore), say.length(length)])


def _name(canvas: Canvas, cell: Box, lines: list[str]) -> None:
    """As much as fits: every line, level; else the name or the bore, upright."""
    lines = [line for line in lines if line]
    roles = [_ROLE, *["small"] * (len(lines) - 1)]
    (x, y), step = cell.centre, 1.02 * canvas.line_height(_ROLE)
    if all(
        canvas.width(role, line) < cell.width - 0.8 for role, line in zip(roles, lines, strict=True)
    ):
        for index, (role, line) in enumerate(zip(roles, lines, strict=True)):
            canvas.write(role, line, (x, y + (index - (len(lines) - 1) / 2) * step))
        return
    for line in [*lines[:-1], lines[-2].split()[0]]:
        if canvas.patch("small", line, (x, y), angle=-90).grown(0.1).within(cell):
            canvas.write("small", line, (x, y), angle=-90)
            return
