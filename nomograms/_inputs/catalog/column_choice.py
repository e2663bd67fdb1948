"""Which columns of a catalog are used."""

from dataclasses import replace

from nomograms._base.text import quoted
from nomograms._base.units import flow_per_length_size, unit_size
from nomograms._inputs.catalog.driplines import LARGEST_DRIPPER
from nomograms._inputs.catalog.emitter_law import k_units, unclear_k
from nomograms._inputs.catalog.fields import GIVING_A_BORE, NUMBERS, Fill, gives_a_bore
from nomograms._inputs.catalog.flow_remarks import heed_flow_remarks
from nomograms._inputs.catalog.ignored_columns import warn_of_ignored
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.headers import BY_CLASS, FLOWS
from nomograms._inputs.tables.numbers import is_blank
from nomograms._inputs.tables.pressure_classes import class_alone
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import size_of
from nomograms._inputs.tables.vocabulary import key

_NEED_A_SPACING = (
    "flow",
    "emitter k",
    "exponent",
    "barb loss",
    "barb length",
    "cv",
    "min pressure",
)


def choose_columns(table: Table, fill: Fill) -> set[int]:
    """Set aside the columns that cannot be used. Gives the rows that show signs of emitters."""
    table.header = replace(
        table.header, columns=tuple(_barb_as_length(table, one) for one in table.header.columns)
    )
    labels = (one for one in table.header.columns if key(one.header) == "id")
    _spare(table, fill, [one for one in labels if not table.has_unit(one)])  # they number the rows
    by_class = [one for one in table.columns(*BY_CLASS) if one.qualifier]
    if len({one.qualifier for one in by_class}) > 1:  # needless beside one bore for all
        _spare(table, fill, by_class)
    tested = {one.qualifier for one in table.columns(*FLOWS)}
    table.set_aside(o for o in table.columns("rated pressure") if o.qualifier not in {"", *tested})
    heed_flow_remarks(table)
    _doubt_extras(table)
    problems = _drop_unlikely(table, fill)
    _find_class_column(table)
    dripping = _rows_with_emitters(table)
    idle = [] if "spacing" in table.header.fields | fill.fields else table.columns(*_NEED_A_SPACING)
    is_explained = bool(idle) and (bool(dripping) or any(o.unit in ("l/h", "gph") for o in idle))
    if is_explained:
        table.notes.append(
            "no column gives an emitter spacing, so all products are plain tubes; "
            "if they share one, pass it like --fill spacing=0.3m"
        )
    table.set_aside(idle)
    problems |= _drop_unclear_k(table, fill)
    warn_of_ignored(table, problems, {one.index for one in idle if is_explained}, bool(dripping))
    if all(one.unit or one.field not in NUMBERS for one in table.header.columns):
        table.set_aside(one for one in table.columns("unit") if not one.qualifier)
    return dripping


def _barb_as_length(table: Table, column: Column) -> Column:
    if column.field != "barb loss":
        return column
    units = {column.unit, *(number.unit for number in table.numbers(column) if number)}
    is_length = any(unit and size_of(unit, "length") for unit in units)
    return replace(column, field="barb length") if is_length else column


def _spare(table: Table, fill: Fill, columns: list[Column]) -> bool:
    """Set these columns aside, if the others give a bore."""
    others = {one.field for one in table.header.columns if one not in columns}
    if is_spare := gives_a_bore(others | fill.fields):
        table.set_aside(columns)
    return is_spare


def _doubt_extras(table: Table) -> None:
    """A further form of the bore, or a flow for a length or a pressure, must not stop the reading.

    Release 1.0.0 passed over such columns, and every catalog that it opened must still open.
    """

    def is_extra(column: Column) -> bool:
        per_length = flow_per_length_size((column.unit or "").replace("?", "L/h"))
        return bool(column.qualifier or per_length) or column.half is not None

    plain = {one.field for one in table.header.columns if not is_extra(one)}
    spare = (*BY_CLASS, "outside diameter") * gives_a_bore(plain) + FLOWS
    columns = (
        replace(one, likely=True) if is_extra(one) and one.field in spare else one
        for one in table.header.columns
    )
    table.header = replace(table.header, columns=tuple(columns))


def _drop_unlikely(table: Table, fill: Fill) -> dict[int, str]:
    """Columns whose headers only suggest a field must bear it out. Gives why some do not."""
    problems = {}
    taken = {(one.field, one.qualifier) for one in table.header.columns if not one.likely}
    if ("pn", "") in taken:
        taken.add(("pressure rating", ""))
    if not table.columns(*FLOWS, "emitter k") and "emitter flow" not in fill.fields:
        taken.add(("spacing", ""))  # a pitch alone does not make a dripline
    for column in (one for one in table.header.columns if one.likely):
        is_checked = column.field in (*GIVING_A_BORE, *FLOWS)  # against the others
        if (column.field, column.qualifier) in taken and not is_checked:
            table.set_aside([column])
        elif column.field in NUMBERS:
            problem = table.first_problem(column, *NUMBERS[column.field])
            if NUMBERS[column.field][1] == "" and size_of(column.unit or "", "length"):
                problem = "it is a length"
            if problem and _spare(table, fill, [column]):
                problems[column.index] = problem.partition(";")[0].replace(
                    f", column {quoted(column.header)}", ""
                )
        if column in table.header.columns:
            taken.add((column.field, column.qualifier))
    return problems


def _find_class_column(table: Table) -> None:
    """A column of cells such as `PN 6` gives the class, whatever it is called."""
    if table.columns("class", "pn"):
        return
    used = {one.index for one in table.header.columns if one.field != "code"}
    for index, title in enumerate(table.header.titles):
        cells = {cell_text(cell) for row in table.rows if not is_blank(cell := row.cell(index))}
        if (
            cells
            and index not in used
            and all(map(class_alone, cells))
            and any(c[0].isalpha() for c in cells)
        ):
            found = Column(index, title or str(index + 1), "class", None)
            table.header = replace(table.header, columns=(*table.header.columns, found))
            return


def _drop_unclear_k(table: Table, fill: Fill) -> dict[int, str]:
    """A k without clear units stops the reading only where the emitters depend on it."""
    problems = {}
    for column in table.columns("emitter k"):
        rows = [row for row in table.rows if not is_blank(column.cell(row))]
        if any(k_units(table, row, column) for row in rows):
            continue
        flows = table.columns(*FLOWS)
        needy = [row for row in rows if all(is_blank(flow.cell(row)) for flow in flows)]
        if needy and "exponent" in table.header.fields | fill.fields:
            table.object(needy[0], unclear_k(column), column)
        problems[column.index] = "its units are unclear"
        table.set_aside([column])
    return problems


def _rows_with_emitters(table: Table) -> set[int]:
    found = set()
    for column in table.columns(*FLOWS, "exponent", "spacing", "emitter k"):
        for row, number in zip(table.rows, table.numbers(column), strict=True):
            if number is None:
                continue
            unit = number.unit or column.unit or ""
            if column.field == "flow":  # it may be what a pipe can carry
                flow = number.value * (unit_size(unit, "flow") or 1)
                drips = flow <= LARGEST_DRIPPER or bool(flow_per_length_size(unit))
            elif column.field == "emitter k":
                drips = not column.likely or bool(table.columns("exponent"))
            else:
                drips = column.field != "exponent" or number.value <= 1
            if drips:
                found.add(row.number)
    return found
