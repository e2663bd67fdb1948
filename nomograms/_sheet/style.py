"""How sheets and figures look, apart from what they show."""

from dataclasses import dataclass
from typing import Annotated, Literal, get_args

from nomograms._errors import NomogramsError, check_choice
from nomograms._options import FilePath
from nomograms._quantities import Measure, quantity
from nomograms._units import UnitSystem, unit_system

Paper = Literal["a4", "letter", "a3"]
ThemeName = Literal["color", "mono"]
Language = Literal["en", "es", "zh"]

PAPER_SIZES = {"a4": (210.0, 297.0), "letter": (215.9, 279.4), "a3": (297.0, 420.0)}  # mm
NARROWEST_FIGURE, WIDEST_FIGURE = 80.0, 190.0  # mm

_WIDTH = Measure(
    "length", NARROWEST_FIGURE / 1000, WIDEST_FIGURE / 1000, "80 to 190 mm", "120mm or 4.5in"
)


@dataclass(frozen=True, kw_only=True)
class Style:
    """The units, paper, ink, language and title block of a sheet, or the width of a figure."""

    units: Annotated[UnitSystem, "metric, or gpm, inches, feet and psi"] = "metric"
    paper: Annotated[Paper, "size of a sheet"] = "a4"
    theme: Annotated[ThemeName, "mono is pure black, with hatching"] = "color"
    language: Annotated[Language, "language of the sheets"] = "en"
    font: Annotated[FilePath | None, "a TrueType font file to set the text in"] = None
    title: Annotated[str | None, "title of the sheet or book"] = None
    organisation: Annotated[str | None, "a line for the title block"] = None
    figure: Annotated[bool, "the chart alone, without title block and instructions"] = False
    width: Annotated[str | None, "width of the figure, 80mm to 190mm; 120mm unless given"] = None

    def __post_init__(self) -> None:
        unit_system(self.units)
        check_choice("paper", self.paper, PAPER_SIZES)
        check_choice("theme", self.theme, get_args(ThemeName))
        check_choice("language", self.language, get_args(Language))
        figure_width(self)
        if len(self.title or "") > 500 or len(self.organisation or "") > 500:
            raise NomogramsError(
                "the title or organisation is over 500 characters long; shorten it"
            )


def figure_width(style: Style) -> float | None:
    """In mm, or None for a sheet. Giving a width asks for a figure."""
    if style.width is None:
        return 120.0 if style.figure else None
    return round(1000 * quantity("width", style.width, _WIDTH), 6)
