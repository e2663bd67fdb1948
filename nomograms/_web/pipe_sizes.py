"""What makes the charts of pipe sizes live. `render/web/pipe-sizes.js` reads these models."""

import math
from collections.abc import Sequence

from nomograms._base.text import printable
from nomograms._base.units import PERCENT
from nomograms._charts.parts.alignment_scales import AlignmentScales
from nomograms._charts.parts.slope_quadrants import example_head
from nomograms._charts.parts.submain_sheet import SubmainSource
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.choosing import by_series
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import FLOW, GRADIENT, HEIGHT
from nomograms._web import fields, line_tables
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.render.scales import round_down, round_near
from nomograms.solvers import friction, submain
from nomograms.solvers.arrays import floats
from nomograms.solvers.exact import MOST_EMITTERS
from nomograms.solvers.uniformity import Criterion, Limits

_GRADIENT = fields.Quantity("gradient", "gradient", GRADIENT)


def sizing_model(say: Words, scales: AlignmentScales, _: Catalog) -> Json:
    flow, gradient, pipe = scales.example
    inflow = fields.RUN_FLOW if pipe.serves_as("lateral") else fields.BLOCK_FLOW
    return _aligned(say, scales, scales.offered) | {
        "kind": "sizing",
        "fields": [
            fields.quantity_field(say, inflow, say.units.flow, flow),
            fields.quantity_field(say, _GRADIENT, PERCENT, gradient),
        ],
    }


def mainline_model(say: Words, scales: AlignmentScales, products: Catalog) -> Json:
    """It opens without an inlet head, and finds one. Its end needs the inlet head of the block."""
    flow, gradient, _pipe = scales.example
    units, pressure, head = say.units, say.units.pressure, example_head(say, 1)
    required = pressure.to_si(round_near(pressure.from_si(head)))
    length = 0.3 * head / gradient  # over which the example loses 30 % of that head
    heights = fields.two_ways(say, "fall", "rise", "fall", fields.measured(HEIGHT, units.length))
    return _aligned(say, scales, _whole_series(scales.offered, products)) | {
        "kind": "mainline",
        "fields": [
            fields.quantity_field(say, fields.MAINLINE_LENGTH, units.length, length),
            fields.slope_field(say, "mainline-slope", 0.0, heights)
            | {"key": "rise", "start": say.length(0.0)},
            fields.quantity_field(say, fields.BLOCK_FLOW, units.flow, flow),
            fields.quantity_field(say, fields.REQUIRED_HEAD, pressure, required)
            | {"meaning": fields.INLET_HEAD.meaning},
            fields.quantity_field(say, fields.SOURCE_HEAD, pressure, None),
            fields.quantity_field(say, fields.FILTER_LOSS, pressure, None),
        ],
        "velocity": fields.velocity_data(say, MAX_VELOCITY["mainline"]),
        "cautions": [say("web.no-fittings")],
    }


def _whole_series(pipes: Sequence[Pipe], products: Catalog) -> Sequence[Pipe]:
    """As in `design`, the submain and mainline pipes of a series may serve for each other."""
    series = by_series(products, "mainline", "submain").get(pipes[0].series, [])
    return series if set(pipes) <= set(series) else pipes


def _classic_pipe(say: Words, pipe: Pipe, coefficient: float) -> Json:
    return fields.pipe_data(say, pipe, line_tables.classic_gradient(pipe, coefficient))


def _fixed(pipes: Sequence[Pipe]) -> Json:
    """The velocity limit always holds, so `enforce-velocity` changes nothing, as in `design`."""
    return {"series": [printable(pipes[0].series)], "enforce-velocity": ["", "true", "false"]}


def _aligned(say: Words, scales: AlignmentScales, pipes: Sequence[Pipe]) -> Json:
    flows = floats([FLOW.lowest, FLOW.highest])
    gradients = floats([GRADIENT.lowest, GRADIENT.highest])
    bores = friction.least_bore(flows[:, None], gradients, scales.coefficient)
    return {
        "fixed": _fixed(pipes),
        "pipes": [
            _classic_pipe(say, pipe, scales.coefficient)
            | {"velocity": fields.velocity_data(say, MAX_VELOCITY[scales.use_of(pipe)])}
            for pipe in pipes
        ],
        "leastBore": Table([flows, gradients], bores, log=True, step=1e-8),
    }


def submain_sloped_model(say: Words, source: SubmainSource, products: Catalog) -> Json:
    low, high = source.upright_range or (0.01, 0.04)
    slope = round_near(math.sqrt(low * high))
    ratio = round_down(0.9 * submain.greatest_gain_ratio(0.0, source.limit) / slope)
    return _submain(say, source, products, ratio, slope)


def submain_level_model(say: Words, source: SubmainSource, products: Catalog) -> Json:
    low, high = source.upright_range or (5.0, 5.0)
    return _submain(say, source, products, round_near(math.sqrt(low * high)), 0.0)


def _submain(
    say: Words, source: SubmainSource, products: Catalog, ratio: float, slope: float
) -> Json:
    """The page opens with a flow that suits one of the narrower pipes."""
    pipes, limit, flow_range = source.pipes, source.limit, source.flow_range
    velocity = source.max_velocity or MAX_VELOCITY["submain"]
    head, unit = example_head(say, ratio), say.units.flow
    allowed = submain.allowed_gradient(slope, ratio, limit)
    pipe = pipes[(len(pipes) - 1) // 3]
    capacity = friction.capacity(pipe.bore, allowed, friction.EVEN_OUTFLOW, pipe.hazen_williams_c)
    most = min(float(capacity), friction.flow_at(velocity, pipe.bore))
    flow = math.sqrt(math.prod(flow_range)) if flow_range else 0.75 * most
    criterion = Criterion(Limits(limit, limit))
    offered = [one for one in _whole_series(pipes, products) if one.bore >= pipes[0].bore]
    return {
        "kind": "submain",
        "fields": [
            fields.quantity_field(say, fields.SUBMAIN_LENGTH, say.units.length, ratio * head),
            fields.slope_field(say, "submain-slope", slope),
            fields.quantity_field(say, fields.INLET_HEAD, say.units.head, head),
            fields.quantity_field(
                say, fields.BLOCK_FLOW, unit, unit.to_si(round_near(unit.from_si(flow)))
            ),
            fields.count_field(say, "outlets", 1, MOST_EMITTERS, None) | {"meaning": "rows"},
        ],
        "fixed": _fixed(pipes),
        "pipes": [_classic_pipe(say, one, friction.EVEN_OUTFLOW) for one in offered],
        "isSloped": submain.regime(slope) == "sloped",
        "leastSlope": submain.LEAST_SLOPE,
        "line": line_tables.classic_line(),
        "allowance": line_tables.flow_allowances(),
        "criterion": fields.criterion_data(criterion),
        "velocity": fields.velocity_data(say, velocity),
        "cautions": [say("submain.adding", limit=say.percent(limit))],
    }
