"""The two pages of the worked field: its plan, its steps beside a blank column, its pipe list."""

from collections.abc import Sequence

from nomograms._base.text import short_name
from nomograms._book.page_numbers import FRONT_PAGES
from nomograms._book.system_drawing import PLAN_LABELS, draw_plan
from nomograms._book.text_page import Binding, Paragraph, TextPage
from nomograms._book.worked.design import WorkedField
from nomograms._book.worked.field import Step
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words
from nomograms.render.drawing import Area, Line
from nomograms.render.geometry import Box
from nomograms.render.pdf import Page
from nomograms.render.ruled_tables import Column, Table

_PLAN_HEIGHT = 62.0  # mm
_SHARES = {"task": 0.46, "result": 0.31, "yours": 0.23}  # of the width
_ON_FIRST_PAGE = 5  # steps: those that are about the rows
# The type, and the mm above and below each step.
_SIZES = (("prose", 3.0), ("prose", 1.8), ("entry", 2.2), ("entry", 1.2), ("body", 0.6))
_PADDING = 1.2  # mm, as in a ruled table
_BLANK_HEIGHT = 6.0  # mm; enough to write on


def worked_pages(binding: Binding, worked: WorkedField) -> list[Page]:
    """In the largest type that fits."""
    say, place = binding.setup.words, FRONT_PAGES["worked"]
    labels = {name: say(f"worked-plan.{name}", **_plan_words(say, worked)) for name in PLAN_LABELS}
    if not worked.field.slope:
        labels["slope"] = say("worked-plan.level")
    if worked.field.by_gravity:
        labels["mainline"] = say("worked-plan.level-mainline", **worked.values)
    for role, padding in _SIZES:
        first, second = (TextPage(binding, "worked", page) for page in (place.first, place.last))
        plan = first.room.inset(bottom=first.room.height - _PLAN_HEIGHT)
        draw_plan(first.canvas, say, plan, labels, worked.field.by_gravity)
        steps = list(enumerate(worked.steps, start=1))
        end = _draw_steps(first, say, steps[:_ON_FIRST_PAGE], plan.bottom + 3, role, padding)
        top = _draw_steps(second, say, steps[_ON_FIRST_PAGE:], second.room.top, role, padding)
        if max(end, _draw_pipe_list(second, say, worked, top + 4, role)) <= first.room.bottom:
            break
    return [first.finish(), second.finish(bookmarked=False)]


def _named(say: Words, pipe: Pipe) -> str:
    return short_name(pipe.name) or say("worked.any-pipe", bore=say.bore(pipe.bore))


def _plan_words(say: Words, worked: WorkedField) -> dict[str, str]:
    product = worked.values["product"] or say("worked.any-lateral")
    return worked.values | {"product": product, "submain": _named(say, worked.submain.pipe)}


def _table(say: Words, room: Box, role: str, first_heading: str, leading: float = 1.3) -> Table:
    headings = {"task": first_heading, "result": say("worked.result"), "yours": say("worked.yours")}
    columns = [Column(headings[name], share, False) for name, share in _SHARES.items()]
    return Table(columns, room.left, room.right, role, leading)


def _draw_steps(
    page: TextPage,
    say: Words,
    steps: Sequence[tuple[int, Step]],
    top: float,
    role: str,
    padding: float,
) -> float:
    """Returns the height at which they end."""
    canvas, room = page.canvas, page.room
    task_width, result_width, _ = (share * room.width for share in _SHARES.values())
    result_left = room.left + task_width
    yours = result_left + result_width
    top = _table(say, room, role, say("worked.task")).draw_header(canvas, top)
    for number, step in steps:
        y = top + padding
        for its_role, text in (
            ("heading large" if role == "prose" else "heading", f"{number}. {step.title}"),
            (role, step.task),
        ):
            y = Paragraph(its_role, text, room.left + _PADDING, task_width - 4).write(canvas, y)
        result = Paragraph(role, step.result, result_left + _PADDING, result_width - 2.5)
        bottom = padding + max(
            y, result.write(canvas, top + padding), top + len(step.blanks) * _BLANK_HEIGHT + 0.6
        )
        for line, blank in enumerate(step.blanks, start=1):
            y = top + line * _BLANK_HEIGHT
            label = canvas.write("body", blank, (yours + 2, y - 1), "start")
            canvas.add(
                Line("rule", (label.x + label.half_width + 1, y + 0.2), (room.right, y + 0.2))
            )
        canvas.add(
            Area("stripe", (Box(result_left, top, yours, bottom).corners(),)),
            Line("outline", (room.left, bottom), (room.right, bottom)),
        )
        top = bottom
    return top


def _draw_pipe_list(
    page: TextPage, say: Words, worked: WorkedField, top: float, role: str
) -> float:
    """Returns the height at which it ends."""
    canvas, room, values = page.canvas, page.room, _plan_words(say, worked)
    pipes = {
        "laterals": (values["product"], worked.field.dripline),
        "submain": (values["submain"], worked.submain.length),
        "mainline": (_named(say, worked.mainline.pipe), worked.mainline.length),
    }
    bought = {
        name: say("worked.so-much", length=say.amount(length, say.units.length, 5), pipe=pipe)
        for name, (pipe, length) in pipes.items()
    }
    bought["ends"] = say("worked.ends", count=str(2 * worked.field.count))
    bought["source"] = say("worked.source", **values)
    table = _table(say, room, role, say("worked.item"), leading=3.2 if role == "prose" else 2.0)
    top = table.draw_header(canvas, page.heading(say("worked.list"), top))
    left, right = (
        room.left + room.width * share for share in (_SHARES["task"], 1 - _SHARES["yours"])
    )
    for name, text in bought.items():
        bottom = table.draw_row(canvas, [say(f"pipe-list.{name}"), text, ""], top)
        canvas.add(
            Area("stripe", (Box(left, top, right, bottom).corners(),)),
            Line("outline", (room.left, bottom), (room.right, bottom)),
        )
        top = bottom
    return Paragraph(role, say("worked.spare"), room.left + _PADDING, room.width - 2).write(
        canvas, top + 1.5
    )
