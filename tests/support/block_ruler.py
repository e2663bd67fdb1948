"""The block sheet, read with a ruler as its steps say."""

from dataclasses import replace

import numpy as np
from epanet_blocks import Field
from paper import crossing


def _joined(pieces):
    """A ruler bridges the gap that a curve has for its label."""
    return [np.concatenate(pieces)]


def read_run(paper, length, slope, both_sides=False):
    """Where step 1 draws its line. The curve for both sides ends where it joins the uphill one."""
    y = paper.scale("row-length").place(length)
    if not (both_sides and slope):
        return crossing(_joined(paper.curves("slope")[slope]), 1, y)
    own = paper.curves("slope-both-sides").get(abs(slope))
    x = crossing(_joined(own), 1, y) if own else None
    return x or crossing(_joined(paper.curves("slope")[-abs(slope)]), 1, y)


def follow_guides(paper, scale, height, fall):
    """From this height on the level line to a fall, between the two nearest guide lines."""
    x = paper.scale("submain-fall" if fall > 0 else "submain-rise").place(abs(fall))
    guides, value = paper.curves("submain-guide"), scale.read(height)
    below = max(one for one in guides if one <= value)
    above = min(one for one in guides if one > value)
    heights = []
    for guide in (below, above):
        path = np.concatenate(guides[guide])
        xs, ys = path[path[:, 0].argsort()].T
        if not xs[0] - 1e-3 <= x <= xs[-1] + 1e-3:
            return None
        heights.append(np.interp(x, xs, ys))
    return float(np.interp(value, (below, above), heights))


def read_block(
    paper, run, slope, dripline, bore, submain, measure="variation", both_sides=False, fall=0.0
):
    """The band, and the two values that meet in it; None if the block is off the sheet."""
    x, scale = read_run(paper, run, slope, both_sides), paper.scale(f"submain-{measure}")
    turn = crossing(_joined(paper.curves("pipe")[bore]), 1, paper.scale("dripline").place(dripline))
    y = turn and crossing(_joined(paper.curves("submain-length")[submain]), 0, turn)
    if y and fall:
        y = follow_guides(paper, scale, y, fall)
    if x is None or y is None:
        return None
    return paper.band_at(x + 1e-3, y - 1e-3), paper.scale(f"row-{measure}").read(x), scale.read(y)


def seeded_readings(paper, dripline, seed, is_plain=True):
    """Blocks that lie on the drawn curves of a metric sheet, each with its reading.

    Unless they are plain, their submains go from 1 % uphill to 3 % downhill, and half of them have
    runs on both sides.
    """
    random = np.random.default_rng(seed)
    slopes, bores, lengths = (
        sorted(paper.curves(name)) for name in ("slope", "pipe", "submain-length")
    )
    longest = paper.scale("row-length").values[-1]
    while True:
        slope, bore = float(random.choice(slopes)), float(random.choice(bores))
        submain = float(random.choice([one for one in lengths if 20 <= one <= 100]))
        rows = round(submain / random.uniform(1, 3)) + 1
        run = dripline.spacing * round(random.uniform(0.2, 0.9) * longest / dripline.spacing)
        sides, grade = (
            (1, 0.0) if is_plain else (random.choice([1, 2]), random.uniform(-1, 3) / 100)
        )
        total = sides * rows * run
        flow = total / dripline.spacing * dripline.flow / 3.6e6
        flow *= (dripline.head / 10) ** dripline.exponent
        if not 0.5 < flow / (np.pi / 4 * (bore / 1000) ** 2) < 1.5:
            continue
        layout = {"both_sides": sides == 2, "fall": grade * submain}
        if reading := read_block(paper, run, slope, total, bore, submain, **layout):
            field = replace(
                dripline,
                rows=rows,
                row_spacing=submain / (rows - 1),
                length=run,
                back_length=(sides - 1) * run,
                slope=slope / 100,
                submain_slope=grade,
                sizes=((bore, None),),
            )
            yield field, reading


def sheet_keywords(dripline: Field):
    """Those of `chart("block")`."""
    names = ("head", "diameter", "emitter_flow", "rated_head", "spacing", "exponent", "barb_loss")
    return {name: dripline.keywords()[name] for name in names}
