"""The questions about what a column holds, and in what unit."""

from collections.abc import Iterable

from nomograms._api.importing.dialogue import Dialogue, phrase
from nomograms._api.importing.draft import Draft
from nomograms._inputs.catalog.checks import counts_rows
from nomograms._inputs.catalog.fields import NUMBERS
from nomograms._inputs.catalog.price_words import length_in
from nomograms._inputs.tables.cells import size_and_wall
from nomograms._inputs.tables.doubts import field_name
from nomograms._inputs.tables.hints import described
from nomograms._inputs.tables.pressure_classes import without_class
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import units_in

_OF_WORDS = ("name", "code", "series", "class", "material", "use", "currency")
_OF_FIGURES = (
    *("inside diameter", "outside diameter", "wall", "sdr", "nominal size", "pressure rating"),
    *("hazen-williams c", "emitter flow", "rated pressure", "spacing", "exponent", "emitter k"),
    *("barb loss", "cv", "min pressure", "max pressure", "compensating range"),
    *("price", "sold length"),
)
_EXPLAINED = (
    *("pressure rating", "rated pressure", "min pressure", "max pressure"),
    *("exponent", "nominal size", "sold length"),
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


def _has_figures(table: Table, index: int) -> bool:
    """Whether most cells of a column begin with a figure, or hold a size such as 16×1.2."""
    texts = table.texts(index)
    figures = (
        any(map(str.isnumeric, one[:3])) or size_and_wall(one, amid_words=True) for one in texts
    )
    return 2 * sum(map(bool, figures)) > len(texts)


def listed_columns(table: Table, indexes: Iterable[int]) -> dict[int, object]:
    fields = {one.index: one.field for one in reversed(table.header.columns)}
    listed: dict[int, object] = {}
    for index in indexes:
        listed[index] = column = described(table, index, numbered=False)
        if fields.get(index, "ignore") not in ("ignore", "unit"):
            listed[index] = phrase("read-as", column=column, field=field_name(fields[index]))
    return listed


def ask_for_column(ask: Dialogue, draft: Draft, table: Table, field: str) -> bool:
    """Which column gives a size. False if none does."""
    others = {column.index for column in table.columns("price", "sold length", "sale code")}
    others |= {column.index for column in table.unread() if counts_rows(table, column)}
    indexes = [
        one for one in table.filled_columns() if _has_figures(table, one) and one not in others
    ]
    none = phrase("no-bore-column" if field == "inside diameter" else "no-column")
    question = phrase("which-column", field=field_name(field))
    if (index := ask.choose_column(question, listed_columns(table, indexes), none)) is not None:
        _give_meaning(ask, draft, table, index, field)
    return index is not None


def ask_which_to_change(ask: Dialogue, draft: Draft, table: Table) -> None:
    columns = listed_columns(table, table.filled_columns())
    index = ask.choose_column(phrase("which-to-change"), columns, phrase("no-change"))
    if index is not None:
        ask_meaning(ask, draft, table, index)


def ask_meaning(ask: Dialogue, draft: Draft, table: Table, index: int) -> None:
    fields = list(_OF_WORDS)
    if _has_figures(table, index):
        fields = [*_OF_FIGURES, *fields]
    elif any(map(str.isdigit, "".join(table.texts(index)[:50]))):
        fields += ["nominal size", "pressure rating", "price", "sold length"]
    choices = {one: phrase(one) if one in _EXPLAINED else field_name(one) for one in fields}
    question = phrase("which-meaning", column=described(table, index))
    field = ask.choose(question, {"ignore": phrase("leave-column")} | choices)
    _give_meaning(ask, draft, table, index, field)


def _give_meaning(ask: Dialogue, draft: Draft, table: Table, index: int, field: str) -> None:
    """With the unit that its header states. If there is none, the next reading asks for it."""
    heading = table.heading(index)
    dimension = NUMBERS[field].measure.dimension if field in NUMBERS else None
    stated = []
    if dimension and (dimension != "ratio" or field == "cv"):
        stated = units_in(heading, dimension)
    if field == "sold length" and length_in(heading):
        _name(draft, table, index, field)
    elif field in _OWN_UNITS or (dimension == "flow" and units_in(heading, "length")):
        ask_unit(ask, draft, table, index, field)
    else:
        _name(draft, table, index, f"{field} ({stated[0]})" if len(stated) == 1 else field)


def _name(draft: Draft, table: Table, index: int, meaning: str) -> None:
    """What is said of the wall of one class holds for the walls of the other classes."""
    rest, label = without_class(table.heading(index))
    alike = [index]
    if label and meaning.startswith(("wall", "inside diameter", "price")):
        parts = {one: without_class(table.heading(one)) for one in table.filled_columns()}
        alike = [one for one, (words, own) in parts.items() if own and words == rest]
    for one in alike:
        draft.name_column(table, one, meaning)


def ask_unit(ask: Dialogue, draft: Draft, table: Table, index: int, field: str) -> None:
    units = _OWN_UNITS.get(field) or _UNITS_BY_DIMENSION.get(
        NUMBERS[field].measure.dimension, ("%",)
    )
    choices: dict[str, object] = {unit: unit for unit in units}
    question = phrase("which-unit", column=described(table, index))
    if unit := ask.choose(question, choices | {"": phrase("other-meaning")}):
        _name(draft, table, index, f"{field} ({unit})")
    else:
        ask_meaning(ask, draft, table, index)
