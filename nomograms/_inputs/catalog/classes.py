"""The pressure rating that a class gives."""

import re

from nomograms._base.phrasebook import Message, message
from nomograms._base.text import quoted
from nomograms._base.units import unit_size
from nomograms._inputs.catalog.fields import NAMING, PRESSURE, Entry
from nomograms._inputs.tables.grid import Row, cell_text
from nomograms._inputs.tables.pressure_classes import (
    FIGURE,
    PRESSURE_UNIT,
    stated_rating,
    without_class,
)
from nomograms._inputs.tables.table import Table
from nomograms._inputs.tables.unit_words import known_unit
from nomograms._inputs.tables.vocabulary import key, mentions

HIGHEST_PN = 32  # bar; Brazil's PN 40 to PN 125 are in metres
_HINT_OF_CLASS = re.compile(rf"(?i)\b{FIGURE} ?(?:{PRESSURE_UNIT}|kg\b(?!/))|\bC-\d{{1,2}}\b")
FROM_HEADING = message("from-heading")


def class_rating(table: Table, entry: Entry, is_dripline: bool) -> tuple[float, Message] | None:
    """The rating that the class, the series, the heading or the name states, and its origin."""
    texts, headers, of_class = entry.texts, entry.headers, _class_text(table, entry)
    places = [(entry.column_class, message("from-header")), (of_class, headers.get("class"))]
    if not is_dripline:  # for which a pressure in a name is that of the emitter
        places += [(texts.get(field, ""), headers.get(field)) for field in ("series", "material")]
        places += [(class_in_name(texts.get(one, "")), headers.get(one)) for one in NAMING]
        places.append((heading_above(table, entry), FROM_HEADING))
    for text, origin in places:
        if stated := _pressure_of_class(table, text):
            figure, unit = stated
            if PRESSURE.admits(rating := figure * (unit_size(unit, "head") or 0)):
                return rating, message("as", column=origin, meaning=unit)
    if of_class and not re.match(r"(?i)sch|c[eé]d|s?i?dr", of_class):
        table.note("class-unrated", text=quoted(of_class))
    elif not is_dripline:
        _note_unread_class(table, entry.row)
    return None


def _pressure_of_class(table: Table, text: str) -> tuple[float, str] | None:
    """Its figure and its unit. A unit that had to be guessed goes into the table's notes."""
    if not (stated := stated_rating(text)):
        return None
    figure, written = stated
    if written not in ("PN", "class"):
        return figure, known_unit(written) or written
    if written == "PN" and figure <= HIGHEST_PN:
        return figure, "bar"
    said = without_class(text)[1] or text
    if written == "class" and (said.lower().startswith("classe") or figure > HIGHEST_PN):
        return None  # Brazil's classes are twice the pressure
    unit = "bar" if written == "class" else "m"
    table.note("class-taken", text=quoted(said), figure=figure, unit=unit)
    return figure, unit


def _note_unread_class(table: Table, row: Row) -> None:
    for cell in row.cells[:50]:
        if isinstance(cell, str) and not cell[:1].isdigit() and _HINT_OF_CLASS.search(cell[:200]):
            table.note("class-unread", text=quoted(cell))
            return


def class_in_name(name: str) -> str:
    """The class that a name states. A high PN there is more likely a part number."""
    label = re.sub(r"(?i)^PE ?-?\d+ ", "", without_class(name)[1])
    figure, written = stated_rating(label) or (0, "")
    return "" if written == "PN" and figure > HIGHEST_PN else label


def _class_text(table: Table, entry: Entry) -> str:
    """A bare figure takes the unit or the word of its header."""
    text, columns = entry.texts.get("class", ""), table.columns("class")
    if re.fullmatch(rf"(?i)C-?{FIGURE}", text):
        return f"class {text.lstrip('Cc-')}"
    if not (columns and re.fullmatch(FIGURE, text)):
        return text
    if unit_size(columns[0].unit or "", "head"):
        return f"{text} {columns[0].unit}"
    word = key(columns[0].header)
    if word.startswith(("sch", "ced")):
        return f"Sch {text}"
    if word == "classe":
        return f"classe {text}"
    return f"class {text}" if mentions(columns[0].header, "class-words") else text


def heading_row(table: Table, entry: Entry) -> Row | None:
    return next((row for row in reversed(table.headings) if row.number < entry.row.number), None)


def heading_above(table: Table, entry: Entry) -> str:
    row = heading_row(table, entry)
    return cell_text(row.cells[-1]).lstrip("# ") if row else ""
