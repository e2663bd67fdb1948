"""`design field` against EPANET, emitter by emitter and shift by shift, on seeded fields."""

import sys
import tempfile
from pathlib import Path

from block_accuracy import row

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
import epanet_fields
import fields

FIELDS = 50


def main() -> None:
    over, under, flows = [], [], []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(FIELDS):
            misses = epanet_fields.misses(*fields.seeded_design(seed, Path(folder)), Path(folder))
            over += misses.over_limit
            under += misses.under_range
            flows += misses.flows
    work, worst = f"`design field`, {FIELDS} fields", f"{max(over):+.2f} points"
    print(row(f"{work}: {len(over)} desirable blocks, over 20 %", worst, "+0.5", max(over) <= 0.5))
    print(f"| {work}: {len(under)} compensating blocks, under range | {max(under):+.2f} m | | |")
    span, is_met = f"{min(flows):+.2f} to {max(flows):+.2f} %", max(map(abs, flows)) <= 1
    print(row(f"{work}: the flow of {len(flows)} shifts", span, "within 1 %", is_met))


if __name__ == "__main__":
    main()
