"""The size of the web page, and how soon a large book shows its first answer."""

import statistics
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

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
        size = nomograms.build(output=folder / "default", html=True).html.stat().st_size / 1e6
        verdict = "met" if size < 3 else "missed"
        print(f"| The default book as a web page | {size:.1f} MB | 3 MB | {verdict} |")
        measured, verdict = "no Chromium on the PATH", "skipped"
        if chromium_path():
            page = nomograms.build(catalog_of_200(folder), folder / "large", html=True, jobs=2).html
            taken = opening_seconds(page)
            measured = f"{taken:.2f} s, {page.stat().st_size / 1e6:.0f} MB"
            verdict = "met" if taken < 3 else "missed"
        print(f"| Opening the web page of 200 products | {measured} | 3 s | {verdict} |")


if __name__ == "__main__":
    main()
