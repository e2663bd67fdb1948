"""The HTML writer: one file that loads nothing, with the charts, their words and one script.

A notice and one sheet are plain markup, which the script replaces. So the page shows a chart even
where a host blocks or strips scripts. Every other sheet stands in a `noscript` element. A browser
without scripts shows them all. With scripts they cost next to nothing until one is chosen, so a
large book opens quickly.
"""

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from hashlib import sha256
from html import escape
from itertools import islice
from pathlib import Path

from .exponents import stretches
from .html_charts import InlineChart, ink_rules, shared_markup
from .html_data import DataBlocks, Json
from .pictures import Picture, scaled_down
from .svg_fonts import SvgFonts
from .themes import Theme

_SOURCES = Path(__file__).with_name("web")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)
_AMOUNT = re.compile(r"\d[\d.,]* (?:%|[A-Za-z³/]{1,5}\b)")
_WHOLE = r'<span class="whole">\g<0></span>'
_STYLE_SHEETS = ("page.css", "form.css", "chart.css", "answer.css", "media.css")
_LOGO_PIXELS = 360


@dataclass(frozen=True)
class Section:
    name: str  # its class
    heading: str  # may be empty
    paragraphs: Sequence[str]
    values: Sequence[str] = ()  # if it has one for each paragraph, these are numbered steps


@dataclass(frozen=True)
class Listing:
    """How a reader finds a sheet among others."""

    name: str  # in the address
    question: str = ""
    subject: str = ""  # tells apart the sheets of one question
    owner: str = ""  # the product or series that it is about
    rank: int = 0  # orders the questions; the page opens on the first


@dataclass(frozen=True, kw_only=True)
class WebSheet:
    listing: Listing
    title: str
    question: str
    condition: str  # what the chart is drawn for
    details: str
    outcome: str  # the verdict, if the sheet shows a user's case
    chart: InlineChart
    legend: Sequence[tuple[InlineChart | None, str]]
    sections: Sequence[Section]
    model: Json | None  # what makes the chart live; see `web/types.d.ts`


@dataclass(frozen=True, kw_only=True)
class WebPage:
    title: str
    organisation: str
    logo: Picture | None
    footer: str
    language: str
    theme: Theme
    fonts: SvgFonts
    words: Mapping[str, str]
    settings: Json  # for the script
    sheets: Sequence[WebSheet]


def to_html(page: WebPage) -> bytes:
    script, style, blocks = _script(), _style(page), DataBlocks()
    policy = (
        f"default-src 'none'; script-src {_source(script)}; style-src {_source(style)}; "
        "img-src data:; font-src data:; base-uri 'none'; form-action 'none'"
    )
    common, contents = shared_markup([one for sheet in page.sheets for one in _charts(sheet)])
    drawn = iter(contents)
    articles = [_article(sheet, list(islice(drawn, len(_charts(sheet))))) for sheet in page.sheets]
    listings = [sheet.listing for sheet in page.sheets]
    in_order = sorted(listings, key=lambda listing: listing.rank)
    opening = listings.index(in_order[0])
    settings = page.settings | {
        "words": dict(page.words),
        "sheets": [asdict(listing) for listing in listings],
        "questions": list(dict.fromkeys(listing.question for listing in in_order)),
        "opening": opening,
    }
    lines = [
        "<!doctype html>",
        f'<html lang="{page.language}">',
        "<head>",
        '<meta charset="utf-8">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        '<meta name="viewport" content="width=device-width, initial-scale=1, '
        'interactive-widget=resizes-content">',
        f"<title>{escape(page.title)}</title>",
        '<link rel="icon" href="data:,">',
        f"<style>{style}</style>",
        "</head>",
        "<body>",
        _masthead(page),
        "<main>",
        f'<div id="without-script">{_notice(page)}{articles[opening]}</div>',
        f"<noscript>{_contents(page)}</noscript>",
        *(
            f'<noscript id="sheet-{number}">{article}</noscript>'
            for number, article in enumerate(articles)
            if number != opening
        ),
        "</main>",
        f"<footer>{escape(page.footer)}</footer>",
        f'<svg class="parts" aria-hidden="true"><defs>{common}</defs></svg>',
        *(
            blocks.block(f"model-{number}", sheet.model)
            for number, sheet in enumerate(page.sheets)
            if sheet.model
        ),
        blocks.block("settings", settings),
        blocks.tables(),
        f"<script>{script}</script>",
        "</body>",
        "</html>\n",
    ]
    return "\n".join(lines).encode()


def _script() -> str:
    """The modules of `web/` as one script, each after those that it imports."""
    modules: dict[str, str] = {}

    def add(name: str) -> None:
        source = (_SOURCES / name).read_text(encoding="utf-8")
        for imported in _IMPORT.findall(source):
            if imported not in modules:
                add(imported)
        modules[name] = re.sub(r"^export ", "", _IMPORT.sub("", source), flags=re.MULTILINE)

    add("page.js")
    return '\n(() => {\n"use strict";\n' + "\n".join(modules.values()) + "})();\n"


def _style(page: WebPage) -> str:
    theme = page.theme
    colours = {
        "accent": theme["heading"].fill,
        "rule": theme["rule strong"].stroke,
        "trace": theme["trace"].stroke,
        **{band: theme[f"band {band}"].fill for band in ("desirable", "acceptable")},
    }
    variables = ";".join(f"--{name}:{colour}" for name, colour in colours.items())
    own = "".join((_SOURCES / name).read_text(encoding="utf-8") for name in _STYLE_SHEETS)
    return f"\n:root{{{variables}}}\n{ink_rules(theme, page.fonts)}\n{own}"


def _source(text: str) -> str:
    """How a content security policy names an inline script or style."""
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _masthead(page: WebPage) -> str:
    logo = ""
    if page.logo:
        logo = f'<img alt="" src="{scaled_down(page.logo, _LOGO_PIXELS).address}">'
    organisation = f"<p>{escape(page.organisation)}</p>" if page.organisation else ""
    return f"<header><div><h1>{escape(page.title)}</h1>{organisation}</div>{logo}</header>"


def _notice(page: WebPage) -> str:
    """A page of one still picture lacks nothing without its script."""
    if len(page.sheets) == 1 and not page.sheets[0].model:
        return ""
    return f'<p class="notice">{escape(page.words["no-script"])}</p>'


def _contents(page: WebPage) -> str:
    """For a reader without scripts."""
    if len(page.sheets) == 1:
        return ""
    links = "".join(
        f'<li><a href="#sheet={escape(listing.name)}">'
        f"{escape(' · '.join(filter(None, (listing.subject, listing.question))))}</a></li>"
        for listing in (sheet.listing for sheet in page.sheets)
    )
    return f'<ol class="contents">{links}</ol>'


def _charts(sheet: WebSheet) -> list[InlineChart]:
    return [sheet.chart, *(sample for sample, _ in sheet.legend if sample)]


def _article(sheet: WebSheet, contents: list[str]) -> str:
    drawn = iter(contents)

    def svg(chart: InlineChart, attributes: str) -> str:
        box = f"0 0 {chart.width:g} {chart.height:g}"
        return f'<svg viewBox="{box}" {attributes}>{next(drawn)}</svg>'

    chart = svg(sheet.chart, f'role="img" aria-label="{escape(sheet.title)}"')
    hidden = 'aria-hidden="true"'
    legend = "".join(
        f"<li>{svg(sample, hidden) if sample else ''}<span>{_text(text)}</span></li>"
        for sample, text in sheet.legend
    )
    return "".join(
        [
            f'<article id="sheet={escape(sheet.listing.name)}">',
            f"<hgroup><h2>{_text(sheet.title)}</h2>",
            _paragraph("question", sheet.question),
            _paragraph("details", sheet.details),
            "</hgroup>",
            _paragraph("outcome", sheet.outcome),
            f"<figure>{_paragraph('condition', sheet.condition)}",
            f'<div class="window"><div class="paper">{chart}</div></div></figure>',
            f'<div class="reading"><ul class="legend">{legend}</ul>',
            *(_section(section) for section in sheet.sections if section.paragraphs),
            "</div></article>",
        ]
    )


def _paragraph(name: str, text: str) -> str:
    return f'<p class="{name}">{_text(text)}</p>' if text else ""


def _section(section: Section) -> str:
    heading = f"<h3>{escape(section.heading)}</h3>" if section.heading else ""
    if section.values:
        steps = zip(section.paragraphs, section.values, strict=True)
        items = (f"<li>{_text(text)}{_paragraph('example', value)}</li>" for text, value in steps)
        body = f"<ol>{''.join(items)}</ol>"
    else:
        body = "".join(f"<p>{_text(text)}</p>" for text in section.paragraphs)
    return f'<section class="{section.name}">{heading}{body}</section>'


def _text(text: str) -> str:
    """With its exponents raised, and no break of the line between a number and its unit."""
    return "".join(
        f"<sup>{escape(part)}</sup>" if raised else _AMOUNT.sub(_WHOLE, escape(part))
        for part, raised in stretches(text)
    )
