"""The questions about what a column holds, and in what unit."""

from collections.abc import Iterable

from nomograms._api.importing.dialogue import Dialogue, phrase
from nomograms._api.importing.draft import Draft
from nomograms._base.units import unit_size
from nomograms._inputs.catalog.fields import NUMBERS
from nomograms._inputs.tables.doubts import field_name
from nomograms._inputs.tables.hints import described
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import units_in

_OF_WORDS = ("name", "code", "series", "class", "material", "use", "currency")
_OF_FIGURES = (
    *("inside diameter", "outside diameter", "wall", "sdr", "nominal size", "pressure rating"),
    *("hazen-williams c", "emitter flow", "rated pressure", "spacing", "exponent", "emitter k"),
    *("barb loss", "cv", "min pressure", "max pressure", "compensating range"),
    *("price", "sold length"),
)
_UNITS_BY_DIMENSION = {
    "length": ("mm", "in", "cm", "m", "mil", "ft"),
    "head": ("bar", "m", "psi", "kPa", "MPa", "atm", "kgf/cm2", "ft"),
    "flow": ("L/h", "gph", "L/h/m", "L/h/100 m", "gph/100 ft", "gpm/100 ft"),
}
# These have no unit that the reader would miss and ask for.
_OWN_UNITS = {
    "emitter k": ("L/h at 1 m", "L/h at 1 bar", "L/h at 1 kPa", "gph at 1 psi"),
    "compensating range": _UNITS_BY_DIMENSION["head"],
    "sold length": ("m", "ft"),
}


def has_figures(table: Table, index: int) -> bool:
    """Whether most cells of a column begin with a figure, or with a sign and a figure."""
    texts = table.texts(index)
    return 2 * sum(any(map(str.isnumeric, text[:3])) for text in texts) > len(texts)


def listed_columns(table: Table, indexes: Iterable[int]) -> dict[int | None, object]:
    fields = {one.index: one.field for one in reversed(table.header.columns)}
    return {
        index: described(table, index)
        if fields.get(index, "ignore") in ("ignore", "unit")
        else phrase("read-as", column=described(table, index), field=field_name(fields[index]))
        for index in indexes
    }


def ask_for_column(ask: Dialogue, draft: Draft, table: Table, field: str) -> bool:
    """Which column gives a field. False if none does."""
    indexes = [index for index in table.filled_columns() if has_figures(table, index)]
    choices = listed_columns(table, indexes) | {None: phrase("no-column")}
    index = ask.choose(phrase("which-column", field=field_name(field)), choices)
    if index is not None:
        _give_meaning(ask, draft, table, index, field)
    return index is not None


def ask_which_to_change(ask: Dialogue, draft: Draft, table: Table) -> None:
    index = ask.choose(phrase("which-to-change"), listed_columns(table, table.filled_columns()))
    if index is not None:
        ask_meaning(ask, draft, table, index)


def ask_meaning(ask: Dialogue, draft: Draft, table: Table, index: int) -> None:
    has_digits = any(character.isdigit() for character in "".join(table.texts(index)[:50]))
    fields: tuple[str, ...] = (*_OF_FIGURES, *_OF_WORDS) if has_figures(table, index) else _OF_WORDS
    if has_digits and fields == _OF_WORDS:
        fields = (*_OF_WORDS, "nominal size", "pressure rating", "price", "sold length")
    choices = {"ignore": phrase("leave-column")} | {one: field_name(one) for one in fields}
    question = phrase("which-meaning", column=described(table, index))
    _give_meaning(ask, draft, table, index, ask.choose(question, choices, enter_is_first=True))


def _give_meaning(ask: Dialogue, draft: Draft, table: Table, index: int, field: str) -> None:
    """With the unit that its header states. If there is none, the next reading asks for it."""
    heading, dimension = (
        table.heading(index),
        NUMBERS[field][0].dimension if field in NUMBERS else None,
    )
    units = units_in(heading, dimension) if dimension else []
    if field in _OWN_UNITS or (dimension == "flow" and len(units_in(heading, "length")) > 0):
        ask_unit(ask, draft, table, index, field)
    elif (
        dimension
        and len(units) == 1
        and unit_size(units[0], dimension)
        and (dimension != "ratio" or field == "cv")
    ):
        draft.name_column(table, index, f"{field} ({units[0]})")
    else:
        draft.name_column(table, index, field)


def ask_unit(ask: Dialogue, draft: Draft, table: Table, index: int, field: str) -> None:
    units = _OWN_UNITS.get(field) or _UNITS_BY_DIMENSION.get(NUMBERS[field][0].dimension, ("%",))
    choices: dict[str, object] = {unit: unit for unit in units}
    question = phrase("which-unit", column=described(table, index))
    if unit := ask.choose(question, choices | {"": phrase("other-meaning")}):
        draft.name_column(table, index, f"{field} ({unit})")
    else:
        ask_meaning(ask, draft, table, index)
