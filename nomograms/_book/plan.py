"""Which sheets a book holds, and what each is called."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nomograms._catalog.model import Catalog, Pipe
from nomograms._sheet.sheet import Entry
from nomograms._text import unaccented
from nomograms.charts import module_of

FIRST_SHEET_PAGE = 2  # after the contents
_LONGEST_SLUG = 48


@dataclass(frozen=True)
class PlannedSheet:
    kind: str
    subject: str  # a product or a series; empty if the sheet is for all
    options: Mapping[str, object]
    page: int
    file: str  # relative to the book's folder

    @property
    def pipe(self) -> Pipe | None:
        """The product that the sheet is about, if it is about one."""
        match self.options.get("catalog"):
            case Catalog(pipes=[pipe]) if pipe.name == self.subject:
                return pipe
        return None


def plan_sheets(catalog: Catalog, kinds: Sequence[str]) -> list[PlannedSheet]:
    sheets: list[PlannedSheet] = []
    taken: set[str] = set()
    copies: dict[str, int] = {}
    for kind in kinds:
        module = module_of(kind)
        for entry in module.in_book(catalog) if hasattr(module, "in_book") else [Entry("", {})]:
            name = stem = "-".join(filter(None, (kind, _slug(entry.subject))))
            while name in taken:
                copies[stem] = copies.get(stem, 1) + 1
                name = f"{stem}_{copies[stem]}"
            taken.add(name)
            sheets.append(
                PlannedSheet(
                    kind,
                    entry.subject,
                    entry.options,
                    FIRST_SHEET_PAGE + len(sheets),
                    f"svg/{name}.svg",
                )
            )
    return sheets


def _slug(name: str) -> str:
    """Lower-case ASCII, which every file system and locale takes as it is."""
    plain = unaccented(name[:400])
    return "-".join(re.findall(r"[a-z0-9]+", plain.lower()))[:_LONGEST_SLUG].rstrip("-")
