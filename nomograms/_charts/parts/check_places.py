"""The readings of a block by their places, with the lowest quarter shaded."""

import math
from dataclasses import dataclass

from nomograms._design.field_check import BlockCheck
from nomograms._inputs.readings.model import Reading
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Polyline
from nomograms.render.geometry import Box
from nomograms.render.typesetting import shortened, write_lines
from nomograms.solvers.field_sample import quarter_count

LOW_ROLE = "swatch zone"

_MOST_DRAWN = 2500  # readings
_MOST_PLACES = 50  # each way
_TALLEST, _ROW_NAMES = 16.0, 12.0  # mm
_NAME = "small"


@dataclass(frozen=True)
class _Places:
    rows: list[str]  # their names, which are empty if the places are not known
    columns: list[str]
    cells: list[tuple[int, int]]  # the row and the column of each reading


def _places_of(readings: list[Reading]) -> _Places:
    """As the table has them, or else in the order in which they were given."""
    rows = list(dict.fromkeys(one.row for one in readings))
    if all(one.place for one in readings):
        columns = _in_order([one.place for one in readings], [one.row for one in readings])
        is_grid = len({(one.row, one.place) for one in readings}) == len(readings)
        is_full = len(rows) * len(columns) <= 2 * len(readings)
        if all(rows) and is_grid and is_full and max(len(rows), len(columns)) <= _MOST_PLACES:
            cells = [(rows.index(one.row), columns.index(one.place)) for one in readings]
            return _Places(rows, columns, cells)
    if all(rows) and 1 < len(rows) <= _MOST_PLACES:
        counts, cells = dict.fromkeys(rows, 0), []
        for one in readings:
            cells.append((rows.index(one.row), counts[one.row]))
            counts[one.row] += 1
        if max(counts.values()) <= _MOST_PLACES:
            return _Places(rows, [""] * max(counts.values()), cells)
    width = max(4, math.isqrt(len(readings)))
    cells = [divmod(at, width) for at in range(len(readings))]
    return _Places([""] * math.ceil(len(readings) / width), [""] * width, cells)


def _in_order(places: list[str], rows: list[str]) -> list[str]:
    """A place that the first row lacks goes after the one that it follows in a later row."""
    ordered: list[str] = []
    for at, place in enumerate(places):
        if place not in ordered:
            follows = at > 0 and rows[at - 1] == rows[at]
            ordered.insert(ordered.index(places[at - 1]) + 1 if follows else 0, place)
    return ordered


def places_title(say: Words, check: BlockCheck) -> str:
    return say("field-check.flows" if check.has_unit else "field-check.shares")


def draw_places(canvas: Canvas, box: Box, say: Words, check: BlockCheck, title: str) -> float:
    """Returns the height at which they end."""
    readings = check.block.readings[:_MOST_DRAWN]
    places = _places_of(readings)
    heading = shortened(canvas, "heading large", title, box.width)
    top = write_lines(canvas, "heading large", [heading], box.left, box.top)
    if len(readings) < check.count or not any(places.rows):
        order = say("field-check.in-order", count=str(len(readings)))
        top = write_lines(canvas, _NAME, [order], box.left, top)
    left = box.left + _ROW_NAMES if any(places.rows) else box.left
    top += canvas.line_height(_NAME) + 1.0 if any(places.columns) else 1.0
    width = (box.right - left) / len(places.columns)
    height = min(_TALLEST, (box.bottom - top) / max(len(places.rows), 1))
    grid = Box(left, top, box.right, top + height * len(places.rows))
    _name_places(canvas, grid, places, width, height)
    if any(places.rows) and any(places.columns):
        spot = left - 1.2, top - 0.7 * canvas.line_height(_NAME)
        canvas.write(_NAME, say("field-check.row"), spot, "end")
    lowest, mean = _lowest_quarter(check), float(check.flows.mean()) if readings else 0.0
    for at, (reading, (row, column)) in enumerate(zip(readings, places.cells, strict=True)):
        x, y = left + column * width, top + row * height
        cell = Box(x, y, x + width, y + height)
        if at in lowest:
            canvas.add(Area(LOW_ROLE, (cell.corners(),)))
        canvas.add(Polyline("rule", cell.ring()))
        shown = say.units.emitter_flow.from_si(reading.flow)
        value = shown if check.has_unit else 100 * reading.flow / (mean or 1.0)
        _write_cell(canvas, cell, say.number(value), say, reading)
    return grid.bottom


def _lowest_quarter(check: BlockCheck) -> set[int]:
    """The places of those readings in the list. Of equal ones, the first are taken."""
    if check.verdict is None or check.verdict.value == 1:
        return set()
    return set(check.flows.argsort(kind="stable")[: quarter_count(check.count)].tolist())


def _name_places(canvas: Canvas, grid: Box, places: _Places, width: float, height: float) -> None:
    line = canvas.line_height(_NAME)
    if width > 5:
        for at, name in enumerate(places.columns):
            spot = grid.left + (at + 0.5) * width, grid.top - 0.7 * line
            canvas.write(_NAME, shortened(canvas, _NAME, name, width - 1), spot)
    if height > line:
        for at, name in enumerate(places.rows):
            spot = grid.left - 1.2, grid.top + (at + 0.5) * height
            canvas.write(_NAME, shortened(canvas, _NAME, name, _ROW_NAMES - 1.5), spot, "end")


def _write_cell(canvas: Canvas, cell: Box, text: str, say: Words, reading: Reading) -> None:
    """The flow, and under it the pressure, as far as they fit."""
    x, y = cell.centre
    pressure = "" if reading.head is None else say.pressure(reading.head)
    if pressure and cell.height > 9 and canvas.width(_NAME, pressure) < cell.width - 1:
        canvas.write(_NAME, pressure, (x, y + 2.2))
        y -= 1.6
    for role in ("prose strong", "area-label small"):
        if canvas.width(role, text) < cell.width - 1 and canvas.line_height(role) < cell.height:
            canvas.write(role, text, (x, y))
            return
