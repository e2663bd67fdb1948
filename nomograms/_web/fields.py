"""The fields of a live chart. Each has the name, the units and the bounds of a `design` flag."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from nomograms._base.text import printable
from nomograms._base.units import PERCENT, Unit
from nomograms._inputs.catalog.model import Pipe
from nomograms._inputs.quantities import (
    BACK_LENGTH,
    BORE,
    FLOW,
    HEAD,
    LENGTH,
    LOSS,
    SLOPE,
    SPACING,
    Measure,
)
from nomograms._wording.verdicts import SURELY_SAFE, pipe_name, velocity_limit
from nomograms._wording.words import Words
from nomograms.render.html_data import Json, Table
from nomograms.solvers import friction
from nomograms.solvers.uniformity import Criterion

_OFFERED_UNITS = {
    "length": ("m", "ft"),
    "head": ("m", "bar", "kPa", "psi"),
    "flow": ("L/s", "L/h", "m³/h", "gpm"),
    "ratio": ("%",),
}
_BORE_UNITS = ("mm", "in")


@dataclass(frozen=True)
class Quantity:
    """Something that a user types with its unit.

    `meaning` names its label in `[web-field]`, and its value goes along to every field of that
    meaning. So the length of a run is never taken for that of a mainline.
    """

    flag: str
    meaning: str
    measure: Measure


RUN_LENGTH = Quantity("length", "run-length", LENGTH)
SECOND_RUN = Quantity("back-length", "back-length", BACK_LENGTH)
SUBMAIN_LENGTH = Quantity("length", "submain-length", LENGTH)
MAINLINE_LENGTH = Quantity("length", "mainline-length", LENGTH)
REACH_LENGTH = Quantity("length", "length", LENGTH)
ROW_SPACING = Quantity("row-spacing", "row-spacing", SPACING)
DIAMETER = Quantity("diameter", "diameter", BORE)
INLET_HEAD = Quantity("head", "head", HEAD)
SOURCE_HEAD = Quantity("head", "source-head", HEAD)
REQUIRED_HEAD = Quantity("required-head", "required-head", HEAD)
FILTER_LOSS = Quantity("filter-loss", "filter-loss", LOSS)
RUN_FLOW = Quantity("flow", "run-flow", FLOW)
BLOCK_FLOW = Quantity("flow", "block-flow", FLOW)


def measured(measure: Measure, unit: Unit, others: Sequence[str] = ()) -> Json:
    return {
        "dimension": measure.dimension,
        "lowest": measure.lowest,
        "highest": measure.highest,
        "units": list(dict.fromkeys((unit.symbol, *others))),
    }


def _field(say: Words, kind: str, flag: str, meaning: str, start: str) -> Json:
    """`start` is the example's value. A field without one may be left empty."""
    return {
        "type": kind,
        "key": flag,
        "meaning": meaning,
        "label": say(f"web-field.{meaning}"),
        "start": start,
        "hint": "" if start else say(f"web-field.no-{meaning}"),
    }


def quantity_field(say: Words, quantity: Quantity, unit: Unit, start: float | None) -> Json:
    others = _BORE_UNITS if quantity == DIAMETER else _OFFERED_UNITS[quantity.measure.dimension]
    measure, flag = measured(quantity.measure, unit, others), quantity.flag
    text = "" if start is None else say.amount(start, unit)
    return _field(say, "measured", flag, quantity.meaning, text) | {
        "ways": [{"key": flag, "label": "", "sign": 1, "gives": flag, "measure": measure}]
    }


def count_field(say: Words, flag: str, lowest: int, highest: int, start: int | None) -> Json:
    field = _field(say, "count", flag, flag, str(start or ""))
    return field | {"lowest": lowest, "highest": highest}


def choice_field(say: Words, flag: str, pipes: Sequence[Pipe]) -> Json:
    names = list(dict.fromkeys(printable(pipe.name) for pipe in pipes))
    return _field(say, "choice", flag, flag, "") | {"choices": names}


def two_ways(
    say: Words, down: str, up: str, gives: str, measure: Json, prefix: str = ""
) -> list[Json]:
    """The flags for ground that falls and rises. `gives` names the value, positive downhill."""
    return [
        {
            "key": prefix + name,
            "label": say(f"web-field.{name}"),
            "sign": sign,
            "gives": prefix + gives,
            "measure": measure,
        }
        for name, sign in ((down, 1), (up, -1))
    ]


def slope_field(
    say: Words, meaning: str, start: float, other_ways: Sequence[Json] = (), prefix: str = ""
) -> Json:
    """`prefix` stands before its flags, as in `submain-downhill`."""
    flag = prefix + ("uphill" if start < 0 else "downhill")
    ways = two_ways(say, "downhill", "uphill", "slope", measured(SLOPE, PERCENT), prefix)
    field = _field(say, "measured", flag, meaning, say.percent(abs(start)))
    return field | {"ways": [*ways, *other_ways]}


def pipe_data(say: Words, pipe: Pipe, gradient: Table) -> Json:
    return {
        "name": printable(pipe.name),
        "words": pipe_name(say, pipe),
        "area": friction.flow_at(1.0, pipe.bore),
        "rating": pipe.pressure_rating,
        "doubtfulAbove": SURELY_SAFE if pipe.name and pipe.pressure_rating is None else None,
        "gradient": gradient,
    }


def velocity_data(say: Words, limit: float) -> Json:
    return {"most": limit, "words": velocity_limit(say, limit)}


def drawn_for(say: Words, pipe: Pipe) -> Json:
    """The flags that name this pipe, which an address may repeat."""
    bore = replace(BORE, lowest=0.9999 * pipe.bore, highest=1.0001 * pipe.bore)
    return {"pipe": [printable(pipe.name)], "diameter": measured(bore, say.units.bore)}


def criterion_data(criterion: Criterion) -> Json:
    """`unevenness` is tabled against the lowest head over the highest, or for EU over the mean."""
    ratios = np.linspace(0, 1, 2 if criterion.measure == "pressure" else 401)
    return {
        "measure": criterion.measure,
        "limits": [criterion.limits.desirable, criterion.limits.acceptable],
        "range": criterion.working_range,
        "unevenness": Table([ratios], criterion.unevenness(ratios, 1.0, 1.0)),
    }
