"""Our methods against EPANET, on random driplines and blocks. Run it with `make accuracy`."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import block_accuracy
import field_accuracy
import numpy as np
from matplotlib.figure import Figure

import nomograms

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "tests" / "support"))
import epanet_reference as epanet  # noqa: E402

SEED, COUNT = 1973, 1000
METHODS = ("classic", "refined", "exact")
LIMITS = (0.2, 0.4)


def random_dripline(rng: np.random.Generator) -> dict[str, float]:
    spacing = float(rng.choice([0.2, 0.3, 0.4, 0.5, 0.75, 1.0]))
    return {
        "bore": rng.uniform(0.012, 0.022),
        "spacing": spacing,
        "count": int(rng.uniform(30, 250) / spacing),
        "flow": rng.uniform(0.75, 4) / 3.6e6,
        "exponent": rng.uniform(0.4, 0.6),
        "barb_loss": rng.uniform(0, 0.5),
        "head": rng.uniform(5, 20),
        "slope": rng.uniform(-0.02, 0.04),
    }


def in_epanet(line: dict[str, float]) -> float:
    gains = line["slope"] * line["spacing"] * np.arange(1, line["count"] + 1)
    coefficient = line["flow"] / 10 ** line["exponent"]
    heads, _ = epanet.solve(
        line["bore"],
        line["spacing"],
        coefficient,
        line["exponent"],
        line["head"],
        gains,
        line["barb_loss"],
    )
    return float(epanet.variation(heads))


def in_nomograms(line: dict[str, float]) -> list[float]:
    """Through the public API, as a user would ask."""
    options = {
        "length": f"{line['count'] * line['spacing']}m",
        "head": f"{line['head']}m",
        "diameter": f"{line['bore']}m",
        "emitter_flow": f"{line['flow']}m3/s",
        "rated_head": "10m",
        "spacing": f"{line['spacing']}m",
        "exponent": line["exponent"],
        "barb_loss": line["barb_loss"],
        "downhill" if line["slope"] > 0 else "uphill": f"{100 * abs(line['slope'])}%",
    }
    classic, refined = (
        nomograms.design_lateral(**options, method=method) for method in METHODS[:2]
    )
    return [answer["pressure_variation"] for answer in (classic, refined, refined["exact"])]


def study(count: int, with_barbs: bool = True) -> np.ndarray:
    """A row a line: EPANET's pressure variation, then each method's.

    A line that varies by more than 60 % in EPANET is one that nobody would lay, and is drawn again.
    """
    rng, lines, truths = np.random.default_rng(SEED), [], []
    while len(lines) < count:
        line = random_dripline(rng) | ({} if with_barbs else {"barb_loss": 0.0})
        if (truth := in_epanet(line)) <= 0.6:
            lines.append(line)
            truths.append(truth)
    with ProcessPoolExecutor() as pool:
        return np.column_stack((truths, list(pool.map(in_nomograms, lines))))


def table(rows: np.ndarray) -> str:
    bands = np.searchsorted(LIMITS, rows)
    lines = [
        "| Method | Median error | 95th percentile | Worst | Wrong band | Of those, too kind |",
        "|---|---|---|---|---|---|",
    ]
    for column, method in enumerate(METHODS, start=1):
        errors = np.percentile(100 * np.abs(rows[:, column] - rows[:, 0]), (50, 95, 100))
        wrong, kind = (
            (bands[:, column] != bands[:, 0]).sum(),
            (bands[:, column] < bands[:, 0]).sum(),
        )
        figures = " | ".join(f"{error:.2f}" for error in errors)
        lines.append(f"| {method} | {figures} | {wrong} ({wrong / len(rows):.1%}) | {kind} |")
    return "\n".join([*lines, f"\nBands in EPANET: {np.bincount(bands[:, 0]).tolist()}"])


def plot(rows: np.ndarray, path: Path) -> None:
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    panels, percents, bands = (
        figure.subplots(1, 3),
        100 * rows,
        np.searchsorted(LIMITS, rows),
    )
    for column, (axes, method) in enumerate(zip(panels, METHODS, strict=True), start=1):
        wrong, errors = bands[:, column] != bands[:, 0], percents[:, column] - percents[:, 0]
        axes.axhspan(-1, 1, color="#74c3ab", alpha=0.5, linewidth=0, label="within 1 point")
        axes.plot(
            percents[~wrong, 0],
            errors[~wrong],
            ".",
            markersize=2,
            color="#17497a",
            label="right band",
        )
        axes.plot(
            percents[wrong, 0],
            errors[wrong],
            "x",
            markersize=4,
            color="#c22a1c",
            label="wrong band",
        )
        axes.set(title=method, xlabel="Pressure variation in EPANET, %", xlim=(0, 60))
    panels[0].set_ylabel("Error, points")
    for axes in panels[1:]:
        axes.set_ylim(-2, 2)
    panels[0].legend(frameon=False, loc="upper left")
    figure.savefig(path, dpi=120, metadata={"Software": None})


if __name__ == "__main__":
    results = study(COUNT)
    print(table(results))
    print(f"\nWithout barb losses:\n{table(study(COUNT, with_barbs=False))}")
    print("\n| Work | Measured | Target | |\n|---|---|---|---|")
    block_accuracy.main()
    field_accuracy.main()
    plot(results, ROOT / "output" / "gallery" / "accuracy.png")
