"""A book as its reader has it: the text of each page, and the geometry of each sheet."""

import json
import re
from functools import cache, cached_property

import pdfplumber
from paper import page_texts, read_svg


class PrintedBook:
    def __init__(self, book):
        self.sheets = json.loads(book.manifest.read_text())["sheets"]
        self._book = book
        self.paper = cache(self._paper)

    @cached_property
    def texts(self):
        """By page number, each on one line."""
        pages = enumerate(page_texts(self._book.pdf), start=1)
        return {number: " ".join(text.split()) for number, text in pages}

    @property
    def worksheet(self):
        return " ".join(self.texts[page] for page in (4, 5, 6))

    def words(self, page):
        """Each piece of text, with its place, its font and its colour."""
        with pdfplumber.open(self._book.pdf, pages=[page]) as document:
            return document.pages[0].extract_words(
                keep_blank_chars=True, extra_attrs=["fontname", "non_stroking_color"]
            )

    def svg(self, page):
        (sheet,) = (sheet for sheet in self.sheets if sheet["page"] == page)
        return (self._book.pdf.parent / sheet["svg"]).read_text(encoding="utf-8")

    def _paper(self, page):
        return read_svg(self.svg(page))

    def pages_of(self, kind, subject):
        return [
            one["page"] for one in self.sheets if (one["kind"], one["subject"]) == (kind, subject)
        ]

    def worked(self, pattern):
        """What the worked field says at each `#` (a number) and `@` (a name) of the pattern."""
        wanted = (
            re.escape(pattern).replace(r"\#", r"(\d+(?:\.\d+)?)").replace("@", r"([A-Z][\w /-]+?)")
        )
        found = re.search(wanted, self.worksheet)
        assert found, pattern
        return [text if text[0].isalpha() else float(text) for text in found.groups()]
