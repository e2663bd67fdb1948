"""The words and numbers of a sheet or an answer, in its language and units."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from nomograms._base.phrasebook import Language as Language
from nomograms._base.phrasebook import section_of
from nomograms._base.text import printable
from nomograms._wording.quantity_format import QuantityFormat
from nomograms.render import exponents

NAMED_SHEET = re.compile(r"\{see_([a-z-]+)\}")  # in a phrase, as `{see_mainline}`
# The pages that a loose sheet cannot name.
BOOK_ONLY = ("start", "worked", "glossary", "index", "pipe-table", "assumptions")

_LONGEST_VALUE = 400  # characters of users' text


def _value(text: str) -> str:
    """Fit to fill a field. It may be another phrase, whose exponents stay marked."""
    spaced = " ".join(text.split())
    is_formula = exponents.MARKED.search(spaced) and exponents.unmarked(spaced).isprintable()
    return (spaced if is_formula else printable(text))[:_LONGEST_VALUE]


@dataclass(frozen=True)
class Reference:
    """The pages of one kind of sheet, or the page of the index if they are scattered."""

    first: int
    last: int
    is_index: bool = False

    @property
    def phrase(self) -> str:
        if self.is_index:
            return "reference.indexed"
        return "reference.pages" if self.last > self.first else "reference.page"


References = Mapping[str, Reference]  # by the kind of sheet


@dataclass(frozen=True)
class Words(QuantityFormat):
    """Call it with a key such as `lateral.title`. Phrases may name any unit, as `{flow_unit}`.

    On a sheet, what follows `^` in a phrase is raised: `Q^1.852`, `h^x`, `^(m+1)` or `^{field}`.
    `{see_mainline}` names that sheet by its title, and in a book by its page. A phrase that names
    a sheet which the book lacks is left out of its list.
    """

    language: str = "en"
    minus_sign: str = "−"  # a terminal gets the hyphen, which every encoding has
    # Left out of comparisons, so that the pages of a book can share what they have in common.
    references: References | None = field(default=None, compare=False)

    def __call__(self, key: str, **values: str) -> str:
        return self.each(key, **values)[0]

    def each(self, key: str, **values: str) -> tuple[str, ...]:
        """A list of phrases: the steps of a procedure, or wordings from long to short."""
        section, name = key.split(".")
        found = section_of(self.language, section).get(name) or section_of("en", section)[name]
        symbols = {
            f"{kind}_unit": unit.symbol for kind, unit in vars(self.units).items() if kind != "name"
        }
        filled = symbols | {name: _value(text) for name, text in values.items()}
        phrases = [found] if isinstance(found, str) else found
        for kind in NAMED_SHEET.findall("".join(phrases)):
            if self.can_name(kind):
                filled[f"see_{kind}"] = self.sheet_name(kind)
            else:
                phrases = [text for text in phrases if kind not in NAMED_SHEET.findall(text)]
        if self.minus_sign != "-":  # a terminal cannot raise an exponent either
            phrases = map(exponents.marked, phrases)
        return tuple(text.format_map(filled) for text in phrases)

    def can_name(self, kind: str) -> bool:
        return kind not in BOOK_ONLY if self.references is None else kind in self.references

    def sheet_name(self, kind: str) -> str:
        title = self(f"{kind}.title")
        if self.references is None:
            return self("reference.alone", title=title)
        place = self.references[kind]
        return self(place.phrase, title=title, first=str(place.first), last=str(place.last))

    def counted(self, key: str, count: int, **values: str) -> str:
        """From a list of two phrases: the first for one thing, and the last for any other count."""
        return self.each(key, count=str(count), **values)[0 if count == 1 else -1]

    @property
    def decimal_mark(self) -> str:
        return str(section_of(self.language, "decimal-mark"))

    def joined(self, sentences: Iterable[str]) -> str:
        return str(section_of(self.language, "sentence-gap")).join(sentences)

    def _local(self, numeral: str) -> str:
        return numeral.replace(".", self.decimal_mark).replace("-", self.minus_sign)

    def slope(self, slope: float) -> str:
        way = "level" if slope == 0 else "downhill" if slope > 0 else "uphill"
        return self(f"slope.{way}", slope=self.percent(abs(slope)))

    def band(self, band: str) -> str:
        return self(f"verdict.{band}")
