"""A catalog in the clean form: a CSV file with a row for each product and units in its header."""

from collections.abc import Sequence

from nomograms._base.numerals import plain
from nomograms._base.units import unit
from nomograms._inputs.catalog.model import Catalog, Emitters, Pipe, Source
from nomograms._reports.spreadsheet import as_text, csv_file
from nomograms.solvers.friction import SMOOTH_PLASTIC

_MM, _BAR = unit("mm", "length").size, unit("bar", "head").size
# The header of each field, and the size of its unit.
_COLUMNS = {
    "name": ("name", 1.0),
    "code": ("code", 1.0),
    "inside diameter": ("inside diameter (mm)", _MM),
    "outside diameter": ("outside diameter (mm)", _MM),
    "series": ("series", 1.0),
    "use": ("use", 1.0),
    "c": ("Hazen-Williams C", 1.0),
    "pressure rating": ("pressure rating (bar)", _BAR),
    "emitter flow": ("emitter flow (L/h)", unit("L/h", "flow").size),
    "rated pressure": ("rated pressure (bar)", _BAR),
    "exponent": ("exponent", 1.0),
    "spacing": ("spacing (m)", 1.0),
    "barb loss": ("barb loss", 1.0),
    "barb length": ("barb length (m)", 1.0),
    "cv": ("CV", 1.0),
    "min pressure": ("min pressure (bar)", _BAR),
    "max pressure": ("max pressure (bar)", _BAR),
    "price": ("price per m", 1.0),
    "currency": ("currency", 1.0),
    "sold length": ("sold length (m)", 1.0),
    "confirmed": ("confirmed", 1.0),
}
_Values = dict[str, str | float | None]


def clean_form(catalog: Catalog, sources: Sequence[Source]) -> bytes:
    """Only the columns that hold something."""
    rows = [
        _values(pipe, source, catalog.currency)
        for pipe, source in zip(catalog.pipes, sources, strict=True)
    ]
    fields = [field for field in _COLUMNS if any(row.get(field) is not None for row in rows)]
    cells = ([_cell(row.get(one), _COLUMNS[one][1]) for one in fields] for row in rows)
    return csv_file([[_COLUMNS[field][0] for field in fields], *cells])


def _values(pipe: Pipe, source: Source, currency: str | None) -> _Values:
    values: _Values = {
        "name": pipe.name,
        "code": pipe.code,
        "inside diameter": pipe.bore,
        "outside diameter": pipe.outside_diameter,
        "series": pipe.series or None,
        "use": " ".join(pipe.uses) or None,
        "c": None if pipe.hazen_williams_c == SMOOTH_PLASTIC else pipe.hazen_williams_c,
        "pressure rating": pipe.pressure_rating,
        "price": pipe.price_per_m,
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


def _cell(value: str | float | None, size: float) -> str:
    if isinstance(value, str):
        return as_text(value)
    return "" if value is None else plain(value / size, 7)
