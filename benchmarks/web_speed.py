"""The size of the web page, and how soon a large book shows its first answer."""

import statistics
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
from yardsticks import bare_seconds

import nomograms

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
from browser import PHONE, chromium, chromium_path

HEADER = (
    "name,inside diameter (mm),emitter flow (L/h),rated pressure (bar),exponent,spacing (m),"
    "barb loss\n"
)


def catalog_of_200(folder: Path) -> Path:
    """Every fifth is a dripline, which has three sheets and tables of its own."""
    rows = (
        f"Tube {number},{bore:.3f},,,,,\n"
        if number % 5
        else f"Dripline {number},{bore:.3f},2,1,0.5,0.4,0.3\n"
        for number, bore in enumerate(np.linspace(10, 25, 200))
    )
    (folder / "products.csv").write_text(HEADER + "".join(rows), encoding="utf-8")
    return folder / "products.csv"


def opening_seconds(path: Path) -> float:
    """The median of five new tabs, from asking for the file until its answer can be seen."""
    times = []
    with chromium() as browser:
        for _ in range(5):
            with browser.new_page(**PHONE) as page:
                start = time.perf_counter()
                page.goto(path.as_uri())
                page.wait_for_selector("[data-verdict]")
                times.append(time.perf_counter() - start)
    return statistics.median(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as name, warnings.catch_warnings():
        warnings.simplefilter("ignore", nomograms.NomogramsWarning)  # of the crowded sizing charts
        folder = Path(name)
        book = nomograms.build(output=folder / "default", html=True)
        size = book.html.stat().st_size
        ratio = size / book.pdf.stat().st_size
        measured = f"{size / 1e6:.1f} MB, {ratio:.1f} times the size of its PDF"
        verdict = "met" if ratio <= 3.5 else "missed"
        print(f"| The default book as a web page | {measured} | within 3.5 times | {verdict} |")
        measured, verdict = "no Chromium on the PATH", "skipped"
        if chromium_path():
            page = nomograms.build(catalog_of_200(folder), folder / "large", html=True, jobs=2).html
            taken = opening_seconds(page)
            ratio, size = taken / bare_seconds(), page.stat().st_size
            measured = f"{taken:.2f} s, {ratio:.1f} times the bare import, for {size / 1e6:.0f} MB"
            verdict = "met" if ratio <= 11 else "missed"
        work = "Opening the web page of 200 products"
        print(f"| {work} | {measured} | within 11 times | {verdict} |")


if __name__ == "__main__":
    main()
