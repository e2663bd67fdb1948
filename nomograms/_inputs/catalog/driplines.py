"""From the emitter columns of a catalog row to a dripline's emitters."""

from functools import partial

from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._inputs.catalog.emitter_law import Law
from nomograms._inputs.catalog.fields import PRESSURE, Entry, Fill
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Emitters
from nomograms._inputs.quantities import quantity
from nomograms._inputs.tables.cells import range_ends
from nomograms._inputs.tables.columns import NOT_IN_FILE, Column
from nomograms._inputs.tables.doubts import DoubtError
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.values import Value, first_of
from nomograms._inputs.tables.vocabulary import mentions

LARGEST_DRIPPER = 30 / 3.6e6  # m³/s
CONSTANT_FLOW = Value(0.0, 0.0, Column(NOT_IN_FILE, "", "exponent", None), "")  # an exponent of 0
_CLOSEST_SPRAYERS = 1.0  # m
HIGHEST_USUAL_RATING = 21.0  # m; emitters are rated at 2 bar or less
_LEAST_CV = 0.005
_WIDEST_TAPE = 0.036  # m; wider thin tube is lay-flat hose
_THICKEST_TAPE = 0.4e-3  # m: 15 mil


def is_tape(entry: Entry, bore: float) -> bool:
    """Whether its wall or its name shows a tape or a dripline, though no emitter is described."""
    wall = entry.values.get("wall")
    is_thin = wall is not None and (wall.si <= _THICKEST_TAPE or wall.unit == "mil")
    return bore <= _WIDEST_TAPE and (is_thin or _names_a_dripline(entry.naming))


def _names_a_dripline(text: str) -> bool:
    drips = mentions(text, "drip-words") and not mentions(text, "plain-words")
    return drips or mentions(text, "tape-words")


def take_what_is_implied(entry: Entry, fill: Fill) -> None:
    """No dripper's flow is rated at a high pressure, and a compensating one has exponent 0."""
    values, nominal = entry.values, entry.values.get("nominal pressure")
    if nominal and nominal.si > HIGHEST_USUAL_RATING and "pressure rating" not in values:
        is_dripper = all(flow.value.si <= LARGEST_DRIPPER for flow in entry.flows)
        if is_dripper and mentions(nominal.column.header, "nominal-words"):
            values["pressure rating"] = values.pop("nominal pressure")
    if _compensates(entry) and "exponent" not in values and not entry.flows[1:]:
        given = fill.values.get("exponent")
        values["exponent"] = given if given and given.si <= COMPENSATING_EXPONENT else CONSTANT_FLOW


def _compensates(entry: Entry) -> bool:
    """Whether its name says so, and it has a working range."""
    name = entry.naming
    has_range = "compensating range" in entry.texts or "min pressure" in entry.values
    return has_range and mentions(name, "compensating-words") and not mentions(name, "negations")


def nominal_rating(entry: Entry) -> Value | None:
    """The nominal pressure of a dripline is its rating, unless it is the pressure of its flow."""
    nominal, rated = entry.values.get("nominal pressure"), first_of(entry.values, "rated pressure")
    if nominal is None or "compensating range" in entry.texts:
        return None
    heads = [flow.head or rated for flow in entry.flows]
    is_another = mentions(nominal.column.header, "nominal-words") or nominal.si not in heads
    return nominal if all(heads) and is_another else None


def needed_values(entry: Entry, law: Law) -> dict[str, float | None]:
    """The four values that make a dripline. A constant flow needs no pressure."""
    spacing = first_of(entry.values, "spacing")
    values = {"emitter flow": law.flow, "spacing": spacing, "exponent": law.exponent}
    if law.exponent != 0:
        values["rated pressure"] = law.rated_head
    return values


def read_emitters(table: Table, entry: Entry, law: Law) -> Emitters | None:
    """None for a plain tube. What is doubtful goes into the table's notes."""
    note = partial(table.note, row=entry.row.number)
    values, flow, exponent = entry.values, law.flow, law.exponent
    spacing = first_of(values, "spacing")
    if flow is None or spacing is None or exponent is None or (exponent and not law.rated_head):
        return None
    if flow > LARGEST_DRIPPER and spacing < _CLOSEST_SPRAYERS:
        said = message("large-flow", flow=3.6e6 * flow)
        column = entry.flows[0].value.column if entry.flows else None
        table.object(entry.row, said, column, "check", stops=False)
    is_in_doubt = law.rated_head == first_of(values, "nominal pressure")
    if exponent and is_in_doubt and (law.rated_head or 0) > HIGHEST_USUAL_RATING:
        note("high-rated")
    if law.misfit:
        table.object(entry.row, message("misfit"), law.misfit.column, "check", stops=False)
    _drop_low_cv(table, entry)
    working_range = None
    if exponent <= COMPENSATING_EXPONENT:
        working_range = _working_range(table, entry)
        if working_range is None:
            note("no-range")
    barb_loss, barb_length = (first_of(values, one) or 0.0 for one in ("barb loss", "barb length"))
    if barb_loss and barb_length:
        note("barb-twice")
    return Emitters(
        flow=flow,
        rated_head=law.rated_head,
        exponent=exponent,
        spacing=spacing,
        barb_loss=barb_loss,
        cv=first_of(values, "cv"),
        working_range=working_range,
        barb_length=0.0 if barb_loss else barb_length,
    )


def _drop_low_cv(table: Table, entry: Entry) -> None:
    """No emitter is made so evenly. Under a header that surely means the CV, that is an error."""
    cv = entry.values.get("cv")
    if cv and 0 < cv.si < _LEAST_CV:
        problem = message("low-cv", cv=100 * cv.si)
        if not cv.column.likely:
            raise DoubtError(problem, cv.column)
        del entry.values["cv"]
        table.note("without-cv", row=entry.row.number, problem=problem)


def _working_range(table: Table, entry: Entry) -> tuple[float, float] | None:
    low, high = first_of(entry.values, "min pressure"), first_of(entry.values, "max pressure")
    if text := entry.texts.get("compensating range"):
        column = next(iter(table.columns("compensating range")), None)
        if (ends := range_ends(text)) is None:
            raise DoubtError(message("unclear-range", text=quoted(text)), column)
        lacks_unit = ends[1][-1].isdigit()
        unit = column.unit if lacks_unit and column and column.unit else ""
        low, high = (quantity("the range", f"{end} {unit}", PRESSURE) for end in ends)
    if low is None or high is None:
        return None
    if low >= high:
        raise DoubtError(message("falling-range"))
    return low, high
