"""The book's folder: a build replaces our own files together, and touches no others.

Everything is written to a staging folder and then moved into place. The manifest records each
file with its digest, which is how a later build knows what is ours and what has been edited.
"""

import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from hashlib import sha256
from itertools import count
from os.path import lexists
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn
from nomograms._base.files import keep_permissions, replacing, writing_to
from nomograms._book.lock import locked

BOOK, WEB_PAGE, MANIFEST = "field-book.pdf", "field-book.html", "manifest.json"
FORMAT, FORMAT_VERSION = "nomograms-manifest", 1

_STAGING = ".nomograms-build-"
_OUR_NAMES = re.compile(r"field-book\.(pdf|html)|svg/[a-z0-9_-]+\.svg")

Digests = dict[str, str]


def digest(content: bytes) -> str:
    return sha256(content).hexdigest()


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A folder to write the whole build into. If the block ends well, the build takes effect."""
    with writing_to(folder):
        for place in (folder, folder / "svg"):
            if place.exists() and not place.is_dir():
                raise OSError(f"{place.name} is not a folder")
        is_new = not folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as tidying, locked(folder):
            if is_new:
                tidying.callback(_remove_if_empty, folder)  # as a failed build leaves it
            recorded = _recorded(folder / MANIFEST)
            abandoned = [
                path
                for path in folder.glob(f"{_STAGING}*")
                if path.is_dir() and not path.is_symlink()
            ]
            # Not by `mkdtemp`: on Windows, files made in its folder stay private when they leave.
            staging = folder / f"{_STAGING}{os.urandom(6).hex()}"
            try:
                (staging / "svg").mkdir(parents=True)
                yield staging
                # A build that was killed while moving files may have put some of its own in place.
                half_done = (_recorded_quietly(path / MANIFEST) for path in abandoned)
                _commit(staging, folder, [recorded, *half_done])
                for path in abandoned:
                    shutil.rmtree(path, ignore_errors=True)
            finally:
                shutil.rmtree(staging, ignore_errors=True)


def earlier_manifest(folder: Path) -> dict[str, object]:
    """Call it inside `staged`, which has checked that a manifest there is ours."""
    path = folder / MANIFEST
    return dict(json.loads(path.read_bytes())) if path.exists() else {}


def _remove_if_empty(folder: Path) -> None:
    with suppress(OSError):
        folder.rmdir()


def _recorded(path: Path) -> Digests:
    """The files that a manifest of ours lists. A name that we would not write is passed over."""
    if not lexists(path):
        return {}
    try:
        manifest = json.loads(path.read_bytes())
        is_ours = manifest["format"] == FORMAT
        is_newer = manifest["format_version"] > FORMAT_VERSION
        files = {} if is_newer else dict(manifest["files"])
    except (ValueError, LookupError, TypeError, OSError, RecursionError):
        is_ours = False
    if not is_ours:
        raise NomogramsError(
            f"{path} is not a manifest of ours, or is damaged; "
            "move it, or build into another folder"
        )
    if is_newer:
        raise NomogramsError(
            f"{path} was written by a later release; upgrade, or build into another folder"
        )
    return {name: value for name, value in files.items() if _OUR_NAMES.fullmatch(str(name))}


def _recorded_quietly(path: Path) -> Digests:
    with suppress(NomogramsError):
        return _recorded(path)
    return {}


def _commit(staging: Path, folder: Path, earlier: list[Digests]) -> None:
    """Put the new files in place, and the earlier ones aside. None that was edited is lost."""
    new, aside = _recorded(staging / MANIFEST), staging / "replaced"
    earlier_names = [name for record in earlier for name in record]
    moves: list[tuple[Path, Path]] = []
    notes = []
    for name in dict.fromkeys([*earlier_names, *new]):
        target = folder / name
        digests = [record[name] for record in earlier if name in record]
        if lexists(target):
            if _has_digest(target, [*digests, new.get(name)]):
                moves.append((target, aside / name))
            elif not digests:
                raise NomogramsError(
                    f"{target} is in the way and is not from a build of ours; "
                    "move it, or build into another folder"
                )
            elif name in new:
                kept = _name_for_edited(target)
                moves.append((target, kept))
                notes.append(f"{target} had been edited, so it is kept as {kept.name}")
            else:
                notes.append(
                    f"{target} is no longer in the book, but had been edited, so it is left"
                )
        if name in new:
            moves.append((staging / name, target))
    for place in (aside / "svg", folder / "svg"):
        place.mkdir(parents=True, exist_ok=True)
    for name in (*new, MANIFEST):
        keep_permissions(folder / name, staging / name)
    _move_all([*moves, (staging / MANIFEST, folder / MANIFEST)], staging)
    for note in notes:
        warn(note)


def _has_digest(path: Path, digests: list[str | None]) -> bool:
    with replacing(path):
        return path.is_file() and not path.is_symlink() and digest(path.read_bytes()) in digests


def _name_for_edited(path: Path) -> Path:
    names = (path.with_suffix(f".edited-{number}{path.suffix}") for number in count(1))
    return next(name for name in names if not lexists(name))


def _move_all(moves: list[tuple[Path, Path]], staging: Path) -> None:
    """All of the moves, or none. The build has taken effect once the last one is made."""
    begun = 0
    try:
        for source, target in moves:
            begun += 1
            with replacing(target if source.is_relative_to(staging) else source):
                source.replace(target)
    except BaseException:
        if moves[-1][0].exists():
            for source, target in reversed(moves[:begun]):
                if not lexists(source):
                    target.replace(source)
        raise
