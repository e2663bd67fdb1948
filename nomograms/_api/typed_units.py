"""The units in which the user typed a case."""

from collections.abc import Mapping
from typing import Any

from nomograms._base.units import TypedUnits
from nomograms._inputs.quantities import typed_unit


def typed_units(given: Mapping[str, Any], **more: Any) -> TypedUnits:
    """From the keywords of a design, by their usual names."""
    keywords = {**given, **more}
    return TypedUnits(
        pressure=typed_unit(
            "head", *map(keywords.get, ("head", "required_head", "rated_head", "working_range"))
        ),
        length=typed_unit("length", keywords.get("length")),
        flow=typed_unit("flow", *map(keywords.get, ("flow", "outlet_flow"))),
        emitter_flow=typed_unit("flow", *map(keywords.get, ("mean_flow", "emitter_flow"))),
    )
