"""The way of the ruler over a formula's scales: its turning lines, and the traced example."""

import math
from dataclasses import dataclass

import numpy as np

from nomograms._wording.words import Words
from nomograms.render.alignment import Numbered, write_beyond
from nomograms.render.canvas import Canvas
from nomograms.render.curved_scale import CurvedScale
from nomograms.render.geometry import Box, Point, Points
from nomograms.render.scale_notes import write_along
from nomograms.render.traces import trace_answer, trace_at_scale, trace_path, trace_rings
from nomograms.solvers.nomography.nomogram import Nomogram, Spots

_NAME = "caption"
_BESIDE = 2.2  # mm from a turning line to the middle of its name
_MISTAKABLE = 10.0  # mm; a name between two lines that are closer could belong to either
_UP = np.array([0.0, -1.0])


@dataclass(frozen=True, eq=False)
class Laid:
    """A nomogram that fills a box of the page."""

    nomogram: Nomogram
    box: Box
    scales: list[Numbered]  # of the inputs, and then of the answer

    def point(self, spot: Spots | complex) -> Point:
        return self.box.left + float(spot.real), self.box.bottom - float(spot.imag)

    @property
    def turning_lines(self) -> list[Points]:
        lines = self.nomogram.turning_lines
        return [np.array([self.point(line.foot), self.point(line.head)]) for line in lines]


def draw_turning_lines(canvas: Canvas, laid: Laid) -> None:
    for number, path in enumerate(laid.turning_lines, start=1):
        canvas.stroke("turning-line", path, (("turning-line", number),))


def name_turning_lines(canvas: Canvas, say: Words, room: Box, laid: Laid) -> None:
    """On a side where the name can belong to no other line; else by a number at one end."""
    xs = np.array([path[0, 0] for path in laid.turning_lines])
    for number, path in enumerate(laid.turning_lines, start=1):
        line = Numbered(CurvedScale("", np.array([0.0, 1.0]), path), 1)
        name = say.counted("formula.turning-line", len(xs), line=str(number))
        half = canvas.width(_NAME, name) / 2
        from_head = np.linspace(line.scale.length - half, half, 24)
        for side in (-1, 1):
            gaps = side * (xs - path[0, 0])
            is_clear = not ((gaps > 0) & (gaps < _MISTAKABLE)).any()
            if is_clear and write_along(canvas, room, line, from_head, side * _BESIDE, _NAME, name):
                break
        else:
            foot, head = path
            if not write_beyond(canvas, room, _NAME, str(number), head + _UP, _UP):
                write_beyond(
                    canvas, room.inset(bottom=-1.5), _NAME, str(number), foot - _UP / 2, -_UP
                )


def trace_across(canvas: Canvas, spot: Point, reach: float) -> None:
    """The reading of two scales that are back to back."""
    ends = [(spot[0] + side * reach, spot[1]) for side in (-1, 1)]
    trace_path(canvas, np.array(ends), "trace")
    trace_answer(canvas, spot)
    for number, end in enumerate(ends, start=1):
        trace_at_scale(canvas, number, spot, end, reach)


def trace_rulers(canvas: Canvas, laid: Laid, values: list[float], answer: Point) -> None:
    """One ruler has a step for each of its ends. In a chain, each ruler is one step."""
    rulers = [(laid.point(start), laid.point(end)) for start, end in laid.nomogram.rulers(values)]
    crossings = [*(start for start, _ in rulers[1:]), answer]
    for (start, end), crossing in zip(rulers, crossings, strict=True):
        stops = np.array([start, end, crossing])
        along = stops @ (stops[1] - stops[0])
        trace_path(canvas, stops[[along.argmin(), along.argmax()]], "trace")
    trace_rings(canvas, *(stop for ruler in rulers for stop in ruler))
    trace_answer(canvas, answer)
    farther = max(rulers[-1], key=lambda stop: math.dist(stop, answer))
    later = [(end, start) for start, end in rulers[1:] or rulers]
    for number, (stop, towards) in enumerate([rulers[0], *later, (answer, farther)], start=1):
        trace_at_scale(canvas, number, stop, towards)
