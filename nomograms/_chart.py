"""A chart, ready to be written in any format."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from nomograms import _options as option
from nomograms._catalog.reading import CatalogSource, as_catalog
from nomograms._errors import NomogramsError, check_choice, warn
from nomograms._files import write_whole
from nomograms._quantities import band_limits, bounded
from nomograms._sheet.compose import compose, setting_for
from nomograms._sheet.page import PROGRAM, using_fonts, warn_of_font_gaps
from nomograms._sheet.sheet import Setting, Sheet
from nomograms._sheet.style import NARROWEST_FIGURE, WIDEST_FIGURE, Style
from nomograms._text import quoted
from nomograms.charts import module_of
from nomograms.render.drawing import Drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

DEFAULT_DPI = 300
_SUFFIXES = (".pdf", ".svg", ".png")


class Chart:
    """A sheet or a figure. Get one from `chart` or from `Answer.chart`."""

    def __init__(self, sheet_for: Callable[[Setting], Sheet], style: Style) -> None:
        self._sheet_for, self._style = sheet_for, style
        self._drawing = compose(sheet_for(setting_for(style)), style)

    def to_pdf(self) -> bytes:
        from nomograms.render.pdf import Page, to_pdf

        warn_of_font_gaps(self._drawing.fonts, self._drawing.characters())
        return to_pdf([Page(self._drawing)], self._drawing.title, PROGRAM)

    def to_svg(self) -> str:
        from nomograms.render.svg import to_svg

        return to_svg(self._drawing).decode()

    def to_png(self, dpi: float = DEFAULT_DPI) -> bytes:
        from nomograms.render.figure import to_png

        with using_fonts():
            return to_png(_for_matplotlib(self._drawing), bounded("dpi", dpi, 30, 1200))

    def save(self, path: option.FilePath, *, dpi: float = DEFAULT_DPI) -> None:
        """Write a PDF, SVG or PNG, going by the name. The file is written whole or not at all."""
        suffix = check_output(path)
        content = (
            self.to_pdf()
            if suffix == ".pdf"
            else self.to_png(dpi)
            if suffix == ".png"
            else self.to_svg().encode()
        )
        write_whole(Path(path), content)

    def figure(self) -> "Figure":
        """A Matplotlib figure of the chart's true size, unknown to pyplot."""
        from nomograms.render.figure import to_figure

        with using_fonts():
            return to_figure(_for_matplotlib(self._drawing))

    def draw(self, axes: "Axes") -> None:
        """Draw into Matplotlib axes, as a figure laid out afresh for their size."""
        from nomograms.render.figure import draw_into, size_of

        width, height = size_of(axes)
        enlarged = max(NARROWEST_FIGURE / min(width, height), min(1.0, WIDEST_FIGURE / width))
        if enlarged > 1.01:
            warn(
                f"the axes are {width:.0f} by {height:.0f} mm, so text falls under 6 pt; "
                "give them 80 mm each way"
            )
        width = min(width * enlarged, WIDEST_FIGURE)
        style = replace(self._style, width=f"{width:.2f}mm")
        sheet = self._sheet_for(setting_for(style))
        drawing = compose(sheet, style, height=min(height * enlarged, 1.6 * width))
        with using_fonts():
            draw_into(axes, _for_matplotlib(drawing))

    def _repr_svg_(self) -> str:
        return self.to_svg().partition("\n")[2]

    def __repr__(self) -> str:
        drawing = self._drawing
        return f"<Chart {quoted(drawing.title)}, {drawing.width:g} by {drawing.height:g} mm>"


def _for_matplotlib(drawing: Drawing) -> Drawing:
    warn_of_font_gaps(drawing.fonts, "".join(drawing.fonts.missing(drawing.characters())))
    return drawing


def check_output(path: option.FilePath) -> str:
    """The suffix of a chart's file, if it is one that we write."""
    if (suffix := Path(path).suffix.lower()) not in _SUFFIXES:
        raise NomogramsError(
            f"cannot tell the format of {quoted(path, 200)}; end its name in .pdf, .svg or .png"
        )
    return suffix


def chart(
    kind: str,
    *,
    catalog: CatalogSource = None,
    limits: option.Quantities = option.DEFAULT_LIMITS,
    method: option.Method = "classic",
    style: Style | None = None,
    **options: Any,
) -> Chart:
    """One chart. `options` are the flags of `nomograms chart KIND`, with `_` for `-`.

    `catalog` and `limits` may be given for any kind, and count where the chart has a use for them.
    """
    draw = module_of(kind).chart
    own = [name for name in inspect.signature(draw).parameters if name != "setting"]
    if unknown := [name for name in options if name not in own]:
        raise NomogramsError(
            f"chart {kind} has no option {unknown[0]!r}; it has {', '.join(own) or 'none'}"
        )
    check_choice("method", method, option.METHODS)
    if method != "classic" and "method" not in own:
        raise NomogramsError(f"chart {kind} has no {method} method; leave the method out")
    band_limits(limits)
    shared = {
        "catalog": None if catalog is None else as_catalog(catalog),
        "limits": limits,
        "method": method,
    }
    return Chart(lambda setting: sheet_of(kind, setting, shared, options), style or Style())


def sheet_of(
    kind: str, setting: Setting, shared: Mapping[str, object], options: Mapping[str, object]
) -> Sheet:
    """The sheet for these options, and for those of the shared ones that the chart takes."""
    draw: Callable[..., Sheet] = module_of(kind).chart
    taken = inspect.signature(draw).parameters
    return draw(
        setting, **{name: value for name, value in shared.items() if name in taken} | dict(options)
    )


def traced_chart(kind: str, design: object, style: Style) -> Chart:
    return Chart(lambda setting: module_of(kind).traced(setting, design), style)
