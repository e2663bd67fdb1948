"""`design block` and the block sheet against EPANET, on seeded blocks."""

import sys
from itertools import islice
from pathlib import Path

import numpy as np

import nomograms

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))
import block_ruler
import epanet_blocks
from epanet_blocks import Field
from epanet_reference import variation
from paper import read_svg

BLOCKS = 200
DRIPLINES = (
    Field(bore=14.2, flow=2, spacing=0.4, exponent=0.46, barb_loss=0.4, head=10),
    Field(bore=16.2, flow=1, spacing=0.3, exponent=0.5, barb_loss=0.1, head=8),
    Field(bore=13.6, flow=4, spacing=0.75, exponent=0.5, barb_loss=0.8, head=15),
    Field(bore=17.5, flow=2, spacing=0.5, exponent=0.7, barb_loss=0.4, head=10),
)
LIMITS = {"desirable": (0, 20), "acceptable": (20, 40), "not-acceptable": (40, 100)}


def row(work: str, measured: str, target: str, met: bool) -> str:
    return f"| {work} | {measured} | {target} | {'met' if met else 'missed'} |"


def solver() -> list[str]:
    points, inflows = [], []
    for field in map(epanet_blocks.seeded_field, range(BLOCKS)):
        answer = nomograms.design_block(**field.keywords())
        heads, inflow = epanet_blocks.solve(field)
        points.append(100 * (answer["pressure_variation"] - variation(heads)))
        inflows.append(100 * (answer["inlet_flow_lps"] / inflow - 1))
    return [
        row(
            f"`design block`, {BLOCKS} blocks: {name}",
            f"{min(errors):+.2f} to {max(errors):+.2f} {unit}",
            f"within 0.5 {unit}",
            np.abs(errors).max() <= 0.5,
        )
        for name, errors, unit in (
            ("pressure variation", points, "points"),
            ("inflow", inflows, "%"),
        )
    ]


def sheet(kind: str, count: int, is_plain: bool, target: int) -> list[str]:
    wrong, kindest = 0, 0.0
    for seed, dripline in enumerate(DRIPLINES):
        paper = read_svg(nomograms.chart("block", **block_ruler.sheet_keywords(dripline)).to_svg())
        readings = block_ruler.seeded_readings(paper, dripline, seed, is_plain)
        for field, (band, *_) in islice(readings, count // len(DRIPLINES)):
            true, (low, high) = 100 * variation(epanet_blocks.solve(field)[0]), LIMITS[band]
            wrong += not low < true <= high
            kindest = max(kindest, true - high)
    share = 100 * wrong / count
    work = f"The block sheet, {count} {kind}"
    return [
        row(f"{work}: wrong band", f"{share:.1f} %", f"{target} %", share <= target),
        row(f"{work}: too kind by", f"{kindest:.2f} points", "1 point", kindest <= 1),
    ]


def main() -> None:
    plain = sheet("one-sided blocks with a level submain", BLOCKS, is_plain=True, target=2)
    sloping = sheet("blocks with a sloping submain", 2 * BLOCKS, is_plain=False, target=5)
    print(*solver(), *plain, *sloping, sep="\n")


if __name__ == "__main__":
    main()
