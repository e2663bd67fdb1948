"""The field book, and the care of its folder."""

import json
from pathlib import Path

import pdfplumber
import pypdfium2
import pytest
from legibility import faults
from paper import page_texts, read_pdf, read_svg

import nomograms
from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, Style, build

pytestmark = pytest.mark.xdist_group("book")


def tubes(*names):
    return Catalog(
        "test", tuple(Pipe(name, 0.012 + index / 1000) for index, name in enumerate(names))
    )


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }


def test_the_default_book(book):
    sheets = json.loads(book.manifest.read_text())["sheets"]
    kinds = "lateral dripline block general sizing nonuniform submain-sloped submain-level mainline"
    kinds += " pump-power hours injection field-check"
    assert {sheet["kind"] for sheet in sheets} == set(kinds.split())
    assert sum(sheet["kind"] == "lateral" for sheet in sheets) == 6
    document = pypdfium2.PdfDocument(book.pdf)
    assert len(document) == book.page_count == len(sheets) + 9 <= 34
    assert [mark.get_dest().get_index() for mark in document.get_toc()] == [
        page for page in range(len(document)) if page not in (4, 5)
    ]
    texts = page_texts(book.pdf)
    assert all(
        f"Page {number} of {len(texts)}" in text for number, text in enumerate(texts[1:], start=2)
    )
    for sheet in sheets:
        assert sheet["subject"] in texts[sheet["page"] - 1]
    assert all(pipe.name in texts[-2] for pipe in nomograms.read_catalog().pipes)


def test_each_page_has_the_geometry_of_its_svg(book):
    for page, path in list(enumerate(book.svgs, start=7))[::4]:
        svg = path.read_bytes()
        printed = read_pdf(book.pdf.read_bytes(), svg, page)
        assert (printed.width, printed.height) == pytest.approx((210, 297), abs=0.01)
        for ours, theirs in zip(read_svg(svg).shapes, printed.shapes, strict=True):
            assert theirs.paths[0][0] == pytest.approx(ours.paths[0][0], abs=0.01)


def test_the_pdf_is_vector_with_embedded_fonts(book):
    content = book.pdf.read_bytes()
    assert content.count(b"/BaseFont") == content.count(b"/FontFile2") > 0
    assert b"/Subtype /Image" not in content
    assert b"/PrintScaling /None" in content


def test_text_in_the_pdf_stands_where_the_svg_has_it(book):
    with pdfplumber.open(book.pdf) as document:
        title = next(
            word for word in document.pages[7].extract_words() if word["text"] == "Desirable"
        )
    (label,) = (
        one for one in read_svg(book.svgs[0].read_bytes()).labels if one.text == "Desirable"
    )
    centre = (title["x0"] + title["x1"]) / 2, (title["top"] + title["bottom"]) / 2
    assert label.centre * 72 / 25.4 == pytest.approx(centre, abs=0.5)


@pytest.mark.sweep
def test_a_second_build_on_two_cores_gives_the_same_bytes(book, tmp_path):
    build(output=tmp_path, html=True, jobs=2)
    assert contents(tmp_path) == contents(book.pdf.parent)


@pytest.mark.sweep
def test_all_adds_the_other_charts_and_settings_reach_the_sheets(tmp_path):
    made = build(
        "examples/catalog.csv", tmp_path, all=True, method="refined", limits="10%,20%", exponent=0.7
    )
    assert {sheet["kind"] for sheet in json.loads(made.manifest.read_text())["sheets"]} == set(
        nomograms.CHART_KINDS
    ) - {"formula"}
    tube, line = (
        read_svg((tmp_path / f"svg/lateral-{name}-16.svg").read_bytes()).text
        for name in ("tube", "line")
    )
    assert "Acceptable: 10 % to 20 %" in tube
    assert "exponent 0.7," in tube
    assert "exponent 0.46, spacing 0.4 m, barb loss 0.4" in line


@pytest.mark.sweep
def test_names_are_only_ever_text(tmp_path):
    names = [
        "../../up",
        "<script>&amp;",
        "$\\frac$ {x} %s",
        "a\x00b\nc",
        "CON",
        "same",
        "SAME",
        "same",
        "é" * 900,
        "",
    ]
    made = build(tubes(*names), tmp_path / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    assert (
        len({path.name.lower() for path in made.svgs})
        == len(list((tmp_path / "out/svg").iterdir()))
        == len(names) + 9
    )
    assert [fault for path in made.svgs for fault in faults(path.read_text(encoding="utf-8"))] == []
    for page in (1, 2):
        assert names[page] in read_svg(made.svgs[page].read_bytes()).text
        assert names[page] in page_texts(made.pdf)[page + 7]


@pytest.mark.usefixtures("thin_books")
def test_a_rebuild_removes_only_our_own_stale_sheets(tmp_path):
    build(tubes("kept", "gone"), tmp_path)
    for name in ("notes.txt", "svg/lateral-mine.svg"):
        (tmp_path / name).write_text("mine")
    before = set(contents(tmp_path))
    build(tubes("kept"), tmp_path)
    assert before - set(contents(tmp_path)) == {"svg/lateral-gone.svg"}
    assert set(contents(tmp_path)) < before


@pytest.mark.usefixtures("thin_books")
def test_edited_sheets_are_not_lost(tmp_path):
    build(tubes("kept", "gone"), tmp_path)
    for name in ("kept", "gone"):
        (tmp_path / f"svg/lateral-{name}.svg").write_text(name)
    with pytest.warns(NomogramsWarning, match="had been edited"):
        build(tubes("kept"), tmp_path)
    files = contents(tmp_path)
    assert (files["svg/lateral-kept.edited-1.svg"], files["svg/lateral-gone.svg"]) == (
        b"kept",
        b"gone",
    )
    assert files["svg/lateral-kept.svg"].startswith(b"<?xml")


@pytest.mark.usefixtures("thin_books")
@pytest.mark.parametrize("name", ["field-book.pdf", "manifest.json", "svg/general.svg", "svg"])
def test_a_file_that_we_did_not_make_is_never_replaced(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("{}")
    with pytest.raises(NomogramsError, match=Path(name).name):
        build(tubes("a"), tmp_path)
    assert contents(tmp_path) == {name: b"{}"}


@pytest.mark.usefixtures("thin_books")
def test_a_manifest_cannot_point_outside_our_names(tmp_path):
    made = build(tubes("a"), tmp_path / "out")
    manifest = json.loads(made.manifest.read_text())
    for name in ("../copy.svg", "svg/../../copy.svg", "copy.svg"):
        (tmp_path / "out" / name).write_bytes(made.svgs[0].read_bytes())
        manifest["files"][name] = manifest["files"]["svg/lateral-a.svg"]
    made.manifest.write_text(json.dumps(manifest))
    build(tubes("a"), tmp_path / "out")
    assert len(list(tmp_path.rglob("copy.svg"))) == 2


@pytest.mark.usefixtures("thin_books")
def test_an_interrupt_while_drawing_leaves_the_earlier_book(tmp_path):
    def interrupt(done, total):
        if done == 3:
            raise KeyboardInterrupt

    build(tubes("old"), tmp_path)
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt):
        build(tubes("new"), tmp_path, progress=interrupt)
    assert contents(tmp_path) == before


@pytest.mark.usefixtures("thin_books")
@pytest.mark.parametrize("move", [1, 4, 9])
def test_a_failure_while_moving_files_leaves_the_earlier_book(tmp_path, monkeypatch, move):
    build(tubes("old"), tmp_path)
    before, moves, replace = contents(tmp_path), [], Path.replace

    def failing(source, target):
        moves.append(source)
        if len(moves) == move:
            raise PermissionError(13, "Permission denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", failing)
    with pytest.raises(NomogramsError, match="Permission denied"):
        build(tubes("new"), tmp_path, style=Style(theme="mono"))
    assert contents(tmp_path) == before


@pytest.mark.usefixtures("thin_books")
def test_the_build_after_a_killed_one_clears_up(tmp_path):
    killed = build(tubes("half"), tmp_path / "other")
    build(tubes("old"), tmp_path / "out")
    staging = tmp_path / "out/.nomograms-build-left"
    staging.mkdir()
    killed.manifest.rename(staging / "manifest.json")
    killed.svgs[0].rename(tmp_path / "out/svg" / killed.svgs[0].name)
    build(tubes("new"), tmp_path / "out")
    assert contents(tmp_path / "out") == contents(
        build(tubes("new"), tmp_path / "clean").pdf.parent
    )
