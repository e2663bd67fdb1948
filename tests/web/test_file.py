"""The page as a file: its size, its place in a book's folder, and who loads its code."""

import json
import subprocess
import sys

import pytest

import nomograms

pytestmark = pytest.mark.xdist_group("book")


def test_the_default_book_can_be_sent_in_a_chat(book):
    assert book.html == book.pdf.with_name("field-book.html")
    assert book.html.stat().st_size < 3e6
    manifest = json.loads(book.manifest.read_bytes())
    assert manifest["html"] == "field-book.html"
    assert "field-book.html" in manifest["files"]


@pytest.mark.sweep
@pytest.mark.usefixtures("thin_books")
@pytest.mark.filterwarnings("ignore::nomograms.NomogramsWarning")
def test_our_page_is_replaced_or_removed_and_a_users_never(run, file, tmp_path):
    catalog, page = (
        file("name,inside diameter (mm)\nTube,14\n"),
        tmp_path / "output/field-book.html",
    )
    settings = file(f'catalog = "{catalog.name}"\nhtml = true\njobs = 1\n', "book.toml")
    status, printed, _ = run("build", "--settings", settings)
    assert status == 0
    assert str(page) in printed
    assert nomograms.build(catalog, page.parent).html is None
    assert not page.exists()
    page.write_text("mine")
    status, _, error = run("build", catalog, "-o", page.parent, "--html")
    assert (status, page.read_text()) == (2, "mine")
    assert "field-book.html is in the way" in error


@pytest.mark.sweep
def test_another_process_writes_the_same_bytes_and_loads_the_web_code_only_for_html(tmp_path):
    program = """
import sys
from nomograms._cli import main
for name in ("chart.svg", "chart.html"):
    main(["chart", "mainline", "-o", f"{sys.argv[1]}/{name}"])
    print("web code:", any("._web" in one or "render.html" in one for one in sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True, text=True)
    loaded = [line for line in done.stdout.splitlines() if line.startswith("web code")]
    assert loaded == ["web code: False", "web code: True"], done.stderr
    assert (tmp_path / "chart.html").read_bytes() == nomograms.chart("mainline").to_html().encode()
