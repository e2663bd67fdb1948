"""Figures for authors: SVG structure, PNG, Matplotlib, fonts and languages."""

import io
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pypdfium2
import pytest
from matplotlib.figure import Figure
from paper import SVG, page_texts, read_svg
from PIL import Image, ImageFilter
from sweeps import sampled

import nomograms
from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, Style
from nomograms.render.installed_fonts import installed_font


def lateral(name="PE 16", **style):
    return nomograms.chart(
        "lateral", catalog=Catalog("c", (Pipe(name, 0.0136),)), style=Style(**style)
    )


def test_the_structure_of_the_svg():
    root = ElementTree.fromstring(lateral().to_svg())
    assert [root.get(name) for name in ("width", "height", "viewBox")] == [
        "210mm",
        "297mm",
        "0 0 210 297",
    ]
    assert root.find(f"{SVG}title").text == "Lateral on a uniform slope"
    assert "13.6 mm" in root.find(f"{SVG}desc").text
    assert {element.tag for element in root.iter() if element.get("transform")} == {f"{SVG}text"}
    assert not [
        element for element in root.iter() if element.get("id") or element.tag == f"{SVG}style"
    ]
    bands = [
        element for element in root.iter(f"{SVG}path") if "band" in element.get("class").split()
    ]
    assert [band.get("data-band") for band in bands] == [
        "not-acceptable",
        "acceptable",
        "desirable",
    ]
    assert all(re.fullmatch(r"(M[ \d.]+(L[ \d.]+)+Z ?)+", band.get("d")) for band in bands)


@pytest.mark.parametrize(("paper", "size"), [("letter", (612, 792)), ("a3", (841.89, 1190.55))])
def test_true_paper_sizes(paper, size):
    assert pypdfium2.PdfDocument(lateral(paper=paper).to_pdf())[0].get_size() == pytest.approx(
        size, abs=0.01
    )


def test_a_figure_is_laid_out_again():
    narrow, wide = (read_svg(lateral(width=width).to_svg()) for width in ("80mm", "190mm"))
    assert (narrow.width, wide.width) == (80, 190)
    assert len(narrow.curves("flow")) < len(wide.curves("flow"))
    assert len(narrow.scale("gain-ratio").values) < len(wide.scale("gain-ratio").values)
    assert wide.find("step") == []
    assert "Example" not in wide.text
    assert "Bore 13.6 mm" in narrow.text


def test_us_sheets_have_round_us_values():
    paper = read_svg(lateral(units="us").to_svg())
    assert {1, 1.5, 2, 5} <= set(paper.curves("flow"))
    assert "1 psi = 2.31 ft of head" in paper.text
    assert not re.search(r"\d (mm?|L/s|bar)\b", paper.text)


def test_mono_is_pure_black_and_white_and_hatched():
    svg = lateral(theme="mono").to_svg()
    assert set(re.findall(r"#[0-9a-f]{6}", svg)) == {"#000000", "#ffffff"}
    assert read_svg(svg).find("hatch")


def test_colour_bands_differ_in_grey():
    picture = (
        Image.open(io.BytesIO(lateral().to_png(100)))
        .convert("L")
        .filter(ImageFilter.MedianFilter(9))
    )
    paper = read_svg(lateral().to_svg())
    spots = [
        (paper.scale("gain-ratio").place(0.05), paper.scale("friction-ratio").place(a))
        for a in (0.07, 0.35, 0.75)
    ]
    greys = [picture.getpixel((round(x / 0.254), round(y / 0.254))) for x, y in spots]
    assert np.diff(greys).min() > 20


@pytest.mark.parametrize("kind", sampled(["lateral", "dripline", "mainline"]))
def test_the_png_looks_like_the_pdf(kind):
    chart = (
        nomograms.chart(kind, catalog="examples/catalog.csv", style=Style(width="127mm"))
        if kind != "lateral"
        else lateral(width="127mm")
    )
    png = Image.open(io.BytesIO(chart.to_png(200)))
    assert (png.width, round(png.info["dpi"][0])) == (1000, 200)
    pdf = pypdfium2.PdfDocument(chart.to_pdf())[0].render(scale=200 / 72).to_pil().resize(png.size)
    first, second = (
        np.asarray(one.convert("L").filter(ImageFilter.GaussianBlur(4)), dtype=float)
        for one in (png, pdf)
    )
    assert (
        np.abs(first - second).mean() < np.abs(first - np.roll(second, 8, axis=1)).mean() / 3
    )  # 1 mm


def test_drawing_into_axes_leaves_matplotlibs_state_alone():
    before, figure = dict.copy(matplotlib.rcParams), Figure(figsize=(10, 5))
    left, right = figure.subplots(1, 2)
    lateral("$\\bad{ 50% #1$").draw(left)
    figure.savefig(io.BytesIO(), format="png")
    assert any("$\\bad{ 50% #1$" in text.get_text() for text in left.texts)
    assert min(text.get_fontsize() for text in left.texts) >= 6
    assert not right.texts
    assert lateral(width="127mm").figure().get_figwidth() == 5
    assert dict.copy(matplotlib.rcParams) == before


@pytest.mark.sweep
def test_pyplot_is_never_imported():
    script = (
        "import nomograms, sys; chart = nomograms.chart('uniformity'); "
        "chart.to_png(30); chart.draw(chart.figure().axes[0])"
    )
    subprocess.run(
        [sys.executable, "-c", f"{script}; assert 'matplotlib.pyplot' not in sys.modules"],
        check=True,
    )


def test_small_axes_get_a_warning():
    with pytest.warns(NomogramsWarning, match="under 6 pt"):
        lateral().draw(Figure(figsize=(2, 2)).subplots())


def test_a_chart_shows_itself_in_a_notebook():
    assert lateral()._repr_svg_().startswith("<svg")


def test_title_and_organisation():
    text = read_svg(lateral(title="Manual <2>", organisation="Valley & Co").to_svg()).text
    assert all(part in text for part in ("Manual <2>", "Valley & Co", "Lateral on a uniform slope"))


def test_spanish_has_decimal_commas_but_its_data_does_not():
    paper = read_svg(lateral(language="es").to_svg())
    assert re.findall(r"\d\.\d", paper.text.replace(nomograms.__version__, "")) == []
    assert 0.15 in paper.curves("flow")


def test_chinese_uses_the_trades_terms():
    for kind, term in (("general", "毛管"), ("submain-level", "支管"), ("mainline", "干管")):
        assert term in read_svg(nomograms.chart(kind, style=Style(language="zh")).to_svg()).text


def test_a_given_font_is_embedded():
    font = matplotlib.get_data_path() + "/fonts/ttf/DejaVuSerif.ttf"
    assert b"DejaVuSerif" in lateral(font=font).to_pdf()
    assert "'DejaVu Serif'" in lateral(font=font).to_svg()
    with pytest.raises(NomogramsError, match="no such file"):
        lateral(font="missing.ttf")


@pytest.mark.skipif(
    not installed_font("管ホ", lambda path: path.suffix != ".otf" and "CJK" not in path.name),
    reason="no CJK TrueType font is installed",
)
def test_an_installed_font_is_embedded_for_a_name_that_needs_it():
    pdf = lateral("给水管 ホース").to_pdf()
    assert "给水管 ホース" in page_texts(pdf)[0]
    assert pdf.count(b"/BaseFont") == pdf.count(b"/FontFile2") == 3


@pytest.mark.sweep
def test_without_a_font_the_pdf_falls_back_and_warns(file, tmp_path):
    def chart(name):
        command = [
            sys.executable,
            "-m",
            "nomograms",
            "chart",
            "lateral",
            "--catalog",
            catalog,
            "-o",
            tmp_path / name,
        ]
        return subprocess.run(
            command, env=os.environ | {"NOMOGRAMS_FONT_PATH": ""}, capture_output=True, check=False
        )

    catalog = file("name,bore (mm)\n给水管 ท่อ,13.6\n")
    done = chart("a.pdf")
    assert (done.returncode, b"standard CJK fonts" in done.stderr, b"stands in" in done.stderr) == (
        0,
        True,
        True,
    )
    assert "给水管 ???" in page_texts(tmp_path / "a.pdf")[0]
    assert (chart("a.png").returncode, (tmp_path / "a.png").exists()) == (2, False)
