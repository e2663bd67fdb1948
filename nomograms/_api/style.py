"""How sheets and figures look, apart from what they show."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, get_args

from nomograms._base.errors import NomogramsError, check_choice
from nomograms._base.files import FilePath
from nomograms._base.units import UNIT_SYSTEMS, UnitSystem, unit_system
from nomograms._inputs.quantities import Measure, quantity
from nomograms._page.setup import PAPER_SIZES, PageSetup
from nomograms._wording.words import Language

Paper = Literal["a4", "letter", "a3"]
ThemeName = Literal["color", "mono"]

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
    language: Annotated[Language, "language of the sheets and answers"] = "en"
    font: Annotated[FilePath | None, "a TrueType font file to set the text in"] = None
    title: Annotated[str | None, "title of the sheet or book"] = None
    organisation: Annotated[str | None, "a line for the title block"] = None
    figure: Annotated[bool, "the chart alone, without title block and instructions"] = False
    width: Annotated[str | None, "width of the figure, 80mm to 190mm; 120mm unless given"] = None

    def __post_init__(self) -> None:
        choices = {
            "units": tuple(UNIT_SYSTEMS),
            "paper": tuple(PAPER_SIZES),
            "theme": get_args(ThemeName),
            "language": get_args(Language),
        }
        for name, offered in choices.items():
            object.__setattr__(self, name, check_choice(name, getattr(self, name), offered))
        _figure_width(self)
        if len(self.title or "") > 500 or len(self.organisation or "") > 500:
            raise NomogramsError(
                "the title or organisation is over 500 characters long; shorten it"
            )


def _figure_width(style: Style) -> float | None:
    """In mm, or None for a sheet. Giving a width asks for a figure."""
    if style.width is None:
        return 120.0 if style.figure else None
    return round(1000 * quantity("width", style.width, _WIDTH), 6)


def page_setup(style: Style | None) -> PageSetup:
    style = style or Style()
    return PageSetup(
        units=unit_system(style.units),
        paper=style.paper,
        theme=style.theme,
        language=style.language,
        font=None if style.font is None else Path(style.font),
        title=style.title,
        organisation=style.organisation,
        figure_width=_figure_width(style),
    )
