"""From the emitter columns of a catalog row to a dripline's emitters."""

import re
from collections.abc import Mapping

from nomograms._base.numerals import plain
from nomograms._base.text import quoted, spelled_out
from nomograms._inputs.catalog.emitter_law import Law, emitter_law
from nomograms._inputs.catalog.fields import PRESSURE, Entry
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Emitters
from nomograms._inputs.quantities import quantity
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import Value, first_of
from nomograms._inputs.tables.vocabulary import mentions, vocabulary

LARGEST_DRIPPER = 30 / 3.6e6  # m³/s
_CLOSEST_SPRAYERS = 1.0  # m
_HIGHEST_USUAL_RATING = 21.0  # m; emitters are rated at 2 bar or less
_LEAST_CV = 0.005
_WIDEST_TAPE = 0.036  # m; wider thin tube is lay-flat hose
_THICKEST_TAPE = 0.4e-3  # m: 15 mil
_RANGE = re.compile(r"([\d.,]+)\s*(?:[-–—~〜]|to|a|à)\s*([\d.,]+)\s*(.*)")
_EXAMPLES = {"emitter flow": "2L/h", "spacing": "0.3m", "exponent": "0.5", "rated pressure": "1bar"}


def is_tape(entry: Entry, bore: float) -> bool:
    """Whether its wall or its name shows a tape or a dripline, though no emitter is described."""
    wall = entry.values.get("wall")
    is_thin = wall is not None and (wall.si <= _THICKEST_TAPE or wall.unit == "mil")
    texts = (entry.texts.get(field, "") for field in ("name", "code", "series"))
    return bore <= _WIDEST_TAPE and (is_thin or _names_a_dripline(" ".join(texts)))


def _names_a_dripline(text: str) -> bool:
    known = vocabulary()
    drips = mentions(text, known.drip_words) and not mentions(text, known.plain_words)
    return drips or mentions(text, known.tape_words)


def read_emitters(table: Table, entry: Entry) -> Emitters | None:
    """None for a plain tube. What is doubtful goes into the table's notes."""

    def note(text: str) -> None:
        table.notes.append(f"row {entry.row.number} {text}")

    values, law = entry.values, emitter_law(table, entry)
    flow, exponent, spacing = law.flow, law.exponent, first_of(values, "spacing")
    if flow is None and spacing is None:
        return None
    if flow is None or spacing is None or exponent is None or (exponent and not law.rated_head):
        lacking = _lacking(entry, law)
        flags = " ".join(f'--fill "{name}={example}"' for name, example in lacking.items())
        them = "them" if len(lacking) > 1 else "it"
        note(
            f"has no {' and no '.join(lacking)}, so it is charted as a plain tube; "
            f"add {them}, or give {them} for all rows like {flags}"
        )
        return None
    if flow > LARGEST_DRIPPER and spacing < _CLOSEST_SPRAYERS:
        note(
            f"has {plain(3.6e6 * flow)} L/h from each emitter, which is too much for a dripper; "
            "if that is for a length of tape, write it like Flow (gph/100 ft) or Flow (L/h/100 m)"
        )
    is_in_doubt = law.rated_head == first_of(values, "nominal pressure")
    if exponent and is_in_doubt and (law.rated_head or 0) > _HIGHEST_USUAL_RATING:
        note("is taken to give its emitter flow at over 2 bar; if not, add a rated pressure column")
    if law.misfit:
        note(f"has {law.misfit.source} over 10 % away from its other emitter data; check them")
    if 0 < (cv := first_of(values, "cv") or 0) < _LEAST_CV:
        problem = f"a CV of {100 * cv:g} % is too good to be true; write it like 5%, as text"
        if not values.pop("cv").column.likely:
            raise ValueError(problem)
        note(f"is read without its CV: {problem}")
    working_range = None
    if exponent <= COMPENSATING_EXPONENT and not (
        working_range := _working_range(table, values, entry.texts)
    ):
        note("compensates but lacks a min or max pressure, so it is judged by pressure variation")
    barb_loss, barb_length = (first_of(values, one) or 0.0 for one in ("barb loss", "barb length"))
    if barb_loss and barb_length:
        note("gives its barb loss both as a coefficient and as a length; the coefficient is used")
    return Emitters(
        flow,
        law.rated_head,
        exponent,
        spacing,
        barb_loss,
        first_of(values, "cv"),
        working_range,
        0.0 if barb_loss else barb_length,
    )


def _lacking(entry: Entry, law: Law) -> dict[str, str]:
    """All that the emitters still need, each with a usual value."""
    has_range = "compensating range" in entry.texts or "min pressure" in entry.values
    compensates = has_range if law.exponent is None else law.exponent == 0
    known = {
        "emitter flow": law.flow,
        "spacing": first_of(entry.values, "spacing"),
        "exponent": law.exponent,
    } | ({} if compensates else {"rated pressure": law.rated_head})
    examples = _EXAMPLES | ({"exponent": "0"} if compensates else {})
    return {name: examples[name] for name, value in known.items() if value is None}


def _working_range(
    table: Table, values: Mapping[str, Value], texts: Mapping[str, str]
) -> tuple[float, float] | None:
    low, high = first_of(values, "min pressure"), first_of(values, "max pressure")
    if text := texts.get("compensating range"):
        if (parts := _RANGE.fullmatch(spelled_out(text))) is None:
            raise ValueError(f"the range {quoted(text)} is unclear; write it like 0.5-4 bar")
        unit = parts[3] or next((one.unit for one in table.columns("compensating range")), "") or ""
        low, high = (quantity("the range", f"{end} {unit}", PRESSURE) for end in parts.groups()[:2])
    if low is None or high is None:
        return None
    if low >= high:
        raise ValueError("the least working pressure is not below the greatest; correct them")
    return low, high
