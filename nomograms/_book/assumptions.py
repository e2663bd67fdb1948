"""The last page: what each kind of sheet assumes, at more length than its own footer has."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from nomograms._book.text_page import Binding, Paragraph, TextPage
from nomograms.render.canvas import Canvas
from nomograms.render.pdf import Page

_COLUMN_GAP = 7.0  # mm
_SIZES = (("prose", 3.5), ("entry", 2.8), ("body", 2.0), ("small", 1.0))  # role, and mm of gap


@dataclass(frozen=True)
class _Entry:
    heading: Paragraph
    text: Paragraph

    def height(self, canvas: Canvas) -> float:
        return self.heading.height(canvas) + self.text.height(canvas)

    def write(self, canvas: Canvas, left: float, top: float) -> float:
        top = replace(self.heading, left=left).write(canvas, top)
        return replace(self.text, left=left).write(canvas, top)


def assumptions_page(binding: Binding, methods: Mapping[str, Sequence[str]]) -> Page:
    """In the largest type that fits. `methods` has the paragraphs of each kind of sheet."""
    page = TextPage(binding, "assumptions", binding.page_count)
    canvas, room = page.canvas, page.room
    width = (room.width - _COLUMN_GAP) / 2
    for role, gap in _SIZES:
        entries = list(_entries(binding, methods, role, width))
        ends = list(accumulate(entry.height(canvas) + gap for entry in entries))
        # The height of the longer column, for each entry with which the first column could end.
        longer = [max(end, ends[-1] - end) for end in ends]
        if min(longer) <= room.height:
            break
    first_count = 1 + longer.index(min(longer))
    columns = {room.left: entries[:first_count], room.right - width: entries[first_count:]}
    for left, column in columns.items():
        top = room.top + 1.0
        for entry in column:
            top = entry.write(canvas, left, top) + gap
    return page.finish()


def _entries(
    binding: Binding, methods: Mapping[str, Sequence[str]], role: str, width: float
) -> Iterator[_Entry]:
    say = binding.setup.words
    texts = {say("assumptions.every-sheet"): say.each("assumptions.shared")}
    texts |= {say(f"{kind}.title"): tuple(method) for kind, method in methods.items() if method}
    heading_role = "heading large" if role == "prose" else "heading"
    for title, paragraphs in texts.items():
        yield _Entry(
            Paragraph(heading_role, title, 0.0, width),
            Paragraph(role, say.joined(paragraphs), 0.0, width),
        )
