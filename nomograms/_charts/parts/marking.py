"""What many charts mark in the same way: families of curves, captions and readings."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from nomograms._base.errors import NomogramsError
from nomograms._design.usual_values import USUAL_LIMITS
from nomograms._page.sheet import Key, Sheet, dotted, steps_of
from nomograms._wording.words import Words
from nomograms.render.axes import framed_plot
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, draw_family
from nomograms.render.geometry import Box
from nomograms.render.labels import label_corner
from nomograms.render.scales import Plot, Scale, is_round
from nomograms.render.traces import trace_at_scale, trace_moves, trace_step

_CORNERS = ("top right", "top left", "bottom right", "bottom left")


def weight(value: float) -> str:
    """The role of a curve: the roundest ones are heavier, to lead the eye."""
    return "curve strong" if is_round(value) else "curve"


def draw_curves(
    canvas: Canvas,
    box: Box,
    family: str,
    curves: Sequence[Curve],
    asked_for: bool = False,
    inset: float = 0.12,
) -> None:
    """Curves that the user asked for are all drawn, or refused."""
    role = "curve-label strong" if box.width > 130 and len(curves) <= 12 else "curve-label"
    if (failed := draw_family(canvas, box, family, curves, inset, role)) and asked_for:
        raise NomogramsError(
            f"the {family} curve {failed[0].label} is off the chart or has no room for its label; "
            "leave it out, or change the range"
        )


def caption(
    canvas: Canvas,
    box: Box,
    wordings: Sequence[str],
    numeral: str = "",
    corners: Sequence[str] = _CORNERS,
) -> None:
    """Say what the curves of a plot are. In a figure, a quadrant has its number too."""
    if numeral and not canvas.numbered:
        shown = wordings[-1:] if box.width < 45 else wordings
        wordings = [*(f"{numeral}\n{wording}" for wording in shown), numeral]
    label_corner(canvas, box, corners, wordings)


def curves_key(say: Words, second: str, fourth: str, first: str = "") -> Key:
    """What the curves of the quadrants are, in case their captions find no room."""
    keys = {"I": first, "II": second, "IV": fourth}
    named = (f"{numeral}: {say(key)}" for numeral, key in keys.items() if key)
    return Key("curve strong", dotted(*named))


def trace_reading(canvas: Canvas, plot: Plot, x: float, y: float) -> None:
    """In three steps: from x on the bottom scale, up to the curve, and across to the left scale."""
    spot = plot.point(x, y)
    start, end = (spot[0], plot.box.bottom), (plot.box.left, spot[1])
    trace_moves(canvas, start, spot, end)
    trace_step(canvas, 2, spot, end, is_answer=True)
    trace_at_scale(canvas, 1, start, spot)
    trace_at_scale(canvas, 3, end, spot)


def quotient(say: Words, length: float, head: float) -> str:
    """L/H, worked out."""
    return f"{say.length(length)} ÷ {say.head(head)} = {say.number(length / head)}"


def usual_flow_limits(say: Words) -> str:
    limits = {band: say.percent(limit) for band, limit in vars(USUAL_LIMITS["flow"]).items()}
    return say("flow-variation.usual", **limits)


def next_sheet(say: Words, kind: str) -> list[str]:
    """Where to go next, unless the book lacks that sheet."""
    return [say("sheet.next", sheet=say.sheet_name(kind))] if say.can_name(kind) else []


def family_plot(
    x: Scale,
    y: Scale,
    family: str,
    curves: Callable[[Plot], Iterable[Curve]],
    reading: tuple[float, float],
    *,
    wordings: Sequence[str] = (),
    inset: float = 0.25,
    asked_for: bool = False,
) -> Callable[[Canvas, Box], None]:
    """A whole chart that is one family of curves with one reading traced.

    `wordings` say what the curves are, from long to short.
    """

    def draw(canvas: Canvas, box: Box) -> None:
        plot = framed_plot(canvas, box, x, y)
        trace_reading(canvas, plot, *reading)
        draw_curves(canvas, plot.box, family, list(curves(plot)), asked_for, inset)
        caption(canvas, plot.box, wordings)

    return draw


def reference_sheet(
    say: Words,
    kind: str,
    plot: Callable[[Canvas, Box], None],
    keys: Mapping[str, str],
    reading: Sequence[str],
    **values: str,
) -> Sheet:
    """A sheet worded by its section of the language file.

    `keys` maps roles to their meaning, and `reading` has the example's value at each step.
    """
    return Sheet(
        title=say(f"{kind}.title"),
        question=say(f"{kind}.question"),
        details=say(f"{kind}.details", **values),
        plot=plot,
        legend=[Key(role, text) for role, text in keys.items()],
        steps=steps_of(say.each(f"{kind}.steps", **values), reading),
        basis=say(f"{kind}.method"),
    )
