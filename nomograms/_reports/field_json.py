"""A field as the values of its JSON."""

from functools import cache
from typing import Any

from nomograms._base.numerals import thousandfold
from nomograms._design.block import BlockDesign
from nomograms._design.field import FieldDesign
from nomograms._design.field_remedies import remedies_for
from nomograms._design.field_shifts import Draw
from nomograms._design.pump import duty_dict
from nomograms._wording import block as block_wording
from nomograms._wording.field import fitting_name, part_name
from nomograms._wording.words import Words
from nomograms.solvers.watering import HOUR

_HECTARE = 1e4


def field_values(design: FieldDesign, say: Words) -> dict[str, Any]:
    @cache
    def of_block(block: BlockDesign) -> dict[str, Any]:
        verdict, warnings = block.verdict, list(block_wording.warnings(block, say))
        judged = {"verdict": verdict.band, "reason": verdict.reason}
        return {**judged, **block.to_dict(), "warnings": warnings}

    return {
        "area_ha": design.area / _HECTARE,
        "flow_lps": 1000 * design.flow,
        "hours": _hours(design.hours or None),
        "source_head_m": design.sized.head,
        "blocks": [_valve(design, one) | of_block(block) for one, block in design.blocks.items()],
        "outlets": [
            _valve(design, one) | {"flow_lps": 1000 * one.flow, "head_m": one.head}
            for one in design.draws
            if not one.block
        ],
        "shifts": [
            {
                "shift": shift.number,
                "names": [draw.valve.name for draw in shift.draws],
                "flow_lps": 1000 * shift.flow,
                "hours": _hours(shift.hours),
            }
            for shift in design.shifts
        ],
        "mains": _mains(design),
        "pump": duty_dict(design.pump),
        **_parts(design, say),
        "advice": _advice(design),
    }


def _hours(seconds: float | None) -> float | None:
    return None if seconds is None else seconds / HOUR


def _valve(design: FieldDesign, draw: Draw) -> dict[str, Any]:
    return {
        "name": draw.valve.name,
        "at": draw.valve.at,
        "shift": design.shift_of(draw).number,
        "hours": _hours(draw.hours),
        "valve_head_m": design.valve_head(draw),
        "take_off_m": design.take_off(draw),
    }


def _mains(design: FieldDesign) -> list[dict[str, Any]]:
    task = design.sized.task
    return [
        {
            "from": main.start,
            "to": main.end,
            "length_m": main.length,
            "rise_m": main.rise,
            "flow_lps": 1000 * design.greatest_flow(main),
            "pipes": [
                {
                    "pipe": piece.pipe.name,
                    "inside_diameter_mm": 1000 * piece.pipe.bore,
                    "length_m": piece.length,
                    "velocity_mps": task.speed(design.main_to[main.end], piece.pipe).velocity,
                }
                for piece in design.laid(main)
            ],
        }
        for main in design.field.mains
    ]


def _parts(design: FieldDesign, say: Words) -> dict[str, Any]:
    parts = design.parts
    pipes = [
        {
            "name": part_name(say, one.pipe),
            "code": one.pipe.code,
            "quantity": one.bought,
            "unit": "m",
            "needed": one.needed,
            "cost": one.cost,
        }
        for one in parts.pipes
    ]
    fittings = [
        {
            "name": fitting_name(say, one),
            "code": None,
            "quantity": one.bought,
            "unit": "piece",
            "needed": one.needed,
            "cost": None,
        }
        for one in parts.fittings
    ]
    return {
        "parts": [*pipes, *fittings],
        "mains_cost": design.sized.cost,
        "total_cost": parts.cost,
        "currency": design.field.currency,
    }


def _advice(design: FieldDesign) -> dict[str, Any] | None:
    """For the source and the mains. Each block has its own."""
    if design.supply_verdict.passes:
        return None
    remedies = remedies_for(design)
    return {
        "source_flow_lps": thousandfold(remedies.flow),
        "hours": _hours(remedies.hours),
        "source_head_m": remedies.head,
        "valve_head_m": remedies.valve_head,
        "watered_area_ha": None if remedies.area is None else remedies.area / _HECTARE,
        "watered_width_m": remedies.width,
    }
