"""A catalog in the clean form: a CSV file with a row for each product and units in its header."""

from collections.abc import Sequence

from nomograms._base.numerals import plain
from nomograms._base.units import unit
from nomograms._inputs.catalog.model import Catalog, Emitters, Pipe, Source
from nomograms._reports.spreadsheet import as_text, csv_file
from nomograms.solvers.friction import SMOOTH_PLASTIC

_MM, _M, _BAR = unit("mm", "length"), unit("m", "length"), unit("bar", "head")
# Each field in the order of the columns, with the unit that its header states.
_COLUMNS = {
    "name": None,
    "code": None,
    "inside diameter": _MM,
    "outside diameter": _MM,
    "series": None,
    "use": None,
    "Hazen-Williams C": None,
    "pressure rating": _BAR,
    "emitter flow": unit("L/h", "flow"),
    "rated pressure": _BAR,
    "exponent": None,
    "spacing": _M,
    "barb loss": None,
    "barb length": _M,
    "cv": None,
    "min pressure": _BAR,
    "max pressure": _BAR,
    "price per m": None,
    "currency": None,
    "sold length": _M,
    "confirmed": None,
}
_Values = dict[str, str | float | None]


def clean_form(catalog: Catalog, sources: Sequence[Source]) -> bytes:
    """Only the columns that hold something."""
    rows = [
        _values(pipe, source, catalog.currency)
        for pipe, source in zip(catalog.pipes, sources, strict=True)
    ]
    fields = [field for field in _COLUMNS if any(row.get(field) is not None for row in rows)]
    header = [_header(field) for field in fields]
    return csv_file([header, *([_cell(field, row.get(field)) for field in fields] for row in rows)])


def _values(pipe: Pipe, source: Source, currency: str | None) -> _Values:
    values: _Values = {
        "name": pipe.name,
        "code": pipe.code,
        "inside diameter": pipe.bore,
        "outside diameter": pipe.outside_diameter,
        "series": pipe.series or None,
        "use": " ".join(pipe.uses) or None,
        "Hazen-Williams C": None
        if pipe.hazen_williams_c == SMOOTH_PLASTIC
        else pipe.hazen_williams_c,
        "pressure rating": pipe.pressure_rating,
        "price per m": pipe.price_per_m,
        "currency": None if pipe.price_per_m is None else currency,
        "sold length": pipe.sold_length,
        "confirmed": "yes" if "confirmed" in dict(source.columns) else None,
    }
    return values | (_of_emitters(pipe.emitters) if pipe.emitters else dict(source.emitter_values))


def _of_emitters(emitters: Emitters) -> _Values:
    low, high = emitters.working_range or (None, None)
    return {
        "emitter flow": emitters.flow,
        "rated pressure": emitters.rated_head,
        "exponent": emitters.exponent,
        "spacing": emitters.spacing,
        "barb loss": emitters.barb_loss or None,
        "barb length": emitters.barb_length or None,
        "cv": emitters.cv,
        "min pressure": low,
        "max pressure": high,
    }


def _header(field: str) -> str:
    if stated := _COLUMNS[field]:
        return f"{field} ({stated.symbol})"
    return "CV" if field == "cv" else field


def _cell(field: str, value: str | float | None) -> str:
    if value is None or isinstance(value, str):
        return as_text(value or "")
    stated = _COLUMNS[field]
    return plain(stated.from_si(value) if stated else value, 7)
