"""Power cuts and killed builds: files reach the disk first, and no lock outlives its build."""

import errno
import os
import runpy
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from nomograms import Catalog, NomogramsError, NomogramsWarning, Pipe, build
from nomograms._base.files import write_whole
from nomograms._book import lock

HOLD_THE_LOCK = """import pathlib, sys
from nomograms._book.lock import locked
with locked(pathlib.Path(sys.argv[1])):
    print(flush=True)
    sys.stdin.read()
"""


def refusing(code):
    def refuse(*arguments):
        raise OSError(code, os.strerror(code))

    return refuse


@pytest.fixture
def moved_in(monkeypatch):
    """For each file that is moved into place, whether all of it had been flushed by then."""
    flushed, moved, replace = set(), {}, Path.replace

    def identity(status):
        return status.st_ino, status.st_size

    def noting(source, target):
        moved[target] = identity(source.stat()) in flushed
        return replace(source, target)

    monkeypatch.setattr(os, "fsync", lambda file: flushed.add(identity(os.fstat(file))))
    monkeypatch.setattr(Path, "replace", noting)
    return moved


def test_a_file_is_flushed_before_it_replaces_the_old_one(tmp_path, moved_in):
    path = tmp_path / "chart.svg"
    path.write_bytes(b"old")
    write_whole(path, b"new")
    assert moved_in == {path: True}


@pytest.mark.usefixtures("thin_books")
def test_every_file_of_a_book_is_flushed_before_it_is_moved_in(tmp_path, moved_in):
    book = build(Catalog("c", (Pipe("A", 0.1),)), tmp_path, html=True)
    assert moved_in == dict.fromkeys((book.pdf, book.html, book.manifest, *book.svgs), True)


def test_a_flush_that_fails_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "chart.svg"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", refusing(errno.ENOSPC))
    with pytest.raises(NomogramsError, match=r"cannot write to .*No space left"):
        write_whole(path, b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_disk_that_cannot_flush_is_still_written_to(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", refusing(errno.EINVAL))
    write_whole(tmp_path / "chart.svg", b"new")
    assert (tmp_path / "chart.svg").read_bytes() == b"new"


def test_the_lock_of_a_killed_build_is_free(tmp_path):
    command = [sys.executable, "-c", HOLD_THE_LOCK, tmp_path]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        other.stdout.readline()
        with pytest.raises(NomogramsError, match="another build"), lock.locked(tmp_path):
            pass
        other.kill()
    with lock.locked(tmp_path):
        pass
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def windows(monkeypatch):
    """The lock as Windows loads it, with a stand-in for that system's `msvcrt.locking`."""
    held = set()

    def locking(descriptor, mode, length):
        file = os.fstat(descriptor).st_ino
        if mode == "unlock":
            held.remove(file)
        elif file in held:
            raise PermissionError(errno.EACCES, "Permission denied")
        else:
            held.add(file)

    msvcrt = SimpleNamespace(locking=locking, LK_NBLCK="lock", LK_UNLCK="unlock")
    monkeypatch.setitem(sys.modules, "msvcrt", msvcrt)
    with monkeypatch.context() as loading:
        loading.setattr(sys, "platform", "win32")
        return SimpleNamespace(locked=runpy.run_path(lock.__file__)["locked"], msvcrt=msvcrt)


def test_on_windows_a_lock_file_that_a_power_cut_left_does_not_block(tmp_path, windows):
    (tmp_path / ".nomograms-lock").touch()
    with windows.locked(tmp_path):
        pass
    assert list(tmp_path.iterdir()) == []


def test_on_windows_a_second_build_stops(tmp_path, windows):
    refused = pytest.raises(NomogramsError, match="another build is writing")
    with windows.locked(tmp_path), refused, windows.locked(tmp_path):
        pass


def test_on_windows_a_disk_without_locks_gives_a_warning(tmp_path, windows):
    windows.msvcrt.locking = refusing(errno.EINVAL)
    with pytest.warns(NomogramsWarning, match="has no locks"), windows.locked(tmp_path):
        pass
