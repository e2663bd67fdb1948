"""The command line: it calls the API, and turns errors and warnings into single lines."""

import io
import os
import signal
import sys
import threading
import warnings
from collections.abc import Sequence

from nomograms._base.errors import NomogramsError, NomogramsWarning
from nomograms._base.text import printable
from nomograms._cli.commands import run

BAD_INPUT, INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    if arguments is None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", NomogramsWarning)
            run(list(sys.argv[1:] if arguments is None else arguments))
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
