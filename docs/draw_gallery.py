"""Redraw the pictures of the README and the docs. Run it with `make gallery`."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import nomograms
from nomograms import Chart, Style

ROOT = Path(__file__).resolve().parent.parent


def picture(pdf: bytes, dpi: int, page: int = 1) -> Image.Image:
    image = pypdfium2.PdfDocument(pdf)[page - 1].render(scale=2 * dpi / 72).to_pil()
    return ImageOps.expand(image.convert("RGB").reduce(2), 1, "#c8ced4")


def save(name: str, charts: list[Chart], dpi: int, columns: int = 2) -> None:
    save_pictures(name, [picture(chart.to_pdf(), dpi) for chart in charts], columns)


def save_pictures(name: str, pictures: list[Image.Image], columns: int) -> None:
    gap = 12
    width, height = (
        max(sides) + gap for sides in zip(*(one.size for one in pictures), strict=True)
    )
    rows = -(-len(pictures) // columns)
    board = Image.new(
        "RGB", (min(columns, len(pictures)) * width - gap, rows * height - gap), "white"
    )
    for index, one in enumerate(pictures):
        board.paste(one, (index % columns * width, index // columns * height))
    board.quantize(255, Image.Quantize.MEDIANCUT).save(
        ROOT / "output" / "gallery" / f"{name}.png", optimize=True
    )


def main() -> None:
    chart, examples = nomograms.chart, ROOT / "examples"
    figure = Style(width="100mm")
    save("lateral", [chart("lateral", pipe="PE 16")], 120)
    save("block", [chart("block", pipe="Dripline 16")], 120)
    with tempfile.TemporaryDirectory() as folder:
        book = nomograms.build(output=folder).pdf.read_bytes()
    save_pictures("book", [picture(book, 95, page) for page in (1, 3, 4, 5)], columns=2)
    save("dripline-general", [chart("dripline", pipe="Dripline 16"), chart("general")], 95)
    save("sizing-mainline", [chart("sizing"), chart("mainline")], 95)
    save("submains", [chart("submain-sloped"), chart("submain-level")], 95)
    case = nomograms.design_lateral(pipe="Dripline 16", length="85m", head="1bar", uphill="0.5%")
    save("nonuniform-case", [chart("nonuniform"), case.chart()], 95)
    mainline = nomograms.design_mainline(
        examples / "mainline.csv", head="20m", required_head="17.5m"
    )
    block = nomograms.design_block(
        pipe="Dripline 16",
        rows=40,
        row_spacing="1.5m",
        length="70m",
        last_length="45m",
        back_length="40m",
        downhill="1%",
        head="1bar",
        submain_taper=True,
    )
    hose = nomograms.design_hose(length="40m", head="6m")
    save("answers", [block.chart(), mainline.chart(), hose.chart()], 80, columns=3)
    rectangle = nomograms.design_field(
        length="300m",
        width="160m",
        row_spacing="1.5m",
        downhill="1%",
        pipe="Line 16",
        catalog=examples / "prices.csv",
        source_flow="12L/s",
        need="6mm/day",
        distance="50m",
        lift="5m",
    )
    save("field", [rectangle.chart(), nomograms.design_field(examples / "field.toml").chart()], 95)
    save("running", [chart(kind) for kind in ("pump-power", "hours", "injection")], 80, columns=3)
    check = nomograms.check_readings(examples / "readings.csv", block="South", pipe="Dripline 16")
    save("field-check", [chart("field-check"), check.chart()], 95)
    files = [examples / f"{name}.toml" for name in ("weir", "fertiliser", "colebrook")]
    save("formulas", [chart("formula", file=file) for file in files], 80, columns=3)
    kinds = nomograms.CHART_KINDS
    extras = kinds[kinds.index("compensation") : kinds.index("formula")]
    save("extras", [chart(kind, style=figure) for kind in extras], 125, columns=3)
    styles = (
        Style(width="80mm", units="us"),
        Style(width="80mm", theme="mono", language="es"),
        Style(width="80mm", language="zh"),
    )
    save(
        "figures",
        [chart("lateral", diameter="0.6in", style=style) for style in styles],
        160,
        columns=3,
    )


if __name__ == "__main__":
    main()
