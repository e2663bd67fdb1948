"""The command line: it calls the API, and turns errors and warnings into single lines."""

import gc
import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence

from nomograms._base.text import printable

BAD_INPUT, INTERRUPTED = 2, 130

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main(arguments: Sequence[str] | None = None) -> int:
    """Without `arguments` this is a whole process, and it is set up to start and end quickly."""
    if arguments is not None:
        return _run(list(arguments))
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are too small to share out
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    status = _run(sys.argv[1:])
    gc.freeze()  # Python would otherwise search all that is left for cycles as it ends
    return status


def _run(arguments: list[str]) -> int:
    from nomograms._base.errors import NomogramsError, NomogramsWarning
    from nomograms._cli.commands import run

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", NomogramsWarning)
            run(arguments)
        sys.stdout.flush()
    except NomogramsError as error:
        _say("error", error)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("nomograms: interrupted; earlier output is as it was", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:  # as when piped to `head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    for message in dict.fromkeys(str(warning.message) for warning in caught):
        _say("warning", message)
    return 0


def _say(kind: str, message: object) -> None:
    lines = "\n  ".join(map(printable, str(message).split("\n  ")))
    print(f"nomograms: {kind}: {lines}", file=sys.stderr)
