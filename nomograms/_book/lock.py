"""One build at a time in a folder. The system frees the lock however the build ends."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn

_LOCK_FILE = ".nomograms-lock"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    with ExitStack() as held:
        try:
            _take(folder, held)
        except BlockingIOError:
            raise NomogramsError(
                f"another build is writing to {folder}; "
                "wait until it ends, or build into another folder"
            ) from None
        yield


if sys.platform == "win32":

    def _take(folder: Path, held: ExitStack) -> None:
        """Windows cannot lock a folder, so a file in it is locked.

        The file alone means nothing, because a power cut can leave it behind.
        """
        import msvcrt

        path = folder / _LOCK_FILE
        descriptor = os.open(path, os.O_CREAT | os.O_RDWR)
        held.callback(_remove_unless_open, path)
        held.callback(os.close, descriptor)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except PermissionError as error:
            raise BlockingIOError from error
        except OSError:
            _warn_of_no_locks(folder)
        else:
            held.callback(msvcrt.locking, descriptor, msvcrt.LK_UNLCK, 1)

else:

    def _take(folder: Path, held: ExitStack) -> None:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        held.callback(os.close, descriptor)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise
        except OSError:
            _warn_of_no_locks(folder)
        else:  # closing is not enough while a forked worker still has the descriptor
            held.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)


def _remove_unless_open(path: Path) -> None:
    with suppress(OSError):  # Windows refuses while another build has the file open
        path.unlink()


def _warn_of_no_locks(folder: Path) -> None:
    warn(f"the disk of {folder} has no locks, so run only one build at a time there")
