"""From the rows of a catalog table to pipes."""

import re
from dataclasses import replace
from typing import get_args

from nomograms._base.numerals import plain
from nomograms._base.text import quoted
from nomograms._base.units import unit_size
from nomograms._inputs.catalog.driplines import DRIPLINE_ONLY, PRESSURE, read_emitters
from nomograms._inputs.catalog.model import Pipe, Source, Use
from nomograms._inputs.quantities import BORE, EMITTER_FLOW, SPACING, Measure
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.numbers import is_blank
from nomograms._inputs.tables.table import Table, Value, first_of, ignoring
from nomograms._inputs.tables.table_file import TableKind
from nomograms._inputs.tables.vocabulary import key, vocabulary
from nomograms.solvers.friction import SMOOTH_PLASTIC


def _plain_number(lowest: float, highest: float) -> tuple[Measure, str]:
    return Measure("ratio", lowest, highest, f"{lowest:g} to {highest:g}", f"{highest:g}"), ""


# Each numeric field, and the unit that it has where none is given.
_NUMBERS: dict[str, tuple[Measure, str | None]] = {
    "inside diameter": (BORE, None),
    "outside diameter": (BORE, None),
    "wall": (Measure("length", 0.05e-3, 0.3, "0.05 to 300 mm", "1.2mm or 8mil"), None),
    "sdr": _plain_number(3, 300),
    "hazen-williams c": _plain_number(40, 170),
    "pn": (PRESSURE, "bar"),
    "pressure rating": (PRESSURE, None),
    "emitter flow": (EMITTER_FLOW, None),
    "flow": (EMITTER_FLOW, None),
    "rated pressure": (PRESSURE, None),
    "nominal pressure": (PRESSURE, None),
    "exponent": _plain_number(0, 1),
    "spacing": (SPACING, None),
    "barb loss": _plain_number(0, 20),
    "cv": (Measure("ratio", 0, 0.5, "0 to 0.5, or a percentage with its sign", "5%"), ""),
    "min pressure": (replace(PRESSURE, lowest=0.0), None),
    "max pressure": (PRESSURE, None),
}
_NAMING = ("name", "code", "nominal size")
_TEXTS = (*_NAMING, "series", "class", "material", "use", "compensating range")
_GIVING_A_BORE = ("inside diameter", "outside diameter", "wall", "sdr")
_STANDARD_SDRS = (6, 7.4, 9, 11, 13.5, 13.6, 17, 17.6, 21, 26, 32.5, 33, 41, 51)
_NARROWEST_USUAL = 0.002  # m
_STRONGEST_PLASTIC = 4600.0  # hoop stress in metres of water: 45 MPa
_BORE_TOLERANCE = 0.03  # makers allow for thicker walls than the minimum

CATALOG_TABLE = TableKind(
    rows_are="products",
    most_rows=5000,
    fields=(*_TEXTS, *_NUMBERS),
    suffices=lambda fields: (
        "inside diameter" in fields
        or ("outside diameter" in fields and not fields.isdisjoint({"wall", "sdr"}))
    ),
    needs="a bore (inside diameter), or outside diameter and wall or SDR, is needed "
    "(a nominal size is not a bore)",
    lacking=lambda fields: "wall (mm)" if "outside diameter" in fields else "inside diameter (mm)",
)

_Values = dict[str, Value]
_Texts = dict[str, str]


def read_products(table: Table) -> list[tuple[Pipe, Source]]:
    _drop_idle_columns(table)
    numbers = {name: table.values(name, *reading) for name, reading in _NUMBERS.items()}
    texts = {name: table.texts(name) for name in _TEXTS}
    faulty, products = table.faulty_rows(), []
    for index, row in enumerate(table.rows):
        values = {name: value for name, column in numbers.items() if (value := column[index])}
        words = {
            name: column[index] for name, column in texts.items() if not is_blank(column[index])
        }
        try:
            if row.number not in faulty:
                products.append(_product(table, row, values, words))
        except ValueError as problem:
            table.object(row, str(problem))
    table.check()
    return products


def _drop_idle_columns(table: Table) -> None:
    """Set aside an `ID` that only numbers the rows, and emitter columns without a spacing."""
    columns = table.header.columns
    if not table.columns("spacing"):
        if table.columns("exponent") or any(
            one.unit in ("l/h", "gph") for one in table.columns("flow")
        ):
            table.notes.append(
                "no column gives an emitter spacing, so all products are plain tubes"
            )
        columns = tuple(column for column in columns if column.field not in DRIPLINE_ONLY)
    measured = tuple(one for one in columns if key(one.header) != "id" or table.has_unit(one))
    is_enough = CATALOG_TABLE.suffices({column.field for column in measured})
    table.header = replace(table.header, columns=measured if is_enough else columns)


def _check_pn(values: _Values, bore: float) -> None:
    """Some countries give PN in metres of water, which a thin wall gives away."""
    pn, outside = values.get("pn"), first_of(values, "outside diameter")
    if pn and outside and pn.si * (outside + bore) / (2 * (outside - bore)) > _STRONGEST_PLASTIC:
        flag = f'--column "{pn.column.header}=PN (m)"'
        raise ValueError(f"this wall cannot hold {pn.source}; if that is in metres, pass {flag}")


def _product(table: Table, row: Row, values: _Values, texts: _Texts) -> tuple[Pipe, Source]:
    bore, bore_source = _bore(table, values)
    _check_pn(values, bore)
    if bore < _NARROWEST_USUAL:
        table.notes.append(
            f"row {row.number} has a bore of only {plain(1000 * bore)} mm; check its unit"
        )
    name, name_source = _name(table, texts, values)
    emitters = read_emitters(table, row, values, texts)
    is_dripline = "spacing" in values
    ratings = (
        "pressure rating",
        "pn",
        "max pressure",
        *(() if is_dripline else ("nominal pressure",)),
    )
    pipe = Pipe(
        name=name,
        bore=bore,
        series=_series(texts, values) or _heading_above(table, row),
        uses=_uses(table, row, texts.get("use", "")) or (("lateral",) if is_dripline else ()),
        hazen_williams_c=first_of(values, "hazen-williams c") or SMOOTH_PLASTIC,
        pressure_rating=first_of(values, *ratings),
        outside_diameter=first_of(values, "outside diameter"),
        emitters=emitters,
    )
    columns = {
        field: quoted(table.columns(field)[0].header) for field in texts if field not in _NAMING
    }
    columns |= {field: value.source for field, value in values.items()}
    found = (
        {"name": name_source, "inside diameter": ""} | columns | {"inside diameter": bore_source}
    )
    return pipe, Source(row.number, tuple(found.items()))


def _bore(table: Table, values: _Values) -> tuple[float, str]:
    """The bore and where it came from: given, or from the outside diameter with wall or SDR."""
    given, outside = values.get("inside diameter"), values.get("outside diameter")
    thickness = values.get("wall") or values.get("sdr")
    if given and outside and given.si >= outside.si:
        raise ValueError(
            f"the bore, {given.source}, is not less than {outside.source}; correct one"
        )
    if not (outside and thickness):
        if given:
            return given.si, given.source
        headers = (column.header for field in _GIVING_A_BORE for column in table.columns(field))
        raise ValueError(
            "it has no bore; "
            f"fill in {', '.join(map(quoted, headers))}, or start the row with # if it is a note"
        )
    derived = outside.si - 2 * (thickness.si if "wall" in values else outside.si / thickness.si)
    source = f"{outside.source} and {thickness.source}"
    if not BORE.admits(derived):
        raise ValueError(f"{source} leave no bore; check the values and units")
    if given and abs(given.si - derived) > _BORE_TOLERANCE * derived + min(given.precision, 2e-4):
        raise ValueError(
            f"the bore, {plain(1000 * given.si)} mm from {given.source}, contradicts the "
            f"{plain(1000 * derived)} mm from {source}; correct one, "
            f"or pass {ignoring(thickness.column)}"
        )
    return (given.si, given.source) if given else (derived, source)


def _name(table: Table, texts: _Texts, values: _Values) -> tuple[str, str]:
    fields = (
        ["name"]
        if "name" in texts
        else [field for field in ("code", "nominal size") if field in texts]
    )
    if fields:
        headers = (quoted(table.columns(field)[0].header) for field in fields)
        return " ".join(texts[field] for field in fields), " and ".join(headers)
    size = values.get("outside diameter") or values["inside diameter"]
    written = plain(size.si / (unit_size(size.unit, "length") or 1), 4)
    return f"{written} {size.unit}{'' if 'outside diameter' in values else ' bore'}", size.source


def _series(texts: _Texts, values: _Values) -> str:
    """Without a series column, whatever tells one material or pressure class from another."""
    if "series" in texts:
        extra = texts.get("class", "")
        return texts["series"] if extra in texts["series"] else f"{texts['series']} {extra}"
    parts = [texts.get("material"), texts.get("class")]
    if "class" not in texts and first_of(values, "sdr") in _STANDARD_SDRS:
        parts.append(f"SDR {values['sdr'].si:g}")
    elif "class" not in texts and "pn" in values:
        parts.append(f"PN {plain(values['pn'].si / (unit_size('bar', 'head') or 1))}")
    return " ".join(filter(None, parts))


def _heading_above(table: Table, row: Row) -> str:
    above = (heading for heading in reversed(table.headings) if heading.number < row.number)
    return next((cell_text(heading.cells[-1]).lstrip("# ") for heading in above), "")


def _uses(table: Table, row: Row, text: str) -> tuple[Use, ...]:
    use_words = vocabulary().uses
    phrases = [key(phrase) for phrase in re.split(r"[,;/+&、，]", text[:200])]
    named = {
        use_words.get(word)
        for word in (
            phrases if set(phrases) <= set(use_words) else map(key, re.split(r"\W", text[:200]))
        )
    }
    uses = tuple(use for use in get_args(Use) if use in named)
    if text and not uses:
        table.notes.append(
            f"row {row.number}: use {quoted(text)} is not lateral, "
            "submain or mainline, so the bore decides"
        )
    return uses
