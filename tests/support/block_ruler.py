"""The block sheet, read with a ruler as its steps say."""

from dataclasses import replace

import numpy as np
from epanet_blocks import Field
from paper import crossing


def _joined(pieces):
    """A ruler bridges the gap that a curve has for its label."""
    return [np.concatenate(pieces)]


def read_block(paper, row_length, slope, dripline, bore, submain_length, measure="variation"):
    """The band, and the two values that enter quadrant I; None if the block is off the sheet."""
    x = crossing(
        _joined(paper.curves("slope")[slope]), 1, paper.scale("row-length").place(row_length)
    )
    turn = crossing(_joined(paper.curves("pipe")[bore]), 1, paper.scale("dripline").place(dripline))
    y = turn and crossing(_joined(paper.curves("submain-length")[submain_length]), 0, turn)
    if x is None or y is None:
        return None
    row, submain = paper.scale(f"row-{measure}").read(x), paper.scale(f"submain-{measure}").read(y)
    return paper.band_at(x + 1e-3, y - 1e-3), row, submain


def seeded_readings(paper, dripline, seed, velocities=(0.5, 1.5)):
    """Blocks that lie on the drawn curves of a metric sheet, each with its reading."""
    random = np.random.default_rng(seed)
    slopes, bores, lengths = (
        sorted(paper.curves(name)) for name in ("slope", "pipe", "submain-length")
    )
    longest = paper.scale("row-length").values[-1]
    while True:
        slope, bore = float(random.choice(slopes)), float(random.choice(bores))
        submain = float(random.choice([one for one in lengths if 20 <= one <= 100]))
        rows = round(submain / random.uniform(1, 3)) + 1
        length = dripline.spacing * round(random.uniform(0.2, 0.9) * longest / dripline.spacing)
        flow = rows * length / dripline.spacing * dripline.flow / 3.6e6
        flow *= (dripline.head / 10) ** dripline.exponent
        velocity = flow / (np.pi / 4 * (bore / 1000) ** 2)
        reading = velocities[0] < velocity < velocities[1] and read_block(
            paper, length, slope, rows * length, bore, submain
        )
        if reading:
            layout = {"rows": rows, "row_spacing": submain / (rows - 1), "length": length}
            yield replace(dripline, **layout, slope=slope / 100, sizes=((bore, None),)), reading


def sheet_keywords(dripline: Field):
    """Those of `chart("block")`."""
    names = ("head", "diameter", "emitter_flow", "rated_head", "spacing", "exponent", "barb_loss")
    return {name: dripline.keywords()[name] for name in names}
