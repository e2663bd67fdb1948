"""An author's own charts are bound into the book, and listed in it."""

import re
import shutil

import pytest
from formula_ruler import layout_of
from paper import page_texts

from nomograms import NomogramsError, build, read_settings

CATALOG = "name,inside diameter (mm)\nTube 16,13.6\nPipe 50,45.2\n"


def listed_page(texts, title):
    """The page that the contents or the index give, at the end of the title's row."""
    (page,) = re.findall(rf"\?\s+{title}\s+(\d+)\b", "\n".join(texts))
    return int(page)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "pipes.csv").write_text(CATALOG)
    return tmp_path


def test_the_settings_file_names_formulas_beside_it(folder):
    for name in ("weir", "fertiliser"):
        shutil.copy(f"examples/{name}.toml", folder)
    settings = folder / "book.toml"
    settings.write_text('catalog = "pipes.csv"\nformula = ["weir.toml", "fertiliser.toml"]\n')
    book = build(**read_settings(settings, jobs=2))
    texts = page_texts(book.pdf)
    for title in ("Flow over a weir", "Liquid fertiliser for one watering"):
        assert title in texts[listed_page(texts[1:2], title) - 1]
    svg = folder / "output/svg/formula-flow-over-a-weir.svg"
    assert layout_of(svg.read_text(encoding="utf-8")) == "alignment"


@pytest.mark.sweep
def test_many_formulas_are_listed_in_the_index(folder):
    files = [folder / f"{number}.toml" for number in range(1, 16)]
    for number, file in enumerate(files, start=1):
        file.write_text(f'title = "Times {number}"\nequation = "y = {number}x"\nscales.x = [1, 2]')
    texts = page_texts(build(folder / "pipes.csv", folder / "out", formula=files).pdf)
    assert "y = 15 × x" in texts[listed_page(texts[2:], "Times 15") - 1]


def test_a_formula_without_a_chart_is_named_and_leaves_no_book(folder):
    file = folder / "bad.toml"
    file.write_text('equation = "y = 1/x"\nscales.x = [0, 2]')
    with pytest.raises(NomogramsError, match=r"bad\.toml: .* divides by zero"):
        build(folder / "pipes.csv", folder / "out", formula=[file])
    assert not (folder / "out").exists()
