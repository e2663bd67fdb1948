"""Our speed against its yardsticks, side by side in one run. Run it with `make bench`."""

import os
import platform
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import block_speed
import field_speed
import numpy as np
import psutil
import web_speed
from yardsticks import BARE_IMPORT, bare_memory, medians, memory_words, seconds

import nomograms
from nomograms.solvers import exact, runs
from nomograms.solvers.uniformity import Criterion, Limits

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests" / "support"))
import epanet_reference as epanet  # noqa: E402

NOMOGRAMS = [str(Path(sys.executable).with_name("nomograms"))]
LONG_LINE = (
    "--diameter 70mm --length 2000m --head 10m --downhill 0.1% "
    "--emitter-flow 0.5L/h --spacing 0.1m --barb-loss 0.02"
)

CURVED = ["--file", str(HERE.parent / "examples" / "weir.toml")]
CHAIN = ["--equation", "h = 10.67 * L * F * Q^1.852 / (C^1.852 * D^4.87)"]
CHAIN += [
    f"--scale={one}"
    for one in ("L=10..1000", "F=0.35..1", "Q=0.001..0.02", "C=100..150", "D=0.05..0.2")
]

Row = tuple[str, str, str, bool | None]  # work, measured, target, whether it is met


def time_and_memory(command: list[str]) -> tuple[float, float]:
    """Seconds, and the peak resident MB of the process and its workers together."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        except psutil.Error:
            pass  # a process ended between two looks
        time.sleep(0.05)
    if process.returncode:
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - start, peak / 1e6


def processes() -> Iterator[Row]:
    rival = [sys.executable, str(HERE / "pynomo_mainline.py")]
    has_rival = subprocess.run(rival, capture_output=True, check=False).returncode == 0
    bare, ours, long_line, curved, chain, *theirs = medians(
        [
            BARE_IMPORT,
            [*NOMOGRAMS, "chart", "mainline", "-o", "m.pdf"],
            [*NOMOGRAMS, "design", "lateral", *LONG_LINE.split()],
            [*NOMOGRAMS, "chart", "formula", *CURVED, "-o", "f.pdf"],
            [*NOMOGRAMS, "chart", "formula", *CHAIN, "-o", "f.pdf"],
            *[rival] * has_rival,
        ]
    )
    measured = f"{ours:.2f} s, {ours / bare:.1f} times the bare import of {bare:.2f} s"
    yield "One chart, whole process", measured, "within 1.8 times", ours <= 1.8 * bare
    measured = (
        f"{theirs[0] / ours:.1f} times faster than its {theirs[0]:.2f} s"
        if theirs
        else "not installed"
    )
    is_met = theirs[0] >= 5 * ours if theirs else None
    yield "The same, against PyNomo", measured, "5 times", is_met
    yield (
        "`design lateral` with 20,000 emitters, whole process",
        f"{long_line:.2f} s, {long_line / bare:.1f} times the bare import",
        "within 3 times",
        long_line <= 3 * bare,
    )
    for chart, taken, most in (
        ("curved scales", curved, 2.5),
        ("a chain of five inputs", chain, 3),
    ):
        measured = f"{taken:.2f} s, {taken / bare:.1f} times the bare import"
        is_met = taken <= most * bare
        yield f"A formula with {chart}, whole process", measured, f"within {most} times", is_met


def in_turn_with_bare(command: list[str], rounds: int = 5) -> tuple[float, float, float]:
    """The median seconds and the peak memory of a long process, and the bare import's seconds."""
    runs, bare = [], []
    for _ in range(rounds):
        bare.append(medians([BARE_IMPORT], rounds=3)[0])
        runs.append(time_and_memory(command))
    times, memories = zip(*runs, strict=True)
    return statistics.median(times), max(memories), statistics.median(bare)


def books() -> Iterator[Row]:
    default, small = in_turn_with_bare([*NOMOGRAMS, "build"]), in_turn_with_bare(book_of(200))
    yield timed_with_memory("The default book", *default, most_time=18, most_memory=8)
    yield timed_with_memory("A book of 200 laterals", *small, most_time=20, most_memory=13)
    taken, memory = time_and_memory(book_of(2000))
    growth = taken / small[0]
    yield (
        "A book of 2,000",
        f"{taken:.0f} s, {growth:.1f} times as long; {memory_words(memory)}",
        "within 11 times; 40 times",
        growth <= 11 and memory <= 40 * bare_memory(),
    )


def timed_with_memory(
    work: str, taken: float, memory: float, bare: float, most_time: int, most_memory: int
) -> Row:
    """Both targets are multiples of what the bare import takes."""
    return (
        work,
        f"{taken:.1f} s, {taken / bare:.1f} times the bare import; {memory_words(memory)}",
        f"within {most_time} times; {most_memory} times",
        taken <= most_time * bare and memory <= most_memory * bare_memory(),
    )


def failing_blocks() -> Iterator[Row]:
    """The slowest of the blocks of each size counts."""
    for size, blocks, target in block_speed.FAILING:
        commands = [[*NOMOGRAMS, "design", "block", *shlex.split(flags)] for flags in blocks]
        bare, *taken = medians([BARE_IMPORT, *commands], rounds=5)
        yield (
            f"A failing block of {size} emitters with its remedies, whole process",
            f"{max(taken):.2f} s, {max(taken) / bare:.1f} times the bare import",
            f"within {target} times",
            max(taken) <= target * bare,
        )


def fields() -> Iterator[Row]:
    command = [*NOMOGRAMS, "design", "field"]
    hundred = [*command, field_speed.field_file(100)]
    bare, rectangle, taken = medians(
        [BARE_IMPORT, [*command, *shlex.split(field_speed.RECTANGLE)], hundred], rounds=5
    )
    measured = f"{rectangle:.2f} s, {rectangle / bare:.1f} times the bare import"
    yield "A rectangle of 4 ha, whole process", measured, "within 10 times", rectangle <= 10 * bare
    memory = time_and_memory(hundred)[1]
    yield timed_with_memory(
        "A field of 100 blocks", taken, memory, bare, most_time=40, most_memory=13
    )
    large, memory = time_and_memory([*command, field_speed.field_file(1000)])
    measured = f"{large:.0f} s, {large / taken:.1f} times as long, {memory:.0f} MB"
    yield "A field of 1,000 blocks", measured, "within 12 times", large <= 12 * taken


def many_readings() -> Row:
    """1,000 blocks of 16 readings, each with its pressure."""
    chance = np.random.default_rng(1)
    flows, bars = chance.normal(33, 3, 16_000), chance.uniform(0.8, 1.2, 16_000)
    rows = (f"Valve {at // 16},{flows[at]:.0f},{bars[at]:.2f}\n" for at in range(len(flows)))
    Path("readings.csv").write_text("block,flow (mL/min),pressure (bar)\n" + "".join(rows))
    bare, taken = medians([BARE_IMPORT, [*NOMOGRAMS, "check", "readings.csv"]], rounds=5)
    measured = f"{taken:.2f} s, {taken / bare:.1f} times the bare import"
    return "`check` of 1,000 blocks, whole process", measured, "within 5 times", taken <= 5 * bare


def book_of(count: int) -> list[str]:
    """The command that builds a book of so many tubes."""
    rows = (f"Tube {number},{bore:.4f}\n" for number, bore in enumerate(np.linspace(8, 25, count)))
    Path("tubes.csv").write_text("name,inside diameter (mm)\n" + "".join(rows), encoding="utf-8")
    return [*NOMOGRAMS, "build", "tubes.csv", "-o", f"book-{count}"]


def beside_epanet(ours: Callable[[], object], *line: float, count: int) -> tuple[float, float]:
    """Median seconds of our work, and of EPANET's solve of a line that falls 0.5 %."""
    bore, spacing, coefficient, exponent, head, barb_loss = line
    gains = 0.005 * spacing * np.arange(1, count + 1)
    with epanet.network(bore, spacing, coefficient, exponent, head, gains, barb_loss) as project:
        rounds = [
            (
                statistics.median(seconds(ours) for _ in range(5)),
                statistics.median(seconds(lambda: epanet.run(project)) for _ in range(5)),
            )
            for _ in range(9)
        ]
    first, second = map(statistics.median, zip(*rounds, strict=True))
    return first, second


def one_lateral(count: int, bore: float, flow: float, barb_loss: float, target: int) -> Row:
    coefficient, gains = flow / 3.6e6 / 10**0.5, 0.0015 * np.arange(1, count + 1)
    ours, theirs = beside_epanet(
        lambda: exact.solve(exact.Dripline(bore, 0.3, coefficient, 0.5, barb_loss), 10.0, gains),
        *(bore, 0.3, coefficient, 0.5, 10.0, barb_loss),
        count=count,
    )
    measured = f"{1000 * ours:.2f} ms, {theirs / ours:.1f} times faster than {1000 * theirs:.2f} ms"
    return (
        f"One exact lateral, {count:,} emitters",
        measured,
        f"{target} times",
        theirs >= target * ours,
    )


def one_design() -> Row:
    ours, theirs = beside_epanet(
        lambda: nomograms.design_lateral(
            pipe="Tape 16", length="90m", head="1bar", downhill="0.5%"
        ),
        *(0.0162, 0.3, 1 / 3.6e6 / 10.197**0.5, 0.5, 10.197, 0.1),
        count=300,
    )
    measured = f"{1000 * ours:.1f} ms, {ours / theirs:.0f} times EPANET's {1000 * theirs:.2f} ms"
    return (
        "`design_lateral` for a dripline, in a running program",
        measured,
        "within 20 times",
        ours <= 20 * theirs,
    )


def solvers() -> Iterator[Row]:
    yield one_lateral(300, 0.0162, 1.6, 0.3, target=5)
    yield one_lateral(20_000, 0.12, 1.0, 0.02, target=10)
    yield one_design()
    yield exact_solver()
    yield run_lengths()


def exact_solver() -> Row:
    """EPANET is timed on its solve alone, for every 50th lateral, and checks our accuracy."""
    rng, count = np.random.default_rng(1), 10_000
    bores, heads, barbs = (
        rng.uniform(0.014, 0.022, count),
        rng.uniform(8, 20, count),
        rng.uniform(0, 0.5, count),
    )
    gains, coefficient = (
        np.outer(rng.uniform(-0.01, 0.03, count), 0.3 * np.arange(1, 301)),
        2 / 3.6e6 / 10**0.46,
    )
    line = exact.Dripline(bores, 0.3, coefficient, 0.46, barbs)
    solution, worst = exact.solve(line, heads, gains), 0.0
    our_turns, their_turns = [], []
    for sample in np.split(np.arange(0, count, 50), 5):
        our_turns.append(seconds(lambda: exact.solve(line, heads, gains)) / count)
        times = []
        for index in sample.tolist():
            with epanet.network(
                bores[index], 0.3, coefficient, 0.46, heads[index], gains[index], barbs[index]
            ) as project:
                times.append(seconds(lambda p=project: epanet.run(p)))
                their_variation = epanet.variation(epanet.heads(project, 300))
            difference = their_variation - epanet.variation(solution.heads[index])
            worst = max(worst, 100 * abs(difference))
        their_turns.append(statistics.mean(times))
    ours, theirs = statistics.median(our_turns), statistics.median(their_turns)
    measured = (
        f"{1000 * ours:.3f} ms a lateral, {theirs / ours:.0f} times faster than "
        f"{1000 * theirs:.2f} ms, within {worst:.2f} points"
    )
    return (
        "Exact solver, 10,000 laterals of 300 emitters",
        measured,
        "30 times",
        theirs >= 30 * ours and worst < 1,
    )


def run_lengths() -> Row:
    """The grid of the built-in Dripline 16 sheet. Only EPANET's solves count towards its time."""
    slopes, heads, limits = (
        np.linspace(-0.04, 0.04, 161),
        10.197 * np.array([0.5, 1, 1.5, 2]),
        Limits(),
    )
    coefficient = 2 / 3.6e6 / 10.197**0.46
    line = exact.Dripline(0.0142, 0.4, coefficient, 0.46, 0.4)

    def grid() -> None:
        survey = runs.survey(line, slopes, heads, Criterion(limits))
        for limit in (limits.desirable, limits.acceptable):
            runs.longest_run(survey.lengths, np.moveaxis(survey.variation, 1, 0) - limit)

    def bisection(slope: float, head: float, limit: float) -> float:
        passing, failing, spent = 1, 1024, 0.0
        while failing - passing > 1:
            count = (passing + failing) // 2
            gains = 0.4 * slope * np.arange(1, count + 1)
            with epanet.network(0.0142, 0.4, coefficient, 0.46, head, gains, 0.4) as project:
                spent += seconds(lambda p=project: epanet.run(p))
                passes = epanet.variation(epanet.heads(project, count)) <= limit
            passing, failing = (count, failing) if passes else (passing, count)
        return spent

    ours = statistics.median(seconds(grid) for _ in range(5))
    theirs = sum(
        bisection(slope, head, limit)
        for slope in slopes
        for head in heads
        for limit in (limits.desirable, limits.acceptable)
    )
    measured = f"{ours:.2f} s, {theirs / ours:.0f} times faster than {theirs:.1f} s"
    return "A dripline sheet's 1,288 run lengths", measured, "100 times", theirs >= 100 * ours


if __name__ == "__main__":
    print(
        f"{os.cpu_count()} cores, {platform.machine()}, "
        f"Python {platform.python_version()}, NumPy {np.__version__}\n"
    )
    print("| Work | Measured | Target | |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for *cells, met in (
            *processes(),
            *books(),
            *failing_blocks(),
            many_readings(),
            *fields(),
            *solvers(),
        ):
            print(
                f"| {' | '.join(cells)} | "
                f"{'skipped' if met is None else 'met' if met else 'missed'} |"
            )
        block_speed.main()
        web_speed.main()
        os.chdir(HERE)
