"""A catalog as JSON."""

from typing import Any

from nomograms._base.numerals import thousandfold
from nomograms._inputs.catalog.choosing import uses_of
from nomograms._inputs.catalog.model import Catalog, Pipe
from nomograms.render.scales import tidy


def catalog_dict(catalog: Catalog) -> dict[str, Any]:
    pipes = [_pipe_dict(pipe) for pipe in catalog.pipes]
    if provenance := catalog._provenance:
        for entry, source in zip(pipes, provenance.sources, strict=True):
            entry |= {
                "row": source.row,
                "read_from": {field: str(origin) for field, origin in source.columns},
            }
    return {
        "name": catalog.name,
        "currency": catalog.currency,
        "pipes": pipes,
        "ignored_columns": list(provenance.ignored_headers if provenance else ()),
        "notes": list(map(str, provenance.notes if provenance else ())),
    }


def _pipe_dict(pipe: Pipe) -> dict[str, Any]:
    entry = {
        "name": pipe.name,
        "inside_diameter_mm": 1000 * pipe.bore,
        "outside_diameter_mm": thousandfold(pipe.outside_diameter),
        "series": pipe.series,
        "uses": uses_of(pipe),
        "hazen_williams_c": pipe.hazen_williams_c,
        "pressure_rating_m": pipe.pressure_rating,
        "code": pipe.code,
        "price_per_m": pipe.price_per_m,
        "sold_length_m": pipe.sold_length,
    }
    if emitters := pipe.emitters:
        low, high = emitters.working_range or (None, None)
        entry |= {
            "emitter_flow_lph": 3.6e6 * emitters.flow,
            "rated_head_m": emitters.rated_head,
            "exponent": emitters.exponent,
            "spacing_m": emitters.spacing,
            "barb_loss": emitters.barb_loss,
            "barb_length_m": emitters.barb_length or None,
            "cv": emitters.cv,
            "min_head_m": low,
            "max_head_m": high,
        }
    return {key: tidy(value) if isinstance(value, float) else value for key, value in entry.items()}
