"""The flows and pressures in the columns of a table, whichever way they were measured."""

from dataclasses import dataclass, replace

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.readings.headings import KINDS, LABELS, Heading, heading, names_a_place
from nomograms._inputs.readings.layout import BARE, Layout
from nomograms._inputs.readings.model import MEASURES, Catch, flow_from, flow_of, said, without_unit
from nomograms._inputs.readings.typed import check_catch, stated_unit
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import Doubt, first_few, rows_named
from nomograms._inputs.tables.grid import SAMPLE
from nomograms._inputs.tables.table import Table

Cells = list[float | None]  # of one column, in SI; None where it is blank


@dataclass(frozen=True)
class Measured:
    flows: list[Cells]
    titles: list[str]  # of those columns
    heads: list[Cells]
    has_unit: bool
    flow_unit: str
    pressure_unit: str


@dataclass(frozen=True)
class _Read:
    cells: Cells
    unit: str  # empty if it has none


def measured_columns(table: Table, layout: Layout, catch: Catch) -> Measured:
    headings = _with_units(table, layout, catch)
    kind, indexes = _reading_columns(headings, catch)
    other_kind = {"volume": "time", "time": "volume"}.get(kind)
    others = [at for at, one in headings.items() if one.field == other_kind]
    if len(others) not in (0, 1, len(indexes)):
        raise NomogramsError(
            f"it has {len(indexes)} columns of {kind} and {len(others)} of {other_kind}; "
            'leave out those that are not readings, with --column "HEADER=ignore"'
        )
    gauges = [at for at in layout.indexes("pressure") if table.texts(at, 1)]
    columns = {
        at: Column(at, layout.title(at), headings[at].field, headings[at].unit)
        for at in (*indexes, *others, *gauges)
    }
    table.use(columns.values())
    constant = _constant(kind, catch, headings[indexes[0]], has_column=bool(others))
    _note_columns(table, layout, indexes)
    read = {at: _read(table, column) for at, column in columns.items()}
    flows = []
    for number, at in enumerate(indexes):
        if others:
            other = read[others[number % len(others)]]  # one for all, or one for each
            volumes, times = (read[at], other) if kind == "volume" else (other, read[at])
            flows.append(_quotients(table, volumes, times))
        else:
            own = headings[at].constant or constant
            flows.append(
                [None if cell is None else flow_from(kind, cell, own) for cell in read[at].cells]
            )
    have_units = all(read[at].unit for at in (*indexes, *others))
    return Measured(
        flows=flows,
        titles=[
            layout.title(at) if layout.header.rows else str(n + 1) for n, at in enumerate(indexes)
        ],
        heads=[read[at].cells for at in gauges],
        has_unit=have_units and bool(kind == "flow" or others or constant),
        flow_unit=read[indexes[0]].unit,
        pressure_unit=read[gauges[0]].unit if gauges else "",
    )


def _with_units(table: Table, layout: Layout, catch: Catch) -> dict[int, Heading]:
    """With what the flags, the title or the cells say of readings that lack a unit."""
    headings, stated = dict(layout.headings), stated_unit(catch.unit) or layout.stated
    if bare := layout.indexes(BARE):
        in_cells = (heading(text) for at in bare for text in table.texts(at, 4))
        stated = stated or next((one for one in in_cells if one and one.field in KINDS), None)
        if stated is None and not (catch.time or catch.volume):
            raise NomogramsError(
                "it does not say what its numbers are; add --unit mL/min for flows, "
                "--unit mL --time 1min for volumes, or --unit s --volume 50mL for times"
            )
        headings |= dict.fromkeys(bare, stated or Heading("volume" if catch.time else "time"))
    readings = {at: one for at, one in headings.items() if one.field in KINDS}
    if not readings:
        raise NomogramsError(
            'it has no column of flows, volumes or times; name one, as in --column "3=flow (L/h)"'
        )
    if stated is None:
        return headings
    lacking = [at for at, one in readings.items() if not one.unit and one.field == stated.field]
    if not lacking and len({one.field for one in readings.values()}) == 1:
        is_caught = {stated.field, next(iter(readings.values())).field} == {"flow", "volume"}
        lacking = [at for at, one in readings.items() if not one.unit and is_caught]
    if catch.unit and not lacking and stated not in readings.values():
        raise NomogramsError(
            f"its header already says what the readings are; leave out --unit {catch.unit}"
        )
    for at in lacking:
        headings[at] = replace(stated, constant=headings[at].constant or stated.constant)
    return headings


def _reading_columns(headings: dict[int, Heading], catch: Catch) -> tuple[str, list[int]]:
    """Flows, unless the flags speak of volumes or times. A second unit only repeats the first."""
    of_kind = {
        kind: [at for at in sorted(headings) if headings[at].field == kind] for kind in KINDS
    }
    is_timed = catch.volume or len(of_kind["time"]) > max(len(of_kind["volume"]), 1)
    caught = ("time", "volume") if is_timed else ("volume", "time")
    order = (*caught, "flow") if catch.time or catch.volume else ("flow", *caught)
    kind = next(kind for kind in order if of_kind[kind])
    unit = next(filter(None, (headings[at].unit for at in of_kind[kind])), None)
    return kind, [at for at in of_kind[kind] if headings[at].unit == unit]


def _constant(kind: str, catch: Catch, first: Heading, has_column: bool) -> float | None:
    """The time in which every volume was caught, or the volume that every time filled."""
    check_catch(kind, catch)
    given = catch.time or catch.volume
    if given and (has_column or (first.constant and abs(first.constant / given - 1) > 1e-3)):
        flag = "time" if catch.time else "volume"
        raise NomogramsError(f"it gives its own {flag}; leave out --{flag}")
    return given or first.constant


def _note_columns(table: Table, layout: Layout, indexes: list[int]) -> None:
    """Say which columns of figures were left out, and which were only guessed to be readings."""
    labels = layout.indexes(*LABELS)
    unread = [one.header for one in table.unread() if one.index not in labels]
    if unread:
        headers = first_few([quoted(header) for header in unread], 12)
        table.doubts.append(Doubt(said("ignored", headers=headers)))
    titles = [layout.title(at) for at in layout.indexes(BARE)]
    if indexes[1:] and not all(map(names_a_place, titles)):
        table.doubts.append(Doubt(said("grid", headers=first_few(list(map(quoted, titles)), 12))))
    if layout.numbered_rows and not layout.header.rows:
        table.doubts.append(Doubt(said("numbered-rows")))
    is_guessed = layout.indexes("row") == [0] and not layout.header.rows
    if is_guessed and not all(map(names_a_place, table.texts(0, SAMPLE))):
        table.doubts.append(Doubt(said("named-rows")))


def _read(table: Table, column: Column) -> _Read:
    measure, numbers = MEASURES[column.field], table.numbers(column)
    unit = column.unit or next((one.unit for one in numbers if one and one.unit), None)
    if unit is None and column.field == "pressure":
        raise NomogramsError(
            f"column {quoted(column.header)} has no unit; "
            f'give it, as in --column "{table.flag_name(column.index)}=pressure (bar)"'
        )
    if column.unit and not measure.size_of(column.unit):
        raise NomogramsError(
            f"column {quoted(column.header)} has the unknown unit {quoted(column.unit)}; "
            f"give it a unit like those of {measure.examples}"
        )
    values = table.values([column], measure if unit else without_unit(measure), unit or "")
    return _Read([value.si if value else None for value in values], unit or "")


def _quotients(table: Table, volumes: _Read, times: _Read) -> Cells:
    """A reading needs both its cells, unless a 0 in one says that the emitter is blocked."""
    flows: Cells = []
    halves = []
    for row, volume, time in zip(table.rows, volumes.cells, times.cells, strict=True):
        if volume == 0 or time == 0:
            flows.append(0.0)
        elif volume is None or time is None:
            flows.append(None)
            if volume or time:
                halves.append(row.number)
        else:
            flows.append(flow_of(volume, time))
    if halves:
        table.doubts.append(Doubt(said("half", rows=rows_named(halves))))
    return flows
