"""Asking about each doubt of a table, until none is left."""

from dataclasses import dataclass, field

from nomograms._api.importing.column_questions import (
    ask_for_column,
    ask_meaning,
    ask_unit,
    ask_which_to_change,
    listed_columns,
)
from nomograms._api.importing.dialogue import Dialogue, phrase
from nomograms._api.importing.draft import Draft
from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._inputs.catalog.fields import GIVING_A_BORE, OF_EMITTERS, read_fill
from nomograms._inputs.catalog.model import COMPENSATING_EXPONENT, Source, has_prices
from nomograms._inputs.catalog.products import Products
from nomograms._inputs.tables.columns import Column
from nomograms._inputs.tables.doubts import Doubt, field_name
from nomograms._inputs.tables.grid import cell_text
from nomograms._inputs.tables.hints import described, taken_as
from nomograms._inputs.tables.table import Table

_EXAMPLES = {
    "emitter flow": "2 L/h",
    "spacing": "30 cm",
    "exponent": "0.5",
    "rated pressure": "1 bar",
    "min pressure": "0.5 bar",
    "max pressure": "4 bar",
}
_PRICED_LENGTHS = {
    "price per m": "per-metre",
    "price per ft": "per-foot",
    "price per 100 m": "per-100-metres",
    "price per 100 ft": "per-100-feet",
    "price per coil": "per-piece",
    "ignore": "leave-prices",
}
_FEW_DRIPLINES = 5


@dataclass
class Interview:
    ask: Dialogue
    draft: Draft
    _asked: set[object] = field(default_factory=set)
    _last_typed: dict[str, str] = field(default_factory=dict)

    def hold(self) -> tuple[Table, Products]:
        """Each step asks one thing and gives True, or has nothing to ask."""
        steps = (self._hint, self._stop, self._warning, self._unread, self._prices, self._driplines)
        while True:
            table, products = self.draft.read()
            for doubt in (one for one in table.doubts if one.said.key == "taken"):
                self.ask.tell(phrase("note", note=doubt.said))
                self.draft.columns = dict(table.named)
                table, products = self.draft.read()
            if not any(step(table, products) for step in steps):
                return table, products

    def _is_new(self, *subject: object) -> bool:
        is_new = subject not in self._asked
        self._asked.add(subject)
        return is_new

    def _hint(self, table: Table, _: Products) -> bool:
        hint = next((one for one in table.hints if self._is_new(one.indexes)), None)
        if hint is None:
            return False
        if self.ask.agrees(phrase("try-hint", columns=taken_as(hint), values=hint.gives)):
            self.draft.columns |= hint.columns
        return True

    def _stop(self, table: Table, _: Products) -> bool:
        if not (stops := table.stops()):
            return False
        # A column that lacks its unit hides the other faults of its rows.
        bare = [one for one in stops if one.subject == "unit"]
        doubt = min(bare, key=lambda one: one.column.index if one.column else 0, default=stops[0])
        if doubt.subject == "lack":
            self._bore(table)
        elif doubt.subject == "unit" and (column := doubt.column):
            meant = column.field  # or a part of a cell such as 16×1.2 or 0.5-4
            if column.half is not None:
                meant = "outside diameter" if meant in GIVING_A_BORE else "nominal pressure"
            ask_unit(self.ask, self.draft, table, column.index, meant)
        else:
            self._row(table, doubt)
        return True

    def _bore(self, table: Table) -> None:
        known, diameters = table.header.fields, ("inside diameter", "outside diameter")
        for size in GIVING_A_BORE if "outside diameter" in known else diameters:
            if size not in known and ("none gives", size) not in self._asked:
                if ask_for_column(self.ask, self.draft, table, size):
                    return
                self._asked.add(("none gives", size))
        question = phrase("type-for-all", field=field_name("inside diameter"))
        lists_emitters = table.columns(*OF_EMITTERS) and self._is_new("bore")
        if not lists_emitters or not (bore := self._value(question, "inside diameter")):
            raise NomogramsError(f"{table.file}: {table.kind.needs.text(self.ask.language)}")
        self.draft.fill["inside diameter"] = bore

    def _row(self, table: Table, doubt: Doubt) -> None:
        """A cell that cannot be read, or a value that fails a check."""
        row = doubt.row or 0
        column = doubt.column if doubt.column and doubt.column.is_in_file else None
        alike = {one.row for one in table.doubts if _kind(one) == _kind(doubt) and one.row}
        actions = ["confirm", "confirm-all"] if doubt.subject == "check" else []
        actions += ["correct-cell", "leave-column"] if column else []
        actions += ["leave-row", "leave-rows", "change-column"]
        if len(alike) < 2:
            actions = [one for one in actions if one not in ("confirm-all", "leave-rows")]
        self.ask.tell(phrase("doubt", doubt=doubt.said))
        choices = {action: phrase(action, count=len(alike)) for action in actions}
        action = self.ask.choose(phrase("what-to-do"), choices)
        rows = alike if action in ("confirm-all", "leave-rows") else {row}
        if action.startswith("confirm"):
            for number in rows:
                self.draft.row_fills[number]["confirmed"] = "yes"
                self._asked.add((_kind(doubt), number))
        elif action.startswith("leave-row"):
            self.draft.leave_out(rows)
        elif column and action == "leave-column":
            self.draft.name_column(table, column.index, "ignore")
        elif column and action == "correct-cell":
            cell = next(one.cell(column.index) for one in table.grid.rows if one.number == row)
            typed = self.ask.typed(phrase("type-cell", cell=quoted(cell_text(cell))))
            self.draft.correct(row, column.index, typed or cell_text(cell))
        else:
            ask_which_to_change(self.ask, self.draft, table)

    def _warning(self, table: Table, _: Products) -> bool:
        for doubt in table.doubts:
            if doubt.subject == "check" and (_kind(doubt), doubt.row) not in self._asked:
                self._row(table, doubt)
                return True
            if doubt.subject == "column" and doubt.column and self._is_new(doubt.column.index):
                self.ask.tell(phrase("doubt", doubt=doubt.said))
                if doubt.column.field == "flow":
                    ask_unit(self.ask, self.draft, table, doubt.column.index, "emitter flow")
                else:
                    ask_meaning(self.ask, self.draft, table, doubt.column.index)
                return True
        return False

    def _unread(self, table: Table, _: Products) -> bool:
        indexes = [column.index for column in table.unread()]
        if not indexes or ("unread",) in self._asked:
            return False
        columns, none = listed_columns(table, indexes), phrase("none-needed")
        index = self.ask.choose_column(phrase("any-unread"), columns, none, enter_is_none=True)
        if index is None:
            self._asked.add(("unread",))
        else:
            ask_meaning(self.ask, self.draft, table, index)
        return True

    def _prices(self, table: Table, products: Products) -> bool:
        for doubt in (one for one in table.doubts if one.subject == "price"):
            if doubt.column and self._price(table, products, doubt.said.key, doubt.column):
                return True
        is_priced = has_prices(products.pipes)
        if is_priced and not products.currency and self._is_new("currency"):
            self.ask.show("")
            if currency := self.ask.typed(phrase("type-currency")):
                self.draft.fill["currency"] = currency
            return True
        return False

    def _price(self, table: Table, products: Products, fault: str, column: Column) -> bool:
        if not self._is_new(fault, column.index):
            return False
        if fault == "price-twice":
            choices = listed_columns(table, (one.index for one in table.columns("price")))
            question = phrase("which-column", field=field_name("price"))
            index = self.ask.choose_column(question, choices, phrase("leave-prices"))
            for other in (one for one in table.columns("price") if one.index != index):
                self.draft.name_column(table, other.index, "ignore")
        elif fault == "price-length":
            lengths = {meaning: phrase(key) for meaning, key in _PRICED_LENGTHS.items()}
            question = phrase("which-length", column=described(table, column.index))
            self.draft.name_column(table, column.index, self.ask.choose(question, lengths))
        elif fault == "price-piece":
            self.ask.show("")
            for pipe, source in zip(products.pipes, products.sources, strict=True):
                question = phrase("type-length", name=quoted(pipe.name))
                if pipe.price_per_m is None and (length := self._value(question, "sold length")):
                    self.draft.row_fills[source.row]["sold length"] = length
        return True

    def _driplines(self, table: Table, products: Products) -> bool:
        lacking = {
            source.row: (pipe.name, source)
            for pipe, source in zip(products.pipes, products.sources, strict=True)
            if None in dict(source.emitter_values).values() and self._is_new("emitters", source.row)
        }
        question = phrase("many-lack", count=len(lacking))
        if len(lacking) > _FEW_DRIPLINES and not self.ask.agrees(question):
            return False
        for name, source in lacking.values():
            self._dripline(name, source)
        return bool(lacking)

    def _dripline(self, name: str, source: Source) -> None:
        known, given = dict(source.emitter_values), self.draft.row_fills[source.row]
        needed = [one for one in _EXAMPLES if one in known and known[one] is None]
        self.ask.tell(phrase("lacks", name=quoted(name, 60), fields=tuple(map(field_name, needed))))
        for one in needed:
            if one == "rated pressure" and known["exponent"] == 0:
                continue
            if not self._emitter_value(one, given, known):
                return
        if (known["exponent"] or 0) <= COMPENSATING_EXPONENT and "min pressure" not in known:
            self._working_range(given, known)

    def _working_range(self, given: dict[str, object], known: dict[str, float | None]) -> None:
        """Both its ends in the right order, or neither."""
        ends = ("min pressure", "max pressure")
        while all(self._emitter_value(end, given, known) for end in ends):
            if (known["min pressure"] or 0) < (known["max pressure"] or 0):
                return
            self.ask.tell(phrase("not-usable", problem=message("falling-range")))
        for end in ends:
            given.pop(end, None)

    def _emitter_value(
        self, name: str, given: dict[str, object], known: dict[str, float | None]
    ) -> bool:
        question = phrase("type-value", field=field_name(name), example=_EXAMPLES[name])
        if typed := self._value(question, name):
            given[name], known[name] = typed, read_fill({name: typed}).values[name].si
        return bool(typed)

    def _value(self, question: Message, name: str) -> str:
        """A value that `--fill` would take for this field, or nothing."""
        while typed := self.ask.typed(question):
            typed = self._last_typed.get(name, typed) if typed == "=" else typed
            try:
                read_fill({name: typed})
            except NomogramsError:
                self.ask.show(phrase("bad-value", typed=quoted(typed)).text(self.ask.language))
                continue
            self._last_typed[name] = typed
            break
        return typed


def _kind(doubt: Doubt) -> tuple[str, int | None]:
    """What doubts of several rows have in common."""
    problem = dict(doubt.said.values).get("problem")
    key = problem.key if isinstance(problem, Message) else ""
    return key, doubt.column.index if doubt.column else None
