"""Figures in other people's documents: web pages, fonts, threads and Matplotlib styles."""

import base64
import io
import re
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from fontTools.subset import Subsetter
from fontTools.ttLib import TTFont
from legibility import faults
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from paper import OWN_FONTS, SVG, page_texts, read_svg

import nomograms
from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, Style

FONTS = Path(matplotlib.get_data_path()) / "fonts" / "ttf"


def mainline(name="PVC 50", **style):
    catalog = Catalog("c", (Pipe(name, 0.045),))
    return nomograms.chart("mainline", catalog=catalog, style=Style(**style))


def carried_fonts(svg):
    rules = re.findall(r"font-family:'([\w-]+)';[^}]*base64,([^)]+)\)", svg)
    return {name: TTFont(io.BytesIO(base64.b64decode(content))) for name, content in rules}


def test_a_pages_style_sheet_finds_no_class_to_match_and_cannot_resize_text():
    root = ElementTree.fromstring(mainline().to_svg())
    classes = {name for element in root.iter() for name in element.get("class", "").split()}
    assert {name for name in classes if not name.startswith("nm-")} == {"tick", "pipe-mark", "step"}
    for text in (*root.iter(f"{SVG}text"), *root.iter(f"{SVG}tspan")):
        assert text.get("style") == f"font-family:inherit;font-size:{text.get('font-size')}px"
    assert "letter-spacing:normal" in root.get("style")
    # Ink stays in attributes, which any rule of an author outranks.
    assert not re.search(
        "fill|stroke", "".join(one.get("style", "") for one in root.iterfind(".//"))
    )


@pytest.mark.parametrize("style", [{"embed_fonts": True}, {"font": FONTS / "STIXGeneral.ttf"}])
def test_an_svg_carries_every_letter_that_it_shows(style):
    chart = mainline(**style)
    svg = chart.to_svg()
    fonts, root = carried_fonts(svg), ElementTree.fromstring(svg)
    for group in root.iter(f"{SVG}g"):
        families = re.findall(r"nm-\w+", group.get("style", "")) or re.findall(
            r"nm-\w+", root.get("style")
        )
        held = {chr(code) for name in families for code in fonts[name].getBestCmap()}
        assert set("".join(group.itertext())) - {"\n"} <= held
    assert len(svg) - len(mainline().to_svg()) < 30_000
    assert chart.to_svg() == svg


def test_carried_fonts_keep_their_widths_and_do_not_clash():
    first, second = (carried_fonts(mainline(name, embed_fonts=True).to_svg()) for name in "ЖЯ")
    assert first.keys() != second.keys()
    assert all(
        first[name].getBestCmap() == second[name].getBestCmap()
        for name in first.keys() & second.keys()
    )
    bold = [font for font in first.values() if font["OS/2"].usWeightClass == 700]
    (subset,) = (font for font in bold if ord("Ж") in font.getBestCmap())
    whole = TTFont(OWN_FONTS / "NomogramsSans-Bold.ttf")
    for code, glyph in subset.getBestCmap().items():
        assert subset["hmtx"][glyph] == whole["hmtx"][whole.getBestCmap()[code]]


def test_a_font_with_the_name_of_the_fallback_loses_no_sign(tmp_path):
    with TTFont(FONTS / "DejaVuSans.ttf") as font:
        subsetter = Subsetter()
        subsetter.options.drop_tables += ["GPOS", "GSUB", "MATH", "FFTM"]
        subsetter.populate(unicodes=range(32, 127))
        subsetter.subset(font)
        font.save(tmp_path / "ascii.ttf")
    for style in ({"font": tmp_path / "ascii.ttf"}, {}):
        text = page_texts(mainline(**style).to_pdf())[0]
        assert {"Δ", "÷", "×"} <= set(text)


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
def test_threads_write_the_same_pdf():
    chart, interval = mainline(language="zh"), sys.getswitchinterval()
    alone = chart.to_pdf()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            assert set(pool.map(lambda _: chart.to_pdf(), range(8))) == {alone}
    finally:
        sys.setswitchinterval(interval)


def test_matplotlib_text_has_its_true_width_on_a_screen():
    chart = mainline(width="120mm")
    figure = chart.figure()
    figure.set_dpi(100)
    figure.canvas.draw()
    labels = {one.text: one for one in read_svg(chart.to_svg()).labels if len(one.text) > 25}
    shares = [
        text.get_window_extent().width / 100 * 25.4 / np.ptp(labels[text.get_text()].corners[:, 0])
        for text in figure.axes[0].texts
        if text.get_text() in labels
    ]
    assert shares
    assert shares == pytest.approx([1] * len(shares), abs=0.015)


def test_a_matplotlib_style_does_not_change_the_chart():
    def pixels(style):
        with matplotlib.style.context(style):
            figure = Figure(figsize=(4, 4), dpi=50)
            mainline().draw(figure.add_axes((0, 0, 1, 1)))
            return np.frombuffer(FigureCanvasAgg(figure).print_to_buffer()[0], np.uint8)

    odd = ["dark_background", {"text.hinting": "force_autohint", "path.sketch": (1, 100, 2)}]
    assert np.abs(pixels(odd).astype(int) - pixels("default")).mean() < 0.5


@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
@pytest.mark.parametrize(("kind", "width"), [("mainline", 190), ("general", 80)])
def test_a_figure_has_the_height_that_was_asked_for(kind, width):
    svg = nomograms.chart(kind, style=Style(width=f"{width}mm", height="9cm")).to_svg()
    assert (read_svg(svg).width, read_svg(svg).height) == (width, 90)
    assert faults(svg) == []


def test_a_height_that_cannot_be_used_is_refused(tmp_path):
    with pytest.raises(NomogramsError, match="60 to 280 mm"):
        Style(height="2cm")
    with pytest.raises(NomogramsError, match=r"give it \d+ mm or more"):
        nomograms.chart("general", style=Style(width="80mm", height="60mm", language="es"))
    with pytest.raises(NomogramsError, match="a book is made of sheets"):
        nomograms.build(output=tmp_path, style=Style(height="100mm"))


@pytest.mark.parametrize(
    ("name", "said"), [("צינור", "right-to-left"), ("أنبوب", "right-to-left"), ("पाइप", "unjoined")]
)
def test_a_script_that_needs_shaping_gets_a_warning(name, said):
    with pytest.warns(NomogramsWarning, match=said):
        mainline(name)


def test_pipes_that_a_range_drops_are_named():
    catalog = Catalog("c", (Pipe("Thin", 0.045), Pipe("Middle", 0.15), Pipe("Wide", 0.9)))
    with pytest.warns(NomogramsWarning, match="off the chart: Thin, Wide;"):
        chart = nomograms.chart("mainline", catalog=catalog, flow_range="20L/s,200L/s")
    assert ": Thin, Wide" in read_svg(chart.to_svg()).text
    with warnings.catch_warnings(action="error"):
        assert "off the chart" not in nomograms.chart("mainline", catalog=catalog).to_svg()
