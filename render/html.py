"""The HTML writer: one file that loads nothing, with the charts, their words and one script.

Each sheet stands in a `noscript` element. A browser without scripts shows them all. With scripts
they cost next to nothing until one is chosen, so a large book opens quickly.
"""

import re
from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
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
_STYLE_SHEETS = ("page.css", "form.css", "chart.css", "media.css")
_LOGO_PIXELS = 360


@dataclass(frozen=True)
class Section:
    name: str  # its class
    heading: str
    paragraphs: Sequence[str]
    numbered: bool = False


@dataclass(frozen=True, kw_only=True)
class WebSheet:
    name: str  # in the address
    question: str
    subject: str  # tells apart the sheets of one question
    title: str
    subtitle: str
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
    sheets = [
        f'<noscript id="sheet-{number}">'
        f"{_article(sheet, list(islice(drawn, len(_charts(sheet)))))}</noscript>"
        + (blocks.block(f"model-{number}", sheet.model) if sheet.model else "")
        for number, sheet in enumerate(page.sheets)
    ]
    listed = [
        {"name": sheet.name, "question": sheet.question, "subject": sheet.subject}
        for sheet in page.sheets
    ]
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
        f"<noscript>{_contents(page)}</noscript>",
        *sheets,
        "</main>",
        f"<footer>{escape(page.footer)}</footer>",
        f'<svg class="parts" aria-hidden="true"><defs>{common}</defs></svg>',
        blocks.block("settings", page.settings | {"words": dict(page.words), "sheets": listed}),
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
        small = scaled_down(page.logo, _LOGO_PIXELS)
        content = b64encode(small.content).decode()
        logo = f'<img alt="" src="data:image/{small.encoding};base64,{content}">'
    organisation = f"<p>{escape(page.organisation)}</p>" if page.organisation else ""
    return f"<header><div><h1>{escape(page.title)}</h1>{organisation}</div>{logo}</header>"


def _contents(page: WebPage) -> str:
    """For a reader without scripts."""
    notice = f'<p class="notice">{escape(page.words["no-script"])}</p>'
    links = "".join(
        f'<li><a href="#sheet={escape(sheet.name)}">'
        f"{escape(' · '.join(filter(None, (sheet.title, sheet.subject))))}</a></li>"
        for sheet in page.sheets
    )
    is_live, is_book = any(sheet.model for sheet in page.sheets), len(page.sheets) > 1
    return notice * is_live + f'<ol class="contents">{links}</ol>' * is_book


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
            f'<article id="sheet={escape(sheet.name)}">',
            f"<hgroup><h2>{_text(sheet.title)}</h2><p>{_text(sheet.subtitle)}</p></hgroup>",
            f'<figure><div class="window"><div class="paper">{chart}</div></div></figure>',
            f'<div class="reading"><ul class="legend">{legend}</ul>',
            *(_section(section) for section in sheet.sections if section.paragraphs),
            "</div></article>",
        ]
    )


def _section(section: Section) -> str:
    element = "li" if section.numbered else "p"
    body = "".join(f"<{element}>{_text(text)}</{element}>" for text in section.paragraphs)
    body = f"<ol>{body}</ol>" if section.numbered else body
    return f'<section class="{section.name}"><h3>{escape(section.heading)}</h3>{body}</section>'


def _text(text: str) -> str:
    """With its exponents raised, and no break of the line between a number and its unit."""
    return "".join(
        f"<sup>{escape(part)}</sup>" if raised else _AMOUNT.sub(_WHOLE, escape(part))
        for part, raised in stretches(text)
    )
