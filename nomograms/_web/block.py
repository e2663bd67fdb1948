"""What makes the block chart live. `render/web/block.js` reads this model.

A level submain is tabled as a line whose outlets are the rows. Near the inlet head the inflow of
a row goes as some power of its head, and the friction as some power of the flow. Both powers are
axes of the table, so one table serves every dripline and pipe.
"""

from dataclasses import replace
from functools import cache, lru_cache, partial

import numpy as np

from nomograms._charts.block import BlockSource
from nomograms._charts.parts.block_quadrants import BlockChart
from nomograms._design.block_sizing import NEARLY_AS_GOOD
from nomograms._design.tubing import Friction
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import LENGTH, SPACING
from nomograms._web import fields, line_tables
from nomograms._web.cautions import barb_caution, emission_data, flushing_data
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import block_reading, exact
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.block import MOST_IN_A_ROW, MOST_ROWS
from nomograms.solvers.flushing import Flushing

_ROW_COUNTS = (40, 16, 10, 7, 5, 4, 3, 2)
_FLOW_POWERS = (1.0, 1.6, 1.8, 2.0, 3.2)
_EXPONENTS = np.linspace(0, 1.5, 11)
_LOSSES = np.linspace(0, 1, 26) ** 1.4 * 1.3  # ΔH/H with every row at the inlet head
_STARVED = 0.1  # a submain that ends with a smaller share of its inlet head is not tabled


def block_model(say: Words, plot: BlockChart, source: BlockSource, _: Catalog) -> Json:
    family, case, units = plot.scales.family, plot.reading, plot.scales.say.units
    rows, count = family.rows, round(case.dripline / case.row_length)
    pipes, losses = [pipe for series in source.offered for pipe in series], np.linspace(0, 1.5, 151)
    line = line_tables.exact_line(rows.pipe, rows.emitter_data, rows.friction)
    spacing = case.submain_length / (count - 1)
    return {
        "kind": "block",
        "fields": [
            fields.count_field(say, "rows", 2, MOST_ROWS, count),
            fields.quantity_field(say, "row-spacing", SPACING, units.length, spacing),
            fields.length_field(say, case.row_length, "row-length"),
            fields.quantity_field(
                say, "back-length", replace(LENGTH, lowest=0.0), units.length, None
            ),
            fields.head_field(say, family.head, units.pressure) | {"isUsual": True},
            fields.choice_field(say, "submain-pipe", pipes),
            fields.slope_field(say, case.slope),
        ],
        "fixed": fields.drawn_for(say, rows.pipe),
        "pipe": fields.pipe_data(say, rows.pipe, line["gradient"]),
        "line": line,
        "mostInRow": MOST_IN_A_ROW,
        "criterion": fields.criterion_data(rows.criterion),
        "pipes": [_submain_pipe(say, pipe, family.submain_friction) for pipe in pipes],
        "submain": _submain_tables(),
        "maxVelocity": MAX_VELOCITY["submain"],
        "nearlyAsGood": NEARLY_AS_GOOD,
        "head": family.head,
        "perShare": plot.scales.per_share,
        "submainShare": Table([losses], family.submain_share(losses * family.head), step=1e-5),
        "emission": emission_data(rows.emitter_data),
        "flushing": flushing_data(rows.pipe, rows.emitter_data, rows.friction, Flushing()),
        "cautions": barb_caution(say, rows.emitter_data),
    }


@lru_cache(maxsize=256)
def _submain_pipe(say: Words, pipe: Pipe, friction: Friction) -> Json:
    law = friction.law(pipe)(pipe.bore)
    mean = line_tables.gradient_table(partial(block_reading.mean_gradient, law), pipe.bore)
    flows = floats(mean.axes[0])
    powers = np.clip(law(flows) / floats(mean.values) - 1, 1.001, _FLOW_POWERS[-1] - 0.01)
    return fields.pipe_data(say, pipe, mean) | {"power": Table([flows], powers, True, 1e-4)}


@cache
def _submain_tables() -> Json:
    """The head at the first and last row, and the inflow, each over its value without friction.

    The axes are 1 ÷ the number of rows, the power of the friction, that of the rows, and ΔH/H.
    """
    solved = floats([[_submains(count, power) for power in _FLOW_POWERS] for count in _ROW_COUNTS])
    shares = [1 / count for count in _ROW_COUNTS]
    very_many = solved[0] - (solved[1] - solved[0]) * shares[0] / (shares[1] - shares[0])
    found = np.moveaxis(np.concatenate([very_many[None], solved]), 2, 0)
    axes = ([0.0, *shares], _FLOW_POWERS, _EXPONENTS, _LOSSES)
    return {
        name: Table(axes, np.where(found[1] > _STARVED, values, np.nan), step=1e-4)
        for name, values in zip(("first", "last", "inflow"), found, strict=True)
    }


def _submains(count: int, power: float) -> Floats:
    """Lines with an inlet head of 1 and a flow of 1, whose mean gradient is 1/(power + 1)."""
    line = exact.Dripline(
        bore=1.0,
        spacing=np.maximum(_LOSSES, 1e-9) * (power + 1) / count,
        coefficient=1 / count,
        exponent=_EXPONENTS[:, None],
        opening_head=_STARVED / 2,
        law=lambda _bore: lambda flow: flow**power,
    )
    solution = exact.solve(line, 1.0, np.zeros(count))
    return floats([solution.heads[..., 0], solution.heads[..., -1], solution.flows.sum(axis=-1)])
