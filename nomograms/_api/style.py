"""How sheets and figures look, apart from what they show."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal, get_args

from nomograms._base.errors import NomogramsError, check_choice, warn
from nomograms._base.files import FilePath, read_bytes
from nomograms._base.text import printable, quoted
from nomograms._base.units import UNIT_SYSTEMS, Units, UnitSystem, shown_unit, unit_system
from nomograms._inputs.quantities import Measure, quantity
from nomograms._page.setup import PAPER_SIZES, PageSetup
from nomograms._wording.words import Language
from nomograms.render.pictures import Picture, PictureError, read_picture

Paper = Literal["a4", "letter", "a3"]
ThemeName = Literal["color", "mono"]

NARROWEST_FIGURE, WIDEST_FIGURE = 80.0, 190.0  # mm
FIGURE_KEYWORDS = ("figure", "width", "height")  # those of a style that ask for a figure

_WIDTH = Measure(
    "length", NARROWEST_FIGURE / 1000, WIDEST_FIGURE / 1000, "80 to 190 mm", "120mm or 4.5in"
)
_HEIGHT = Measure("length", 0.06, 0.28, "60 to 280 mm", "100mm or 4in")


@dataclass(frozen=True, kw_only=True)
class Style:
    """The units, paper, ink, language and title block of a sheet, or the size of a figure."""

    units: Annotated[UnitSystem, "metric, or gpm, inches, feet and psi"] = "metric"
    flow_unit: Annotated[str | None, "of the sheets: L/s, L/min, L/h, m3/h, gpm or gph"] = None
    paper: Annotated[Paper, "size of a sheet"] = "a4"
    theme: Annotated[ThemeName, "mono is pure black, with hatching"] = "color"
    language: Annotated[Language, "language of the sheets and answers"] = "en"
    font: Annotated[
        FilePath | Sequence[FilePath] | None,
        "a TrueType file to set the text in, and its bold face if it has one: a.ttf,a-bold.ttf",
    ] = None
    embed_fonts: Annotated[bool, "put the fonts into each SVG; always done with --font"] = False
    title: Annotated[str | None, "title of the sheet or book"] = None
    organisation: Annotated[str | None, "a line for the title block"] = None
    logo: Annotated[FilePath | None, "a PNG or JPEG picture for the cover and title block"] = None
    accent: Annotated[str | None, "colour of titles, headings and rules, such as 1a7f4b"] = None
    figure: Annotated[bool, "the chart alone, without title block and instructions"] = False
    width: Annotated[str | None, "width of the figure, 80mm to 190mm; 120mm unless given"] = None
    height: Annotated[str | None, "height of the figure, if not the one that suits it"] = None

    def __post_init__(self) -> None:
        choices = {
            "units": tuple(UNIT_SYSTEMS),
            "paper": tuple(PAPER_SIZES),
            "theme": get_args(ThemeName),
            "language": get_args(Language),
        }
        for name, offered in choices.items():
            object.__setattr__(self, name, check_choice(name, getattr(self, name), offered))
        if isinstance(self.font, list):  # so that a style stays hashable
            object.__setattr__(self, "font", tuple(self.font))
        for read in (_figure_width, _figure_height, _accent, _units):
            read(self)  # it refuses a bad value now, and not when a sheet is drawn
        if len(self.title or "") > 500 or len(self.organisation or "") > 500:
            raise NomogramsError(
                "the title or organisation is over 500 characters long; shorten it"
            )


def _units(style: Style) -> Units:
    units = unit_system(style.units)
    if style.flow_unit is None:
        return units
    if (flow := shown_unit(str(style.flow_unit), "flow")) is None:
        raise NomogramsError(
            f"flow unit {quoted(style.flow_unit)} is unknown; "
            "choose from L/s, L/min, L/h, m3/h, gpm, gph"
        )
    return replace(units, flow=flow)


def _figure_width(style: Style) -> float | None:
    """In mm, or None for a sheet. Giving a width or a height asks for a figure."""
    if style.width is None:
        return 120.0 if style.figure or style.height is not None else None
    return round(1000 * quantity("width", style.width, _WIDTH), 6)


def _figure_height(style: Style) -> float | None:
    if style.height is None:
        return None
    return round(1000 * quantity("height", style.height, _HEIGHT), 6)


def _accent(style: Style) -> str | None:
    """As #rrggbb. The # may be left out, since a shell takes it to begin a comment."""
    if style.accent is None:
        return None
    digits = str(style.accent).strip().lower().removeprefix("#")
    if not re.fullmatch(r"([0-9a-f]{3}){1,2}", digits):
        raise NomogramsError(
            f"accent {quoted(style.accent)} is not a colour code; write it like '#1a7f4b' or 1a7f4b"
        )
    return "#" + (digits if len(digits) == 6 else "".join(2 * digit for digit in digits))


def _font_files(style: Style) -> tuple[Path, ...]:
    given = style.font
    if given is None:
        return ()
    names = [given] if isinstance(given, str | os.PathLike) else given
    files = tuple(file for name in names for file in _listed_files(name))
    if not 1 <= len(files) <= 2:
        raise NomogramsError("font takes one file, or a regular and a bold one")
    return files


def _listed_files(name: FilePath) -> list[Path]:
    """A comma parts two files, unless it is in the name of one."""
    if isinstance(name, str) and "," in name and not Path(name).is_file():
        return [Path(part.strip()) for part in name.split(",")]
    return [Path(name)]


def _logo(style: Style) -> Picture | None:
    if style.logo is None:
        return None
    content = read_bytes(Path(style.logo), if_too_large="scale the picture down")
    try:
        return read_picture(content, grey=style.theme == "mono")
    except PictureError as error:
        raise NomogramsError(f"logo {style.logo}: {error}") from error


def page_setup(style: Style | None) -> PageSetup:
    style = style or Style()
    width, logo, accent = _figure_width(style), _logo(style), _accent(style)
    if width and (logo or accent):
        warn("a figure has no title block or headings, so it shows no logo and no accent colour")
    elif accent and style.theme == "mono":
        warn("the mono theme is pure black, so the accent colour is not used")
    return PageSetup(
        units=_units(style),
        paper=style.paper,
        theme=style.theme,
        language=style.language,
        font=_font_files(style),
        embed_fonts=bool(style.embed_fonts),
        logo=logo,
        accent=None if style.theme == "mono" else accent,
        title=printable(style.title) if style.title else None,
        organisation=printable(style.organisation) if style.organisation else None,
        figure_width=width,
        figure_height=_figure_height(style),
    )
