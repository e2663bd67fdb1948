"""Exponents in phrases are raised. A ^ in users' text is not."""

import io

import pdfplumber
import pytest
from legibility import faults
from paper import read_svg

import nomograms
from nomograms import Catalog, Pipe, Style
from nomograms._base.text import printable
from nomograms._base.units import unit_system
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.exponents import CLOSE, OPEN, marked, stretches
from nomograms.render.fonts import Fonts
from nomograms.render.themes import THEMES
from nomograms.render.typesetting import wrapped


def raised(text):
    return [part for part, is_raised in stretches(text) if is_raised]


@pytest.fixture(scope="module")
def chart():
    catalog = Catalog("c^2", (Pipe(f"A^2 B{OPEN}^3{CLOSE}", 0.045),))
    return nomograms.chart("mainline", catalog=catalog, style=Style(title="T^2"))


@pytest.mark.parametrize(
    ("formula", "exponents"),
    [
        ("Q^1.852 ÷ D^4.871, with", ["1.852", "4.871"]),
        ("Re^0,25, desde", ["0,25"]),
        ("k·h^x. Then", ["x"]),
        ("(1 − a)^(m+1)，其中", ["m+1"]),
        ("q^(1/(m + 1)) and 10^−6", ["1/(m + 1)", "−6"]),
        ("a ^ b", []),
    ],
)
def test_where_an_exponent_ends(formula, exponents):
    assert raised(marked(formula)) == exponents
    assert printable(marked(formula)) == formula


def test_a_phrase_keeps_its_exponents_inside_another_but_not_for_a_terminal():
    say, key = Words(unit_system("metric")), "method.formula"
    assert raised(say("sheet.catalog", name=say(key, factor="1"))) == ["1.852", "4.871"]
    assert raised(say("sheet.catalog", name="Q^2")) == []
    assert "Q^1.852 " in Words(unit_system("metric"), minus_sign="-")(key, factor="1")


@pytest.mark.parametrize("width", [11, 14, 20])
def test_a_line_never_breaks_in_or_before_an_exponent(width):
    canvas = Canvas(THEMES["color"], Fonts())
    lines = wrapped(canvas, "body", marked("a b^(m + 1) cccccccccc^1.852 d"), width)
    assert [part for line in lines for part in raised(line)] == ["m + 1", "1.852"]
    assert not any(stretches(line)[0][1] for line in lines)
    assert max(canvas.width("body", line) for line in lines) <= width


def test_in_the_svg(chart):
    svg = chart.to_svg()
    assert svg.count('<tspan dy="-') == 3
    assert all(text in svg for text in (">T^2<", ">A^2 B^3<", "c^2", ">1.852</tspan>"))
    assert OPEN not in svg
    assert faults(svg) == []


def test_in_the_pdf(chart):
    with pdfplumber.open(io.BytesIO(chart.to_pdf())) as document:
        letters = document.pages[0].chars
    text = "".join(letter["text"] for letter in letters)
    base, exponent, after = (letters[text.index("Q1.852") + step] for step in (0, 1, 6))
    assert 6 <= round(exponent["size"], 3) < base["size"]
    assert exponent["y0"] > base["y0"] + 1.5
    assert after["y0"] == pytest.approx(base["y0"])
    assert "A^2 B^3" in text
    (label,) = (one for one in read_svg(chart.to_svg()).labels if "Q^1.852" in one.text)
    end = max(one["x1"] for one in letters if one["y0"] == pytest.approx(base["y0"]))
    assert end * 25.4 / 72 == pytest.approx(label.corners[1, 0], abs=0.1)


def test_in_matplotlib(chart):
    texts = list(chart.figure().axes[0].texts)
    index = [text.get_text() for text in texts].index("1.852")
    base, exponent = texts[index - 1 : index + 1]
    assert 6 <= exponent.get_fontsize() < base.get_fontsize()
    assert exponent.get_position()[1] < base.get_position()[1] - 0.5
