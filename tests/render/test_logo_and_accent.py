"""A supplier's logo and colour."""

import base64
import io
import re

import numpy as np
import pypdfium2
import pytest
from legibility import faults
from paper import read_svg
from PIL import Image

import nomograms
from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, Style

RED, BLUE, WHITE = (200, 0, 0), (0, 0, 200), (255, 255, 255)


def sheet(**style):
    return nomograms.chart("uniformity", style=Style(**style))


def flag(size=(120, 60)):
    """Red, with a blue top left quarter and a clear bottom right quarter."""
    image, (width, height) = Image.new("RGBA", size, RED), size
    image.paste((*BLUE, 255), (0, 0, width // 2, height // 2))
    image.paste((0, 0, 0, 0), (width // 2, height // 2, width, height))
    return image


def in_svg(chart):
    (content,) = re.findall(r'href="data:image/\w+;base64,([^"]+)', chart.to_svg())
    return Image.open(io.BytesIO(base64.b64decode(content)))


def quarters(chart, page):
    """The colours of the logo's top left, top right and bottom right."""
    (logo,) = read_svg(chart.to_svg()).pictures
    spots = (logo.corners[:3] + logo.centre) / 2 * page.width / 210
    return np.array([page.convert("RGB").getpixel(tuple(spot)) for spot in spots.astype(int)])


def printed(chart):
    return pypdfium2.PdfDocument(chart.to_pdf())[0].render().to_pil()


def test_every_format_shows_the_logo_with_its_transparency(tmp_path):
    flag().save(tmp_path / "logo.png")
    chart = sheet(logo=tmp_path / "logo.png")
    for page in (printed(chart), Image.open(io.BytesIO(chart.to_png(50)))):
        assert quarters(chart, page) == pytest.approx(np.array([BLUE, RED, WHITE]), abs=3)
    assert in_svg(chart).tobytes() == flag().tobytes()


@pytest.mark.parametrize("ground", [(0, 0, 0, 0), (255, 255, 255, 255)])
def test_a_small_logo_on_a_large_ground_keeps_its_pixels(tmp_path, ground):
    image = Image.new("RGBA", (3000, 2000), ground)
    image.paste(flag(), (700, 900))
    image.save(tmp_path / "logo.png")
    assert in_svg(sheet(logo=tmp_path / "logo.png")).tobytes() == flag().tobytes()


@pytest.mark.parametrize("mode", ["RGB", "CMYK"])
def test_a_photograph_is_turned_upright_and_scaled_down(tmp_path, mode):
    notes = Image.Exif()
    notes[0x0112] = 6  # to be turned a quarter clockwise
    stored = flag((1400, 700)).convert("RGB").rotate(90, expand=True)
    stored.convert(mode).save(tmp_path / "logo.jpg", exif=notes)
    chart = sheet(logo=tmp_path / "logo.jpg")
    assert quarters(chart, printed(chart))[:2] == pytest.approx(np.array([BLUE, RED]), abs=8)
    assert in_svg(chart).size == (336, 168)  # 28 by 14 mm at 300 dpi
    assert not in_svg(chart).getexif()


def test_mono_has_a_grey_logo_and_16_bits_keep_their_shade(tmp_path):
    flag().save(tmp_path / "logo.png")
    Image.new("I;16", (20, 20), 100 * 257).save(tmp_path / "deep.png")
    assert in_svg(sheet(logo=tmp_path / "logo.png", theme="mono")).mode == "LA"
    assert in_svg(sheet(logo=tmp_path / "deep.png")).getpixel((5, 5)) == (100, 100, 100)


@pytest.mark.parametrize("size", [(900, 20), (20, 900)])
def test_the_title_block_makes_room(tmp_path, size):
    flag(size).save(tmp_path / "logo.png")
    chart = sheet(logo=tmp_path / "logo.png", title="Wide " * 60, organisation="Name " * 60)
    assert faults(chart.to_svg()) == []


@pytest.mark.usefixtures("thin_books")
def test_a_book_stores_its_logo_once_and_shows_it_on_every_page(tmp_path):
    flag().convert("RGB").save(tmp_path / "logo.png")
    catalog, style = Catalog("c", (Pipe("A", 0.1),)), Style(logo=tmp_path / "logo.png")
    pdf = nomograms.build(catalog, tmp_path / "book", style=style).pdf.read_bytes()
    assert pdf.count(b"/Subtype /Image") == 1
    for page in pypdfium2.PdfDocument(pdf):
        assert list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))


def saved(image, encoding="png"):
    file = io.BytesIO()
    image.save(file, encoding)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"<svg/>", "not a PNG or JPEG"),
        (lambda: saved(flag(), "gif"), "not a PNG or JPEG"),
        (lambda: saved(flag())[:100], "damaged"),
        (lambda: saved(Image.new("1", (8000, 7000))), "over 50 million pixels"),
        (lambda: saved(Image.new("RGBA", (9, 9), WHITE)), "would not show"),
        (lambda: saved(Image.new("RGBA", (9, 9))), "would not show"),
        (lambda: bytes(21 * 2**20), "larger than 20 MB; scale the picture down"),
    ],
)
def test_a_logo_that_cannot_be_used_is_refused(file, content, cause):
    with pytest.raises(NomogramsError, match=f"logo.png.*{cause}"):
        sheet(logo=file(content(), "logo.png"))


def inks(svg):
    groups = re.findall(r'<g [^>]*?"(#\w+)"[^>]*>\s*<\w+ class="([^"]+)"', svg)
    return {classes: colour for colour, classes in groups}


def test_the_accent_colours_the_frame_and_nothing_else():
    plain, green = (
        inks(nomograms.chart("general", style=Style(accent=accent)).to_svg())
        for accent in (None, "1A7F4B")
    )
    assert dict(green.items() - plain.items()) == dict.fromkeys(
        ("nm-title", "nm-question", "nm-rule", "nm-rule nm-strong"), "#1a7f4b"
    )


def test_a_pale_accent_is_darkened_for_text():
    assert "#747474" <= inks(sheet(accent="#fff").to_svg())["nm-question"] <= "#767676"  # WCAG AA
    assert re.fullmatch(r"#(7.)\1(00)", inks(sheet(accent="#ff0").to_svg())["nm-title"])


def test_an_accent_that_is_not_used_says_so():
    with pytest.raises(NomogramsError, match="not a colour code"):
        Style(accent="greenish")
    with pytest.warns(NomogramsWarning, match="accent colour is not used"):
        assert sheet(accent="#1a7f4b", theme="mono").to_svg() == sheet(theme="mono").to_svg()
    with pytest.warns(NomogramsWarning, match="no logo and no accent"):
        sheet(accent="#1a7f4b", figure=True)
