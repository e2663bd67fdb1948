"""The shades, signs and names that the plan, the diagram and the timetable of a field share."""

from collections.abc import Iterator

from nomograms._base.text import short_name
from nomograms._design.field import FieldDesign
from nomograms._design.field_shifts import Shift
from nomograms._page.sheet import Key
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Dot, Polyline, Tags
from nomograms.render.geometry import Box, Point, closed, points
from nomograms.render.symbols import circle, draw_symbol
from nomograms.render.themes import SHIFT_ROLES
from nomograms.solvers.arrays import floats

MAIN, SUBMAIN = "mainline fine", "submain fine"
SOURCE_RADIUS, VALVE_RADIUS = 3.0, 1.8  # mm
_MOST_SHIFTS_IN_A_KEY = 3


def shade(shift: Shift) -> str:
    """Of many shifts, several share one."""
    return SHIFT_ROLES[(shift.number - 1) % len(SHIFT_ROLES)]


def shift_name(say: Words, shift: Shift) -> str:
    return say("field-plan.shift", number=str(shift.number))


def shift_keys(say: Words, design: FieldDesign) -> Iterator[Key]:
    numbers: dict[str, list[str]] = {}
    for shift in design.shifts:
        numbers.setdefault(shade(shift), []).append(str(shift.number))
    for role, shared in numbers.items():
        text = say("field-answer.comma").join(shared[:_MOST_SHIFTS_IN_A_KEY])
        more = " …" if len(shared) > _MOST_SHIFTS_IN_A_KEY else ""
        yield Key(role, say.counted("field-plan.shift-key", len(shared), numbers=text + more))


def length_text(say: Words, length: float) -> str:
    """To three figures, or to the whole unit if that is finer."""
    unit = say.units.length
    return say.amount(length, unit, max(3, len(str(round(unit.from_si(length))))))


def source_name(say: Words, design: FieldDesign) -> str:
    return say("field-plan.pump" if design.pump else "field-plan.source")


def draw_shaded(canvas: Canvas, box: Box, shift: Shift, name: str = "") -> None:
    """A box in the shade of a shift. One that has a name is a block or an outlet."""
    tags: Tags = (("shift", shift.number), *([("name", short_name(name))] if name else []))
    canvas.add(Area(shade(shift), (box.corners(),), tags))
    canvas.stroke("axis" if name else "outline", box.ring())


def draw_source(canvas: Canvas, centre: Point, is_pump: bool) -> None:
    x, y = centre
    draw_symbol(canvas, circle(centre, SOURCE_RADIUS), "symbol" if is_pump else "water")
    if is_pump:
        canvas.add(Area("point", (points((x - 1.2, x + 2.1, x - 1.2), (y - 1.8, y, y + 1.8)),)))
    else:
        for level in (y - 0.9, y + 0.9):
            waves = points([x + 0.6 * step for step in range(-3, 4)], level)
            waves[:, 1] += [0.25 * (-1) ** step for step in range(7)]
            canvas.add(Polyline("axis", waves))
    _keep_clear(canvas, centre, SOURCE_RADIUS)


def draw_valve(canvas: Canvas, centre: Point, scale: float = 1.0, is_upright: bool = False) -> None:
    """Two triangles, tip to tip."""
    radius = scale * VALVE_RADIUS
    along, aside = radius * floats((-1, 1, 1, -1)), 0.8 * radius * floats((-1, 1, -1, 1))
    bow = centre + (points(aside, along) if is_upright else points(along, aside))
    canvas.add(Area("symbol", (bow,)), Polyline("axis", closed(bow)))
    _keep_clear(canvas, centre, radius)


def draw_junction(canvas: Canvas, centre: Point, radius: float = 1.1) -> None:
    canvas.add(Dot("emitter", centre, radius))
    _keep_clear(canvas, centre, radius)


def _keep_clear(canvas: Canvas, centre: Point, radius: float) -> None:
    canvas.reserve(Box(*centre, *centre).inset(*[-radius] * 4))
