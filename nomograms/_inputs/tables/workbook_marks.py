"""The marks of XLSX, ODS and XLS sheets.

calamine gives the values. It gives an error or an uncalculated formula as an empty cell, and does
not tell of hidden rows, so the sheets are searched for those here.
"""

import re
import struct
from collections.abc import Iterator
from itertools import product
from zipfile import ZipFile

from nomograms._inputs.tables.cells import UNCALCULATED, spoiled
from nomograms._inputs.tables.grid import MOST_CELLS, too_many_cells
from nomograms._inputs.tables.marks import Marks, Place
from nomograms._inputs.tables.xml_files import Attributes, walk_xml

_TRUE = ("1", "true")
_SOME_ERROR = "#ERROR!"


def xlsx_marks(archive: ZipFile, sheet: str) -> Marks:
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    book = _elements(archive.read(parts["xl/workbook.xml"]), "sheet", "calcPr")
    links = _elements(archive.read(parts["xl/_rels/workbook.xml.rels"]), "Relationship")
    entry = next(one for one in book if one.get("name") == sheet)
    link = next(value for name, value in entry.items() if name.endswith(":id"))
    target = next(one["Target"] for one in links if one["Id"] == link)
    part = "xl/" + target.lower().lstrip("/").removeprefix("xl/")
    # A program that cannot calculate writes 0 for each result, and asks for a full calculation.
    is_stale = any(one.get("fullCalcOnLoad") in _TRUE for one in book)
    return _xlsx_sheet(archive.read(parts[part]), is_stale)


def _elements(document: bytes, *tags: str) -> list[Attributes]:
    found: list[Attributes] = []
    walk_xml(document, lambda tag, attributes: found.append(attributes) if tag in tags else None)
    return found


def _xlsx_sheet(document: bytes, is_stale: bool) -> Marks:
    marks, row, column = Marks(), -1, -1
    kind, value, has_formula = "", None, False
    zeros: list[Place] = []

    def enter(tag: str, attributes: Attributes) -> None:
        nonlocal row, column, kind, value, has_formula
        if tag == "c":
            row, column = _place(attributes["r"]) if "r" in attributes else (row, column + 1)
            kind, value, has_formula = attributes.get("t", ""), None, False
        elif tag == "row":
            row, column = int(attributes.get("r", row + 2)) - 1, -1
            if attributes.get("hidden") in _TRUE:
                marks.hidden_rows.append(range(row, row + 1))
        elif tag == "mergeCell":
            corners = attributes["ref"].split(":")
            marks.merges.append((_place(corners[0]), _place(corners[-1])))

    def leave(tag: str, text: str) -> None:
        nonlocal value, has_formula, is_stale
        if tag in ("v", "is"):
            value = text
        elif tag == "f":
            has_formula = True
        elif tag == "c" and (has_formula or value is not None):
            marks.reach(row, column)
            if kind == "e":
                marks.spoiled[row, column] = value if value and spoiled(value) else _SOME_ERROR
            elif has_formula and not value and (value is None or kind != "str"):
                marks.spoiled[row, column] = UNCALCULATED
            elif has_formula and value in ("0", ""):
                zeros.append((row, column))
            elif has_formula:
                is_stale = False

    walk_xml(document, enter, leave)
    if is_stale:
        marks.spoiled |= dict.fromkeys(zeros, UNCALCULATED)
    return marks


def _place(name: str) -> Place:
    letters = name.rstrip("0123456789")
    column = 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(name[len(letters) :]) - 1, column - 1


def ods_marks(document: bytes) -> dict[str, Marks]:
    sheets: dict[str, Marks] = {}
    marks, rows, columns, earlier_cells = Marks(), range(0), range(0), 0
    cell: Attributes = {}
    shown: str | None = None

    def enter(tag: str, attributes: Attributes) -> None:
        nonlocal marks, rows, columns, earlier_cells, cell, shown
        if tag == "table":
            earlier_cells += marks.height * marks.width  # calamine holds all sheets at once
            marks, rows = sheets.setdefault(attributes.get("table:name", ""), Marks()), range(0)
        elif tag == "table-row":
            count = int(attributes.get("table:number-rows-repeated", 1))
            rows, columns = range(rows.stop, rows.stop + count), range(0)
            if attributes.get("table:visibility") in ("collapse", "filter"):
                marks.hidden_rows.append(rows)
        elif tag.endswith("table-cell"):
            count = int(attributes.get("table:number-columns-repeated", 1))
            columns, cell, shown = range(columns.stop, columns.stop + count), attributes, None

    def leave(tag: str, text: str) -> None:
        nonlocal shown
        if tag == "p":
            shown = text
        elif tag.endswith("table-cell") and not _ODS_CONTENT.isdisjoint(cell):
            marks.reach(rows[-1], columns[-1])
            if earlier_cells + marks.height * marks.width > MOST_CELLS:
                raise too_many_cells()
            if fault := _ods_fault(cell, shown):
                marks.spoiled |= dict.fromkeys(product(rows, columns), fault)
            down = int(cell.get("table:number-rows-spanned", 1))
            across = int(cell.get("table:number-columns-spanned", 1))
            if down * across > 1:
                last = rows[0] + down - 1, columns[0] + across - 1
                marks.merges.append(((rows[0], columns[0]), last))

    walk_xml(document, enter, leave)
    return sheets


_ODS_CONTENT = {"office:value-type", "office:value", "table:formula", "calcext:value-type"}


def _ods_fault(cell: Attributes, shown: str | None) -> str | None:
    if shown and spoiled(shown) and shown.strip("#"):  # ### is a column too narrow for its value
        return shown
    if cell.get("calcext:value-type") == "error":
        return _SOME_ERROR
    if "table:formula" not in cell or any(name.endswith((":value", "-value")) for name in cell):
        return None
    is_text = shown is not None and cell.get("office:value-type", "string") == "string"
    return None if is_text and (not shown or "office:value-type" in cell) else UNCALCULATED


# The records of an XLS stream, by their numbers in the format.
_BEGIN, _END, _SHEET, _ROW, _FORMULA, _FLAG_OR_ERROR = 0x809, 0xA, 0x85, 0x208, 0x6, 0x205
_PASSWORD = 0x2F
_CELLS = (_FORMULA, _FLAG_OR_ERROR, 0xBD, 0xFD, 0x203, 0x204, 0x27E)
_XLS_ERRORS = {
    0: "#NULL!",
    7: "#DIV/0!",
    15: "#VALUE!",
    23: "#REF!",
    29: "#NAME?",
    36: "#NUM!",
    42: "#N/A",
}


def xls_marks(stream: bytes) -> list[Marks]:
    """For each sheet, in the order of the workbook. Merges are left to calamine."""
    records = list(_records(stream, 0))
    if any(kind == _PASSWORD for kind, _ in records):
        raise PermissionError
    starts = [int.from_bytes(data[:4], "little") for kind, data in records if kind == _SHEET]
    sheets, cells = [], 0
    for start in starts:
        marks = _xls_sheet(stream, start)
        sheets.append(marks)
        cells += marks.height * marks.width
        if cells > MOST_CELLS:
            raise too_many_cells()
    return sheets


def _xls_sheet(stream: bytes, start: int) -> Marks:
    marks, is_calculated = Marks(), False
    empty: list[Place] = []
    for kind, data in _records(stream, start):
        if kind == _ROW and data[12] & 0x20:
            row = int.from_bytes(data[:2], "little")
            marks.hidden_rows.append(range(row, row + 1))
        if kind not in _CELLS:
            continue
        place = struct.unpack_from("<HH", data)
        marks.reach(*place)
        # A result that is not a number ends in FFFF. It starts with 2 for an error, 3 for nothing.
        result = data[6] if kind == _FORMULA and data[12:14] == b"\xff\xff" else None
        if result == 2 or (kind == _FLAG_OR_ERROR and data[7]):
            marks.spoiled[place] = _XLS_ERRORS.get(data[8 if result else 6], _SOME_ERROR)
        elif result == 3 and not re.search(b"\x17\0[\0\1]", data[22:]):  # it has no "" to give
            empty.append(place)
        elif kind == _FORMULA and result != 3:
            is_calculated = True
    if not is_calculated:
        marks.spoiled |= dict.fromkeys(empty, UNCALCULATED)
    return marks


def _records(stream: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """Those of one part of the stream, without the parts inside it, such as charts."""
    depth = 0
    while start + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, start)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[start + 4 : start + 4 + size]
        start += 4 + size
