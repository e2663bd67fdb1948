"""Grids from XLSX, XLS and ODS workbooks."""

import re
from collections.abc import Callable, Iterator
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from nomograms._base.errors import NomogramsError
from nomograms._base.phrasebook import message
from nomograms._base.text import quoted
from nomograms._inputs.tables.foreign import not_read, refuse_foreign_archive
from nomograms._inputs.tables.grid import Grid, chosen_sheets
from nomograms._inputs.tables.marks import RAISED, Marks, marked_rows
from nomograms._inputs.tables.workbook_marks import ods_marks, xls_marks, xlsx_marks

_MOST_UNPACKED = 100 * 2**20

_RAISED_RUN = rb'vertAlign val="superscript".{0,400}?<(?:\w+:)?t(?: [^>]{0,40})?>'  # of XLSX
_RAISING_STYLE = re.compile(  # of ODS
    rb'style:name="(\w+)"[^>]{0,200}>\s*<[^>]{0,900}text-position="(?:super|[1-9])'
)

_MarksOf = Callable[[int, str], Marks]  # by the place and the name of a sheet


def workbook_grids(content: bytes, sheet: str | None, most: int) -> Iterator[Grid]:
    """Each sheet, or only the one asked for. A hidden one stays empty unless it is asked for."""
    try:
        marks_of = _archive_marks(content) if content.startswith(b"PK") else _old_marks(content)
        workbook = CalamineWorkbook.from_filelike(_with_raised_digits(content))
        for place in chosen_sheets(workbook.sheet_names, sheet):
            about = workbook.sheets_metadata[place]
            form = message("form-sheet", name=quoted(about.name))
            if sheet is None and about.visible != SheetVisibleEnum.Visible:
                yield Grid([], form, name=about.name, hidden=True)
                continue
            marks = marks_of(place, about.name) if marks_of else Marks()
            cells = workbook.get_sheet_by_name(about.name)
            marks.reach(*cells.end or (0, 0))
            marks.merges = marks.merges or cells.merged_cell_ranges or []
            rows = marked_rows(cells.to_python(skip_empty_area=False), marks, most)
            notes = () if marks_of else (message("xlsb"),)  # whose errors cannot be seen
            yield Grid(rows, form, name=about.name, notes=notes)
    except (NomogramsError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in calamine is not derived from Exception
        raise NomogramsError("it is damaged, locked or not a workbook; save it again") from error


def _archive_marks(content: bytes) -> _MarksOf | None:
    archive = ZipFile(BytesIO(content))
    refuse_foreign_archive(archive)
    if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
        raise NomogramsError("it unpacks to more than 100 MB; copy the table alone to a new file")
    if archive.testzip():
        raise BadZipFile
    if "content.xml" in archive.namelist():
        sheets = ods_marks(archive.read("content.xml"))
        return lambda _, name: sheets[name]
    if "xl/workbook.bin" in archive.namelist():
        return None
    return lambda _, name: xlsx_marks(archive, name)


def _with_raised_digits(content: bytes) -> BytesIO:
    """calamine joins all the text of a cell, so that 22 with a raised 1 would become 221."""
    if not content.startswith(b"PK"):
        return BytesIO(content)
    archive, changed = ZipFile(BytesIO(content)), {}
    for name in (one for one in archive.namelist() if one.lower().endswith(".xml")):
        part = archive.read(name)
        styles = b"|".join(_RAISING_STYLE.findall(part)[:100])
        start = rb'<text:span text:style-name="(?:%b)">' % styles if styles else _RAISED_RUN
        raised = re.sub(rb"(?s)(%b)([^<&]+)" % start, _raised, part)
        if raised != part:
            changed[name] = raised
    if not changed:
        return BytesIO(content)
    with ZipFile(rewritten := BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed.get(name) or archive.read(name))
    rewritten.seek(0)
    return rewritten


def _raised(run: re.Match[bytes]) -> bytes:
    return run[1] + run[2].decode().translate(RAISED).encode()


def _old_marks(content: bytes) -> _MarksOf:
    from olefile import OleFileIO

    with OleFileIO(BytesIO(content)) as container:
        if container.exists("WordDocument"):
            raise not_read("a Word document")
        stream = container.openstream("Workbook" if container.exists("Workbook") else "Book")
        sheets = xls_marks(stream.read())
    return lambda place, _: sheets[place]
