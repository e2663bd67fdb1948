"""Units that change from row to row: in a column of their own, or implied by a class."""

from dataclasses import replace

from nomograms._inputs.quantities import Measure
from nomograms._inputs.tables.columns import POSITIONS, Column, Header
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.headers import DIAMETERS, FLOWS, PRESSURES
from nomograms._inputs.tables.numbers import Number
from nomograms._inputs.tables.pressure_classes import stated_rating
from nomograms._inputs.tables.unit_words import known_unit, size_of

# A column of units that is headed for one of these fields serves the others too.
_KIN = ((*DIAMETERS, "nominal size"), FLOWS, PRESSURES, POSITIONS)
_WIDEST_IN_METRES = 0.3


def with_units_of_rows(
    header: Header, rows: list[Row], column: Column, numbers: list[Number | None], measure: Measure
) -> list[Number | None]:
    """The numbers of a column, each with the unit that a column of units gives on its row."""
    every = [one for one in header.columns if one.field == "unit"]
    own = [one for one in every if one.qualifier == column.field]
    if not every or (column.unit and not own):
        return numbers
    kin = next((fields for fields in _KIN if column.field in fields), ())
    general = [one for one in every if not one.qualifier]
    if len(general) > 1:  # each then serves the columns on its left
        general = [one for one in general if one.index > column.index][:1]
    shared = [one for one in every if one.qualifier in kin and column.field != "pn"]

    def with_unit(row: Row, number: Number | None) -> Number | None:
        if number is None or number.unit:
            return number
        for units in own or (*shared, *general):
            text = cell_text(units.cell(row))
            if text and (units.qualifier or _fits(text, number, column, measure)):
                return replace(number, unit=text)
        return number

    return list(map(with_unit, rows, numbers))


def _fits(text: str, number: Number, column: Column, measure: Measure) -> bool:
    """A column headed `Unit` may only say that the pipe is sold by the metre or the foot."""
    unit = known_unit(text)
    if unit is None or not size_of(unit, measure.dimension):
        return column.field in FLOWS and "/" in text
    length = size_of(unit, "length") or 0
    if length < 0.3 or column.field in (*POSITIONS, "elevation"):
        return True
    return column.field in DIAMETERS and length == 1 and number.value < _WIDEST_IN_METRES


def rating_in(column: Column, row: Row, number: Number | None) -> Number | None:
    """The number in a column of pressures, where `PN 6` is 6 bar and `Class 160` is 160 psi."""
    cell = column.cell(row)
    if not isinstance(cell, str) or (number and cell[0].isdigit()):
        return number
    figure, unit = stated_rating(cell) or (0.0, "class")
    if unit == "class":
        return number
    if unit == "PN":  # only a header that says metres overrules the usual bar
        return Number(figure, 0.05, "m" if column.unit in ("m", "mca") else "bar")
    return Number(figure, 0.05, unit)
