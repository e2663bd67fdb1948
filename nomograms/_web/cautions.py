"""What a good band can hide, as `design` warns of it. `render/web/cautions.js` reads this."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from nomograms._design.tubing import EmitterData, Friction, Target, dripline
from nomograms._design.usual_values import LEAST_GOOD_EU
from nomograms._inputs.catalog.model import Pipe
from nomograms._web.line_tables import FEWEST_EMITTERS, at_share, rated_emitters, with_losses_scaled
from nomograms._wording.verdicts import flushing_velocity, unknown_range_note
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import exact
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.flushing import Flushing

_COUNTS = np.geomspace(FEWEST_EMITTERS - 1, exact.MOST_EMITTERS + 1, 48)
_SLOPES = np.concatenate([-np.geomspace(1, 0.003, 10), [0], np.geomspace(0.002, 0.1, 22), [0.3, 1]])
# For emitters whose flow the user types: so many times the flow of the line's own.
_OTHER_FLOWS = 2 ** floats([-14, -9, -7, -6, *np.arange(-5, 3, 0.5), 3, 4, 6, 10])
_MARCHED_COUNTS = (12, 36)
_MOST_LOST = 1e4  # m; a line that loses more is not tabled


def emitter_cautions(say: Words, data: EmitterData) -> list[str]:
    """What the catalog leaves out."""
    barbs = [say("web.no-barb-loss")] if data.lacks_barb_loss else []
    return [*barbs, *unknown_range_note(say, data)]


def emission_data(data: EmitterData) -> Json:
    """The EU against the lowest head over the mean. Without a CV the emitters count as perfect."""
    criterion = replace(Target().criterion(data), measure="eu")
    ratios = np.linspace(0, 1, 401) if criterion.exponent else np.ones(1)
    return {
        "uniformity": Table([ratios], 1 - criterion.unevenness(ratios, 1.0, 1.0)),
        "least": LEAST_GOOD_EU,
        "hasCv": data.cv is not None,
    }


@lru_cache(maxsize=8)  # the sheets of one product stand together
def flushing_data(
    say: Words,
    pipe: Pipe,
    data: EmitterData,
    law: Friction,
    flushing: Flushing,
    any_flow: bool = False,
) -> Json:
    """The logarithm of the head that a line loses to friction while it is flushed.

    The axes are the logarithms of an emitter's flow at 1 m and of their number, and the slope.
    """
    line = dripline(pipe, rated_emitters(data), law)
    flows = line.coefficient * (_OTHER_FLOWS if any_flow else np.ones(1))
    flow, count, slope = np.meshgrid(flows, _COUNTS, _SLOPES, indexing="ij")
    few, many = (
        np.log(_lost(replace(line, coefficient=flow), flushing, count, slope, marched))
        for marched in _MARCHED_COUNTS
    )
    lost = at_share(1 / count, _MARCHED_COUNTS, few, many)
    lost[np.maximum(few, many) > np.log(_MOST_LOST)] = np.nan
    return {
        "velocityWords": flushing_velocity(say, flushing.velocity),
        "endHead": flushing.end_head,
        "exponent": line.exponent,
        "lost": Table([np.log(flows), np.log(_COUNTS), _SLOPES], lost, step=4e-3),
    }


def _lost(
    line: exact.Dripline, flushing: Flushing, count: Floats, slope: Floats, marched: int
) -> Floats:
    """The friction of `count` emitters, which are gathered into `marched` larger ones."""
    scale = count / marched
    lines = replace(with_losses_scaled(line, scale), coefficient=scale * line.coefficient)
    end, fall = np.full_like(slope, flushing.end_head), slope * lines.spacing
    *_, inlet = exact.march(lines, end, [fall] * marched, flushing.end_flow(line))
    return floats(np.maximum(inlet - end + marched * fall, 1e-9))
