"""What makes the block chart live. `render/web/block.js` reads this model."""

from functools import cache, lru_cache, partial

import numpy as np

from nomograms._charts.block import BlockSource
from nomograms._design.tubing import Friction
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._web import fields, line_tables
from nomograms._web.cautions import emission_data, emitter_cautions, flushing_data
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import block_reading
from nomograms.solvers.block import MOST_IN_A_ROW, MOST_ROWS
from nomograms.solvers.flushing import Flushing


def block_model(say: Words, source: BlockSource, _: Catalog) -> Json:
    """It opens on the plainest block: one run in each row, and a level submain."""
    family, case, units = source.scales.family, source.example, source.scales.say.units
    rows, count, spacing = family.rows, case.rows, case.layout.row_spacing
    pipes = [pipe for series in source.offered for pipe in series]
    losses = np.linspace(0, 1.5, 151)  # of a level submain, over the head
    line = line_tables.exact_line(rows.pipe, rows.emitter_data, rows.friction)
    return {
        "kind": "block",
        "fields": [
            fields.quantity_field(say, fields.RUN_LENGTH, units.length, case.run_length),
            fields.slope_field(say, "run-slope", case.slope),
            fields.count_field(say, "rows", 2, MOST_ROWS, count),
            fields.quantity_field(say, fields.ROW_SPACING, units.length, spacing),
            fields.quantity_field(say, fields.INLET_HEAD, units.pressure, family.head)
            | {"isUsual": True},
            fields.slope_field(say, "submain-slope", 0.0, prefix="submain-"),
            fields.quantity_field(say, fields.SECOND_RUN, units.length, None),
            fields.choice_field(say, "submain-pipe", pipes),
        ],
        "fixed": fields.drawn_for(say, rows.pipe),
        "pipe": fields.pipe_data(say, rows.pipe, line["gradient"]),
        "line": line,
        "mostInRow": MOST_IN_A_ROW,
        "criterion": fields.criterion_data(rows.criterion),
        "pipes": [_submain_pipe(say, pipe, family.submain_friction) for pipe in pipes],
        "velocity": fields.velocity_data(say, MAX_VELOCITY["submain"]),
        "head": family.head,
        "perShare": source.scales.per_share,
        "submainShare": Table([losses], family.submain_share(losses * family.head), step=1e-5),
        "guide": _guide_table(),
        "guidesTurn": bool(family.exponent),
        "emission": emission_data(rows.emitter_data),
        "flushing": flushing_data(say, rows.pipe, rows.emitter_data, rows.friction, Flushing()),
        "cautions": emitter_cautions(say, rows.emitter_data),
    }


@lru_cache(maxsize=256)
def _submain_pipe(say: Words, pipe: Pipe, friction: Friction) -> Json:
    law = friction.law(pipe)(pipe.bore)
    mean = line_tables.gradient_table(partial(block_reading.mean_gradient, law), pipe.bore)
    full = line_tables.gradient_table(law, pipe.bore)
    return fields.pipe_data(say, pipe, full) | {"meanGradient": mean}


@cache
def _guide_table() -> Table:
    """The most head that a submain loses, against its lean, both as `line_tables` has them."""
    leans = line_tables.FINE_LEANS
    return Table([leans], block_reading.with_fall(1 - np.abs(leans), leans, 0.0), step=1e-5)
