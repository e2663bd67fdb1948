"""What a spreadsheet hides: errors, formulas without results, merged cells and hidden parts."""

import zipfile

import pytest
from sweeps import swept
from workbooks import WRITERS

from nomograms import NomogramsError, NomogramsWarning, read_catalog, read_profile


def main(offtake, remark=""):
    header = ["station (m)", "elevation (m)", "offtake (L/s)", "remark"]
    return {"Main": [header, [0, 9, 0, remark], [50, 8, offtake], [90, 7, ""], [99, 7, 2]]}


@pytest.fixture(params=WRITERS)
def workbook(request, tmp_path):
    return lambda *sheets, **marks: WRITERS[request.param](tmp_path / "book", *sheets, **marks)


def edited(path, part, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (parts | {part: parts[part].replace(old, new, 1)}).items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(("cell", "fault"), [("#N/A", "the error #N/A"), ("=4*5", "a formula")])
def test_a_spoiled_cell_stops_only_where_it_is_used(workbook, cell, fault):
    with pytest.raises(NomogramsError, match=f"cell C3 holds {fault}"):
        read_profile(workbook(main(cell)))
    assert read_profile(workbook(main(20, remark=cell))).offtakes == (0, 0.02, 0, 0.002)


@pytest.mark.parametrize("cell", ["#N/A", "#DIV/0!", "#¡REF!", "#NV", "#ЗНАЧ!", "Err:502", "=B2*2"])
@pytest.mark.parametrize("row", ["{0},{0},{0}", "B,{0},140", "B,20,{0}"])
def test_a_spoiled_cell_in_text(file, row, cell):
    with pytest.raises(NomogramsError, match=r"cell [BC]3 holds"):
        read_catalog(file(f"name,ID (mm),C\nA,16,140\n{row.format(cell)}\n"))


def test_the_result_of_a_formula(tmp_path):
    def offtake(written):
        path = WRITERS["xlsx"](tmp_path / "book", main("=4*5"))
        old = b'<c r="C3"><f>4*5</f><v />'
        return read_profile(edited(path, "xl/worksheets/sheet1.xml", old, written)).offtakes[1]

    assert offtake(b'<c r="C3"><f>4*5</f><v>20</v>') == 0.02
    with pytest.raises(NomogramsError, match="never calculated"):
        offtake(b'<c r="C3"><f>4*5</f><v>0</v>')  # the workbook asks for a full calculation


def test_a_merged_cell_holds_for_each_row_but_an_offtake_does_not(workbook):
    rows = [["ID (mm)", "C"], [50, 100], [65, ""], [80, ""]]
    pipes = read_catalog(workbook({"S": rows}, merged=(1, 2, 1))).pipes
    assert [pipe.hazen_williams_c for pipe in pipes] == [100, 100, 150]
    with pytest.raises(NomogramsError, match=r"row 4.*one offtake is merged"):
        read_profile(workbook(main(20), merged=(2, 3, 2)))


def test_a_hidden_sheet_is_not_used_beside_a_visible_table(workbook):
    old, new = ([["name", "ID (mm)"], [name, 20]] for name in ("old", "new"))
    path = workbook({"New": new, "Old": old}, hidden=["Old"])
    assert read_catalog(path).pipes[0].name == "new"
    assert read_catalog(path, sheet="Old").pipes[0].name == "old"
    unknown = [["Nazwa", "Światło"], ["new", 20]]
    with pytest.raises(NomogramsError, match=r"\('Old'\), even a hidden one, is read only if"):
        read_catalog(workbook({"New": unknown, "Old": old}, hidden=["Old"]))


def test_the_only_table_may_be_on_a_hidden_sheet(workbook):
    sheets = {"Cover": [["Acme"], ["Year", 2027]], "Data": [["name", "ID (mm)"], ["A", 20]]}
    with pytest.warns(NomogramsWarning, match="only table is on the hidden sheet 'Data'"):
        assert read_catalog(workbook(sheets, hidden=["Data"])).pipes[0].bore == 0.02


def test_hidden_rows_are_read_and_named(workbook):
    with pytest.warns(NomogramsWarning, match=r"hidden rows were read too \(row 3\)"):
        assert len(read_profile(workbook(main(20), hidden=[2])).stations) == 4


def test_entities_in_a_workbook_are_refused(tmp_path):
    path = WRITERS["ods"](tmp_path / "book", main(20))
    root = b"<office:document-content"
    with pytest.raises(NomogramsError, match="declares XML entities"):
        read_profile(edited(path, "content.xml", root, b'<!DOCTYPE a [<!ENTITY a "b">]>' + root))


def test_a_web_page_saved_as_xls(file):
    page = (
        '<html><meta charset="gb2312"><table><tr><th rowspan=2>名称<th rowspan=2>外径(mm)'
        "<th colspan=2>壁厚(mm)<tr><th>PN 6<th>PN 10<tr><td rowspan=2>大型<td>32<td colspan=2>1.6"
        "<tr><td>63<td>2<td>3&nbsp;</table>"
    )
    pipes = read_catalog(file(page, "list.xls", "gb18030")).pipes
    assert [round(1000 * pipe.bore, 1) for pipe in pipes] == [28.8, 59, 28.8, 57]
    assert pipes[1].name == "大型 PN 6 63 mm"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        swept(("<table>" + "<tr><td colspan=999999>1" * 4, "more than 3,000,000 cells")),
        ("<table><tr><td>ID (mm)" + "<tr><td>9" * 5300, "more than 5,000 products"),
        ("<gpx>" + "<wpt/>" * 5300 + "</gpx>", "too many points"),
    ],
    ids=["cells", "rows", "points"],
)
def test_limits_of_markup(file, text, message):
    with pytest.raises(NomogramsError, match=message):
        read_catalog(file(text))
