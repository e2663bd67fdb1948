"""Writing small workbooks, each from a mapping of sheet names to rows.

A cell `#N/A` is written as an error, and one that starts with `=` as a formula without a result.
`hidden` names sheets, or numbers rows from 0. `merged` is the top row, bottom row and column.
"""

import openpyxl
import xlwt
from odf import opendocument, style, table, text


def _xlsx(path, sheets, hidden=(), merged=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for down, row in enumerate(rows):
            sheet.append(row)
            sheet.row_dimensions[down + 1].hidden = down in hidden
        if merged:
            top, bottom, column = (place + 1 for place in merged)
            sheet.merge_cells(None, top, column, bottom, column)
    book.save(path)
    return path


def _xls(path, sheets, hidden=(), merged=None):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name in hidden)
        for down, row in enumerate(rows):
            sheet.row(down).hidden = down in hidden
            for across, cell in enumerate(row):
                if cell == "#N/A":
                    sheet.row(down).set_cell_error(across, 42)
                else:
                    sheet.write(down, across, xlwt.Formula(cell[1:]) if _is_formula(cell) else cell)
        if merged:
            sheet.merge(*merged, merged[-1])
    book.save(str(path))
    return path


def _ods(path, sheets, hidden=(), merged=None):
    book = opendocument.OpenDocumentSpreadsheet()
    unseen = style.Style(name="unseen", family="table")
    unseen.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(unseen)
    for name, rows in sheets.items():
        sheet = table.Table(name=name, **({"stylename": unseen} if name in hidden else {}))
        for down, row in enumerate(rows):
            line = table.TableRow(visibility="collapse" if down in hidden else "visible")
            for across, value in enumerate(row):
                cell = _ods_cell(value)
                if merged and (down, across) == merged[::2]:
                    cell.setAttribute("numberrowsspanned", merged[1] - down + 1)
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(str(path))
    return path


def _ods_cell(value):
    if _is_formula(value):
        return table.TableCell(formula=f"of:{value}")
    if value == "#N/A":
        cell = table.TableCell(formula="of:=NA()", valuetype="string", stringvalue="")
    elif isinstance(value, str):
        cell = table.TableCell(valuetype="string")
    else:
        cell = table.TableCell(valuetype="float", value=value)
    cell.addElement(text.P(text=str(value)))
    return cell


def _is_formula(cell):
    return str(cell).startswith("=")


WRITERS = {"xlsx": _xlsx, "xls": _xls, "ods": _ods}
