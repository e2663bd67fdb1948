"""Where the sheets that a page names stand in its book."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

NAMED_SHEET = re.compile(r"\{see_([a-z-]+)\}")  # in a phrase, as `{see_mainline}`
BOOK_ONLY = (
    "start",
    "worked",
    "glossary",
    "index",
    "pipe-table",
)  # a loose sheet cannot name these


@dataclass(frozen=True)
class Reference:
    """The pages of one kind of sheet, or the page of the index if they are scattered."""

    first: int
    last: int
    is_index: bool = False

    @property
    def phrase(self) -> str:
        form = "indexed" if self.is_index else "pages" if self.last > self.first else "page"
        return f"reference.{form}"


References = Mapping[str, Reference]  # by the kind of sheet
