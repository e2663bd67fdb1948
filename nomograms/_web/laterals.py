"""What makes the charts for laterals live. `render/web/laterals.js` reads these models."""

from collections.abc import Sequence

import numpy as np

from nomograms._charts.general import GeneralSource
from nomograms._charts.lateral import TubeSource
from nomograms._charts.parts.run_table import RunTable
from nomograms._charts.parts.slope_quadrants import example_head
from nomograms._design.lateral_case import FEW_OUTLETS, LateralCase
from nomograms._design.tubing import EmitterData, Target
from nomograms._design.usual_values import MAX_VELOCITY
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms._inputs.quantities import BORE, FLOW
from nomograms._web import fields, line_tables
from nomograms._web.cautions import emission_data, emitter_cautions, flushing_data
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import friction, uniform_slope
from nomograms.solvers.arrays import floats
from nomograms.solvers.flushing import Flushing
from nomograms.solvers.friction_laws import laminar_limit
from nomograms.solvers.uniformity import Criterion


def lateral_model(say: Words, source: TubeSource, _: Catalog) -> Json:
    """With emitters of a known spacing the answer is the exact one, as that of `design` is."""
    line, case, units = source.line, source.example, say.units
    pipe, data = line.pipe, line.emitters
    criterion = source.criterion or Target(limits=source.limits).criterion(data)
    head = source.head or example_head(say, case.length_ratio)
    flow = None if data.flow else units.flow.to_si(source.example_flow)
    flow_field = fields.quantity_field(say, fields.RUN_FLOW, units.flow, flow)
    if data.flow:  # the flow of another product must not override that of these emitters
        flow_field["meaning"] = f"flow of {pipe.name}"
    if line.method == "classic":
        gradient = line_tables.classic_gradient(pipe, friction.EVEN_OUTFLOW)
    else:
        gradient = line_tables.gradient_table(line.gradient, pipe.bore)
    flushing, laminar_below = None, 0.0
    if data.spacing:
        tables = line_tables.exact_line(pipe, data, line.friction)
        flushing = flushing_data(say, pipe, data, line.friction, Flushing(), any_flow=True)
    elif line.method == "classic":
        tables = line_tables.classic_line() | {"gradient": gradient}
        laminar_below = laminar_limit(pipe.bore)
    else:
        tables = line_tables.refined_line(data.exponent_in_force) | {"gradient": gradient}
    return _tube(say, pipe, data, gradient) | {
        "kind": "lateral",
        "fields": [
            fields.quantity_field(say, fields.RUN_LENGTH, units.length, case.length_ratio * head),
            fields.slope_field(say, "run-slope", case.slope),
            fields.quantity_field(say, fields.INLET_HEAD, units.head, head),
            flow_field,
        ],
        "line": tables,
        "criterion": fields.criterion_data(criterion),
        "flushing": flushing,
        "allowance": line_tables.flow_allowances(),
        "fewOutlets": FEW_OUTLETS,
        "laminarBelow": laminar_below,
    }


def dripline_model(say: Words, table: RunTable, _: Catalog) -> Json:
    lengths, (panel, column), unit = table.lengths, table.example_at, table.units.pressure
    run = lengths.run
    tables = line_tables.exact_line(run.pipe, run.emitter_data, run.friction)
    return _tube(say, run.pipe, run.emitter_data, tables["gradient"]) | {
        "kind": "dripline",
        "fields": [
            fields.quantity_field(say, fields.INLET_HEAD, unit, lengths.heads[panel]),
            fields.slope_field(say, "run-slope", round(float(lengths.slopes[column]), 9)),
            fields.quantity_field(say, fields.RUN_LENGTH, say.units.length, None),
        ],
        "line": tables,
        "criterion": fields.criterion_data(run.criterion),
        "flushing": flushing_data(say, run.pipe, run.emitter_data, run.friction, run.flushing),
        "panels": list(lengths.heads),
    }


def _tube(say: Words, pipe: Pipe, data: EmitterData, gradient: Table) -> Json:
    return {
        "pipe": fields.pipe_data(say, pipe, gradient),
        "fixed": fields.drawn_for(say, pipe),
        "velocity": fields.velocity_data(say, MAX_VELOCITY["lateral"]),
        "emission": emission_data(data),
        "cautions": emitter_cautions(say, data),
    }


def general_model(say: Words, source: GeneralSource, _: Catalog) -> Json:
    case, units = source.example, say.units
    head = example_head(say, case.length_ratio)
    return {
        "kind": "general",
        "fields": [
            fields.quantity_field(say, fields.RUN_LENGTH, units.length, case.length_ratio * head),
            fields.slope_field(say, "run-slope", case.slope),
            fields.quantity_field(say, fields.INLET_HEAD, units.head, head),
        ],
        "lateral": _allowed_friction(source.limits.desirable),
        "submain": _allowed_friction(source.submain_limit),
    }


def _allowed_friction(limit: float) -> Json:
    """The upper and lower edge of the band, against ΔH′/H. They meet at its tip."""
    a, b = uniform_slope.band_outline(limit)
    tip = int(b.argmax())
    return {
        "limit": limit,
        "most": Table([b[: tip + 1]], a[: tip + 1]),
        "least": Table([[b[0], *b[tip:][::-1]]], [0.0, *a[tip:][::-1]]),
    }


def nonuniform_model(say: Words, case: LateralCase, _: Catalog) -> Json:
    flows, bores = floats([FLOW.lowest / 2, 2 * FLOW.highest]), floats([1e-4, 2 * BORE.highest])
    gradients = friction.gradient(flows[:, None], bores, friction.EVEN_OUTFLOW)
    positions = np.linspace(0, 1, 201)
    return {
        "kind": "nonuniform",
        "fields": [
            fields.quantity_field(say, fields.INLET_HEAD, say.units.head, case.head),
            fields.quantity_field(say, fields.RUN_FLOW, say.units.flow, case.flow),
            fields.quantity_field(say, fields.DIAMETER, say.units.bore, case.pipe.bore),
            _reaches_field(
                say, np.diff(case.ground.stations).tolist(), case.ground.slopes.tolist()
            ),
        ],
        "gradient": Table([flows, bores], gradients, log=True, step=1e-8),
        "area": Table([bores], [friction.flow_at(1.0, bore) for bore in bores], log=True),
        "laminarBelow": Table([bores], [laminar_limit(bore) for bore in bores], log=True),
        "shareLost": Table([positions], friction.share_lost(positions)),
        "criterion": fields.criterion_data(Criterion(case.target.limits)),
        "velocity": fields.velocity_data(say, MAX_VELOCITY["lateral"]),
        "cautions": emitter_cautions(say, EmitterData()),
    }


def _reaches_field(say: Words, lengths: Sequence[float], slopes: Sequence[float]) -> Json:
    return {
        "type": "reaches",
        "key": "reach",
        "meaning": "reaches",
        "label": say("web-field.reaches"),
        "length": fields.quantity_field(say, fields.REACH_LENGTH, say.units.length, lengths[0]),
        "slope": fields.slope_field(say, "slope", 0.0),
        "start": [
            f"{say.length(length)}:{say.percent(abs(round(slope, 9)))}:"
            + ("uphill" if slope < 0 else "downhill")
            for length, slope in zip(lengths, slopes, strict=True)
        ],
    }
