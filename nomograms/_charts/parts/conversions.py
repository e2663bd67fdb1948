"""Two small scales that turn what a gauge or an emitter tells into the units of a chart."""

from nomograms._base.units import UNIT_SYSTEMS, Unit, unit
from nomograms._charts.parts.gauge import head_key
from nomograms._page.sheet import Key
from nomograms._wording.words import Words
from nomograms.render.axes import Side, axis_depth, draw_axis
from nomograms.render.canvas import Canvas
from nomograms.render.geometry import Box, points
from nomograms.render.scales import Scale

# For each system: the pressure unit of a gauge, and the ends of the flow and pressure scales.
_SCALES = {"metric": ("bar", 1800.0, 3.0), "us": ("psi", 480.0, 40.0)}
_GAP = 1.4  # mm


def unit_keys(say: Words) -> list[Key]:
    """The same ways as numbers, for the legend."""
    hourly, shown = say.units.emitter_flow, say.units.flow
    if shown.size <= hourly.size:
        return [head_key(say)]
    return [
        head_key(say),
        Key(None, f"{say.flow(shown.size)} = {say.amount(shown.size, hourly, 4)}"),
    ]


def draw_conversions(canvas: Canvas, say: Words, quadrant: Box) -> None:
    """In the lower right of a quadrant whose diagonal rises to the right, if nothing is there."""
    units, (gauge, most_flow, most_pressure) = say.units, _SCALES[say.units.name]
    hourly = unit("L/h" if units.name == "metric" else "gph", "flow")
    shown_flow = units.flow
    if shown_flow == hourly:
        shown_flow = UNIT_SYSTEMS[units.name].flow
    pairs = (
        ("flow", hourly, shown_flow, most_flow),
        ("head", unit(gauge, "head"), units.head, most_pressure),
    )
    depth = axis_depth(canvas, Scale("", 0, 1, end_mm=50.0), "top")
    boxes, bottom = [], quadrant.bottom - _GAP
    for _ in pairs:
        top = bottom - 2 * depth - 0.6
        left = quadrant.left + (quadrant.bottom - top + 2.5) * quadrant.width / quadrant.height
        boxes.append(Box(left, top, quadrant.right - _GAP, bottom))
        bottom = top - _GAP
    if all(box.width > 32 and canvas.is_free(box.patch()) for box in boxes):
        for box, pair in zip(boxes, pairs, strict=True):
            _draw_pair(canvas, box, *pair)


def _draw_pair(canvas: Canvas, box: Box, name: str, upper: Unit, lower: Unit, end: float) -> None:
    canvas.reserve(box.inset(0.3, 0.3, 0.3, 0.3))
    canvas.stroke("rule", box.ring())
    y, role = box.centre[1], "tick-label"
    left = box.left + max(canvas.width("body strong", one.symbol) for one in (upper, lower)) + 3.8
    right = box.right - 3.6
    canvas.stroke("axis", points((left, right), y))
    sides: tuple[tuple[Unit, Side, int], ...] = ((upper, "top", -1), (lower, "bottom", 1))
    for shown, side, outward in sides:
        scale = Scale(f"{name}-conversion-{side}", 0, shown.from_si(upper.to_si(end)))
        draw_axis(canvas, scale.across(left, right), side, y)
        at = box.left + 0.9, y + outward * (box.height - 0.6 - canvas.line_height(role)) / 2
        canvas.write("body strong", shown.symbol, at, "start")
