"""Grids from XLSX, XLS and ODS workbooks."""

import re
import zipfile
from collections.abc import Iterator
from io import BytesIO
from xml.parsers import expat

from python_calamine import CalamineWorkbook

from nomograms._base.errors import NomogramsError
from nomograms._base.text import quoted
from nomograms._inputs.tables.grid import MOST_CELLS, Grid, filled_rows, too_many_cells

MOST_UNPACKED = 100 * 2**20
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s(?:[^<>]*?\s)?r=["\']([A-Z]+)(\d+)["\'][^<>]*(?<!/)>')


def workbook_grids(content: bytes, sheet: str | None, most: int) -> Iterator[tuple[str, Grid]]:
    """Each sheet with its name, or only the one asked for by name or number."""
    try:
        if content.startswith(b"PK"):
            _check_size(content)
        workbook = CalamineWorkbook.from_filelike(BytesIO(content))
        for name in _chosen(workbook.sheet_names, sheet):
            cells = workbook.get_sheet_by_name(name)
            if cells.end and (cells.end[0] + 1) * (cells.end[1] + 1) > MOST_CELLS:
                raise too_many_cells()
            rows = cells.to_python(skip_empty_area=False)
            for (top, column), (bottom, right) in cells.merged_cell_ranges or ():
                # A value merged down one column holds for each of its rows.
                for row in rows[top + 1 : bottom + 1] if column == right else ():
                    if column < len(row) and any(row):
                        row[column] = rows[top][column]
            yield name, Grid(filled_rows(enumerate(rows, start=1), most), f"sheet {quoted(name)}")
    except (NomogramsError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in calamine is not derived from Exception
        raise NomogramsError("it is damaged, locked or not a workbook; save it again") from error


def _chosen(names: list[str], sheet: str | None) -> list[str]:
    if sheet is None:
        return names
    matches = [name for name in names if name.strip().casefold() == str(sheet).strip().casefold()]
    numbered = [name for number, name in enumerate(names, start=1) if str(number) == str(sheet)]
    if not matches + numbered:
        raise NomogramsError(
            f"it has no sheet {quoted(sheet)}; it has {', '.join(map(quoted, names))}"
        )
    return (matches + numbered)[:1]


def _check_size(content: bytes) -> None:
    """The reader fills the whole rectangle of a sheet, so one far-off cell can exhaust memory."""
    with zipfile.ZipFile(BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
            raise NomogramsError(
                "it unpacks to more than 100 MB; copy the table alone to a new file"
            )
        if archive.testzip():
            raise zipfile.BadZipFile
        for name in archive.namelist():
            if name == "content.xml":
                _check_ods_extent(archive.read(name))
            elif "worksheets/" in name:
                _check_xlsx_extent(archive.read(name))


def _check_xlsx_extent(sheet: bytes) -> None:
    height = width = 0
    for cell in _FILLED_CELL.finditer(sheet):
        column = 0
        for letter in cell[1]:
            column = 26 * column + letter - ord("A") + 1
        height, width = max(height, int(cell[2])), max(width, column)
        if height * width > MOST_CELLS:
            raise too_many_cells()


def _check_ods_extent(document: bytes) -> None:
    row = column = width = earlier_sheets = extent = 0

    def enter(tag: str, attributes: dict[str, str]) -> None:
        nonlocal row, column, width, earlier_sheets, extent
        if tag == "table:table":
            row, width, earlier_sheets, extent = 0, 0, earlier_sheets + extent, 0
        elif tag == "table:table-row":
            row, column = row + int(attributes.get("table:number-rows-repeated", 1)), 0
        elif tag.endswith("table-cell"):
            column += int(attributes.get("table:number-columns-repeated", 1))
            if "office:value-type" in attributes:
                width = max(width, column)
                extent = row * width
                if earlier_sheets + extent > MOST_CELLS:
                    raise too_many_cells()

    parser = expat.ParserCreate()
    parser.StartElementHandler = enter
    parser.Parse(document, True)
