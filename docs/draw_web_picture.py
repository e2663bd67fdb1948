"""Redraw the README's picture of the web page. Run it with `make gallery`; it needs Chromium."""

import sys
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps

import nomograms

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests" / "support"))
from browser import PHONE, chromium  # noqa: E402

SCREEN, GAP = {"width": 360, "height": 900}, 36
ADDRESSES = (
    "sheet=dripline-dripline-16&head=1bar&downhill=1%25",
    "sheet=block-dripline-16&length=70m&downhill=1%25&rows=40&row-spacing=1.5m&head=1bar"
    "&submain-downhill=1%25&example=row-spacing",
    "sheet=lateral-pe-16&length=120m&head=10m&flow=0.14L/s&downhill=1%25",
)


def screens(book: Path) -> list[Image.Image]:
    found = []
    with chromium() as browser:
        for address in ADDRESSES:
            with browser.new_page(**PHONE | {"viewport": SCREEN}, device_scale_factor=1.5) as page:
                page.goto(f"{book.as_uri()}#{address}")
                screen = Image.open(BytesIO(page.screenshot())).convert("RGB")
                found.append(ImageOps.expand(screen, 4, "#4d5863"))
    return found


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        pictures = screens(nomograms.build(output=folder, html=True).html)
    width, height = pictures[0].size
    board = Image.new("RGB", (len(pictures) * (width + GAP) - GAP, height), "white")
    for index, picture in enumerate(pictures):
        board.paste(picture, (index * (width + GAP), 0))
    board.quantize(255, Image.Quantize.MEDIANCUT).save(
        ROOT / "output" / "gallery" / "web.png", optimize=True
    )


if __name__ == "__main__":
    main()
