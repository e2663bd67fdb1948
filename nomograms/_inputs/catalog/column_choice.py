"""Which columns of a catalog are used."""

from dataclasses import replace

from nomograms._base.phrasebook import Message, message
from nomograms._base.units import flow_per_length_size, unit_size
from nomograms._inputs.catalog.checks import counts_rows
from nomograms._inputs.catalog.classes import class_in_name
from nomograms._inputs.catalog.driplines import LARGEST_DRIPPER
from nomograms._inputs.catalog.emitter_law import k_units
from nomograms._inputs.catalog.fields import GIVING_A_BORE, NUMBERS, Fill, gives_a_bore
from nomograms._inputs.catalog.flow_remarks import heed_flow_remarks
from nomograms._inputs.catalog.ignored_columns import warn_of_ignored
from nomograms._inputs.catalog.prices import find_sale_columns
from nomograms._inputs.tables.cells import range_ends, spoiled
from nomograms._inputs.tables.columns import Column, is_tolerance
from nomograms._inputs.tables.grid import SAMPLE
from nomograms._inputs.tables.headers import BY_CLASS, DIAMETERS, FLOWS
from nomograms._inputs.tables.pressure_classes import class_alone
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import size_of
from nomograms._inputs.tables.vocabulary import key, mentions, uses_in

_NEED_A_SPACING = (
    "flow",
    "emitter k",
    "exponent",
    "barb loss",
    "barb length",
    "cv",
    "min pressure",
)


def choose_columns(table: Table, fill: Fill, can_ask: bool) -> set[int]:
    """Set aside the columns that cannot be used. Gives the rows that show signs of emitters."""
    table.use(_barb_as_length(table, one) for one in table.header.columns)
    _choose_sizes(table, fill)
    _part_pressures(table)
    heed_flow_remarks(table)
    _doubt_extras(table)
    problems = _drop_unlikely(table, fill)
    dripping = _rows_with_emitters(table)
    explained: set[int] = set()
    will_ask_spacing = can_ask and dripping
    if "spacing" not in table.header.fields | fill.fields and not will_ask_spacing:
        explained = _drop_without_spacing(table, bool(dripping))
    problems |= _drop_unclear_k(table)
    if all(one.unit or one.field not in NUMBERS for one in table.header.columns):
        table.set_aside(one for one in table.columns("unit") if not one.qualifier)
    _find_by_cells(table)
    find_sale_columns(table)
    warn_of_ignored(table, problems, explained, bool(dripping))
    return dripping


def _drop_without_spacing(table: Table, drips: bool) -> set[int]:
    """The other emitter columns are then of no use. Gives those of which a note says so."""
    idle = table.columns(*_NEED_A_SPACING)
    table.set_aside(idle)
    if not any(drips or column.unit in ("l/h", "gph") for column in idle):
        return set()
    table.note("no-spacing")
    return {column.index for column in idle}


def _drop_unclear_k(table: Table) -> dict[int, Message]:
    """A column of k is of no use without its units. Gives why it was set aside."""
    problems = {}
    for column in table.columns("emitter k"):
        if not any(k_units(table, row, column) for row in table.rows if column.cell(row) != ""):
            problems[column.index] = message("unclear-k")
            table.set_aside([column])
    return problems


def _choose_sizes(table: Table, fill: Fill) -> None:
    """Set aside what only looks like a size: a tolerance, a limit, or the number of a row."""
    for column in table.columns(*DIAMETERS):
        is_id = key(column.header) == "id"
        is_margin = is_tolerance(column.header) and "±" not in "".join(table.texts(column.index))
        if is_margin or (is_id and counts_rows(table, column)):
            table.set_aside([column])
        elif is_id and not table.has_unit(column):
            _spare(table, fill, [column])
    for column in (one for one in table.columns(*DIAMETERS) if mentions(one.header, "min-words")):
        twins = (one for one in table.columns(column.field) if one.qualifier == column.qualifier)
        if any(one != column and table.has_unit(one) and all(table.numbers(one)) for one in twins):
            table.set_aside([column])
        elif column.likely:
            _spare(table, fill, [column])
    by_class = [one for one in table.columns(*BY_CLASS) if one.qualifier]
    if len({one.qualifier for one in by_class}) > 1:  # needless beside one bore for all
        _spare(table, fill, by_class)


def _part_pressures(table: Table) -> None:
    """Beside a working pressure, a nominal one is the rating. A range gives both its ends."""
    pressures = [one for one in table.columns("nominal pressure") if not one.qualifier]
    nominal = [one for one in pressures if mentions(one.header, "nominal-words")]
    if len(nominal) == 1 < len(pressures) and not table.columns("pressure rating"):
        table.set_aside(nominal)
        table.add(replace(nominal[0], field="pressure rating"))
    for column in (one for one in pressures if any(map(range_ends, table.texts(one.index)))):
        ends = enumerate(("min pressure", "max pressure"))
        table.add(*(replace(column, field=field, half=half) for half, field in ends))
    tests = {"", *(flow.qualifier for flow in table.columns(*FLOWS))}  # `P 2` needs a `Q 2`
    table.set_aside(one for one in table.columns("rated pressure") if one.qualifier not in tests)


def _barb_as_length(table: Table, column: Column) -> Column:
    if column.field != "barb loss":
        return column
    is_length = any(
        size_of(unit, "length") for unit in (column.unit or "", *table.cell_units(column))
    )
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
    spare = (*FLOWS, *BY_CLASS, "outside diameter") if gives_a_bore(plain) else FLOWS
    table.use(
        replace(one, likely=True) if is_extra(one) and one.field in spare else one
        for one in table.header.columns
    )


def _drop_unlikely(table: Table, fill: Fill) -> dict[int, Message]:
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
            kind = NUMBERS[column.field]
            doubt = table.first_problem(column, kind.measure, kind.default_unit)
            problem = doubt.said if doubt else None
            if kind.is_plain and size_of(column.unit or "", "length"):
                problem = message("a-length")
            if problem and _spare(table, fill, [column]):
                problems[column.index] = problem
        if column in table.header.columns:
            taken.add((column.field, column.qualifier))
    return problems


def _find_by_cells(table: Table) -> None:
    """Cells such as `PN 6` show the class, and such as `lateral` the use, under any header."""
    for column in (*table.unread(), *table.columns("code")):
        cells = set(table.texts(column.index, SAMPLE))
        if not table.columns("class", "pn") and _are_classes(column, cells):
            found = replace(column, field="class", unit=None, likely=True)
        elif column.field != "code" and not table.columns("use") and _are_uses(cells):
            found = replace(column, field="use")
        else:
            continue
        if not any(map(spoiled, table.texts(column.index))):  # a guess must not stop the reading
            table.add(found)


def _are_classes(column: Column, cells: set[str]) -> bool:
    """`30 bar` may be any pressure, and `PN 16 couplers` a remark. Beside a material they tell."""
    if all(map(class_alone, cells)):
        return any(cell[0].isalpha() for cell in cells)
    classed = [cell for cell in cells if class_in_name(cell) and column.field != "code"]
    labels = {label for label in map(class_in_name, classed) if label[0].isalpha()}
    if len(classed) == len(cells) and len(labels) > 1:
        return True
    return 2 * sum(mentions(cell, "material-words", "rigid-words") for cell in classed) > len(cells)


def _are_uses(cells: set[str]) -> bool:
    """A cell with a figure, or a long one, is more likely a name or a remark."""
    short = (cell for cell in cells if len(cell) < 30 and not any(map(str.isdigit, cell)))
    return 2 * sum(bool(uses_in(cell)) for cell in short) > len(cells)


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
