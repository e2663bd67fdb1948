"""Redraw the pictures of the README and the docs. Run it with `make gallery`."""

from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import nomograms
from nomograms import Chart, Style

ROOT = Path(__file__).resolve().parent.parent


def picture(chart: Chart, dpi: int) -> Image.Image:
    page = pypdfium2.PdfDocument(chart.to_pdf())[0].render(scale=2 * dpi / 72).to_pil()
    return ImageOps.expand(page.convert("RGB").reduce(2), 1, "#c8ced4")


def save(name: str, charts: list[Chart], dpi: int, columns: int = 2) -> None:
    pictures, gap = [picture(chart, dpi) for chart in charts], 12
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
    save("dripline-general", [chart("dripline", pipe="Dripline 16"), chart("general")], 95)
    save("sizing-mainline", [chart("sizing"), chart("mainline")], 95)
    save("submains", [chart("submain-sloped"), chart("submain-level")], 95)
    case = nomograms.design_lateral(pipe="Dripline 16", length="85m", head="1bar", uphill="0.5%")
    save("nonuniform-case", [chart("nonuniform"), case.chart()], 95)
    mainline = nomograms.design_mainline(
        examples / "mainline.csv", head="20m", required_head="17.5m"
    )
    save(
        "mainline-hose",
        [mainline.chart(), nomograms.design_hose(length="40m", head="6m").chart()],
        95,
    )
    extras = nomograms.CHART_KINDS[nomograms.CHART_KINDS.index("compensation") :]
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
