"""Reading files within a limit, and writing them whole or not at all."""

import errno
import os
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from nomograms._base.errors import NomogramsError

FilePath = str | os.PathLike[str]

DATA = Path(__file__).parent.parent / "data"  # the files that come with the program
_MOST_BYTES = 20 * 2**20

_CANNOT_FLUSH = (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP)  # as some shared disks answer


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write at `path` into our own error."""
    try:
        yield
    except OSError as error:
        raise NomogramsError(
            f"cannot write to {path}: {error.strerror or error}; choose another place"
        ) from error


@contextmanager
def replacing(path: Path) -> Iterator[None]:
    """Windows refuses to move or replace a file that a viewer holds open, and so do some shares."""
    try:
        yield
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno != errno.EBUSY:
            raise
        raise NomogramsError(
            f"cannot replace {path}: {error.strerror or error}; "
            "if it is open in a viewer or another program, close that file and try again"
        ) from error


def keep_permissions(old: Path, new: Path) -> None:
    """Give `new` the mode, group and owner of the file that it replaces, as far as we may."""
    if sys.platform != "win32" and old.is_file():
        status = old.stat()
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
        with suppress(OSError):  # some disks have no modes
            new.chmod(stat.S_IMODE(status.st_mode))


def write_to_disk(path: Path, content: bytes, in_place_of: Path | None = None) -> None:
    """Write a file, and wait until the disk has it.

    A file that takes the place of another any sooner can be found empty after a power cut.
    """
    with path.open("wb") as file:
        if in_place_of:
            keep_permissions(in_place_of, path)
        file.write(content)
        file.flush()
        try:
            os.fsync(file.fileno())
        except OSError as error:
            if error.errno not in _CANNOT_FLUSH:
                raise


def write_whole(path: Path, content: bytes) -> None:
    """Put `content` at `path`. A failure leaves what stood there before."""
    with writing_to(path):
        if path.exists() and not path.is_file():
            raise OSError("it is not a regular file")
        target = Path(os.path.realpath(path))
        if not target.parent.exists():
            target.parent.mkdir(parents=True)
        draft = target.with_name(f".nomograms-{os.urandom(6).hex()}")
        try:
            write_to_disk(draft, content, in_place_of=target)
            with replacing(path):
                draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()


def read_bytes(path: Path, if_too_large: str = "copy the table alone to a new file") -> bytes:
    """The content of a user's file, within the size limit."""
    try:
        if path.is_dir():
            raise OSError("it is a folder")
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except FileNotFoundError:
        raise NomogramsError(f"{path}: no such file; check the name and folder") from None
    except (OSError, ValueError) as error:
        raise NomogramsError(
            f"cannot read {path}: {getattr(error, 'strerror', None) or error}"
        ) from error
    if len(content) > _MOST_BYTES:
        raise NomogramsError(f"{path}: it is larger than 20 MB; {if_too_large}")
    return content
