"""From the emitter columns of a catalog row to a dripline's emitters."""

import re
from collections.abc import Mapping
from dataclasses import replace

from nomograms._base.text import quoted, spelled_out
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Emitters
from nomograms._inputs.quantities import HEAD, quantity
from nomograms._inputs.tables.grid import Row
from nomograms._inputs.tables.table import Table, Value, first_of

PRESSURE = replace(HEAD, highest=10_000.0, span="0.01 to 1000 bar", examples="1bar or 15psi")
DRIPLINE_ONLY = (
    "flow",
    "exponent",
    "barb loss",
    "cv",
    "min pressure",
)  # read only beside a spacing

_HIGHEST_USUAL_RATING = 21.0  # m; emitters are rated at 2 bar or less
_LEAST_CV = 0.005
_RANGE = re.compile(r"([\d.,]+)\s*(?:[-–—~〜]|to|a|à)\s*([\d.,]+)\s*(.*)")


def read_emitters(
    table: Table, row: Row, values: Mapping[str, Value], texts: Mapping[str, str]
) -> Emitters | None:
    """None for a plain tube. What is doubtful goes into the table's notes."""

    def note(text: str) -> None:
        table.notes.append(f"row {row.number} {text}")

    flow, spacing = first_of(values, "emitter flow", "flow"), first_of(values, "spacing")
    exponent, rated_head = first_of(values, "exponent"), _rated_head(values)
    if flow is None and spacing is None:
        return None
    if flow is None or spacing is None or exponent is None or (exponent and not rated_head):
        needed = {"emitter flow": flow, "spacing": spacing, "exponent": exponent}
        lacking = [name for name, value in needed.items() if value is None] or ["rated pressure"]
        note(f"has no {' or '.join(lacking)}, so it is charted as a plain tube")
        return None
    if exponent and "rated pressure" not in values and (rated_head or 0) > _HIGHEST_USUAL_RATING:
        note("is taken to give its emitter flow at over 2 bar; if not, add a rated pressure column")
    if 0 < (cv := first_of(values, "cv") or 0) < _LEAST_CV:
        raise ValueError(
            f"a CV of {100 * cv:g} % is too good to be true; write it like 5%, as text"
        )
    working_range = None
    if exponent <= COMPENSATING_EXPONENT and not (
        working_range := _working_range(table, values, texts)
    ):
        note("compensates but lacks a min or max pressure, so it is judged by pressure variation")
    barb_loss = first_of(values, "barb loss") or 0.0
    return Emitters(
        flow, rated_head, exponent, spacing, barb_loss, first_of(values, "cv"), working_range
    )


def _rated_head(values: Mapping[str, Value]) -> float | None:
    """From its own column, or from a header such as `Flow (L/h) @ 1 bar`."""
    flow = values.get("emitter flow") or values.get("flow")
    if (
        flow
        and "rated pressure" not in values
        and (at := re.search(r"@([^()]+)", flow.column.header))
    ):
        return quantity("the pressure in the flow header", at[1], PRESSURE)
    return first_of(values, "rated pressure", "nominal pressure")


def _working_range(
    table: Table, values: Mapping[str, Value], texts: Mapping[str, str]
) -> tuple[float, float] | None:
    low, high = first_of(values, "min pressure"), first_of(values, "max pressure")
    if text := texts.get("compensating range"):
        if (parts := _RANGE.fullmatch(spelled_out(text))) is None:
            raise ValueError(f"the range {quoted(text)} is unclear; write it like 0.5-4 bar")
        unit = parts[3] or table.columns("compensating range")[0].unit or ""
        low, high = (quantity("the range", f"{end} {unit}", PRESSURE) for end in parts.groups()[:2])
    if low is None or high is None:
        return None
    if low >= high:
        raise ValueError("the least working pressure is not below the greatest; correct them")
    return low, high
