"""Other people's machines: open files, permissions, worker processes and two builds at once."""

import errno
import multiprocessing
import os
import stat
from dataclasses import replace
from pathlib import Path

import pytest

import nomograms
from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, build
from nomograms._api.style import page_setup
from nomograms._book.folder import staged
from nomograms._book.places import Place
from nomograms._book.plan import BookKind, BookSettings, Draft, plan_sheets
from nomograms._book.workers import drawn_sheets
from nomograms._page.sheet import Sheet

pytestmark = pytest.mark.usefixtures("thin_books")

ONE_PIPE = Catalog("c", (Pipe("A", 0.1),))
posix = pytest.mark.skipif(os.name != "posix", reason="Windows has no file modes")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_a_file_that_a_viewer_holds_open_is_named(tmp_path, monkeypatch):
    book, move = build(ONE_PIPE, tmp_path), Path.replace
    before = book.pdf.read_bytes()

    def as_on_windows(source, target):
        if book.pdf in (source, target):
            raise PermissionError(errno.EACCES, "It is being used by another process")
        return move(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    for write in (
        lambda: build(ONE_PIPE, tmp_path),
        lambda: nomograms.chart("uniformity").save(book.pdf),
    ):
        with pytest.raises(NomogramsError, match=r"field-book\.pdf.*close that file"):
            write()
    assert book.pdf.read_bytes() == before
    assert {path.name for path in tmp_path.iterdir()} == {"field-book.pdf", "manifest.json", "svg"}


@posix
def test_overwriting_keeps_permissions(tmp_path):
    book, figure = build(ONE_PIPE, tmp_path), tmp_path / "figure.svg"
    figure.touch()
    modes = {book.pdf: 0o600, book.manifest: 0o664, book.svgs[0]: 0o444, figure: 0o640}
    for path, bits in modes.items():
        path.chmod(bits)
    build(ONE_PIPE, tmp_path)
    nomograms.chart("uniformity").save(figure)
    assert {path: mode(path) for path in modes} == modes


@posix
def test_the_staging_folder_is_as_open_as_any_new_folder(tmp_path):
    (tmp_path / "any").mkdir()
    with staged(tmp_path) as staging:
        assert mode(staging) == mode(tmp_path / "any")
        (staging / "manifest.json").write_text(
            '{"format": "nomograms-manifest", "format_version": 1, "files": {}}'
        )


def test_a_second_build_into_the_same_folder_stops(tmp_path):
    stopped = []

    def meanwhile(done, total):
        with pytest.raises(NomogramsError, match="another build is writing"):
            build(ONE_PIPE, tmp_path / "out")
        stopped.append(done)

    book = build(ONE_PIPE, tmp_path / "out", progress=meanwhile)
    assert stopped
    assert all(path.exists() for path in (book.pdf, *book.svgs))


def no_plot(canvas, box):
    pass


def blank_sheet(context):
    return Sheet(title="Blank", question="Nothing?", plot=no_plot)


def fatal_sheet(context):
    os._exit(1)


def drawn_pages(*makers):
    kind = BookKind.holding("lateral", Place(1), [Draft(one) for one in makers])
    planned = plan_sheets(ONE_PIPE, BookSettings(), [kind])
    sheets = [replace(sheet, page=page) for page, sheet in enumerate(planned, 1)]
    return [drawn.svg for drawn in drawn_sheets(sheets, page_setup(None), len(sheets), jobs=2)]


@pytest.mark.parametrize("started", [None, 0, 1], ids=["no semaphores", "none", "only one"])
def test_where_workers_cannot_start_one_process_draws(monkeypatch, started):
    start = multiprocessing.process.BaseProcess.start

    def refuse(*arguments, **keywords):
        raise OSError(errno.EAGAIN, "Resource temporarily unavailable")

    def start_some(process):
        (start if len(multiprocessing.active_children()) < started else refuse)(process)

    if started is None:
        monkeypatch.setattr("multiprocessing.synchronize.SemLock.__init__", refuse)
    else:
        monkeypatch.setattr(multiprocessing.process.BaseProcess, "start", start_some)
    with pytest.warns(NomogramsWarning, match="drawn in one process"):
        pages = drawn_pages(*[blank_sheet] * 12)
    assert all(b"Page %d of 12" % number in pages[number - 1] for number in range(1, 13))
    assert multiprocessing.active_children() == []


@pytest.mark.skipif(
    multiprocessing.get_start_method() != "fork", reason="a fresh worker cannot import this file"
)
def test_a_worker_that_dies_gives_one_line():
    with pytest.raises(NomogramsError, match=r"^a worker process stopped.*--jobs 1$"):
        drawn_pages(*[blank_sheet] * 11, fatal_sheet)
