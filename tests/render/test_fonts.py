"""Our own face, and a user's regular and bold ones."""

import io
import shutil
from pathlib import Path

import matplotlib
import pdfplumber
import pytest
from fontTools.ttLib import TTFont
from paper import OWN_FONTS

import nomograms
from nomograms import NomogramsError, Style

FONTS = Path(matplotlib.get_data_path()) / "fonts"
REGULAR, BOLD = FONTS / "ttf" / "DejaVuSerif.ttf", FONTS / "ttf" / "DejaVuSerif-Bold.ttf"


def faces(title="Title", **style):
    """The faces of a sheet's title and of its first step."""
    chart = nomograms.chart("reach-error", style=Style(title=title, **style))
    with pdfplumber.open(io.BytesIO(chart.to_pdf())) as document:
        letters = document.pages[0].chars
    text = "".join(letter["text"] for letter in letters)
    names = (letters[text.index(word)]["fontname"] for word in (title, "Find"))
    return [name.partition("+")[2].rpartition("-")[0] for name in names]


@pytest.mark.parametrize(
    ("style", "metrics"), [("Regular", "Helvetica"), ("Bold", "Helvetica-Bold")]
)
def test_our_face_has_the_widths_of_arial_and_helvetica(style, metrics):
    from reportlab.pdfbase.pdfmetrics import stringWidth

    with TTFont(OWN_FONTS / f"NomogramsSans-{style}.ttf") as font:
        for letter in [*map(chr, range(32, 127)), *"áéñóú¿×°"]:
            width = font["hmtx"][font.getBestCmap()[ord(letter)]][0] / 2048
            assert width == pytest.approx(stringWidth(letter, metrics, 1), abs=0.001), letter
        names = [str(name) for name in font["name"].names if name.nameID in (1, 3, 4, 6)]
    assert "Liberation" not in " ".join(names)  # its licence reserves that name


def test_an_svg_asks_for_arial_first():
    assert """font-family="'Arial', """ in nomograms.chart("reach-error").to_svg()


def test_a_letter_that_our_face_lacks_comes_from_dejavu():
    assert faces() == ["NomogramsSans-Bold", "NomogramsSans-Regular"]
    assert faces("Ⴔ∅") == ["DejaVuSans-Bold", "NomogramsSans-Regular"]


@pytest.mark.parametrize("font", [REGULAR, f"{REGULAR},{BOLD}", [BOLD, REGULAR]])
def test_a_bold_face_is_given_or_found_beside_the_regular_one(font):
    assert faces(font=font) == ["DejaVuSerif-Bold", "DejaVuSerif"]


def test_two_faces_come_from_the_flag_or_from_a_settings_file(run, tmp_path):
    shutil.copy(REGULAR, tmp_path / "light.ttf")
    shutil.copy(BOLD, tmp_path / "heavy.ttf")
    flags = ["--font", tmp_path / "light.ttf", "--font", tmp_path / "heavy.ttf"]
    assert run("chart", "reach-error", *flags, "-o", tmp_path / "a.svg")[0] == 0
    (tmp_path / "book.toml").write_text('font = ["light.ttf", "heavy.ttf"]')
    style = nomograms.read_settings(tmp_path / "book.toml")["style"]
    assert faces(font=style.font) == ["DejaVuSerif-Bold", "DejaVuSerif"]
    svg = nomograms.chart("reach-error", style=style).to_svg()
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == svg


def test_a_face_alone_sets_all_the_text(tmp_path):
    alone = shutil.copy(REGULAR, tmp_path / "a,b.ttf")
    assert faces(font=str(alone)) == ["DejaVuSerif", "DejaVuSerif"]
    with pytest.raises(NomogramsError, match="one file, or a regular and a bold one"):
        faces(font=[REGULAR] * 3)


@pytest.mark.parametrize(
    ("bits", "is_allowed"), [(0x2, False), (0x100, False), (0x200, False), (0x4, True), (0xA, True)]
)
def test_the_licence_bits_are_heeded(tmp_path, bits, is_allowed):
    with TTFont(OWN_FONTS / "NomogramsSans-Bold.ttf") as font:
        font["OS/2"].fsType = bits
        font.save(tmp_path / "licensed.ttf")
    if is_allowed:
        assert faces(font=[REGULAR, tmp_path / "licensed.ttf"])[0] == "NomogramsSans-Bold"
    else:
        with pytest.raises(NomogramsError, match=r"licensed\.ttf: its licence forbids embedding"):
            faces(font=[REGULAR, tmp_path / "licensed.ttf"])
