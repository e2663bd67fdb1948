"""The bare import, in whose time and memory the targets are stated, and how a process is timed."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import cache

_BARE_SCRIPT = "import numpy, reportlab.pdfgen.canvas"
BARE_IMPORT = [sys.executable, "-c", _BARE_SCRIPT]

# A child's peak starts at its parent's size, so a small process stands between us and the work.
_PEAK_MEMORY = """import resource, subprocess, sys
subprocess.run([sys.executable, "-c", sys.argv[1]], check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (1e6 if sys.platform == "darwin" else 1e3))
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(commands: list[list[str]], rounds: int = 21) -> list[float]:
    """Whole processes, taking turns, after a round to warm the caches."""
    times = [
        [
            seconds(lambda c=command: subprocess.run(c, check=True, capture_output=True))
            for command in commands
        ]
        for _ in range(rounds + 1)
    ]
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def bare_seconds() -> float:
    """Measured anew at each call, because the speed of a shared machine drifts."""
    return medians([BARE_IMPORT], rounds=7)[0]


def peak_memory(script: str) -> float:
    """The peak resident MB of a process that runs this Python script."""
    return float(subprocess.check_output([sys.executable, "-c", _PEAK_MEMORY, script]))


@cache
def bare_memory() -> float:
    return peak_memory(_BARE_SCRIPT)


def memory_words(memory: float) -> str:
    return f"{memory:.0f} MB, {memory / bare_memory():.1f} times the bare import's memory"
