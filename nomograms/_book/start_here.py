"""The pages that teach: the parts of a system with the order of work, and the list of words."""

from collections.abc import Sequence

from nomograms._book.page_numbers import FRONT_PAGES
from nomograms._book.system_drawing import PLAN_LABELS, draw_plan, draw_side_view
from nomograms._book.text_page import Binding, Paragraph, TextPage
from nomograms._charts.parts.bands import criterion_keys
from nomograms._page.legend import draw_legend, legend_height
from nomograms._wording.words import Words
from nomograms.render.drawing import Line
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.solvers.uniformity import Criterion

_STEPS = ("measure", "product", "rows", "flow", "submain", "mainline", "pump", "list")
_WORDS = (
    "row", "run", "lateral", "submain", "mainline", "block", "head", "flow", "slope", "friction",
    "energy-line", "variation", "bore", "barb", "exponent", "compensating", "flushing", "rating",
    "c", "discs", "methods",
)  # fmt: skip
_PLAN_HEIGHT, _SIDE_HEIGHT = 62.0, 30.0  # mm
_TERM_WIDTH = 39.0  # mm
_WIDEST_GAP = 4.5  # mm between entries


def start_page(binding: Binding) -> Page:
    say, page = binding.setup.words, TextPage(binding, "start", FRONT_PAGES["start"].first)
    room = page.room
    top = page.heading(say("start.from-above"), room.top)
    labels = {name: say(f"drawing.{name}") for name in PLAN_LABELS}
    draw_plan(page.canvas, say, Box(room.left, top, room.right, top + _PLAN_HEIGHT), labels)
    top = page.heading(say("start.from-the-side"), top + _PLAN_HEIGHT + 1)
    draw_side_view(page.canvas, say, Box(room.left, top, room.right, top + _SIDE_HEIGHT))
    top = page.heading(say("start.order"), top + _SIDE_HEIGHT + 4)
    steps = [
        (f"{number}. {say(f'order.{name}-title')}", say.joined(_sentences(say, name)))
        for number, name in enumerate(_STEPS, start=1)
    ]
    _write_entries(page, steps, top, room.bottom)
    return page.finish()


def _sentences(say: Words, step: str) -> list[str]:
    """Those that this book can follow up. A step for which it has no sheet says so."""
    needs = {
        "rows": ("dripline", "lateral"),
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
    _write_entries(page, entries, room.top, bottom - 3)
    return page.finish()


def _write_entries(
    page: TextPage, entries: Sequence[tuple[str, str]], top: float, bottom: float
) -> None:
    """Bold terms with their texts beside them, in the largest type that fits."""
    canvas, room = page.canvas, page.room
    for role in ("prose", "entry", "body"):
        rows = [
            (
                Paragraph(f"{role} strong", term, room.left, _TERM_WIDTH - 3),
                Paragraph(role, text, room.left + _TERM_WIDTH, room.width - _TERM_WIDTH),
            )
            for term, text in entries
        ]
        needed = sum(max(one.height(canvas) for one in row) for row in rows)
        if (gap := min((bottom - top - needed) / len(rows), _WIDEST_GAP)) >= 2.2:
            break
    for number, row in enumerate(rows):
        if number:
            canvas.add(Line("rule", (room.left, top - gap / 2), (room.right, top - gap / 2)))
        top = max(one.write(canvas, top) for one in row) + gap
