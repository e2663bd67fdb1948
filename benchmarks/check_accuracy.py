"""How far `check` can be trusted: 16 readings of solved blocks, against all their emitters."""

import sys
from pathlib import Path

import numpy as np

from nomograms._design.field_check import LEAST_PRESSURE_RATIO

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
from sampled_blocks import FAULTS, rates

TRIALS = 500  # of each fault


def main() -> None:
    found = {fault: rates(fault, TRIALS, LEAST_PRESSURE_RATIO) for fault in FAULTS}
    ways = list(found["none"])
    found["all"] = {way: [one for row in found.values() for one in row[way]] for way in ways}
    print(f"| Fault | {' | '.join(ways)} |\n{'|---' * (len(ways) + 1)}|")
    for fault, row in found.items():
        cells = (f"{100 * np.mean(row[way]):.0f} %" if row[way] else "" for way in ways)
        print(f"| {fault} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
