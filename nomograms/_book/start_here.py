"""The pages that teach: the parts of a system with the order of work, and the list of words."""

from collections.abc import Sequence

from nomograms._book.plan import FRONT_PAGES
from nomograms._book.system_drawing import draw_plan, draw_side_view
from nomograms._book.text_page import NUMBER_RADIUS, Binding, Paragraph, TextPage, draw_number
from nomograms._book.worked.steps import Step
from nomograms._charts.parts.bands import criterion_keys
from nomograms._page.legend import draw_legend, legend_height
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Line
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.solvers.uniformity import Criterion

_WORDS = (
    "row", "run", "lateral", "submain", "mainline", "block", "shift", "regulator", "head", "flow",
    "slope", "friction", "energy-line", "variation", "bore", "barb", "exponent", "compensating",
    "flushing", "lift", "rating", "c", "discs", "methods",
)  # fmt: skip
_PLAN_HEIGHT, _SIDE_HEIGHT = 62.0, 28.0  # mm
_TERM_WIDTH, _STEP_WIDTH = 39.0, 62.0  # mm
_WIDEST_GAP = 4.5  # mm between entries


def start_page(binding: Binding, steps: Sequence[Step]) -> Page:
    """The `steps` are those of the worked field, so both have the same numbers and titles."""
    say, page = binding.setup.words, TextPage(binding, "start", FRONT_PAGES["start"].first)
    room = page.room
    top = page.heading(say("start.from-above"), room.top)
    draw_plan(page.canvas, say, Box(room.left, top, room.right, top + _PLAN_HEIGHT))
    top = page.heading(say("start.from-the-side"), top + _PLAN_HEIGHT + 1)
    draw_side_view(page.canvas, say, Box(room.left, top, room.right, top + _SIDE_HEIGHT))
    top = page.heading(say("start.order"), top + _SIDE_HEIGHT + 4)
    entries = [(step.title, say.joined(_sentences(say, step.variant))) for step in steps]
    beside_numbers = Box(room.left + 2 * NUMBER_RADIUS + 1.8, top + 1, room.right, room.bottom)
    heights = _write_entries(page.canvas, entries, beside_numbers, _STEP_WIDTH)
    for step, y in zip(steps, heights, strict=True):
        draw_number(page.canvas, step.number, (room.left + NUMBER_RADIUS, y))
    return page.finish()


def _sentences(say: Words, step: str) -> list[str]:
    """Those that this book can follow up. A step for which it has no sheet says so."""
    needs = {
        "runs": ("dripline", "lateral"),
        "submain": ("block", "submain-level"),
        "mainline": ("mainline",),
    }
    if step in needs and not any(map(say.can_name, needs[step])):
        return [say("order.no-sheet")]
    return list(say.each(f"order.{step}"))


def glossary_page(binding: Binding, criteria: Sequence[Criterion]) -> Page:
    """`criteria` are those by which the book's sheets draw their bands."""
    say, page = binding.setup.words, TextPage(binding, "glossary", FRONT_PAGES["glossary"].first)
    room, canvas = page.room, page.canvas
    bottom = room.bottom
    for criterion in reversed(criteria):
        keys = criterion_keys(say, criterion)
        bottom -= legend_height(canvas, keys, room.width) + 1
        draw_legend(canvas, keys, room.inset(top=bottom - room.top))
    note = Paragraph("entry", say("glossary.bands"), room.left, room.width)
    bottom -= note.height(canvas) + 1.5
    note.write(canvas, bottom)
    bottom -= canvas.line_height("heading large") + 1.2
    page.heading(say("glossary.bands-heading"), bottom)
    entries = [
        (term, say.joined(rest)) for term, *rest in (say.each(f"term.{name}") for name in _WORDS)
    ]
    _write_entries(canvas, entries, room.inset(bottom=room.bottom - bottom + 3), _TERM_WIDTH)
    return page.finish()


def _write_entries(
    canvas: Canvas, entries: Sequence[tuple[str, str]], room: Box, indent: float
) -> list[float]:
    """Bold terms with their texts beside them, in the largest type that fits.

    Returns the height of each one's first line.
    """
    for role in ("prose", "entry", "body"):
        rows = [
            (
                Paragraph(f"{role} strong", term, room.left, indent - 3),
                Paragraph(role, text, room.left + indent, room.width - indent),
            )
            for term, text in entries
        ]
        needed = sum(max(one.height(canvas) for one in row) for row in rows)
        if (gap := min((room.height - needed) / len(rows), _WIDEST_GAP)) >= 2.2:
            break
    top, heights = room.top, []
    for number, row in enumerate(rows):
        if number:
            canvas.add(Line("rule", (room.left, top - gap / 2), (room.right, top - gap / 2)))
        heights.append(top + canvas.line_height(role) / 2)
        top = max(one.write(canvas, top) for one in row) + gap
    return heights
