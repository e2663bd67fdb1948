"""One build at a time in a folder. The system frees the lock however the build ends."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from nomograms._base.errors import NomogramsError, warn


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    with ExitStack() as held:
        try:
            _take(folder, held)
        except (BlockingIOError, FileExistsError):
            raise NomogramsError(
                f"another build is writing to {folder}; "
                "wait until it ends, or build into another folder"
            ) from None
        yield


def _take(folder: Path, held: ExitStack) -> None:
    if sys.platform == "win32":  # it deletes a temporary file when its process ends
        flags = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY
        held.callback(os.close, os.open(folder / ".nomograms-lock", flags))
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        held.callback(os.close, descriptor)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise
        except OSError:
            warn(f"the disk of {folder} has no locks, so run only one build at a time there")
        else:  # closing is not enough while a forked worker still has the descriptor
            held.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)
