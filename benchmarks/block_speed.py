"""The speed of `design block` against EPANET, its memory, and the cost of a block sheet."""

import statistics
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from yardsticks import bare_memory, bare_seconds, memory_words, peak_memory

import nomograms

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
import epanet_blocks
from epanet_blocks import Field
from epanet_reference import run

LARGE = Field(rows=250, length=120, bore=20, flow=1, spacing=0.3, sizes=((200, None),))
HUGE = replace(LARGE, rows=1000, row_spacing=1, length=300, bore=28, sizes=((600, None),))
_TUBE = "--diameter 22mm --emitter-flow 2L/h --rated-head 10m"  # without a barb loss: two solves
_LARGE_BLOCKS = (
    '--pipe "Dripline 16" --rows 2000 --row-spacing 1m --length 80m --mean-flow 2L/h',
    '--pipe "Dripline 16" --rows 1000 --row-spacing 1m --length 200m --last-length 120m '
    "--downhill 1% --submain-downhill 0.5% --head 1bar --submain-taper",
    '--pipe "Dripline PC 20" --rows 400 --row-spacing 1m --length 500m --downhill 3% '
    "--submain-downhill 2% --submain-taper --find-crossing",
    '--pipe "Dripline 16" --rows 150 --row-spacing 1m --length 533m --back-length 533m '
    "--last-length 320m --uphill 1.1% --submain-feed middle --mean-flow 1.6L/h",
    f"{_TUBE} --spacing 0.5m --rows 40 --row-spacing 1m --length 2475m --back-length 2475m "
    '--downhill 0.9% --submain-uphill 3.7% --head 0.6bar --submain-pipe "PVC 315"',
)
_LARGEST_BLOCKS = (
    '--pipe "Dripline 16" --rows 2000 --row-spacing 1m --length 400m --head 1bar',
    '--pipe "Dripline PC 20" --rows 2000 --row-spacing 0.5m --length 500m --submain-taper '
    "--head 3bar",
    f"{_TUBE} --spacing 0.2m --rows 2000 --row-spacing 1m --length 100m --back-length 100m "
    "--last-length 60m --uphill 0.3% --head 1.4bar",
)
# The slowest kinds among seeded blocks, with their size and their target in bare imports.
FAILING = (("400,000", _LARGE_BLOCKS, 6), ("2,000,000", _LARGEST_BLOCKS, 20))


def median_seconds(work: Callable[[], object], rounds: int) -> float:
    """Of processor time."""
    times = []
    for _ in range(rounds):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def main() -> None:
    script = f"import nomograms; nomograms.design_block(**{HUGE.keywords()!r})"
    memory = peak_memory(script)
    with epanet_blocks.network(LARGE) as project:
        turns = [
            (
                median_seconds(lambda: nomograms.design_block(**LARGE.keywords()), 5),
                median_seconds(lambda: run(project), 1),
            )
            for _ in range(7)
        ]
    ours, theirs = map(statistics.median, zip(*turns, strict=True))
    sheet = median_seconds(lambda: nomograms.chart("block", pipe="Dripline 16").to_svg(), 7)
    faster = f"{ours:.3f} s, {theirs / ours:.0f} times faster than {theirs:.2f} s"
    share = sheet / bare_seconds()
    drawn = f"{sheet:.2f} s, {share:.2f} times the bare import"
    is_small = memory <= 8 * bare_memory()
    for *cells, met in (
        ("A block of 100,000 emitters", faster, "30 times", theirs >= 30 * ours),
        ("A block of a million emitters", memory_words(memory), "within 8 times", is_small),
        ("A block sheet as SVG", drawn, "within 0.55 times", share <= 0.55),
    ):
        print(f"| {' | '.join(cells)} | {'met' if met else 'missed'} |")


if __name__ == "__main__":
    main()
