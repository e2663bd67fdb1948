"""A chart, ready to be written in any format."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from nomograms._api.catalog import as_catalog
from nomograms._api.style import NARROWEST_FIGURE, WIDEST_FIGURE
from nomograms._base.errors import NomogramsError, converging, warn
from nomograms._base.files import FilePath, write_whole
from nomograms._base.text import quoted
from nomograms._inputs.catalog.model import Catalog
from nomograms._inputs.quantities import bounded
from nomograms._page.compose import compose, context_for, least_height
from nomograms._page.frame import PROGRAM, using_fonts, warn_of_font_gaps, warn_of_unshaped_scripts
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import SheetMaker
from nomograms.render.drawing import Drawing

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from nomograms._web.page import WebView
    from nomograms.render.pdf import Page

DEFAULT_DPI = 300
_SUFFIXES = (".pdf", ".svg", ".png", ".html")


class Chart:
    """A sheet or a figure. Get one from `chart` or from `Answer.chart`."""

    def __init__(
        self,
        make_sheet: SheetMaker,
        setup: PageSetup,
        products: Catalog | None = None,
        web_view: Callable[[], "WebView"] | None = None,
    ) -> None:
        self._make_sheet, self._setup, self._products = make_sheet, setup, products
        self._web_view = web_view  # the chart of an answer has none, and is a still picture
        sheet = make_sheet(context_for(setup))
        if setup.figure_height:
            _check_height(setup.figure_height, least_height(sheet, setup))
        self._drawing = compose(sheet, setup)
        warn_of_unshaped_scripts(self._drawing.characters())

    def to_pdf(self) -> bytes:
        from nomograms.render.pdf import Page, to_pdf

        warn_of_font_gaps(self._drawing.fonts, self._drawing.characters())
        return to_pdf([Page(self._drawing)], self._drawing.title, PROGRAM)

    def to_svg(self) -> str:
        from nomograms.render.svg import to_svg

        if self._drawing.fonts.carried:
            warn_of_font_gaps(self._drawing.fonts, self._drawing.characters())
        with using_fonts():
            return to_svg(self._drawing).decode()

    def to_png(self, dpi: float = DEFAULT_DPI) -> bytes:
        from nomograms.render.figure import to_png

        with using_fonts():
            return to_png(_for_matplotlib(self._drawing), bounded("dpi", dpi, 30, 1200))

    def to_html(self) -> str:
        """One web page that loads nothing. On a chart of the field book, the reading is live."""
        from nomograms._web.page import WebView, drawn_entry, web_page

        setup = self._setup
        view = self._web_view() if self._web_view else WebView()
        products = self._products or as_catalog(None, setup.units.name)
        with converging():
            return web_page([drawn_entry(self._make_sheet, view, setup, products)], setup).decode()

    def save(self, path: FilePath, *, dpi: float = DEFAULT_DPI) -> None:
        """Write a PDF, SVG, PNG or HTML file, going by the name: whole or not at all."""
        writers: dict[str, Callable[[], bytes]] = {
            ".pdf": self.to_pdf,
            ".svg": lambda: self.to_svg().encode(),
            ".png": lambda: self.to_png(dpi),
            ".html": lambda: self.to_html().encode(),
        }
        write_whole(Path(path), writers[check_output(path)]())

    def figure(self) -> "Figure":
        """A Matplotlib figure of the chart's true size, unknown to pyplot."""
        from nomograms.render.figure import to_figure

        with using_fonts():
            return to_figure(_for_matplotlib(self._drawing))

    def draw(self, axes: "Axes") -> None:
        """Draw into Matplotlib axes, as a figure laid out afresh for their size."""
        from nomograms.render.figure import draw_into, size_of

        width, height = size_of(axes)
        # Axes outside the sizes of a figure get a larger or smaller one, scaled to fit them.
        enlarged = max(NARROWEST_FIGURE / min(width, height), min(1.0, WIDEST_FIGURE / width))
        if enlarged > 1.01:
            warn(
                f"the axes are {width:.0f} by {height:.0f} mm, so text falls under 6 pt; "
                "give them 80 mm each way"
            )
        width = min(width * enlarged, WIDEST_FIGURE)
        height = min(height * enlarged, 1.6 * width)
        setup = replace(self._setup, figure_width=round(width, 2), figure_height=height)
        drawing = compose(self._make_sheet(context_for(setup)), setup)
        with using_fonts():
            draw_into(axes, _for_matplotlib(drawing))

    def _repr_svg_(self) -> str:
        return self.to_svg().partition("\n")[2]

    def __repr__(self) -> str:
        drawing = self._drawing
        return f"<Chart {quoted(drawing.title)}, {drawing.width:g} by {drawing.height:g} mm>"


def _check_height(height: float, least: float) -> None:
    if height < least:
        raise NomogramsError(
            f"a height of {height:g} mm is too little for this chart and its legend; "
            f"give it {least} mm or more"
        )


def pdf_of(pages: Iterable["Page"], title: str | None) -> bytes:
    """Several sheets in one file. Without a title it takes that of the first."""
    from nomograms.render.pdf import to_pdf, with_shapes_written

    written = [with_shapes_written(page) for page in pages]
    first, characters = written[0].drawing, "".join(one.drawing.characters() for one in written)
    warn_of_unshaped_scripts(characters)
    warn_of_font_gaps(first.fonts, characters)
    return to_pdf(written, title or first.title, PROGRAM)


def _for_matplotlib(drawing: Drawing) -> Drawing:
    warn_of_font_gaps(drawing.fonts, "".join(drawing.fonts.missing(drawing.characters())))
    return drawing


def check_output(path: FilePath, others: Iterable[str] = ()) -> str:
    """The suffix of a chart's file, if it is one that we write. The error names `others` too."""
    if (suffix := Path(path).suffix.lower()) not in _SUFFIXES:
        raise NomogramsError(
            f"cannot tell the format of {quoted(path, 200)}; "
            f"end its name in {', '.join([*others, *_SUFFIXES[:-1]])} or {_SUFFIXES[-1]}"
        )
    return suffix
