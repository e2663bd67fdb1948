"""The fields of a catalog, and the values that a user gives once for all its rows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._base.text import printable, quoted
from nomograms._inputs.catalog.model import (
    BARB_LENGTH,
    BARB_LOSS_SPAN,
    CV_SPAN,
    EXPONENT_SPAN,
    HAZEN_WILLIAMS_SPAN,
    Pipe,
)
from nomograms._inputs.quantities import (
    BORE,
    EMITTER_FLOW,
    HEAD,
    LENGTH,
    SPACING,
    Measure,
    bounded,
    quantity,
)
from nomograms._inputs.tables.columns import NOT_IN_FILE, OF_SALE, Column, said_meaning
from nomograms._inputs.tables.grid import Row
from nomograms._inputs.tables.table import TableKind
from nomograms._inputs.tables.values import Value

MOST_PRODUCTS = 5000
PRESSURE = replace(HEAD, highest=10_000.0, span="0.01 to 1000 bar", examples="1bar or 15psi")


@dataclass(frozen=True)
class NumberField:
    measure: Measure
    default_unit: str | None = None  # where none is given; "" for a plain number

    @property
    def is_plain(self) -> bool:
        return self.default_unit == ""


def _plain_number(lowest: float, highest: float) -> NumberField:
    span = f"{lowest:g} to {highest:g}"
    return NumberField(Measure("ratio", lowest, highest, span, f"{highest:g}"), "")


NUMBERS = {
    "inside diameter": NumberField(BORE),
    "outside diameter": NumberField(BORE),
    "wall": NumberField(Measure("length", 0.05e-3, 0.3, "0.05 to 300 mm", "1.2mm or 8mil")),
    "sdr": _plain_number(3, 300),
    "hazen-williams c": _plain_number(*HAZEN_WILLIAMS_SPAN),
    "pn": NumberField(PRESSURE, "bar"),
    "pressure rating": NumberField(PRESSURE),
    "emitter flow": NumberField(EMITTER_FLOW),
    "flow": NumberField(EMITTER_FLOW),
    "emitter k": _plain_number(1e-12, 5000),
    "rated pressure": NumberField(PRESSURE),
    "nominal pressure": NumberField(PRESSURE),
    "exponent": _plain_number(*EXPONENT_SPAN),
    "spacing": NumberField(SPACING),
    "barb loss": _plain_number(*BARB_LOSS_SPAN),
    "barb length": NumberField(BARB_LENGTH),
    "cv": NumberField(
        Measure("ratio", *CV_SPAN, "0 to 0.5, or a percentage with its sign", "5%"), ""
    ),
    "min pressure": NumberField(replace(PRESSURE, lowest=0.0)),
    "max pressure": NumberField(PRESSURE),
}
NAMING = ("name", "code", "nominal size")
TEXTS = ("series", "class", "material", "use", "compensating range")
GIVING_A_BORE = ("inside diameter", "outside diameter", "wall", "sdr")
OF_EMITTERS = (
    *("emitter flow", "flow", "emitter k", "exponent", "spacing", "rated pressure"),
    *("barb loss", "barb length", "cv", "min pressure", "compensating range"),
)
_FILLABLE = tuple(
    name for name in (*NUMBERS, *TEXTS, *OF_SALE) if name not in ("emitter k", "flow", "price")
)


@dataclass(frozen=True)
class Flow:
    value: Value  # of one emitter, or of a length of tape
    head: float | None = None  # m, if its header or its test gives one


@dataclass
class Entry:
    """What a table says of one product: a row, or the part of a row that is for one class."""

    row: Row
    values: dict[str, Value]
    texts: dict[str, str]
    flows: list[Flow] = field(default_factory=list)
    column_class: str = ""
    headers: dict[str, object] = field(default_factory=dict)  # where each text came from

    @property
    def naming(self) -> str:
        """All the words that may tell what kind of product it is."""
        return " ".join(self.texts.get(one, "") for one in ("name", "code", "series"))


@dataclass(frozen=True)
class Product:
    pipe: Pipe
    entry: Entry
    origins: dict[str, object]  # the column and unit of each value
    names: tuple[str, ...]  # these two are as in `Source`
    emitter_values: tuple[tuple[str, float | None], ...]


@dataclass(frozen=True)
class Fill:
    values: dict[str, Value]
    texts: dict[str, str]

    @property
    def fields(self) -> set[str]:
        return {*self.values, *self.texts}


def read_fill(given: Mapping[str, object]) -> Fill:
    """From `{"spacing": "30cm"}`. The unit may also stand with the name, as in a header."""
    fill = Fill({}, {})
    for said, typed in given.items():
        found = said_meaning(said, (*_FILLABLE, "flow"))
        if found is None or found.field == "unit" or found.qualifier:
            raise NomogramsError(
                f"--fill cannot give {quoted(said)}; choose from {', '.join(_FILLABLE)}"
            )
        name = {"flow": "emitter flow"}.get(found.field, found.field)
        if name in fill.fields:
            raise NomogramsError(f"--fill gives the {name} twice; give it once")
        if name == "sold length":
            quantity("--fill sold length", str(typed), LENGTH)
        if name == "currency" and re.search(r"\d", str(typed)):
            raise NomogramsError(
                f"--fill currency {quoted(typed)} is no currency; write it like EUR"
            )
        if name in NUMBERS:
            fill.values[name] = _filled_value(name, str(typed), found.unit)
        else:
            fill.texts[name] = printable(str(typed))
    return fill


def _filled_value(name: str, text: str, unit: str | None) -> Value:
    kind = NUMBERS[name]
    if re.fullmatch(r"[\d.,/ ]+", text):
        text += unit or kind.default_unit or ""
    if kind.is_plain:
        si = bounded(f"--fill {name}", text, kind.measure.lowest, kind.measure.highest)
    else:
        si = quantity(f"--fill {name}", text, kind.measure)
    return Value(si, 0.0, Column(NOT_IN_FILE, f"--fill {name}={text}", name, None), "")


def gives_a_bore(fields: set[str]) -> bool:
    return "inside diameter" in fields or (
        "outside diameter" in fields and not fields.isdisjoint({"wall", "sdr"})
    )


def catalog_table(fill: Fill) -> TableKind:
    return TableKind(
        rows_are="products",
        most_rows=MOST_PRODUCTS,
        fields=(*NAMING, *TEXTS, *NUMBERS, *OF_SALE, "size by wall", "unit"),
        suffices=lambda fields: gives_a_bore(fields | fill.fields),
        needs=message("needs-bore"),
    )
