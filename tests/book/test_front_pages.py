"""The pages without a chart, and every page number that the book gives."""

import re
from contextlib import suppress

import pytest
from legibility import faults
from paper import read_svg
from PIL import Image
from sweeps import swept

import nomograms
from nomograms import Catalog, Pipe, Style
from nomograms._book import binding
from nomograms.render.svg import to_svg

pytestmark = pytest.mark.xdist_group("book")

REFERENCE = re.compile(r"“([^“”]+)” \((?:pages? (\d+)(?: to (\d+))?|see the index on page (\d+))\)")


def has_title(text, title):
    if "Every sheet" in text:  # this page has a heading for each kind of sheet
        return title == "Assumptions"
    return "Find your question" not in text and bool(re.search(f"(?<!“){title} ", text))


@pytest.mark.parametrize("which", ["printed", swept("bucket_book")])
def test_every_reference_leads_to_the_sheet_that_it_names(request, which):
    book = request.getfixturevalue(which)
    subjects = {sheet["page"]: sheet["subject"] for sheet in book.sheets}
    for page, text in book.texts.items():
        found = REFERENCE.findall(text)
        assumptions = re.findall(r"Assumptions: page (\d+)", text)
        assert assumptions == [str(max(book.texts))] * (page in subjects)
        assert len(found) + len(assumptions) == len(re.findall(r"\bpages? \d", text))
        assert found or page not in subjects, f"page {page} leads nowhere"
        for title, first, last, index in found:
            if index or title == "Index by product":
                assert title in book.texts[int(index or first)].partition("Find your question")[2]
                continue
            for target in range(int(first), int(last or first) + 1):
                assert has_title(book.texts[target], title), (page, title, target)
            own = [
                n
                for n in subjects
                if subjects[n] == subjects.get(page) != "" and has_title(book.texts[n], title)
            ]
            assert not own or (own[0], own[-1]) == (int(first), int(last or first))


def test_the_contents_and_the_index_give_the_right_pages(printed):
    contents = printed.texts[2]
    entries = re.findall(r"\? ([A-Z][A-Za-z, ]+?) (\d+)(?:–(\d+))?(?= )", contents)
    assert len(entries) == 15
    for title, first, last in entries:
        pages = [page for page, text in printed.texts.items() if has_title(text, title)]
        assert pages == list(range(int(first), int(last or first) + 1))
    products, series = (
        ("dripline", "block", "lateral"),
        ("sizing", "submain-sloped", "submain-level", "mainline"),
    )
    for sheet in filter(lambda sheet: sheet["subject"], printed.sheets):
        kinds = products if sheet["kind"] in products else series
        cells = [str(*printed.pages_of(kind, sheet["subject"])) or "–" for kind in kinds]
        assert " ".join([sheet["subject"], *cells]) in contents


def test_the_last_page_has_each_assumption_once_and_the_sheets_leave_it_out(printed):
    *others, last = printed.texts.values()
    for assumption in (
        "It leaves out the loss at the barbs",
        "Each run is solved emitter by emitter",
    ):
        assert last.count(assumption) == 1
        assert not any(assumption in text for text in others)


class _StopError(Exception):
    pass


@pytest.fixture
def pages_without_charts(monkeypatch, tmp_path):
    """Build a book without drawing its sheets, and give its other pages as SVG."""

    def build(catalog, style):
        svgs = []

        def keep(pages, *_):
            svgs.extend(to_svg(page.drawing).decode() for page in pages)
            raise _StopError

        monkeypatch.setattr(binding, "_sheet_pages", lambda *_: ())
        monkeypatch.setattr(binding, "to_pdf", keep)
        with suppress(_StopError):
            nomograms.build(catalog, tmp_path / "book", style=style, all=True)
        return svgs

    return build


@pytest.mark.parametrize(
    ("count", "style"),
    [
        (1, {"theme": "mono"}),
        (9, {"paper": "letter", "language": "es", "title": "W" * 200, "organisation": "M " * 250}),
        (70, {"language": "zh", "units": "us"}),
    ],
)
def test_the_pages_without_charts_are_legible(pages_without_charts, tmp_path, count, style):
    pipes = [
        Pipe(
            f"Product {n} " + "W" * (n * 7 % 90),
            0.012 * 1.04**n,
            f"Series {n % 5}" * 3,
            pressure_rating=40,
        )
        for n in range(count)
    ]
    Image.new("RGB", (90, 30), "green").save(tmp_path / "logo.png")
    svgs = pages_without_charts(
        Catalog("long name " * 20, tuple(pipes)), Style(logo=tmp_path / "logo.png", **style)
    )
    assert [fault for svg in svgs for fault in faults(svg)] == []
    assert [len(read_svg(svg).pictures) for svg in svgs] == [1] * len(svgs)


def test_a_catalog_of_driplines_alone_can_have_all_charts(pages_without_charts):
    contents = read_svg(pages_without_charts("driplines", Style())[1]).text
    assert "Gravity-fed submain in pressure zones" in contents


def test_a_large_catalog_gets_an_index_in_the_order_of_its_names(pages_without_charts):
    pipes = tuple(Pipe(f"Tube {n}", 0.012 + n / 1e5) for n in range(60, 0, -1))
    texts = [read_svg(svg).text for svg in pages_without_charts(Catalog("many", pipes), Style())]
    first = int(re.search(r"Lateral on a uniform slope index, page (\d+)", texts[1])[1])
    index = [text for text in texts[7:] if "Index by product" in text]
    assert f"Page {first} of" in index[0]
    assert re.findall(r"Tube (\d+) (\d+)", " ".join(index)) == [
        (str(n), str(68 - n)) for n in range(1, 61)
    ]


@pytest.mark.parametrize(
    ("above", "style", "named"),
    [
        ("Acme pipes 2027\n", Style(organisation="Acme"), ["Acme pipes 2027"]),
        ("", Style(organisation="Acme"), []),
        ("", Style(), ["list_v3"]),
    ],
)
def test_the_cover_names_the_catalog_by_its_title(
    pages_without_charts, tmp_path, above, style, named
):
    (tmp_path / "list_v3.csv").write_text(f"{above}name,inside diameter (mm)\nPE 16,13.6\n")
    cover = read_svg(pages_without_charts(tmp_path / "list_v3.csv", style)[0]).text
    assert re.findall("catalog “(.*)”", cover) == named
