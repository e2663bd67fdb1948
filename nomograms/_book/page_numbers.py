"""Where everything stands in a book, and what each page may therefore name."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from nomograms._book.plan import CONTENTS_PAGE, FRONT_PAGES, PlannedSheet, kinds_about
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Reference, References

_MOST_TO_LEAF_THROUGH = 3  # sheets of one kind; for more, the reader is sent to the index

Owner = Pipe | str  # a product, or the name of a series


def _owner_of(sheet: PlannedSheet) -> Owner:
    return sheet.pipe or sheet.subject


def pages_by_owner(sheets: Sequence[PlannedSheet]) -> dict[Owner, dict[str, Reference]]:
    """The pages of each product and series. A product that is listed twice has its first."""
    owners: dict[Owner, dict[str, Reference]] = {}
    for sheet in sheets:
        own = owners.setdefault(_owner_of(sheet), {})
        place = own.setdefault(sheet.kind, Reference(sheet.page, sheet.page))
        if sheet.page == place.last + 1:
            own[sheet.kind] = Reference(place.first, sheet.page)
    return owners


@dataclass(frozen=True)
class PageNumbers:
    sheets: Sequence[PlannedSheet]
    index_pages: int  # after the sheets; none if the index fits under the contents
    table_pages: int

    @property
    def index(self) -> int:
        return self.sheets[-1].page + 1 if self.index_pages else CONTENTS_PAGE

    @property
    def count(self) -> int:
        """The last page is that of the assumptions."""
        return self.sheets[-1].page + self.index_pages + self.table_pages + 1

    @cached_property
    def _product_kinds(self) -> list[str]:
        return kinds_about("product", self.sheets)

    @cached_property
    def shared(self) -> References:
        """For a page that is about no one product or series."""
        pages: dict[str, list[int]] = {kind: [] for kind in self._product_kinds}
        for sheet in self.sheets:
            pages.setdefault(sheet.kind, []).append(sheet.page)
        places = {kind: self._reference(kind, own) for kind, own in pages.items()}
        back = {
            "index": Reference(self.index, self.index),
            "pipe-table": Reference(self.count - self.table_pages, self.count - 1),
            "assumptions": Reference(self.count, self.count),
        }
        return FRONT_PAGES | places | back

    def _reference(self, kind: str, pages: Sequence[int]) -> Reference:
        """The sheets of several products lie scattered, so only the index can lead to them."""
        most = 1 if kind in self._product_kinds else _MOST_TO_LEAF_THROUGH
        if len(pages) > most:
            return Reference(self.index, self.index, is_index=True)
        return Reference(pages[0], pages[-1])

    @cached_property
    def _owners(self) -> dict[Owner, dict[str, Reference]]:
        return pages_by_owner(self.sheets)

    def seen_from(self, sheet: PlannedSheet) -> References:
        """A sheet names those of its own product or series, and never another product's."""
        references = dict(self.shared)
        if sheet.pipe:
            for kind in self._product_kinds:
                del references[kind]
        if sheet.place.about != "everything":
            references |= self._owners[_owner_of(sheet)]
        return references
