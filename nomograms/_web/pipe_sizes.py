"""What makes the charts of pipe sizes live. `render/web/pipe-sizes.js` reads these models."""

import math
from collections.abc import Sequence
from dataclasses import replace

from nomograms._base.text import printable
from nomograms._base.units import PERCENT
from nomograms._charts.parts.alignment_scales import AlignmentScales
from nomograms._charts.parts.slope_quadrants import example_head
from nomograms._charts.parts.submain_sheet import SubmainSource
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.choosing import by_series
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import FLOW, GRADIENT, HEAD, LENGTH
from nomograms._web import fields, line_tables
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.render.scales import round_down, round_near
from nomograms.solvers import friction, submain
from nomograms.solvers.arrays import floats
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.uniformity import Criterion, Limits

_HEIGHT = replace(LENGTH, lowest=0.0, highest=1000.0)
_LOSS = replace(HEAD, lowest=0.0, highest=100.0)


def sizing_model(say: Words, _plot: object, scales: AlignmentScales, _: Catalog) -> Json:
    flow, gradient, _pipe = scales.example
    return _aligned(say, scales, scales.offered) | {
        "kind": "sizing",
        "fields": [
            fields.flow_field(say, flow),
            fields.quantity_field(say, "gradient", GRADIENT, PERCENT, gradient),
        ],
    }


def mainline_model(say: Words, _plot: object, scales: AlignmentScales, products: Catalog) -> Json:
    """As in `design`, a narrow submain pipe of the series may serve too."""
    (flow, gradient, _pipe), units = scales.example, say.units
    pipes = scales.offered
    series = by_series(products, "mainline", "submain").get(pipes[0].series, [])
    pipes = series if set(pipes) <= set(series) else pipes
    required, spare = (share * example_head(say, 1) for share in (1.5, 0.3))
    height = fields.measured(_HEIGHT, units.length)
    return _aligned(say, scales, pipes) | {
        "kind": "mainline",
        "fields": [
            fields.flow_field(say, flow),
            fields.length_field(say, spare / gradient),
            fields.head_field(say, required + spare),
            fields.quantity_field(say, "required-head", HEAD, units.head, required),
            fields.quantity_field(say, "filter-loss", _LOSS, units.head, None),
            fields.slope_field(
                say,
                0.0,
                fields.way(say, "fall", 1, "fall", height),
                fields.way(say, "rise", -1, "fall", height),
            ),
        ],
        "cautions": [say("web.no-fittings")],
    }


def _series(say: Words, pipes: Sequence[Pipe], coefficient: float) -> Json:
    return {
        "fixed": {"series": printable(pipes[0].series)},
        "pipes": [
            fields.pipe_data(say, pipe, line_tables.classic_gradient(pipe, coefficient))
            for pipe in pipes
        ],
    }


def _aligned(say: Words, scales: AlignmentScales, pipes: Sequence[Pipe]) -> Json:
    flows = floats([FLOW.lowest, FLOW.highest])
    gradients = floats([GRADIENT.lowest, GRADIENT.highest])
    bores = friction.least_bore(flows[:, None], gradients, scales.coefficient)
    return _series(say, pipes, scales.coefficient) | {
        "leastBore": Table([flows, gradients], bores, log=True, step=1e-8),
        "maxVelocities": [MAX_VELOCITY[scales.use_of(pipe)] for pipe in pipes],
    }


def submain_sloped_model(say: Words, _plot: object, source: SubmainSource, _: Catalog) -> Json:
    low, high = source.upright_range or (0.01, 0.04)
    slope = round_near(math.sqrt(low * high))
    ratio = round_down(0.9 * submain.greatest_gain_ratio(0.0, source.limit) / slope)
    return _submain(say, source, ratio, slope)


def submain_level_model(say: Words, _plot: object, source: SubmainSource, _: Catalog) -> Json:
    low, high = source.upright_range or (5.0, 5.0)
    return _submain(say, source, round_near(math.sqrt(low * high)), 0.0)


def _submain(say: Words, source: SubmainSource, ratio: float, slope: float) -> Json:
    """The page opens with a flow that suits one of the narrower pipes.

    The zones end at the velocity limit, of which `design` only warns unless it is told to enforce
    it. So that flag is a field, and it is set at first.
    """
    pipes, limit, flow_range = source.pipes, source.limit, source.flow_range
    velocity = source.max_velocity or MAX_VELOCITY["submain"]
    head, unit = example_head(say, ratio), say.units.flow
    allowed, pipe = submain.allowed_gradient(slope, ratio, limit), pipes[(len(pipes) - 1) // 3]
    capacity = friction.capacity(pipe.bore, allowed, friction.EVEN_OUTFLOW, pipe.hazen_williams_c)
    most = min(float(capacity), friction.flow_at(velocity, pipe.bore))
    flow = math.sqrt(math.prod(flow_range)) if flow_range else 0.75 * most
    criterion = Criterion(Limits(limit, limit))
    return _series(say, pipes, friction.EVEN_OUTFLOW) | {
        "kind": "submain",
        "fields": [
            fields.length_field(say, ratio * head),
            fields.head_field(say, head),
            fields.flow_field(say, unit.to_si(round_near(unit.from_si(flow)))),
            fields.count_field(say, "outlets", 1, MOST_EMITTERS, None),
            fields.slope_field(say, slope),
            {
                "type": "switch",
                "key": "enforce-velocity",
                "label": say(
                    "web-field.enforce-velocity", limit=say.at_most(velocity, say.units.velocity, 2)
                ),
                "start": "",
            },
        ],
        "isSloped": submain.regime(slope) == "sloped",
        "leastSlope": submain.LEAST_SLOPE,
        "line": line_tables.classic_line(),
        "allowance": line_tables.flow_allowances(),
        "criterion": fields.criterion_data(criterion),
        "maxVelocity": velocity,
    }
