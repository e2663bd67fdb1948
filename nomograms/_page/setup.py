"""The paper, ink, language and units in which pages and figures are drawn."""

from dataclasses import dataclass
from pathlib import Path

from nomograms._base.units import Units
from nomograms._wording.words import References, Words
from nomograms.render.pictures import Picture

PAPER_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4), "a3": (297.0, 420.0)}  # mm


@dataclass(frozen=True, kw_only=True)
class PageSetup:
    units: Units
    paper: str = "a4"
    theme: str = "color"
    language: str = "en"
    font: tuple[Path, ...] = ()  # one face, or a regular and a bold one
    embed_fonts: bool = False
    logo: Picture | None = None
    accent: str | None = None  # #rrggbb
    title: str | None = None
    organisation: str | None = None
    figure_width: float | None = None  # mm; None for a whole sheet
    figure_height: float | None = None  # mm; None for the height that suits the chart
    references: References | None = None  # None outside a book

    @property
    def words(self) -> Words:
        return Words(self.units, self.language, references=self.references)

    @property
    def paper_size(self) -> tuple[float, float]:
        return PAPER_SIZES[self.paper]
