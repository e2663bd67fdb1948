"""Sheets as one web page. A sheet shows its chart alone, and its words are text of the page."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, get_args

from nomograms._base.units import Dimension, spellings, unit_size
from nomograms._charts.parts.alignment_sheet import ROOMY
from nomograms._design.chooser import DRAWBACKS, NEARLY_AS_GOOD
from nomograms._design.tubing import NEARLY_A_SPACING
from nomograms._design.verdict import BANDS, RANKING, SLACK
from nomograms._inputs.catalog.model import Catalog
from nomograms._inputs.quantities import HEAD
from nomograms._page.compose import context_for
from nomograms._page.frame import PROGRAM, fonts_for, new_canvas, using_fonts
from nomograms._page.setup import PageSetup
from nomograms._page.sheet import Sheet, SheetMaker
from nomograms._web.phrases import page_words
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.drawing import Area, Drawing, Line, Polyline, Text
from nomograms.render.geometry import Box
from nomograms.render.html import Listing, Section, WebPage, WebSheet, to_html
from nomograms.render.html_charts import InlineChart, inline_chart
from nomograms.render.html_data import Json, axis_data
from nomograms.render.svg_fonts import svg_fonts
from nomograms.solvers.exact import DRY, MOST_EMITTERS

# At this width a chart has all the curves of its sheet, and inside the margin each scale only once.
_CHART_WIDTH = 116.0  # mm
# An alignment chart is planned as a wide one, since its steps need the flows beside its pipes.
_ALIGNMENT_HEIGHT = 135.0  # mm; this keeps it to as many names as fit
_MARGIN = 1.0
_ALONE = Listing("chart")
_SAMPLE = Box(0.2, 0.2, 6.2, 3.2)


@dataclass(frozen=True)
class WebView:
    """How the page shows a kind of chart."""

    # It takes the words, the sheet's source and the whole catalog. A still picture has none.
    make_model: Callable[[Words, Any, Catalog], Json] | None = None
    is_alignment: bool = False


@dataclass(frozen=True)
class Entry:
    """A sheet as the page holds it, and what the page as a whole must know of it."""

    sheet: WebSheet
    catalog: str
    lettering: dict[str, str]  # for each role, the characters that are set in it


def drawn_entry(
    make_sheet: SheetMaker,
    view: WebView,
    setup: PageSetup,
    products: Catalog,
    listing: Listing = _ALONE,
) -> Entry:
    say, figure = setup.words, _as_figure(setup)
    context = replace(context_for(figure), is_on_screen=True)
    if view.is_alignment and not setup.figure_width:
        context = replace(context, width=ROOMY, height=_ALIGNMENT_HEIGHT)
    sheet = make_sheet(context)
    canvas, model = new_canvas(figure, numbered=True), None
    drawing = _chart_alone(canvas, sheet, figure)
    if view.make_model:
        model = view.make_model(say, sheet.source, products)
        model["scales"] = {name: axis_data(axis) for name, axis in canvas.axes.items()}
    shown = WebSheet(
        listing=listing,
        title=sheet.product or sheet.title,
        question=sheet.question,
        condition=sheet.condition,
        details=sheet.details,
        outcome=sheet.outcome.headline if sheet.outcome else "",
        chart=inline_chart(drawing),
        legend=[
            (_sample(key.role, figure) if key.role else None, key.text) for key in sheet.legend
        ],
        sections=_sections(say, sheet),
        model=model,
    )
    lettering: dict[str, str] = {}
    for mark in drawing.texts():
        lettering[mark.role] = lettering.get(mark.role, "") + mark.text
    return Entry(shown, sheet.catalog, lettering)


def _sections(say: Words, sheet: Sheet) -> list[Section]:
    """A live chart hides the example's values and cautions, and gives those of the typed case."""
    steps, values = [step.text for step in sheet.steps], [step.value for step in sheet.steps]
    return [
        Section("steps", say("web.steps"), steps, values),
        Section("remarks", "", sheet.notes),
        Section("example", "", sheet.cautions),
        Section("onward", "", () if sheet.outcome else sheet.onward),
        Section("method", say("web.method"), [*filter(None, [sheet.basis]), *sheet.method]),
    ]


def web_page(entries: Iterable[Entry], setup: PageSetup) -> bytes:
    say, theme, drawn = setup.words, new_canvas(_as_figure(setup)).theme, list(entries)
    texts = (Text(role, text, (0, 0)) for one in drawn for role, text in one.lettering.items())
    with using_fonts():
        fonts = svg_fonts(Drawing(0, 0, tuple(texts), theme, fonts_for(setup), "", "", ""))
    catalogs = [say("sheet.catalog", name=one.catalog) for one in drawn if one.catalog]
    page = WebPage(
        title=setup.title or say("book.title"),
        organisation=setup.organisation or "",
        logo=setup.logo,
        footer=" · ".join([*catalogs[:1], PROGRAM]),
        language=setup.language,
        theme=theme,
        fonts=fonts,
        words=page_words(say),
        settings=_settings(setup),
        sheets=[one.sheet for one in drawn],
    )
    return to_html(page)


def _as_figure(setup: PageSetup) -> PageSetup:
    return replace(setup, figure_width=setup.figure_width or _CHART_WIDTH)


def _chart_alone(canvas: Canvas, sheet: Sheet, figure: PageSetup) -> Drawing:
    width = max(context_for(figure).width, sheet.least_width)
    height = figure.figure_height or math.ceil(sheet.aspect * width)
    sheet.plot(canvas, Box(0, 0, width, height).inset(*[_MARGIN] * 4))
    return canvas.finish(width, height, sheet.title, "", figure.language)


@lru_cache(maxsize=64)
def _sample(role: str, figure: PageSetup) -> InlineChart:
    """What stands before an entry of the legend."""
    canvas, y = new_canvas(figure), _SAMPLE.centre[1]
    if canvas.theme[role].fill:
        canvas.add(Area(role, (_SAMPLE.corners(),)), Polyline("outline", _SAMPLE.ring()))
    else:
        canvas.add(Line(role, (_SAMPLE.left, y), (_SAMPLE.right, y)))
    return inline_chart(canvas.finish(2 * _SAMPLE.centre[0], 2 * y, "", "", ""))


def _settings(setup: PageSetup) -> Json:
    say = setup.words
    return {
        "rules": {
            "bands": BANDS,
            "ranking": RANKING,
            "drawbacks": DRAWBACKS,
            "nearlyAsGood": NEARLY_AS_GOOD,
            "dry": DRY,
            "slack": SLACK,
            "leastHead": HEAD.lowest,
            "nearlyASpacing": NEARLY_A_SPACING,
            "mostEmitters": MOST_EMITTERS,
        },
        "decimalMark": say.decimal_mark,
        "sentenceGap": say.joined(["", ""]),
        "sizes": {
            dimension: {name: unit_size(name, dimension) for name in spellings(dimension)}
            for dimension in get_args(Dimension)
        },
        "units": {
            name: {"symbol": unit.symbol, "size": unit.size}
            for name, unit in vars(setup.units).items()
            if name != "name"
        },
    }
