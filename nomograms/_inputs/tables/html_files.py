"""Grids from the tables of a web page, which many programs save under the name .xls."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._inputs.tables.grid import (
    MOST_CELLS,
    Grid,
    check_table_count,
    chosen_sheets,
    too_many_cells,
)
from nomograms._inputs.tables.marks import RAISED, Marks, marked_rows

_BREAKS = ("br", "p", "div", "li", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "xml", "del", "s", "strike")
_INLINE = ("span", "a", "font", "small", "b", "i", "em", "strong", "div", "p", "sup")
# These match the style of an element without its spaces, and the names of its classes.
_HIDING = re.compile(
    r"display:none|visibility:hidden|(?:font-size|opacity):0(?![.\d])"
    r"|\.(?:sr-only|visually-?hidden|hidden|d-none|sortkey);"
)
_RAISING = re.compile(
    r"vertical-align:(?:super|0?\.\d|[1-9])|[{;]top:-|\.(?:sup|superscript|fn|footnote[\w-]*);"
)
_LINE_END = "\0"  # stands for a break, since a new line in HTML is only a space
_DEEPEST = 20
_MOST_TAGS = 1_200_000  # enough for the longest profile
_LONGEST_TAG = 2**20  # a picture may stand in one


@dataclass
class _Table:
    rows: list[list[str]]  # first the lines of text above the table, as titles
    marks: Marks = field(default_factory=Marks)
    covered: dict[int, int] = field(default_factory=dict)  # the last row of a merge, by column
    text: list[str] | None = None  # of the open cell
    closed_merges: int = 0  # those of earlier sections
    column: int = 0
    in_row: bool = False

    def start_row(self, is_hidden: bool = False) -> None:
        self.end_cell()
        if is_hidden:
            self.marks.hidden_rows.append(range(len(self.rows), len(self.rows) + 1))
        self.rows.append([])
        self.column, self.in_row = 0, True

    def end_section(self) -> None:
        """A cell does not span beyond the head or the body in which it stands."""
        self.end_cell()
        merges, last_row = self.marks.merges, len(self.rows) - 1
        for place in range(self.closed_merges, len(merges)):
            first, (bottom, right) = merges[place]
            merges[place] = first, (min(bottom, last_row), right)
        self.covered, self.closed_merges, self.in_row = {}, len(merges), False

    def start_cell(self, down: int, across: int) -> None:
        self.end_cell()
        if not self.in_row:
            self.start_row()
        row = len(self.rows) - 1
        while self.covered.get(self.column, -1) >= row:
            self.column += 1
        left = self.column
        self.column, self.text = left + across, []
        self.marks.reach(row, self.column - 1)
        self.rows[-1] += [""] * (left - len(self.rows[-1]))
        if down * across > 1:
            self.marks.merges.append(((row, left), (row + down - 1, self.column - 1)))
            self.covered |= dict.fromkeys(range(left, self.column), row + down - 1)

    def end_cell(self) -> None:
        if self.text is not None:
            self.rows[-1].append(" ".join("".join(self.text).split()))
            self.text = None


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._between: list[str] = []  # the text since the last table
        self._within: list[tuple[str, str]] = []  # open tags, each "unseen", "raised" or ""
        self._styles: dict[str, str] = {}  # of the page's classes

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        if tag in _BREAKS:
            self.handle_data(_LINE_END)
        if tag in _UNSEEN or (tag in _INLINE and self._cell() is not None):
            self._within = [*self._within[-_DEEPEST:], (tag, self._look(tag, attributes))]
        elif tag in ("tbody", "tfoot") and self._open:
            self._open[-1].end_section()
        elif tag == "table":
            self._open.append(_Table([]))
            self.tables.append(self._open[-1])
            check_table_count(len(self.tables))
        elif tag in ("tr", "td", "th") and self._open:
            self._start_row_or_cell(self._open[-1], tag, attributes)

    def _start_row_or_cell(
        self, table: _Table, tag: str, attributes: dict[str, str | None]
    ) -> None:
        if not table.rows:
            lines = (" ".join(line.split()) for line in "".join(self._between).split(_LINE_END))
            table.rows += [[line] for line in lines if line][-5:]
        self._between.clear()
        self._within = [(opened, look) for opened, look in self._within if opened not in _INLINE]
        if tag == "tr":
            style = attributes.get("style") or ""
            table.start_row("hidden" in attributes or "display:none" in style.replace(" ", ""))
        else:
            table.start_cell(_span(attributes.get("rowspan")), _span(attributes.get("colspan")))

    def handle_endtag(self, tag: str) -> None:
        if places := [at for at, (opened, _) in enumerate(self._within) if opened == tag]:
            del self._within[places[-1] :]
        if tag in _BREAKS:
            self.handle_data(_LINE_END)
        elif tag == "thead" and self._open:
            self._open[-1].end_section()
        elif tag in ("td", "th", "tr", "table") and self._open:
            table = self._open.pop() if tag == "table" else self._open[-1]
            table.end_cell()
            if tag == "tr":
                table.in_row = False
            self._within = []

    def handle_data(self, data: str) -> None:
        if ("style", "unseen") in self._within:
            screen = re.sub(r"@media[^{]{0,200}\{(?:[^{}]*+\{[^{}]*+\})*+", "", data)
            self._styles |= re.findall(r"\.([\w-]{1,80})\s*(\{[^{}]*)", screen)
        looks = {look for _, look in self._within}
        if "unseen" in looks:
            return
        if "raised" in looks:  # a footnote mark must not become a digit of the number
            data = data.translate(RAISED)
        if (text := self._cell()) is not None:
            text.append(data.replace(_LINE_END, " "))
        else:
            self._between.append(data)

    def _cell(self) -> list[str] | None:
        return self._open[-1].text if self._open else None

    def _look(self, tag: str, attributes: dict[str, str | None]) -> str:
        classes = (attributes.get("class") or "").split()[:_DEEPEST]
        rules = "".join(f".{name};{self._styles.get(name, '')[:500]};" for name in classes)
        style = "".join(f"{rules};{attributes.get('style')}".lower().split())
        if tag in _UNSEEN or "hidden" in attributes or _HIDING.search(style):
            return "unseen"
        return "raised" if tag == "sup" or _RAISING.search(style) else ""


def _span(attribute: str | None) -> int:
    digits = re.match(r"\s*(\d{1,6})", attribute or "")
    return max(int(digits[1]), 1) if digits else 1


def html_grids(text: str, sheet: str | None, most: int) -> Iterator[Grid]:
    """Each table of the page, or the one whose number is given as the sheet."""
    if text.count("<") > _MOST_TAGS:
        raise NomogramsError(f"it has more than {_MOST_TAGS:,} HTML tags; save the table as CSV")
    page, step = _Page(), 2**17
    for start in range(0, len(text), step):
        try:
            page.feed(text[start : start + step])
        except AssertionError as error:  # the parser's way to refuse a declaration
            raise NomogramsError("its HTML is damaged; save the table as CSV") from error
        if len(page.rawdata) > _LONGEST_TAG:
            raise NomogramsError("its HTML has a tag that does not end; save the table as CSV")
        if sum(table.marks.height * table.marks.width for table in page.tables) > MOST_CELLS:
            raise too_many_cells()
        if any(len(one.rows) > most and sum(map(any, one.rows)) > most for one in page.tables):
            page.tables = [max(page.tables, key=lambda table: len(table.rows))]
            sheet = None
            break  # the caller refuses so many rows
    if not page.tables:
        raise NomogramsError("it is a web page without a table; save the table as CSV or XLSX")
    names = [str(number) for number in range(1, len(page.tables) + 1)]
    for place in chosen_sheets(names, sheet):
        table = page.tables[place]
        table.end_cell()
        rows = marked_rows(table.rows, table.marks, most)
        yield Grid(rows, message("form-html", name=names[place]), name=names[place])
