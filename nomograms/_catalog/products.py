"""From the rows of a catalog table to pipes."""

import re
from dataclasses import replace
from typing import get_args

from nomograms._catalog.model import COMPENSATING_EXPONENT, Emitters, Pipe, Source, Use
from nomograms._numerals import plain
from nomograms._quantities import BORE, EMITTER_FLOW, HEAD, SPACING, Measure, quantity
from nomograms._tables.grid import Row
from nomograms._tables.numbers import is_blank
from nomograms._tables.reading import TableKind
from nomograms._tables.table import Table, Value
from nomograms._tables.vocabulary import key, vocabulary
from nomograms._text import quoted, spelled_out
from nomograms._units import unit_size
from nomograms.solvers.friction import SMOOTH_PLASTIC


def _plain_number(lowest: float, highest: float) -> tuple[Measure, str]:
    return Measure("ratio", lowest, highest, f"{lowest:g} to {highest:g}", f"{highest:g}"), ""


_PRESSURE = replace(HEAD, highest=10_000.0, span="0.01 to 1000 bar", examples="1bar or 15psi")
# Each numeric field, and the unit that it has where none is given.
_NUMBERS: dict[str, tuple[Measure, str | None]] = {
    "inside diameter": (BORE, None),
    "outside diameter": (BORE, None),
    "wall": (Measure("length", 0.05e-3, 0.3, "0.05 to 300 mm", "1.2mm or 8mil"), None),
    "sdr": _plain_number(3, 300),
    "hazen-williams c": _plain_number(40, 170),
    "pn": (_PRESSURE, "bar"),
    "pressure rating": (_PRESSURE, None),
    "emitter flow": (EMITTER_FLOW, None),
    "flow": (EMITTER_FLOW, None),
    "rated pressure": (_PRESSURE, None),
    "nominal pressure": (_PRESSURE, None),
    "exponent": _plain_number(0, 1),
    "spacing": (SPACING, None),
    "barb loss": _plain_number(0, 20),
    "cv": (Measure("ratio", 0, 0.5, "0 to 0.5, or a percentage with its sign", "5%"), ""),
    "min pressure": (replace(_PRESSURE, lowest=0.0), None),
    "max pressure": (_PRESSURE, None),
}
_DRIPLINE_ONLY = ("flow", "exponent", "barb loss", "cv", "min pressure")
_TEXTS = (
    "name",
    "code",
    "nominal size",
    "series",
    "class",
    "material",
    "use",
    "compensating range",
)
_STANDARD_SDRS = (6, 7.4, 9, 11, 13.5, 13.6, 17, 17.6, 21, 26, 32.5, 33, 41, 51)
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
    example="inside diameter (mm)",
)

_Values = dict[str, Value]
_Texts = dict[str, str]


def read_products(table: Table) -> list[tuple[Pipe, Source]]:
    _drop_row_identifiers(table)
    has_driplines = bool(table.columns("spacing"))
    numbers = {
        name: table.values(name, *reading)
        for name, reading in _NUMBERS.items()
        if has_driplines or name not in _DRIPLINE_ONLY
    }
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


def _drop_row_identifiers(table: Table) -> None:
    """A column `ID` without any unit numbers the rows, if the bore can be had without it."""
    kept = tuple(
        column
        for column in table.header.columns
        if key(column.header) != "id"
        or column.unit
        or any(
            number and number.unit and unit_size(number.unit, "length")
            for number in table.numbers(column)
        )
    )
    if CATALOG_TABLE.suffices({column.field for column in kept}):
        table.header = replace(table.header, columns=kept)


def _product(table: Table, row: Row, values: _Values, texts: _Texts) -> tuple[Pipe, Source]:
    bore, bore_source = _bore(table, values)
    name, name_source = _name(table, texts, values)
    emitters = _emitters(table, row, values, texts)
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
        series=_series(texts, values),
        uses=_uses(table, row, texts.get("use", "")) or (("lateral",) if is_dripline else ()),
        hazen_williams_c=_first(values, "hazen-williams c") or SMOOTH_PLASTIC,
        pressure_rating=_first(values, *ratings),
        outside_diameter=_first(values, "outside diameter"),
        emitters=emitters,
    )
    columns = {
        field: quoted(table.columns(field)[0].header) for field in texts if field not in _TEXTS[:3]
    }
    columns |= {field: value.source for field, value in values.items()}
    found = (
        {"name": name_source, "inside diameter": ""} | columns | {"inside diameter": bore_source}
    )
    return pipe, Source(row.number, tuple(found.items()))


def _first(values: _Values, *fields: str) -> float | None:
    return next((values[field].si for field in fields if field in values), None)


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
        headers = (
            column.header for field in tuple(_NUMBERS)[:4] for column in table.columns(field)
        )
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
            f"{plain(1000 * derived)} mm from {source}; correct one, or pass "
            f'--column "{thickness.column.header}=ignore"'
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
    if "class" not in texts and _first(values, "sdr") in _STANDARD_SDRS:
        parts.append(f"SDR {values['sdr'].si:g}")
    elif "class" not in texts and "pn" in values:
        parts.append(f"PN {plain(values['pn'].si / (unit_size('bar', 'head') or 1))}")
    return " ".join(filter(None, parts))


def _uses(table: Table, row: Row, text: str) -> tuple[Use, ...]:
    known = vocabulary().uses
    phrases = [key(phrase) for phrase in re.split(r"[,;/+&、，]", text[:200])]
    named = {
        known.get(word)
        for word in (
            phrases if set(phrases) <= set(known) else map(key, re.split(r"\W", text[:200]))
        )
    }
    uses = tuple(use for use in get_args(Use) if use in named)
    if text and not uses:
        table.notes.append(
            f"row {row.number}: use {quoted(text)} is not lateral, "
            "submain or mainline, so the bore decides"
        )
    return uses


def _emitters(table: Table, row: Row, values: _Values, texts: _Texts) -> Emitters | None:
    flow, spacing = _first(values, "emitter flow", "flow"), _first(values, "spacing")
    exponent, rated_head = (
        _first(values, "exponent"),
        _first(values, "rated pressure", "nominal pressure"),
    )
    if flow is None and spacing is None:
        return None
    if flow is None or spacing is None or exponent is None or (exponent and not rated_head):
        needed = {"emitter flow": flow, "spacing": spacing, "exponent": exponent}
        lacking = [name for name, value in needed.items() if value is None] or ["rated pressure"]
        table.notes.append(
            f"row {row.number} has no {' or '.join(lacking)}, so it is charted as a plain tube"
        )
        return None
    working_range = (
        _working_range(table, values, texts) if exponent <= COMPENSATING_EXPONENT else None
    )
    if exponent <= COMPENSATING_EXPONENT and working_range is None:
        table.notes.append(
            f"row {row.number} compensates but lacks a min or max pressure, "
            "so it is judged by pressure variation"
        )
    barb_loss = _first(values, "barb loss") or 0.0
    return Emitters(
        flow, rated_head, exponent, spacing, barb_loss, _first(values, "cv"), working_range
    )


def _working_range(table: Table, values: _Values, texts: _Texts) -> tuple[float, float] | None:
    low, high = _first(values, "min pressure"), _first(values, "max pressure")
    if text := texts.get("compensating range"):
        parts = re.fullmatch(
            r"([\d.,]+)\s*(?:[-–—~〜]|to|a|à)\s*([\d.,]+)\s*(.*)", spelled_out(text)
        )
        if parts is None:
            raise ValueError(
                f"the compensating range {quoted(text)} is unclear; write it like 0.5-4 bar"
            )
        unit = parts[3] or table.columns("compensating range")[0].unit or ""
        low, high = (
            quantity("compensating range", f"{end} {unit}", _PRESSURE) for end in parts.groups()[:2]
        )
    if low is None or high is None:
        return None
    if low >= high:
        raise ValueError(
            "the least working pressure is not below the greatest; swap or correct them"
        )
    return low, high
