"""The fields of a live chart. Each has the name, the units and the bounds of a `design` flag."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nomograms._base.text import printable
from nomograms._base.units import PERCENT, Unit
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import BORE, FLOW, HEAD, LENGTH, SLOPE, Measure
from nomograms._wording.verdicts import SURELY_SAFE, pipe_name
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import friction
from nomograms.solvers.uniformity import Criterion


def measured(measure: Measure, unit: Unit) -> Json:
    return {
        "dimension": measure.dimension,
        "lowest": measure.lowest,
        "highest": measure.highest,
        "unit": unit.symbol,
    }


def quantity_field(
    say: Words, key: str, measure: Measure, unit: Unit, start: float | None, label: str = ""
) -> Json:
    """`start` is the value that the page opens with. A field without one may be left empty."""
    return {
        "type": "quantity",
        "key": key,
        "label": say(f"web-field.{label or key}"),
        "measure": measured(measure, unit),
        "start": "" if start is None else say.amount(start, unit),
        "hint": say(f"web-field.no-{key}") if start is None else "",
    }


def length_field(say: Words, start: float, label: str = "") -> Json:
    return quantity_field(say, "length", LENGTH, say.units.length, start, label)


def head_field(say: Words, start: float, unit: Unit | None = None) -> Json:
    return quantity_field(say, "head", HEAD, unit or say.units.head, start)


def flow_field(say: Words, start: float | None) -> Json:
    return quantity_field(say, "flow", FLOW, say.units.flow, start)


def count_field(say: Words, key: str, lowest: int, highest: int, start: int | None) -> Json:
    return {
        "type": "count",
        "key": key,
        "label": say(f"web-field.{key}"),
        "lowest": lowest,
        "highest": highest,
        "start": str(start or ""),
        "hint": "" if start else say(f"web-field.no-{key}"),
    }


def way(say: Words, key: str, sign: int, gives: str, measure: Json) -> Json:
    """One flag by which the ground can be given. `gives` names the value, positive downhill."""
    label = say(f"web-field.{key}")
    return {"key": key, "label": label, "sign": sign, "gives": gives, "measure": measure}


def slope_field(say: Words, start: float, *other_ways: Json) -> Json:
    percent = measured(SLOPE, PERCENT)
    ways = [way(say, "downhill", 1, "slope", percent), way(say, "uphill", -1, "slope", percent)]
    return {
        "type": "ground",
        "key": "uphill" if start < 0 else "downhill",
        "label": say("web-field.slope"),
        "ways": [*ways, *other_ways],
        "start": say.percent(abs(start)),
    }


def choice_field(say: Words, key: str, pipes: Sequence[Pipe]) -> Json:
    return {
        "type": "choice",
        "key": key,
        "label": say(f"web-field.{key}"),
        "choices": list(dict.fromkeys(printable(pipe.name) for pipe in pipes)),
        "start": "",
        "hint": say(f"web-field.no-{key}"),
    }


def pipe_data(say: Words, pipe: Pipe, gradient: Table) -> Json:
    return {
        "name": printable(pipe.name),
        "words": pipe_name(say, pipe),
        "area": friction.flow_at(1.0, pipe.bore),
        "rating": pipe.pressure_rating,
        "doubtfulAbove": SURELY_SAFE if pipe.name and pipe.pressure_rating is None else None,
        "gradient": gradient,
    }


def drawn_for(say: Words, pipe: Pipe) -> Json:
    """The flags that name this pipe, which an address may repeat."""
    bore = replace(BORE, lowest=0.9999 * pipe.bore, highest=1.0001 * pipe.bore)
    return {"pipe": printable(pipe.name), "diameter": measured(bore, say.units.bore)}


def criterion_data(criterion: Criterion) -> Json:
    """`unevenness` is tabled against the lowest head over the highest, or for EU over the mean."""
    ratios = np.linspace(0, 1, 2 if criterion.measure == "pressure" else 401)
    return {
        "measure": criterion.measure,
        "limits": [criterion.limits.desirable, criterion.limits.acceptable],
        "range": criterion.working_range,
        "unevenness": Table([ratios], criterion.unevenness(ratios, 1.0, 1.0)),
    }
